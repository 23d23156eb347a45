#include "config.h"

#include "base/bm-error.h"
#include "import/read/bm-json-row.h"
#include "import/read/bm-limits.h"
#include "import/read/bm-reader.h"
#include "import/values/bm-headings.h"

#include <glib/gi18n-lib.h>

#define PROBE_SIZE BM_MB (4)
#define MAX_PATH_LENGTH 6

typedef enum
{
  AT_TOP,     /* between the file's values */
  IN_LIST,    /* between rows */
  IN_WRAPPER, /* between the members of an object around the list */
} State;

typedef struct
{
  BmReader reader;
  BmJsonRow *row;
  GStrv path;  /* the keys that lead to the list of rows; NULL if each value is a row */
  guint depth; /* how many objects of the path are open */
  State state;
} JsonReader;

/* Looks through the start of the file for its rows. */
typedef struct
{
  GPtrArray *path;
  GStrv best_path;
  gsize best_size;
  gboolean best_is_known, has_date, has_text, is_feature;
} Probe;

static gboolean
is_list_name (const char *key)
{
  static const char *const names[] = { "articles", "data",     "docs",    "documents", "entries",
                                       "events",   "features", "hits",    "items",     "news",
                                       "posts",    "records",  "results", "rows",      "stories",
                                       "value",    "values",   NULL };
  g_autofree char *lower = g_ascii_strdown (key, -1);

  return g_strv_contains (names, lower);
}

static gboolean
probe_member (BmJsonScan *scan, const char *key, gsize key_length, gpointer data)
{
  Probe *probe = data;
  g_autofree char *name = g_strndup (key, key_length);
  BmJsonScan inside = { .at = scan->at + (*scan->at != '\0') };
  const char *start = scan->at;
  gboolean passed, is_known = is_list_name (name);

  if (probe->path->len == 0 && *start != '[' && *start != '{')
    {
      BmRole role = bm_heading_get_role (name);

      probe->has_date |= role == BM_ROLE_DATE;
      probe->has_text |= role == BM_ROLE_TITLE || role == BM_ROLE_TEXT;
      probe->is_feature |= g_str_has_prefix (start, "\"Feature\"");
    }
  g_ptr_array_add (probe->path, name);
  passed = *start == '{' && probe->path->len < MAX_PATH_LENGTH
               ? bm_json_foreach (scan, probe_member, probe)
               : bm_json_skip_value (scan);
  if (*start == '['
      && (bm_json_peek (&inside) == '{' || (is_known && (*inside.at == ']' || *inside.at == '['))))
    {
      /* A list with a usual name wins, unless it is empty. */
      gsize size = (scan->at - start) + (is_known && *inside.at != ']' ? 16 * PROBE_SIZE : 0);

      if (size > probe->best_size)
        {
          g_ptr_array_add (probe->path, NULL);
          g_strfreev (probe->best_path);
          probe->best_path = g_strdupv ((GStrv) probe->path->pdata);
          g_ptr_array_set_size (probe->path, (int) probe->path->len - 1);
          probe->best_size = size;
          probe->best_is_known = is_known;
        }
    }
  g_ptr_array_set_size (probe->path, (int) probe->path->len - 1);
  return passed;
}

static GStrv
find_rows (const char *text)
{
  g_autoptr (GPtrArray) path = g_ptr_array_new ();
  BmJsonScan scan = { .at = text };
  Probe probe = { .path = path };
  gboolean is_followed, is_row;

  if (bm_json_peek (&scan) == '[')
    {
      scan.at++;
      /* Lines that are lists of cells are rows themselves. */
      return strchr ("{[]", bm_json_peek (&scan)) ? g_new0 (char *, 1) : NULL;
    }
  if (*scan.at != '{')
    return NULL;
  is_followed = bm_json_foreach (&scan, probe_member, &probe) && bm_json_peek (&scan) == '{';
  is_row = probe.is_feature || (probe.has_date && probe.has_text);
  if (is_followed ? is_row || !probe.best_is_known : is_row && !probe.best_is_known)
    g_clear_pointer (&probe.best_path, g_strfreev);
  return probe.best_path;
}

static gboolean
fail (JsonReader *self, const BmJsonScan *scan, GError **error)
{
  BmSource *text = self->reader.text;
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

/* Each of these takes one step from the window's start, and changes the state only if it can take
 * all of it. */

static gboolean
step_at_top (JsonReader *self, BmJsonScan *scan)
{
  if (*scan->at != (self->path[0] ? '{' : '['))
    return FALSE;
  scan->at++;
  self->depth = self->path[0] != NULL;
  self->state = self->path[0] ? IN_WRAPPER : IN_LIST;
  return TRUE;
}

static gboolean
step_in_wrapper (JsonReader *self, BmJsonScan *scan)
{
  const char *key = scan->at + 1;
  gboolean on_path, is_last = self->path[self->depth] == NULL;

  if (*scan->at == '}')
    {
      scan->at++;
      self->state = --self->depth > 0 ? IN_WRAPPER : AT_TOP;
      return TRUE;
    }
  if (!bm_json_read_string (scan, NULL))
    return FALSE;
  on_path = bm_json_key_is (key, scan->at - 1 - key, self->path[self->depth - 1]);
  if (bm_json_peek (scan) != ':')
    return FALSE;
  scan->at++;
  if (bm_json_peek (scan) != (is_last ? '[' : '{') || !on_path)
    return bm_json_skip_value (scan) && *scan->at != '\0';
  scan->at++;
  self->depth += !is_last;
  self->state = is_last ? IN_LIST : IN_WRAPPER;
  return TRUE;
}

/* Gives the row, or gives up only its line. */
static gboolean
read_line (JsonReader *self, BmRecord *record, GError **error)
{
  BmSource *text = self->reader.text;
  const char *end = bm_source_require_line (text, error), *next;

  if (!end)
    return FALSE;
  /* If the value is spread over lines, the next row is at the next brace in the margin. */
  if (end - text->at == 1)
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

  while (bm_source_skip_space (text, error) && (*text->at || self->state != AT_TOP))
    {
      BmJsonScan scan = { .at = text->at };
      gboolean passed = TRUE;

      bm_record_reset (record, text->line);
      if (*scan.at == ',')
        scan.at++;
      else if (*scan.at == ']' && self->state == IN_LIST)
        {
          scan.at++;
          self->state = self->depth > 0 ? IN_WRAPPER : AT_TOP;
        }
      else if (!self->path || self->state == IN_LIST)
        passed = bm_json_row_read (self->row, &scan, record);
      else
        passed = self->state == AT_TOP ? step_at_top (self, &scan) : step_in_wrapper (self, &scan);

      if (reader->columns.names->len >= BM_MAX_COLUMNS)
        return bm_reader_fail_columns (text->line, error);
      if (passed)
        {
          bm_source_consume (text, scan.at);
          if (record->fields->len > 0)
            return TRUE;
        }
      else if (scan.at == text->end && !text->is_whole)
        {
          if (!bm_source_extend (text, error))
            return FALSE;
        }
      else
        return self->path || scan.is_too_deep ? fail (self, &scan, error)
                                              : read_line (self, record, error);
    }
  return FALSE;
}

static void
json_clear (BmReader *reader)
{
  JsonReader *self = (JsonReader *) reader;

  bm_json_row_free (self->row);
  g_strfreev (self->path);
}

BmReader *
bm_json_reader_new (BmSource *text, GError **error)
{
  JsonReader *self = bm_reader_alloc (sizeof *self, "JSON Lines", text);
  g_autoptr (BmReader) reader = &self->reader;

  reader->next = json_next;
  reader->clear = json_clear;
  self->row = bm_json_row_new (&reader->columns);
  if (!bm_source_skip_space (text, error) || !bm_source_require (text, PROBE_SIZE, error))
    return NULL;
  if ((self->path = find_rows (text->at)))
    reader->format = g_strcmp0 (self->path[0], "features") == 0 ? "GeoJSON" : "JSON";
  return g_steal_pointer (&reader);
}
