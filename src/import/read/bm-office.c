/* Tells office files from other zip files, and from each other. */

#include "import/read/bm-office.h"

#include "import/read/bm-archive-member.h"

#define OPEN_DOCUMENT "application/vnd.oasis.opendocument."

static gboolean
has_member (const BmPart *part, const char *path)
{
  g_autoptr (BmArchive) archive = bm_archive_open (part, TRUE, NULL);

  return archive && bm_archive_find (archive, path);
}

char *
bm_office_dup_main_path (const BmPart *part, BmJob *job)
{
  static const char *const usual[] = { "xl/workbook.xml", "word/document.xml" };
  g_autoptr (BmArchiveMember) relations = bm_archive_member_open (part, "_rels/.rels", job, NULL);

  while (relations && bm_archive_member_next (relations))
    if (bm_archive_member_is_start (relations, "Relationship")
        && g_str_has_suffix (bm_archive_member_get_attribute (relations, "Type"),
                             "/officeDocument"))
      {
        g_autofree char *path =
            g_canonicalize_filename (bm_archive_member_get_attribute (relations, "Target"), "/");

        return g_strdup (path + 1);
      }
  for (guint i = 0; i < G_N_ELEMENTS (usual); i++)
    if (has_member (part, usual[i]))
      return g_strdup (usual[i]);
  return NULL;
}

static BmPartKind
get_microsoft_kind (const BmPart *part, const char *path, BmJob *job)
{
  g_autoptr (BmArchiveMember) member = bm_archive_member_open (part, path, job, NULL);

  while (member && bm_archive_member_next (member))
    if (xmlTextReaderNodeType (member->xml) == XML_READER_TYPE_ELEMENT)
      return bm_archive_member_is_named (member, "workbook")       ? BM_PART_XLSX
             : bm_archive_member_is_named (member, "document")     ? BM_PART_DOCX
             : bm_archive_member_is_named (member, "presentation") ? BM_PART_SLIDES
                                                                   : BM_PART_OTHER_OFFICE;
  /* The reader of a damaged file says what is wrong with it. */
  return g_str_has_suffix (path, ".bin")    ? BM_PART_OTHER_OFFICE
         : g_str_has_prefix (path, "word/") ? BM_PART_DOCX
                                            : BM_PART_XLSX;
}

BmPartKind
bm_office_get_kind (const BmPart *part, BmJob *job)
{
  g_autofree char *path = bm_office_dup_main_path (part, job);
  g_autoptr (BmArchive) archive = path ? NULL : bm_archive_open (part, TRUE, NULL);
  char type[80] = "";

  if (path)
    return get_microsoft_kind (part, path, job);
  if (archive && bm_archive_find (archive, "mimetype"))
    archive_read_data (archive, type, sizeof type - 1);
  return g_str_has_prefix (type, OPEN_DOCUMENT "spreadsheet")    ? BM_PART_ODS
         : g_str_has_prefix (type, OPEN_DOCUMENT "text")         ? BM_PART_ODT
         : g_str_has_prefix (type, OPEN_DOCUMENT "presentation") ? BM_PART_SLIDES
         : g_str_has_prefix (type, "application/") || has_member (part, "[Content_Types].xml")
             ? BM_PART_OTHER_OFFICE
             : BM_PART_TEXT;
}
