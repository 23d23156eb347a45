#pragma once

#include "corpus/bm-history.h"
#include "import/bm-import-report.h"

/* An import that the window was asked for, and what came of it. While a job has it, nobody else
 * may look at it. */
typedef struct
{
  GStrv paths;
  /* NULL stands for the choices that were last made for these files, until a job fills them in. */
  BmImportOptions *options;
  gboolean appends;      /* to the open corpus; otherwise it makes one in the cache */
  gboolean afresh;       /* even if the cache has the result */
  gboolean shows_report; /* at once, and not only behind a toast */
  /* What an append has added to the history, without its source; its number is 0 if nothing.
   * Repeating the request undoes that first. */
  BmImport entry;

  BmImportReport *report; /* NULL if the cache had the corpus */
  gboolean has_warnings;  /* also if it had */
} BmImportRequest;

BmImportRequest *bm_import_request_new (const char *const *paths);
/* The same import once more, with @options (nullable) or else the same ones.
 * Returns: (transfer full) */
BmImportRequest *bm_import_request_repeat (const BmImportRequest *self,
                                           const BmImportOptions *options);
BmImportRequest *bm_import_request_ref (BmImportRequest *self);
void bm_import_request_unref (BmImportRequest *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmImportRequest, bm_import_request_unref)

/* "news.csv", "news.csv and 2 more". */
char *bm_import_request_dup_title (const BmImportRequest *self);
/* The import of @corpus that this request made, if it is still there. Returns: (nullable) */
const BmImport *bm_import_request_find_entry (const BmImportRequest *self, BmCorpus *corpus);

/* Both block, and give the corpus as it is afterwards.
 * Returns: (transfer full) (nullable) */
BmCorpus *bm_import_request_open (BmImportRequest *self, BmJob *job, GError **error);
BmCorpus *
bm_import_request_append (BmImportRequest *self, const char *path, BmJob *job, GError **error);
