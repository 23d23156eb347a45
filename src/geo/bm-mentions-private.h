#pragma once

#include "geo/bm-names-private.h"

/* Words of a text that may name a place. */
typedef struct
{
  const BmSpelling *spelling;
  guint n_words, n_letters;
  guint position; /* in words from the start */
  guint in_title : 1;
  guint blind : 1;    /* capitals say nothing here: Title Case, or a script without them */
  guint upper : 1;    /* all in capitals */
  guint acronym : 1;  /* in capitals, unlike other words of the text */
  guint opens : 1;    /* a sentence starts with it */
  guint locative : 1; /* "in Reading" */
  guint labelled : 1; /* "Unity State" */
  guint compound : 1; /* next to another word with a capital: "Paris Hilton" */
  guint possessive : 1;
  guint qualifies : 1; /* a comma alone parts it from the mention before: "Paris, Texas" */
} BmMention;

/* Appends the mentions in the first thousand words of @text, the longest where they overlap. */
void bm_mentions_find (GArray *mentions, const char *text, gboolean in_title);

/* Whether @name is spelled as @self is written. */
gboolean bm_mention_spells (const BmMention *self, const BmName *name);
