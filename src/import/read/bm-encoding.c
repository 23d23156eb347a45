/* Detects character encodings. */

#include "import/read/bm-encoding.h"

#include <string.h>
#include <unicode/ucnv.h>

#define MAX_SCORED 5000
#define WESTERN "éèêàâçôîïùûëáíóúñãõäöüßåøæìòœÉÁÀÄÖÜÅØÍÓÚÇ¿¡ºª"
#define CENTRAL "ąćęłńóśźżŁŚŻčďěňřšťůžýáéíúČŘŠŽőűöüăâîşţđľô"
#define PUNCTUATION "’‘“”„–—…€£°«»\u00a0"

const char *
bm_encoding_from_mark (const char *bytes, gsize size)
{
  static const struct
  {
    const char *mark;
    gsize size;
    const char *name;
  } marks[] = {
    { "\xef\xbb\xbf", 3, "UTF-8" },    { "\xff\xfe\0\0", 4, "UTF-32LE" },
    { "\0\0\xfe\xff", 4, "UTF-32BE" }, { "\xff\xfe", 2, "UTF-16LE" },
    { "\xfe\xff", 2, "UTF-16BE" },
  };
  gsize zeros[2] = { 0, 0 };

  for (guint i = 0; i < G_N_ELEMENTS (marks); i++)
    if (size >= marks[i].size && memcmp (bytes, marks[i].mark, marks[i].size) == 0)
      return marks[i].name;
  size = MIN (size, 512);
  for (gsize i = 0; i < size; i++)
    zeros[i % 2] += bytes[i] == 0;
  for (guint side = 0; side < 2; side++)
    if (zeros[side] > size / 8 && zeros[!side] <= zeros[side] / 8)
      return side ? "UTF-16LE" : "UTF-16BE";
  return NULL;
}

const char *
bm_encoding_from_label (const char *label)
{
  /* Only where ICU means another encoding by a label, or does not know it. */
  static const struct
  {
    const char *name;
    const char *labels[18];
  } table[] = {
    { "windows-1252",
      { "iso-8859-1", "iso_8859-1:1987", "iso-ir-100", "latin1", "l1", "csisolatin1", "cp819",
        "ibm819", "ascii", "us-ascii", "ansi_x3.4-1968", "x-cp1252", "x-user-defined" } },
    { "windows-1254",
      { "iso-8859-9", "iso_8859-9:1989", "iso-ir-148", "latin5", "l5", "csisolatin5",
        "x-cp1254" } },
    { "windows-874", { "iso-8859-11", "tis-620", "dos-874" } },
    { "GB18030",
      { "gb2312", "gb_2312-80", "gbk", "x-gbk", "chinese", "csgb2312", "csiso58gb231280",
        "iso-ir-58" } },
    { "windows-949",
      { "euc-kr", "cseuckr", "korean", "ks_c_5601-1987", "ks_c_5601-1989", "ksc5601",
        "csksc56011987", "iso-ir-149" } },
    { "Big5", { "cn-big5", "x-x-big5" } },
    { "KOI8-R", { "koi" } },
    { "KOI8-U", { "koi8-ru" } },
    { "ISO-8859-8", { "visual", "logical" } },
    { "ISO-8859-6", { "iso-8859-6-e", "iso-8859-6-i" } },
    { "windows-1250", { "x-cp1250" } },
    { "windows-1251", { "x-cp1251" } },
    { "windows-1253", { "x-cp1253" } },
    { "windows-1255", { "x-cp1255" } },
    { "windows-1256", { "x-cp1256" } },
    { "windows-1257", { "x-cp1257" } },
    { "windows-1258", { "x-cp1258" } },
    { "macintosh", { "x-mac-roman" } },
    { "x-mac-cyrillic", { "x-mac-ukrainian" } },
  };

  for (guint i = 0; i < G_N_ELEMENTS (table); i++)
    for (const char *const *each = table[i].labels; *each; each++)
      if (ucnv_compareNames (*each, label) == 0)
        return table[i].name;
  return label;
}

char *
bm_encoding_from_declaration (const char *bytes, gsize size)
{
  g_autofree char *head = g_strchug (g_strndup (bytes, MIN (size, 4096)));
  const char *end = g_str_has_prefix (head, "<?xml") ? strchr (head, '>') : NULL;
  const char *name = end ? g_strstr_len (head, end - head, "encoding") : NULL;

  if (!name && *head == '<' && (name = strcasestr (head, "<meta")))
    name = strcasestr (name, "charset");
  if (!name || !(name = strchr (name, '=')))
    return NULL;
  name += strspn (name, "= \t\"'");
  return g_ascii_strncasecmp (name, "utf", 3) == 0 ? NULL
                                                   : g_strndup (name, strcspn (name, "\"' ;/>"));
}

char *
bm_encoding_dup_utf8 (const char *bytes, gsize size, const char *label)
{
  /* No encoding takes more than four bytes of UTF-8 for one of its own. */
  g_autofree char *text = g_malloc0 (4 * size + 1);
  const char *names[] = { bm_encoding_from_label (label), "windows-1252" };
  UErrorCode status = U_ILLEGAL_ARGUMENT_ERROR;

  for (guint i = 0; U_FAILURE (status) && i < G_N_ELEMENTS (names); i++)
    {
      status = U_ZERO_ERROR;
      ucnv_convert ("UTF-8", names[i], text, (int32_t) (4 * size), bytes, (int32_t) size, &status);
    }
  return g_utf8_make_valid (text, -1);
}

gunichar
bm_encoding_western_character (guchar byte)
{
  static const gunichar2 block[] = u"€\ufffd‚ƒ„…†‡ˆ‰Š‹Œ\ufffdŽ\ufffd\ufffd‘’“”•–—˜™š›œ\ufffdžŸ";

  return byte >= 0x80 && byte < 0xa0 ? block[byte - 0x80] : byte;
}

/* ICU's detector needs whole paragraphs, and a table has a few words among its dates and figures.
 * So each encoding is scored by how many bytes make sense where they stand. */
typedef struct
{
  const char *name;
  const char *letters; /* the usual ones */
  /* With two bytes a character: the first bytes of the usual characters, as pairs of bounds. */
  const char *leads;
  gboolean has_low_trails; /* their second bytes may be ASCII */
  GUnicodeScript script;
} Candidate;

/* A tie goes to the earlier one. */
static const Candidate candidates[] = {
  { "windows-1252", WESTERN, NULL, FALSE, G_UNICODE_SCRIPT_LATIN },
  { "windows-1250", CENTRAL, NULL, FALSE, G_UNICODE_SCRIPT_LATIN },
  { "windows-1254", "çğıöşüâÇİÖŞÜ", NULL, FALSE, G_UNICODE_SCRIPT_LATIN },
  { "ISO-8859-2", CENTRAL, NULL, FALSE, G_UNICODE_SCRIPT_LATIN },
  { "macintosh", WESTERN, NULL, FALSE, G_UNICODE_SCRIPT_LATIN },
  { "ibm-850", WESTERN, NULL, FALSE, G_UNICODE_SCRIPT_LATIN },
  { "windows-1251", "оеаинтсрвлкі", NULL, FALSE, G_UNICODE_SCRIPT_CYRILLIC },
  { "KOI8-R", "оеаинтсрвлк", NULL, FALSE, G_UNICODE_SCRIPT_CYRILLIC },
  { "ibm-866", "оеаинтсрвлк", NULL, FALSE, G_UNICODE_SCRIPT_CYRILLIC },
  { "windows-1253", "αοιετσνηρςμάίέόή", NULL, FALSE, G_UNICODE_SCRIPT_GREEK },
  { "windows-1256", "اليمونرتبةعد", NULL, FALSE, G_UNICODE_SCRIPT_ARABIC },
  { "windows-1255", "יוהלאמרתבשנ", NULL, FALSE, G_UNICODE_SCRIPT_HEBREW },
  { "windows-949", NULL, "\xa1\xa1\xb0\xc8", FALSE, G_UNICODE_SCRIPT_HANGUL },
  { "EUC-JP", NULL, "\xa1\xa1\xa4\xa5\xb0\xcf", FALSE, G_UNICODE_SCRIPT_HAN },
  { "GB18030", NULL, "\xa1\xa1\xa3\xa3\xa8\xa8\xb0\xd7", FALSE, G_UNICODE_SCRIPT_HAN },
  { "Big5", NULL, "\xa1\xa1\xa4\xc6", TRUE, G_UNICODE_SCRIPT_HAN },
  { "Shift_JIS", NULL, "\x81\x83\x88\x98", TRUE, G_UNICODE_SCRIPT_HAN },
};

static gunichar
decode (UConverter *converter, const char **p, const char *end)
{
  UErrorCode status = U_ZERO_ERROR;
  const char *start = *p;
  gunichar c = ucnv_getNextUChar (converter, p, end, &status);

  ucnv_reset (converter);
  *p = MAX (*p, start + 1);
  return U_SUCCESS (status) && c >= 0x80 ? c : 0xfffd;
}

/* Each of these gives tenths of a byte. @p has two bytes before and after it. */

static int
score_single (const Candidate *candidate, gunichar c, gunichar previous, const char *p)
{
  gboolean is_usual = g_utf8_strchr (candidate->letters, -1, c) != NULL;
  guint n_latin = g_ascii_isalpha (p[-1]) + g_ascii_isalpha (p[1]);

  if (g_unichar_isupper (c) && g_unichar_islower (previous))
    return 0;
  if (candidate->script != G_UNICODE_SCRIPT_LATIN && g_unichar_get_script (c) == candidate->script)
    return n_latin > 0 || !((p[-1] | p[1]) & 0x80) ? 0 : is_usual ? 10 : 5;
  /* Accents stand among plain letters. */
  if (p[-1] & p[1] & 0x80)
    return 0;
  if (g_utf8_strchr (PUNCTUATION, -1, c))
    return n_latin < 2 || c == U'’' || c == U'—' || c == U'–' ? 10 : 0;
  return is_usual ? 10 : 0;
}

static int
score_double (const Candidate *candidate, gunichar c, const char *p)
{
  guchar lead = p[0];

  if (c == 0xfffd)
    return -20;
  /* This is an accent and the letter after it. */
  if (g_ascii_isalpha (p[1]) && (g_ascii_isalpha (p[2]) || !((p[-2] | p[2]) & 0x80)))
    return 0;
  for (const guchar *range = (const guchar *) candidate->leads; *range; range += 2)
    if (lead >= range[0] && lead <= range[1] && ((guchar) p[1] > 0xa0 || candidate->has_low_trails))
      return g_ascii_isalpha (p[-1]) && g_unichar_get_script (c) != G_UNICODE_SCRIPT_LATIN ? 12
                                                                                           : 20;
  return 4;
}

static int
score (const Candidate *candidate, const char *start, const char *end)
{
  UErrorCode status = U_ZERO_ERROR;
  UConverter *converter = ucnv_open (candidate->name, &status);
  gunichar previous = ' ';
  int total = 0, n_left = MAX_SCORED;

  for (const char *p = start; converter && p < end && n_left > 0;)
    {
      const char *at = p;
      gunichar c = *p & 0x80 ? decode (converter, &p, end) : (gunichar) *p++;

      if (c >= 0x80 && n_left--)
        total += candidate->leads ? score_double (candidate, c, at)
                                  : score_single (candidate, c, previous, at);
      previous = c;
    }
  ucnv_close (converter);
  return total;
}

const char *
bm_encoding_guess (const char *bytes, gsize size)
{
  g_autofree char *padded = g_malloc0 (size + 4);
  guint best = 0;
  int most = 0;

  memcpy (padded + 2, bytes, size);
  for (guint i = 0; i < G_N_ELEMENTS (candidates); i++)
    {
      int total = score (&candidates[i], padded + 2, padded + 2 + size);

      if (total > most)
        {
          most = total;
          best = i;
        }
    }
  return candidates[best].name;
}
