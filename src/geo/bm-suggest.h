#pragma once

#include "geo/bm-site.h"

/* Help for someone who types the name of a place.  */

/* "Paris, Texas, United States": enough to tell a site of the gazetteer from its namesakes.
 * Returns: (transfer full) */
char *bm_suggest_full_name (const BmSite *site);

/* The full names of at most @max_names places whose name begins like @text, whatever its case and
 * accents; countries and large places first. bm_locate_name() knows each. Returns: (transfer full)
 */
GStrv bm_suggest_places (const char *text, guint max_names);
