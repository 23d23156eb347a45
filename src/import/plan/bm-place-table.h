#pragma once

#include "base/bm-job.h"
#include "geo/bm-site.h"
#include "import/bm-import-options.h"

/* The places that the user has given for names and outlets. */
typedef struct _BmPlaceTable BmPlaceTable;

BmPlaceTable *bm_place_table_new (const BmImportOptions *options, BmJob *job, GError **error);
void bm_place_table_free (BmPlaceTable *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmPlaceTable, bm_place_table_free)

/* Whatever the letter case, the accents or a "www.". Returns: (nullable) */
const BmSite *bm_place_table_find (const BmPlaceTable *self, const char *name);
gboolean bm_place_table_is_empty (const BmPlaceTable *self);
/* Returns: (nullable) */
const BmSite *bm_place_table_get_default (const BmPlaceTable *self);

/* Equal for names that the table takes as one. */
char *bm_place_table_dup_key (const char *name);
