/* Phrases about an import that the dialogs and the toast share. */

#include "config.h"

#include "app/import/bm-import-wording.h"

#include "app/model/bm-wording.h"
#include "base/bm-format.h"
#include "text/bm-query.h"

#include <glib/gi18n-lib.h>

#define MAX_NAMED 5
#define MAX_NAME_CHARACTERS 40

char *
bm_import_dup_rows_text (guint n_rows)
{
  return bm_word_count (ngettext ("%s row", "%s rows", n_rows), n_rows);
}

char *
bm_import_dup_date_range_text (const BmImportReport *report)
{
  BmTimeline days = { BM_STEP_DAY, report->first_day, 0 };

  if (report->first_day > report->last_day)
    return NULL;
  days.n_steps = report->last_day - report->first_day + 1;
  return bm_format_period (&days, 0, days.n_steps - 1);
}

char *
bm_import_dup_format_text (const BmFileReport *file)
{
  const char *facts[] = { file->service, file->format, file->sheet, file->encoding };
  char *text = NULL;

  for (guint i = 0; i < G_N_ELEMENTS (facts); i++)
    if (facts[i])
      {
        g_autofree char *before = text;

        text = before ? bm_word_pair (before, facts[i]) : g_strdup (facts[i]);
      }
  return text;
}

/* A Word file or a folder of PDFs has no rows. */
static gboolean
has_rows (const BmImportReport *report)
{
  for (guint i = 0; i < report->files->len; i++)
    if (!((const BmFileReport *) report->files->pdata[i])->is_documents)
      return TRUE;
  return FALSE;
}

static char *
dup_counts (const BmImportReport *report, gboolean is_addition)
{
  guint n_read = report->n_read, n_left = n_read - report->n_imported;
  g_autofree char *read = bm_format_number (n_read, 0), *left = bm_format_number (n_left, 0);
  g_autofree char *imported = bm_format_number (report->n_imported, 0);
  g_autofree char *start = NULL;

  if (n_left == 0)
    return g_strdup_printf (
        has_rows (report) ? ngettext ("Imported %s row.", "Imported all %s rows.", n_read)
                          : ngettext ("Imported %s article.", "Imported all %s articles.", n_read),
        read);
  start = g_strdup_printf (
      has_rows (report)
          ? ngettext ("Imported %s of %s row.", "Imported %s of %s rows.", n_read)
          : ngettext ("Imported %s of %s article.", "Imported %s of %s articles.", n_read),
      imported, read);
  if (n_left == report->n_already_there)
    return g_strdup_printf (
        /* Translators: the first is the sentence “Imported 157 of 438 rows.”, the second a number.
         */
        is_addition ? ngettext ("%s %s was already there.", "%s %s were already there.", n_left)
                    /* Translators: the first is the sentence “Imported 157 of 438 rows.”, the
                       second a number. */
                    : ngettext ("%s %s was a duplicate.", "%s %s were duplicates.", n_left),
        start, left);
  return bm_import_report_dup_summary (report);
}

char *
bm_import_dup_outcome_text (const BmImportReport *report, gboolean is_addition)
{
  g_autofree char *counts = dup_counts (report, is_addition),
                  *number = bm_format_number (report->n_unplaced, 0);

  if (report->n_unplaced == 0 || report->n_already_there > 0)
    return g_steal_pointer (&counts);
  /* Translators: the first is the sentence “Imported all 438 rows.”, the second a number. */
  return g_strdup_printf (
      ngettext ("%s %s names no place.", "%s %s name no place.", report->n_unplaced), counts,
      number);
}

char *
bm_import_dup_unknown_names_text (const BmImportReport *report)
{
  const GPtrArray *names = report->unknown_names;
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < MIN (names->len, MAX_NAMED); i++)
    {
      const BmNameCount *tally = names->pdata[i];
      g_autofree char *name = bm_text_shorten (tally->name, MAX_NAME_CHARACTERS);
      g_autofree char *n_rows = bm_format_number (tally->n_rows, 0);

      g_string_append_printf (text, "%s%s (%s)", i ? ", " : "", name, n_rows);
    }
  return g_string_free (g_string_append (text, names->len > MAX_NAMED ? ", …" : ""), FALSE);
}

char *
bm_import_dup_outlets_text (const BmImportReport *report)
{
  guint n_outlets = report->outlets->len, n_placed = 0;
  g_autofree char *all = bm_format_number (n_outlets, 0), *placed = NULL;

  for (guint i = 0; i < n_outlets; i++)
    n_placed += ((const BmNameCount *) report->outlets->pdata[i])->place != NULL;
  placed = bm_format_number (n_placed, 0);
  return g_strdup_printf (ngettext ("%s of %s outlet placed", "%s of %s outlets placed", n_outlets),
                          placed, all);
}

char *
bm_import_dup_remarks_text (const BmImportReport *report, guint max_remarks)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < MIN (report->remarks->len, max_remarks + 1); i++)
    g_string_append_printf (text, "%s%s", i ? "\n" : "",
                            i < max_remarks ? (const char *) report->remarks->pdata[i] : "…");
  return g_string_free (text, text->len == 0);
}
