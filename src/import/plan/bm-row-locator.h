#pragma once

#include "import/plan/bm-homes.h"
#include "import/plan/bm-name-resolver.h"
#include "import/values/bm-evidence.h"

/* A way that places less than this share of the rows has failed. */
#define BM_FEW_PLACED 0.1

/* Gives each row of one file its site, in one way. */
typedef struct _BmRowLocator BmRowLocator;

/* Chooses a way from @sample, unless @way is one. */
BmRowLocator *bm_row_locator_new (const BmPlan *plan,
                                  const BmPlaceTable *table,
                                  const GPtrArray *sample,
                                  BmLocateWay way,
                                  BmVerdict verdict);
void bm_row_locator_free (BmRowLocator *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmRowLocator, bm_row_locator_free)

/* Automatic if the file offers none. */
BmLocateWay bm_row_locator_get_way (const BmRowLocator *self);

typedef enum
{
  BM_COORDINATES_SOUND,
  BM_COORDINATES_SWAPPED,  /* latitude and longitude */
  BM_COORDINATES_NO_MINUS, /* before western longitudes */
} BmCoordinateFault;

/* What must be put right for the rows to lie where their names say. */
BmCoordinateFault
bm_row_locator_find_fault (const BmPlan *plan, const BmPlaceTable *table, const GPtrArray *sample);

/* Another way that would place many more rows than @share of them, or else automatic. */
BmLocateWay bm_row_locator_find_better_way (BmRowLocator *self, double share);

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
