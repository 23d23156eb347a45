#pragma once

#include "app/panes/bm-pane.h"

/* The chosen burst, its ranked documents, and the one that is being read. */
#define BM_TYPE_DOCUMENT_PANE (bm_document_pane_get_type ())
G_DECLARE_FINAL_TYPE (BmDocumentPane, bm_document_pane, BM, DOCUMENT_PANE, BmPane)
