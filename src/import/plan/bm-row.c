/* Takes a record's values by role, and cleans them. */

#include "import/plan/bm-row.h"

#include "base/bm-json-scan.h"
#include "import/read/bm-encoding.h"
#include "import/values/bm-coordinates.h"
#include "import/values/bm-dates.h"
#include "import/values/bm-html.h"

BmRow *
bm_row_new (void)
{
  BmRow *self = g_new0 (BmRow, 1);

  for (BmRole role = 0; role < BM_N_ROLES; role++)
    self->buffers[role] = g_string_new (NULL);
  self->scratch = g_string_new (NULL);
  return self;
}

void
bm_row_free (BmRow *self)
{
  for (BmRole role = 0; role < BM_N_ROLES; role++)
    g_string_free (self->buffers[role], TRUE);
  g_string_free (self->scratch, TRUE);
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

static gboolean
append_item (BmJsonScan *scan, const char *key, gsize key_length, gpointer data)
{
  GString *out = data;

  return bm_json_read_string (scan, out->len ? g_string_append_c (out, '\n') : out);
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
  BmJsonScan scan = { .at = self->value[role] };
  gboolean is_optional_text = role == BM_ROLE_TEXT && *self->value[BM_ROLE_TITLE] && !plan->is_json;
  gsize length, trimmed;
  const char *start;

  /* A list of strings, such as paragraphs. */
  if (plan->is_json && *scan.at == '[' && role != BM_ROLE_ID
      && bm_json_foreach (&scan, append_item, g_string_truncate (self->scratch, 0)) && !*scan.at)
    keep_scratch (self, role);
  if (plan->is_mended && self->value[role][0] == '\'' && self->value[role][1]
      && strchr ("=+-@'", self->value[role][1]))
    self->value[role]++;
  if (((role >= BM_ROLE_TITLE && role <= BM_ROLE_COUNTRY) || role == BM_ROLE_TERM)
      && bm_encoding_ungarble (self->value[role], self->scratch))
    {
      keep_scratch (self, role);
      self->was_garbled = TRUE;
    }
  if (role == BM_ROLE_LON || role == BM_ROLE_POINT)
    read_letter_o (self, role, plan->letter_o);
  if (role >= BM_ROLE_TITLE && role <= BM_ROLE_COUNTRY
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
  self->was_garbled = self->had_letter_o = FALSE;
  for (BmRole role = 0; role < BM_N_ROLES; role++)
    {
      void (*make) (const BmColumns *, const BmRecord *, GString *) = NULL;

      if (plan->service && !plan->is_chosen[role])
        make = role == BM_ROLE_TITLE  ? plan->service->make_title
               : role == BM_ROLE_TEXT ? plan->service->make_text
                                      : NULL;
      self->value[role] = bm_record_get (record, plan->column[role]);
      if (role == BM_ROLE_TEXT && !*self->value[role])
        self->value[role] = bm_record_get (record, plan->spare_text_column);
      if (make)
        {
          make (plan->columns, record, g_string_truncate (self->scratch, 0));
          keep_scratch (self, role);
        }
      if (*self->value[role])
        tidy (self, role, plan);
    }
  sort_location (self, plan);
  self->site_kind = bm_record_get (record, plan->site_kind_column);
  self->outlet_link = bm_record_get (record, plan->outlet_link_column);
  /* Figures without a column of terms are about what their heading says. */
  if (plan->kind == BM_CORPUS_COUNTS && !bm_plan_has (plan, BM_ROLE_TERM))
    self->value[BM_ROLE_TERM] = plan->columns->names->pdata[plan->column[BM_ROLE_COUNT]];
  if (*self->value[BM_ROLE_YEAR] || *self->value[BM_ROLE_TIME])
    join_date (self);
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
