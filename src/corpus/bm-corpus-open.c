/* Opens a corpus file: checks it, and loads its catalog and properties. */

#include "base/bm-parallel.h"
#include "corpus/bm-corpus-private.h"

#define MAX_NAMED_SOURCES 5

gboolean
bm_corpus_sniff (const char *path)
{
  return bm_schema_sniff (path) != BM_FILE_SIGNATURE_OTHER
         || (g_str_has_suffix (path, ".burstmap") && g_file_test (path, G_FILE_TEST_IS_REGULAR));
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
load_catalog (BmCorpus *self, BmDatabase *database)
{
  BmCatalog *catalog = &self->catalog;
  guint n = bm_imports_read (database, self->imports, self->strings);

  for (guint i = 0; i < self->imports->len; i++)
    catalog->n_skipped += g_array_index (self->imports, BmImport, i).n_skipped;
  bm_sites_read (database, self->sites, self->strings);
  catalog->sites = (BmSite *) self->sites->data;
  catalog->n_sites = self->sites->len;
  bm_catalog_allocate (catalog, n);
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

BmCorpus *
bm_corpus_open (const char *path, BmJob *job, GError **error)
{
  BmDatabase *database = bm_schema_open (path, BM_PATIENCE, job, error);
  g_autoptr (BmCorpus) self = NULL;

  if (!database)
    return NULL;
  self = bm_corpus_new_whole (path, database);

  bm_database_exec (database, "BEGIN");
  self->catalog.kind = bm_schema_check (database);
  bm_verify_seal (database);
  load_catalog (self, database);
  bm_verify_if_small (database, self->catalog.n_documents);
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
    bm_corpus_add_connection (self);
  return g_steal_pointer (&self);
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
