#pragma once

#include <glib.h>

/* A word of a text. */
typedef struct
{
  const char *term; /* folded and nul-terminated; valid only during the callback */
  guint length;
  guint start, end; /* bytes of the text */
} BmWord;

/* Returns FALSE to stop. */
typedef gboolean (*BmWordFunc) (const BmWord *word, gpointer data);

/* Cuts UTF-8 into words, folded for letter case, accents and Unicode form. Apostrophes and hyphens
 * separate words, and scripts without spaces are cut by dictionary. Safe in any thread. */
void bm_words_foreach (const char *text, gssize length, BmWordFunc func, gpointer data);

/* The text's terms, joined by single spaces. */
char *bm_words_fold (const char *text);
