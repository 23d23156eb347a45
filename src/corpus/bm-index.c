/* Reads the postings of a term from the full-text index. */

#include "corpus/bm-index-private.h"

/* The documents of one phrase, as FTS5 hands them over. */
typedef struct
{
  BmDatabase *database;
  GArray *postings;
  const guint32 *from_whole; /* NULL unless the corpus is a subset */
  gint64 last, end;
  gboolean count;
} Collector;

static int
collect_document (const Fts5ExtensionApi *api, Fts5Context *context, void *data)
{
  Collector *self = data;
  gint64 document = api->xRowid (context);
  BmPosting posting = { document, 0 };
  Fts5PhraseIter iter;
  int column = -1, offset = -1;

  if (document >= self->end)
    return SQLITE_DONE;
  if (document <= self->last)
    return SQLITE_CORRUPT;
  if (self->postings->len % 4096 == 0 && bm_job_is_cancelled (self->database->job))
    return SQLITE_INTERRUPT;
  self->last = document;
  if (self->from_whole && (posting.document = self->from_whole[document]) == BM_LEFT_OUT)
    return SQLITE_OK;
  if (self->count && api->xPhraseFirst (context, 0, &iter, &column, &offset) == SQLITE_OK)
    for (; column >= 0; api->xPhraseNext (context, &iter, &column, &offset))
      posting.frequency++;
  posting.frequency = MAX (posting.frequency, 1);
  g_array_append_val (self->postings, posting);
  return SQLITE_OK;
}

/* Called for the first match only. Walking the phrase from here spares each document a trip
 * through SQLite's virtual machine. */
static void
collect_phrase (const Fts5ExtensionApi *api,
                Fts5Context *context,
                sqlite3_context *sql,
                int n_values,
                sqlite3_value **values)
{
  Collector *self = n_values == 1 ? sqlite3_value_pointer (values[0], "Collector") : NULL;

  if (self)
    bm_database_note (self->database, api->xQueryPhrase (context, 0, self, collect_document));
}

/* Called for every match, where the walk starts in the middle. */
static void
collect_row (const Fts5ExtensionApi *api,
             Fts5Context *context,
             sqlite3_context *sql,
             int n_values,
             sqlite3_value **values)
{
  Collector *self = n_values == 1 ? sqlite3_value_pointer (values[0], "Collector") : NULL;
  int status = self ? collect_document (api, context, self) : SQLITE_OK;

  if (status != SQLITE_OK && status != SQLITE_DONE)
    sqlite3_result_error_code (sql, status);
}

static void
prepare_connection (BmDatabase *database)
{
  fts5_api *api = NULL;
  sqlite3_stmt *rows;

  if (database->reads_index || !(rows = bm_database_query (database, "SELECT fts5 (?)", "")))
    return;
  sqlite3_bind_pointer (rows, 1, &api, "fts5_api_ptr", NULL);
  bm_database_step (database, rows);
  bm_database_note (database,
                    api ? api->xCreateFunction (api, "collect", NULL, collect_phrase, NULL)
                        : SQLITE_ERROR);
  if (api)
    bm_database_note (database, api->xCreateFunction (api, "collect_row", NULL, collect_row, NULL));
  database->reads_index = !database->error;
}

/* Folded units hold no quotation marks, so FTS5 sees them as text. */
void
bm_index_read_phrase (BmCorpus *corpus,
                      BmDatabase *database,
                      const char *units,
                      gboolean prefix,
                      gboolean count,
                      GArray *postings)
{
  g_autofree char *expression = g_strconcat ("\"", units, prefix ? "\"*" : "\"", NULL);
  Collector collector = {
    database, postings, corpus->from_whole, -1, corpus->whole->catalog.n_documents, count
  };
  sqlite3_stmt *rows;

  prepare_connection (database);
  rows = bm_database_query (database, "SELECT collect (words, ?2) FROM words WHERE words MATCH ?1",
                            "s", expression);
  if (!rows)
    return;
  sqlite3_bind_pointer (rows, 2, &collector, "Collector", NULL);
  bm_database_step (database, rows);
  sqlite3_reset (rows);
}

static void
read_phrase_from (BmCorpus *corpus,
                  BmDatabase *database,
                  const char *units,
                  gboolean prefix,
                  guint first,
                  GArray *postings)
{
  g_autofree char *expression = g_strconcat ("\"", units, prefix ? "\"*" : "\"", NULL);
  Collector collector = {
    database, postings, corpus->from_whole, (gint64) first - 1, corpus->whole->catalog.n_documents,
    TRUE
  };
  sqlite3_stmt *rows;

  prepare_connection (database);
  rows = bm_database_query (
      database, "SELECT collect_row (words, ?3) FROM words WHERE words MATCH ?1 AND rowid >= ?2",
      "su", expression, first);
  if (!rows)
    return;
  sqlite3_bind_pointer (rows, 3, &collector, "Collector", NULL);
  while (bm_database_step (database, rows))
    continue;
}

static GArray *
unite (const GArray *first, const GArray *second)
{
  GArray *both = g_array_sized_new (FALSE, FALSE, sizeof (BmPosting), first->len + second->len + 1);
  const BmPosting *a = (BmPosting *) first->data, *b = (BmPosting *) second->data;
  BmPosting *out = (BmPosting *) both->data;
  guint n = 0;

  for (guint i = 0, j = 0; i < first->len || j < second->len; n++)
    if (j == second->len || (i < first->len && a[i].document < b[j].document))
      out[n] = a[i++];
    else
      {
        out[n] = b[j++];
        if (i < first->len && a[i].document == out[n].document)
          out[n].frequency += a[i++].frequency;
      }
  return g_array_set_size (both, n);
}

GArray *
bm_index_lookup (BmCorpus *corpus, const BmTerm *term, BmJob *job, GError **error)
{
  return bm_index_lookup_from (corpus, term, 0, job, error);
}

GArray *
bm_index_lookup_from (BmCorpus *corpus, const BmTerm *term, guint first, BmJob *job, GError **error)
{
  g_autoptr (GArray) all = g_array_new (FALSE, FALSE, sizeof (BmPosting));
  BmDatabase *database =
      bm_job_check (job, error) ? bm_corpus_begin_read (corpus, BM_PATIENCE, job, error) : NULL;

  if (!database)
    return NULL;
  first = MIN (first, corpus->catalog.n_documents);
  for (guint i = 0; i < term->n_alternatives; i++)
    {
      gboolean prefix;
      g_auto (GStrv) units = bm_phrase_dup_units (&term->alternatives[i], &prefix);
      g_autofree char *joined = g_strjoinv (" ", units);
      g_autoptr (GArray) earlier = g_steal_pointer (&all);
      g_autoptr (GArray) found = g_array_new (FALSE, FALSE, sizeof (BmPosting));

      if (*joined && first > 0)
        read_phrase_from (corpus, database, joined, prefix,
                          bm_corpus_to_whole (corpus, first - 1) + 1, found);
      else if (*joined)
        bm_index_read_phrase (corpus, database, joined, prefix, TRUE, found);
      all = earlier->len > 0 ? unite (earlier, found) : g_steal_pointer (&found);
    }
  return bm_corpus_end_read (corpus, database, error) ? g_steal_pointer (&all) : NULL;
}

GArray *
bm_index_lookup_word (BmCorpus *corpus, const char *word, BmJob *job, GError **error)
{
  BmPhrase phrase = { (char *[]){ (char *) word, NULL }, FALSE };

  return bm_index_lookup (corpus, &(BmTerm){ NULL, &phrase, 1 }, job, error);
}

gboolean
bm_index_count_documents (BmCorpus *corpus, const char *word, guint *n_documents, GError **error)
{
  g_autoptr (GArray) postings = bm_index_lookup_word (corpus, word, NULL, error);

  *n_documents = postings ? postings->len : 0;
  return postings != NULL;
}
