/* Classes and folds single characters. */

#include "text/bm-letter-private.h"

#include <unicode/uchar.h>
#include <unicode/unorm2.h>
#include <unicode/uscript.h>
#include <unicode/utf16.h>

/* Corpus files hold folded words, so a change to these rules is a change of the file format. */

#define BLOCK_SIZE 256
#define MAX_EXPANSION 64

/* Marks that writers leave out at will. The vowel signs of Indic scripts and of Thai, and the
 * voicing marks of kana, are spelling and stay. */
static gboolean
is_accent (UChar32 c)
{
  UScriptCode script;
  UErrorCode status = U_ZERO_ERROR;

  if (c == 0x0640) /* tatweel */
    return TRUE;
  if (c == 0x02bb || c == 0x02be || c == 0x02bf) /* as in Hawaiʻi and Sanʿa */
    return TRUE;
  if (!(U_GET_GC_MASK (c) & U_GC_M_MASK) || c == 0x3099 || c == 0x309a)
    return FALSE;
  script = uscript_getScript (c, &status);
  return script == USCRIPT_INHERITED || script == USCRIPT_ARABIC || script == USCRIPT_HEBREW
         || script == USCRIPT_SYRIAC || script == USCRIPT_CYRILLIC;
}

/* Letters that Unicode does not decompose, but that people type as plainer ones. */
static const char *
find_plain_spelling (UChar32 c)
{
  static const struct
  {
    UChar32 letter;
    const char *plain;
  } spellings[] = {
    { 0x00e6, "ae" },
    { 0x00f0, "d" },
    { 0x00f8, "o" },
    { 0x00fe, "th" },
    { 0x0111, "d" },
    { 0x0127, "h" },
    { 0x0131, "i" },
    { 0x0142, "l" },
    { 0x0153, "oe" },
    { 0x0167, "t" },
    /* Teh marbuta, alef maksura, alef wasla, and the Persian kaf and yeh. */
    { 0x0629, "\u0647" },
    { 0x0649, "\u064a" },
    { 0x0671, "\u0627" },
    { 0x06a9, "\u0643" },
    { 0x06cc, "\u064a" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (spellings); i++)
    if (spellings[i].letter == c)
      return spellings[i].plain;
  return NULL;
}

static gboolean
is_word_character (UChar32 c)
{
  /* U+02BC is a letter to Unicode and an apostrophe to everyone else. */
  return (U_GET_GC_MASK (c) & (U_GC_L_MASK | U_GC_M_MASK | U_GC_N_MASK)) && c != 0x02bc;
}

static BmLetterKind
classify (UChar32 c)
{
  UErrorCode status = U_ZERO_ERROR;

  if (U_GET_GC_MASK (c) & U_GC_M_MASK)
    return BM_LETTER_ATTACHED;
  if (uscript_hasScript (c, USCRIPT_HAN) || uscript_hasScript (c, USCRIPT_HIRAGANA)
      || uscript_hasScript (c, USCRIPT_KATAKANA) || uscript_getScript (c, &status) == USCRIPT_YI
      || u_getIntPropertyValue (c, UCHAR_LINE_BREAK) == U_LB_COMPLEX_CONTEXT)
    return BM_LETTER_UNSPACED;
  return BM_LETTER_SPACED;
}

/* Appends the folded, decomposed form of @c. FALSE for the likes of ½ and ⑴, which are no part of
 * a word. */
static gboolean
fold (UChar32 c, GString *folded)
{
  UErrorCode status = U_ZERO_ERROR;
  UChar source[2], caseless[MAX_EXPANSION], parts[MAX_EXPANSION];
  int length = 0;

  U16_APPEND_UNSAFE (source, length, c);
  length = unorm2_normalize (unorm2_getNFKCCasefoldInstance (&status), source, length, caseless,
                             MAX_EXPANSION, &status);
  length = unorm2_normalize (unorm2_getNFDInstance (&status), caseless, length, parts,
                             MAX_EXPANSION, &status);
  if (U_FAILURE (status))
    return FALSE;

  for (int i = 0; i < length;)
    {
      UChar32 part;

      U16_NEXT (parts, i, length, part);
      if (!is_word_character (part))
        {
          if (!u_isalpha (c) || part == ' ')
            return FALSE;
        }
      else if (u_isdigit (part))
        g_string_append_c (folded, '0' + u_charDigitValue (part));
      else if (find_plain_spelling (part))
        g_string_append (folded, find_plain_spelling (part));
      else if (!is_accent (part))
        g_string_append_unichar (folded, part);
    }
  return TRUE;
}

static void
describe (UChar32 c, BmLetter *letter)
{
  g_autoptr (GString) folded = g_string_new (NULL);
  g_autofree char *composed = NULL;
  UErrorCode status = U_ZERO_ERROR;
  gboolean invisible = u_hasBinaryProperty (c, UCHAR_DEFAULT_IGNORABLE_CODE_POINT) && c != 0x200b;
  gunichar first;

  if (!(invisible || is_word_character (c)) || !fold (c, folded))
    return;
  composed = g_utf8_normalize (folded->str, -1, G_NORMALIZE_NFC);
  if (strlen (composed) >= sizeof letter->folded)
    return;

  first = g_utf8_get_char (composed);
  letter->length = g_strlcpy (letter->folded, composed, sizeof letter->folded);
  letter->kind = first ? classify (first) : BM_LETTER_ATTACHED;
  letter->composes = first && !unorm2_hasBoundaryBefore (unorm2_getNFCInstance (&status), first);
}

const BmLetter *
bm_letter_get (gunichar character)
{
  static BmLetter *blocks[(UCHAR_MAX_VALUE + 1) / BLOCK_SIZE];
  guint number = character / BLOCK_SIZE;

  if (g_once_init_enter (&blocks[number]))
    {
      BmLetter *block = g_new0 (BmLetter, BLOCK_SIZE);

      for (guint i = 0; i < BLOCK_SIZE; i++)
        describe (number * BLOCK_SIZE + i, &block[i]);
      g_once_init_leave (&blocks[number], block);
    }
  return &blocks[number][character % BLOCK_SIZE];
}
