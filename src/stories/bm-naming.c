/* Gives the bursts of a query their labels and headlines. */

#include "config.h"

#include "stories/bm-naming.h"

#include "stories/bm-grammar-private.h"
#include "stories/bm-label-private.h"
#include "stories/bm-phrases-private.h"
#include "stories/bm-spelling-private.h"
#include "text/bm-words.h"

#include <glib/gi18n-lib.h>

/* A label is made of the most telling words. */
#define MAX_TERMS 4
/* A word of fewer of the texts does not name them. */
#define MIN_TERM_SHARE 0.3
/* Against the query's word. Below this it is as a rule a country, or "government". */
#define MIN_LEAD_WEIGHT 0.45

static gboolean
holds_query (const char *text, const BmQuery *query)
{
  g_autoptr (GArray) marks = bm_query_mark (query, text);

  return marks->len > 0;
}

/* The user knows what was typed, so the first term that is not in @query goes first, if it tells
 * nearly as much. */
static void
lead_with_news (GPtrArray *terms, const BmTextSample *sample, const BmQuery *query)
{
  for (guint i = 0; i < terms->len; i++)
    {
      if (holds_query (terms->pdata[i], query))
        continue;
      if (bm_text_sample_find (sample, terms->pdata[i])->weight
          >= MIN_LEAD_WEIGHT * bm_text_sample_find (sample, terms->pdata[0])->weight)
        g_ptr_array_insert (terms, 0, g_ptr_array_steal_index (terms, i));
      return;
    }
}

/* Whether @label is the heading of several texts, or a name of several words that running text
 * has too. One word is as a rule only where it happened. */
static gboolean
is_proper_name (const char *label, const BmTextSample *sample)
{
  const char *space = strrchr (label, ' ');
  gboolean capitalised = space && !g_unichar_islower (g_utf8_get_char (space + 1));

  for (const BmSampleText *entry = sample->texts; entry->words; entry++)
    if ((capitalised && strstr (entry->document->text, label))
        || (g_str_equal (entry->document->title, label)
            && bm_text_sample_count_heading (sample, entry) > 1))
      return TRUE;
  return FALSE;
}

/* Of the words that @query matches in the texts, the one that most of them have, in a form that
 * it matches; or NULL. */
static const char *
find_query_term (const BmTextSample *sample, const BmQuery *query)
{
  const BmSampleWord *best = NULL;
  const char *term = NULL;

  for (const BmSampleText *entry = sample->texts; entry->words; entry++)
    {
      g_autoptr (GArray) in_title = bm_query_mark (query, entry->document->title);
      g_autoptr (GArray) in_text = bm_query_mark (query, entry->document->text);

      for (guint i = 0; i < entry->words->len; i++)
        {
          const BmSampleWord *word = bm_sample_text_get_word (entry, i);
          GArray *marks = i < entry->n_title_words ? in_title : in_text;
          guint start = bm_sample_text_get_span (entry, i).start;

          for (guint m = 0;
               !word->stop && (!best || word->n_texts > best->n_texts) && m < marks->len; m++)
            if (start >= g_array_index (marks, BmMark, m).start
                && start < g_array_index (marks, BmMark, m).end)
              best = word;
        }
    }
  for (const BmSampleWord *form = best; form; form = form->next_form)
    if (holds_query (form->term, query)
        && (!term
            || (bm_grammar_is_inflected (sample->language, term)
                && strlen (form->term) < strlen (term))))
      term = form->term;
  return term || !best ? term : best->term;
}

/* English can set a noun after any name. Other languages have one word or phrase after a colon. */
static char *
add_query_word (const BmTextSample *sample,
                const char *head,
                gboolean is_name,
                const char *term,
                const char *word)
{
  g_autofree char *folded = bm_words_fold (head);

  /* A compound says it already: "Wohnungsbrand". */
  if (g_str_equal (sample->language, "de") && strstr (folded, term))
    return g_strdup (head);
  if (g_str_equal (sample->language, "en"))
    return g_strjoin (is_name || strchr (head, ':') ? " " : ": ", head, word, NULL);
  return g_strdup_printf ("%.*s: %s", (int) strcspn (head, ":"), head, word);
}

/* A label without the query's word does not say what burst, so @event gets one that is built round
 * that word, with the other @terms. */
static gboolean
relabel (BmCorpus *corpus,
         const BmQuery *query,
         BmEvent *event,
         const BmTextSample *sample,
         const char *const *terms,
         BmJob *job,
         GError **error)
{
  const char *led[MAX_TERMS + 2] = { find_query_term (sample, query) };
  const BmSampleWord *word = led[0] ? bm_text_sample_find (sample, led[0]) : NULL;
  g_auto (GStrv) words = NULL;
  g_autofree char *label = NULL;
  const BmSampleWord *name;

  if (!word)
    return TRUE;
  for (guint i = 0, n = 1; terms[i]; i++)
    if (bm_text_sample_find (sample, terms[i]) != word)
      led[n++] = terms[i];
  if (!(words = bm_spell_terms (corpus, sample, led, job, error)))
    return FALSE;
  label = bm_build_label (sample, led, (const char *const *) words);
  name = bm_text_sample_find (sample, terms[0]);
  /* A name tells this burst from the query's others, which the word alone does not. */
  if (!holds_query (label, query) || (!strchr (label, ' ') && name->name && name != word))
    {
      g_autofree char *whole = bm_find_name (sample, terms[0]);
      g_autofree char *pair = whole ? NULL : bm_find_pair (sample, name, word);

      g_free (label);
      label =
          pair && g_str_equal (sample->language, "en")
              ? bm_label_capitalise (sample, pair)
              : add_query_word (sample, whole ? whole : event->label, name->name, led[0], words[0]);
    }
  if (!bm_label_is_too_long (label))
    {
      g_free (event->label);
      event->label = g_steal_pointer (&label);
    }
  return TRUE;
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
      if (!holds_query (event->label, query) && !is_proper_name (event->label, sample)
          && !relabel (cube->corpus, query, event, sample, (const char *const *) terms->pdata, job,
                       error))
        return FALSE;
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
