#pragma once

#include "import/plan/bm-plan.h"

/* A record's values by role: trimmed, without HTML, and empty where absent. They last until the
 * record or the row changes. */
typedef struct
{
  const char *value[BM_N_ROLES];
  const char *site_kind, *outlet_link, *dateline;
  gboolean is_verbatim;               /* from a dump, so it has been cleaned before */
  gboolean was_garbled, had_letter_o; /* and has been put right */
  /* Where its words place it, if that was worked out ahead. */
  gboolean has_text_site;
  const BmSite *text_site; /* (nullable) */
  GString *evidence;
  GString *buffers[BM_N_ROLES], *scratch, *searched;
} BmRow;

BmRow *bm_row_new (void);
void bm_row_free (BmRow *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmRow, bm_row_free)

/* The date is put together from its columns, if it has several. */
void bm_row_fill (BmRow *self, const BmPlan *plan, const BmRecord *record);

/* What the plan's further columns add to the row's headline and text. */
const char *bm_row_get_searched (BmRow *self, const BmPlan *plan, const BmRecord *record);

/* Whether the row has anything for coordinates. */
gboolean bm_row_has_position (const BmRow *self);
gboolean bm_row_parse_position (const BmRow *self, const BmPlan *plan, BmLatLon *position);

/* The words of the column "place_kind". Any other word stands for a point. */
const char *bm_site_kind_get_name (BmSiteKind kind);
BmSiteKind bm_site_kind_parse (const char *name);
