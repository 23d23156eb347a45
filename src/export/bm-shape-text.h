/* The shapes and the text that a renderer hands over, in the notation of SVG. */

#pragma once

#include "draw/bm-renderer.h"

typedef struct
{
  int precision;    /* a power of ten: numbers are whole multiples of its inverse */
  double tolerance; /* within a run of lines, a point is left out if it strays less than this */
  BmPoint origin;
} BmPathFormat;

void bm_append_path (GString *out, const cairo_path_t *path, BmPathFormat format);

/* One line of a BmTextRun, in the surface's coordinates. */
typedef struct
{
  char *text;  /* as far as it is shown */
  double x, y; /* where the baseline starts, which is its right end if it runs leftwards */
  double width, size;
  gboolean bold, italic, leftwards;
} BmDrawnLine;

/* A BmDrawnLine array.
 * Returns: (transfer full) */
GArray *bm_text_run_list_lines (const BmTextRun *run, cairo_t *cr);

/* The opacity of a halo, relative to its text's. */
#define BM_HALO_OPACITY 0.85

/* A context for a renderer that hands everything over. */
cairo_t *bm_shape_context_new (void);

/* The font of @style and its fallbacks, as a CSS list that is also safe in an attribute.
 * Returns: (transfer full) */
char *bm_style_dup_font_list (const BmStyle *style);
