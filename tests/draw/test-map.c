/* The map's marks, labels and picking. */

#include "bm-test-scene.h"

#include "stories/bm-stories.h"

#define WIDTH 800
#define HEIGHT 500

static cairo_surface_t *
draw_at (BmRenderer *renderer, BmScene *scene, double time)
{
  scene->time = time;
  return bm_test_draw (bm_map_draw, renderer, scene, WIDTH, HEIGHT);
}

static BmPoint
find (const BmRenderer *renderer, const char *name)
{
  return renderer->map.positions[bm_test_find_place (&renderer->scene, name)];
}

static BmPoint
find_between (const BmRenderer *renderer, const char *a, const char *b)
{
  return bm_box_get_center (
      bm_box_include (bm_box_around (find (renderer, a), 0), find (renderer, b)));
}

static BmPick
pick (BmRenderer *renderer, BmPoint point)
{
  return bm_map_pick (renderer, point.x, point.y);
}

static void
test_dots (void)
{
  g_auto (BmScene) scene = bm_test_scene ("flood", BM_METHOD_LOCAL);
  g_autoptr (BmRenderer) renderer = bm_renderer_new ();
  g_autoptr (cairo_surface_t) image = draw_at (renderer, &scene, 22);
  const BmPalette *palette = renderer->palette;
  BmColor bursting = bm_test_get_pixel (image, find (renderer, "B2"));

  g_assert_cmpfloat (bursting.red - bursting.blue, >, 0.3);
  /* A town without a mention has a small grey dot. */
  g_assert_cmpfloat (
      bm_test_compare_colors (bm_test_get_pixel (image, find (renderer, "F3")), palette->sea), >,
      0.1);
  g_assert_cmpuint (renderer->map.dots->len, ==, 4);
  g_assert_cmpint (pick (renderer, find (renderer, "F4")).place, ==,
                   bm_test_find_place (&scene, "F4"));
  g_assert_cmpint (pick (renderer, find_between (renderer, "E1", "F2")).place, ==, BM_NONE);
}

static void
test_window_fades (void)
{
  static const double times[] = { 19, 19.3, 19.7, 20, 24, 24.5, 25 };
  g_auto (BmScene) scene = bm_test_scene ("flood", BM_METHOD_LOCAL);
  g_autoptr (BmRenderer) renderer = bm_renderer_new ();
  double tints[G_N_ELEMENTS (times)], radii[G_N_ELEMENTS (times)];

  for (guint i = 0; i < G_N_ELEMENTS (times); i++)
    {
      g_autoptr (cairo_surface_t) image = draw_at (renderer, &scene, times[i]);
      BmPoint inside = find_between (renderer, "B2", "C3");

      tints[i] = bm_test_compare_colors (bm_test_get_pixel (image, inside), renderer->palette->sea);
      radii[i] =
          renderer->map.dots->len > 0 ? g_array_index (renderer->map.dots, BmDot, 0).radius : 0;
      g_assert_cmpint (pick (renderer, inside).event, ==,
                       times[i] > 19.5 && times[i] < 24.5 ? 0 : BM_NONE);
    }
  g_assert_true (tints[0] < 0.005 && tints[0] < tints[1] && tints[1] < tints[2]
                 && tints[2] < tints[3]);
  g_assert_true (tints[3] == tints[4] && tints[4] > tints[5] && tints[6] < 0.005);
  g_assert_true (radii[0] == 0 && radii[1] > 0 && radii[1] < radii[2] && radii[2] < radii[3]);
}

static void
test_clique (void)
{
  g_auto (BmScene) scene = bm_test_scene ("comet", BM_METHOD_COMB);
  g_autoptr (BmRenderer) renderer = bm_renderer_new ();
  g_autoptr (cairo_surface_t) before = draw_at (renderer, &scene, 5),
                              during = draw_at (renderer, &scene, 11);
  const BmPalette *palette = renderer->palette;
  BmPoint other = find (renderer, "F3");

  g_assert_cmpfloat (bm_test_compare_colors (bm_test_get_pixel (during, find (renderer, "A1")),
                                             bm_map_get_tint (renderer, 0)),
                     <, 0.15);
  g_assert_cmpfloat (bm_test_compare_colors (bm_test_get_pixel (during, find (renderer, "D4")),
                                             bm_map_get_tint (renderer, 0)),
                     <, 0.15);
  g_assert_cmpfloat (
      bm_test_compare_colors (bm_test_get_pixel (during, other), palette->sea), <,
      0.5 * bm_test_compare_colors (bm_test_get_pixel (before, other), palette->sea));
  g_assert_cmpint (pick (renderer, find (renderer, "F1")).event, ==, 0);
  g_assert_cmpint (pick (renderer, other).event, ==, BM_NONE);
}

static void
test_comparison (void)
{
  g_auto (BmScene) scene = bm_test_scene ("flood,fire", BM_METHOD_LOCAL);
  g_autoptr (BmRenderer) renderer = bm_renderer_new ();
  g_autoptr (cairo_surface_t) image = draw_at (renderer, &scene, 23);
  BmPoint fire = find (renderer, "E4");

  g_assert_cmpfloat (bm_test_compare_colors (bm_test_get_pixel (image, find (renderer, "B2")),
                                             bm_style_get_query_color (&scene.style, 0)),
                     <, 0.15);
  g_assert_cmpfloat (bm_test_compare_colors (bm_test_get_pixel (image, fire),
                                             bm_style_get_query_color (&scene.style, 1)),
                     <, 0.15);
  /* The window of a single place is wider than its dot. */
  fire.x += 14;
  g_assert_cmpuint (pick (renderer, fire).result, ==, 1);
  g_assert_cmpint (pick (renderer, fire).event, ==, 0);
}

static void
test_outlier (void)
{
  g_auto (BmScene) scene = bm_test_scene ("typhoon", BM_METHOD_LOCAL);
  g_autoptr (BmRenderer) renderer = bm_renderer_new ();
  guint town = bm_test_find_place (&scene, "F2");
  BmPick hit;

  cairo_surface_destroy (draw_at (renderer, &scene, 41));
  g_assert_cmpfloat (find (renderer, "F1").x - find (renderer, "A1").x, >, 0.75 * WIDTH);
  g_assert_cmpuint (renderer->map.n_insets, ==, 1);
  g_assert_true (bm_box_contains (renderer->map.insets[0].box, find (renderer, "Far Isle")));
  hit = pick (renderer, find (renderer, "Far Isle"));
  g_assert_cmpint (hit.place, ==, bm_test_find_place (&scene, "Far Isle"));
  g_assert_cmpint (hit.event, ==, 0);
  g_assert_nonnull (bm_test_find_label (renderer, "Far Isle"));

  /* From close by elsewhere, a pointer at the western edge leads to it. */
  scene.camera = bm_camera_fit_places (scene.cube, &town, 1);
  cairo_surface_destroy (draw_at (renderer, &scene, 41));
  g_assert_nonnull (bm_test_find_label (renderer, "Far Isle"));
  g_assert_cmpfloat (g_array_index (renderer->map.anchors, BmAnchor, 0).point.x, <, 50);
  g_assert_cmpint (pick (renderer, g_array_index (renderer->map.anchors, BmAnchor, 0).point).event,
                   ==, 0);
}

static void
check_labels (const BmRenderer *renderer)
{
  const GArray *labels = renderer->map.labels;

  g_assert_cmpuint (labels->len, >, 2);
  for (guint i = 0; i < labels->len; i++)
    {
      const BmMapLabel *a = &g_array_index (labels, BmMapLabel, i);

      g_assert_false (bm_box_overlaps (a->box, renderer->map.legend));
      g_assert_false (bm_box_overlaps (a->box, bm_map_get_buttons (renderer)));
      g_assert_true (a->box.x0 >= 0 && a->box.y0 >= 0 && a->box.x1 <= renderer->map.pane.view.width
                     && a->box.y1 <= renderer->map.pane.view.height);
      /* No name is there for only a moment. */
      g_assert_true (a->episode != NULL || a->last - a->first >= 3);
      for (guint j = 0; j < i; j++)
        {
          const BmMapLabel *b = &g_array_index (labels, BmMapLabel, j);

          for (int tenth = 0; tenth < 10 * BM_TEST_N_DAYS && bm_box_overlaps (a->box, b->box);
               tenth++)
            g_assert_cmpfloat (
                bm_label_get_alpha (a, tenth / 10.0) * bm_label_get_alpha (b, tenth / 10.0), ==, 0);
        }
    }
}

static void
test_labels (void)
{
  static const BmMethod methods[] = { BM_METHOD_LOCAL, BM_METHOD_COMB };
  g_autoptr (BmRenderer) renderer = bm_renderer_new ();

  for (guint i = 0; i < G_N_ELEMENTS (methods); i++)
    {
      g_auto (BmScene) scene = bm_test_scene ("flood,fire,comet,typhoon", methods[i]);

      for (int width = 300; width < 1200; width += 137)
        {
          scene.place = width % 24;
          scene.buttons = (BmPoint){ 0.2 * width, 120 };
          cairo_surface_destroy (
              bm_test_draw (bm_map_draw, renderer, &scene, width, 150 + width / 2));
          check_labels (renderer);
        }
    }
}

static void
test_still_names (void)
{
  g_auto (BmScene) scene = bm_test_scene ("market", BM_METHOD_LOCAL);
  g_autoptr (BmRenderer) renderer = bm_renderer_new ();
  guint n_playing;

  cairo_surface_destroy (bm_test_draw (bm_map_draw, renderer, &scene, 500, 350));
  n_playing = renderer->map.labels->len;
  scene.still = TRUE;
  cairo_surface_destroy (bm_test_draw (bm_map_draw, renderer, &scene, 500, 350));
  g_assert_cmpuint (renderer->map.labels->len, >, n_playing);
}

static void
test_names_keep_off_dots (void)
{
  g_auto (BmScene) scene = bm_test_scene ("market", BM_METHOD_LOCAL);
  g_autoptr (BmRenderer) renderer = bm_renderer_new ();
  guint n_names = 0;

  scene.still = TRUE;
  for (int step = 0; step < BM_TEST_N_DAYS; step += 7)
    {
      scene.time = step;
      cairo_surface_destroy (bm_test_draw (bm_map_draw, renderer, &scene, 400, 300));
      for (guint i = 0; i < renderer->map.labels->len; i++)
        {
          const BmMapLabel *label = &g_array_index (renderer->map.labels, BmMapLabel, i);
          BmBox letters = bm_box_grow (label->box, -3);

          if (label->font.bold || bm_label_get_alpha (label, step) == 0)
            continue;
          n_names++;
          for (guint j = 0; j < renderer->map.dots->len; j++)
            {
              const BmDot *dot = &g_array_index (renderer->map.dots, BmDot, j);

              g_assert_true (
                  (int) dot->place == label->place
                  || !bm_box_overlaps (letters, bm_box_around (dot->center, dot->radius / 2)));
            }
        }
    }
  g_assert_cmpuint (n_names, >, 10);
}

/* Whatever a renderer drew before, it draws what a new one would. */
static void
test_caches (void)
{
  g_auto (BmScene) scene = bm_test_scene ("flood,fire", BM_METHOD_LOCAL);
  g_autoptr (BmOutlines) outlines = bm_outlines_new (scene.cube->layout, BM_DETAIL_COARSE);
  g_autoptr (BmRenderer) used = bm_renderer_new ();
  g_autoptr (cairo_surface_t) previous = draw_at (used, &scene, 22);
  BmScene changed = scene;

  for (int change = 0; change < 11; change++)
    {
      g_autoptr (BmRenderer) fresh = bm_renderer_new ();
      g_autoptr (cairo_surface_t) expected = NULL, image = NULL;

      changed.outlines = outlines;
      changed.style.dark = change >= 1;
      changed.event = change >= 2 ? 0 : BM_NONE;
      changed.place = change >= 3 ? 3 : BM_NONE;
      changed.results[1] = change >= 4 ? NULL : scene.results[1];
      changed.camera = change >= 5
                           ? bm_camera_zoom (scene.camera, scene.cube, WIDTH, HEIGHT, 1.5, 200, 200)
                           : scene.camera;
      changed.view = change >= 8 ? change - 7 : BM_VIEW_MOMENT;
      changed.style.scale = change >= 6 ? 1.5 : 0;
      image = draw_at (used, &changed, change >= 7 ? 24.4 : 22);
      expected = draw_at (fresh, &changed, changed.time);
      g_assert_cmpuint (bm_test_count_differences (image, expected, 0), ==, 0);
      g_assert_cmpuint (bm_test_count_differences (image, previous, 0), >, 0);
      cairo_surface_destroy (previous);
      previous = g_steal_pointer (&image);
    }
}

static void
test_stories (void)
{
  g_auto (BmScene) scene = bm_test_scene ("", BM_METHOD_LOCAL);
  g_autoptr (BmRenderer) renderer = bm_renderer_new ();
  BmStoryFocus focus = bm_story_focus_default ();
  const BmEvent *story;

  scene.results[0] = bm_stories_discover (scene.cube, &scene.cube->settings, &focus, NULL, NULL);
  g_assert_cmpuint (scene.results[0]->n_events, >, 1);
  story = &scene.results[0]->events[0];
  cairo_surface_destroy (draw_at (renderer, &scene, story->peak));
  g_assert_nonnull (bm_test_find_label (renderer, story->label));
  g_assert_cmpint (pick (renderer, renderer->map.positions[story->bursty[0]]).event, ==, 0);

  /* Once chosen, it has a dot where it has documents in the step, and no other story has any. */
  scene.event = 0;
  for (guint step = 0; step < BM_TEST_N_DAYS; step++)
    {
      guint n_lit = 0;

      cairo_surface_destroy (draw_at (renderer, &scene, step));
      for (guint place = 0; place < scene.cube->n_places; place++)
        n_lit += bm_events_count (scene.results[0], 0, (int) place, step, step).observed > 0;
      g_assert_cmpuint (renderer->map.dots->len, ==, n_lit);
      g_assert_cmpuint (renderer->episodes->len, ==, 1);
    }
  g_assert_null (bm_test_find_label (renderer, story->label));
}

static void
test_morph (void)
{
  g_auto (BmScene) scene = bm_test_scene ("", BM_METHOD_LOCAL);
  g_autoptr (BmRenderer) renderer = bm_renderer_new ();
  BmSettings settings = scene.cube->settings;
  guint place = bm_test_find_place (&scene, "C2");
  BmPoint from, to;

  settings.projection = BM_PROJECTION_MDS;
  scene.former_cube = bm_cube_new (scene.cube->corpus, &settings, NULL, NULL);
  scene.camera = (BmCamera){ 0, 0, 400, 200 };
  from = bm_camera_project (scene.camera, scene.cube, WIDTH, HEIGHT,
                            bm_layout_get_points (scene.former_cube->layout)[place]);
  to = bm_camera_project (scene.camera, scene.cube, WIDTH, HEIGHT,
                          bm_layout_get_points (scene.cube->layout)[place]);
  g_assert_cmpfloat (fabs (from.x - to.x), >, 1);
  for (int half = 0; half <= 2; half++)
    {
      scene.morph = half / 2.0;
      cairo_surface_destroy (draw_at (renderer, &scene, 0));
      g_assert_cmpfloat_with_epsilon (find (renderer, "C2").x,
                                      from.x + (to.x - from.x) * scene.morph, 1e-6);
    }
}

static void
test_odd_scenes (void)
{
  g_auto (BmScene) scene = bm_test_scene ("absent", BM_METHOD_LOCAL);
  g_autoptr (BmRenderer) renderer = bm_renderer_new ();
  BmScene empty = bm_scene_default ();
  g_autoptr (cairo_surface_t) image = draw_at (renderer, &empty, 3);

  g_assert_cmpfloat (
      bm_test_compare_colors (bm_test_get_pixel (image, (BmPoint){ 9, 9 }), renderer->palette->sea),
      <, 0.01);
  g_assert_cmpint (bm_map_pick (renderer, 9, 9).place, ==, BM_NONE);

  scene.event = scene.place = scene.hovered_place = 1000;
  scene.time = NAN;
  for (int size = 1; size < 200; size *= 3)
    {
      cairo_surface_destroy (bm_test_draw (bm_map_draw, renderer, &scene, size, size));
      cairo_surface_destroy (bm_test_draw (bm_chart_draw, renderer, &scene, size, size));
      scene.time = 1e12;
    }
}

static void
test_sentences (void)
{
  g_auto (BmScene) scene = bm_test_scene ("fire", BM_METHOD_LOCAL);
  g_autofree char *quiet = bm_scene_describe (&scene), *burning = NULL, *place = NULL,
                  *silent = NULL;

  scene.time = 22;
  burning = bm_scene_describe (&scene);
  place = bm_scene_describe_place (&scene, bm_test_find_place (&scene, "E4"));
  silent = bm_scene_describe_place (&scene, bm_test_find_place (&scene, "F4"));
  g_assert_nonnull (strstr (quiet, "Nothing stands out"));
  g_assert_nonnull (strstr (burning, "fire, in E4"));
  g_assert_true (g_str_has_prefix (place, "E4\n28 Dec 2021\n3 articles"));
  g_assert_cmpstr (silent, ==, "F4\n28 Dec 2021\n0 articles on any subject");
}

int
main (int argc, char **argv)
{
  bm_test_init (&argc, &argv);
  g_test_add_func ("/map/dots", test_dots);
  g_test_add_func ("/map/window-fades", test_window_fades);
  g_test_add_func ("/map/clique", test_clique);
  g_test_add_func ("/map/comparison", test_comparison);
  g_test_add_func ("/map/outlier", test_outlier);
  g_test_add_func ("/map/labels", test_labels);
  g_test_add_func ("/map/still-names", test_still_names);
  g_test_add_func ("/map/names-keep-off-dots", test_names_keep_off_dots);
  g_test_add_func ("/map/caches", test_caches);
  g_test_add_func ("/map/stories", test_stories);
  g_test_add_func ("/map/morph", test_morph);
  g_test_add_func ("/map/odd-scenes", test_odd_scenes);
  g_test_add_func ("/map/sentences", test_sentences);
  return g_test_run ();
}
