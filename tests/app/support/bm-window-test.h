#pragma once

#include "app/bm-window.h"
#include "support/bm-test.h"

/* For tests that drive the real window. Any warning is fatal. */

/* Starts the application on an Xvfb of its own, which ends with the process. */
void bm_window_test_start (void);
/* That and bm_test_init(). */
void bm_window_test_init (int *argc, char ***argv);

/* A window of 1280×800 on the start page. */
BmWindow *bm_window_test_new (void);
/* A window on a copy of the sample in the test's own folder, once @query has been answered. A NULL
 * query shows the stories. */
BmWindow *bm_window_test_open_sample (const char *query);
/* Destroys the window and its dialogs, waits for its jobs, and checks that it has been freed. */
void bm_window_test_close (BmWindow *window);

/* Runs the main loop until no job is left, the map has come to rest and a frame has been drawn. */
void bm_window_test_settle (BmWindow *window);
void bm_window_test_wait_for_frame (BmWindow *window);
/* Runs the main loop until @condition holds. Only a stuck test reaches the deadline. */
#define bm_window_test_wait(condition)                                                             \
  for (gint64 since_ = g_get_monotonic_time (); !(condition);)                                     \
  bm_window_test_turn (since_, #condition)
void bm_window_test_turn (gint64 since, const char *awaited);

/* The first widget on screen under @root, or in any window if that is NULL, which is of @type and
 * whose tooltip, or a label in it, contains @text (any, if that is NULL). NULL if there is none. */
gpointer bm_window_test_find (gpointer root, GType type, const char *text);
/* Whether a label with this text in it is on screen. */
gboolean bm_window_test_shows (gpointer root, const char *text);
/* Waits for a sensitive button or list row with this text, and activates it. */
void bm_window_test_click (gpointer root, const char *text);
/* Waits for a label with a link whose text begins so, and follows that. */
void bm_window_test_follow_link (gpointer root, const char *text);
/* Types both into the filter menu, each with Enter, and settles. */
void bm_window_test_filter (BmWindow *window, const char *facet, const char *value);
/* Moves the real pointer to a point of a widget of the main window. */
void bm_window_test_point_at (gpointer widget, double x, double y);
/* Activates an action of the window, named without "win.", which has to be enabled. @target is a
 * string, or NULL. */
void bm_window_test_act (BmWindow *window, const char *action, const char *target);
/* Runs xdotool on the test's own display, for real keys and clicks. Arguments are split at spaces.
 */
void bm_window_test_xdotool (const char *format, ...) G_GNUC_PRINTF (1, 2);
/* Gives a window the keyboard, as a window manager would. */
void bm_window_test_focus (gpointer window);
/* Waits for the file chooser, and chooses @path in it. */
void bm_window_test_choose_file (const char *path);
