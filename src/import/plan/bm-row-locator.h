#pragma once

#include "import/plan/bm-homes.h"
#include "import/plan/bm-name-resolver.h"
#include "import/values/bm-evidence.h"

/* Gives each row of one file its site, in one way. */
typedef struct _BmRowLocator BmRowLocator;

/* @sample holds the file's first records. Its way is automatic until it is set. */
BmRowLocator *bm_row_locator_new (const BmPlan *plan,
                                  const BmPlaceTable *table,
                                  const GPtrArray *sample,
                                  BmVerdict verdict);
void bm_row_locator_free (BmRowLocator *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmRowLocator, bm_row_locator_free)

void bm_row_locator_set_way (BmRowLocator *self, BmLocateWay way);
BmLocateWay bm_row_locator_get_way (const BmRowLocator *self);

/* Whether @way, which is not that of coordinates, would place the row. */
gboolean bm_row_locator_try (BmRowLocator *self, const BmRow *row, BmLocateWay way);
/* Whether the user's table has the row's outlet. */
gboolean bm_row_locator_is_listed (const BmRowLocator *self, const BmRow *row);

/* Placing by text needs it. It must outlast the locator. */
void bm_row_locator_set_geoparser (BmRowLocator *self, const BmGeoparser *geoparser);

/* Does the slow part of bm_row_locator_place() ahead. Safe in several threads, each with its own
 * row. */
void bm_row_locator_prepare (const BmRowLocator *self, BmRow *row);
/* The strings last as long as the row's, and until the next call. */
gboolean bm_row_locator_place (BmRowLocator *self, const BmRow *row, BmRowLocation *location);
/* The site that the way "outlet" gives. Returns: (nullable) */
const BmSite *bm_row_locator_find_outlet (const BmRowLocator *self, const BmRow *row);
/* Where the row was published. One that has no place may be given its file's home. Returns:
 * (nullable) */
const BmSite *bm_row_locator_find_home (BmRowLocator *self,
                                        const BmRow *row,
                                        const BmRecord *record,
                                        gboolean is_placed);

/* Adds the row to the geoparser's sample, as bm_row_locator_place() would give it. */
void bm_row_teach (const BmRow *row, const BmPlan *plan, BmGeoparser *geoparser);
