/* The dialog that previews an import and asks what the files leave open. */

#include "config.h"

#include "app/import/bm-import-dialog.h"

#include "app/bm-dialogs.h"
#include "app/import/bm-import-form.h"
#include "app/import/bm-import-preview-view.h"
#include "app/import/bm-import-wording.h"
#include "app/import/bm-place-list.h"
#include "app/import/bm-question-card.h"
#include "app/panes/bm-pane.h"
#include "app/panes/bm-progress-view.h"
#include "import/bm-import.h"

#include <glib/gi18n-lib.h>

struct _BmImportDialog
{
  AdwWindow parent_instance;
  AdwWindowTitle *title;
  GtkButton *import_button;
  GtkWidget *spinner, *content;
  GtkStack *pages;
  BmProgressView *progress;
  BmQuestionCard *card;
  BmImportPreviewView *view;
  BmImportForm *form;

  BmImportRequest *request; /* the card and the form write to its options */
  BmCorpus *corpus;         /* that is appended to, or NULL */
  char *failure;
  BmInput *input;
  BmPreview *preview;
  BmActivity *previewing;
  gboolean is_ready, is_confirmed;
};

G_DEFINE_FINAL_TYPE (BmImportDialog, bm_import_dialog, ADW_TYPE_WINDOW)

static guint confirmed_signal;

/* "Published in" and "about" are different maps. */
static char *
warn_of_mixing (BmImportDialog *self)
{
  BmLocateWay way = bm_import_get_way (self->corpus);
  BmLocateWay used = self->preview->file ? self->preview->file->locate : BM_LOCATE_AUTO;

  if (way && used && way != used && MAX (way, used) > BM_LOCATE_PLACE)
    return g_strdup_printf (
        _ ("The corpus is placed by “%s” and these rows by “%s”, so the map would mix the two."),
        bm_locate_way_get_label (way), bm_locate_way_get_label (used));
  return NULL;
}

static const char *
find_problem (BmImportDialog *self)
{
  if (self->corpus && bm_corpus_get_catalog (self->corpus)->kind != self->preview->kind)
    return _ ("Tables of counts and articles cannot share a corpus. Import them separately.");
  if (self->preview->report->n_imported + self->preview->report->n_already_there == 0
      && !self->preview->is_partial)
    return _ (
        "No row can be imported in this way. See why below, and change the choices beside it.");
  return NULL;
}

/* Returns whether the import can go ahead. */
static gboolean
show_preview (BmImportDialog *self, const BmImportPreview *import_preview)
{
  g_autofree char *caveat = warn_of_mixing (self);
  g_autofree char *format =
      self->preview->file ? bm_import_dup_format_text (self->preview->file) : NULL;
  const char *problem = find_problem (self);

  adw_window_title_set_subtitle (self->title, format ? format : "");
  bm_import_preview_view_show (self->view, import_preview, caveat);
  if (self->preview->question.kind)
    bm_question_card_ask (self->card, self->preview, self->request->options);
  else if (problem || self->failure)
    bm_question_card_show_problem (self->card, problem ? problem : self->failure);
  else
    bm_question_card_settle (self->card);
  return !self->preview->question.kind && !problem;
}

static void
confirm_if_ready (BmImportDialog *self)
{
  g_autoptr (BmImportDialog) kept = g_object_ref (self);
  g_autoptr (BmImportRequest) request = NULL;

  self->is_confirmed = FALSE;
  if (!self->is_ready)
    return;
  request = bm_import_request_repeat (self->request, NULL);
  gtk_widget_hide (GTK_WIDGET (self));
  g_signal_emit (kept, confirmed_signal, 0, request);
  gtk_window_destroy (GTK_WINDOW (self));
}

static void
on_previewed (gpointer owner, gpointer result, const GError *error)
{
  BmImportDialog *self = owner;
  const BmImportPreview *import_preview = result;
  gboolean is_first = !gtk_widget_get_visible (self->content);

  if (!self->request->options)
    self->request->options = bm_import_options_copy (import_preview->options);
  if (!self->input && import_preview->input)
    self->input = bm_input_ref (import_preview->input);
  g_clear_pointer (&self->preview, bm_preview_unref);
  self->preview = error ? NULL : bm_preview_ref (import_preview->preview);
  if (error)
    bm_question_card_show_problem (self->card, error->message);
  self->is_ready = !error && show_preview (self, import_preview);
  bm_import_form_show (self->form, import_preview, self->request->options);
  gtk_widget_set_visible (GTK_WIDGET (self->view), !error);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "import.confirm", self->is_ready);
  bm_stack_show (self->pages, self->content);

  if (is_first && self->is_ready)
    gtk_widget_grab_focus (GTK_WIDGET (self->import_button));
  else if (is_first)
    gtk_widget_grab_focus (GTK_WIDGET (self->card));
  if (self->is_confirmed)
    confirm_if_ready (self);
}

static void
start_previewing (BmImportDialog *self)
{
  static const BmJobClass klass = { .work = bm_import_preview_work,
                                    .done = on_previewed,
                                    .free_input = bm_import_preview_free };
  BmImportPreview *import_preview = bm_import_preview_new (
      (const char *const *) self->request->paths, self->input, self->request->options);

  import_preview->is_addition = self->request->appends;
  import_preview->earlier_path = self->corpus ? g_strdup (bm_corpus_get_path (self->corpus)) : NULL;
  bm_activity_start (self->previewing, &klass, import_preview, self);
}

static void
on_answered (BmImportDialog *self)
{
  g_clear_pointer (&self->failure, g_free);
  self->is_confirmed = FALSE;
  start_previewing (self);
}

static void
on_form_changed (BmImportDialog *self)
{
  bm_question_card_forget (self->card);
  on_answered (self);
}

/* The options stay where they are, since the card and the form hold on to them. */
static void
take_options (BmImportDialog *self, const BmImportOptions *options)
{
  g_autoptr (BmImportOptions) spare = bm_import_options_copy (options);
  BmImportOptions former = *self->request->options;

  *self->request->options = *spare;
  *spare = former;
  on_form_changed (self);
}

static void
on_places_requested (BmImportDialog *self, int kind)
{
  if (self->preview)
    bm_signal_follow (bm_place_list_present (GTK_WINDOW (self), kind, self->preview->report,
                                             self->request->options, _ ("_Apply")),
                      "applied", take_options, self);
}

static void
on_outlets_requested (BmImportDialog *self)
{
  on_places_requested (self, BM_PLACE_LIST_OUTLETS);
}

static void
reset (GtkWidget *widget, const char *action, GVariant *parameter)
{
  g_autoptr (BmImportOptions) guesses = bm_import_options_new_interactive ();

  take_options (BM_IMPORT_DIALOG (widget), guesses);
}

/* A change that is still being previewed may raise a question, so the import waits for it. */
static void
confirm (GtkWidget *widget, const char *action, GVariant *parameter)
{
  BmImportDialog *self = BM_IMPORT_DIALOG (widget);

  self->is_confirmed = TRUE;
  if (!bm_activity_is_running (self->previewing))
    confirm_if_ready (self);
}

static void
show_previewing (BmImportDialog *self)
{
  gboolean is_slow = bm_activity_is_slow (self->previewing);

  gtk_widget_set_visible (self->spinner, is_slow && gtk_widget_get_visible (self->content));
  gtk_widget_set_opacity (GTK_WIDGET (self->view), is_slow ? 0.4 : 1);
}

BmImportDialog *
bm_import_dialog_present (BmHost *host, const BmImportRequest *request, const GError *failure)
{
  BmImportDialog *self = g_object_new (BM_TYPE_IMPORT_DIALOG, NULL);
  g_autofree char *name = bm_import_request_dup_title (request);
  g_autofree char *title =
      g_strdup_printf (request->appends ? _ ("Add “%s”") : _ ("Import “%s”"), name);

  self->request = bm_import_request_repeat (request, NULL);
  self->failure = failure ? g_strdup (failure->message) : NULL;
  if (request->appends)
    {
      self->corpus = bm_corpus_ref (bm_session_get_corpus (bm_host_get_session (host)));
      gtk_button_set_label (self->import_button,
                            request->entry.number ? _ ("_Import Again") : _ ("_Add"));
      bm_import_form_hide_grouping (self->form);
    }
  gtk_window_set_title (GTK_WINDOW (self), title);
  start_previewing (self);
  bm_dialog_present (GTK_WINDOW (self), GTK_WINDOW (host), 1060, 760);
  return self;
}

static void
dispose (GObject *object)
{
  bm_activity_clear (&BM_IMPORT_DIALOG (object)->previewing);
  G_OBJECT_CLASS (bm_import_dialog_parent_class)->dispose (object);
}

static void
finalize (GObject *object)
{
  BmImportDialog *self = BM_IMPORT_DIALOG (object);

  bm_import_request_unref (self->request);
  g_clear_pointer (&self->corpus, bm_corpus_unref);
  g_clear_pointer (&self->input, bm_input_unref);
  g_clear_pointer (&self->preview, bm_preview_unref);
  g_free (self->failure);
  G_OBJECT_CLASS (bm_import_dialog_parent_class)->finalize (object);
}

static void
bm_import_dialog_class_init (BmImportDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = dispose;
  G_OBJECT_CLASS (klass)->finalize = finalize;
  confirmed_signal = bm_signal_new_with (klass, "confirmed", G_TYPE_POINTER);
  g_type_ensure (BM_TYPE_IMPORT_PREVIEW_VIEW);
  g_type_ensure (BM_TYPE_IMPORT_FORM);
  g_type_ensure (BM_TYPE_PROGRESS_VIEW);
  g_type_ensure (BM_TYPE_QUESTION_CARD);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               BM_UI_PATH ("import/bm-import-dialog"));
  gtk_widget_class_bind_template_child (widget_class, BmImportDialog, title);
  gtk_widget_class_bind_template_child (widget_class, BmImportDialog, import_button);
  gtk_widget_class_bind_template_child (widget_class, BmImportDialog, spinner);
  gtk_widget_class_bind_template_child (widget_class, BmImportDialog, pages);
  gtk_widget_class_bind_template_child (widget_class, BmImportDialog, progress);
  gtk_widget_class_bind_template_child (widget_class, BmImportDialog, content);
  gtk_widget_class_bind_template_child (widget_class, BmImportDialog, card);
  gtk_widget_class_bind_template_child (widget_class, BmImportDialog, view);
  gtk_widget_class_bind_template_child (widget_class, BmImportDialog, form);
  gtk_widget_class_bind_template_callback (widget_class, on_answered);
  gtk_widget_class_bind_template_callback (widget_class, on_form_changed);
  gtk_widget_class_bind_template_callback (widget_class, on_places_requested);
  gtk_widget_class_bind_template_callback (widget_class, on_outlets_requested);
  gtk_widget_class_install_action (widget_class, "import.confirm", NULL, confirm);
  gtk_widget_class_install_action (widget_class, "import.reset", NULL, reset);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void
bm_import_dialog_init (BmImportDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "import.confirm", FALSE);
  self->previewing = bm_activity_new ();
  bm_progress_view_set_activity (self->progress, self->previewing);
  bm_signal_follow (self->previewing, "notify::slow", show_previewing, self);
}
