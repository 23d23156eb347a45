#pragma once

#include "stories/bm-tally-private.h"

#define BM_EVERYWHERE G_MAXUINT
/* About one chance in a hundred. A weaker burst is not kept, however narrow the focus. */
#define BM_MIN_EVIDENCE 4.5

typedef struct
{
  guint place; /* or BM_EVERYWHERE */
  guint first, last;
} BmRun;

/* A burst of one word: in one place, in a set of places, or everywhere. */
typedef struct
{
  guint32 first, last;
  double observed, expected;
  double score;    /* a log-likelihood ratio, scaled down by the word's overdispersion */
  double evidence; /* minus the logarithm of the chance that the word has such a burst anywhere */
  /* It takes a greater share of its places' documents than usual: they did not merely file more. */
  guint32 topical;
  /* It is the outbreak of something that goes on: measured against the time before it alone. */
  guint32 lasting;
} BmStrength;

/* @runs are strongest first. */
typedef void (*BmScanFunc) (const BmStrength *strength,
                            const BmRun *runs,
                            guint n_runs,
                            gpointer data);

/* Whether @burst is about as long as a burst may be, so that there may be more to it. */
gboolean bm_scan_may_have_cut (const BmCube *cube, const BmStrength *burst);

/* The steps that so many days make. */
guint bm_scan_count_steps (const BmCube *cube, double n_days);

/* A cube's volume, arranged for scanning. Safe to use from several threads at once. */
typedef struct _BmTermScanner BmTermScanner;

BmTermScanner *bm_term_scanner_new (const BmCube *cube);
void bm_term_scanner_free (BmTermScanner *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmTermScanner, bm_term_scanner_free)

/* Reports each burst in one word's @counts. It takes time in proportion to the word's cells. */
void bm_term_scanner_scan (const BmTermScanner *self,
                           const BmTallies *counts,
                           BmScanFunc func,
                           gpointer data);
/* Reports each burst in the documents of one place, which are @counts. */
void bm_term_scanner_scan_volume (const BmTermScanner *self,
                                  const BmTallies *counts,
                                  BmScanFunc func,
                                  gpointer data);

/* The share of the cube's volume that lies in these steps, which may reach outside it. */
double bm_term_scanner_get_share (const BmTermScanner *self, gint64 first, gint64 last);
