#pragma once

#include "view/bm-slides.h"

/* Reads and writes a corpus's slides off the main thread, in the order of asking. A write is
 * carried through even if whoever asked for it has gone. */

/* @slides are those that were read, or that were to be written. @error is G_IO_ERROR_NOT_FOUND if
 * a write found the corpus moved or deleted. It is not called once @owner has been disposed of. */
typedef void (*BmSlidesFunc) (GObject *owner, GPtrArray *slides, const GError *error);

void bm_slide_store_load (BmCorpus *corpus, BmSlidesFunc done, GObject *owner);
void
bm_slide_store_save (BmCorpus *corpus, const GPtrArray *slides, BmSlidesFunc done, GObject *owner);
