#pragma once

#include "base/bm-time.h"
#include "corpus/bm-place-by.h"
#include "geo/bm-layout.h"

typedef enum
{
  BM_METHOD_LOCAL,
  BM_METHOD_COMB,
  BM_METHOD_TEMPORAL,
  BM_METHOD_BASE,
  BM_METHOD_ENSEMBLE, /* for search; its bursts are those of BM_METHOD_LOCAL */
} BmMethod;

typedef enum
{
  BM_SCORING_CALIBRATED,
  BM_SCORING_PAPER,
} BmScoring;

typedef enum
{
  BM_BASELINE_MEAN,
  BM_BASELINE_RECENT,
  BM_BASELINE_SEASONAL,
} BmBaseline;

typedef enum
{
  BM_AGGREGATE_MAX,
  BM_AGGREGATE_MEAN,
  BM_AGGREGATE_MEDIAN,
  BM_AGGREGATE_MIN,
} BmAggregate;

#define BM_REPLICATES_AUTO (-1)

/* Plain data: copy it by assignment. */
typedef struct
{
  /* These shape the cube, and so does the scoring, which decides the layout that is drawn. */
  BmStep step;
  BmProjection projection;
  BmGroup group;
  double grid_km;
  BmPlaceBy place_by;

  gboolean forms; /* a word of a query matches its other forms */
  BmMethod method;
  BmScoring scoring;
  BmBaseline baseline;
  guint recent_steps;
  gboolean overlapping;
  guint gap;
  double jaccard;
  BmAggregate aggregate;
  int replicates;
} BmSettings;

BmSettings bm_settings_default (void);

/* Keys and values are those of the command line, and of saved views: "step" and "week",
 * "baseline" and "recent:8". The list of keys ends with NULL. */
const char *const *bm_settings_keys (void);
gboolean bm_settings_set (BmSettings *self, const char *key, const char *value, GError **error);
/* (transfer full) (nullable) */
char *bm_settings_get (const BmSettings *self, const char *key);

gboolean bm_settings_equal (const BmSettings *a, const BmSettings *b);
gboolean bm_settings_same_cube (const BmSettings *a, const BmSettings *b);

const char *bm_step_to_string (BmStep step);
