#pragma once

#include <glib.h>

#define BM_MAX_QUERIES 4

typedef struct
{
  double red, green, blue;
} BmColor;

/* The colours of a house style. Each has a light and a dark form. */
typedef enum
{
  BM_SCHEME_WARM,
  BM_SCHEME_BLUE,
  BM_SCHEME_SALMON, /* on tinted paper */
  BM_SCHEME_GREY,   /* for printing in one ink */
  BM_N_SCHEMES,
} BmScheme;

/* "warm", "blue", "salmon", "grey": for files and options. (transfer none) */
const char *bm_scheme_get_name (BmScheme scheme);
/* The same for people, translated. (transfer none) */
const char *bm_scheme_get_label (BmScheme scheme);
gboolean bm_scheme_from_name (const char *name, BmScheme *scheme);

/* Plain data. All zero is the light style at its normal size. */
typedef struct
{
  gboolean dark;
  gboolean high_contrast;
  double scale; /* of type and lines; 0 stands for 1 */
  BmScheme scheme;
  const char *font; /* a family, from g_intern_string(); NULL for the default */
} BmStyle;

/* The colour of one of the queries of a comparison. */
BmColor bm_style_get_query_color (const BmStyle *self, guint query);
