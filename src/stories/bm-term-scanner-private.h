#pragma once

#include "stories/bm-exposure-private.h"

/* About one chance in a hundred. A weaker burst is not kept, however narrow the focus. */
#define BM_MIN_EVIDENCE 4.5

/* @runs are strongest first. */
typedef void (*BmScanFunc) (const BmStrength *strength,
                            const BmRun *runs,
                            guint n_runs,
                            gpointer data);

/* Reports each burst in one word's @counts. It takes time in proportion to the word's cells. */
void bm_find_term_bursts (const BmExposure *exposure,
                          const BmTallies *counts,
                          BmScanFunc func,
                          gpointer data);
/* Reports each burst in the documents of one place, which are @counts. */
void bm_find_volume_bursts (const BmExposure *exposure,
                            const BmTallies *counts,
                            BmScanFunc func,
                            gpointer data);
