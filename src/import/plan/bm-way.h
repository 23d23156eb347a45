#pragma once

#include "import/plan/bm-row-locator.h"

/* A way that places less than this share of the rows has failed. */
#define BM_FEW_PLACED 0.1

/* Both take what @locator was made with, and leave its way as it is. */

/* Automatic if the file offers no way. */
BmLocateWay bm_way_choose (BmRowLocator *locator,
                           const BmPlan *plan,
                           const BmPlaceTable *table,
                           const GPtrArray *sample);
/* Another way that would place many more rows than @share of them, or else automatic. */
BmLocateWay bm_way_find_better (BmRowLocator *locator,
                                const BmPlan *plan,
                                const GPtrArray *sample,
                                double share);
