/* Long work on the thread pool, with progress and cancelling. */

#include "base/bm-job.h"

/* More than the cores, so that a query never queues behind stories, an import or a film. */
#define MAX_RUNNING_JOBS 12

struct _BmJob
{
  GCancellable *cancellable;
  BmProgressFunc progress;
  gpointer owner;

  GMutex lock;
  const char *stage;
  double fraction;
  gboolean progress_pending;

  /* Only in a started job. */
  const BmJobClass *klass;
  GMainContext *context;
  gpointer input;
  gpointer result;
  GError *error;
  gboolean ended;
};

static int n_started_jobs;

BmJob *
bm_job_new (BmProgressFunc progress, gpointer owner)
{
  BmJob *self = g_atomic_rc_box_new0 (BmJob);

  self->cancellable = g_cancellable_new ();
  self->progress = progress;
  self->owner = owner;
  g_mutex_init (&self->lock);
  return self;
}

BmJob *
bm_job_ref (BmJob *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
finalize (gpointer data)
{
  BmJob *self = data;

  g_object_unref (self->cancellable);
  g_clear_pointer (&self->context, g_main_context_unref);
  g_clear_error (&self->error);
  g_mutex_clear (&self->lock);
}

void
bm_job_unref (BmJob *self)
{
  g_atomic_rc_box_release_full (self, finalize);
}

/* Takes over a reference to the job. */
static void
call_in_context (BmJob *self, GSourceFunc func)
{
  g_autoptr (GSource) source = g_idle_source_new ();

  g_source_set_priority (source, G_PRIORITY_DEFAULT);
  g_source_set_callback (source, func, self, (GDestroyNotify) bm_job_unref);
  g_source_attach (source, self->context);
}

static gboolean
deliver_result (gpointer data)
{
  BmJob *self = data;

  self->ended = TRUE;
  if (self->klass->done && !bm_job_is_cancelled (self))
    self->klass->done (self->owner, self->result, self->error);
  if (self->result && self->klass->free_result)
    self->klass->free_result (self->result);
  if (self->input && self->klass->free_input)
    self->klass->free_input (self->input);
  g_atomic_int_add (&n_started_jobs, -1);
  return G_SOURCE_REMOVE;
}

static void
run (gpointer data, gpointer unused)
{
  BmJob *self = data;

  if (!bm_job_is_cancelled (self))
    self->result = self->klass->work (self->input, self, &self->error);
  call_in_context (self, deliver_result);
}

static gpointer
create_pool (gpointer unused)
{
  return g_thread_pool_new (run, NULL, MAX_RUNNING_JOBS, FALSE, NULL);
}

BmJob *
bm_job_start (const BmJobClass *klass, gpointer input, gpointer owner)
{
  static GOnce pool = G_ONCE_INIT;
  BmJob *self = bm_job_new (klass->progress, owner);

  self->klass = klass;
  self->input = input;
  self->context = g_main_context_ref_thread_default ();
  g_atomic_int_inc (&n_started_jobs);
  g_thread_pool_push (g_once (&pool, create_pool, NULL), bm_job_ref (self), NULL);
  return self;
}

void
bm_job_drain (void)
{
  while (g_atomic_int_get (&n_started_jobs) > 0)
    g_main_context_iteration (g_main_context_get_thread_default (), TRUE);
}

void
bm_job_cancel (BmJob *self)
{
  g_cancellable_cancel (self->cancellable);
}

void
bm_job_clear (BmJob **job)
{
  if (*job)
    bm_job_cancel (*job);
  g_clear_pointer (job, bm_job_unref);
}

GCancellable *
bm_job_get_cancellable (BmJob *self)
{
  return self ? self->cancellable : NULL;
}

gboolean
bm_job_is_cancelled (BmJob *self)
{
  return g_cancellable_is_cancelled (bm_job_get_cancellable (self));
}

gboolean
bm_job_check (BmJob *self, GError **error)
{
  return !g_cancellable_set_error_if_cancelled (bm_job_get_cancellable (self), error);
}

static gboolean
deliver_progress (gpointer data)
{
  BmJob *self = data;
  const char *stage;
  double fraction;

  g_mutex_lock (&self->lock);
  stage = self->stage;
  fraction = self->fraction;
  self->progress_pending = FALSE;
  g_mutex_unlock (&self->lock);

  if (!self->ended && !bm_job_is_cancelled (self))
    self->progress (self->owner, stage, fraction);
  return G_SOURCE_REMOVE;
}

void
bm_job_report (BmJob *self, const char *stage, double fraction)
{
  if (!self || !self->progress)
    return;

  g_mutex_lock (&self->lock);
  self->stage = stage;
  self->fraction = fraction;
  if (!self->context)
    self->progress (self->owner, stage, fraction);
  else if (!self->progress_pending)
    {
      /* Reports merge into one pending call, however fast they come. */
      self->progress_pending = TRUE;
      call_in_context (bm_job_ref (self), deliver_progress);
    }
  g_mutex_unlock (&self->lock);
}
