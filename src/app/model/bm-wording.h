#pragma once

#include "analysis/bm-search.h"
#include "corpus/bm-edits.h"

/* Phrases that several panes share. All are plain text, unless they say otherwise. */

/* "Honduras · 28 Jun 2009". (transfer full) */
char *bm_word_pair (const char *first, const char *second);
/* Puts @count, as the locale writes it, for the %s of a translated @format. (transfer full) */
char *bm_word_count (const char *format, double count);
/* "2,807 articles · 177 places", after a warning if the corpus is made up. (transfer full) */
char *bm_word_summary (const BmCube *cube);
/* What a place on the map stands for, in a sentence or two that may be empty. (transfer full) */
char *bm_word_places (const BmCube *cube);
/* "2011", "From 3 Mar 2011". The ends are in ISO 8601, and one may be NULL. (transfer full) */
char *bm_word_period (const char *from, const char *to);
/* Its dates, and whether it comes every year. (transfer full) */
char *bm_word_event_period (const BmEvents *events, guint index);
/* "Very unlikely to be chance", if a p-value is known or, with @refining, is to come.
 * (transfer full) (nullable) */
char *bm_word_chance (const BmEvents *events, guint index, gboolean refining);

/* A document's outlet, place and date. (transfer full) */
char *bm_word_dateline (const BmCube *cube, guint number, const BmDocument *document);
/* How a document came by its place, in a sentence. (transfer full) */
char *bm_word_placing (const BmDocument *document);
/* "14 more copies · Also in 12 places". (transfer full) (nullable) */
char *bm_word_copies (const BmHit *hit);
/* The tags and the note. If @brief, the note is cut short and a star leads.
 * (transfer full) (nullable) */
char *bm_word_marks (const BmEdit *edit, gboolean brief);

/* @text as Pango markup, with the query's words marked, and otherwise those that placed it.
 * @query, @evidence: (nullable)
 * Returns: (transfer full) */
char *bm_word_marked (const BmQuery *query, const char *evidence, const char *text);

/* What a link in a pane does with its target. The value opens the link's address. */
typedef enum
{
  BM_LINK_DOCUMENT = 'd',
  BM_LINK_PLACE = 'p',
  BM_LINK_CONDITION = 'c',
  BM_LINK_QUERY = 'q',
  BM_LINK_EDIT_QUERY = 'e', /* replaces the chosen one of several */
  BM_LINK_MORE = 'm',       /* the pane lists more */
} BmLink;

/* Markup for bm_pane_follow_link(). (transfer full) */
char *bm_word_link (BmLink kind, const char *target, const char *text);
