/* Discovers the stories of a corpus: scan, cluster, summarise. */

#include "stories/bm-stories.h"

#include "stories/bm-focus-private.h"
#include "stories/bm-story-cache-private.h"
#include "stories/bm-summarise-private.h"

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

BmEvents *
bm_stories_discover (
    BmCube *cube, const BmSettings *settings, const BmStoryFocus *focus, BmJob *job, GError **error)
{
  BmSettings used = keep_used_settings (settings);
  BmStoryFocus within = bm_story_focus_fit (focus, cube);
  g_autoptr (BmTermBurstIndex) burst_index = NULL;
  g_autoptr (GArray) clusters = NULL;
  BmEvents *stories;

  if (!bm_job_check (job, error))
    return NULL;
  if (within.first > within.last || cube->total_volume <= 0)
    return bm_events_new_stories (cube, &used, NULL, 0, BM_ANY, job, error);

  if (!within.afresh && (stories = bm_story_cache_load_stories (cube, &used, &within, job)))
    return stories;
  burst_index = within.afresh ? bm_term_burst_index_new (cube, job, error)
                              : bm_story_cache_get_burst_index (cube, job, error);
  clusters = burst_index ? bm_cluster_term_bursts (cube, burst_index, &within, job, error) : NULL;
  if (!clusters)
    return NULL;
  g_debug ("%u stories from %zu bursts of %zu words", clusters->len, burst_index->n_term_bursts,
           burst_index->n_words);
  stories = bm_summarise (cube, &used, &within, burst_index, clusters, job, error);
  if (stories && !within.afresh)
    bm_story_cache_save_stories (stories, &within);
  return stories;
}
