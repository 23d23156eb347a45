/* The base map and the places' areas, in one viewport. */

#include "draw/bm-map-pane-private.h"

/* Cairo's coordinates are fixed-point numbers that overflow at some millions. */
#define FAR 1e6
/* In a wider view, in degrees, provinces would pass for countries. */
#define REGIONS_BELOW 200
/* An island belongs with the mainland if its box has this share of the mainland's area, and is
 * within this share of its span. */
#define ISLAND_SIZE 0.1
#define ISLAND_GAP 0.12

static guint
find_sides (BmBox box, BmPoint point)
{
  return (point.x < box.x0) | (point.x > box.x1) << 1 | (point.y < box.y0) << 2
         | (point.y > box.y1) << 3;
}

/* Leaves out the points that are too close to tell apart, and runs that stay beyond one edge. */
static guint
simplify (const BmMapPane *self, const BmOutline *outline, BmPoint *kept)
{
  BmBox frame = bm_box_grow (bm_viewport_get_box (&self->view), 16);
  guint n = 0, last_sides = 0, earlier_sides = 0;

  for (guint i = 0; i < outline->n_points; i++)
    {
      BmPoint point = bm_viewport_project (&self->view, outline->points[i]);
      guint sides;

      if (n > 0 && i + 1 < outline->n_points
          && fabs (point.x - kept[n - 1].x) + fabs (point.y - kept[n - 1].y) < self->tolerance)
        continue;

      sides = find_sides (frame, point);
      if ((sides & last_sides & earlier_sides) != 0)
        n--;
      else
        earlier_sides = last_sides;
      last_sides = sides;
      kept[n++] = (BmPoint){ CLAMP (point.x, -FAR, FAR), CLAMP (point.y, -FAR, FAR) };
    }
  return n;
}

static void
trace_clear (BmTrace *self)
{
  g_clear_pointer (&self->points, g_array_unref);
  g_clear_pointer (&self->starts, g_array_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (BmTrace, trace_clear)

static void
trace_reset (BmTrace *self)
{
  if (self->points == NULL)
    *self = (BmTrace){ g_array_new (FALSE, FALSE, sizeof (BmPoint)),
                       g_array_new (FALSE, TRUE, sizeof (guint)) };
  g_array_set_size (self->points, 0);
  g_array_set_size (self->starts, 1);
}

static BmPolylines
trace_get (const BmTrace *self, guint from, guint to)
{
  return (BmPolylines){ (const BmPoint *) self->points->data,
                        &g_array_index (self->starts, guint, from), to - from };
}

static void
add_outlines (const BmMapPane *self,
              BmTrace *trace,
              const BmOutline *outlines,
              guint n_outlines,
              gboolean closed)
{
  for (guint i = 0; i < n_outlines; i++)
    {
      BmBox bounds = bm_viewport_project_box (&self->view, outlines[i].bounds);
      guint start = trace->points->len, n;
      BmPoint *kept;

      if (outlines[i].n_points < 2
          || !bm_box_overlaps (bm_box_grow (bounds, 2), bm_viewport_get_box (&self->view))
          || (closed && bm_box_get_span (bounds) < self->tolerance / 2))
        continue;

      g_array_set_size (trace->points, start + outlines[i].n_points + 1);
      kept = &g_array_index (trace->points, BmPoint, start);
      n = simplify (self, &outlines[i], kept);
      if (closed)
        kept[n++] = kept[0];
      g_array_set_size (trace->points, start + n);
      g_array_append_val (trace->starts, trace->points->len);
    }
}

static BmPolylines
trace_layer (const BmMapPane *self, BmTrace *trace, BmLayer layer)
{
  guint n = 0;
  const BmOutline *outlines =
      self->outlines != NULL ? bm_outlines_get_layer (self->outlines, layer, &n) : NULL;

  trace_reset (trace);
  add_outlines (self, trace, outlines, n, layer < BM_LAYER_REGIONS);
  return trace_get (trace, 0, trace->starts->len - 1);
}

static double
get_line_width (const BmMapPane *self)
{
  return 0.75
         * MAX (sqrt (bm_style_get_scale (&self->style)), 0.6 * bm_style_get_scale (&self->style));
}

void
bm_map_pane_trace (BmMapPane *self, const BmPainter *painter)
{
  double tolerance = painter->vector ? get_line_width (self) : MAX (2 / painter->density, 1.4);

  if (self->traced && self->tolerance == tolerance)
    return;
  self->traced = TRUE;
  self->tolerance = tolerance;
  trace_layer (self, &self->lakes, BM_LAYER_LAKES);
  trace_reset (&self->areas);
  self->first_ring = g_renew (guint, self->first_ring, self->n_places + 1);
  self->first_ring[0] = 0;
  for (guint place = 0; place < self->n_places; place++)
    {
      guint n = 0;
      const BmOutline *rings =
          self->outlines != NULL ? bm_outlines_get_area (self->outlines, place, &n) : NULL;

      add_outlines (self, &self->areas, rings, n, TRUE);
      self->first_ring[place + 1] = self->areas.starts->len - 1;
    }
}

static void
drop_stamps (BmMapPane *self)
{
  for (guint i = 0; self->stamps != NULL && i < 2 * self->n_places; i++)
    g_clear_pointer (&self->stamps[i].runs, g_array_unref);
  g_clear_pointer (&self->stamps, g_free);
  self->last_painter = (BmPainter){ 0 };
}

void
bm_map_pane_set (BmMapPane *self,
                 BmViewport view,
                 const BmOutlines *outlines,
                 const BmCube *cube,
                 const BmStyle *style)
{
  if (bm_viewport_equal (&view, &self->view) && outlines == self->outlines && cube == self->cube
      && bm_style_equal (style, &self->style))
    return;
  drop_stamps (self);
  self->view = view;
  self->outlines = outlines;
  self->cube = cube;
  self->n_places = cube != NULL ? cube->places->n_places : 0;
  self->style = *style;
  self->traced = self->base.valid = FALSE;
}

void
bm_map_pane_clear (BmMapPane *self)
{
  drop_stamps (self);
  bm_backdrop_clear (&self->base);
  trace_clear (&self->lakes);
  trace_clear (&self->areas);
  g_free (self->first_ring);
  *self = (BmMapPane){ 0 };
}

void
bm_map_pane_draw_lakes (BmMapPane *self, BmPainter *painter)
{
  const BmPalette *palette = bm_style_get_palette (&self->style);

  bm_map_pane_trace (self, painter);
  bm_painter_draw_lines (painter, trace_get (&self->lakes, 0, self->lakes.starts->len - 1),
                         (BmPaint){ palette->sea, 1 }, (BmPaint){ palette->coast, 0.6 },
                         get_line_width (self));
}

static void
draw_base (BmPainter *painter, gconstpointer data)
{
  BmMapPane *self = (BmMapPane *) data;
  const BmPalette *palette = bm_style_get_palette (&self->style);
  const BmPaint none = { .alpha = 0 }, land = { palette->land, 1 }, border = { palette->border, 1 };
  double width = get_line_width (self);
  g_auto (BmTrace) coast = { 0 }, borders = { 0 };
  gboolean mixed = self->cube != NULL && bm_cube_is_mixed (self->cube);
  BmPolylines shore, areas;

  bm_map_pane_trace (self, painter);
  shore = trace_layer (self, &coast, BM_LAYER_LAND);
  areas = trace_get (&self->areas, 0, self->areas.starts->len - 1);
  bm_painter_fill_box (painter, bm_box_grow (bm_viewport_get_box (&self->view), 1), palette->sea,
                       1);
  /* Land that is no place's area is fainter, and so are countries abroad. */
  bm_painter_draw_lines (painter, shore,
                         self->cube != NULL ? (BmPaint){ palette->other_land, 1 } : land, none, 0);
  for (guint place = 0; place < self->n_places; place++)
    if (!mixed || self->cube->places->places[place].kind != BM_SITE_COUNTRY)
      bm_map_pane_draw_area (self, painter, place, land, none, 0);
  bm_painter_draw_lines (painter, trace_layer (self, &borders, BM_LAYER_HOMES), land, border,
                         width);
  if (areas.n == 0 && self->view.width / self->view.scale < REGIONS_BELOW)
    bm_painter_draw_lines (painter, trace_layer (self, &borders, BM_LAYER_REGIONS), none,
                           (BmPaint){ palette->region, 1 }, width);
  bm_painter_draw_lines (painter, areas, none, border, width);
  bm_painter_draw_lines (painter, trace_layer (self, &borders, BM_LAYER_BORDERS), none, border,
                         (areas.n > 0 ? 1 : 1.3) * width);
  bm_painter_draw_lines (painter, shore, none, (BmPaint){ palette->coast, 1 }, width);
  bm_map_pane_draw_lakes (self, painter);
}

void
bm_map_pane_draw_base (BmMapPane *self, BmPainter *painter)
{
  bm_backdrop_paint (&self->base, painter, self->view.width, self->view.height, draw_base, self);
}

void
bm_map_pane_draw_area (
    BmMapPane *self, BmPainter *painter, guint place, BmPaint fill, BmPaint line, double line_width)
{
  bm_map_pane_trace (self, painter);
  painter->place = (int) place;
  bm_painter_draw_lines (
      painter, trace_get (&self->areas, self->first_ring[place], self->first_ring[place + 1]), fill,
      line, line_width);
  painter->place = -1;
}

/* While the camera moves, stamps would be made for one use. */
void
bm_map_pane_begin_frame (BmMapPane *self, const BmPainter *painter)
{
  bm_map_pane_trace (self, painter);
  if (!bm_painter_has_same_pixels (painter, &self->last_painter))
    drop_stamps (self);
  else if (self->stamps == NULL)
    self->stamps = g_new0 (BmStamp, 2 * (gsize) self->n_places);
  self->last_painter = *painter;
}

void
bm_map_pane_shade_area (
    BmMapPane *self, BmPainter *painter, guint place, BmPaint fill, BmPaint line, gboolean bold)
{
  double width = (bold ? 1.1 : 0.6) * bm_style_get_scale (&self->style);

  if (self->stamps != NULL)
    bm_painter_stamp (
        painter, &self->stamps[2 * place + bold],
        trace_get (&self->areas, self->first_ring[place], self->first_ring[place + 1]), fill, line,
        width);
  else
    bm_map_pane_draw_area (self, painter, place, fill, line, width);
}

BmPolylines
bm_map_pane_get_area (const BmMapPane *self, guint place)
{
  return self->traced
             ? trace_get (&self->areas, self->first_ring[place], self->first_ring[place + 1])
             : (BmPolylines){ 0 };
}

gboolean
bm_map_pane_area_holds (const BmMapPane *self, guint place, BmPoint point)
{
  gboolean inside = FALSE;
  BmPolylines rings = bm_map_pane_get_area (self, place);

  for (guint ring = 0; ring < rings.n; ring++)
    for (guint i = rings.starts[ring] + 1; i < rings.starts[ring + 1]; i++)
      {
        BmPoint a = rings.points[i - 1], b = rings.points[i];

        inside ^= (a.y > point.y) != (b.y > point.y)
                  && point.x < a.x + (point.y - a.y) * (b.x - a.x) / (b.y - a.y);
      }
  return inside;
}

BmBox
bm_find_mainland (const BmOutlines *outlines, guint place, BmPoint point)
{
  guint n = 0;
  const BmOutline *rings = outlines != NULL ? bm_outlines_get_area (outlines, place, &n) : NULL;
  BmBox main = bm_box_around (point, 0), all = main;

  for (guint i = 0; i < n; i++)
    if (bm_box_get_area (rings[i].bounds) > bm_box_get_area (main)
        && bm_box_contains (bm_box_grow (rings[i].bounds, bm_box_get_span (rings[i].bounds)),
                            point))
      main = rings[i].bounds;
  for (guint i = 0; i < n; i++)
    if (bm_box_get_area (rings[i].bounds) >= ISLAND_SIZE * bm_box_get_area (main)
        && bm_box_overlaps (bm_box_grow (main, ISLAND_GAP * bm_box_get_span (main)),
                            rings[i].bounds))
      all = bm_box_unite (all, rings[i].bounds);
  return all;
}
