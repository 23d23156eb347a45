#pragma once

#include "export/bm-export-private.h"

/* Writes a table row by row, as CSV or as the features of a GeoJSON file. */
typedef struct _BmRows BmRows;

/* @columns are static names, separated by spaces. */
BmRows *bm_rows_new (BmExport *export, const char *columns);
void bm_rows_free (BmRows *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmRows, bm_rows_free)

/* Each adds the next cell. NULL and NAN leave it empty. */
void bm_rows_add_text (BmRows *self, const char *text);
void bm_rows_take_text (BmRows *self, char *text);
void bm_rows_add_number (BmRows *self, double value, int decimals);
void bm_rows_add_flag (BmRows *self, gboolean value);
void bm_rows_add_moment (BmRows *self, BmMoment moment);

/* Where to append the row's geometry, after its cells; NULL in CSV, which has none. The row then
 * gets @start and @end as times in UTC, since kepler.gl does not animate plain dates.
 * Returns: (transfer none) (nullable) */
GString *bm_rows_begin_geometry (BmRows *self, BmMoment start, BmMoment end);
/* Fails if the disk is full or the job is cancelled. */
gboolean bm_rows_end_row (BmRows *self, GError **error);
void bm_rows_finish (BmRows *self);
