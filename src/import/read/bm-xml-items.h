#pragma once

#include "import/read/bm-record.h"
#include "import/read/bm-source.h"

#include <libxml/tree.h>

G_DEFINE_AUTOPTR_CLEANUP_FUNC (xmlDoc, xmlFreeDoc)

/* The items of an XML file, such as a feed's. Each is cut out and parsed by itself, so a broken one
 * costs only its row, and no document type or entity of the file's is ever seen. Names match in any
 * letter case and with any prefix. */
typedef struct
{
  const char *const *names; /* of the items; ends in NULL */
  const char *const *prose; /* (nullable) elements in which bare HTML is taken as text */
  char *root;
  gboolean is_closed;
  char *base; /* (nullable) the xml:base around the items */
} BmXmlItems;

/* The "<" of the first element in the window. Returns: (nullable) */
const char *bm_xml_find_root (const BmSource *text);
/* Whether the name that begins at @text is @name. */
gboolean bm_xml_is_named (const char *text, const char *name);

/* @text must have a root. */
void bm_xml_items_init (BmXmlItems *self, const BmSource *text, const char *const *names);
void bm_xml_items_clear (BmXmlItems *self);
/* Resets @record to the next item's line. *@item is (transfer full), or NULL if it is broken, and
 * @record then malformed. FALSE at the end, with an error if the file is cut short. */
gboolean bm_xml_items_next (
    BmXmlItems *self, BmSource *text, BmRecord *record, xmlDoc **item, GError **error);

/* Without its prefix. */
const char *bm_xml_get_name (const xmlNode *node);
/* The first element among @node and its later siblings. @node: (nullable). Returns: (nullable) */
const xmlNode *bm_xml_next_element (const xmlNode *node);
/* The element's text, or, if it has elements, its inner markup without prefixes. */
char *bm_xml_dup_content (const xmlNode *node);
/* Returns: (nullable) */
char *bm_xml_dup_attribute (const xmlNode *node, const char *name);
