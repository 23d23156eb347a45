#pragma once

#include <glib.h>

/* The ISO 639-1 code for "ENGLISH", "Anglais" or "en-US". Returns: (nullable) */
const char *bm_language_find (const char *written);

/* The same for a column that is known to hold languages, where "eng" and any two letters count too.
 * @code is empty if there is none. */
void bm_language_parse (const char *written, char code[3]);
