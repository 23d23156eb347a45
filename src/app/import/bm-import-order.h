#pragma once

#include "corpus/bm-history.h"
#include "import/bm-account.h"

/* An import that the window was asked for, and what came of it. While a job has it, nobody else
 * may look at it. */
typedef struct
{
  GStrv paths;
  /* NULL stands for the choices that were last made for these files, until a job fills them in. */
  BmImportOptions *options;
  gboolean appends;       /* to the open corpus; otherwise it makes one in the cache */
  gboolean afresh;        /* even if the cache has the result */
  gboolean shows_account; /* at once, and not only behind a toast */
  /* What an append has added to the history, without its source; its number is 0 if nothing.
   * Carrying the order out again takes that out first. */
  BmImport entry;

  BmAccount *account;    /* NULL if the cache had the corpus */
  gboolean has_warnings; /* also if it had */
} BmImportOrder;

BmImportOrder *bm_import_order_new (const char *const *paths);
/* The same import once more, with @options, or with the same ones for NULL. */
BmImportOrder *bm_import_order_repeat (const BmImportOrder *self, const BmImportOptions *options);
BmImportOrder *bm_import_order_ref (BmImportOrder *self);
void bm_import_order_unref (BmImportOrder *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmImportOrder, bm_import_order_unref)

/* "news.csv", "news.csv and 2 more". */
char *bm_import_order_dup_title (const BmImportOrder *self);
/* The import of @corpus that this order made, if it is still there. */
const BmImport *bm_import_order_find_entry (const BmImportOrder *self, BmCorpus *corpus);

/* Both block, and give the corpus as it is afterwards. */
BmCorpus *bm_import_order_open (BmImportOrder *self, BmJob *job, GError **error);
BmCorpus *
bm_import_order_append (BmImportOrder *self, const char *path, BmJob *job, GError **error);
