/* Writes and indexes documents in a thread of its own. */

#include "corpus/bm-store-private.h"

#include "corpus/bm-document-table-private.h"

/* Enough of them to keep the caller busy while FTS5 writes a segment. */
#define N_BATCHES 12
#define BATCH_ROWS 4096
#define BATCH_BYTES (2 << 20)

typedef struct
{
  guint first;
  GArray *rows, *entries, *fingerprints;
  GStringChunk *strings;
  gsize size;
} Batch;

struct _BmStore
{
  BmChange *change;
  BmDocumentTable *table;
  GThreadPool *thread;
  GAsyncQueue *empty;
  Batch batches[N_BATCHES], *filling;
  guint next;
  int stopped;
};

static void
write_rows (BmStore *self, const Batch *batch)
{
  BmDatabase *database = self->change->database;

  for (guint i = 0; i < batch->rows->len; i++)
    {
      const BmStoredDocument *row = &g_array_index (batch->rows, BmStoredDocument, i);

      bm_document_table_insert (self->table, batch->first + i, &row->document, row->checksum);
      bm_database_run (database,
                       "INSERT INTO words (rowid, text, title, compounds) VALUES (?, ?, ?, ?)",
                       "usss", batch->first + i, row->text_units, row->title_units, row->compounds);
    }
  bm_records_write (database, BM_RECORDS_CATALOG, batch->first, batch->entries);
  bm_records_write (database, BM_RECORDS_FINGERPRINTS, batch->first, batch->fingerprints);
}

static void
write_batch (gpointer data, gpointer user_data)
{
  BmStore *self = user_data;
  Batch *batch = data;

  if (!g_atomic_int_get (&self->stopped))
    {
      write_rows (self, batch);
      bm_change_start_flush (self->change);
      if (self->change->database->error)
        g_atomic_int_set (&self->stopped, TRUE);
    }
  g_array_set_size (batch->rows, 0);
  g_array_set_size (batch->entries, 0);
  g_array_set_size (batch->fingerprints, 0);
  g_string_chunk_clear (batch->strings);
  batch->size = 0;
  g_async_queue_push (self->empty, batch);
}

BmStore *
bm_store_new (BmChange *change, guint first)
{
  BmStore *self = g_new0 (BmStore, 1);

  self->change = change;
  self->table = bm_document_table_new (change->database);
  self->next = first;
  self->thread = g_thread_pool_new (write_batch, self, 1, TRUE, NULL);
  self->empty = g_async_queue_new ();
  for (guint i = 0; i < N_BATCHES; i++)
    {
      self->batches[i] = (Batch){
        .rows = g_array_new (FALSE, FALSE, sizeof (BmStoredDocument)),
        .entries = g_array_new (FALSE, FALSE, sizeof (BmCatalogEntry)),
        .fingerprints = g_array_new (FALSE, FALSE, sizeof (BmFingerprint)),
        .strings = g_string_chunk_new (1 << 16),
      };
      g_async_queue_push (self->empty, &self->batches[i]);
    }
  return self;
}

void
bm_store_free (BmStore *self)
{
  g_atomic_int_set (&self->stopped, TRUE);
  g_thread_pool_free (self->thread, FALSE, TRUE);
  g_async_queue_unref (self->empty);
  bm_document_table_free (self->table);
  for (guint i = 0; i < N_BATCHES; i++)
    {
      g_array_unref (self->batches[i].rows);
      g_array_unref (self->batches[i].entries);
      g_array_unref (self->batches[i].fingerprints);
      g_string_chunk_free (self->batches[i].strings);
    }
  g_free (self);
}

gboolean
bm_store_add (BmStore *self,
              const BmStoredDocument *row,
              const BmCatalogEntry *entry,
              const BmFingerprint *fingerprint)
{
  BmStoredDocument copy = *row;
  const char **fields[3 + BM_N_DOCUMENT_STRINGS] = { &copy.text_units, &copy.title_units,
                                                     &copy.compounds };
  Batch *batch = self->filling;

  if (!batch)
    {
      batch = self->filling = g_async_queue_pop (self->empty);
      batch->first = self->next;
    }
  bm_document_list_strings (&copy.document, fields + 3);
  for (guint i = 0; i < G_N_ELEMENTS (fields); i++)
    {
      gsize length = strlen (*fields[i]);

      *fields[i] = length > 0 ? g_string_chunk_insert_len (batch->strings, *fields[i], length) : "";
      batch->size += length;
    }
  g_array_append_val (batch->rows, copy);
  g_array_append_vals (batch->entries, entry, 1);
  g_array_append_vals (batch->fingerprints, fingerprint, 1);
  self->next++;
  if (batch->rows->len == BATCH_ROWS || batch->size >= BATCH_BYTES)
    g_thread_pool_push (self->thread, g_steal_pointer (&self->filling), NULL);
  return !g_atomic_int_get (&self->stopped);
}

guint
bm_store_get_size (BmStore *self)
{
  return self->next;
}

BmDatabase *
bm_store_sync (BmStore *self)
{
  if (self->filling)
    g_thread_pool_push (self->thread, g_steal_pointer (&self->filling), NULL);
  for (guint i = 0; i < N_BATCHES; i++)
    g_async_queue_pop (self->empty);
  for (guint i = 0; i < N_BATCHES; i++)
    g_async_queue_push (self->empty, &self->batches[i]);
  return self->change->database;
}
