#pragma once

#include "analysis/bm-search.h"

/* Phrases that several panes share. All are plain text, unless they say otherwise. */

/* "Honduras · 28 Jun 2009". */
char *bm_word_pair (const char *first, const char *second);
/* Puts @count, as the locale writes it, for the %s of a translated @format. */
char *bm_word_count (const char *format, double count);
/* "2,807 documents · 177 places", after a warning if the corpus is made up. */
char *bm_word_summary (const BmCube *cube);
/* What a place on the map stands for, in a sentence or two that may be empty. */
char *bm_word_places (const BmCube *cube);
/* "Very unlikely to be chance"; NULL if no p-value is known or, with @refining, to come. */
char *bm_word_chance (const BmEvents *bursts, guint burst, gboolean refining);
/* A document's place and date. */
char *bm_word_dateline (const BmRanking *ranking, const BmHit *hit);
/* "Also in 12 places", or NULL. */
char *bm_word_copies (const BmHit *hit);
/* @text as Pango markup, with the query's words marked. */
char *bm_word_marked (const BmQuery *query, const char *text);
