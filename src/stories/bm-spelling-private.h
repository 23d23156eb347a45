#pragma once

#include "stories/bm-weights-private.h"

/* Each of the folded @terms as it is usually written: in @sample, if that is given and shows it in
 * running text, or else in the rest of the corpus.
 * @sample: (nullable)
 * Returns: (transfer full) (nullable) */
GStrv bm_spell_terms (BmCorpus *corpus,
                      const BmTextSample *sample,
                      const char *const *terms,
                      BmJob *job,
                      GError **error);

/* Whether a text is set in capitals. */
gboolean bm_text_is_shouted (const char *text);
