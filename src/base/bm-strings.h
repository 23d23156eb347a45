/* Lists of strings. */

#pragma once

#include <glib.h>
#include <string.h>

/* For sorting an array of strings by their bytes. */
static inline int
bm_compare_strings (gconstpointer a, gconstpointer b)
{
  return strcmp (*(const char *const *) a, *(const char *const *) b);
}

/* The place of the @length bytes at @word in @list, from 1, or 0 if they are none of its words.
 * Spaces part the words, and the case of ASCII letters does not count. */
static inline int
bm_word_list_find (const char *list, const char *word, gsize length)
{
  gsize n;

  for (int place = 1; *(list += strspn (list, " ")); list += n, place++)
    if ((n = strcspn (list, " ")) == length && g_ascii_strncasecmp (list, word, n) == 0)
      return place;
  return 0;
}
