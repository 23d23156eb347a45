/* The outlines of countries and regions, and which of them holds a position. */

#include "geo/bm-areas-private.h"
#include "geo/bm-layout-private.h"
#include "geo/bm-sphere.h"

typedef struct
{
  const BmEntry *area;
  BmPoint *points;
  guint n_points;
  BmBox bounds;
} Ring;

/* Lists of rings, in which those of one area lie together. */
typedef struct
{
  GPtrArray *by_longitude[360];
  GHashTable *by_area;
} Areas;

static void
add_ring (const char *code, const BmPoint *points, guint n, gpointer data)
{
  Areas *self = data;
  const BmEntry *area = bm_entries_find (code);
  Ring *ring;
  int west;

  if (area == NULL)
    return;
  ring = g_new (Ring, 1);
  *ring = (Ring){ area, g_memdup2 (points, n * sizeof *points), n, bm_box_around (points, n) };
  if (!g_hash_table_contains (self->by_area, area))
    g_hash_table_insert (self->by_area, (gpointer) area, g_ptr_array_new ());
  g_ptr_array_add (g_hash_table_lookup (self->by_area, area), ring);
  west = (int) floor (ring->bounds.x0);
  for (int lon = west; lon <= ring->bounds.x1 && lon < west + 360; lon++)
    g_ptr_array_add (self->by_longitude[(int) bm_longitude_wrap (lon) + 180], ring);
}

static int
compare_rings (gconstpointer a, gconstpointer b)
{
  const BmEntry *left = (*(const Ring *const *) a)->area, *right = (*(const Ring *const *) b)->area;

  return (left > right) - (left < right);
}

static gpointer
load_areas (gpointer file)
{
  Areas *self = g_new (Areas, 1);

  self->by_area = g_hash_table_new (NULL, NULL);
  for (guint i = 0; i < G_N_ELEMENTS (self->by_longitude); i++)
    self->by_longitude[i] = g_ptr_array_new ();
  bm_data_foreach_shape (file, add_ring, self);
  for (guint i = 0; i < G_N_ELEMENTS (self->by_longitude); i++)
    g_ptr_array_sort (self->by_longitude[i], compare_rings);
  return self;
}

static const Areas *
get_areas (BmSiteKind kind)
{
  static GOnce countries = G_ONCE_INIT, regions = G_ONCE_INIT;

  return kind == BM_SITE_COUNTRY ? g_once (&countries, load_areas, (gpointer) "areas.shapes")
                                 : g_once (&regions, load_areas, (gpointer) "regions.shapes");
}

/* Counts crossings on the way to the North Pole, which lies in no area. Unlike a ray to the east,
 * that needs no special case for the date line or Antarctica. */
static gboolean
holds (const Ring *ring, BmLatLon position)
{
  double x = ring->bounds.x0 + 180 + bm_longitude_wrap (position.lon - ring->bounds.x0 - 180);
  gboolean is_polar = ring->bounds.x1 - ring->bounds.x0 > 359, inside = FALSE;

  if (position.lat > ring->bounds.y1 || (position.lat < ring->bounds.y0 && !is_polar))
    return FALSE;
  for (const BmPoint *p = ring->points; p + 1 < ring->points + ring->n_points; p++)
    if ((p->x <= x) != (p[1].x <= x))
      inside ^= position.lat < p->y + (p[1].y - p->y) * (x - p->x) / (p[1].x - p->x);
  return inside;
}

const BmEntry *
bm_areas_find (BmLatLon position, BmSiteKind kind)
{
  const GPtrArray *strip =
      get_areas (kind)->by_longitude[(guint) (bm_longitude_wrap (position.lon) + 180) % 360];
  const Ring *const *rings = (const Ring *const *) strip->pdata;
  gboolean inside = FALSE;

  for (guint i = 0; i < strip->len; i++)
    {
      inside ^= holds (rings[i], position);
      if (inside && (i + 1 == strip->len || rings[i + 1]->area != rings[i]->area))
        return rings[i]->area;
    }
  return NULL;
}

void
bm_areas_foreach_ring (const BmEntry *area, BmShapeFunc func, gpointer data)
{
  const GPtrArray *rings = g_hash_table_lookup (get_areas (area->site.kind)->by_area, area);

  for (guint i = 0; rings != NULL && i < rings->len; i++)
    {
      const Ring *ring = rings->pdata[i];

      func ("land", ring->points, ring->n_points, data);
    }
}
