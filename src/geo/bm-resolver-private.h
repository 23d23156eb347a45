#pragma once

#include "geo/bm-beat-private.h"
#include "geo/bm-toponyms-private.h"

/* The place that a document is about. @beat: (nullable) that of its outlet.
 * @evidence: (nullable) gets the names that decided it, a line each.
 * Returns: (nullable) */
const BmEntry *bm_resolve (const BmToponyms *toponyms, const BmBeat *beat, GString *evidence);

/* The town that best explains all the names, for those of several documents of one outlet, if it
 * explains them far better than chance. Returns: (nullable) */
const BmEntry *bm_resolve_home (const BmToponyms *toponyms);
