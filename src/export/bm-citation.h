/* Articles as citations, to paste into a story or a note. */

#pragma once

#include "corpus/bm-corpus.h"

/* One line: “Headline”, outlet, date, link. What the document lacks is left out. */
char *bm_citation_dup (const BmDocument *document);

/* The documents of @corpus that are starred, tagged or annotated, earliest first: a guint array.
 * Returns: (transfer full) */
GArray *bm_list_marked_documents (BmCorpus *corpus);
/* Their citations, a line each. Reads them, and fails if there are none.
 * Returns: (transfer full) (nullable) */
char *bm_cite_marked_documents (BmCorpus *corpus, BmJob *job, GError **error);
