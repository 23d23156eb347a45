#pragma once

#include "mine/bm-pattern.h"

/* Positions, sorted and indexed once for all the scans over them. Immutable. */
typedef struct _BmPlane BmPlane;

BmPlane *bm_plane_new (const BmPoint *points, guint n_points);
BmPlane *bm_plane_ref (BmPlane *self);
void bm_plane_unref (BmPlane *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmPlane, bm_plane_unref)

BmBox bm_plane_bound (const BmPlane *self, const guint *places, guint n_places);
/* Edges included. */
guint bm_plane_count_inside (const BmPlane *self, BmBox box);

/* STLocal, online: it takes one step's weights at a time, and keeps no earlier ones. */
typedef struct _BmStlocal BmStlocal;

BmStlocal *bm_stlocal_new (BmPlane *plane);
void bm_stlocal_free (BmStlocal *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmStlocal, bm_stlocal_free)

/* Back to step 0, keeping its memory. */
void bm_stlocal_reset (BmStlocal *self);
/* The next step: one weight for each place. */
void bm_stlocal_push (BmStlocal *self, const double *weights);
/* The best score among the windows that would end in the next step if it had these weights, or 0.
 * It stays where it is, so an unfinished step can be tried again and again. */
double bm_stlocal_try (BmStlocal *self, const double *weights);
/* The same for the step that was pushed last. */
double bm_stlocal_get_step_score (const BmStlocal *self);
/* With no open sequence, a step without a positive weight changes nothing, and can be skipped. */
guint bm_stlocal_count_open (const BmStlocal *self);
void bm_stlocal_skip (BmStlocal *self);
/* How many rectangles the last step had. */
guint bm_stlocal_count_rectangles (const BmStlocal *self);

/* The best window's score so far, or 0. */
double bm_stlocal_get_top_score (const BmStlocal *self);
/* The windows so far, best first, as a BmPattern array. With @drop_covered, those that a stronger
 * one covers are left out, as in the paper. More steps may follow. (transfer full) */
GArray *bm_stlocal_get_patterns (const BmStlocal *self, gboolean drop_covered);
/* FALSE once a step had so many positive places that a grid stood in for the exact scan. */
gboolean bm_stlocal_is_exact (const BmStlocal *self);
/* Scans exactly from now on, whatever it costs: time and memory grow with the square of the number
 * of positive places. For measuring what the grid loses. */
void bm_stlocal_insist_on_exact (BmStlocal *self);
