#pragma once

#include <glib.h>

/* Each @pattern is a regular expression in static storage. It is compiled once, for all threads. */

const GRegex *bm_regex_get (const char *pattern);
/* @pattern: (nullable): NULL matches nothing */
gboolean bm_regex_matches (const char *pattern, const char *text);
/* The first group of the first match, or all of that match if there is no group.
 * @pattern: (nullable). Returns: (nullable) */
char *bm_regex_dup_match (const char *pattern, const char *text);
