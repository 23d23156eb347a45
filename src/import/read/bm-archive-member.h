#pragma once

#include "import/read/bm-part.h"

#include <libxml/xmlreader.h>

/* One XML member of a workbook, read as a stream. */
typedef struct
{
  xmlTextReader *xml;
  BmArchive *archive;
  const BmPart *part;
  BmJob *job;
  guint64 n_unpacked;
  GError *failure;
} BmArchiveMember;

/* Returns: (transfer full) (nullable): NULL without an error if there is no such member. */
BmArchiveMember *
bm_archive_member_open (const BmPart *part, const char *path, BmJob *job, GError **error);
void bm_archive_member_free (BmArchiveMember *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmArchiveMember, bm_archive_member_free)

/* Moves to the next node. FALSE at the end or on a failure, which bm_archive_member_finish() tells.
 */
gboolean bm_archive_member_next (BmArchiveMember *self);
gboolean bm_archive_member_finish (BmArchiveMember *self, GError **error);
gboolean bm_archive_member_is_named (const BmArchiveMember *self, const char *name);
gboolean bm_archive_member_is_start (const BmArchiveMember *self, const char *element);
gboolean bm_archive_member_is_end (const BmArchiveMember *self, const char *element);
/* By its name without a prefix. Returns: (nullable): valid until the next call. */
const char *bm_archive_member_find_attribute (const BmArchiveMember *self, const char *name);
/* The same, but empty or 0 if absent. */
const char *bm_archive_member_get_attribute (const BmArchiveMember *self, const char *name);
guint64 bm_archive_member_get_number (const BmArchiveMember *self, const char *name);
/* Counts @size more bytes, such as those of repeated cells, against the limit on unpacking. FALSE
 * past it. */
gboolean bm_archive_member_count_unpacked (BmArchiveMember *self, guint64 size);

void bm_set_workbook_damaged (GError **error);
