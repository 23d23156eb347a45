#pragma once

#include <glib.h>

#define BM_MAX_PLAIN 100

/* Copies a date or a number, trimmed, with ASCII for the digits, spaces, dashes and wide
 * punctuation of other scripts. FALSE if it is empty or too long to be one. */
gboolean bm_make_plain (const char *text, char plain[BM_MAX_PLAIN + 1]);
