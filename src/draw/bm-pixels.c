/* Draws discs, lines and areas straight into the pixels, which is several times faster than Cairo.
 */

#include "draw/bm-pixels-private.h"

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

  /* Small discs lie all over the picture, and would wait for memory row by row. */
  for (int y = top; y < bottom; y++)
    __builtin_prefetch (
        self->pixels + (gsize) y * self->stride + CLAMP ((int) cx, self->left, self->right), 1);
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

typedef struct
{
  guint32 offset;
  guint16 length, cover; /* @cover is from 0 to 256 */
} Run;

/* Blends a colour into a run of pixels, or notes the run for a stamp. */
static inline void
paint_run (BmPainter *self, guint32 *pixel, guint length, guint64 color, guint alpha)
{
  if (self->recording != NULL)
    {
      Run run = { (guint32) (pixel - self->pixels), (guint16) length, (guint16) alpha };

      g_array_append_val (self->recording, run);
    }
  else if (alpha == 256)
    for (guint32 i = 0, solid = blend (0, color, 256); i < length; i++)
      pixel[i] = solid;
  else
    for (guint i = 0; i < length; i++)
      pixel[i] = blend (pixel[i], color, alpha);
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

          paint_run (self, pixel, 1, color, (guint) ((MIN (high, v + 1) - MAX (low, v)) * alpha));
        }
    }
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
rasterize_rings (BmPainter *self, BmPolylines rings, BmPaint paint)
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
              paint_run (self, start, (guint) (pixel - start), color, (guint) (paint.alpha * 256));
            start = start == NULL ? pixel : NULL;
          }
    }
  g_free (crossings.bits);
}

void
bm_pixels_draw_disc (
    BmPainter *self, BmPoint center, double radius, BmPaint fill, BmPaint rim, double rim_width)
{
  center = to_pixels (self, center);
  radius *= self->density;
  if (bm_box_overlaps (bm_box_around (center, radius + 1),
                       (BmBox){ self->left, self->top, self->right, self->bottom }))
    rasterize_disc (self, center, (float) radius, fill, rim, (float) (rim_width * self->density));
}

void
bm_pixels_draw_lines (
    BmPainter *self, BmPolylines lines, BmPaint fill, BmPaint stroke, double width)
{
  guint64 color = spread_color (stroke.color);

  if (fill.alpha > 0)
    rasterize_rings (self, lines, fill);
  for (guint line = 0; line < lines.n && stroke.alpha > 0; line++)
    for (guint i = lines.starts[line] + 1; i < lines.starts[line + 1]; i++)
      rasterize_segment (self, to_pixels (self, lines.points[i - 1]),
                         to_pixels (self, lines.points[i]), color, (float) stroke.alpha * 256,
                         width * self->density);
}

gboolean
bm_painter_has_same_pixels (const BmPainter *self, const BmPainter *other)
{
  return self->pixels != NULL && self->stride == other->stride && self->density == other->density
         && self->origin.x == other->origin.x && self->origin.y == other->origin.y
         && self->left == other->left && self->top == other->top && self->right == other->right
         && self->bottom == other->bottom;
}

void
bm_painter_stamp (
    BmPainter *self, BmStamp *stamp, BmPolylines lines, BmPaint fill, BmPaint stroke, double width)
{
  const BmPaint solid = { .alpha = 1 }, none = { .alpha = 0 };
  guint64 colors[] = { spread_color (stroke.color), spread_color (fill.color) };
  guint alphas[] = { (guint) (256 * stroke.alpha), (guint) (256 * fill.alpha) };

  if (stamp->runs == NULL)
    {
      self->recording = stamp->runs = g_array_new (FALSE, FALSE, sizeof (Run));
      bm_pixels_draw_lines (self, lines, solid, none, 0);
      stamp->n_filled = stamp->runs->len;
      bm_pixels_draw_lines (self, lines, none, solid, width);
      self->recording = NULL;
    }
  for (guint i = fill.alpha > 0 ? 0 : stamp->n_filled; i < stamp->runs->len; i++)
    {
      Run run = g_array_index (stamp->runs, Run, i);

      paint_run (self, self->pixels + run.offset, run.length, colors[i < stamp->n_filled],
                 run.cover * alphas[i < stamp->n_filled] / 256);
    }
}
