#pragma once

#include "stories/bm-term-scanner-private.h"
#include "stories/bm-text-sample-private.h"

/* Whether @word names, in some language, the very month or weekday that @documents are dated. */
gboolean bm_noise_filter_is_dateline (const BmCube *cube,
                                      const char *word,
                                      const guint32 *documents,
                                      guint n_documents);

/* Whether @word names, in some language, the month in which @step begins. For bare counts. */
gboolean bm_noise_filter_is_month_of (const BmCube *cube, const char *word, guint step);

/* Whether the burst of @word in @documents, of which @sample is a weighed sample, can lead a
 * story. A @doubtful one can only if its texts are alike. */
gboolean bm_noise_filter_is_news (const BmCube *cube,
                                  const char *word,
                                  const BmStrength *strength,
                                  const guint32 *documents,
                                  guint n_documents,
                                  const BmTextSample *sample,
                                  gboolean doubtful);
