#pragma once

#include "analysis/bm-search.h"

/* Phrases that several panes share. All are plain text, unless they say otherwise. */

/* "Honduras · 28 Jun 2009". (transfer full) */
char *bm_word_pair (const char *first, const char *second);
/* Puts @count, as the locale writes it, for the %s of a translated @format. (transfer full) */
char *bm_word_count (const char *format, double count);
/* "2,807 documents · 177 places", after a warning if the corpus is made up. (transfer full) */
char *bm_word_summary (const BmCube *cube);
/* What a place on the map stands for, in a sentence or two that may be empty. (transfer full) */
char *bm_word_places (const BmCube *cube);
/* "Very unlikely to be chance"; NULL if no p-value is known or, with @refining, to come. (transfer
 * full) */
char *bm_word_chance (const BmEvents *events, guint index, gboolean refining);
/* A document's place and date. (transfer full) */
char *bm_word_dateline (const BmRanking *ranking, const BmHit *hit);
/* "14 more copies · Also in 12 places". (nullable) (transfer full) */
char *bm_word_copies (const BmHit *hit);
/* @text as Pango markup, with the query's words marked. (transfer full) */
char *bm_word_marked (const BmQuery *query, const char *text);
