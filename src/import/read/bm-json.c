/* Streams the rows of JSON, JSON Lines and GeoJSON. */

#include "config.h"

#include "base/bm-error.h"
#include "import/read/bm-json-row.h"
#include "import/read/bm-json-shape.h"
#include "import/read/bm-limits.h"
#include "import/read/bm-reader.h"

#include <glib/gi18n-lib.h>

#define PROBE_SIZE BM_MB (4)
#define LOOKAHEAD 4096

typedef enum
{
  AT_TOP,     /* between the file's values */
  IN_ROWS,    /* between the members of the list or object of rows */
  IN_WRAPPER, /* between the members of an object around that list */
} State;

/* Where one column's next value is. */
typedef struct
{
  const char *key;
  gsize key_length;
  BmJsonScan scan;
  gboolean has_keys;
} Cursor;

typedef struct
{
  BmReader reader;
  BmJsonShape shape;
  BmJsonRow *row;
  State state;
  gboolean in_pages;
  guint depth; /* how many objects of the path are open */
  GArray *cursors;
} JsonReader;

static gboolean
fail (BmSource *text, const BmJsonScan *scan, GError **error)
{
  g_autofree char *near = g_utf8_make_valid (scan->at, (gssize) MIN (strcspn (scan->at, "\n"), 30));

  bm_source_consume (text, scan->at);
  if (scan->is_too_deep)
    g_set_error (error, BM_ERROR, BM_ERROR_LIMIT,
                 _ ("At line %u the JSON is nested deeper than the limit of %d levels."),
                 text->line, BM_MAX_NESTING);
  else if (*scan->at == '\0')
    g_set_error (error, BM_ERROR, BM_ERROR_INPUT,
                 _ ("The JSON is cut short at line %u. Download or copy the file again."),
                 text->line);
  else
    g_set_error (error, BM_ERROR, BM_ERROR_INPUT,
                 _ ("The JSON is broken at line %u, before “%s”. Mend it there."), text->line,
                 near);
  return FALSE;
}

/* Each step starts at the window's start, and changes the state only if it can be taken whole. */

static gboolean
step_at_top (JsonReader *self, BmJsonScan *scan)
{
  gboolean is_wrapped = self->shape.kind == BM_JSON_LIST && self->shape.path[0];

  if (*scan->at == ';' || (self->shape.has_pages && *scan->at == (self->in_pages ? ']' : '[')))
    {
      self->in_pages ^= *scan->at++ != ';';
      return TRUE;
    }
  if (*scan->at != (is_wrapped || self->shape.kind == BM_JSON_KEYED ? '{' : '['))
    return FALSE;
  scan->at++;
  self->depth = is_wrapped;
  self->state = is_wrapped ? IN_WRAPPER : IN_ROWS;
  return TRUE;
}

static gboolean
step_in_wrapper (JsonReader *self, BmJsonScan *scan)
{
  gboolean on_path, is_last = self->shape.path[self->depth] == NULL;
  g_autofree char *first_key = NULL;
  const char *key;
  gsize key_length;

  if (*scan->at == '}')
    {
      scan->at++;
      self->state = --self->depth > 0 ? IN_WRAPPER : AT_TOP;
      return TRUE;
    }
  if (!bm_json_read_key (scan, &key, &key_length))
    return FALSE;
  first_key = is_last && self->shape.first_key ? bm_json_dup_first_key (scan->at) : NULL;
  on_path = bm_json_key_is (key, key_length, self->shape.path[self->depth - 1])
            || (first_key && g_str_equal (first_key, self->shape.first_key));
  if (*scan->at != (is_last ? '[' : '{') || !on_path)
    return bm_json_skip_value (scan) && *scan->at != '\0';
  scan->at++;
  self->depth += !is_last;
  self->state = is_last ? IN_ROWS : IN_WRAPPER;
  return TRUE;
}

static gboolean
step_in_rows (JsonReader *self, BmJsonScan *scan, BmRecord *record)
{
  gboolean is_keyed = self->shape.kind == BM_JSON_KEYED;
  const char *key;
  gsize key_length;

  if (*scan->at != (is_keyed ? '}' : ']'))
    return (!is_keyed || bm_json_read_key (scan, &key, &key_length))
           && bm_json_row_read (self->row, scan, record);
  scan->at++;
  self->state = self->depth > 0 ? IN_WRAPPER : AT_TOP;
  return TRUE;
}

/* A broken row of JSON Lines costs only its line. */
static gboolean
give_up_line (BmSource *text, BmRecord *record, GError **error)
{
  const char *end = bm_source_require_line (text, error), *next;

  if (!end)
    return FALSE;
  /* If the value is spread over lines, the next row is at the next brace in the margin. */
  if (end - text->at == 1 && g_str_has_prefix (text->at, "{\n "))
    end = (next = strstr (end, "\n{")) ? next : text->end;
  bm_record_set_malformed (record, text->at, end - text->at);
  bm_source_consume (text, end);
  return TRUE;
}

static gboolean
json_next (BmReader *reader, BmRecord *record, GError **error)
{
  JsonReader *self = (JsonReader *) reader;
  BmSource *text = reader->text;
  gboolean is_lines = self->shape.kind == BM_JSON_LINES;

  while (bm_source_skip_space (text, error) && bm_source_require (text, LOOKAHEAD, error)
         && (*text->at || self->state != AT_TOP || self->in_pages))
    {
      BmJsonScan scan = { .at = bm_json_skip_remarks (text->at) };
      gboolean passed = scan.at < text->end || text->is_whole;

      bm_record_reset (record, text->line);
      if (*text->at == ',')
        scan.at++;
      else if (scan.at == text->at)
        passed = is_lines                 ? bm_json_row_read (self->row, &scan, record)
                 : self->state == IN_ROWS ? step_in_rows (self, &scan, record)
                 : self->state == AT_TOP  ? step_at_top (self, &scan)
                                          : step_in_wrapper (self, &scan);

      if (reader->columns.names->len >= BM_MAX_COLUMNS)
        return bm_reader_fail_columns (text->line, error);
      if (passed)
        {
          bm_source_consume (text, scan.at);
          if (record->fields->len > 0)
            return TRUE;
        }
      else if (scan.at < text->end || text->is_whole)
        return is_lines && !scan.is_too_deep ? give_up_line (text, record, error)
                                             : fail (text, &scan, error);
      else if (!bm_source_extend (text, error))
        return FALSE;
    }
  return FALSE;
}

static gboolean
add_cursor (BmJsonScan *scan, const char *key, gsize key_length, gpointer data)
{
  Cursor cursor = { key, key_length, { .at = scan->at + 1 }, *scan->at == '{' };

  if (*scan->at == '{' || *scan->at == '[')
    g_array_append_val (data, cursor);
  return bm_json_skip_value (scan);
}

/* Takes one value from each column, and reads them as an object. */
static gboolean
columns_next (BmReader *reader, BmRecord *record, GError **error)
{
  JsonReader *self = (JsonReader *) reader;
  g_autoptr (GString) object = g_string_new ("{");
  BmJsonScan scan = { 0 };

  for (guint i = 0; i < self->cursors->len; i++)
    {
      Cursor *cursor = &g_array_index (self->cursors, Cursor, i);
      const char *key, *value;
      gsize key_length;

      cursor->scan.at += bm_json_peek (&cursor->scan) == ',';
      if (strchr ("]}", bm_json_peek (&cursor->scan))
          || (cursor->has_keys && !bm_json_read_key (&cursor->scan, &key, &key_length)))
        continue;
      value = cursor->scan.at;
      bm_json_skip_value (&cursor->scan);
      g_string_append_printf (object, "\"%.*s\":%.*s,", (int) cursor->key_length, cursor->key,
                              (int) (cursor->scan.at - value), value);
    }
  scan.at = g_string_append_c (object, '}')->str;
  bm_record_reset (record, 0);
  return bm_json_row_read (self->row, &scan, record) && record->fields->len > 0;
}

/* A file of columns cannot be streamed, so it must fit where one row may. */
static gboolean
open_columns (JsonReader *self, GError **error)
{
  BmSource *text = self->reader.text;
  BmJsonScan scan = { 0 };

  if (!bm_source_require (text, BM_MB (BM_MAX_ROW_MB), error))
    return FALSE;
  if (!text->is_whole || (gsize) (text->end - text->at) > BM_MB (BM_MAX_ROW_MB))
    {
      g_set_error (
          error, BM_ERROR, BM_ERROR_LIMIT,
          _ ("JSON that is written column by column is limited to %d MB. Save it as a list of rows, or as CSV."),
          BM_MAX_ROW_MB);
      return FALSE;
    }
  scan.at = text->at;
  self->reader.next = columns_next;
  if (!bm_json_foreach (&scan, add_cursor, self->cursors))
    return fail (text, &scan, error);
  return self->cursors->len < BM_MAX_COLUMNS || bm_reader_fail_columns (text->line, error);
}

static void
json_clear (BmReader *reader)
{
  JsonReader *self = (JsonReader *) reader;

  bm_json_row_free (self->row);
  bm_json_shape_clear (&self->shape);
  g_array_unref (self->cursors);
}

BmReader *
bm_json_reader_new (BmSource *text, GError **error)
{
  JsonReader *self = bm_reader_alloc (sizeof *self, "JSON", text);
  g_autoptr (BmReader) reader = &self->reader;

  reader->next = json_next;
  reader->clear = json_clear;
  self->row = bm_json_row_new (&reader->columns);
  self->cursors = g_array_new (FALSE, FALSE, sizeof (Cursor));
  if (!bm_source_require (text, PROBE_SIZE, error))
    return NULL;
  bm_source_consume (text, bm_json_skip_remarks (text->at));
  bm_json_shape_find (&self->shape, text->at);
  for (guint i = 0; i < self->shape.column_names->len; i++)
    bm_columns_intern (&reader->columns, self->shape.column_names->pdata[i], BM_NO_COLUMN);
  if (self->shape.kind == BM_JSON_LINES)
    reader->format = "JSON Lines";
  else if (self->shape.kind == BM_JSON_LIST && g_strcmp0 (self->shape.path[0], "features") == 0)
    reader->format = "GeoJSON";
  return self->shape.kind != BM_JSON_COLUMNS || open_columns (self, error)
             ? g_steal_pointer (&reader)
             : NULL;
}
