/* Sparklines and locator maps. */

#include "draw/bm-miniatures.h"

#include "draw/bm-hues-private.h"
#include "draw/bm-map-pane-private.h"
#include "draw/bm-scene-private.h"

/* More would not show in so small a map. */
#define MAX_POSITIONS 3000
/* So that a few towns come with enough of their country to know it by. */
#define MIN_SPAN 8

struct _BmLocator
{
  BmLayout *layout;
  BmOutlines *outlines;
  guint n_points;
};

void
bm_sparkline_draw (const BmEvents *events,
                   guint event,
                   const BmStyle *style,
                   cairo_t *cr,
                   double width,
                   double height)
{
  const BmEvent *self = &events->events[event];
  const double *counts = bm_events_get_observed (events, (int) event)->step_sums;
  const BmPalette *palette = bm_style_get_palette (style);
  guint n_steps = events->cube->n_steps, n_columns = (guint) CLAMP (width / 2, 1, n_steps);
  BmPainter painter = bm_painter_begin (cr, width, height);
  guint hue = bm_events_get_hue (events, event);
  double top = 1;

  for (guint step = 0; step < n_steps; step++)
    top = MAX (top, counts[step]);
  bm_painter_fill_box (&painter, (BmBox){ 0, height - 1, width, height }, palette->quiet, 0.5);
  for (guint column = 0; column < n_columns; column++)
    {
      guint from = (guint) ((guint64) column * n_steps / n_columns),
            to = (guint) ((guint64) (column + 1) * n_steps / n_columns);
      gboolean within = from <= self->last && to > self->first;
      double value = 0;

      for (guint step = from; step < to; step++)
        value = MAX (value, counts[step]);
      if (value > 0)
        bm_painter_fill_box (&painter,
                             (BmBox){ width * column / n_columns, (height - 1) * (1 - value / top),
                                      width * (column + 1) / n_columns, height },
                             within ? palette->hues[hue] : palette->quiet, 1);
    }
  bm_painter_end (&painter);
}

BmLocator *
bm_locator_new (const BmLatLon *positions, guint n_positions, BmJob *job, GError **error)
{
  /* Without a position, these stand in to frame the world. */
  static const BmLatLon corners[] = { { -55, -160 }, { 75, -50 }, { 0, 60 }, { 0, 175 } };
  guint n_given = n_positions > 0 ? n_positions : G_N_ELEMENTS (corners),
        n_sites = MIN (n_given, MAX_POSITIONS);
  g_autoptr (GPtrArray) names = g_ptr_array_new_with_free_func (g_free);
  g_autofree BmSite *sites = g_new (BmSite, n_sites);
  g_autoptr (BmPlaces) places = NULL;
  BmLocator *self;
  BmLayout *layout;

  for (guint i = 0; i < n_sites; i++)
    {
      g_ptr_array_add (names, g_strdup_printf ("%u", i));
      sites[i] = (BmSite){ names->pdata[i], "", "",
                           (n_positions > 0 ? positions : corners)[(guint64) i * n_given / n_sites],
                           BM_SITE_POINT };
    }
  places = bm_places_new_ungrouped (sites, n_sites);
  layout = bm_layout_new (places, BM_PROJECTION_GEOGRAPHIC, job, error);
  if (layout == NULL)
    return NULL;

  self = g_atomic_rc_box_new (BmLocator);
  *self =
      (BmLocator){ layout,
                   bm_outlines_new (layout, bm_box_get_span (bm_layout_get_bounds (layout)) > 100
                                                ? BM_DETAIL_COARSE
                                                : BM_DETAIL_FINE),
                   MIN (n_positions, n_sites) };
  return self;
}

BmLocator *
bm_locator_ref (BmLocator *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
locator_clear (gpointer data)
{
  BmLocator *self = data;

  bm_outlines_unref (self->outlines);
  bm_layout_unref (self->layout);
}

void
bm_locator_unref (BmLocator *self)
{
  g_atomic_rc_box_release_full (self, locator_clear);
}

void
bm_locator_draw (
    const BmLocator *self, const BmStyle *style, cairo_t *cr, double width, double height)
{
  const BmPalette *palette = bm_style_get_palette (style);
  const BmPoint *points = bm_layout_get_points (self->layout);
  BmBox bounds = bm_layout_get_bounds (self->layout);
  BmViewport view = bm_viewport_fit (
      bm_camera_around (bm_box_grow (bounds, MAX (MIN_SPAN - bm_box_get_span (bounds), 0) / 2)),
      width, height);
  BmMapPane pane = { 0 };
  double radius = (self->n_points > 300 ? 1.8 : 3) * bm_style_get_scale (style);
  BmPainter painter = bm_painter_begin (cr, width, height);

  bm_map_pane_set (&pane, view, self->outlines, NULL, style);
  bm_map_pane_draw_base (&pane, &painter);
  bm_map_pane_clear (&pane);
  for (guint i = 0; i < self->n_points; i++)
    bm_painter_draw_disc (&painter, bm_viewport_project (&view, points[i]), radius,
                          (BmPaint){ palette->mentions, 0.85 }, (BmPaint){ palette->land, 0.7 },
                          0.2 * radius);
  bm_painter_end (&painter);
}
