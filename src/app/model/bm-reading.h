#pragma once

#include "analysis/bm-search.h"
#include "app/model/bm-activity.h"

/* The ranked documents behind the selection, fetched a page at a time, and the one that is open.
 *
 * Signals: "changed", when the ranking or the error has; "extended", when the same ranking has
 * grown longer; "opened", when another document is open, or none. */
#define BM_TYPE_READING (bm_reading_get_type ())
G_DECLARE_FINAL_TYPE (BmReading, bm_reading, BM, READING, GObject)

BmReading *bm_reading_new (void);

/* Ranks the documents of @bursts (NULL for none) in a burst and a place; either may be BM_ANY.
 * With @keep_place, what is listed stays until the answer is there, and what is open stays open. */
void
bm_reading_request (BmReading *self, BmBursts *bursts, int burst, int place, gboolean keep_place);
/* Fetches the next page, if there is one. */
void bm_reading_extend (BmReading *self);

/* Both are NULL until the answer is known. */
BmRanking *bm_reading_get_ranking (BmReading *self);
const GError *bm_reading_get_error (BmReading *self);
BmActivity *bm_reading_get_activity (BmReading *self);

/* Opens one of the ranking's hits, or none for BM_ANY. */
void bm_reading_open (BmReading *self, int hit);
/* The open hit, or NULL. @ranking, if given, gets the one that it is from. */
const BmHit *bm_reading_get_open (BmReading *self, BmRanking **ranking);
