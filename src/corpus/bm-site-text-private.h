#pragma once

#include "geo/bm-site.h"

/* A site on one line, with tabs between its fields. Empty for one without a name.
 * Returns: (transfer full) */
char *bm_site_to_text (const BmSite *site);
/* FALSE unless @text is such a line. @strings keeps the site's strings. */
gboolean bm_site_from_text (BmSite *site, const char *text, GStringChunk *strings);
