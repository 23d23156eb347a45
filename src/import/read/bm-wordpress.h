#pragma once

#include <glib.h>
#include <libxml/tree.h>

/* Whether a feed's item is from a WordPress export, and if so whether it is a published post. */
gboolean bm_wordpress_is_item (const xmlNode *item, gboolean *is_published);
/* @text without shortcodes such as [caption id="9"]. Words in brackets, as in "[sic]", stay. */
char *bm_wordpress_dup_without_shortcodes (const char *text);
