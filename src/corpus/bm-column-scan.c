/* Reads the columns of the documents that the cache does not cover. */

#include "config.h"

#include "corpus/bm-column-scan-private.h"

#include "base/bm-parallel.h"
#include "corpus/bm-column-cache-private.h"
#include "corpus/bm-document-table-private.h"

#include <glib/gi18n-lib.h>

/* A thread reads a slice of rows under one lock, so that a writer never waits long. While the
 * slices of one round are read, those of the last are coded. */
#define SLICE_ROWS 256
#define N_SLICES 16

/* The cache is written again once this share of the documents is missing from it. */
#define STALE_SHARE 0.05

typedef struct
{
  GArray *rows; /* BmColumnRow */
  GError *error;
} Slice;

typedef struct
{
  BmCorpus *whole;
  BmJob *job;
  BmColumnCoder *coder;
  Slice *reading, *coding;
  guint unread; /* the first document of the round */
} Scan;

static void
code_slices (Scan *self)
{
  for (Slice *slice = self->coding; slice < self->coding + N_SLICES; slice++)
    {
      for (guint i = 0; i < slice->rows->len; i++)
        bm_column_coder_add (self->coder, &g_array_index (slice->rows, BmColumnRow, i));
      g_array_set_size (slice->rows, 0);
    }
}

static void
read_slice (const Scan *self, Slice *slice, guint first)
{
  guint end = MIN (first + SLICE_ROWS, self->whole->catalog.n_documents);
  BmDatabase *database =
      first < end ? bm_corpus_begin_read (self->whole, BM_PATIENCE, self->job, &slice->error)
                  : NULL;
  sqlite3_stmt *rows = database ? bm_document_table_select (database, first) : NULL;
  BmDocument document;

  if (!database)
    return;
  for (guint d = first; d < end && bm_document_table_next (database, rows, d, &document); d++)
    {
      BmColumnRow row;

      bm_column_coder_read (self->coder, &document, &row);
      g_array_append_val (slice->rows, row);
    }
  bm_corpus_end_read (self->whole, database, &slice->error);
}

static void
take_task (guint task, guint worker, gpointer data)
{
  Scan *self = data;

  if (task == 0)
    code_slices (self);
  else
    read_slice (self, &self->reading[task - 1], self->unread + (task - 1) * SLICE_ROWS);
}

static gboolean
run_rounds (Scan *self, GError **error)
{
  guint n = self->whole->catalog.n_documents;

  /* The last round only codes. */
  for (; self->unread < n + N_SLICES * SLICE_ROWS; self->unread += N_SLICES * SLICE_ROWS)
    {
      Slice *read = self->reading;

      bm_job_report (self->job, _ ("Reading the columns"), MIN ((double) self->unread / n, 1));
      bm_parallel_for (self->job, N_SLICES + 1, take_task, self);
      if (!bm_job_check (self->job, error))
        return FALSE;
      for (guint i = 0; i < N_SLICES; i++)
        if (read[i].error)
          {
            g_propagate_error (error, g_steal_pointer (&read[i].error));
            return FALSE;
          }
      self->reading = self->coding;
      self->coding = read;
    }
  return TRUE;
}

/* Returns: (transfer full) (nullable): the columns of @coder */
static GPtrArray *
scan_from (BmCorpus *whole, BmColumnCoder *coder, guint first, BmJob *job, GError **error)
{
  Slice slices[2 * N_SLICES] = { 0 };
  Scan self = { whole, job, coder, slices, slices + N_SLICES, first };
  gboolean done;

  for (guint i = 0; i < G_N_ELEMENTS (slices); i++)
    {
      slices[i].rows = g_array_new (FALSE, FALSE, sizeof (BmColumnRow));
      g_array_set_clear_func (slices[i].rows, (GDestroyNotify) bm_column_row_clear);
    }
  done = first == whole->catalog.n_documents || run_rounds (&self, error);
  for (guint i = 0; i < G_N_ELEMENTS (slices); i++)
    {
      g_array_unref (slices[i].rows);
      g_clear_error (&slices[i].error);
    }
  return done ? bm_column_coder_finish (coder) : NULL;
}

static gpointer
scan_all (BmCorpus *whole, const char *key, BmJob *job, GError **error)
{
  g_autoptr (GPtrArray) cached = bm_coded_column_array_new ();
  guint n = whole->catalog.n_documents;
  guint n_cached = n > BM_COLUMN_BATCH ? bm_column_cache_load (whole, cached) : 0;
  g_autoptr (BmColumnCoder) coder = bm_column_coder_new (cached, n_cached);
  GPtrArray *columns = scan_from (whole, coder, n_cached, job, error);

  g_debug ("Columns: %u of %u documents were cached", n_cached, n);
  if (columns && n > BM_COLUMN_BATCH && n - n_cached > STALE_SHARE * n)
    bm_column_cache_save (whole, columns);
  return columns;
}

GPtrArray *
bm_column_scan_all (BmCorpus *corpus, BmJob *job, GError **error)
{
  return bm_corpus_remember (corpus, "columns", scan_all, (GDestroyNotify) g_ptr_array_unref, job,
                             error);
}

BmCodedColumn *
bm_column_scan_one (BmCorpus *whole, const char *name, BmJob *job, GError **error)
{
  g_autoptr (BmColumnCoder) coder = bm_column_coder_new_for_one (name);
  g_autoptr (GPtrArray) columns = scan_from (whole, coder, 0, job, error);

  return columns ? g_ptr_array_steal_index (columns, 0) : NULL;
}
