#pragma once

#include "corpus/bm-writer.h"
#include "import/bm-import-report.h"
#include "import/bm-input.h"

/* Imports @input into the corpus at @path, wholly or not at all. @options is (nullable).
 *
 * BM_ERROR_AMBIGUOUS means that the input leaves a question, which bm_preview_new() gives as data.
 * BM_ERROR_EMPTY means that no row could be imported. @report (nullable) (transfer full) is set on
 * success, and also where every row was skipped. */
gboolean bm_import (BmInput *input,
                    const BmImportOptions *options,
                    const char *path,
                    BmWriteMode mode,
                    BmImportReport **report,
                    BmJob *job,
                    GError **error);

/* bm_import() without the writing, for documents only. Nothing counts as "already there" unless
 * the input itself repeats a link.
 * Returns: (transfer full) (nullable): a BmDocument array */
GPtrArray *bm_import_read (BmInput *input,
                           const BmImportOptions *options,
                           BmImportReport **report,
                           BmJob *job,
                           GError **error);

/* For whoever writes what bm_import_read() gave: keeps what later imports need to place their rows
 * alike. @is_first says that the corpus has no documents yet. */
void bm_import_remember (BmWriter *writer, const BmImportReport *report, gboolean is_first);

/* How the documents of @corpus (nullable) were placed. Automatic if it does not say. */
BmLocateWay bm_import_get_way (BmCorpus *corpus);
