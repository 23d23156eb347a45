/* Draws shapes through Cairo, or straight into the pixels. */

#include "draw/bm-pixels-private.h"

static int
to_pixel (double position, int limit)
{
  return (int) CLAMP (round (position), 0, limit);
}

static void
find_pixels (BmPainter *self, cairo_surface_t *target, double width, double height)
{
  cairo_format_t format = cairo_image_surface_get_format (target);
  cairo_rectangle_list_t *clip = cairo_copy_clip_rectangle_list (self->cr);

  if ((format == CAIRO_FORMAT_ARGB32 || format == CAIRO_FORMAT_RGB24)
      && clip->status == CAIRO_STATUS_SUCCESS && clip->num_rectangles == 1)
    {
      const cairo_rectangle_t *area = clip->rectangles;
      int n_columns = cairo_image_surface_get_width (target),
          n_rows = cairo_image_surface_get_height (target);

      cairo_surface_flush (target);
      self->pixels = (guint32 *) cairo_image_surface_get_data (target);
      self->stride = (gsize) cairo_image_surface_get_stride (target) / sizeof (guint32);
      self->left = to_pixel (self->origin.x + MAX (area->x, 0) * self->density, n_columns);
      self->top = to_pixel (self->origin.y + MAX (area->y, 0) * self->density, n_rows);
      self->right =
          to_pixel (self->origin.x + MIN (area->x + area->width, width) * self->density, n_columns);
      self->bottom =
          to_pixel (self->origin.y + MIN (area->y + area->height, height) * self->density, n_rows);
    }
  cairo_rectangle_list_destroy (clip);
}

static BmPoint
snap (const BmPainter *self, double x, double y)
{
  if (self->vector)
    return (BmPoint){ x, y };
  return (BmPoint){ (round (self->origin.x + x * self->density) - self->origin.x) / self->density,
                    (round (self->origin.y + y * self->density) - self->origin.y) / self->density };
}

static void
add_box (BmPainter *self, BmBox box)
{
  BmPoint from = snap (self, box.x0, box.y0), to = snap (self, box.x1, box.y1);
  double least = self->vector ? 0 : 1 / self->density;

  cairo_rectangle (self->cr, from.x, from.y, MAX (to.x - from.x, least),
                   MAX (to.y - from.y, least));
}

static BmPainter
begin_at (cairo_t *cr, BmPoint corner, double width, double height)
{
  cairo_surface_t *target = cairo_get_group_target (cr);
  BmPainter self = { .cr = cr,
                     .place = -1,
                     .vector = cairo_surface_get_type (target) != CAIRO_SURFACE_TYPE_IMAGE };
  cairo_matrix_t matrix;
  BmPoint scale, offset;

  cairo_save (cr);
  cairo_translate (cr, corner.x, corner.y);
  cairo_get_matrix (cr, &matrix);
  cairo_surface_get_device_scale (target, &scale.x, &scale.y);
  cairo_surface_get_device_offset (target, &offset.x, &offset.y);
  self.density = hypot (matrix.xx, matrix.yx) * scale.x;
  self.origin = (BmPoint){ matrix.x0 * scale.x + offset.x, matrix.y0 * scale.y + offset.y };

  cairo_new_path (cr);
  if (!self.vector && matrix.xy == 0 && matrix.yx == 0 && matrix.xx > 0
      && matrix.xx * scale.x == matrix.yy * scale.y)
    find_pixels (&self, target, width, height);
  add_box (&self, (BmBox){ 0, 0, width, height });
  cairo_clip (cr);
  cairo_set_line_join (cr, CAIRO_LINE_JOIN_ROUND);
  cairo_set_fill_rule (cr, CAIRO_FILL_RULE_EVEN_ODD);
  return self;
}

BmPainter
bm_painter_begin (cairo_t *cr, double width, double height)
{
  return begin_at (cr, (BmPoint){ 0, 0 }, width, height);
}

void
bm_painter_end (BmPainter *self)
{
  if (self->pixels != NULL)
    {
      cairo_surface_flush (cairo_get_group_target (self->cr));
      cairo_surface_mark_dirty (cairo_get_group_target (self->cr));
    }
  cairo_restore (self->cr);
}

BmPainter
bm_painter_begin_part (BmPainter *self, BmBox box)
{
  BmPoint corner = snap (self, box.x0, box.y0);
  BmPainter part = begin_at (self->cr, corner, box.x1 - box.x0, box.y1 - box.y0);

  part.sink = self->sink;
  part.layer = self->layer;
  return part;
}

gboolean
bm_painter_enter (BmPainter *self, BmDrawLayer layer)
{
  self->layer = layer;
  return !self->vector || self->sink == NULL || (self->sink->layers & 1u << layer) != 0;
}

const char *
bm_draw_layer_get_name (BmDrawLayer layer)
{
  static const char *const names[BM_N_DRAW_LAYERS] = { "paper",  "base",  "areas",    "events",
                                                       "insets", "dots",  "labels",   "notes",
                                                       "legend", "chart", "playhead", "words" };

  return names[layer];
}

/* Hands a disc, or else the context's path, to the sink. Returns FALSE if it is to be painted. */
static gboolean
hand_over (BmPainter *self, BmDrawShape shape)
{
  cairo_path_t *path = NULL;
  double right, bottom;

  if (!bm_painter_enter (self, self->layer))
    {
      cairo_new_path (self->cr);
      return TRUE;
    }
  if (!self->vector || self->sink == NULL || self->sink->shape_func == NULL)
    return FALSE;

  cairo_user_to_device (self->cr, &shape.x, &shape.y);
  cairo_save (self->cr);
  cairo_identity_matrix (self->cr);
  cairo_clip_extents (self->cr, &shape.clip.x, &shape.clip.y, &right, &bottom);
  if (shape.radius == 0)
    shape.path = path = cairo_copy_path (self->cr);
  cairo_restore (self->cr);
  cairo_new_path (self->cr);

  shape.clip.width = right - shape.clip.x;
  shape.clip.height = bottom - shape.clip.y;
  shape.radius *= self->density;
  shape.line_width *= self->density;
  shape.dash *= self->density;
  shape.layer = self->layer;
  shape.place = self->place;
  if (path == NULL || path->num_data > 0)
    self->sink->shape_func (&shape, self->sink->shape_data);
  g_clear_pointer (&path, cairo_path_destroy);
  return TRUE;
}

void
bm_painter_fill (BmPainter *self, BmColor color, double alpha)
{
  if (hand_over (self, (BmDrawShape){ .fill = { color, alpha } }))
    return;
  cairo_set_source_rgba (self->cr, color.red, color.green, color.blue, alpha);
  cairo_fill (self->cr);
}

void
bm_painter_dash (BmPainter *self, BmColor color, double alpha, double width, double dash)
{
  if (hand_over (self,
                 (BmDrawShape){ .stroke = { color, alpha }, .line_width = width, .dash = dash }))
    return;
  cairo_set_source_rgba (self->cr, color.red, color.green, color.blue, alpha);
  cairo_set_line_width (self->cr, width);
  cairo_set_dash (self->cr, &dash, dash > 0, 0);
  cairo_stroke (self->cr);
}

void
bm_painter_stroke (BmPainter *self, BmColor color, double alpha, double width)
{
  bm_painter_dash (self, color, alpha, width, 0);
}

void
bm_painter_fill_box (BmPainter *self, BmBox box, BmColor color, double alpha)
{
  add_box (self, box);
  bm_painter_fill (self, color, alpha);
}

void
bm_painter_add_rounded_box (BmPainter *self, BmBox box, double radius)
{
  radius = MIN (radius, MIN (box.x1 - box.x0, box.y1 - box.y0) / 2);
  cairo_new_sub_path (self->cr);
  cairo_arc (self->cr, box.x1 - radius, box.y0 + radius, radius, -G_PI_2, 0);
  cairo_arc (self->cr, box.x1 - radius, box.y1 - radius, radius, 0, G_PI_2);
  cairo_arc (self->cr, box.x0 + radius, box.y1 - radius, radius, G_PI_2, G_PI);
  cairo_arc (self->cr, box.x0 + radius, box.y0 + radius, radius, G_PI, 3 * G_PI_2);
  cairo_close_path (self->cr);
}

void
bm_painter_draw_disc (
    BmPainter *self, BmPoint center, double radius, BmPaint fill, BmPaint rim, double rim_width)
{
  rim_width = MIN (rim_width, radius);
  if (self->pixels != NULL)
    {
      bm_pixels_draw_disc (self, center, radius, fill, rim, rim_width);
      return;
    }

  if (radius <= 0
      || hand_over (self, (BmDrawShape){ .x = center.x,
                                         .y = center.y,
                                         .radius = radius - rim_width / 2,
                                         .fill = fill,
                                         .stroke = rim,
                                         .line_width = rim_width }))
    return;
  if (fill.alpha > 0)
    {
      cairo_new_path (self->cr);
      cairo_arc (self->cr, center.x, center.y, radius, 0, 2 * G_PI);
      bm_painter_fill (self, fill.color, fill.alpha);
    }
  if (rim.alpha > 0 && rim_width > 0)
    {

      cairo_new_path (self->cr);
      cairo_arc (self->cr, center.x, center.y, radius - rim_width / 2, 0, 2 * G_PI);
      bm_painter_stroke (self, rim.color, rim.alpha, rim_width);
    }
}

static void
add_lines (BmPainter *self, BmPolylines lines)
{
  cairo_new_path (self->cr);
  for (guint line = 0; line < lines.n; line++)
    {
      cairo_new_sub_path (self->cr);
      for (guint i = lines.starts[line]; i < lines.starts[line + 1]; i++)
        cairo_line_to (self->cr, lines.points[i].x, lines.points[i].y);
    }
}

void
bm_painter_draw_lines (
    BmPainter *self, BmPolylines lines, BmPaint fill, BmPaint stroke, double width)
{
  if (lines.n == 0)
    return;
  if (self->pixels != NULL)
    {
      bm_pixels_draw_lines (self, lines, fill, stroke, width);
      return;
    }

  /* One path makes a smaller file, and one object to restyle in a drawing program. */
  add_lines (self, lines);
  if (hand_over (self, (BmDrawShape){ .fill = fill, .stroke = stroke, .line_width = width }))
    return;
  if (fill.alpha > 0)
    {
      cairo_set_source_rgba (self->cr, fill.color.red, fill.color.green, fill.color.blue,
                             fill.alpha);
      cairo_fill_preserve (self->cr);
    }
  if (stroke.alpha > 0)
    bm_painter_stroke (self, stroke.color, stroke.alpha, width);
  cairo_new_path (self->cr);
}

void
bm_painter_draw_line (
    BmPainter *self, const BmPoint *points, guint n_points, BmPaint paint, double width)
{
  const guint starts[] = { 0, n_points };

  bm_painter_draw_lines (self, (BmPolylines){ points, starts, 1 }, (BmPaint){ .alpha = 0 }, paint,
                         width);
}

cairo_surface_t *
bm_painter_create_image (const BmPainter *self, cairo_format_t format, double width, double height)
{
  cairo_surface_t *image = cairo_image_surface_create (format, (int) ceil (width * self->density),
                                                       (int) ceil (height * self->density));

  cairo_surface_set_device_scale (image, self->density, self->density);
  return image;
}

void
bm_painter_paint_image (BmPainter *self, cairo_surface_t *image, double x, double y, double alpha)
{
  BmPoint corner = snap (self, x, y);

  cairo_set_source_surface (self->cr, image, corner.x, corner.y);
  cairo_pattern_set_filter (cairo_get_source (self->cr), CAIRO_FILTER_NEAREST);
  cairo_paint_with_alpha (self->cr, alpha);
}

void
bm_backdrop_paint (BmBackdrop *self,
                   BmPainter *painter,
                   double width,
                   double height,
                   BmBackdropFunc func,
                   gconstpointer data)
{
  if (painter->vector)
    {
      func (painter, data);
      return;
    }

  if (self->image == NULL || self->width != width || self->height != height
      || self->density != painter->density)
    {
      bm_backdrop_clear (self);
      *self = (BmBackdrop){ bm_painter_create_image (painter, CAIRO_FORMAT_RGB24, width, height),
                            width, height, painter->density, FALSE };
    }
  if (!self->valid)
    {
      cairo_t *cr = cairo_create (self->image);
      BmPainter own = bm_painter_begin (cr, width + 1, height + 1);

      func (&own, data);
      bm_painter_end (&own);
      cairo_destroy (cr);
      self->valid = TRUE;
    }
  bm_painter_paint_image (painter, self->image, 0, 0, 1);
}

void
bm_backdrop_clear (BmBackdrop *self)
{
  g_clear_pointer (&self->image, cairo_surface_destroy);
}
