/* The slides of a corpus: arrays of BmViewState, which free their elements. */

#pragma once

#include "view/bm-view-state.h"

GPtrArray *bm_slides_new (void);
GPtrArray *bm_slides_copy (const GPtrArray *slides);
/* The best @max events, in the order in which they happened.
 * Returns: (transfer full) */
GPtrArray *bm_slides_from_events (const BmEvents *events, guint max);

/* Both touch the disk. Loading gives an empty array if there are no slides.
 * Returns: (transfer full) (nullable) */
GPtrArray *bm_slides_load (BmCorpus *corpus, GError **error);
gboolean bm_slides_save (BmCorpus *corpus, const GPtrArray *slides, GError **error);
