#pragma once

#include "import/plan/bm-name-resolver.h"
#include "import/values/bm-evidence.h"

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

/* The strings last as long as the row's. */
gboolean bm_row_locator_place (BmRowLocator *self, const BmRow *row, BmRowLocation *location);
/* The name of the row's outlet, and its site. Returns: (nullable) */
char *bm_row_dup_outlet (const BmRow *row);
const BmSite *bm_row_locator_find_outlet (const BmRowLocator *self, const BmRow *row);
