/* Writes GeoJSON geometries. */

#include "export/bm-geometry.h"

#include "draw/bm-hull.h"
#include "export/bm-escape.h"

#include <math.h>

#define DECIMALS 5
#define GRAIN 1e-5
#define N_CORNERS 12
/* Some readers take an edge of over 180° to go the other way round. */
#define MAX_EDGE 90.0

static void
append_position (GString *out, double lon, double lat)
{
  g_string_append_c (out, '[');
  bm_append_number (out, lon, DECIMALS);
  g_string_append_c (out, ',');
  bm_append_number (out, lat, DECIMALS);
  g_string_append_c (out, ']');
}

void
bm_append_point (GString *out, BmLatLon position)
{
  g_string_append (out, "{\"type\":\"Point\",\"coordinates\":");
  append_position (out, position.lon, position.lat);
  g_string_append_c (out, '}');
}

void
bm_append_points (GString *out, const BmLatLon *positions, guint n_positions)
{
  g_string_append (out, "{\"type\":\"MultiPoint\",\"coordinates\":[");
  for (guint i = 0; i < n_positions; i++)
    {
      g_string_append (out, i ? "," : "");
      append_position (out, positions[i].lon, positions[i].lat);
    }
  g_string_append (out, "]}");
}

/* Anticlockwise, and the last point is the first again. */
static GArray *
find_hull (GArray *points)
{
  GArray *ring = g_array_sized_new (FALSE, FALSE, sizeof (BmPoint), 2 * points->len);

  return g_array_set_size (ring, bm_hull_find (points, &g_array_index (ring, BmPoint, 0)));
}

static void
add_point (GArray *points, double x, double y)
{
  BmPoint point = { round (x / GRAIN) * GRAIN, round (y / GRAIN) * GRAIN };

  g_array_append_val (points, point);
}

/* The part of a convex ring within 180° of @middle, moved to the middle of the world. */
static GArray *
cut_ring (const GArray *ring, double middle)
{
  g_autoptr (GArray) points = g_array_new (FALSE, FALSE, sizeof (BmPoint));

  for (guint i = 0; i + 1 < ring->len; i++)
    {
      BmPoint a = g_array_index (ring, BmPoint, i), b = g_array_index (ring, BmPoint, i + 1);

      a.x -= middle;
      b.x -= middle;
      if (fabs (a.x) <= 180)
        add_point (points, a.x, a.y);
      for (int edge = -180; edge <= 180; edge += 360)
        if ((a.x < edge) != (b.x < edge))
          add_point (points, edge, a.y + (b.y - a.y) * (edge - a.x) / (b.x - a.x));
    }
  return find_hull (points);
}

static void
append_polygon (GString *out, const GArray *ring)
{
  const BmPoint *points = &g_array_index (ring, BmPoint, 0);

  g_string_append (out, out->str[out->len - 1] == '[' ? "[[" : ",[[");
  for (guint i = 0; i + 1 < ring->len; i++)
    {
      BmPoint a = points[i], b = points[i + 1];
      guint n_parts = 1 + (guint) (fabs (b.x - a.x) / MAX_EDGE);

      for (guint part = 0; part < n_parts; part++)
        {
          append_position (out, a.x + (b.x - a.x) * part / n_parts,
                           a.y + (b.y - a.y) * part / n_parts);
          g_string_append_c (out, ',');
        }
    }
  append_position (out, points[0].x, points[0].y);
  g_string_append (out, "]]");
}

void
bm_append_area (
    GString *out, const BmLatLon *positions, guint n_positions, double margin, double seam)
{
  g_autoptr (GArray) corners = g_array_new (FALSE, FALSE, sizeof (BmPoint));
  g_autoptr (GArray) hull = NULL;

  for (guint i = 0; i < n_positions; i++)
    {
      double lon = seam + fmod (positions[i].lon - seam + 720, 360), lat = positions[i].lat;
      double stretch = 1 / MAX (cos (lat * G_PI / 180), 0.2);

      for (guint corner = 0; corner < N_CORNERS; corner++)
        {
          double x = lon + margin * stretch * cos (2 * G_PI * corner / N_CORNERS);
          double y = lat + margin * sin (2 * G_PI * corner / N_CORNERS);

          /* Stopping short of the seam keeps the parts of a worldwide area from touching. */
          add_point (corners, CLAMP (x, seam, seam + 360 - GRAIN), CLAMP (y, -90, 90));
        }
    }
  hull = find_hull (corners);

  g_string_append (out, "{\"type\":\"MultiPolygon\",\"coordinates\":[");
  for (int middle = -360; middle <= 720; middle += 360)
    {
      g_autoptr (GArray) part = cut_ring (hull, middle);

      if (part->len >= 4)
        append_polygon (out, part);
    }
  g_string_append (out, "]}");
}
