#pragma once

#include "mine/bm-plane-private.h"

/* The inner loops. bm-kernels.c is compiled once for any processor and once for AVX2; both do the
 * same operations in the same order, so their results are equal to the last bit. */

/* How many bottom edges a pass over the columns tries at once. */
#define BM_CHUNK 8

/* Summed weights between the lines that pass through some places, the anchors. On each axis, band
 * 2k + 1 is line k itself, and band 2k is the gap before it. */
typedef struct
{
  guint n_lines[BM_N_AXES];
  /* A column for each band in x, which sums all bands up to it. Its entry k sums the bands in y
   * before line k, and its entry half + k takes in line k too. */
  double *sums;
  gsize half, stride;
  /* For each band in x, a bit for each band in y: whether a taken place lies there. */
  guint64 *blocked;
  guint n_words;
  gboolean any_blocked;
  guint32 *lowest_anchors; /* by line in x: the last line in y that has an anchor on it */
  guint32 *limits;         /* scratch, by band in x */
} BmSumTable;

/* The first line in y, from @row on, that a frame over @band cannot reach. */
static inline guint32
bm_sum_table_find_limit (const BmSumTable *table, gsize band, guint row)
{
  const guint64 *words = table->blocked + band * table->n_words;
  guint from = 2 * row + 1, word = from / 64;
  guint64 bits = words[word] & G_MAXUINT64 << from % 64;

  /* The band past the last line is always marked, so this ends. */
  while (bits == 0)
    bits = words[++word];
  return (64 * word + __builtin_ctzll (bits)) / 2;
}

/* A rectangle between lines, all included. */
typedef struct
{
  guint32 left, right, top, bottom;
} BmFrame;

/* A place in a sweep along x. */
typedef struct
{
  double weight;
  double row;     /* its rank in y */
  guint32 column; /* the first rank in x that has its coordinate */
} BmSweepPoint;

/* Into how many parts a range of top or bottom edges is split at a time. */
#define BM_SPLIT 4

/* Ranges of top edges and of bottom edges, as first and last rows: [0] holds each range's
 * innermost edge, and [1] its outermost. */
typedef struct
{
  double tops[2][BM_SPLIT], bottoms[2][BM_SPLIT];
} BmEdgeRanges;

typedef struct
{
  /* Writes the places of positive weight, and returns how many there are. */
  guint (*list_positive) (const double *weights, guint n_places, guint32 *places);
  /* Turns the table's weights by band into the sums that it describes. */
  void (*accumulate) (BmSumTable *table);
  /* The best sum of a frame that has the crossing of two lines on its top edge, or 0. Frames whose
   * upper part does not add anything may be passed over: a lower anchor finds as good a sum. */
  double (*scan_anchor) (const BmSumTable *table, guint column, guint row, BmFrame *frame);
  /* For each range of tops, and in it each range of bottoms, a sum that no rectangle with such
   * edges exceeds: positive places count up to the outer edges, and the others up to the inner.
   * Where both ranges are one edge, it is the best sum. */
  void (*bound_strips) (const BmSweepPoint *points,
                        guint n_points,
                        const BmEdgeRanges *ranges,
                        double *bounds);
} BmKernels;

extern const BmKernels bm_kernels_portable, bm_kernels_avx2;

/* The fastest that this processor can run. */
const BmKernels *bm_kernels_get_best (void);
