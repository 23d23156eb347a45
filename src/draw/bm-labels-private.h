#pragma once

#include "draw/bm-renderer-private.h"

/* How far from its target a label may go. */
typedef enum
{
  BM_REACH_BESIDE,
  BM_REACH_NEAR, /* on a short leader line */
  BM_REACH_FAR,
} BmLabelReach;

/* Gives the label its best spot that is in view and off the dots. Returns in how many steps it
 * meets another label there, or G_MAXUINT if there is no such spot. */
guint bm_label_find_spot (BmRenderer *self, BmMapLabel *label, BmLabelReach reach);
/* Puts its middle at @offset from its target, as far as the view allows. */
void bm_label_move (BmRenderer *self, BmMapLabel *label, BmPoint offset);
/* Whether @other, which has its spot, keeps @label from being there. */
gboolean
bm_labels_conflict (const BmRenderer *self, const BmMapLabel *label, const BmMapLabel *other);
