#pragma once

#include "import/bm-import-report.h"
#include "import/plan/bm-place-table.h"
#include "import/plan/bm-row.h"

#define BM_MAX_LISTED_PLACES 32

typedef struct
{
  BmSite site;
  BmPlacedBy placed_by;
  const char *evidence;                       /* (nullable) the words that placed it */
  const BmSite *others[BM_MAX_LISTED_PLACES]; /* where the row lists several */
  guint n_others;
  BmSkipCause cause;    /* if it has none */
  const char *unknown;  /* a name that was not found, even if a wider place was; or NULL */
  gboolean is_doubtful; /* nothing told the site from its namesakes */
  gboolean fell_back;   /* from coordinates to names, or the other way */
} BmRowLocation;

/* Finds the sites that one file's rows name, each in the light of its row and its column. */
typedef struct _BmNameResolver BmNameResolver;

BmNameResolver *
bm_name_resolver_new (const BmPlan *plan, const BmPlaceTable *table, const GPtrArray *sample);
void bm_name_resolver_free (BmNameResolver *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmNameResolver, bm_name_resolver_free)

/* The finest of the row's place, region and country that is known. */
gboolean bm_name_resolver_place (BmNameResolver *self, const BmRow *row, BmRowLocation *location);
/* Of the row's country; empty if there is none. */
const char *bm_name_resolver_get_country_code (BmNameResolver *self, const BmRow *row);
