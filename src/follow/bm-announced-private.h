#pragma once

#include "analysis/bm-events.h"

#include <json-glib/json-glib.h>

/* The bursts of one query that have been announced. They are known by dates and positions, which
 * outlast a change of step, layout or grouping. */
typedef struct _BmAnnounced BmAnnounced;

BmAnnounced *bm_announced_new (JsonObject *note, const BmCube *cube);
void bm_announced_free (BmAnnounced *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmAnnounced, bm_announced_free)

/* Whether @burst shares a place with one of them, and overlaps or adjoins it in time. With @grow,
 * that one takes in its places and its time. */
gboolean bm_announced_match (BmAnnounced *self, const BmEvent *burst, gboolean grow);
void bm_announced_add (BmAnnounced *self, const BmEvent *burst);
void bm_announced_write (const BmAnnounced *self, JsonObject *note);

/* The years 1 to 9999, in seconds since 1970. */
#define BM_EARLIEST_SECOND (-62135596800)
#define BM_LATEST_SECOND 253402300799

/* The step in which a second lies, which may be outside the timeline. */
gint64 bm_second_to_step (const BmTimeline *timeline, gint64 second);
gint64 bm_step_to_second (const BmTimeline *timeline, guint step);
