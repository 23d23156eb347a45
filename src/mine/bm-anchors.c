/* The exact scan for the best rectangle, from each positive place as an edge. */

#include "mine/bm-anchors-private.h"

typedef struct
{
  guint32 place, column, row;
  BmFrame frame;
} Anchor;

typedef struct
{
  guint32 low, high;
} Line;

#define N_BANDS_AT_ONCE 8
typedef guint16 Bands __attribute__ ((vector_size (2 * N_BANDS_AT_ONCE)));

struct _BmAnchors
{
  const BmPlane *plane;
  const BmKernels *kernels;
  guint16 *band_at[BM_N_AXES]; /* by rank */

  guint capacity;
  BmSumTable table;
  Line *lines[BM_N_AXES];
  Anchor *anchors;
  double *scores;
  guint n_anchors;
};

BmAnchors *
bm_anchors_new (const BmPlane *plane, const BmKernels *kernels)
{
  BmAnchors *self = g_new0 (BmAnchors, 1);

  self->plane = plane;
  self->kernels = kernels;
  for (guint axis = 0; axis < BM_N_AXES; axis++)
    self->band_at[axis] = g_new0 (guint16, plane->n_places + N_BANDS_AT_ONCE);
  return self;
}

static void
free_tables (BmAnchors *self)
{
  g_aligned_free (self->table.sums);
  g_free (self->table.blocked);
  g_free (self->table.lowest_anchors);
  g_free (self->table.limits);
  g_free (self->lines[BM_X]);
  g_free (self->lines[BM_Y]);
  g_free (self->anchors);
  g_free (self->scores);
}

void
bm_anchors_free (BmAnchors *self)
{
  free_tables (self);
  g_free (self->band_at[BM_X]);
  g_free (self->band_at[BM_Y]);
  g_free (self);
}

static void
reserve (BmAnchors *self, guint n_anchors)
{
  gsize n = n_anchors + n_anchors / 4 + BM_CHUNK, n_bands = 2 * n + 2;

  if (n_anchors <= self->capacity)
    return;
  free_tables (self);
  self->capacity = n - BM_CHUNK;
  self->table.sums = g_aligned_alloc (n_bands * n_bands, sizeof (double), 64);
  self->table.blocked = g_new (guint64, n_bands * (n_bands / 64 + 1));
  self->table.lowest_anchors = g_new (guint32, n);
  self->table.limits = g_new (guint32, n_bands);
  self->lines[BM_X] = g_new0 (Line, n);
  self->lines[BM_Y] = g_new0 (Line, n);
  self->anchors = g_new (Anchor, n);
  self->scores = g_new (double, n);
}

static inline guint
get_band (const BmAnchors *self, guint axis, guint32 place)
{
  return self->band_at[axis][self->plane->axes[axis].rank_of[place]];
}

/* Turns marks into running counts. Bit 0 marks where a line begins and bit 1 where one has ended;
 * each starts a new band. */
static void
number_bands (guint16 *band_at, guint n)
{
  const Bands zero = { 0 };
  Bands carry = zero, bands;

  for (guint rank = 0; rank < n; rank += N_BANDS_AT_ONCE)
    {
      memcpy (&bands, band_at + rank, sizeof bands);
      bands = (bands + 1) >> 1;
      bands += __builtin_shufflevector (zero, bands, 7, 8, 9, 10, 11, 12, 13, 14);
      bands += __builtin_shufflevector (zero, bands, 6, 7, 8, 9, 10, 11, 12, 13);
      bands += __builtin_shufflevector (zero, bands, 4, 5, 6, 7, 8, 9, 10, 11) + carry;
      carry = __builtin_shufflevector (bands, bands, 7, 7, 7, 7, 7, 7, 7, 7);
      memcpy (band_at + rank, &bands, sizeof bands);
    }
}

static void
draw_lines (BmAnchors *self, guint axis, const guint32 *places, guint n_anchors)
{
  const BmRect *rect_of = self->plane->rect_of;
  guint16 *band_at = self->band_at[axis];
  guint n = self->plane->n_places;

  memset (band_at, 0, (n + N_BANDS_AT_ONCE) * sizeof *band_at);
  for (guint i = 0; i < n_anchors; i++)
    {
      band_at[rect_of[places[i]].low[axis]] |= 1;
      band_at[rect_of[places[i]].high[axis]] |= 2;
    }
  number_bands (band_at, n + 1);

  self->table.n_lines[axis] = band_at[n] / 2;
  for (guint i = 0; i < n_anchors; i++)
    {
      const BmRect *own = &rect_of[places[i]];

      self->lines[axis][band_at[own->low[axis]] / 2] = (Line){ own->low[axis], own->high[axis] };
    }
}

static void
fill_table (BmAnchors *self, const double *weights)
{
  BmSumTable *table = &self->table;
  const BmAxis *x = &self->plane->axes[BM_X];
  gsize n_bands = 2 * (gsize) table->n_lines[BM_X], end = 2 * (gsize) table->n_lines[BM_Y];

  /* One entry more than there are lines, for the places below the last. */
  table->half = (gsize) (table->n_lines[BM_Y] / 4 + 1) * 4;
  table->stride = 2 * table->half;
  memset (table->sums, 0, (n_bands * table->stride + BM_CHUNK) * sizeof (double));
  for (guint32 rank = self->lines[BM_X][0].low, last = self->lines[BM_X][n_bands / 2 - 1].high;
       rank < last; rank++)
    {
      gsize band = self->band_at[BM_Y][x->across[rank]];

      table->sums[self->band_at[BM_X][rank] * table->stride + band % 2 * table->half + band / 2] +=
          weights[x->place_at[rank]];
    }
  self->kernels->accumulate (table);

  table->any_blocked = FALSE;
  table->n_words = end / 64 + 1;
  memset (table->blocked, 0, (n_bands + 1) * table->n_words * sizeof (guint64));
  for (gsize band = 0; band < n_bands; band++)
    table->blocked[band * table->n_words + end / 64] = G_GUINT64_CONSTANT (1) << end % 64;
}

static void
scan (BmAnchors *self, guint i)
{
  Anchor *anchor = &self->anchors[i];

  self->scores[i] =
      self->kernels->scan_anchor (&self->table, anchor->column, anchor->row, &anchor->frame);
}

void
bm_anchors_start (BmAnchors *self, const double *weights, const guint32 *places, guint n_anchors)
{
  self->n_anchors = n_anchors;
  if (n_anchors == 0)
    return;
  reserve (self, n_anchors);
  draw_lines (self, BM_X, places, n_anchors);
  draw_lines (self, BM_Y, places, n_anchors);
  fill_table (self, weights);
  memset (self->table.lowest_anchors, 0, n_anchors * sizeof (guint32));
  for (guint i = 0; i < n_anchors; i++)
    {
      guint32 column = get_band (self, BM_X, places[i]) / 2,
              row = get_band (self, BM_Y, places[i]) / 2;

      self->anchors[i] = (Anchor){ .place = places[i], .column = column, .row = row };
      self->table.lowest_anchors[column] = MAX (self->table.lowest_anchors[column], row);
    }
  for (guint i = 0; i < n_anchors; i++)
    scan (self, i);
}

void
bm_anchors_block (BmAnchors *self, const guint32 *places, guint n_places)
{
  BmSumTable *table = &self->table;

  for (guint i = 0; i < n_places && self->n_anchors > 0; i++)
    {
      gsize x = get_band (self, BM_X, places[i]), y = get_band (self, BM_Y, places[i]);

      table->blocked[x * table->n_words + y / 64] |= G_GUINT64_CONSTANT (1) << y % 64;
      table->any_blocked = TRUE;
    }
}

static gboolean
is_free (const BmSumTable *table, const BmFrame *frame)
{
  for (gsize band = 2 * frame->left + 1; band <= 2 * frame->right + 1; band++)
    if (bm_sum_table_find_limit (table, band, frame->top) <= frame->bottom)
      return FALSE;
  return TRUE;
}

static guint
find_leader (const BmAnchors *self)
{
  double best = self->scores[0];
  guint leader = 0;

  for (guint i = 1; i < self->n_anchors; i++)
    {
      leader = self->scores[i] > best ? i : leader;
      best = MAX (best, self->scores[i]);
    }
  return leader;
}

gboolean
bm_anchors_find_best (BmAnchors *self, const guint8 *is_taken, BmRect *rect)
{
  while (self->n_anchors > 0)
    {
      guint leader = find_leader (self);
      const BmFrame *frame = &self->anchors[leader].frame;

      if (self->scores[leader] == 0)
        break;
      if (is_taken[self->anchors[leader].place])
        {
          self->anchors[leader] = self->anchors[--self->n_anchors];
          self->scores[leader] = self->scores[self->n_anchors];
        }
      else if (!is_free (&self->table, frame))
        scan (self, leader);
      else
        {
          *rect = (BmRect){
            { self->lines[BM_X][frame->left].low, self->lines[BM_Y][frame->top].low },
            { self->lines[BM_X][frame->right].high, self->lines[BM_Y][frame->bottom].high },
          };
          return TRUE;
        }
    }
  return FALSE;
}
