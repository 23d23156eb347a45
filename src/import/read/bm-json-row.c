/* Flattens one JSON value or GeoJSON feature into a record. */

#include "import/read/bm-json-row.h"

#include "import/values/bm-coordinates.h"
#include "import/values/bm-headings.h"

#define MAX_FLATTENED_DEPTH 4

struct _BmJsonRow
{
  BmColumns *columns;
  GString *name;
  guint next_column; /* rows mostly repeat their order of keys */
  guint n_cells;
  gboolean has_rows;
  BmRecord *record;
  guint parent;
  gboolean may_be_feature;
  BmMiddle middle;
};

BmJsonRow *
bm_json_row_new (BmColumns *columns)
{
  BmJsonRow *self = g_new0 (BmJsonRow, 1);

  self->columns = columns;
  self->name = g_string_new (NULL);
  return self;
}

void
bm_json_row_free (BmJsonRow *self)
{
  g_string_free (self->name, TRUE);
  g_free (self);
}

static guint
find_column (BmJsonRow *self, const char *key, gsize key_length)
{
  const GPtrArray *names = self->columns->names;
  BmJsonScan scan = { .at = key - 1 };

  if (self->parent == BM_NO_COLUMN && self->next_column < names->len
      && bm_json_key_is (key, key_length, names->pdata[self->next_column]))
    return self->next_column;
  g_string_truncate (self->name, 0);
  if (self->parent != BM_NO_COLUMN)
    g_string_append_c (g_string_append (self->name, names->pdata[self->parent]), '.');
  bm_json_read_string (&scan, self->name);
  return bm_columns_intern (self->columns, self->name->str, self->parent);
}

/* Takes every list that begins with two numbers as a position, at any depth. */
static gboolean
read_positions (BmJsonScan *scan, const char *key, gsize key_length, gpointer data)
{
  BmJsonRow *self = data;
  BmJsonScan inside = { .at = scan->at + 1 };
  BmLatLon position;
  char *end;

  if ((*scan->at != '[' && *scan->at != '{') || bm_json_key_is (key, key_length, "bbox"))
    return bm_json_skip_value (scan);
  if (*scan->at == '[' && bm_json_peek (&inside))
    {
      position.lon = g_ascii_strtod (inside.at + (*inside.at == '"'), &end);
      if (end > inside.at + (*inside.at == '"'))
        {
          const char *second = end + strspn (end, "\", \t\n");

          position.lat = g_ascii_strtod (second, &end);
          if (end > second)
            bm_middle_add (&self->middle, position);
          return bm_json_skip_value (scan);
        }
    }
  return bm_json_foreach (scan, read_positions, self);
}

static gboolean read_member (BmJsonScan *scan, const char *key, gsize key_length, gpointer data);

/* Whether the value is an object, or a list of places whose first is one. @scan is then at it. */
static gboolean
enter_object (const BmJsonRow *self, guint column, BmJsonScan *scan)
{
  BmRole role;

  if (*scan->at != '[')
    return *scan->at == '{';
  scan->at++;
  if (bm_json_peek (scan) != '{')
    return FALSE;
  role = bm_heading_get_role (self->columns->names->pdata[column]);
  return role >= BM_ROLE_PLACE && role <= BM_ROLE_POINT;
}

static gboolean
read_value (BmJsonRow *self, BmJsonScan *scan, guint column)
{
  GString *values = self->record->values;
  const char *start = scan->at;
  gsize offset = values->len;
  guint parent = self->parent;
  BmJsonScan members = *scan;
  gboolean passed;

  self->next_column = column + 1;
  if (column == BM_NO_COLUMN)
    return bm_json_skip_value (scan);
  if (*start == '"')
    {
      if ((passed = bm_json_read_string (scan, values)))
        bm_record_end_field (self->record, column, offset, FALSE);
      return passed;
    }
  scan->is_loose = FALSE;
  if (scan->depth < MAX_FLATTENED_DEPTH && enter_object (self, column, &members))
    {
      self->parent = column;
      bm_json_foreach (&members, read_member, self);
      self->parent = parent;
    }
  if (!bm_json_skip_value (scan))
    return FALSE;
  offset = values->len;
  g_string_append_len (values, *start == 'N' ? "null" : start,
                       *start == 'N' ? 4 : scan->at - start);
  bm_record_end_field (self->record, column, offset, !scan->is_loose || *start == 'N');
  return TRUE;
}

static gboolean
read_member (BmJsonScan *scan, const char *key, gsize key_length, gpointer data)
{
  BmJsonRow *self = data;

  return read_value (self, scan, find_column (self, key, key_length));
}

static gboolean
read_feature_member (BmJsonScan *scan, const char *key, gsize key_length, gpointer data)
{
  if (bm_json_key_is (key, key_length, "properties") && *scan->at == '{')
    return bm_json_foreach (scan, read_member, data);
  if (bm_json_key_is (key, key_length, "geometry"))
    return read_positions (scan, key, key_length, data);
  if (bm_json_key_is (key, key_length, "type") || bm_json_key_is (key, key_length, "bbox")
      || bm_json_key_is (key, key_length, "properties"))
    return bm_json_skip_value (scan);
  return read_member (scan, key, key_length, data);
}

/* Stops at the first sign that the row may be a feature. */
static gboolean
read_plain_member (BmJsonScan *scan, const char *key, gsize key_length, gpointer data)
{
  BmJsonRow *self = data;

  self->may_be_feature =
      bm_json_key_is (key, key_length, "properties") || bm_json_key_is (key, key_length, "geometry")
      || (bm_json_key_is (key, key_length, "type") && g_str_has_prefix (scan->at, "\"Feature\""));
  return !self->may_be_feature && read_member (scan, key, key_length, data);
}

/* Any two of these make a feature. */
static gboolean
count_feature_signs (BmJsonScan *scan, const char *key, gsize key_length, gpointer data)
{
  *(guint *) data +=
      (bm_json_key_is (key, key_length, "properties") && *scan->at == '{')
      || bm_json_key_is (key, key_length, "geometry")
      || (bm_json_key_is (key, key_length, "type") && g_str_has_prefix (scan->at, "\"Feature\""));
  return bm_json_skip_value (scan);
}

static gboolean
read_object (BmJsonRow *self, BmJsonScan *scan)
{
  BmJsonScan start = *scan, ahead = *scan;
  guint n_signs = 0;
  BmLatLon middle;

  self->may_be_feature = FALSE;
  if (bm_json_foreach (scan, read_plain_member, self))
    return TRUE;
  if (!self->may_be_feature)
    return FALSE;
  if (!bm_json_foreach (&ahead, count_feature_signs, &n_signs))
    {
      *scan = ahead;
      return FALSE;
    }
  bm_record_reset (self->record, self->record->line);
  *scan = start;
  self->middle = (BmMiddle){ 0 };
  if (!bm_json_foreach (scan, n_signs >= 2 ? read_feature_member : read_member, self))
    return FALSE;
  if (bm_middle_get (&self->middle, &middle))
    bm_record_add_position (self->record, self->columns, "geometry lat", "geometry lon", middle);
  return TRUE;
}

static gboolean
read_cell (BmJsonScan *scan, const char *key, gsize key_length, gpointer data)
{
  BmJsonRow *self = data;
  guint column = self->n_cells++;

  if (column >= self->columns->names->len)
    {
      g_string_printf (self->name, "column %u", column + 1);
      column = bm_columns_intern (self->columns, self->name->str, BM_NO_COLUMN);
    }
  return read_value (self, scan, column);
}

static gboolean
read_cells (BmJsonRow *self, BmJsonScan *scan)
{
  BmRecord *record = self->record;
  guint n_known = 0;

  self->n_cells = 0;
  if (!bm_json_foreach (scan, read_cell, self))
    return FALSE;
  for (guint i = 0; !self->has_rows && i < record->fields->len; i++)
    n_known += bm_heading_get_role (bm_record_value (record, i)) != BM_N_ROLES;
  if (n_known >= 2)
    {
      for (guint i = 0; i < record->fields->len; i++)
        bm_columns_rename (self->columns, bm_record_field (record, i)->column,
                           bm_record_value (record, i));
      bm_record_reset (record, record->line);
    }
  return TRUE;
}

gboolean
bm_json_row_read (BmJsonRow *self, BmJsonScan *scan, BmRecord *record)
{
  const char *start = scan->at;
  gboolean passed;

  self->record = record;
  self->parent = BM_NO_COLUMN;
  self->next_column = 0;
  if (*start == '{')
    passed = read_object (self, scan);
  else if (*start == '[')
    passed = read_cells (self, scan);
  else if ((passed = bm_json_skip_value (scan)
                     && (strchr (",]\n", *scan->at) || bm_json_peek (scan) == ']') && *scan->at)
           && *start != 'n')
    bm_record_set_malformed (record, start, scan->at - start);
  self->has_rows |= passed;
  return passed;
}
