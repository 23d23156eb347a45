/* Finds the country and state whose outlines hold a position. */

#include "geo/bm-data-private.h"
#include "geo/bm-entries-private.h"
#include "geo/bm-sphere.h"

#define STRIPS_PER_DEGREE 4
#define N_STRIPS (360 * STRIPS_PER_DEGREE)

/* Edges are kept by the strips of longitude that they touch, and those of one area lie together. */
typedef struct
{
  const BmEntry *area;
  BmPoint west, east;
} Edge;

static void
add_ring (const char *code, const BmPoint *points, guint n, gpointer data)
{
  GArray **strips = data;
  const BmEntry *area = bm_entries_find (code);

  for (guint i = 0; i + 1 < n; i++)
    {
      guint west = points[i].x < points[i + 1].x ? i : i + 1, east = 2 * i + 1 - west;

      for (int strip = (int) floor (points[west].x * STRIPS_PER_DEGREE);
           strip <= points[east].x * STRIPS_PER_DEGREE; strip++)
        {
          int wrapped = (strip + 4 * N_STRIPS + N_STRIPS / 2) % N_STRIPS;
          double shift = (wrapped - strip) / (double) STRIPS_PER_DEGREE - 180;
          Edge edge = { area,
                        { points[west].x + shift, points[west].y },
                        { points[east].x + shift, points[east].y } };

          g_array_append_val (strips[wrapped], edge);
        }
    }
}

static int
compare_edges (gconstpointer a, gconstpointer b)
{
  const BmEntry *left = ((const Edge *) a)->area, *right = ((const Edge *) b)->area;

  return (left > right) - (left < right);
}

static gpointer
load_strips (gpointer unused)
{
  static GArray *strips[N_STRIPS];

  for (guint i = 0; i < N_STRIPS; i++)
    strips[i] = g_array_new (FALSE, FALSE, sizeof (Edge));
  bm_data_foreach_shape ("areas.shapes", add_ring, strips);
  for (guint i = 0; i < N_STRIPS; i++)
    g_array_sort (strips[i], compare_edges);
  return strips;
}

/* Counts crossings on the way to the North Pole, which lies in no area. Unlike a ray to the east,
 * that needs no special case for the date line or Antarctica. */
void
bm_areas_find (BmLatLon position, const BmEntry **country, const BmEntry **state)
{
  static GOnce once = G_ONCE_INIT;
  GArray **strips = g_once (&once, load_strips, NULL);
  double lon = bm_longitude_wrap (position.lon);
  const GArray *strip = strips[(guint) ((lon + 180) * STRIPS_PER_DEGREE) % N_STRIPS];
  gboolean inside = FALSE;

  *country = *state = NULL;
  for (guint i = 0; i < strip->len; i++)
    {
      const Edge *edge = &g_array_index (strip, Edge, i);

      if (edge->west.x <= lon && lon < edge->east.x)
        inside ^= position.lat < edge->west.y
                                     + (edge->east.y - edge->west.y) * (lon - edge->west.x)
                                           / (edge->east.x - edge->west.x);
      if (inside && (i + 1 == strip->len || edge[1].area != edge->area))
        {
          *(edge->area->site.kind == BM_SITE_COUNTRY ? country : state) = edge->area;
          inside = FALSE;
        }
    }
}
