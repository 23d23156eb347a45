/* Discovers the stories of a corpus: scan, cluster, summarise. */

#include "stories/bm-stories.h"

#include "corpus/bm-filter.h"
#include "stories/bm-cluster-private.h"
#include "stories/bm-focus-private.h"
#include "stories/bm-measure-private.h"
#include "stories/bm-story-cache-private.h"
#include "stories/bm-vocabulary-scan-private.h"

BmStoryFocus
bm_story_focus_default (void)
{
  return (BmStoryFocus){ .top = 50, .place = BM_ANY, .first = 0, .last = G_MAXINT32 };
}

/* @settings, with the defaults in place of all that does not apply to stories. */
static BmSettings
keep_used_settings (const BmSettings *settings)
{
  BmSettings used = bm_settings_default ();

  used.step = settings->step;
  used.projection = settings->projection;
  used.group = settings->group;
  used.grid_km = settings->grid_km;
  used.place_by = settings->place_by;
  used.forms = settings->forms;
  used.baseline = settings->baseline;
  used.recent_steps = settings->recent_steps;
  used.replicates = settings->replicates;
  return used;
}

GStrv
bm_stories_list_unused_settings (const BmSettings *settings)
{
  g_autoptr (GStrvBuilder) unused = g_strv_builder_new ();
  BmSettings used = keep_used_settings (settings);

  for (const char *const *key = bm_settings_keys (); *key; key++)
    {
      g_autofree char *given = bm_settings_get (settings, *key);
      g_autofree char *taken = bm_settings_get (&used, *key);

      if (g_strcmp0 (given, taken) != 0)
        g_strv_builder_add (unused, *key);
    }
  return g_strv_builder_end (unused);
}

static GStrv
list_stop_words (BmCorpus *corpus)
{
  g_autoptr (GPtrArray) edits = bm_edits_list (bm_corpus_get_edits (corpus), BM_EDIT_WORD);
  g_autoptr (GStrvBuilder) words = g_strv_builder_new ();

  for (guint i = 0; i < edits->len; i++)
    if (((const BmEdit *) edits->pdata[i])->left_out)
      g_strv_builder_add (words, ((const BmEdit *) edits->pdata[i])->subject);
  return g_strv_builder_end (words);
}

static char *
describe_question (const BmCube *cube, const BmStoryFocus *focus, guint n_rounds, GStrv stop_words)
{
  GString *question = g_string_new (NULL);

  g_string_printf (question, "%u %" G_GINT64_FORMAT " %" G_GINT64_FORMAT, n_rounds, focus->first,
                   focus->last + 1 == cube->n_steps ? -1 : focus->last);
  for (guint i = 0; i < focus->n_places; i++)
    g_string_append_printf (question, " %u", focus->places[i]);
  for (guint i = 0; stop_words[i]; i++)
    g_string_append_printf (question, " -%s", stop_words[i]);
  return g_string_free (question, FALSE);
}

/* Whether the documents from @n_known on may change @summaries: by joining one of them, or by being
 * in a burst that could take the last one's place. */
static gboolean
append_matters (const BmTermBurstIndex *burst_index,
                GArray *summaries,
                guint n_known,
                guint n_rounds)
{
  const BmStorySummary *stories = (BmStorySummary *) summaries->data;
  double least = n_rounds > 0 && summaries->len == n_rounds * BM_STORIES_A_ROUND ? G_MAXDOUBLE : 0;

  for (guint k = 0; k < summaries->len; k++)
    least = MIN (least, stories[k].score);
  for (const BmTermBurst *burst = burst_index->term_bursts;
       burst < burst_index->term_bursts + burst_index->n_term_bursts; burst++)
    {
      const guint32 *members = bm_term_burst_get_members (burst_index, burst);
      const char *word = burst_index->words[burst->word];
      gboolean grown = FALSE;

      for (guint i = 0; i < burst->n_members && !grown; i++)
        grown = members[i] >= n_known;
      if (!grown || bm_term_burst_is_stop_word (burst_index, burst))
        continue;
      if (bm_term_burst_rate (burst_index, burst) >= least)
        return TRUE;
      for (guint k = 0; k < summaries->len; k++)
        if (bm_story_summary_holds (&stories[k], members, burst->n_members)
            || g_strv_contains ((const char *const *) stories[k].leads, word))
          return TRUE;
    }
  return FALSE;
}

static GArray *
find_summaries (BmCube *cube, const BmStoryFocus *focus, BmJob *job, GError **error)
{
  guint n_rounds = focus->top / BM_STORIES_A_ROUND + (focus->top % BM_STORIES_A_ROUND > 0);
  g_auto (GStrv) stop_words = list_stop_words (cube->corpus);
  g_autofree char *question = describe_question (cube, focus, n_rounds, stop_words);
  guint n_known = 0;
  g_autoptr (GArray) kept =
      focus->afresh ? NULL : bm_story_cache_load_summaries (cube, question, &n_known);
  BmStorySearch search = { cube, NULL, focus, (const char *const *) stop_words };
  GArray *summaries;
  g_autoptr (BmTermBurstIndex) burst_index = NULL;
  g_autoptr (GPtrArray) clusters = NULL;

  if (kept && n_known == bm_corpus_get_catalog (cube->corpus)->n_documents)
    return g_steal_pointer (&kept);
  burst_index = focus->afresh ? bm_term_burst_index_new (cube, job, error)
                              : bm_story_cache_get_burst_index (cube, job, error);
  if (kept && burst_index && !append_matters (burst_index, kept, n_known, n_rounds))
    return g_steal_pointer (&kept);
  search.burst_index = burst_index;
  if (!burst_index || !(clusters = bm_cluster_term_bursts (&search, n_rounds, job, error)))
    return NULL;
  g_debug ("%u stories from %zu bursts of %zu words", clusters->len, burst_index->n_term_bursts,
           burst_index->n_words);
  summaries = bm_summarise (&search, clusters, job, error);
  if (summaries && !focus->afresh)
    bm_story_cache_save_summaries (cube, question, summaries);
  return summaries;
}

BmEvents *
bm_stories_discover (
    BmCube *cube, const BmSettings *settings, const BmStoryFocus *focus, BmJob *job, GError **error)
{
  BmSettings used = keep_used_settings (settings);
  BmStoryFocus within = bm_story_focus_fit (focus, cube);
  g_autoptr (GArray) summaries = NULL;

  if (!bm_job_check (job, error))
    return NULL;
  if (within.first > within.last || cube->total_volume <= 0)
    return bm_events_new_stories (cube, &used, NULL, 0, BM_ANY, job, error);
  summaries = find_summaries (cube, &within, job, error);
  return summaries ? bm_measure_stories (cube, &used, &within, summaries, job, error) : NULL;
}
