/* Tests PNG, SVG and PDF exports. */

#include "fixture.h"

#include "export/bm-shape-text.h"

#include <stdlib.h>

#define TITLE "Storms: " FORMULA " " MARKUP " " AMPERSAND
#define WORDS "--size", "960x540", "--title", TITLE, "--source", "Source: our desk"

/* The share of pixels that differ plainly. */
static double
compare_pictures (const char *path_a, const char *path_b)
{
  cairo_surface_t *a = cairo_image_surface_create_from_png (path_a),
                  *b = cairo_image_surface_create_from_png (path_b);
  gsize n = (gsize) cairo_image_surface_get_width (a) * cairo_image_surface_get_height (a),
        n_different = 0;

  g_assert_cmpuint (n, >, 0);
  g_assert_cmpint (cairo_image_surface_get_width (a), ==, cairo_image_surface_get_width (b));
  g_assert_cmpint (cairo_image_surface_get_height (a), ==, cairo_image_surface_get_height (b));
  for (gsize i = 0; i < n; i++)
    n_different += abs (cairo_image_surface_get_data (a)[4 * i + 1]
                        - cairo_image_surface_get_data (b)[4 * i + 1])
                   > 64;
  cairo_surface_destroy (a);
  cairo_surface_destroy (b);
  return (double) n_different / n;
}

static void
assert_has_words (const char *text)
{
  g_autofree char *folded = g_ascii_strdown (text, -1);

  assert_contains (text, TITLE);
  assert_contains (text, "Source: our desk");
  assert_contains (text, "12");
  assert_contains (text, "2020");
  g_assert_true (strstr (folded, "made up") || strstr (folded, "made-up"));
}

static void
test_pdf (void)
{
  g_autofree char *corpus = fixture_write_month (),
                  *png = fixture_export (corpus, "a.png", WORDS, NULL);
  g_autofree char *pdf = fixture_export (corpus, "a.pdf", WORDS, NULL),
                  *again = fixture_export (corpus, "b.pdf", WORDS, "--threads", "1", NULL);
  g_autofree char *stem = bm_test_path ("page"), *page = bm_test_path ("page.png"), *text = NULL,
                  *images = NULL;
  g_autoptr (GBytes) first = fixture_read (pdf), second = fixture_read (again);

  g_assert_true (g_bytes_equal (first, second));
  if (!fixture_need ("pdftoppm"))
    return;
  text = fixture_run ("pdftotext", pdf, "-", NULL);
  assert_has_words (text);
  images = fixture_run ("pdfimages", "-list", pdf, NULL);
  g_assert_true (g_str_has_suffix (images, "---\n"));
  g_free (fixture_run ("pdftoppm", "-r", "72", "-png", "-singlefile", pdf, stem, NULL));
  g_assert_cmpfloat (compare_pictures (png, page), <, 0.02);
}

static void
test_svg (gconstpointer flag)
{
  g_autofree char *corpus = fixture_write_month (),
                  *png = fixture_export (corpus, "a.png", WORDS, NULL);
  g_autofree char *svg = fixture_export (corpus, "a.svg", WORDS, flag, NULL),
                  *drawn = bm_test_path ("drawn.png");
  g_autoptr (JsonNode) root = fixture_run_script ("read.py", svg, NULL);
  const char *tags = json_object_get_string_member (json_node_get_object (root), "tags");
  const char *text = json_object_get_string_member (json_node_get_object (root), "text");

  g_assert_null (strstr (tags, "image"));
  g_assert_null (strstr (tags, "script"));
  if (flag)
    g_assert_cmpstr (text, ==, "");
  else
    assert_has_words (text);
  if (!fixture_need ("rsvg-convert"))
    return;
  g_free (fixture_run ("rsvg-convert", "-o", drawn, svg, NULL));
  g_assert_cmpfloat (compare_pictures (png, drawn), <, 0.02);
}

static void
test_sizes (void)
{
  g_autofree char *corpus = fixture_write_month (),
                  *png = fixture_export (corpus, "a.png", "--size", "2x1in", NULL);
  g_autofree char *pdf = fixture_export (corpus, "a.pdf", "--size", "print", NULL), *facts = NULL,
                  *page = NULL;

  if (!fixture_need ("identify") || !fixture_need ("pdfinfo"))
    return;
  facts = fixture_run ("identify", "-units", "PixelsPerInch", "-format", "%w %h %x", png, NULL);
  assert_contains (facts, "600 300 300");
  page = fixture_run ("pdfinfo", pdf, NULL);
  assert_contains (page, "(A4)");
}

static void
test_views (void)
{
  static const char *const cases[][3] = {
    { "2020-01-12" },
    { "2020-01-02", "--on", "2020-01-02" },
    { "2020-01-12", "--on", "2020-01" },
    { "2020-01-2", "--at", "perth" },
    { "2020-01-2", "--burst", "2" },
    { "2020-01-12", "--compare", "drought" },
    { "2020-01-2", "--from", "2020-01-20" },
    { "2020-01-01", "--view", "summary" },
    { "2020-01-11", "--view", "spread" },
  };
  g_autofree char *corpus = fixture_write_month (), *path = bm_test_path ("view.png");
  g_autoptr (BmTestRun) outside =
      bm_test_cli ("export", corpus, "cyclone", "-o", path, "--on", "1999", NULL);

  g_assert_cmpint (outside->status, ==, 1);
  assert_contains (outside->err, "2020-01-01 to 2020-01-30");
  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (JsonObject) result =
          bm_test_cli_json ("export", corpus, "cyclone", "-o", path, "--size", "64x64", cases[i][1],
                            cases[i][2], NULL);

      assert_contains (json_object_get_string_member (result, "start"), cases[i][0]);
    }
}

static void
test_svg_layers (void)
{
  g_autofree char *corpus = fixture_write_month ();
  g_autofree char *path = fixture_export (corpus, "a.svg", "--font", "A\"><b", "--where",
                                          "outlet=east", "--source", "Ours.", NULL);
  g_autoptr (JsonNode) root = fixture_run_script ("read.py", path, NULL);
  g_autoptr (GBytes) bytes = fixture_read (path);
  const char *svg = g_bytes_get_data (bytes, NULL),
             *layers[] = { "base", "dots", "labels", "legend", "chart", "words" };

  assert_contains (svg, "font-family=\"'Ab', ");
  assert_contains (json_object_get_string_member (json_node_get_object (root), "text"),
                   "Ours. Only articles where outlet is east.");
  for (guint i = 0; i < G_N_ELEMENTS (layers); i++)
    {
      g_autofree char *start =
          g_strdup_printf ("<g id=\"%s\" inkscape:groupmode=\"layer\"", layers[i]);

      assert_contains (svg, start);
      svg = strstr (svg, start);
    }
}

static void
test_type_on_paper (void)
{
  g_autofree char *corpus = fixture_write_month ();
  g_autofree char *path = fixture_export (corpus, "a.svg", "--size", "85x100mm", NULL);
  g_autoptr (GBytes) bytes = fixture_read (path);
  const char *size = g_bytes_get_data (bytes, NULL);

  assert_contains (size, "font-size=");
  /* The file's units are pixels at 300 dpi. */
  while ((size = strstr (size + 1, "font-size=\"")))
    g_assert_cmpfloat (g_ascii_strtod (size + strlen ("font-size=\""), NULL) * 72 / 300, >, 6.99);
}

static void
test_house_style (void)
{
  g_autofree char *corpus = fixture_write_month ();
  g_autofree char *set = fixture_export (corpus, "set.svg", "--palette", "salmon", "--source-name",
                                         "Our archive", "--save-style", NULL);
  g_autofree char *house = fixture_export (corpus, "house.svg", "--house-style", NULL),
                  *plain = fixture_export (corpus, "plain.svg", NULL);
  g_autoptr (GBytes) first = fixture_read (set), second = fixture_read (house),
                     third = fixture_read (plain);

  g_assert_true (g_bytes_equal (first, second));
  g_assert_false (g_bytes_equal (first, third));
  assert_contains ((const char *) g_bytes_get_data (third, NULL), "Our archive");
}

/* Parses the path data back, and holds each point to the original. */
static void
test_path_data (void)
{
  for (int precision = 1; precision <= 100; precision *= 10)
    {
      g_autoptr (GRand) random = g_rand_new_with_seed (precision);
      g_autoptr (GString) text = g_string_new ("\"");
      cairo_path_data_t data[2 * 200];
      cairo_path_t path = { CAIRO_STATUS_SUCCESS, data, G_N_ELEMENTS (data) };
      double x = 0, y = 0;
      char *at;

      for (int i = 0; i < path.num_data; i += 2)
        {
          data[i].header.type = i ? CAIRO_PATH_LINE_TO : CAIRO_PATH_MOVE_TO;
          data[i].header.length = 2;
          data[i + 1].point.x = 2 * i;
          data[i + 1].point.y = g_rand_double_range (random, -1, 1) * (i % 8 ? 0.2 : 3000);
        }
      bm_append_path (text, &path, (BmPathFormat){ .precision = precision });
      at = text->str + 1;
      for (int i = 1; i < path.num_data; i += 2)
        {
          x += g_ascii_strtod (at + g_ascii_isalpha (*at), &at);
          y += g_ascii_strtod (at, &at);
          g_assert_cmpfloat_with_epsilon (x, data[i].point.x, 1e-6);
          g_assert_cmpfloat_with_epsilon (y, data[i].point.y, 0.5001 / precision);
        }
      g_assert_cmpstr (at, ==, "");
    }
}

static void
test_dark (void)
{
  g_autofree char *corpus = fixture_write_month (),
                  *light = fixture_export (corpus, "light.png", "--size", "320x180", NULL);
  g_autofree char *dark = fixture_export (corpus, "dark.png", "--size", "320x180", "--dark", NULL);

  g_assert_cmpfloat (compare_pictures (light, dark), >, 0.8);
}

static void
test_simplified_path (void)
{
  g_autoptr (GString) text = g_string_new ("\"");
  cairo_t *cr = bm_shape_context_new ();
  cairo_path_t *path;

  /* A rough side goes, but not a spike that doubles back along it. */
  cairo_move_to (cr, 10, 10);
  for (int x = 11; x <= 20; x++)
    cairo_line_to (cr, x, 10 + 0.25 * (x % 2));
  cairo_line_to (cr, 15, 10);
  cairo_line_to (cr, 15, 14.5);
  cairo_close_path (cr);
  path = cairo_copy_path (cr);
  bm_append_path (text, path, (BmPathFormat){ 10, 0.3, { 10, 9 } });
  g_assert_cmpstr (text->str, ==, "\"M0 1l10 0-5 0 0 4.5z");
  cairo_path_destroy (path);
  cairo_destroy (cr);
}

/* The same rows are records under a catalogue's headings, and articles under others. */
static void
test_records (void)
{
  static const char *const cases[][3] = { { "magnitude,depth", "(2 records)", "rticle" },
                                          { "page,words", "(2 articles)", "ecord" } };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *rows =
          g_strconcat ("date,title,lat,lon,", cases[i][0],
                       "\n2021-03-01,A flood,-12,-77,4,10\n2021-03-09,A flood,35,139,5,12\n", NULL);
      g_autofree char *table = bm_test_write (i == 0 ? "a.csv" : "b.csv", rows);
      g_autofree char *path = bm_test_path ("figure.svg"), *svg = NULL;

      json_object_unref (
          bm_test_cli_json ("export", table, "flood", "-o", path, "--view", "summary", NULL));
      g_assert_true (g_file_get_contents (path, &svg, NULL, NULL));
      assert_contains (svg, cases[i][1]);
      g_assert_null (strstr (svg, cases[i][2]));
    }
}

int
main (int argc, char **argv)
{
  bm_test_init (&argc, &argv);
  g_test_add_func ("/export/pictures/pdf", test_pdf);
  g_test_add_data_func ("/export/pictures/svg", NULL, test_svg);
  g_test_add_data_func ("/export/pictures/svg-outlines", "--outline-text", test_svg);
  g_test_add_func ("/export/pictures/sizes", test_sizes);
  g_test_add_func ("/export/pictures/views", test_views);
  g_test_add_func ("/export/pictures/svg-layers", test_svg_layers);
  g_test_add_func ("/export/pictures/type-on-paper", test_type_on_paper);
  g_test_add_func ("/export/pictures/house-style", test_house_style);
  g_test_add_func ("/export/pictures/path-data", test_path_data);
  g_test_add_func ("/export/pictures/simplified-path", test_simplified_path);
  g_test_add_func ("/export/pictures/dark", test_dark);
  g_test_add_func ("/export/pictures/records", test_records);
  return g_test_run ();
}
