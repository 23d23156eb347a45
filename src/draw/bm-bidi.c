/* Keeps sentences with right-to-left names in order. */

#include "draw/bm-bidi.h"

#define LEFT_TO_RIGHT_MARK "\u200e"
/* What follows a name in our sentences. */
#define SEPARATORS ",:·”»"

static gboolean
is_right_to_left (gunichar c)
{
  return (c >= 0x590 && c <= 0x8ff) || (c >= 0xfb1d && c <= 0xfdff) || (c >= 0xfe70 && c <= 0xfefc);
}

char *
bm_bidi_keep_left_to_right (const char *sentence)
{
  GString *marked = g_string_new (NULL);
  gboolean in_name = FALSE, has_names = FALSE;

  for (const char *p = sentence; *p != '\0'; p = g_utf8_next_char (p))
    {
      gunichar c = g_utf8_get_char (p);

      if (in_name && g_utf8_strchr (SEPARATORS, -1, c) != NULL)
        {
          g_string_append (marked, LEFT_TO_RIGHT_MARK);
          in_name = FALSE;
        }
      else if (g_unichar_isalpha (c))
        in_name = is_right_to_left (c);
      has_names |= in_name;
      g_string_append_unichar (marked, c);
    }
  if (has_names)
    g_string_prepend (marked, LEFT_TO_RIGHT_MARK);
  return g_string_free (marked, FALSE);
}
