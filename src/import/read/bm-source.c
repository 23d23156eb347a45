/* Decodes a file into a sliding window of UTF-8 text. */

#include "config.h"

#include "import/read/bm-source.h"

#include "base/bm-error.h"
#include "import/read/bm-encoding.h"
#include "import/read/bm-limits.h"
#include "import/read/bm-unreadable.h"

#include <glib/gi18n-lib.h>
#include <unicode/ucnv.h>

#define BLOCK_SIZE (1 << 18)
#define BYTE_ORDER_MARK "\xef\xbb\xbf"

typedef struct
{
  BmSource text;
  GString *window;
  char *block;
  gsize n_bytes;    /* in the block, not yet decoded */
  gboolean is_last; /* block */
  gboolean is_utf8; /* beyond doubt */
  gboolean after_cr;
  char *declared;
  UConverter *from, *to;
  UChar pivot[1024], *pivot_read, *pivot_written;
} Decoder;

static gboolean
use_encoding (Decoder *self, const char *label)
{
  const char *name = bm_encoding_from_label (label);
  UErrorCode status = U_ZERO_ERROR;

  self->from = *name ? ucnv_open (name, &status) : NULL;
  if (!self->from)
    return FALSE;
  if (ucnv_getType (self->from) == UCNV_UTF8)
    {
      g_clear_pointer (&self->from, ucnv_close);
      self->is_utf8 = TRUE;
      return TRUE;
    }
  self->to = ucnv_open ("UTF-8", &status);
  self->pivot_read = self->pivot_written = self->pivot;
  self->text.encoding = g_strdup (name);
  return TRUE;
}

static gboolean
read_block (Decoder *self, GError **error)
{
  gsize room = BLOCK_SIZE - self->n_bytes;
  gssize n = bm_stream_read (self->text.stream, self->block + self->n_bytes, room, error);

  if (n < 0)
    return FALSE;
  self->n_bytes += n;
  self->is_last = (gsize) n < room;
  return TRUE;
}

static void
convert_block (Decoder *self)
{
  const char *source = self->block;
  UErrorCode status;

  do
    {
      char piece[1 << 14], *target = piece;

      status = U_ZERO_ERROR;
      ucnv_convertEx (self->to, self->from, &target, piece + sizeof piece, &source,
                      self->block + self->n_bytes, self->pivot, &self->pivot_read,
                      &self->pivot_written, self->pivot + G_N_ELEMENTS (self->pivot), FALSE,
                      self->is_last, &status);
      g_string_append_len (self->window, piece, target - piece);
    }
  while (status == U_BUFFER_OVERFLOW_ERROR);
  self->n_bytes = 0;
}

static const char *
skip_ascii (const char *p, const char *end)
{
  for (guint64 word; end - p >= 8; p += 8)
    {
      memcpy (&word, p, 8);
      if (word & 0x8080808080808080u)
        break;
    }
  while (p < end && !(*p & 0x80))
    p++;
  return p;
}

/* The length of the character at @p, or 0 if it is not UTF-8. */
static guint
measure_character (const char *p, const char *end)
{
  return g_utf8_get_char_validated (p, end - p) <= 0x10ffff ? g_utf8_skip[(guchar) *p] : 0;
}

/* A file that has been ASCII so far shows its encoding at the first other bytes. */
static void
settle_encoding (Decoder *self, const char *end)
{
  gsize n_good = 0, n_bad = 0;

  for (const char *p = self->block; (p = skip_ascii (p, self->block + self->n_bytes)) < end;)
    {
      guint length = measure_character (p, self->block + self->n_bytes);

      n_good += length > 0;
      n_bad += length == 0;
      p += MAX (length, 1);
    }
  if (n_good >= n_bad)
    self->is_utf8 = n_good > 0;
  else if (!self->declared || !use_encoding (self, self->declared))
    self->text.is_guessed = use_encoding (self, bm_encoding_guess (self->block, self->n_bytes));
}

static void
decode_block (Decoder *self)
{
  const char *block_end = self->block + self->n_bytes;
  /* A character that begins in the last three bytes may end in the next block. */
  const char *end = self->is_last ? block_end : block_end - 3;
  const char *p = self->block, *copied = p;

  if (!self->from && !self->is_utf8)
    settle_encoding (self, end);
  if (self->from)
    {
      convert_block (self);
      return;
    }
  while (p < end && (p = skip_ascii (p, end)) < end)
    {
      guint length = measure_character (p, block_end);

      if (length == 0)
        {
          g_string_append_len (self->window, copied, p - copied);
          g_string_append_unichar (self->window, bm_encoding_western_character (*p));
          self->text.n_stray_bytes++;
          copied = p + 1;
        }
      p += MAX (length, 1);
    }
  g_string_append_len (self->window, copied, p - copied);
  self->n_bytes = block_end - p;
  memmove (self->block, p, self->n_bytes);
}

/* Unifies line ends, and drops NULs, the end-of-file mark of DOS, and byte-order marks, which
 * joined files have in their middle too. */
static void
tidy (Decoder *self, gsize from)
{
  char *start = self->window->str + from, *end = self->window->str + self->window->len,
       *out = start;

  if (!self->after_cr && start + strcspn (start, "\r\x1a\xef") == end)
    return;
  for (const char *p = start; p < end; p++)
    {
      gboolean dropped = *p == '\0' || *p == '\x1a' || (*p == '\n' && self->after_cr);

      self->after_cr = *p == '\r';
      if (*p == '\xef' && g_str_has_prefix (p, BYTE_ORDER_MARK))
        p += 2;
      else if (!dropped)
        *out++ = *p == '\r' ? '\n' : *p;
    }
  g_string_truncate (self->window, out - self->window->str);
}

static void
take_block (Decoder *self)
{
  gsize from = self->window->len;

  decode_block (self);
  tidy (self, from);
  self->text.at = self->window->str;
  self->text.end = self->window->str + self->window->len;
  self->text.is_whole = self->is_last;
}

gboolean
bm_source_extend (BmSource *text, GError **error)
{
  Decoder *self = (Decoder *) text;
  gsize held = text->end - text->at;

  if (held > BM_MB (BM_MAX_ROW_MB))
    {
      g_set_error (
          error, BM_ERROR, BM_ERROR_LIMIT,
          _ ("The row at line %u is longer than the limit of %d MB. Shorten or remove it."),
          text->line, BM_MAX_ROW_MB);
      return FALSE;
    }
  g_string_erase (self->window, 0, text->at - self->window->str);
  /* A reader starts its row again after this, so the window grows by half at least. */
  while (!text->is_whole && self->window->len <= held + held / 2)
    {
      if (!read_block (self, error))
        return FALSE;
      take_block (self);
    }
  text->at = self->window->str;
  text->end = self->window->str + self->window->len;
  return TRUE;
}

BmSource *
bm_source_open (const BmPart *part, const char *encoding, BmJob *job, GError **error)
{
  Decoder *self = g_new0 (Decoder, 1);
  g_autoptr (BmSource) text = &self->text;
  const char *marked;

  self->window = g_string_new (NULL);
  self->block = g_malloc (BLOCK_SIZE);
  text->line = 1;
  if (!(text->stream = bm_stream_open (part, job, error)) || !read_block (self, error))
    return NULL;
  marked = bm_encoding_from_mark (self->block, self->n_bytes);
  if (bm_refuse_unreadable (part, self->block, self->n_bytes,
                            marked || (encoding && g_ascii_strncasecmp (encoding, "utf", 3) == 0),
                            error))
    return NULL;
  if (marked || encoding)
    use_encoding (self, marked ? marked : encoding);
  self->declared = bm_encoding_from_declaration (self->block, self->n_bytes);
  /* These are all ASCII bytes, so nothing else would show them. */
  if (!marked && !encoding && self->declared
      && g_ascii_strncasecmp (self->declared, "iso-2022", 8) == 0)
    use_encoding (self, self->declared);
  take_block (self);
  return g_steal_pointer (&text);
}

void
bm_source_free (BmSource *text)
{
  Decoder *self = (Decoder *) text;

  g_clear_pointer (&text->stream, bm_stream_free);
  g_clear_pointer (&self->from, ucnv_close);
  g_clear_pointer (&self->to, ucnv_close);
  g_string_free (self->window, TRUE);
  g_free (text->encoding);
  g_free (self->declared);
  g_free (self->block);
  g_free (self);
}

gboolean
bm_source_require (BmSource *self, gsize size, GError **error)
{
  while (!self->is_whole && (gsize) (self->end - self->at) < size)
    if (!bm_source_extend (self, error))
      return FALSE;
  return TRUE;
}

const char *
bm_source_require_line (BmSource *self, GError **error)
{
  const char *end;

  while ((end = strchrnul (self->at, '\n')) == self->end && !self->is_whole)
    if (!bm_source_extend (self, error))
      return NULL;
  return end;
}

void
bm_source_consume (BmSource *self, const char *up_to)
{
  for (const char *p = self->at; (p = memchr (p, '\n', up_to - p)); p++)
    self->line++;
  self->at = up_to;
}

gboolean
bm_source_skip_space (BmSource *self, GError **error)
{
  for (;;)
    {
      /* JSON text sequences begin each value with a record separator. */
      bm_source_consume (self, self->at + strspn (self->at, " \t\n\x1e"));
      if (*self->at || self->is_whole)
        return TRUE;
      if (!bm_source_extend (self, error))
        return FALSE;
    }
}
