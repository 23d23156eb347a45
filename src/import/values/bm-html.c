/* Turns the HTML in a field into plain text. */

#include "import/values/bm-html.h"

#include "import/read/bm-encoding.h"

#include <libxml/HTMLparser.h>
#include <string.h>

#define MAX_NAME 16

/* Each name stands between spaces. */
#define BLOCKS                                                                                     \
  " article aside blockquote br dd div dl dt figcaption figure footer h1 h2 h3 h4 h5 h6 header hr li main nav ol p pre section table title tr ul "
#define CELLS " audio iframe img picture source td th video "
#define HIDDEN " head noscript script style svg template "
#define INLINE " mark o:p time wbr "

gsize
bm_html_read_reference (const char *text, gunichar *character)
{
  char name[MAX_NAME + 1];
  const htmlEntityDesc *entity;
  gsize length = 0;

  while (length < MAX_NAME && (g_ascii_isalnum (text[length + 1]) || text[length + 1] == '#'))
    length++;
  if (length == 0 || text[length + 1] != ';')
    return 0;
  memcpy (name, text + 1, length);
  name[length] = '\0';
  if (name[0] == '#')
    {
      gboolean is_hex = g_ascii_tolower (name[1]) == 'x';
      guint64 code;

      if (!g_ascii_string_to_unsigned (name + 1 + is_hex, is_hex ? 16 : 10, 0, 0x10ffff, &code,
                                       NULL))
        return 0;
      /* Numbers from 128 to 159 mean what they do on Windows. */
      *character = code < 0x100 ? bm_encoding_western_character (code) : code;
      if ((code < ' ' && code != '\n') || !g_unichar_validate (*character) || (code | 1) == 0xffff)
        *character = ' ';
    }
  else if ((entity = htmlEntityLookup ((const xmlChar *) name)))
    *character = entity->value;
  else
    return 0;
  return length + 2;
}

/* Gives the end of the tag at @p, or NULL, and its name between spaces. */
static const char *
read_tag (const char *p, char name[MAX_NAME + 3])
{
  const char *start = p + 1 + (p[1] == '/');
  gsize length = 0;
  gboolean is_known;

  name[0] = '\0';
  if (g_str_has_prefix (p, "<!--"))
    return (p = strstr (p, "-->")) ? p + 3 : NULL;
  if (g_str_has_prefix (p, "<![CDATA["))
    return p + 9;
  for (; length < MAX_NAME
         && (g_ascii_isalnum (start[length]) || (start[length] && strchr (":!?", start[length])));
       length++)
    name[length + 1] = g_ascii_tolower (start[length]);
  if (length == 0 || !strchr (" \t\n\r/>", start[length]))
    return NULL;
  name[length + 1] = '\0';
  is_known = htmlTagLookup ((const xmlChar *) name + 1) || g_str_equal (name + 1, "!doctype")
             || g_str_equal (name + 1, "?xml");
  name[0] = name[length + 1] = ' ';
  name[length + 2] = '\0';
  if (!is_known && !strstr (BLOCKS CELLS HIDDEN INLINE, name))
    return NULL;
  for (p = start + length; *(p += strcspn (p, "<>=")) == '='; p++)
    if (p[1] == '"' || p[1] == '\'')
      {
        const char *closing = memchr (p + 2, p[1], strnlen (p + 2, 4096));

        p = closing ? closing : p;
      }
  /* Bare words after the name are prose: "a <b and c> d". */
  if (*p != '>'
      || (name[1] != '!' && !memchr (start, '=', p - start)
          && start + length + strspn (start + length, " \t\n\r/") != p))
    return NULL;
  return p + 1;
}

static void
append_break (GString *out, char kind)
{
  while (out->len > 0 && out->str[out->len - 1] == ' ')
    g_string_truncate (out, out->len - 1);
  if (out->len > 0 && out->str[out->len - 1] != '\n')
    g_string_append_c (out, kind);
}

/* A text can speak of a tag: "Hackers put a <script> tag on the site". Markup closes an element,
 * gives one an attribute, or has a tag where no word would stand. */
static gboolean
has_markup (const char *text)
{
  char name[MAX_NAME + 3];

  for (const char *p = text, *end; (p = strchr (p, '<')); p++)
    if ((end = read_tag (p, name))
        && (!*name || p[1] == '/' || end[-2] == '/' || memchr (p, '=', end - p)
            || strstr (" br hr li p ", name) || (p > text && p[-1] != ' ')
            || !strchr (" ,.", *end)))
      return TRUE;
    else if (!end && g_str_has_prefix (p, "<!--"))
      break;
  return FALSE;
}

static const char *
skip_hidden (const char *p, const char *name)
{
  gsize length = strlen (name) - 2;

  while ((p = strchrnul (p, '<'))[0]
         && !(p[1] == '/' && g_ascii_strncasecmp (p + 2, name + 1, length) == 0))
    p++;
  return p;
}

const char *
bm_html_to_text (const char *text, GString *buffer)
{
  gboolean is_markup, has_open_comment = FALSE, is_prose = FALSE;

  if (!strpbrk (text, "<&"))
    return text;
  is_markup = has_markup (text);
  g_string_truncate (buffer, 0);
  for (const char *p = text; *p;)
    {
      char name[MAX_NAME + 3];
      const char *end;
      gunichar c;
      gsize n;

      if (*p == '<' && is_markup && !(has_open_comment && p[1] == '!')
          && (end = read_tag (p, name)))
        {
          if (*name && strstr (HIDDEN, name) && p[1] != '/' && end[-2] != '/')
            {
              const char *closing = is_prose ? "" : skip_hidden (end, name);

              /* One that is never closed hides the rest only if that is code that was cut off. */
              is_prose = is_prose || (!*closing && !strchr (end, '{'));
              if (is_prose)
                g_string_append_len (buffer, p, end - p);
              else
                end = closing;
            }
          else if (*name && strstr (BLOCKS CELLS, name))
            append_break (buffer, strstr (BLOCKS, name) ? '\n' : ' ');
          p = end;
        }
      else if (*p == '&' && (n = bm_html_read_reference (p, &c)))
        {
          g_string_append_unichar (buffer, c == 0xa0 ? ' ' : c);
          p += n;
        }
      else if (is_markup && g_ascii_isspace (*p))
        append_break (buffer, *p++ == '\n' && p[0] == '\n' ? '\n' : ' ');
      else if (is_markup && g_str_has_prefix (p, "]]>"))
        p += 3;
      else
        {
          has_open_comment |= *p == '<' && g_str_has_prefix (p, "<!--");
          g_string_append_c (buffer, *p++);
        }
    }
  return is_markup ? g_strstrip (buffer->str) : buffer->str;
}
