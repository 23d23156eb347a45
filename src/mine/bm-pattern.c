/* Arrays of patterns. */

#include "mine/bm-pattern.h"

static void
clear_pattern (gpointer data)
{
  g_free (((BmPattern *) data)->places);
}

GArray *
bm_pattern_array_new (void)
{
  GArray *patterns = g_array_new (FALSE, FALSE, sizeof (BmPattern));

  g_array_set_clear_func (patterns, clear_pattern);
  return patterns;
}

static int
compare_patterns (gconstpointer a, gconstpointer b)
{
  const BmPattern *first = a, *second = b;

  if (first->score != second->score)
    return first->score > second->score ? -1 : 1;
  return (first->first > second->first) - (first->first < second->first);
}

void
bm_pattern_array_sort (GArray *patterns)
{
  g_array_sort (patterns, compare_patterns);
}

static int
compare_places (gconstpointer a, gconstpointer b)
{
  guint first = *(const guint *) a, second = *(const guint *) b;

  return (first > second) - (first < second);
}

void
bm_pattern_sort_places (BmPattern *self)
{
  guint highest = 0, n = 0;
  gboolean in_order = TRUE;
  g_autofree guint64 *present = NULL;

  for (guint i = 0; i < self->n_places; i++)
    {
      in_order &= self->places[i] >= highest;
      highest = MAX (highest, self->places[i]);
    }
  if (in_order)
    return;
  if (highest / 256 > self->n_places)
    {
      qsort (self->places, self->n_places, sizeof (guint), compare_places);
      return;
    }

  present = g_new0 (guint64, highest / 64 + 1);
  for (guint i = 0; i < self->n_places; i++)
    present[self->places[i] / 64] |= G_GUINT64_CONSTANT (1) << self->places[i] % 64;
  for (guint word = 0; word <= highest / 64; word++)
    for (guint64 bits = present[word]; bits; bits &= bits - 1)
      self->places[n++] = 64 * word + __builtin_ctzll (bits);
}
