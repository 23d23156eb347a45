/* The time to draw one frame at 1920×1080, on made-up corpora of countries, regions or towns. Every
 * area is shaded in every frame, and about a third of the towns have a dot. */

#include "base/bm-random.h"
#include "corpus/bm-writer.h"
#include "draw/bm-figure.h"
#include "geo/bm-gazetteer.h"

#include <glib/gstdio.h>
#include <math.h>
#include <stdlib.h>
#include <time.h>

#define WIDTH 1920
#define HEIGHT 1080
#define CHART_HEIGHT 110
#define N_DAYS 24
/* The days that are played. */
#define FIRST_DAY 20
#define LAST_DAY 22
#define N_TOWNS 5000
#define GRID_PER_DEGREE 6
#define N_FRAMES 120

typedef enum
{
  PLAYING,
  ZOOMING,
  PRESENTING
} Motion;

static void
check (const GError *error)
{
  if (error != NULL)
    g_error ("%s", error->message);
}

/* The gazetteer's countries or regions, as a fine grid of positions finds them. */
static GPtrArray *
list_areas (BmSiteKind kind)
{
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);
  GPtrArray *sites = g_ptr_array_new ();

  for (int row = -55 * GRID_PER_DEGREE; row < 75 * GRID_PER_DEGREE; row++)
    for (int column = -180 * GRID_PER_DEGREE; column < 180 * GRID_PER_DEGREE; column++)
      {
        BmLatLon position = { (double) row / GRID_PER_DEGREE, (double) column / GRID_PER_DEGREE };
        const BmSite *site = kind == BM_SITE_COUNTRY ? bm_gazetteer_country_at (position)
                                                     : bm_gazetteer_region_at (position);

        if (site != NULL && g_hash_table_add (seen, (gpointer) site))
          g_ptr_array_add (sites, (gpointer) site);
      }
  return sites;
}

static void
write_corpus (const char *path, BmSiteKind kind)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (BmWriter) writer =
      bm_writer_new (path, BM_WRITE_NEW, BM_CORPUS_DOCUMENTS, NULL, &error);
  g_autoptr (GPtrArray) areas = kind != BM_SITE_TOWN ? list_areas (kind) : NULL;
  BmRandom random = bm_random_stream (1, kind);
  BmWriteCounts counts;

  check (error);
  for (guint place = 0; place < (areas != NULL ? areas->len : N_TOWNS); place++)
    {
      g_autofree char *name = g_strdup_printf ("Town %u", place);
      BmLatLon position = { 110 * bm_random_uniform (&random) - 45,
                            300 * bm_random_uniform (&random) - 130 };
      BmSite site = areas != NULL ? *(const BmSite *) areas->pdata[place]
                                  : (BmSite){ name, "", "", position, kind };

      for (int day = 0; day < N_DAYS; day++)
        {
          gboolean bursting = hypot (site.position.lat - 20, site.position.lon - 20) < 25
                              && day >= FIRST_DAY && day <= LAST_DAY;
          guint n_mentions = bursting        ? 2 + bm_random_below (&random, 12)
                             : areas == NULL ? bm_random_below (&random, 3) == 0
                             : day >= FIRST_DAY && day <= LAST_DAY
                                 ? 3 + bm_random_below (&random, 3)
                                 : 0;

          for (guint item = 0; item < n_mentions + 1; item++)
            {
              g_autofree char *id = g_strdup_printf ("%ux%dx%u", place, day, item);
              BmDocument document = { .id = id,
                                      .title = item < n_mentions ? "storm" : "calm",
                                      .text = id,
                                      .url = "",
                                      .extra = "",
                                      .moment = { 19000 + day, BM_NO_TIME, 0 },
                                      .site = site };

              bm_writer_add (writer, &document, &error);
              check (error);
            }
        }
    }
  bm_writer_commit (writer, "made up", 0, &counts, &error);
  check (error);
}

static BmFigure *
make_figure (const char *path)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (BmCorpus) corpus = bm_corpus_open (path, NULL, &error);
  BmSettings settings = bm_settings_default ();
  BmScene scene = bm_scene_default ();
  BmFigure *figure;

  check (error);
  settings.step = BM_STEP_DAY;
  settings.group = BM_GROUP_NONE;
  scene.cube = bm_cube_new (corpus, &settings, NULL, &error);
  check (error);
  scene.results[0] = bm_events_mine (scene.cube, "storm", &settings, NULL, &error);
  check (error);
  figure = bm_figure_gather (&scene, NULL, &error);
  check (error);
  bm_scene_clear (&scene);
  return figure;
}

/* Drawing takes one thread, and its own clock is not disturbed by other programs. */
static double
get_milliseconds (void)
{
  struct timespec now;

  clock_gettime (CLOCK_THREAD_CPUTIME_ID, &now);
  return (double) now.tv_sec * 1e3 + (double) now.tv_nsec / 1e6;
}

static int
compare_doubles (const void *a, const void *b)
{
  return (*(const double *) a > *(const double *) b) - (*(const double *) a < *(const double *) b);
}

static void
measure (BmFigure *figure, Motion motion)
{
  g_autoptr (BmRenderer) renderer = bm_renderer_new ();
  cairo_surface_t *image = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, WIDTH, HEIGHT);
  BmScene *scene = &figure->scene;
  double times[N_FRAMES];

  scene->camera = bm_camera_fit_corpus (scene->cube);
  scene->still = FALSE;
  for (int frame = 0; frame < N_FRAMES; frame++)
    {
      cairo_t *cr = cairo_create (image);
      double start = get_milliseconds ();

      scene->time = FIRST_DAY + (double) (LAST_DAY - FIRST_DAY) * frame / N_FRAMES;
      if (motion == ZOOMING)
        scene->camera = bm_camera_zoom (scene->camera, scene->cube, WIDTH, HEIGHT, 1.015,
                                        0.52 * WIDTH, 0.3 * HEIGHT);
      if (motion == PRESENTING)
        bm_figure_draw (renderer, figure, cr, WIDTH, HEIGHT);
      else
        {
          bm_map_draw (renderer, scene, cr, WIDTH, HEIGHT - CHART_HEIGHT);
          cairo_translate (cr, 0, HEIGHT - CHART_HEIGHT);
          bm_chart_draw (renderer, scene, cr, WIDTH, CHART_HEIGHT);
        }
      times[frame] = get_milliseconds () - start;
      cairo_destroy (cr);
    }
  cairo_surface_destroy (image);
  qsort (times, N_FRAMES, sizeof *times, compare_doubles);
  g_print (" %.1f ms (%.1f) |", times[N_FRAMES / 2], times[N_FRAMES * 95 / 100]);
}

static void
count_shape (const BmDrawShape *shape, gpointer data)
{
  *(guint *) data += shape->place >= 0;
}

static guint
count_shaded (BmFigure *figure)
{
  g_autoptr (BmRenderer) renderer = bm_renderer_new ();
  cairo_surface_t *surface = cairo_recording_surface_create (CAIRO_CONTENT_COLOR, NULL);
  cairo_t *cr = cairo_create (surface);
  guint n = 0;

  figure->scene.time = FIRST_DAY;
  bm_renderer_set_layers (renderer, 1u << BM_DRAW_AREAS);
  bm_renderer_set_shape_func (renderer, count_shape, &n);
  bm_map_draw (renderer, &figure->scene, cr, WIDTH, HEIGHT);
  cairo_destroy (cr);
  cairo_surface_destroy (surface);
  return n;
}

int
main (void)
{
  static const guint sizes[][2] = { { BM_SITE_COUNTRY, 8 },
                                    { BM_SITE_REGION, 16 },
                                    { BM_SITE_TOWN, 16 } };
  g_autoptr (GError) error = NULL;
  g_autofree char *folder = g_dir_make_tmp ("burstmap-frame-XXXXXX", &error);
  g_autofree char *path = g_build_filename (folder, "frame.burstmap", NULL);

  check (error);
  g_print (
      "A frame at 1920x1080: the median, and the 95th percentile.\n\n"
      "| places | shaded areas | target | playing | playing while zooming | presenting |\n| --- | --- | --- | --- | --- | --- |\n");
  for (guint i = 0; i < G_N_ELEMENTS (sizes); i++)
    {
      BmFigure *figure;

      write_corpus (path, sizes[i][0]);
      figure = make_figure (path);
      g_print ("| %u | %u | %u ms |", figure->scene.cube->n_places, count_shaded (figure),
               sizes[i][1]);
      for (Motion motion = PLAYING; motion <= PRESENTING; motion++)
        measure (figure, motion);
      g_print ("\n");
      bm_figure_free (figure);
      g_unlink (path);
    }
  g_rmdir (folder);
  return 0;
}
