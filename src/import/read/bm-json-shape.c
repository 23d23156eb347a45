/* Finds where a JSON file keeps its rows. */

#include "import/read/bm-json-shape.h"

#include "base/bm-json-scan.h"
#include "import/values/bm-headings.h"

#define MAX_PATH_LENGTH 6

typedef struct
{
  BmJsonShape *shape;
  GPtrArray *path;
  guint64 best_size;
  gboolean best_is_known;
  /* Of the outermost object's own members. */
  guint n_members, n_objects, n_columns, n_known;
  gboolean has_date, has_text, has_date_column, is_feature, is_story;
} Probe;

static gboolean
is_list_name (const char *key)
{
  static const char *const names[] = { "articles", "data",     "docs",    "documents", "entries",
                                       "events",   "features", "hits",    "items",     "news",
                                       "posts",    "records",  "results", "rows",      "stories",
                                       "value",    "values",   "_items",  NULL };
  g_autofree char *lower = g_ascii_strdown (key, -1);

  return g_strv_contains (names, lower);
}

char *
bm_json_dup_first_key (const char *list)
{
  BmJsonScan scan = { .at = list };
  const char *key;

  for (const char *opening = "[{"; *opening; opening++, scan.at++)
    if (bm_json_peek (&scan) != *opening)
      return NULL;
  bm_json_peek (&scan);
  key = scan.at;
  return bm_json_read_string (&scan, NULL) ? g_strndup (key, scan.at - key) : NULL;
}

static gboolean
add_name (BmJsonScan *scan, const char *key, gsize key_length, gpointer data)
{
  g_autoptr (GString) name = g_string_new (NULL);

  if (!bm_json_read_string (scan, name))
    return FALSE;
  g_ptr_array_add (data, g_strdup (name->str));
  return TRUE;
}

static void
note_outer_member (Probe *probe, const char *name, const char *value, const char *inside)
{
  BmRole role = bm_heading_get_role (name);
  gboolean is_column = (*value == '[' && *inside != '{')
                       || (*value == '{' && *inside == '"' && g_ascii_isdigit (inside[1]));
  BmJsonScan scan = { .at = value };

  probe->n_members++;
  probe->n_objects += *value == '{';
  probe->n_columns += is_column;
  probe->n_known += role != BM_N_ROLES;
  probe->has_date_column |= is_column && (role == BM_ROLE_DATE || probe->n_columns > 2);
  if (*value == '[' && g_str_equal (name, "columns"))
    bm_json_foreach (&scan, add_name, probe->shape->column_names);
  if (*value == '[' || *value == '{')
    return;
  probe->has_date |= role == BM_ROLE_DATE;
  probe->has_text |= role == BM_ROLE_TITLE || role == BM_ROLE_TEXT;
  /* A wire story in ninjs has lists of its own. */
  probe->is_story |= g_ascii_strcasecmp (name, "versioncreated") == 0
                     || g_ascii_strcasecmp (name, "firstcreated") == 0;
  probe->is_feature |= g_str_has_prefix (value, "\"Feature\"");
}

static gboolean
probe_member (BmJsonScan *scan, const char *key, gsize key_length, gpointer data)
{
  Probe *probe = data;
  BmJsonShape *shape = probe->shape;
  g_autofree char *name = g_strndup (key, key_length);
  BmJsonScan inside = { .at = scan->at + (*scan->at != '\0') };
  const char *start = scan->at;
  char first = bm_json_peek (&inside);
  gboolean passed, is_known = is_list_name (name);

  if (probe->path->len == 0)
    note_outer_member (probe, name, start, inside.at);
  g_ptr_array_add (probe->path, name);
  passed = *start == '{' && probe->path->len < MAX_PATH_LENGTH
               ? bm_json_foreach (scan, probe_member, probe)
               : bm_json_skip_value (scan);
  if (*start == '[' && (first == '{' || (is_known && (first == ']' || first == '['))))
    {
      /* The longest list wins, but one with a usual name comes first, unless it is empty. */
      guint64 size = (guint64) (scan->at - start) + (is_known && first != ']' ? G_MAXUINT32 : 0);

      if (size > probe->best_size)
        {
          g_strfreev (shape->path);
          g_free (shape->first_key);
          shape->path = g_strdupv ((GStrv) probe->path->pdata);
          shape->first_key = is_known ? NULL : bm_json_dup_first_key (start);
          probe->best_size = size;
          probe->best_is_known = is_known;
        }
    }
  g_ptr_array_remove_index (probe->path, probe->path->len - 1);
  return passed;
}

/* @is_followed if another object comes after the first. */
static BmJsonKind
judge (const Probe *probe, gboolean is_followed)
{
  gboolean is_row = probe->is_feature || (probe->has_date && probe->has_text);

  if (probe->is_story)
    return BM_JSON_LINES;
  if (probe->best_is_known && !(is_followed && is_row))
    return BM_JSON_LIST;
  if (is_followed || is_row)
    return BM_JSON_LINES;
  if (probe->has_date_column && probe->n_columns * 2 > probe->n_members)
    return BM_JSON_COLUMNS;
  if (probe->n_objects == probe->n_members && probe->n_known == 0
      && probe->n_members > (probe->shape->path ? 2 : 1))
    return BM_JSON_KEYED;
  return probe->shape->path ? BM_JSON_LIST : BM_JSON_LINES;
}

/* @first is the first member of the file's list. */
static void
find_pages (BmJsonShape *self, const char *first)
{
  g_autofree char *key = bm_json_dup_first_key (first);
  BmJsonShape page = { 0 };

  self->has_pages = key != NULL;
  if (*first == '{')
    bm_json_shape_find (&page, first);
  if (page.kind == BM_JSON_LIST && page.is_wrapper)
    {
      bm_json_shape_clear (self);
      *self = page;
      self->has_pages = TRUE;
    }
  else
    bm_json_shape_clear (&page);
}

void
bm_json_shape_find (BmJsonShape *self, const char *text)
{
  g_autoptr (GPtrArray) path = g_ptr_array_new_null_terminated (MAX_PATH_LENGTH, NULL, TRUE);
  BmJsonScan scan = { .at = text };
  Probe probe = { .shape = self, .path = path };
  gboolean is_followed;

  *self = (BmJsonShape){ .kind = BM_JSON_LINES,
                         .column_names = g_ptr_array_new_with_free_func (g_free) };
  if (bm_json_peek (&scan) == '[')
    {
      scan.at++;
      /* Lines that are lists of cells are rows themselves. */
      self->kind =
          strchr ("{[]", bm_json_peek (&scan)) || *scan.at == 'n' ? BM_JSON_LIST : BM_JSON_LINES;
      self->path = g_new0 (char *, 1);
      find_pages (self, scan.at);
      return;
    }
  if (*scan.at != '{')
    return;
  is_followed = bm_json_foreach (&scan, probe_member, &probe) && bm_json_peek (&scan) == '{';

  self->is_wrapper = probe.best_is_known && !probe.is_feature && !probe.has_date && !probe.has_text;
  self->kind = judge (&probe, is_followed);
  if (self->kind != BM_JSON_LIST)
    g_ptr_array_set_size (self->column_names, 0);
}

void
bm_json_shape_clear (BmJsonShape *self)
{
  g_clear_pointer (&self->path, g_strfreev);
  g_clear_pointer (&self->first_key, g_free);
  g_clear_pointer (&self->column_names, g_ptr_array_unref);
}
