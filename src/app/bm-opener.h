#pragma once

#include "app/bm-corpus-file.h"
#include "app/import/bm-import-controller.h"
#include "app/panes/bm-start-page.h"

/* Opens corpora, and files that have to be imported first: from the Open dialog, the recent files,
 * a drop or the command line. */
#define BM_TYPE_OPENER (bm_opener_get_type ())
G_DECLARE_FINAL_TYPE (BmOpener, bm_opener, BM, OPENER, GObject)

/* All its arguments have to outlive it. */
BmOpener *bm_opener_new (BmHost *host,
                         BmCorpusFile *file,
                         BmImportController *importer,
                         BmStartPage *start_page);

/* @request: (nullable): NULL opens the sample
 * @query: (nullable): NULL shows where the user left off */
void bm_opener_start (BmOpener *self, BmImportRequest *request, const char *query);
/* (transfer none) */
BmActivity *bm_opener_get_activity (BmOpener *self);
