/* Reads ranked documents, and says why each ranks where it does. */

#include "config.h"

#include "analysis/bm-hits.h"

#include "analysis/bm-describe.h"
#include "analysis/bm-events-private.h"
#include "base/bm-format.h"

#include <glib/gi18n-lib.h>

/* Characters: about two lines of a list each. */
#define HEADLINE_LENGTH 160
#define SNIPPET_LENGTH 200

static char *
explain_burst (const BmEvents *events, const BmHit *hit)
{
  g_autofree char *burst = NULL, *counts = NULL;

  if (!hit->in_burst)
    return g_strdup (_ ("It lies outside the bursts, so it follows the articles inside them."));
  if (hit->event == BM_ANY)
    return g_strdup (_ ("Each word of the query was bursting in its place at its date."));

  burst = bm_describe_burst (events, hit->event);
  counts = bm_describe_counts (events, events->events[hit->event].observed,
                               events->events[hit->event].expected);
  if (!events->query)
    /* Translators: a story's name, then "14 articles where 1 was expected". */
    return g_strdup_printf (_ ("It belongs to the story “%s”: %s."),
                            events->events[hit->event].label, counts);
  if (hit->event == 0)
    /* Translators: places and dates, then "14 articles where 1 was expected". */
    return g_strdup_printf (_ ("It lies in the strongest burst (%s): %s."), burst, counts);
  /* Translators: a rank, places and dates, then "14 articles where 1 was expected". */
  return g_strdup_printf (_ ("It lies in burst number %d (%s): %s."), hit->event + 1, burst,
                          counts);
}

static char *
explain (const BmEvents *events, const BmHit *hit)
{
  g_autofree char *burst = explain_burst (events, hit);
  g_autofree char *mentions =
      hit->frequency == 1
          ? g_strdup (_ ("It mentions the query once."))
          : g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "It mentions the query %u time.",
                                          "It mentions the query %u times.", hit->frequency),
                             hit->frequency);
  const char *rule = NULL;

  if (!events->query && !hit->in_burst)
    return g_strdup ("");
  if (!events->query)
    return g_strjoin (
        " ", burst, _ ("Articles rank higher nearer its peak, and with more of its words."), NULL);
  if (hit->in_burst && events->settings.method == BM_METHOD_ENSEMBLE)
    rule = _ ("Its rank joins those by regions, by any places and by time alone.");
  else if (hit->in_burst && events->settings.scoring == BM_SCORING_CALIBRATED)
    rule = _ ("Articles rank higher in a stronger burst, nearer its peak, and with more mentions.");
  else if (hit->in_burst)
    rule = _ ("Articles rank higher in a stronger burst, and with more mentions.");
  return g_strjoin (" ", burst, mentions, rule, NULL);
}

static void
count_other_places (const BmEvents *events, BmHit *hits, guint n_hits)
{
  const BmCube *cube = events->cube;
  const BmSeries *series = events->priv->series;
  const guint32 *original_of = bm_corpus_get_catalog (cube->corpus)->original_of;
  g_autoptr (GHashTable) hit_of_text = g_hash_table_new (NULL, NULL);
  g_autoptr (GHashTable) seen = g_hash_table_new_full (g_int64_hash, g_int64_equal, g_free, NULL);

  for (guint i = 0; i < n_hits; i++)
    g_hash_table_insert (hit_of_text, GUINT_TO_POINTER (original_of[hits[i].number]), &hits[i]);

  for (guint i = 0; i < series->n; i++)
    {
      guint32 copy = series->documents[i], original = original_of[copy];
      BmHit *hit =
          original != copy ? g_hash_table_lookup (hit_of_text, GUINT_TO_POINTER (original)) : NULL;

      for (guint k = 0; hit && k < 2; k++)
        {
          guint place = cube->place_of[k ? original : copy];
          gint64 key = (gint64) original << 32 | place;

          if (place != hit->place && place != cube->unplaced)
            hit->n_other_places += g_hash_table_add (seen, g_memdup2 (&key, sizeof key));
        }
    }
}

static gboolean
read_hit (const BmRanking *ranking, BmHit *hit, GError **error)
{
  BmDocument *document =
      bm_corpus_read_document (ranking->events->cube->corpus, hit->number, error);

  hit->document = document;
  hit->headline = document ? bm_document_dup_headline (document, HEADLINE_LENGTH) : NULL;
  hit->snippet = document ? bm_query_snippet (ranking->query,
                                              *document->text ? document->text : document->title,
                                              SNIPPET_LENGTH)
                          : NULL;
  hit->reason = explain (ranking->events, hit);
  return document != NULL;
}

gboolean
bm_hits_complete (BmRanking *ranking, BmJob *job, GError **error)
{
  for (guint i = 0; i < ranking->n_hits; i++)
    if (!bm_job_check (job, error) || !read_hit (ranking, &ranking->hits[i], error))
      return FALSE;
  if (ranking->events->settings.scoring == BM_SCORING_CALIBRATED)
    count_other_places (ranking->events, ranking->hits, ranking->n_hits);
  return TRUE;
}

BmHit *
bm_ranking_read_hit (const BmRanking *self, guint index, GError **error)
{
  g_autoptr (BmHit) hit = g_memdup2 (&self->hits[index], sizeof (BmHit));

  if (!self->hits[index].document && hit->n_copies > 0)
    count_other_places (self->events, hit, 1);
  return read_hit (self, hit, error) ? g_steal_pointer (&hit) : NULL;
}

void
bm_hit_free (BmHit *self)
{
  bm_hit_clear (self);
  g_free (self);
}

void
bm_hit_clear (BmHit *self)
{
  g_clear_pointer (&self->document, bm_document_free);
  g_free (self->headline);
  g_free (self->snippet);
  g_free (self->reason);
}
