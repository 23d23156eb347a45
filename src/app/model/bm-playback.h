#pragma once

#include <glib-object.h>

/* The time on the slider, in steps, and how it moves. A widget drives it from its frame clock.
 *
 * Properties: "playing", "speed" (1 is normal) and "loop". Signals: "moved", when the time has
 * changed or is about to; "steered", when it is sent somewhere or set playing. */
#define BM_TYPE_PLAYBACK (bm_playback_get_type ())
G_DECLARE_FINAL_TYPE (BmPlayback, bm_playback, BM, PLAYBACK, GObject)

BmPlayback *bm_playback_new (void);
/* The steps that it keeps within. */
void bm_playback_set_range (BmPlayback *self, guint first, guint last);

double bm_playback_get_time (BmPlayback *self);
/* The step that it shows, or is gliding to. */
guint bm_playback_get_step (BmPlayback *self);

/* Goes there at once. Playing goes on. */
void bm_playback_seek (BmPlayback *self, double time);
/* Pauses and goes to a step, gliding if it is near. */
void bm_playback_go_to (BmPlayback *self, gint64 step);

gboolean bm_playback_is_playing (BmPlayback *self);
void bm_playback_set_playing (BmPlayback *self, gboolean playing);

gboolean bm_playback_is_moving (BmPlayback *self);
/* Unless @smooth, it shows whole steps only. */
void bm_playback_advance (BmPlayback *self, double seconds, gboolean smooth);
