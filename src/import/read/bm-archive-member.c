/* Streams one XML member of an office file. */

#include "config.h"

#include "import/read/bm-archive-member.h"

#include "base/bm-error.h"
#include "import/read/bm-limits.h"

#include <glib/gi18n-lib.h>

static int
on_read (void *data, char *buffer, int size)
{
  BmArchiveMember *self = data;
  gssize n = self->failure ? -1 : archive_read_data (self->archive, buffer, size);

  if (n < 0 && !self->failure)
    bm_archive_fail (self->archive, &self->failure);
  return n >= 0 && bm_archive_member_count_unpacked (self, n) ? (int) n : -1;
}

static void
ignore_error (void *data,
              const char *message,
              xmlParserSeverities severity,
              xmlTextReaderLocatorPtr locator)
{
}

BmArchiveMember *
bm_archive_member_open (const BmPart *part, const char *path, BmJob *job, GError **error)
{
  g_autoptr (BmArchiveMember) self = g_new0 (BmArchiveMember, 1);

  self->part = part;
  self->job = job;
  if (!(self->archive = bm_archive_open (part, TRUE, error))
      || !bm_archive_find (self->archive, path))
    return NULL;
  xmlInitParser ();
  if ((self->xml = xmlReaderForIO (on_read, NULL, self, NULL, NULL,
                                   XML_PARSE_NONET | XML_PARSE_NOERROR | XML_PARSE_NOWARNING)))
    xmlTextReaderSetErrorHandler (self->xml, ignore_error, NULL);
  return g_steal_pointer (&self);
}

void
bm_archive_member_free (BmArchiveMember *self)
{
  g_clear_pointer (&self->xml, xmlFreeTextReader);
  g_clear_pointer (&self->archive, archive_read_free);
  g_clear_error (&self->failure);
  g_free (self);
}

void
bm_set_workbook_damaged (GError **error)
{
  g_set_error_literal (
      error, BM_ERROR, BM_ERROR_INPUT,
      _ ("The workbook is damaged. Open it in a spreadsheet program, and save it again."));
}

gboolean
bm_archive_member_next (BmArchiveMember *self)
{
  int status = self->xml && !self->failure ? xmlTextReaderRead (self->xml) : -1;

  /* No workbook has a document type, and entities can do harm. */
  if (!self->failure
      && (status < 0 || xmlTextReaderNodeType (self->xml) == XML_READER_TYPE_DOCUMENT_TYPE))
    bm_set_workbook_damaged (&self->failure);
  return status > 0 && !self->failure;
}

gboolean
bm_archive_member_finish (BmArchiveMember *self, GError **error)
{
  if (self->failure && error)
    *error = g_error_copy (self->failure);
  return !self->failure;
}

gboolean
bm_archive_member_is_named (const BmArchiveMember *self, const char *name)
{
  return g_strcmp0 ((const char *) xmlTextReaderConstLocalName (self->xml), name) == 0;
}

gboolean
bm_archive_member_is_start (const BmArchiveMember *self, const char *element)
{
  return xmlTextReaderNodeType (self->xml) == XML_READER_TYPE_ELEMENT
         && bm_archive_member_is_named (self, element);
}

gboolean
bm_archive_member_is_end (const BmArchiveMember *self, const char *element)
{
  return (xmlTextReaderNodeType (self->xml) == XML_READER_TYPE_END_ELEMENT
          || xmlTextReaderIsEmptyElement (self->xml) == 1)
         && bm_archive_member_is_named (self, element);
}

const char *
bm_archive_member_find_attribute (const BmArchiveMember *self, const char *name)
{
  const xmlChar *value = NULL;

  while (!value && xmlTextReaderMoveToNextAttribute (self->xml) == 1)
    if (bm_archive_member_is_named (self, name))
      value = xmlTextReaderConstValue (self->xml);
  xmlTextReaderMoveToElement (self->xml);
  return value && g_utf8_validate ((const char *) value, -1, NULL) ? (const char *) value : NULL;
}

const char *
bm_archive_member_get_attribute (const BmArchiveMember *self, const char *name)
{
  const char *value = bm_archive_member_find_attribute (self, name);

  return value ? value : "";
}

guint64
bm_archive_member_get_number (const BmArchiveMember *self, const char *name)
{
  return g_ascii_strtoull (bm_archive_member_get_attribute (self, name), NULL, 10);
}

gboolean
bm_archive_member_count_unpacked (BmArchiveMember *self, guint64 size)
{
  self->n_unpacked += size;
  return !self->failure && bm_job_check (self->job, &self->failure)
         && bm_check_unpacked_size (self->part->size, self->n_unpacked, &self->failure);
}
