#pragma once

#include "base/bm-json-scan.h"
#include "import/read/bm-record.h"

/* Turns JSON values into records. An object within a row gives one field as a whole, and one for
 * each member, named like "source.name". A GeoJSON feature gives its properties, and the middle of
 * its geometry. Where rows are lists, the first names the columns. */
typedef struct _BmJsonRow BmJsonRow;

BmJsonRow *bm_json_row_new (BmColumns *columns);
void bm_json_row_free (BmJsonRow *self);

/* Adds no field for a header or an empty value. */
gboolean bm_json_row_read (BmJsonRow *self, BmJsonScan *scan, BmRecord *record);
