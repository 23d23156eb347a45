/* Looks up the documents that match a query. */

#include "config.h"

#include "analysis/bm-series.h"

#include "analysis/paper/bm-generator.h"
#include "base/bm-error.h"
#include "corpus/bm-index.h"

#include <glib/gi18n-lib.h>

/* Keeps the postings that are in @other, with the lesser frequency; or those that are not. */
static void
filter (GArray *postings, const GArray *other, gboolean keep_shared)
{
  BmPosting *own = (BmPosting *) postings->data;
  const BmPosting *theirs = (const BmPosting *) other->data;
  guint n = 0;

  for (guint i = 0, k = 0; i < postings->len; i++)
    {
      gboolean shared;

      while (k < other->len && theirs[k].document < own[i].document)
        k++;
      shared = k < other->len && theirs[k].document == own[i].document;
      if (shared == keep_shared)
        own[n++] =
            (BmPosting){ own[i].document,
                         shared ? MIN (own[i].frequency, theirs[k].frequency) : own[i].frequency };
    }
  g_array_set_size (postings, n);
}

BmSeries *
bm_series_new_from_postings (const BmCube *cube, const GArray *postings)
{
  BmSeries *self = g_atomic_rc_box_new0 (BmSeries);
  g_autofree guint32 *next = NULL;

  self->n = postings->len;
  self->documents = g_new0 (guint32, self->n + 1);
  self->frequencies = g_new (guint32, self->n + 1);
  self->by_step = g_new (guint32, self->n + 1);
  self->starts = g_new0 (guint32, cube->n_steps + 1);
  for (guint i = 0; i < self->n; i++)
    {
      self->documents[i] = g_array_index (postings, BmPosting, i).document;
      self->frequencies[i] = g_array_index (postings, BmPosting, i).frequency;
      self->starts[cube->step_of[self->documents[i]] + 1]++;
    }
  for (guint t = 0; t < cube->n_steps; t++)
    self->starts[t + 1] += self->starts[t];
  next = g_memdup2 (self->starts, (cube->n_steps + 1) * sizeof *next);
  for (guint i = 0; i < self->n; i++)
    self->by_step[next[cube->step_of[self->documents[i]]]++] = i;
  return self;
}

static GPtrArray *
look_up (const BmCube *cube, const BmTerm *terms, guint n_terms, BmJob *job, GError **error)
{
  g_autoptr (GPtrArray) lists = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);

  for (guint i = 0; i < n_terms; i++)
    {
      GArray *postings = bm_index_lookup (cube->corpus, &terms[i], job, error);

      if (!postings)
        return NULL;
      g_ptr_array_add (lists, postings);
    }
  return g_steal_pointer (&lists);
}

BmSeries *
bm_series_new (const BmCube *cube, const BmQuery *query, BmJob *job, GError **error)
{
  g_autoptr (GPtrArray) wanted =
      look_up (cube, query->terms, cube->generator ? 0 : query->n_terms, job, error);
  g_autoptr (GPtrArray) excluded =
      wanted ? look_up (cube, query->excluded, wanted->len ? query->n_excluded : 0, job, error)
             : NULL;
  GPtrArray *terms = NULL;
  BmSeries *self;

  if (!excluded)
    return NULL;
  if (wanted->len == 0)
    g_ptr_array_add (wanted, g_array_new (FALSE, FALSE, sizeof (BmPosting)));
  if (wanted->len > 1)
    terms = g_ptr_array_new_with_free_func ((GDestroyNotify) bm_series_unref);

  for (guint i = 0; i < wanted->len; i++)
    {
      for (guint k = 0; k < excluded->len; k++)
        filter (wanted->pdata[i], excluded->pdata[k], FALSE);
      if (terms)
        g_ptr_array_add (terms, bm_series_new_from_postings (cube, wanted->pdata[i]));
      if (i > 0)
        filter (wanted->pdata[0], wanted->pdata[i], TRUE);
    }
  self = bm_series_new_from_postings (cube, wanted->pdata[0]);
  self->terms = terms;
  return self;
}

BmSeries *
bm_series_ref (BmSeries *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
finalize (gpointer data)
{
  BmSeries *self = data;

  g_free (self->documents);
  g_free (self->frequencies);
  g_free (self->by_step);
  g_free (self->starts);
  g_clear_pointer (&self->terms, g_ptr_array_unref);
}

void
bm_series_unref (BmSeries *self)
{
  g_atomic_rc_box_release_full (self, finalize);
}

/* From days and sites to the cube's steps and places. */
static BmCells *
regroup (const BmCube *cube, const BmCells *daily)
{
  gsize n = daily->starts[daily->n_steps];
  g_autofree guint32 *places = g_new (guint32, n + 1);
  g_autofree guint32 *steps = g_new (guint32, n + 1);
  g_autofree float *values = g_new (float, n + 1);

  for (guint day = 0; day < daily->n_steps; day++)
    {
      BmMoment moment = { bm_generator_get_first_day (cube->generator) + (gint32) day, BM_NO_TIME,
                          0 };
      guint step = bm_timeline_locate (&cube->timeline, moment);

      for (gsize i = daily->starts[day]; i < daily->starts[day + 1]; i++)
        {
          places[i] = cube->places->place_of_site[daily->cells[i].place];
          steps[i] = step;
          values[i] = daily->cells[i].value;
        }
    }
  return bm_cells_new (cube->n_places, cube->n_steps, n, places, steps, values);
}

BmCells *
bm_series_generate (const BmCube *cube, const BmQuery *query, BmJob *job, GError **error)
{
  const BmPhrase *phrase = query->n_terms > 0 ? query->terms[0].alternatives : NULL;
  g_autoptr (BmCells) daily = NULL;

  if (query->n_terms > 1 || query->n_excluded > 0
      || (phrase && (query->terms[0].n_alternatives > 1 || phrase->prefix || phrase->words[1])))
    {
      g_set_error_literal (
          error, BM_ERROR, BM_ERROR_INPUT,
          _ ("A generated corpus has counts and no text, so ask for one whole word at a time."));
      return NULL;
    }
  daily = bm_generator_count (cube->generator, phrase ? phrase->words[0] : "", job, error);
  if (daily && (cube->timeline.step != BM_STEP_DAY || cube->places->group != BM_GROUP_NONE))
    return regroup (cube, daily);
  return g_steal_pointer (&daily);
}

GArray *
bm_series_match_from (
    BmCorpus *corpus, const BmQuery *query, guint first, BmJob *job, GError **error)
{
  g_autoptr (GArray) matches = NULL;

  if (query->n_terms == 0)
    return g_array_new (FALSE, FALSE, sizeof (BmPosting));
  for (guint i = 0; i < query->n_terms + query->n_excluded; i++)
    {
      gboolean is_wanted = i < query->n_terms;
      g_autoptr (GArray) postings = bm_index_lookup_from (
          corpus, is_wanted ? &query->terms[i] : &query->excluded[i - query->n_terms], first, job,
          error);

      if (!postings)
        return NULL;
      if (matches)
        filter (matches, postings, is_wanted);
      else
        matches = g_steal_pointer (&postings);
    }
  return g_steal_pointer (&matches);
}
