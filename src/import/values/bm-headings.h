#pragma once

#include "import/bm-import-options.h"

#define BM_HEADING_STANDARD 100 /* the role's own name */
/* From here up, a usual name for it; below, one with a telling word. */
#define BM_HEADING_KNOWN 60
/* From here up, a name with a telling word; below, one that also has a word against it. */
#define BM_HEADING_TELLING 40

/* How strongly a column's name suggests each role, from 0 up. */
void bm_heading_score (const char *name, guint8 scores[BM_N_ROLES]);
/* The role for which @name is a usual name, or BM_N_ROLES. */
BmRole bm_heading_get_role (const char *name);
/* Whether a word of @name is among the space-separated @words. */
gboolean bm_heading_has_word (const char *name, const char *words);
/* Whether the column describes the author, the account or the publisher, and not the article. */
gboolean bm_heading_is_about_source (const char *name);
/* Whether it says that the column is of the publication or of the event. */
gboolean bm_heading_is_about_news (const char *name);
/* The index in @names of the longitude that is named like the latitude at @latitude, or G_MAXUINT.
 */
guint bm_heading_find_longitude (const GPtrArray *names, guint latitude);
/* Whether the name of a column of both coordinates puts the longitude first. */
gboolean bm_heading_is_lon_first (const char *name);
