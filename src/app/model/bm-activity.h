#pragma once

#include "base/bm-job.h"

/* A slot for one job at a time, which widgets can watch. Starting a job cancels the one before,
 * and so does disposing of the activity.
 *
 * Properties, all read-only: "running"; "slow", once it has run long enough to deserve a sign on
 * screen; "stage" and "fraction", as the job reports them. */
#define BM_TYPE_ACTIVITY (bm_activity_get_type ())
G_DECLARE_FINAL_TYPE (BmActivity, bm_activity, BM, ACTIVITY, GObject)

BmActivity *bm_activity_new (void);
/* As bm_job_start(), except that the class's progress function is not used. */
void bm_activity_start (BmActivity *self, const BmJobClass *klass, gpointer input, gpointer owner);
void bm_activity_cancel (BmActivity *self);
/* Cancels and releases *@activity, if there is one. For its owner's dispose function. */
void bm_activity_clear (BmActivity **activity);

gboolean bm_activity_is_running (BmActivity *self);
gboolean bm_activity_is_slow (BmActivity *self);
/* NULL until the job has named one. */
const char *bm_activity_get_stage (BmActivity *self);
/* Negative if unknown. */
double bm_activity_get_fraction (BmActivity *self);
