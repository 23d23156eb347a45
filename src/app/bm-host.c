/* The interface between a window and its features. */

#include "app/bm-host.h"

#include "app/bm-dialogs.h"

#define MAX_TOAST_CHARACTERS 160

G_DEFINE_INTERFACE (BmHost, bm_host, GTK_TYPE_APPLICATION_WINDOW)

static void
bm_host_default_init (BmHostInterface *iface)
{
}

BmSession *
bm_host_get_session (BmHost *self)
{
  return BM_HOST_GET_IFACE (self)->get_session (self);
}

AdwToast *
bm_host_toast (BmHost *self, const char *text)
{
  g_autofree char *line = bm_text_shorten (text, MAX_TOAST_CHARACTERS);
  g_autofree char *markup = g_markup_escape_text (line, -1);
  AdwToast *toast = adw_toast_new (markup);

  BM_HOST_GET_IFACE (self)->add_toast (self, toast);
  return toast;
}

void
bm_host_show_error (BmHost *self, const char *heading, const GError *error)
{
  g_debug ("%s: %s", heading, error->message);
  bm_dialog_show_error (GTK_WINDOW (self), heading, error);
}

void
bm_host_enable_while (BmHost *self, const char *action, const char *property)
{
  g_object_bind_property (bm_host_get_session (self), property,
                          g_action_map_lookup_action (G_ACTION_MAP (self), action), "enabled",
                          G_BINDING_SYNC_CREATE);
}

void
bm_host_add_map_actions (BmHost *self, const GActionEntry *entries, guint n_entries, gpointer data)
{
  g_action_map_add_action_entries (G_ACTION_MAP (self), entries, (int) n_entries, data);
  for (guint i = 0; i < n_entries; i++)
    bm_host_enable_while (self, entries[i].name, "has-map");
}

void
bm_host_open (BmHost *self, const char *path)
{
  const char *const paths[] = { path, NULL };
  g_autoptr (BmImportRequest) request = bm_import_request_new (paths);

  bm_host_import (self, request);
}

void
bm_host_import (BmHost *self, BmImportRequest *request)
{
  BM_HOST_GET_IFACE (self)->open (self, request);
}

void
bm_host_reload (BmHost *self)
{
  BM_HOST_GET_IFACE (self)->reload (self);
}

gboolean
bm_host_update_corpus (BmHost *self, BmCorpus *corpus)
{
  BmSession *session = bm_host_get_session (self);
  BmCorpus *open = bm_session_get_corpus (session);

  if (!open || !g_str_equal (bm_corpus_get_path (open), bm_corpus_get_path (corpus)))
    return FALSE;
  bm_session_update_corpus (session, corpus);
  return TRUE;
}

void
bm_host_ensure_saved (
    BmHost *self, const char *reason, BmSavedFunc done, gpointer data, GDestroyNotify free_data)
{
  BM_HOST_GET_IFACE (self)->ensure_saved (self, reason, done, data, free_data);
}
