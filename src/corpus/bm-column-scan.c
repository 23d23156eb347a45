/* Reads the documents' fields into dictionary-coded columns, and caches them. */

#include "config.h"

#include "corpus/bm-column-scan-private.h"

#include "base/bm-json-scan.h"
#include "base/bm-parallel.h"
#include "corpus/bm-columns.h"
#include "corpus/bm-corpus-private.h"
#include "corpus/bm-document-table-private.h"
#include "corpus/bm-language-pool-private.h"
#include "corpus/bm-notes.h"
#include "corpus/bm-site-text-private.h"

#include <glib/gi18n-lib.h>

/* Columns past these bounds hold free text or ids. They are read only when asked for by name. */
#define MAX_VALUES 20000
#define MAX_VALUE_BYTES 200
#define MAX_KEPT_COLUMNS 100
/* Files whose keys are data would otherwise have a column for each row. */
#define MAX_COLUMNS 2000
/* The documents whose languages are decided together. */
#define BATCH 16384
/* A thread reads a slice of rows under one lock, so that a writer never waits long. While the
 * slices of one round are read, those of the last are coded. */
#define SLICE_ROWS 256
#define N_SLICES 16

#define CACHE_SLOT "columns"
#define CACHE_KEY "2"
/* The revision; then each column's name, values and codes, which are as narrow as they can be. */
#define CACHE_TYPE "(sa(sasay))"
/* The cache is written again once this share of the documents is missing from it. */
#define STALE_SHARE 0.05

/* A file's field of one of these names gives way. The homes are no column for users. */
static const char *const own_names[BM_N_OWN_COLUMNS] = { BM_COLUMN_OUTLET, BM_COLUMN_LANGUAGE, "" };

/* What the columns need of a document. */
typedef struct
{
  const char *extra, *outlet, *home;
  BmLanguageVotes votes;
} Row;

typedef struct
{
  GArray *rows;
  GStringChunk *strings;
  GError *error;
} Slice;

typedef struct
{
  BmCorpus *whole;
  BmJob *job;
  GPtrArray *columns;
  GHashTable *by_name;
  gboolean only_those; /* no columns are added, and none is dropped */
  GString *key, *value;
  BmLanguagePool *pool; /* NULL when one column of the files is read */
  Slice *reading, *coding;
  guint unread, document, undecided; /* the first to be read, to be coded, and without a language */
} Scan;

BmCodedColumn *
bm_coded_column_new (const char *name)
{
  BmCodedColumn *self = g_new0 (BmCodedColumn, 1);

  self->name = g_strdup (name);
  self->values = g_ptr_array_new_with_free_func (g_free);
  self->codes = g_array_new (FALSE, TRUE, sizeof (guint32));
  g_ptr_array_add (self->values, g_strdup (""));
  return self;
}

static void
drop_codes (BmCodedColumn *self)
{
  g_clear_pointer (&self->index, g_hash_table_unref);
  g_clear_pointer (&self->codes, g_array_unref);
  g_ptr_array_set_size (self->values, 0);
}

void
bm_coded_column_free (BmCodedColumn *self)
{
  drop_codes (self);
  g_ptr_array_unref (self->values);
  g_free (self->name);
  g_free (self);
}

void
bm_coded_column_set (BmCodedColumn *self, guint document, const char *value)
{
  gpointer found;
  guint32 code = self->values->len;

  if (!self->index)
    {
      self->index = g_hash_table_new (g_str_hash, g_str_equal);
      for (guint i = 0; i < self->values->len; i++)
        g_hash_table_insert (self->index, self->values->pdata[i], GUINT_TO_POINTER (i));
    }
  if (g_hash_table_lookup_extended (self->index, value, NULL, &found))
    code = GPOINTER_TO_UINT (found);
  else
    {
      g_ptr_array_add (self->values, g_utf8_make_valid (value, -1));
      g_hash_table_insert (self->index, self->values->pdata[code], GUINT_TO_POINTER (code));
    }
  if (self->codes->len != document)
    g_array_set_size (self->codes, document);
  g_array_append_val (self->codes, code);
}

static BmCodedColumn *
find_column (Scan *self, const char *name)
{
  BmCodedColumn *column = g_hash_table_lookup (self->by_name, name);

  if (column || self->only_those || self->columns->len >= MAX_COLUMNS
      || !g_utf8_validate (name, -1, NULL))
    return column;
  column = bm_coded_column_new (name);
  if (self->columns->len >= MAX_KEPT_COLUMNS)
    drop_codes (column);
  g_ptr_array_add (self->columns, column);
  g_hash_table_insert (self->by_name, column->name, column);
  return column;
}

static BmCodedColumn *
get_own (Scan *self, BmOwnColumn which)
{
  return self->columns->pdata[which];
}

static gboolean
is_own (Scan *self, const BmCodedColumn *column)
{
  return column == get_own (self, BM_OWN_OUTLET) || column == get_own (self, BM_OWN_LANGUAGE)
         || column == get_own (self, BM_OWN_HOME);
}

static guint
get_outlet (Scan *self, guint document)
{
  return g_array_index (get_own (self, BM_OWN_OUTLET)->codes, guint32, document);
}

static gboolean
read_field (BmJsonScan *scan, const char *key, gsize key_length, gpointer data)
{
  Scan *self = data;
  BmCodedColumn *column = NULL;
  char first = bm_json_peek (scan);
  const char *start = scan->at;

  if (key && bm_json_read_string (&(BmJsonScan){ .at = key - 1 }, g_string_truncate (self->key, 0)))
    column = find_column (self, self->key->str);
  if (!column || !column->codes || (self->pool && is_own (self, column))
      || column->codes->len > self->document || first == 'n')
    return bm_json_skip_value (scan);

  g_string_truncate (self->value, 0);
  if (first == '"' ? !bm_json_read_string (scan, self->value) : !bm_json_skip_value (scan))
    return FALSE;
  if (first != '"')
    g_string_append_len (self->value, start, scan->at - start);
  if (!self->only_those && (self->value->len > MAX_VALUE_BYTES || column->values->len > MAX_VALUES))
    drop_codes (column);
  else
    bm_coded_column_set (column, self->document, self->value->str);
  return TRUE;
}

static void
decide_languages (Scan *self)
{
  for (guint d = self->undecided; d < self->document; d++)
    bm_coded_column_set (get_own (self, BM_OWN_LANGUAGE), d,
                         bm_language_pool_decide (self->pool, d - self->undecided));
  bm_language_pool_end_batch (self->pool);
  self->undecided = self->document;
}

static void
code_row (Scan *self, const Row *row)
{
  if (self->pool)
    {
      bm_coded_column_set (get_own (self, BM_OWN_OUTLET), self->document, row->outlet);
      bm_coded_column_set (get_own (self, BM_OWN_HOME), self->document, row->home);
      bm_language_pool_add (self->pool, get_outlet (self, self->document), &row->votes);
    }
  if (*row->extra)
    bm_json_foreach (&(BmJsonScan){ .at = row->extra }, read_field, self);
  self->document++;
  if (self->pool
      && self->document == MIN (self->undecided + BATCH, self->whole->catalog.n_documents))
    decide_languages (self);
}

static void
code_slices (Scan *self)
{
  for (Slice *slice = self->coding; slice < self->coding + N_SLICES; slice++)
    {
      for (guint i = 0; i < slice->rows->len; i++)
        code_row (self, &g_array_index (slice->rows, Row, i));
      g_array_set_size (slice->rows, 0);
      g_string_chunk_clear (slice->strings);
    }
}

static void
add_row (const Scan *self, Slice *slice, const BmDocument *document)
{
  Row row = { .extra = g_string_chunk_insert (slice->strings, document->extra) };

  if (self->pool)
    {
      g_autofree char *outlet = bm_document_dup_outlet (document);
      g_autofree char *home = bm_site_to_text (&document->home);

      row.outlet = g_string_chunk_insert (slice->strings, outlet);
      row.home = g_string_chunk_insert (slice->strings, home);
      bm_language_pool_poll (document, &row.votes);
    }
  g_array_append_val (slice->rows, row);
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
    add_row (self, slice, &document);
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

  for (; self->document < n; self->unread += N_SLICES * SLICE_ROWS)
    {
      Slice *read = self->reading;

      bm_job_report (self->job, _ ("Reading the columns"), (double) self->document / n);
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

/* New documents are judged with the latest of the earlier ones. */
static void
recall_languages (Scan *self)
{
  const BmCodedColumn *languages = get_own (self, BM_OWN_LANGUAGE);

  for (guint d = self->document - MIN (self->document, BATCH); d < self->document; d++)
    bm_language_pool_learn (self->pool, get_outlet (self, d),
                            languages->values->pdata[g_array_index (languages->codes, guint32, d)]);
}

static gboolean
scan_from (BmCorpus *whole,
           GPtrArray *columns,
           guint first,
           gboolean only_those,
           BmJob *job,
           GError **error)
{
  guint n = whole->catalog.n_documents;
  g_autoptr (GHashTable) by_name = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GString) key = g_string_new (NULL);
  g_autoptr (GString) value = g_string_new (NULL);
  g_autoptr (BmLanguagePool) pool = only_those ? NULL : bm_language_pool_new ();
  Slice slices[2 * N_SLICES];
  Scan self = { whole, job,    columns,           by_name, only_those, key,  value,
                pool,  slices, slices + N_SLICES, first,   first,      first };
  gboolean done;

  for (guint i = 0; i < columns->len; i++)
    g_hash_table_insert (by_name, ((BmCodedColumn *) columns->pdata[i])->name, columns->pdata[i]);
  if (pool && first < n)
    recall_languages (&self);
  for (guint i = 0; i < G_N_ELEMENTS (slices); i++)
    slices[i] =
        (Slice){ g_array_new (FALSE, FALSE, sizeof (Row)), g_string_chunk_new (1 << 14), NULL };
  done = run_rounds (&self, error);
  for (guint i = 0; i < G_N_ELEMENTS (slices); i++)
    {
      g_array_unref (slices[i].rows);
      g_string_chunk_free (slices[i].strings);
      g_clear_error (&slices[i].error);
    }
  for (guint i = 0; i < columns->len; i++)
    {
      BmCodedColumn *column = columns->pdata[i];

      g_clear_pointer (&column->index, g_hash_table_unref);
      if (column->codes)
        g_array_set_size (column->codes, n);
    }
  return done;
}

static guint
get_code_width (guint n_values)
{
  return n_values <= 1 << 8 ? 1 : n_values <= 1 << 16 ? 2 : 4;
}

static GVariant *
pack_column (const BmCodedColumn *column)
{
  guint width = get_code_width (column->values->len);
  gsize n = column->codes ? column->codes->len : 0;
  g_autofree guint8 *bytes = g_malloc (n * width + 1);

  for (gsize d = 0; d < n; d++)
    for (guint i = 0; i < width; i++)
      bytes[d * width + i] = g_array_index (column->codes, guint32, d) >> 8 * i;
  return g_variant_new (
      "(s@as@ay)", column->name,
      g_variant_new_strv ((const char *const *) column->values->pdata, column->values->len),
      g_variant_new_fixed_array (G_VARIANT_TYPE_BYTE, bytes, n * width, 1));
}

static void
save (BmCorpus *whole, GPtrArray *columns)
{
  GVariantBuilder list = G_VARIANT_BUILDER_INIT (G_VARIANT_TYPE ("a(sasay)"));
  g_autoptr (GVariant) stored = NULL;
  g_autoptr (GBytes) bytes = NULL;

  for (guint i = 0; i < columns->len; i++)
    g_variant_builder_add_value (&list, pack_column (columns->pdata[i]));
  stored = g_variant_ref_sink (g_variant_new (CACHE_TYPE, whole->revision_text, &list));
  bytes = g_variant_get_data_as_bytes (stored);
  bm_cache_save (whole, CACHE_SLOT, CACHE_KEY, bytes);
}

static gboolean
unpack_column (BmCodedColumn *column, const char **values, GVariant *packed, guint n)
{
  gsize size;
  const guint8 *bytes = g_variant_get_fixed_array (packed, &size, 1);
  guint width;

  if (!values[0])
    {
      drop_codes (column);
      return TRUE;
    }
  for (guint i = 1; values[i]; i++)
    g_ptr_array_add (column->values, g_strdup (values[i]));
  width = get_code_width (column->values->len);
  if (size != (gsize) n * width)
    return FALSE;
  g_array_set_size (column->codes, n);
  for (gsize d = 0; d < n; d++)
    {
      guint32 *code = &g_array_index (column->codes, guint32, d);

      for (guint i = 0; i < width; i++)
        *code |= (guint32) bytes[d * width + i] << 8 * i;
      if (*code >= column->values->len)
        return FALSE;
    }
  return TRUE;
}

/* Returns the number of documents that the cache covers. */
static guint
load (BmCorpus *whole, GPtrArray *columns)
{
  g_autoptr (GBytes) bytes = bm_cache_load (whole, CACHE_SLOT, CACHE_KEY);
  g_autoptr (GVariant) stored = NULL;
  g_autoptr (GVariant) list = NULL;
  const char *revision;
  gboolean fits;
  guint n;

  if (!bytes)
    return 0;
  stored =
      g_variant_ref_sink (g_variant_new_from_bytes (G_VARIANT_TYPE (CACHE_TYPE), bytes, FALSE));
  g_variant_get (stored, "(&s@a(sasay))", &revision, &list);
  fits = bm_corpus_extends (whole, revision, &n) && g_variant_n_children (list) <= MAX_COLUMNS;
  for (gsize i = 0; fits && i < g_variant_n_children (list); i++)
    {
      g_autofree const char **values = NULL;
      g_autoptr (GVariant) packed = NULL;
      const char *name;

      g_variant_get_child (list, i, "(&s^a&s@ay)", &name, &values, &packed);
      g_ptr_array_add (columns, bm_coded_column_new (name));
      fits = unpack_column (columns->pdata[i], values, packed, n);
    }
  for (guint i = 0; i < BM_N_OWN_COLUMNS; i++)
    fits = fits && i < columns->len && ((BmCodedColumn *) columns->pdata[i])->codes;
  if (!fits)
    g_ptr_array_set_size (columns, 0);
  return fits ? n : 0;
}

static gpointer
scan_all (BmCorpus *whole, const char *key, BmJob *job, GError **error)
{
  g_autoptr (GPtrArray) columns =
      g_ptr_array_new_with_free_func ((GDestroyNotify) bm_coded_column_free);
  guint n = whole->catalog.n_documents;
  /* A small corpus is read as quickly as its cache. */
  guint n_cached = n > BATCH ? load (whole, columns) : 0;

  for (guint i = columns->len; i < BM_N_OWN_COLUMNS; i++)
    g_ptr_array_add (columns, bm_coded_column_new (own_names[i]));
  g_debug ("Columns: %u of %u documents are cached", n_cached, n);
  if (!scan_from (whole, columns, n_cached, FALSE, job, error))
    return NULL;
  if (n > BATCH && n - n_cached > STALE_SHARE * n)
    save (whole, columns);
  return g_steal_pointer (&columns);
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
  g_autoptr (GPtrArray) columns =
      g_ptr_array_new_with_free_func ((GDestroyNotify) bm_coded_column_free);

  g_ptr_array_add (columns, bm_coded_column_new (name));
  return scan_from (whole, columns, 0, TRUE, job, error) ? g_ptr_array_steal_index (columns, 0)
                                                         : NULL;
}
