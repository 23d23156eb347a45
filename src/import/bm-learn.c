/* Teaches a geoparser from rows spread over all the files of an import. */

#include "config.h"

#include "import/bm-run-private.h"
#include "import/read/bm-limits.h"

#include <glib/gi18n-lib.h>

/* Import reads the files once more for this, so it reads only so much of them. */
#define MAX_READ_BYTES BM_MB (48)
#define MAX_READ_FILES 200

typedef struct
{
  GPtrArray *records;
  guint stride, n_offered, max;
} Sample;

/* Keeps every @stride-th record, and doubles the stride when there are too many. Returns whether it
 * has taken @record. */
static gboolean
offer (Sample *self, BmRecord *record)
{
  if (self->n_offered % self->stride == 0 && self->records->len == self->max)
    {
      for (guint i = 0; i < self->max; i++)
        if (i % 2)
          bm_record_free (self->records->pdata[i]);
        else
          self->records->pdata[i / 2] = self->records->pdata[i];
      g_ptr_array_set_size (self->records, (int) self->max / 2);
      self->stride *= 2;
    }
  if (self->n_offered++ % self->stride != 0)
    return FALSE;
  g_ptr_array_add (self->records, record);
  return TRUE;
}

/* A file that fails here fails again in the import itself, which reports it. */
static void
learn_from_file (BmGeoparser *geoparser,
                 const BmPart *part,
                 const BmImportOptions *options,
                 guint n_files,
                 BmJob *job)
{
  g_autoptr (BmFile) file = bm_file_open (part, options, job, NULL);
  g_autoptr (GPtrArray) records = g_ptr_array_new ();
  g_autoptr (BmRecord) record = bm_record_new ();
  Sample sample = { records, 1, 0, BM_GEOPARSER_MAX_SAMPLE / n_files / 2 * 2 };
  gsize size = 0;

  if (!file)
    return;
  for (guint i = 0; i < file->sample->len; i++)
    if (!offer (&sample, file->sample->pdata[i]))
      bm_record_free (file->sample->pdata[i]);
  g_free (g_ptr_array_steal (file->sample, NULL));
  while (size < MAX_READ_BYTES / n_files && bm_file_next (file, record, NULL))
    {
      size += record->values->len;
      if (offer (&sample, record))
        record = bm_record_new ();
    }
  bm_plan_update (file->plan);
  for (guint i = 0; i < records->len; i++)
    {
      bm_row_fill (file->row, file->plan, records->pdata[i]);
      bm_row_teach (file->row, file->plan, geoparser);
      bm_record_free (records->pdata[i]);
    }
}

BmGeoparser *
bm_learn_places (BmInput *input, const BmImportOptions *options, BmJob *job)
{
  BmGeoparser *geoparser = bm_geoparser_new ();
  guint n_all = bm_input_get_n_files (input), n_files = MIN (n_all, MAX_READ_FILES);

  for (guint i = 0; i < n_files && bm_job_check (job, NULL); i++)
    {
      bm_job_report (job, _ ("Finding what the texts are about"), (double) i / n_files);
      learn_from_file (geoparser, bm_input_get_part (input, (guint64) i * n_all / n_files), options,
                       n_files, job);
    }
  bm_geoparser_finish (geoparser);
  return geoparser;
}
