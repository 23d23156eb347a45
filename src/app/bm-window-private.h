#pragma once

#include "app/bm-window.h"
#include "app/panes/bm-start-page.h"
#include "app/panes/bm-workspace.h"

struct _BmWindow
{
  AdwApplicationWindow parent_instance;
  BmSession *session;
  AdwToastOverlay *toasts;
  AdwWindowTitle *title;
  GtkStack *pages;
  BmStartPage *start_page;
  BmWorkspace *workspace;
  GtkWidget *start_tools, *end_tools, *present_button;
  GPtrArray *map_actions;

  char *path; /* as the user opened it; NULL for the sample */
  BmActivity *opening, *saving;
  gboolean typed_while_opening;
  BmJob *checking;
  gboolean reload_was_asked_for;
  guint check_timeout, remember_timeout;
};

/* bm-window.c */
void bm_window_show_page (BmWindow *self);
/* Records where the user is, for next time. */
void bm_window_remember (BmWindow *self);

/* bm-window-open.c */
void bm_window_init_opening (BmWindow *self);
/* Says why, in a dialog over the corpus that stays open, or else on the start page. */
void bm_window_refuse_file (BmWindow *self, const char *path, const GError *error);

/* bm-window-file.c */
void bm_window_init_file (BmWindow *self);

/* bm-window-actions.c */
void bm_window_init_actions (BmWindow *self);
void bm_window_enable (BmWindow *self, const char *action, gboolean enabled);
