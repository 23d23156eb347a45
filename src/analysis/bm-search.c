/* Ranks documents by relevance and burstiness. */

#include "config.h"

#include "analysis/bm-search.h"

#include "analysis/bm-burstiness.h"
#include "analysis/bm-date-order.h"
#include "analysis/bm-events-private.h"
#include "analysis/bm-hits.h"
#include "base/bm-error.h"
#include "mine/bm-threshold.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* The usual constant of reciprocal rank fusion. */
#define FUSION_OFFSET 60
/* Less than any difference in relevance. */
#define TIE_BREAK 1e-3
/* The document of this rank within its event counts half. So the best document of an event half as
 * strong as the first still reaches the top ten. */
#define HALF_WORTH_RANK 8.0

/* Items are numbered as the query's matches, which keeps them in the order of the corpus. */
typedef struct
{
  BmEvents *events;
  const BmSeries *series;
  const BmSearchOptions *options;
  const BmEvent *event; /* the only one wanted, or NULL */
  BmJob *job;
  guint8 *wanted;     /* passes the options' filters */
  guint8 *taken;      /* listed, or folded into one that is */
  double *relevances; /* the sum of ln (1 + frequency) over the terms */
  BmBurstiness *burstiness;

  BmHit *hits;
  guint n_hits;
  guint32 *rank_of_text; /* by original: its hit, from 1; NULL where copies are not folded */
} Search;

BmSearchOptions
bm_search_options_default (void)
{
  return (BmSearchOptions){ .top = 10,
                            .at_place = BM_ANY,
                            .only_event = BM_ANY,
                            .copies_of = BM_ANY,
                            .focus = BM_FOCUS_ALL,
                            .first_day = G_MININT32,
                            .last_day = G_MAXINT32 };
}

static double
relevance (guint32 frequency)
{
  return frequency == 1 ? G_LN2 : log1p (frequency);
}

static guint
apply_filters (Search *self)
{
  const BmCube *cube = self->events->cube;
  const BmCatalog *catalog = bm_corpus_get_catalog (cube->corpus);
  const BmSearchOptions *options = self->options;
  const BmFocus *focus = &options->focus;
  const BmEvent *event = self->event;
  g_autofree guint8 *places = g_new0 (guint8, cube->n_places + 1);
  guint n_wanted = 0;

  memset (places, focus->n_places == 0, cube->n_places);
  for (guint i = 0; i < focus->n_places; i++)
    places[MIN (focus->places[i], cube->n_places)] = TRUE;
  for (guint i = 0, k = 0; i < self->series->n; i++)
    {
      guint32 d = self->series->documents[i];

      if (event && (k == event->n_documents || event->documents[k] != d))
        continue;
      k++;
      self->wanted[i] = places[cube->place_of[d]] && cube->step_of[d] >= focus->first
                        && cube->step_of[d] <= focus->last
                        && catalog->moments[d].day >= options->first_day
                        && catalog->moments[d].day <= options->last_day
                        && (options->copies_of == BM_ANY
                            || catalog->original_of[options->copies_of] == catalog->original_of[d]);
      n_wanted += self->wanted[i];
    }
  return n_wanted;
}

/* Where each of the query's matches stands among those of one of its terms. */
static guint32 *
locate_in_term (const BmSeries *query, const BmSeries *term)
{
  guint32 *positions = g_new0 (guint32, query->n + 1);

  for (guint i = 0, k = 0; i < query->n; i++)
    {
      while (term->documents[k] < query->documents[i])
        k++;
      positions[i] = k;
    }
  return positions;
}

static void
sum_relevances (Search *self)
{
  const GPtrArray *terms = self->series->terms;

  for (guint k = 0; k < (terms ? terms->len : 1); k++)
    {
      const BmSeries *term = terms ? terms->pdata[k] : self->series;
      g_autofree guint32 *positions = terms ? locate_in_term (self->series, term) : NULL;

      for (guint i = 0; i < self->series->n; i++)
        self->relevances[i] += relevance (term->frequencies[positions ? positions[i] : i]);
    }
}

/* A story has no query, so its documents are weighed by how often they have any of its words. */
static gboolean
weigh_story_words (Search *self, const BmQuery *words, GError **error)
{
  g_autoptr (GArray) postings =
      bm_series_match_from (self->events->cube->corpus, words, 0, self->job, error);

  for (guint i = 0, k = 0; postings && i < self->series->n; i++)
    for (; k < postings->len
           && g_array_index (postings, BmPosting, k).document <= self->series->documents[i];
         k++)
      if (g_array_index (postings, BmPosting, k).document == self->series->documents[i])
        self->relevances[i] += relevance (g_array_index (postings, BmPosting, k).frequency);
  return postings != NULL;
}

static GArray *
new_list (void)
{
  return g_array_new (FALSE, FALSE, sizeof (BmScored));
}

static GArray *
list_by_query (const Search *self, const BmBurstiness *burstiness)
{
  GArray *list = new_list ();

  for (guint i = 0; i < self->series->n; i++)
    if (self->wanted[i] && burstiness[i].event != BM_ANY)
      g_array_append_val (list, ((BmScored){ i, self->relevances[i] * burstiness[i].value }));
  return list;
}

/* Among equals, those from the places and steps that mention the query most come first. */
static GArray *
list_by_relevance (const Search *self)
{
  const BmCube *cube = self->events->cube;
  const BmCells *observed = self->events->observed;
  GArray *list = new_list ();

  for (guint i = 0; i < self->series->n; i++)
    if (self->wanted[i] && !self->taken[i])
      {
        guint32 document = self->series->documents[i];
        double share = observed->place_sums[cube->place_of[document]]
                       * observed->step_sums[cube->step_of[document]]
                       / (observed->total * observed->total);

        g_array_append_val (list, ((BmScored){ i, self->relevances[i] + TIE_BREAK * share }));
      }
  return list;
}

static GArray *
list_by_term (const Search *self, BmSeries *term, const BmSettings *settings, GError **error)
{
  g_autoptr (BmEvents) events = bm_events_mine_series (self->events->cube, self->events->query,
                                                       term, settings, self->job, error);
  g_autofree BmBurstiness *burstiness =
      events ? bm_burstiness_rate (events, self->options, self->job) : NULL;
  g_autofree guint32 *positions = locate_in_term (self->series, term);
  GArray *list = burstiness ? new_list () : NULL;

  for (guint i = 0; list && i < self->series->n; i++)
    if (self->wanted[i] && burstiness[positions[i]].event != BM_ANY)
      g_array_append_val (list, ((BmScored){ i, relevance (term->frequencies[positions[i]])
                                                    * burstiness[positions[i]].value }));
  return list;
}

/* The paper gives each term its own patterns. Calibrated search uses those of the whole query, as
 * the map does: "air" and "france" burst for many reasons, and "air france" for one. */
static gboolean
add_lists (const Search *self, BmMethod method, GPtrArray *lists, GError **error)
{
  BmSettings settings = self->events->settings;
  gboolean mined = !self->events->query || method == settings.method
                   || (method == BM_METHOD_LOCAL && settings.method == BM_METHOD_ENSEMBLE);
  guint n_terms =
      settings.scoring == BM_SCORING_PAPER && self->series->terms ? self->series->terms->len : 0;
  g_autoptr (BmEvents) events = NULL;
  g_autofree BmBurstiness *burstiness = NULL;

  settings.method = method;
  for (guint k = 0; k < n_terms; k++)
    {
      GArray *list = list_by_term (self, self->series->terms->pdata[k], &settings, error);

      if (!list)
        return FALSE;
      g_ptr_array_add (lists, list);
    }
  if (n_terms > 0)
    return TRUE;

  if (!mined)
    {
      events = bm_events_mine_series (self->events->cube, self->events->query,
                                      self->events->priv->series, &settings, self->job, error);
      if (!events)
        return FALSE;
      burstiness = bm_burstiness_rate (events, self->options, self->job);
    }
  g_ptr_array_add (lists, list_by_query (self, mined ? self->burstiness : burstiness));
  return TRUE;
}

static GArray *
find_top (const GPtrArray *lists, guint k)
{
  g_autofree BmScoredList *views = g_new (BmScoredList, lists->len);

  for (guint i = 0; i < lists->len; i++)
    {
      const GArray *list = lists->pdata[i];

      views[i] = (BmScoredList){ (const BmScored *) list->data, list->len };
    }
  return bm_threshold_top (views, lists->len, k, NULL);
}

static GPtrArray *
new_lists (void)
{
  return g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
}

static gboolean
add_fused_list (const Search *self, GPtrArray *lists, GError **error)
{
  static const BmMethod methods[] = { BM_METHOD_LOCAL, BM_METHOD_COMB, BM_METHOD_TEMPORAL };
  g_autofree double *sums = g_new0 (double, self->series->n + 1);
  GArray *fused;

  for (guint m = 0; m < G_N_ELEMENTS (methods); m++)
    {
      g_autoptr (GPtrArray) own = new_lists ();
      g_autoptr (GArray) ranked = NULL;

      if (!add_lists (self, methods[m], own, error))
        return FALSE;
      ranked = find_top (own, 0);
      for (guint rank = 0; rank < ranked->len; rank++)
        sums[g_array_index (ranked, BmScored, rank).item] += 1.0 / (FUSION_OFFSET + rank + 1);
    }

  fused = new_list ();
  for (guint i = 0; i < self->series->n; i++)
    if (sums[i] > 0)
      g_array_append_val (fused, ((BmScored){ i, sums[i] }));
  g_ptr_array_add (lists, fused);
  return TRUE;
}

static gboolean
is_full (const Search *self)
{
  return self->options->top > 0 && self->n_hits >= self->options->top;
}

static void
add_hit (Search *self, BmScored scored, gboolean in_burst)
{
  guint32 document = self->series->documents[scored.item];
  guint32 original = bm_corpus_get_catalog (self->events->cube->corpus)->original_of[document];
  BmHit hit = {
    .number = document,
    .place = self->events->cube->place_of[document],
    .step = self->events->cube->step_of[document],
    .score = in_burst ? scored.score : 0,
    .frequency = self->series->frequencies[scored.item],
    .in_burst = in_burst,
    .event = in_burst ? self->burstiness[scored.item].event : BM_ANY,
  };

  self->taken[scored.item] = TRUE;
  if (self->rank_of_text && self->rank_of_text[original] > 0)
    return;
  self->hits[self->n_hits++] = hit;
  if (self->rank_of_text)
    self->rank_of_text[original] = self->n_hits;
}

/* Copies are folded, so filling the list may take more than its length of the top documents. */
static void
add_hits (Search *self, const GPtrArray *lists, gboolean in_burst)
{
  for (guint64 k = self->options->top, n_taken = 0; !is_full (self); k *= 8)
    {
      g_autoptr (GArray) top = find_top (lists, k > self->series->n ? 0 : k);

      for (; n_taken < top->len && !is_full (self); n_taken++)
        add_hit (self, g_array_index (top, BmScored, n_taken), in_burst);
      if (k == 0 || top->len != k)
        break;
    }
}

static void
add_by_date (Search *self, guint n_wanted)
{
  g_autofree guint32 *sorted = g_new (guint32, n_wanted + 1);
  guint n = 0;

  for (guint i = 0; i < self->series->n; i++)
    if (self->wanted[i])
      sorted[n++] = i;
  bm_sort_by_date (sorted, n, self->series->documents,
                   bm_corpus_get_catalog (self->events->cube->corpus));
  for (guint i = 0; i < n && !is_full (self); i++)
    {
      guint32 item = sorted[self->options->newest_first ? n - 1 - i : i];

      add_hit (self, (BmScored){ item, self->relevances[item] * self->burstiness[item].value },
               self->burstiness[item].event != BM_ANY);
    }
}

/* Each further document of an event adds less, so that the top ones draw on all the strong events.
 */
static void
diversify (const Search *self, GPtrArray *lists)
{
  g_autoptr (GArray) ranked = find_top (lists, 0);
  g_autofree guint *n_better = g_new0 (guint, self->events->n_events + 1);
  g_autofree guint *rank_of = g_new0 (guint, self->series->n + 1);
  GArray *list = lists->pdata[0];

  for (guint i = 0; i < ranked->len; i++)
    {
      guint32 item = g_array_index (ranked, BmScored, i).item;

      rank_of[item] = n_better[self->burstiness[item].event]++;
    }
  for (guint i = 0; i < list->len; i++)
    g_array_index (list, BmScored, i).score /=
        1 + rank_of[g_array_index (list, BmScored, i).item] / HALF_WORTH_RANK;
}

static gboolean
add_by_rank (Search *self, GError **error)
{
  BmMethod method = self->events->settings.method;
  g_autoptr (GPtrArray) lists = new_lists ();

  if (!(method == BM_METHOD_ENSEMBLE ? add_fused_list (self, lists, error)
                                     : add_lists (self, method, lists, error)))
    return FALSE;
  if (self->events->settings.scoring == BM_SCORING_CALIBRATED && method != BM_METHOD_ENSEMBLE
      && !self->event)
    diversify (self, lists);
  add_hits (self, lists, TRUE);

  if (!is_full (self))
    {
      g_ptr_array_set_size (lists, 0);
      g_ptr_array_add (lists, list_by_relevance (self));
      add_hits (self, lists, FALSE);
    }
  return TRUE;
}

static void
count_copies (Search *self)
{
  const guint32 *original_of = bm_corpus_get_catalog (self->events->cube->corpus)->original_of;

  for (guint i = 0; self->rank_of_text && i < self->series->n; i++)
    {
      guint32 document = self->series->documents[i];
      guint rank = self->wanted[i] ? self->rank_of_text[original_of[document]] : 0;

      if (rank > 0 && self->hits[rank - 1].number != document)
        self->hits[rank - 1].n_copies++;
    }
}

static BmQuery *
dup_marked_query (const BmEvents *events, const BmEvent *event)
{
  g_autofree char *any = NULL, *text = NULL;

  if (events->query)
    return bm_query_ref (events->query);
  any = event ? g_strjoinv ("\" OR \"", event->terms) : NULL;
  text = any ? g_strconcat ("\"", any, "\"", NULL) : NULL;
  return bm_query_parse (text ? text : "");
}

static gboolean
check_readable (const BmCube *cube, GError **error)
{
  if (bm_corpus_get_catalog (cube->corpus)->kind == BM_CORPUS_DOCUMENTS)
    return TRUE;
  g_set_error_literal (
      error, BM_ERROR, BM_ERROR_INPUT,
      _ ("This corpus holds counts and no documents, so there is nothing to read. Its bursts can still be mined."));
  return FALSE;
}

BmRanking *
bm_search_unread (BmEvents *events, const BmSearchOptions *options, BmJob *job, GError **error)
{
  const BmSeries *series = events->priv->series;
  gboolean folds = events->settings.scoring == BM_SCORING_CALIBRATED && !options->keep_copies
                   && options->copies_of == BM_ANY;
  g_autoptr (BmRanking) ranking = NULL;
  g_autofree guint32 *texts =
      folds ? g_new0 (guint32, bm_corpus_get_catalog (events->cube->corpus)->n_documents + 1)
            : NULL;
  g_autofree guint8 *wanted = g_new0 (guint8, series->n + 1);
  g_autofree guint8 *taken = g_new0 (guint8, series->n + 1);
  g_autofree double *relevances = g_new0 (double, series->n + 1);
  g_autofree BmBurstiness *burstiness = NULL;
  const BmEvent *event =
      (guint) options->only_event < events->n_events ? &events->events[options->only_event] : NULL;
  Search search = { .events = events,
                    .series = series,
                    .options = options,
                    .event = event,
                    .job = job,
                    .wanted = wanted,
                    .taken = taken,
                    .relevances = relevances,
                    .rank_of_text = texts };

  if (!check_readable (events->cube, error))
    return NULL;
  ranking = g_atomic_rc_box_new0 (BmRanking);
  ranking->events = bm_events_ref (events);
  ranking->query = dup_marked_query (events, event);
  ranking->n_matches = apply_filters (&search);
  search.hits = ranking->hits =
      g_new (BmHit, MIN (options->top ? options->top : G_MAXUINT, ranking->n_matches) + 1);
  burstiness = bm_burstiness_rate (events, options, job);
  search.burstiness = burstiness;
  sum_relevances (&search);
  if (!events->query && !weigh_story_words (&search, ranking->query, error))
    return NULL;
  /* With neither a query nor a story there is nothing to rank by. */
  if (options->by_date || (!events->query && events->n_events == 0))
    add_by_date (&search, ranking->n_matches);
  else if (!add_by_rank (&search, error))
    return NULL;
  count_copies (&search);

  ranking->n_hits = search.n_hits;
  return bm_job_check (job, error) ? g_steal_pointer (&ranking) : NULL;
}

BmRanking *
bm_search (BmEvents *events, const BmSearchOptions *options, BmJob *job, GError **error)
{
  g_autoptr (BmRanking) ranking = bm_search_unread (events, options, job, error);

  return ranking && bm_hits_complete (ranking, job, error) ? g_steal_pointer (&ranking) : NULL;
}

BmRanking *
bm_ranking_ref (BmRanking *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
finalize (gpointer data)
{
  BmRanking *self = data;

  for (guint i = 0; i < self->n_hits; i++)
    bm_hit_clear (&self->hits[i]);
  g_free (self->hits);
  bm_query_unref (self->query);
  bm_events_unref (self->events);
}

void
bm_ranking_unref (BmRanking *self)
{
  g_atomic_rc_box_release_full (self, finalize);
}
