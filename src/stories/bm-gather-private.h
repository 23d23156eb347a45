#pragma once

#include "stories/bm-reading-private.h"
#include "stories/bm-stories.h"
#include "stories/bm-survey-private.h"

/* The bursts of words that make one story. */
typedef struct
{
  const BmFinding *lead;
  BmStrength strength; /* the lead's, from where the story began */
  double score;
  int place;          /* that has half of the lead's documents, or -1 */
  GPtrArray *others;  /* BmFinding, best first */
  GArray *members;    /* guint32: documents in any order, or places, strongest first */
  BmReading *reading; /* of the lead's documents; NULL without texts */
} BmDraft;

/* These four are for drafts with texts. @word is the leading one. */

/* Whether two drafts that share few documents are the same story all the same. */
gboolean bm_draft_repeats (const BmDraft *self,
                           const BmDraft *earlier,
                           const BmCube *cube,
                           const BmSurvey *survey);
/* Takes a story that outlasts any one burst back to where it broke out. */
gboolean bm_draft_trace_back (BmDraft *self, const BmCube *cube, const char *word, GError **error);
/* Whether @texts, which have the word, are about this story. */
gboolean bm_draft_is_told_in (const BmDraft *self, const BmReading *texts, const char *word);
/* Leaves out the documents that were read and have only the word: a namesake's, as a rule. */
void bm_draft_drop_strays (BmDraft *self, const char *word);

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

/* Gives a story that has its words and label the query that shows it. */
gboolean bm_choose_query (BmCube *cube, BmStory *story, BmJob *job, GError **error);

/* Gives a story that has its places and chart one of @reading's headlines or first sentences. */
void bm_choose_headline (const BmCube *cube, BmStory *story, const BmReading *reading);
/* A label from the story's words, and from how @reading, if given, puts them together. */
char *bm_label_story (const BmStory *story, const BmReading *reading);

/* Weighs a reading against the survey's frequencies. */
BmReading *bm_survey_read (const BmSurvey *survey,
                           const BmCube *cube,
                           const guint32 *documents,
                           guint n_documents,
                           GError **error);
