/* Escapes text for JSON. */

#include "base/bm-json-text.h"

#include <string.h>

gboolean
bm_unichar_is_unsafe (gunichar c)
{
  /* The marks U+200E and U+200F are ordinary in Arabic and Hebrew, and reorder nothing else. */
  return c < ' ' || (c >= 0x7f && c < 0xa0) || (c >= 0x2028 && c <= 0x202e)
         || (c >= 0x2066 && c <= 0x2069);
}

/* Every unsafe character starts with one of these bytes. */
static gboolean
needs_a_look (guchar byte)
{
  return byte < ' ' || byte == '"' || byte == '\\' || byte == 0x7f || byte == 0xc2 || byte == 0xe2;
}

/* Copies up to the next character that may need escaping, and returns where that is. */
static const char *
copy_plain (GString *out, const char *text)
{
  const char *end = text;

  while (!needs_a_look (*end))
    end++;
  g_string_append_len (out, text, end - text);
  return end;
}

/* Returns the last byte that it used. */
static const char *
append_character (GString *out, const char *at)
{
  gunichar c = g_utf8_get_char_validated (at, -1);

  if (!bm_unichar_is_unsafe (c))
    {
      g_string_append_c (out, *at);
      return at;
    }
  g_string_append_printf (out, "\\u%04x", c);
  return g_utf8_next_char (at) - 1;
}

void
bm_json_quote (GString *out, const char *text)
{
  if (!text)
    {
      g_string_append (out, "null");
      return;
    }
  g_string_append_c (out, '"');
  for (const char *p = text; *(p = copy_plain (out, p)); p++)
    if (*p == '"' || *p == '\\' || *p == '\n')
      g_string_append_c (g_string_append_c (out, '\\'), *p == '\n' ? 'n' : *p);
    else
      p = append_character (out, p);
  g_string_append_c (out, '"');
}

void
bm_json_append_safely (GString *out, const char *json)
{
  gboolean in_string = FALSE;

  for (const char *p = json; *(p = copy_plain (out, p)); p++)
    if (*p == '\\' && (p[1] == '"' || p[1] == '\\'))
      g_string_append_len (out, p++, 2);
    else if (!in_string && g_ascii_isspace (*p))
      g_string_append_c (out, ' ');
    else
      {
        in_string ^= *p == '"';
        p = append_character (out, p);
      }
}
