/* Sums a model's cells over periods. */

#include "analysis/calibrated/bm-totals.h"

/* Steps between two rows of running sums. */
#define BLOCK 8

typedef struct
{
  const float *cells;
  double *running; /* before each block, once that has paid off */
  double *sums;
  gsize n_read;
} Table;

struct _BmTotals
{
  gsize n_places, n_steps;
  Table counts, expected;
};

BmTotals *
bm_totals_new (const BmModel *model)
{
  BmTotals *self = g_new (BmTotals, 1);
  gsize n = model->cube->n_places;

  *self = (BmTotals){
    .n_places = n,
    .n_steps = model->cube->n_steps,
    .counts = { .cells = model->counts, .sums = g_new (double, n + 1) },
    .expected = { .cells = model->expected, .sums = g_new (double, n + 1) },
  };
  return self;
}

void
bm_totals_free (BmTotals *self)
{
  g_free (self->counts.running);
  g_free (self->counts.sums);
  g_free (self->expected.running);
  g_free (self->expected.sums);
  g_free (self);
}

static inline void
add_steps (const BmTotals *self,
           const float *cells,
           gsize first,
           gsize end,
           const guint *places,
           gsize n,
           double *sums)
{
  for (const float *row = cells + first * self->n_places; first < end;
       first++, row += self->n_places)
    for (gsize i = 0; i < n; i++)
      sums[i] += row[places ? places[i] : i];
}

static void
build_running (const BmTotals *self, Table *table)
{
  gsize n = self->n_places, n_blocks = self->n_steps / BLOCK;

  table->running = g_new0 (double, (n_blocks + 1) * n);
  for (gsize block = 0; block < n_blocks; block++)
    {
      double *row = memcpy (table->running + (block + 1) * n, table->running + block * n,
                            n * sizeof (double));

      add_steps (self, table->cells, block * BLOCK, (block + 1) * BLOCK, NULL, n, row);
    }
}

static const double *
sum (const BmTotals *self, Table *table, gsize first, gsize end, const guint *places, gsize n)
{
  gsize from = (first + BLOCK - 1) / BLOCK, to = end / BLOCK;

  if (from < to && !table->running)
    {
      table->n_read += (end - first) * n;
      if (table->n_read > self->n_places * self->n_steps)
        build_running (self, table);
    }
  if (from < to && table->running)
    {
      const double *before = table->running + from * self->n_places;
      const double *after = table->running + to * self->n_places;

      for (gsize i = 0; i < n; i++)
        table->sums[i] = after[places ? places[i] : i] - before[places ? places[i] : i];
      add_steps (self, table->cells, first, from * BLOCK, places, n, table->sums);
      first = to * BLOCK;
    }
  else
    memset (table->sums, 0, n * sizeof (double));
  add_steps (self, table->cells, first, end, places, n, table->sums);
  return table->sums;
}

void
bm_totals_fill (
    BmTotals *self, guint first, guint last, const guint *places, guint n, BmMember *members)
{
  const double *counts = sum (self, &self->counts, first, last + 1, places, n);
  const double *expected = sum (self, &self->expected, first, last + 1, places, n);

  for (guint i = 0; i < n; i++)
    members[i] =
        (BmMember){ .place = places ? places[i] : i, .count = counts[i], .expected = expected[i] };
}

const double *
bm_totals_expect (BmTotals *self, guint first, guint last)
{
  return sum (self, &self->expected, first, last + 1, NULL, self->n_places);
}
