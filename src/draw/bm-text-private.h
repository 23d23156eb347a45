#pragma once

#include "draw/bm-painter-private.h"

typedef struct
{
  double size;
  gboolean bold;
  double max_width; /* 0 for any; longer text ends in "…" after a whole word */
  int max_lines;    /* 0 for one */
  gboolean ours;    /* a sentence of ours, which runs from left to right whatever names are in it */
  PangoAlignment alignment;
  gboolean whole_words; /* a word that is wider than @max_width is not broken */
} BmFont;

typedef struct _BmTypesetter BmTypesetter;

/* A piece of plain text, laid out. */
typedef struct
{
  double width, height;

  PangoLayout *layout;
  double indent;
  /* Its last picture with a halo. */
  cairo_surface_t *sprite;
  BmColor sprite_color, sprite_halo;
  double sprite_density;
} BmText;

BmTypesetter *bm_typesetter_new (void);
void bm_typesetter_free (BmTypesetter *self);
/* Forgets old texts if there are many, or if the font changes. Call it between frames.
 * @family: (nullable), interned. */
void bm_typesetter_trim (BmTypesetter *self, const char *family);
/* The result is valid until the next trim. (transfer none) */
BmText *bm_typesetter_set (BmTypesetter *self, const char *text, BmFont font);

/* (@x, @y) is the top left corner. */
void
bm_text_draw (BmText *self, BmPainter *painter, double x, double y, BmColor color, double alpha);
void bm_text_draw_with_halo (BmText *self,
                             BmPainter *painter,
                             double x,
                             double y,
                             BmColor color,
                             BmColor halo,
                             double alpha);
