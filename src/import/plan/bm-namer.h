#pragma once

#include "import/bm-account.h"
#include "import/plan/bm-place-table.h"
#include "import/plan/bm-row.h"

#define BM_MAX_LISTED_PLACES 32

typedef struct
{
  BmSite site;
  const BmSite *others[BM_MAX_LISTED_PLACES]; /* where the row lists several */
  guint n_others;
  BmSkipCause cause;    /* if it has none */
  const char *unknown;  /* a name that was not found, even if a wider place was; or NULL */
  gboolean is_doubtful; /* nothing told the site from its namesakes */
  gboolean fell_back;   /* from coordinates to names, or the other way */
} BmPlacing;

/* Finds the sites that one file's rows name, each in the light of its row and its column. */
typedef struct _BmNamer BmNamer;

BmNamer *bm_namer_new (const BmPlan *plan, const BmPlaceTable *table, const GPtrArray *sample);
void bm_namer_free (BmNamer *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmNamer, bm_namer_free)

/* The finest of the row's place, region and country that is known. */
gboolean bm_namer_place (BmNamer *self, const BmRow *row, BmPlacing *placing);
/* Of the row's country; empty if there is none. */
const char *bm_namer_get_country_code (BmNamer *self, const BmRow *row);
