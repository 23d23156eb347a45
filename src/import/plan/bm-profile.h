#pragma once

#include "import/plan/bm-plan.h"

#define BM_PROFILE_MAX_VALUES 200

/* What a column's name and first values are like. */
typedef struct
{
  const char *name;
  guint8 scores[BM_N_ROLES];
  gboolean is_about_source; /* as for bm_heading_is_about_source() */
  GPtrArray *values;        /* that are not empty */
  guint n_objects, n_dates, n_written_dates, n_times, n_numbers, n_links, n_points, n_worded;
  gsize n_bytes;
  guint n_distinct;
  gsize n_distinct_bytes;
  gint32 first_day, last_day; /* of its dates */
} BmColumnProfile;

/* One for each of @columns. They borrow from @sample. */
BmColumnProfile *bm_column_profiles_new (const BmColumns *columns, const GPtrArray *sample);
void bm_column_profiles_free (BmColumnProfile *profiles, guint n_columns);

/* Whether @n are half of its values or more. */
static inline gboolean
bm_column_profile_is_mostly (const BmColumnProfile *self, guint n)
{
  return n > 0 && 2 * n >= self->values->len;
}

/* How many of its values the gazetteer knows, from 0 to 1. */
double bm_column_profile_get_share_of_places (const BmColumnProfile *self);

/* The three steps of a plan's guesses, in order. The first fills the roles that are still open. */
void bm_plan_guess (BmPlan *plan, BmColumnProfile *profiles);
void bm_plan_find_rivals (BmPlan *plan, const BmColumnProfile *profiles, const GPtrArray *sample);
void bm_plan_find_searched (BmPlan *plan, const BmColumnProfile *profiles);
