#pragma once

#include "import/read/bm-archive-member.h"
#include "import/read/bm-record.h"

typedef struct _BmWorkbook BmWorkbook;

/* Sheets of cells. Each format extends it. */
struct _BmWorkbook
{
  /* Leaves @sheet before that sheet's first row. */
  gboolean (*open_sheet) (BmWorkbook *self, guint index, GError **error);
  /* The next row that is not blank. FALSE at the sheet's end, or on a failure of @sheet. */
  gboolean (*read_row) (BmWorkbook *self, BmRecord *record);
  void (*clear) (BmWorkbook *self);
  const BmPart *part;
  BmJob *job;
  GPtrArray *sheet_names;
  GByteArray *is_hidden; /* by sheet */
  BmArchiveMember *sheet;
  guint line;
};

BmWorkbook *bm_xlsx_new (const BmPart *part, BmJob *job, GError **error);
BmWorkbook *bm_ods_new (const BmPart *part, BmJob *job, GError **error);
void bm_workbook_free (BmWorkbook *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmWorkbook, bm_workbook_free)

/* For the formats. Returns: (transfer full) */
gpointer bm_workbook_alloc (gsize size, const BmPart *part, BmJob *job);
void bm_workbook_add_sheet (BmWorkbook *self, const char *name, gboolean is_hidden);
