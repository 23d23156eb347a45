/* The `import` command. */

#include "config.h"

#include "base/bm-error.h"
#include "base/bm-format.h"
#include "cli/bm-cli.h"
#include "cli/bm-output.h"
#include "import/bm-import.h"

#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>

#define MAX_DESCRIBED_FILES 5

/* The options as typed. */
typedef struct
{
  char *output, *date_order, *locate, *unplaced, *grid, *save_skipped, *save_places;
  gboolean append, force;
  BmImportOptions *options;
} Request;

static void
request_clear (Request *self)
{
  g_free (self->output);
  g_free (self->date_order);
  g_free (self->locate);
  g_free (self->grid);
  g_free (self->unplaced);
  g_free (self->save_skipped);
  g_free (self->save_places);
  bm_import_options_free (self->options);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Request, request_clear)

#define TEXT(name, target, help, value)                                                            \
  {                                                                                                \
    name, 0, 0, G_OPTION_ARG_FILENAME, target, help, value                                         \
  }
#define COLUMN(name, role, help) TEXT (name "-column", &options->columns[role], help, N_ ("NAME"))

static gboolean
parse (BmCli *cli, Request *self, GError **error)
{
  BmImportOptions *options = self->options;
  const GOptionEntry entries[] = {
    { "output", 'o', 0, G_OPTION_ARG_FILENAME, &self->output, N_ ("The corpus to write"),
      N_ ("OUT.burstmap") },
    { "append", 0, 0, G_OPTION_ARG_NONE, &self->append,
      N_ ("Add to the corpus what it does not have yet"), NULL },
    { "force", 0, 0, G_OPTION_ARG_NONE, &self->force, N_ ("Replace the corpus"), NULL },
    COLUMN ("date", BM_ROLE_DATE, N_ ("The column of dates, by name or number; \"\" is no column")),
    COLUMN ("title", BM_ROLE_TITLE, N_ ("The column of headlines")),
    COLUMN ("text", BM_ROLE_TEXT, N_ ("The column of texts")),
    COLUMN ("place", BM_ROLE_PLACE, N_ ("The column of place names")),
    COLUMN ("region", BM_ROLE_REGION, N_ ("The column of states or provinces")),
    COLUMN ("country", BM_ROLE_COUNTRY, N_ ("The column of countries")),
    COLUMN ("lat", BM_ROLE_LAT, N_ ("The column of latitudes")),
    COLUMN ("lon", BM_ROLE_LON, N_ ("The column of longitudes")),
    COLUMN ("point", BM_ROLE_POINT, N_ ("The column with both coordinates")),
    COLUMN ("url", BM_ROLE_URL, N_ ("The column of links")),
    COLUMN ("id", BM_ROLE_ID, N_ ("The column of identifiers")),
    COLUMN ("outlet", BM_ROLE_OUTLET, N_ ("The column of outlets")),
    COLUMN ("term", BM_ROLE_TERM, N_ ("In a table of counts, the column of terms")),
    COLUMN ("count", BM_ROLE_COUNT, N_ ("In a table of counts, the column of counts")),
    COLUMN ("total", BM_ROLE_TOTAL, N_ ("In a table of counts, the column of totals")),
    COLUMN ("time", BM_ROLE_TIME, N_ ("The column with the time of day")),
    COLUMN ("year", BM_ROLE_YEAR, N_ ("The column of years, where the date is in parts")),
    COLUMN ("month", BM_ROLE_MONTH, N_ ("The column of months, likewise")),
    COLUMN ("day", BM_ROLE_DAY, N_ ("The column of days, likewise")),
    TEXT ("date-order", &self->date_order, N_ ("How to read 03/04/21"), "dmy|mdy|ymd"),
    { "keep-wild-dates", 0, 0, G_OPTION_ARG_NONE, &options->keep_wild_dates,
      N_ ("Keep placeholders, and dates far from all others"), NULL },
    TEXT ("encoding", &options->encoding, N_ ("The encoding of text files, such as windows-1251"),
          N_ ("NAME")),
    TEXT ("sheet", &options->sheet, N_ ("The sheet of a workbook, by name or number"), N_ ("NAME")),
    { "all-sheets", 0, 0, G_OPTION_ARG_NONE, &options->all_sheets,
      N_ ("Read every sheet that has the same columns"), NULL },
    { "file-times", 0, 0, G_OPTION_ARG_NONE, &options->use_file_times,
      N_ ("Date a document that gives no date by its file’s time"), NULL },
    TEXT ("locate", &self->locate,
          N_ ("Place rows by coordinates, place, dateline, text or outlet"), N_ ("WAY")),
    TEXT ("unplaced", &self->unplaced,
          N_ ("Skip rows that name no place, keep them, or put them where they were published"),
          "skip|keep|home"),
    TEXT ("places", &options->places_file,
          N_ ("A table that gives the place of outlets, and corrects names"), N_ ("FILE")),
    TEXT ("default-place", &options->default_place, N_ ("The place of rows that have none"),
          N_ ("PLACE")),
    TEXT ("group", &options->group,
          N_ ("Group places by auto, none, town, region, country, mixed or grid"), N_ ("WAY")),
    TEXT ("grid", &self->grid, N_ ("Group places into cells of this size"), N_ ("KM")),
    TEXT ("save-skipped", &self->save_skipped,
          N_ ("Save the skipped rows as CSV, to mend and append"), N_ ("FILE")),
    TEXT ("save-places", &self->save_places,
          N_ ("Save the unknown names and the outlets as CSV, to fill in for --places"),
          N_ ("FILE")),
    G_OPTION_ENTRY_NULL,
  };

  return bm_cli_parse (cli, _ ("FILE… -o OUT.burstmap"), 1, G_MAXUINT, entries, NULL, error);
}

static void
make_utf8 (char **text)
{
  g_autofree char *typed = *text;

  *text = typed ? bm_cli_to_utf8 (typed) : NULL;
}

static gboolean
is_same_file (const char *a, const char *b)
{
  g_autofree char *first = g_canonicalize_filename (a, NULL),
                  *second = b ? g_canonicalize_filename (b, NULL) : NULL;
  GStatBuf one, other;

  return b
         && (g_str_equal (first, second)
             || (g_stat (a, &one) == 0 && g_stat (b, &other) == 0 && one.st_dev == other.st_dev
                 && one.st_ino == other.st_ino));
}

static gboolean
would_overwrite (BmInput *input, const Request *self, const char *path)
{
  return path
         && (is_same_file (path, self->output) || bm_corpus_sniff (path)
             || bm_input_has_file (input, path));
}

static gboolean
check_outputs (BmInput *input, const Request *self, GError **error)
{
  const char *skipped = self->save_skipped;

  if (!would_overwrite (input, self, skipped) && !would_overwrite (input, self, self->save_places)
      && !(skipped
           && (is_same_file (skipped, self->save_places)
               || is_same_file (skipped, self->options->places_file))))
    return TRUE;
  g_set_error_literal (
      error, BM_ERROR, BM_ERROR_USAGE,
      _ ("--save-skipped and --save-places each need a file of their own, which is neither an input nor a corpus."));
  return FALSE;
}

static gboolean
interpret (Request *self, GError **error)
{
  BmImportOptions *options = self->options;
  const char *problem = NULL;
  char *end = NULL;

  for (BmRole role = 0; role < BM_N_ROLES; role++)
    make_utf8 (&options->columns[role]);
  make_utf8 (&options->encoding);
  make_utf8 (&options->sheet);
  make_utf8 (&options->default_place);
  make_utf8 (&options->group);
  while (self->date_order && options->date_order < BM_N_DATE_ORDERS
         && g_ascii_strcasecmp (self->date_order, bm_date_order_get_name (options->date_order))
                != 0)
    options->date_order++;
  while (self->locate && options->locate < BM_N_LOCATE_WAYS
         && g_ascii_strcasecmp (self->locate, bm_locate_way_get_name (options->locate)) != 0)
    options->locate++;
  if (self->grid)
    options->grid_km = g_ascii_strtod (self->grid, &end);

  if (!self->output || !*self->output)
    problem = _ ("Name the corpus to write, with -o OUT.burstmap.");
  else if (self->append && self->force)
    problem = _ ("Use --append or --force, but not both.");
  else if (options->sheet && options->all_sheets)
    problem = _ ("Use --sheet or --all-sheets, but not both.");
  else if (options->date_order == BM_N_DATE_ORDERS)
    problem = _ ("--date-order takes dmy, mdy or ymd.");
  else if (options->locate == BM_N_LOCATE_WAYS)
    problem = _ ("--locate takes coordinates, place, dateline, text or outlet.");
  else if (end && (*end || !(options->grid_km > 0)))
    problem = _ ("--grid takes a number of kilometres above 0.");

  if (problem)
    g_set_error_literal (error, BM_ERROR, BM_ERROR_USAGE, problem);
  return !problem
         && (!self->unplaced || bm_unplaced_parse (self->unplaced, &options->unplaced, error))
         && bm_import_options_check (options, error);
}

static void
print_file (const BmFileReport *file)
{
  g_autoptr (GString) line = g_string_new (NULL);

  g_string_printf (line, "%s (%s%s%s):", file->name, file->service ? file->service : "",
                   file->service ? ", " : "", file->format);
  for (BmRole role = 0, n = 0; role < BM_N_ROLES; role++)
    if (file->columns[role])
      {
        g_string_append_printf (line, "%s %s", n++ ? "," : "", bm_role_get_name (role));
        if (g_ascii_strcasecmp (file->columns[role], bm_role_get_name (role)) != 0)
          g_string_append_printf (line, " = %s", file->columns[role]);
        if (role == BM_ROLE_DATE && file->date_order)
          g_string_append_printf (line, " (%s)", bm_date_order_get_name (file->date_order));
      }
  if (file->searched)
    /* Translators: a list of columns. */
    g_string_append_printf (line, _ ("; also searched: %s"), file->searched);
  bm_output_line ("%s", line->str);
}

static void
print_report (const BmImportReport *report)
{
  g_autofree char *summary = bm_import_report_dup_summary (report),
                  *locating = bm_import_report_dup_locating (report);

  for (guint i = 0; i < MIN (report->files->len, MAX_DESCRIBED_FILES); i++)
    print_file (report->files->pdata[i]);
  if (report->files->len > MAX_DESCRIBED_FILES)
    bm_output_line (ngettext ("… %u file in all.", "… %u files in all.", report->files->len),
                    report->files->len);
  if (locating)
    bm_output_line ("%s", locating);
  if (report->first_day <= report->last_day)
    {
      g_autofree char *first = bm_format_moment ((BmMoment){ report->first_day, BM_NO_TIME, 0 });
      g_autofree char *last = bm_format_moment ((BmMoment){ report->last_day, BM_NO_TIME, 0 });

      bm_output_line (_ ("Dates run from %s to %s."), first, last);
    }
  bm_output_line ("%s", summary);
}

static void
print_warnings (const Request *self, const BmImportReport *report, gboolean locating_is_told)
{
  g_autofree char *warnings = bm_import_report_dup_warnings (report),
                  *locating = bm_import_report_dup_locating (report);
  g_auto (GStrv) lines = g_strsplit (warnings ? warnings : "", "\n", -1);

  for (guint i = 0; lines[i]; i++)
    if (!locating_is_told || g_strcmp0 (lines[i], locating) != 0)
      bm_output_warning ("%s", lines[i]);
  if (report->n_skipped_by_cause[BM_SKIP_WILD_DATE] > 0)
    bm_output_warning (_ ("If those dates are right, use --keep-wild-dates."));
  if (report->n_skipped > 0 && !self->save_skipped)
    bm_output_warning (_ ("To mend the skipped rows, save them with --save-skipped FILE."));
  if ((report->unknown_names->len > 0
       || (report->outlets->len > 0 && report->n_skipped + report->n_unplaced > 0))
      && !self->save_places)
    bm_output_warning (_ (
        "To place the names or outlets yourself, list them with --save-places FILE, fill that in, and give it as --places FILE."));
}

gboolean
bm_cli_import (BmCli *cli, GError **error)
{
  g_auto (Request) self = { .options = bm_import_options_new () };
  g_autoptr (BmInput) input = NULL;
  g_autoptr (BmImportReport) report = NULL;
  gboolean imported;

  if (!parse (cli, &self, error) || !interpret (&self, error)
      || !(input = bm_input_open ((const char *const *) cli->operands, cli->job, error))
      || !check_outputs (input, &self, error))
    return FALSE;
  imported = bm_import (input, self.options, self.output,
                        self.append  ? BM_WRITE_APPEND
                        : self.force ? BM_WRITE_REPLACE
                                     : BM_WRITE_NEW,
                        &report, cli->job, error);
  bm_output_end_progress ();
  if (imported && cli->json)
    {
      g_autoptr (JsonObject) object = bm_import_report_to_json (report);

      bm_output_json (object);
    }
  else if (imported)
    print_report (report);
  if (imported)
    print_warnings (&self, report, !cli->json);
  return report
         && (!self.save_skipped
             || bm_import_report_save_skipped (report, self.save_skipped, imported ? error : NULL))
         && (!self.save_places
             || bm_import_report_save_places (report, self.save_places, imported ? error : NULL))
         && imported;
}
