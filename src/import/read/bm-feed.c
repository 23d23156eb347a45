/* Reads RSS and Atom feeds. */

#include "config.h"

#include "base/bm-error.h"
#include "import/read/bm-reader.h"
#include "import/values/bm-coordinates.h"
#include "import/values/bm-html.h"

#include <glib/gi18n-lib.h>
#include <libxml/parser.h>

#define MAX_EXTRA_BYTES 300

/* Each item is cut out and parsed by itself, so a broken one costs only its row, and no document
 * type or entity of the file's is ever seen. */
typedef struct
{
  BmReader reader;
  const char *root;
  gboolean is_closed;
  GString *item;
} FeedReader;

G_DEFINE_AUTOPTR_CLEANUP_FUNC (xmlDoc, xmlFreeDoc)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (xmlChar, xmlFree)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (xmlBuffer, xmlBufferFree)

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

/* Whether the name at @p is @name, with any prefix. */
static gboolean
is_named (const char *p, const char *name)
{
  gsize length = strcspn (p, " \t\n/><"), n = strlen (name);

  return p[length] && length >= n && g_ascii_strncasecmp (p + length - n, name, n) == 0
         && (length == n || p[length - n - 1] == ':');
}

/* The next tag that is not within a comment or CDATA, or the text's end. */
static const char *
find_tag (const char *p)
{
  while (*(p = strchrnul (p, '<')) && skip_literal (p) != p)
    p = skip_literal (p);
  return p;
}

static const char *
get_local_name (const xmlNode *node)
{
  const char *colon = strrchr ((const char *) node->name, ':');

  return colon ? colon + 1 : (const char *) node->name;
}

static const xmlNode *
next_element (const xmlNode *node)
{
  while (node && node->type != XML_ELEMENT_NODE)
    node = node->next;
  return node;
}

/* The element's text, or its inner markup if it has any. */
static char *
dup_content (const xmlNode *node)
{
  g_autoptr (xmlBuffer) markup = NULL;
  g_autoptr (xmlChar) text = NULL;

  if (!next_element (node->children))
    {
      text = xmlNodeGetContent (node);
      return g_strstrip (g_utf8_make_valid (text ? (const char *) text : "", -1));
    }
  markup = xmlBufferCreate ();
  for (xmlNode *child = node->children; child; child = child->next)
    xmlNodeDump (markup, node->doc, child, 0, 0);
  return g_strstrip (g_utf8_make_valid ((const char *) xmlBufferContent (markup), -1));
}

static char *
dup_attribute (const xmlNode *node, const char *name)
{
  g_autoptr (xmlChar) value = xmlGetProp (node, (const xmlChar *) name);

  return value ? g_utf8_make_valid ((const char *) value, -1) : NULL;
}

typedef enum
{
  ID,
  DATE,
  TITLE,
  TEXT,
  URL,
  LAT,
  LON,
  PLACE,
  OUTLET,
  OUTLET_URL,
  N_SLOTS
} Slot;

/* Each column, and the elements that fill it, best first. */
static const struct
{
  const char *column;
  const char *elements[7];
} slots[N_SLOTS] = {
  { "id", { "guid", "id" } },
  { "date", { "pubDate", "published", "date", "issued", "created", "updated", "modified" } },
  { "title", { "title" } },
  { "text", { "encoded", "content", "description", "summary" } },
  { "url", { "link" } },
  { "lat", { "lat" } },
  { "lon", { "long", "lon" } },
  { "place", { "featurename" } },
  { "outlet", { "source" } },
  { "outlet_url", { NULL } },
};

typedef struct
{
  char *values[N_SLOTS];
  guint ranks[N_SLOTS];
  BmMiddle middle;
  GHashTable *others; /* from a column, plus 1, to its text */
} Item;

static void
read_positions (Item *item, const char *text)
{
  for (char *middle, *end;; text = end + strspn (end, ","))
    {
      BmLatLon position = { g_ascii_strtod (text, &middle), 0 };
      const char *second = middle + strspn (middle, ", ");

      position.lon = g_ascii_strtod (second, &end);
      if (middle == text || end == second)
        return;
      bm_middle_add (&item->middle, position);
    }
}

static gboolean
read_geometry (Item *item, const xmlNode *node)
{
  static const char *const shapes[] = { "point", "line",    "polygon",     "box",         "circle",
                                        "pos",   "poslist", "lowercorner", "uppercorner", NULL };
  g_autofree char *name = g_ascii_strdown (get_local_name (node), -1), *text = NULL;
  gboolean is_shape = g_strv_contains (shapes, name);

  if (!is_shape || next_element (node->children))
    return FALSE;
  text = dup_content (node);
  /* Written with decimal commas, it is left to the reader of coordinates. */
  if (strchr (text, ',') && !strchr (text, '.')
      && bm_coordinates_parse_pair (text, &item->middle.first))
    item->middle.n = 1;
  else
    read_positions (item, text);
  return TRUE;
}

static gboolean
read_slot (Item *item, const xmlNode *node, Slot first, Slot last)
{
  for (Slot slot = first; slot <= last; slot++)
    for (guint rank = 0; rank < G_N_ELEMENTS (slots[slot].elements) && slots[slot].elements[rank];
         rank++)
      if (g_ascii_strcasecmp (get_local_name (node), slots[slot].elements[rank]) == 0)
        {
          g_autofree char *relation = dup_attribute (node, "rel"),
                          *value = dup_attribute (node, "href");
          /* A picture's title and description come last. */
          guint place = rank
                        + (g_str_has_prefix ((const char *) node->name, "media:")
                                   || g_str_has_prefix ((const char *) node->name, "itunes:")
                               ? 10
                               : 0);

          if (slot == OUTLET && !item->values[OUTLET_URL])
            item->values[OUTLET_URL] = dup_attribute (node, "url");
          if (!value)
            value = slot == OUTLET && next_element (node->children) ? g_strdup ("")
                                                                    : dup_content (node);
          if (*value && (!relation || g_str_equal (relation, "alternate"))
              && (!item->values[slot] || place < item->ranks[slot])
              && !(place >= 10 && next_element (node->children)))
            {
              g_free (item->values[slot]);
              item->values[slot] = g_steal_pointer (&value);
              item->ranks[slot] = place;
            }
          return TRUE;
        }
  return FALSE;
}

static void
read_nested (Item *item, const xmlNode *parent)
{
  for (const xmlNode *node = next_element (parent->children); node;
       node = next_element (node->next))
    if (!read_geometry (item, node)
        && !read_slot (item, node, g_str_equal (get_local_name (parent), "group") ? TEXT : LAT,
                       LON))
      read_nested (item, node);
}

static void
read_other (FeedReader *self, Item *item, const xmlNode *node)
{
  const xmlNode *child = next_element (node->children);
  g_autofree char *value = child ? NULL : dup_attribute (node, "term");
  g_autofree char *name = g_utf8_make_valid (get_local_name (node), -1);
  gpointer key;
  const char *earlier;

  if (child && !g_str_equal (get_local_name (child), "name"))
    {
      read_nested (item, node);
      return;
    }
  value = value ? value : dup_content (child ? child : node);
  if (!*value || strlen (value) > MAX_EXTRA_BYTES
      || !(key = GUINT_TO_POINTER (bm_columns_intern (&self->reader.columns, name, BM_NO_COLUMN)
                                   + 1)))
    return;
  earlier = g_hash_table_lookup (item->others, key);
  if (!earlier || strlen (earlier) < MAX_EXTRA_BYTES)
    g_hash_table_insert (item->others, key,
                         earlier ? g_strconcat (earlier, ", ", value, NULL)
                                 : g_steal_pointer (&value));
}

static void
read_item (FeedReader *self, const xmlNode *root, BmRecord *record)
{
  g_autoptr (GHashTable) others = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  BmColumns *columns = &self->reader.columns;
  Item item = { .others = others };
  BmLatLon middle;

  for (const xmlNode *node = next_element (root->children); node; node = next_element (node->next))
    if (!read_geometry (&item, node) && !read_slot (&item, node, ID, OUTLET))
      read_other (self, &item, node);
  if (!(item.values[LAT] && item.values[LON]) && bm_middle_get (&item.middle, &middle))
    bm_record_add_position (record, columns, "lat", "lon", middle);
  for (Slot slot = 0; slot < N_SLOTS; slot++)
    {
      if (item.values[slot] || slot <= URL)
        bm_record_add (record, bm_columns_intern (columns, slots[slot].column, BM_NO_COLUMN),
                       item.values[slot] ? item.values[slot] : "", -1);
      g_free (item.values[slot]);
    }
  for (guint column = 0; g_hash_table_size (others) > 0 && column < columns->names->len; column++)
    if (g_hash_table_contains (others, GUINT_TO_POINTER (column + 1)))
      bm_record_add (record, column, g_hash_table_lookup (others, GUINT_TO_POINTER (column + 1)),
                     -1);
}

/* The element of prose that the tag at @p opens, or NULL. */
static const char *
find_prose_name (const char *p)
{
  const char *close = strchr (p, '>');

  for (Slot slot = TITLE; close && close[-1] != '/' && slot <= TEXT; slot++)
    for (const char *const *name = slots[slot].elements; *name; name++)
      if (p[1] != '/' && is_named (p + 1, *name))
        return *name;
  return NULL;
}

/* Feeds often have bare ampersands, HTML's entities and control characters, which XML forbids.
 * @escapes_html is for those that have bare HTML too. */
static void
copy_mended (GString *out, const char *p, const char *end, gboolean escapes_html)
{
  const char *prose = NULL;

  g_string_truncate (out, 0);
  while (p < end)
    {
      const char *literal_end = *p == '<' ? MIN (skip_literal (p), end) : p;
      gboolean is_html = *p == '<' && prose && !(p[1] == '/' && is_named (p + 2, prose));
      gunichar c = '&';

      if (*p == '<' && escapes_html && !is_html)
        prose = find_prose_name (p);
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

static void
parse_item (FeedReader *self, const char *start, const char *end, BmRecord *record)
{
  g_autoptr (xmlDoc) document = NULL;

  xmlSetGenericErrorFunc (NULL, ignore_error);
  for (gboolean escapes_html = FALSE; !document && escapes_html <= TRUE; escapes_html++)
    {
      copy_mended (self->item, start, end, escapes_html);
      document = xmlReadMemory (self->item->str, (int) self->item->len, NULL, "UTF-8",
                                XML_PARSE_NONET | XML_PARSE_NOERROR | XML_PARSE_NOWARNING);
    }
  if (document && xmlDocGetRootElement (document))
    read_item (self, xmlDocGetRootElement (document), record);
  else
    bm_record_set_malformed (record, start, end - start);
}

static gboolean
is_item (const char *name)
{
  return is_named (name, "item") || is_named (name, "entry");
}

/* The end of the item at @start, or NULL if it lies beyond the window. */
static const char *
find_item_end (const char *start)
{
  const char *p = strchr (start, '>');

  if (!p || p[-1] == '/')
    return p ? p + 1 : NULL;
  while (*(p = find_tag (p)) && !(p[1] == '/' && is_item (p + 2)))
    p++;
  return (p = strchr (p, '>')) ? p + 1 : NULL;
}

static gboolean
feed_next (BmReader *reader, BmRecord *record, GError **error)
{
  FeedReader *self = (FeedReader *) reader;
  BmSource *text = reader->text;

  for (;;)
    {
      const char *tag = find_tag (text->at), *end = !*tag               ? NULL
                                                    : is_item (tag + 1) ? find_item_end (tag)
                                                                        : strchr (tag, '>');

      if (end)
        {
          bm_source_consume (text, tag);
          bm_record_reset (record, text->line);
          self->is_closed |= tag[1] == '/' && is_named (tag + 2, self->root);
          if (is_item (tag + 1))
            parse_item (self, tag, end, record);
          bm_source_consume (text, end);
          if (record->fields->len > 0)
            return TRUE;
        }
      else if (text->is_whole)
        break;
      else if (!bm_source_extend (text, error))
        return FALSE;
    }
  if (!self->is_closed)
    g_set_error (error, BM_ERROR, BM_ERROR_INPUT,
                 _ ("The feed is cut short after line %u. Download it again."), text->line);
  return FALSE;
}

static void
feed_clear (BmReader *reader)
{
  g_string_free (((FeedReader *) reader)->item, TRUE);
}

BmReader *
bm_feed_reader_new (BmSource *text, GError **error)
{
  FeedReader *self = bm_reader_alloc (sizeof *self, "RSS", text);
  g_autoptr (BmReader) reader = &self->reader;
  const char *tag = find_tag (text->at);

  reader->next = feed_next;
  reader->clear = feed_clear;
  self->item = g_string_new (NULL);
  xmlInitParser ();
  while (*tag && (tag[1] == '?' || tag[1] == '!'))
    tag = find_tag (tag + 1);
  self->root = !*tag                        ? NULL
               : is_named (tag + 1, "rss")  ? "rss"
               : is_named (tag + 1, "rdf")  ? "rdf"
               : is_named (tag + 1, "feed") ? "feed"
                                            : NULL;
  if (!self->root)
    {
      g_set_error_literal (
          error, BM_ERROR, BM_ERROR_INPUT,
          *tag && is_named (tag + 1, "html")
              ? _ (
                  "This is a web page, not a feed or a table. Look on it for a link to its feed or its data.")
              : _ (
                  "This is XML, but not an RSS or Atom feed. Save the data as CSV, XLSX or JSON."));
      return NULL;
    }
  if (g_str_equal (self->root, "feed"))
    reader->format = "Atom";
  return g_steal_pointer (&reader);
}
