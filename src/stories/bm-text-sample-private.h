#pragma once

#include "corpus/bm-corpus.h"
#include "stories/bm-lexicon-private.h"
#include "text/bm-query.h"

/* Enough to measure a share to within a tenth, and few enough to be the bits of one word. */
#define BM_SAMPLE_SIZE 48

/* A word of the documents that were read. */
typedef struct
{
  char *term;
  guint number;            /* among the sample's words */
  guint n_texts, n_titles; /* that have it */
  gboolean stop;           /* see bm_lexicon_is_stop_word() */
  /* Set by bm_text_sample_weigh(). */
  double rarity; /* inverse document frequency */
  double weight; /* how well it tells these documents from the corpus */

  guint last_text; /* private */
} BmSampleWord;

typedef struct
{
  guint32 number;
  BmDocument *document;
  GPtrArray *words; /* BmSampleWord, as they stand in the title and then the text */
  GArray *spans;    /* BmMark: where each stands in its field */
  guint n_title_words;
} BmSampleText;

/* A sample of documents, read and cut into words. */
typedef struct
{
  BmSampleText *texts;
  guint n_texts;
  GPtrArray *words; /* BmSampleWord */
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
typedef guint (*BmFrequencyFunc) (const BmSampleWord *seen, gpointer data);

void
bm_text_sample_weigh (BmTextSample *self, guint n_documents, BmFrequencyFunc func, gpointer data);
/* Weighs @self by asking the corpus about its commoner words.
 * @frequencies: (nullable): from word to count; remembers the answers for the next sample */
gboolean bm_text_sample_weigh_in_corpus (
    BmTextSample *self, BmCorpus *corpus, GHashTable *frequencies, BmJob *job, GError **error);
/* Of the texts. Words inside addresses and markup do not count. */
double bm_text_sample_get_share (const BmTextSample *self, const char *term);
/* How many of the texts stand under @entry's title. */
guint bm_text_sample_count_heading (const BmTextSample *self, const BmSampleText *entry);
/* The words that have weight, the most telling first: an array of BmSampleWord.
 * Returns: (transfer container) */
GPtrArray *bm_text_sample_rank (const BmTextSample *self);
/* The cosine of two samples' weights. */
double bm_text_sample_compare (const BmTextSample *self, const BmTextSample *other);

/* The BmPosting array of one folded word.
 * Returns: (transfer full) (nullable) */
GArray *bm_lookup_word (BmCorpus *corpus, const char *word, BmJob *job, GError **error);

/* Whether they are much the same word: "libyan" and "libya". */
gboolean bm_terms_are_akin (const char *a, const char *b);
/* Adds @term unless one that is there is akin to it, and returns whether it did. */
gboolean bm_terms_add (GPtrArray *terms, const char *term);
