#pragma once

#include <glib.h>

typedef struct
{
  guint32 place;
  float value;
} BmCell;

/* A sparse table of positive values by step and place, with its sums. Immutable. The cells of
 * step t are cells[starts[t]] up to cells[starts[t + 1]], by ascending place. */
typedef struct
{
  guint n_places, n_steps;
  gsize *starts;
  BmCell *cells;
  double *place_sums;
  double *step_sums;
  double total;
} BmCells;

/* Adds up @n entries, given in any order. With @values NULL, each counts 1. */
BmCells *bm_cells_new (guint n_places,
                       guint n_steps,
                       gsize n,
                       const guint32 *places,
                       const guint32 *steps,
                       const float *values);
/* Takes both arrays, which are already in order. */
BmCells *bm_cells_new_take (guint n_places, guint n_steps, gsize *starts, BmCell *cells);
BmCells *bm_cells_ref (BmCells *self);
void bm_cells_unref (BmCells *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmCells, bm_cells_unref)

double bm_cells_get (const BmCells *self, guint place, guint step);
/* Writes one step as n_places values. */
void bm_cells_fill_step (const BmCells *self, guint step, double *row);
