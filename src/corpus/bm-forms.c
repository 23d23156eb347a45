/* Finds the forms of a word in a corpus's vocabulary. */

#include "corpus/bm-forms.h"

#include "corpus/bm-columns.h"
#include "corpus/bm-vocabulary-private.h"
#include "text/bm-stem.h"

/* Of a word's documents, so many are asked for their language. */
#define N_SAMPLED 32
/* A form counts in a language that has this share of them. */
#define MIN_SHARE 0.25
/* A name such as "Iran" is a word of several languages. */
#define MIN_OWN_SHARE 0.05
/* Each form is a lookup, and the rarest add next to nothing. */
#define MAX_FORMS 40

typedef struct
{
  BmCorpus *corpus;
  BmColumn *languages;
  BmJob *job;
  GError *error;
} Search;

static double
measure_share (const BmColumn *languages, const GArray *postings, guint language)
{
  guint n = MIN (postings->len, N_SAMPLED), n_in = 0;

  for (gsize i = 0; i < n; i++)
    n_in += languages->code_of[g_array_index (postings, BmPosting, i * postings->len / n).document]
            == language;
  return (double) n_in / MAX (n, 1);
}

/* Returns the postings of @word, which @seen keeps. */
static GArray *
look_up (Search *self, GHashTable *seen, const char *word)
{
  GArray *postings = g_hash_table_lookup (seen, word);

  if (!postings && (postings = bm_index_lookup_word (self->corpus, word, self->job, &self->error)))
    g_hash_table_insert (seen, g_strdup (word), postings);
  return postings;
}

static void
find_in_language (
    Search *self, const char *word, guint language, GHashTable *seen, GHashTable *found)
{
  const char *code = self->languages->values[language];
  g_auto (GStrv) beginnings = bm_stem_list_beginnings (code, word);

  for (guint i = 0; beginnings[i] && !self->error; i++)
    {
      g_autoptr (GArray) candidates =
          bm_vocabulary_list (self->corpus, beginnings[i], self->job, &self->error);

      for (guint j = 0; !self->error && j < candidates->len; j++)
        {
          const char *candidate = g_array_index (candidates, BmVocabularyEntry, j).word;
          GArray *postings =
              bm_stem_is_form (code, word, candidate) ? look_up (self, seen, candidate) : NULL;

          if (postings && measure_share (self->languages, postings, language) >= MIN_SHARE)
            g_hash_table_insert (found, g_strdup (candidate), postings);
        }
    }
}

static int
compare_forms (gconstpointer a, gconstpointer b)
{
  const BmForm *x = a, *y = b;

  return x->n_documents != y->n_documents ? (x->n_documents < y->n_documents ? 1 : -1)
                                          : strcmp (x->word, y->word);
}

static void
list_forms (Search *self, GHashTable *found, GArray *forms)
{
  GHashTableIter iter;
  gpointer word, postings;

  for (g_hash_table_iter_init (&iter, found); g_hash_table_iter_next (&iter, &word, &postings);)
    g_array_append_vals (forms,
                         &(BmForm){ .word = word, .n_documents = ((GArray *) postings)->len }, 1);
  g_array_sort (forms, compare_forms);
  g_array_set_size (forms, MIN (forms->len, MAX_FORMS));
  for (guint i = 0; i < forms->len; i++)
    {
      BmForm *form = &g_array_index (forms, BmForm, i);

      form->written =
          bm_vocabulary_spell (self->corpus, form->word, g_hash_table_lookup (found, form->word));
      form->word = g_strdup (form->word);
    }
}

static void
find_forms (const char *word, GArray *forms, gpointer data)
{
  Search *self = data;
  g_autoptr (GHashTable) seen =
      g_hash_table_new_full (g_str_hash, g_str_equal, g_free, (GDestroyNotify) g_array_unref);
  g_autoptr (GHashTable) found = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  GArray *own = self->error ? NULL : look_up (self, seen, word);

  if (!own
      || (!self->languages
          && !(self->languages =
                   bm_column_new (self->corpus, BM_COLUMN_LANGUAGE, self->job, &self->error))))
    return;
  if (own->len > 0)
    g_hash_table_insert (found, g_strdup (word), own);
  /* Other languages have only lookalikes, unless the word is too rare to tell which is its own. */
  for (guint round = 0; round < (own->len < N_SAMPLED && g_hash_table_size (found) <= 1 ? 2U : 1U);
       round++)
    for (guint language = 1; language < self->languages->n_values; language++)
      if (self->languages->counts[language] > 0
          && (round > 0 || measure_share (self->languages, own, language) >= MIN_OWN_SHARE))
        find_in_language (self, word, language, seen, found);
  list_forms (self, found, forms);
}

BmQuery *
bm_forms_parse (BmCorpus *corpus, const char *text, BmJob *job, GError **error)
{
  Search self = { corpus, NULL, job, NULL };
  g_autoptr (BmQuery) query = bm_corpus_get_catalog (corpus)->kind == BM_CORPUS_GENERATED
                                  ? bm_query_parse (text)
                                  : bm_query_parse_with_forms (text, find_forms, &self);

  g_clear_pointer (&self.languages, bm_column_free);
  if (!self.error)
    return g_steal_pointer (&query);
  g_propagate_error (error, self.error);
  return NULL;
}
