#pragma once

#include "app/bm-host.h"

/* The main window: one session, the widgets that show it, and the features that it hosts.
 *
 * Property: "session", for its template. */
#define BM_TYPE_WINDOW (bm_window_get_type ())
G_DECLARE_FINAL_TYPE (BmWindow, bm_window, BM, WINDOW, AdwApplicationWindow)

BmWindow *bm_window_new (GtkApplication *application);
/* (transfer none) */
BmSession *bm_window_get_session (BmWindow *self);

/* As bm_host_open(). @query: (nullable): NULL shows where the user left off */
void bm_window_open (BmWindow *self, const char *path, const char *query);
void bm_window_open_sample (BmWindow *self, const char *query);
