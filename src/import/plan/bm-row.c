/* Takes a record's values by role, and cleans them. */

#include "import/plan/bm-row.h"

#include "base/bm-json-scan.h"

#include "import/values/bm-coordinates.h"
#include "import/values/bm-dates.h"
#include "import/values/bm-html.h"
#include "import/values/bm-mojibake.h"

/* A further text that begins as the text does, for so many bytes, is a summary cut from it. */
#define SAME_START_BYTES 40

BmRow *
bm_row_new (void)
{
  BmRow *self = g_new0 (BmRow, 1);

  for (BmRole role = 0; role < BM_N_ROLES; role++)
    self->buffers[role] = g_string_new (NULL);
  self->scratch = g_string_new (NULL);
  self->searched = g_string_new (NULL);
  self->evidence = g_string_new (NULL);
  return self;
}

void
bm_row_free (BmRow *self)
{
  for (BmRole role = 0; role < BM_N_ROLES; role++)
    g_string_free (self->buffers[role], TRUE);
  g_string_free (self->scratch, TRUE);
  g_string_free (self->searched, TRUE);
  g_string_free (self->evidence, TRUE);
  g_free (self);
}

static void
keep_scratch (BmRow *self, BmRole role)
{
  GString *buffer = self->scratch;

  self->scratch = self->buffers[role];
  self->buffers[role] = buffer;
  self->value[role] = buffer->str;
}

typedef struct
{
  GString *text;
  gboolean allows_objects, has_objects;
} Parts;

static gboolean
append_part (BmJsonScan *scan, const char *key, gsize key_length, gpointer data)
{
  static const char *const text_keys[] = { "text",     "content",    "value", "body",
                                           "children", "paragraphs", "html" };
  Parts *parts = data;
  gsize start = parts->text->len;
  gboolean is_text = !key;

  for (guint i = 0; i < G_N_ELEMENTS (text_keys); i++)
    is_text |= bm_json_key_is (key, key_length, text_keys[i]);
  if (!is_text || (key && !strchr ("\"[{", *scan->at)))
    return bm_json_skip_value (scan);
  if (*scan->at == '{' || *scan->at == '[')
    {
      parts->has_objects = TRUE;
      return parts->allows_objects && bm_json_foreach (scan, append_part, parts);
    }
  if (!bm_json_read_string (scan, parts->text))
    return FALSE;
  /* Runs of one sentence, such as a bold word and the rest, bring their own spaces. */
  if (start > 0 && !(parts->has_objects && strchr (" \n,.:;!?)", parts->text->str[start]))
      && !strchr (" \n(", parts->text->str[start - 1]))
    g_string_insert_c (parts->text, (gssize) start, '\n');
  return TRUE;
}

/* A JSON list of strings, such as paragraphs, or of objects that each hold some of the text. */
static gboolean
join_parts (const char *value, gboolean allows_objects, GString *text)
{
  BmJsonScan scan = { .at = value };

  return *value == '['
         && bm_json_foreach (&scan, append_part,
                             &(Parts){ g_string_truncate (text, 0), allows_objects, FALSE })
         && !*scan.at;
}

/* A headline or a name may speak of a tag: "Why <script> is risky". */
static gboolean
is_formatted (const char *line)
{
  return !strchr (line, '<')
         || ((strstr (line, "</") || strcasestr (line, "<br") || strstr (line, "<![CDATA["))
             && !strcasestr (line, "<script"));
}

static void
read_letter_o (BmRow *self, BmRole role, char meaning)
{
  const char *value = self->value[role], *letter = strchr (value, 'O');

  if (!letter || (letter > value && g_ascii_isalpha (letter[-1])) || g_ascii_isalpha (letter[1]))
    return;
  g_string_assign (self->scratch, value)->str[letter - value] = meaning;
  keep_scratch (self, role);
  self->had_letter_o = TRUE;
}

static void
tidy (BmRow *self, BmRole role, const BmPlan *plan)
{
  gboolean is_optional_text = role == BM_ROLE_TEXT && *self->value[BM_ROLE_TITLE] && !plan->is_json;
  gsize length, trimmed;
  const char *start;

  if (plan->is_json && role != BM_ROLE_ID
      && join_parts (self->value[role], role <= BM_ROLE_TEXT, self->scratch))
    keep_scratch (self, role);
  if (plan->is_mended && self->value[role][0] == '\'' && self->value[role][1]
      && strchr ("=+-@'", self->value[role][1]))
    self->value[role]++;
  if (((role >= BM_ROLE_TITLE && role <= BM_ROLE_COUNTRY) || role == BM_ROLE_TERM)
      && bm_mojibake_repair (self->value[role], self->scratch))
    {
      keep_scratch (self, role);
      self->was_garbled = TRUE;
    }
  if (role == BM_ROLE_LON || role == BM_ROLE_POINT)
    read_letter_o (self, role, plan->letter_o);
  if (role >= BM_ROLE_TITLE && role <= BM_ROLE_COUNTRY && !plan->is_documents
      && (role == BM_ROLE_TEXT || is_formatted (self->value[role]))
      && bm_html_to_text (self->value[role], self->scratch) != self->value[role])
    keep_scratch (self, role);
  trimmed = length = strlen (self->value[role]);
  start = bm_trim (self->value[role], &trimmed);
  if (trimmed != length)
    {
      g_string_append_len (g_string_truncate (self->scratch, 0), start, (gssize) trimmed);
      keep_scratch (self, role);
    }
  if ((role == BM_ROLE_DATE || (role >= BM_ROLE_REGION && role <= BM_ROLE_POINT)
       || role > BM_ROLE_TERM || is_optional_text)
      && bm_is_blank (self->value[role]))
    self->value[role] = "";
  /* What NewsAPI and Reddit leave of a withdrawn article. */
  if ((role == BM_ROLE_TITLE || role == BM_ROLE_TEXT)
      && (g_ascii_strcasecmp (self->value[role], "[removed]") == 0
          || g_ascii_strcasecmp (self->value[role], "[deleted]") == 0))
    self->value[role] = "";
  if ((plan->has_na_for_none[role] || is_optional_text) && g_str_equal (self->value[role], "NA"))
    self->value[role] = "";
}

static void
join_date (BmRow *self)
{
  const char **value = self->value;
  GString *date = g_string_truncate (self->scratch, 0);
  gboolean is_joined = !*value[BM_ROLE_DATE];

  g_string_append (date, value[BM_ROLE_DATE]);
  for (BmRole role = BM_ROLE_YEAR; is_joined && role <= BM_ROLE_DAY && *value[role]; role++)
    {
      g_string_append (g_string_append (date, role == BM_ROLE_YEAR ? "" : "-"), value[role]);
      if (g_str_has_suffix (date->str, ".0"))
        g_string_truncate (date, date->len - 2);
    }
  if (date->len > 0 && !strchr (date->str, ':') && bm_date_is_time (value[BM_ROLE_TIME]))
    {
      gsize length = date->len;
      BmDate parsed;

      g_string_append (g_string_append_c (date, ' '), value[BM_ROLE_TIME]);
      if (!bm_date_parse (date->str, &parsed))
        g_string_truncate (date, length);
    }
  keep_scratch (self, BM_ROLE_DATE);
}

/* One column may have names in some rows, coordinates in others, or an address above them. */
static void
sort_location (BmRow *self, const BmPlan *plan)
{
  const char **value = self->value, *last_line = strrchr (value[BM_ROLE_PLACE], '\n');
  const char *pair = last_line ? last_line + 1 : value[BM_ROLE_PLACE];
  BmLatLon position;

  if (bm_plan_has (plan, BM_ROLE_LAT))
    return;
  if (!*value[BM_ROLE_PLACE] && !strpbrk (value[BM_ROLE_POINT], "0123456789[{"))
    {
      value[BM_ROLE_PLACE] = value[BM_ROLE_POINT];
      value[BM_ROLE_POINT] = "";
    }
  else if (!*value[BM_ROLE_POINT] && strchr (pair, '.')
           && bm_coordinates_parse_pair (pair, &position))
    {
      value[BM_ROLE_POINT] = pair;
      value[BM_ROLE_PLACE] = "";
    }
}

void
bm_row_fill (BmRow *self, const BmPlan *plan, const BmRecord *record)
{
  guint made_roles = plan->service ? plan->service->made_roles : 0;

  self->was_garbled = self->had_letter_o = self->has_text_site = FALSE;
  self->is_verbatim = *bm_record_get (record, plan->dump_column) == '{';
  for (BmRole role = 0; made_roles && role < BM_N_ROLES; role++)
    g_string_truncate (self->buffers[role], 0);
  if (made_roles)
    plan->service->make (plan->columns, record, self->buffers);
  for (BmRole role = 0; role < BM_N_ROLES; role++)
    {
      self->value[role] = (made_roles >> role & 1) && !plan->is_chosen[role]
                              ? self->buffers[role]->str
                              : bm_record_get (record, plan->column[role]);
      if (role == BM_ROLE_TEXT && !*self->value[role])
        self->value[role] = bm_record_get (record, plan->spare_text_column);
      if (*self->value[role] && !self->is_verbatim)
        tidy (self, role, plan);
    }
  if (!self->is_verbatim)
    sort_location (self, plan);
  self->site_kind = bm_record_get (record, plan->site_kind_column);
  self->outlet_link = bm_record_get (record, plan->outlet_link_column);
  self->dateline = bm_record_get (record, plan->dateline_column);
  /* Figures without a column of terms are about what their heading says. */
  if (plan->kind == BM_CORPUS_COUNTS && !bm_plan_has (plan, BM_ROLE_TERM))
    self->value[BM_ROLE_TERM] = plan->columns->names->pdata[plan->column[BM_ROLE_COUNT]];
  if (*self->value[BM_ROLE_YEAR] || *self->value[BM_ROLE_TIME])
    join_date (self);
}

static gboolean
repeats (const char *text, const char *further)
{
  gsize length = strnlen (further, SAME_START_BYTES);

  return length == SAME_START_BYTES ? strncmp (text, further, length) == 0
                                          && strlen (further) <= strlen (text) + strlen (" […]")
                                    : g_str_equal (text, further);
}

const char *
bm_row_get_searched (BmRow *self, const BmPlan *plan, const BmRecord *record)
{
  g_autoptr (GString) buffer = plan->searched->len ? g_string_new (NULL) : NULL;

  g_string_truncate (self->searched, 0);
  for (guint i = 0; i < plan->searched->len; i++)
    {
      const char *value = bm_record_get (record, g_array_index (plan->searched, guint, i));

      if (join_parts (value, TRUE, self->scratch))
        value = self->scratch->str;
      value = bm_html_to_text (value, buffer);
      if (value != self->scratch->str && bm_mojibake_repair (value, self->scratch))
        value = self->scratch->str;
      if (!bm_is_blank (value) && !repeats (self->value[BM_ROLE_TEXT], value)
          && !repeats (self->value[BM_ROLE_TITLE], value))
        g_string_append (g_string_append (self->searched, self->searched->len ? "\n" : ""), value);
    }
  return self->searched->str;
}

gboolean
bm_row_has_position (const BmRow *self)
{
  return *self->value[BM_ROLE_LAT] || *self->value[BM_ROLE_LON] || *self->value[BM_ROLE_POINT];
}

gboolean
bm_row_parse_position (const BmRow *self, const BmPlan *plan, BmLatLon *position)
{
  const char *point = self->value[BM_ROLE_POINT];

  if (!*point)
    return bm_coordinates_parse (self->value[BM_ROLE_LAT], self->value[BM_ROLE_LON], position);
  if (!bm_coordinates_parse_pair (point, position))
    return FALSE;
  /* A JSON list is read longitude first, unless the column's name says otherwise. */
  if (plan->is_lon_first
          ? *point != '[' && !strpbrk (point, "NSP")
          : *point == '[' && bm_plan_has (plan, BM_ROLE_POINT)
                && strcasestr (plan->columns->names->pdata[plan->column[BM_ROLE_POINT]], "lat"))
    *position = (BmLatLon){ position->lon, position->lat };
  return TRUE;
}

static const char *const site_kinds[] = { "point", "town", "region", "country" };

const char *
bm_site_kind_get_name (BmSiteKind kind)
{
  return site_kinds[kind < BM_SITE_NONE ? kind : BM_SITE_POINT];
}

BmSiteKind
bm_site_kind_parse (const char *name)
{
  for (BmSiteKind kind = BM_SITE_TOWN; *name && kind < BM_SITE_NONE; kind++)
    if (g_str_equal (name, site_kinds[kind]))
      return kind;
  return BM_SITE_POINT;
}
