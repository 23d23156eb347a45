#pragma once

#include "import/bm-import-report.h"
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
  BmImportReport report;
  GHashTable *unknown_names, *outlets; /* the tallies by name */
  BmSkippedStore *store;
  BmInput *input; /* (nullable) that no saved file may replace */
} BmImportReportPrivate;

BmImportReport *bm_import_report_new (void);
/* Returns: (transfer none) */
BmFileReport *bm_import_report_add_file (BmImportReport *self,
                                         const char *name,
                                         const BmReader *reader,
                                         const BmPlan *plan);
/* @file is (nullable). */
void bm_import_report_add_remark (BmImportReport *self, const char *file, const char *format, ...)
    G_GNUC_PRINTF (3, 4);
void bm_import_report_pass_over (BmImportReport *self, const char *file, const char *reason);
void bm_import_report_count_unknown (BmImportReport *self, const char *name);
/* Returns: (transfer none) (nullable): NULL once there are too many to list. */
BmNameCount *bm_import_report_count_outlet (BmImportReport *self, const char *name);
/* For a row of the last file. @value is what was wrong. @fields are as for the store, and gain the
 * cause and the line. */
gboolean bm_import_report_skip (BmImportReport *self,
                                BmSkipCause cause,
                                guint line,
                                const char *value,
                                GPtrArray *fields,
                                GError **error);
gboolean bm_import_report_finish (BmImportReport *self, GError **error);
