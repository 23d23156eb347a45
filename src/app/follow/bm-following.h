#pragma once

#include "app/model/bm-session.h"
#include "follow/bm-follower.h"
#include "follow/bm-watch.h"

/* What a session's corpus follows and watches. It knows no widget, and changes with the corpus.
 * Asking returns at once, and the changes are made in order.
 *
 *   "changed"   the sources, their states or the watches
 *   "loaded"    those of another corpus are known
 *   "edited"    with warnings, or NULL: a change that was asked for has been made
 *   "grown"     a source has added documents
 *   "alerted"   with a const BmAlerts *, which has bursts that opened
 *   "failed"    with a GError */
#define BM_TYPE_FOLLOWING (bm_following_get_type ())
G_DECLARE_FINAL_TYPE (BmFollowing, bm_following, BM, FOLLOWING, GObject)

BmFollowing *bm_following_new (BmSession *session);

/* NULL while the corpus is none that can grow. */
BmFollower *bm_following_get_follower (BmFollowing *self);
const GPtrArray *bm_following_get_watches (BmFollowing *self);
guint bm_following_count_paused (BmFollowing *self);

/* Each text is a path or a feed's address. @place may be NULL. */
void bm_following_add (BmFollowing *self, const char *const *texts, const char *place);
/* Sets one of a listed source's choices. */
void
bm_following_choose (BmFollowing *self, const char *address, const char *name, const char *value);
void bm_following_remove (BmFollowing *self, const char *address);
/* A NULL @address allows all that are on show. */
void bm_following_allow (BmFollowing *self, const char *address);

/* With the session's present settings. */
void bm_following_watch (BmFollowing *self, const char *query);
void bm_following_unwatch (BmFollowing *self, const char *query);
