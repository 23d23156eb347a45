/* Draws shapes through Cairo, or straight into the pixels. */

#include "draw/bm-painter-private.h"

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

/* An opaque pixel with its four channels 16 bits apart, so that one product scales them all. */
static guint64
spread_color (BmColor color)
{
  return (guint64) (color.blue * 255 + 0.5) | (guint64) (color.red * 255 + 0.5) << 16
         | (guint64) (color.green * 255 + 0.5) << 32 | (guint64) 255 << 48;
}

/* @alpha is from 0 to 256. */
static inline guint32
blend (guint32 pixel, guint64 color, guint alpha)
{
  const guint64 channels = 0x00ff00ff00ff00ffu;
  guint64 under = (pixel | (guint64) pixel << 24) & channels;
  guint64 mixed = ((under * (256 - alpha) + color * alpha + 0x0080008000800080u) >> 8) & channels;

  return (guint32) (mixed | mixed >> 24);
}

static inline float
saturate (float value)
{
  value = value > 0 ? value : 0;
  return value < 1 ? value : 1;
}

static void
rasterize_disc (
    BmPainter *self, BmPoint center, float radius, BmPaint fill, BmPaint rim, float rim_width)
{
  guint64 fill_color = spread_color (fill.color), rim_color = spread_color (rim.color);
  float fill_alpha = (float) fill.alpha * 256, rim_alpha = (float) rim.alpha * 256;
  float outer = radius + 0.5f, inner = MAX (outer - rim_width - 1, 0);
  float cx = (float) center.x - 0.5f, cy = (float) center.y - 0.5f;
  int top = MAX ((int) (cy - outer + 1), self->top),
      bottom = MIN ((int) (cy + outer) + 1, self->bottom);

  for (int y = top; y < bottom; y++)
    {
      guint32 *row = self->pixels + (gsize) y * self->stride;
      float dy2 = ((float) y - cy) * ((float) y - cy);
      float reach = sqrtf (MAX (outer * outer - dy2, 0));
      int left = MAX (cx > reach ? (int) (cx - reach) + 1 : 0, self->left),
          right = MIN ((int) (cx + reach) + 1, self->right);
      int solid_end =
          dy2 < inner * inner ? MIN ((int) (cx + sqrtf (inner * inner - dy2)), right) : left;

      for (int x = left; x < right; x++)
        {
          float squared = ((float) x - cx) * ((float) x - cx) + dy2;
          float depth, covered;

          if (squared < inner * inner && x < solid_end)
            {
              for (; x < solid_end; x++)
                row[x] = blend (row[x], fill_color, (guint) fill_alpha);
              x--;
              continue;
            }
          depth = outer - sqrtf (squared);
          covered = saturate (depth);
          row[x] = blend (blend (row[x], fill_color, (guint) (covered * fill_alpha)), rim_color,
                          (guint) ((covered - saturate (depth - rim_width)) * rim_alpha));
        }
    }
}

static BmPoint
to_pixels (const BmPainter *self, BmPoint point)
{
  return (BmPoint){ self->origin.x + point.x * self->density,
                    self->origin.y + point.y * self->density };
}

void
bm_painter_draw_disc (
    BmPainter *self, BmPoint center, double radius, BmPaint fill, BmPaint rim, double rim_width)
{
  rim_width = MIN (rim_width, radius);
  if (self->pixels != NULL)
    {
      center = to_pixels (self, center);
      radius *= self->density;
      if (bm_box_overlaps (bm_box_around (center, radius + 1),
                           (BmBox){ self->left, self->top, self->right, self->bottom }))
        rasterize_disc (self, center, (float) radius, fill, rim,
                        (float) (rim_width * self->density));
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

/* Wu's method, for any width: walks the longer axis, and covers a run of pixels across it. Each
 * segment leaves out its far end, so that joints are painted once. */
static void
rasterize_segment (
    BmPainter *self, BmPoint from, BmPoint to, guint64 color, float alpha, double width)
{
  gboolean steep = fabs (to.y - from.y) > fabs (to.x - from.x);
  double u0 = steep ? from.y : from.x, u1 = steep ? to.y : to.x;
  double v0 = steep ? from.x : from.y, v1 = steep ? to.x : to.y;
  int u_min = steep ? self->top : self->left, u_max = steep ? self->bottom : self->right;
  int v_min = steep ? self->left : self->top, v_max = steep ? self->right : self->bottom;
  gsize u_stride = steep ? self->stride : 1, v_stride = steep ? 1 : self->stride;
  int first = (int) (CLAMP (MIN (u0, u1), u_min, u_max) + 0.5),
      end = (int) (CLAMP (MAX (u0, u1), u_min, u_max) + 0.5);
  double slope, half;

  if (first >= end)
    return;

  slope = (v1 - v0) / (u1 - u0);
  half = width / 2 * sqrt (1 + slope * slope);
  for (int u = first; u < end; u++)
    {
      double middle = v0 + (u + 0.5 - u0) * slope;
      double low = MAX (middle - half, v_min), high = MIN (middle + half, v_max);

      if (low >= high)
        continue;
      for (int v = (int) low; v < high; v++)
        {
          guint32 *pixel = self->pixels + (gsize) u * u_stride + (gsize) v * v_stride;

          *pixel = blend (*pixel, color, (guint) ((MIN (high, v + 1) - MAX (low, v)) * alpha));
        }
    }
}

void
bm_painter_draw_line (
    BmPainter *self, const BmPoint *points, guint n_points, BmPaint paint, double width)
{
  if (self->pixels != NULL)
    {
      guint64 color = spread_color (paint.color);

      for (guint i = 1; i < n_points; i++)
        rasterize_segment (self, to_pixels (self, points[i - 1]), to_pixels (self, points[i]),
                           color, (float) paint.alpha * 256, width * self->density);
      return;
    }

  cairo_new_path (self->cr);
  for (guint i = 0; i < n_points; i++)
    cairo_line_to (self->cr, points[i].x, points[i].y);
  bm_painter_stroke (self, paint.color, paint.alpha, width);
}

/* One bit for each pixel of a box, which is flipped where an edge crosses its row. */
typedef struct
{
  int left, top, right, bottom;
  gsize n_words; /* in a row */
  guint64 *bits;
} Crossings;

static int
to_first_pixel (double position, int low, int high)
{
  return (int) (CLAMP (position, low, high) + 0.5);
}

static void
cross_edge (Crossings *self, BmPoint from, BmPoint to)
{
  int first = to_first_pixel (MIN (from.y, to.y), self->top, self->bottom),
      end = to_first_pixel (MAX (from.y, to.y), self->top, self->bottom);
  double slope = first < end ? (to.x - from.x) / (to.y - from.y) : 0;

  for (int y = first; y < end; y++)
    {
      guint x =
          (guint) (to_first_pixel (from.x + (y + 0.5 - from.y) * slope, self->left, self->right)
                   - self->left);

      self->bits[(gsize) (y - self->top) * self->n_words + x / 64] ^= (guint64) 1 << x % 64;
    }
}

static void
fill_span (guint32 *from, const guint32 *to, guint64 color, guint alpha)
{
  guint32 solid = blend (0, color, 256);

  if (alpha == 256)
    while (from < to)
      *from++ = solid;
  else
    for (; from < to; from++)
      *from = blend (*from, color, alpha);
}

static void
rasterize_rings (BmPainter *self, BmLines rings, BmPaint paint)
{
  BmBox box = { INFINITY, INFINITY, -INFINITY, -INFINITY };
  guint64 color = spread_color (paint.color);
  Crossings crossings;

  for (guint i = rings.starts[0]; i < rings.starts[rings.n]; i++)
    box = bm_box_include (box, to_pixels (self, rings.points[i]));
  crossings = (Crossings){ .left = to_first_pixel (box.x0, self->left, self->right),
                           .top = to_first_pixel (box.y0, self->top, self->bottom),
                           .right = to_first_pixel (box.x1, self->left, self->right),
                           .bottom = to_first_pixel (box.y1, self->top, self->bottom) };
  if (crossings.left >= crossings.right || crossings.top >= crossings.bottom)
    return;
  crossings.n_words = (gsize) (crossings.right - crossings.left) / 64 + 1;
  crossings.bits = g_new0 (guint64, crossings.n_words * (gsize) (crossings.bottom - crossings.top));
  for (guint ring = 0; ring < rings.n; ring++)
    for (guint i = rings.starts[ring] + 1; i < rings.starts[ring + 1]; i++)
      cross_edge (&crossings, to_pixels (self, rings.points[i - 1]),
                  to_pixels (self, rings.points[i]));

  for (int y = crossings.top; y < crossings.bottom; y++)
    {
      guint32 *row = self->pixels + (gsize) y * self->stride + crossings.left, *start = NULL;

      for (gsize word = 0; word < crossings.n_words; word++)
        for (guint64 bits = crossings.bits[(gsize) (y - crossings.top) * crossings.n_words + word];
             bits != 0; bits &= bits - 1)
          {
            guint32 *pixel = row + 64 * word + __builtin_ctzll (bits);

            if (start != NULL)
              fill_span (start, pixel, color, (guint) (paint.alpha * 256));
            start = start == NULL ? pixel : NULL;
          }
    }
  g_free (crossings.bits);
}

static void
add_lines (BmPainter *self, BmLines lines)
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
bm_painter_draw_lines (BmPainter *self, BmLines lines, BmPaint fill, BmPaint stroke, double width)
{
  if (lines.n == 0)
    return;
  if (self->pixels != NULL)
    {
      if (fill.alpha > 0)
        rasterize_rings (self, lines, fill);
      for (guint i = 0; i < lines.n && stroke.alpha > 0; i++)
        bm_painter_draw_line (self, lines.points + lines.starts[i],
                              lines.starts[i + 1] - lines.starts[i], stroke, width);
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
