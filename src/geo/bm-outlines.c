/* Projects the base map onto a layout's plane. */

#include "geo/bm-outlines.h"
#include "geo/bm-areas-private.h"
#include "geo/bm-layout-private.h"
#include "geo/bm-sphere.h"

/* Longer edges are divided, so that they bend with the projection. */
#define MAX_EDGE_DEGREES 1.0
/* The continent takes a fifth of a world map, so it needs that share of the places. */
#define ANTARCTIC_SHARE 0.2

/* In degrees. A wider map has coasts and borders enough. */
#define MAX_HOMES_WIDTH 25

struct _BmOutlines
{
  GArray *layers[BM_N_LAYERS];
  GArray *areas;     /* the rings of all places */
  guint *first_ring; /* of each place, and then their number */
  guint n_places;
};

/* Until they are projected, points hold degrees from the central meridian and latitudes. */
typedef struct
{
  BmOutlines *outlines;
  const BmLayout *layout;
  double central_meridian;
  gboolean has_antarctica;
  gboolean adds_areas; /* and no longer layers */
} Builder;

static gboolean
holds_rings (BmLayer layer)
{
  return layer == BM_LAYER_LAND || layer == BM_LAYER_HOMES || layer == BM_LAYER_LAKES;
}

static BmPoint
mix (BmPoint a, BmPoint b, double share)
{
  return (BmPoint){ a.x + (b.x - a.x) * share, a.y + (b.y - a.y) * share };
}

static void
add_outline (Builder *self, BmLayer layer, const BmPoint *points, guint n)
{
  gboolean ring = holds_rings (layer);
  GArray *projected;
  BmOutline outline;

  if (n < (ring ? 3 : 2))
    return;
  projected = g_array_sized_new (FALSE, FALSE, sizeof (BmPoint), n);
  for (guint i = 0; i < n; i++)
    {
      BmPoint from = points[i], to = i + 1 < n ? points[i + 1] : ring ? points[0] : from;
      guint n_parts =
          1 + (guint) (MAX (fabs (to.x - from.x), fabs (to.y - from.y)) / MAX_EDGE_DEGREES);

      for (guint part = 0; part < n_parts; part++)
        {
          BmPoint point = mix (from, to, (double) part / n_parts);

          point = bm_layout_project_from_centre (self->layout, point.y, point.x);
          g_array_append_val (projected, point);
        }
    }
  outline.n_points = projected->len;
  outline.points = (BmPoint *) g_array_free (projected, FALSE);
  outline.bounds = bm_box_around (outline.points, outline.n_points);
  g_array_append_val (self->adds_areas ? self->outlines->areas : self->outlines->layers[layer],
                      outline);
}

/* Adds the part of a shape that lies between the sides of the seam once moved east by @shift. A
 * line falls into pieces. A ring stays one, and runs along the seam where it was outside. No edge
 * is long enough to cross both sides. */
static void
add_clipped (Builder *self, BmLayer layer, const BmPoint *points, guint n, double shift)
{
  g_autoptr (GArray) kept = g_array_sized_new (FALSE, FALSE, sizeof (BmPoint), n);
  gboolean ring = holds_rings (layer);

  for (guint i = 0; i < (ring ? n - 1 : n); i++)
    {
      BmPoint from = { points[i].x + shift, points[i].y };
      BmPoint to = i + 1 < n ? (BmPoint){ points[i + 1].x + shift, points[i + 1].y } : from;
      gboolean inside = fabs (from.x) <= 180;

      if (inside)
        g_array_append_val (kept, from);
      if (inside != (fabs (to.x) <= 180))
        {
          double side = copysign (180, inside ? to.x : from.x);
          BmPoint crossing = { side, mix (from, to, (side - from.x) / (to.x - from.x)).y };

          g_array_append_val (kept, crossing);
          if (inside && !ring)
            {
              add_outline (self, layer, (BmPoint *) kept->data, kept->len);
              g_array_set_size (kept, 0);
            }
        }
    }
  add_outline (self, layer, (BmPoint *) kept->data, kept->len);
}

/* Repeats the coast until it passes both sides of the seam, and closes it along the pole, so that
 * the only cut is the seam's. */
static void
add_polar_ring (Builder *self, BmLayer layer, const BmPoint *points, guint n)
{
  g_autoptr (GArray) ring = g_array_new (FALSE, FALSE, sizeof (BmPoint));
  double turn = points[n - 1].x - points[0].x;
  double start = bm_longitude_wrap (points[0].x - self->central_meridian) - 2 * turn;
  const BmPoint closing[] = {
    { start + 4 * turn, points[0].y },
    { start + 4 * turn, -90 },
    { 0, -90 },
    { start, -90 },
    { start, points[0].y },
  };

  for (guint lap = 0; lap < 4; lap++)
    for (guint i = 0; i + 1 < n; i++)
      {
        BmPoint point = { start + lap * turn + points[i].x - points[0].x, points[i].y };

        g_array_append_val (ring, point);
      }
  g_array_append_vals (ring, closing, G_N_ELEMENTS (closing));
  add_clipped (self, layer, (BmPoint *) ring->data, ring->len, 0);
}

static void
add_shape (const char *tag, const BmPoint *points, guint n, gpointer data)
{
  static const char *const tags[BM_N_LAYERS] = {
    [BM_LAYER_LAND] = "land",      [BM_LAYER_HOMES] = "home",     [BM_LAYER_LAKES] = "lake",
    [BM_LAYER_REGIONS] = "region", [BM_LAYER_BORDERS] = "border",
  };
  Builder *self = data;
  BmBox box = bm_box_around (points, n);
  BmLayer layer = BM_LAYER_LAND;

  if (box.y1 < BM_ANTARCTIC_LATITUDE && !self->has_antarctica)
    return;
  while (layer < BM_LAYER_BORDERS && !g_str_equal (tags[layer], tag))
    layer++;
  if (holds_rings (layer) && fabs (points[n - 1].x - points[0].x) > 180)
    {
      add_polar_ring (self, layer, points, n);
      return;
    }
  for (int lap = -2; lap <= 2; lap++)
    {
      double shift = 360 * lap - self->central_meridian;

      if (box.x1 + shift > -180 && box.x0 + shift < 180)
        add_clipped (self, layer, points, n, shift);
    }
}

static void
clear_outline (gpointer data)
{
  g_free ((gpointer) ((BmOutline *) data)->points);
}

static void
add_areas (Builder *builder, const BmPlaces *places)
{
  BmOutlines *self = builder->outlines;

  builder->adds_areas = TRUE;
  self->areas = g_array_new (FALSE, FALSE, sizeof (BmOutline));
  g_array_set_clear_func (self->areas, clear_outline);
  self->first_ring = g_new0 (guint, self->n_places + 1);
  for (guint i = 0; i < self->n_places; i++)
    {
      if (places->places[i].area != NULL)
        bm_areas_foreach_ring ((const BmEntry *) places->places[i].area, add_shape, builder);
      self->first_ring[i + 1] = self->areas->len;
    }
}

static void
add_home_shape (const char *tag, const BmPoint *points, guint n, gpointer data)
{
  add_shape ("home", points, n, data);
}

/* Inland, a map of towns would be dots on nothing. */
static void
add_homes (Builder *builder, const BmPlaces *places)
{
  g_autoptr (GHashTable) added = g_hash_table_new (NULL, NULL);

  builder->adds_areas = FALSE;
  for (guint i = 0; i < builder->outlines->n_places; i++)
    {
      const BmEntry *region = bm_areas_find (places->places[i].position, BM_SITE_REGION);

      if (region != NULL && g_hash_table_add (added, (gpointer) region))
        bm_areas_foreach_ring (region, add_home_shape, builder);
    }
}

gboolean
bm_places_need_antarctica (const BmPlaces *places)
{
  guint n = 0;

  for (guint i = 0; i < places->n_places; i++)
    n += places->places[i].position.lat < BM_ANTARCTIC_LATITUDE;
  return n > 0 && n >= ANTARCTIC_SHARE * places->n_places;
}

BmOutlines *
bm_outlines_new (const BmLayout *layout, BmDetail detail)
{
  return bm_outlines_new_for_places (layout, NULL, detail);
}

BmOutlines *
bm_outlines_new_for_places (const BmLayout *layout, const BmPlaces *places, BmDetail detail)
{
  BmOutlines *self = g_atomic_rc_box_new0 (BmOutlines);
  Builder builder = { self, layout, bm_longitude_wrap (bm_layout_get_seam (layout) + 180),
                      places == NULL || bm_places_need_antarctica (places), FALSE };
  BmBox bounds = bm_layout_get_bounds (layout);

  self->n_places = places != NULL ? places->n_places : 0;

  for (guint layer = 0; layer < BM_N_LAYERS; layer++)
    {
      self->layers[layer] = g_array_new (FALSE, FALSE, sizeof (BmOutline));
      g_array_set_clear_func (self->layers[layer], clear_outline);
    }
  bm_data_foreach_shape (detail == BM_DETAIL_FINE ? "fine.shapes" : "coarse.shapes", add_shape,
                         &builder);
  add_areas (&builder, places);
  if (self->areas->len == 0 && bounds.x1 - bounds.x0 < MAX_HOMES_WIDTH)
    add_homes (&builder, places);
  return self;
}

BmOutlines *
bm_outlines_ref (BmOutlines *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
clear_outlines (gpointer data)
{
  BmOutlines *self = data;

  for (guint layer = 0; layer < BM_N_LAYERS; layer++)
    g_array_unref (self->layers[layer]);
  g_array_unref (self->areas);
  g_free (self->first_ring);
}

void
bm_outlines_unref (BmOutlines *self)
{
  g_atomic_rc_box_release_full (self, clear_outlines);
}

const BmOutline *
bm_outlines_get_layer (const BmOutlines *self, BmLayer layer, guint *n_outlines)
{
  *n_outlines = self->layers[layer]->len;
  return (const BmOutline *) self->layers[layer]->data;
}

const BmOutline *
bm_outlines_get_area (const BmOutlines *self, guint place, guint *n_rings)
{
  *n_rings = place < self->n_places ? self->first_ring[place + 1] - self->first_ring[place] : 0;
  return *n_rings > 0 ? &g_array_index (self->areas, BmOutline, self->first_ring[place]) : NULL;
}
