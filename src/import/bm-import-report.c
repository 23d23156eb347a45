/* Counts what an import did with every row. */

#include "config.h"

#include "import/bm-import-report-private.h"
#include "text/bm-query.h"

#include <glib/gi18n-lib.h>

#define MAX_TALLIES 100000
#define MAX_NAME_BYTES 500
#define MAX_NAMED_FILES 5
#define MAX_VALUE_CHARACTERS 40

static const char *const causes[BM_N_SKIP_CAUSES][2] = {
  { "malformed", N_ ("The row is broken, or has more fields than the header") },
  { "no_date", N_ ("No date") },
  { "bad_date", N_ ("The date cannot be read, or does not exist") },
  { "wild_date", N_ ("The date is a placeholder, or far from all others") },
  { "no_text", N_ ("No text") },
  { "bad_count", N_ ("The count or total is not a number, or is negative") },
  { "no_place", N_ ("No place") },
  { "bad_coordinates", N_ ("The coordinates are not a place on Earth, or are 0, 0") },
  { "unknown_place", N_ ("The place’s name is unknown") },
  { "no_place_in_text", N_ ("The text names no place") },
  { "unknown_outlet", N_ ("The outlet’s place is unknown") },
  { "no_dateline", N_ ("The text has no dateline with a known place") },
};

const char *
bm_skip_cause_get_name (BmSkipCause cause)
{
  return causes[cause][0];
}

const char *
bm_skip_cause_get_label (BmSkipCause cause)
{
  return _ (causes[cause][1]);
}

static void
file_free (gpointer data)
{
  BmFileReport *file = data;

  for (BmRole role = 0; role < BM_N_ROLES; role++)
    {
      g_free (file->columns[role]);
      g_free (file->rivals[role]);
    }
  g_free (file->searched);
  g_free (file->name);
  g_free (file->encoding);
  g_free (file->sheet);
  g_free (file);
}

static void
tally_free (gpointer data)
{
  BmNameCount *tally = data;

  g_free (tally->name);
  g_free (tally->place);
  g_free (tally);
}

static void
skipped_row_clear (gpointer data)
{
  g_free (((BmSkippedRow *) data)->value);
}

static void
passed_file_clear (gpointer data)
{
  g_free (((BmPassedFile *) data)->name);
  g_free (((BmPassedFile *) data)->reason);
}

BmImportReport *
bm_import_report_new (void)
{
  BmImportReportPrivate *priv = g_atomic_rc_box_new0 (BmImportReportPrivate);
  BmImportReport *self = &priv->report;

  for (BmSkipCause cause = 0; cause < BM_N_SKIP_CAUSES; cause++)
    {
      self->skipped[cause] = g_array_new (FALSE, FALSE, sizeof (BmSkippedRow));
      g_array_set_clear_func (self->skipped[cause], skipped_row_clear);
    }
  self->first_day = G_MAXINT32;
  self->last_day = G_MININT32;
  self->passed_files = g_array_new (FALSE, FALSE, sizeof (BmPassedFile));
  g_array_set_clear_func (self->passed_files, passed_file_clear);
  self->files = g_ptr_array_new_with_free_func (file_free);
  self->unknown_names = g_ptr_array_new_with_free_func (tally_free);
  self->outlets = g_ptr_array_new_with_free_func (tally_free);
  self->remarks = g_ptr_array_new_with_free_func (g_free);
  priv->unknown_names = g_hash_table_new (g_str_hash, g_str_equal);
  priv->outlets = g_hash_table_new (g_str_hash, g_str_equal);
  priv->store = bm_skipped_store_new ();
  return self;
}

static void
report_clear (gpointer data)
{
  BmImportReportPrivate *priv = data;
  BmImportReport *self = data;

  for (BmSkipCause cause = 0; cause < BM_N_SKIP_CAUSES; cause++)
    g_array_unref (self->skipped[cause]);
  g_hash_table_unref (priv->unknown_names);
  g_hash_table_unref (priv->outlets);
  bm_skipped_store_free (priv->store);
  g_free (self->priors);
  g_clear_pointer (&priv->input, bm_input_unref);
  g_ptr_array_unref (self->files);
  g_array_unref (self->passed_files);
  g_ptr_array_unref (self->unknown_names);
  g_ptr_array_unref (self->outlets);
  g_ptr_array_unref (self->remarks);
}

void
bm_import_report_unref (BmImportReport *self)
{
  g_atomic_rc_box_release_full (self, report_clear);
}

BmFileReport *
bm_import_report_add_file (BmImportReport *self,
                           const char *name,
                           const BmReader *reader,
                           const BmPlan *plan)
{
  BmFileReport *file = g_new0 (BmFileReport, 1);

  file->name = g_strdup (name);
  file->format = reader->format;
  file->service = plan->service ? plan->service->name : NULL;
  file->sheet = reader->sheets ? g_strdup (reader->sheets->pdata[reader->sheet]) : NULL;
  for (BmRole role = 0; role < BM_N_ROLES; role++)
    if (bm_plan_has (plan, role))
      file->columns[role] = g_strdup (reader->columns.names->pdata[plan->column[role]]);
  for (BmRole role = 0; role < BM_N_ROLES; role++)
    if (plan->rival[role] != BM_NO_COLUMN)
      file->rivals[role] = g_strdup (reader->columns.names->pdata[plan->rival[role]]);
  for (guint i = 0; i < plan->searched->len; i++)
    {
      g_autofree char *before = file->searched;

      file->searched = g_strconcat (
          before ? before : "", before ? ", " : "",
          reader->columns.names->pdata[g_array_index (plan->searched, guint, i)], NULL);
    }
  file->is_documents = reader->is_documents;
  file->has_records = bm_columns_hold_records (&reader->columns);
  g_ptr_array_add (self->files, file);
  return file;
}

void
bm_import_report_add_remark (BmImportReport *self, const char *file, const char *format, ...)
{
  g_autofree char *remark = NULL;
  va_list arguments;

  va_start (arguments, format);
  remark = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  g_ptr_array_add (self->remarks,
                   file ? g_strconcat (file, ": ", remark, NULL) : g_steal_pointer (&remark));
}

void
bm_import_report_pass_over (BmImportReport *self, const char *file, const char *reason)
{
  BmPassedFile passed = { g_strdup (file), g_strdup (reason) };

  g_array_append_val (self->passed_files, passed);
}

static BmNameCount *
count (GHashTable *by_name, GPtrArray *tallies, const char *name)
{
  BmNameCount *tally = g_hash_table_lookup (by_name, name);

  if (!tally && (tallies->len == MAX_TALLIES || strlen (name) > MAX_NAME_BYTES))
    return NULL;
  if (!tally)
    {
      tally = g_new0 (BmNameCount, 1);
      tally->name = g_strdup (name);
      g_ptr_array_add (tallies, tally);
      g_hash_table_insert (by_name, tally->name, tally);
    }
  tally->n_rows++;
  return tally;
}

void
bm_import_report_count_unknown (BmImportReport *self, const char *name)
{
  count (((BmImportReportPrivate *) self)->unknown_names, self->unknown_names, name);
}

BmNameCount *
bm_import_report_count_outlet (BmImportReport *self, const char *name)
{
  return count (((BmImportReportPrivate *) self)->outlets, self->outlets, name);
}

gboolean
bm_import_report_skip (BmImportReport *self,
                       BmSkipCause cause,
                       guint line,
                       const char *value,
                       GPtrArray *fields,
                       GError **error)
{
  const BmFileReport *file = self->files->pdata[self->files->len - 1];
  g_autofree char *from = g_strdup_printf ("%s:%u", file->name, line);

  self->n_skipped++;
  if (self->n_skipped_by_cause[cause]++ < BM_MAX_LISTED_ROWS)
    {
      BmSkippedRow row = { self->files->len - 1, line, file->n_read,
                           bm_text_shorten (value, MAX_VALUE_CHARACTERS) };

      g_array_append_val (self->skipped[cause], row);
    }
  g_ptr_array_insert (fields, 0, BM_COLUMN_SKIPPED_BECAUSE);
  g_ptr_array_insert (fields, 1, (gpointer) bm_skip_cause_get_label (cause));
  g_ptr_array_insert (fields, 2, BM_COLUMN_SKIPPED_FROM);
  g_ptr_array_insert (fields, 3, from);
  return bm_skipped_store_add (((BmImportReportPrivate *) self)->store, fields, error);
}

static int
compare_tallies (gconstpointer a, gconstpointer b)
{
  const BmNameCount *first = *(const BmNameCount *const *) a,
                    *second = *(const BmNameCount *const *) b;

  return first->n_rows != second->n_rows ? (first->n_rows < second->n_rows ? 1 : -1)
                                         : strcmp (first->name, second->name);
}

/* One remark for each reason, since a folder may hold hundreds of pictures. */
static void
remark_on_passed_files (BmImportReport *self)
{
  g_autoptr (GHashTable) by_reason = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GPtrArray) groups =
      g_ptr_array_new_with_free_func ((GDestroyNotify) g_ptr_array_unref);

  for (guint i = 0; i < self->passed_files->len; i++)
    {
      BmPassedFile *file = &g_array_index (self->passed_files, BmPassedFile, i);
      GPtrArray *group = g_hash_table_lookup (by_reason, file->reason);

      if (!group)
        {
          g_ptr_array_add (groups, group = g_ptr_array_new ());
          g_hash_table_insert (by_reason, file->reason, group);
        }
      g_ptr_array_add (group, file);
    }
  for (guint i = 0; i < groups->len; i++)
    {
      const GPtrArray *group = groups->pdata[i];
      const BmPassedFile *const *files = (const BmPassedFile *const *) group->pdata;
      g_autoptr (GString) names = g_string_new (files[0]->name);

      for (guint j = 1; j < MIN (group->len, MAX_NAMED_FILES); j++)
        g_string_append (g_string_append (names, ", "), files[j]->name);
      if (group->len > MAX_NAMED_FILES)
        /* Translators: it follows the names of a few files. */
        g_string_append_printf (
            names,
            ngettext (" and %u more file", " and %u more files", group->len - MAX_NAMED_FILES),
            group->len - MAX_NAMED_FILES);
      bm_import_report_add_remark (self, NULL, _ ("Passed over %s: %s"), names->str,
                                   files[0]->reason);
    }
}

gboolean
bm_import_report_finish (BmImportReport *self, GError **error)
{
  remark_on_passed_files (self);
  g_ptr_array_sort (self->unknown_names, compare_tallies);
  g_ptr_array_sort (self->outlets, compare_tallies);
  return bm_skipped_store_finish (((BmImportReportPrivate *) self)->store, error);
}
