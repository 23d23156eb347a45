/* Shaded areas, the four views, annotations, and the picture as data. */

#include "bm-test-scene.h"

#include "draw/bm-ground-private.h"

#define WIDTH 900
#define HEIGHT 600

/* Well inside each country, and clear of its dot, its name and any leader line. */
static const BmLatLon spain = { 38.3, -4.5 }, france = { 48.7, 3.6 }, germany = { 52.8, 11.5 },
                      poland = { 53.5, 18 }, austria = { 47.6, 14.5 };

static cairo_surface_t *
draw (BmRenderer *renderer, const BmScene *scene)
{
  return bm_test_draw (bm_map_draw, renderer, scene, WIDTH, HEIGHT);
}

static BmPoint
project (const BmRenderer *renderer, BmLatLon position)
{
  return bm_viewport_project (&renderer->map.pane.view,
                              bm_layout_project (renderer->scene.cube->layout, position));
}

static gboolean
has_color (cairo_surface_t *image, const BmRenderer *renderer, BmLatLon position, BmColor color)
{
  return bm_test_compare_colors (bm_test_get_pixel (image, project (renderer, position)), color)
         < 0.01;
}

static gboolean
shows (const BmScene *scene, const char *words)
{
  g_autoptr (BmRenderer) renderer = bm_renderer_new ();
  g_autoptr (GString) texts = g_string_new (NULL);
  g_autoptr (cairo_t) cr = bm_test_collect_text (renderer, texts);

  bm_map_draw (renderer, scene, cr, WIDTH, HEIGHT);
  return strstr (texts->str, words) != NULL;
}

static void
test_levels (void)
{
  g_assert_cmpuint (bm_measure_level (1, 0.01), ==, 0);
  g_assert_cmpuint (bm_measure_level (14, 10), ==, 0);
  for (guint level = 1; level <= BM_N_EXCESS_LEVELS; level++)
    {
      g_assert_cmpuint (bm_measure_level (8 * bm_level_get_ratio (level), 8), ==, level);
      g_assert_cmpuint (bm_measure_level (8 * bm_level_get_ratio (level) - 1, 8), ==, level - 1);
    }
}

static void
test_moment (void)
{
  g_auto (BmScene) scene = bm_test_scene_of_countries ("strike", BM_METHOD_LOCAL);
  g_autoptr (BmRenderer) renderer = bm_renderer_new ();
  g_autoptr (cairo_surface_t) image = NULL;
  g_autoptr (GArray) boxed = NULL;
  BmPoint point;

  scene.time = 23;
  scene.still = TRUE;
  image = draw (renderer, &scene);
  g_assert_true (has_color (image, renderer, france, bm_map_get_level_color (renderer, 3)));
  g_assert_true (has_color (image, renderer, spain, bm_map_get_level_color (renderer, 2)));
  g_assert_true (has_color (image, renderer, poland, renderer->palette->land));
  g_assert_true (has_color (image, renderer, austria, renderer->palette->other_land));
  g_assert_true (shows (&scene, "\n5×\n") && shows (&scene, "\nFrance\n")
                 && shows (&scene, "\nSpain\n"));

  point = project (renderer, france);
  g_assert_cmpint (bm_map_pick (renderer, point.x, point.y).place, ==,
                   bm_test_find_place (&scene, "France"));
  g_assert_cmpint (bm_map_pick (renderer, point.x, point.y).event, ==, 0);
  g_assert_cmpfloat_with_epsilon (bm_map_unproject (renderer, point.x, point.y).y, france.lat,
                                  1e-6);
  boxed = bm_map_pick_places (renderer, point.x + 30, point.y, 0, HEIGHT);
  g_assert_cmpuint (boxed->len, ==, 2);

  g_assert_true (bm_map_get_anchor (renderer, bm_renderer_get_episode (renderer, 0))->framed);
  scene.no_frames = TRUE;
  cairo_surface_destroy (draw (renderer, &scene));
  g_assert_false (bm_map_get_anchor (renderer, bm_renderer_get_episode (renderer, 0))->framed);
}

/* From the second frame on, areas are painted from stamps. */
static void
test_playing_draws_the_same (void)
{
  g_auto (BmScene) scene = bm_test_scene_of_countries ("strike", BM_METHOD_LOCAL);
  g_autoptr (BmRenderer) used = bm_renderer_new ();

  for (int frame = 0; frame < 6; frame++)
    {
      g_autoptr (BmRenderer) fresh = bm_renderer_new ();
      g_autoptr (cairo_surface_t) image = NULL, expected = NULL;

      scene.time = 21.3 + 0.9 * frame;
      if (frame == 3)
        scene.camera = bm_camera_zoom (scene.camera, scene.cube, WIDTH, HEIGHT, 2, 200, 300);
      image = draw (used, &scene);
      expected = draw (fresh, &scene);
      g_assert_true ((used->map.pane.stamps != NULL) == (frame % 3 != 0));
      g_assert_cmpuint (bm_test_count_differences (image, expected, 0), ==, 0);
    }
}

static void
test_summary (void)
{
  g_auto (BmScene) scene = bm_test_scene_of_countries ("strike", BM_METHOD_LOCAL);
  g_autoptr (BmRenderer) renderer = bm_renderer_new ();
  g_autoptr (cairo_surface_t) image = NULL;
  g_autofree char *tooltip = NULL;
  guint place = bm_test_find_place (&scene, "France");

  scene.view = BM_VIEW_SUMMARY;
  image = draw (renderer, &scene);
  g_assert_true (has_color (image, renderer, france, bm_map_get_tint (renderer, 0)));
  g_assert_cmpfloat (renderer->map.looks[place].counts[0], ==, 42);
  g_assert_nonnull (strstr (bm_test_find_label (renderer, "France")->detail, "2022"));
  g_assert_true (shows (&scene, "Not shown: 9 articles without a place"));

  scene.has_period = TRUE;
  scene.period = (BmSteps){ 10, 23 };
  cairo_surface_destroy (draw (renderer, &scene));
  g_assert_cmpfloat (renderer->map.looks[place].counts[0], ==, 14);
  tooltip = bm_scene_describe_place (&scene, place);
  g_assert_nonnull (strstr (tooltip, "\n14 articles where"));
  g_assert_nonnull (strstr (tooltip, "\n112 articles on any subject"));

  /* Without events, it shows all articles. */
  bm_events_unref (scene.results[0]);
  scene.results[0] = bm_events_new_for_all (scene.cube);
  cairo_surface_destroy (draw (renderer, &scene));
  g_assert_cmpfloat (renderer->map.looks[place].counts[0], ==, 112);
}

static void
test_spread (void)
{
  g_auto (BmScene) scene = bm_test_scene_of_countries ("strike", BM_METHOD_LOCAL);
  g_autoptr (BmRenderer) renderer = bm_renderer_new ();
  g_autoptr (cairo_surface_t) image = NULL;

  scene.view = BM_VIEW_SPREAD;
  image = draw (renderer, &scene);
  g_assert_cmpuint (renderer->digest.arrivals.n_classes, ==, 3);
  g_assert_true (has_color (image, renderer, spain, bm_map_get_arrival_color (renderer, 0)));
  g_assert_true (has_color (image, renderer, france, bm_map_get_arrival_color (renderer, 1)));
  g_assert_true (has_color (image, renderer, germany, bm_map_get_arrival_color (renderer, 2)));
  g_assert_true (has_color (image, renderer, poland, renderer->palette->land));
  g_assert_cmpstr (bm_test_find_label (renderer, "Spain")->detail, ==, "First, on 26 Dec 2021");
  g_assert_true (shows (&scene, "\n26 Dec\n28 Dec\n30 Dec\n"));
}

/* For any size and period, the panels tile the period, and their counts add up to its own. */
static void
test_panels (void)
{
  g_auto (BmScene) scene = bm_test_scene_of_countries ("strike", BM_METHOD_LOCAL);
  g_autoptr (BmRenderer) renderer = bm_renderer_new ();
  guint place = bm_test_find_place (&scene, "France");

  scene.view = BM_VIEW_PANELS;
  scene.has_period = TRUE;
  for (int round = 0; round < 12; round++)
    {
      guint first = g_test_rand_int_range (0, 26), next = first;
      double sum = 0, largest = 0;

      scene.period = (BmSteps){ first, first + g_test_rand_int_range (0, 30) };
      cairo_surface_destroy (bm_test_draw (bm_map_draw, renderer, &scene,
                                           g_test_rand_int_range (200, 1400),
                                           g_test_rand_int_range (200, 900)));
      g_assert_cmpuint (renderer->map.n_panels, >=, MIN (4, scene.period.last - first + 1));
      for (guint i = 0; i < renderer->map.n_panels; i++)
        {
          const BmShading *panel = &renderer->digest.shadings[i];

          g_assert_true (panel->steps.first == next && panel->steps.last >= next);
          g_assert_true (
              i == 0 || !bm_box_overlaps (renderer->map.panels[i], renderer->map.panels[i - 1]));
          next = panel->steps.last + 1;
          sum += panel->looks[place].counts[0];
          for (guint other = 0; other < renderer->digest.n_places; other++)
            largest = MAX (largest, panel->looks[other].counts[0]);
        }
      g_assert_cmpuint (next, ==, scene.period.last + 1);
      g_assert_cmpfloat (sum, ==, bm_sum_place (scene.results[0]->observed, place, scene.period));
      g_assert_cmpfloat (renderer->digest.largest, ==, largest);
    }
}

static void
test_camera_holds_whole_areas (void)
{
  g_auto (BmScene) scene = bm_test_scene_of_countries ("strike", BM_METHOD_LOCAL);
  BmCamera camera;

  scene.event = 0;
  camera = bm_scene_fit_camera (&scene);
  g_assert_true (bm_camera_shows (camera, (BmPoint){ -9, 43 })
                 && bm_camera_shows (camera, (BmPoint){ 10, 54.5 }));
  g_assert_false (bm_camera_shows (camera, (BmPoint){ 25, 46 }));
}

static void
test_ground_matches_outlines (void)
{
  g_auto (BmScene) scene = bm_test_scene_of_countries ("strike", BM_METHOD_LOCAL);
  g_autoptr (BmRenderer) renderer = bm_renderer_new ();
  g_autoptr (GRand) random = g_rand_new_with_seed (17);
  guint n_lit = 0;

  scene.time = 24;
  scene.still = TRUE;
  for (int round = 0; round < 5; round++)
    {
      BmGround *ground;

      scene.camera =
          (BmCamera){ g_rand_double_range (random, -8, 12), g_rand_double_range (random, 38, 52),
                      6 + 8 * round, 4 + 5 * round };
      cairo_surface_destroy (draw (renderer, &scene));
      ground = bm_ground_new (renderer);
      for (int i = 0; i < 1000; i++)
        {
          int column = g_rand_int_range (random, 0, ground->n_columns),
              row = g_rand_int_range (random, 0, ground->n_rows), expected = BM_NONE;
          BmPoint point = { (column + 0.5) * ground->cell, (row + 0.5) * ground->cell };

          for (guint place = 0; place < renderer->digest.n_places; place++)
            if (bm_map_pane_area_holds (&renderer->map.pane, place, point))
              expected = renderer->map.looks[place].lit > 0 ? (int) place
                         : expected >= 0                    ? expected
                                                            : BM_GROUND_UNLIT;
          g_assert_cmpint (ground->places[row * ground->n_columns + column], ==, expected);
          n_lit += expected >= 0;
        }
      bm_ground_free (ground);
    }
  g_assert_cmpuint (n_lit, >, 500);
}

static void
test_names_on_areas (void)
{
  g_auto (BmScene) scene = bm_test_scene_of_countries ("strike", BM_METHOD_LOCAL);
  g_autoptr (BmRenderer) renderer = bm_renderer_new ();
  guint place = bm_test_find_place (&scene, "France");
  const BmMapLabel *label;

  scene.time = 23;
  scene.still = TRUE;
  /* Brittany and the Loire, without the dot of France. */
  scene.camera = (BmCamera){ -2.5, 47.5, 6, 4 };
  cairo_surface_destroy (draw (renderer, &scene));
  g_assert_false (bm_map_is_in_view (renderer, place));
  label = &g_array_index (renderer->map.labels, BmMapLabel, renderer->map.labels->len - 1);
  g_assert_cmpstr (label->title, ==, "France");
  g_assert_true (label->inside);
  g_assert_true (
      bm_map_pane_area_holds (&renderer->map.pane, place, bm_box_get_center (label->box)));
}

/* A map of a few towns has no coast to tell its size by. */
static void
test_scale_bar (void)
{
  g_auto (BmScene) scene = bm_test_scene ("", BM_METHOD_LOCAL);
  g_autoptr (BmRenderer) renderer = bm_renderer_new ();

  scene.cube->settings.projection = BM_PROJECTION_MDS;
  g_assert_false (shows (&scene, " km\n"));
  /* A degree of latitude is 111.2 km, and here 300 pixels. */
  scene.camera = (BmCamera){ -100, 40, 3, 2 };
  g_assert_true (shows (&scene, "\n20 km\n"));
  cairo_surface_destroy (draw (renderer, &scene));
  g_assert_cmpfloat_with_epsilon (renderer->map.scale_bar.x1 - renderer->map.scale_bar.x0, 54, 0.1);
}

static void
annotate (BmScene *scene, BmAnnotation annotation)
{
  g_autoptr (BmAnnotations) old = scene->annotations;

  scene->annotations = bm_annotations_with (old, &annotation);
}

static void
test_annotations (void)
{
  g_auto (BmScene) scene = bm_test_scene_of_countries ("strike", BM_METHOD_LOCAL);
  g_autoptr (BmRenderer) renderer = bm_renderer_new ();
  BmAnnotation picked;
  BmPoint before, after;

  scene.time = 23;
  scene.still = TRUE;
  cairo_surface_destroy (draw (renderer, &scene));
  before = bm_box_get_center (bm_test_find_label (renderer, "Spain")->box);
  g_assert_true (bm_map_pick_label (renderer, before.x, before.y, &picked));
  g_assert_cmpstr (picked.id, ==, "place:Spain");
  picked.offset.y -= 80;
  annotate (&scene, picked);
  cairo_surface_destroy (draw (renderer, &scene));
  after = bm_box_get_center (bm_test_find_label (renderer, "Spain")->box);
  g_assert_cmpfloat_with_epsilon (after.x, before.x, 1e-6);
  g_assert_cmpfloat_with_epsilon (after.y, before.y - 80, 1e-6);

  annotate (&scene, (BmAnnotation){ .id = "place:Spain", .hidden = TRUE });
  g_assert_cmpuint (bm_annotations_count (scene.annotations), ==, 1);
  g_assert_false (shows (&scene, "\nSpain\n"));

  annotate (&scene, (BmAnnotation){ .id = "note:1",
                                    .text = "<Ports> shut",
                                    .target = { 5, 43 },
                                    .offset = { 40, 50 } });
  cairo_surface_destroy (draw (renderer, &scene));
  after = project (renderer, (BmLatLon){ 43, 5 });
  g_assert_true (bm_map_pick_label (renderer, after.x + 40, after.y + 50, &picked));
  g_assert_cmpstr (picked.text, ==, "<Ports> shut");
  g_assert_true (shows (&scene, "\n<Ports> shut\n"));
}

static guint
count_labels (BmRenderer *renderer, const char *id, BmBox *last)
{
  g_autoptr (GArray) labels = bm_map_list_labels (renderer);
  guint n = 0;

  for (guint i = 0; i < labels->len; i++)
    if (g_str_equal (g_array_index (labels, BmDrawnLabel, i).annotation.id, id))
      {
        *last = g_array_index (labels, BmDrawnLabel, i).box;
        n++;
      }
  return n;
}

static void
test_annotations_in_panels (void)
{
  g_auto (BmScene) scene = bm_test_scene_of_countries ("strike", BM_METHOD_LOCAL);
  g_autoptr (BmRenderer) renderer = bm_renderer_new ();
  BmAnnotation picked;
  BmBox box = { 0 };

  scene.view = BM_VIEW_PANELS;
  scene.event = 0;
  cairo_surface_destroy (draw (renderer, &scene));
  g_assert_cmpuint (count_labels (renderer, "place:France", &box), >, 1);
  g_assert_false (bm_box_overlaps (box, renderer->map.panels[0]));
  g_assert_true (bm_map_pick_label (renderer, box.x0 + 1, box.y0 + 1, &picked));
  g_assert_cmpstr (picked.id, ==, "place:France");
  picked.hidden = TRUE;
  annotate (&scene, picked);
  cairo_surface_destroy (draw (renderer, &scene));
  g_assert_cmpuint (count_labels (renderer, "place:France", &box), ==, 0);
}

static void
paint_shape (const BmDrawShape *shape, gpointer data)
{
  cairo_t *cr = data;

  cairo_save (cr);
  cairo_rectangle (cr, shape->clip.x, shape->clip.y, shape->clip.width, shape->clip.height);
  cairo_clip (cr);
  if (shape->path != NULL)
    cairo_append_path (cr, shape->path);
  else
    cairo_arc (cr, shape->x, shape->y, shape->radius, 0, 2 * G_PI);
  cairo_set_fill_rule (cr, CAIRO_FILL_RULE_EVEN_ODD);
  cairo_set_line_join (cr, CAIRO_LINE_JOIN_ROUND);
  cairo_set_source_rgba (cr, shape->fill.color.red, shape->fill.color.green, shape->fill.color.blue,
                         shape->fill.alpha);
  cairo_fill_preserve (cr);
  cairo_set_source_rgba (cr, shape->stroke.color.red, shape->stroke.color.green,
                         shape->stroke.color.blue, shape->stroke.alpha);
  cairo_set_line_width (cr, shape->line_width);
  cairo_stroke (cr);
  cairo_restore (cr);
}

static void
paint_text (cairo_t *from, const BmTextRun *run, gpointer data)
{
  double x = run->x, y = run->y;

  cairo_user_to_device (from, &x, &y);
  cairo_move_to (data, x, y);
  cairo_set_source_rgba (data, run->color.red, run->color.green, run->color.blue, run->alpha);
  pango_cairo_show_layout (data, run->layout);
  cairo_new_path (data);
}

/* Painted one layer after another, the shapes are the picture. */
static void
test_shapes (void)
{
  g_auto (BmScene) scene = bm_test_scene_of_countries ("strike", BM_METHOD_LOCAL);
  g_autoptr (BmRenderer) renderer = bm_renderer_new ();

  scene.time = 25;
  for (scene.view = 0; scene.view < BM_N_VIEWS; scene.view++)
    {
      g_autoptr (BmFigure) figure = bm_figure_gather (&scene, NULL, NULL);
      g_autoptr (cairo_surface_t)
          direct = cairo_image_surface_create (CAIRO_FORMAT_RGB24, WIDTH, HEIGHT),
          layered = cairo_image_surface_create (CAIRO_FORMAT_RGB24, WIDTH, HEIGHT),
          unused = cairo_recording_surface_create (CAIRO_CONTENT_COLOR_ALPHA, NULL);
      g_autoptr (cairo_t) direct_cr = cairo_create (direct), layered_cr = cairo_create (layered),
                          cr = cairo_create (unused);
      double x, y, width, height;

      bm_figure_draw (renderer, figure, direct_cr, WIDTH, HEIGHT);
      bm_renderer_set_shape_func (renderer, paint_shape, layered_cr);
      bm_renderer_set_text_func (renderer, paint_text, layered_cr);
      for (guint layer = 0; layer < BM_N_DRAW_LAYERS; layer++)
        {
          bm_renderer_set_layers (renderer, 1u << layer);
          bm_figure_draw (renderer, figure, cr, WIDTH, HEIGHT);
        }
      cairo_recording_surface_ink_extents (unused, &x, &y, &width, &height);
      g_assert_cmpfloat (width * height, ==, 0);
      g_assert_cmpuint (bm_test_count_differences (direct, layered, 0.3), <, WIDTH * HEIGHT / 100);
    }
}

int
main (int argc, char **argv)
{
  bm_test_init (&argc, &argv);
  g_test_add_func ("/views/levels", test_levels);

  g_test_add_func ("/views/moment", test_moment);
  g_test_add_func ("/views/playing-draws-the-same", test_playing_draws_the_same);
  g_test_add_func ("/views/summary", test_summary);
  g_test_add_func ("/views/spread", test_spread);
  g_test_add_func ("/views/panels", test_panels);
  g_test_add_func ("/views/camera-holds-whole-areas", test_camera_holds_whole_areas);
  g_test_add_func ("/views/ground-matches-outlines", test_ground_matches_outlines);
  g_test_add_func ("/views/names-on-areas", test_names_on_areas);
  g_test_add_func ("/views/scale-bar", test_scale_bar);
  g_test_add_func ("/views/annotations", test_annotations);
  g_test_add_func ("/views/annotations-in-panels", test_annotations_in_panels);
  g_test_add_func ("/views/shapes", test_shapes);
  return g_test_run ();
}
