#pragma once

#include "analysis/bm-regions.h"
#include "analysis/bm-settings.h"
#include "corpus/bm-corpus.h"
#include "mine/bm-cells.h"
#include "mine/bm-stlocal.h"

/* Places times steps. Paper scoring visits each. */
#define BM_MAX_CELLS 100000000

typedef struct _BmCoverage BmCoverage;
typedef struct _BmGenerator BmGenerator;

/* Something that is worked out when it is first needed. */
typedef struct
{
  GMutex lock;
  gboolean is_known;
  gpointer data;
  GDestroyNotify free_data;
} BmLazy;

/* A corpus cut into places and steps: what every query is measured against. Immutable. */
typedef struct _BmCube BmCube;

struct _BmCube
{
  BmCorpus *source;    /* that it was made from */
  BmCorpus *corpus;    /* the same documents, placed as the settings say */
  BmSettings settings; /* that it was made with */
  BmTimeline timeline;
  BmPlaces *places;
  BmLayout *layout;       /* that the map is drawn on */
  BmLayout *mined_layout; /* that rectangles are looked for on; the same, except on a world map */
  BmPlane *plane;
  BmRegions *regions;
  /* Documents without a place are counted in one more column, @unplaced, which @n_places includes
   * if there are any. It is places->n_places: the layout has no point for it. */
  guint n_places, n_steps;
  guint unplaced, n_unplaced;

  guint32 *place_of, *step_of; /* by document */
  /* Documents by place and step, or a table's totals. NULL where the corpus has neither, and
   * every cell counts as 1. */
  BmCells *volume;
  BmCells *words; /* in the same cells; NULL where there are no texts */
  double *place_volume, *step_volume, total_volume;
  /* The present moment lies in the last step, so more is to come in it. */
  gboolean last_step_unfinished;
  BmCoverage *coverage;
  BmLazy *outlets;        /* see bm-outlets.h */
  BmGenerator *generator; /* of a generated corpus */

  /* Where hardly any cell holds a document, the calibrated model works on a cube in which @stride
   * steps are one, so that its cost follows the documents. Otherwise NULL and 1. */
  BmCube *coarse;
  guint stride;
};

/* A corpus without documents gives a cube with no places and no steps. */
BmCube *bm_cube_new (BmCorpus *corpus, const BmSettings *settings, BmJob *job, GError **error);
BmCube *bm_cube_ref (BmCube *self);
void bm_cube_unref (BmCube *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmCube, bm_cube_unref)

/* The places that such a cube would have. (transfer full) (nullable) */
BmPlaces *
bm_cube_group_sites (BmCorpus *corpus, const BmSettings *settings, BmJob *job, GError **error);

double bm_cube_get_volume (const BmCube *self, guint place, guint step);
/* Writes one step's volume as n_places values. */
void bm_cube_fill_volume (const BmCube *self, guint step, double *row);

/* Counts @documents by place and step; rows of a table of counts weigh their count. (transfer full)
 */
BmCells *bm_cube_count (const BmCube *self, const guint32 *documents, gsize n_documents);
/* Likewise, with a weight for each document, or NULL. (transfer full) */
BmCells *bm_cube_weigh (const BmCube *self,
                        const guint32 *documents,
                        const guint32 *weights,
                        gsize n_documents);
