#include "base/bm-error.h"
#include "import/read/bm-reader.h"
BmReader *
bm_xlsx_reader_new (const BmPart *part, const char *sheet, BmJob *job, GError **error)
{
  g_set_error_literal (error, BM_ERROR, BM_ERROR_INPUT, "Workbooks are not read yet.");
  return NULL;
}
