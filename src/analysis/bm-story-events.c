/* Turns the stories that the vocabulary scan proposes into events, with the model's figures. */

#include "analysis/bm-caveats.h"
#include "analysis/bm-events-private.h"
#include "analysis/bm-outlets.h"
#include "analysis/calibrated/bm-expected.h"
#include "base/bm-parallel.h"

#include <math.h>
#include <stdlib.h>

/* A place with less than this share of the first place's documents is a stray mention. */
#define MIN_PLACE_SHARE 0.05
/* Likewise, of the unplaced documents. Most headlines name no place, so a true one has fewer. */
#define MIN_UNPLACED_SHARE 0.025
/* A story is scattered by nature if it has more places than this, or this share of its documents
 * alone in far ones. */
#define MAX_LOCAL_PLACES 12
#define MIN_SCATTERED_SHARE (1 / 3.0)

typedef struct
{
  BmEvents *events;
  const BmEventDraft *drafts;
  int keep_place;
  BmModel **models; /* by worker */
  gboolean outlets_change;
  BmJob *job;
} Measuring;

/* What @model expects in the event's places and period; or if that is NULL, the @mentions there. */
static BmCells *
cut_out (const BmCube *cube, const BmEvent *event, const BmCells *mentions, const BmModel *model)
{
  gsize *starts = g_new0 (gsize, cube->n_steps + 1), n = 0;
  BmCell *cells = g_new (BmCell, (gsize) event->n_places * (event->last - event->first + 1) + 1);

  for (guint t = event->first; t < cube->n_steps; t++)
    {
      for (guint i = 0; t <= event->last && i < event->n_places; i++)
        {
          guint place = event->places[i];

          cells[n] = (BmCell){ place, model ? bm_expected_get (cube, model->expected, place, t)
                                            : bm_cells_get (mentions, place, t) };
          n += cells[n].value > 0;
        }
      starts[t + 1] = n;
    }
  return bm_cells_new_take (cube->n_places, cube->n_steps, starts, cells);
}

/* Whether @places[@index] is within reach of one that has several documents, or in its region. */
static gboolean
has_company (const BmCube *cube,
             const guint *places,
             guint n,
             const guint *part_of,
             const guint *counts,
             guint index)
{
  for (guint i = 0; i < n; i++)
    if (counts[places[i]] > 1
        && (part_of[i] == part_of[index]
            || bm_regions_within_reach (cube->regions, places[i], places[index])))
      return TRUE;
  return FALSE;
}

/* One document, far from the rest, is more often misplaced than news, and would stretch the map. */
static void
drop_far_places (const BmCube *cube, const guint *counts, int keep_place, BmEvent *event)
{
  guint n = event->n_places
            - (event->n_places > 0 && event->places[event->n_places - 1] == cube->unplaced);
  g_autofree guint *part_of = g_new0 (guint, n + 1);
  g_autofree gboolean *is_far = g_new0 (gboolean, n + 1);
  guint n_far = 0, n_placed = 0, n_kept = 0;

  bm_regions_split (cube->regions, event->places, n, part_of);
  for (guint i = 0; i < n; i++)
    {
      guint place = event->places[i];

      is_far[i] = counts[place] == 1 && (int) place != keep_place
                  && !has_company (cube, event->places, n, part_of, counts, i);
      n_far += is_far[i];
      n_placed += counts[place];
    }
  if (n_far >= MIN_SCATTERED_SHARE * n_placed)
    return;
  for (guint i = 0; i < event->n_places; i++)
    if (!is_far[i])
      event->places[n_kept++] = event->places[i];
  event->n_places = n_kept;
}

static void
take_documents (const BmCube *cube, const BmEventDraft *draft, int keep_place, BmEvent *event)
{
  g_autofree guint *counts = g_new0 (guint, cube->n_places + 1);
  double least = 0;

  for (guint i = 0; i < draft->n_documents; i++)
    {
      guint place = cube->place_of[draft->documents[i]];

      counts[place]++;
      least = MAX (least, counts[place]
                              * (place == cube->unplaced ? MIN_UNPLACED_SHARE : MIN_PLACE_SHARE));
    }
  event->places = g_new0 (guint, MIN (cube->n_places, draft->n_documents));
  for (guint s = 0; s < cube->n_places; s++)
    if (counts[s] >= ((int) s == keep_place || s == cube->unplaced ? 1 : least))
      event->places[event->n_places++] = s;
  if (least <= 1 && event->n_places <= MAX_LOCAL_PLACES)
    drop_far_places (cube, counts, keep_place, event);

  event->documents = g_new (guint32, draft->n_documents);
  event->first = G_MAXUINT;
  for (guint i = 0; i < draft->n_documents; i++)
    if (bm_event_has_place (event, cube->place_of[draft->documents[i]]))
      {
        event->documents[event->n_documents++] = draft->documents[i];
        event->first = MIN (event->first, cube->step_of[draft->documents[i]]);
        event->last = MAX (event->last, cube->step_of[draft->documents[i]]);
      }
  qsort (event->documents, event->n_documents, sizeof (guint32), bm_compare_indices);
}

static void
take_cells (const BmEventDraft *draft, BmEvent *event)
{
  event->first = draft->first;
  event->last = draft->last;
  event->n_places = draft->n_places;
  event->places = g_memdup2 (draft->places, draft->n_places * sizeof (guint));
  qsort (event->places, event->n_places, sizeof (guint), bm_compare_indices);
}

static int
compare_strengths (gconstpointer a, gconstpointer b, gpointer data)
{
  double x = ((const double *) data)[*(const guint *) a];
  double y = ((const double *) data)[*(const guint *) b];

  return (x < y) - (x > y);
}

/* A place is strong by its documents on the story, and by their share of all that it filed. */
static void
rank_places (const BmCube *cube, const BmCells *observed, BmEvent *event)
{
  g_autofree double *strengths = g_new0 (double, cube->n_places + 1);
  double all_filed = 0;

  for (guint t = event->first; t <= event->last; t++)
    all_filed += cube->step_volume[t];
  for (guint i = 0; i < event->n_places; i++)
    {
      double count = observed->place_sums[event->places[i]], filed = 0;

      for (guint t = event->first; t <= event->last; t++)
        filed += bm_cube_get_volume (cube, event->places[i], t);
      if (count > 0 && filed > 0)
        strengths[event->places[i]] = count * log1p (count / filed * all_filed / observed->total);
    }
  event->n_bursty = event->n_places;
  event->bursty = g_memdup2 (event->places, event->n_places * sizeof (guint));
  g_qsort_with_data (event->bursty, event->n_bursty, sizeof (guint), compare_strengths, strengths);
}

static void
set_figures (const BmCube *cube, BmStoryCounts *counts, BmEvent *event)
{
  event->observed = counts->observed->total;
  event->expected = counts->expected->total;
  event->p_value = NAN;
  event->peak = event->first;
  for (guint t = event->first; t <= event->last; t++)
    if (counts->observed->step_sums[t] > counts->observed->step_sums[event->peak])
      event->peak = t;
  event->caveats = bm_caveats_find (cube, event, counts->observed, counts->mentions);
  bm_event_set_aside_unplaced (event, cube);
  event->places_in_box = event->n_places > 0 ? bm_plane_count_inside (cube->plane, event->box) : 0;
}

static void
discount (const Measuring *self, const char *word, BmStoryCounts *counts, BmEvent *event)
{
  const BmCube *cube = self->events->cube;
  g_autoptr (BmQuery) query = bm_query_parse (word);
  g_autoptr (BmSeries) matches =
      self->outlets_change ? bm_series_new (cube, query, self->job, NULL) : NULL;

  if (matches)
    counts->evidence = bm_caveats_discount_outlets (cube, event, matches, counts->evidence);
  counts->evidence *= bm_caveats_discount_copies (cube, event, TRUE);
}

static void
measure_story (guint index, guint worker, gpointer data)
{
  Measuring *self = data;
  const BmCube *cube = self->events->cube;
  const BmEventDraft *draft = &self->drafts[index];
  BmEvent *event = &self->events->events[index];
  BmStoryCounts *counts = &self->events->priv->stories[index];
  g_autoptr (BmCells) cautious = NULL;
  BmModel *model;

  if (!self->models[worker])
    self->models[worker] = bm_model_new (cube, &self->events->settings);
  model = self->models[worker];
  bm_model_clear (model);
  bm_model_add_cells (model, draft->mentions);
  counts->mentions = bm_cells_ref (draft->mentions);

  if (draft->n_documents > 0)
    {
      take_documents (cube, draft, self->keep_place, event);
      counts->observed = bm_cube_count (cube, event->documents, event->n_documents);
    }
  else
    {
      take_cells (draft, event);
      counts->observed = cut_out (cube, event, draft->mentions, NULL);
    }
  bm_model_fit (model);
  bm_model_expect_weightless (model, counts->observed);
  cautious = cut_out (cube, event, NULL, model);
  counts->evidence = bm_rises_score (counts->observed->total, cautious->total);
  rank_places (cube, counts->observed, event);
  bm_expected_calibrate (model, &(const BmEvent *){ event }, 1);
  counts->expected = cut_out (cube, event, NULL, model);
  set_figures (cube, counts, event);
  discount (self, draft->terms[0], counts, event);

  event->score = draft->score > 0 ? draft->score : counts->evidence;
  event->terms = g_strdupv ((GStrv) draft->terms);
  event->words = g_strdupv (event->terms);
  event->label = g_strdup (event->terms[0]);
  event->query = g_strdup (event->terms[0]);
  event->headline = g_strdup ("");
  event->headline_step = event->peak;
}

/* A document of two stories counts once. */
static void
pool_stories (BmEvents *self)
{
  const BmCube *cube = self->cube;
  guint n_documents = bm_corpus_get_catalog (cube->corpus)->n_documents;
  g_autofree guint8 *held = g_new0 (guint8, n_documents + 1);
  g_autoptr (GArray) postings = g_array_new (FALSE, FALSE, sizeof (BmPosting));
  g_autoptr (GArray) places = g_array_new (FALSE, FALSE, sizeof (guint32));
  g_autoptr (GArray) steps = g_array_new (FALSE, FALSE, sizeof (guint32));
  g_autoptr (GArray) values = g_array_new (FALSE, FALSE, sizeof (float));

  for (guint k = 0; k < self->n_events; k++)
    {
      const BmEvent *event = &self->events[k];
      const BmStoryCounts *counts = &self->priv->stories[k];

      for (guint i = 0; i < event->n_documents; i++)
        held[event->documents[i]] = TRUE;
      for (guint32 t = event->first; t <= event->last; t++)
        {
          self->step_expected[t] += counts->expected->step_sums[t];
          for (gsize i = counts->observed->starts[t];
               event->n_documents == 0 && i < counts->observed->starts[t + 1]; i++)
            {
              g_array_append_val (places, counts->observed->cells[i].place);
              g_array_append_val (steps, t);
              g_array_append_val (values, counts->observed->cells[i].value);
            }
        }
    }
  for (guint d = 0; d < n_documents; d++)
    if (held[d])
      g_array_append_val (postings, ((BmPosting){ d, 1 }));
  self->priv->series = bm_series_new_from_postings (cube, postings);
  self->n_matches = postings->len;
  self->observed =
      values->len > 0
          ? bm_cells_new (cube->n_places, cube->n_steps, values->len, (guint32 *) places->data,
                          (guint32 *) steps->data, (float *) values->data)
          : bm_cube_count (cube, self->priv->series->documents, postings->len);
}

BmEvents *
bm_events_new_stories (BmCube *cube,
                       const BmSettings *settings,
                       const BmEventDraft *drafts,
                       guint n_drafts,
                       int keep_place,
                       BmJob *job,
                       GError **error)
{
  g_autoptr (BmEvents) self = bm_events_new (cube, NULL, settings);
  g_autofree BmModel **models = g_new0 (BmModel *, bm_parallel_get_threads ());
  Measuring measuring = {
    self, drafts, keep_place, models, n_drafts > 0 && bm_outlets_change (cube, job), job
  };

  self->settings.scoring = BM_SCORING_CALIBRATED;
  self->priv->stories = g_new0 (BmStoryCounts, n_drafts + 1);
  bm_events_take (self, g_array_set_size (bm_event_array_new (), n_drafts));
  bm_parallel_for (job, n_drafts, measure_story, &measuring);
  for (guint i = 0; i < bm_parallel_get_threads (); i++)
    g_clear_pointer (&models[i], bm_model_free);
  if (!bm_job_check (job, error))
    return NULL;

  pool_stories (self);
  bm_events_assign_keys (self);
  return g_steal_pointer (&self);
}
