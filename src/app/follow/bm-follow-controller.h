#pragma once

#include "app/model/bm-session.h"
#include "follow/bm-source-poller.h"
#include "follow/bm-watch.h"

/* What a session's corpus follows and watches. It knows no widget, and changes with the corpus.
 * Its functions return at once, and a worker makes the changes in order.
 *
 *   "changed"   the sources, their states or the watches
 *   "loaded"    the lists of a newly opened corpus have been read
 *   "edited"    with warnings, or NULL: a change that was asked for has been made
 *   "grown"     a source has added documents
 *   "alerted"   with a const BmAlerts *, which has bursts that opened
 *   "failed"    with a GError */
#define BM_TYPE_FOLLOW_CONTROLLER (bm_follow_controller_get_type ())
G_DECLARE_FINAL_TYPE (BmFollowController, bm_follow_controller, BM, FOLLOW_CONTROLLER, GObject)

BmFollowController *bm_follow_controller_new (BmSession *session);

/* Returns: (transfer none) (nullable): NULL unless the corpus can be appended to. */
BmSourcePoller *bm_follow_controller_get_poller (BmFollowController *self);
const GPtrArray *bm_follow_controller_get_watches (BmFollowController *self);
guint bm_follow_controller_count_paused (BmFollowController *self);

/* Each text is a path or a feed's address. @place: (nullable) */
void
bm_follow_controller_add (BmFollowController *self, const char *const *texts, const char *place);
/* Sets one of a listed source's choices. */
void bm_follow_controller_choose (BmFollowController *self,
                                  const char *address,
                                  const char *name,
                                  const char *value);
void bm_follow_controller_remove (BmFollowController *self, const char *address);
/* @address: (nullable): NULL allows every paused source. */
void bm_follow_controller_allow (BmFollowController *self, const char *address);

/* With the session's present settings and filter. */
void bm_follow_controller_watch (BmFollowController *self, const char *query);
void bm_follow_controller_unwatch (BmFollowController *self, const char *query);
