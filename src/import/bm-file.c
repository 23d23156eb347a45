/* Turns the rows of one file into documents. */

#include "base/bm-json-text.h"
#include "import/bm-dump-private.h"
#include "import/bm-import-report-private.h"
#include "import/bm-run-private.h"

#include "import/values/bm-coordinates.h"
#include "import/values/bm-language-names.h"
#include "import/values/bm-mojibake.h"
#include "import/values/bm-source-names.h"
#include "text/bm-words.h"

#define MAX_DOUBTS 12

gboolean
bm_file_get_moment (const BmFile *self, const BmDate *date, BmMoment *moment)
{
  BmDateOrder order = self->verdict.order ? self->verdict.order : BM_DATE_ORDER_DMY;

  if (!date || !date->is_valid[order] || (date->is_partial && !self->verdict.allows_partial_dates))
    return FALSE;
  *moment = date->moments[order];
  return TRUE;
}

static void
append_extra (GString *extra, const char *name, const char *value, gboolean is_json)
{
  bm_json_quote (g_string_append_c (extra, extra->len ? ',' : '{'), name);
  g_string_append_c (extra, ':');
  if (is_json)
    g_string_append (extra, value);
  else
    bm_json_quote (extra, value);
}

static gboolean
is_extra (const BmFile *self, const BmField *field)
{
  return field->column != BM_NO_COLUMN && self->plan->is_extra->data[field->column]
         && (field->length > 0 || self->plan->is_json);
}

static gboolean
is_same_name (const char *a, const char *b)
{
  g_autofree char *first = NULL, *second = NULL;

  if (g_str_equal (a, b))
    return TRUE;
  first = bm_words_fold (a);
  second = bm_words_fold (b);
  return g_str_equal (first, second);
}

static const char *
make_extra (BmFile *self, const BmRecord *record, const BmSite *site)
{
  char **names = (char **) self->plan->columns->names->pdata;
  const char *kept[] = { site->name, site->region, site->country, "", "", "" };

  g_string_truncate (self->extra, 0);
  for (guint i = 0; i < record->fields->len; i++)
    {
      const BmField *field = bm_record_field (record, i);

      /* A dump's line with a point in a name brings its fields whole, so here that is a nested one.
       */
      if (is_extra (self, field) && !(self->row->is_verbatim && strchr (names[field->column], '.')))
        append_extra (self->extra,
                      self->row->is_verbatim ? bm_dump_get_own_name (names[field->column])
                                             : names[field->column],
                      bm_record_value (record, i), field->is_json);
    }
  /* A name that the site does not show is kept as it was written. */
  for (BmRole role = BM_ROLE_PLACE;
       role <= (site->kind == BM_SITE_NONE ? BM_ROLE_POINT : BM_ROLE_COUNTRY); role++)
    {
      const char *value = self->row->value[role];

      if (*value
          && !(bm_plan_has (self->plan, role)
               && self->plan->is_extra->data[self->plan->column[role]])
          && !(role == BM_ROLE_COUNTRY && *site->country)
          && !is_same_name (value, kept[role - BM_ROLE_PLACE]) && !is_same_name (value, site->name))
        {
          g_autofree char *name = g_strconcat (bm_role_get_name (role), "_as_written", NULL);

          if (bm_columns_find (self->plan->columns, name) == BM_NO_COLUMN)
            append_extra (self->extra, name, value, FALSE);
        }
    }
  return self->extra->len ? g_string_append_c (self->extra, '}')->str : "";
}

static void
count_outlet (const BmFile *self, BmImportReport *report)
{
  BmNameCount *tally = self->outlet ? bm_import_report_count_outlet (report, self->outlet) : NULL;
  const BmSite *site = tally && tally->n_rows == 1
                           ? bm_row_locator_find_outlet (self->row_locator, self->row)
                           : NULL;
  char lat[G_ASCII_DTOSTR_BUF_SIZE], lon[G_ASCII_DTOSTR_BUF_SIZE];

  if (site && site->kind == BM_SITE_POINT)
    tally->place = g_strconcat (g_ascii_formatd (lat, sizeof lat, "%g", site->position.lat), ", ",
                                g_ascii_formatd (lon, sizeof lon, "%g", site->position.lon), NULL);
  else if (site)
    tally->place = site->kind == BM_SITE_COUNTRY
                       ? g_strdup (site->name)
                       : g_strconcat (site->name, ", ",
                                      site->kind == BM_SITE_TOWN && *site->region ? site->region
                                                                                  : site->country,
                                      NULL);
}

static void
note_doubt (BmFile *self, const BmSite *site)
{
  g_autofree char *name =
      site->kind == BM_SITE_TOWN && *site->region
          ? g_strdup_printf ("%s (%s, %s)", site->name, site->region, site->country)
          : g_strdup_printf ("%s (%s)", site->name, site->country);

  if (self->doubts->len <= MAX_DOUBTS
      && !g_ptr_array_find_with_equal_func (self->doubts, name, g_str_equal, NULL))
    g_ptr_array_add (self->doubts, g_strdup (self->doubts->len < MAX_DOUBTS ? name : "…"));
}

static gboolean
read_counts (const BmFile *self, BmDocument *document)
{
  const char **value = self->row->value;
  gboolean fractions = self->verdict.has_fractions;

  return bm_count_parse (value[BM_ROLE_COUNT], fractions, &document->count)
         && (!*value[BM_ROLE_TOTAL]
             || bm_count_parse (value[BM_ROLE_TOTAL], fractions, &document->total));
}

/* FALSE if the row is to be skipped for want of a place. */
static gboolean
locate (BmFile *self, BmImportReport *report, BmDocument *document)
{
  static const BmSite nowhere = { "", "", "", .kind = BM_SITE_NONE };
  BmRowLocation *location = &self->location;
  gboolean is_placed = bm_row_locator_place (self->row_locator, self->row, location);
  gboolean was_kept = self->row->is_verbatim && !*self->row->value[BM_ROLE_PLACE];
  const BmSite *home;

  self->n_located++;
  self->n_placed += is_placed;
  if (location->unknown)
    bm_import_report_count_unknown (report, location->unknown);
  if (self->report->locate != BM_LOCATE_COORDINATES && self->report->locate != BM_LOCATE_PLACE)
    count_outlet (self, report);
  if (!is_placed && self->options->unplaced == BM_UNPLACED_SKIP && !was_kept)
    return FALSE;
  document->site = is_placed ? location->site : nowhere;
  document->placed_by = location->placed_by;
  document->evidence = location->evidence;
  if (self->row->is_verbatim)
    bm_dump_restore (self->plan, self->record,
                     !self->options->locate && location->placed_by <= BM_PLACED_BY_COORDINATES,
                     document);
  else if ((home =
                bm_row_locator_find_home (self->row_locator, self->row, self->record, is_placed)))
    document->home = *home;
  if (!is_placed && document->home.name && *document->home.name
      && self->options->unplaced == BM_UNPLACED_HOME)
    {
      document->site = document->home;
      document->placed_by = BM_PLACED_AT_HOME;
      report->n_at_home++;
    }
  report->n_unplaced += document->site.kind == BM_SITE_NONE;
  if (location->is_doubtful)
    note_doubt (self, &location->site);
  self->n_shared += location->n_others > 0;
  self->n_fell_back += location->fell_back;
  self->n_widened += is_placed && location->unknown;
  return TRUE;
}

gboolean
bm_file_convert (BmFile *self,
                 const BmRecord *record,
                 const BmDate *date,
                 BmImportReport *report,
                 BmDocument *document,
                 BmSkipCause *cause)
{
  const char **value = self->row->value;
  gboolean is_count = self->plan->kind == BM_CORPUS_COUNTS;

  g_free (self->outlet);
  self->outlet = bm_row_dup_outlet (self->row);
  bm_language_parse (bm_record_get (record, self->plan->language_column), self->language);
  *document = (BmDocument){ .id = value[BM_ROLE_ID],
                            .title = is_count ? "" : value[BM_ROLE_TITLE],
                            .text = value[is_count ? BM_ROLE_TERM : BM_ROLE_TEXT],
                            .url = value[BM_ROLE_URL],
                            .outlet = self->outlet,
                            .language = self->language,
                            .searched = bm_row_get_searched (self->row, self->plan, record) };
  if (record->is_malformed)
    *cause = BM_SKIP_MALFORMED;
  else if (!bm_file_get_moment (self, date, &document->moment))
    *cause = *value[BM_ROLE_DATE] ? BM_SKIP_BAD_DATE : BM_SKIP_NO_DATE;
  else if (!self->row->is_verbatim
           && (document->moment.day < self->range.first || document->moment.day > self->range.last))
    *cause = BM_SKIP_WILD_DATE;
  else if (!*document->title && !*document->text)
    *cause = BM_SKIP_NO_TEXT;
  else if (is_count && !read_counts (self, document))
    *cause = BM_SKIP_BAD_COUNT;
  else if (!locate (self, report, document))
    *cause = self->location.cause;
  else
    {
      self->n_garbled += self->row->was_garbled;
      self->n_lossy +=
          bm_mojibake_is_lossy (document->title) || bm_mojibake_is_lossy (document->text);
      self->had_letter_o |= self->row->had_letter_o;
      if (!document->extra)
        document->extra = make_extra (self, record, &document->site);
      *cause = self->location.cause;
      return TRUE;
    }
  return FALSE;
}

static char *
dup_fault (const BmFile *self, const BmRecord *record, BmSkipCause cause)
{
  const char **value = self->row->value;

  switch (cause)
    {
    case BM_SKIP_MALFORMED:
      return g_strdup (bm_record_value (record, 0));
    case BM_SKIP_BAD_DATE:
    case BM_SKIP_WILD_DATE:
      return g_strdup (value[BM_ROLE_DATE]);
    case BM_SKIP_BAD_COUNT:
      return g_strstrip (g_strconcat (value[BM_ROLE_COUNT], " ", value[BM_ROLE_TOTAL], NULL));
    case BM_SKIP_BAD_COORDINATES:
      return *value[BM_ROLE_POINT]
                 ? g_strdup (value[BM_ROLE_POINT])
                 : g_strconcat (value[BM_ROLE_LAT], ", ", value[BM_ROLE_LON], NULL);
    case BM_SKIP_UNKNOWN_PLACE:
      return g_strdup (value[*value[BM_ROLE_PLACE]    ? BM_ROLE_PLACE
                             : *value[BM_ROLE_REGION] ? BM_ROLE_REGION
                                                      : BM_ROLE_COUNTRY]);
    default:
      return g_strdup ("");
    }
}

gboolean
bm_file_skip (BmFile *self,
              const BmRecord *record,
              const BmDate *date,
              BmSkipCause cause,
              guint line,
              BmImportReport *report,
              GError **error)
{
  g_autoptr (GPtrArray) fields = g_ptr_array_new ();
  g_autofree char *fault = dup_fault (self, record, cause), *iso = NULL;
  const char *value[BM_N_ROLES];
  const BmService *service = self->plan->service;
  const BmSite *country = NULL;
  BmMoment moment;

  /* What this file has settled is written so that it needs no settling again. */
  memcpy (value, self->row->value, sizeof value);
  if (bm_file_get_moment (self, date, &moment))
    {
      iso = bm_moment_to_iso (moment);
      value[BM_ROLE_DATE] = iso;
    }

  if (self->verdict.is_swapped)
    {
      value[BM_ROLE_LAT] = self->row->value[BM_ROLE_LON];
      value[BM_ROLE_LON] = self->row->value[BM_ROLE_LAT];
    }
  if (service && service->codes != BM_CODES_ISO
      && (country = bm_gazetteer_find_code (value[BM_ROLE_COUNTRY], service->codes)))
    value[BM_ROLE_COUNTRY] = country->country;
  if (record->is_malformed)
    value[self->plan->kind == BM_CORPUS_COUNTS ? BM_ROLE_TERM : BM_ROLE_TEXT] = fault;
  for (BmRole role = 0; role <= BM_ROLE_TOTAL; role++)
    if (role != BM_ROLE_OUTLET
        && (*value[role] || bm_plan_has (self->plan, role) || role == BM_ROLE_DATE
            || role == BM_ROLE_PLACE))
      {
        g_ptr_array_add (fields, (gpointer) bm_role_get_name (role));
        g_ptr_array_add (fields, (gpointer) value[role]);
      }
  for (guint i = 0; i < record->fields->len; i++)
    if (is_extra (self, bm_record_field (record, i)))
      {
        g_ptr_array_add (fields,
                         self->plan->columns->names->pdata[bm_record_field (record, i)->column]);
        g_ptr_array_add (fields,
                         (gpointer) bm_record_get (record, bm_record_field (record, i)->column));
      }
  return bm_import_report_skip (report, cause, line, fault, fields, error);
}
