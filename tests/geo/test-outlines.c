/* The base map on a layout's plane. */

#include "geo/bm-locate.h"
#include "geo/bm-outlines.h"
#include "geo/bm-sphere.h"
#include "support/bm-test.h"

static gboolean
rings_cover (const BmOutline *rings, guint n, BmPoint point)
{
  gboolean inside = FALSE;

  for (const BmOutline *ring = rings; n > 0 && ring < rings + n; ring++)
    for (guint i = 0; i < ring->n_points; i++)
      {
        BmPoint a = ring->points[i], b = ring->points[(i + 1) % ring->n_points];

        if ((a.y > point.y) != (b.y > point.y))
          inside ^= point.x < a.x + (b.x - a.x) * (point.y - a.y) / (b.y - a.y);
      }
  return inside;
}

static gboolean
covers (const BmOutlines *outlines, BmLayer layer, BmPoint point)
{
  guint n;
  const BmOutline *rings = bm_outlines_get_layer (outlines, layer, &n);

  return rings_cover (rings, n, point);
}

/* A shape that is wrongly cut has an edge right across the map. */
static void
check_shapes (const BmOutlines *outlines)
{
  for (BmLayer layer = 0; layer < BM_N_LAYERS; layer++)
    {
      gboolean closed = layer < BM_LAYER_REGIONS;
      guint n;
      const BmOutline *shapes = bm_outlines_get_layer (outlines, layer, &n);

      g_assert_cmpint (n > 0, ==, layer != BM_LAYER_HOMES);
      for (const BmOutline *shape = shapes; shape < shapes + n; shape++)
        for (guint i = 0; i < shape->n_points - !closed; i++)
          {
            BmPoint a = shape->points[i], b = shape->points[(i + 1) % shape->n_points];

            g_assert_cmpfloat (hypot (a.x - b.x, a.y - b.y), <, 4);
            g_assert_true (shape->bounds.x0 <= a.x && a.x <= shape->bounds.x1);
            g_assert_true (shape->bounds.y0 <= a.y && a.y <= shape->bounds.y1);
          }
    }
}

static void
check_map (const BmLayout *layout, BmDetail detail)
{
  static const BmLatLon land[] = { { 67, 178 },   { 67, -178 }, { -17.8, 178.1 }, { -87, 179 },
                                   { -87, -179 }, { -80, 1 },   { 23, 10 },       { 40, -101 },
                                   { -25, 134 },  { 60, 91 } };
  static const BmLatLon water[] = { { 0, -31 },    { -17, 1 },   { 66, 1 },   { 85, 179 },
                                    { -60, -179 }, { 41.5, 51 }, { 30, -171 } };
  g_autoptr (BmOutlines) outlines = bm_outlines_new (layout, detail);

  check_shapes (outlines);
  for (guint i = 0; i < G_N_ELEMENTS (land); i++)
    g_assert_true (covers (outlines, BM_LAYER_LAND, bm_layout_project (layout, land[i])));
  for (guint i = 0; i < G_N_ELEMENTS (water); i++)
    g_assert_false (covers (outlines, BM_LAYER_LAND, bm_layout_project (layout, water[i])));
  g_assert_true (
      covers (outlines, BM_LAYER_LAKES, bm_layout_project (layout, (BmLatLon){ 47.6, -87.5 })));
}

/* The seam of a regional corpus lies opposite it, and so may cut any continent. */
static void
test_any_seam (void)
{
  for (int lon = -180; lon < 180; lon += 45)
    {
      const BmSite sites[] = {
        { "a", "", "", { 10, lon }, BM_SITE_POINT },
        { "b", "", "", { 45, bm_longitude_wrap (lon + 20) }, BM_SITE_POINT },
        { "c", "", "", { 30, bm_longitude_wrap (lon - 20) }, BM_SITE_POINT },
      };
      g_autoptr (BmPlaces) places = bm_places_new_ungrouped (sites, G_N_ELEMENTS (sites));
      g_autoptr (BmLayout) layout = bm_layout_new (places, BM_PROJECTION_MDS, NULL, NULL);

      check_map (layout, BM_DETAIL_COARSE);
      check_map (layout, BM_DETAIL_FINE);
    }
}

static void
test_geographic (void)
{
  g_autoptr (BmPlaces) places = bm_places_new_ungrouped (NULL, 0);
  g_autoptr (BmLayout) layout = bm_layout_new (places, BM_PROJECTION_GEOGRAPHIC, NULL, NULL);

  check_map (layout, BM_DETAIL_COARSE);
  check_map (layout, BM_DETAIL_FINE);
}

static void
test_homes (void)
{
  const BmSite sites[] = { { "a", "", "", { 48.1, 11.6 }, BM_SITE_POINT },
                           { "b", "", "", { 49.5, 11.1 }, BM_SITE_POINT } };
  g_autoptr (BmPlaces) places = bm_places_new_ungrouped (sites, G_N_ELEMENTS (sites));
  g_autoptr (BmLayout) layout = bm_layout_new (places, BM_PROJECTION_GEOGRAPHIC, NULL, NULL);
  g_autoptr (BmOutlines) outlines = bm_outlines_new_for_places (layout, places, BM_DETAIL_COARSE);

  /* Both lie in Bavaria, as Regensburg does and Stuttgart does not. */
  g_assert_true (covers (outlines, BM_LAYER_HOMES, (BmPoint){ 12.1, 49 }));
  g_assert_false (covers (outlines, BM_LAYER_HOMES, (BmPoint){ 9.2, 48.8 }));
}

/* Each area covers its own probes and no others, across the date line and around a hole. */
static void
test_areas (void)
{
  static const char *const names[] = { "Chukotka", "South Africa", "Lesotho",
                                       "Brittany", "Bavaria",      "Lima" };
  static const struct
  {
    BmLatLon position;
    guint place;
  } probes[] = { { { 67, 175 }, 0 },     { { 67, -178 }, 0 }, { { -30, 22 }, 1 },
                 { { -29.5, 28.5 }, 2 }, { { 48.3, -4 }, 3 }, { { 48.1, -1.7 }, 3 },
                 { { 48.5, 11.5 }, 4 } };
  BmSite sites[G_N_ELEMENTS (names)];
  g_autoptr (BmPlaces) places = NULL;
  g_autoptr (BmLayout) layout = NULL;
  g_autoptr (BmOutlines) outlines = NULL;
  guint n;

  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    sites[i] = *bm_locate_name (names[i], NULL);
  places = bm_places_new_ungrouped (sites, G_N_ELEMENTS (sites));
  layout = bm_layout_new (places, BM_PROJECTION_GEOGRAPHIC, NULL, NULL);
  outlines = bm_outlines_new_for_places (layout, places, BM_DETAIL_FINE);
  for (guint place = 0; place < places->n_places; place++)
    for (guint i = 0; i < G_N_ELEMENTS (probes); i++)
      {
        const BmOutline *rings = bm_outlines_get_area (outlines, place, &n);

        g_assert_cmpint (rings_cover (rings, n, bm_layout_project (layout, probes[i].position)), ==,
                         probes[i].place == place);
      }
  g_assert_null (bm_outlines_get_area (outlines, 5, &n));
  g_assert_false (
      covers (outlines, BM_LAYER_LAND, bm_layout_project (layout, (BmLatLon){ -80, 1 })));
}

int
main (int argc, char **argv)
{
  bm_test_init (&argc, &argv);
  g_test_add_func ("/outlines/any-seam", test_any_seam);
  g_test_add_func ("/outlines/geographic", test_geographic);
  g_test_add_func ("/outlines/areas", test_areas);
  g_test_add_func ("/outlines/homes", test_homes);
  return g_test_run ();
}
