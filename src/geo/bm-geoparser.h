#pragma once

#include "geo/bm-gazetteer.h"

/* Finds the place that a text is about, as finely as its words allow. Namesakes are settled by the
 * rest of the text, and by what a sample shows the outlet and the file to be about. Once finished
 * it does not change, and is safe in any thread.
 *
 * Strings are valid UTF-8. An outlet is any name that stays the same, best a host; it may be NULL
 * or empty, as may a title and a text. */
typedef struct _BmGeoparser BmGeoparser;

/* More documents than this teach little more, and are ignored. */
#define BM_GEOPARSER_MAX_SAMPLE 2000

BmGeoparser *bm_geoparser_new (void);
void bm_geoparser_free (BmGeoparser *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmGeoparser, bm_geoparser_free)

/* Adds a document to the sample. */
void
bm_geoparser_learn (BmGeoparser *self, const char *title, const char *text, const char *outlet);
/* Ends the learning. */
void bm_geoparser_finish (BmGeoparser *self);

/* What was learnt, to keep for appends. Returns: (transfer full) */
char *bm_geoparser_to_text (const BmGeoparser *self);
/* A finished geoparser that places as the saved one did. It skips lines that it cannot read. */
BmGeoparser *bm_geoparser_new_from_text (const char *text);

/* @evidence: (nullable) is set to the words that decided it, as written, one name a line.
 * Returns: (nullable) */
const BmSite *bm_geoparser_locate (const BmGeoparser *self,
                                   const char *title,
                                   const char *text,
                                   const char *outlet,
                                   GString *evidence);

/* The town, region or country that most of an outlet's documents are about, failing that or with
 * NULL the file's. Returns: (nullable) */
const BmSite *bm_geoparser_get_home (const BmGeoparser *self, const char *outlet);
