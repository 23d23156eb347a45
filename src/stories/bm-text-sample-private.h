#pragma once

#include "corpus/bm-corpus.h"
#include "stories/bm-lexicon-private.h"
#include "text/bm-query.h"

/* Enough to measure a share to within a tenth, and few enough to be the bits of one word. */
#define BM_SAMPLE_SIZE 48

/* A word of the documents that were read, in all its forms. */
typedef struct _BmSampleWord BmSampleWord;

struct _BmSampleWord
{
  char *term; /* its commonest form */
  char *stem;
  guint number;            /* among the sample's words */
  guint n_texts, n_titles; /* that have it */
  gboolean stop;           /* see bm_lexicon_is_stop_word(); a fragment is one too */
  gboolean fragment;       /* a suffix after an apostrophe, or a piece of garbled text */
  gboolean name;    /* hardly ever in small letters, which also holds in scripts without any */
                    /* Set by bm_text_sample_weigh(). */
  double frequency; /* in the corpus's documents */
  double rarity;    /* inverse document frequency */
  double weight;    /* how well it tells these documents from the corpus */

  /* Private. Each form is first read as a word of its own. */
  BmSampleWord *head, *next_form;
  guint first_text, last_text, n_uses, n_fragments, n_small;
};

typedef struct
{
  guint32 number;
  BmDocument *document;
  BmLanguages language; /* one bit */
  GPtrArray *words;     /* BmSampleWord, as they stand in the title and then the text */
  GArray *spans;        /* BmMark: where each stands in its field */
  guint n_title_words;
} BmSampleText;

/* A sample of documents, read and cut into words. */
typedef struct
{
  BmSampleText *texts; /* ends with one that is all zeros */
  guint n_texts;
  guint n_documents;   /* that they stand for */
  GPtrArray *words;    /* BmSampleWord */
  GHashTable *by_term; /* any form */
  GHashTable *by_stem;
  const char *language; /* of most of the texts */

  GPtrArray *forms; /* private */
} BmTextSample;

/* Reads a few dozen distinct texts, spread evenly over @documents. Stop words are those of the
 * @known languages, and of any other that the texts are in. */
BmTextSample *bm_text_sample_new (BmCorpus *corpus,
                                  const guint32 *documents,
                                  guint n_documents,
                                  BmLanguages known,
                                  GError **error);
void bm_text_sample_free (BmTextSample *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmTextSample, bm_text_sample_free)

/* The word of which the folded @term is a form.
 * Returns: (transfer none) (nullable) */
BmSampleWord *bm_text_sample_find (const BmTextSample *self, const char *term);
/* Of the texts. Words inside addresses and markup do not count. */
double bm_text_sample_get_share (const BmTextSample *self, const char *term);
/* How many of the texts stand under @entry's title. */
guint bm_text_sample_count_heading (const BmTextSample *self, const BmSampleText *entry);

/* The title or the text, whichever holds word number @index. */
static inline const char *
bm_sample_text_get_field (const BmSampleText *self, guint index)
{
  return index < self->n_title_words ? self->document->title : self->document->text;
}

static inline BmSampleWord *
bm_sample_text_get_word (const BmSampleText *self, guint index)
{
  return self->words->pdata[index];
}

static inline BmMark
bm_sample_text_get_span (const BmSampleText *self, guint index)
{
  return g_array_index (self->spans, BmMark, index);
}
