/* Tells whether a file's point stands for a whole country or region. */

#include "base/bm-format.h"
#include "geo/bm-entries-private.h"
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
  BmSpelling spelling = bm_spelling_of (site->name, NULL);

  for (const BmName *name = spelling.names; name < spelling.end; name++)
    {
      const BmPackedEntry *packed = &bm_geo_index_get_entries ()[name->value];

      if (packed->kind == kind && !(packed->flags & BM_ENTRY_MINOR)
          && lies_at (site, &bm_name_get_entry (name)->site, km))
        return bm_name_get_entry (name);
    }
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

/* A name of the file's own, such as "USA", is the user's choice, so only the gazetteer's counts. */
char *
bm_site_dup_label (const BmSite *site)
{
  const BmSite *area = bm_format_is_translated () ? bm_site_find_area (site) : NULL;
  char *label = NULL;

  if (area != NULL && area->kind == BM_SITE_COUNTRY && g_str_equal (area->name, site->name)
      && !bm_entry_is ((const BmEntry *) area, BM_ENTRY_FORMER))
    label = bm_format_country (area->country);
  return label != NULL ? label : g_strdup (site->name);
}
