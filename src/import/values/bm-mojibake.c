/* Repairs text that an earlier program decoded in the wrong encoding. */

#include "import/values/bm-mojibake.h"

#include "import/read/bm-encoding.h"

#include <string.h>
#include <unicode/ucnv.h>

/* Above every character of the code pages below. */
#define N_CHARACTERS 0x2200
/* Real text is valid UTF-8 in its own code page for a letter or two, but not for so many. */
#define MIN_SEQUENCES 3
/* Cutting and trimming break a few sequences: at most one in so many. */
#define SEQUENCES_PER_FAULT 6
/* No Western word has so many accented letters in a row. */
#define MIN_ACCENTED_RUN 4
#define MAX_LAYERS 3

/* What UTF-8 is commonly mistaken for, and how its first bytes then look. */
static const struct
{
  const char *name, *leads;
  guint min_sequences;
} pages[] = {
  { "windows-1252", "ÃÂâÐÑØÙÚÛÅÄÎÏ×àáãäåæçèéëìíð", 1 },
  { "windows-1256", "طظ", MIN_SEQUENCES },
  { "windows-1251", "РС", MIN_SEQUENCES },
};

typedef guint8 ByteTable[N_CHARACTERS];

static gpointer
make_tables (gpointer unused)
{
  static ByteTable tables[G_N_ELEMENTS (pages)];

  for (guint i = 0; i < G_N_ELEMENTS (pages); i++)
    for (guint byte = 0x80; byte <= 0xff; byte++)
      {
        UErrorCode status = U_ZERO_ERROR;
        char utf8[8] = { 0 };

        ucnv_convert ("UTF-8", pages[i].name, utf8, sizeof utf8 - 1, &(char){ (char) byte }, 1,
                      &status);
        if (g_utf8_get_char (utf8) < N_CHARACTERS)
          tables[i][g_utf8_get_char (utf8)] = byte;
        /* Latin-1 has control characters there. */
        if (byte < 0xa0)
          tables[i][byte] = byte;
      }
  return tables;
}

/* The byte above 127 that gives @c, or 0. */
static guint8
get_byte (guint page, gunichar c)
{
  static GOnce once = G_ONCE_INIT;
  const ByteTable *tables = g_once (&once, make_tables, NULL);

  return c >= 0x80 && c < N_CHARACTERS ? tables[page][c] : 0;
}

/* Reads one sequence of UTF-8 from the characters at *@p, or returns 0. A space stands for the
 * no-break space that it may have been. */
static gunichar
read_sequence (guint page, const char **p, gboolean allows_space)
{
  char bytes[5] = { (char) get_byte (page, g_utf8_get_char (*p)) };
  const char *next = g_utf8_next_char (*p);
  guint length = (guchar) g_utf8_skip[(guchar) bytes[0]];
  gunichar c;

  if (length < 2 || length > 4)
    return 0;
  for (guint i = 1; i < length && *next; i++, next = g_utf8_next_char (next))
    bytes[i] =
        (char) (*next == ' ' && allows_space ? 0xa0 : get_byte (page, g_utf8_get_char (next)));
  c = g_utf8_get_char_validated (bytes, -1);
  if (c >= (gunichar) -2 || !g_unichar_isdefined (c))
    return 0;
  *p = next;
  return c;
}

static gboolean
undo_page (guint page, const char *text, GString *out)
{
  guint n_sequences = 0, n_faults = 0;

  g_string_truncate (out, 0);
  for (const char *p = text; *p && n_faults <= n_sequences + 1;)
    {
      gunichar lead = g_utf8_get_char (p),
               c = lead < 0x80 ? 0 : read_sequence (page, &p, n_sequences > 0);

      if (c)
        {
          /* A capital with an accent can stand before a quotation mark by chance, but hardly these.
           */
          n_sequences += g_utf8_strchr (pages[page].leads, -1, lead) != NULL;
          g_string_append_unichar (out, c);
          continue;
        }
      n_faults += lead >= 0x80;
      p = g_utf8_next_char (p);
      /* Half a letter is dropped. */
      if (lead < 0x80 || !g_utf8_strchr (pages[page].leads, -1, lead))
        g_string_append_unichar (out, lead);
    }
  return n_sequences >= pages[page].min_sequences && n_faults * SEQUENCES_PER_FAULT <= n_sequences;
}

/* "Ïðèâåò" is a Cyrillic code page, read as the Western one. */
static gboolean
undo_western (const char *text, GString *out)
{
  g_autofree char *bytes = NULL;
  guint n_accented = 0, n_plain = 0, run = 0, longest = 0;
  UErrorCode status = U_ZERO_ERROR;
  const char *encoding;
  int length;

  g_string_truncate (out, 0);
  for (const char *p = text; *p; p = g_utf8_next_char (p))
    {
      gunichar c = g_utf8_get_char (p);
      guint8 byte = c < 0x80 ? c : get_byte (0, c);

      if (!byte || n_plain > n_accented + 40)
        return FALSE;
      run = byte >= 0xc0 ? run + 1 : 0;
      longest = MAX (longest, run);
      n_accented += byte >= 0xc0;
      n_plain += g_ascii_isalpha (byte);
      g_string_append_c (out, (char) byte);
    }
  if (longest < MIN_ACCENTED_RUN || n_accented < 2 * n_plain)
    return FALSE;
  encoding = bm_encoding_guess (out->str, out->len);
  if (!strstr ("windows-1251 windows-1253 windows-1255 windows-1256 KOI8-R", encoding))
    return FALSE;
  bytes = g_strdup (out->str);
  g_string_set_size (out, 3 * out->len + 1);
  length = ucnv_convert ("UTF-8", encoding, out->str, (int) out->len, bytes, -1, &status);
  g_string_truncate (out, U_SUCCESS (status) ? length : 0);
  return U_SUCCESS (status);
}

/* A quick look that nearly all sound text fails: every kind of garbling has two such characters in
 * a row. */
static gboolean
looks_garbled (const char *text)
{
  for (const char *p = text; *p; p++)
    if ((guchar) *p >= 0xc3 && (guchar) *p <= 0xd8 && (p[2] & 0x80))
      {
        gunichar first = g_utf8_get_char (p), second = g_utf8_get_char (p + 2);
        guint page = first == U'ط' || first == U'ظ' ? 1 : first == U'Р' || first == U'С' ? 2 : 0;

        if (page ? (get_byte (page, second) & 0xc0) == 0x80 : first <= 0xff && get_byte (0, second))
          return TRUE;
      }
  return FALSE;
}

static gboolean
undo_layer (const char *text, GString *out)
{
  for (guint page = 0; page < G_N_ELEMENTS (pages); page++)
    if (undo_page (page, text, out))
      return TRUE;
  return undo_western (text, out);
}

gboolean
bm_mojibake_repair (const char *text, GString *out)
{
  if (!looks_garbled (text) || !undo_layer (text, out))
    return FALSE;
  for (guint layer = 1; layer < MAX_LAYERS; layer++)
    {
      g_autofree char *once = g_strdup (out->str);

      if (!undo_layer (once, out))
        {
          g_string_assign (out, once);
          break;
        }
    }
  return TRUE;
}

gboolean
bm_mojibake_is_lossy (const char *text)
{
  const char *marks = strstr (text, "???");

  /* One run of question marks may be emphasis. */
  return strstr (text, "\ufffd") || (marks && strstr (marks + strspn (marks, "?"), " ???"));
}
