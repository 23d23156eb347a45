/* Visits every word of the index, with its documents. */

#include "base/bm-parallel.h"
#include "corpus/bm-index-private.h"
#include "text/bm-words.h"

/* Words are visited in ranges of this many to a first byte, each under a lock of its own, so that
 * threads share the work evenly and a writer never waits long. */
#define N_PARTS 4
#define N_RANGES ((256 - '0') * N_PARTS)

typedef struct
{
  BmCorpus *corpus;
  guint min_documents;
  BmVocabularyFunc func;
  gpointer data;
  const char *stage;
  BmJob *job;

  GMutex lock;
  GError *error;
  guint n_done;
} Visit;

typedef struct
{
  char *word;
  guint first, n_documents;
} Word;

static void
clear_word (gpointer word)
{
  g_free (((Word *) word)->word);
}

/* The least word of a range. The second bytes split Latin letters, and UTF-8 sequences, in four. */
static void
get_bound (guint range, char bound[3])
{
  static const guchar seconds[2][N_PARTS] = { { 0, 'f', 'o', 'r' }, { 0, 0x90, 0xa0, 0xb0 } };
  guint first = MIN ('0' + range / N_PARTS, 255);

  bound[0] = first;
  bound[1] = seconds[first >= 0x80][range % N_PARTS];
  bound[2] = '\0';
}

static void
read_range (Visit *self, BmDatabase *database, guint range, GArray *words, GArray *postings)
{
  char low[3], high[3];
  sqlite3_stmt *rows;

  get_bound (range, low);
  get_bound (range + 1, high);
  bm_database_run (
      database,
      "CREATE VIRTUAL TABLE IF NOT EXISTS temp.vocabulary USING fts5vocab (main, words, row)", "");
  rows = bm_database_query (
      database, "SELECT term FROM temp.vocabulary WHERE term >= ? AND term < ? AND doc >= ?", "ssu",
      low, high, self->min_documents);
  while (bm_database_step (database, rows))
    {
      const char *term = bm_database_get_text (database, rows, 0);
      Word word = { .first = postings->len };

      if (bm_words_is_character (term) || !bm_database_expect (database, !strchr (term, '"')))
        continue;
      bm_index_read_phrase (self->corpus, database, term, FALSE, FALSE, postings);
      word.n_documents = postings->len - word.first;
      /* The vocabulary also counts what was appended since the corpus was opened. */
      if (word.n_documents >= MAX (self->min_documents, 1))
        {
          word.word = g_strdup (term);
          g_array_append_val (words, word);
        }
    }
}

static void
visit_range (guint range, guint worker, gpointer data)
{
  Visit *self = data;
  g_autoptr (GArray) words = g_array_new (FALSE, FALSE, sizeof (Word));
  g_autoptr (GArray) postings = g_array_new (FALSE, FALSE, sizeof (BmPosting));
  g_autoptr (GError) error = NULL;
  BmDatabase *database;

  if (g_atomic_pointer_get (&self->error))
    return;
  g_array_set_clear_func (words, clear_word);
  if ((database = bm_corpus_begin_read (self->corpus, BM_PATIENCE, self->job, &error)))
    {
      read_range (self, database, range, words, postings);
      bm_corpus_end_read (self->corpus, database, &error);
    }

  for (guint i = 0; i < words->len && !error && !bm_job_is_cancelled (self->job); i++)
    {
      const Word *word = &g_array_index (words, Word, i);
      g_autofree guint32 *documents = g_new (guint32, word->n_documents);

      for (guint j = 0; j < word->n_documents; j++)
        documents[j] = g_array_index (postings, BmPosting, word->first + j).document;
      self->func (word->word, documents, word->n_documents, worker, self->data);
    }

  g_mutex_lock (&self->lock);
  if (error && !self->error)
    g_atomic_pointer_set (&self->error, g_steal_pointer (&error));
  bm_job_report (self->job, self->stage, (double) ++self->n_done / N_RANGES);
  g_mutex_unlock (&self->lock);
}

gboolean
bm_index_foreach_word (BmCorpus *corpus,
                       guint min_documents,
                       BmVocabularyFunc func,
                       gpointer data,
                       const char *stage,
                       BmJob *job,
                       GError **error)
{
  Visit self = { .corpus = corpus,
                 .min_documents = min_documents,
                 .func = func,
                 .data = data,
                 .stage = stage,
                 .job = job };

  g_mutex_init (&self.lock);
  bm_parallel_for (job, N_RANGES, visit_range, &self);
  g_mutex_clear (&self.lock);
  if (!self.error)
    return bm_job_check (job, error);
  g_propagate_error (error, self.error);
  return FALSE;
}
