#pragma once

#include "export/bm-export-private.h"

/* One picture of a film, and for how many frames it stays. */
typedef struct
{
  double time;
  guint n_frames;
} BmShot;

/* A film's timing. Each step has a shot at exactly its time; where there are frames to spare, it
 * rests there and then glides to the next. */
typedef struct
{
  guint rate; /* frames a second */
  guint n_frames;
  GArray *shots;
} BmFilm;

/* The film is longer than was asked if it could not otherwise show every step. */
BmFilm bm_film_plan (const BmExportOptions *options, guint n_steps_in_cube);
/* Its length in seconds. */
double bm_film_measure (const BmExportOptions *options, guint n_steps_in_cube);
void bm_film_clear (BmFilm *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (BmFilm, bm_film_clear)

typedef struct
{
  /* Turns an image into what the encoder takes. Runs in several threads at once. */
  gpointer (*convert) (cairo_surface_t *image, gpointer encoder);
  /* Runs in order, and borrows @picture. */
  gboolean (*encode) (gpointer picture, guint n_frames, gpointer encoder, GError **error);
  GDestroyNotify free_picture;
} BmEncoderClass;

/* Draws every shot on all cores, and reports progress. */
gboolean bm_film_shoot (const BmFilm *self,
                        BmExport *export,
                        const BmEncoderClass *klass,
                        gpointer encoder,
                        GError **error);
