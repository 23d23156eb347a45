#pragma once

#include "app/import/bm-import-request.h"
#include "app/model/bm-session.h"

#include <adwaita.h>

/* The main window: one session, and the widgets that show it. */
#define BM_TYPE_WINDOW (bm_window_get_type ())
G_DECLARE_FINAL_TYPE (BmWindow, bm_window, BM, WINDOW, AdwApplicationWindow)

BmWindow *bm_window_new (GtkApplication *application);
BmSession *bm_window_get_session (BmWindow *self);

/* Opens a corpus, or imports any other file, with progress and Cancel, asking only what the file
 * leaves open. It shows @query, or where the user left off if that is NULL. */
void bm_window_open (BmWindow *self, const char *path, const char *query);
void bm_window_open_sample (BmWindow *self, const char *query);
/* Several files become one corpus. */
void bm_window_open_files (BmWindow *self, const char *const *paths);
/* The same, with options. */
void bm_window_import (BmWindow *self, BmImportRequest *order);
/* Takes in changes to the corpus file now, keeping the user's place. The window also looks for
 * them by itself, every few seconds. */
void bm_window_reload (BmWindow *self);
/* The same, with a state of the file that is open already. FALSE if the window has gone on to
 * another corpus. */
gboolean bm_window_update_corpus (BmWindow *self, BmCorpus *corpus);

/* Calls @done once the session's corpus is a writable file outside the cache: at once if it is
 * one, and otherwise after asking the user where to save it. It is not called if they decline or
 * the window closes. @reason is a sentence such as "Slides are kept in the corpus file."
 * @free_data, which may be NULL, is called in any case. */
typedef void (*BmSavedFunc) (BmWindow *window, gpointer data);
void bm_window_ensure_saved (
    BmWindow *self, const char *reason, BmSavedFunc done, gpointer data, GDestroyNotify free_data);

/* Shows plain text. The toast is the window's; a button may be added to it. */
AdwToast *bm_window_toast (BmWindow *self, const char *text);
/* A dialog for what is too long or too grave for a toast. */
void bm_window_show_error (BmWindow *self, const char *heading, const GError *error);

/* Adds actions to "win" that get the window as their data, and are enabled only while there is a
 * map. Actions that need less go straight to g_action_map_add_action_entries(). */
void bm_window_add_map_actions (BmWindow *self, const GActionEntry *entries, guint n_entries);
