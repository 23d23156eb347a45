#pragma once

#include <cairo.h>
#include <glib.h>

/* One short of GIF's 256, which leaves an index for the pixels that do not change. */
#define BM_MAX_COLORS 255

/* Chooses a palette for flat artwork: large areas keep their exact colour, small bright marks get
 * theirs, and nothing is dithered, which would flicker and would not compress. */
typedef struct _BmQuantizer BmQuantizer;

BmQuantizer *bm_quantizer_new (void);
void bm_quantizer_free (BmQuantizer *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmQuantizer, bm_quantizer_free)

/* Images are RGB24. Show it some, choose once, and then map any. */
void bm_quantizer_sample (BmQuantizer *self, cairo_surface_t *image);
/* Writes red, green and blue for each colour, and returns their number. */
guint bm_quantizer_choose (BmQuantizer *self, guint8 palette[3 * BM_MAX_COLORS]);
/* The index of each pixel's nearest colour. Safe in several threads at once.
 * Returns: (transfer full) */
guint8 *bm_quantizer_map (BmQuantizer *self, cairo_surface_t *image);
