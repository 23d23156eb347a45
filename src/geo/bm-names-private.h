#pragma once

#include "geo/bm-geo-index-private.h"
#include "geo/bm-tokens-private.h"

/* All that is known of a run of folded letters, wherever the spaces in it fall. */
typedef struct
{
  guint64 hash;
  const BmName *names, *end;
  guint classes; /* BmWordClass bits */
} BmSpelling;

BmSpelling bm_spelling_find (guint64 hash);
/* The spelling of a whole string. @n_words: (out) (nullable) */
BmSpelling bm_spelling_of (const char *text, guint *n_words);

/* The spelling of the tokens from @first to before @end. */
BmSpelling bm_tokens_look_up (const BmTokens *self, guint first, guint end);
/* The classes of one token. */
guint bm_tokens_get_classes (const BmTokens *self, guint index);

static inline gboolean
bm_spelling_has_names (BmSpelling self)
{
  return self.names < self.end;
}
