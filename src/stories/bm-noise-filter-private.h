#pragma once

#include "stories/bm-term-burst-index-private.h"

/* Whether a document's place is known to be what it is about, and not where it comes from. */
gboolean bm_noise_filter_places_are_subjects (const BmCube *cube);

/* Whether some word of many of the texts is always a name there, or the script has no capitals. */
gboolean bm_noise_filter_shares_name (const BmTextSample *sample);

/* Whether @word can lead a story of the documents of @burst, of which @sample is a weighed sample.
 * A @doubtful one can only if its texts are alike.
 * @postings: (nullable): the BmPosting array of @word */
gboolean bm_noise_filter_is_news (const BmCube *cube,
                                  const BmTermBurstIndex *burst_index,
                                  const BmTermBurst *burst,
                                  const char *word,
                                  const BmTextSample *sample,
                                  GArray *postings,
                                  gboolean doubtful);
