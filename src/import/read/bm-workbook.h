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
} BmMember;

/* NULL without an error if there is no such member. */
BmMember *bm_member_open (const BmPart *part, const char *path, BmJob *job, GError **error);
void bm_member_free (BmMember *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmMember, bm_member_free)

/* Moves to the next node. FALSE at the end or on a failure, which bm_member_finish() tells. */
gboolean bm_member_next (BmMember *self);
gboolean bm_member_finish (BmMember *self, GError **error);
gboolean bm_member_is_start (const BmMember *self, const char *element);
gboolean bm_member_is_end (const BmMember *self, const char *element);
/* By its name without a prefix; empty if absent. It lasts until the next call. */
const char *bm_member_get_attribute (const BmMember *self, const char *name);
/* Appends the text of the cell or shared string that starts here, and moves to its end. */
void bm_member_read_text (BmMember *self, GString *out);

/* What the sheets of an XLSX file have in common. */
typedef struct
{
  GPtrArray *sheet_names, *sheet_paths;
  GByteArray *is_hidden;     /* by sheet */
  GString *strings;          /* each ends in a NUL */
  GArray *string_offsets;    /* of guint */
  GByteArray *is_date_style; /* by style */
  gboolean is_from_1904;
} BmWorkbook;

BmWorkbook *bm_workbook_new (const BmPart *part, BmJob *job, GError **error);
void bm_workbook_free (BmWorkbook *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmWorkbook, bm_workbook_free)
