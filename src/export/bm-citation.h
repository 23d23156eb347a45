/* Articles as citations, to paste into a story or a note. */

#pragma once

#include "corpus/bm-edits.h"

/* One line: “Headline”, outlet, date, link. What the document lacks is left out. */
char *bm_citation_dup (const BmDocument *document);

/* The documents of @corpus that @edits star, tag or annotate, earliest first: a guint array.
 * Returns: (transfer full) */
GArray *bm_list_marked_documents (BmCorpus *corpus, const BmEdits *edits);
/* Their citations, a line each. Reads them, and fails if there are none.
 * Returns: (transfer full) (nullable) */
char *bm_cite_marked_documents (BmCorpus *corpus, const BmEdits *edits, BmJob *job, GError **error);
