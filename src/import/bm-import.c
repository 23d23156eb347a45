/* Imports files into a corpus, in one transaction. */

#include "config.h"

#include "import/bm-import.h"

#include "base/bm-error.h"
#include "import/bm-dump-private.h"
#include "import/bm-import-report-private.h"
#include "import/bm-run-private.h"

#include <glib/gi18n-lib.h>

typedef struct
{
  const char *path;
  BmWriteMode mode;
  BmJob *job;
  BmWriter *writer;
  BmCorpusKind kind;
  gboolean is_new;
  guint n_offered;
  BmEdits *edits; /* (nullable) from a dump, by the number of the offered document */
} Output;

static void
output_clear (Output *self)
{
  g_clear_pointer (&self->writer, bm_writer_free);
  g_clear_pointer (&self->edits, bm_edits_free);
  self->n_offered = 0;
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Output, output_clear)

static void
restart (gpointer data)
{
  output_clear (data);
}

static gboolean
begin_file (gpointer data, const BmFile *file, gboolean is_in_question, GError **error)
{
  Output *self = data;

  if (self->writer && self->kind != file->plan->kind)
    {
      g_set_error_literal (
          error, BM_ERROR, BM_ERROR_INPUT,
          _ ("Tables of counts and documents cannot share a corpus. Import them separately."));
      return FALSE;
    }
  self->kind = file->plan->kind;
  if (!self->writer
      && !(self->writer = bm_writer_new (self->path, self->mode, self->kind, self->job, error)))
    return FALSE;
  bm_writer_begin_file (self->writer);
  if (self->is_new && !file->options->locate && file->plan->dump_column != BM_NO_COLUMN)
    bm_dump_restore_properties (file->plan, file->sample, self->writer);
  return TRUE;
}

static gboolean
add_row (gpointer data,
         const BmFile *file,
         guint line,
         const BmDocument *document,
         BmSkipCause cause,
         GError **error)
{
  Output *self = data;
  BmEdit edit;

  if (!document)
    return TRUE;
  if (self->is_new && file->row->is_verbatim && bm_dump_read_edit (file->plan, file->record, &edit))
    {
      self->edits = self->edits ? self->edits : bm_edits_new ();
      bm_edits_set_document (self->edits, self->n_offered, &edit);
    }
  self->n_offered++;
  return bm_writer_add (self->writer, document, error);
}

static void
set_question_error (const BmQuestion *question, GError **error)
{
  const char *hint;

  if (question->kind == BM_QUESTION_DATE_ORDER)
    hint = question->is_offered[BM_DATE_ORDER_YMD]
               ? _ ("Import it with --date-order dmy, mdy or ymd.")
               : _ ("Import it with --date-order dmy or --date-order mdy.");
  else if (question->kind == BM_QUESTION_DATE_COLUMN
           || (question->kind == BM_QUESTION_RIVAL_COLUMNS && question->role == BM_ROLE_DATE))
    hint = _ ("Import it with --date-column.");
  else if (question->kind == BM_QUESTION_TEXT_COLUMN)
    hint = _ (
        "Import it with --title-column or --text-column, or, for figures, with --count-column and perhaps --term-column.");
  else
    hint = _ (
        "Import it with --place-column, --lat-column and --lon-column, --outlet-column, --locate or --default-place, or keep the rows without a place with --unplaced keep.");
  g_set_error (error, BM_ERROR, BM_ERROR_AMBIGUOUS, "%s: %s %s", question->file, question->text,
               hint);
}

static void
set_empty_error (BmInput *input, const BmImportReport *report, GError **error)
{
  g_autofree char *warnings = bm_import_report_dup_warnings (report);

  g_set_error (error, BM_ERROR, BM_ERROR_EMPTY, _ ("%s: No row could be imported.\n%s"),
               bm_input_get_name (input), warnings ? warnings : "");
}

static const BmFileReport *
find_largest_file (const BmImportReport *report)
{
  const BmFileReport *largest = report->files->pdata[0];

  for (guint i = 1; i < report->files->len; i++)
    if (((const BmFileReport *) report->files->pdata[i])->n_read > largest->n_read)
      largest = report->files->pdata[i];
  return largest;
}

void
bm_import_remember (BmWriter *writer, const BmImportReport *report, gboolean is_first)
{
  const BmFileReport *largest = report->files->len > 0 ? find_largest_file (report) : NULL;

  if (report->priors)
    bm_writer_set_property (writer, BM_PROPERTY_PRIORS, report->priors);
  if (is_first && largest && largest->has_records)
    bm_writer_set_property (writer, BM_PROPERTY_RECORDS, "1");
  if (is_first && largest && !largest->is_dump)
    bm_writer_set_property (writer, BM_PROPERTY_LOCATE, bm_locate_way_get_name (largest->locate));
}

static void
set_properties (BmWriter *writer,
                const BmImportOptions *options,
                const BmImportReport *report,
                gboolean is_new)
{
  char number[G_ASCII_DTOSTR_BUF_SIZE];
  GHashTableIter iter;
  gpointer key, json;

  bm_import_remember (writer, report, is_new);
  if (options->group || options->grid_km > 0)
    bm_writer_set_property (writer, BM_PROPERTY_GROUP,
                            options->grid_km > 0 ? "grid" : options->group);
  if (options->grid_km > 0)
    bm_writer_set_property (writer, BM_PROPERTY_GRID,
                            g_ascii_formatd (number, sizeof number, "%.10g", options->grid_km));
  for (g_hash_table_iter_init (&iter, options->notes); g_hash_table_iter_next (&iter, &key, &json);)
    bm_writer_set_note (writer, key, json);
}

BmLocateWay
bm_import_get_way (BmCorpus *corpus)
{
  return bm_locate_way_parse (corpus ? bm_corpus_get_property (corpus, BM_PROPERTY_LOCATE) : NULL);
}

/* For an input without rows, whose notes are still to be saved. */
static BmWriter *
open_without_rows (const Output *output, GError **error)
{
  g_autoptr (BmCorpus) corpus =
      output->mode == BM_WRITE_APPEND ? bm_corpus_open (output->path, output->job, NULL) : NULL;

  return bm_writer_new (output->path, output->mode,
                        corpus ? bm_corpus_get_catalog (corpus)->kind : BM_CORPUS_DOCUMENTS,
                        output->job, error);
}

/* The documents are safe by now, so a failure is only a remark. */
static void
save_edits (const Output *output, guint n_added, BmImportReport *report)
{
  g_autoptr (BmCorpus) corpus =
      n_added == output->n_offered ? bm_corpus_open (output->path, output->job, NULL) : NULL;

  if (!corpus || !bm_edits_save (output->edits, corpus, NULL))
    bm_import_report_add_remark (
        report, NULL, _ ("The stars, tags and notes in the file could not be restored."));
}

gboolean
bm_import (BmInput *input,
           const BmImportOptions *options,
           const char *path,
           BmWriteMode mode,
           BmImportReport **report,
           BmJob *job,
           GError **error)
{
  static const BmRowSink sink = { restart, begin_file, add_row, 0 };
  g_autoptr (BmImportOptions) own =
      options ? bm_import_options_copy (options) : bm_import_options_new ();
  g_auto (Output) output = { .path = path, .mode = mode, .job = job };
  g_auto (BmOutcome) outcome = { 0 };
  gboolean is_new = !bm_write_mode_appends (mode, path), has_rows;
  BmWriteCounts counts = { 0 };

  options = own;
  output.is_new = is_new;
  g_free (own->earlier_path);
  own->earlier_path = is_new ? NULL : g_strdup (path);
  if (!bm_run (input, options, &sink, &output, &outcome, job, error))
    return FALSE;
  if (outcome.question.kind)
    {
      set_question_error (&outcome.question, error);
      return FALSE;
    }
  if ((has_rows = outcome.report->n_imported + outcome.report->n_already_there > 0
                  || options->allow_empty))
    {
      if (!output.writer && !(output.writer = open_without_rows (&output, error)))
        return FALSE;
      set_properties (output.writer, options, outcome.report, is_new);
      if (!bm_writer_commit (output.writer, bm_input_get_name (input), outcome.report->n_skipped,
                             &counts, error))
        return FALSE;
    }
  else
    set_empty_error (input, outcome.report, error);
  if (output.edits)
    save_edits (&output, counts.n_added, outcome.report);
  outcome.report->n_imported = counts.n_added;
  outcome.report->n_already_there += counts.n_already_there;
  if (counts.n_revised > 0)
    bm_import_report_add_remark (
        outcome.report, NULL,
        ngettext (
            "%u row has the id, place and date of an earlier document but another text. The earlier text was kept.",
            "%u rows have the id, place and date of an earlier document but another text. The earlier texts were kept.",
            counts.n_revised),
        counts.n_revised);
  if (counts.upgraded)
    bm_import_report_add_remark (
        outcome.report, NULL,
        _ ("The corpus was upgraded to the current file format, which older versions of Burstmap cannot open."));
  if (report)
    *report = g_steal_pointer (&outcome.report);
  return has_rows;
}

static void
forget_documents (gpointer documents)
{
  g_ptr_array_set_size (documents, 0);
}

static gboolean
refuse_counts (gpointer documents, const BmFile *file, gboolean is_in_question, GError **error)
{
  if (file->plan->kind != BM_CORPUS_DOCUMENTS)
    g_set_error_literal (
        error, BM_ERROR, BM_ERROR_USAGE,
        _ ("Tables of counts and documents cannot share a corpus. Import them separately."));
  return file->plan->kind == BM_CORPUS_DOCUMENTS;
}

static gboolean
keep_document (gpointer documents,
               const BmFile *file,
               guint line,
               const BmDocument *document,
               BmSkipCause cause,
               GError **error)
{
  if (document)
    g_ptr_array_add (documents, bm_document_copy (document));
  return TRUE;
}

GPtrArray *
bm_import_read (BmInput *input,
                const BmImportOptions *options,
                BmImportReport **report,
                BmJob *job,
                GError **error)
{
  static const BmRowSink sink = { forget_documents, refuse_counts, keep_document, 0 };
  g_autoptr (BmImportOptions) own =
      options ? bm_import_options_copy (options) : bm_import_options_new ();
  g_autoptr (GPtrArray) documents =
      g_ptr_array_new_with_free_func ((GDestroyNotify) bm_document_free);
  g_auto (BmOutcome) outcome = { 0 };

  if (!bm_run (input, own, &sink, documents, &outcome, job, error))
    return NULL;
  if (outcome.question.kind)
    {
      set_question_error (&outcome.question, error);
      return NULL;
    }
  if (documents->len == 0 && !own->allow_empty)
    {
      set_empty_error (input, outcome.report, error);
      g_clear_pointer (&documents, g_ptr_array_unref);
    }
  if (report)
    *report = g_steal_pointer (&outcome.report);
  return g_steal_pointer (&documents);
}
