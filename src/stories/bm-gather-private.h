#pragma once

#include "stories/bm-reading-private.h"
#include "stories/bm-stories.h"
#include "stories/bm-survey-private.h"

/* The bursts of words that make one story. */
typedef struct
{
  const BmFinding *lead;
  double score;
  int place;          /* that has half of the lead's documents, or -1 */
  GPtrArray *others;  /* BmFinding, best first */
  GArray *members;    /* guint32: documents, or places, as in a finding */
  BmReading *reading; /* of the lead's documents; NULL without texts */
} BmDraft;

/* The filter's best stories, as a BmDraft array. A longer list begins with a shorter one. */
GArray *bm_gather (const BmCube *cube,
                   const BmSurvey *survey,
                   const BmStoryFilter *filter,
                   BmJob *job,
                   GError **error);

/* Gives a draft its words, headline, query, places and chart. */
gboolean bm_tell (BmCube *cube,
                  const BmSurvey *survey,
                  const BmStoryFilter *filter,
                  const BmDraft *draft,
                  BmStory *story,
                  BmJob *job,
                  GError **error);

/* A label from the story's words, and from how @reading, if given, puts them together. */
char *bm_label_story (const BmStory *story, const BmReading *reading);

/* Those of @documents that lie within @filter: a guint32 array. */
GArray *bm_story_filter_apply (const BmStoryFilter *self,
                               const BmCube *cube,
                               const guint32 *documents,
                               guint n_documents);
/* Weighs a reading against the survey's frequencies. */
BmReading *bm_survey_read (const BmSurvey *survey,
                           const BmCube *cube,
                           const guint32 *documents,
                           guint n_documents,
                           GError **error);
