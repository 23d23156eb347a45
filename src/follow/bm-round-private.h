#pragma once

#include "follow/bm-check-private.h"

/* Carries out @checks, an array of BmCheck, and saves what they bring and where they left off. The
 * corpus changes once if there is news, and otherwise not at all; only a large file is a change of
 * its own. Blocks. @interval is the time between two checks of a feed. */
void bm_round_run (BmCorpus *corpus, GPtrArray *checks, guint interval, BmJob *job);
