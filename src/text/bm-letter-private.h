#pragma once

#include <glib.h>

typedef enum
{
  BM_LETTER_SEPARATOR,
  BM_LETTER_SPACED,   /* a letter or digit of a script that puts spaces between words */
  BM_LETTER_UNSPACED, /* Chinese, Japanese, Thai, Lao, Khmer, Burmese */
  BM_LETTER_ATTACHED, /* a mark or an invisible character: it goes with the letter before it */
} BmLetterKind;

/* What a code point is to a word. */
typedef struct
{
  char folded[29];
  guint8 length;
  guint8 kind;
  guint8 composes; /* it may combine with, or change places with, what precedes it */
} BmLetter;

const BmLetter *bm_letter_get (gunichar character);
