/* Tells whether two words may be one name in different languages. */

#include "stories/bm-sound-private.h"

#include "geo/bm-gazetteer.h"

#include <unicode/uscript.h>
#include <unicode/ustring.h>
#include <unicode/utrans.h>

/* A name in Latin letters is told by its beginning; the ending is the language's. */
#define SAME_LETTERS 5
/* Scripts without vowels leave the consonants alone to go by, and fewer would match anything. */
#define SAME_CONSONANTS 3
#define MAX_UNITS 256
/* Opens a key that comes from another script. */
#define FOREIGN '*'
/* Closes the sounds of a word that names a country, whose name follows. */
#define COUNTRY '='

static void
close_transliterator (gpointer transliterator)
{
  if (transliterator)
    utrans_close (transliterator);
}

/* The rules of one script load far faster than those of "Any-Latin". */
static UTransliterator *
open_transliterator (UScriptCode script)
{
  g_autofree char *name = g_strconcat (uscript_getName (script), "-Latin", NULL);
  g_autofree UChar *id = g_utf8_to_utf16 (name, -1, NULL, NULL, NULL);
  UErrorCode status = U_ZERO_ERROR;

  /* Chinese characters spell no sounds, and take long to load. */
  return script == USCRIPT_HAN ? NULL
                               : utrans_openU (id, -1, UTRANS_FORWARD, NULL, 0, NULL, &status);
}

static char *
transliterate (const char *word, UScriptCode script)
{
  static GMutex lock;
  static GHashTable *transliterators;
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&lock);
  UErrorCode status = U_ZERO_ERROR;
  UChar units[MAX_UNITS];
  gpointer transliterator;
  int length = 0, limit;

  if (!transliterators)
    transliterators = g_hash_table_new_full (NULL, NULL, NULL, close_transliterator);
  if (!g_hash_table_lookup_extended (transliterators, GINT_TO_POINTER (script), NULL,
                                     &transliterator))
    g_hash_table_insert (transliterators, GINT_TO_POINTER (script),
                         transliterator = open_transliterator (script));
  u_strFromUTF8 (units, MAX_UNITS, &length, word, -1, &status);
  limit = length;
  if (transliterator)
    utrans_transUChars (transliterator, units, &length, MAX_UNITS, 0, &limit, &status);
  return transliterator && U_SUCCESS (status) ? g_utf16_to_utf8 (units, length, NULL, NULL, NULL)
                                              : NULL;
}

char *
bm_sound_dup (const char *word)
{
  /* Letters that languages use for one sound. "h" mostly only changes the letter before it. */
  static const char sounds[] = "abkdefg_ijklmnopkrstuvvxis";
  UErrorCode status = U_ZERO_ERROR;
  UScriptCode script = uscript_getScript ((UChar32) g_utf8_get_char (word), &status);
  g_autofree char *latin = script == USCRIPT_LATIN || script <= USCRIPT_INHERITED
                               ? g_strdup (word)
                               : transliterate (word, script);
  g_autofree char *plain = g_utf8_normalize (latin ? latin : "", -1, G_NORMALIZE_NFD);
  const BmSite *country = bm_gazetteer_find_country_word (word);
  GString *key = g_string_new (NULL);

  if (script != USCRIPT_LATIN)
    g_string_append_c (key, FOREIGN);
  for (const char *p = plain; p && *p; p++)
    {
      char sound = !g_ascii_islower (*p)        ? '_'
                   : p[0] == 'p' && p[1] == 'h' ? 'f'
                                                : sounds[*p - 'a'];

      if (sound != '_' && (key->len == 0 || key->str[key->len - 1] != sound))
        g_string_append_c (key, sound);
    }
  if (country)
    g_string_append_printf (key, "%c%s", COUNTRY, country->name);
  return g_string_free (key, FALSE);
}

/* Arabic writes "o" and "u" with its "w", and has no "p". */
static char
take_consonant (const char **key)
{
  while (**key && strchr ("*aeiouv", **key))
    ++*key;
  if (!**key || **key == COUNTRY)
    return '\0';
  return *(*key)++ == 'p' ? 'b' : (*key)[-1];
}

gboolean
bm_sounds_agree (const char *a, const char *b)
{
  guint n = 0;

  /* "Filistin" is "Palestine", and "Niger" is not "Nigeria". */
  if (strchr (a, COUNTRY) && strchr (b, COUNTRY))
    return g_str_equal (strchr (a, COUNTRY), strchr (b, COUNTRY));
  if (*a != FOREIGN && *b != FOREIGN && strlen (a) > 2 && strncmp (a, b, SAME_LETTERS) == 0)
    return TRUE;
  for (gboolean foreign = *a == FOREIGN || *b == FOREIGN;; n++)
    {
      char one = take_consonant (&a), other = take_consonant (&b);

      /* In another script, one may go on with an ending. */
      if (!one || !other)
        return n >= SAME_CONSONANTS && (one == other || foreign);
      if (one != other)
        return FALSE;
    }
}
