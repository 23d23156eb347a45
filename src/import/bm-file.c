/* Turns the rows of one file into documents. */

#include "config.h"

#include "base/bm-error.h"
#include "base/bm-format.h"
#include "base/bm-json-scan.h"
#include "base/bm-json-text.h"
#include "import/bm-import-report-private.h"
#include "import/bm-run-private.h"
#include "import/read/bm-limits.h"
#include "import/values/bm-coordinates.h"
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
  return strstr (self->reader->format, "SV") != NULL;
}

static gboolean
read_sample (BmFile *self, const BmImportOptions *options, GError **error)
{
  GError *failure = NULL;

  for (gsize size = 0; self->sample->len < BM_SAMPLE_ROWS && size < SAMPLE_BYTES;)
    {
      g_autoptr (BmRecord) record = bm_record_new ();

      if (!bm_reader_next (self->reader, record, &failure))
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
  if (!(self->reader = bm_reader_open (part, options->encoding, options->sheet, job, error))
      || !read_sample (self, options, error)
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
  g_free (self);
}

gboolean
bm_file_observe (BmFile *self, const BmRecord *record, BmDate *date)
{
  const char **value = self->row->value;
  BmLatLon position;
  double count;

  bm_plan_update (self->plan);
  bm_row_fill (self->row, self->plan, record);
  if (bm_row_parse_position (self->row, self->plan, &position))
    bm_evidence_add_position (&self->evidence, position);
  if (*value[BM_ROLE_COUNT] && bm_count_parse (value[BM_ROLE_COUNT], FALSE, &count))
    self->evidence.n_fractions +=
        count != floor (count) || (self->plan->is_json && strchr (value[BM_ROLE_COUNT], '.'));
  if (!bm_date_parse (value[BM_ROLE_DATE], date))
    return FALSE;
  bm_evidence_add_date (&self->evidence, date, value[BM_ROLE_DATE], record->line);
  return TRUE;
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
  const char *kept[] = { site->name, site->region, site->country };

  g_string_truncate (self->extra, 0);
  for (guint i = 0; i < record->fields->len; i++)
    {
      const BmField *field = bm_record_field (record, i);

      if (is_extra (self, field))
        append_extra (self->extra, names[field->column], bm_record_value (record, i),
                      field->is_json);
    }
  /* A name that the site does not show is kept as it was written. */
  for (BmRole role = BM_ROLE_PLACE; role <= BM_ROLE_COUNTRY; role++)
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
  g_autofree char *name = bm_row_dup_outlet (self->row);
  BmNameCount *tally = name ? bm_import_report_count_outlet (report, name) : NULL;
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
  BmRowLocation *location = &self->location;

  *document =
      (BmDocument){ .id = value[BM_ROLE_ID],
                    .title = is_count ? "" : value[BM_ROLE_TITLE],
                    .text = value[is_count ? BM_ROLE_TERM : BM_ROLE_TEXT],
                    .url = value[BM_ROLE_URL],
                    .outlet = strstr (value[BM_ROLE_OUTLET], "://") ? "" : value[BM_ROLE_OUTLET] };
  if (record->is_malformed)
    *cause = BM_SKIP_MALFORMED;
  else if (!bm_file_get_moment (self, date, &document->moment))
    *cause = *value[BM_ROLE_DATE] ? BM_SKIP_BAD_DATE : BM_SKIP_NO_DATE;
  else if (document->moment.day < self->range.first || document->moment.day > self->range.last)
    *cause = BM_SKIP_WILD_DATE;
  else if (!*document->title && !*document->text)
    *cause = BM_SKIP_NO_TEXT;
  else if (is_count && !read_counts (self, document))
    *cause = BM_SKIP_BAD_COUNT;
  else
    {
      gboolean is_placed = bm_row_locator_place (self->row_locator, self->row, location);

      if (location->unknown)
        bm_import_report_count_unknown (report, location->unknown);
      if (self->report->locate != BM_LOCATE_COORDINATES && self->report->locate != BM_LOCATE_PLACE)
        count_outlet (self, report);
      *cause = location->cause;
      if (!is_placed && self->options->unplaced == BM_UNPLACED_SKIP)
        return FALSE;
      if (!is_placed)
        {
          location->site = (BmSite){ "", "", "", .kind = BM_SITE_NONE };
          location->unknown = NULL;
          report->n_unplaced++;
        }
      if (location->is_doubtful)
        note_doubt (self, &location->site);
      self->n_garbled += self->row->was_garbled;
      self->had_letter_o |= self->row->had_letter_o;
      self->n_shared += location->n_others > 0;
      self->n_fell_back += location->fell_back;
      self->n_widened += location->unknown != NULL;
      document->site = location->site;
      document->extra = make_extra (self, record, &location->site);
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

void
bm_file_add_remarks (const BmFile *self, const char *name, BmImportReport *report)
{
  const BmSource *text = self->reader->text;
  const GPtrArray *sheets = self->reader->sheets;
  guint n = self->n_fell_back;

  if (text && text->is_guessed)
    bm_import_report_add_remark (
        report, name,
        _ ("The file is not UTF-8, and was read as %s. If letters look wrong, choose its encoding."),
        text->encoding);
  if (text && text->n_stray_bytes > 0)
    bm_import_report_add_remark (report, name,
                                 ngettext ("%u byte is not UTF-8, and was read as windows-1252.",
                                           "%u bytes are not UTF-8, and were read as windows-1252.",
                                           text->n_stray_bytes),
                                 text->n_stray_bytes);
  if (self->n_garbled > 0)
    bm_import_report_add_remark (
        report, name,
        ngettext ("%u row had garbled letters, such as “Ã©” for “é”, which were put right.",
                  "%u rows had garbled letters, such as “Ã©” for “é”, which were put right.",
                  self->n_garbled),
        self->n_garbled);
  if (self->had_letter_o)
    bm_import_report_add_remark (report, name,
                                 self->plan->letter_o == 'E'
                                     ? _ ("“O” in a longitude was read as east.")
                                     : _ ("“O” in a longitude was read as west."));
  if (self->n_shared > 0)
    bm_import_report_add_remark (
        report, name,
        ngettext ("%u row names several places, and counts as a row in each.",
                  "%u rows name several places, and count as a row in each.", self->n_shared),
        self->n_shared);
  if (sheets && sheets->len > 1)
    {
      g_autofree char *list = bm_format_list ((const char *const *) sheets->pdata, sheets->len);

      bm_import_report_add_remark (report, name,
                                   _ ("Only the sheet “%s” was read. The workbook has %s."),
                                   self->report->sheet, list);
    }
  if (self->verdict.is_swapped && self->report->locate <= BM_LOCATE_PLACE)
    bm_import_report_add_remark (
        report, name,
        _ ("Latitude and longitude were swapped in the file, and have been put right."));
  if (self->verdict.lacks_minus)
    bm_import_report_add_remark (
        report, name,
        _ ("The place names show that the longitudes are western, so they were given a minus sign."));
  if (self->doubts->len > 0)
    {
      g_autofree char *list = g_strjoinv ("; ", (GStrv) self->doubts->pdata);

      bm_import_report_add_remark (
          report, name,
          _ ("Nothing in the file tells some places from their namesakes. These were chosen: %s"),
          list);
    }
  if (self->verdict.runs_to_360)
    bm_import_report_add_remark (report, name,
                                 _ ("Longitudes from 180 to 360 were read as western ones."));
  if (self->evidence.n_off_earth * 2 > self->evidence.n_positions)
    bm_import_report_add_remark (report, name,
                                 _ ("Most coordinates are not in degrees, and were not used."));
  if (self->verdict.allows_partial_dates && self->evidence.n_partial_dates > 0)
    bm_import_report_add_remark (
        report, name,
        _ ("Dates without a day stand for the first day of their month, quarter or year."));
  if (n > 0 && self->report->locate == BM_LOCATE_COORDINATES)
    bm_import_report_add_remark (
        report, name,
        ngettext ("%u row has no usable coordinates, and was placed by name.",
                  "%u rows have no usable coordinates, and were placed by name.", n),
        n);
  else if (n > 0)
    bm_import_report_add_remark (
        report, name,
        ngettext ("%u row has no known name, and was placed by its coordinates.",
                  "%u rows have no known name, and were placed by their coordinates.", n),
        n);
  if (self->n_widened > 0)
    bm_import_report_add_remark (
        report, name,
        ngettext ("%u row names an unknown place, and was put in a wider one.",
                  "%u rows name an unknown place, and were put in a wider one.", self->n_widened),
        self->n_widened);
}
