#pragma once

#include "base/bm-time.h"

/* Dates, numbers and lists for people, in their locale. Data files use bm_moment_to_iso() and
 * g_ascii_dtostr() instead. */

/* Sets the locale and finds the translations. Each program calls it first. */
void bm_format_init (void);

/* "2,807", "0.8": at most @max_decimals, and no trailing zeros.
 * Returns: (transfer full) */
char *bm_format_number (double value, int max_decimals);
/* "Peru, Chile and Bolivia".
 * Returns: (transfer full) */
char *bm_format_list (const char *const *items, guint n_items);

/* @skeleton is ICU's, such as "yMMMd", "MMM" or "y".
 * Returns: (transfer full) */
char *bm_format_date (BmMoment moment, const char *skeleton);
/* "28 Jun 2009", with the time if it has one.
 * Returns: (transfer full) */
char *bm_format_moment (BmMoment moment);
/* "Week of 6 Jul 2009", "July 2009".
 * Returns: (transfer full) */
char *bm_format_step (const BmTimeline *timeline, guint step);
/* "22 Jun – 2 Aug 2009".
 * Returns: (transfer full) */
char *bm_format_period (const BmTimeline *timeline, guint first, guint last);

/* Whether the program speaks a language other than English. */
gboolean bm_format_is_translated (void);
/* The country with this ISO code, in that language. NULL if it is unknown.
 * Returns: (transfer full) (nullable) */
char *bm_format_country (const char *code);
