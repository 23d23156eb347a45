/* The log of a corpus's imports, by which its revisions are told apart. */

#include "corpus/bm-corpus-private.h"
#include "corpus/bm-writer.h"

guint
bm_imports_read (BmDatabase *database, GArray *imports, GStringChunk *strings)
{
  sqlite3_stmt *rows = bm_database_query (database, "SELECT * FROM imports ORDER BY number", "");
  guint n_documents = 0;

  while (bm_database_step (database, rows))
    {
      BmImport import = {
        .number = bm_database_get_number (database, rows, 0, G_MAXINT),
        .time = bm_database_get_number (database, rows, 1, G_MAXUINT),
        .source = g_string_chunk_insert_const (strings, bm_database_get_text (database, rows, 2)),
        .first = n_documents,
        .n_added = bm_database_get_number (database, rows, 3, BM_MAX_DOCUMENTS - n_documents),
        .n_already_there = bm_database_get_number (database, rows, 4, G_MAXUINT),
        .n_skipped = bm_database_get_number (database, rows, 5, G_MAXUINT),
        .revision = sqlite3_column_int64 (rows, 7),
      };

      n_documents += import.n_added;
      g_array_append_val (imports, import);
    }
  bm_database_expect (database, n_documents <= bm_database_get_size (database)
                                                   / (gint64) sizeof (BmCatalogEntry));
  return database->error ? 0 : n_documents;
}

guint64
bm_imports_read_revision (BmDatabase *database)
{
  return bm_database_ask_number (database, "SELECT revision FROM imports ORDER BY number DESC");
}

guint
bm_imports_get_last (BmCorpus *self)
{
  return self->imports->len > 0
             ? g_array_index (self->imports, BmImport, self->imports->len - 1).number
             : 0;
}

gboolean
bm_corpus_matches (BmCorpus *self, BmDatabase *database)
{
  return bm_imports_read_revision (database) == self->whole->revision
         && bm_database_ask_number (database, "SELECT max (number) FROM imports")
                == bm_imports_get_last (self->whole);
}

gboolean
bm_corpus_extends (BmCorpus *self, const char *revision, guint *n_documents)
{
  *n_documents = self->catalog.n_documents;
  if (g_str_equal (revision, self->revision_text))
    return TRUE;
  if (!g_str_equal (self->revision_text, self->whole->revision_text))
    return FALSE;
  for (guint i = 0; i < self->whole->imports->len; i++)
    {
      const BmImport *import = &g_array_index (self->whole->imports, BmImport, i);

      *n_documents = import->first + import->n_added;
      if (import->revision == g_ascii_strtoull (revision, NULL, 16))
        return TRUE;
    }
  return FALSE;
}

const BmImport *
bm_history_list (BmCorpus *corpus, guint *n_imports)
{
  *n_imports = corpus->whole->imports->len;
  return (BmImport *) corpus->whole->imports->data;
}
