#pragma once

#include "geo/bm-site.h"

/* Whether a file's point is named after a country, and stands for all of it. */
gboolean bm_site_is_country (const BmSite *site);
/* The same for a region. "New York" at the city is the city. */
gboolean bm_site_is_region (const BmSite *site);
/* Its name, or for a country, the name in the user's language. */
char *bm_site_dup_label (const BmSite *site);
