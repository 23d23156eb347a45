/* The words of the index: all of them with their documents, or those with one beginning. */

#include "corpus/bm-vocabulary-private.h"

#include "base/bm-parallel.h"
#include "corpus/bm-index-private.h"
#include "text/bm-words.h"

/* Words are visited in ranges of this many to a first byte, each under a lock of its own, so that
 * threads share the work evenly and a writer never waits long. */
#define N_PARTS 4
#define N_RANGES ((256 - '0') * N_PARTS)
/* Most words are rare, and walking through their uses is quicker than looking each word up. Past
 * this many uses it is slower. */
#define MAX_WALKED_USES 128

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

/* Adds the documents of the word that @rows is at to @postings. Returns whether @rows has gone on
 * to the next word; otherwise there is none, or *@is_common is set and the word was given up. */
static gboolean
read_uses (const Visit *self,
           BmDatabase *database,
           sqlite3_stmt *rows,
           const GString *word,
           GArray *postings,
           gboolean *is_common)
{
  const guint32 *from_whole = self->corpus->from_whole;
  gint64 last = -1;

  for (guint n = 0; n < MAX_WALKED_USES; n++)
    {
      gint64 document = sqlite3_column_int64 (rows, 1);
      gconstpointer term;

      if (!bm_database_expect (database, document >= MAX (last, 0)))
        return FALSE;
      /* The index also has what was appended since the corpus was opened. */
      if (document > last && document < self->corpus->whole->catalog.n_documents
          && (!from_whole || from_whole[document] != BM_LEFT_OUT))
        g_array_append_vals (postings,
                             &(BmPosting){ from_whole ? from_whole[document] : document, 1 }, 1);
      last = document;
      if (!bm_database_step (database, rows))
        return FALSE;
      term = sqlite3_column_blob (rows, 0);
      if ((gsize) sqlite3_column_bytes (rows, 0) != word->len
          || memcmp (term, word->str, word->len) != 0)
        return TRUE;
    }
  *is_common = TRUE;
  return FALSE;
}

/* At the first use of the first word that is not below @least; NULL if there is none. */
static sqlite3_stmt *
seek_uses (BmDatabase *database, const char *least)
{
  sqlite3_stmt *rows =
      bm_database_query (database, "SELECT term, doc FROM temp.uses WHERE term >= ?", "s", least);

  return bm_database_step (database, rows) ? rows : NULL;
}

static void
read_range (Visit *self, BmDatabase *database, guint range, GArray *words, GArray *postings)
{
  g_autoptr (GString) term = g_string_new (NULL);
  g_autofree char *next = NULL;
  char low[3], high[3];
  sqlite3_stmt *rows;

  get_bound (range, low);
  get_bound (range + 1, high);
  bm_database_run (
      database,
      "CREATE VIRTUAL TABLE IF NOT EXISTS temp.uses USING fts5vocab (main, words, instance)", "");
  for (rows = seek_uses (database, low); rows;)
    {
      const char *found = bm_database_get_text (database, rows, 0);
      Word word = { .first = postings->len };
      gboolean is_common = FALSE, is_wanted;

      if (!bm_database_expect (database, strcmp (found, term->str) > 0 && !strchr (found, '"'))
          || strcmp (found, high) >= 0)
        break;
      is_wanted = !bm_words_is_character (g_string_assign (term, found)->str);
      if (!read_uses (self, database, rows, term, postings, &is_common))
        rows = NULL;
      if (is_common)
        {
          g_autofree char *sought = g_steal_pointer (&next);

          g_array_set_size (postings, word.first);
          if (is_wanted)
            bm_index_read_phrase (self->corpus, database, term->str, FALSE, FALSE, postings);
          rows = seek_uses (database, next = g_strconcat (term->str, "\x01", NULL));
        }
      word.n_documents = postings->len - word.first;
      if (is_wanted && word.n_documents >= MAX (self->min_documents, 1))
        {
          word.word = g_strdup (term->str);
          g_array_append_val (words, word);
        }
    }
}

static void
visit_range (guint index, guint worker, gpointer data)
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
      /* Other scripts fall into few and large ranges, which must not be left to the end. */
      read_range (self, database, N_RANGES - 1 - index, words, postings);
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
  bm_database_run (
      database,
      "CREATE VIRTUAL TABLE IF NOT EXISTS temp.vocabulary USING fts5vocab (main, words, row)", "");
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
