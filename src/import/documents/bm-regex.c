/* Lets tables and rules hold their regular expressions as plain strings. */

#include "import/documents/bm-regex.h"

const GRegex *
bm_regex_get (const char *pattern)
{
  static GMutex lock;
  static GHashTable *compiled;
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&lock);
  GRegex *regex;

  if (!compiled)
    compiled = g_hash_table_new (NULL, NULL);
  if (!(regex = g_hash_table_lookup (compiled, pattern)))
    {
      g_autoptr (GError) error = NULL;

      regex = g_regex_new (pattern, 0, 0, &error);
      g_assert_no_error (error);
      g_hash_table_insert (compiled, (gpointer) pattern, regex);
    }
  return regex;
}

gboolean
bm_regex_matches (const char *pattern, const char *text)
{
  return pattern && g_regex_match (bm_regex_get (pattern), text, 0, NULL);
}

char *
bm_regex_dup_match (const char *pattern, const char *text)
{
  g_autoptr (GMatchInfo) match = NULL;

  if (!pattern || !g_regex_match (bm_regex_get (pattern), text, 0, &match))
    return NULL;
  return g_match_info_fetch (match, g_match_info_get_match_count (match) > 1);
}
