#pragma once

#include "import/plan/bm-namer.h"
#include "import/values/bm-evidence.h"

/* Gives each row of one file its site, in one way. */
typedef struct _BmPlacer BmPlacer;

/* Chooses a way from @sample, unless @way is one. */
BmPlacer *bm_placer_new (const BmPlan *plan,
                         const BmPlaceTable *table,
                         const GPtrArray *sample,
                         BmLocateWay way,
                         BmVerdict verdict);
void bm_placer_free (BmPlacer *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmPlacer, bm_placer_free)

/* Automatic if the file offers none. */
BmLocateWay bm_placer_get_way (const BmPlacer *self);

typedef enum
{
  BM_SLIP_NONE,
  BM_SLIP_SWAPPED,  /* latitude and longitude */
  BM_SLIP_NO_MINUS, /* before western longitudes */
} BmSlip;

/* What must be put right for the rows to lie where their names say. */
BmSlip bm_placer_find_slip (const BmPlan *plan, const BmPlaceTable *table, const GPtrArray *sample);

/* The strings last as long as the row's. */
gboolean bm_placer_place (BmPlacer *self, const BmRow *row, BmPlacing *placing);
/* The name of the row's outlet, or NULL; and its site, or NULL. */
char *bm_row_dup_outlet (const BmRow *row);
const BmSite *bm_placer_find_outlet (const BmPlacer *self, const BmRow *row);
