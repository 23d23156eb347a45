/* Reads the files of data/geo, which are compiled in. */

#include "geo/bm-data-private.h"

#include "data/geo/bm-geo-resources.h"

#define UNITS_PER_DEGREE 1000.0

/* A nul byte follows the contents. */
static GBytes *
open_resource (const char *name)
{
  g_autofree char *path = g_strconcat ("/io/github/burstmap/Burstmap/geo/", name, NULL);
  GBytes *bytes =
      g_resource_lookup_data (bm_geo_get_resource (), path, G_RESOURCE_LOOKUP_FLAGS_NONE, NULL);

  g_assert (bytes != NULL);
  return bytes;
}

static guint
read_unsigned (const guint8 **cursor)
{
  guint value = 0;

  for (guint shift = 0;; shift += 7)
    {
      guint byte = *(*cursor)++;

      value |= (byte & 127) << shift;
      if (byte < 128)
        return value;
    }
}

static int
read_signed (const guint8 **cursor)
{
  guint value = read_unsigned (cursor);

  return value % 2 == 0 ? (int) (value / 2) : -(int) (value / 2) - 1;
}

void
bm_data_foreach_shape (const char *name, BmShapeFunc func, gpointer data)
{
  g_autoptr (GBytes) bytes = open_resource (name);
  const guint8 *cursor = g_bytes_get_data (bytes, NULL);

  while (*cursor != '\0')
    {
      const char *tag = (const char *) cursor;
      g_autofree BmPoint *points = NULL;
      int x = 0, y = 0;
      guint n;

      cursor += strlen (tag) + 1;
      n = read_unsigned (&cursor);
      points = g_new (BmPoint, n);
      for (guint i = 0; i < n; i++)
        {
          x += read_signed (&cursor);
          y += read_signed (&cursor);
          points[i] = (BmPoint){ x / UNITS_PER_DEGREE, y / UNITS_PER_DEGREE };
        }
      func (tag, points, n, data);
    }
}

char *
bm_data_read_text (const char *name)
{
  g_autoptr (GBytes) bytes = open_resource (name);

  return g_strdup (g_bytes_get_data (bytes, NULL));
}
