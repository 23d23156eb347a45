/* Cuts an XML file into its items, and parses each. */

#include "config.h"

#include "import/read/bm-xml-items.h"

#include "import/values/bm-html.h"

#include <glib/gi18n-lib.h>
#include <libxml/parser.h>

G_DEFINE_AUTOPTR_CLEANUP_FUNC (xmlChar, xmlFree)

/* The end of the comment or CDATA section at @p, or @p itself if there is none. */
static const char *
skip_literal (const char *p)
{
  const char *closing = g_str_has_prefix (p, "<!--")        ? "-->"
                        : g_str_has_prefix (p, "<![CDATA[") ? "]]>"
                                                            : NULL,
             *end;

  if (!closing)
    return p;
  return (end = strstr (p, closing)) ? end + 3 : strchr (p, '\0');
}

gboolean
bm_xml_is_named (const char *text, const char *name)
{
  gsize length = strcspn (text, " \t\n/><"), n = strlen (name);

  return text[length] && length >= n && g_ascii_strncasecmp (text + length - n, name, n) == 0
         && (length == n || text[length - n - 1] == ':');
}

/* The next tag that is not within a comment or CDATA, or the text's end. */
static const char *
find_tag (const char *p)
{
  while (*(p = strchrnul (p, '<')) && skip_literal (p) != p)
    p = skip_literal (p);
  return p;
}

const char *
bm_xml_get_name (const xmlNode *node)
{
  const char *colon = strrchr ((const char *) node->name, ':');

  return colon ? colon + 1 : (const char *) node->name;
}

const xmlNode *
bm_xml_next_element (const xmlNode *node)
{
  while (node && node->type != XML_ELEMENT_NODE)
    node = node->next;
  return node;
}

static void
append_escaped (GString *out, const char *text)
{
  for (; *text; text++)
    if (*text == '<' || *text == '&')
      g_string_append (out, *text == '<' ? "&lt;" : "&amp;");
    else
      g_string_append_c (out, *text);
}

/* Attributes are left out, as only the text is wanted. */
static void
append_markup (GString *out, const xmlNode *parent)
{
  for (const xmlNode *node = parent->children; node; node = node->next)
    if (node->type == XML_ELEMENT_NODE)
      {
        g_string_append_printf (out, "<%s>", bm_xml_get_name (node));
        append_markup (out, node);
        g_string_append_printf (out, "</%s>", bm_xml_get_name (node));
      }
    else if (node->type == XML_CDATA_SECTION_NODE && node->content)
      g_string_append (out, (const char *) node->content);
    else if (node->type == XML_TEXT_NODE && node->content)
      append_escaped (out, (const char *) node->content);
}

char *
bm_xml_dup_content (const xmlNode *node)
{
  g_autoptr (GString) markup = NULL;
  g_autoptr (xmlChar) text = NULL;

  if (!bm_xml_next_element (node->children))
    {
      text = xmlNodeGetContent (node);
      return g_strstrip (g_utf8_make_valid (text ? (const char *) text : "", -1));
    }
  append_markup (markup = g_string_new (NULL), node);
  return g_strstrip (g_utf8_make_valid (markup->str, -1));
}

char *
bm_xml_dup_attribute (const xmlNode *node, const char *name)
{
  g_autoptr (xmlChar) value = xmlGetProp (node, (const xmlChar *) name);

  return value ? g_utf8_make_valid ((const char *) value, -1) : NULL;
}

/* The one of @names that the name at @p is, or NULL. */
static const char *
find_name (const char *p, const char *const *names)
{
  while (*names && !bm_xml_is_named (p, *names))
    names++;
  return *names;
}

/* The element of prose that the tag at @p opens, or NULL. */
static const char *
find_prose_name (const char *p, const char *const *names)
{
  const char *close = strchr (p, '>');

  return close && close[-1] != '/' && p[1] != '/' ? find_name (p + 1, names) : NULL;
}

/* Files often have bare ampersands, HTML's entities and control characters, which XML forbids.
 * @prose_names, which may be NULL, is for those that have bare HTML too. */
static void
copy_mended (GString *out, const char *p, const char *end, const char *const *prose_names)
{
  const char *prose = NULL;

  g_string_truncate (out, 0);
  while (p < end)
    {
      const char *literal_end = *p == '<' ? MIN (skip_literal (p), end) : p;
      gboolean is_html = *p == '<' && prose && !(p[1] == '/' && bm_xml_is_named (p + 2, prose));
      gunichar c = '&';

      if (*p == '<' && prose_names && !is_html)
        prose = find_prose_name (p, prose_names);
      if (literal_end > p)
        {
          g_string_append_len (out, p, literal_end - p);
          p = literal_end;
        }
      else if (*p == '&' || is_html
               || (*p == '<' && !g_ascii_isalpha (p[1]) && !strchr ("/?!_", p[1])
                   && !(p[1] & 0x80)))
        {
          gsize n = *p == '&' ? bm_html_read_reference (p, &c) : 0;

          g_string_append_printf (out, "&#%u;", n ? c : (gunichar) *p);
          p += MAX (n, 1);
        }
      else
        g_string_append_c (out, *p++);
    }
  for (char *q = out->str; *q; q++)
    if ((guchar) *q < ' ' && *q != '\n')
      *q = ' ';
}

static void
ignore_error (void *context, const char *format, ...)
{
}

static xmlDoc *
parse (const char *start, const char *end, const char *const *prose)
{
  g_autoptr (GString) mended = g_string_sized_new (end - start);
  g_autoptr (xmlDoc) document = NULL;

  xmlSetGenericErrorFunc (NULL, ignore_error);
  copy_mended (mended, start, end, prose);
  document = xmlReadMemory (mended->str, (int) mended->len, NULL, "UTF-8",
                            XML_PARSE_NONET | XML_PARSE_NOERROR | XML_PARSE_NOWARNING);
  return document && xmlDocGetRootElement (document) ? g_steal_pointer (&document) : NULL;
}

/* The end of the item at @start, or NULL if it lies beyond the window. */
static const char *
find_item_end (const BmXmlItems *self, const char *start)
{
  const char *p = strchr (start, '>');

  if (!p || p[-1] == '/')
    return p ? p + 1 : NULL;
  while (*(p = find_tag (p)) && !(p[1] == '/' && find_name (p + 2, self->names)))
    p++;
  return (p = strchr (p, '>')) ? p + 1 : NULL;
}

const char *
bm_xml_find_root (const BmSource *text)
{
  const char *tag = find_tag (text->at);

  while (*tag && (tag[1] == '?' || tag[1] == '!'))
    tag = find_tag (tag + 1);
  return *tag ? tag : NULL;
}

void
bm_xml_items_init (BmXmlItems *self, const BmSource *text, const char *const *names)
{
  const char *name = bm_xml_find_root (text) + 1;

  xmlInitParser ();
  *self = (BmXmlItems){ .names = names, .root = g_strndup (name, strcspn (name, " \t\n/>")) };
}

void
bm_xml_items_clear (BmXmlItems *self)
{
  g_free (self->root);
  g_free (self->base);
}

/* For a tag outside the items, of which @end is the ">". */
static void
note_base (BmXmlItems *self, const char *tag, const char *end)
{
  const char *attribute = g_strstr_len (tag, end - tag, "xml:base");
  const char *quote = attribute ? strpbrk (attribute, "\"'") : NULL;
  const char *close = quote && quote < end ? memchr (quote + 1, *quote, end - quote) : NULL;
  g_autofree char *outer = NULL, *own = NULL;

  if (!close || !(bm_xml_is_named (tag + 1, self->root) || bm_xml_is_named (tag + 1, "channel")))
    return;
  outer = g_steal_pointer (&self->base);
  own = g_strndup (quote + 1, close - quote - 1);
  if (!outer || !(self->base = g_uri_resolve_relative (outer, own, G_URI_FLAGS_ENCODED, NULL)))
    self->base = g_steal_pointer (&own);
}

gboolean
bm_xml_items_next (
    BmXmlItems *self, BmSource *text, BmRecord *record, xmlDoc **item, GError **error)
{
  for (;;)
    {
      const char *tag = find_tag (text->at);
      gboolean is_item = *tag && tag[1] != '/' && find_name (tag + 1, self->names);
      const char *end = !*tag ? NULL : is_item ? find_item_end (self, tag) : strchr (tag, '>');

      if (end)
        {
          bm_source_consume (text, tag);
          bm_record_reset (record, text->line);
          self->is_closed |=
              (is_item || tag[1] == '/') && bm_xml_is_named (tag + 1 + !is_item, self->root);
          if (!is_item)
            note_base (self, tag, end);
          else if (!(*item = parse (tag, end, NULL))
                   && !(self->prose && (*item = parse (tag, end, self->prose))))
            bm_record_set_malformed (record, tag, end - tag);
          bm_source_consume (text, end);
          if (is_item)
            return TRUE;
        }
      else if (text->is_whole)
        break;
      else if (!bm_source_extend (text, error))
        return FALSE;
    }
  if (!self->is_closed)
    g_set_error (error, BM_ERROR, BM_ERROR_INPUT,
                 _ ("The XML is cut short after line %u. Download it again."), text->line);
  return FALSE;
}
