#pragma once

#include "geo/bm-site.h"

/* The gazetteer's country or region that @site stands for as a whole: a file's point does if it has
 * the name and lies there. "New York" at the city is the city. Returns: (nullable) */
const BmSite *bm_site_find_area (const BmSite *site);
/* Its own kind, or that of its area. */
BmSiteKind bm_site_guess_kind (const BmSite *site);

static inline gboolean
bm_site_is_country (const BmSite *site)
{
  return bm_site_guess_kind (site) == BM_SITE_COUNTRY;
}

/* Its name, or for a country, the name in the user's language. */
char *bm_site_dup_label (const BmSite *site);
