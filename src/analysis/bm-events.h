#pragma once

#include "analysis/bm-event.h"
#include "corpus/bm-edits.h"
#include "text/bm-query.h"

typedef struct _BmEventsPrivate BmEventsPrivate;

/* Best first. Immutable once it is shared. */
typedef struct
{
  BmCube *cube;
  BmQuery *query; /* NULL for stories */
  BmSettings settings;
  BmEvent *events;
  guint n_events;
  gboolean exact;
  gboolean has_p_values;
  guint n_replicates; /* behind them */

  /* The documents that match the query, or that belong to any story. */
  guint n_matches;
  BmCells *observed; /* with paper scoring, the query's frequency */
  double *step_expected;

  BmEventsPrivate *priv;
} BmEvents;

/* The bursts of the query @text. (transfer full) (nullable) */
BmEvents *bm_events_mine (
    BmCube *cube, const char *text, const BmSettings *settings, BmJob *job, GError **error);

/* No events, and every document of the corpus as a match: for browsing with bm_search(). */
BmEvents *bm_events_new_for_all (BmCube *cube);

/* What the vocabulary scan proposes as a story. All of it is borrowed. */
typedef struct
{
  const char *const *terms; /* folded; at least one, the leading one first */
  /* The leading word's documents at all times, from which the model learns what to expect. */
  BmCells *mentions;
  /* The story's documents, in any order. Places that hold hardly any are left out with theirs. */
  const guint32 *documents;
  guint n_documents;
  /* Used only if there are no @documents: the story is then the mentions in these cells. */
  guint first, last;
  const guint *places;
  guint n_places;
  double score; /* by which the stories are ranked; 0 takes the model's */
} BmEventDraft;

/* One story for each draft, in their order, with all figures from the calibrated model. None
 * leaves out @keep_place, which may be BM_ANY. Before sharing the result, the caller may free and
 * replace any label, headline, words and query, which start as the terms. */
BmEvents *bm_events_new_stories (BmCube *cube,
                                 const BmSettings *settings,
                                 const BmEventDraft *drafts,
                                 guint n_drafts,
                                 int keep_place,
                                 BmJob *job,
                                 GError **error);

/* A cheap copy, in which the caller may likewise replace those names before sharing it. */
BmEvents *bm_events_copy (BmEvents *self);
/* The same events in the same order, with p-values where the settings call for them. Slow, and for
 * stories it is that slow for each. (transfer full) (nullable) */
BmEvents *bm_events_add_p_values (BmEvents *self, BmJob *job, GError **error);
BmEvents *bm_events_ref (BmEvents *self);
void bm_events_unref (BmEvents *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmEvents, bm_events_unref)

/* The index of the event with @key, or of the one that it has grown into, or BM_ANY. */
int bm_events_find (const BmEvents *self, const char *key);
/* By event: the key under which @edits know it, which is the one that it had when it was first
 * edited, or else its own. (transfer container) */
const char **bm_events_list_edit_keys (const BmEvents *self, const BmEdits *edits);

/* The documents that match the query, ascending. (transfer none) (nullable) */
const guint32 *bm_events_get_matches (const BmEvents *self, guint *n_documents);

/* Which events and documents are shown. The baseline still sees everything. */
typedef struct
{
  const guint *places; /* borrowed; none stands for all */
  guint n_places;
  gint64 first, last; /* steps */
} BmFocus;

#define BM_FOCUS_ALL ((BmFocus){ NULL, 0, 0, G_MAXINT32 })

/* Whether an event has a step and a bursty place in the focus. */
gboolean bm_events_touches (const BmEvents *self, guint index, const BmFocus *focus);

/* Whether an event may well be chance, and should be set apart. Until its p-value is known, this is
 * a guess from its score. With paper scoring, none is weak. */
gboolean bm_events_is_weak (const BmEvents *self, guint index);

/* The counts that a map or chart shows while event @index, or BM_ANY, is chosen. A query's are the
 * same for every index: all its mentions. A story's are its own documents alone. All are quick
 * enough for every frame. */

/* (transfer none) */
const BmCells *bm_events_get_observed (const BmEvents *self, int index);
/* By step. (transfer none) */
const double *bm_events_get_step_expected (const BmEvents *self, int index);
/* Writes one step as n_places values. */
void bm_events_fill_expected (const BmEvents *self, int index, guint step, double *row);

typedef struct
{
  double observed, expected;
} BmEventCount;

/* The part of an event's own figures that lies in @place (or BM_ANY) and in these steps. */
BmEventCount
bm_events_count (const BmEvents *self, guint index, int place, guint first, guint last);
