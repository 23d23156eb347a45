/* Framing, insets, summaries and spreads, on real countries and regions. */

#include "bm-test-scene.h"

#define STATES                                                                                       \
  "Washington, US;Oregon;Nevada;Arizona;New Mexico;Colorado;Montana;Kansas;Minnesota;Illinois;Ohio;" \
  "Tennessee;Virginia;Maine;Pennsylvania;Utah;Idaho;Iowa;Missouri;Alabama"
#define WORLD "Brazil;Nigeria;India;China;South Africa;Egypt;Mexico;Indonesia;Italy;Poland"

static gboolean
is_framed (const BmScene *scene, BmCamera camera, double lat, double lon)
{
  return bm_camera_shows (camera, bm_layout_project (scene->cube->layout, (BmLatLon){ lat, lon }));
}

static double
get_lit (const BmRenderer *renderer, const char *name)
{
  return renderer->map.looks[bm_test_find_place (&renderer->scene, name)].lit;
}

static double
measure_gap (BmBox box, BmPoint point)
{
  return hypot (point.x - CLAMP (point.x, box.x0, box.x1),
                point.y - CLAMP (point.y, box.y0, box.y1));
}

/* Returns its text, a line each. */
static char *
draw_figure (BmRenderer *renderer, const BmScene *scene, double width, double height, double mm)
{
  g_autoptr (BmFigure) figure = bm_figure_gather (scene, NULL, NULL);
  GString *texts = g_string_new (NULL);
  g_autoptr (cairo_t) cr = bm_test_collect_text (renderer, texts);

  figure->paper_width = mm;
  bm_figure_draw (renderer, figure, cr, width, height);
  bm_renderer_set_text_func (renderer, NULL, NULL);
  return g_string_free (texts, FALSE);
}

static void
test_insets_cut_no_area (void)
{
  static const double sizes[][3] = { { 1004, 1181, 85 }, { 1600, 900, 0 }, { 900, 900, 0 } };
  g_auto (BmScene) scene = bm_test_scene_of_places (
      STATES
      ";California:5:12;Texas:12:12;Florida:20:12;New York, US:26:12;Alaska:34:12;Hawaii:44:12",
      BM_METHOD_LOCAL);

  scene.view = BM_VIEW_SUMMARY;
  for (guint size = 0; size < G_N_ELEMENTS (sizes); size++)
    {
      g_autoptr (BmRenderer) renderer = bm_renderer_new ();

      g_free (draw_figure (renderer, &scene, sizes[size][0], sizes[size][1], sizes[size][2]));
      g_assert_cmpuint (renderer->map.n_insets, ==, 2);
      for (guint i = 0; i < renderer->map.n_insets; i++)
        {
          BmBox box = renderer->map.insets[i].box;

          g_assert_cmpfloat (bm_box_get_center (box).x, <, renderer->map.pane.view.width / 2);
          for (guint place = 0; place < renderer->digest.n_places; place++)
            for (int probe = 0; probe < 100 && renderer->map.inset_of[place] == 0; probe++)
              {
                int column = probe % 10, row = probe / 10;

                g_assert_false (
                    bm_map_pane_area_holds (&renderer->map.pane, place,
                                            (BmPoint){ box.x0 + (box.x1 - box.x0) * column / 9,
                                                       box.y0 + (box.y1 - box.y0) * row / 9 }));
              }
        }
    }
}

/* Oregon borders on California, and Florida is far from both. */
static void
test_summary_colours_one_patch (void)
{
  g_auto (BmScene) scene = bm_test_scene_of_places (
      "Ohio;Texas;Maine;Kansas;Montana;California:20:20;Oregon:20:16;Florida:20:16",
      BM_METHOD_COMB);
  g_autoptr (BmRenderer) renderer = bm_renderer_new ();

  g_assert_cmpuint (scene.results[0]->events[0].n_bursty, ==, 3);
  scene.view = BM_VIEW_SUMMARY;
  g_free (draw_figure (renderer, &scene, 1280, 720, 0));
  g_assert_cmpfloat (get_lit (renderer, "California"), ==, 1);
  g_assert_cmpfloat (get_lit (renderer, "Oregon"), ==, 1);
  g_assert_cmpfloat (get_lit (renderer, "Florida"), ==, 0);
}

/* Both bursts are strongest in Texas. The weaker is named at its second place. */
static void
test_second_event_of_a_place (void)
{
  g_auto (BmScene) scene = bm_test_scene_of_places (
      "Ohio;Maine;Kansas;Montana;Texas:10:32;Nevada:10:16;Texas:40:28;Florida:41:12",
      BM_METHOD_COMB);
  g_autoptr (BmRenderer) renderer = bm_renderer_new ();
  guint texas = bm_test_find_place (&scene, "Texas");

  g_assert_cmpuint (scene.results[0]->events[0].bursty[0], ==, texas);
  g_assert_cmpuint (scene.results[0]->events[1].bursty[0], ==, texas);
  scene.view = BM_VIEW_SUMMARY;
  g_free (draw_figure (renderer, &scene, 1280, 720, 0));
  g_assert_true (bm_renderer_get_episode (renderer, 1)->on_map);
  g_assert_cmpuint (bm_renderer_get_episode (renderer, 1)->places[0], ==,
                    bm_test_find_place (&scene, "Florida"));
  g_assert_cmpuint (bm_renderer_get_episode (renderer, 1)->hue, ==, 1);
}

static void
test_widespread_event_is_listed (void)
{
  g_auto (BmScene) scene = bm_test_scene_of_places (
      "Ohio:10:8;Maine:10:8;Kansas:10:8;Montana:10:8;Utah:10:8;Iowa:10:8;Idaho:10:8;Oregon:10:8;Alabama:10:8;Vermont:10:8;Nevada;Texas:40:16",
      BM_METHOD_COMB);
  g_autoptr (BmRenderer) renderer = bm_renderer_new ();
  g_autofree char *texts = NULL;

  scene.view = BM_VIEW_SUMMARY;
  texts = draw_figure (renderer, &scene, 1280, 720, 0);
  g_assert_nonnull (strstr (texts, "\nWidespread:\n"));
  g_assert_true (bm_renderer_get_episode (renderer, 0)->listed);
  for (guint place = 0; place < renderer->digest.n_places; place++)
    g_assert_cmpfloat (renderer->map.looks[place].lit, ==,
                       place == bm_test_find_place (&scene, "Texas"));
}

static void
test_event_of_neighbours_is_not_listed (void)
{
  g_auto (BmScene) scene = bm_test_scene_of_places (
      WORLD
      ";Canada;Australia;Austria:10:8;Hungary:10:8;Slovakia:10:8;Czechia:10:8;Croatia:10:8;Serbia:10:8;Romania:10:8;Bulgaria:10:8;Slovenia:10:8;Moldova:10:8",
      BM_METHOD_COMB);
  g_autoptr (BmRenderer) renderer = bm_renderer_new ();

  g_assert_cmpuint (scene.results[0]->events[0].n_bursty, ==, 10);
  scene.view = BM_VIEW_SUMMARY;
  g_free (draw_figure (renderer, &scene, 1280, 720, 0));
  g_assert_true (bm_renderer_get_episode (renderer, 0)->on_map);
  g_assert_false (bm_renderer_get_episode (renderer, 0)->listed);
}

/* A name with no leader line is nearer to its own dot than to any other. */
static void
test_names_keep_to_their_dots (void)
{
  g_auto (BmScene) scene = bm_test_scene_of_places (
      STATES
      ";Maryland:20:12;Delaware:20:12;New Jersey:20:12;Connecticut:20:12;Rhode Island:20:12;Vermont:20:12;Massachusetts:20:12",
      BM_METHOD_COMB);
  g_autoptr (BmRenderer) renderer = bm_renderer_new ();
  guint n_checked = 0;

  scene.time = 21;
  for (int width = 700; width <= 1500; width += 200)
    {
      g_free (draw_figure (renderer, &scene, width, 0.7 * width, 0.12 * width));
      for (guint i = 0; i < renderer->map.labels->len; i++)
        {
          const BmMapLabel *label = &g_array_index (renderer->map.labels, BmMapLabel, i);
          double own = measure_gap (label->box, label->target) - label->radius;

          for (guint j = 0;
               j < renderer->map.dots->len && label->episode == NULL && own < 3 * renderer->unit;
               j++)
            {
              const BmDot *dot = &g_array_index (renderer->map.dots, BmDot, j);

              if ((int) dot->place != label->place)
                g_assert_cmpfloat (measure_gap (label->box, dot->center) - dot->radius, >=, own);
              n_checked++;
            }
        }
    }
  g_assert_cmpuint (n_checked, >, 20);
}

/* On a map of the states, Mexico's own point lies outside a view of Texas, and half of it shows. */
static void
test_no_arrow_to_what_shows (void)
{
  g_auto (BmScene) scene = bm_test_scene_of_places (STATES ";Texas;Mexico:40:16", BM_METHOD_LOCAL);
  g_autoptr (BmRenderer) renderer = bm_renderer_new ();

  scene.view = BM_VIEW_SUMMARY;
  for (int lat = 31; lat <= 45; lat += 14)
    {
      BmPoint middle = bm_layout_project (scene.cube->layout, (BmLatLon){ lat, -103 });

      scene.camera = (BmCamera){ middle.x, middle.y, 30, 14 };
      g_free (draw_figure (renderer, &scene, 1280, 720, 0));
      g_assert_false (bm_map_is_in_view (renderer, bm_test_find_place (&scene, "Mexico")));
      g_assert_cmpint (bm_map_get_anchor (renderer, bm_renderer_get_episode (renderer, 0))->beyond,
                       ==, lat == 45);
    }
}

static void
test_small_country_is_seen_close (void)
{
  g_auto (BmScene) scene =
      bm_test_scene_of_places (WORLD ";Canada;Australia;Lebanon:20:20", BM_METHOD_LOCAL);
  BmCamera camera;

  scene.event = 0;
  scene.view = BM_VIEW_SUMMARY;
  camera = bm_scene_fit_camera (&scene);
  g_assert_true (is_framed (&scene, camera, 35, 33.5));
  g_assert_false (is_framed (&scene, camera, 34, 50));
}

static void
test_abroad_is_paler (void)
{
  g_auto (BmScene) scene =
      bm_test_scene_of_places (STATES ";Texas:10:16;Mexico:40:16", BM_METHOD_LOCAL);
  g_autoptr (BmRenderer) renderer = bm_renderer_new ();

  scene.view = BM_VIEW_SUMMARY;
  g_free (draw_figure (renderer, &scene, 1280, 720, 0));
  g_assert_cmpfloat (get_lit (renderer, "Texas"), ==, 1);
  g_assert_cmpfloat (get_lit (renderer, "Mexico"), >, 0);
  g_assert_cmpfloat (get_lit (renderer, "Mexico"), <, 0.5);
}

static void
test_vast_neighbour_is_not_framed (void)
{
  g_auto (BmScene) scene = bm_test_scene_of_places (
      WORLD ";Canada;Australia;Estonia:20:20;Russia:20:16", BM_METHOD_COMB);
  BmCamera camera;

  g_assert_cmpuint (scene.results[0]->events[0].n_bursty, ==, 2);
  scene.event = 0;
  scene.view = BM_VIEW_SUMMARY;
  camera = bm_scene_fit_camera (&scene);
  g_assert_true (is_framed (&scene, camera, 59, 25));
  g_assert_false (is_framed (&scene, camera, 61, 100));
}

static void
test_antarctica_is_not_framed (void)
{
  g_auto (BmScene) scene =
      bm_test_scene_of_places (WORLD ";Canada;Australia;Argentina;Antarctica", BM_METHOD_LOCAL);
  BmCamera camera = bm_camera_fit_corpus (scene.cube);

  g_assert_true (is_framed (&scene, camera, -34, -64));
  g_assert_false (is_framed (&scene, camera, -75, 0));
}

/* The strongest burst is North America's, but Europe had it first, and that with one article.
 */
static void
test_spread_of_a_query (void)
{
  g_auto (BmScene) scene = bm_test_scene_of_places (
      WORLD
      ";Peru;Cuba;United States:22:28;Canada:23:20;Ireland:20:16;Norway:18:1;Australia:25:1;Japan:50:1",
      BM_METHOD_LOCAL);
  g_autoptr (BmRenderer) renderer = bm_renderer_new ();
  g_autofree char *of_query = NULL, *of_burst = NULL;

  scene.view = BM_VIEW_SPREAD;
  of_query = draw_figure (renderer, &scene, 1280, 720, 0);
  g_assert_nonnull (strstr (of_query, "\nCoverage of “strike”\n"));
  g_assert_nonnull (strstr (of_query, "\nThe strike in Norway x18x18\n"));
  g_assert_nonnull (strstr (of_query, "\nFirst covered: Norway, 24 Dec 2021\n"));
  g_assert_nonnull (strstr (of_query, "\n66 articles in 5 places\n"));
  g_assert_cmpfloat (get_lit (renderer, "Australia"), ==, 1);
  g_assert_cmpfloat (get_lit (renderer, "Japan"), ==, 0);
  g_assert_true (is_framed (&scene, renderer->scene.camera, 40, -123));
  g_assert_true (is_framed (&scene, renderer->scene.camera, -28, 153));

  scene.event = 0;
  of_burst = draw_figure (renderer, &scene, 1280, 720, 0);
  g_assert_nonnull (strstr (of_burst, "\nFirst covered: United States, 28 Dec 2021\n"));
  g_assert_cmpfloat (get_lit (renderer, "Ireland"), ==, 0);
}

/* Texas writes about strikes on most days, so its burst is under five times the usual. */
static void
test_spread_of_a_mild_burst (void)
{
  g_auto (BmScene) scene = bm_test_scene_of_places (
      "Ohio:0:240;Maine;Texas:0:240;Texas:30:80;Texas:31:76", BM_METHOD_LOCAL);
  g_autoptr (BmRenderer) renderer = bm_renderer_new ();
  const BmEvent *burst = &scene.results[0]->events[0];

  g_assert_cmpfloat (burst->observed, <, 5 * burst->expected);
  scene.view = BM_VIEW_SPREAD;
  g_free (draw_figure (renderer, &scene, 1280, 720, 0));
  g_assert_cmpfloat (get_lit (renderer, "Texas"), ==, 1);
  g_assert_cmpfloat (get_lit (renderer, "Ohio"), ==, 0);
}

/* At 85 mm, the dots for 1 and for the key's lesser count are both the least. */
static void
test_key_of_the_least_dot (void)
{
  g_auto (BmScene) scene = bm_test_scene_of_places (STATES ";Texas:10:80", BM_METHOD_LOCAL);
  g_autoptr (BmRenderer) renderer = bm_renderer_new ();
  g_autofree char *small = NULL, *large = NULL;

  scene.view = BM_VIEW_SUMMARY;
  small = draw_figure (renderer, &scene, 1004, 1181, 85);
  large = draw_figure (renderer, &scene, 1920, 1080, 0);
  g_assert_nonnull (strstr (small, "\n≤10\n"));
  g_assert_null (strstr (large, "≤"));
}

/* With paper scoring a burst is its rectangle, so that map is the one that was mined. */
static void
test_world_is_drawn_upright (void)
{
  g_auto (BmScene) scene = bm_test_scene_of_places (WORLD ";Canada;Australia", BM_METHOD_LOCAL);
  BmSettings settings = scene.cube->settings;
  g_autoptr (BmCube) paper = NULL;

  settings.scoring = BM_SCORING_PAPER;
  paper = bm_cube_new (scene.cube->source, &settings, NULL, NULL);
  g_assert_true (scene.cube->layout != scene.cube->mined_layout);
  g_assert_true (paper->layout == paper->mined_layout);
  g_assert_cmpmem (bm_layout_get_points (paper->layout), 12 * sizeof (BmPoint),
                   bm_layout_get_points (scene.cube->mined_layout), 12 * sizeof (BmPoint));
}

/* A strip, and a page, of the upper half of a home that is 100 by 60. */
static void
test_spare_room (void)
{
  BmCamera home = { 0, 0, 100, 60 }, upper = { 0, 15, 100, 30 };
  BmViewport strip = bm_viewport_fit_towards (upper, home, 1000, 300),
             page = bm_viewport_fit_towards (upper, home, 1000, 800);

  g_assert_cmpfloat (bm_viewport_project (&strip, (BmPoint){ 0, 15 }).y, ==, 150);
  g_assert_cmpfloat (bm_viewport_project (&page, (BmPoint){ 0, 0 }).y, ==, 400);
}

int
main (int argc, char **argv)
{
  bm_test_init (&argc, &argv);
  g_test_add_func ("/geography/insets-cut-no-area", test_insets_cut_no_area);
  g_test_add_func ("/geography/summary-colours-one-patch", test_summary_colours_one_patch);
  g_test_add_func ("/geography/second-event-of-a-place", test_second_event_of_a_place);
  g_test_add_func ("/geography/widespread-event-is-listed", test_widespread_event_is_listed);
  g_test_add_func ("/geography/event-of-neighbours-is-not-listed",
                   test_event_of_neighbours_is_not_listed);
  g_test_add_func ("/geography/names-keep-to-their-dots", test_names_keep_to_their_dots);
  g_test_add_func ("/geography/no-arrow-to-what-shows", test_no_arrow_to_what_shows);
  g_test_add_func ("/geography/small-country-is-seen-close", test_small_country_is_seen_close);
  g_test_add_func ("/geography/abroad-is-paler", test_abroad_is_paler);
  g_test_add_func ("/geography/vast-neighbour-is-not-framed", test_vast_neighbour_is_not_framed);
  g_test_add_func ("/geography/antarctica-is-not-framed", test_antarctica_is_not_framed);
  g_test_add_func ("/geography/spread-of-a-query", test_spread_of_a_query);
  g_test_add_func ("/geography/spread-of-a-mild-burst", test_spread_of_a_mild_burst);
  g_test_add_func ("/geography/key-of-the-least-dot", test_key_of_the_least_dot);
  g_test_add_func ("/geography/world-is-drawn-upright", test_world_is_drawn_upright);
  g_test_add_func ("/geography/spare-room", test_spare_room);
  return g_test_run ();
}
