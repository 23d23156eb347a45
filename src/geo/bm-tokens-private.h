#pragma once

#include <glib.h>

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
gboolean bm_tokens_equal (const BmTokens *self, guint index, const char *term);
/* The hash of the letters from token @first to before @end, wherever the spaces fall. */
guint64 bm_tokens_hash (const BmTokens *self, guint first, guint end);

/* FNV-1a. Corpus files keep some of these hashes. */
#define BM_HASH_START 0xcbf29ce484222325u

static inline guint64
bm_hash_add (guint64 hash, const char *bytes, gsize length)
{
  for (gsize i = 0; i < length; i++)
    hash = (hash ^ (guchar) bytes[i]) * 0x100000001b3u;
  return hash;
}
