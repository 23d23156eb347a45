/* Running sums over sparse counts, by place and for all places. */

#include "stories/bm-tally-private.h"

/* Below this many entries, insertion beats clearing a table of digits. */
#define FEW_ENTRIES 32

static inline guint32
get_key (const BmTallyEntry *entry, gboolean by_place)
{
  return by_place ? entry->place : entry->step;
}

/* A stable radix sort. Every word of the corpus passes through it, so it has to be linear. */
static void
sort_entries (BmTallyEntry *entries, gsize n, gboolean by_place)
{
  g_autofree BmTallyEntry *spare = NULL;
  guint32 bits = 0;
  gboolean sorted = TRUE;

  for (gsize i = 0; i < n; i++)
    {
      bits |= get_key (&entries[i], by_place) ^ get_key (entries, by_place);
      sorted &= i == 0 || get_key (&entries[i - 1], by_place) <= get_key (&entries[i], by_place);
    }
  for (gsize i = 1; !sorted && n < FEW_ENTRIES && i < n; i++)
    {
      BmTallyEntry entry = entries[i];
      gsize k = i;

      for (; k > 0 && get_key (&entries[k - 1], by_place) > get_key (&entry, by_place); k--)
        entries[k] = entries[k - 1];
      entries[k] = entry;
    }
  if (sorted || n < FEW_ENTRIES)
    return;
  spare = g_new (BmTallyEntry, n);
  for (guint shift = 0; shift < 32 && bits >> shift; shift += 8)
    {
      gsize starts[257] = { 0 };

      for (gsize i = 0; i < n; i++)
        starts[(get_key (&entries[i], by_place) >> shift & 255) + 1]++;
      for (guint digit = 1; digit < 256; digit++)
        starts[digit] += starts[digit - 1];
      for (gsize i = 0; i < n; i++)
        spare[starts[get_key (&entries[i], by_place) >> shift & 255]++] = entries[i];
      memcpy (entries, spare, n * sizeof *entries);
    }
}

/* Adds @entry to the tally that runs from @start to *@end. */
static void
append (BmTallies *self, gsize start, gsize *end, const BmTallyEntry *entry)
{
  if (*end == start || self->steps[*end - 1] != entry->step)
    {
      self->steps[*end] = entry->step;
      self->sums[*end + 1] = self->sums[*end];
      ++*end;
    }
  self->sums[*end] += entry->value;
}

BmTallies *
bm_tallies_new (BmTallyEntry *entries, gsize n_entries)
{
  BmTallies *self = g_new0 (BmTallies, 1);
  g_autofree BmTallyEntry *counted = g_new (BmTallyEntry, n_entries + 1);
  gsize n = 0, end = 0;

  sort_entries (entries, n_entries, FALSE);
  for (gsize i = 0; i < n_entries; i++)
    if (entries[i].value > 0)
      counted[n++] = entries[i];
  self->places = g_new (guint32, n + 1);
  self->starts = g_new (gsize, n + 2);
  self->steps = g_new (guint32, 2 * n + 1);
  self->sums = g_new (double, 2 * n + 1);
  self->sums[0] = 0;
  for (gsize i = 0; i < n; i++)
    append (self, 0, &end, &counted[i]);
  self->all = (BmTally){ self->steps, self->sums, end };
  self->total = self->sums[end];

  sort_entries (counted, n, TRUE);
  for (gsize i = 0; i < n; i++)
    {
      if (i == 0 || counted[i].place != counted[i - 1].place)
        {
          self->places[self->n_places] = counted[i].place;
          self->starts[self->n_places++] = end;
        }
      append (self, self->starts[self->n_places - 1], &end, &counted[i]);
    }
  self->starts[self->n_places] = self->starts[self->n_places + 1] = end;
  return self;
}

BmTallies *
bm_tallies_new_for_cells (const BmCells *cells)
{
  g_autofree BmTallyEntry *entries = g_new (BmTallyEntry, cells->starts[cells->n_steps] + 1);
  gsize n = 0;

  for (guint t = 0; t < cells->n_steps; t++)
    for (gsize i = cells->starts[t]; i < cells->starts[t + 1]; i++)
      entries[n++] = (BmTallyEntry){ cells->cells[i].place, t, cells->cells[i].value, 0 };
  return bm_tallies_new (entries, n);
}

BmTallies *
bm_tallies_new_for_documents (const BmCube *cube, const guint32 *documents, gsize n)
{
  g_autofree BmTallyEntry *entries = g_new (BmTallyEntry, n + 1);

  for (gsize i = 0; i < n; i++)
    entries[i] = (BmTallyEntry){ cube->place_of[documents[i]], cube->step_of[documents[i]], 1,
                                 documents[i] };
  return bm_tallies_new (entries, n);
}

void
bm_tallies_free (BmTallies *self)
{
  g_free (self->places);
  g_free (self->starts);
  g_free (self->steps);
  g_free (self->sums);
  g_free (self);
}

BmTally
bm_tallies_get (const BmTallies *self, guint index)
{
  const gsize *start = &self->starts[index];

  return (BmTally){ self->steps + start[0], self->sums + start[0], start[1] - start[0] };
}

static guint
count_below (const guint32 *numbers, guint n_numbers, gint64 limit)
{
  guint low = 0;

  for (guint n = n_numbers; n > 1; n -= n / 2)
    low += numbers[low + n / 2 - 1] < limit ? n / 2 : 0;
  return n_numbers > 0 ? low + (numbers[low] < limit) : 0;
}

guint
bm_tallies_find (const BmTallies *self, guint place)
{
  guint index = count_below (self->places, self->n_places, place);

  return index < self->n_places && self->places[index] == place ? index : self->n_places;
}

BmTally
bm_tallies_get_place (const BmTallies *self, guint place)
{
  return place == BM_EVERYWHERE ? self->all : bm_tallies_get (self, bm_tallies_find (self, place));
}

guint
bm_tally_locate (const BmTally *self, gint64 step)
{
  return count_below (self->steps, self->n, step);
}

double
bm_tally_sum (const BmTally *self, gint64 first, gint64 last)
{
  return self->sums[bm_tally_locate (self, last + 1)] - self->sums[bm_tally_locate (self, first)];
}
