/* Tells whether a file's point stands for a whole country or region. */

#include "base/bm-format.h"
#include "geo/bm-names-private.h"
#include "geo/bm-site-private.h"
#include "geo/bm-sphere.h"

/* The centre of an island country is often at sea. */
#define OFF_CENTRE_KM 200
/* Sources put a large city's centre up to this far apart. */
#define SAME_TOWN_KM 30

/* Whether @site is in @named, or within @km of it. */
static gboolean
lies_at (const BmSite *site, const BmSite *named, double km)
{
  return bm_distance_km (named->position, site->position) < km
         || (named->kind == BM_SITE_COUNTRY && bm_gazetteer_country_at (site->position) == named)
         || (named->kind == BM_SITE_REGION && bm_gazetteer_region_at (site->position) == named);
}

/* Whether a file's point is named after an entry of @kind, and lies at it. */
static gboolean
is_namesake (const BmSite *site, BmSiteKind kind, double km)
{
  BmTokens tokens;

  if (site->kind != BM_SITE_POINT || *site->name == '\0')
    return site->kind == kind;
  bm_tokens_init (&tokens, site->name, -1);
  for (const BmName *name = bm_tokens_look_up (&tokens, 0, tokens.n_tokens)->names; name != NULL;
       name = name->next)
    if (name->entry->site.kind == kind && lies_at (site, &name->entry->site, km))
      return TRUE;
  return FALSE;
}

gboolean
bm_site_is_country (const BmSite *site)
{
  return is_namesake (site, BM_SITE_COUNTRY, OFF_CENTRE_KM);
}

gboolean
bm_site_is_region (const BmSite *site)
{
  return is_namesake (site, BM_SITE_REGION, OFF_CENTRE_KM)
         && !is_namesake (site, BM_SITE_TOWN, SAME_TOWN_KM);
}

static gpointer
index_countries (gpointer unused)
{
  GHashTable *by_name = g_hash_table_new (g_str_hash, g_str_equal);
  guint n;
  const BmEntry *entries = bm_entries_get (&n);

  for (guint i = 0; i < n; i++)
    if (entries[i].site.kind == BM_SITE_COUNTRY)
      g_hash_table_insert (by_name, (gpointer) entries[i].site.name, (gpointer) &entries[i].site);
  return by_name;
}

/* A name of the file's own, such as "USA", is the user's choice, so only the gazetteer's counts.
 * That also spares opening a corpus the index of all names, which is slow to build. */
char *
bm_site_dup_label (const BmSite *site)
{
  static GOnce countries = G_ONCE_INIT;
  const BmSite *country =
      bm_format_is_translated ()
          ? g_hash_table_lookup (g_once (&countries, index_countries, NULL), site->name)
          : NULL;
  char *label = NULL;

  if (country != NULL
      && (site->kind == BM_SITE_COUNTRY
          || (site->kind == BM_SITE_POINT && lies_at (site, country, OFF_CENTRE_KM))))
    label = bm_format_country (country->country);
  return label != NULL ? label : g_strdup (site->name);
}
