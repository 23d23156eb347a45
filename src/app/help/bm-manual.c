/* Finds and searches the pages of the manual. */

#include "app/help/bm-manual.h"

#include "app/help/bm-markdown.h"
#include "text/bm-words.h"

static void
add_pages (GPtrArray *pages, const char *prefix)
{
  g_autofree char *folder = g_strconcat (BM_MANUAL_FOLDER "/", prefix, NULL);
  g_auto (GStrv) names = g_resources_enumerate_children (folder, 0, NULL);

  for (guint i = 0; names && names[i]; i++)
    {
      g_autofree char *name = g_strconcat (prefix, names[i], NULL);

      if (g_str_has_suffix (name, "/"))
        add_pages (pages, name);
      else if (g_str_has_suffix (name, ".md"))
        g_ptr_array_add (pages, g_steal_pointer (&name));
    }
}

/* The journalist's pages lie at the top, and come first. */
static int
compare_pages (gconstpointer a, gconstpointer b)
{
  const char *x = *(const char *const *) a, *y = *(const char *const *) b;
  int depth = (strchr (x, '/') != NULL) - (strchr (y, '/') != NULL);

  return depth ? depth : strcmp (x, y);
}

GStrv
bm_manual_list_pages (void)
{
  GPtrArray *pages = g_ptr_array_new ();

  add_pages (pages, "");
  g_ptr_array_sort (pages, compare_pages);
  g_ptr_array_add (pages, NULL);
  return (GStrv) g_ptr_array_free (pages, FALSE);
}

char *
bm_manual_dup_page (const char *page)
{
  g_autofree char *path = g_strconcat (BM_MANUAL_FOLDER "/", page, NULL);
  g_autoptr (GBytes) bytes = g_resources_lookup_data (path, 0, NULL);

  return bytes ? g_strndup (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes)) : NULL;
}

char *
bm_manual_resolve (const char *page, const char *link)
{
  g_autofree char *base = g_strconcat ("/docs/", page, "/..", NULL);
  g_autofree char *path = g_canonicalize_filename (link, base);

  if (*link == '#')
    return g_strconcat (page, link, NULL);
  return g_str_has_prefix (path, "/docs/") ? g_strdup (path + strlen ("/docs/"))
                                           : g_strconcat ("..", path, NULL);
}

static gboolean
has_words (const char *section, GStrv words)
{
  g_autofree char *folded = bm_words_fold (section);

  for (guint i = 0; words[i]; i++)
    if (!strstr (folded, words[i]))
      return FALSE;
  return TRUE;
}

static void
search_page (GString *results, const char *page, GStrv words)
{
  g_autofree char *text = bm_manual_dup_page (page), *title = NULL;
  g_auto (GStrv) sections = g_strsplit (text, "\n#", -1);

  for (guint i = 0; sections[i]; i++)
    {
      const char *start = sections[i] + strspn (sections[i], "# ");
      g_autofree char *heading = g_strndup (start, strcspn (start, "\n"));
      g_autofree char *anchor = bm_markdown_dup_anchor (heading);

      if (i == 0)
        title = g_strdup (heading);
      if (has_words (start, words))
        g_string_append_printf (results, "- [%s%s%s](%s#%s)\n", i > 0 ? title : "",
                                i > 0 ? ": " : "", heading, page, anchor);
    }
}

char *
bm_manual_search (const char *text)
{
  g_autofree char *folded = bm_words_fold (text);
  g_auto (GStrv) words = g_strsplit (folded, " ", -1), pages = bm_manual_list_pages ();
  GString *results = g_string_new (NULL);

  for (guint i = 0; words[0] && pages[i]; i++)
    search_page (results, pages[i], words);
  return g_string_free (results, FALSE);
}
