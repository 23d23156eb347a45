/* Reads RSS and Atom feeds. */

#include "config.h"

#include "base/bm-error.h"
#include "import/read/bm-reader.h"
#include "import/read/bm-wordpress.h"
#include "import/read/bm-xml-items.h"
#include "import/values/bm-coordinates.h"
#include "import/values/bm-html.h"

#include <glib/gi18n-lib.h>

#define MAX_EXTRA_BYTES 300

typedef struct
{
  BmReader reader;
  BmXmlItems items;

  guint n_unpublished;
} FeedReader;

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
  const char *base;
  gboolean id_is_link;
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
  g_autofree char *name = g_ascii_strdown (bm_xml_get_name (node), -1), *text = NULL;
  gboolean is_shape = g_strv_contains (shapes, name);

  if (!is_shape || bm_xml_next_element (node->children))
    return FALSE;
  text = bm_xml_dup_content (node);
  /* Written with decimal commas, it is left to the reader of coordinates. */
  if (strchr (text, ',') && !strchr (text, '.')
      && bm_coordinates_parse_pair (text, &item->middle.first))
    item->middle.n = 1;
  else
    read_positions (item, text);
  return TRUE;
}

/* @base: (nullable) */
static char *
dup_resolved (const char *base, const char *link)
{
  char *whole = base && !g_uri_peek_scheme (link) ? g_uri_resolve_relative (
                    base, link, G_URI_FLAGS_ENCODED | G_URI_FLAGS_PARSE_RELAXED, NULL)
                                                  : NULL;

  return whole ? whole : g_strdup (link);
}

/* The xml:base in force at @node, within @outer. Either string may be NULL. */
static char *
dup_base (const xmlNode *node, const char *outer)
{
  g_autofree char *own = bm_xml_dup_attribute (node, "base");

  return own ? dup_resolved (outer, own) : g_strdup (outer);
}

/* Atom has content of other media types in base64. What is not text counts as empty. */
static char *
dup_prose (const xmlNode *node)
{
  g_autofree char *type = bm_xml_dup_attribute (node, "type"),
                  *mode = bm_xml_dup_attribute (node, "mode");
  g_autofree char *content = bm_xml_dup_content (node);
  g_autofree guchar *decoded = NULL;
  gsize size;

  if (g_strcmp0 (mode, "base64") != 0
      && !(type && strchr (type, '/') && !g_str_has_prefix (type, "text/") && !strstr (type, "xml")
           && !strpbrk (content, "<.,")))
    return g_steal_pointer (&content);
  decoded = g_base64_decode (content, &size);
  return size > 0 && g_utf8_validate_len ((const char *) decoded, size, NULL)
                 && !g_strstr_len ((const char *) decoded, (gssize) MIN (size, 5), "%PDF")
             ? g_strndup ((const char *) decoded, size)
             : g_strdup ("");
}

static char *
dup_value (Item *item, const xmlNode *node, Slot slot)
{
  g_autofree char *value = bm_xml_dup_attribute (node, "href");
  g_autofree char *base = slot == URL ? dup_base (node, item->base) : NULL;
  g_autoptr (GString) plain = g_string_new (NULL);

  if (slot == OUTLET && !item->values[OUTLET_URL])
    item->values[OUTLET_URL] = bm_xml_dup_attribute (node, "url");
  if (!value)
    value = slot == OUTLET && bm_xml_next_element (node->children) ? g_strdup ("")
            : slot == TITLE || slot == TEXT                        ? dup_prose (node)
                                                                   : bm_xml_dup_content (node);
  if (slot == ID)
    {
      g_autofree char *is_link = bm_xml_dup_attribute (node, "isPermaLink");

      item->id_is_link = g_ascii_strcasecmp (bm_xml_get_name (node), "guid") == 0
                         && (!is_link || g_ascii_strcasecmp (is_link, "false") != 0)
                         && g_str_has_prefix (value, "http") && strstr (value, "://");
    }
  /* Content that is only a picture must not hide the summary. */
  if (slot == TEXT && !*bm_html_to_text (value, plain))
    *value = '\0';
  return *value && base ? dup_resolved (base, value) : g_steal_pointer (&value);
}

static gboolean
read_slot (Item *item, const xmlNode *node, Slot first, Slot last)
{
  for (Slot slot = first; slot <= last; slot++)
    for (guint rank = 0; rank < G_N_ELEMENTS (slots[slot].elements) && slots[slot].elements[rank];
         rank++)
      if (g_ascii_strcasecmp (bm_xml_get_name (node), slots[slot].elements[rank]) == 0)
        {
          g_autofree char *relation = bm_xml_dup_attribute (node, "rel"),
                          *value = dup_value (item, node, slot);
          /* A picture's title and description come last. */
          guint place = rank
                        + (g_str_has_prefix ((const char *) node->name, "media:")
                                   || g_str_has_prefix ((const char *) node->name, "itunes:")
                               ? 10
                               : 0);

          if (*value && (!relation || g_str_equal (relation, "alternate"))
              && (!item->values[slot] || place < item->ranks[slot])
              && !(place >= 10 && bm_xml_next_element (node->children)))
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
  for (const xmlNode *node = bm_xml_next_element (parent->children); node;
       node = bm_xml_next_element (node->next))
    if (!read_geometry (item, node)
        && !read_slot (item, node, g_str_equal (bm_xml_get_name (parent), "group") ? TEXT : LAT,
                       LON))
      read_nested (item, node);
}

static void
read_other (FeedReader *self, Item *item, const xmlNode *node)
{
  const xmlNode *child = bm_xml_next_element (node->children);
  g_autofree char *value = child ? NULL : bm_xml_dup_attribute (node, "term");
  g_autofree char *name = g_utf8_make_valid (bm_xml_get_name (node), -1);
  gpointer key;
  const char *earlier;

  if (child && !g_str_equal (bm_xml_get_name (child), "name"))
    {
      read_nested (item, node);
      return;
    }
  value = value ? value : bm_xml_dup_content (child ? child : node);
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
fill_gaps (FeedReader *self, Item *item, gboolean is_wordpress)
{
  if (!item->values[URL] && item->id_is_link)
    item->values[URL] = g_strdup (item->values[ID]);
  if (!item->values[DATE] && self->reader.uses_file_time)
    item->values[DATE] = bm_reader_dup_file_time (&self->reader);
  if (is_wordpress && item->values[TEXT])
    {
      g_autofree char *text = item->values[TEXT];

      item->values[TEXT] = bm_wordpress_dup_without_shortcodes (text);
    }
}

static void
count_unpublished (FeedReader *self)
{
  guint n = ++self->n_unpublished;

  g_free (self->reader.remark);
  self->reader.remark = g_strdup_printf (
      ngettext ("%u item of this WordPress export is not a published post, and was left out.",
                "%u items of this WordPress export are not published posts, and were left out.", n),
      n);
}

static void
read_item (FeedReader *self, const xmlNode *root, BmRecord *record)
{
  g_autoptr (GHashTable) others = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  BmColumns *columns = &self->reader.columns;
  g_autofree char *base = dup_base (root, self->items.base);
  Item item = { .others = others, .base = base };
  gboolean is_published, is_wordpress = bm_wordpress_is_item (root, &is_published);
  BmLatLon middle;

  if (is_wordpress && !is_published)
    {
      count_unpublished (self);
      return;
    }

  for (const xmlNode *node = bm_xml_next_element (root->children); node;
       node = bm_xml_next_element (node->next))
    if (!read_geometry (&item, node) && !read_slot (&item, node, ID, OUTLET))
      read_other (self, &item, node);
  fill_gaps (self, &item, is_wordpress);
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

static gboolean
feed_next (BmReader *reader, BmRecord *record, GError **error)
{
  FeedReader *self = (FeedReader *) reader;

  do
    {
      g_autoptr (xmlDoc) item = NULL;

      if (!bm_xml_items_next (&self->items, reader->text, record, &item, error))
        return FALSE;
      if (item)
        read_item (self, xmlDocGetRootElement (item), record);
    }
  while (record->fields->len == 0);
  return TRUE;
}

static void
feed_clear (BmReader *reader)
{
  bm_xml_items_clear (&((FeedReader *) reader)->items);
}

BmReader *
bm_feed_reader_new (BmSource *text)
{
  static const char *const names[] = { "item", "entry", NULL };
  static const char *const prose[] = {
    "title", "encoded", "content", "description", "summary", NULL
  };
  FeedReader *self = bm_reader_alloc (
      sizeof *self, bm_xml_is_named (bm_xml_find_root (text) + 1, "feed") ? "Atom" : "RSS", text);

  self->reader.next = feed_next;
  self->reader.clear = feed_clear;
  bm_xml_items_init (&self->items, text, names);
  self->items.prose = prose;
  return &self->reader;
}
