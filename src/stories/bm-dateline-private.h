#pragma once

#include "analysis/bm-cube.h"

/* Whether @documents are dated in these @months or on these @weekdays; see bm_lexicon_get_months().
 */
gboolean bm_documents_are_dated (
    const BmCube *cube, const guint32 *documents, guint n_documents, guint months, guint weekdays);

/* Whether @word names, in some language, the very month or weekday that @documents are dated. */
gboolean bm_word_is_dateline (const BmCube *cube,
                              const char *word,
                              const guint32 *documents,
                              guint n_documents);

/* Whether @word names, in some language, the month in which @step begins. For bare counts. */
gboolean bm_word_is_month_of (const BmCube *cube, const char *word, guint step);
