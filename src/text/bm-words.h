#pragma once

#include <glib.h>

/* A longer word is known by its beginning. */
#define BM_MAX_WORD_BYTES 128

/* A word of a text. */
typedef struct
{
  const char *term; /* folded and nul-terminated; valid only during the callback */
  guint length;
  guint start, end;  /* bytes of the text */
  gboolean unspaced; /* of a script without spaces */
} BmWord;

/* Returns FALSE to stop. */
typedef gboolean (*BmWordFunc) (const BmWord *word, gpointer data);

/* Cuts UTF-8 into words, folded for letter case, accents and Unicode form. Apostrophes and hyphens
 * separate words, and scripts without spaces are cut by dictionary. Safe in any thread. */
void bm_words_foreach (const char *text, gssize length, BmWordFunc func, gpointer data);

/* The same, but scripts without spaces are cut into single characters. Queries are matched on these
 * units, so that a match does not depend on where the dictionary cut. */
void bm_words_foreach_unit (const char *text, gssize length, BmWordFunc func, gpointer data);

/* Whether the folded @term is one character of a script without spaces. */
gboolean bm_words_is_character (const char *term);

/* The text's terms, joined by single spaces.
 * Returns: (transfer full) */
char *bm_words_fold (const char *text);
