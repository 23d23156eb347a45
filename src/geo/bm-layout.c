/* Puts places on the plane, by MDS or by longitude and latitude. */

#include "config.h"

#include "geo/bm-data-private.h"
#include "geo/bm-layout-private.h"
#include "geo/bm-mds-private.h"
#include "geo/bm-sphere.h"
#include "geo/bm-warp-private.h"

#include <glib/gi18n-lib.h>

/* Part of the key: raise it whenever the same places would get another layout. */
#define METHOD_VERSION 2

/* The Bering Strait, where a cut parts the least land. */
#define WORLD_SEAM (-169.0)
/* A corpus is regional if it leaves this many degrees of longitude empty. */
#define REGIONAL_GAP 150
/* MDS is quadratic and the spline cubic in these; the other places follow the spline. */
#define MAX_LANDMARKS 300
/* The world's floor on distances, 0.02 radians, as a share of its radius. */
#define NEAREST_SHARE 0.008
/* About 600 m, in radians: keeps a lone place from giving a grid of no size. */
#define MIN_RADIUS 1e-4
/* Nearer the pole, a start that is true to shape would shrink the rest to a line. */
#define MAX_TRUE_LATITUDE 80

/* Nearer the poles, coasts would pull the continents together. */
#define SOUTHERN_LIMIT (-60)
#define NORTHERN_LIMIT 72

struct _BmLayout
{
  double central_meridian;
  double upright; /* the meridian that starts straight, in degrees from the central one */
  double stretch; /* of the starting projection, from west to east */
  gboolean is_regional;
  BmWarp *warp; /* NULL for the geographic projection */
  BmPoint *points;
  BmBox bounds;
};

static int
compare_doubles (const void *a, const void *b)
{
  return (*(const double *) a > *(const double *) b) - (*(const double *) a < *(const double *) b);
}

static int
compare_positions (const void *a, const void *b)
{
  return bm_position_compare (*(const BmLatLon *) a, *(const BmLatLon *) b);
}

/* The length of a parallel in Kavrayskiy VII, as a share of the globe's equator. */
static double
parallel_length (double lat)
{
  return 1.5 * sqrt (1.0 / 3 - (lat / 180) * (lat / 180));
}

static BmPoint
project_start (const BmLayout *self, double lat, double east)
{
  return (BmPoint){ self->stretch * parallel_length (lat) * (east - self->upright)
                        * BM_RADIANS_PER_DEGREE,
                    lat * BM_RADIANS_PER_DEGREE };
}

/* A regional start is true to shape at the median position, so a few far islands do not skew it. */
static void
choose_start (BmLayout *self, const BmLatLon *sorted, guint n)
{
  g_autofree double *lons = g_new (double, n + 1);
  double widest = 0, middle = 0;
  guint west = 0;

  for (guint i = 0; i < n; i++)
    lons[i] = bm_longitude_wrap (sorted[i].lon);
  qsort (lons, n, sizeof *lons, compare_doubles);
  for (guint i = 0; i < n; i++)
    {
      double gap = (i + 1 < n ? lons[i + 1] : lons[0] + 360) - lons[i];

      if (gap > widest)
        {
          widest = gap;
          west = i + 1;
          middle = lons[i] + gap / 2;
        }
    }

  self->central_meridian = WORLD_SEAM + 180;
  self->stretch = 1;
  if (n > 0 && widest >= REGIONAL_GAP)
    {
      double lat = fmin (fabs (sorted[(n - 1) / 2].lat + sorted[n / 2].lat) / 2, MAX_TRUE_LATITUDE);

      self->is_regional = TRUE;
      self->central_meridian = bm_longitude_wrap (middle + 180);
      self->upright = (bm_longitude_wrap (lons[(west + (n - 1) / 2) % n] - self->central_meridian)
                       + bm_longitude_wrap (lons[(west + n / 2) % n] - self->central_meridian))
                      / 2;
      self->stretch = cos (lat * BM_RADIANS_PER_DEGREE) / parallel_length (lat);
    }
}

/* Sets up the starting projection and an idle warp. Puts the positions in an order of their own,
 * with longitudes from the central meridian. */
static void
start_mds (BmLayout *self, GArray *list)
{
  guint n = list->len;
  BmLatLon *positions = (BmLatLon *) list->data;
  g_autofree BmPoint *start = g_new0 (BmPoint, n + 1);
  BmBox box;

  g_array_sort (list, compare_positions);
  choose_start (self, positions, n);
  for (guint i = 0; i < n; i++)
    {
      positions[i].lon = bm_longitude_wrap (positions[i].lon - self->central_meridian);
      start[i] = project_start (self, positions[i].lat, positions[i].lon);
    }

  box = bm_box_around (start, n);
  self->warp = g_new (BmWarp, 1);
  bm_warp_init (
      self->warp,
      (BmBox){ project_start (self, 0, -180).x, -G_PI_2, project_start (self, 0, 180).x, G_PI_2 },
      (BmPoint){ (box.x0 + box.x1) / 2, (box.y0 + box.y1) / 2 },
      fmax (hypot (box.x1 - box.x0, box.y1 - box.y0) / 2, MIN_RADIUS));
}

/* Takes again and again the position farthest from those taken, so no two coincide. */
static guint
choose_landmarks (const BmLatLon *positions, guint n, BmLatLon *landmarks)
{
  g_autofree BmVector *vectors = g_new (BmVector, n + 1);
  g_autofree double *gaps = g_new (double, n + 1);
  guint n_landmarks = 0, next = 0;

  for (guint i = 0; i < n; i++)
    {
      vectors[i] = bm_vector_from_position (positions[i]);
      gaps[i] = INFINITY;
    }
  while (next < n && n_landmarks < MAX_LANDMARKS)
    {
      BmVector taken = vectors[next];
      double farthest = 1e-18;

      landmarks[n_landmarks++] = positions[next];
      next = n;
      for (guint i = 0; i < n; i++)
        {
          double gap = bm_vector_gap (vectors[i], taken);

          gaps[i] = MIN (gaps[i], gap);
          if (gaps[i] > farthest)
            {
              farthest = gaps[i];
              next = i;
            }
        }
    }
  return n_landmarks;
}

static void
fit_mds (BmLayout *self, const BmLatLon *positions, guint n_positions, gboolean upright, BmJob *job)
{
  BmLatLon landmarks[MAX_LANDMARKS];
  BmPoint from[MAX_LANDMARKS], to[MAX_LANDMARKS];
  guint n = choose_landmarks (positions, n_positions, landmarks);

  if (n < 2)
    return;
  for (guint i = 0; i < n; i++)
    from[i] = to[i] = project_start (self, landmarks[i].lat, landmarks[i].lon);
  bm_mds_fit (landmarks, to, n, NEAREST_SHARE * self->warp->radius, upright, job);
  bm_warp_fit (self->warp, from, to, n, job);
}

static void
add_land (const char *tag, const BmPoint *points, guint n, gpointer positions)
{
  for (guint i = 0; i < n; i++)
    if (points[i].y > SOUTHERN_LIMIT && points[i].y < NORTHERN_LIMIT)
      {
        BmLatLon position = { points[i].y, points[i].x };

        g_array_append_val (positions, position);
      }
}

/* The positions that the layout is fitted to. A country is one place, however wide, so the upright
 * layout goes by coasts and borders, and is the same for any places. (transfer full) */
static GArray *
list_positions (const BmPlaces *places, BmProjection projection)
{
  GArray *positions = g_array_new (FALSE, FALSE, sizeof (BmLatLon));

  if (projection == BM_PROJECTION_UPRIGHT)
    bm_data_foreach_shape ("coarse.shapes", add_land, positions);
  else
    for (guint i = 0; i < places->n_places; i++)
      g_array_append_val (positions, places->places[i].position);
  return positions;
}

/* Places go through the same mapping as coastlines, so a port always lies on its coast. */
static void
put_places (BmLayout *self, const BmPlaces *places)
{
  self->points = g_new0 (BmPoint, places->n_places + 1);
  for (guint i = 0; i < places->n_places; i++)
    self->points[i] = bm_layout_project (self, places->places[i].position);
  self->bounds = bm_box_around (self->points, places->n_places);
}

BmLayout *
bm_layout_new (const BmPlaces *places, BmProjection projection, BmJob *job, GError **error)
{
  g_autoptr (BmLayout) self = g_atomic_rc_box_new0 (BmLayout);

  if (projection != BM_PROJECTION_GEOGRAPHIC)
    {
      g_autoptr (GArray) positions = list_positions (places, projection);

      start_mds (self, positions);
      bm_job_report (job, _ ("Laying out the map"), -1);
      fit_mds (self, (const BmLatLon *) positions->data, positions->len,
               projection == BM_PROJECTION_UPRIGHT, job);
    }
  if (!bm_job_check (job, error))
    return NULL;
  put_places (self, places);
  return g_steal_pointer (&self);
}

BmLayout *
bm_layout_ref (BmLayout *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
clear_layout (gpointer data)
{
  BmLayout *self = data;

  g_free (self->warp);
  g_free (self->points);
}

void
bm_layout_unref (BmLayout *self)
{
  g_atomic_rc_box_release_full (self, clear_layout);
}

char *
bm_layout_make_key (const BmPlaces *places, BmProjection projection)
{
  static const char *const names[] = { "mds", "geographic", "upright" };
  g_autoptr (GChecksum) sum = g_checksum_new (G_CHECKSUM_SHA256);

  /* The byte order of the positions shows in the key, so a layout is never read in the other. */
  for (guint i = 0; i < places->n_places && projection != BM_PROJECTION_UPRIGHT; i++)
    g_checksum_update (sum, (const guchar *) &places->places[i].position, sizeof (BmLatLon));
  return g_strdup_printf ("%s-%d-%.32s", names[projection], METHOD_VERSION,
                          g_checksum_get_string (sum));
}

GBytes *
bm_layout_save (const BmLayout *self)
{
  static const guint8 nothing_to_keep = 0;

  return self->warp != NULL ? g_bytes_new (self->warp->shifts, sizeof self->warp->shifts)
                            : g_bytes_new_static (&nothing_to_keep, 1);
}

BmLayout *
bm_layout_load (const BmPlaces *places, BmProjection projection, GBytes *bytes)
{
  g_autoptr (BmLayout) self = g_atomic_rc_box_new0 (BmLayout);
  gsize size;
  const void *data = g_bytes_get_data (bytes, &size);

  if (size != (projection != BM_PROJECTION_GEOGRAPHIC ? sizeof self->warp->shifts : 1))
    return NULL;
  if (projection != BM_PROJECTION_GEOGRAPHIC)
    {
      g_autoptr (GArray) positions = list_positions (places, projection);

      start_mds (self, positions);
      memcpy (self->warp->shifts, data, size);
      if (!bm_warp_is_sound (self->warp))
        return NULL;
    }
  put_places (self, places);
  return g_steal_pointer (&self);
}

const BmPoint *
bm_layout_get_points (const BmLayout *self)
{
  return self->points;
}

BmBox
bm_layout_get_bounds (const BmLayout *self)
{
  return self->bounds;
}

gboolean
bm_layout_leans (const BmLayout *self)
{
  return self->warp != NULL && !self->is_regional;
}

double
bm_layout_get_seam (const BmLayout *self)
{
  return bm_longitude_wrap (self->central_meridian + 180);
}

BmPoint
bm_layout_project_from_centre (const BmLayout *self, double lat, double east)
{
  BmPoint point;

  if (self->warp == NULL)
    return (BmPoint){ east, lat };
  point = bm_warp_apply (self->warp, project_start (self, lat, east));
  return (BmPoint){ point.x / BM_RADIANS_PER_DEGREE, point.y / BM_RADIANS_PER_DEGREE };
}

BmPoint
bm_layout_project (const BmLayout *self, BmLatLon position)
{
  double east =
      self->warp != NULL ? bm_longitude_wrap (position.lon - self->central_meridian) : position.lon;

  return bm_layout_project_from_centre (self, position.lat, east);
}
