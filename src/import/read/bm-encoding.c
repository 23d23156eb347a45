#include "import/read/bm-encoding.h"

#include <string.h>
#include <unicode/ucnv.h>
#include <unicode/ucsdet.h>

#define WESTERN "éèêàâçôîïùûëáíóúñãõäöüßåøæìòœÉÁÀÄÖÜÅØÍÓÚÇ¿¡ºª"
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

char *
bm_encoding_from_declaration (const char *bytes, gsize size)
{
  g_autofree char *head = g_strndup (bytes, MIN (size, 200));
  const char *name =
      g_str_has_prefix (g_strchug (head), "<?xml") ? strstr (head, "encoding") : NULL;

  if (!name || !(name = strpbrk (name, "\"'")) || g_ascii_strncasecmp (++name, "utf", 3) == 0)
    return NULL;
  /* As on the web, these two stand for the Windows code page that extends them. */
  if ((g_ascii_strncasecmp (name, "iso-8859-1", 10) == 0 && !g_ascii_isdigit (name[10]))
      || g_ascii_strncasecmp (name, "us-ascii", 8) == 0)
    return g_strdup ("windows-1252");
  return g_strndup (name, strcspn (name, "\"'"));
}

gunichar
bm_encoding_western_character (guchar byte)
{
  static const gunichar2 block[32] = u"€\ufffd‚ƒ„…†‡ˆ‰Š‹Œ\ufffdŽ\ufffd\ufffd‘’“”•–—˜™š›œ\ufffdžŸ";

  return byte >= 0x80 && byte < 0xa0 ? block[byte - 0x80] : byte;
}

/* How many of the bytes above ASCII make sense where they stand. */
static guint
count_plausible (const char *encoding, const char *letters, const char *bytes, gsize size)
{
  guint count = 0;
  gunichar meaning[128];

  for (guint i = 0; i < G_N_ELEMENTS (meaning); i++)
    {
      char byte = (char) (0x80 + i), utf8[8] = "";
      UErrorCode status = U_ZERO_ERROR;

      ucnv_convert ("UTF-8", encoding, utf8, sizeof utf8, &byte, 1, &status);
      meaning[i] = g_utf8_get_char (utf8);
    }
  for (gsize i = 1; i + 1 < size; i++)
    if (bytes[i] & 0x80)
      {
        gunichar c = meaning[bytes[i] & 0x7f];
        gboolean in_word = g_ascii_isalpha (bytes[i - 1]) && g_ascii_isalpha (bytes[i + 1]);

        if (g_utf8_strchr (letters, -1, c))
          count += !(g_unichar_isupper (c) && g_ascii_islower (bytes[i - 1]));
        else if (g_utf8_strchr (PUNCTUATION, -1, c))
          count += !in_word || c == U'’' || c == U'—' || c == U'–';
      }
  return count;
}

static const char *
guess_latin (const char *bytes, gsize size)
{
  static const char *const candidates[][2] = {
    { "windows-1252", WESTERN },
    { "windows-1250", "ąćęłńóśźżŁŚŻčďěňřšťůžýáéíúČŘŠŽőűöüăâîşţđľô" },
    { "windows-1254", "çğıöşüâÇİÖŞÜ" },
    { "ISO-8859-2", "ąćęłńóśźżŁŚŻčďěňřšťůžýáéíúČŘŠŽőűöüăâîşţđľô" },
    { "macintosh", WESTERN },
    { "ibm-850", WESTERN },
  };
  guint best = 0, most = 0;

  for (guint i = 0; i < G_N_ELEMENTS (candidates); i++)
    {
      guint count = count_plausible (candidates[i][0], candidates[i][1], bytes, size);

      if (count > most)
        {
          most = count;
          best = i;
        }
    }
  return candidates[best][0];
}

char *
bm_encoding_guess (const char *bytes, gsize size)
{
  g_autoptr (GString) words = g_string_new (NULL);
  UErrorCode status = U_ZERO_ERROR;
  UCharsetDetector *detector;
  const UCharsetMatch **matches;
  gsize n_high = 0, n_paired = 0;
  char *name = NULL;
  int n_matches = 0;

  /* The detector is misled by dates and headers, so it sees only what lies beyond ASCII. */
  for (gsize i = 0; i < size; i++)
    {
      gboolean high = bytes[i] & 0x80, after_high = i > 0 && (bytes[i - 1] & 0x80);

      n_high += high;
      n_paired += high && (after_high || (i + 1 < size && (bytes[i + 1] & 0x80)));
      if (high || after_high)
        g_string_append_c (words, bytes[i]);
    }
  /* Accents stand alone among plain letters. Other scripts come in runs. */
  if (n_paired * 5 > n_high * 3 && n_high >= 6)
    {
      detector = ucsdet_open (&status);
      ucsdet_setText (detector, words->str, (int) words->len, &status);
      matches = ucsdet_detectAll (detector, &n_matches, &status);
      for (int i = 0; i < n_matches && !name && U_SUCCESS (status); i++)
        {
          const char *found = ucsdet_getName (matches[i], &status);

          if (!g_str_has_prefix (found, "UTF") && !g_str_has_prefix (found, "IBM"))
            name = g_strdup (found);
        }
      ucsdet_close (detector);
    }
  return name ? name : g_strdup (guess_latin (bytes, size));
}
