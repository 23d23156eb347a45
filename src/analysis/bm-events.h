#pragma once

#include "analysis/bm-cube.h"
#include "text/bm-query.h"

/* The p-value above which a burst is weak. */
#define BM_SIGNIFICANT 0.05

/* Reasons to think that a burst comes from the collection and not from the news. */
typedef enum
{
  BM_CAVEAT_GAP = 1 << 0,          /* it borders on a gap in the collection */
  BM_CAVEAT_NEW_SOURCE = 1 << 1,   /* its place only starts or stops being covered about then */
  BM_CAVEAT_DUMP = 1 << 2,         /* one source filed far more than usual, on all subjects */
  BM_CAVEAT_COPIES = 1 << 3,       /* it is mostly copies of one text */
  BM_CAVEAT_LONGER_TEXTS = 1 << 4, /* they hold more of every word */
} BmCaveats;

typedef struct
{
  guint first, last;
  guint peak; /* the step that shows it best */
  double score;
  guint *places; /* ascending */
  guint n_places;
  guint *bursty; /* without those that are merely enclosed; strongest first; never empty */
  guint n_bursty;
  BmBox box; /* of its places */
  guint places_in_box;
  double observed, expected; /* in the bursty places */
  double p_value;            /* NAN until it is known, and with paper scoring */
  BmCaveats caveats;
} BmEvent;

typedef struct _BmEventsPrivate BmEventsPrivate;

/* A query's bursts, best first, and the counts behind them. Immutable. */
typedef struct
{
  BmCube *cube;
  BmQuery *query;
  BmSettings settings;
  BmEvent *events;
  guint n_events;
  gboolean exact;
  gboolean has_p_values;
  guint n_replicates; /* behind them */

  guint n_matches;   /* documents that match the query */
  BmCells *observed; /* documents that mention it; with paper scoring, its frequency */
  double *step_expected;

  BmEventsPrivate *priv;
} BmEvents;

/* @text is a query. */
BmEvents *bm_events_mine (
    BmCube *cube, const char *text, const BmSettings *settings, BmJob *job, GError **error);
/* The same bursts in the same order, with p-values where the settings call for them. Slower. */
BmEvents *bm_events_add_p_values (BmEvents *self, BmJob *job, GError **error);
BmEvents *bm_events_ref (BmEvents *self);
void bm_events_unref (BmEvents *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmEvents, bm_events_unref)

/* Writes one step's expected mentions as n_places values. Quick enough for every frame. */
void bm_events_fill_expected (const BmEvents *self, guint step, double *row);

/* The documents that match the query in a burst's bursty places and steps: a guint32 array. */
GArray *bm_events_list_documents (const BmEvents *self, guint index);

/* Whether a burst may well be chance, and should be set apart. Until its p-value is known, this is
 * a guess from its score. With paper scoring, no burst is weak. */
gboolean bm_events_is_weak (const BmEvents *self, guint index);

gboolean bm_event_has_place (const BmEvent *self, guint place);
gboolean bm_event_is_bursty_in (const BmEvent *self, guint place);
