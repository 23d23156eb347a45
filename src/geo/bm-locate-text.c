/* Locates one text without a sample, for callers that have no geoparser. */

#include "geo/bm-locate.h"
#include "geo/bm-resolver-private.h"

const BmSite *
bm_locate_text_at_home (const char *title, const char *text, const BmSite *home)
{
  g_autoptr (GArray) mentions = g_array_new (FALSE, FALSE, sizeof (BmMention));
  g_autoptr (GHashTable) usages = g_hash_table_new (NULL, NULL);
  BmProfile *profile = bm_profile_new (NULL, (const BmEntry *) home);
  BmToponyms toponyms;
  const BmEntry *place;

  bm_mentions_find (mentions, title, text, FALSE);
  bm_toponyms_init (&toponyms, mentions, usages);
  place = bm_resolve (&toponyms, profile, NULL);
  bm_profile_free (profile);
  return bm_entry_get_site (place);
}

const BmSite *
bm_locate_text (const char *title, const char *text, const BmSite *home)
{
  const BmEntry *place = (const BmEntry *) bm_locate_text_at_home (title, text, home);

  return place != NULL ? &place->country->site : NULL;
}
