/* The lines of an RTF document. */

#include "config.h"

#include "import/documents/bm-line-formats.h"
#include "import/read/bm-encoding.h"
#include "import/read/bm-limits.h"

#include <glib/gi18n-lib.h>

#define LOOKAHEAD 64
#define MAX_WORD 32
#define MAX_FONTS 256

/* What a group inherits from the one around it. */
typedef struct
{
  gboolean is_skipped, is_bold;
  int font;
  int n_substitutes; /* the characters that follow each \u, for older readers */
} Group;

typedef struct
{
  BmLineReader lines;
  Group groups[BM_MAX_NESTING];
  guint depth;
  int code_page;
  guint16 font_pages[MAX_FONTS]; /* 0 stands for @code_page */
  GString *bytes;                /* escaped ones, not yet decoded */
  int n_to_skip;
  gunichar high_surrogate;
} RtfLines;

static void
write_text (RtfLines *self, const char *text, gssize length)
{
  if (self->groups[self->depth].is_skipped)
    return;
  if (self->lines.pending->len == 0 && self->groups[self->depth].is_bold)
    self->lines.next.flags |= BM_LINE_BOLD;
  bm_line_reader_write (&self->lines, text, length);
}

static void
flush_bytes (RtfLines *self)
{
  int page = self->font_pages[self->groups[self->depth].font];
  g_autofree char *name = NULL, *text = NULL;

  if (self->bytes->len == 0)
    return;
  name = g_strdup_printf ("windows-%d", page ? page : self->code_page);
  text = bm_encoding_dup_utf8 (self->bytes->str, self->bytes->len, name);
  write_text (self, text, -1);
  g_string_truncate (self->bytes, 0);
}

static void
write_unit (RtfLines *self, guint16 unit)
{
  gunichar c = unit;
  char utf8[6];

  if (unit >= 0xdc00 && unit < 0xe000 && self->high_surrogate)
    c = 0x10000 + ((self->high_surrogate - 0xd800) << 10) + (unit - 0xdc00);
  self->high_surrogate = unit >= 0xd800 && unit < 0xdc00 ? unit : 0;
  if (c != 0 && g_unichar_validate (c))
    write_text (self, utf8, g_unichar_to_utf8 (c, utf8));
  self->n_to_skip = self->groups[self->depth].n_substitutes;
}

static guint16
get_code_page (int charset)
{
  static const guint16 pages[][2] = { { 128, 932 },  { 129, 949 },  { 134, 936 },  { 136, 950 },
                                      { 161, 1253 }, { 162, 1254 }, { 163, 1258 }, { 177, 1255 },
                                      { 178, 1256 }, { 186, 1257 }, { 204, 1251 }, { 222, 874 },
                                      { 238, 1250 } };

  for (guint i = 0; i < G_N_ELEMENTS (pages); i++)
    if (pages[i][0] == charset)
      return pages[i][1];
  return 0;
}

/* @word stands between spaces. */
static void
obey (RtfLines *self, const char *word, int number)
{
  static const char *const symbols[][2] = {
    { " tab ", "\t" },    { " emdash ", "—" },  { " endash ", "–" },    { " bullet ", "•" },
    { " lquote ", "‘" },  { " rquote ", "’" },  { " ldblquote ", "“" }, { " rdblquote ", "”" },
    { " emspace ", " " }, { " enspace ", " " },
  };
  Group *group = &self->groups[self->depth];

  if (strstr (
          " fonttbl colortbl stylesheet info pict object header headerf headerl headerr footer footerf footerl footerr footnote fldinst listtable listtext pntext ",
          word))
    group->is_skipped = TRUE;
  else if (g_str_equal (word, " u "))
    write_unit (self, (guint16) number);
  else if (g_str_equal (word, " uc "))
    group->n_substitutes = number;
  else if (g_str_equal (word, " f "))
    group->font = (int) ((guint) number % MAX_FONTS);
  else if (g_str_equal (word, " fcharset "))
    self->font_pages[group->font] = get_code_page (number);
  else if (g_str_equal (word, " ansicpg "))
    self->code_page = number;
  else if (strstr (" b plain ", word))
    group->is_bold = word[1] == 'b' && number != 0;
  else if (!group->is_skipped && strstr (" par cell row line page sect ", word))
    {
      self->lines.next.number++;
      bm_line_reader_break (&self->lines, word[1] == 'l'                 ? BM_BREAK_LINE
                                          : strstr (" page sect ", word) ? BM_BREAK_PAGE
                                                                         : BM_BREAK_PARAGRAPH);
    }
  else
    for (guint i = 0; i < G_N_ELEMENTS (symbols); i++)
      if (g_str_equal (word, symbols[i][0]))
        write_text (self, symbols[i][1], -1);
}

/* Gives the end of the control word or symbol that follows the backslash at @p. */
static const char *
read_control (RtfLines *self, const char *p)
{
  char word[MAX_WORD + 3] = " ", *end;
  gsize length = 0;
  gint64 number = 1;

  for (p++; g_ascii_isalpha (*p) && length < MAX_WORD; p++)
    word[++length] = *p;
  if (length == 0)
    {
      if (*p == '*')
        self->groups[self->depth].is_skipped = TRUE;
      else if (*p == '\n')
        obey (self, " par ", 1);
      else if (*p && strchr ("\\{}~_", *p))
        write_text (self, *p == '~' ? " " : *p == '_' ? "-" : p, 1);
      return *p ? g_utf8_next_char (p) : p;
    }
  if (g_ascii_isdigit (*p) || (*p == '-' && g_ascii_isdigit (p[1])))
    {
      number = g_ascii_strtoll (p, &end, 10);
      p = end;
    }
  word[length + 1] = ' ';
  obey (self, word, (int) CLAMP (number, G_MININT16, G_MAXUINT16));
  return p + (*p == ' ');
}

static gboolean
fail (GError **error)
{
  g_set_error_literal (error, BM_ERROR, BM_ERROR_INPUT,
                       _ ("The RTF is cut short or damaged. Download or copy the file again."));
  return FALSE;
}

static gboolean
read_token (BmLineReader *lines, GError **error)
{
  RtfLines *self = (RtfLines *) lines;
  const char *p;
  gboolean is_byte;

  if (!bm_source_require (lines->text, LOOKAHEAD, error))
    return FALSE;
  p = lines->text->at;
  is_byte = p[0] == '\\' && p[1] == '\'' && g_ascii_isxdigit (p[2]) && g_ascii_isxdigit (p[3]);
  if (!is_byte && *p != '\n')
    flush_bytes (self);
  if (!*p)
    return self->depth > 0 && fail (error);
  if (*p == '{' && self->depth + 1 == BM_MAX_NESTING)
    return fail (error);
  if (*p == '{' || *p == '}')
    {
      if (*p == '{')
        self->groups[self->depth + 1] = self->groups[self->depth];
      self->depth = *p++ == '{' ? self->depth + 1 : self->depth - (self->depth > 0);
      self->n_to_skip = 0;
    }
  else if (*p == '\n')
    p++;
  else if (*p == '\\' && !is_byte)
    p = read_control (self, p);
  else if (self->n_to_skip > 0)
    {
      self->n_to_skip--;
      p = is_byte ? p + 4 : g_utf8_next_char (p);
    }
  else if (is_byte)
    {
      g_string_append_c (self->bytes,
                         (char) (g_ascii_xdigit_value (p[2]) * 16 + g_ascii_xdigit_value (p[3])));
      p += 4;
    }
  else
    {
      gsize length = strcspn (p, "\\{}\n");

      write_text (self, p, (gssize) length);
      p += length;
    }
  bm_source_consume (lines->text, p);
  return TRUE;
}

static void
rtf_clear (BmLineReader *lines)
{
  g_string_free (((RtfLines *) lines)->bytes, TRUE);
}

BmLineReader *
bm_rtf_lines_new (BmSource *text)
{
  RtfLines *self = bm_line_reader_alloc (sizeof *self, "RTF", text);

  self->lines.read = read_token;
  self->lines.clear = rtf_clear;
  self->groups[0].n_substitutes = 1;
  self->code_page = 1252;
  self->bytes = g_string_new (NULL);
  return &self->lines;
}
