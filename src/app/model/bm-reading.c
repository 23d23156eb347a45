#include "app/model/bm-reading.h"

#include "app/model/bm-signal.h"

#define FIRST_PAGE 15

typedef struct
{
  BmBursts *bursts;
  BmSearchOptions options;
} Task;

struct _BmReading
{
  GObject parent_instance;
  Task request;
  gboolean extending;
  BmActivity *activity;
  BmRanking *ranking;
  GError *error;

  BmRanking *open_ranking;
  guint open_hit;
};

G_DEFINE_FINAL_TYPE (BmReading, bm_reading, G_TYPE_OBJECT)

static guint changed_signal, extended_signal, opened_signal;

static void
task_free (gpointer data)
{
  bm_bursts_unref (((Task *) data)->bursts);
  g_free (data);
}

static void
forget_answer (BmReading *self)
{
  g_clear_pointer (&self->ranking, bm_ranking_unref);
  g_clear_error (&self->error);
}

static gpointer
rank (gpointer input, BmJob *job, GError **error)
{
  Task *task = input;

  return bm_search (task->bursts, &task->options, job, error);
}

static void
rank_done (gpointer owner, gpointer result, const GError *error)
{
  BmReading *self = owner;

  forget_answer (self);
  if (result)
    self->ranking = bm_ranking_ref (result);
  else
    self->error = g_error_copy (error);
  g_signal_emit (self, result && self->extending ? extended_signal : changed_signal, 0);
}

static void
start (BmReading *self, gboolean extending)
{
  static const BmJobClass klass = { .work = rank,
                                    .done = rank_done,
                                    .free_input = task_free,
                                    .free_result = (GDestroyNotify) bm_ranking_unref };
  Task task = { bm_bursts_ref (self->request.bursts), self->request.options };

  self->extending = extending;
  bm_activity_start (self->activity, &klass, g_memdup2 (&task, sizeof task), self);
}

void
bm_reading_request (BmReading *self, BmBursts *bursts, int burst, int place, gboolean keep_place)
{
  guint top = keep_place ? MAX (self->request.options.top, FIRST_PAGE) : FIRST_PAGE;

  g_clear_pointer (&self->request.bursts, bm_bursts_unref);
  if (bursts && bm_corpus_get_catalog (bursts->cube->corpus)->kind == BM_CORPUS_DOCUMENTS)
    {
      self->request = (Task){ bm_bursts_ref (bursts), bm_search_options_default () };
      self->request.options.top = top;
      self->request.options.only_burst = burst;
      self->request.options.only_place = place;
      start (self, FALSE);
      if (keep_place)
        return;
    }
  else
    bm_activity_cancel (self->activity);
  bm_reading_open (self, BM_ANY);
  forget_answer (self);
  g_signal_emit (self, changed_signal, 0);
}

void
bm_reading_extend (BmReading *self)
{
  if (!self->ranking || bm_activity_is_running (self->activity)
      || self->ranking->n_hits < self->request.options.top)
    return;
  self->request.options.top += MAX (FIRST_PAGE, self->request.options.top / 2);
  start (self, TRUE);
}

BmRanking *
bm_reading_get_ranking (BmReading *self)
{
  return self->ranking;
}

const GError *
bm_reading_get_error (BmReading *self)
{
  return self->error;
}

BmActivity *
bm_reading_get_activity (BmReading *self)
{
  return self->activity;
}

void
bm_reading_open (BmReading *self, int hit)
{
  g_autoptr (BmRanking) former = g_steal_pointer (&self->open_ranking);

  if (hit >= 0 && self->ranking && (guint) hit < self->ranking->n_hits)
    {
      self->open_ranking = bm_ranking_ref (self->ranking);
      self->open_hit = hit;
    }
  if (former || self->open_ranking)
    g_signal_emit (self, opened_signal, 0);
}

const BmHit *
bm_reading_get_open (BmReading *self, BmRanking **ranking)
{
  if (ranking)
    *ranking = self->open_ranking;
  return self->open_ranking ? &self->open_ranking->hits[self->open_hit] : NULL;
}

static void
dispose (GObject *object)
{
  BmReading *self = BM_READING (object);

  bm_activity_clear (&self->activity);
  forget_answer (self);
  g_clear_pointer (&self->request.bursts, bm_bursts_unref);
  g_clear_pointer (&self->open_ranking, bm_ranking_unref);
  G_OBJECT_CLASS (bm_reading_parent_class)->dispose (object);
}

static void
bm_reading_class_init (BmReadingClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = dispose;
  changed_signal = bm_signal_new (klass, "changed");
  extended_signal = bm_signal_new (klass, "extended");
  opened_signal = bm_signal_new (klass, "opened");
}

static void
bm_reading_init (BmReading *self)
{
  self->activity = bm_activity_new ();
}

BmReading *
bm_reading_new (void)
{
  return g_object_new (BM_TYPE_READING, NULL);
}
