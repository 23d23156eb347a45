#pragma once

#include <glib.h>

/* One word, or several in a row. */
typedef struct
{
  GStrv words;     /* folded */
  gboolean prefix; /* the last word is a prefix */
} BmPhrase;

/* The units to look for (see bm_words_foreach_unit()), and whether the last is a prefix. */
GStrv bm_phrase_dup_units (const BmPhrase *self, gboolean *prefix);

/* A word, a phrase, a prefix or an OR group. */
typedef struct
{
  char *text; /* as typed */
  BmPhrase *alternatives;
  guint n_alternatives;
} BmTerm;

/* A form of a typed word. */
typedef struct
{
  char *word;    /* folded */
  char *written; /* as the corpus has it */
  guint n_documents;
  gboolean on; /* the query matches it */
} BmForm;

/* Immutable. A document matches if it has every term and no excluded one. */
typedef struct
{
  char *text;
  char *
      quotable; /* for titles: without the forms that are off, or a lone phrase's quotation marks */
  BmTerm *terms;
  guint n_terms;
  BmTerm *excluded;
  guint n_excluded;
  /* Of the words of its terms, word by word and the commonest first. None unless it was parsed with
   * forms. */
  BmForm *forms;
  guint n_forms;
} BmQuery;

/* Anything typed is a query. One without a word to look for has no terms, and matches nothing.
 * Returns: (transfer full) */
BmQuery *bm_query_parse (const char *text);

/* Appends the forms of the folded @word to a BmForm array. */
typedef void (*BmFormsFunc) (const char *word, GArray *forms, gpointer data);

/* The same, but a word also matches its forms. "=word", a quotation and a prefix stay exact, and
 * "!form" switches one form off.
 * Returns: (transfer full) */
BmQuery *bm_query_parse_with_forms (const char *text, BmFormsFunc func, gpointer data);
/* @text with the folded @form switched on or off.
 * Returns: (transfer full) */
char *bm_query_switch_form (const char *text, const char *form, gboolean on);

BmQuery *bm_query_ref (BmQuery *self);
void bm_query_unref (BmQuery *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmQuery, bm_query_unref)

typedef struct
{
  guint start, end; /* bytes */
} BmMark;

/* Where the query's terms stand in @text: a BmMark array, in order and without overlaps.
 * Returns: (transfer full) */
GArray *bm_query_mark (const BmQuery *self, const char *text);

/* The passage of about @max_characters that shows the query best, on one line, cut between words,
 * with "…" where text is left out.
 * Returns: (transfer full) */
char *bm_query_snippet (const BmQuery *self, const char *text, guint max_characters);

/* @text with each run of white space and control characters made one space.
 * Returns: (transfer full) */
char *bm_text_to_line (const char *text);
/* The same, cut between words to at most @max_characters, a closing "…" included.
 * Returns: (transfer full) */
char *bm_text_shorten (const char *text, guint max_characters);
