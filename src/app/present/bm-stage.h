#pragma once

#include "app/model/bm-playback.h"
#include "draw/bm-figure.h"

#include <gtk/gtk.h>

/* A figure that plays, and whose camera glides.
 *
 * Signal: "subject-changed", when the view or the selection has, and so the figure needs new words.
 */
#define BM_TYPE_STAGE (bm_stage_get_type ())
G_DECLARE_FINAL_TYPE (BmStage, bm_stage, BM, STAGE, GtkWidget)

/* Shows a copy of @figure. The camera glides from the figure before, if they share a projection. */
void bm_stage_show (BmStage *self, const BmFigure *figure);
/* Takes the words of @figure, which was gathered from the scene on screen. */
void bm_stage_reword (BmStage *self, const BmFigure *figure);
/* What another view showed at once is played from its start to its end. */
void bm_stage_toggle_playing (BmStage *self);
void bm_stage_set_view (BmStage *self, BmViewKind view);
/* What is on screen, or NULL. */
const BmFigure *bm_stage_get_figure (BmStage *self);
/* Returns: (transfer none) */
BmPlayback *bm_stage_get_playback (BmStage *self);

/* Goes to the next burst or story in time, or with a negative @direction to the one before. Past
 * either end it shows the whole map. */
void bm_stage_tour (BmStage *self, int direction);
