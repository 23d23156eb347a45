#include "config.h"

#include "stories/bm-stories.h"

#include "base/bm-parallel.h"
#include "stories/bm-gather-private.h"
#include "stories/bm-memory-private.h"

#include <glib/gi18n-lib.h>

typedef struct
{
  BmStories *stories;
  const BmSurvey *survey;
  const BmStoryFilter *filter;
  GArray *drafts;
  GError **errors; /* by story */
  BmJob *job;
  int n_done;
} Telling;

BmStoryFilter
bm_story_filter_default (void)
{
  return (BmStoryFilter){ .top = 50, .place = -1, .first = 0, .last = G_MAXINT32 };
}

BmStories *
bm_stories_new (BmCube *cube, guint n_stories)
{
  BmStories *self = g_atomic_rc_box_new (BmStories);

  *self = (BmStories){ bm_cube_ref (cube), g_new0 (BmStory, n_stories + 1), n_stories };
  return self;
}

static void
tell_one (guint index, guint worker, gpointer data)
{
  Telling *telling = data;
  BmStories *self = telling->stories;

  bm_tell (self->cube, telling->survey, telling->filter,
           &g_array_index (telling->drafts, BmDraft, index), &self->stories[index], telling->job,
           &telling->errors[index]);
  bm_job_report (telling->job, _ ("Choosing headlines"),
                 (double) g_atomic_int_add (&telling->n_done, 1) / self->n_stories);
}

static BmStories *
tell_all (BmCube *cube,
          const BmSurvey *survey,
          const BmStoryFilter *filter,
          GArray *drafts,
          BmJob *job,
          GError **error)
{
  g_autoptr (BmStories) self = bm_stories_new (cube, drafts->len);
  g_autofree GError **errors = g_new0 (GError *, drafts->len + 1);
  Telling telling = { self, survey, filter, drafts, errors, job, 0 };
  gboolean done;

  bm_parallel_for (job, drafts->len, tell_one, &telling);
  done = bm_job_check (job, error);
  for (guint i = 0; i < drafts->len; i++)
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
bm_stories_discover (BmCube *cube, const BmStoryFilter *filter, BmJob *job, GError **error)
{
  BmStoryFilter within = *filter;
  g_autoptr (BmSurvey) survey = NULL;
  g_autoptr (GArray) drafts = NULL;
  BmStories *self;

  within.first = MAX (within.first, 0);
  within.last = MIN (within.last, (gint64) cube->n_steps - 1);
  if (!bm_job_check (job, error))
    return NULL;
  if (within.first > within.last || within.place >= (int) cube->n_places || cube->total_volume <= 0)
    return bm_stories_new (cube, 0);

  self = within.afresh ? NULL : bm_memory_load_stories (cube, &within);
  if (self)
    return self;
  survey =
      within.afresh ? bm_survey_new (cube, job, error) : bm_memory_get_survey (cube, job, error);
  drafts = survey ? bm_gather (cube, survey, &within, job, error) : NULL;
  self = drafts ? tell_all (cube, survey, &within, drafts, job, error) : NULL;
  if (self && !within.afresh)
    bm_memory_save_stories (self, &within);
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
