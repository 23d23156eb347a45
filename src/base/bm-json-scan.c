/* Reads JSON in place, without building a tree. */

#include "base/bm-json-scan.h"

#define REPLACEMENT 0xfffd

static gboolean
read_hex (BmJsonScan *self, gunichar *unit)
{
  *unit = 0;
  for (guint i = 0; i < 4; i++, self->at++)
    {
      if (!g_ascii_isxdigit (*self->at))
        return FALSE;
      *unit = *unit * 16 + g_ascii_xdigit_value (*self->at);
    }
  return TRUE;
}

/* @at is after the backslash. */
static gboolean
read_escape (BmJsonScan *self, gunichar *c)
{
  static const char names[] = "\"\\/bfnrt", meanings[] = "\"\\/\b\f\n\r\t";
  const char *name = *self->at ? strchr (names, *self->at) : NULL;

  if (name)
    {
      *c = (guchar) meanings[name - names];
      self->at++;
      return TRUE;
    }
  if (*self->at != 'u')
    return FALSE;
  self->at++;
  if (!read_hex (self, c))
    return FALSE;
  if (*c >= 0xd800 && *c < 0xdc00 && self->at[0] == '\\' && self->at[1] == 'u')
    {
      BmJsonScan ahead = { .at = self->at + 2 };
      gunichar low;

      if (read_hex (&ahead, &low) && low >= 0xdc00 && low < 0xe000)
        {
          *c = 0x10000 + ((*c - 0xd800) << 10) + (low - 0xdc00);
          self->at = ahead.at;
        }
    }
  if (*c == 0 || (*c >= 0xd800 && *c < 0xe000))
    {
      *c = *c ? REPLACEMENT : ' ';
      self->is_loose = TRUE;
    }
  return TRUE;
}

gboolean
bm_json_read_string (BmJsonScan *self, GString *out)
{
  if (*self->at != '"')
    return FALSE;
  for (self->at++;;)
    {
      gsize n = strcspn (self->at, "\"\\\n");
      gunichar c;

      if (out)
        g_string_append_len (out, self->at, (gssize) n);
      self->at += n;
      if (*self->at == '\n' || *self->at == '\0')
        return FALSE;
      if (*self->at++ == '"')
        return TRUE;
      if (!read_escape (self, &c))
        return FALSE;
      if (out)
        g_string_append_unichar (out, c);
    }
}

static gboolean
skip_digits (BmJsonScan *self)
{
  const char *start = self->at;

  while (g_ascii_isdigit (*self->at))
    self->at++;
  return self->at > start;
}

static gboolean
skip_word (BmJsonScan *self, const char *word)
{
  for (; *word && *word == *self->at; word++)
    self->at++;
  return *word == '\0';
}

static gboolean
skip_number (BmJsonScan *self)
{
  self->at += *self->at == '-';
  /* Python writes these. */
  if (*self->at == 'N' || *self->at == 'I')
    {
      self->is_loose = TRUE;
      return skip_word (self, *self->at == 'N' ? "NaN" : "Infinity");
    }
  self->is_loose |= self->at[0] == '0' && g_ascii_isdigit (self->at[1]);
  if (!skip_digits (self) || (skip_word (self, ".") && !skip_digits (self)))
    return FALSE;
  if (*self->at != 'e' && *self->at != 'E')
    return TRUE;
  self->at++;
  self->at += *self->at == '+' || *self->at == '-';
  return skip_digits (self);
}

static gboolean
skip_member (BmJsonScan *self, const char *key, gsize key_length, gpointer data)
{
  return bm_json_skip_value (self);
}

gboolean
bm_json_skip_value (BmJsonScan *self)
{
  switch (bm_json_peek (self))
    {
    case '"':
      return bm_json_read_string (self, NULL);
    case '{':
    case '[':
      return bm_json_foreach (self, skip_member, NULL);
    case 't':
      return skip_word (self, "true");
    case 'f':
      return skip_word (self, "false");
    case 'n':
      return skip_word (self, "null");
    default:
      return skip_number (self);
    }
}

gboolean
bm_json_read_key (BmJsonScan *self, const char **key, gsize *key_length)
{
  *key = self->at + 1;
  if (!bm_json_read_string (self, NULL))
    return FALSE;
  *key_length = self->at - 1 - *key;
  if (bm_json_peek (self) != ':')
    return FALSE;
  self->at++;
  bm_json_peek (self);
  return TRUE;
}

const char *
bm_json_skip_remarks (const char *text)
{
  while (*(text += strspn (text, " \t\n\x1e")) == '#' || *text == '`'
         || (text[0] == '/' && text[1] == '/'))
    text = strchrnul (text, '\n');
  return text;
}

gboolean
bm_json_foreach (BmJsonScan *self, BmJsonFunc func, gpointer data)
{
  char closing = *self->at++ == '{' ? '}' : ']';

  if ((self->is_too_deep = ++self->depth > BM_JSON_MAX_NESTING))
    return FALSE;
  while (bm_json_peek (self) != closing)
    {
      const char *key = NULL;
      gsize key_length = 0;

      if (closing == '}' && !bm_json_read_key (self, &key, &key_length))
        return FALSE;
      if (!func (self, key, key_length, data))
        return FALSE;
      if (bm_json_peek (self) == closing)
        break;
      if (!skip_word (self, ","))
        return FALSE;
      self->is_loose |= bm_json_peek (self) == closing;
    }
  self->at++;
  self->depth--;
  return TRUE;
}
