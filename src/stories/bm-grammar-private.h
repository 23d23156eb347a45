#pragma once

#include <glib.h>

/* All of these take folded words, and a @language as an ISO 639-1 code. They are FALSE for a
 * language of which nothing is known. */

/* Whether @term looks like a verb that has a tense: in English the past, and in Turkish any. */
gboolean bm_grammar_is_finite_verb (const char *language, const char *term);

/* Whether @term has an ending that fits it to other words, and so cannot stand alone. */
gboolean bm_grammar_is_inflected (const char *language, const char *term);
/* Whether it cannot close a compound either, as "sonuçları" does in "seçim sonuçları". */
gboolean bm_grammar_has_case_ending (const char *language, const char *term);

/* Whether @suffix, which follows a name and an apostrophe, says "in" that place. */
gboolean bm_grammar_is_locative (const char *language, const char *suffix);

/* Whether @term may open a preposition of several words: "in response to". */
gboolean bm_grammar_opens_preposition (const char *language, const char *term);
