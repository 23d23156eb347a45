#include "geo/bm-spots-private.h"

void
bm_spots_name (BmSpots *self, BmJob *job)
{
  g_autoptr (GHashTable) taken = g_hash_table_new (g_str_hash, g_str_equal);

  for (guint i = 0; i < self->spots->len; i++)
    {
      BmSpot *spot = bm_spots_at (self, i);
      const char *plain = spot->site.name;

      for (guint n = 1; *spot->key == '\0' || g_hash_table_contains (taken, spot->key); n++)
        {
          g_autofree char *name = g_strdup_printf ("%s #%u", plain, i + n);

          bm_spots_rename (self, spot, name);
        }
      g_hash_table_add (taken, (gpointer) spot->key);
    }
}
