/* The colours of a style, and the scales of colour and size. */

#pragma once

#include "draw/bm-style.h"

#define BM_N_HUES 8
#define BM_N_EXCESS_STOPS 5
#define BM_N_EXCESS_LEVELS 4

typedef struct
{
  BmColor paper, ink, muted, rule;
  BmColor sea, land, other_land, coast, border, region;
  BmColor quiet;  /* places without a mention */
  BmColor volume; /* all documents, on the chart */
  BmColor mentions;
  BmColor hues[BM_N_HUES];
  /* From the usual to far above it. Lightness runs one way, so the order survives any colour
   * blindness and a print in grey. */
  BmColor excess[BM_N_EXCESS_STOPS];
} BmPalette;

const BmPalette *bm_style_get_palette (const BmStyle *self);
double bm_style_get_scale (const BmStyle *self);
gboolean bm_style_equal (const BmStyle *a, const BmStyle *b);

BmColor bm_color_mix (BmColor from, BmColor to, double amount);

/* How far a count is above the usual: from 0, which is not shaded, to BM_N_EXCESS_LEVELS. The usual
 * is taken as at least 1, so that a stray mention does not look like news. */
guint bm_measure_level (double observed, double expected);
/* The least multiple of the usual that has @level. */
double bm_level_get_ratio (guint level);
/* Black or white. */
BmColor bm_color_for_text_on (BmColor background);
/* A dot's radius as a share of the largest dot's, where @largest is the most in any place and step.
 */
double bm_measure_size (double observed, double largest);
/* From 0 to 1 along the ramp. */
BmColor bm_palette_get_excess (const BmPalette *self, double excess);
/* A colour moved far enough towards the ink to be read as small type. */
BmColor bm_palette_for_text (const BmPalette *self, BmColor color);
