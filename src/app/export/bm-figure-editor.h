#pragma once

#include "draw/bm-figure.h"

#include <adwaita.h>

/* The preview of a figure, in which labels can be moved and hidden, and notes added.
 *
 * Signal: "annotated", when the user has changed the annotations. */
#define BM_TYPE_FIGURE_EDITOR (bm_figure_editor_get_type ())
G_DECLARE_FINAL_TYPE (BmFigureEditor, bm_figure_editor, BM, FIGURE_EDITOR, GtkBox)

/* @figure: (transfer full) (nullable)
 * @aspect: its width over its height */
void bm_figure_editor_take_figure (BmFigureEditor *self,
                                   BmFigure *figure,
                                   double aspect,
                                   gboolean editable);
/* With the user's annotations in its scene.
 * Returns: (transfer none) (nullable) */
const BmFigure *bm_figure_editor_get_figure (BmFigureEditor *self);
