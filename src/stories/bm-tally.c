/* Running sums over sparse counts, for the term scanner. */

#include "stories/bm-tally-private.h"

BmTallies *
bm_tallies_new (const BmCells *cells)
{
  BmTallies *self = g_new (BmTallies, 1);
  gsize n_cells = cells->starts[cells->n_steps], n = n_cells;
  gsize room = n_cells + MIN (n_cells, cells->n_steps) + 1;
  /* Shifted by one, so that it ends up holding the starts. */
  gsize *next = g_new0 (gsize, cells->n_places + 3);

  *self = (BmTallies){ cells->n_places, next, g_new (guint32, room), g_new0 (double, room) };
  for (gsize i = 0; i < n_cells; i++)
    next[cells->cells[i].place + 2]++;
  for (guint s = 2; s < cells->n_places + 2; s++)
    next[s] += next[s - 1];

  for (guint t = 0; t < cells->n_steps; t++)
    if (cells->starts[t] < cells->starts[t + 1])
      {
        for (gsize i = cells->starts[t]; i < cells->starts[t + 1]; i++)
          {
            gsize slot = next[cells->cells[i].place + 1]++;

            self->steps[slot] = t;
            self->sums[slot + 1] = cells->cells[i].value;
          }
        self->steps[n++] = t;
        self->sums[n] = cells->step_sums[t];
      }
  next[cells->n_places + 1] = n;
  for (gsize i = 0; i < n; i++)
    self->sums[i + 1] += self->sums[i];
  return self;
}

void
bm_tallies_free (BmTallies *self)
{
  g_free (self->starts);
  g_free (self->steps);
  g_free (self->sums);
  g_free (self);
}

BmTally
bm_tallies_get (const BmTallies *self, guint place)
{
  const gsize *start = &self->starts[MIN (place, self->n_places)];

  return (BmTally){ self->steps + start[0], self->sums + start[0], start[1] - start[0] };
}

static double
sum_before (const BmTally *self, gint64 step)
{
  guint low = 0;

  if (self->n == 0)
    return 0;
  for (guint n = self->n; n > 1; n -= n / 2)
    low += self->steps[low + n / 2 - 1] < step ? n / 2 : 0;
  return self->sums[low + (self->steps[low] < step)];
}

double
bm_tally_sum (const BmTally *self, gint64 first, gint64 last)
{
  return sum_before (self, last + 1) - sum_before (self, first);
}
