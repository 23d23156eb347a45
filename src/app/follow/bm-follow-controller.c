/* Keeps a session's sources and watches, and runs the changes to them one at a time. */

#include "app/follow/bm-follow-controller.h"

#include "app/model/bm-signal.h"
#include "follow/bm-source-list.h"
#include "import/bm-open.h"

typedef struct _Task Task;
typedef gboolean (*TaskFunc) (Task *task, BmJob *job, GError **error);

struct _Task
{
  BmFollowController *owner; /* kept alive, so that a change outlasts the window */
  BmCorpus *corpus;
  TaskFunc run;

  GStrv texts;
  char *place;
  GPtrArray *sources, *watches;

  GString *warnings;
  GPtrArray *listed_sources, *listed_watches, *alerts;
};

struct _BmFollowController
{
  GObject parent_instance;
  BmSession *session;
  BmCorpus *corpus; /* NULL unless it can grow */
  BmSourcePoller *poller;
  GPtrArray *watches;
  GQueue tasks;
  Task *running;
  BmJob *job;
  gboolean watches_are_behind, watching_has_failed;
};

G_DEFINE_FINAL_TYPE (BmFollowController, bm_follow_controller, G_TYPE_OBJECT)

enum
{
  CHANGED,
  LOADED,
  EDITED,
  GROWN,
  ALERTED,
  FAILED,
  N_SIGNALS
};

static guint signals[N_SIGNALS];

static void go_on (BmFollowController *self);

static void
task_free (gpointer data)
{
  Task *task = data;

  bm_corpus_unref (task->corpus);
  g_strfreev (task->texts);
  g_free (task->place);
  g_ptr_array_unref (task->sources);
  g_ptr_array_unref (task->watches);
  g_string_free (task->warnings, TRUE);
  g_clear_pointer (&task->listed_sources, g_ptr_array_unref);
  g_clear_pointer (&task->listed_watches, g_ptr_array_unref);
  g_ptr_array_unref (task->alerts);
  g_object_unref (task->owner);
  g_free (task);
}

/* Queues a task, for the caller to fill in before it calls go_on(). */
static Task *
queue (BmFollowController *self, TaskFunc run, const char *const *texts)
{
  Task *task = g_new (Task, 1);

  *task = (Task){ .owner = g_object_ref (self),
                  .corpus = bm_corpus_ref (self->corpus),
                  .run = run,
                  .texts = g_strdupv ((GStrv) texts),
                  .sources = bm_news_sources_new (),
                  .watches = bm_watches_new (),
                  .warnings = g_string_new (NULL),
                  .alerts = g_ptr_array_new_with_free_func ((GDestroyNotify) bm_alerts_free) };
  g_queue_push_tail (&self->tasks, task);
  return task;
}

static gboolean
load (Task *task, BmJob *job, GError **error)
{
  return (task->listed_sources = bm_source_list_load (task->corpus, error))
         && (task->listed_watches = bm_watches_load (task->corpus, error));
}

static gboolean
add (Task *task, BmJob *job, GError **error)
{
  for (guint i = 0; task->texts && task->texts[i]; i++)
    {
      const char *text = task->texts[i];
      /* What is typed here is an address, even without its https://. */
      gboolean is_typed = !g_path_is_absolute (text) && !g_str_has_prefix (text, "file:");
      BmNewsSource *feed = is_typed ? bm_news_source_new_feed (text, error) : NULL;

      if (feed)
        g_ptr_array_add (task->sources, feed);
      else if (is_typed
               || !bm_news_sources_expand (task->sources, text, task->warnings, job, error))
        return FALSE;
    }
  for (guint i = 0; task->texts && i < task->sources->len; i++)
    bm_news_source_choose (task->sources->pdata[i], BM_CHOICE_UNPLACED, "keep", NULL);
  for (guint i = 0; task->place && i < task->sources->len; i++)
    if (!bm_news_source_get_place (task->sources->pdata[i])
        && !bm_news_source_choose (task->sources->pdata[i], BM_CHOICE_PLACE, task->place, error))
      return FALSE;
  return bm_source_list_add (task->corpus, task->sources, error) && load (task, job, error);
}

static gboolean
choose (Task *task, BmJob *job, GError **error)
{
  return bm_news_source_choose (task->sources->pdata[0], task->texts[0], task->texts[1], error)
         && bm_source_list_add (task->corpus, task->sources, error) && load (task, job, error);
}

static gboolean
remove_source (Task *task, BmJob *job, GError **error)
{
  return bm_source_list_remove (task->corpus, task->texts[0], error) && load (task, job, error);
}

static gboolean
watch (Task *task, BmJob *job, GError **error)
{
  return bm_watches_add (task->corpus, task->watches->pdata[0], error) && load (task, job, error);
}

static gboolean
unwatch (Task *task, BmJob *job, GError **error)
{
  return bm_watches_remove (task->corpus, task->texts[0], error) && load (task, job, error);
}

/* One watch that fails keeps no other from being checked. */
static gboolean
check_watches (Task *task, BmJob *job, GError **error)
{
  g_autoptr (BmCube) cube = NULL;

  for (guint i = 0; i < task->watches->len; i++)
    {
      BmAlerts *alerts =
          bm_watch_check (task->watches->pdata[i], task->corpus, &cube, job, *error ? NULL : error);

      if (alerts)
        g_ptr_array_add (task->alerts, alerts);
    }
  return *error == NULL;
}

static gpointer
work (gpointer input, BmJob *job, GError **error)
{
  Task *task = input;

  task->run (task, job, error);
  return task;
}

static gboolean
is_same_watch (gconstpointer a, gconstpointer b)
{
  return g_str_equal (bm_watch_get_query (a), bm_watch_get_query (b))
         && bm_settings_equal (bm_watch_get_settings (a), bm_watch_get_settings (b))
         && g_strv_equal (bm_watch_get_where (a), bm_watch_get_where (b));
}

/* A watch that it has already keeps its miner. */
static void
take_lists (BmFollowController *self, const Task *task)
{
  g_autoptr (GPtrArray) former = self->watches;

  self->watches = bm_watches_new ();
  for (guint i = 0, index; i < task->listed_watches->len; i++)
    {
      BmWatch *listed = task->listed_watches->pdata[i];
      gboolean is_known = g_ptr_array_find_with_equal_func (former, listed, is_same_watch, &index);

      g_ptr_array_add (self->watches, bm_watch_ref (is_known ? former->pdata[index] : listed));
      self->watches_are_behind |= !is_known;
    }
  bm_source_poller_set_sources (self->poller, task->listed_sources);
  g_signal_emit (self, signals[CHANGED], 0);
  if (task->run == load)
    g_signal_emit (self, signals[LOADED], 0);
  else
    g_signal_emit (self, signals[EDITED], 0, task->warnings->len > 0 ? task->warnings->str : NULL);
}

static gboolean
is_same_file (BmCorpus *a, BmCorpus *b)
{
  return a && b && g_str_equal (bm_corpus_get_path (a), bm_corpus_get_path (b));
}

static void
work_done (gpointer owner, gpointer result, const GError *error)
{
  BmFollowController *self = owner;
  const Task *task = result;

  g_clear_pointer (&self->job, bm_job_unref);
  self->running = NULL;
  if (is_same_file (task->corpus, self->corpus))
    {
      if (error && !(task->run == check_watches && self->watching_has_failed))
        g_signal_emit (self, signals[FAILED], 0, error);
      if (task->run == check_watches)
        self->watching_has_failed = error != NULL;
      if (task->listed_watches)
        take_lists (self, task);
      for (guint i = 0; i < task->alerts->len; i++)
        if (((BmAlerts *) task->alerts->pdata[i])->opened->len > 0)
          g_signal_emit (self, signals[ALERTED], 0, task->alerts->pdata[i]);
    }
  go_on (self);
}

static void
go_on (BmFollowController *self)
{
  static const BmJobClass klass = { .work = work, .done = work_done, .free_input = task_free };

  if (self->running)
    return;
  if (self->tasks.length == 0 && self->watches_are_behind && self->watches->len > 0)
    {
      g_ptr_array_extend (queue (self, check_watches, NULL)->watches, self->watches,
                          (GCopyFunc) (GCallback) bm_watch_ref, NULL);
      self->watches_are_behind = FALSE;
    }
  if ((self->running = g_queue_pop_head (&self->tasks)))
    self->job = bm_job_start (&klass, self->running, self);
}

static void
on_checked (BmFollowController *self, const BmNewsSource *source, const BmCheckReport *report)
{
  if (source->kind == BM_NEWS_FEED || report->health_changed || report->n_added > 0
      || report->warnings)
    g_signal_emit (self, signals[CHANGED], 0);
  if (report->n_added > 0)
    g_signal_emit (self, signals[GROWN], 0);
}

/* Changes that the user has asked for are still made. */
static void
stop (BmFollowController *self)
{
  if (self->running && self->running->run == check_watches)
    {
      bm_job_clear (&self->job);
      self->running = NULL;
    }
  g_clear_object (&self->poller);
  g_clear_pointer (&self->corpus, bm_corpus_unref);
  g_ptr_array_set_size (self->watches, 0);
  self->watching_has_failed = FALSE;
}

static void
on_corpus_changed (BmFollowController *self)
{
  BmCorpus *corpus = bm_session_get_corpus (self->session);

  if (is_same_file (corpus, self->corpus))
    {
      bm_corpus_unref (self->corpus);
      self->corpus = bm_corpus_ref (corpus);
      bm_source_poller_set_corpus (self->poller, corpus);
      self->watches_are_behind = TRUE;
      go_on (self);
      return;
    }
  stop (self);
  if (corpus && !bm_open_is_temporary (corpus) && !bm_corpus_is_read_only (corpus))
    {
      self->corpus = bm_corpus_ref (corpus);
      self->poller = bm_source_poller_new (corpus, BM_FOLLOW_LIMITS_DEFAULT, FALSE);
      bm_signal_follow (self->poller, "checked", on_checked, self);
      queue (self, load, NULL);
    }
  go_on (self);
  g_signal_emit (self, signals[CHANGED], 0);
}

void
bm_follow_controller_add (BmFollowController *self, const char *const *texts, const char *place)
{
  g_return_if_fail (self->corpus);
  queue (self, add, texts)->place = g_strdup (place);
  go_on (self);
}

/* Copies the source at @address, or all that are paused, into @task. */
static void
copy_sources (BmFollowController *self, Task *task, const char *address)
{
  for (guint i = 0; i < bm_source_poller_count_sources (self->poller); i++)
    {
      const BmNewsSource *source = bm_source_poller_get_source (self->poller, i);

      if (address ? g_str_equal (source->address, address)
                  : source->health == BM_HEALTH_NOT_ALLOWED)
        g_ptr_array_add (task->sources, bm_news_source_copy (source));
    }
}

void
bm_follow_controller_choose (BmFollowController *self,
                             const char *address,
                             const char *name,
                             const char *value)
{
  const char *const texts[] = { name, value, NULL };
  Task *task;

  g_return_if_fail (self->corpus);
  copy_sources (self, task = queue (self, choose, texts), address);
  if (task->sources->len == 0)
    task_free (g_queue_pop_tail (&self->tasks));
  go_on (self);
}

void
bm_follow_controller_allow (BmFollowController *self, const char *address)
{
  g_return_if_fail (self->corpus);
  copy_sources (self, queue (self, add, NULL), address);
  go_on (self);
}

void
bm_follow_controller_remove (BmFollowController *self, const char *address)
{
  g_return_if_fail (self->corpus);
  queue (self, remove_source, (const char *const[]){ address, NULL });
  go_on (self);
}

void
bm_follow_controller_watch (BmFollowController *self, const char *query)
{
  g_autoptr (GError) error = NULL;
  const BmCube *cube = bm_session_get_scene (self->session).cube;
  BmWatch *added;

  g_return_if_fail (self->corpus);
  if (!(added = bm_watch_new (query, bm_session_get_settings (self->session),
                              cube ? bm_corpus_get_where (cube->corpus) : NULL, BM_AUDIENCE_WINDOW,
                              &error)))
    {
      g_signal_emit (self, signals[FAILED], 0, error);
      return;
    }
  g_ptr_array_add (queue (self, watch, NULL)->watches, added);
  go_on (self);
}

void
bm_follow_controller_unwatch (BmFollowController *self, const char *query)
{
  g_return_if_fail (self->corpus);
  queue (self, unwatch, (const char *const[]){ query, NULL });
  go_on (self);
}

BmSourcePoller *
bm_follow_controller_get_poller (BmFollowController *self)
{
  return self->poller;
}

const GPtrArray *
bm_follow_controller_get_watches (BmFollowController *self)
{
  return self->watches;
}

guint
bm_follow_controller_count_paused (BmFollowController *self)
{
  guint n = 0;

  for (guint i = 0; self->poller && i < bm_source_poller_count_sources (self->poller); i++)
    n += bm_source_poller_get_source (self->poller, i)->health == BM_HEALTH_NOT_ALLOWED;
  return n;
}

static void
finalize (GObject *object)
{
  BmFollowController *self = BM_FOLLOW_CONTROLLER (object);

  stop (self);
  g_ptr_array_unref (self->watches);
  g_object_unref (self->session);
  G_OBJECT_CLASS (bm_follow_controller_parent_class)->finalize (object);
}

static void
bm_follow_controller_class_init (BmFollowControllerClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = finalize;
  signals[CHANGED] = bm_signal_new (klass, "changed");
  signals[LOADED] = bm_signal_new (klass, "loaded");
  signals[EDITED] = bm_signal_new_with (klass, "edited", G_TYPE_STRING);
  signals[GROWN] = bm_signal_new (klass, "grown");
  signals[ALERTED] = bm_signal_new_with (klass, "alerted", G_TYPE_POINTER);
  signals[FAILED] = bm_signal_new_with (klass, "failed", G_TYPE_ERROR);
}

static void
bm_follow_controller_init (BmFollowController *self)
{
  self->watches = bm_watches_new ();
}

BmFollowController *
bm_follow_controller_new (BmSession *session)
{
  BmFollowController *self = g_object_new (BM_TYPE_FOLLOW_CONTROLLER, NULL);

  self->session = g_object_ref (session);
  bm_signal_follow (session, "corpus-changed", on_corpus_changed, self);
  return self;
}
