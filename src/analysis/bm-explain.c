/* Explains an event: its first report, its spread, its outlets and its course. */

#include "config.h"

#include "analysis/bm-explain.h"

#include "analysis/bm-events-private.h"
#include "analysis/bm-search.h"
#include "base/bm-error.h"
#include "base/bm-format.h"
#include "corpus/bm-columns.h"

#include <glib/gi18n-lib.h>

/* How far before an event a forerunner may lie, and at least one step. */
#define FORERUNNER_DAYS 14
#define FORERUNNER_HOURS 24
/* Where chance would put this many matches in that time, an earlier one is routine. */
#define MAX_ROUTINE_MATCHES 0.5
/* As many headlines as are read at a glance. */
#define COURSE_LENGTH 5
/* With fewer documents, one outlet has most of them by chance. */
#define MIN_FOR_DOMINANCE 5

static gboolean
is_earlier (const BmCatalog *catalog, guint32 a, guint32 b)
{
  gint64 later = bm_moment_to_unix (catalog->moments[a]) - bm_moment_to_unix (catalog->moments[b]);

  return later < 0 || (later == 0 && a < b);
}

static int
compare_dates (gconstpointer a, gconstpointer b, gpointer catalog)
{
  guint32 x = *(const guint32 *) a, y = *(const guint32 *) b;

  return is_earlier (catalog, y, x) - is_earlier (catalog, x, y);
}

static int
compare_parts (gconstpointer a, gconstpointer b)
{
  double x = ((const BmEventPart *) a)->observed, y = ((const BmEventPart *) b)->observed;

  return (x < y) - (x > y);
}

static void
clear_part (gpointer part)
{
  g_free (((BmEventPart *) part)->name);
}

/* Counts the event's documents by their codes, all but the code @none. The parts have no names. */
static GArray *
count_parts (const BmCatalog *catalog,
             const BmEvent *event,
             const guint32 *code_of,
             guint n_codes,
             guint none)
{
  g_autofree guint *rank_of = g_new0 (guint, n_codes + 1);
  GArray *parts = g_array_sized_new (FALSE, FALSE, sizeof (BmEventPart), 1);

  g_array_set_clear_func (parts, clear_part);
  for (guint i = 0; i < event->n_documents; i++)
    {
      guint32 document = event->documents[i], code = code_of[document];
      BmEventPart *part;

      if (code == none)
        continue;
      if (rank_of[code] == 0)
        rank_of[code] =
            g_array_append_vals (parts, &(BmEventPart){ .index = code, .first = document }, 1)->len;
      part = &g_array_index (parts, BmEventPart, rank_of[code] - 1);
      part->observed++;
      if (is_earlier (catalog, document, part->first))
        part->first = document;
    }
  g_array_sort (parts, compare_parts);
  return parts;
}

/* What the query matches, or the first @n_words of a story's words together. */
static BmSeries *
match (BmEvents *events, const BmEvent *event, guint n_words, BmJob *job, GError **error)
{
  g_autoptr (GString) text = g_string_new (NULL);
  g_autoptr (BmQuery) query = NULL;

  if (events->query)
    return bm_series_ref (events->priv->series);
  for (guint i = 0; i < n_words && event->terms[i]; i++)
    g_string_append_printf (text, "\"%s\" ", event->terms[i]);
  query = bm_query_parse (text->str);
  return bm_series_new (events->cube, query, job, error);
}

/* Each value's share of the expected count is its share of the matches in the event's places at
 * other times. One further match is shared out by what each publishes there meanwhile. */
static void
share_expected (const BmCube *cube,
                const BmEvent *event,
                const BmSeries *matches,
                const BmColumn *column,
                GArray *parts)
{
  guint n_documents = bm_corpus_get_catalog (cube->corpus)->n_documents;
  g_autofree gboolean *inside = bm_event_mark_columns (event, cube);
  g_autofree guint *usual = g_new0 (guint, column->n_values),
                   *filed = g_new0 (guint, column->n_values);
  double all_usual = 0, all_filed = 0;

  for (guint d = 0, k = 0; d < n_documents; d++)
    {
      gboolean is_match = k < matches->n && matches->documents[k] == d;
      gboolean meanwhile = cube->step_of[d] >= event->first && cube->step_of[d] <= event->last;

      k += is_match;
      if (!inside[cube->place_of[d]])
        continue;
      filed[column->code_of[d]] += meanwhile;
      all_filed += meanwhile;
      usual[column->code_of[d]] += is_match && !meanwhile;
      all_usual += is_match && !meanwhile;
    }
  for (guint i = 0; i < parts->len; i++)
    {
      BmEventPart *part = &g_array_index (parts, BmEventPart, i);

      part->name = g_strdup (column->values[part->index]);
      part->expected =
          event->expected * (usual[part->index] + filed[part->index] / all_filed) / (all_usual + 1);
    }
}

static GArray *
count_column (
    BmEvents *events, const BmEvent *event, const BmColumn *column, BmJob *job, GError **error)
{
  g_autoptr (BmSeries) matches = match (events, event, 1, job, error);
  GArray *parts;

  if (!matches)
    return NULL;
  parts = count_parts (bm_corpus_get_catalog (events->cube->corpus), event, column->code_of,
                       column->n_values, 0);
  share_expected (events->cube, event, matches, column, parts);
  return parts;
}

GArray *
bm_explain_column (BmEvents *events, guint index, const char *column, BmJob *job, GError **error)
{
  g_autoptr (BmColumn) values = bm_column_new (events->cube->corpus, column, job, error);

  return values ? count_column (events, &events->events[index], values, job, error) : NULL;
}

static gboolean
explain_outlets (BmExplanation *self, const BmEvent *event, BmJob *job, GError **error)
{
  g_autoptr (BmColumn) column =
      bm_column_new (self->events->cube->corpus, BM_COLUMN_OUTLET, job, error);
  g_autoptr (GArray) parts = column ? count_column (self->events, event, column, job, error) : NULL;
  g_autoptr (GArray) all = parts ? bm_column_rank (column) : NULL;

  if (!parts)
    return FALSE;
  self->n_outlets = parts->len;
  self->outlets = g_array_steal (parts, NULL);
  self->has_dominant_outlet = all->len > 1 && self->n_outlets > 0
                              && event->n_documents >= MIN_FOR_DOMINANCE
                              && 2 * self->outlets->observed > event->n_documents;
  return TRUE;
}

static int
compare_spread (gconstpointer a, gconstpointer b, gpointer data)
{
  const BmExplanation *self = data;

  return compare_dates (&self->places[*(const guint *) a].first,
                        &self->places[*(const guint *) b].first,
                        (gpointer) bm_corpus_get_catalog (self->events->cube->corpus));
}

static void
explain_places (BmExplanation *self, const BmEvent *event)
{
  const BmCube *cube = self->events->cube;
  g_autoptr (GArray) parts = count_parts (bm_corpus_get_catalog (cube->corpus), event,
                                          cube->place_of, cube->n_places, cube->unplaced);

  self->n_places = parts->len;
  self->places = g_array_steal (parts, NULL);
  self->spread = g_new (guint, self->n_places + 1);
  for (guint i = 0; i < self->n_places; i++)
    {
      BmEventPart *part = &self->places[i];

      part->name = g_strdup (cube->places->places[part->index].name);
      part->expected =
          bm_events_count (self->events, self->index, part->index, event->first, event->last)
              .expected;
      self->spread[i] = i;
    }
  g_qsort_with_data (self->spread, self->n_places, sizeof (guint), compare_spread, self);
}

static guint
count_forerunner_steps (BmStep step)
{
  if (step == BM_STEP_HOUR)
    return FORERUNNER_HOURS;
  return step == BM_STEP_DAY ? FORERUNNER_DAYS : step == BM_STEP_WEEK ? FORERUNNER_DAYS / 7 : 1;
}

/* Looks just before the event: anywhere if matches are rare, or else in its own places if they are
 * rare there. The usual rate is that of the time before, as an aftermath is no routine. */
static void
find_forerunner (BmExplanation *self, const BmEvent *event, const BmSeries *matches)
{
  const BmCube *cube = self->events->cube;
  guint reach = MIN (count_forerunner_steps (cube->timeline.step), event->first);
  guint start = event->first - reach;
  g_autofree gboolean *inside = bm_event_mark_columns (event, cube);
  double limit = MAX_ROUTINE_MATCHES * start / MAX (reach, 1), n_inside = 0;

  for (guint i = 0; i < matches->starts[start]; i++)
    n_inside += inside[cube->place_of[matches->documents[matches->by_step[i]]]];
  for (guint i = matches->starts[start]; i < matches->starts[event->first + 1]; i++)
    {
      guint32 document = matches->documents[matches->by_step[i]];

      if ((inside[cube->place_of[document]] ? n_inside : matches->starts[start]) < limit
          && compare_dates (&document, &self->first,
                            (gpointer) bm_corpus_get_catalog (cube->corpus))
                 < 0)
        self->first = document;
    }
  self->is_forerunner = !bm_event_has_document (event, self->first);
}

/* Cuts the distinct texts into equal runs by date, and takes the best of each on a new day. */
static void
choose_course (BmExplanation *self, const BmRanking *by_date)
{
  const BmMoment *moments = bm_corpus_get_catalog (self->events->cube->corpus)->moments;
  gboolean hourly = self->events->cube->timeline.step == BM_STEP_HOUR;
  const BmHit *previous = NULL;

  self->course = g_new (guint32, COURSE_LENGTH);
  for (gsize run = 0; run < COURSE_LENGTH; run++)
    {
      const BmHit *best = NULL;

      for (gsize i = run * by_date->n_hits / COURSE_LENGTH;
           i < (run + 1) * by_date->n_hits / COURSE_LENGTH; i++)
        {
          const BmHit *hit = &by_date->hits[i];

          if ((!previous
               || (hourly ? hit->step > previous->step
                          : moments[hit->number].day > moments[previous->number].day))
              && (!best || hit->score > best->score))
            best = hit;
        }
      if (best)
        {
          self->course[self->n_course++] = best->number;
          previous = best;
        }
    }
}

static guint
count_texts (const BmCatalog *catalog, const BmEvent *event)
{
  g_autoptr (GHashTable) texts = g_hash_table_new (NULL, NULL);

  for (guint i = 0; i < event->n_documents; i++)
    g_hash_table_add (texts, GUINT_TO_POINTER (catalog->original_of[event->documents[i]]));
  return g_hash_table_size (texts);
}

BmExplanation *
bm_explain (BmEvents *events, guint index, BmJob *job, GError **error)
{
  const BmEvent *event = &events->events[index];
  BmSearchOptions options = bm_search_options_default ();
  g_autoptr (BmExplanation) self = g_atomic_rc_box_new0 (BmExplanation);
  g_autoptr (BmRanking) by_date = NULL;
  g_autoptr (BmSeries) matches = NULL;

  self->events = bm_events_ref (events);
  self->index = index;
  options.top = 0;
  options.only_event = index;
  options.by_date = TRUE;
  if (!(by_date = bm_search_unread (events, &options, job, error))
      || !(matches = match (events, event, 2, job, error))
      || !explain_outlets (self, event, job, error))
    return NULL;
  if (by_date->n_hits == 0)
    {
      g_set_error_literal (error, BM_ERROR, BM_ERROR_INPUT, _ ("This event has no documents."));
      return NULL;
    }

  self->n_texts = count_texts (bm_corpus_get_catalog (events->cube->corpus), event);
  self->first = by_date->hits->number;
  find_forerunner (self, event, matches);
  explain_places (self, event);
  choose_course (self, by_date);
  return g_steal_pointer (&self);
}

static void
finalize (gpointer data)
{
  BmExplanation *self = data;

  for (guint i = 0; i < self->n_places; i++)
    clear_part (&self->places[i]);
  for (guint i = 0; i < self->n_outlets; i++)
    clear_part (&self->outlets[i]);
  g_free (self->places);
  g_free (self->spread);
  g_free (self->outlets);
  g_free (self->course);
  bm_events_unref (self->events);
}

void
bm_explanation_unref (BmExplanation *self)
{
  g_atomic_rc_box_release_full (self, finalize);
}

char *
bm_explanation_describe_dominance (const BmExplanation *self)
{
  g_autofree char *own = NULL, *all = NULL;

  if (!self->has_dominant_outlet)
    return NULL;
  own = bm_format_number (self->outlets->observed, 0);
  all = bm_format_number (self->events->events[self->index].n_documents, 0);
  /* Translators: an outlet, then two numbers. */
  return g_strdup_printf (_ ("Most of it comes from one outlet: %s has %s of its %s articles."),
                          self->outlets->name, own, all);
}
