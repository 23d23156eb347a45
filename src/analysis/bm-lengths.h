#pragma once

#include "analysis/bm-cube.h"

/* The documents of a burst, and how many mention its query at any time. */
typedef struct
{
  const guint32 *documents;
  guint n_documents;
  guint first, last;
  double in_its_places, anywhere;
} BmMentions;

/* Whether a burst may stand out only because the texts there are longer, as where full articles
 * follow bare headlines. */
gboolean bm_lengths_explain (const BmCube *cube, const BmMentions *mentions);
