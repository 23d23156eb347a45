#pragma once

#include "geo/bm-entries-private.h"

/* The classes of words.tsv. */
typedef enum
{
  BM_WORD_NOWHERE = 1 << 0,
  BM_WORD_VAGUE = 1 << 1,
  BM_WORD_TITLE = 1 << 2,
  BM_WORD_LOCATIVE = 1 << 3,
  BM_WORD_REGION = 1 << 4,
  BM_WORD_AREA = 1 << 5,
  BM_WORD_COMMON = 1 << 6,
  BM_WORD_GIVEN = 1 << 7,
  BM_WORD_SURNAME = 1 << 8,
  BM_WORD_PERSONAL = 1 << 9,
} BmWordClass;

/* One reading of a name. */
typedef struct _BmName BmName;
struct _BmName
{
  const BmEntry *entry;
  const BmName *next;
  BmList list;
  guint n_words;
};

/* All that is known of a run of folded letters, wherever the spaces in it fall. */
typedef struct
{
  guint64 hash;
  const BmName *names;
  guint classes;
} BmSpelling;

typedef enum
{
  BM_CASE_LOWER,
  BM_CASE_CAPITAL,
  BM_CASE_UPPER,
  BM_CASE_NONE, /* a script without capitals */
  BM_CASE_DIGIT,
} BmCase;

typedef struct
{
  guint start, end;   /* bytes of the text */
  guint term, length; /* bytes of the folded letters */
  BmCase letter_case;
  gboolean unspaced;
} BmToken;

#define BM_MAX_TOKENS 1024

/* The beginning of a text, cut into words. */
typedef struct
{
  const char *text;
  guint n_tokens;
  BmToken tokens[BM_MAX_TOKENS];
  char terms[12 * BM_MAX_TOKENS];
} BmTokens;

/* @length may be -1. */
void bm_tokens_init (BmTokens *self, const char *text, gssize length);
/* The spelling of the tokens from @first to before @end. Never NULL. */
const BmSpelling *bm_tokens_look_up (const BmTokens *self, guint first, guint end);
/* The classes of one token. */
guint bm_tokens_get_classes (const BmTokens *self, guint index);
gboolean bm_tokens_equal (const BmTokens *self, guint index, const char *term);

/* How likely an entry is to be meant, before any context, in powers of ten. */
double bm_name_get_prior (const BmName *self);
/* The population from which a name alone suggests the place. */
#define BM_WELL_KNOWN 350000

/* A capital, or a town of a million. */
gboolean bm_entry_is_major (const BmEntry *self);
