#pragma once

#include "stories/bm-text-sample-private.h"

/* A word belongs to a name or a phrase if it stands next to it in this share of the texts. */
#define BM_MIN_BOND 0.7

/* Words are given by their number in a text of a weighed sample. */

/* The one space, dash or apostrophe between word @index and the next; a space also for nothing; or
 * 0 if there is more between them. */
gunichar bm_syntax_get_joint (const BmSampleText *entry, guint index);

char *bm_syntax_copy_words (const BmSampleText *entry, guint first, guint last);

gboolean bm_syntax_is_capitalised (const BmSampleText *entry, guint index);

/* Word @outer, if it is joined to its neighbour @inner and is no mere stop word. */
const BmSampleWord *bm_syntax_get_neighbour (const BmSampleText *entry, guint inner, guint outer);

/* Whether keeping word @inner without its neighbour @outer would cut a name in two, as in
 * "President Barack". */
gboolean bm_syntax_cuts_name (const BmSampleText *entry, guint inner, guint outer);

/* The same for a name whose last word varies, which only running text shows. */
gboolean bm_syntax_is_curtailed (const BmSampleText *entry, guint last);

/* Whether word @index is in small letters, and is as it stands what @test looks for. */
gboolean bm_syntax_has_form (const BmSampleText *entry,
                             guint index,
                             gboolean (*test) (const char *language, const char *term));

/* The word after number @index, also behind a quotation mark; NULL for a stop word or a verb. */
const BmSampleWord *bm_syntax_get_next (const BmSampleText *entry, guint index);

/* Whether a phrase can stop at word @last: no word follows that could be part of it. */
gboolean bm_syntax_is_closed (const BmSampleText *entry, guint last);

/* Whether word @last needs more of its sentence: it has a tense or a case, or in English its object
 * follows. A noun is as often before "to". */
gboolean bm_syntax_dangles (const BmSampleText *entry, guint last);

/* Whether word @first needs the one before it: as the unit of a figure ("6 magnitude earthquake"),
 * the end of a name ("Aleppo Governorate offensive") or part of a preposition ("in response to").
 */
gboolean bm_syntax_leans_back (const BmSampleText *entry, guint first);

/* Whether an English word before @last is followed by an object. */
gboolean bm_syntax_has_verb (const BmSampleText *entry, guint first, guint last);
