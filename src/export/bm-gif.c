/* Encodes a film as a GIF. */

#include "config.h"

#include "base/bm-error.h"
#include "export/bm-film.h"
#include "export/bm-quantizer.h"

#include <cgif.h>
#include <glib/gi18n-lib.h>

#define N_EVEN_SAMPLES 8
#define N_PEAK_SAMPLES 4

typedef struct
{
  BmQuantizer *quantizer;
  CGIF *gif;
  guint hundredths_per_frame;
} Encoder;

static gboolean
check_gif (gboolean ok, GError **error)
{
  if (!ok)
    g_set_error_literal (error, BM_ERROR, BM_ERROR_FAILED,
                         _ ("The GIF could not be encoded. Try a smaller size."));
  return ok;
}

static int
write_bytes (void *file, const uint8_t *data, const size_t length)
{
  return bm_export_file_write (file, data, length) ? 0 : -1;
}

static gpointer
convert_image (cairo_surface_t *image, gpointer data)
{
  Encoder *self = data;

  return bm_quantizer_map (self->quantizer, image);
}

static gboolean
encode_picture (gpointer picture, guint n_frames, gpointer data, GError **error)
{
  Encoder *self = data;
  CGIF_FrameConfig frame = {
    .pImageData = picture,
    .genFlags = CGIF_FRAME_GEN_USE_TRANSPARENCY | CGIF_FRAME_GEN_USE_DIFF_WINDOW,
    .delay = MIN (n_frames * self->hundredths_per_frame, G_MAXUINT16),
  };

  return check_gif (cgif_addframe (self->gif, &frame) == CGIF_OK, error);
}

static const BmEncoderClass encoder_class = { convert_image, encode_picture, g_free };

/* Shots from all through the film, and the peaks, where the strongest colours are. */
static GArray *
choose_samples (const BmFilm *film, const BmScene *scene)
{
  GArray *times = g_array_new (FALSE, FALSE, sizeof (double));
  guint n_even = MIN (N_EVEN_SAMPLES, film->shots->len);

  for (guint i = 0; i < n_even; i++)
    g_array_append_val (times,
                        g_array_index (film->shots, BmShot, film->shots->len * i / n_even).time);
  for (guint result = 0; result < bm_scene_count_results (scene); result++)
    for (guint i = 0; i < MIN (N_PEAK_SAMPLES, scene->results[result]->n_events); i++)
      g_array_append_vals (times, &(double){ scene->results[result]->events[i].peak }, 1);
  return times;
}

static gboolean
sample_colors (BmExport *self, const BmFilm *film, BmQuantizer *quantizer, GError **error)
{
  g_autoptr (BmRenderer) renderer = bm_renderer_new ();
  g_autoptr (BmFigure) figure = bm_figure_copy (self->figure);
  g_autoptr (GArray) times = choose_samples (film, &figure->scene);
  BmSteps period = bm_scene_get_period (&figure->scene);

  for (guint i = 0; i < times->len; i++)
    {
      cairo_surface_t *image;

      figure->scene.time = CLAMP (g_array_index (times, double, i), period.first, period.last);
      image = bm_job_check (self->job, error)
                  ? bm_export_render (renderer, figure, self->size.width, self->size.height, error)
                  : NULL;
      if (!image)
        return FALSE;
      bm_quantizer_sample (quantizer, image);
      cairo_surface_destroy (image);
    }
  return TRUE;
}

gboolean
bm_write_gif (BmExport *self, GError **error)
{
  g_auto (BmFilm) film = bm_film_plan (self->options, self->figure->scene.cube->n_steps);
  g_autoptr (BmQuantizer) quantizer = bm_quantizer_new ();
  guint8 palette[3 * BM_MAX_COLORS];
  Encoder encoder = { quantizer, NULL, 100 / film.rate };
  CGIF_Config config = {
    .pGlobalPalette = palette,
    .attrFlags = CGIF_ATTR_IS_ANIMATED,
    .width = self->size.width,
    .height = self->size.height,
    .numLoops = CGIF_INFINITE_LOOP,
    .pWriteFn = write_bytes,
    .pContext = self->file,
  };
  gboolean shot, closed;

  if (!sample_colors (self, &film, quantizer, error))
    return FALSE;
  config.numGlobalPaletteEntries = bm_quantizer_choose (quantizer, palette);
  encoder.gif = cgif_newgif (&config);
  if (!check_gif (encoder.gif != NULL, error))
    return FALSE;
  shot = bm_film_shoot (&film, self, &encoder_class, &encoder, error);
  closed = cgif_close (encoder.gif) == CGIF_OK;
  return shot && check_gif (closed, error);
}
