/* Writes text and numbers safely into markup and spreadsheets. */

#include "export/bm-escape.h"

#include <math.h>

/* Excel's cells hold 32,767 UTF-16 units, and a longer one breaks the rows after it. */
#define MAX_CELL_CHARACTERS 16000

void
bm_append_markup (GString *out, const char *text, gssize length)
{
  const char *end = text + (length < 0 ? strlen (text) : (gsize) length);

  for (const char *c = text; c < end; c = g_utf8_next_char (c))
    {
      gunichar character = g_utf8_get_char (c);

      if (character == '&')
        g_string_append (out, "&amp;");
      else if (character == '<')
        g_string_append (out, "&lt;");
      else if (character == '>')
        g_string_append (out, "&gt;");
      else if (character == '"')
        g_string_append (out, "&quot;");
      else if (g_unichar_iscntrl (character) || character == 0xfffe || character == 0xffff)
        g_string_append_c (out, ' ');
      else
        g_string_append_unichar (out, character);
    }
}

static gboolean
starts_formula (const char *text)
{
  if (*text == '\t' || *text == '\r' || *text == '\n')
    return TRUE;
  while (*text && g_unichar_isspace (g_utf8_get_char (text)))
    text = g_utf8_next_char (text);
  /* Excel in East Asia takes the full-width signs too. */
  return *text && g_utf8_strchr ("=+-@＝＋－＠", -1, g_utf8_get_char (text));
}

void
bm_append_cell (GString *out, const char *text)
{
  guint n = 0;

  if (!text || !*text)
    return;
  g_string_append (out, starts_formula (text) ? "\"'" : "\"");
  for (const char *c = text; *c && n < MAX_CELL_CHARACTERS; c = g_utf8_next_char (c), n++)
    {
      if (*c == '"')
        g_string_append_c (out, '"');
      g_string_append_len (out, c, g_utf8_next_char (c) - c);
    }
  g_string_append (out, n == MAX_CELL_CHARACTERS ? "…\"" : "\"");
}

void
bm_append_number (GString *out, double value, int decimals)
{
  char buffer[G_ASCII_DTOSTR_BUF_SIZE];
  double scale = pow (10, decimals);

  /* Adding zero turns -0 into 0. */
  g_string_append (
      out, g_ascii_formatd (buffer, sizeof buffer, "%.15g", round (value * scale) / scale + 0.0));
}

void
bm_append_color (GString *out, BmColor color)
{
  g_string_append_printf (out, "#%02lx%02lx%02lx", lround (color.red * 255),
                          lround (color.green * 255), lround (color.blue * 255));
}

gboolean
bm_is_web_link (const char *url)
{
  return g_ascii_strncasecmp (url, "http://", 7) == 0
         || g_ascii_strncasecmp (url, "https://", 8) == 0;
}
