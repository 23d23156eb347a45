#pragma once

#include <glib.h>

#define BM_MAX_QUERIES 4

typedef struct
{
  double red, green, blue;
} BmColor;

/* Plain data. All zero is the light style at its normal size. */
typedef struct
{
  gboolean dark;
  gboolean high_contrast;
  double scale; /* of type and lines; 0 stands for 1 */
} BmStyle;

/* The colour of one of the queries of a comparison. */
BmColor bm_style_get_query_color (const BmStyle *self, guint query);
