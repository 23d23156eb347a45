/* Advances the miner of a watched query as documents are appended. */

#include "follow/bm-tracker.h"

#include "analysis/bm-coverage.h"
#include "analysis/bm-series.h"
#include "analysis/calibrated/bm-lookback.h"
#include "analysis/calibrated/bm-model.h"
#include "analysis/calibrated/bm-rates.h"
#include "analysis/paper/bm-baselines.h"
#include "corpus/bm-forms.h"
#include "corpus/bm-index.h"
#include "follow/bm-online-comb-private.h"

/* The corpus may grow by this factor before a baseline of the whole is fitted again. */
#define MAX_GROWTH 1.1

struct _BmTracker
{
  char *text;
  BmQuery *query; /* with the word forms that the corpus has now */
  BmSettings settings;

  /* What it has seen. */
  BmPlaces *places; /* NULL until it has started */
  BmTimeline timeline;
  char *revision;
  guint n_documents, n_sites;
  guint n_places; /* with the column of documents that have none */
  BmMoment span[2];

  BmBaselines *baselines; /* for paper scoring */
  BmLookback *lookback;   /* for the calibrated baselines that look backwards */
  /* For the other: mentions for each document of a step, by place, and for one of a place. */
  double *place_rates, rate;
  guint n_fitted_documents;
  BmOnlineComb *combs[BM_N_RISES]; /* in place of the miners, for cliques and periods */
  BmStlocal *miners[BM_N_RISES];
  guint n_miners;
  GArray *scores; /* by step, without the last */
  double last_score;

  /* By place, for the last step. */
  float *mentions, *expected;
  double *volume, *weights;
  BmCell *cells;
};

static gboolean
is_regional (const BmSettings *settings)
{
  return settings->method == BM_METHOD_LOCAL || settings->method == BM_METHOD_ENSEMBLE;
}

gboolean
bm_tracker_suits (const BmSettings *settings, BmCorpus *corpus)
{
  return bm_corpus_get_catalog (corpus)->kind == BM_CORPUS_DOCUMENTS
         && (is_regional (settings) || settings->scoring != BM_SCORING_PAPER);
}

BmTracker *
bm_tracker_new (const char *query, const BmSettings *settings)
{
  BmTracker *self = g_new0 (BmTracker, 1);

  self->text = g_strdup (query);
  self->settings = *settings;
  self->scores = g_array_new (FALSE, FALSE, sizeof (double));
  return self;
}

static void
forget (BmTracker *self)
{
  g_clear_pointer (&self->places, bm_places_unref);
  g_clear_pointer (&self->baselines, bm_baselines_free);
  g_clear_pointer (&self->lookback, bm_lookback_free);
  for (guint i = 0; i < BM_N_RISES; i++)
    {
      g_clear_pointer (&self->miners[i], bm_stlocal_free);
      g_clear_pointer (&self->combs[i], bm_online_comb_free);
    }
  g_clear_pointer (&self->place_rates, g_free);
  g_clear_pointer (&self->mentions, g_free);
  g_clear_pointer (&self->expected, g_free);
  g_clear_pointer (&self->volume, g_free);
  g_clear_pointer (&self->weights, g_free);
  g_clear_pointer (&self->cells, g_free);
  g_array_set_size (self->scores, 0);
  self->n_documents = 0;
  self->last_score = 0;
}

void
bm_tracker_free (BmTracker *self)
{
  forget (self);
  g_array_unref (self->scores);
  g_free (self->revision);
  g_clear_pointer (&self->query, bm_query_unref);
  g_free (self->text);
  g_free (self);
}

static gboolean
fit_whole (BmTracker *self, const BmCube *cube, BmJob *job, GError **error)
{
  g_autoptr (BmSeries) series = bm_series_new (cube, self->query, job, error);
  g_autoptr (BmCells) mentions = series ? bm_cube_count (cube, series->documents, series->n) : NULL;
  g_autoptr (BmModel) model = NULL;
  double busyness = 0;

  if (!series)
    return FALSE;
  model = bm_model_new (cube, &self->settings);
  bm_model_add_cells (model, mentions);
  self->place_rates = g_new0 (double, cube->n_places + 1);
  self->rate = bm_rates_fit (model, TRUE, self->place_rates);
  for (guint t = 0; t < cube->n_steps; t++)
    busyness += cube->coverage->busyness[t];
  for (guint s = 0; s < cube->n_places; s++)
    self->place_rates[s] *= busyness / MAX (cube->total_volume, 1);
  self->n_fitted_documents = bm_corpus_get_catalog (cube->corpus)->n_documents;
  return TRUE;
}

static gboolean
start (BmTracker *self, BmCorpus *corpus, BmJob *job, GError **error)
{
  g_autoptr (BmCube) cube = bm_cube_new (corpus, &self->settings, job, error);
  guint n = cube ? cube->n_places : 0;

  forget (self);
  if (!cube)
    return FALSE;
  self->timeline = cube->timeline;
  if (n == 0)
    return TRUE;
  self->n_places = n;
  self->places = bm_places_ref (cube->places);
  if (self->settings.scoring == BM_SCORING_PAPER)
    self->baselines = bm_baselines_new (n, &cube->timeline, &self->settings);
  else if (self->settings.baseline != BM_BASELINE_MEAN)
    self->lookback = bm_lookback_new (&self->settings, n);
  else if (!fit_whole (self, cube, job, error))
    return FALSE;
  self->n_miners = self->baselines ? 1 : BM_N_RISES;
  for (guint i = 0; i < self->n_miners; i++)
    if (is_regional (&self->settings))
      self->miners[i] = bm_stlocal_new (cube->plane);
    else
      self->combs[i] = bm_online_comb_new (self->settings.method == BM_METHOD_COMB ? n : 1);
  self->mentions = g_new0 (float, n);
  self->expected = g_new0 (float, n);
  self->volume = g_new0 (double, n);
  self->weights = g_new0 (double, n);
  self->cells = g_new0 (BmCell, n);
  return TRUE;
}

static double
mine_weights (BmTracker *self, guint miner, gboolean is_whole)
{
  if (self->combs[miner])
    {
      /* A period is a clique of one place that stands for all. */
      for (guint s = 1; self->settings.method != BM_METHOD_COMB && s < self->n_places; s++)
        self->weights[0] += self->weights[s];
      bm_online_comb_push (self->combs[miner], self->weights, is_whole);
      return 0;
    }
  if (!is_whole)
    return bm_stlocal_try (self->miners[miner], self->weights);
  bm_stlocal_push (self->miners[miner], self->weights);
  return bm_stlocal_get_step_score (self->miners[miner]);
}

static double
mine_paper_step (BmTracker *self, gboolean is_whole)
{
  gsize n_cells = 0;

  for (guint s = 0; s < self->n_places; s++)
    if (self->mentions[s] > 0)
      self->cells[n_cells++] = (BmCell){ s, self->mentions[s] };
  (is_whole ? bm_baselines_advance : bm_baselines_try) (self->baselines, self->cells, n_cells,
                                                        self->weights);
  return mine_weights (self, 0, is_whole);
}

/* Says whether the step has weight. */
static gboolean
expect (BmTracker *self, gboolean is_whole)
{
  BmMoment start = bm_timeline_start (&self->timeline, self->scores->len);
  double volume = 0;

  if (self->lookback)
    return is_whole ? bm_lookback_push (self->lookback, start, self->mentions, self->volume,
                                        self->expected)
                    : bm_lookback_try (self->lookback, start, self->volume, self->expected);
  for (guint s = 0; s < self->n_places; s++)
    volume += self->volume[s];
  for (guint s = 0; s < self->n_places; s++)
    self->expected[s] = (float) MAX (self->place_rates[s] * volume, self->volume[s] * self->rate);
  return TRUE;
}

static double
mine_calibrated_step (BmTracker *self, gboolean is_whole)
{
  gboolean has_weight = expect (self, is_whole);
  double best = 0;

  for (guint q = 0; q < BM_N_RISES; q++)
    {
      double score;

      for (guint s = 0; s < self->n_places; s++)
        self->weights[s] =
            has_weight ? bm_rise_weigh (bm_rises[q], self->mentions[s], self->expected[s]) : 0;
      score = mine_weights (self, q, is_whole);
      best = MAX (best, score);
    }
  return best;
}

static double
mine_step (BmTracker *self, gboolean is_whole)
{
  return (self->baselines ? mine_paper_step : mine_calibrated_step) (self, is_whole);
}

static void
close_step (BmTracker *self)
{
  double score = mine_step (self, TRUE);

  g_array_append_val (self->scores, score);
  memset (self->mentions, 0, self->n_places * sizeof *self->mentions);
  memset (self->volume, 0, self->n_places * sizeof *self->volume);
}

/* Counts the new documents, or their @postings, by place and by step from the last one on. */
static BmCells *
count_new (const BmTracker *self, const BmCatalog *catalog, const GArray *postings)
{
  gsize n = postings ? postings->len : catalog->n_documents - self->n_documents;
  g_autofree guint32 *places = g_new (guint32, n + 1), *steps = g_new (guint32, n + 1);
  g_autofree float *values = g_new (float, n + 1);

  for (gsize i = 0; i < n; i++)
    {
      BmPosting posting = postings ? g_array_index (postings, BmPosting, i)
                                   : (BmPosting){ self->n_documents + i, 1 };

      places[i] = self->places->place_of_site[catalog->site_of[posting.document]];
      steps[i] = bm_timeline_locate (&self->timeline, catalog->moments[posting.document])
                 - self->scores->len;
      values[i] = self->baselines ? (float) posting.frequency : 1;
    }
  return bm_cells_new (self->n_places, self->timeline.n_steps - self->scores->len, n, places, steps,
                       values);
}

static gboolean
take_new (BmTracker *self, BmCorpus *corpus, BmJob *job, GError **error)
{
  const BmCatalog *catalog = bm_corpus_get_catalog (corpus);
  g_autoptr (GArray) postings =
      bm_series_match_from (corpus, self->query, self->n_documents, job, error);
  g_autoptr (BmCells) mentions = postings ? count_new (self, catalog, postings) : NULL;
  g_autoptr (BmCells) volume = postings ? count_new (self, catalog, NULL) : NULL;

  if (!postings)
    return FALSE;
  for (guint t = 0; t < volume->n_steps; t++)
    {
      if (!bm_job_check (job, error))
        return FALSE;
      if (t > 0)
        close_step (self);
      for (gsize i = mentions->starts[t]; i < mentions->starts[t + 1]; i++)
        self->mentions[mentions->cells[i].place] += mentions->cells[i].value;
      for (gsize i = volume->starts[t]; i < volume->starts[t + 1]; i++)
        self->volume[volume->cells[i].place] += volume->cells[i].value;
    }
  self->last_score = mine_step (self, FALSE);
  return TRUE;
}

static void
widen_span (BmTracker *self, const BmCatalog *catalog)
{
  for (guint d = self->n_documents; d < catalog->n_documents; d++)
    {
      if (d == 0 || catalog->moments[d].day < self->span[0].day)
        self->span[0] = catalog->moments[d];
      if (d == 0 || catalog->moments[d].day > self->span[1].day)
        self->span[1] = catalog->moments[d];
    }
}

static gboolean
only_grew (const BmTracker *self, BmCorpus *corpus)
{
  guint n_documents;

  return bm_corpus_extends (corpus, self->revision, &n_documents)
         && bm_corpus_get_catalog (corpus)->n_sites == self->n_sites;
}

static gboolean
keeps_its_step (BmTracker *self, const BmCatalog *catalog)
{
  BmMoment span[2];
  BmTimeline chosen;

  if (self->settings.step != BM_STEP_AUTO)
    return TRUE;
  widen_span (self, catalog);
  span[0] = (BmMoment){ self->span[0].day, 1, 0 };
  span[1] = (BmMoment){ self->span[1].day, 1, 0 };
  /* Only in a span short enough for hours do the other dates count. */
  return bm_timeline_init (&chosen, BM_STEP_AUTO, span, 2, NULL)
         && (chosen.step != BM_STEP_HOUR
             || bm_timeline_init (&chosen, BM_STEP_AUTO, catalog->moments, catalog->n_documents,
                                  NULL))
         && chosen.step == self->timeline.step;
}

/* Automatic groups get finer as documents come. */
static gboolean
keeps_its_places (const BmTracker *self, BmCorpus *corpus, BmJob *job)
{
  const BmPlaces *own = self->places;
  g_autoptr (BmPlaces) now = NULL;

  if (own->group == BM_GROUP_NONE)
    return TRUE;
  now = bm_cube_group_sites (corpus, &self->settings, job, NULL);
  return now && now->group == own->group && now->grid_km == own->grid_km;
}

/* Lengthens the timeline, if the new documents only go on from its end. */
static gboolean
can_advance (BmTracker *self, BmCorpus *corpus, BmJob *job)
{
  const BmCatalog *catalog = bm_corpus_get_catalog (corpus);
  gint64 last = self->scores->len;

  if (!self->places || !only_grew (self, corpus)
      || (self->place_rates && catalog->n_documents > MAX_GROWTH * self->n_fitted_documents))
    return FALSE;
  for (guint d = self->n_documents; d < catalog->n_documents; d++)
    {
      gint64 step = bm_timeline_locate (&self->timeline, catalog->moments[d]);

      if (step < self->scores->len || step >= BM_MAX_STEPS)
        return FALSE;
      last = MAX (last, step);
    }
  self->timeline.n_steps = last + 1;
  return keeps_its_step (self, catalog) && keeps_its_places (self, corpus, job);
}

BmTracked
bm_tracker_update (BmTracker *self, BmCorpus *source, BmJob *job, GError **error)
{
  g_autoptr (BmCorpus) corpus = bm_corpus_place_by (source, self->settings.place_by, job, error);
  const BmCatalog *catalog;
  gboolean advances;

  g_clear_pointer (&self->query, bm_query_unref);
  if (!corpus
      || !(self->query = self->settings.forms ? bm_forms_parse (corpus, self->text, job, error)
                                              : bm_query_parse (self->text)))
    return BM_TRACKED_FAILED;
  catalog = bm_corpus_get_catalog (corpus);
  advances = can_advance (self, corpus, job);

  if ((!advances && !start (self, source, job, error))
      || (self->places && !take_new (self, corpus, job, error)))
    {
      forget (self);
      return BM_TRACKED_FAILED;
    }
  g_debug ("Watch %s", advances ? "advanced from its state" : "mined afresh");
  widen_span (self, catalog);
  g_free (self->revision);
  self->revision = g_strdup (bm_corpus_get_revision (corpus));
  self->n_documents = catalog->n_documents;
  self->n_sites = catalog->n_sites;
  return advances ? BM_TRACKED_ADVANCED : BM_TRACKED_AFRESH;
}

const BmTimeline *
bm_tracker_get_timeline (const BmTracker *self)
{
  return &self->timeline;
}

double
bm_tracker_get_score_since (const BmTracker *self, guint first)
{
  double best = self->last_score;

  for (guint q = 0; q < BM_N_RISES && self->combs[q]; q++)
    {
      double bound = bm_online_comb_get_bound (self->combs[q], first);

      best = MAX (best, bound);
    }
  for (guint t = first; t < self->scores->len; t++)
    best = MAX (best, g_array_index (self->scores, double, t));
  return best;
}

const BmStlocal *
bm_tracker_get_miner (const BmTracker *self, guint index)
{
  return self->miners[index];
}
