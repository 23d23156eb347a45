#pragma once

#include "import/bm-account.h"
#include "import/plan/bm-place-table.h"
#include "import/plan/bm-row.h"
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
/* Whether the rows lie where their names say only once latitude and longitude are swapped. */
gboolean
bm_placer_finds_swap (const BmPlan *plan, const BmPlaceTable *table, const GPtrArray *sample);

#define BM_MAX_LISTED_PLACES 32

typedef struct
{
  BmSite site;
  const BmSite *others[BM_MAX_LISTED_PLACES]; /* where the row lists several */
  guint n_others;
  BmSkipCause cause;   /* if it has none */
  const char *unknown; /* a name that was not found, even if a wider place was; or NULL */
  gboolean fell_back;  /* from coordinates to names, or the other way */
} BmPlacing;

/* The strings last as long as the row's. */
gboolean bm_placer_place (BmPlacer *self, const BmRow *row, BmPlacing *placing);
/* The name of the row's outlet, or NULL; and its site, or NULL. */
char *bm_row_dup_outlet (const BmRow *row);
const BmSite *bm_placer_find_outlet (const BmPlacer *self, const BmRow *row);
