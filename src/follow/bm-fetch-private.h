#pragma once

#include "follow/bm-check-private.h"

#include <libsoup/soup.h>

#define BM_MAX_FETCHES 64

SoupSession *bm_fetch_session_new (const BmFollowLimits *limits);

/* Sends a conditional GET in the thread's main context. @done gets the response (transfer full).
 * It is never called once @cancellable is cancelled. */
typedef void (*BmResponseFunc) (gpointer data, BmResponse *response);
void bm_fetch (SoupSession *session,
               const BmNewsSource *source,
               const BmFollowLimits *limits,
               GCancellable *cancellable,
               BmResponseFunc done,
               gpointer data);
