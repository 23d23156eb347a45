#pragma once

#include <glib.h>

/* A bit for each language that has a list of function words. */
typedef guint64 BmLanguages;

#define BM_N_LANGUAGES 64
#define BM_ENGLISH ((BmLanguages) 1)

/* The bit of an ISO 639-1 @code, or 0. */
BmLanguages bm_languages_from_code (const char *code);
/* The code of the lowest bit; empty for none. */
const char *bm_languages_get_code (BmLanguages languages);

/* The languages in which the folded @word is a function word. */
BmLanguages bm_languages_of_function_word (const char *word);

/* How strongly a text speaks for each language, by its script, its letters and its function words.
 */
typedef struct
{
  float of[BM_N_LANGUAGES];
} BmLanguageVotes;

/* Adds the votes of the opening of @text. A function word that one language alone has gives 1. */
void bm_language_vote (const char *text, BmLanguageVotes *votes);
