/* Makes the cube and mines the queries in the background. */

#include "app/model/bm-analysis.h"

#include "app/model/bm-signal.h"
#include "corpus/bm-filter.h"
#include "stories/bm-naming.h"

/* About as many bursts as are in sight get their names at once, and the rest with the p-values. */
#define N_NAMED_AT_ONCE 5
/* Further down the list, a burst keeps its query as its name. */
#define MAX_NAMED 100

struct _BmAnalysis
{
  GObject parent_instance;
  BmCorpus *corpus;
  BmSettings settings;
  GStrv queries, where;
  gboolean is_outdated; /* the edits have changed since the cube was asked for */

  BmScene base; /* the newest cube and its outlines, published or not */
  BmScene results;
  BmEvents *base_everything, *everything; /* of their cubes */
  BmActivity *activity;
  gboolean making_cube;
  BmJob *refining;
};

G_DEFINE_FINAL_TYPE (BmAnalysis, bm_analysis, G_TYPE_OBJECT)

static guint changed_signal, refined_signal, failed_signal;

typedef struct
{
  BmCorpus *corpus;
  BmSettings settings;
  GStrv queries, where;
  BmEdits *edits;
  BmScene scene;
  BmEvents *everything;
} Task;

static void
task_free (gpointer data)
{
  Task *task = data;

  bm_corpus_unref (task->corpus);
  g_strfreev (task->queries);
  g_strfreev (task->where);
  g_clear_pointer (&task->edits, bm_edits_free);
  g_clear_pointer (&task->everything, bm_events_unref);
  bm_scene_clear (&task->scene);
  g_free (task);
}

static Task *
task_new (BmAnalysis *self, const BmScene *scene)
{
  Task *task = g_new0 (Task, 1);

  task->corpus = bm_corpus_ref (self->corpus);
  task->settings = self->settings;
  task->queries = g_strdupv (self->queries);
  task->scene = scene ? bm_scene_copy (scene) : bm_scene_default ();
  return task;
}

static void
replace_scene (BmScene *scene, const BmScene *other)
{
  BmScene copy = other ? bm_scene_copy (other) : bm_scene_default ();

  bm_scene_clear (scene);
  *scene = copy;
}

static gpointer
refine (gpointer input, BmJob *job, GError **error)
{
  BmScene *scene = &((Task *) input)->scene;

  for (guint i = 0; i < bm_scene_count_queries (scene); i++)
    if (!scene->results[i]->has_p_values)
      {
        g_autoptr (BmEvents) tested = bm_events_add_p_values (scene->results[i], job, error);
        BmEvents *named = tested ? bm_events_name (tested, MAX_NAMED, job, error) : NULL;

        if (!named)
          return NULL;
        bm_events_unref (scene->results[i]);
        scene->results[i] = named;
      }
  return scene;
}

static void
refine_done (gpointer owner, gpointer result, const GError *error)
{
  BmAnalysis *self = owner;

  g_clear_pointer (&self->refining, bm_job_unref);
  /* If this failed, the bursts stay as they are, without p-values. */
  if (result)
    replace_scene (&self->results, result);
  g_signal_emit (self, refined_signal, 0);
}

static gpointer
mine (gpointer input, BmJob *job, GError **error)
{
  Task *task = input;

  for (guint i = 0; i < BM_MAX_QUERIES && task->queries[i]; i++)
    if (!task->scene.results[i]
        || !g_str_equal (task->scene.results[i]->query->text, task->queries[i]))
      {
        g_autoptr (BmEvents) bursts =
            bm_events_mine (task->scene.cube, task->queries[i], &task->settings, job, error);

        g_clear_pointer (&task->scene.results[i], bm_events_unref);
        task->scene.results[i] =
            bursts ? bm_events_name (bursts, N_NAMED_AT_ONCE, job, error) : NULL;
        if (!task->scene.results[i])
          return NULL;
      }
  return &task->scene;
}

static void
mine_done (gpointer owner, gpointer result, const GError *error)
{
  static const BmJobClass klass = { .work = refine, .done = refine_done, .free_input = task_free };
  BmAnalysis *self = owner;

  if (!result)
    {
      g_signal_emit (self, failed_signal, 0, error);
      return;
    }
  replace_scene (&self->results, result);
  g_clear_pointer (&self->everything, bm_events_unref);
  self->everything = bm_events_ref (self->base_everything);
  if (self->results.results[0])
    self->refining = bm_job_start (&klass, task_new (self, &self->results), self);
  g_signal_emit (self, changed_signal, 0);
}

static void
start_mining (BmAnalysis *self)
{
  static const BmJobClass klass = { .work = mine, .done = mine_done, .free_input = task_free };
  Task *task = task_new (self, &self->base);

  /* In a comparison, only the query that was edited is mined again. */
  for (guint i = 0; i < BM_MAX_QUERIES && self->queries[i]; i++)
    {
      BmEvents *known = self->results.results[i];

      if (known && known->cube == self->base.cube
          && bm_settings_equal (&known->settings, &self->settings))
        task->scene.results[i] = bm_events_ref (known);
    }
  bm_activity_start (self->activity, &klass, task, self);
}

static gpointer
make_cube (gpointer input, BmJob *job, GError **error)
{
  Task *task = input;
  const char *const *where = (const char *const *) task->where;
  g_autoptr (BmCorpus) subset =
      task->edits ? bm_corpus_filter_with_edits (task->corpus, where, task->edits, job, error)
                  : bm_corpus_filter (task->corpus, where, job, error);
  BmCube *cube = subset ? bm_cube_new (subset, &task->settings, job, error) : NULL;

  if (!cube)
    return NULL;
  task->scene.cube = cube;
  task->everything = bm_events_new_for_all (cube);
  if (cube->places->n_places > 0)
    task->scene.outlines = bm_outlines_new_for_places (cube->layout, cube->places, BM_DETAIL_FINE);
  return task;
}

static void
cube_done (gpointer owner, gpointer result, const GError *error)
{
  BmAnalysis *self = owner;
  Task *task = result;

  self->making_cube = FALSE;
  if (!result)
    {
      self->is_outdated = TRUE;
      g_signal_emit (self, failed_signal, 0, error);
      return;
    }
  replace_scene (&self->base, &task->scene);
  g_clear_pointer (&self->base_everything, bm_events_unref);
  self->base_everything = g_steal_pointer (&task->everything);
  start_mining (self);
}

void
bm_analysis_request (BmAnalysis *self,
                     BmCorpus *corpus,
                     const char *const *where,
                     const BmEdits *edits,
                     const BmSettings *settings,
                     const char *const *queries)
{
  static const BmJobClass klass = { .work = make_cube, .done = cube_done, .free_input = task_free };
  gboolean same_cube = self->corpus == corpus && !self->is_outdated
                       && g_strv_equal ((const char *const *) self->where, where)
                       && bm_settings_same_cube (&self->settings, settings);
  g_autoptr (BmCorpus) former = g_steal_pointer (&self->corpus);
  Task *task;

  self->corpus = bm_corpus_ref (corpus);
  self->settings = *settings;
  g_strfreev (self->queries);
  self->queries = g_strdupv ((GStrv) queries);
  bm_job_clear (&self->refining);
  if (same_cube)
    {
      if (!self->making_cube)
        start_mining (self);
      return;
    }
  g_strfreev (self->where);
  self->where = g_strdupv ((GStrv) where);
  self->is_outdated = FALSE;
  self->making_cube = TRUE;
  task = task_new (self, NULL);
  task->where = g_strdupv (self->where);
  task->edits = edits ? bm_edits_copy (edits) : NULL;
  bm_activity_start (self->activity, &klass, task, self);
}

void
bm_analysis_invalidate (BmAnalysis *self)
{
  self->is_outdated = TRUE;
}

BmEvents *
bm_analysis_get_everything (BmAnalysis *self)
{
  return self->everything;
}

static void
forget (BmAnalysis *self)
{
  self->making_cube = FALSE;
  bm_job_clear (&self->refining);
  g_clear_pointer (&self->corpus, bm_corpus_unref);
  g_clear_pointer (&self->queries, g_strfreev);
  g_clear_pointer (&self->where, g_strfreev);
  g_clear_pointer (&self->base_everything, bm_events_unref);
  g_clear_pointer (&self->everything, bm_events_unref);
  replace_scene (&self->base, NULL);
  replace_scene (&self->results, NULL);
}

void
bm_analysis_reset (BmAnalysis *self)
{
  forget (self);
  bm_activity_cancel (self->activity);
}

const BmScene *
bm_analysis_get_results (BmAnalysis *self)
{
  return &self->results;
}

BmActivity *
bm_analysis_get_activity (BmAnalysis *self)
{
  return self->activity;
}

gboolean
bm_analysis_is_refining (BmAnalysis *self)
{
  return self->refining != NULL;
}

static void
dispose (GObject *object)
{
  BmAnalysis *self = BM_ANALYSIS (object);

  bm_activity_clear (&self->activity);
  forget (self);
  G_OBJECT_CLASS (bm_analysis_parent_class)->dispose (object);
}

static void
bm_analysis_class_init (BmAnalysisClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = dispose;
  changed_signal = bm_signal_new (klass, "changed");
  refined_signal = bm_signal_new (klass, "refined");
  failed_signal = bm_signal_new_with (klass, "failed", G_TYPE_ERROR);
}

static void
bm_analysis_init (BmAnalysis *self)
{
  self->activity = bm_activity_new ();
  self->base = self->results = bm_scene_default ();
}

BmAnalysis *
bm_analysis_new (void)
{
  return g_object_new (BM_TYPE_ANALYSIS, NULL);
}
