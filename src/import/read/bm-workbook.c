/* What XLSX and ODS workbooks share. */

#include "import/read/bm-workbook.h"

gpointer
bm_workbook_alloc (gsize size, const BmPart *part, BmJob *job)
{
  BmWorkbook *self = g_malloc0 (size);

  self->part = part;
  self->job = job;
  self->sheet_names = g_ptr_array_new_with_free_func (g_free);
  self->is_hidden = g_byte_array_new ();
  return self;
}

void
bm_workbook_add_sheet (BmWorkbook *self, const char *name, gboolean is_hidden)
{
  g_ptr_array_add (self->sheet_names, g_strdup (name));
  g_byte_array_append (self->is_hidden, &(guint8){ is_hidden }, 1);
}

void
bm_workbook_free (BmWorkbook *self)
{
  self->clear (self);
  g_clear_pointer (&self->sheet, bm_archive_member_free);
  g_ptr_array_unref (self->sheet_names);
  g_byte_array_unref (self->is_hidden);
  g_free (self);
}
