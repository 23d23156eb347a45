/* Where an article comes from: its outlet in a link or a headline. */

#include "import/values/bm-source-names.h"

#include "base/bm-url.h"
#include "import/values/bm-headings.h"
#include "text/bm-words.h"

#include <string.h>

#define MAX_REDIRECTS 3
#define MAX_OUTLET_BYTES 50
/* Shorter names are found in others by chance. */
#define MIN_SHARED_LETTERS 5
/* No place is called so. */
#define PAPER_WORDS                                                                                \
  "times herald post news daily tribune gazette journal chronicle observer telegraph guardian express standard mail star sun monitor magazine radio tv online zeitung diario jornal"

/* An address within the path, as archives have it, or in a parameter, as redirects do. */
static char *
dup_inner_link (const char *link)
{
  static const char *const parameters[] = {
    "url=", "u=", "q=", "target=", "dest=", "destination="
  };
  static const char *const caches[] = { ".cdn.ampproject.org/c/s/", "google.com/amp/s/" };
  const char *scheme = strstr (link, "://"), *query = strchrnul (link, '?');

  for (const char *p = scheme ? scheme + 3 : query; (p = strstr (p, "/http")) && p < query; p++)
    if (g_str_has_prefix (p, "/http://") || g_str_has_prefix (p, "/https://"))
      return g_strdup (p + 1);
  for (guint i = 0; i < G_N_ELEMENTS (caches); i++)
    if (strstr (link, caches[i]))
      return g_strdup (strstr (link, caches[i]) + strlen (caches[i]));
  for (const char *p = query; *p; p = strchrnul (p + 1, '&'))
    for (guint i = 0; i < G_N_ELEMENTS (parameters); i++)
      if (g_str_has_prefix (p + 1, parameters[i])
          && g_str_has_prefix (p + 1 + strlen (parameters[i]), "http"))
        return g_uri_unescape_segment (p + 1 + strlen (parameters[i]), strchrnul (p + 1, '&'),
                                       NULL);
  return NULL;
}

char *
bm_link_dup_target_host (const char *link)
{
  g_autofree char *target = NULL;
  char *host = bm_url_dup_host (link);

  for (guint i = 0; host && i < MAX_REDIRECTS; i++)
    {
      char *inner = dup_inner_link (target ? target : link);
      char *inner_host =
          inner && g_utf8_validate (inner, -1, NULL) ? bm_url_dup_host (inner) : NULL;

      g_free (target);
      target = inner;
      if (!inner_host)
        break;
      g_free (host);
      host = inner_host;
    }
  return host;
}

/* "The Coast Herald" gives "coastherald". */
static char *
squeeze (const char *name)
{
  g_autofree char *folded = bm_words_fold (name);
  GString *letters = g_string_new (folded + (g_str_has_prefix (folded, "the ") ? 4 : 0));

  g_string_replace (letters, " ", "", 0);
  g_string_replace (letters, ".", "", 0);
  return g_string_free (letters, FALSE);
}

static gboolean
names_outlet (const char *ending, const char *outlet)
{
  g_autofree char *own = squeeze (ending), *whole = squeeze (outlet);
  g_autofree char *label = g_strndup (outlet, strcspn (outlet, ".")), *first = squeeze (label);

  /* "Kenya" at the end is a place, even on kenyanews.example. */
  if (*own
      && (g_str_equal (own, whole)
          || (strchr (ending, ' ') && strlen (own) >= MIN_SHARED_LETTERS && strstr (whole, own))
          || (strlen (first) >= MIN_SHARED_LETTERS && strstr (own, first))))
    return TRUE;
  for (const char *p = ending; p; p = strchr (p + 1, ' '))
    if (g_ascii_islower (p[*p == ' ']) && strcspn (p + 1, " ") > 3)
      return FALSE;
  return bm_heading_has_word (ending, PAPER_WORDS);
}

gsize
bm_title_get_bare_length (const char *title, const char *outlet)
{
  static const char *const separators[] = { " | ", " - ", " – ", " — ", " :: " };
  const char *last = NULL, *ending = NULL;

  for (guint i = 0; i < G_N_ELEMENTS (separators); i++)
    {
      const char *found = g_strrstr (title, separators[i]);

      if (found && (!last || found > last))
        {
          last = found;
          ending = found + strlen (separators[i]);
        }
    }
  return last && strlen (ending) <= MAX_OUTLET_BYTES && names_outlet (ending, outlet)
             ? (gsize) (last - title)
             : strlen (title);
}
