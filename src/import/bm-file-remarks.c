/* Tells what was repaired or assumed in one file. */

#include "config.h"

#include "base/bm-format.h"
#include "import/bm-import-report-private.h"
#include "import/bm-run-private.h"

#include <glib/gi18n-lib.h>

static void
remark_on_reading (const BmFile *self, const char *name, BmImportReport *report)
{
  const BmSource *text = self->reader->text;
  const GPtrArray *sheets = self->reader->sheets;

  if (self->reader->remark)
    bm_import_report_add_remark (report, name, "%s", self->reader->remark);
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
  if (self->n_lossy > 0)
    bm_import_report_add_remark (
        report, name,
        ngettext ("%u row had lost letters before it was imported, which show as “?” or “�”.",
                  "%u rows had lost letters before they were imported, which show as “?” or “�”.",
                  self->n_lossy),
        self->n_lossy);
  if (sheets && self->reader->n_sheets_read > 1)
    bm_import_report_add_remark (
        report, name, _ ("%u of the workbook’s %u sheets have the same columns, and were read."),
        self->reader->n_sheets_read, sheets->len);
  else if (sheets && sheets->len > 1)
    {
      g_autofree char *list = bm_format_list ((const char *const *) sheets->pdata, sheets->len);

      bm_import_report_add_remark (report, name,
                                   _ ("Only the sheet “%s” was read. The workbook has %s."),
                                   self->report->sheet, list);
    }
}

static void
remark_on_columns (const BmFile *self, const char *name, BmImportReport *report)
{
  for (BmRole role = 0; role < BM_N_ROLES; role++)
    if (self->report->rivals[role])
      /* Translators: a role such as “Date”, and the names of two columns. */
      bm_import_report_add_remark (
          report, name,
          _ ("%s: the column “%s” was taken, but “%s” is about as likely, and would give another map."),
          bm_role_get_label (role), self->report->columns[role], self->report->rivals[role]);
  if (self->plan->is_placed_at_source && self->report->locate <= BM_LOCATE_PLACE)
    bm_import_report_add_remark (
        report, name,
        _ ("The only places in the file are those of the publishers or authors, so the map shows where the rows come from."));
}

static void
remark_on_dates (const BmFile *self, const char *name, BmImportReport *report)
{
  static const char *const calendars[BM_N_CALENDARS] = {
    [BM_CALENDAR_PERSIAN] = N_ ("The dates were read in the Persian calendar."),
    [BM_CALENDAR_ISLAMIC] = N_ ("The dates were read in the Islamic calendar (Umm al-Qura)."),
    [BM_CALENDAR_BUDDHIST] = N_ ("The years were read as those of the Buddhist era."),
  };
  guint n = self->evidence.n_swappable;

  if (self->verdict.calendar)
    bm_import_report_add_remark (report, name, "%s", _ (calendars[self->verdict.calendar]));
  if (self->verdict.date_style.is_swapped)
    bm_import_report_add_remark (
        report, name,
        ngettext (
            "A spreadsheet had swapped day and month in %u date, and left the others as text. It was swapped back.",
            "A spreadsheet had swapped day and month in %u dates, and left the others as text. They were swapped back.",
            n),
        n);
  if (self->verdict.allows_partial_dates && self->evidence.n_partial_dates > 0)
    bm_import_report_add_remark (
        report, name,
        _ ("Dates without a day stand for the first day of their month, quarter or year."));
}

static void
remark_on_places (const BmFile *self, const char *name, BmImportReport *report)
{
  guint n = self->n_fell_back;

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

void
bm_file_add_remarks (const BmFile *self, const char *name, BmImportReport *report)
{
  remark_on_reading (self, name, report);
  remark_on_columns (self, name, report);
  remark_on_dates (self, name, report);
  remark_on_places (self, name, report);
}
