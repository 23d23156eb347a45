/* An open corpus: its catalog in memory, and connections to its file. */

#include "config.h"

#include "base/bm-error.h"
#include "base/bm-parallel.h"
#include "corpus/bm-corpus-private.h"
#include "corpus/bm-document-table-private.h"
#include "corpus/bm-writer.h"

#include <glib/gi18n-lib.h>

#define READ_BYTES (8 << 20)
#define MAX_NAMED_SOURCES 5

typedef struct
{
  gpointer value;
  GDestroyNotify destroy;
  gboolean is_coming;
} Memo;

static void
free_memo (gpointer data)
{
  Memo *memo = data;

  if (memo->value)
    memo->destroy (memo->value);
  g_free (memo);
}

gboolean
bm_corpus_sniff (const char *path)
{
  return bm_schema_sniff (path) != BM_FILE_SIGNATURE_OTHER
         || (g_str_has_suffix (path, ".burstmap") && g_file_test (path, G_FILE_TEST_IS_REGULAR));
}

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

static guint
get_last_import (BmCorpus *self)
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
                == get_last_import (self->whole);
}

static void
load_entry (gconstpointer record, guint document, gpointer data)
{
  BmCorpus *self = data;
  BmCatalog *catalog = &self->catalog;
  const BmCatalogEntry *entry = record;

  if (!bm_database_expect (
          self->connections->pdata[0],
          bm_catalog_entry_is_valid (entry) && entry->site < catalog->n_sites
              && (entry->original == document
                  || (entry->original < document
                      && catalog->original_of[entry->original] == entry->original))))
    return;
  ((BmMoment *) catalog->moments)[document] = entry->moment;
  ((guint32 *) catalog->site_of)[document] = entry->site;
  ((guint32 *) catalog->original_of)[document] = entry->original;
  ((guint16 *) catalog->lengths)[document] = MIN (entry->length, G_MAXUINT16);
  if (catalog->counts)
    {
      ((float *) catalog->counts)[document] = entry->count;
      ((float *) catalog->totals)[document] = entry->total;
    }
}

static void
allocate_catalog (BmCatalog *catalog, guint n)
{
  catalog->n_documents = n;
  catalog->moments = g_new (BmMoment, n + 1);
  catalog->site_of = g_new (guint32, n + 1);
  catalog->original_of = g_new (guint32, n + 1);
  catalog->lengths = g_new (guint16, n + 1);
  if (catalog->kind == BM_CORPUS_COUNTS)
    {
      catalog->counts = g_new (float, n + 1);
      catalog->totals = g_new (float, n + 1);
    }
}

static void
load_catalog (BmCorpus *self, BmDatabase *database)
{
  BmCatalog *catalog = &self->catalog;
  guint n = bm_imports_read (database, self->imports, self->strings);

  for (guint i = 0; i < self->imports->len; i++)
    catalog->n_skipped += g_array_index (self->imports, BmImport, i).n_skipped;
  bm_sites_read (database, self->sites, self->strings);
  catalog->sites = (BmSite *) self->sites->data;
  catalog->n_sites = self->sites->len;
  allocate_catalog (catalog, n);
  bm_records_read (database, BM_RECORDS_CATALOG, n, NULL, load_entry, self);
}

static char *
name_sources (BmCorpus *self)
{
  const char *names[MAX_NAMED_SOURCES + 2] = { NULL };
  guint n = 0;

  for (guint i = 0; i < self->imports->len && n <= MAX_NAMED_SOURCES; i++)
    {
      const char *source = g_array_index (self->imports, BmImport, i).source;

      if (*source && !g_strv_contains (names, source))
        {
          names[n] = n < MAX_NAMED_SOURCES ? source : "…";
          n++;
        }
    }
  return n > 0 ? g_strjoinv (", ", (char **) names) : NULL;
}

static void
load_properties (BmCorpus *self, BmDatabase *database)
{
  sqlite3_stmt *rows =
      bm_database_query (database, "SELECT key, value FROM properties ORDER BY import", "");
  char *title = g_filename_display_basename (self->path);

  if (g_str_has_suffix (title, ".burstmap") && title[0] != '.')
    *strrchr (title, '.') = '\0';
  g_hash_table_insert (self->properties, g_strdup (BM_PROPERTY_TITLE), title);
  g_hash_table_insert (self->properties, g_strdup (BM_PROPERTY_SOURCE), name_sources (self));
  while (bm_database_step (database, rows))
    g_hash_table_insert (self->properties, g_strdup (bm_database_get_text (database, rows, 0)),
                         g_strdup (bm_database_get_text (database, rows, 1)));
}

/* A writer that was killed before it touched the corpus leaves a journal that SQLite ignores.
 * Changing the journal mode removes it, under the lock that proves that nobody is using it. */
static void
remove_idle_journal (BmDatabase *database)
{
  const char *journal = sqlite3_filename_journal (sqlite3_db_filename (database->handle, "main"));

  database->patience = 0;
  if (g_file_test (journal, G_FILE_TEST_EXISTS) && !bm_database_has_moved (database))
    sqlite3_exec (database->handle, "PRAGMA journal_mode = TRUNCATE; PRAGMA journal_mode = DELETE",
                  NULL, NULL, NULL);
}

static void
add_connection (BmCorpus *self)
{
  g_autoptr (BmDatabase) database = bm_schema_open (self->path, 0, NULL, NULL);

  if (database && !bm_database_has_moved (self->connections->pdata[0]))
    {
      g_ptr_array_add (self->connections, database);
      g_ptr_array_add (self->idle, g_steal_pointer (&database));
    }
}

static BmCorpus *
allocate (void)
{
  BmCorpus *self = g_atomic_rc_box_new0 (BmCorpus);

  self->whole = self;
  self->sites = g_array_new (FALSE, FALSE, sizeof (BmSite));
  self->strings = g_string_chunk_new (1 << 16);
  return self;
}

BmCorpus *
bm_corpus_new_subset (BmCorpus *base, guint n)
{
  BmCorpus *self = allocate ();
  gsize size = (base->whole->catalog.n_documents + 1) * sizeof *self->from_whole;

  self->base = bm_corpus_ref (base);
  self->whole = base->whole;
  self->where = g_strdupv (base->where);
  self->placed_by = g_malloc (n + 1);
  self->to_whole = g_new (guint32, n + 1);
  self->from_whole = memset (g_malloc (size), BM_LEFT_OUT & 0xff, size);
  self->catalog.kind = base->catalog.kind;
  self->catalog.n_skipped = base->catalog.n_skipped;
  allocate_catalog (&self->catalog, n);
  return self;
}

BmCorpus *
bm_corpus_open (const char *path, BmJob *job, GError **error)
{
  BmDatabase *database = bm_schema_open (path, BM_PATIENCE, job, error);
  g_autoptr (BmCorpus) self = NULL;

  if (!database)
    return NULL;
  self = allocate ();
  self->path = g_strdup (path);
  self->read_only = !bm_path_is_writable (path);
  self->imports = g_array_new (FALSE, FALSE, sizeof (BmImport));
  self->properties = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  self->connections = g_ptr_array_new_with_free_func ((GDestroyNotify) bm_database_close);
  self->idle = g_ptr_array_new ();
  g_mutex_init (&self->lock);
  self->memos = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, free_memo);
  g_cond_init (&self->computed);
  g_cond_init (&self->returned);
  g_ptr_array_add (self->connections, database);
  g_ptr_array_add (self->idle, database);

  bm_database_exec (database, "BEGIN");
  self->catalog.kind = bm_schema_check (database);
  bm_verify_seal (database);
  load_catalog (self, database);
  if (bm_database_get_size (database) <= BM_SMALL_FILE_BYTES)
    {
      bm_verify_pages (database);
      bm_verify_documents (database, self->catalog.n_documents);
    }
  load_properties (self, database);
  self->revision = bm_imports_read_revision (database);
  g_snprintf (self->revision_text, sizeof self->revision_text, "%016" G_GINT64_MODIFIER "x",
              self->revision);
  if (!bm_database_end (database, error))
    return NULL;
  if (!self->read_only && !database->unlocked)
    remove_idle_journal (database);
  /* In the portal, saving a note replaces the file, and it is then too late to connect to ours. */
  for (guint i = 0; database->unlocked && i < bm_parallel_get_threads (); i++)
    add_connection (self);
  return g_steal_pointer (&self);
}

BmCorpus *
bm_corpus_ref (BmCorpus *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
close_file (BmCorpus *self)
{
  g_hash_table_unref (self->memos);
  g_cond_clear (&self->computed);
  g_ptr_array_unref (self->idle);
  g_ptr_array_unref (self->connections);
  g_mutex_clear (&self->lock);
  g_cond_clear (&self->returned);
  g_hash_table_unref (self->properties);
  g_array_unref (self->imports);
  g_free (self->path);
}

static void
finalize (gpointer data)
{
  BmCorpus *self = data;

  if (self->whole == self)
    close_file (self);
  else
    g_atomic_rc_box_release_full (self->base, finalize);
  if (self->edits)
    self->free_edits (self->edits);
  g_free (self->placed_by);
  g_strfreev (self->where);
  g_free (self->to_whole);
  g_free (self->from_whole);
  g_free ((gpointer) self->catalog.moments);
  g_free ((gpointer) self->catalog.site_of);
  g_free ((gpointer) self->catalog.original_of);
  g_free ((gpointer) self->catalog.lengths);
  g_free ((gpointer) self->catalog.counts);
  g_free ((gpointer) self->catalog.totals);
  g_string_chunk_free (self->strings);
  g_array_unref (self->sites);
}

void
bm_corpus_unref (BmCorpus *self)
{
  g_atomic_rc_box_release_full (self, finalize);
}

const char *
bm_corpus_get_path (BmCorpus *self)
{
  return self->whole->path;
}

const BmCatalog *
bm_corpus_get_catalog (BmCorpus *self)
{
  return &self->catalog;
}

const char *
bm_corpus_get_property (BmCorpus *self, const char *key)
{
  return g_hash_table_lookup (self->whole->properties, key);
}

char *
bm_corpus_peek_property (const char *path, const char *key)
{
  g_autoptr (BmDatabase) database = bm_schema_open (path, BM_PATIENCE, NULL, NULL);
  g_autofree char *value = NULL;
  sqlite3_stmt *rows;

  if (!database)
    return NULL;
  bm_database_exec (database, "BEGIN");
  bm_schema_check (database);
  rows = bm_database_query (
      database, "SELECT value FROM properties WHERE key = ? ORDER BY import DESC", "s", key);
  if (bm_database_step (database, rows))
    value = g_strdup (bm_database_get_text (database, rows, 0));
  return bm_database_end (database, NULL) ? g_steal_pointer (&value) : NULL;
}

gboolean
bm_corpus_is_read_only (BmCorpus *self)
{
  return self->whole->read_only;
}

const char *
bm_corpus_get_revision (BmCorpus *self)
{
  return self->revision_text;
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

BmCorpus *
bm_corpus_get_whole (BmCorpus *self)
{
  return self->whole;
}

const char *const *
bm_corpus_get_where (BmCorpus *self)
{
  return (const char *const *) self->where;
}

guint
bm_corpus_to_whole (BmCorpus *self, guint document)
{
  return self->to_whole ? self->to_whole[document] : document;
}

gboolean
bm_corpus_from_whole (BmCorpus *self, guint number, guint *document)
{
  if (number >= self->whole->catalog.n_documents)
    return FALSE;
  *document = self->from_whole ? self->from_whole[number] : number;
  return *document != BM_LEFT_OUT;
}

gpointer
bm_corpus_remember (BmCorpus *self,
                    const char *key,
                    BmMemoFunc compute,
                    GDestroyNotify destroy,
                    BmJob *job,
                    GError **error)
{
  BmCorpus *whole = self->whole;
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&whole->lock);
  Memo *memo = g_hash_table_lookup (whole->memos, key);
  gpointer value;

  if (!memo)
    {
      memo = g_new0 (Memo, 1);
      memo->destroy = destroy;
      g_hash_table_insert (whole->memos, g_strdup (key), memo);
    }
  /* Another thread may be computing it, and a cancelled job must not wait for that. */
  while (memo->is_coming && bm_job_check (job, error))
    g_cond_wait_until (&whole->computed, &whole->lock,
                       g_get_monotonic_time () + 20 * G_TIME_SPAN_MILLISECOND);
  if (memo->is_coming || memo->value)
    return memo->value;

  memo->is_coming = TRUE;
  g_mutex_unlock (&whole->lock);
  value = compute (whole, key, job, error);
  g_mutex_lock (&whole->lock);
  memo->is_coming = FALSE;
  g_cond_broadcast (&whole->computed);
  return memo->value = value;
}

const BmImport *
bm_history_list (BmCorpus *corpus, guint *n_imports)
{
  *n_imports = corpus->whole->imports->len;
  return (BmImport *) corpus->whole->imports->data;
}

/* Opens another connection if it would be to the same file, and otherwise waits for one. */
static BmDatabase *
borrow_connection (BmCorpus *self)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->lock);

  if (self->idle->len == 0 && self->connections->len < bm_parallel_get_threads () + 4)
    add_connection (self);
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
                           "ul", get_last_import (self), self->revision))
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
        document.outlet = outlet = bm_document_dup_outlet (&document);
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
