/* What a WordPress export has beyond RSS: drafts, attachments and shortcodes. */

#include "import/read/bm-wordpress.h"

#include "import/read/bm-xml-items.h"

#define MAX_SHORTCODE_BYTES 2000

gboolean
bm_wordpress_is_item (const xmlNode *item, gboolean *is_published)
{
  g_autofree char *status = NULL, *type = NULL;

  for (const xmlNode *node = bm_xml_next_element (item->children); node;
       node = bm_xml_next_element (node->next))
    if (!status && g_str_equal (bm_xml_get_name (node), "status"))
      status = bm_xml_dup_content (node);
    else if (!type && g_str_equal (bm_xml_get_name (node), "post_type"))
      type = bm_xml_dup_content (node);
  *is_published = g_strcmp0 (status, "publish") == 0 && g_strcmp0 (type, "post") == 0;
  return status && type;
}

/* The end of the shortcode whose bracket is at @p, or NULL. */
static const char *
skip_shortcode (const char *p)
{
  static const char *const built_in[] = { "audio",    "caption", "embed",      "gallery",
                                          "playlist", "video",   "wp_caption", NULL };
  const char *start = p + 1 + (p[1] == '/');
  gsize length = strspn (start, "abcdefghijklmnopqrstuvwxyz0123456789_-");
  const char *end = memchr (start, ']', strnlen (start, MAX_SHORTCODE_BYTES));
  g_autofree char *name = NULL, *closing = NULL;

  if (!end || !g_ascii_islower (*start) || !strchr (" /]", start[length]))
    return NULL;
  name = g_strndup (start, length);
  closing = g_strconcat ("[/", name, "]", NULL);
  return p[1] == '/' || end[-1] == '/' || memchr (start, '=', end - start) || strchr (name, '_')
                 || g_strv_contains (built_in, name)
                 || g_strstr_len (end, 8 * (gssize) MAX_SHORTCODE_BYTES, closing)
             ? end + 1
             : NULL;
}

char *
bm_wordpress_dup_without_shortcodes (const char *text)
{
  GString *out = g_string_new (NULL);

  for (const char *p = text, *end; *p;)
    if (*p == '[' && (end = skip_shortcode (p)))
      {
        g_string_append_c (out, ' ');
        p = end;
      }
    else
      g_string_append_c (out, *p++);
  return g_strstrip (g_string_free (out, FALSE));
}
