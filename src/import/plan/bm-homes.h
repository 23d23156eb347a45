#pragma once

#include "geo/bm-geoparser.h"
#include "import/plan/bm-place-table.h"
#include "import/plan/bm-row.h"

/* The name of the row's outlet, or else the host that its link leads to. Returns: (nullable) */
char *bm_row_dup_outlet (const BmRow *row);

/* Finds where the rows of one file were published. */
typedef struct _BmHomes BmHomes;

BmHomes *bm_homes_new (const BmPlan *plan, const BmPlaceTable *table);
void bm_homes_free (BmHomes *self);

/* The site of the row's outlet in the user's table. Returns: (nullable) */
const BmSite *bm_homes_find_listed (BmHomes *self, const BmRow *row);
/* That, or else the country of its address. Returns: (nullable) */
const BmSite *bm_homes_find_outlet (BmHomes *self, const BmRow *row);
/* The finest that is known, also from the file's own columns and from what @geoparser (nullable)
 * has learnt.  Returns: (nullable) */
const BmSite *bm_homes_find (BmHomes *self,
                             const BmRow *row,
                             const BmRecord *record,
                             const BmGeoparser *geoparser);

/* The town, region or country that holds most of @sites, a BmSite array. Returns: (nullable) */
const BmSite *bm_sites_find_home (const GArray *sites);
