#pragma once

#include "app/bm-window.h"

/* Adds "win.export", "win.export-slides" and "win.copy-picture". It binds Ctrl+C itself, since an
 * application accelerator would take that from selected text. */
void bm_export_install (BmWindow *window);
