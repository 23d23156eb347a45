/* The dialog that adds, orders, captions and deletes slides. */

#include "config.h"

#include "app/present/bm-slides-dialog.h"

#include "app/model/bm-signal.h"
#include "app/present/bm-presentation.h"
#include "app/present/bm-slide-row.h"
#include "app/present/bm-slide-store.h"
#include "stories/bm-stories.h"

#include <glib/gi18n-lib.h>

#define N_TOP_STORIES 10
/* Typing is saved once it pauses. */
#define SAVE_DELAY_MS 700

typedef struct
{
  BmSlideRow *row;
  guint index;
} Deletion;

struct _BmSlidesDialog
{
  AdwWindow parent_instance;
  AdwToastOverlay *toasts;
  GtkStack *pages;
  GtkListBox *list;
  GtkProgressBar *progress;
  GtkWidget *cancel;

  BmHost *host; /* weak */
  BmSession *session;
  BmCorpus *corpus;
  BmDiscovery *discovery; /* of the stories, while the window shows something else */
  GPtrArray *rows;        /* in the order in which the list sorts them */
  GArray *deletions;
  AdwToast *undo_toast; /* weak */
  guint save_timeout;
  gboolean close_when_finished, scroll_to_end;
};

G_DEFINE_FINAL_TYPE (BmSlidesDialog, bm_slides_dialog, ADW_TYPE_WINDOW)

static GPtrArray *
list_slides (BmSlidesDialog *self)
{
  GPtrArray *slides = bm_slides_new ();

  for (guint i = 0; i < self->rows->len; i++)
    g_ptr_array_add (slides, bm_view_state_copy (bm_slide_row_get_slide (self->rows->pdata[i])));
  return slides;
}

/* The list, if it is still open. */
static BmSlidesDialog *
find_dialog (BmHost *host)
{
  g_autoptr (GList) windows = gtk_window_list_toplevels ();

  for (GList *link = windows; link != NULL; link = link->next)
    if (BM_IS_SLIDES_DIALOG (link->data) && BM_SLIDES_DIALOG (link->data)->host == host)
      return link->data;
  return NULL;
}

static void
show_failure (GObject *host, GPtrArray *slides, const GError *error)
{
  if (error != NULL)
    bm_host_show_error (BM_HOST (host), _ ("The Slides Could Not Be Saved"), error);
}

typedef struct
{
  BmHost *host;
  GPtrArray *slides;
} Unsaved;

static void
unsaved_free (gpointer data)
{
  g_ptr_array_unref (((Unsaved *) data)->slides);
  g_free (data);
}

static void
save_in_new_file (gpointer data)
{
  Unsaved *unsaved = data;

  bm_slide_store_save (bm_session_get_corpus (bm_host_get_session (unsaved->host)), unsaved->slides,
                       show_failure, G_OBJECT (unsaved->host));
}

static void
on_saved (GObject *owner, GPtrArray *slides, const GError *error)
{
  BmHost *host = BM_HOST (owner);
  BmSlidesDialog *dialog = find_dialog (host);
  Unsaved unsaved = { host, NULL };

  if (!g_error_matches (error, G_IO_ERROR, G_IO_ERROR_NOT_FOUND)
      || bm_session_get_corpus (bm_host_get_session (host)) == NULL)
    {
      show_failure (owner, slides, error);
      return;
    }
  /* An open list would look saved, and would go on writing to the file that is gone. */
  unsaved.slides = dialog != NULL ? list_slides (dialog) : bm_slides_copy (slides);
  if (dialog != NULL)
    {
      g_clear_handle_id (&dialog->save_timeout, g_source_remove);
      gtk_window_close (GTK_WINDOW (dialog));
    }
  bm_host_ensure_saved (host, _ ("The slides have not been saved."), save_in_new_file,
                        g_memdup2 (&unsaved, sizeof unsaved), unsaved_free);
}

static void
save (gpointer data)
{
  BmSlidesDialog *self = data;
  g_autoptr (GPtrArray) slides = list_slides (self);

  g_clear_handle_id (&self->save_timeout, g_source_remove);
  bm_slide_store_save (self->corpus, slides, on_saved, (GObject *) self->host);
}

static void
save_soon (BmSlidesDialog *self)
{
  g_clear_handle_id (&self->save_timeout, g_source_remove);
  self->save_timeout = g_timeout_add_once (SAVE_DELAY_MS, save, self);
}

static guint
find_row (BmSlidesDialog *self, gpointer row)
{
  guint index = 0;

  g_ptr_array_find (self->rows, row, &index);
  return index;
}

static int
compare_rows (GtkListBoxRow *a, GtkListBoxRow *b, gpointer self)
{
  return (int) find_row (self, a) - (int) find_row (self, b);
}

static void
update (BmSlidesDialog *self)
{
  for (guint i = 0; i < self->rows->len; i++)
    bm_slide_row_set_position (self->rows->pdata[i], i, self->rows->len);
  gtk_list_box_invalidate_sort (self->list);
  gtk_stack_set_visible_child_name (self->pages, self->rows->len > 0 ? "list" : "empty");
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "slides.present", self->rows->len > 0);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "slides.export", self->rows->len > 0);
}

static void
commit (BmSlidesDialog *self)
{
  update (self);
  save (self);
}

static void
insert_row (BmSlidesDialog *self, BmSlideRow *row, guint index)
{
  g_ptr_array_insert (self->rows, (int) MIN (index, self->rows->len), row);
  gtk_list_box_append (self->list, GTK_WIDGET (row));
}

static void
on_moved (BmSlidesDialog *self, int by, BmSlideRow *row)
{
  guint index = find_row (self, row);

  g_ptr_array_remove_index (self->rows, index);
  g_ptr_array_insert (self->rows, (int) index + by, row);
  /* Its button is about to be disabled, and would lose the focus. */
  if (index + by == 0 || index + by + 1 == self->rows->len)
    gtk_widget_grab_focus (GTK_WIDGET (row));
  commit (self);
}

static AdwToast *
add_toast (BmSlidesDialog *self, const char *text)
{
  g_autofree char *markup = g_markup_escape_text (text, -1);
  AdwToast *toast = adw_toast_new (markup);

  adw_toast_overlay_add_toast (self->toasts, toast);
  return toast;
}

static void
dismiss_undo (BmSlidesDialog *self)
{
  if (self->undo_toast != NULL)
    adw_toast_dismiss (self->undo_toast);
  g_clear_weak_pointer (&self->undo_toast);
}

static void
on_deleted (BmSlidesDialog *self, BmSlideRow *row)
{
  Deletion deletion = { g_object_ref (row), find_row (self, row) };

  g_array_append_val (self->deletions, deletion);
  g_ptr_array_remove_index (self->rows, deletion.index);
  if (self->rows->len > 0)
    gtk_widget_grab_focus (self->rows->pdata[MIN (deletion.index, self->rows->len - 1)]);
  gtk_list_box_remove (self->list, GTK_WIDGET (row));
  commit (self);

  dismiss_undo (self);
  g_set_weak_pointer (&self->undo_toast, add_toast (self, _ ("Slide deleted")));
  adw_toast_set_button_label (self->undo_toast, _ ("_Undo"));
  adw_toast_set_action_name (self->undo_toast, "slides.undo");
}

static void
on_undo (GtkWidget *widget, const char *action, GVariant *parameter)
{
  BmSlidesDialog *self = BM_SLIDES_DIALOG (widget);
  Deletion deletion;

  if (self->deletions->len == 0)
    return;

  deletion = g_array_index (self->deletions, Deletion, self->deletions->len - 1);
  insert_row (self, deletion.row, deletion.index);
  g_array_set_size (self->deletions, self->deletions->len - 1);
  dismiss_undo (self);
  commit (self);
}

static void
on_shown (BmSlidesDialog *self, BmSlideRow *row)
{
  bm_session_apply_view (self->session, bm_slide_row_get_slide (row));
  gtk_window_close (GTK_WINDOW (self));
}

static void
on_finished (BmSlidesDialog *self, BmSlideRow *row)
{
  if (self->close_when_finished)
    gtk_window_close (GTK_WINDOW (self));
  else
    gtk_widget_grab_focus (GTK_WIDGET (row));
}

static BmSlideRow *
append (BmSlidesDialog *self, const BmViewState *slide)
{
  BmSlideRow *row = bm_slide_row_new (slide);

  bm_signal_follow (row, "edited", save_soon, self);
  bm_signal_follow (row, "finished", on_finished, self);
  bm_signal_follow (row, "moved", on_moved, self);
  bm_signal_follow (row, "deleted", on_deleted, self);
  bm_signal_follow (row, "shown", on_shown, self);
  insert_row (self, row, self->rows->len);
  return row;
}

static void
on_add_view (GtkWidget *widget, const char *action, GVariant *parameter)
{
  BmSlidesDialog *self = BM_SLIDES_DIALOG (widget);
  g_autoptr (BmViewState) view = bm_session_capture_view (self->session);
  BmSlideRow *row;

  if (view == NULL)
    return;

  row = append (self, view);
  commit (self);
  bm_slide_row_focus_caption (row);
  self->scroll_to_end = TRUE;
}

/* A new row has no place to scroll to until the list has been laid out. */
static void
on_list_resized (BmSlidesDialog *self, GtkAdjustment *adjustment)
{
  if (self->scroll_to_end && gtk_adjustment_get_page_size (adjustment) > 0)
    {
      self->scroll_to_end = FALSE;
      gtk_adjustment_set_value (adjustment, gtk_adjustment_get_upper (adjustment));
    }
}

void
bm_slides_dialog_caption_view (BmSlidesDialog *self)
{
  on_add_view (GTK_WIDGET (self), NULL, NULL);
  self->close_when_finished = TRUE;
}

static gboolean
has_view (BmSlidesDialog *self, const BmViewState *slide)
{
  for (guint i = 0; i < self->rows->len; i++)
    {
      const BmViewState *other = bm_slide_row_get_slide (self->rows->pdata[i]);

      if (g_strcmp0 (other->queries[0], slide->queries[0]) == 0
          && g_strcmp0 (other->event, slide->event) == 0)
        return TRUE;
    }
  return FALSE;
}

static void
add_stories (BmSlidesDialog *self, const BmEvents *stories)
{
  guint n_before = self->rows->len;
  g_autoptr (GPtrArray) slides = bm_slides_from_events (stories, N_TOP_STORIES);

  for (guint i = 0; i < slides->len; i++)
    if (!has_view (self, slides->pdata[i]))
      append (self, slides->pdata[i]);
  self->scroll_to_end = n_before > 0 && self->rows->len > n_before;
  if (self->rows->len > n_before)
    commit (self);
  else
    add_toast (self, slides->len > 0 ? _ ("The top stories already have slides")
                                     : _ ("No story stands out in this corpus"));
}

static void
on_discovered (BmSlidesDialog *self)
{
  const GError *error = bm_discovery_get_error (self->discovery);

  if (error != NULL)
    add_toast (self, error->message);
  else
    add_stories (self, bm_discovery_get_stories (self->discovery));
}

static void
on_cancel (BmSlidesDialog *self)
{
  bm_discovery_keep_only (self->discovery, NULL);
}

static void
on_add_stories (GtkWidget *widget, const char *action, GVariant *parameter)
{
  BmSlidesDialog *self = BM_SLIDES_DIALOG (widget);
  BmEvents *stories = bm_discovery_get_stories (bm_session_get_discovery (self->session));
  BmCube *cube = bm_session_get_scene (self->session).cube;
  BmStoryFocus focus = bm_story_focus_default ();

  /* A request that is only repeated would get no answer. */
  on_cancel (self);
  /* Those on screen may have been narrowed to a place or a period. */
  if (stories != NULL && !bm_session_is_searching (self->session))
    add_stories (self, stories);
  else if (cube != NULL)
    bm_discovery_request (self->discovery, cube, bm_session_get_settings (self->session), &focus);
}

static void
on_activity_changed (BmSlidesDialog *self, GParamSpec *pspec, BmActivity *activity)
{
  gtk_widget_set_visible (GTK_WIDGET (self->progress), bm_activity_is_slow (activity));
  gtk_widget_set_visible (self->cancel, bm_activity_is_slow (activity));
  gtk_progress_bar_set_fraction (self->progress, MAX (bm_activity_get_fraction (activity), 0));
}

static void
on_present (GtkWidget *widget, const char *action, GVariant *parameter)
{
  BmSlidesDialog *self = BM_SLIDES_DIALOG (widget);
  g_autoptr (GPtrArray) slides = list_slides (self);
  BmHost *host = self->host;

  gtk_window_close (GTK_WINDOW (self));
  bm_presentation_open (host, slides);
}

static void
export_saved (GObject *host, GPtrArray *slides, const GError *error)
{
  on_saved (host, slides, error);
  if (error == NULL)
    g_action_group_activate_action (G_ACTION_GROUP (host), "export-slides", NULL);
}

/* The export reads the slides from the corpus, so it waits until they are there. */
static void
on_export (GtkWidget *widget, const char *action, GVariant *parameter)
{
  BmSlidesDialog *self = BM_SLIDES_DIALOG (widget);
  g_autoptr (GPtrArray) slides = list_slides (self);

  g_clear_handle_id (&self->save_timeout, g_source_remove);
  bm_slide_store_save (self->corpus, slides, export_saved, (GObject *) self->host);
  gtk_window_close (GTK_WINDOW (self));
}

static void
bm_slides_dialog_unmap (GtkWidget *widget)
{
  BmSlidesDialog *self = BM_SLIDES_DIALOG (widget);

  if (self->save_timeout != 0)
    save (self);
  GTK_WIDGET_CLASS (bm_slides_dialog_parent_class)->unmap (widget);
}

static void
bm_slides_dialog_dispose (GObject *object)
{
  BmSlidesDialog *self = BM_SLIDES_DIALOG (object);

  if (self->save_timeout != 0)
    save (self);
  g_clear_object (&self->discovery);
  g_clear_weak_pointer (&self->undo_toast);
  g_clear_weak_pointer (&self->host);
  g_clear_pointer (&self->deletions, g_array_unref);
  g_clear_pointer (&self->rows, g_ptr_array_unref);
  g_clear_pointer (&self->corpus, bm_corpus_unref);
  g_clear_object (&self->session);
  G_OBJECT_CLASS (bm_slides_dialog_parent_class)->dispose (object);
}

static void
bm_slides_dialog_class_init (BmSlidesDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = bm_slides_dialog_dispose;
  widget_class->unmap = bm_slides_dialog_unmap;
  gtk_widget_class_set_template_from_resource (
      widget_class, "/io/github/burstmap/Burstmap/present/bm-slides-dialog.ui");
  gtk_widget_class_bind_template_child (widget_class, BmSlidesDialog, toasts);
  gtk_widget_class_bind_template_child (widget_class, BmSlidesDialog, pages);
  gtk_widget_class_bind_template_child (widget_class, BmSlidesDialog, list);
  gtk_widget_class_bind_template_child (widget_class, BmSlidesDialog, progress);
  gtk_widget_class_bind_template_child (widget_class, BmSlidesDialog, cancel);
  gtk_widget_class_bind_template_callback (widget_class, on_cancel);
  gtk_widget_class_bind_template_callback (widget_class, on_list_resized);

  gtk_widget_class_install_action (widget_class, "slides.add-view", NULL, on_add_view);
  gtk_widget_class_install_action (widget_class, "slides.add-stories", NULL, on_add_stories);
  gtk_widget_class_install_action (widget_class, "slides.undo", NULL, on_undo);
  gtk_widget_class_install_action (widget_class, "slides.present", NULL, on_present);
  gtk_widget_class_install_action (widget_class, "slides.export", NULL, on_export);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_z, GDK_CONTROL_MASK, "slides.undo",
                                       NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_F5, 0, "slides.present", NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_F5, GDK_SHIFT_MASK, "slides.present",
                                       NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void
deletion_clear (gpointer data)
{
  g_object_unref (((Deletion *) data)->row);
}

static void
bm_slides_dialog_init (BmSlidesDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->rows = g_ptr_array_new ();
  self->deletions = g_array_new (FALSE, FALSE, sizeof (Deletion));
  g_array_set_clear_func (self->deletions, deletion_clear);
  self->discovery = bm_discovery_new ();
  bm_signal_follow (self->discovery, "changed", on_discovered, self);
  bm_signal_follow (bm_discovery_get_activity (self->discovery), "notify", on_activity_changed,
                    self);
  gtk_list_box_set_sort_func (self->list, compare_rows, self, NULL);
}

BmSlidesDialog *
bm_slides_dialog_open (BmHost *host, const GPtrArray *slides)
{
  BmSession *session = bm_host_get_session (host);
  BmSlidesDialog *self;

  if (!bm_session_has_map (session))
    return NULL;

  self = g_object_new (BM_TYPE_SLIDES_DIALOG, "transient-for", host, NULL);
  g_set_weak_pointer (&self->host, host);
  self->session = g_object_ref (session);
  self->corpus = bm_corpus_ref (bm_session_get_corpus (session));
  for (guint i = 0; i < slides->len; i++)
    append (self, slides->pdata[i]);
  update (self);
  gtk_window_present (GTK_WINDOW (self));
  return self;
}
