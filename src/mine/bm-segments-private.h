#pragma once

#include "mine/bm-segments.h"

#define BM_NONE G_MAXUINT32

/* A segment that is maximal so far in its sequence. */
typedef struct
{
  double before, after; /* the sequence's running total */
  guint32 first, last;
  guint32 previous; /* the segment before it */
  guint32 lower;    /* the nearest one before it that starts from a lower total */
  guint32 sequence; /* BM_NONE once a longer segment has swallowed it */
} BmSegmentNode;

/* Ruzzo and Tompa's online algorithm, for any number of sequences at once. Starts as zeroes. */
typedef struct
{
  BmSegmentNode *candidates;
  guint n_candidates, capacity;
} BmSegmentPool;

/* Notes that a sequence rose from @before to @after at @step. @latest is what this returned for
 * that sequence the last time, or BM_NONE. */
static inline guint32
bm_segment_pool_add (
    BmSegmentPool *self, guint32 sequence, guint32 latest, guint step, double before, double after)
{
  BmSegmentNode added = { before, after, step, step, latest, latest, sequence };
  BmSegmentNode *all = self->candidates;
  guint32 slot = BM_NONE;

  while (added.lower != BM_NONE)
    {
      BmSegmentNode *lower = &all[added.lower];

      if (lower->before >= added.before - BM_EPSILON)
        {
          added.lower = lower->lower;
          continue;
        }
      if (lower->after >= after - BM_EPSILON)
        break;

      slot = added.lower;
      for (; latest != lower->previous; latest = all[latest].previous)
        all[latest].sequence = BM_NONE;
      added = (BmSegmentNode){ lower->before, after,        lower->first, step,
                               latest,        lower->lower, sequence };
    }

  if (slot == BM_NONE)
    {
      if (self->n_candidates == self->capacity)
        {
          self->capacity = 2 * self->capacity + 64;
          self->candidates = g_renew (BmSegmentNode, self->candidates, self->capacity);
        }
      slot = self->n_candidates++;
    }
  self->candidates[slot] = added;
  return slot;
}
