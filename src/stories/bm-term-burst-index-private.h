#pragma once

#include "stories/bm-term-scanner-private.h"
#include "stories/bm-weights-private.h"

/* Raise it with any change to how stories are found, so that remembered ones are not used. */
#define BM_STORIES_RECIPE 14
/* A word of fewer documents cannot burst. */
#define BM_TERM_BURST_INDEX_MIN_DOCUMENTS 3

/* This and the number of a place make a word that stands for all the documents of that place. */
#define BM_VOLUME_MARK '#'

/* A burst of one word. Its members are its documents, by step; or, in a corpus without texts,
 * its places, strongest first. */
typedef struct
{
  BmStrength strength;
  guint32 word;
  guint32 first_member, n_members;
} BmTermBurst;

#define BM_TERM_BURST_TYPE "((uudddduu)uuu)"

/* The bursts of every word. Immutable. */
typedef struct
{
  gboolean has_texts;
  const char **words;         /* sorted */
  const guint32 *frequencies; /* in documents */
  gsize n_words;
  const BmTermBurst *term_bursts; /* best first */
  gsize n_term_bursts;
  const guint32 *members;
  GVariant *stored;      /* owns the above */
  BmLanguages languages; /* English, and those that much of the corpus is in */
} BmTermBurstIndex;

/* Returns: (transfer full) (nullable): NULL if @bytes are not an index that fits @cube */
BmTermBurstIndex *bm_term_burst_index_load (const BmCube *cube, GBytes *bytes);
/* Returns: (transfer full) */
GBytes *bm_term_burst_index_save (const BmTermBurstIndex *self);
void bm_term_burst_index_free (BmTermBurstIndex *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmTermBurstIndex, bm_term_burst_index_free)

/* The number of documents that have @word, or 0 for one that was not indexed. */
guint bm_term_burst_index_get_frequency (const BmTermBurstIndex *self, const char *word);

/* The language to assume where there are no texts to tell. */
const char *bm_term_burst_index_get_language (const BmTermBurstIndex *self);

/* A sample of @documents, weighed against the index's frequencies.
 * Returns: (transfer full) (nullable) */
BmTextSample *bm_term_burst_index_read (const BmTermBurstIndex *burst_index,
                                        const BmCube *cube,
                                        const guint32 *documents,
                                        guint n_documents,
                                        GError **error);

/* The counts of a folded word, in a corpus of any kind.
 * Returns: (transfer full) (nullable) */
BmCells *
bm_term_burst_index_count (const BmCube *cube, const char *word, BmJob *job, GError **error);

static inline const guint32 *
bm_term_burst_get_members (const BmTermBurstIndex *burst_index, const BmTermBurst *term_burst)
{
  return burst_index->members + term_burst->first_member;
}

/* Whether it is a burst of all the documents of a place. */
static inline gboolean
bm_term_burst_is_volume (const BmTermBurstIndex *burst_index, const BmTermBurst *term_burst)
{
  return *burst_index->words[term_burst->word] == BM_VOLUME_MARK;
}

/* The score of the story that @term_burst would lead, without a focus. */
double bm_term_burst_rate (const BmTermBurstIndex *burst_index, const BmTermBurst *term_burst);
gboolean bm_term_burst_is_stop_word (const BmTermBurstIndex *burst_index,
                                     const BmTermBurst *term_burst);
