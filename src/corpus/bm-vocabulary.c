/* The words of the index: all of them with their documents, or those with one beginning. */

#include "corpus/bm-vocabulary-private.h"

#include "base/bm-parallel.h"
#include "corpus/bm-index-private.h"
#include "text/bm-words.h"

/* Words are visited in ranges of this many to a first byte, each under a lock of its own, so that
 * threads share the work evenly and a writer never waits long. */
#define N_PARTS 4
#define N_RANGES ((256 - '0') * N_PARTS)

/* So many documents are asked how a word is written. */
#define N_SPELLINGS 3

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
open_vocabulary (BmDatabase *database)
{
  bm_database_run (
      database,
      "CREATE VIRTUAL TABLE IF NOT EXISTS temp.vocabulary USING fts5vocab (main, words, row)", "");
}

static void
read_range (Visit *self, BmDatabase *database, guint range, GArray *words, GArray *postings)
{
  char low[3], high[3];
  sqlite3_stmt *rows;

  get_bound (range, low);
  get_bound (range + 1, high);
  open_vocabulary (database);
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

static void
clear_entry (gpointer entry)
{
  g_free (((BmVocabularyEntry *) entry)->word);
}

GArray *
bm_vocabulary_list (BmCorpus *corpus, const char *beginning, BmJob *job, GError **error)
{
  g_autoptr (GArray) entries = g_array_new (FALSE, FALSE, sizeof (BmVocabularyEntry));
  g_autofree char *end = g_strconcat (beginning, "\xf7", NULL);
  BmDatabase *database = bm_corpus_begin_read (corpus, BM_PATIENCE, job, error);
  sqlite3_stmt *rows;

  if (!database)
    return NULL;
  g_array_set_clear_func (entries, clear_entry);
  open_vocabulary (database);
  rows = bm_database_query (database,
                            "SELECT term, doc FROM temp.vocabulary WHERE term >= ? AND term < ?",
                            "ss", beginning, end);
  while (bm_database_step (database, rows))
    g_array_append_vals (entries,
                         &(BmVocabularyEntry){ g_strdup (bm_database_get_text (database, rows, 0)),
                                               sqlite3_column_int (rows, 1) },
                         1);
  return bm_corpus_end_read (corpus, database, error) ? g_steal_pointer (&entries) : NULL;
}

typedef struct
{
  const char *word, *text;
  char *best;
  guint n_capitals;
} Spelling;

static gboolean
take_spelling (const BmWord *word, gpointer data)
{
  Spelling *self = data;
  guint n_capitals = 0;

  if (!g_str_equal (word->term, self->word))
    return TRUE;
  for (const char *p = self->text + word->start; p < self->text + word->end;
       p = g_utf8_next_char (p))
    n_capitals += g_unichar_isupper (g_utf8_get_char (p));
  if (n_capitals < self->n_capitals)
    {
      g_free (self->best);
      self->best = g_strndup (self->text + word->start, word->end - word->start);
      self->n_capitals = n_capitals;
    }
  return FALSE;
}

char *
bm_vocabulary_spell (BmCorpus *corpus, const char *word, const GArray *postings)
{
  Spelling self = { word, NULL, g_strdup (word), G_MAXUINT };
  guint n = MIN (postings->len, N_SPELLINGS);

  for (gsize i = 0; i < n && self.n_capitals > 0; i++)
    {
      g_autoptr (BmDocument) document = bm_corpus_read_document (
          corpus, g_array_index (postings, BmPosting, i * postings->len / n).document, NULL);

      if (!document)
        break;
      bm_words_foreach (self.text = document->title, -1, take_spelling, &self);
      bm_words_foreach (self.text = document->text, -1, take_spelling, &self);
    }
  return self.best;
}
