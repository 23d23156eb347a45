#pragma once

#include "analysis/bm-search.h"
#include "app/model/bm-activity.h"

/* All the documents behind the selection, in order, and the one that is open. A document is read
 * only when it is asked for. As a GListModel it gives its length; its items are placeholders.
 *
 * Signals: "changed", when the ranking or the error has, with whether it answers the same question
 * as before; "read", when more documents are ready; "opened", when another is open, or none. */
#define BM_TYPE_HIT_LIST (bm_hit_list_get_type ())
G_DECLARE_FINAL_TYPE (BmHitList, bm_hit_list, BM, HIT_LIST, GObject)

BmHitList *bm_hit_list_new (void);

/* What is listed stays until the answer is there. With @keep_open, the open document stays open if
 * the corpus still has it, with its new figures.
 * @events: (nullable): NULL empties the list */
void bm_hit_list_request (BmHitList *self,
                          BmEvents *events,
                          const BmSearchOptions *options,
                          gboolean keep_open);
/* Lists a document and the copies that were folded into it, or all documents again for BM_ANY.
 * A number is ignored while the list waits for a new cube, in which it may mean another document.
 */
void bm_hit_list_show_copies (BmHitList *self, int number);
/* What was last asked. */
const BmSearchOptions *bm_hit_list_get_options (BmHitList *self);

/* The hits of the ranking are unread. (transfer none) (nullable) */
BmRanking *bm_hit_list_get_ranking (BmHitList *self);
const GError *bm_hit_list_get_error (BmHitList *self);
/* Runs from a request until "changed". (transfer none) */
BmActivity *bm_hit_list_get_activity (BmHitList *self);
/* A hit with its document, which lasts until the main loop runs. If that is not read yet, it gives
 * NULL and "read" follows. (nullable) */
const BmHit *bm_hit_list_read (BmHitList *self, guint position);

/* Opens one of the ranking's hits, or none for BM_ANY. */
void bm_hit_list_open (BmHitList *self, int position);
/* Opens any document of the corpus, listed or not. */
void bm_hit_list_open_document (BmHitList *self, guint number);
/* (nullable). @ranking (nullable) gets the one that the hit is from. */
const BmHit *bm_hit_list_get_open (BmHitList *self, BmRanking **ranking);
/* Of the document that is open or was so last, or BM_ANY if it is not listed. */
int bm_hit_list_get_position (BmHitList *self);
