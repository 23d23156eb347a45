#pragma once

#include "stories/bm-lexicon-private.h"
#include "stories/bm-scan-private.h"

/* Raise it with any change to how stories are found, so that remembered ones are not used. */
#define BM_STORIES_RECIPE 9
/* Words of fewer documents are not surveyed. */
#define BM_SURVEY_MIN_DOCUMENTS 3

/* A burst of one word. Its members are its documents, ascending; or, in a corpus without texts,
 * its places, strongest first. */
typedef struct
{
  BmStrength strength;
  guint32 word;
  guint32 first_member, n_members;
} BmFinding;

/* The bursts of every word. Immutable. */
typedef struct
{
  gboolean has_texts;
  const char **words;         /* sorted */
  const guint32 *frequencies; /* in documents */
  gsize n_words;
  const BmFinding *findings; /* best first */
  gsize n_findings;
  const guint32 *members;
  GVariant *stored;      /* owns the above */
  BmLanguages languages; /* English, and those that much of the corpus is in */
} BmSurvey;

BmSurvey *bm_survey_new (BmCube *cube, BmJob *job, GError **error);
/* NULL if @bytes are not a survey that fits @cube. */
BmSurvey *bm_survey_load (const BmCube *cube, GBytes *bytes);
GBytes *bm_survey_save (const BmSurvey *self);
void bm_survey_free (BmSurvey *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmSurvey, bm_survey_free)

/* The number of documents that have @word, or 0 for one that was not surveyed. */
guint bm_survey_get_frequency (const BmSurvey *self, const char *word);

/* The counts of a folded word, in a corpus of any kind. */
BmCells *bm_survey_count (const BmCube *cube, const char *word, BmJob *job, GError **error);

/* Orders place numbers by an array of doubles, the greatest first. */
int bm_compare_places (gconstpointer a, gconstpointer b, gpointer values);
