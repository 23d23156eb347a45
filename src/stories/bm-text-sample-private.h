#pragma once

#include "corpus/bm-corpus.h"
#include "stories/bm-lexicon-private.h"

#define BM_MAX_PAGES 48

/* A word of the documents that were read. */
typedef struct
{
  char *term;
  guint number;            /* among the reading's words */
  guint n_pages, n_titles; /* that have it */
  gboolean empty;          /* see bm_lexicon_is_empty_word() */
  /* Set by bm_text_sample_weigh(). */
  double rarity; /* inverse document frequency */
  double weight; /* how well it tells these documents from the corpus */

  guint last_page; /* private */
} BmSeen;

typedef struct
{
  guint32 number;
  BmDocument *document;
  GPtrArray *words; /* BmSeen, as they stand in the title and then the text */
  GArray *spans;    /* BmMark: where each stands in its field */
  guint n_title_words;
} BmPage;

/* A sample of documents, read and cut into words. */
typedef struct
{
  BmPage *pages;
  guint n_pages;
  GPtrArray *words; /* BmSeen */
  GHashTable *by_term;
  BmLanguages languages; /* those known before, and any other that they are written in */
} BmTextSample;

/* Reads a few dozen distinct texts, spread evenly over @documents. */
BmTextSample *bm_text_sample_new (BmCorpus *corpus,
                                  const guint32 *documents,
                                  guint n_documents,
                                  BmLanguages known,
                                  GError **error);
void bm_text_sample_free (BmTextSample *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmTextSample, bm_text_sample_free)

/* How many of the corpus's documents have @seen, or 0 if it is of no interest. */
typedef guint (*BmFrequencyFunc) (const BmSeen *seen, gpointer data);

void
bm_text_sample_weigh (BmTextSample *self, guint n_documents, BmFrequencyFunc func, gpointer data);
/* Of the pages. Words inside addresses and markup do not count. */
double bm_text_sample_get_share (const BmTextSample *self, const char *term);
/* How many of the texts stand under @page's title. */
guint bm_text_sample_count_heading (const BmTextSample *self, const BmPage *page);
/* The words that have weight, the most telling first: an array of borrowed BmSeen. */
GPtrArray *bm_text_sample_rank (const BmTextSample *self);
/* The cosine of two readings' weights. */
double bm_text_sample_compare (const BmTextSample *self, const BmTextSample *other);

/* The BmPosting array of one folded word. */
GArray *bm_lookup_word (BmCorpus *corpus, const char *word, BmJob *job, GError **error);

/* Whether they are much the same word: "libyan" and "libya". */
gboolean bm_terms_are_akin (const char *a, const char *b);
/* Adds @term unless one that is there is akin to it. */
void bm_terms_add (GPtrArray *terms, const char *term);
