/* Undoes an import by writing the corpus afresh. */

#include "config.h"

#include "base/bm-error.h"
#include "corpus/bm-corpus-private.h"
#include "corpus/bm-writer-private.h"

#include <glib/gi18n-lib.h>

/* Deleting rows in place would renumber documents under the readers that have the file open, and
 * FTS5 would need the very words that were indexed, which a newer ICU may cut differently. A new
 * file leaves those readers their old one, and holds no trace of what was taken out. */

static gboolean
restore_import (
    BmWriter *writer, BmCorpus *corpus, const BmImport *import, BmJob *job, GError **error)
{
  for (guint next = import->first, end = next + import->n_added; next < end;)
    {
      g_autoptr (GPtrArray) documents = NULL;

      bm_job_report (job, _ ("Undoing the import"),
                     (double) next / bm_corpus_get_catalog (corpus)->n_documents);
      if (!bm_job_check (job, error)
          || !(documents = bm_corpus_read_stored (corpus, next, MIN (end - next, 4096), error)))
        return FALSE;
      for (guint i = 0; i < documents->len; i++, next++)
        if (!bm_writer_restore (writer, documents->pdata[i], error))
          return FALSE;
    }
  bm_writer_log (writer, import);
  return TRUE;
}

static void
copy_the_rest (BmDatabase *from, BmDatabase *to, guint undone)
{
  sqlite3_stmt *rows =
      bm_database_query (from, "SELECT * FROM properties WHERE import <> ?", "u", undone);

  while (bm_database_step (from, rows))
    bm_database_run (to, "INSERT INTO properties VALUES (?, ?, ?)", "uss",
                     bm_database_get_number (from, rows, 0, G_MAXINT),
                     bm_database_get_text (from, rows, 1), bm_database_get_text (from, rows, 2));
  rows = bm_database_query (from, "SELECT * FROM notes", "");
  while (bm_database_step (from, rows))
    bm_database_run (
        to, "INSERT INTO notes VALUES (?, ?, ?)", "sus", bm_database_get_text (from, rows, 0),
        bm_database_get_number (from, rows, 1, G_MAXUINT), bm_database_get_text (from, rows, 2));
}

gboolean
bm_history_undo (BmCorpus *corpus, guint number, BmJob *job, GError **error)
{
  g_autofree char *name = g_filename_display_name (bm_corpus_get_path (corpus));
  BmCorpusKind kind = bm_corpus_get_catalog (corpus)->kind;
  g_autoptr (BmWriter) writer = NULL;
  guint n_imports, undone = 0;
  const BmImport *imports = bm_history_list (corpus, &n_imports);
  BmChange *change;

  while (undone < n_imports && imports[undone].number != number)
    undone++;
  if (undone == n_imports || kind == BM_CORPUS_GENERATED)
    {
      g_set_error (error, BM_ERROR, BM_ERROR_INPUT, _ ("“%s” has no import number %u to undo."),
                   name, number);
      return FALSE;
    }
  if (!(writer = bm_writer_new (bm_corpus_get_path (corpus), BM_WRITE_REPLACE, kind, job, error)))
    return FALSE;
  change = bm_writer_get_change (writer);
  if (!change->original || !bm_corpus_matches (corpus, change->original))
    {
      g_set_error (
          error, BM_ERROR, BM_ERROR_BUSY,
          _ ("“%s” has changed in the meantime, so nothing was undone. Look at its imports again."),
          name);
      return FALSE;
    }

  copy_the_rest (change->original, change->database, number);
  if (!bm_database_check (change->original, error))
    return FALSE;
  for (guint i = 0; i < n_imports; i++)
    if (i != undone && !restore_import (writer, corpus->whole, &imports[i], job, error))
      return FALSE;
  bm_verify_renew_seal (change->database);
  return bm_change_commit (change, error);
}
