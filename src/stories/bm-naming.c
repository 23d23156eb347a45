/* Gives the bursts of a query their labels and headlines. */

#include "config.h"

#include "stories/bm-naming.h"

#include "stories/bm-label-private.h"
#include "stories/bm-spelling-private.h"

#include <glib/gi18n-lib.h>

/* A label is made of the most telling words. */
#define MAX_TERMS 4
/* A word of fewer of the texts does not name them. */
#define MIN_TERM_SHARE 0.3
/* Against the query's word. Below this it is as a rule a country, or "government". */
#define MIN_LEAD_WEIGHT 0.45

/* The user knows what was typed, so the first term that is not in @query goes first, if it tells
 * nearly as much. */
static void
lead_with_news (GPtrArray *terms, const BmTextSample *sample, const BmQuery *query)
{
  for (guint i = 0; i < terms->len; i++)
    {
      g_autoptr (GArray) marks = bm_query_mark (query, terms->pdata[i]);

      if (marks->len > 0)
        continue;
      if (bm_text_sample_find (sample, terms->pdata[i])->weight
          >= MIN_LEAD_WEIGHT * bm_text_sample_find (sample, terms->pdata[0])->weight)
        g_ptr_array_insert (terms, 0, g_ptr_array_steal_index (terms, i));
      return;
    }
}

static gboolean
name_event (const BmCube *cube,
            const BmQuery *query,
            BmEvent *event,
            GHashTable *frequencies,
            BmJob *job,
            GError **error)
{
  g_autoptr (BmTextSample) sample =
      bm_text_sample_new (cube->corpus, event->documents, event->n_documents, BM_ENGLISH, error);
  g_autoptr (GPtrArray) terms = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GPtrArray) ranked = NULL;
  g_auto (GStrv) words = NULL;

  if (!sample || !bm_text_sample_weigh_in_corpus (sample, cube->corpus, frequencies, job, error))
    return FALSE;
  ranked = bm_text_sample_rank (sample);
  for (guint i = 0; i < ranked->len && terms->len < MAX_TERMS; i++)
    if (((BmSampleWord *) ranked->pdata[i])->n_texts >= MIN_TERM_SHARE * sample->n_texts)
      bm_terms_add (terms, sample->language, ((BmSampleWord *) ranked->pdata[i])->term);
  lead_with_news (terms, sample, query);
  g_ptr_array_add (terms, NULL);
  if (terms->pdata[0])
    {
      if (!(words = bm_spell_terms (cube->corpus, sample, (const char *const *) terms->pdata, job,
                                    error)))
        return FALSE;
      g_free (event->label);
      event->label =
          bm_choose_label (sample, (const char *const *) terms->pdata, (const char *const *) words);
    }
  if (sample->n_texts > 0)
    {
      g_free (event->headline);
      event->headline = bm_choose_headline (cube, event->documents, event->n_documents,
                                            event->label, sample, &event->headline_step);
    }
  return TRUE;
}

BmEvents *
bm_events_name (BmEvents *events, guint n, BmJob *job, GError **error)
{
  g_autoptr (GHashTable) frequencies =
      g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (BmEvents) named = NULL;

  if (!events->query || bm_corpus_get_catalog (events->cube->corpus)->kind != BM_CORPUS_DOCUMENTS)
    return bm_events_ref (events);
  named = bm_events_copy (events);
  n = n == 0 ? named->n_events : MIN (n, named->n_events);
  for (guint i = 0; i < n; i++)
    {
      BmEvent *event = &named->events[i];

      bm_job_report (job, _ ("Choosing headlines"), (double) i / n);
      if (!bm_job_check (job, error)
          || (!*event->headline
              && !name_event (named->cube, named->query, event, frequencies, job, error)))
        return NULL;
    }
  return g_steal_pointer (&named);
}
