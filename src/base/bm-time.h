#pragma once

#include <glib.h>

#define BM_SECONDS_PER_DAY 86400
#define BM_NO_TIME (-1)
#define BM_MAX_STEPS 100000

/* When a document is dated, as its author wrote it. */
typedef struct
{
  gint32 day;        /* days since 1970-01-01, in the document's own time zone */
  gint32 second;     /* of that day, or BM_NO_TIME */
  gint32 utc_offset; /* seconds east of UTC; 0 if none was given */
} BmMoment;

/* FALSE if the calendar has no such day in the years 1 to 9999. */
gboolean bm_day_from_civil (int year, int month, int day_of_month, gint32 *day);
void bm_day_to_civil (gint32 day, int *year, int *month, int *day_of_month);

/* Seconds since 1970 in UTC. A moment without a time stands for midnight. */
gint64 bm_moment_to_unix (BmMoment moment);
/* "2009-06-28", "2009-06-28T23:30:00Z" or "2009-06-28T23:30:00-06:00".
 * Returns: (transfer full) */
char *bm_moment_to_iso (BmMoment moment);

typedef enum
{
  BM_STEP_AUTO,
  BM_STEP_HOUR,
  BM_STEP_DAY,
  BM_STEP_WEEK,
  BM_STEP_MONTH,
} BmStep;

/* Steps without holes, numbered from 0. */
typedef struct
{
  BmStep step;   /* never BM_STEP_AUTO */
  gint64 origin; /* step 0, in hours, days, weeks or months since 1970 */
  guint n_steps;
} BmTimeline;

/* The steps from the first of @moments to the last. Fails past BM_MAX_STEPS. */
gboolean bm_timeline_init (
    BmTimeline *self, BmStep step, const BmMoment *moments, gsize n_moments, GError **error);

/* The step of a moment: negative, or n_steps or more, if it lies outside. */
gint64 bm_timeline_locate (const BmTimeline *self, BmMoment moment);

/* The first and the last day of a step. Hourly steps also give the hour, in UTC. */
BmMoment bm_timeline_start (const BmTimeline *self, guint step);
BmMoment bm_timeline_end (const BmTimeline *self, guint step);

/* Reads "2013", "2013-09", "2013-09-21" or an ISO 8601 time, and gives the first and last step
 * that the period touches, which may lie outside the timeline. */
gboolean bm_timeline_parse_period (
    const BmTimeline *self, const char *text, gint64 *first, gint64 *last, GError **error);
