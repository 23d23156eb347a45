/* What the readers of all formats share. */

#include "config.h"

#include "import/read/bm-reader.h"

#include "base/bm-error.h"
#include "import/read/bm-limits.h"

#include <glib/gi18n-lib.h>

gpointer
bm_reader_alloc (gsize size, const char *format, BmSource *text)
{
  BmReader *self = g_malloc0 (size);

  self->format = format;
  self->text = text;
  bm_columns_init (&self->columns);
  return self;
}

void
bm_reader_free (BmReader *self)
{
  if (self->clear)
    self->clear (self);
  bm_columns_clear (&self->columns);
  g_clear_pointer (&self->text, bm_source_free);
  g_clear_pointer (&self->sheets, g_ptr_array_unref);
  g_free (self->remark);
  g_free (self);
}

gboolean
bm_reader_is_delimited (const BmReader *self)
{
  return g_strv_contains ((const char *[]){ "CSV", "TSV", NULL }, self->format);
}

gboolean
bm_reader_is_json (const BmReader *self)
{
  return g_strv_contains ((const char *[]){ "JSON", "JSON Lines", "GeoJSON", NULL }, self->format);
}

gboolean
bm_reader_is_feed (const BmReader *self)
{
  return g_strv_contains ((const char *[]){ "RSS", "Atom", NULL }, self->format);
}

gboolean
bm_reader_fail_columns (guint line, GError **error)
{
  g_set_error (
      error, BM_ERROR, BM_ERROR_LIMIT,
      _ ("At line %u there are more columns than the limit of %d. Remove those that you do not need."),
      line, BM_MAX_COLUMNS);
  return FALSE;
}

gboolean
bm_reader_next (BmReader *self, BmRecord *record, GError **error)
{
  if (!self->next (self, record, error))
    return FALSE;
  for (guint i = 0; record->values->len > BM_MB (BM_MAX_FIELD_MB) && i < record->fields->len; i++)
    if (bm_record_field (record, i)->length > BM_MB (BM_MAX_FIELD_MB))
      {
        g_set_error (
            error, BM_ERROR, BM_ERROR_LIMIT,
            _ ("A field at line %u is longer than the limit of %d MB. Shorten or remove it."),
            record->line, BM_MAX_FIELD_MB);
        return FALSE;
      }
  return TRUE;
}

char *
bm_reader_dup_file_time (const BmReader *self)
{
  g_autoptr (GDateTime) time =
      self->part->time > 0 ? g_date_time_new_from_unix_local (self->part->time) : NULL;

  return time ? g_date_time_format (time, "%Y-%m-%dT%H:%M:%S%:z") : NULL;
}

char *
bm_date_origin_describe (BmDateOrigin origin, guint n_files)
{

  switch (origin)
    {
    case BM_DATE_ORIGIN_METADATA:
      return g_strdup_printf (ngettext ("%u file was dated by its metadata.",
                                        "%u files were dated by their metadata.", n_files),
                              n_files);
    case BM_DATE_ORIGIN_TEXT:
      return g_strdup_printf (ngettext ("%u file was dated by the head of its text.",
                                        "%u files were dated by the heads of their texts.",
                                        n_files),
                              n_files);
    case BM_DATE_ORIGIN_FILE_NAME:
      return g_strdup_printf (ngettext ("%u file was dated by its name.",
                                        "%u files were dated by their names.", n_files),
                              n_files);
    case BM_DATE_ORIGIN_FILE_TIME:
      return g_strdup_printf (
          ngettext ("%u file was dated by the time when it was last changed.",
                    "%u files were dated by the times when they were last changed.", n_files),
          n_files);
    default:
      return g_strdup_printf (
          ngettext (
              "%u file has no clear date in its metadata, the head of its text or its name.",
              "%u files have no clear date in their metadata, the heads of their texts or their names.",
              n_files),
          n_files);
    }
}
