/* What the files that write the web page share. */

#pragma once

#include "draw/bm-episodes.h"
#include "export/bm-export.h"

/* The style sheet has a colour for each level of excess from 0 to this. */
#define BM_PAGE_TOP_LEVEL 16

/* The cells that the dots show: each query's mentions, or else all documents. Returns how many
 * tables there are, and sets @largest to the most in any cell. */
guint bm_page_list_series (const BmScene *scene, const BmCells **series, double *largest);
/* "Articles", "Mentions" or "Documents". */
const char *bm_page_get_unit (const BmScene *scene);
/* The page lists a burst unless it may well be chance. */
gboolean bm_page_lists (const BmEpisode *episode);

/* The base map, as SVG paths. */
char *bm_page_dup_outlines (const BmScene *scene);
/* What page.js reads, as JSON. */
char *bm_page_dup_data (const BmScene *scene, const GArray *episodes);
