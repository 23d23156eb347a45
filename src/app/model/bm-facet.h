#pragma once

#include "analysis/bm-cube.h"
#include "corpus/bm-edits.h"

/* The values by which a corpus can be narrowed, with their counts. */

/* A facet is a column's name or one of these, which no condition can name. */
#define BM_FACET_PERIOD "=period"
#define BM_FACET_PLACE "=place"

typedef struct
{
  char *value; /* a column's value, a place's name, or a period in ISO 8601 */
  char *label;
  guint count;
} BmFacetValue;

/* "Outlet", or the name of a file's own column. (transfer none) */
const char *bm_facet_get_title (const char *facet);
/* A value for people to read: "French" for "fr". (transfer full) */
char *bm_facet_word_value (const char *facet, const char *value);

/* Both block. Stars and tags are counted in @edits, which may be newer than the cube's. */

/* The facets that are worth a menu. (transfer full) (nullable) */
GStrv bm_facet_list (const BmCube *cube, const BmEdits *edits, BmJob *job, GError **error);
/* A BmFacetValue array, largest first; periods run by date, years before months and days. A column
 * is counted without the filter's conditions on itself, since its values are alternatives.
 * (transfer full) (nullable) */
GArray *bm_facet_list_values (
    const BmCube *cube, const BmEdits *edits, const char *facet, BmJob *job, GError **error);
