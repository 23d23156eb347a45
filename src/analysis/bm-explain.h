#pragma once

#include "analysis/bm-events.h"

/* The part of an event that has one place, one outlet or one value of a column. */
typedef struct
{
  char *name;    /* as in data */
  guint index;   /* the place, or the value's code in its column */
  guint32 first; /* its earliest document */
  double observed, expected;
} BmEventPart;

/* Who had an event first, how it spread and who drove it. Immutable. */
typedef struct
{
  BmEvents *events;
  guint index;
  guint n_texts; /* distinct ones among its documents */

  /* The first report in this corpus. It may be a forerunner from just before the event. */
  guint32 first;
  gboolean is_forerunner;

  BmEventPart *places; /* largest first; without the documents that have no place */
  guint n_places;
  guint *spread; /* indices into @places, in the order of their first documents */

  BmEventPart *outlets; /* largest first; without the documents that name none */
  guint n_outlets;
  gboolean has_dominant_outlet; /* the first has most of it, though the corpus has others */

  guint32 *course; /* a few documents that tell how it went, by date */
  guint n_course;
} BmExplanation;

/* Fails on a corpus that has no documents to read. (transfer full) (nullable) */
BmExplanation *bm_explain (BmEvents *events, guint index, BmJob *job, GError **error);
void bm_explanation_unref (BmExplanation *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmExplanation, bm_explanation_unref)

/* An event's counts by the values of a column, as for its outlets: a BmEventPart array.
 * (transfer full) (nullable) */
GArray *
bm_explain_column (BmEvents *events, guint index, const char *column, BmJob *job, GError **error);

/* A warning, if one outlet is most of the event. (transfer full) (nullable) */
char *bm_explanation_describe_dominance (const BmExplanation *self);
