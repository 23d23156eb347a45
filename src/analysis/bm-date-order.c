/* Sorts documents by date. */

#include "analysis/bm-date-order.h"

#define RADIX_BITS 11

/* A stable radix sort by the bits above the lower 32, up to @highest. Returns the sorted array,
 * which is one of the two. */
static guint64 *
sort_by_upper_half (guint64 *items, guint64 *spare, guint n, guint32 highest)
{
  for (guint shift = 0; shift < 32 && highest >> shift; shift += RADIX_BITS)
    {
      guint next[(1 << RADIX_BITS) + 1] = { 0 }, mask = (1 << RADIX_BITS) - 1;
      guint64 *sorted = spare;

      for (guint i = 0; i < n; i++)
        next[(items[i] >> (32 + shift) & mask) + 1]++;
      for (guint k = 0; k < mask; k++)
        next[k + 1] += next[k];
      for (guint i = 0; i < n; i++)
        sorted[next[items[i] >> (32 + shift) & mask]++] = items[i];
      spare = items;
      items = sorted;
    }
  return items;
}

void
bm_sort_by_date (guint32 *items, guint n, const guint32 *documents, const BmCatalog *catalog)
{
  g_autofree guint64 *keys = g_new (guint64, 2 * (gsize) n + 1);
  gint64 earliest = G_MAXINT64, latest = G_MININT64;
  const guint64 *sorted;
  guint coarseness = 0;

  if (n == 0)
    return;
  for (guint i = 0; i < n; i++)
    {
      gint64 time = bm_moment_to_unix (catalog->moments[documents[items[i]]]);

      earliest = MIN (earliest, time);
      latest = MAX (latest, time);
      keys[i] = time;
    }
  /* Past 136 years, seconds no longer fit. */
  while ((latest - earliest) >> coarseness > G_MAXUINT32)
    coarseness++;
  for (guint i = 0; i < n; i++)
    keys[i] = (keys[i] - earliest) >> coarseness << 32 | items[i];
  sorted = sort_by_upper_half (keys, keys + n, n, (latest - earliest) >> coarseness);
  for (guint i = 0; i < n; i++)
    items[i] = (guint32) sorted[i];
}
