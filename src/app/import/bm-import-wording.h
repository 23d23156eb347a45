#pragma once

#include "import/bm-account.h"

/* Phrases about an import that the dialogs and the toast share. All are plain text. */

/* "1 row". */
char *bm_word_rows (guint n_rows);
/* "26 Dec 2025 – 6 Feb 2026", or NULL if no row has a date. */
char *bm_word_date_range (const BmAccount *account);
/* "Media Cloud · CSV · windows-1252". */
char *bm_word_format (const BmFileAccount *file);
/* "Imported 157 of 438 rows: 281 name no place". */
char *bm_word_outcome (const BmAccount *account);
/* "Pariss (12), Lyons (3), …". */
char *bm_word_unknown_names (const BmAccount *account);
/* "12 of 40 outlets have a place". */
char *bm_word_outlets (const BmAccount *account);
/* The first few remarks, a line each, or NULL. */
char *bm_word_remarks (const BmAccount *account, guint max_remarks);
