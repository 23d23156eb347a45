/* Tests events against chance. */

#include "analysis/bm-events-private.h"
#include "analysis/calibrated/bm-dispersion.h"
#include "analysis/calibrated/bm-null-distribution.h"

static gboolean
test_bursts (BmEvents *self, BmJob *job, GError **error)
{
  g_autoptr (BmNullDistribution) null =
      bm_null_distribution_new (self->cube, self->observed,
                                bm_dispersion_estimate (self->cube, self->observed, self->events,
                                                        self->n_events, &self->settings),
                                &self->settings, self->events[0].score, job, error);

  if (!null)
    return FALSE;
  self->n_replicates = bm_null_distribution_count_replicates (null);
  for (guint i = 0; i < self->n_events; i++)
    self->events[i].p_value = bm_null_distribution_get_p_value (null, self->events[i].score);
  return TRUE;
}

static gboolean
test_stories (BmEvents *self, BmJob *job, GError **error)
{
  BmSettings settings = self->settings;

  /* A story may have any places, so chance must be as free. */
  settings.method = BM_METHOD_COMB;
  self->n_replicates = G_MAXUINT;
  for (guint i = 0; i < self->n_events; i++)
    {
      const BmStoryCounts *story = &self->priv->stories[i];
      g_autoptr (BmNullDistribution) null = bm_null_distribution_new (
          self->cube, story->mentions,
          bm_dispersion_estimate (self->cube, story->mentions, &self->events[i], 1, &settings),
          &settings, story->evidence, job, error);

      if (!null)
        return FALSE;
      self->n_replicates = MIN (self->n_replicates, bm_null_distribution_count_replicates (null));
      self->events[i].p_value = bm_null_distribution_get_p_value (null, story->evidence);
    }
  return TRUE;
}

BmEvents *
bm_events_add_p_values (BmEvents *self, BmJob *job, GError **error)
{
  g_autoptr (BmEvents) tested = NULL;

  if (self->has_p_values || self->n_events == 0 || self->settings.scoring == BM_SCORING_PAPER
      || self->settings.replicates == 0)
    return bm_events_ref (self);
  tested = bm_events_copy (self);
  tested->has_p_values = TRUE;
  return (self->query ? test_bursts : test_stories) (tested, job, error) ? g_steal_pointer (&tested)
                                                                         : NULL;
}
