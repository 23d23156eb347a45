/* The time chart and its axis. */

#include "bm-test-scene.h"

#define WIDTH 900
#define HEIGHT 110

static void
test_steps_and_bars (void)
{
  g_auto (BmScene) scene = bm_test_scene ("flood", BM_METHOD_LOCAL);
  g_autoptr (BmRenderer) renderer = bm_renderer_new ();
  g_autoptr (cairo_surface_t) image = bm_test_draw (bm_chart_draw, renderer, &scene, WIDTH, HEIGHT);
  double middle = bm_box_get_center (renderer->chart.plot).y + 4;
  double lane = bm_box_get_center (g_array_index (renderer->chart.bars, BmBar, 0).box).y;

  for (int step = 1; step < BM_TEST_N_DAYS; step++)
    {
      double x = bm_chart_locate (renderer, step);
      gboolean flooded = step >= 20 && step <= 24;

      g_assert_cmpfloat_with_epsilon (bm_chart_get_time (renderer, x), step, 1e-9);
      g_assert_cmpint (bm_chart_pick (renderer, x, lane).event, ==, flooded ? 0 : BM_NONE);
      g_assert_cmpint (bm_chart_pick (renderer, x, middle).event, ==, BM_NONE);
      g_assert_cmpfloat (bm_test_compare_colors (bm_test_get_pixel (image, (BmPoint){ x, middle }),
                                                 flooded ? bm_scene_get_event_color (&scene, 0, 0)
                                                         : renderer->palette->paper),
                         <, 0.01);
    }
  g_assert_cmpfloat (bm_chart_get_time (renderer, -50), ==, 0);
  g_assert_cmpfloat (bm_chart_get_time (renderer, 2 * WIDTH), ==, BM_TEST_N_DAYS - 1);
}

static void
test_weak_and_unfinished (void)
{
  g_auto (BmScene) scene = bm_test_scene ("fire", BM_METHOD_LOCAL);
  g_autoptr (BmRenderer) renderer = bm_renderer_new ();
  g_autoptr (GString) texts = g_string_new (NULL);
  g_autoptr (cairo_t) cr = bm_test_collect_text (renderer, texts);

  scene.cube->last_step_unfinished = TRUE;
  scene.results[0]->has_p_values = TRUE;
  scene.results[0]->events[0].p_value = 0.6;
  scene.time = 23;
  bm_chart_draw (renderer, &scene, cr, WIDTH, HEIGHT);
  g_assert_nonnull (strstr (texts->str, "\nNot yet complete\n"));
  g_assert_nonnull (strstr (texts->str, "\nMay be chance\n"));

  /* It stays off the map until it is chosen. */
  g_assert_false (
      bm_episode_is_showing (bm_renderer_get_episode (renderer, 0), (BmSteps){ 23, 23 }));
  scene.event = 0;
  bm_chart_draw (renderer, &scene, cr, WIDTH, HEIGHT);
  g_assert_true (
      bm_episode_is_showing (bm_renderer_get_episode (renderer, 0), (BmSteps){ 23, 23 }));
}

static void
test_focus (void)
{
  g_auto (BmScene) scene = bm_test_scene ("flood", BM_METHOD_LOCAL);
  g_autoptr (BmRenderer) renderer = bm_renderer_new ();
  g_autoptr (cairo_surface_t) image = NULL;
  BmPoint strip;
  double time;

  cairo_surface_destroy (bm_test_draw (bm_chart_draw, renderer, &scene, WIDTH, HEIGHT));
  g_assert_cmpfloat (renderer->chart.overview.x1, ==, 0);

  scene.has_period = TRUE;
  scene.period = (BmSteps){ 18, 29 };
  scene.time = 22;
  image = bm_test_draw (bm_chart_draw, renderer, &scene, WIDTH, HEIGHT);
  g_assert_cmpfloat (bm_chart_get_time (renderer, 0), ==, 18);
  g_assert_cmpfloat (bm_chart_get_time (renderer, WIDTH), ==, 29);
  g_assert_cmpfloat_with_epsilon (bm_chart_get_time (renderer, bm_chart_get_x (renderer, 21.3)),
                                  21.3, 1e-9);
  strip = bm_box_get_center (renderer->chart.overview);
  g_assert_true (bm_chart_pick_overview (renderer, strip.x, strip.y, &time));
  g_assert_cmpfloat_with_epsilon (time, (BM_TEST_N_DAYS - 1) / 2.0, 1e-9);
  g_assert_false (bm_chart_pick_overview (renderer, strip.x, HEIGHT / 2.0, &time));

  /* The playhead leaves its column whole. */
  g_assert_cmpfloat (
      bm_test_compare_colors (
          bm_test_get_pixel (image, (BmPoint){ bm_chart_get_x (renderer, 22),
                                               bm_box_get_center (renderer->chart.plot).y }),
          bm_scene_get_event_color (&scene, 0, 0)),
      <, 0.01);

  scene.period = (BmSteps){ 40, 50 };
  cairo_surface_destroy (bm_test_draw (bm_chart_draw, renderer, &scene, WIDTH, HEIGHT));
  g_assert_cmpuint (renderer->chart.bars->len, ==, 0);
}

static gboolean
shows (const BmScene *scene, const char *words)
{
  g_autoptr (BmRenderer) renderer = bm_renderer_new ();
  g_autoptr (GString) texts = g_string_new (NULL);
  g_autoptr (cairo_t) cr = bm_test_collect_text (renderer, texts);

  bm_chart_draw (renderer, scene, cr, WIDTH, HEIGHT);
  return strstr (texts->str, words) != NULL;
}

/* At its height "flood" has 12 of a day's 100 articles, and 3 of the 4 in B2. */
static void
test_measures (void)
{
  g_auto (BmScene) scene = bm_test_scene ("flood", BM_METHOD_LOCAL);
  guint place = bm_test_find_place (&scene, "B2");

  g_free (scene.results[0]->events[0].label);
  scene.results[0]->events[0].label = g_strdup ("The Great Flood");
  g_assert_true (shows (&scene, "\nThe Great Flood\n"));
  g_assert_true (shows (&scene, "\nArticles a day\n") && shows (&scene, "\n10\n"));
  scene.share = TRUE;
  g_assert_true (shows (&scene, "\n10%\n"));
  scene.places = g_array_append_val (g_array_new (FALSE, FALSE, sizeof place), place);
  g_assert_true (shows (&scene, "\n50%\n") && shows (&scene, "Share of all articles · B2"));
}

static void
test_axis (void)
{
  static const struct
  {
    BmStep step;
    gint32 n_days, n_hours;
    const char *expected[2];
  } cases[] = {
    { BM_STEP_HOUR, 0, 9, { "\n03:00\n", "\n09:00\n" } },
    { BM_STEP_HOUR, 3, 0, { "\n12:00\n", "8" } },
    { BM_STEP_DAY, 59, 0, { "2021\n", "2022\n" } },
    { BM_STEP_WEEK, 400, 0, { "\nJan 2022\n", "\nMar\n" } },
    { BM_STEP_WEEK, 24 * 365, 0, { "\n2022\n", "\n2044\n" } },
    { BM_STEP_MONTH, 300 * 365, 0, { "\n2050\n", "\n2300\n" } },
  };
  g_auto (BmScene) scene = bm_test_scene ("", BM_METHOD_LOCAL);
  g_autoptr (BmRenderer) renderer = bm_renderer_new ();
  g_autoptr (GString) texts = g_string_new (NULL);
  BmCube original = *scene.cube;

  cairo_surface_destroy (bm_test_draw (bm_chart_draw, renderer, &scene, WIDTH, HEIGHT));
  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (cairo_t) cr = bm_test_collect_text (renderer, texts);
      BmPainter painter = bm_renderer_begin (renderer, cr, WIDTH, HEIGHT);
      gint32 day = bm_timeline_start (&original.timeline, 0).day;
      BmMoment ends[] = { { day, 0, 0 }, { day + cases[i].n_days, 3600 * cases[i].n_hours, 0 } };
      g_auto (GStrv) lines = NULL;

      /* The axis reads nothing of the cube but its timeline. */
      g_assert_true (bm_timeline_init (&scene.cube->timeline, cases[i].step, ends, 2, NULL));
      scene.cube->n_steps = scene.cube->timeline.n_steps;
      renderer->chart.range = (BmSteps){ 0, scene.cube->n_steps - 1 };
      bm_axis_draw (renderer, &painter, WIDTH);
      bm_painter_end (&painter);
      g_test_message ("%s", texts->str);
      lines = g_strsplit (texts->str, "\n", -1);
      g_assert_cmpuint (g_strv_length (lines) - 2, >=, 5);
      g_assert_cmpuint (g_strv_length (lines) - 2, <=, 14);
      g_assert_nonnull (strstr (texts->str, cases[i].expected[0]));
      g_assert_nonnull (strstr (texts->str, cases[i].expected[1]));
    }
  *scene.cube = original;
}

int
main (int argc, char **argv)
{
  bm_test_init (&argc, &argv);
  g_test_add_func ("/chart/steps-and-bars", test_steps_and_bars);
  g_test_add_func ("/chart/weak-and-unfinished", test_weak_and_unfinished);
  g_test_add_func ("/chart/focus", test_focus);
  g_test_add_func ("/chart/measures", test_measures);
  g_test_add_func ("/chart/axis", test_axis);
  return g_test_run ();
}
