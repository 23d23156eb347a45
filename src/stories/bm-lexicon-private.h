#pragma once

#include "text/bm-language.h"

/* What a folded word names in the calendar, in any language. Bit 0 is January, or Monday. */
guint bm_lexicon_get_months (const char *word);
guint bm_lexicon_get_weekdays (const char *word);
/* The months that it may name, also in short or with an ending that ICU lacks: "v lednu". */
guint bm_lexicon_guess_months (const char *word);

/* The @known languages, and those in which a text is written that has each word so many times. */
BmLanguages
bm_lexicon_detect (const char *const *words, const guint32 *uses, gsize n_words, BmLanguages known);

/* Whether it is a number, a single letter, or a function word or date name in @languages. */
gboolean bm_lexicon_is_stop_word (const char *word, BmLanguages languages);

/* Whether two folded words are forms of one in @language, an ISO 639-1 code. */
gboolean bm_terms_are_akin (const char *language, const char *a, const char *b);
/* Adds a copy of @term unless one that is there is akin to it or names the same country, as
 * "libyan" and "libya" do. Returns whether it did. */
gboolean bm_terms_add (GPtrArray *terms, const char *language, const char *term);
