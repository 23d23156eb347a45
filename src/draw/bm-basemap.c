/* Sea, land and borders. */

#include "draw/bm-basemap-private.h"

/* Cairo's coordinates are fixed-point numbers that overflow at some millions. */
#define FAR 1e6

typedef struct
{
  BmPainter *painter;
  const BmOutlines *outlines;
  const BmViewport *view;
  double tolerance;
  GArray *points; /* of all the outlines of one layer, on the surface */
  GArray *ends;
} Tracer;

static guint
find_sides (BmBox box, BmPoint point)
{
  return (point.x < box.x0) | (point.x > box.x1) << 1 | (point.y < box.y0) << 2
         | (point.y > box.y1) << 3;
}

/* Leaves out the points that are too close to tell apart, and runs that stay beyond one edge. */
static guint
simplify (const Tracer *self, const BmOutline *outline, BmPoint *kept)
{
  BmBox frame = bm_box_grow (bm_viewport_get_box (self->view), 8);
  guint n = 0, last_sides = 0, earlier_sides = 0;

  for (guint i = 0; i < outline->n_points; i++)
    {
      BmPoint point = bm_viewport_project (self->view, outline->points[i]);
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
trace (Tracer *self, BmLayer layer, gboolean closed)
{
  guint n_outlines;
  const BmOutline *outlines = bm_outlines_get_layer (self->outlines, layer, &n_outlines);

  g_array_set_size (self->points, 0);
  g_array_set_size (self->ends, 0);
  for (guint i = 0; i < n_outlines; i++)
    {
      BmBox bounds = bm_viewport_project_box (self->view, outlines[i].bounds);
      guint start = self->points->len, n;
      BmPoint *kept;

      if (outlines[i].n_points < 2
          || !bm_box_overlaps (bm_box_grow (bounds, 2), bm_viewport_get_box (self->view))
          || (closed && bm_box_get_span (bounds) < self->tolerance / 2))
        continue;

      g_array_set_size (self->points, start + outlines[i].n_points + 1);
      kept = &g_array_index (self->points, BmPoint, start);
      n = simplify (self, &outlines[i], kept);
      if (closed)
        kept[n++] = kept[0];
      g_array_set_size (self->points, start + n);
      g_array_append_val (self->ends, self->points->len);
    }
}

static void
add_path (Tracer *self)
{
  const BmPoint *points = (const BmPoint *) self->points->data;

  for (guint i = 0, point = 0; i < self->ends->len; i++)
    {
      cairo_new_sub_path (self->painter->cr);
      for (; point < g_array_index (self->ends, guint, i); point++)
        cairo_line_to (self->painter->cr, points[point].x, points[point].y);
    }
}

static void
fill (Tracer *self, BmColor color)
{
  cairo_t *cr = self->painter->cr;

  cairo_save (cr);
  add_path (self);
  /* The coast is drawn over the edge, and smooths it. */
  if (!self->painter->vector)
    cairo_set_antialias (cr, CAIRO_ANTIALIAS_NONE);
  cairo_set_fill_rule (cr, CAIRO_FILL_RULE_EVEN_ODD);
  bm_painter_fill (self->painter, color, 1);
  cairo_restore (cr);
}

static void
stroke (Tracer *self, BmColor color, double width)
{
  if (self->painter->pixels == NULL)
    {
      /* One path makes a smaller file, and one object to restyle in a drawing program. */
      add_path (self);
      bm_painter_stroke (self->painter, color, 1, width);
      return;
    }

  for (guint i = 0, start = 0; i < self->ends->len; i++)
    {
      guint end = g_array_index (self->ends, guint, i);

      bm_painter_draw_line (self->painter, &g_array_index (self->points, BmPoint, start),
                            end - start, (BmPaint){ color, 1 }, width);
      start = end;
    }
}

void
bm_basemap_draw (BmPainter *painter,
                 const BmOutlines *outlines,
                 const BmViewport *view,
                 const BmStyle *style)
{
  const BmPalette *palette = bm_style_get_palette (style);
  double width = 0.85 * sqrt (bm_style_get_scale (style));
  g_autoptr (GArray) points = g_array_new (FALSE, FALSE, sizeof (BmPoint));
  g_autoptr (GArray) ends = g_array_new (FALSE, FALSE, sizeof (guint));
  Tracer tracer = { painter, outlines,
                    view,    painter->vector ? 0.7 * width : MAX (2 / painter->density, 1.4),
                    points,  ends };

  bm_painter_fill_box (painter, bm_box_grow (bm_viewport_get_box (view), 1), palette->sea, 1);
  if (outlines == NULL)
    return;

  trace (&tracer, BM_LAYER_GRATICULE, FALSE);
  stroke (&tracer, palette->graticule, width);
  trace (&tracer, BM_LAYER_LAND, TRUE);
  fill (&tracer, palette->land);
  stroke (&tracer, palette->coast, width);
  trace (&tracer, BM_LAYER_LAKES, TRUE);
  fill (&tracer, palette->sea);
  stroke (&tracer, palette->coast, width);
  /* On a map of the world, provinces would pass for countries. */
  if (view->width / view->scale < 200)
    {
      trace (&tracer, BM_LAYER_REGIONS, FALSE);
      stroke (&tracer, palette->region, width);
    }
  trace (&tracer, BM_LAYER_BORDERS, FALSE);
  stroke (&tracer, palette->border, width);
}
