#pragma once

#include <glib.h>

/* What is known of a folded word before any corpus is read. */

/* A bit for each language that has a list of function words. */
typedef guint64 BmLanguages;

#define BM_ENGLISH ((BmLanguages) 1)

typedef struct
{
  BmLanguages function_in;
  BmLanguages date_in; /* it names a month or a weekday, in full or in short */
  /* What it names in full, in any language that ICU knows: bit 0 is January, or Monday. */
  guint16 months;
  guint8 weekdays;
  guint16 short_months, month_stems; /* those that it is short for, and the beginning of */
} BmLexeme;

/* Never NULL. */
const BmLexeme *bm_lexicon_lookup (const char *word);

/* The months that it may name, also in short or with an ending that ICU lacks: "v lednu". */
guint bm_lexicon_guess_months (const char *word);

/* The @known languages, and those in which a text is written that has each word so many times. */
BmLanguages
bm_lexicon_detect (const char *const *words, const guint32 *uses, gsize n_words, BmLanguages known);

/* Whether it is a number, a single letter, or a function word or date name in @languages. */
gboolean bm_lexicon_is_empty_word (const char *word, BmLanguages languages);
