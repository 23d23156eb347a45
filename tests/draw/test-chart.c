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
  double middle = bm_box_get_center (renderer->chart.plot).y;
  double lane = bm_box_get_center (g_array_index (renderer->chart.bars, BmBar, 0).box).y;

  for (int step = 1; step < BM_TEST_N_DAYS; step++)
    {
      double x = bm_chart_locate (renderer, step);
      gboolean flooded = step >= 20 && step <= 24;

      g_assert_cmpfloat_with_epsilon (bm_chart_get_time (renderer, x), step, 1e-9);
      g_assert_cmpint (bm_chart_pick (renderer, x, lane).event, ==, flooded ? 0 : BM_NONE);
      g_assert_cmpint (bm_chart_pick (renderer, x, middle).event, ==, BM_NONE);
      g_assert_cmpfloat (bm_test_compare_colors (bm_test_get_pixel (image, (BmPoint){ x, middle }),
                                                 flooded ? renderer->palette->mentions
                                                         : renderer->palette->volume),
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
  g_test_add_func ("/chart/axis", test_axis);
  return g_test_run ();
}
