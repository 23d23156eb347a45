/* The painter's short cuts against Cairo. */

#include "bm-test-scene.h"

#include "base/bm-random.h"

#define SIZE 64

/* Draws one random shape, by the short cut or through Cairo, partly outside a clip. */
static cairo_surface_t *
draw_shape (guint seed, gboolean short_cut)
{
  cairo_surface_t *image = cairo_image_surface_create (CAIRO_FORMAT_RGB24, 2 * SIZE, 2 * SIZE);
  BmRandom random = bm_random_stream (1, seed);
  g_autoptr (cairo_t) cr = NULL;
  BmPainter painter;
  BmPoint points[2];

  cairo_surface_set_device_scale (image, 1 + seed % 2, 1 + seed % 2);
  cr = cairo_create (image);
  cairo_translate (cr, 5, 7);
  painter = bm_painter_begin (cr, SIZE - 20, SIZE - 20);
  g_assert_nonnull (painter.pixels);
  if (!short_cut)
    painter.pixels = NULL;

  for (guint i = 0; i < G_N_ELEMENTS (points); i++)
    points[i] = (BmPoint){ SIZE * bm_random_uniform (&random) - 10,
                           SIZE * bm_random_uniform (&random) - 10 };
  if (seed % 4 < 2)
    bm_painter_draw_disc (&painter, points[0], 2 + 20 * bm_random_uniform (&random),
                          (BmPaint){ { 1, 0.5, 0 }, 0.8 }, (BmPaint){ { 0, 0.4, 1 }, 0.9 }, 1.2);
  else
    {
      /* The ends differ by design, so they lie outside. */
      points[0].x = points[1].y = -15;
      bm_painter_draw_line (&painter, points, 2, (BmPaint){ { 1, 1, 0.5 }, 1 }, 1.5);
    }
  bm_painter_end (&painter);
  return image;
}

static void
test_short_cut_matches_cairo (void)
{
  g_autoptr (cairo_surface_t) blank =
      cairo_image_surface_create (CAIRO_FORMAT_RGB24, 2 * SIZE, 2 * SIZE);
  guint n_painted = 0;

  for (guint seed = 0; seed < 200; seed++)
    {
      g_autoptr (cairo_surface_t) ours = draw_shape (seed, TRUE), cairos = draw_shape (seed, FALSE);

      g_assert_cmpuint (bm_test_count_differences (ours, cairos, 0.2), ==, 0);
      n_painted += bm_test_count_differences (ours, blank, 0.5) > 0;
    }
  g_assert_cmpuint (n_painted, >, 100);
}

/* Random rings that cross themselves and the clip, against Cairo's test of each pixel's centre. */
static void
test_fill_matches_cairo (void)
{
  static const guint starts[] = { 0, 7, 12 };
  BmRandom random = bm_random_stream (2, 0);
  guint n_wrong = 0, n_filled = 0;

  for (guint round = 0; round < 20; round++)
    {
      g_autoptr (cairo_surface_t) image = cairo_image_surface_create (CAIRO_FORMAT_RGB24, 150, 30);
      g_autoptr (cairo_t) cr = cairo_create (image);
      BmPainter painter = bm_painter_begin (cr, 150, 30);
      BmPoint points[12];

      for (guint i = 0; i < G_N_ELEMENTS (points); i++)
        points[i] = i == 6    ? points[0]
                    : i == 11 ? points[7]
                              : (BmPoint){ 200 * bm_random_uniform (&random) - 25,
                                           50 * bm_random_uniform (&random) - 10 };
      bm_painter_draw_lines (&painter, (BmPolylines){ points, starts, 2 },
                             (BmPaint){ { 1, 1, 1 }, 1 }, (BmPaint){ .alpha = 0 }, 0);
      for (guint i = 0; i < G_N_ELEMENTS (points); i++)
        (i == 7 ? cairo_move_to : cairo_line_to) (cr, points[i].x, points[i].y);
      for (int y = 0; y < 30; y++)
        for (int x = 0; x < 150; x++)
          {
            gboolean filled = bm_test_get_pixel (image, (BmPoint){ x, y }).red == 1;

            n_filled += filled;
            n_wrong += filled != cairo_in_fill (cr, x + 0.5, y + 0.5);
          }
      bm_painter_end (&painter);
    }
  /* Cairo rounds coordinates to 1/256. */
  g_assert_cmpuint (n_wrong, <, n_filled / 300);
}

static double
get_luminance (BmColor color)
{
  return 0.2126 * pow (color.red, 2.2) + 0.7152 * pow (color.green, 2.2)
         + 0.0722 * pow (color.blue, 2.2);
}

static double
get_contrast (BmColor a, BmColor b)
{
  double ratio = (get_luminance (a) + 0.05) / (get_luminance (b) + 0.05);

  return MAX (ratio, 1 / ratio);
}

static void
test_palettes (void)
{
  for (int i = 0; i < 4 * BM_N_SCHEMES; i++)
    {
      BmStyle style = { .dark = i % 2, .high_contrast = i / 2 % 2, .scheme = i / 4 };
      const BmPalette *palette = bm_style_get_palette (&style);

      /* The scale can be read by lightness alone. */
      for (int stop = 1; stop < BM_N_EXCESS_STOPS; stop++)
        g_assert_cmpfloat (get_contrast (palette->excess[stop], palette->land), >,
                           1.2 * get_contrast (palette->excess[stop - 1], palette->land));
      g_assert_cmpfloat (get_contrast (palette->muted, palette->land), >,
                         style.high_contrast ? 7 : 4.5);
      for (int hue = 0; hue < BM_N_HUES; hue++)
        g_assert_cmpfloat (
            get_contrast (bm_palette_for_text (palette, palette->hues[hue]), palette->land), >,
            4.5);
    }
}

static void
test_camera (void)
{
  g_auto (BmScene) scene = bm_test_scene ("", BM_METHOD_LOCAL);
  const BmCube *cube = scene.cube;
  guint place = bm_test_find_place (&scene, "B2");
  BmPoint point = bm_layout_get_points (cube->layout)[place];
  BmPoint before = bm_camera_project (scene.camera, cube, 800, 500, point), after;
  BmCamera camera = bm_camera_zoom (scene.camera, cube, 800, 500, 3, before.x, before.y), near;

  after = bm_camera_project (camera, cube, 800, 500, point);
  g_assert_cmpfloat (hypot (after.x - before.x, after.y - before.y), <, 1e-6);
  g_assert_cmpfloat_with_epsilon (camera.width, bm_camera_fit_corpus (cube).width / 3, 1e-9);

  after =
      bm_camera_project (bm_camera_pan (camera, cube, 800, 500, 30, -20), cube, 800, 500, point);
  g_assert_cmpfloat (hypot (after.x - before.x - 30, after.y - before.y + 20), <, 1e-6);

  /* The corpus cannot be lost. */
  g_assert_cmpfloat (fabs (bm_camera_pan (camera, cube, 800, 500, 1e9, 0).x - point.x), <, 100);
  g_assert_cmpfloat (bm_camera_zoom (camera, cube, 800, 500, 1e-9, 0, 0).width, <, 400);

  near = bm_camera_fit_places (cube, &place, 1);
  camera = bm_camera_interpolate (scene.camera, near, cube, 0.5);
  g_assert_cmpfloat (camera.width, >, near.width);
  g_assert_cmpfloat (camera.width, <, bm_camera_fit_corpus (cube).width);
  g_assert_cmpfloat_with_epsilon (bm_camera_interpolate (scene.camera, near, cube, 0.9999).x,
                                  near.x, 0.01);
}

int
main (int argc, char **argv)
{
  bm_test_init (&argc, &argv);
  g_test_add_func ("/painter/short-cut-matches-cairo", test_short_cut_matches_cairo);
  g_test_add_func ("/painter/fill-matches-cairo", test_fill_matches_cairo);
  g_test_add_func ("/painter/palettes", test_palettes);
  g_test_add_func ("/painter/camera", test_camera);
  return g_test_run ();
}
