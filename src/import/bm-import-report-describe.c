/* An import report as sentences and as JSON. */

#include "config.h"

#include "base/bm-format.h"
#include "import/bm-import-report.h"

#include <glib/gi18n-lib.h>

#define MAX_NAMED 8
#define MAX_REMARKS 20

char *
bm_import_report_dup_summary (const BmImportReport *self)
{
  g_autofree char *read = bm_format_number (self->n_read, 0),
                  *imported = bm_format_number (self->n_imported, 0);
  g_autofree char *there = bm_format_number (self->n_already_there, 0),
                  *skipped = bm_format_number (self->n_skipped, 0);

  if (self->n_already_there > 0)
    return g_strdup_printf (ngettext ("Read %s row: %s imported, %s already there, %s skipped.",
                                      "Read %s rows: %s imported, %s already there, %s skipped.",
                                      self->n_read),
                            read, imported, there, skipped);
  return g_strdup_printf (ngettext ("Read %s row: %s imported, %s skipped.",
                                    "Read %s rows: %s imported, %s skipped.", self->n_read),
                          read, imported, skipped);
}

static gboolean
uses_way (const BmImportReport *self, BmLocateWay way)
{
  for (guint i = 0; i < self->files->len; i++)
    if (((const BmFileReport *) self->files->pdata[i])->locate == way)
      return TRUE;
  return FALSE;
}

/* Returns: @text, ready for one more sentence. */
static GString *
begin_sentence (GString *text)
{
  return text->len > 0 ? g_string_append_c (text, ' ') : text;
}

char *
bm_import_report_dup_locating (const BmImportReport *self)
{
  static const char *const sentences[BM_N_LOCATE_WAYS] = {
    [BM_LOCATE_COORDINATES] = N_ ("Rows were placed by their coordinates."),
    [BM_LOCATE_PLACE] = N_ ("Rows were placed by their place names."),
    [BM_LOCATE_DATELINE] =
        N_ ("Rows were placed by their datelines, so the map shows where they were filed."),
    [BM_LOCATE_TEXT] = N_ (
        "Rows were placed by their text, so the map shows what they are about, not where they were published."),
    [BM_LOCATE_OUTLET] = N_ (
        "Rows were placed by their outlet, so the map shows where they were published, not what they are about."),
  };
  g_autoptr (GString) text = g_string_new (NULL);
  g_autofree char *at_home = bm_format_number (self->n_at_home, 0);
  g_autofree char *unplaced = bm_format_number (self->n_unplaced, 0);

  for (BmLocateWay way = BM_LOCATE_COORDINATES; way < BM_N_LOCATE_WAYS; way++)
    if (uses_way (self, way))
      g_string_append (begin_sentence (text), _ (sentences[way]));
  if (self->n_at_home > 0)
    g_string_append_printf (
        begin_sentence (text),
        ngettext ("%s row names no place, and was put where it was published.",
                  "%s rows name no place, and were put where they were published.",
                  self->n_at_home),
        at_home);
  if (self->n_unplaced > 0)
    g_string_append_printf (
        begin_sentence (text),
        ngettext ("%s row has no place. It is searched and counted, but not drawn.",
                  "%s rows have no place. They are searched and counted, but not drawn.",
                  self->n_unplaced),
        unplaced);
  return text->len ? g_strdup (text->str) : NULL;
}

char *
bm_import_report_dup_lines (const BmImportReport *self, BmSkipCause cause, guint max_rows)
{
  const GArray *rows = self->skipped[cause];
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < MIN (rows->len, max_rows); i++)
    {
      const BmSkippedRow *row = &g_array_index (rows, BmSkippedRow, i);

      g_string_append (text, i ? ", " : "");
      if (self->files->len > 1 && (i == 0 || row[-1].file != row->file))
        g_string_append_printf (text, "%s ",
                                ((const BmFileReport *) self->files->pdata[row->file])->name);
      if (((const BmFileReport *) self->files->pdata[row->file])->n_read == 1
          && self->files->len > 1 && row->line == 1)
        g_string_truncate (text, text->len - 1);
      else if (row->line < row->row)
        g_string_append_printf (text, _ ("item %u"), row->row);
      else
        g_string_append_printf (text, _ ("line %u"), row->line);
      if (*row->value)
        g_string_append_printf (text, " (%s)", row->value);
    }
  if (self->n_skipped_by_cause[cause] > MIN (rows->len, max_rows))
    g_string_append (text, ", …");
  return g_string_free (text, FALSE);
}

static char *
list_unplaced (const GPtrArray *tallies)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0, n = 0; i < tallies->len && n <= MAX_NAMED; i++)
    {
      const BmNameCount *tally = tallies->pdata[i];

      if (tally->place)
        continue;
      if (n++ == MAX_NAMED)
        g_string_append (text, ", …");
      else
        g_string_append_printf (text, "%s%s (%u)", n > 1 ? ", " : "", tally->name, tally->n_rows);
    }
  g_strdelimit (text->str, "\n", ' ');
  return g_string_free (text, text->len == 0);
}

/* The options of the command line that would change the result much. */
static void
add_hints (const BmImportReport *self, GPtrArray *lines)
{
  g_autofree char *number = NULL;
  guint n = 0;

  for (BmSkipCause cause = BM_SKIP_NO_PLACE; cause <= BM_SKIP_NO_DATELINE; cause++)
    n += self->n_skipped_by_cause[cause];
  number = bm_format_number (n, 0);
  if (n > 0)
    g_ptr_array_add (
        lines,
        g_strdup_printf (
            ngettext ("%s row names no place; importing with --unplaced keep keeps it.",
                      "%s rows name no place; importing with --unplaced keep keeps them.", n),
            number));
  if (self->n_undated_files > 0)
    g_ptr_array_add (
        lines,
        g_strdup (_ (
            "To date the undated documents by the time of their files, import with --file-times.")));
  for (guint i = 0; i < MIN (self->files->len, MAX_NAMED); i++)
    {
      const BmFileReport *file = self->files->pdata[i];

      if (file->sheet && file->has_unread_sheets)
        g_ptr_array_add (
            lines,
            g_strdup (_ ("To read every sheet with the same columns, import with --all-sheets.")));
      for (BmRole role = 0; role < BM_N_ROLES; role++)
        if (file->rivals[role])
          {
            g_autofree char *quoted = g_shell_quote (file->rivals[role]);

            g_ptr_array_add (
                lines, g_strdup_printf (_ ("To take the other column, import with --%s-column %s."),
                                        bm_role_get_name (role), quoted));
          }
    }
}

char *
bm_import_report_dup_warnings (const BmImportReport *self)
{
  g_autoptr (GPtrArray) lines = g_ptr_array_new_null_terminated (0, g_free, TRUE);
  g_autofree char *names = list_unplaced (self->unknown_names),
                  *outlets = list_unplaced (self->outlets);

  if (uses_way (self, BM_LOCATE_DATELINE) || uses_way (self, BM_LOCATE_TEXT)
      || uses_way (self, BM_LOCATE_OUTLET) || self->n_unplaced + self->n_at_home > 0)
    g_ptr_array_add (lines, bm_import_report_dup_locating (self));
  for (guint i = 0; i < MIN (self->remarks->len, MAX_REMARKS + 1); i++)
    g_ptr_array_add (lines, g_strdup (i < MAX_REMARKS ? self->remarks->pdata[i] : "…"));
  for (BmSkipCause cause = 0; cause < BM_N_SKIP_CAUSES; cause++)
    if (self->n_skipped_by_cause[cause] > 0)
      {
        guint n = self->n_skipped_by_cause[cause];
        g_autofree char *number = bm_format_number (n, 0),
                        *where = bm_import_report_dup_lines (self, cause, MAX_NAMED);

        /* Translators: a number, a cause such as “No date”, and a list of lines. */
        g_ptr_array_add (lines, g_strdup_printf (ngettext ("Skipped %s row. %s: %s",
                                                           "Skipped %s rows. %s: %s", n),
                                                 number, bm_skip_cause_get_label (cause), where));
      }
  add_hints (self, lines);
  if (names)
    g_ptr_array_add (lines,
                     g_strdup_printf (_ ("Unknown place names, with their rows: %s"), names));
  if (outlets
      && self->n_unplaced + self->n_skipped_by_cause[BM_SKIP_UNKNOWN_OUTLET]
                 + self->n_skipped_by_cause[BM_SKIP_NO_PLACE_IN_TEXT]
             > 0)
    g_ptr_array_add (
        lines,
        g_strdup_printf (_ ("Outlets whose place is unknown, with their rows: %s"), outlets));
  return lines->len ? g_strjoinv ("\n", (GStrv) lines->pdata) : NULL;
}

static JsonObject *
add_object (JsonArray *list)
{
  JsonObject *object = json_object_new ();

  json_array_add_object_element (list, object);
  return object;
}

static JsonArray *
add_list (JsonObject *object, const char *member)
{
  JsonArray *list = json_array_new ();

  json_object_set_array_member (object, member, list);
  return list;
}

static void
set_if_any (JsonObject *object, const char *member, const char *value)
{
  if (value)
    json_object_set_string_member (object, member, value);
}

static void
add_file (JsonArray *list, const BmFileReport *file)
{
  JsonObject *object = add_object (list), *columns = json_object_new (),
             *rivals = json_object_new ();

  set_if_any (object, "name", file->name);
  set_if_any (object, "format", file->format);
  set_if_any (object, "service", file->service);
  set_if_any (object, "encoding", file->encoding ? file->encoding : "UTF-8");
  set_if_any (object, "sheet", file->sheet);
  set_if_any (object, "date_order",
              file->date_order ? bm_date_order_get_name (file->date_order) : NULL);
  set_if_any (object, "locate", bm_locate_way_get_name (file->locate));
  json_object_set_int_member (object, "read", file->n_read);
  for (BmRole role = 0; role < BM_N_ROLES; role++)
    set_if_any (columns, bm_role_get_name (role), file->columns[role]);
  json_object_set_object_member (object, "columns", columns);
  set_if_any (object, "searched", file->searched);
  for (BmRole role = 0; role < BM_N_ROLES; role++)
    set_if_any (rivals, bm_role_get_name (role), file->rivals[role]);
  json_object_set_object_member (object, "rival_columns", rivals);
}

static void
add_cause (JsonArray *list, const BmImportReport *self, BmSkipCause cause)
{
  JsonObject *object = add_object (list);
  JsonArray *rows;

  set_if_any (object, "cause", bm_skip_cause_get_name (cause));
  json_object_set_int_member (object, "count", self->n_skipped_by_cause[cause]);
  rows = add_list (object, "rows");
  for (guint i = 0; i < self->skipped[cause]->len; i++)
    {
      const BmSkippedRow *row = &g_array_index (self->skipped[cause], BmSkippedRow, i);
      JsonObject *entry = add_object (rows);

      set_if_any (entry, "file", ((const BmFileReport *) self->files->pdata[row->file])->name);
      json_object_set_int_member (entry, "line", row->line);
      json_object_set_int_member (entry, "row", row->row);
      set_if_any (entry, "value", row->value);
    }
}

static void
add_tallies (JsonArray *list, const GPtrArray *tallies)
{
  for (guint i = 0; i < tallies->len; i++)
    {
      const BmNameCount *tally = tallies->pdata[i];
      JsonObject *object = add_object (list);

      set_if_any (object, "name", tally->name);
      json_object_set_int_member (object, "count", tally->n_rows);
      set_if_any (object, "place", tally->place);
    }
}

JsonObject *
bm_import_report_to_json (const BmImportReport *self)
{
  JsonObject *object = json_object_new ();
  JsonArray *list;

  json_object_set_int_member (object, "read", self->n_read);
  json_object_set_int_member (object, "imported", self->n_imported);
  json_object_set_int_member (object, "already_there", self->n_already_there);
  json_object_set_int_member (object, "skipped", self->n_skipped);
  json_object_set_int_member (object, "unplaced", self->n_unplaced);
  json_object_set_int_member (object, "at_home", self->n_at_home);
  for (guint end = 0; end < 2 && self->first_day <= self->last_day; end++)
    {
      g_autofree char *day =
          bm_moment_to_iso ((BmMoment){ end ? self->last_day : self->first_day, BM_NO_TIME, 0 });

      set_if_any (object, end ? "end" : "start", day);
    }
  list = add_list (object, "files");
  for (guint i = 0; i < self->files->len; i++)
    add_file (list, self->files->pdata[i]);
  list = add_list (object, "passed_over");
  for (guint i = 0; i < self->passed_files->len; i++)
    {
      JsonObject *entry = add_object (list);

      set_if_any (entry, "name", g_array_index (self->passed_files, BmPassedFile, i).name);
      set_if_any (entry, "reason", g_array_index (self->passed_files, BmPassedFile, i).reason);
    }
  list = add_list (object, "causes");
  for (BmSkipCause cause = 0; cause < BM_N_SKIP_CAUSES; cause++)
    if (self->n_skipped_by_cause[cause] > 0)
      add_cause (list, self, cause);
  add_tallies (add_list (object, "unknown_places"), self->unknown_names);
  add_tallies (add_list (object, "outlets"), self->outlets);
  list = add_list (object, "remarks");
  for (guint i = 0; i < self->remarks->len; i++)
    json_array_add_string_element (list, self->remarks->pdata[i]);
  return object;
}
