/* Codes the fields of documents as columns, each by its distinct values. */

#include "corpus/bm-column-coder-private.h"

#include "base/bm-json-scan.h"
#include "corpus/bm-columns.h"
#include "corpus/bm-language-pool-private.h"
#include "corpus/bm-site-text-private.h"

/* Columns past these bounds hold free text or ids. They are read only when asked for by name. */
#define MAX_VALUES 20000
#define MAX_VALUE_BYTES 200
#define MAX_KEPT_COLUMNS 100

/* A file's field of one of these names gives way. The homes are no column for users. */
static const char *const own_names[BM_N_OWN_COLUMNS] = { BM_COLUMN_OUTLET, BM_COLUMN_LANGUAGE, "" };

struct _BmColumnCoder
{
  GPtrArray *columns;
  GHashTable *by_name;
  BmLanguagePool *pool; /* NULL for one column of the files, which is then never dropped */
  GString *key, *value;
  guint document, undecided; /* the first to be coded, and the first without a language */
};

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

void
bm_coded_column_drop_codes (BmCodedColumn *self)
{
  g_clear_pointer (&self->index, g_hash_table_unref);
  g_clear_pointer (&self->codes, g_array_unref);
  g_ptr_array_set_size (self->values, 0);
}

void
bm_coded_column_free (BmCodedColumn *self)
{
  bm_coded_column_drop_codes (self);
  g_ptr_array_unref (self->values);
  g_free (self->name);
  g_free (self);
}

GPtrArray *
bm_coded_column_array_new (void)
{
  return g_ptr_array_new_with_free_func ((GDestroyNotify) bm_coded_column_free);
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
find_column (BmColumnCoder *self, const char *name)
{
  BmCodedColumn *column = g_hash_table_lookup (self->by_name, name);

  if (column || !self->pool || self->columns->len >= BM_MAX_COLUMNS
      || !g_utf8_validate (name, -1, NULL))
    return column;
  column = bm_coded_column_new (name);
  if (self->columns->len >= MAX_KEPT_COLUMNS)
    bm_coded_column_drop_codes (column);
  g_ptr_array_add (self->columns, column);
  g_hash_table_insert (self->by_name, column->name, column);
  return column;
}

static BmCodedColumn *
get_own (BmColumnCoder *self, BmOwnColumn which)
{
  return self->columns->pdata[which];
}

static gboolean
is_own (BmColumnCoder *self, const BmCodedColumn *column)
{
  return column == get_own (self, BM_OWN_OUTLET) || column == get_own (self, BM_OWN_LANGUAGE)
         || column == get_own (self, BM_OWN_HOME);
}

static guint
get_outlet (BmColumnCoder *self, guint document)
{
  return g_array_index (get_own (self, BM_OWN_OUTLET)->codes, guint32, document);
}

static gboolean
read_field (BmJsonScan *scan, const char *key, gsize key_length, gpointer data)
{
  BmColumnCoder *self = data;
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
  if (self->pool && (self->value->len > MAX_VALUE_BYTES || column->values->len > MAX_VALUES))
    bm_coded_column_drop_codes (column);
  else
    bm_coded_column_set (column, self->document, self->value->str);
  return TRUE;
}

static void
decide_languages (BmColumnCoder *self)
{
  for (guint d = self->undecided; d < self->document; d++)
    bm_coded_column_set (get_own (self, BM_OWN_LANGUAGE), d,
                         bm_language_pool_decide (self->pool, d - self->undecided));
  bm_language_pool_end_batch (self->pool);
  self->undecided = self->document;
}

/* New documents are judged with the latest of the earlier ones. */
static void
recall_languages (BmColumnCoder *self)
{
  const BmCodedColumn *languages = get_own (self, BM_OWN_LANGUAGE);

  for (guint d = self->document - MIN (self->document, BM_COLUMN_BATCH); d < self->document; d++)
    bm_language_pool_learn (self->pool, get_outlet (self, d),
                            languages->values->pdata[g_array_index (languages->codes, guint32, d)]);
}

static BmColumnCoder *
coder_new (GPtrArray *columns, guint first, BmLanguagePool *pool)
{
  BmColumnCoder *self = g_new (BmColumnCoder, 1);

  *self = (BmColumnCoder){ columns,
                           g_hash_table_new (g_str_hash, g_str_equal),
                           pool,
                           g_string_new (NULL),
                           g_string_new (NULL),
                           first,
                           first };
  for (guint i = 0; i < columns->len; i++)
    g_hash_table_insert (self->by_name, ((BmCodedColumn *) columns->pdata[i])->name,
                         columns->pdata[i]);
  return self;
}

BmColumnCoder *
bm_column_coder_new (GPtrArray *earlier, guint first)
{
  GPtrArray *columns = earlier ? g_ptr_array_ref (earlier) : bm_coded_column_array_new ();
  BmColumnCoder *self;

  for (guint i = columns->len; i < BM_N_OWN_COLUMNS; i++)
    g_ptr_array_add (columns, bm_coded_column_new (own_names[i]));
  self = coder_new (columns, first, bm_language_pool_new ());
  recall_languages (self);
  return self;
}

BmColumnCoder *
bm_column_coder_new_for_one (const char *name)
{
  GPtrArray *columns = bm_coded_column_array_new ();

  g_ptr_array_add (columns, bm_coded_column_new (name));
  return coder_new (columns, 0, NULL);
}

void
bm_column_coder_free (BmColumnCoder *self)
{
  g_ptr_array_unref (self->columns);
  g_hash_table_unref (self->by_name);
  g_clear_pointer (&self->pool, bm_language_pool_free);
  g_string_free (self->key, TRUE);
  g_string_free (self->value, TRUE);
  g_free (self);
}

void
bm_column_coder_read (const BmColumnCoder *self, const BmDocument *document, BmColumnRow *row)
{
  row->extra = g_strdup (document->extra);
  row->outlet = self->pool ? bm_document_dup_outlet (document) : NULL;
  row->home = self->pool ? bm_site_to_text (&document->home) : NULL;
  if (self->pool)
    bm_language_pool_poll (document, &row->votes);
}

void
bm_column_row_clear (BmColumnRow *self)
{
  g_free (self->extra);
  g_free (self->outlet);
  g_free (self->home);
}

void
bm_column_coder_add (BmColumnCoder *self, const BmColumnRow *row)
{
  if (self->pool)
    {
      bm_coded_column_set (get_own (self, BM_OWN_OUTLET), self->document, row->outlet);
      bm_coded_column_set (get_own (self, BM_OWN_HOME), self->document, row->home);
      bm_language_pool_add (self->pool, get_outlet (self, self->document), &row->votes);
    }
  if (*row->extra)
    bm_json_foreach (&(BmJsonScan){ .at = row->extra }, read_field, self);
  if (++self->document - self->undecided == BM_COLUMN_BATCH && self->pool)
    decide_languages (self);
}

gsize
bm_column_coder_get_size (const BmColumnCoder *self)
{
  return (gsize) self->document * MIN (self->columns->len, MAX_KEPT_COLUMNS) * sizeof (guint32);
}

GPtrArray *
bm_column_coder_finish (BmColumnCoder *self)
{
  if (self->pool)
    decide_languages (self);
  for (guint i = 0; i < self->columns->len; i++)
    {
      BmCodedColumn *column = self->columns->pdata[i];

      g_clear_pointer (&column->index, g_hash_table_unref);
      if (column->codes)
        g_array_set_size (column->codes, self->document);
    }
  return g_ptr_array_ref (self->columns);
}
