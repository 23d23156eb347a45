/* What a user sets once for all figures: a font, a palette, and for each corpus its source. */

#pragma once

#include "corpus/bm-corpus.h"
#include "draw/bm-style.h"

/* Sets the font and the scheme of @style to the user's, or to the defaults. All these functions
 * touch the disk. */
void bm_house_style_load (BmStyle *style);
gboolean bm_house_style_save (const BmStyle *style, GError **error);

/* What source lines call the corpus, in place of the names of its files.
 * Returns: (transfer full) (nullable) */
char *bm_source_name_load (BmCorpus *corpus);
/* An empty @name goes back to the files' names. */
gboolean bm_source_name_save (BmCorpus *corpus, const char *name, GError **error);
