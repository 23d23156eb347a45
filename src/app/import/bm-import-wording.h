#pragma once

#include "import/bm-import-report.h"

/* Phrases about an import that the dialogs and the toast share. All are plain text. */

/* "1 row". */
char *bm_word_rows (guint n_rows);
/* "26 Dec 2025 – 6 Feb 2026", or NULL if no row has a date. */
char *bm_word_date_range (const BmImportReport *report);
/* "Media Cloud · CSV · windows-1252". */
char *bm_word_format (const BmFileReport *file);
/* "Imported 157 of 438 rows: 281 name no place". */
char *bm_word_outcome (const BmImportReport *report);
/* "Pariss (12), Lyons (3), …". */
char *bm_word_unknown_names (const BmImportReport *report);
/* "12 of 40 outlets have a place". */
char *bm_word_outlets (const BmImportReport *report);
/* The first few remarks, a line each, or NULL. */
char *bm_word_remarks (const BmImportReport *report, guint max_remarks);
