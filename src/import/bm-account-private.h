#pragma once

#include "import/bm-account.h"
#include "import/plan/bm-row.h"

/* Every skipped row, in a scratch file, since they may be most of a large import. */
typedef struct _BmSkippedStore BmSkippedStore;

BmSkippedStore *bm_skipped_store_new (void);
void bm_skipped_store_free (BmSkippedStore *self);
/* @fields are names and values in turn. */
gboolean bm_skipped_store_add (BmSkippedStore *self, const GPtrArray *fields, GError **error);
gboolean bm_skipped_store_finish (BmSkippedStore *self, GError **error);

typedef struct
{
  BmAccount account;
  GHashTable *unknown_names, *outlets; /* the tallies by name */
  BmSkippedStore *store;
} BmAccountPrivate;

BmAccount *bm_account_new (void);
BmFileAccount *
bm_account_add_file (BmAccount *self, const char *name, const BmReader *reader, const BmPlan *plan);
void bm_account_add_remark (BmAccount *self, const char *file, const char *format, ...)
    G_GNUC_PRINTF (3, 4);
void bm_account_count_unknown (BmAccount *self, const char *name);
/* NULL once there are too many to list. */
BmTally *bm_account_count_outlet (BmAccount *self, const char *name);
/* For a row of the last file. @value is what was wrong. @fields are as for the store, and gain the
 * cause and the line. */
gboolean bm_account_skip (BmAccount *self,
                          BmSkipCause cause,
                          guint line,
                          const char *value,
                          GPtrArray *fields,
                          GError **error);
gboolean bm_account_finish (BmAccount *self, GError **error);
