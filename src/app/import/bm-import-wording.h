#pragma once

#include "import/bm-import-report.h"

/* Phrases about an import that the dialogs and the toast share. All are plain text. */

/* "1 row". */
char *bm_import_dup_rows_text (guint n_rows);
/* "26 Dec 2025 – 6 Feb 2026". Returns: (nullable): NULL if no row has a date. */
char *bm_import_dup_date_range_text (const BmImportReport *report);
/* "Media Cloud · CSV · windows-1252". */
char *bm_import_dup_format_text (const BmFileReport *file);
/* "Imported all 438 rows. 281 name no place." */
char *bm_import_dup_outcome_text (const BmImportReport *report, gboolean is_addition);
/* "Pariss (12), Lyons (3), …". */
char *bm_import_dup_unknown_names_text (const BmImportReport *report);
/* "12 of 40 outlets placed". */
char *bm_import_dup_outlets_text (const BmImportReport *report);
/* The first few remarks, a line each. Returns: (nullable) */
char *bm_import_dup_remarks_text (const BmImportReport *report, guint max_remarks);
