/* Finds the gazetteer's site for a name, a dateline or a web address. Every function takes
 * valid UTF-8, gives NULL if it finds nothing, and is safe in any thread. */

#pragma once

#include "geo/bm-gazetteer.h"

/* What a whole column of names says about its namesakes: "Georgia" and "CA" are states among
 * states, and countries among countries. Immutable. */
typedef struct _BmNameContext BmNameContext;

/* @names are the column's values, or a few thousand of them. Order and repeats do not matter. */
BmNameContext *bm_name_context_new (const char *const *names, guint n_names);
void bm_name_context_free (BmNameContext *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmNameContext, bm_name_context_free)
/* The country that most of the names lie in. Returns: (nullable) */
const BmSite *bm_name_context_get_country (const BmNameContext *self);
/* Whether nearly all the names can be regions of one country. */
gboolean bm_name_context_may_be_regions (const BmNameContext *self);

/* What a column's heading says that it holds. */
typedef enum
{
  BM_EXPECT_ANY,
  BM_EXPECT_TOWN,
  BM_EXPECT_REGION,
  BM_EXPECT_COUNTRY,
} BmExpect;

/* All zero is no hint. */
typedef struct
{
  BmExpect expect;              /* a preference: "Singapore" is found in a column of towns */
  const char *country;          /* (nullable) the row's country, as written */
  const char *region;           /* (nullable) its state or province */
  BmCodes codes;                /* how to read two-letter country codes */
  const BmNameContext *context; /* (nullable) */
  gboolean *is_doubtful;        /* (nullable) is told whether a namesake was nearly as likely */
} BmNameHints;

/* A name or code in any letter case: "Deutschland", "NA", "Calif.", "Paris, Texas", "Paris TX".
 * The site lies in the hinted country and region, where those are known. If the town of
 * "Smallville, Kansas" is unknown the result is Kansas, but an unknown name alone gives NULL.
 * A call takes microseconds. @hints: (nullable) */
const BmSite *bm_locate_name (const char *name, const BmNameHints *hints);

/* The dateline at the start of a text: "TEGUCIGALPA, June 28 (Reuters) - ...". */
const BmSite *bm_locate_dateline (const char *text);

/* The country of an outlet, from a link or a host name. */
const BmSite *bm_locate_outlet (const char *address);
