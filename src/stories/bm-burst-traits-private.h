#pragma once

#include "analysis/bm-cube.h"
#include "stories/bm-text-sample-private.h"

/* Mean cosines between two texts. */
typedef struct
{
  double all, within, across; /* any two, two of one place, and two of different places */
} BmTextLikeness;

/* What the texts are like around a word, and away from it. */
typedef struct
{
  double phrase_length; /* of the set phrase that holds the word, on average */
  double phrase_share;  /* of the texts' words */
  double at_edge;       /* the share of texts in which that phrase opens or closes a field */
  double at_end;        /* and that in which it closes the whole */
  gboolean headlined;
  double likeness;        /* between the texts, without the phrase */
  BmTextLikeness company; /* without the word alone */
} BmPhraseShape;

/* Where and when a burst's documents are. */
typedef struct
{
  guint top_place;
  double top_share;  /* in the place that has most */
  double of_place;   /* their share of all that that place ever filed */
  double dumped;     /* the share that came with a dump */
  double saturation; /* their share of all that their places filed meanwhile */
  double surge;      /* what those places filed, against what they usually do */
  gint32 days;       /* that the middle half of them spans */
  gint32 all_days;
} BmBurstSpread;

/* @sample has been weighed. @skipped, by word number, are left out. */
BmTextLikeness
bm_measure_likeness (const BmCube *cube, const BmTextSample *sample, const gboolean *skipped);
BmPhraseShape
bm_measure_shape (const BmCube *cube, const BmTextSample *sample, const BmSampleWord *word);
BmBurstSpread bm_measure_spread (const BmCube *cube, const guint32 *documents, guint n_documents);
