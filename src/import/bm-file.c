/* Turns the rows of one file into documents. */

#include "config.h"

#include "base/bm-error.h"

#include "base/bm-json-scan.h"
#include "base/bm-json-text.h"
#include "import/bm-dump-private.h"
#include "import/bm-import-report-private.h"
#include "import/bm-run-private.h"
#include "import/read/bm-limits.h"
#include "import/values/bm-coordinates.h"
#include "import/values/bm-mojibake.h"
#include "import/values/bm-source-names.h"
#include "text/bm-words.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define SAMPLE_BYTES BM_MB (16)
#define MAX_DOUBTS 12

static gboolean
is_all_too_wide (const BmFile *self)
{
  for (guint i = 0; i < self->sample->len; i++)
    if (!((const BmRecord *) self->sample->pdata[i])->is_malformed)
      return FALSE;
  return !self->reader->is_documents && strstr (self->reader->format, "SV") != NULL;
}

gboolean
bm_file_next (BmFile *self, BmRecord *record, GError **error)
{
  self->is_at_end = self->is_at_end || !bm_reader_next (self->reader, record, error);
  return !self->is_at_end;
}

static gboolean
read_sample (BmFile *self, const BmImportOptions *options, GError **error)
{
  GError *failure = NULL;

  for (gsize size = 0; self->sample->len < BM_SAMPLE_ROWS && size < SAMPLE_BYTES;)
    {
      g_autoptr (BmRecord) record = bm_record_new ();

      if (!bm_file_next (self, record, &failure))
        break;
      size += record->values->len + record->fields->len * sizeof (BmField);
      g_ptr_array_add (self->sample, g_steal_pointer (&record));
    }
  if (failure)
    g_propagate_error (error, failure);
  else if (self->reader->columns.names->len == 1 && self->reader->text
           && strstr (self->reader->format, "SV"))
    g_set_error_literal (
        error, BM_ERROR, BM_ERROR_INPUT,
        _ ("This is not a table, JSON or a feed. Each row needs a date, some text and a place."));
  else if (self->sample->len == 0)
    g_set_error_literal (error, BM_ERROR, BM_ERROR_EMPTY, _ ("The file is empty: it has no rows."));
  else if (!options->allow_empty && is_all_too_wide (self))
    g_set_error (
        error, BM_ERROR, BM_ERROR_INPUT,
        _ ("From line %u on, every row has more fields than the header. Name all the columns, and put quotes around values that hold the separator."),
        ((BmRecord *) self->sample->pdata[0])->line);
  else if (self->reader->columns.names->len == 0)
    g_set_error (
        error, BM_ERROR, BM_ERROR_INPUT,
        strstr (self->reader->format, "JSON")
            ? _ (
                "No row can be read from line %u on. Each row of JSON must be an object with a date, some text and a place.")
            : _ ("No item can be read from line %u on. The feed’s XML is broken."),
        ((BmRecord *) self->sample->pdata[0])->line);
  else
    return TRUE;
  return FALSE;
}

BmFile *
bm_file_open (const BmPart *part, const BmImportOptions *options, BmJob *job, GError **error)
{
  g_autoptr (BmFile) self = g_new0 (BmFile, 1);
  BmDate date;

  self->part = part;
  self->options = options;
  self->sample = g_ptr_array_new_with_free_func ((GDestroyNotify) bm_record_free);
  self->row = bm_row_new ();
  self->extra = g_string_new (NULL);
  self->doubts = g_ptr_array_new_null_terminated (0, g_free, TRUE);
  if (!(self->reader = bm_reader_open (
            part, options->encoding,
            options->all_sheets && !options->sheet ? BM_ALL_SHEETS : options->sheet, job, error)))
    return NULL;
  self->reader->uses_file_time = options->use_file_times;
  if (!read_sample (self, options, error)
      || !(self->plan = bm_plan_new (self->reader, self->sample, options, error)))
    return NULL;
  for (guint i = 0; i < self->sample->len; i++)
    bm_file_observe (self, self->sample->pdata[i], &date);
  return g_steal_pointer (&self);
}

void
bm_file_free (BmFile *self)
{
  g_clear_pointer (&self->row_locator, bm_row_locator_free);
  g_clear_pointer (&self->plan, bm_plan_free);
  g_clear_pointer (&self->reader, bm_reader_free);
  g_ptr_array_unref (self->sample);
  bm_row_free (self->row);
  g_string_free (self->extra, TRUE);
  g_ptr_array_unref (self->doubts);
  g_free (self->outlet);
  g_free (self);
}

gboolean
bm_file_observe (BmFile *self, const BmRecord *record, BmDate *date)
{
  const char **value = self->row->value;
  BmDateStyle plain = { 0 }, style = self->verdict.date_style;
  gboolean is_date;
  BmLatLon position;
  double count;

  self->record = record;
  bm_plan_update (self->plan);
  bm_row_fill (self->row, self->plan, record);
  plain.is_gregorian = self->row->is_verbatim || self->options->keep_wild_dates;
  if (!self->row->is_verbatim && bm_row_parse_position (self->row, self->plan, &position))
    bm_evidence_add_position (&self->evidence, position);
  if (*value[BM_ROLE_COUNT] && bm_count_parse (value[BM_ROLE_COUNT], FALSE, &count))
    self->evidence.n_fractions +=
        count != floor (count) || (self->plan->is_json && strchr (value[BM_ROLE_COUNT], '.'));
  /* The evidence is always of the plain reading, so that it does not depend on the verdict. */
  if ((is_date = bm_date_parse_in_style (value[BM_ROLE_DATE], &plain, date)))
    bm_evidence_add_date (&self->evidence, date, value[BM_ROLE_DATE], record->line);
  style.is_gregorian |= plain.is_gregorian;
  return memcmp (&style, &plain, sizeof style) == 0 || self->row->is_verbatim
             ? is_date
             : bm_date_parse_in_style (value[BM_ROLE_DATE], &style, date);
}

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
          && !is_same_name (value, kept[role - BM_ROLE_PLACE]) && !is_same_name (value, site->name)
          && !(role == BM_ROLE_COUNTRY && *site->country))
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
