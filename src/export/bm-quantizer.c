/* Reduces an image to the palette of a GIF. */

#include "export/bm-quantizer.h"

#include <math.h>
#include <stdatomic.h>

#define RGB_MASK 0xffffffu

struct _BmQuantizer
{
  GHashTable *counts; /* pixels by colour */
  guint32 colors[BM_MAX_COLORS];
  guint n_colors;
  /* By colour: its index plus one, or 0 until it is needed. Untouched pages cost no memory. */
  atomic_uchar *indices;
};

typedef struct
{
  guint32 color;
  double weight;
  int distance; /* to the palette so far */
} Candidate;

BmQuantizer *
bm_quantizer_new (void)
{
  BmQuantizer *self = g_new0 (BmQuantizer, 1);

  self->counts = g_hash_table_new (NULL, NULL);
  self->indices = g_new0 (atomic_uchar, RGB_MASK + 1);
  return self;
}

void
bm_quantizer_free (BmQuantizer *self)
{
  g_hash_table_unref (self->counts);
  g_free (self->indices);
  g_free (self);
}

/* Rows of four-byte pixels have no padding. */
static const guint32 *
get_pixels (cairo_surface_t *image, gsize *n_pixels)
{
  *n_pixels =
      (gsize) cairo_image_surface_get_width (image) * cairo_image_surface_get_height (image);
  return (const guint32 *) cairo_image_surface_get_data (image);
}

static gsize
find_end_of_run (const guint32 *pixels, gsize start, gsize n)
{
  gsize end = start + 1;

  while (end < n && pixels[end] == pixels[start])
    end++;
  return end;
}

void
bm_quantizer_sample (BmQuantizer *self, cairo_surface_t *image)
{
  gsize n;
  const guint32 *pixels = get_pixels (image, &n);

  for (gsize i = 0, end; i < n; i = end)
    {
      gpointer color = GUINT_TO_POINTER (pixels[i] & RGB_MASK);
      gsize count = GPOINTER_TO_SIZE (g_hash_table_lookup (self->counts, color));

      end = find_end_of_run (pixels, i, n);
      g_hash_table_insert (self->counts, color, GSIZE_TO_POINTER (count + end - i));
    }
}

/* Squared, and weighted roughly as the eye does. */
static int
measure_distance (guint32 a, guint32 b)
{
  int red = (int) (a >> 16) - (int) (b >> 16);
  int green = (int) (a >> 8 & 0xff) - (int) (b >> 8 & 0xff);
  int blue = (int) (a & 0xff) - (int) (b & 0xff);

  return 3 * red * red + 4 * green * green + 2 * blue * blue;
}

/* Takes, again and again, the colour that the palette so far serves worst. */
guint
bm_quantizer_choose (BmQuantizer *self, guint8 palette[3 * BM_MAX_COLORS])
{
  guint n = 0;
  g_autofree Candidate *candidates = g_new0 (Candidate, g_hash_table_size (self->counts));
  GHashTableIter iter;
  gpointer color, count;

  g_hash_table_iter_init (&iter, self->counts);
  while (g_hash_table_iter_next (&iter, &color, &count))
    candidates[n++] =
        (Candidate){ GPOINTER_TO_UINT (color), pow (GPOINTER_TO_SIZE (count), 0.75), G_MAXINT };

  while (self->n_colors < MIN (n, BM_MAX_COLORS))
    {
      const Candidate *worst = candidates;

      for (guint i = 1; i < n; i++)
        if (candidates[i].weight * candidates[i].distance > worst->weight * worst->distance)
          worst = &candidates[i];
      self->colors[self->n_colors++] = worst->color;
      *palette++ = worst->color >> 16;
      *palette++ = worst->color >> 8;
      *palette++ = worst->color;
      for (guint i = 0; i < n; i++)
        {
          int distance = measure_distance (candidates[i].color, worst->color);

          candidates[i].distance = MIN (candidates[i].distance, distance);
        }
    }
  return self->n_colors;
}

static guint8
find_index (BmQuantizer *self, guint32 color)
{
  guint8 known = atomic_load_explicit (&self->indices[color], memory_order_relaxed);
  int least = G_MAXINT;

  if (known)
    return known - 1;
  for (guint i = 0; i < self->n_colors; i++)
    {
      int distance = measure_distance (color, self->colors[i]);

      if (distance < least)
        {
          least = distance;
          known = i;
        }
    }
  atomic_store_explicit (&self->indices[color], known + 1, memory_order_relaxed);
  return known;
}

guint8 *
bm_quantizer_map (BmQuantizer *self, cairo_surface_t *image)
{
  gsize n;
  const guint32 *pixels = get_pixels (image, &n);
  guint8 *indices = g_malloc (n);

  for (gsize i = 0, end; i < n; i = end)
    {
      end = find_end_of_run (pixels, i, n);
      memset (indices + i, find_index (self, pixels[i] & RGB_MASK), end - i);
    }
  return indices;
}
