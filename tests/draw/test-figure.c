/* A figure's words and layout. */

#include "bm-test-scene.h"

#include "draw/bm-miniatures.h"

static BmFigure *
gather (const char *queries)
{
  g_auto (BmScene) scene = bm_test_scene (queries, BM_METHOD_LOCAL);
  g_autoptr (GError) error = NULL;
  BmFigure *figure = bm_figure_gather (&scene, NULL, &error);

  g_assert_no_error (error);
  return figure;
}

static gboolean
shows (BmFigure *figure, double time, const char *words)
{
  g_autoptr (BmRenderer) renderer = bm_renderer_new ();
  g_autoptr (GString) texts = g_string_new (NULL);
  g_autoptr (cairo_t) cr = bm_test_collect_text (renderer, texts);

  figure->scene.time = time;
  bm_figure_draw (renderer, figure, cr, 1280, 720);
  return strstr (texts->str, words) != NULL;
}

static void
test_words (void)
{
  g_autoptr (BmFigure) figure = gather ("flood,fire");
  g_autoptr (BmFigure) quiet = gather ("nosuchword"), phrase = gather ("\"the flood\"");

  g_assert_cmpstr (quiet->title, ==, "Coverage of “nosuchword”");
  g_assert_cmpstr (phrase->title, ==, "Coverage of “the flood”");
  g_assert_true (shows (figure, 21, "Coverage of “flood” and “fire”"));
  g_assert_true (shows (figure, 21, "Source: towns.csv"));
  g_assert_true (shows (figure, 21, "News of the flood <b>&</b>"));
  g_assert_true (shows (figure, 25, "News of the fire"));
  g_assert_false (shows (figure, 5, "News of"));

  g_clear_pointer (&figure->source, g_free);
  g_clear_pointer (&figure->title, g_free);
  figure->caption = g_strdup ("Mine");
  g_assert_true (shows (figure, 21, "\nMine\n"));
  g_assert_false (shows (figure, 21, "News of"));
  g_assert_true (shows (figure, 21, "Made-up data"));
}

static void
collect_box (cairo_t *cr, const BmTextRun *run, gpointer data)
{

  PangoRectangle ink;
  BmBox box;

  pango_layout_get_pixel_extents (run->layout, &ink, NULL);
  box = (BmBox){ run->x + ink.x, run->y + ink.y, run->x + ink.x + ink.width,
                 run->y + ink.y + ink.height };
  cairo_user_to_device (cr, &box.x0, &box.y0);
  cairo_user_to_device (cr, &box.x1, &box.y1);
  box = bm_box_grow (box, -1);
  g_array_append_val (data, box);
}

static void
check_apart (const GArray *boxes, double width, double height)
{
  for (guint a = 0; a < boxes->len; a++)
    {
      BmBox box = g_array_index (boxes, BmBox, a);

      g_assert_true (box.x0 >= 0 && box.y0 >= 0 && box.x1 <= width && box.y1 <= height);
      for (guint b = 0; b < a; b++)
        g_assert_false (bm_box_overlaps (box, g_array_index (boxes, BmBox, b)));
    }
}

/* At any shape and in any script, no text leaves the page or runs into other text. */
static void
test_text_keeps_apart (void)
{
  static const int sizes[][2] = {
    { 700, 500 }, { 1920, 1080 }, { 1080, 1080 }, { 595, 842 }, { 2000, 500 }
  };
  static const char *const phrases[] = { "A very long line of words. ",
                                         "فيضانات في المدينة القديمة ", "שיטפון בעיר העתיקה ",
                                         "洪水淹没了老城区" };
  g_autoptr (BmFigure) figure = gather ("flood");
  g_autoptr (BmRenderer) renderer = bm_renderer_new ();

  figure->scene.time = 22;
  for (guint i = 0; i < G_N_ELEMENTS (sizes) * G_N_ELEMENTS (phrases); i++)
    {
      const int *size = sizes[i / G_N_ELEMENTS (phrases)];
      const char *phrase = phrases[i % G_N_ELEMENTS (phrases)];
      g_autoptr (cairo_surface_t) surface =
          cairo_recording_surface_create (CAIRO_CONTENT_COLOR, NULL);
      g_autoptr (cairo_t) cr = cairo_create (surface);
      g_autoptr (GArray) boxes = g_array_new (FALSE, FALSE, sizeof (BmBox));

      g_free (figure->title);
      g_free (figure->caption);
      figure->title = g_strconcat (phrase, phrase, phrase, phrase, phrase, NULL);
      figure->caption = g_strconcat (figure->title, figure->title, figure->title, NULL);
      bm_renderer_set_text_func (renderer, collect_box, boxes);
      bm_figure_draw (renderer, figure, cr, size[0], size[1]);

      g_assert_cmpuint (boxes->len, >, 12);
      check_apart (boxes, size[0], size[1]);
    }
}

/* The vectors, played back, are the picture that the screen shows; and so is a dense screen's. */
static void
test_surfaces_agree (void)
{
  g_autoptr (BmFigure) figure = gather ("flood");
  g_autoptr (BmRenderer) renderer = bm_renderer_new ();
  g_autoptr (cairo_surface_t) dense = cairo_image_surface_create (CAIRO_FORMAT_RGB24, 1280, 720);
  g_autoptr (cairo_surface_t) played = cairo_image_surface_create (CAIRO_FORMAT_RGB24, 1280, 720);
  g_autoptr (cairo_surface_t) vectors = cairo_recording_surface_create (CAIRO_CONTENT_COLOR, NULL);
  g_autoptr (cairo_t) dense_cr = NULL, vector_cr = cairo_create (vectors),
                      played_cr = cairo_create (played);
  BmFigureAreas areas = bm_figure_measure (renderer, figure, 640, 360);
  guint place = bm_test_find_place (&figure->scene, "C3");
  BmPoint point = bm_camera_project (figure->scene.camera, figure->scene.cube, areas.map.width,
                                     areas.map.height,
                                     bm_layout_get_points (figure->scene.cube->layout)[place]);

  figure->scene.time = 22;
  cairo_surface_set_device_scale (dense, 2, 2);
  dense_cr = cairo_create (dense);
  bm_figure_draw (renderer, figure, dense_cr, 640, 360);
  g_assert_cmpint (bm_map_pick (renderer, areas.map.x + point.x, areas.map.y + point.y).place, ==,
                   place);

  cairo_scale (vector_cr, 2, 2);
  bm_figure_draw (renderer, figure, vector_cr, 640, 360);
  cairo_set_source_surface (played_cr, vectors, 0, 0);
  cairo_paint (played_cr);
  g_assert_cmpuint (bm_test_count_differences (dense, played, 0.3), <, 1280 * 720 / 100);
}

static void
test_names_keep_their_place_in_sentences (void)
{
  g_autoptr (BmRenderer) renderer = bm_renderer_new ();
  PangoLayout *layout =
      bm_typesetter_set (renderer->type, "بيروت, 9 Mar", (BmFont){ .size = 12, .ours = TRUE })
          ->layout;
  const char *text = pango_layout_get_text (layout);
  PangoRectangle name, day, month;

  pango_layout_index_to_pos (layout, 0, &name);
  pango_layout_index_to_pos (layout, (int) strcspn (text, "9"), &day);
  pango_layout_index_to_pos (layout, (int) strcspn (text, "M"), &month);
  g_assert_cmpint (name.x, <, day.x);
  g_assert_cmpint (day.x, <, month.x);
}

static void
test_locator (void)
{
  static const BmLatLon position = { 48.9, 2.4 };
  g_autoptr (BmLocator) one = bm_locator_new (&position, 1, NULL, NULL),
                        none = bm_locator_new (NULL, 0, NULL, NULL);
  g_autoptr (cairo_surface_t) image = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, 200, 120);
  g_autoptr (cairo_t) cr = cairo_create (image);
  BmStyle style = { 0 };
  const BmPalette *palette = bm_style_get_palette (&style);

  bm_locator_draw (one, &style, cr, 200, 120);
  g_assert_cmpfloat (
      bm_test_compare_colors (bm_test_get_pixel (image, (BmPoint){ 100, 56 }), palette->mentions),
      <, 0.2);
  g_assert_cmpfloat (
      bm_test_compare_colors (bm_test_get_pixel (image, (BmPoint){ 100, 80 }), palette->land), <,
      0.01);
  bm_locator_draw (none, &style, cr, 200, 120);
  g_assert_cmpfloat (
      bm_test_compare_colors (bm_test_get_pixel (image, (BmPoint){ 100, 56 }), palette->mentions),
      >, 0.3);
}

static void
test_caption_follows_what_is_lit (void)
{
  g_auto (BmScene) scene = bm_test_scene_of_countries ("strike", BM_METHOD_LOCAL);
  g_autoptr (BmFigure) figure = bm_figure_gather (&scene, NULL, NULL);

  g_assert_true (shows (figure, 21, "The strike of Spain on day 21"));
  g_assert_true (shows (figure, 21, "\nSpain: 3 articles"));
  g_assert_true (shows (figure, 27, "The strike of France on day 27"));
  g_assert_true (shows (figure, 27, "\nFrance and Germany: "));
  g_assert_true (shows (figure, 27, "Not shown: 3 articles without a place"));
  g_assert_false (shows (figure, 21, "Not shown"));
}

static void
find_smallest (cairo_t *cr, const BmTextRun *run, gpointer data)
{
  double *smallest = data;

  *smallest = MIN (*smallest, pango_units_to_double (pango_font_description_get_size (
                                  pango_layout_get_font_description (run->layout))));
}

static void
test_print (void)
{
  static const double papers[][2] = { { 85, 100 }, { 85, 60 }, { 180, 120 }, { 297, 210 } };
  g_auto (BmScene) scene = bm_test_scene_of_countries ("strike", BM_METHOD_LOCAL);
  g_autoptr (BmRenderer) renderer = bm_renderer_new ();

  scene.time = 25;
  for (guint i = 0; i < BM_N_VIEWS * G_N_ELEMENTS (papers); i++)
    {
      double width = papers[i / BM_N_VIEWS][0] * 72 / 25.4,
             height = papers[i / BM_N_VIEWS][1] * 72 / 25.4, smallest = INFINITY;
      g_autoptr (cairo_surface_t) surface =
          cairo_recording_surface_create (CAIRO_CONTENT_COLOR, NULL);
      g_autoptr (cairo_t) cr = cairo_create (surface);
      g_autoptr (GArray) boxes = g_array_new (FALSE, FALSE, sizeof (BmBox));
      g_autoptr (BmFigure) figure = NULL;

      scene.view = i % BM_N_VIEWS;
      figure = bm_figure_gather (&scene, NULL, NULL);
      figure->paper_width = papers[i / BM_N_VIEWS][0];
      bm_renderer_set_text_func (renderer, find_smallest, &smallest);
      bm_figure_draw (renderer, figure, cr, width, height);
      g_assert_true (smallest >= 7 && smallest < 10);
      g_assert_cmpfloat (bm_figure_measure (renderer, figure, width, height).map.height, >,
                         0.3 * height);

      /* The mark of made-up data lies over the map. */
      bm_renderer_set_layers (renderer, BM_ALL_DRAW_LAYERS & ~(1u << BM_DRAW_LABELS));
      bm_renderer_set_text_func (renderer, collect_box, boxes);
      bm_figure_draw (renderer, figure, cr, width, height);
      check_apart (boxes, width, height);
      bm_renderer_set_layers (renderer, BM_ALL_DRAW_LAYERS);
    }
}

static void
test_cuts_between_words (void)
{
  g_autoptr (BmRenderer) renderer = bm_renderer_new ();
  const char *headline = "Rescuers search, hopefully, through the wreckage of collapsed buildings";

  for (int width = 90; width < 330; width += 7)
    {
      PangoLayout *layout =
          bm_typesetter_set (renderer->type, headline, (BmFont){ .size = 12, .max_width = width })
              ->layout;
      const char *text = pango_layout_get_text (layout);

      g_assert_false (pango_layout_is_ellipsized (layout));
      g_assert_true (g_str_has_suffix (text, "…"));
      g_assert_nonnull (strchr (" ,", headline[strlen (text) - strlen ("…")]));
    }
}

static void
test_no_headline_before_its_date (void)
{
  g_autoptr (BmFigure) figure = gather ("flood");
  guint first = figure->scene.results[0]->events[0].first;

  g_assert_null (bm_figure_get_headline (figure, 0, 0, first - 1));
  g_assert_nonnull (bm_figure_get_headline (figure, 0, 0, first));
}

static void
test_titles_are_balanced (void)
{
  const char *title = "The great flood in the valley of the Rhine";
  BmTypesetter *type = bm_typesetter_new ();
  BmFont font = { .size = 20, .bold = TRUE, .max_lines = 3 };
  double whole = bm_typesetter_set (type, title, font)->width;
  const BmText *text;

  font.max_width = 0.95 * whole;
  text = bm_typesetter_set (type, title, font);
  g_assert_cmpint (pango_layout_get_line_count (text->layout), ==, 2);
  g_assert_cmpfloat (text->width, <, 0.65 * whole);
  bm_typesetter_free (type);
}

int
main (int argc, char **argv)
{
  bm_test_init (&argc, &argv);
  g_test_add_func ("/figure/words", test_words);
  g_test_add_func ("/figure/text-keeps-apart", test_text_keeps_apart);
  g_test_add_func ("/figure/surfaces-agree", test_surfaces_agree);
  g_test_add_func ("/figure/names-keep-their-place", test_names_keep_their_place_in_sentences);
  g_test_add_func ("/figure/caption-follows-what-is-lit", test_caption_follows_what_is_lit);
  g_test_add_func ("/figure/print", test_print);
  g_test_add_func ("/figure/cuts-between-words", test_cuts_between_words);
  g_test_add_func ("/figure/titles-are-balanced", test_titles_are_balanced);
  g_test_add_func ("/figure/locator", test_locator);
  g_test_add_func ("/figure/no-headline-before-its-date", test_no_headline_before_its_date);
  return g_test_run ();
}
