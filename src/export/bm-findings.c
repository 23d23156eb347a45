#include "export/bm-findings.h"

#include <math.h>

static BmFinding
finding_of_burst (const BmScene *scene, guint query, guint index)
{
  const BmEvents *bursts = scene->results[query];
  BmMethod method = bursts->settings.method;

  return (BmFinding){
    .bursts = bursts,
    .query = query,
    .index = index,
    .query_text = bursts->query->text,
    .burst = bursts->events[index],
    .weak = bm_events_is_weak (bursts, index),
    .regional = method == BM_METHOD_LOCAL || method == BM_METHOD_ENSEMBLE,
  };
}

static BmFinding
finding_of_story (const BmStory *story, guint index)
{
  BmEvent burst = {
    .first = story->first,
    .last = story->last,
    .peak = story->peak,
    .score = story->score,
    .places = story->places,
    .n_places = story->n_places,
    .bursty = story->places,
    .n_bursty = story->n_places,
    .observed = story->observed,
    .expected = story->expected,
    .p_value = NAN,
  };

  return (BmFinding){
    .index = index, .query_text = story->query, .headline = story->headline, .burst = burst
  };
}

GArray *
bm_findings_list (const BmScene *scene, guint top)
{
  GArray *findings = g_array_new (FALSE, FALSE, sizeof (BmFinding));
  guint max = top ? top : G_MAXUINT, n_queries = bm_scene_count_queries (scene);

  for (guint query = 0; query < n_queries; query++)
    for (guint i = 0; i < MIN (max, scene->results[query]->n_events); i++)
      {
        BmFinding finding = finding_of_burst (scene, query, i);

        g_array_append_val (findings, finding);
      }
  for (guint i = 0; n_queries == 0 && scene->stories && i < MIN (max, scene->stories->n_stories);
       i++)
    {
      BmFinding finding = finding_of_story (&scene->stories->stories[i], i);

      g_array_append_val (findings, finding);
    }
  return findings;
}
