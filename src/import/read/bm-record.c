/* A row of any format, and the columns that its fields belong to. */

#include "import/read/bm-record.h"

#include "import/read/bm-limits.h"

#include <string.h>

void
bm_columns_init (BmColumns *self)
{
  self->names = g_ptr_array_new_with_free_func (g_free);
  self->parents = g_array_new (FALSE, FALSE, sizeof (guint));
  self->by_name = g_hash_table_new (g_str_hash, g_str_equal);
}

void
bm_columns_clear (BmColumns *self)
{
  g_clear_pointer (&self->by_name, g_hash_table_unref);
  g_clear_pointer (&self->parents, g_array_unref);
  g_clear_pointer (&self->names, g_ptr_array_unref);
}

guint
bm_columns_find (const BmColumns *self, const char *name)
{
  return GPOINTER_TO_UINT (g_hash_table_lookup (self->by_name, name)) - 1;
}

guint
bm_columns_intern (BmColumns *self, const char *name, guint parent)
{
  guint column = bm_columns_find (self, name);
  char *copy;

  /* Nested names leave room for the row's own. */
  if (column != BM_NO_COLUMN
      || self->names->len >= (parent == BM_NO_COLUMN ? BM_MAX_COLUMNS : BM_MAX_COLUMNS / 16))
    return column;
  copy = g_strdup (name);
  g_ptr_array_add (self->names, copy);
  g_array_append_val (self->parents, parent);
  g_hash_table_insert (self->by_name, copy, GUINT_TO_POINTER (self->names->len));
  return self->names->len - 1;
}

BmRecord *
bm_record_new (void)
{
  BmRecord *self = g_new0 (BmRecord, 1);

  self->fields = g_array_new (FALSE, FALSE, sizeof (BmField));
  self->values = g_string_new (NULL);
  return self;
}

void
bm_record_free (BmRecord *self)
{
  g_array_unref (self->fields);
  g_string_free (self->values, TRUE);
  g_free (self);
}

void
bm_record_reset (BmRecord *self, guint line)
{
  g_array_set_size (self->fields, 0);
  g_string_truncate (self->values, 0);
  self->line = line;
  self->is_malformed = FALSE;
}

void
bm_record_set_malformed (BmRecord *self, const char *row, gsize length)
{
  bm_record_reset (self, self->line);
  bm_record_add (self, BM_NO_COLUMN, row, (gssize) length);
  self->is_malformed = TRUE;
}

void
bm_record_end_field (BmRecord *self, guint column, gsize offset, gboolean is_json)
{
  BmField field = { column, offset, self->values->len - offset, is_json };

  g_string_append_c (self->values, '\0');
  g_array_append_val (self->fields, field);
}

void
bm_record_add (BmRecord *self, guint column, const char *value, gssize length)
{
  gsize offset = self->values->len;

  g_string_append_len (self->values, value, length);
  bm_record_end_field (self, column, offset, FALSE);
}

const char *
bm_record_get (const BmRecord *self, guint column)
{
  guint n = self->fields->len, i = column;

  if (column == BM_NO_COLUMN)
    return "";
  /* In a table, and in most JSON, a column's field is at its own index. */
  if (i >= n || bm_record_field (self, i)->column != column)
    for (i = 0; i < n && bm_record_field (self, i)->column != column;)
      i++;
  if (i == n || (bm_record_field (self, i)->is_json && *bm_record_value (self, i) == 'n'))
    return "";
  return bm_record_value (self, i);
}

void
bm_record_end_trimmed (BmRecord *self, guint column, gsize offset)
{
  const char *value = self->values->str + offset;
  gsize length = self->values->len - offset;
  const char *start = bm_trim (value, &length);

  g_string_truncate (self->values, start - self->values->str + length);
  bm_record_end_field (self, column, start - self->values->str, FALSE);
}

static gboolean
is_padding (const char *p)
{
  gunichar c = g_utf8_get_char (p);

  return c < 0x80 ? g_ascii_isspace (c) : g_unichar_isspace (c) || c == 0x200b;
}

const char *
bm_trim (const char *text, gsize *length)
{
  const char *end = text + *length;

  while (text < end && is_padding (text))
    text = g_utf8_next_char (text);
  while (end > text && is_padding (g_utf8_prev_char (end)))
    end = g_utf8_prev_char (end);
  *length = end - text;
  return text;
}

void
bm_columns_rename (BmColumns *self, guint column, const char *name)
{
  if (bm_columns_find (self, name) != BM_NO_COLUMN)
    return;
  g_hash_table_remove (self->by_name, self->names->pdata[column]);
  g_free (self->names->pdata[column]);
  self->names->pdata[column] = g_strdup (name);
  g_hash_table_insert (self->by_name, self->names->pdata[column], GUINT_TO_POINTER (column + 1));
}

void
bm_record_add_position (BmRecord *self,
                        BmColumns *columns,
                        const char *lat_name,
                        const char *lon_name,
                        BmLatLon position)
{
  char number[G_ASCII_DTOSTR_BUF_SIZE];

  bm_record_add (self, bm_columns_intern (columns, lat_name, BM_NO_COLUMN),
                 g_ascii_formatd (number, sizeof number, "%.15g", position.lat), -1);
  bm_record_add (self, bm_columns_intern (columns, lon_name, BM_NO_COLUMN),
                 g_ascii_formatd (number, sizeof number, "%.15g", position.lon), -1);
}

guint
bm_columns_match (const BmColumns *self, const char *name)
{
  guint column = bm_columns_find (self, name);

  for (guint i = 0; column == BM_NO_COLUMN && i < self->names->len; i++)
    if (g_ascii_strcasecmp (self->names->pdata[i], name) == 0)
      column = i;
  return column;
}

gboolean
bm_is_blank (const char *value)
{
  static const char *const words[] = { "",     "null", "none", "nan", "nat", "n/a",
                                       "#n/a", "\\n",  "-",    "–",   "?",   "unknown" };

  for (guint i = 0; i < G_N_ELEMENTS (words); i++)
    if (g_ascii_tolower (*value) == *words[i] && g_ascii_strcasecmp (value, words[i]) == 0)
      return TRUE;
  return FALSE;
}
