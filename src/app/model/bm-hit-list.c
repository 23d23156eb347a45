/* The ranked documents behind the selection. */

#include "app/model/bm-hit-list.h"

#include "app/model/bm-signal.h"

#define FIRST_PAGE 15

typedef struct
{
  BmEvents *events;
  BmSearchOptions options;
} Task;

struct _BmHitList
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

G_DEFINE_FINAL_TYPE (BmHitList, bm_hit_list, G_TYPE_OBJECT)

static guint changed_signal, extended_signal, opened_signal;

static void
task_free (gpointer data)
{
  bm_events_unref (((Task *) data)->events);
  g_free (data);
}

static void
forget_answer (BmHitList *self)
{
  g_clear_pointer (&self->ranking, bm_ranking_unref);
  g_clear_error (&self->error);
}

static gpointer
rank (gpointer input, BmJob *job, GError **error)
{
  Task *task = input;

  return bm_search (task->events, &task->options, job, error);
}

static void
rank_done (gpointer owner, gpointer result, const GError *error)
{
  BmHitList *self = owner;

  forget_answer (self);
  if (result)
    self->ranking = bm_ranking_ref (result);
  else
    self->error = g_error_copy (error);
  g_signal_emit (self, result && self->extending ? extended_signal : changed_signal, 0);
}

static void
start (BmHitList *self, gboolean extending)
{
  static const BmJobClass klass = { .work = rank,
                                    .done = rank_done,
                                    .free_input = task_free,
                                    .free_result = (GDestroyNotify) bm_ranking_unref };
  Task task = { bm_events_ref (self->request.events), self->request.options };

  self->extending = extending;
  bm_activity_start (self->activity, &klass, g_memdup2 (&task, sizeof task), self);
}

void
bm_hit_list_request (BmHitList *self, BmEvents *events, int event, int place, gboolean keep_place)
{
  guint top = keep_place ? MAX (self->request.options.top, FIRST_PAGE) : FIRST_PAGE;

  g_clear_pointer (&self->request.events, bm_events_unref);
  if (events && bm_corpus_get_catalog (events->cube->corpus)->kind == BM_CORPUS_DOCUMENTS)
    {
      self->request = (Task){ bm_events_ref (events), bm_search_options_default () };
      self->request.options.top = top;
      self->request.options.only_event = event;
      self->request.options.only_place = place;
      start (self, FALSE);
      if (keep_place)
        return;
    }
  else
    bm_activity_cancel (self->activity);
  bm_hit_list_open (self, BM_ANY);
  forget_answer (self);
  g_signal_emit (self, changed_signal, 0);
}

void
bm_hit_list_extend (BmHitList *self)
{
  if (!self->ranking || bm_activity_is_running (self->activity)
      || self->ranking->n_hits < self->request.options.top)
    return;
  self->request.options.top += MAX (FIRST_PAGE, self->request.options.top / 2);
  start (self, TRUE);
}

void
bm_hit_list_show_copies (BmHitList *self, int number)
{
  self->request.options.copies_of = number;
  bm_hit_list_open (self, BM_ANY);
  forget_answer (self);
  start (self, FALSE);
  g_signal_emit (self, changed_signal, 0);
}

gboolean
bm_hit_list_shows_copies (BmHitList *self)
{
  return self->request.events && self->request.options.copies_of != BM_ANY;
}

BmRanking *
bm_hit_list_get_ranking (BmHitList *self)
{
  return self->ranking;
}

const GError *
bm_hit_list_get_error (BmHitList *self)
{
  return self->error;
}

void
bm_hit_list_open (BmHitList *self, int hit)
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
bm_hit_list_get_open (BmHitList *self, BmRanking **ranking)
{
  if (ranking)
    *ranking = self->open_ranking;
  return self->open_ranking ? &self->open_ranking->hits[self->open_hit] : NULL;
}

static void
dispose (GObject *object)
{
  BmHitList *self = BM_HIT_LIST (object);

  bm_activity_clear (&self->activity);
  forget_answer (self);
  g_clear_pointer (&self->request.events, bm_events_unref);
  g_clear_pointer (&self->open_ranking, bm_ranking_unref);
  G_OBJECT_CLASS (bm_hit_list_parent_class)->dispose (object);
}

static void
bm_hit_list_class_init (BmHitListClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = dispose;
  changed_signal = bm_signal_new (klass, "changed");
  extended_signal = bm_signal_new (klass, "extended");
  opened_signal = bm_signal_new (klass, "opened");
}

static void
bm_hit_list_init (BmHitList *self)
{
  self->activity = bm_activity_new ();
}

BmHitList *
bm_hit_list_new (void)
{
  return g_object_new (BM_TYPE_HIT_LIST, NULL);
}
