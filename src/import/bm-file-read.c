/* Reads one file of an import: its first rows for the plan, and then all in batches. */

#include "config.h"

#include "base/bm-error.h"
#include "base/bm-parallel.h"
#include "import/bm-run-private.h"
#include "import/read/bm-limits.h"
#include "import/values/bm-coordinates.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define SAMPLE_BYTES BM_MB (16)
/* Few enough for their buffers to stay in the processor's cache. */
#define BATCH_ROWS 256
#define BATCH_BYTES BM_MB (2)
#define ROWS_PER_TASK 16
/* A row keeps its buffers, so one that was long is not used again. */
#define MAX_KEPT_BYTES (64 << 10)

static gboolean
is_all_too_wide (const BmFile *self)
{
  for (guint i = 0; i < self->sample->len; i++)
    if (!((const BmRecord *) self->sample->pdata[i])->is_malformed)
      return FALSE;
  return !self->reader->is_documents && bm_reader_is_delimited (self->reader);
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
           && bm_reader_is_delimited (self->reader))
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
        bm_reader_is_json (self->reader)
            ? _ (
                "No row can be read from line %u on. Each row of JSON must be an object with a date, some text and a place.")
            : _ ("No item can be read from line %u on. The feed’s XML is broken."),
        ((BmRecord *) self->sample->pdata[0])->line);
  else
    return TRUE;
  return FALSE;
}

static gboolean
observe (BmFile *self, const BmRecord *record, BmDate *date)
{
  const char **value = self->row->value;
  BmDateStyle plain = { 0 }, style = self->verdict.date_style;
  gboolean is_date;
  BmLatLon position;
  double count;

  self->record = record;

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

BmFile *
bm_file_open (const BmPart *part, const BmImportOptions *options, BmJob *job, GError **error)
{
  g_autoptr (BmFile) self = g_new0 (BmFile, 1);
  BmDate date;

  self->part = part;
  self->options = options;
  self->sample = g_ptr_array_new_with_free_func ((GDestroyNotify) bm_record_free);
  self->rows = g_ptr_array_new_with_free_func ((GDestroyNotify) bm_row_free);
  self->records = g_ptr_array_new_with_free_func ((GDestroyNotify) bm_record_free);
  self->batch = g_ptr_array_new ();
  g_ptr_array_add (self->rows, self->row = bm_row_new ());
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
    {
      bm_row_fill (self->row, self->plan, self->sample->pdata[i]);
      observe (self, self->sample->pdata[i], &date);
    }
  return g_steal_pointer (&self);
}

void
bm_file_free (BmFile *self)
{
  g_clear_pointer (&self->row_locator, bm_row_locator_free);
  g_clear_pointer (&self->plan, bm_plan_free);
  g_clear_pointer (&self->reader, bm_reader_free);
  g_ptr_array_unref (self->sample);
  g_ptr_array_unref (self->rows);
  g_ptr_array_unref (self->records);
  g_ptr_array_unref (self->batch);
  g_string_free (self->extra, TRUE);
  g_ptr_array_unref (self->doubts);
  g_free (self->outlet);
  g_free (self);
}

static void
prepare_rows (guint task, guint worker, gpointer data)
{
  const BmFile *self = data;

  for (guint i = task * ROWS_PER_TASK; i < MIN ((task + 1) * ROWS_PER_TASK, self->batch->len); i++)
    {
      bm_row_fill (self->rows->pdata[i], self->plan, self->batch->pdata[i]);
      bm_row_locator_prepare (self->row_locator, self->rows->pdata[i]);
    }
}

static void
release_long_rows (BmFile *self)
{
  for (guint i = 0; i < self->batch->len; i++)
    if (((const BmRecord *) self->batch->pdata[i])->values->len > MAX_KEPT_BYTES)
      {
        bm_row_free (self->rows->pdata[i]);
        bm_record_free (self->records->pdata[i]);
        self->rows->pdata[i] = bm_row_new ();
        self->records->pdata[i] = bm_record_new ();
      }
  self->row = self->rows->pdata[0];
}

gboolean
bm_file_read_batch (BmFile *self, BmJob *job, GError **error)
{
  GError *failure = NULL;

  release_long_rows (self);
  g_ptr_array_set_size (self->batch, 0);
  for (gsize i = 0, size = 0; i < BATCH_ROWS && size < BATCH_BYTES; i++, self->n_batched++)
    {
      BmRecord *record;

      if (i == self->rows->len)
        g_ptr_array_add (self->rows, bm_row_new ());
      if (i == self->records->len)
        g_ptr_array_add (self->records, bm_record_new ());
      if (self->n_batched < self->sample->len)
        record = self->sample->pdata[self->n_batched];
      else if (!bm_file_next (self, record = self->records->pdata[i], &failure))
        break;
      g_ptr_array_add (self->batch, record);
      size += record->values->len + record->fields->len * sizeof (BmField);
    }
  if (failure)
    {
      g_propagate_error (error, failure);
      return FALSE;
    }
  bm_plan_update (self->plan);
  bm_parallel_for (job, (self->batch->len + ROWS_PER_TASK - 1) / ROWS_PER_TASK, prepare_rows, self);
  return bm_job_check (job, error) && self->batch->len > 0;
}

gboolean
bm_file_take_row (BmFile *self, guint index, BmDate *date)
{
  self->row = self->rows->pdata[index];
  return observe (self, self->batch->pdata[index], date);
}
