#pragma once

#include "geo/bm-entries-private.h"

/* Words of a text that may name a place. */
typedef struct
{
  BmSpelling spelling;
  const char *words; /* in the text, which a learnt sample's mentions outlive */
  guint16 n_bytes;
  guint16 n_words, n_letters;
  guint16 position; /* in words from the start */
  guint in_title : 1;
  guint english : 1;        /* the text is */
  guint foreign : 1;        /* the text is not; both are unset if its words do not tell */
  guint has_dictionary : 1; /* it may be English, whose common words are all known */
  guint blind : 1;    /* capitals say nothing here: Title Case, German, or a script without them */
  guint caseless : 1; /* a script without them */
  guint lower : 1;    /* without a capital, unlike other words of the text */
  guint upper : 1;    /* all in capitals */
  guint acronym : 1;  /* in capitals, unlike other words of the text */
  guint dotted : 1;   /* a full stop follows */
  guint inflected : 1;
  guint suffixed : 1;     /* "Van'da": Turkish sets off the endings of proper nouns only */
  guint opens : 1;        /* a sentence starts with it */
  guint heads : 1;        /* "Sfax: ...", "LIMA (AP) -" */
  guint locative : 1;     /* "in Reading" */
  guint is_date : 1;      /* "in August" */
  guint labelled : 1;     /* that, or "Unity State" */
  guint civic : 1;        /* "Reading police" */
  guint of_region : 1;    /* "Niger State" */
  guint compound : 1;     /* next to another word with a capital: "Boston Scientific" */
  guint noun : 1;         /* after an article: "le Centre" */
  guint speaks : 1;       /* "Wilson said" */
  guint other : 1;        /* part of the name of a person, a street or a paper */
  guint follows_name : 1; /* after a capitalised word and a comma: "Smallville, Kan." */
  guint qualifies : 1;    /* and that word is the mention before */
} BmMention;

/* Bounds the work on a long text; later mentions weigh little. */
#define BM_MAX_MENTIONS 96

/* Appends the mentions in the first thousand words of a title and of a text, the longest where they
 * overlap. With @words_too, also names that are used as common words, which are only good for
 * counting. @title, @text: (nullable) */
void bm_mentions_find (GArray *mentions, const char *title, const char *text, gboolean words_too);

/* Whether @name is spelled as @self is written. */
gboolean bm_mention_spells (const BmMention *self, const BmName *name);

/* Whether the words around it say that it is a place. */
static inline gboolean
bm_mention_is_cued (const BmMention *self)
{
  return (self->locative || self->labelled) && !self->compound && !self->other && !self->lower;
}
