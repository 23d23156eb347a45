#pragma once

#include "import/plan/bm-place-table.h"
#include "import/plan/bm-plan.h"
#include "import/values/bm-evidence.h"

/* What must be put right for the rows of @sample to lie where their names say. */
BmCoordinateFault
bm_coordinate_fault_find (const BmPlan *plan, const BmPlaceTable *table, const GPtrArray *sample);
