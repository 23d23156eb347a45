/* Normalises the digits and punctuation of dates and numbers to ASCII. */

#include "import/values/bm-plain.h"

#include <string.h>

#define MINUS_SIGN 0x2212
#define ARABIC_DECIMAL_SEPARATOR 0x66b

static gunichar
get_plain_character (gunichar c)
{
  if (g_unichar_isdigit (c))
    return '0' + g_unichar_digit_value (c);
  if (g_unichar_isspace (c) || g_unichar_type (c) == G_UNICODE_FORMAT)
    return ' ';
  if (c == MINUS_SIGN || g_unichar_type (c) == G_UNICODE_DASH_PUNCTUATION)
    return '-';
  if (c == ARABIC_DECIMAL_SEPARATOR)
    return '.';
  return c > 0xff00 && c < 0xff5f ? c - 0xff00 + ' ' : c;
}

gboolean
bm_make_plain (const char *text, char plain[BM_MAX_PLAIN + 1])
{
  char *out = plain;

  if (strnlen (text, BM_MAX_PLAIN + 1) > BM_MAX_PLAIN)
    return FALSE;
  for (; *text; text = g_utf8_next_char (text))
    if (*text & 0x80)
      out += g_unichar_to_utf8 (get_plain_character (g_utf8_get_char (text)), out);
    else
      *out++ = *text;
  *out = '\0';
  return *g_strstrip (plain) != '\0';
}
