#pragma once

#include "app/bm-host.h"

/* Undoing imports, and saving the documents. */

/* Asks whether to undo import @number, or the last one for 0. Another can be chosen instead. */
void bm_undo_import (BmHost *host, guint number);
/* Asks where to save all the documents as JSON Lines. */
void bm_undo_import_dump_documents (BmHost *host);
