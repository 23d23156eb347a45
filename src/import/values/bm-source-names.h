#pragma once

#include <glib.h>

/* The host of the page that @link leads to, through redirects and web archives.
 * Returns: (nullable) */
char *bm_link_dup_target_host (const char *link);

/* The length of @title without the outlet's name at its end, as in "… | The Coast Herald".
 * @outlet is a name or a host, and may be empty. */
gsize bm_title_get_bare_length (const char *title, const char *outlet);
