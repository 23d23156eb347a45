/* Sites as lines of text, for the cache and for edits. */

#include "corpus/bm-site-text-private.h"

#include "corpus/bm-schema-private.h"

char *
bm_site_to_text (const BmSite *site)
{
  char lat[G_ASCII_DTOSTR_BUF_SIZE], lon[G_ASCII_DTOSTR_BUF_SIZE];
  g_autofree char *region = NULL;

  if (!*site->name)
    return g_strdup ("");
  region = g_strdelimit (g_strdup (site->region), "\t", ' ');
  return g_strdup_printf (
      "%u\t%s\t%s\t%s\t%s\t%s", site->kind, g_ascii_dtostr (lat, sizeof lat, site->position.lat),
      g_ascii_dtostr (lon, sizeof lon, site->position.lon), site->country, region, site->name);
}

gboolean
bm_site_from_text (BmSite *site, const char *text, GStringChunk *strings)
{
  g_auto (GStrv) fields = g_strsplit (text, "\t", 6);

  if (g_strv_length (fields) < 6 || !*fields[5])
    return FALSE;
  *site = (BmSite){
    .kind = MIN (g_ascii_strtoull (fields[0], NULL, 10), G_MAXUINT8),
    .position = { g_ascii_strtod (fields[1], NULL), g_ascii_strtod (fields[2], NULL) },
    .country = g_string_chunk_insert_const (strings, fields[3]),
    .region = g_string_chunk_insert_const (strings, fields[4]),
    .name = g_string_chunk_insert_const (strings, fields[5]),
  };
  return bm_site_is_valid (site);
}
