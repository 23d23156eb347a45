/* Cuts text into folded words. */

#include "text/bm-words.h"

#include "text/bm-letter-private.h"

#include <unicode/ubrk.h>
#include <unicode/utf8.h>

/* Words are composed before they are cut to length, and composing shrinks them threefold at most.
 */
#define BUFFER_SIZE (3 * BM_MAX_WORD_BYTES + 64)
#define ZERO_WIDTH_NON_JOINER 0x200c

typedef struct
{
  const char *text;
  guint length;
  BmWordFunc func;
  gpointer data;
  gboolean by_character;
  char term[BUFFER_SIZE + sizeof (BmLetter)];
} Scanner;

/* 0 for what is not an ASCII letter or digit. */
static inline char
fold_ascii (guchar c)
{
  if ((guchar) ((c | 0x20) - 'a') < 26)
    return c | 0x20;
  return (guchar) (c - '0') < 10 ? c : 0;
}

/* Bytes that are not UTF-8 are separators. */
static inline const BmLetter *
next_letter (const char *text, guint *offset, guint end)
{
  const guchar *bytes = (const guchar *) text;
  guint start = *offset;
  UChar32 c;

  U8_NEXT (bytes, *offset, end, c);
  /* Persian writes a non-joiner, or a space, between a word and its affixes. */
  if (c == ZERO_WIDTH_NON_JOINER && start >= 2 && (bytes[start - 2] & 0xfc) == 0xd8)
    c = ' ';
  return bm_letter_get (c < 0 ? ' ' : c);
}

/* Where the letters of @kind from @offset on end, with all that is attached to them. */
static guint
skip_letters (const char *text, guint offset, guint end, BmLetterKind kind)
{
  for (guint next = offset; offset < end; offset = next)
    {
      BmLetterKind found = next_letter (text, &next, end)->kind;

      if (found != kind && found != BM_LETTER_ATTACHED)
        break;
    }
  return offset;
}

static guint
skip_character (const char *text, guint offset, guint end)
{
  next_letter (text, &offset, end);
  return skip_letters (text, offset, end, BM_LETTER_ATTACHED);
}

/* Composes and ends the term, of which @length bytes are filled, and returns its length. */
static guint
finish_term (Scanner *self, guint length, gboolean composes)
{
  if (composes)
    {
      g_autofree char *composed = g_utf8_normalize (self->term, length, G_NORMALIZE_NFC);

      length = MIN (strlen (composed), BUFFER_SIZE);
      memcpy (self->term, composed, length);
    }
  if (length > BM_MAX_WORD_BYTES)
    length = g_utf8_prev_char (self->term + BM_MAX_WORD_BYTES + 1) - self->term;
  self->term[length] = '\0';
  return length;
}

static inline void
append_letter (Scanner *self, const BmLetter *letter, guint *length, gboolean *composes)
{
  if (*length >= BUFFER_SIZE)
    return;
  memcpy (self->term + *length, letter->folded, sizeof letter->folded);
  *length += letter->length;
  *composes |= letter->composes;
}

static guint
fold_span (Scanner *self, guint start, guint end)
{
  guint length = 0;
  gboolean composes = FALSE;

  while (start < end && length < BUFFER_SIZE)
    append_letter (self, next_letter (self->text, &start, end), &length, &composes);
  return finish_term (self, length, composes);
}

static gboolean
emit_unspaced (Scanner *self, guint start, guint end)
{
  BmWord word = { self->term, fold_span (self, start, end), start, end, TRUE };

  return word.length == 0 || self->func (&word, self->data);
}

static gboolean
emit_characters (Scanner *self, guint start, guint end)
{
  for (guint next; start < end; start = next)
    {
      guint length;

      next = skip_character (self->text, start, end);
      length = fold_span (self, start, next);
      /* Folding may have made several characters of one. */
      for (guint from = 0, to; from < length; from = to)
        {
          char unit[BM_MAX_WORD_BYTES + 1];

          to = skip_character (self->term, from, length);
          g_strlcpy (unit, self->term + from, to - from + 1);
          if (!self->func (&(BmWord){ unit, to - from, start, next, TRUE }, self->data))
            return FALSE;
        }
    }
  return TRUE;
}

static void
close_breaker (gpointer breaker)
{
  ubrk_close (breaker);
}

static gboolean
emit_by_dictionary (Scanner *self, guint start, guint end)
{
  static GPrivate spare = G_PRIVATE_INIT (close_breaker);
  UBreakIterator *breaker = g_private_get (&spare);
  UErrorCode status = U_ZERO_ERROR;
  UText run = UTEXT_INITIALIZER;
  gboolean go_on = TRUE;

  /* Taken while in use, since the callback may cut another text. */
  g_private_set (&spare, NULL);
  if (!breaker)
    breaker = ubrk_open (UBRK_WORD, "", NULL, 0, &status);
  utext_openUTF8 (&run, self->text + start, end - start, &status);
  if (breaker)
    ubrk_setUText (breaker, &run, &status);

  if (U_FAILURE (status))
    go_on = emit_characters (self, start, end);
  else
    for (int from = 0, to; go_on && (to = ubrk_next (breaker)) != UBRK_DONE;)
      if (skip_letters (self->text, start + to, end, BM_LETTER_ATTACHED) == start + to)
        {
          go_on = emit_unspaced (self, start + from, start + to);
          from = to;
        }

  utext_close (&run);
  g_private_replace (&spare, breaker);
  return go_on;
}

/* Folds the word at @start while it looks for its end, and sets @end to that. */
static gboolean
emit_spaced (Scanner *self, guint start, guint *end)
{
  BmWord word = { self->term, 0, start, start, FALSE };
  gboolean composes = FALSE;
  guint length = 0;

  for (guint next = start; next < self->length; word.end = next)
    {
      const BmLetter *letter = next_letter (self->text, &next, self->length);

      if (letter->kind != BM_LETTER_SPACED && letter->kind != BM_LETTER_ATTACHED)
        break;
      append_letter (self, letter, &length, &composes);
    }
  *end = word.end;
  word.length = finish_term (self, length, composes);
  return word.length == 0 || self->func (&word, self->data);
}

/* Takes the word, the run of words or the separator at *@offset. */
static gboolean
scan_unicode (Scanner *self, guint *offset)
{
  guint start = *offset;
  BmLetterKind kind = next_letter (self->text, offset, self->length)->kind;

  if (kind == BM_LETTER_SEPARATOR || kind == BM_LETTER_ATTACHED)
    return TRUE;
  if (kind == BM_LETTER_SPACED)
    return emit_spaced (self, start, offset);
  *offset = skip_letters (self->text, *offset, self->length, kind);
  return self->by_character ? emit_characters (self, start, *offset)
                            : emit_by_dictionary (self, start, *offset);
}

static void
scan (const char *text, gssize length, gboolean by_character, BmWordFunc func, gpointer data)
{
  const guchar *bytes = (const guchar *) text;
  guint end = MIN (length < 0 ? strlen (text) : (gsize) length, G_MAXINT32);
  Scanner self = { text, end, func, data, by_character, "" };

  for (guint start = 0; start < end;)
    {
      guint n = 0, limit = MIN (end - start, BM_MAX_WORD_BYTES);

      while (n < limit && (self.term[n] = fold_ascii (bytes[start + n])))
        n++;
      if (start + n < end && (n == limit || bytes[start + n] >= 0x80))
        {
          if (!scan_unicode (&self, &start))
            return;
          continue;
        }
      self.term[n] = '\0';
      if (n > 0 && !func (&(BmWord){ self.term, n, start, start + n, FALSE }, data))
        return;
      start += n + 1;
    }
}

void
bm_words_foreach (const char *text, gssize length, BmWordFunc func, gpointer data)
{
  scan (text, length, FALSE, func, data);
}

void
bm_words_foreach_unit (const char *text, gssize length, BmWordFunc func, gpointer data)
{
  scan (text, length, TRUE, func, data);
}

gboolean
bm_words_is_character (const char *term)
{
  guint length = strlen (term), offset = 0;

  return length > 0 && next_letter (term, &offset, length)->kind == BM_LETTER_UNSPACED
         && skip_character (term, 0, length) == length;
}

static gboolean
join_word (const BmWord *word, gpointer data)
{
  GString *joined = data;

  if (joined->len > 0)
    g_string_append_c (joined, ' ');
  g_string_append_len (joined, word->term, word->length);
  return TRUE;
}

char *
bm_words_fold (const char *text)
{
  GString *joined = g_string_new (NULL);

  bm_words_foreach (text, -1, join_word, joined);
  return g_string_free (joined, FALSE);
}
