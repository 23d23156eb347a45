#pragma once

#include "app/bm-ui.h"
#include "app/model/bm-session.h"
#include "app/model/bm-signal.h"

#include <adwaita.h>

/* A widget that shows part of its window's session.
 *
 * Property: "session", through which a template binds to it. */
#define BM_TYPE_PANE (bm_pane_get_type ())
G_DECLARE_DERIVABLE_TYPE (BmPane, bm_pane, BM, PANE, AdwBin)

struct _BmPaneClass
{
  AdwBinClass parent_class;

  /* Called once, when the pane joins a window that has no corpus yet. */
  void (*bind) (BmPane *self, BmSession *session);
};

/* (transfer none) */
BmSession *bm_pane_get_session (gpointer self);

/* Sets plain text, and hides the label if there is none. */
void bm_label_show (GtkLabel *label, const char *text);
/* The same with markup. */
void bm_label_show_markup (GtkLabel *label, const char *markup);
/* Handles a label's "activate-link" for the links of bm_word_link(). */
gboolean bm_pane_follow_link (gpointer self, const char *link);
void bm_star_button_show (GtkButton *button, gboolean starred);
/* Shows one page, and hides the others from screen readers too, which GtkStack does not do. */
void bm_stack_show (GtkStack *stack, gpointer page);
/* The desktop's colours and text size, for drawing. */
BmStyle bm_style_from_desktop (void);
