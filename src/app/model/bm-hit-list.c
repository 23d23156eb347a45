/* Orders the documents behind the selection, and reads them a page at a time. */

#include "app/model/bm-hit-list.h"

#include "app/model/bm-signal.h"

/* About a screenful. */
#define PAGE_HITS 12
#define MAX_PAGES 40

/* One document that is open, or is to be. */
typedef struct
{
  BmRanking *ranking;
  BmHit *hit;
  int position;
} Open;

struct _BmHitList
{
  GObject parent_instance;
  BmEvents *events;
  BmSearchOptions options; /* owns its places */
  BmActivity *ranking_activity, *reading, *opening;

  BmRanking *ranking;
  guint length;
  GError *error;
  GHashTable *pages; /* by number: arrays of BmHit, with NULL for one that could not be read */
  Open open;
};

static void list_model_init (GListModelInterface *iface);

G_DEFINE_FINAL_TYPE_WITH_CODE (BmHitList,
                               bm_hit_list,
                               G_TYPE_OBJECT,
                               G_IMPLEMENT_INTERFACE (G_TYPE_LIST_MODEL, list_model_init))

static guint changed_signal, read_signal, opened_signal;

typedef struct
{
  BmEvents *events;
  BmSearchOptions options;
  gboolean same_question;
  BmRanking *ranking;
  guint page;
  GPtrArray *hits;

  /* The document to open: by its position, or else by its number in the whole corpus, unless that
   * has come to mean another one. */
  int position, number;
  BmDocument *expected;
  Open open;
} Task;

static void
open_clear (Open *open)
{
  g_clear_pointer (&open->hit, bm_hit_free);
  g_clear_pointer (&open->ranking, bm_ranking_unref);
}

static BmSearchOptions
copy_options (const BmSearchOptions *options)
{
  BmSearchOptions copy = *options;

  copy.focus.places = g_memdup2 (options->focus.places, options->focus.n_places * sizeof (guint));
  return copy;
}

static Task *
task_new (BmHitList *self, BmRanking *ranking)
{
  Task task = { .events = bm_events_ref (self->events),
                .options = copy_options (&self->options),
                .ranking = ranking ? bm_ranking_ref (ranking) : NULL,
                .position = BM_ANY,
                .number = BM_ANY,
                .open.position = BM_ANY };

  return g_memdup2 (&task, sizeof task);
}

static void
task_free (gpointer data)
{
  Task *task = data;

  bm_events_unref (task->events);
  g_free ((guint *) task->options.focus.places);
  g_clear_pointer (&task->ranking, bm_ranking_unref);
  g_clear_pointer (&task->hits, g_ptr_array_unref);
  g_clear_pointer (&task->expected, bm_document_free);
  open_clear (&task->open);
  g_free (task);
}

static void
free_hit (gpointer hit)
{
  if (hit)
    bm_hit_free (hit);
}

static gpointer
read_page (gpointer input, BmJob *job, GError **error)
{
  Task *task = input;
  guint first = task->page * PAGE_HITS;

  task->hits = g_ptr_array_new_with_free_func (free_hit);
  for (guint i = first; i < MIN (first + PAGE_HITS, task->ranking->n_hits); i++)
    g_ptr_array_add (task->hits, bm_ranking_read_hit (task->ranking, i, *error ? NULL : error));
  return task;
}

static int
find_document (const BmRanking *ranking, guint number)
{
  for (guint i = 0; ranking && i < ranking->n_hits; i++)
    if (ranking->hits[i].number == number)
      return (int) i;
  return BM_ANY;
}

/* A document that is not listed is ranked among the events if they have it, or else by itself. */
static BmRanking *
rank_alone (BmEvents *events, guint number, BmJob *job)
{
  BmSearchOptions options = bm_search_options_default ();
  g_autoptr (BmRanking) ranking = NULL;
  g_autoptr (BmEvents) all = NULL;

  options.top = 0;
  options.copies_of = (int) number;
  ranking = bm_search_unread (events, &options, job, NULL);
  if (find_document (ranking, number) != BM_ANY)
    return g_steal_pointer (&ranking);
  all = bm_events_new_for_all (events->cube);
  return bm_search_unread (all, &options, job, NULL);
}

static gpointer
read_open (gpointer input, BmJob *job, GError **error)
{
  Task *task = input;
  Open *open = &task->open;
  int index = task->position;
  guint number = 0;

  if (index == BM_ANY)
    {
      if (task->number == BM_ANY
          || !bm_corpus_from_whole (task->events->cube->corpus, task->number, &number))
        return task;
      index = find_document (task->ranking, number);
    }
  open->position = index;
  open->ranking =
      index == BM_ANY ? rank_alone (task->events, number, job) : bm_ranking_ref (task->ranking);
  if (index == BM_ANY)
    index = find_document (open->ranking, number);
  if (index != BM_ANY)
    open->hit = bm_ranking_read_hit (open->ranking, index, NULL);
  if (open->hit && task->expected
      && (!g_str_equal (open->hit->document->text, task->expected->text)
          || !g_str_equal (open->hit->document->title, task->expected->title)))
    g_clear_pointer (&open->hit, bm_hit_free);
  return task;
}

static void
take_open (BmHitList *self, Open *open)
{
  gboolean changes = self->open.hit || open->hit;

  open_clear (&self->open);
  self->open =
      (Open){ g_steal_pointer (&open->ranking), g_steal_pointer (&open->hit), open->position };
  if (changes)
    g_signal_emit (self, opened_signal, 0);
}

static void
take_ranking (BmHitList *self, Task *task, const GError *error)
{
  guint before = self->length, kept;

  g_hash_table_remove_all (self->pages);
  g_clear_pointer (&self->ranking, bm_ranking_unref);
  g_clear_error (&self->error);
  if (error)
    self->error = g_error_copy (error);
  else if (task)
    {
      self->ranking = g_steal_pointer (&task->ranking);
      g_hash_table_insert (self->pages, GUINT_TO_POINTER (0), g_steal_pointer (&task->hits));
    }
  self->open.position = BM_ANY;
  self->length = self->ranking ? self->ranking->n_hits : 0;
  /* Only the difference is announced, so that the list view keeps its widgets. */
  kept = MIN (before, self->length);
  if (before != self->length)
    g_list_model_items_changed (G_LIST_MODEL (self), kept, before - kept, self->length - kept);
}

static gpointer
rank (gpointer input, BmJob *job, GError **error)
{
  Task *task = input;

  task->ranking = bm_search_unread (task->events, &task->options, job, error);
  return task->ranking ? read_open (read_page (task, job, error), job, error) : task;
}

static void
rank_done (gpointer owner, gpointer result, const GError *error)
{
  BmHitList *self = owner;
  Task *task = result;
  /* The user may have closed it meanwhile, or opened another. */
  gboolean still_open =
      task->expected && self->open.hit
      && bm_corpus_to_whole (self->open.ranking->events->cube->corpus, self->open.hit->number)
             == (guint) task->number;

  take_ranking (self, task, error);
  if (still_open)
    take_open (self, &task->open);
  g_signal_emit (self, changed_signal, 0, task->same_question);
}

void
bm_hit_list_request (BmHitList *self,
                     BmEvents *events,
                     const BmSearchOptions *options,
                     gboolean keep_open)
{
  static const BmJobClass klass = { .work = rank, .done = rank_done, .free_input = task_free };
  g_autoptr (BmEvents) former = g_steal_pointer (&self->events);
  g_autofree guint *former_places = (guint *) self->options.focus.places;
  Task *task;

  self->options = copy_options (options);
  self->options.top = 0;
  if (events && bm_corpus_get_catalog (events->cube->corpus)->kind == BM_CORPUS_DOCUMENTS)
    self->events = bm_events_ref (events);
  if (!keep_open || !self->events)
    bm_hit_list_open (self, BM_ANY);
  if (!self->events)
    {
      bm_activity_cancel (self->ranking_activity);
      take_ranking (self, NULL, NULL);
      g_signal_emit (self, changed_signal, 0, FALSE);
      return;
    }
  task = task_new (self, NULL);
  task->same_question = keep_open;
  if (self->open.hit)
    {
      task->number = (int) bm_corpus_to_whole (self->open.ranking->events->cube->corpus,
                                               self->open.hit->number);
      task->expected = bm_document_copy (self->open.hit->document);
    }
  bm_activity_start (self->ranking_activity, &klass, task, self);
}

/* Whether the ranking numbers the documents as the latest request does. */
static gboolean
is_current (BmHitList *self)
{
  return self->ranking && self->ranking->events->cube == self->events->cube;
}

void
bm_hit_list_show_copies (BmHitList *self, int number)
{
  BmSearchOptions options = self->options;

  if (number != BM_ANY && !is_current (self))
    return;
  options.copies_of = number;
  bm_hit_list_request (self, self->events, &options, FALSE);
}

static void
read_done (gpointer owner, gpointer result, const GError *error)
{
  BmHitList *self = owner;
  Task *task = result;

  if (task->ranking != self->ranking)
    return;
  if (g_hash_table_size (self->pages) >= MAX_PAGES)
    g_hash_table_remove_all (self->pages);
  g_hash_table_insert (self->pages, GUINT_TO_POINTER (task->page), g_steal_pointer (&task->hits));
  if (error && !self->error)
    {
      self->error = g_error_copy (error);
      g_signal_emit (self, changed_signal, 0, TRUE);
    }
}

static void
on_reading (BmHitList *self)
{
  if (!bm_activity_is_running (self->reading))
    g_signal_emit (self, read_signal, 0);
}

const BmHit *
bm_hit_list_read (BmHitList *self, guint position)
{
  static const BmJobClass klass = { .work = read_page, .done = read_done, .free_input = task_free };
  GPtrArray *page = g_hash_table_lookup (self->pages, GUINT_TO_POINTER (position / PAGE_HITS));
  Task *task;

  if (position >= self->length)
    return NULL;
  if (page)
    return page->pdata[position % PAGE_HITS];
  /* One page at a time. Whoever still wants another asks again on "read". */
  if (!bm_activity_is_running (self->reading) && self->events)
    {
      task = task_new (self, self->ranking);
      task->page = position / PAGE_HITS;
      bm_activity_start (self->reading, &klass, task, self);
    }
  return NULL;
}

static void
open_done (gpointer owner, gpointer result, const GError *error)
{
  BmHitList *self = owner;
  Task *task = result;

  if (task->ranking != self->ranking)
    task->open.position = BM_ANY;
  take_open (self, &task->open);
}

static void
start_opening (BmHitList *self, int position, int number)
{
  static const BmJobClass klass = { .work = read_open, .done = open_done, .free_input = task_free };
  /* A number is one of the latest request, which the ranking may not answer yet. */
  Task *task = task_new (self, position != BM_ANY || is_current (self) ? self->ranking : NULL);

  task->position = position;
  task->number = number;
  bm_activity_start (self->opening, &klass, task, self);
}

void
bm_hit_list_open (BmHitList *self, int position)
{
  bm_activity_cancel (self->opening);
  if ((guint) position < self->length)
    start_opening (self, position, BM_ANY);
  else
    take_open (self, &(Open){ .position = self->open.position });
}

void
bm_hit_list_open_document (BmHitList *self, guint number)
{
  if (self->events)
    start_opening (self, BM_ANY, (int) bm_corpus_to_whole (self->events->cube->corpus, number));
}

const BmHit *
bm_hit_list_get_open (BmHitList *self, BmRanking **ranking)
{
  if (ranking)
    *ranking = self->open.ranking;
  return self->open.hit;
}

int
bm_hit_list_get_position (BmHitList *self)
{
  return self->open.position;
}

const BmSearchOptions *
bm_hit_list_get_options (BmHitList *self)
{
  return &self->options;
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

BmActivity *
bm_hit_list_get_activity (BmHitList *self)
{
  return self->ranking_activity;
}

static GType
get_item_type (GListModel *model)
{
  return G_TYPE_OBJECT;
}

static guint
get_n_items (GListModel *model)
{
  return BM_HIT_LIST (model)->length;
}

static gpointer
get_item (GListModel *model, guint position)
{
  return position < get_n_items (model) ? g_object_new (G_TYPE_OBJECT, NULL) : NULL;
}

static void
list_model_init (GListModelInterface *iface)
{
  iface->get_item_type = get_item_type;
  iface->get_n_items = get_n_items;
  iface->get_item = get_item;
}

static void
finalize (GObject *object)
{
  BmHitList *self = BM_HIT_LIST (object);

  bm_activity_clear (&self->ranking_activity);
  bm_activity_clear (&self->reading);
  bm_activity_clear (&self->opening);
  g_clear_pointer (&self->events, bm_events_unref);
  g_clear_pointer (&self->ranking, bm_ranking_unref);
  g_clear_error (&self->error);
  g_free ((guint *) self->options.focus.places);
  g_hash_table_unref (self->pages);
  open_clear (&self->open);
  G_OBJECT_CLASS (bm_hit_list_parent_class)->finalize (object);
}

static void
bm_hit_list_class_init (BmHitListClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = finalize;
  changed_signal = bm_signal_new_with (klass, "changed", G_TYPE_BOOLEAN);
  read_signal = bm_signal_new (klass, "read");
  opened_signal = bm_signal_new (klass, "opened");
}

static void
bm_hit_list_init (BmHitList *self)
{
  self->options = bm_search_options_default ();
  self->ranking_activity = bm_activity_new ();
  self->reading = bm_activity_new ();
  self->opening = bm_activity_new ();
  self->pages = g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) g_ptr_array_unref);
  self->open.position = BM_ANY;
  bm_signal_follow (self->reading, "notify::running", on_reading, self);
}

BmHitList *
bm_hit_list_new (void)
{
  return g_object_new (BM_TYPE_HIT_LIST, NULL);
}
