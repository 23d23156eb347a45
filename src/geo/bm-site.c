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

/* The entry of @kind that a site is named after, and lies at. */
static const BmEntry *
find_namesake (const BmSite *site, BmSiteKind kind, double km)
{
  BmTokens tokens;

  bm_tokens_init (&tokens, site->name, -1);
  for (const BmName *name = bm_tokens_look_up (&tokens, 0, tokens.n_tokens)->names; name != NULL;
       name = name->next)
    if (name->entry->site.kind == kind && lies_at (site, &name->entry->site, km))
      return name->entry;
  return NULL;
}

const BmSite *
bm_site_find_area (const BmSite *site)
{
  const BmEntry *area = NULL;

  if (site->kind == BM_SITE_COUNTRY)
    area = bm_entries_find (site->country);
  if (site->kind == BM_SITE_TOWN || *site->name == '\0')
    return NULL;
  if (area == NULL && site->kind != BM_SITE_REGION)
    area = find_namesake (site, BM_SITE_COUNTRY, OFF_CENTRE_KM);
  if (area == NULL
      && (site->kind == BM_SITE_REGION || !find_namesake (site, BM_SITE_TOWN, SAME_TOWN_KM)))
    area = find_namesake (site, BM_SITE_REGION, OFF_CENTRE_KM);
  return bm_entry_get_site (area);
}

BmSiteKind
bm_site_guess_kind (const BmSite *site)
{
  const BmSite *area = site->kind == BM_SITE_POINT ? bm_site_find_area (site) : NULL;

  return area != NULL ? area->kind : site->kind;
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
