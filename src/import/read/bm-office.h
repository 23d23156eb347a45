#pragma once

#include "import/read/bm-part.h"

/* The path of the main member of a Microsoft Office file. Returns: (nullable) */
char *bm_office_dup_main_path (const BmPart *part, BmJob *job);
/* What a zip file is. BM_PART_TEXT stands for an archive of other files. */
BmPartKind bm_office_get_kind (const BmPart *part, BmJob *job);
