#pragma once

#include "draw/bm-renderer-private.h"

/* A smaller window has no room for names. */
#define BM_ROOMY_WINDOW 130
#define BM_MAX_NAMES_IN_CLIQUE 14

/* Which spots around its anchor a label tries first. */
typedef enum
{
  BM_PLACEMENT_ABOVE,
  BM_PLACEMENT_BESIDE,
  BM_PLACEMENT_SQUARELY_BESIDE, /* never at a corner */
} BmPlacement;

/* Gives the label its best spot that is in view and off the BmDots in @dots (nullable).
 * Returns in how many steps it meets another label there, or G_MAXUINT if there is no such spot. */
guint bm_label_find_spot (
    BmRenderer *self, BmLabel *label, BmBox anchor, BmPlacement placement, const GArray *dots);
/* Whether @other, which has its spot, keeps @label from being there. */
gboolean bm_labels_conflict (const BmRenderer *self, const BmLabel *label, const BmLabel *other);
