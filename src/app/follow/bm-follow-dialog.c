/* The dialog that lists and edits a corpus's sources and watches. */

#include "config.h"

#include "app/follow/bm-follow-dialog.h"

#include "app/bm-dialogs.h"
#include "app/bm-file-chooser.h"
#include "app/follow/bm-source-row.h"
#include "app/import/bm-place-entry.h"
#include "app/panes/bm-pane.h"
#include "corpus/bm-filter.h"

#include <glib/gi18n-lib.h>

struct _BmFollowDialog
{
  AdwWindow parent_instance;
  GtkWidget *paused_group, *sources_group;
  GtkListBox *sources, *watches;
  GtkEditable *address, *query;
  BmPlaceEntry *place;

  BmFollowController *controller;
  BmSourcePoller *poller; /* the one that it was opened for, only to compare with */
  GHashTable *rows;       /* by address */
  GPtrArray *shown_watches;
  char *asked_address; /* of the source whose place is being asked for */
  guint n_made_rows;
  gboolean is_adding;
  guint refresh_idle;
};

G_DEFINE_FINAL_TYPE (BmFollowDialog, bm_follow_dialog, ADW_TYPE_WINDOW)

void
bm_follow_dialog_show_error (BmFollowDialog *self, const GError *error)
{
  self->is_adding = FALSE;
  bm_dialog_show_error (GTK_WINDOW (self), _ ("Could Not Follow That"), error);
}

static void
on_edited (BmFollowDialog *self, const char *warnings)
{
  if (self->is_adding)
    {
      gtk_editable_set_text (self->address, "");
      bm_place_entry_set_place (self->place, NULL);
      gtk_widget_grab_focus (GTK_WIDGET (self->address));
    }
  self->is_adding = FALSE;
  if (warnings)
    bm_dialog_tell (GTK_WINDOW (self), _ ("Some Feeds Were Left Out"), warnings);
}

static void
remove_row (gpointer address, gpointer row, gpointer list)
{
  gtk_list_box_remove (list, row);
}

/* Rows are kept, so that an open menu and the focus stay. */
static void
show_sources (BmFollowDialog *self)
{
  g_autoptr (GHashTable) former = self->rows;
  guint n = bm_source_poller_count_sources (self->poller);

  self->rows = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  for (guint i = 0; i < n; i++)
    {
      const BmNewsSource *source = bm_source_poller_get_source (self->poller, i);
      BmSourceRow *row = g_hash_table_lookup (former, source->address);

      if (!g_hash_table_remove (former, source->address))
        gtk_list_box_append (self->sources, GTK_WIDGET (row = bm_source_row_new (
                                                            source->address, self->n_made_rows++)));
      g_hash_table_insert (self->rows, g_strdup (source->address), row);
      bm_source_row_show (row, source, bm_source_poller_is_checking (self->poller, i));
    }
  g_hash_table_foreach (former, remove_row, self->sources);
  gtk_widget_set_visible (self->sources_group, n > 0);
  gtk_widget_set_visible (self->paused_group,
                          bm_follow_controller_count_paused (self->controller) > 0);
}

static GtkWidget *
build_watch_row (const BmWatch *watch)
{
  const char *query = bm_watch_get_query (watch);
  g_autofree char *title = g_markup_escape_text (query, -1);
  g_autofree char *filter = bm_filter_describe (bm_watch_get_where (watch));
  g_autofree char *subtitle = g_markup_escape_text (filter ? filter : "", -1);
  g_autofree char *label = g_strdup_printf (_ ("Stop Watching “%s”"), query);
  GtkWidget *row = g_object_new (ADW_TYPE_ACTION_ROW, "title", title, "title-lines", 2, "subtitle",
                                 subtitle, NULL);
  GtkWidget *button =
      g_object_new (GTK_TYPE_BUTTON, "icon-name", "user-trash-symbolic", "tooltip-text", label,
                    "valign", GTK_ALIGN_CENTER, "has-frame", FALSE, NULL);

  gtk_accessible_update_property (GTK_ACCESSIBLE (button), GTK_ACCESSIBLE_PROPERTY_LABEL, label,
                                  -1);
  gtk_actionable_set_action_target (GTK_ACTIONABLE (button), "s", query);
  gtk_actionable_set_action_name (GTK_ACTIONABLE (button), "follow.unwatch");
  adw_action_row_add_suffix (ADW_ACTION_ROW (row), button);
  return row;
}

/* The first row is the entry. */
static void
show_watches (BmFollowDialog *self)
{
  const GPtrArray *watches = bm_follow_controller_get_watches (self->controller);

  if (watches == self->shown_watches)
    return;
  g_clear_pointer (&self->shown_watches, g_ptr_array_unref);
  self->shown_watches = g_ptr_array_ref ((GPtrArray *) watches);
  for (GtkListBoxRow *row; (row = gtk_list_box_get_row_at_index (self->watches, 1));)
    gtk_list_box_remove (self->watches, GTK_WIDGET (row));
  for (guint i = 0; i < watches->len; i++)
    gtk_list_box_append (self->watches, build_watch_row (watches->pdata[i]));
}

static gboolean
refresh (gpointer data)
{
  BmFollowDialog *self = data;

  self->refresh_idle = 0;
  show_sources (self);
  show_watches (self);
  return G_SOURCE_REMOVE;
}

/* Hundreds of feeds may answer at once. */
static void
on_changed (BmFollowDialog *self)
{
  if (bm_follow_controller_get_poller (self->controller) != self->poller || !self->poller)
    {
      g_clear_handle_id (&self->refresh_idle, g_source_remove);
      gtk_window_destroy (GTK_WINDOW (self));
    }
  else if (!self->refresh_idle)
    self->refresh_idle = g_idle_add (refresh, self);
}

static void
on_typed (BmFollowDialog *self)
{
  gboolean is_placed = bm_place_entry_is_settled (self->place);

  gtk_widget_action_set_enabled (GTK_WIDGET (self), "follow.add-folder", is_placed);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "follow.add-file", is_placed);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "follow.add-feed",
                                 is_placed && *gtk_editable_get_text (self->address));
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "follow.watch",
                                 *gtk_editable_get_text (self->query));
}

static void
add (const char *const *texts, gpointer data)
{
  BmFollowDialog *self = data;

  self->is_adding = TRUE;
  bm_follow_controller_add (self->controller, texts, bm_place_entry_get_place (self->place));
}

static void
on_add_feed (GtkWidget *widget, const char *action, GVariant *parameter)
{
  BmFollowDialog *self = BM_FOLLOW_DIALOG (widget);
  g_autofree char *address = g_strstrip (g_strdup (gtk_editable_get_text (self->address)));

  if (bm_place_entry_is_settled (self->place))
    add ((const char *const[]){ address, NULL }, self);
}

static void
on_add_path (GtkWidget *widget, const char *action, GVariant *parameter)
{
  gboolean is_folder = g_str_equal (action, "follow.add-folder");
  GtkFileChooser *chooser = bm_file_chooser_new (
      GTK_WINDOW (widget),
      is_folder ? _ ("Follow a Folder") : _ ("Follow a File or a List of Feeds"),
      is_folder ? GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER : GTK_FILE_CHOOSER_ACTION_OPEN);

  bm_file_chooser_run (chooser, add, widget, NULL);
}

static void
on_watch (GtkWidget *widget, const char *action, GVariant *parameter)
{
  BmFollowDialog *self = BM_FOLLOW_DIALOG (widget);

  bm_follow_controller_watch (self->controller, gtk_editable_get_text (self->query));
  gtk_editable_set_text (self->query, "");
}

static void
on_entry_activated (BmFollowDialog *self, gpointer entry)
{
  if (entry == self->address && !bm_place_entry_get_place (self->place))
    gtk_widget_child_focus (GTK_WIDGET (self->place), GTK_DIR_TAB_FORWARD);
  else
    gtk_widget_activate_action (GTK_WIDGET (self),
                                entry == self->query ? "follow.watch" : "follow.add-feed", NULL);
}

static void
on_check_now (GtkWidget *widget, const char *action, GVariant *parameter)
{
  BmFollowDialog *self = BM_FOLLOW_DIALOG (widget);

  bm_source_poller_check_now (self->poller);
  on_changed (self);
}

static void
on_place_given (BmFollowDialog *self, const char *response, AdwMessageDialog *question)
{
  const char *place =
      bm_place_entry_get_place (BM_PLACE_ENTRY (adw_message_dialog_get_extra_child (question)));

  if (place)
    bm_follow_controller_choose (self->controller, self->asked_address, BM_CHOICE_PLACE, place);
}

static void
on_place_checked (AdwMessageDialog *question, BmPlaceEntry *entry)
{
  adw_message_dialog_set_response_enabled (question, "set",
                                           bm_place_entry_get_place (entry) != NULL);
}

static void
on_place_entered (AdwMessageDialog *question)
{
  adw_message_dialog_response (question, "set");
  gtk_window_destroy (GTK_WINDOW (question));
}

static void
ask_place (BmFollowDialog *self, const char *address)
{
  AdwMessageDialog *question = ADW_MESSAGE_DIALOG (
      adw_message_dialog_new (GTK_WINDOW (self), _ ("Where Is This Source?"),
                              _ ("New articles that give no place of their own are put here.")));
  GtkWidget *entry = g_object_new (BM_TYPE_PLACE_ENTRY, "label", _ ("Place"), NULL);

  adw_message_dialog_set_extra_child (question, entry);
  adw_message_dialog_add_responses (question, "cancel", _ ("_Cancel"), "set", _ ("_Set Place"),
                                    NULL);
  adw_message_dialog_set_response_appearance (question, "set", ADW_RESPONSE_SUGGESTED);
  on_place_checked (question, BM_PLACE_ENTRY (entry));
  bm_signal_follow (entry, "checked", on_place_checked, question);
  bm_signal_follow (entry, "activate", on_place_entered, question);
  g_free (self->asked_address);
  self->asked_address = g_strdup (address);
  bm_signal_follow (question, "response::set", on_place_given, self);
  gtk_window_present (GTK_WINDOW (question));
  gtk_widget_child_focus (entry, GTK_DIR_TAB_FORWARD);
}

static void
on_row_action (GtkWidget *widget, const char *action, GVariant *parameter)
{
  BmFollowDialog *self = BM_FOLLOW_DIALOG (widget);
  const char *target = parameter ? g_variant_get_string (parameter, NULL) : NULL;

  if (g_str_has_prefix (action, "follow.allow"))
    bm_follow_controller_allow (self->controller, target);
  else if (g_str_equal (action, "follow.remove"))
    bm_follow_controller_remove (self->controller, target);
  else if (g_str_equal (action, "follow.unwatch"))
    bm_follow_controller_unwatch (self->controller, target);
  else if (g_str_equal (action, "follow.set-place"))
    ask_place (self, target);
  else if (g_str_equal (action, "follow.file-times"))
    bm_follow_controller_choose (self->controller, target, BM_CHOICE_FILE_TIMES, "yes");
  else
    bm_follow_controller_choose (self->controller, target, "date-order",
                                 g_str_equal (action, "follow.day-first") ? "dmy" : "mdy");
}

static void
dispose (GObject *object)
{
  BmFollowDialog *self = BM_FOLLOW_DIALOG (object);

  g_clear_handle_id (&self->refresh_idle, g_source_remove);
  g_clear_pointer (&self->shown_watches, g_ptr_array_unref);
  g_clear_pointer (&self->asked_address, g_free);
  g_clear_pointer (&self->rows, g_hash_table_unref);
  if (self->controller)
    g_signal_handlers_disconnect_by_data (self->controller, self);
  g_clear_object (&self->controller);
  G_OBJECT_CLASS (bm_follow_dialog_parent_class)->dispose (object);
}

static void
bm_follow_dialog_class_init (BmFollowDialogClass *klass)
{
  static const char *const row_actions[] = { "follow.allow",     "follow.remove",
                                             "follow.unwatch",   "follow.set-place",
                                             "follow.day-first", "follow.month-first",
                                             "follow.file-times" };
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = dispose;
  g_type_ensure (BM_TYPE_PLACE_ENTRY);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               BM_UI_PATH ("follow/bm-follow-dialog"));
  gtk_widget_class_bind_template_child (widget_class, BmFollowDialog, paused_group);
  gtk_widget_class_bind_template_child (widget_class, BmFollowDialog, sources_group);
  gtk_widget_class_bind_template_child (widget_class, BmFollowDialog, sources);
  gtk_widget_class_bind_template_child (widget_class, BmFollowDialog, watches);
  gtk_widget_class_bind_template_child (widget_class, BmFollowDialog, address);
  gtk_widget_class_bind_template_child (widget_class, BmFollowDialog, place);
  gtk_widget_class_bind_template_child (widget_class, BmFollowDialog, query);
  gtk_widget_class_bind_template_callback (widget_class, on_typed);
  gtk_widget_class_bind_template_callback (widget_class, on_entry_activated);

  gtk_widget_class_install_action (widget_class, "follow.add-feed", NULL, on_add_feed);
  gtk_widget_class_install_action (widget_class, "follow.add-folder", NULL, on_add_path);
  gtk_widget_class_install_action (widget_class, "follow.add-file", NULL, on_add_path);
  gtk_widget_class_install_action (widget_class, "follow.watch", NULL, on_watch);
  gtk_widget_class_install_action (widget_class, "follow.check-now", NULL, on_check_now);
  gtk_widget_class_install_action (widget_class, "follow.allow-all", NULL, on_row_action);
  for (guint i = 0; i < G_N_ELEMENTS (row_actions); i++)
    gtk_widget_class_install_action (widget_class, row_actions[i], "s", on_row_action);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void
bm_follow_dialog_init (BmFollowDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->rows = g_hash_table_new (g_str_hash, g_str_equal);
  gtk_list_box_set_sort_func (self->sources, bm_source_row_compare, NULL, NULL);
}

BmFollowDialog *
bm_follow_dialog_new (BmHost *host, BmFollowController *controller)
{
  BmFollowDialog *self = g_object_new (BM_TYPE_FOLLOW_DIALOG, "transient-for", host, NULL);
  const char *query = bm_session_get_queries (bm_host_get_session (host))[0];

  self->controller = g_object_ref (controller);
  self->poller = bm_follow_controller_get_poller (controller);
  g_signal_connect_swapped (controller, "changed", G_CALLBACK (on_changed), self);
  g_signal_connect_swapped (controller, "edited", G_CALLBACK (on_edited), self);
  for (guint i = 0; query && i < bm_follow_controller_get_watches (controller)->len; i++)
    if (g_str_equal (query,
                     bm_watch_get_query (bm_follow_controller_get_watches (controller)->pdata[i])))
      query = NULL;
  gtk_editable_set_text (self->query, query ? query : "");
  on_typed (self);
  refresh (self);
  gtk_widget_grab_focus (GTK_WIDGET (self->address));
  return self;
}
