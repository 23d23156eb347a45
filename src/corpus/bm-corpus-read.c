/* Reads from an open corpus's file, through connections that it lends to one thread at a time. */

#include "config.h"

#include "base/bm-error.h"
#include "base/bm-parallel.h"
#include "corpus/bm-corpus-private.h"
#include "corpus/bm-document-table-private.h"

#include <glib/gi18n-lib.h>

/* One call reads no further document once it has this much text. */
#define READ_BYTES (8 << 20)

void
bm_corpus_add_connection (BmCorpus *self)
{
  g_autoptr (BmDatabase) database = bm_schema_open (self->path, 0, NULL, NULL);

  if (database && !bm_database_has_moved (self->connections->pdata[0]))
    {
      g_ptr_array_add (self->connections, database);
      g_ptr_array_add (self->idle, g_steal_pointer (&database));
    }
}

/* Opens another connection if it would be to the same file, and otherwise waits for one. */
static BmDatabase *
borrow_connection (BmCorpus *self)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->lock);

  if (self->idle->len == 0 && self->connections->len < bm_parallel_get_threads () + 4)
    bm_corpus_add_connection (self);
  while (self->idle->len == 0)
    g_cond_wait (&self->returned, &self->lock);
  return g_ptr_array_steal_index (self->idle, self->idle->len - 1);
}

BmDatabase *
bm_corpus_begin_read (BmCorpus *corpus, GTimeSpan patience, BmJob *job, GError **error)
{
  BmCorpus *self = corpus->whole;
  BmDatabase *database = borrow_connection (self);

  database->patience = patience;
  database->job = job;
  bm_database_run (database, "BEGIN", "");
  if (self->imports->len > 0
      && !bm_database_run (database, "SELECT 1 FROM imports WHERE number = ? AND revision = ?",
                           "ul", bm_imports_get_last (self), self->revision))
    bm_database_fail (database, BM_ERROR_BUSY,
                      _ ("“%s” was overwritten while it was open. Open it again."), database->name);
  if (!database->error)
    return database;
  bm_corpus_end_read (self, database, error);
  return NULL;
}

gboolean
bm_corpus_end_read (BmCorpus *corpus, BmDatabase *database, GError **error)
{
  BmCorpus *self = corpus->whole;
  gboolean done = bm_database_end (database, error);

  g_mutex_lock (&self->lock);
  g_ptr_array_add (self->idle, database);
  g_cond_signal (&self->returned);
  g_mutex_unlock (&self->lock);
  return done;
}

gboolean
bm_corpus_check_changed (BmCorpus *self, gboolean *changed, GError **error)
{
  g_autoptr (BmDatabase) database = bm_schema_open (self->whole->path, BM_PATIENCE, NULL, error);

  *changed = FALSE;
  if (!database)
    return FALSE;
  bm_database_exec (database, "BEGIN");
  *changed = !bm_corpus_matches (self, database) && !database->error;
  return bm_database_end (database, error);
}

static GPtrArray *
read_documents (BmCorpus *self, guint first, guint n, gboolean infer_outlets, GError **error)
{
  g_autoptr (GPtrArray) documents =
      g_ptr_array_new_with_free_func ((GDestroyNotify) bm_document_free);
  BmDatabase *database;
  sqlite3_stmt *rows = NULL;
  gsize size = 0;

  g_return_val_if_fail (first < self->catalog.n_documents && n > 0, NULL);
  if (!(database = bm_corpus_begin_read (self, BM_PATIENCE, NULL, error)))
    return NULL;
  n = MIN (n, self->catalog.n_documents - first);
  for (guint i = first; i < first + n && size < READ_BYTES; i++)
    {
      guint number = bm_corpus_to_whole (self, i);
      g_autofree char *outlet = NULL;
      BmDocument document;

      if (i == first || number != bm_corpus_to_whole (self, i - 1) + 1)
        rows = bm_document_table_select (database, number);
      if (!bm_document_table_next (database, rows, number, &document))
        break;
      if (infer_outlets)
        {
          outlet = bm_document_dup_outlet (&document);
          document.outlet = outlet;
        }
      document.moment = self->catalog.moments[i];
      document.site = self->catalog.sites[self->catalog.site_of[i]];
      if (self->placed_by && self->placed_by[i])
        {
          document.placed_by = self->placed_by[i] - 1;
          document.evidence = "";
        }
      size += strlen (document.text) + strlen (document.extra);
      g_ptr_array_add (documents, bm_document_copy (&document));
    }
  return bm_corpus_end_read (self, database, error) ? g_steal_pointer (&documents) : NULL;
}

GPtrArray *
bm_corpus_read_documents (BmCorpus *self, guint first, guint n, GError **error)
{
  return read_documents (self, first, n, TRUE, error);
}

GPtrArray *
bm_corpus_read_stored (BmCorpus *self, guint first, guint n, GError **error)
{
  return read_documents (self, first, n, FALSE, error);
}

BmDocument *
bm_corpus_read_document (BmCorpus *self, guint document, GError **error)
{
  g_autoptr (GPtrArray) documents = bm_corpus_read_documents (self, document, 1, error);

  return documents ? g_ptr_array_steal_index (documents, 0) : NULL;
}

gboolean
bm_corpus_save_as (BmCorpus *self, const char *path, BmJob *job, GError **error)
{
  g_autoptr (BmChange) change = bm_change_new_file (path, TRUE, job, error);
  g_autoptr (BmDatabase) current = NULL;
  BmDatabase *source;

  if (!change)
    return FALSE;
  /* The file at our path has the latest notes. If it is gone, the one that we hold will do. */
  current = bm_schema_open (self->whole->path, BM_PATIENCE, job, NULL);
  if (current)
    {
      bm_database_exec (current, "BEGIN");
      bm_schema_check (current);
    }
  if (!(source = current ? current : bm_corpus_begin_read (self, BM_PATIENCE, job, error)))
    return FALSE;
  if (!source->error)
    bm_change_copy (change, source);
  return (current ? bm_database_end (current, error) : bm_corpus_end_read (self, source, error))
         && bm_change_commit (change, error);
}
