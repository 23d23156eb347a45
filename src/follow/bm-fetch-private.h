#pragma once

#include "follow/bm-check-private.h"

#include <libsoup/soup.h>

#define BM_MAX_FETCHES 64

SoupSession *bm_fetch_session_new (const BmFollowLimits *limits);

/* Asks for a feed, unless it is as it was, in the thread's main context. @done takes the answer.
 * It is never called once @cancellable is cancelled. */
typedef void (*BmAnswerFunc) (gpointer data, BmAnswer *answer);
void bm_fetch (SoupSession *session,
               const BmNewsSource *source,
               const BmFollowLimits *limits,
               GCancellable *cancellable,
               BmAnswerFunc done,
               gpointer data);
