#pragma once

#include "app/import/bm-import-request.h"
#include "app/model/bm-session.h"

#include <adwaita.h>

/* What a feature or a pane may ask of the window that holds it.
 *
 * A feature is a GObject that is made with its host, and borrows it. The host disposes of it when
 * the window closes, so dispose is where it cancels its jobs. */
#define BM_TYPE_HOST (bm_host_get_type ())
G_DECLARE_INTERFACE (BmHost, bm_host, BM, HOST, GtkApplicationWindow)

typedef void (*BmSavedFunc) (gpointer data);

struct _BmHostInterface
{
  GTypeInterface parent;

  BmSession *(*get_session) (BmHost *self);
  void (*add_toast) (BmHost *self, AdwToast *toast);
  void (*open) (BmHost *self, BmImportRequest *request);
  void (*reload) (BmHost *self);
  void (*ensure_saved) (
      BmHost *self, const char *reason, BmSavedFunc done, gpointer data, GDestroyNotify free_data);
};

/* (transfer none) */
BmSession *bm_host_get_session (BmHost *self);

/* Shows plain text. A button may be added to the toast. (transfer none) */
AdwToast *bm_host_toast (BmHost *self, const char *text);
/* A dialog, for what is too long or too serious for a toast. */
void bm_host_show_error (BmHost *self, const char *heading, const GError *error);
/* Keeps an action of "win" enabled while a boolean @property of the session is true. */
void bm_host_enable_while (BmHost *self, const char *action, const char *property);
/* Adds actions to "win" that are enabled only while there is a map. */
void
bm_host_add_map_actions (BmHost *self, const GActionEntry *entries, guint n_entries, gpointer data);

/* Opens a corpus or imports any other file, with progress and Cancel. */
void bm_host_open (BmHost *self, const char *path);
void bm_host_import (BmHost *self, BmImportRequest *request);
/* Takes in changes to the corpus file now, keeping the user's place. */
void bm_host_reload (BmHost *self);
/* The same, with a state of the file that is open already. FALSE if the window has gone on to
 * another corpus. */
gboolean bm_host_update_corpus (BmHost *self, BmCorpus *corpus);

/* Calls @done once the corpus is a writable file outside the cache: at once if it is one, and
 * otherwise after asking where to save it. It is not called if the user declines or the window
 * closes. @reason is a sentence such as "Slides are kept in the corpus file." @free_data
 * (nullable) is called in any case. */
void bm_host_ensure_saved (
    BmHost *self, const char *reason, BmSavedFunc done, gpointer data, GDestroyNotify free_data);
