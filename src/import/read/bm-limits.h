/* The limits on input files. */

#pragma once

#include "base/bm-json-scan.h"

/* docs/importing.md states these. */
#define BM_MAX_FIELD_MB 16
#define BM_MAX_ROW_MB 64
#define BM_MAX_COLUMNS 16384
#define BM_MAX_NESTING BM_JSON_MAX_NESTING
#define BM_MAX_ARCHIVE_NESTING 4
#define BM_MAX_FILES 1000000
#define BM_MAX_UNPACKED_GB 100
#define BM_MAX_SHARED_STRINGS_MB 1024
#define BM_MAX_PDF_SECONDS 60
/* Data may unpack to this many times its size, once it is larger than BM_FREELY_UNPACKED_MB. */
#define BM_MAX_PACKING_RATIO 600
#define BM_FREELY_UNPACKED_MB 128

#define BM_MB(n) ((gsize) (n) << 20)
