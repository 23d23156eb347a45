/* A sparse table by step and place. */

#include "mine/bm-cells.h"

BmCells *
bm_cells_new_take (guint n_places, guint n_steps, gsize *starts, BmCell *cells)
{
  BmCells *self = g_atomic_rc_box_new (BmCells);

  *self = (BmCells){
    n_places, n_steps, starts, cells, g_new0 (double, n_places + 1), g_new0 (double, n_steps + 1), 0
  };
  for (guint t = 0; t < n_steps; t++)
    {
      double sum = 0;

      for (gsize i = starts[t]; i < starts[t + 1]; i++)
        {
          self->place_sums[cells[i].place] += cells[i].value;
          sum += cells[i].value;
        }
      self->step_sums[t] = sum;
      self->total += sum;
    }
  return self;
}

/* Where each key's entries start once they are sorted by key. */
static gsize *
count_keys (const guint32 *keys, gsize n, guint n_keys)
{
  gsize *starts = g_new0 (gsize, n_keys + 2);

  for (gsize i = 0; i < n; i++)
    starts[keys[i] + 1]++;
  for (guint k = 0; k < n_keys; k++)
    starts[k + 1] += starts[k];
  return starts;
}

BmCells *
bm_cells_new (guint n_places,
              guint n_steps,
              gsize n,
              const guint32 *places,
              const guint32 *steps,
              const float *values)
{
  g_autofree gsize *place_next = count_keys (places, n, n_places);
  g_autofree gsize *step_next = count_keys (steps, n, n_steps);
  g_autofree guint32 *by_place = g_new0 (guint32, n + 1);
  gsize *starts = g_new0 (gsize, n_steps + 1);
  BmCell *cells = g_new0 (BmCell, n + 1);
  gsize n_cells = 0, next = 0;

  /* Two counting sorts, by place and then by step. */
  for (gsize i = 0; i < n; i++)
    by_place[place_next[places[i]]++] = i;
  for (gsize k = 0; k < n; k++)
    {
      guint32 i = by_place[k];

      cells[step_next[steps[i]]++] = (BmCell){ places[i], values ? values[i] : 1 };
    }

  for (guint t = 0; t < n_steps; t++)
    {
      for (; next < step_next[t]; next++)
        if (n_cells > starts[t] && cells[n_cells - 1].place == cells[next].place)
          cells[n_cells - 1].value += cells[next].value;
        else if (cells[next].value > 0)
          cells[n_cells++] = cells[next];
      starts[t + 1] = n_cells;
    }
  return bm_cells_new_take (n_places, n_steps, starts, g_renew (BmCell, cells, n_cells + 1));
}

BmCells *
bm_cells_ref (BmCells *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
finalize (gpointer data)
{
  BmCells *self = data;

  g_free (self->starts);
  g_free (self->cells);
  g_free (self->place_sums);
  g_free (self->step_sums);
}

void
bm_cells_unref (BmCells *self)
{
  g_atomic_rc_box_release_full (self, finalize);
}

double
bm_cells_get (const BmCells *self, guint place, guint step)
{
  gsize low = self->starts[step], high = self->starts[step + 1];

  while (low < high)
    {
      gsize middle = low + (high - low) / 2;

      if (self->cells[middle].place == place)
        return self->cells[middle].value;
      if (self->cells[middle].place < place)
        low = middle + 1;
      else
        high = middle;
    }
  return 0;
}

void
bm_cells_fill_step (const BmCells *self, guint step, double *row)
{
  memset (row, 0, self->n_places * sizeof *row);
  for (gsize i = self->starts[step]; i < self->starts[step + 1]; i++)
    row[self->cells[i].place] = self->cells[i].value;
}
