/* One import into a corpus: checks, cuts and stores its documents. */

#include "config.h"

#include "base/bm-error.h"
#include "corpus/bm-column-cache-private.h"
#include "corpus/bm-column-coder-private.h"
#include "corpus/bm-corpus-private.h"
#include "corpus/bm-document-table-private.h"
#include "corpus/bm-duplicate-index-private.h"
#include "corpus/bm-earlier-private.h"
#include "corpus/bm-hash-private.h"
#include "corpus/bm-note-json.h"
#include "corpus/bm-store-private.h"
#include "corpus/bm-writer-private.h"
#include "text/bm-words.h"

#include <glib/gi18n-lib.h>

#define HELD_SITE_BYTES (16 << 20)
/* Larger columns are left to be read when they are needed. */
#define HELD_COLUMN_BYTES (16 << 20)

struct _BmWriter
{
  BmCorpusKind kind;
  BmJob *job;
  BmChange *change;
  BmStore *store;
  BmDuplicateIndex *duplicates;
  BmEarlier *earlier;
  BmColumnCoder *columns; /* (nullable) of a new corpus */
  GError *failure;

  BmSpill *sites;
  GStringChunk *strings;
  BmHashIndex site_index;
  guint n_written_sites;

  guint last_import;
  guint64 revision;
  BmWriteCounts counts;
  GHashTable *properties, *notes;
  GString *text_units, *title_units, *compounds;
};

/* Returns the number of documents. */
static guint
load (BmWriter *self, BmDatabase *database)
{
  g_autoptr (GArray) imports = g_array_new (FALSE, FALSE, sizeof (BmImport));
  g_autoptr (GArray) sites = g_array_new (FALSE, FALSE, sizeof (BmSite));
  BmCorpusKind kind = bm_schema_check (database);
  guint n_documents;

  if (kind == BM_CORPUS_GENERATED || self->kind == BM_CORPUS_GENERATED)
    bm_database_fail (
        database, BM_ERROR_INPUT,
        _ ("Generated data cannot be mixed with other data in “%s”. Start a new corpus."),
        database->name);
  else if (kind != self->kind)
    bm_database_fail (
        database, BM_ERROR_INPUT,
        _ ("Documents and tables of counts cannot be mixed in “%s”. Start a new corpus."),
        database->name);
  bm_verify_seal (database);
  n_documents = bm_imports_read (database, imports, self->strings);
  bm_verify_if_small (database, n_documents);
  bm_sites_read (database, sites, self->strings);
  for (guint i = 0; i < sites->len; i++)
    bm_hash_index_add (&self->site_index, bm_site_hash (&g_array_index (sites, BmSite, i)), i);
  bm_spill_append (self->sites, sites->data, sites->len);
  self->n_written_sites = sites->len;
  self->last_import =
      imports->len > 0 ? g_array_index (imports, BmImport, imports->len - 1).number : 0;
  self->revision = bm_imports_read_revision (database);
  return n_documents;
}

gboolean
bm_write_mode_appends (BmWriteMode mode, const char *path)
{
  return mode == BM_WRITE_APPEND && bm_path_is_taken (path);
}

BmWriter *
bm_writer_new (const char *path, BmWriteMode mode, BmCorpusKind kind, BmJob *job, GError **error)
{
  gboolean append = bm_write_mode_appends (mode, path);
  BmChange *change = append ? bm_change_new (path, BM_PATIENCE, job, error)
                            : bm_change_new_file (path, mode == BM_WRITE_REPLACE, job, error);
  g_autoptr (BmWriter) self = NULL;
  guint n_documents = 0;

  if (!change)
    return NULL;
  self = g_new (BmWriter, 1);
  *self = (BmWriter){
    .kind = kind,
    .job = job ? bm_job_ref (job) : NULL,
    .change = change,
    .sites = bm_spill_new (sizeof (BmSite), HELD_SITE_BYTES),
    .strings = g_string_chunk_new (1 << 16),
    .properties = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free),
    .notes = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free),
    .text_units = g_string_new (NULL),
    .title_units = g_string_new (NULL),
    .compounds = g_string_new (NULL),
  };
  if (append)
    n_documents = load (self, change->database);
  else
    bm_schema_create (change->database, kind);
  if (!append && kind == BM_CORPUS_DOCUMENTS)
    self->columns = bm_column_coder_new (NULL, 0);
  self->duplicates = bm_duplicate_index_new (n_documents);
  self->earlier = bm_earlier_new (kind == BM_CORPUS_DOCUMENTS ? n_documents : 0);
  if (!bm_database_check (change->database, error))
    return NULL;
  self->store = bm_store_new (change, n_documents);
  return g_steal_pointer (&self);
}

void
bm_writer_free (BmWriter *self)
{
  g_clear_pointer (&self->store, bm_store_free);
  bm_change_free (self->change);
  g_clear_pointer (&self->job, bm_job_unref);
  bm_duplicate_index_free (self->duplicates);
  bm_earlier_free (self->earlier);
  g_clear_pointer (&self->columns, bm_column_coder_free);
  g_clear_error (&self->failure);
  bm_spill_free (self->sites);
  g_string_chunk_free (self->strings);
  bm_hash_index_clear (&self->site_index);
  g_hash_table_unref (self->properties);
  g_hash_table_unref (self->notes);
  g_string_free (self->text_units, TRUE);
  g_string_free (self->title_units, TRUE);
  g_string_free (self->compounds, TRUE);
  g_free (self);
}

BmChange *
bm_writer_get_change (BmWriter *self)
{
  return self->change;
}

void
bm_writer_begin_file (BmWriter *self)
{
  bm_duplicate_index_begin_file (self->duplicates);
}

static gboolean
is_utf8 (const char *text)
{
  return g_utf8_validate (text, -1, NULL);
}

static gboolean
refuse_value (GError **error)
{
  g_set_error_literal (
      error, BM_ERROR, BM_ERROR_INPUT,
      _ ("A document has an impossible date, position, count or field, and cannot be stored."));
  return FALSE;
}

static gboolean
find_site (BmWriter *self, const BmSite *site, guint *number, GError **error)
{
  guint64 hash = bm_site_hash (site);
  BmSite copy = *site;

  for (gsize cursor = 0; bm_hash_index_next (&self->site_index, hash, &cursor, number);)
    {
      BmSite known;

      bm_spill_get (self->sites, *number, &known);
      if (known.position.lat == site->position.lat && known.position.lon == site->position.lon
          && g_str_equal (known.name, site->name) && g_str_equal (known.country, site->country))
        return TRUE;
    }
  if (!bm_site_is_valid (site) || !is_utf8 (site->name) || !is_utf8 (site->country)
      || !is_utf8 (site->region))
    return refuse_value (error);

  copy.name = g_string_chunk_insert (self->strings, site->name);
  copy.country = g_string_chunk_insert_const (self->strings, site->country);
  copy.region = g_string_chunk_insert_const (self->strings, site->region);
  *number = bm_spill_get_length (self->sites);
  bm_spill_append (self->sites, &copy, 1);
  bm_hash_index_add (&self->site_index, hash, *number);
  self->revision = bm_hash_number (bm_hash_text (self->revision ^ hash, site->region), site->kind);
  return TRUE;
}

gboolean
bm_writer_add_site (BmWriter *self, const BmSite *site, GError **error)
{
  guint number;

  return find_site (self, site, &number, error);
}

typedef struct
{
  GString *units;
  guint n_words;
  gboolean has_unspaced;
} Cutting;

static void
append_word (GString *units, const BmWord *word)
{
  if (units->len + word->length + 2 > units->allocated_len)
    g_string_append_len (units, word->term, word->length);
  else
    {
      memcpy (units->str + units->len, word->term, word->length);
      units->len += word->length;
    }
  g_string_append_c (units, ' ');
}

static gboolean
add_unit (const BmWord *word, gpointer data)
{
  Cutting *cutting = data;

  append_word (cutting->units, word);
  cutting->n_words += !word->unspaced;
  cutting->has_unspaced |= word->unspaced;
  return TRUE;
}

static gboolean
add_compound (const BmWord *word, gpointer data)
{
  Cutting *cutting = data;

  if (word->unspaced && !bm_words_is_character (word->term))
    append_word (cutting->units, word);
  cutting->n_words += word->unspaced;
  return TRUE;
}

/* Appends to @units and @compounds. */
static Cutting
cut (const char *text, GString *units, GString *compounds)
{
  Cutting cutting = { .units = units };

  bm_words_foreach_unit (text, -1, add_unit, &cutting);
  cutting.units = compounds;
  if (cutting.has_unspaced)
    bm_words_foreach (text, -1, add_compound, &cutting);
  return cutting;
}

static gboolean
check_document (BmWriter *self, BmDocument *document, const BmCatalogEntry *entry, GError **error)
{
  const char **fields[BM_N_DOCUMENT_STRINGS];
  gsize size = 0;

  bm_document_list_strings (document, fields);
  for (guint i = 0; i < G_N_ELEMENTS (fields); i++)
    {
      const char *end;

      if (!g_utf8_validate (*fields[i], -1, &end))
        return refuse_value (error);
      size += end - *fields[i];
    }
  if (size > BM_MAX_DOCUMENT_BYTES)
    g_set_error (error, BM_ERROR, BM_ERROR_LIMIT,
                 _ ("A document is larger than the limit of %d MB. Split it, or leave it out."),
                 BM_MAX_DOCUMENT_BYTES >> 20);
  else if (bm_duplicate_index_get_size (self->duplicates) >= BM_MAX_DOCUMENTS)
    g_set_error (error, BM_ERROR, BM_ERROR_LIMIT,
                 _ ("A corpus holds at most %d million documents. Split them among several."),
                 BM_MAX_DOCUMENTS / 1000000);
  else
    return (bm_catalog_entry_is_valid (entry) && bm_site_is_valid (&document->home)
            && document->placed_by <= BM_PLACED_BY_USER && bm_json_is_shallow (document->extra))
           || refuse_value (error);
  return FALSE;
}

/* After the database has failed, documents are missing from it, so every later call fails too. */
static gboolean
check_database (BmWriter *self, GError **error)
{
  if (!self->failure && bm_database_check (bm_store_sync (self->store), &self->failure))
    return TRUE;
  g_propagate_error (error, g_error_copy (self->failure));
  return FALSE;
}

/* This thread often waits for the store's, and here spares the first query a pass over all the
 * documents. */
static void
code_columns (BmWriter *self, const BmDocument *document)
{
  BmColumnRow row;

  if (!self->columns)
    return;
  bm_column_coder_read (self->columns, document, &row);
  bm_column_coder_add (self->columns, &row);
  bm_column_row_clear (&row);
  if (bm_column_coder_get_size (self->columns) > HELD_COLUMN_BYTES)
    g_clear_pointer (&self->columns, bm_column_coder_free);
}

static gboolean
store (BmWriter *self, const BmDocument *document, BmFingerprint *fingerprint, GError **error)
{
  BmCatalogEntry entry = { .moment = document->moment,
                           .count = document->count,
                           .total = document->total };
  BmStoredDocument row = { .document = *document };
  Cutting title;

  if (!check_document (self, &row.document, &entry, error)
      || !find_site (self, &row.document.site, &entry.site, error))
    return FALSE;
  /* Within the import's transaction, so a file is upgraded with its new documents or not at all. */
  if (self->counts.n_added == 0)
    self->counts.upgraded = bm_schema_upgrade (bm_store_sync (self->store));
  if (!*row.document.home.name)
    row.document.home = (BmSite){ .name = "", .country = "", .region = "" };
  row.checksum = bm_document_checksum (&row.document);
  g_string_truncate (self->compounds, 0);
  entry.length =
      cut (document->text, g_string_truncate (self->text_units, 0), self->compounds).n_words;
  title = cut (document->title, g_string_truncate (self->title_units, 0), self->compounds);
  entry.length += title.n_words;
  if (self->kind == BM_CORPUS_DOCUMENTS)
    bm_fingerprint_sketch (fingerprint, document, self->text_units->str,
                           title.has_unspaced ? NULL : self->title_units->str);
  /* After the sketch, since copies of a text may differ in their other columns. */
  entry.length += cut (row.document.searched, self->text_units, self->compounds).n_words;
  row.text_units = self->text_units->str;
  row.title_units = self->title_units->str;
  row.compounds = self->compounds->str;
  entry.original = bm_duplicate_index_add (self->duplicates, fingerprint, document->moment.day);

  self->revision = bm_hash_number (self->revision ^ fingerprint->content,
                                   (guint64) entry.site << 32 | row.checksum);
  self->counts.n_added++;
  code_columns (self, &row.document);
  return (!self->failure && bm_store_add (self->store, &row, &entry, fingerprint))
         || check_database (self, error);
}

gboolean
bm_writer_restore (BmWriter *self, const BmDocument *document, GError **error)
{
  BmFingerprint fingerprint = { 0 };

  bm_fingerprint_identify (&fingerprint, document);
  return store (self, document, &fingerprint, error);
}

static gboolean
is_revision (BmWriter *self, const BmDocument *document, const BmFingerprint *fingerprint)
{
  BmDatabase *database;
  BmDocument earlier;
  sqlite3_stmt *rows;
  gboolean revision;
  guint number;

  if (self->kind != BM_CORPUS_DOCUMENTS
      || !bm_duplicate_index_find_namesake (self->duplicates, fingerprint, &number))
    return FALSE;
  database = bm_store_sync (self->store);
  rows = bm_document_table_select (database, number);
  revision = bm_document_table_next (database, rows, number, &earlier)
             && bm_document_is_revision (document, &earlier);
  sqlite3_reset (rows);
  return revision;
}

gboolean
bm_writer_add (BmWriter *self, const BmDocument *document, GError **error)
{
  BmFingerprint fingerprint = { 0 };

  if (!bm_job_check (self->job, error))
    return FALSE;
  /* Loading again would forget how often this file has offered each row of counts. */
  if (!bm_duplicate_index_covers (self->duplicates, document->moment.day))
    {
      bm_duplicate_index_load (self->duplicates, bm_store_sync (self->store), document->moment.day,
                               self->kind == BM_CORPUS_COUNTS);
      if (!check_database (self, error))
        return FALSE;
    }
  bm_fingerprint_identify (&fingerprint, document);
  if (!bm_duplicate_index_offer (self->duplicates, &fingerprint, self->kind == BM_CORPUS_COUNTS)
      && !bm_earlier_has (self->earlier, self->store, document))
    {
      if (!is_revision (self, document, &fingerprint))
        return store (self, document, &fingerprint, error);
      self->counts.n_revised++;
    }
  self->counts.n_already_there++;
  return TRUE;
}

void
bm_writer_get_counts (BmWriter *self, BmWriteCounts *counts)
{
  *counts = self->counts;
}

void
bm_writer_set_property (BmWriter *self, const char *key, const char *value)
{
  if (value)
    g_hash_table_insert (self->properties, g_strdup (key), g_utf8_make_valid (value, -1));
  else
    g_hash_table_remove (self->properties, key);
}

void
bm_writer_set_note (BmWriter *self, const char *key, const char *json)
{
  g_hash_table_insert (self->notes, g_strdup (key), g_strdup (json));
}

BmDatabase *
bm_writer_log (BmWriter *self, const BmImport *import)
{
  BmDatabase *database = bm_store_sync (self->store);

  for (; self->n_written_sites < bm_spill_get_length (self->sites); self->n_written_sites++)
    {
      BmSite site;

      bm_spill_get (self->sites, self->n_written_sites, &site);
      bm_sites_write (database, self->n_written_sites, &site);
    }

  bm_database_run (database, "INSERT INTO imports VALUES (?, ?, ?, ?, ?, ?, ?, ?)", "ulsuuuul",
                   import->number, import->time, import->source, import->n_added,
                   import->n_already_there, import->n_skipped, self->n_written_sites,
                   self->revision);
  self->last_import = import->number;
  return database;
}

gboolean
bm_writer_commit (
    BmWriter *self, const char *source, guint n_skipped, BmWriteCounts *counts, GError **error)
{
  g_autofree char *name = g_utf8_make_valid (source ? source : "", -1);
  const char *recipe = g_hash_table_lookup (self->properties, BM_PROPERTY_RECIPE);
  BmImport import = {
    .number = self->last_import + 1,
    .time = MAX (g_get_real_time () / G_USEC_PER_SEC, 0),
    .source = name,
    .n_added = self->counts.n_added,
    .n_already_there = self->counts.n_already_there,
    .n_skipped = n_skipped,
  };
  BmDatabase *database = self->change->database;
  GHashTableIter iter;
  gpointer key, value;

  if (!check_database (self, error))
    return FALSE;
  if (recipe)
    self->revision = bm_hash_text (self->revision, recipe);
  if (self->last_import == 0 || import.n_added > 0
      || self->n_written_sites < bm_spill_get_length (self->sites))
    bm_writer_log (self, &import);
  for (g_hash_table_iter_init (&iter, self->properties);
       g_hash_table_iter_next (&iter, &key, &value);)
    {
      bm_database_run (database, "DELETE FROM properties WHERE import = ? AND key = ?", "us",
                       self->last_import, key);
      bm_database_run (database, "INSERT INTO properties VALUES (?, ?, ?)", "uss",
                       self->last_import, key, value);
    }
  for (g_hash_table_iter_init (&iter, self->notes); g_hash_table_iter_next (&iter, &key, &value);)
    bm_notes_write (database, key, value);
  if (self->columns && self->counts.n_added > BM_COLUMN_BATCH)
    {
      g_autoptr (GPtrArray) columns = bm_column_coder_finish (self->columns);

      bm_column_cache_write (database, self->revision, columns);
    }
  bm_verify_renew_seal (database);

  if (counts)
    *counts = self->counts;
  return bm_change_commit (self->change, error);
}
