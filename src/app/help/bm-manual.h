#pragma once

#include <glib.h>

/* The pages of the folder "docs", which are compiled into the program. A page is named by its path
 * there, such as "guide.md". */

#define BM_MANUAL_FOLDER "/io/github/burstmap/Burstmap/docs"
#define BM_MANUAL_CONTENTS "README.md"

/* Returns: (transfer full) */
GStrv bm_manual_list_pages (void);
/* NULL if there is no such page. */
char *bm_manual_dup_page (const char *page);
/* Where @link leads from @page: a page, perhaps with "#anchor".
 * Returns: (transfer full) */
char *bm_manual_resolve (const char *page, const char *link);
/* Links to the sections that have all the words of @text, as Markdown. Empty if there are none.
 * Returns: (transfer full) */
char *bm_manual_search (const char *text);
