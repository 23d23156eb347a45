/* Schedules the checks of a corpus's sources. */

#include "follow/bm-source-poller.h"

#include "follow/bm-fetch-private.h"
#include "follow/bm-round-private.h"
#include "follow/bm-source-list.h"

/* Files are polled, since file monitors miss network shares and the sandbox's document portal. A
 * source that takes long is looked at less often, so that it takes no more than a tenth of a core.
 */
#define MIN_FILE_INTERVAL (2 * G_TIME_SPAN_SECOND)
#define MAX_FILE_INTERVAL G_TIME_SPAN_MINUTE
#define REST_FACTOR 10
#define NEVER G_MAXINT64
/* A round waits this long for its slower feeds, and then goes on without them. */
#define GATHER_MILLISECONDS 5000
/* No more are fetched while this many responses wait in memory. */
#define MAX_WAITING 256

typedef struct
{
  BmSourcePoller *poller;
  BmNewsSource *source;
  gint64 due; /* in real time, which goes on while a computer sleeps */
  gboolean is_forced;
  /* A check goes from being fetched, through the queue, to the worker. */
  gboolean is_checking, is_fetching;
  GCancellable *fetching;
  BmResponse *response;
} Entry;

struct _BmSourcePoller
{
  GObject parent_instance;
  BmCorpus *corpus;
  BmFollowLimits limits;
  gboolean once;
  GPtrArray *entries;
  SoupSession *session; /* made for the first feed */
  GSource *ticker;
  gboolean is_starting; /* fetches, of which one may be answered at once */
  GQueue queue;
  GSource *gathering; /* (nullable) ends the wait for slower feeds */
  GPtrArray *working; /* the entries of the round that is under way */
  BmJob *job;
};

G_DEFINE_FINAL_TYPE (BmSourcePoller, bm_source_poller, G_TYPE_OBJECT)

static guint checked_signal, idle_signal;

static void go_on (BmSourcePoller *self);

typedef struct
{
  BmCorpus *corpus;
  GPtrArray *checks;
  guint interval;
} Task;

static void
task_free (gpointer data)
{
  Task *task = data;

  g_ptr_array_unref (task->checks);
  bm_corpus_unref (task->corpus);
  g_free (task);
}

static gpointer
work (gpointer input, BmJob *job, GError **error)
{
  Task *task = input;

  bm_round_run (task->corpus, task->checks, task->interval, job);
  return task;
}

static void
work_done (gpointer owner, gpointer result, const GError *error)
{
  g_autoptr (BmSourcePoller) self = g_object_ref (owner);
  const GPtrArray *checks = ((Task *) result)->checks;
  gint64 now = g_get_real_time ();

  g_clear_pointer (&self->job, bm_job_unref);
  for (guint i = 0; i < checks->len; i++)
    {
      const BmCheck *check = checks->pdata[i];
      Entry *entry = self->working->pdata[i];
      GTimeSpan rest =
          entry->source->kind == BM_NEWS_FEED
              ? self->limits.interval * G_TIME_SPAN_SECOND
              : CLAMP (REST_FACTOR * check->duration, MIN_FILE_INTERVAL, MAX_FILE_INTERVAL);

      bm_news_source_free (entry->source);
      entry->source = bm_news_source_copy (check->source);
      entry->is_checking = FALSE;
      if (entry->due == NEVER && !self->once)
        entry->due = now + rest;
    }
  g_ptr_array_set_size (self->working, 0);
  for (guint i = 0; i < checks->len; i++)
    g_signal_emit (self, checked_signal, 0, ((BmCheck *) checks->pdata[i])->source,
                   &((BmCheck *) checks->pdata[i])->report);
  go_on (self);
  if (bm_source_poller_is_idle (self))
    g_signal_emit (self, idle_signal, 0);
}

static void
clear_source (GSource **source)
{
  if (*source)
    g_source_destroy (*source);
  g_clear_pointer (source, g_source_unref);
}

static gboolean
start_round (gpointer data)
{
  static const BmJobClass klass = { .work = work, .done = work_done, .free_input = task_free };
  BmSourcePoller *self = data;
  Task *task = g_new (Task, 1);

  clear_source (&self->gathering);
  *task = (Task){ bm_corpus_ref (self->corpus),
                  g_ptr_array_new_with_free_func ((GDestroyNotify) bm_check_free),
                  self->limits.interval };
  for (Entry *entry; (entry = g_queue_pop_head (&self->queue));)
    {
      BmCheck *check = bm_check_new (task->corpus, entry->source);

      check->response = g_steal_pointer (&entry->response);
      check->is_forced = entry->is_forced;
      entry->is_forced = FALSE;
      g_ptr_array_add (task->checks, check);
      g_ptr_array_add (self->working, entry);
    }
  self->job = bm_job_start (&klass, task, self);
  return G_SOURCE_REMOVE;
}

static guint
count_fetches (const BmSourcePoller *self)
{
  guint n = 0;

  for (guint i = 0; i < self->entries->len; i++)
    n += ((const Entry *) self->entries->pdata[i])->is_fetching;
  return n;
}

static void
start_work (BmSourcePoller *self)
{
  if (self->job || self->queue.length == 0)
    return;
  if (count_fetches (self) == 0)
    start_round (self);
  else if (!self->gathering)
    {
      self->gathering =
          g_timeout_source_new (MIN (GATHER_MILLISECONDS, self->limits.timeout * 500));
      g_source_set_callback (self->gathering, start_round, self, NULL);
      g_source_attach (self->gathering, g_main_context_get_thread_default ());
    }
}

static void
on_response (gpointer data, BmResponse *response)
{
  Entry *entry = data;

  entry->response = response;
  g_queue_push_tail (&entry->poller->queue, entry);
  entry->is_fetching = FALSE;
  if (!entry->poller->is_starting)
    go_on (entry->poller);
}

static gboolean
is_due (const Entry *entry, gint64 now)
{
  const BmNewsSource *source = entry->source;

  return !entry->is_checking && source->health != BM_HEALTH_NOT_ALLOWED && entry->due <= now
         && (source->not_before <= now / G_USEC_PER_SEC
             || (entry->is_forced && source->health != BM_HEALTH_WAITING));
}

static void
go_on (BmSourcePoller *self)
{
  gint64 now = g_get_real_time ();
  guint n_fetches = self->queue.length < MAX_WAITING ? count_fetches (self) : BM_MAX_FETCHES;

  self->is_starting = TRUE;
  for (guint i = 0; i < self->entries->len; i++)
    {
      Entry *entry = self->entries->pdata[i];
      gboolean is_feed = entry->source->kind == BM_NEWS_FEED;

      if (!is_due (entry, now) || (is_feed && n_fetches++ >= BM_MAX_FETCHES))
        continue;
      entry->is_checking = TRUE;
      entry->is_fetching = is_feed;
      entry->due = NEVER;
      if (is_feed && !self->session)
        self->session = bm_fetch_session_new (&self->limits);
      if (is_feed)
        bm_fetch (self->session, entry->source, &self->limits, entry->fetching, on_response, entry);
      else
        g_queue_push_tail (&self->queue, entry);
    }
  self->is_starting = FALSE;
  start_work (self);
}

static gboolean
tick (gpointer data)
{
  go_on (data);
  return G_SOURCE_CONTINUE;
}

static void
entry_free (gpointer data)
{
  Entry *entry = data;
  BmSourcePoller *self = entry->poller;

  /* The others of its round are checked again. */
  if (g_ptr_array_find (self->working, entry, NULL))
    {
      bm_job_clear (&self->job);
      for (guint i = 0; i < self->working->len; i++)
        {
          ((Entry *) self->working->pdata[i])->is_checking = FALSE;
          ((Entry *) self->working->pdata[i])->due = 0;
        }
      g_ptr_array_set_size (self->working, 0);
    }
  clear_source (&self->gathering);
  g_queue_remove (&self->queue, entry);
  g_cancellable_cancel (entry->fetching);
  g_object_unref (entry->fetching);
  g_clear_pointer (&entry->response, bm_response_free);
  bm_news_source_free (entry->source);
  g_free (entry);
}

static gboolean
lacks_choice (gpointer name, gpointer value, gpointer choices)
{
  return g_strcmp0 (value, g_hash_table_lookup (choices, name)) != 0;
}

static gboolean
follows (gconstpointer entry, gconstpointer other)
{
  const BmNewsSource *a = ((const Entry *) entry)->source, *b = other;

  return g_str_equal (a->address, b->address) && g_strcmp0 (a->title, b->title) == 0
         && (a->health == BM_HEALTH_NOT_ALLOWED) == (b->health == BM_HEALTH_NOT_ALLOWED)
         && g_hash_table_size (a->choices) == g_hash_table_size (b->choices)
         && !g_hash_table_find (a->choices, lacks_choice, b->choices);
}

void
bm_source_poller_set_sources (BmSourcePoller *self, const GPtrArray *sources)
{
  GPtrArray *former = self->entries;

  self->entries = g_ptr_array_new_with_free_func (entry_free);
  for (guint i = 0, index; i < sources->len; i++)
    if (g_ptr_array_find_with_equal_func (former, sources->pdata[i], follows, &index))
      g_ptr_array_add (self->entries, g_ptr_array_steal_index (former, index));
    else
      {
        Entry entry = { .poller = self,
                        .source = bm_news_source_copy (sources->pdata[i]),
                        .fetching = g_cancellable_new () };

        g_ptr_array_add (self->entries, g_memdup2 (&entry, sizeof entry));
      }
  g_ptr_array_unref (former);

  clear_source (&self->ticker);
  if (sources->len > 0 && !self->once)
    {
      self->ticker = g_timeout_source_new_seconds (1);
      g_source_set_callback (self->ticker, tick, self, NULL);
      g_source_attach (self->ticker, g_main_context_get_thread_default ());
    }
  go_on (self);
}

void
bm_source_poller_check_now (BmSourcePoller *self)
{
  for (guint i = 0; i < self->entries->len; i++)
    {
      Entry *entry = self->entries->pdata[i];

      /* A file may have changed since the look that is under way began. */
      if (entry->is_checking
          && (!g_ptr_array_find (self->working, entry, NULL) || entry->source->kind == BM_NEWS_FEED
              || self->once))
        continue;
      entry->due = 0;
      entry->is_forced = TRUE;
    }
  go_on (self);
}

guint
bm_source_poller_count_sources (BmSourcePoller *self)
{
  return self->entries->len;
}

const BmNewsSource *
bm_source_poller_get_source (BmSourcePoller *self, guint index)
{
  return ((Entry *) self->entries->pdata[index])->source;
}

gboolean
bm_source_poller_is_checking (BmSourcePoller *self, guint index)
{
  return ((Entry *) self->entries->pdata[index])->is_checking;
}

gboolean
bm_source_poller_is_idle (BmSourcePoller *self)
{
  for (guint i = 0; i < self->entries->len; i++)
    if (bm_source_poller_is_checking (self, i))
      return FALSE;
  return TRUE;
}

void
bm_source_poller_set_corpus (BmSourcePoller *self, BmCorpus *corpus)
{
  g_autoptr (BmCorpus) former = self->corpus;

  self->corpus = bm_corpus_ref (corpus);
}

static void
finalize (GObject *object)
{
  BmSourcePoller *self = BM_SOURCE_POLLER (object);

  clear_source (&self->ticker);
  g_ptr_array_unref (self->entries);
  g_ptr_array_unref (self->working);
  g_clear_object (&self->session);
  bm_corpus_unref (self->corpus);
  G_OBJECT_CLASS (bm_source_poller_parent_class)->finalize (object);
}

static void
bm_source_poller_class_init (BmSourcePollerClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = finalize;
  checked_signal = g_signal_new ("checked", BM_TYPE_SOURCE_POLLER, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 2, G_TYPE_POINTER, G_TYPE_POINTER);
  idle_signal = g_signal_new ("idle", BM_TYPE_SOURCE_POLLER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                              G_TYPE_NONE, 0);
}

static void
bm_source_poller_init (BmSourcePoller *self)
{
  self->entries = g_ptr_array_new_with_free_func (entry_free);
  self->working = g_ptr_array_new ();
}

BmSourcePoller *
bm_source_poller_new (BmCorpus *corpus, BmFollowLimits limits, gboolean once)
{
  BmSourcePoller *self = g_object_new (BM_TYPE_SOURCE_POLLER, NULL);

  self->corpus = bm_corpus_ref (corpus);
  self->limits = limits;
  self->once = once;
  return self;
}
