#pragma once

#include <glib.h>

/* Which folded words are forms of one word. A language is an ISO 639-1 code, or empty if unknown.
 * Safe in any thread. */

/* Whether someone who types @word means @candidate too. A word is a form of itself. */
gboolean bm_stem_is_form (const char *language, const char *word, const char *candidate);

/* Every form of @word begins with one of these.
 * Returns: (transfer full) */
GStrv bm_stem_list_beginnings (const char *language, const char *word);

/* A key that most forms of @word share. It joins more than bm_stem_is_form() does, and is no word.
 */
char *bm_stem_dup (const char *language, const char *word);
