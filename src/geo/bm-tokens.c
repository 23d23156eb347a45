/* Cuts the beginning of a text into folded words, and notes their capitals. */

#include "geo/bm-tokens-private.h"
#include "text/bm-words.h"

static BmCase
find_case (const char *word, guint length)
{
  gunichar first = (guchar) *word < 0x80 ? (gunichar) *word : g_utf8_get_char (word);

  if (first >= 'a' && first <= 'z')
    return BM_CASE_LOWER;
  if (g_unichar_isupper (first))
    return g_unichar_islower (g_utf8_get_char (g_utf8_prev_char (word + length))) ? BM_CASE_CAPITAL
                                                                                  : BM_CASE_UPPER;
  return g_unichar_islower (first)   ? BM_CASE_LOWER
         : g_unichar_isdigit (first) ? BM_CASE_DIGIT
                                     : BM_CASE_NONE;
}

static gboolean
add_token (const BmWord *word, gpointer data)
{
  BmTokens *self = data;
  BmToken *token = &self->tokens[self->n_tokens];
  guint term = self->n_tokens > 0 ? token[-1].term + token[-1].length : 0;

  if (term + word->length > sizeof self->terms)
    return FALSE;
  memcpy (self->terms + term, word->term, word->length);
  *token = (BmToken){ word->start,
                      word->end,
                      term,
                      word->length,
                      find_case (self->text + word->start, word->end - word->start),
                      word->unspaced };
  return ++self->n_tokens < BM_MAX_TOKENS;
}

void
bm_tokens_init (BmTokens *self, const char *text, gssize length)
{
  self->text = text;
  self->n_tokens = 0;
  bm_words_foreach_unit (text, length, add_token, self);
}

gboolean
bm_tokens_equal (const BmTokens *self, guint index, const char *term)
{
  const BmToken *token = &self->tokens[index];

  return token->length == strlen (term)
         && memcmp (self->terms + token->term, term, token->length) == 0;
}

guint64
bm_tokens_hash (const BmTokens *self, guint first, guint end)
{
  guint from = first < end ? self->tokens[first].term : 0;
  guint to = first < end ? self->tokens[end - 1].term + self->tokens[end - 1].length : 0;

  return bm_hash_add (BM_HASH_START, self->terms + from, to - from);
}
