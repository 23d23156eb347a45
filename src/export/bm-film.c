/* Times a film's shots, and draws them in parallel for an encoder. */

#include "config.h"

#include "export/bm-film.h"

#include "base/bm-format.h"
#include "base/bm-parallel.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define SECONDS_PER_STEP 0.5
#define MIN_USUAL_SECONDS 3.0
#define MAX_USUAL_SECONDS 20.0
/* The last step stays this much longer, or a tenth of a short film. */
#define CLOSING_SECONDS 1.0
/* The part of a step's frames in which the picture rests, so that it can be read. */
#define RESTING_SHARE 0.5
#define SHOTS_PER_WORKER 4
#define MAX_BYTES_AT_ONCE 512e6

/* The lowest rate that fits every step in. GIF counts in hundredths of a second, and screens
 * would skip frames beyond 60 a second. */
static guint
choose_rate (const BmExportOptions *options, double steps_per_second)
{
  if (options->format != BM_EXPORT_GIF)
    return steps_per_second <= 30 || options->seconds <= 0 ? 30 : 60;
  if (steps_per_second <= 10)
    return 10;
  return steps_per_second <= 25 || options->seconds <= 0 ? 25 : 50;
}

static void
add_step (BmFilm *self, guint step, guint n_frames, gboolean glides)
{
  guint n_gliding = glides ? (guint) (n_frames * (1 - RESTING_SHARE)) : 0;
  BmShot shot;

  /* Slow films rest longer instead of gliding longer. */
  n_gliding = MIN (n_gliding, self->rate / 2);
  shot = (BmShot){ step, n_frames - n_gliding };
  g_array_append_val (self->shots, shot);
  for (guint i = 1; i <= n_gliding; i++)
    {
      double progress = (double) i / (n_gliding + 1);

      shot = (BmShot){ step + progress * progress * (3 - 2 * progress), 1 };
      g_array_append_val (self->shots, shot);
    }
  self->n_frames += n_frames;
}

BmFilm
bm_film_plan (const BmExportOptions *options, guint n_steps_in_cube)
{
  BmSteps steps = bm_export_get_film_steps (options, n_steps_in_cube);
  guint first = steps.first, n_steps = steps.last - first + 1;
  double seconds = options->seconds > 0 ? MIN (options->seconds, BM_EXPORT_MAX_SECONDS)
                                        : CLAMP (n_steps * SECONDS_PER_STEP + CLOSING_SECONDS,
                                                 MIN_USUAL_SECONDS, MAX_USUAL_SECONDS);
  double closing = MIN (CLOSING_SECONDS, seconds / 10);
  BmFilm self = { choose_rate (options, n_steps / (seconds - closing)), 0,
                  g_array_new (FALSE, FALSE, sizeof (BmShot)) };
  guint n_closing = lround (closing * self.rate);
  guint64 n_shared = MAX (lround (seconds * self.rate) - n_closing, n_steps);

  for (guint i = 0; i < n_steps; i++)
    {
      guint n_frames = n_shared * (i + 1) / n_steps - n_shared * i / n_steps;
      gboolean last = i + 1 == n_steps;

      add_step (&self, first + i, last ? n_frames + n_closing : n_frames, !last);
    }
  return self;
}

double
bm_film_measure (const BmExportOptions *options, guint n_steps_in_cube)
{
  g_auto (BmFilm) film = bm_film_plan (options, n_steps_in_cube);

  return (double) film.n_frames / film.rate;
}

void
bm_film_clear (BmFilm *self)
{
  g_clear_pointer (&self->shots, g_array_unref);
}

/* What one thread draws with. */
typedef struct
{
  BmRenderer *renderer;
  BmFigure *figure;
  cairo_surface_t *image;
  cairo_status_t status;
} Worker;

typedef struct
{
  const BmExport *export;
  const BmEncoderClass *klass;
  gpointer encoder;
  Worker *workers;
  const BmShot *shots;
  gpointer *pictures;
} Batch;

static void
draw_shot (guint index, guint worker_index, gpointer data)
{
  Batch *batch = data;
  Worker *worker = &batch->workers[worker_index];
  BmExportSize size = batch->export->size;
  cairo_t *cr;

  if (!worker->renderer)
    {
      worker->renderer = bm_renderer_new ();
      worker->figure = bm_figure_copy (batch->export->figure);
      worker->figure->scene.still = FALSE;
      worker->image = cairo_image_surface_create (CAIRO_FORMAT_RGB24, size.width, size.height);
    }
  cr = cairo_create (worker->image);
  worker->figure->scene.time = batch->shots[index].time;
  if (cairo_status (cr) == CAIRO_STATUS_SUCCESS)
    bm_figure_draw (worker->renderer, worker->figure, cr, size.width, size.height);
  cairo_surface_flush (worker->image);
  if (cairo_status (cr) == CAIRO_STATUS_SUCCESS)
    batch->pictures[index] = batch->klass->convert (worker->image, batch->encoder);
  else
    worker->status = cairo_status (cr);
  cairo_destroy (cr);
}

static gboolean
shoot_batch (Batch *batch, guint n_shots, GError **error)
{
  gboolean ok;

  bm_parallel_for (batch->export->job, n_shots, draw_shot, batch);
  ok = bm_job_check (batch->export->job, error);
  for (guint i = 0; ok && i < bm_parallel_get_threads (); i++)
    ok = bm_check_cairo (batch->workers[i].status, error);
  for (guint i = 0; i < n_shots; i++)
    {
      ok = ok
           && batch->klass->encode (batch->pictures[i], batch->shots[i].n_frames, batch->encoder,
                                    error);
      g_clear_pointer (&batch->pictures[i], batch->klass->free_picture);
    }
  return ok;
}

static char *
warn_of_length (const BmFilm *self, double wanted_seconds)
{
  double seconds = (double) self->n_frames / self->rate;
  g_autofree char *shown = bm_format_number (seconds, 1);

  if (wanted_seconds <= 0 || seconds < wanted_seconds + 0.1)
    return NULL;
  return g_strdup_printf (_ ("The film lasts %s seconds, so that it can show every step."), shown);
}

gboolean
bm_film_shoot (const BmFilm *self,
               BmExport *export,
               const BmEncoderClass *klass,
               gpointer encoder,
               GError **error)
{
  guint n_workers = bm_parallel_get_threads ();
  guint n_fitting = MAX_BYTES_AT_ONCE / (4.0 * export->size.width * export->size.height);
  guint batch_size = CLAMP (n_fitting, 1, n_workers * SHOTS_PER_WORKER);
  g_autofree Worker *workers = g_new0 (Worker, n_workers);
  g_autofree gpointer *pictures = g_new0 (gpointer, batch_size);
  Batch batch = { export, klass, encoder, workers, NULL, pictures };
  gboolean ok = TRUE;

  for (guint done = 0; ok && done < self->shots->len; done += batch_size)
    {
      bm_job_report (export->job, _ ("Writing the film"), (double) done / self->shots->len);
      batch.shots = &g_array_index (self->shots, BmShot, done);
      ok = shoot_batch (&batch, MIN (batch_size, self->shots->len - done), error);
    }
  for (guint i = 0; i < n_workers; i++)
    {
      g_clear_pointer (&workers[i].renderer, bm_renderer_free);
      g_clear_pointer (&workers[i].figure, bm_figure_free);
      g_clear_pointer (&workers[i].image, cairo_surface_destroy);
    }
  export->warning = warn_of_length (self, export->options->seconds);
  return ok;
}
