/* Tests the timing and the encoding of films. */

#include "fixture.h"

#include "export/bm-film.h"

#include <math.h>

#define WIDTH 480
#define HEIGHT 270
#define FRAME_BYTES ((gsize) 4 * WIDTH * HEIGHT)
#define FIRST_STEP 8
#define N_STEPS 7

static void
check_plan (const BmExportOptions *options, guint n_steps)
{
  g_auto (BmFilm) film = bm_film_plan (options, n_steps);
  guint next_step = 0, n_frames = 0;
  double before = -1, seconds = (double) film.n_frames / film.rate;

  for (guint i = 0; i < film.shots->len; i++)
    {
      BmShot shot = g_array_index (film.shots, BmShot, i);

      g_assert_true (shot.time > before && shot.time <= n_steps - 1 && shot.n_frames > 0);
      next_step += shot.time == next_step;
      n_frames += shot.n_frames;
      before = shot.time;
    }
  g_assert_cmpuint (next_step, ==, n_steps);
  g_assert_cmpuint (n_frames, ==, film.n_frames);
  g_assert_true (options->format == BM_EXPORT_GIF ? 100 % film.rate == 0 && film.rate <= 50
                                                  : film.rate <= 60);
  if (options->seconds > 0 && n_steps < 45 * options->seconds)
    g_assert_cmpfloat_with_epsilon (seconds, options->seconds, 0.1);
}

static void
test_plan (void)
{
  static const double lengths[] = { 0, 0.01, 1, 7.5, 20, 600 };

  for (guint n_steps = 1; n_steps < 5000; n_steps += 1 + n_steps / 4)
    for (guint i = 0; i < G_N_ELEMENTS (lengths); i++)
      {
        check_plan (&(BmExportOptions){ .format = BM_EXPORT_WEBM, .seconds = lengths[i] }, n_steps);
        check_plan (&(BmExportOptions){ .format = BM_EXPORT_GIF, .seconds = lengths[i] }, n_steps);
      }
}

/* The root of the mean square, over red, green and blue. */
static double
compare_pixels (const guint8 *a, const guint8 *b)
{
  gint64 sum = 0;

  for (gsize i = 0; i < FRAME_BYTES; i += 4)
    for (gsize j = i; j < i + 3; j++)
      sum += (gint64) (a[j] - b[j]) * (a[j] - b[j]);
  return sqrt (sum / (0.75 * FRAME_BYTES));
}

/* FFmpeg decodes the film, and each frame is matched with the still of the step that it is most
 * like. */
static void
test_every_step (gconstpointer format)
{
  BmExportOptions options = { .format = GPOINTER_TO_INT (format),
                              .size = { WIDTH, HEIGHT, 0 },
                              .seconds = 1,
                              .first_step = FIRST_STEP,
                              .n_steps = N_STEPS };
  g_autofree char *corpus = fixture_write_month (), *film = bm_test_path ("film"),
                  *raw = bm_test_path ("frames");
  g_autoptr (BmFigure) figure = NULL;
  g_autoptr (GBytes) frames = NULL;
  cairo_surface_t *stills[N_STEPS];
  double closest[N_STEPS];
  const guint8 *corner;
  guint shown = 0;
  BmScene scene;

  if (!fixture_need ("ffmpeg"))
    return;
  scene = fixture_mine (corpus, "cyclone");
  g_assert_true (bm_export (&scene, &options, film, NULL, NULL, NULL));
  g_free (fixture_run ("ffmpeg", "-v", "error", "-xerror", "-i", film, "-vsync", "passthrough",
                       "-sws_flags", "accurate_rnd+full_chroma_int", "-pix_fmt", "bgra", "-f",
                       "rawvideo", raw, NULL));
  frames = fixture_read (raw);
  bm_export_prepare_scene (&scene, &options);
  figure = bm_export_gather (&scene, &options, NULL, NULL);
  figure->scene.still = FALSE;
  for (guint i = 0; i < N_STEPS; i++)
    {
      figure->scene.time = FIRST_STEP + i;
      stills[i] = bm_export_render (NULL, figure, WIDTH, HEIGHT, NULL);
      closest[i] = INFINITY;
    }

  for (gsize offset = 0; offset < g_bytes_get_size (frames); offset += FRAME_BYTES)
    {
      double least = INFINITY;
      guint likest = 0;

      for (guint i = 0; i < N_STEPS; i++)
        {
          double difference = compare_pixels (g_bytes_get_region (frames, FRAME_BYTES, offset, 1),
                                              cairo_image_surface_get_data (stills[i]));

          likest = difference < least ? i : likest;
          least = MIN (least, difference);
        }
      /* A frame between two steps may be most like any. */
      shown += offset > 0 && likest == shown + 1;
      if (likest == shown)
        closest[shown] = MIN (closest[shown], least);
      if (offset == 0 || offset + FRAME_BYTES == g_bytes_get_size (frames))
        g_assert_cmpuint (likest, ==, offset ? N_STEPS - 1 : 0);
    }
  /* The paper in the corner has no tint. */
  corner = g_bytes_get_data (frames, NULL);
  g_assert_true (corner[0] > 250 && corner[0] == corner[1] && corner[0] == corner[2]);
  for (guint i = 0; i < N_STEPS; i++)
    {
      g_assert_cmpfloat (closest[i], <, options.format == BM_EXPORT_GIF ? 1 : 4);
      cairo_surface_destroy (stills[i]);
    }
  bm_scene_clear (&scene);
}

static void
test_many_steps (void)
{
  g_autofree char *corpus = NULL, *film = bm_test_path ("long.webm"), *facts = NULL;
  g_autoptr (BmTestRun) run = NULL;

  if (!fixture_need ("ffprobe"))
    return;
  corpus = fixture_write ("long.burstmap", 0, 1249);
  run = bm_test_cli ("export", corpus, "cyclone", "-o", film, "--step", "day", "--size", "65x37",
                     "--duration", "10", "--replicates", "0", NULL);
  g_assert_cmpint (run->status, ==, 0);
  assert_contains (run->err, "21.8 seconds");
  facts = fixture_run ("ffprobe", "-v", "error", "-count_frames", "-show_entries",
                       "stream=codec_name,width,height,nb_read_frames:format=duration", "-of",
                       "csv=p=0", film, NULL);
  assert_contains (facts, "vp9,65,37,1310\n21.8");
}

/* Each encoder is tried by switching the others off. */
static void
test_mp4 (void)
{
  static const char *const ranks[] = { "openh264enc:NONE", "x264enc:NONE",
                                       "x264enc:NONE,openh264enc:NONE" };
  g_autofree char *corpus = fixture_write_month (), *film = bm_test_path ("film.mp4");
  guint n_written = 0;

  for (guint i = 0; i < G_N_ELEMENTS (ranks) && fixture_need ("ffprobe"); i++)
    {
      g_autoptr (BmTestRun) run = NULL;
      g_autofree char *facts = NULL;

      g_setenv ("GST_PLUGIN_FEATURE_RANK", ranks[i], TRUE);
      run = bm_test_cli ("export", corpus, "cyclone", "-o", film, "--size", "129x73", "--duration",
                         "2", NULL);
      g_unsetenv ("GST_PLUGIN_FEATURE_RANK");
      if (run->status != 0 || i == 2)
        {
          assert_contains (run->err, "H.264 encoder. Install");
          continue;
        }
      facts = fixture_run ("ffprobe", "-v", "error", "-count_frames", "-show_entries",
                           "stream=codec_name,width,height,pix_fmt,nb_read_frames", "-of",
                           "csv=p=0", film, NULL);
      assert_contains (facts, "h264,130,74,yuv420p,60");
      n_written++;
    }
  if (n_written == 0)
    g_test_skip ("No H.264 encoder is installed");
}

static void
test_one_event (void)
{
  g_autofree char *corpus = fixture_write_month (), *film = bm_test_path ("event.gif");
  BmScene scene = fixture_mine (corpus, "cyclone");
  g_autoptr (JsonObject) result =
      bm_test_cli_json ("export", corpus, "cyclone", "--event", scene.results[0]->events[1].key,
                        "-o", film, "--size", "64x48", "--duration", "1", NULL);

  g_assert_cmpstr (json_object_get_string_member (result, "start"), ==, "2020-01-19");
  g_assert_cmpstr (json_object_get_string_member (result, "end"), ==, "2020-01-24");
  bm_scene_clear (&scene);
}

int
main (int argc, char **argv)
{
  bm_test_init (&argc, &argv);
  g_test_add_func ("/export/film/plan", test_plan);
  g_test_add_data_func ("/export/film/webm", GINT_TO_POINTER (BM_EXPORT_WEBM), test_every_step);
  g_test_add_data_func ("/export/film/gif", GINT_TO_POINTER (BM_EXPORT_GIF), test_every_step);
  g_test_add_func ("/export/film/mp4", test_mp4);
  g_test_add_func ("/export/film/one-event", test_one_event);
  g_test_add_func ("/export/film/many-steps", test_many_steps);
  return g_test_run ();
}
