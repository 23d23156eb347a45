#pragma once

#include "analysis/bm-search.h"
#include "app/model/bm-activity.h"

/* The ranked documents behind the selection, fetched a page at a time, and the one that is open.
 *
 * Signals: "changed", when the ranking or the error has; "extended", when the same ranking has
 * grown longer; "opened", when another document is open, or none. */
#define BM_TYPE_HIT_LIST (bm_hit_list_get_type ())
G_DECLARE_FINAL_TYPE (BmHitList, bm_hit_list, BM, HIT_LIST, GObject)

BmHitList *bm_hit_list_new (void);

/* Ranks the documents of @events (nullable) in an event and a place; either may be BM_ANY.
 * With @keep_place, what is listed stays until the answer is there, and what is open stays open. */
void
bm_hit_list_request (BmHitList *self, BmEvents *events, int event, int place, gboolean keep_place);
/* Fetches the next page, if there is one. */
void bm_hit_list_extend (BmHitList *self);

/* Lists a document and the copies that were folded into it, or all documents again for BM_ANY. */
void bm_hit_list_show_copies (BmHitList *self, int number);
gboolean bm_hit_list_shows_copies (BmHitList *self);

/* Both are NULL until the answer is known. (transfer none) (nullable) */
BmRanking *bm_hit_list_get_ranking (BmHitList *self);
const GError *bm_hit_list_get_error (BmHitList *self);

/* Opens one of the ranking's hits, or none for BM_ANY. */
void bm_hit_list_open (BmHitList *self, int hit);
/* (nullable). @ranking (nullable) gets the one that the hit is from. */
const BmHit *bm_hit_list_get_open (BmHitList *self, BmRanking **ranking);
