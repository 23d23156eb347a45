#include "config.h"

#include "stories/bm-stories.h"

#include "base/bm-parallel.h"
#include "stories/bm-cluster-private.h"
#include "stories/bm-story-cache-private.h"

#include <glib/gi18n-lib.h>

typedef struct
{
  BmStories *stories;
  const BmTermBurstIndex *burst_index;
  const BmStoryFocus *focus;
  GArray *clusters;
  GError **errors; /* by story */
  BmJob *job;
  int n_done;
} Summarising;

BmStoryFocus
bm_story_focus_default (void)
{
  return (BmStoryFocus){ .top = 50, .place = -1, .first = 0, .last = G_MAXINT32 };
}

BmStories *
bm_stories_new (BmCube *cube, guint n_stories)
{
  BmStories *self = g_atomic_rc_box_new (BmStories);

  *self = (BmStories){ bm_cube_ref (cube), g_new0 (BmStory, n_stories + 1), n_stories };
  return self;
}

static void
summarise_one (guint index, guint worker, gpointer data)
{
  Summarising *summarising = data;
  BmStories *self = summarising->stories;

  bm_summarise (self->cube, summarising->burst_index, summarising->focus,
                &g_array_index (summarising->clusters, BmCluster, index), &self->stories[index],
                summarising->job, &summarising->errors[index]);
  bm_job_report (summarising->job, _ ("Choosing headlines"),
                 (double) g_atomic_int_add (&summarising->n_done, 1) / self->n_stories);
}

static BmStories *
summarise_all (BmCube *cube,
               const BmTermBurstIndex *burst_index,
               const BmStoryFocus *focus,
               GArray *clusters,
               BmJob *job,
               GError **error)
{
  g_autoptr (BmStories) self = bm_stories_new (cube, clusters->len);
  g_autofree GError **errors = g_new0 (GError *, clusters->len + 1);
  Summarising summarising = { self, burst_index, focus, clusters, errors, job, 0 };
  gboolean done;

  bm_parallel_for (job, clusters->len, summarise_one, &summarising);
  done = bm_job_check (job, error);
  for (guint i = 0; i < clusters->len; i++)
    if (done && errors[i])
      {
        g_propagate_error (error, errors[i]);
        done = FALSE;
      }
    else
      g_clear_error (&errors[i]);
  return done ? g_steal_pointer (&self) : NULL;
}

BmStories *
bm_stories_discover (BmCube *cube, const BmStoryFocus *focus, BmJob *job, GError **error)
{
  BmStoryFocus within = *focus;
  g_autoptr (BmTermBurstIndex) burst_index = NULL;
  g_autoptr (GArray) clusters = NULL;
  BmStories *self;

  within.first = MAX (within.first, 0);
  within.last = MIN (within.last, (gint64) cube->n_steps - 1);
  if (!bm_job_check (job, error))
    return NULL;
  if (within.first > within.last || within.place >= (int) cube->n_places || cube->total_volume <= 0)
    return bm_stories_new (cube, 0);

  self = within.afresh ? NULL : bm_story_cache_load_stories (cube, &within);
  if (self)
    return self;
  burst_index = within.afresh ? bm_term_burst_index_new (cube, job, error)
                              : bm_story_cache_get_burst_index (cube, job, error);
  clusters = burst_index ? bm_cluster_term_bursts (cube, burst_index, &within, job, error) : NULL;
  self = clusters ? summarise_all (cube, burst_index, &within, clusters, job, error) : NULL;
  if (self && !within.afresh)
    bm_story_cache_save_stories (self, &within);
  return self;
}

BmStories *
bm_stories_ref (BmStories *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
finalize (gpointer data)
{
  BmStories *self = data;

  for (BmStory *story = self->stories; story < self->stories + self->n_stories; story++)
    {
      g_strfreev (story->terms);
      g_strfreev (story->words);
      g_free (story->label);
      g_free (story->query);
      g_free (story->headline);
      g_free (story->places);
      g_free (story->chart);
    }
  g_free (self->stories);
  bm_cube_unref (self->cube);
}

void
bm_stories_unref (BmStories *self)
{
  g_atomic_rc_box_release_full (self, finalize);
}
