#pragma once

#include <gio/gio.h>

/* A piece of long work: its cancellation and its progress. Engine functions block and take a job,
 * which may be NULL. The window runs them on the pool with bm_job_start(). */
typedef struct _BmJob BmJob;

/* @stage is translated text. @fraction is from 0 to 1, or negative if unknown. */
typedef void (*BmProgressFunc) (gpointer owner, const char *stage, double fraction);

typedef struct
{
  /* Runs on the pool. Sets @error if it fails. */
  gpointer (*work) (gpointer input, BmJob *job, GError **error);
  /* These two run in the starting thread's main context, and never after bm_job_cancel(), so a
   * stale result cannot arrive and the owner may go away once it has cancelled. @result is
   * borrowed. Either may be NULL. */
  void (*done) (gpointer owner, gpointer result, const GError *error);
  BmProgressFunc progress;
  /* Both may be NULL. They run in the starting thread's main context. */
  GDestroyNotify free_input;
  GDestroyNotify free_result;
} BmJobClass;

/* @klass must be static. Unreferencing the job lets it run on; bm_job_clear() stops it.
 * Returns: (transfer full) */
BmJob *bm_job_start (const BmJobClass *klass, gpointer input, gpointer owner);
/* Runs the main context until every started job has ended. For shutdown and for tests. */
void bm_job_drain (void);

/* A job for a blocking call. @progress may be NULL; it is called in the reporting thread, one call
 * at a time. */
BmJob *bm_job_new (BmProgressFunc progress, gpointer owner);

BmJob *bm_job_ref (BmJob *self);
void bm_job_unref (BmJob *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmJob, bm_job_unref)

void bm_job_cancel (BmJob *self);
/* Cancels and releases *@job, if there is one. */
void bm_job_clear (BmJob **job);

/* For workers. All accept a NULL job. */
gboolean bm_job_is_cancelled (BmJob *self);
/* FALSE, with G_IO_ERROR_CANCELLED, once the job is cancelled. */
gboolean bm_job_check (BmJob *self, GError **error);
/* Returns: (transfer none) (nullable) */
GCancellable *bm_job_get_cancellable (BmJob *self);
/* @stage must be static, as the result of _() is. */
void bm_job_report (BmJob *self, const char *stage, double fraction);
