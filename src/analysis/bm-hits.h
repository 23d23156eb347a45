#pragma once

#include "analysis/bm-search.h"

/* Reads the documents of hits whose number, score, frequency and burst are set, and fills in the
 * rest. */
gboolean bm_hits_complete (BmRanking *ranking, BmJob *job, GError **error);
void bm_hit_clear (BmHit *self);
