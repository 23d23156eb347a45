/* The export dialog: a form, its preview, and the job that writes the file. */

#include "config.h"

#include "app/export/bm-export-dialog.h"

#include "app/bm-file-chooser.h"
#include "app/export/bm-figure-editor.h"
#include "app/model/bm-activity.h"
#include "base/bm-format.h"
#include "export/bm-film.h"

#include <glib/gi18n-lib.h>

#define MAX_NAME_CHARACTERS 40

struct _BmExportDialog
{
  AdwWindow parent_instance;
  BmExportForm *form;
  GtkStack *preview;
  GtkWidget *spinner, *text_page, *copy_button;
  BmFigureEditor *editor;
  GtkLabel *text, *note;
  GtkProgressBar *progress;

  BmHost *host; /* which outlives it */
  BmActivity *gathering, *writing, *remembering;
  BmFigure *figure; /* in its usual words; NULL until it is gathered */
  char *subject;    /* of that figure, or of the one under way */
  gboolean awaits_stories;
  GError *failure; /* instead of the figure */
  char *path;      /* of the latest export */
};

G_DEFINE_FINAL_TYPE (BmExportDialog, bm_export_dialog, ADW_TYPE_WINDOW)

static void
allow_export (BmExportDialog *self, gboolean allowed)
{
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "export.choose-file", allowed);
}

static void
show_text (BmExportDialog *self, const char *text, gboolean can_export)
{
  gtk_label_set_text (self->text, text);
  gtk_stack_set_visible_child (self->preview, self->text_page);
  allow_export (self, can_export);
}

static char *
word_note (const BmExportRequest *request)
{
  const BmExportOptions *options = &request->options;
  g_autofree char *seconds = NULL;

  if (request->slides)
    return g_strdup (_ ("One page for each saved slide."));
  if (options->format == BM_EXPORT_HTML)
    return g_strdup (_ (
        "One file with the map, a slider and the top headlines. It opens in any browser, also offline."));
  if (!bm_export_format_is_film (options->format))
    return g_strdup ("");
  seconds = bm_format_number (bm_film_measure (options, request->scene.cube->n_steps), 1);
  return g_strdup_printf (_ ("The film shows every step, and lasts %s s."), seconds);
}

static const char *
word_table (const BmExportRequest *request)
{
  if (request->options.table == BM_EXPORT_COUNTS)
    return _ ("The mentions in each place and time step, beside the number that was expected.");
  if (request->options.table == BM_EXPORT_DOCUMENTS)
    return _ (
        "Every article that matches, best first, with its date, place, outlet, headline and link.");
  if (request->options.table == BM_EXPORT_CORPUS)
    return _ (
        "Every article of the period, the places and the filter that are chosen, whatever the query.");
  if (request->options.table == BM_EXPORT_STARRED)
    return _ ("The articles that you have starred, tagged or annotated, with your tags and notes.");
  return bm_scene_count_queries (&request->scene)
             ? _ (
                 "Every burst, strongest first, with its dates, places, counts and leading headline.")
             : _ ("The stories, strongest first, with their dates, places, counts and headlines.");
}

static void
show_figure (BmExportDialog *self, const BmExportRequest *request)
{
  BmFigure *figure = bm_figure_copy (self->figure);
  BmExportSize size = bm_export_get_size (&request->options);

  if (!request->slides)
    {
      figure->scene.camera =
          request->scene.camera.width > 0 || request->scene.view == BM_VIEW_MOMENT
              ? request->scene.camera
              : bm_scene_fit_camera (&request->scene);
      figure->scene.no_frames = request->scene.no_frames;
      g_clear_pointer (&figure->scene.annotations, bm_annotations_unref);
      if (request->scene.annotations)
        figure->scene.annotations = bm_annotations_ref (request->scene.annotations);
    }
  figure->scene.style = request->scene.style;
  bm_export_reword (figure, &request->options);
  bm_figure_editor_take_figure (self->editor, figure, (double) size.width / size.height,
                                !request->slides);
  gtk_stack_set_visible_child (self->preview, GTK_WIDGET (self->editor));
  allow_export (self, TRUE);
}

static void refresh (BmExportDialog *self);

static void
on_gathered (gpointer owner, gpointer result, const GError *error)
{
  BmExportDialog *self = owner;
  const BmExportPreview *preview = result;

  if (error)
    self->failure = g_error_copy (error);
  else
    {
      self->figure = bm_figure_copy (preview->figure);
      bm_export_form_offer (self->form, preview);
    }
  refresh (self);
}

static void
forget_figure (BmExportDialog *self)
{
  g_clear_pointer (&self->figure, bm_figure_free);
  g_clear_pointer (&self->subject, g_free);
  g_clear_error (&self->failure);
}

/* The usual words and the headlines depend on these choices, and on no others. */
static void
gather_if_needed (BmExportDialog *self, const BmExportRequest *request)
{
  static const BmJobClass gather_class = { .work = bm_export_request_gather,
                                           .done = on_gathered,
                                           .free_input = bm_export_request_free,
                                           .free_result = bm_export_preview_free };
  const BmScene *scene = &request->scene;
  BmSteps period = bm_scene_get_period (scene);
  g_autofree char *subject = g_strdup_printf ("%d %d %d %d %u %u", request->slides,
                                              request->options.format == BM_EXPORT_TXT, scene->view,
                                              scene->event, period.first, period.last);

  if (g_strcmp0 (subject, self->subject) == 0)
    return;
  forget_figure (self);
  self->subject = g_steal_pointer (&subject);
  bm_activity_start (self->gathering, &gather_class, bm_export_form_make_request (self->form),
                     self);
}

static void
refresh (BmExportDialog *self)
{
  BmExportRequest *request = self->gathering ? bm_export_form_make_request (self->form) : NULL;
  g_autoptr (GError) error = NULL;
  g_autofree char *note = NULL;

  if (!request)
    return;
  gather_if_needed (self, request);
  if (bm_export_check (&request->scene, &request->options, &error))
    note = word_note (request);
  gtk_label_set_text (self->note, note);
  gtk_widget_set_visible (GTK_WIDGET (self->note), note && *note);
  gtk_widget_set_visible (self->copy_button,
                          !error && self->figure && request->options.format == BM_EXPORT_TXT);

  if (error || self->failure)
    show_text (self, (error ? error : self->failure)->message, FALSE);
  else if (!self->figure)
    {
      gtk_stack_set_visible_child (self->preview, self->spinner);
      allow_export (self, FALSE);
    }
  else if (request->options.format == BM_EXPORT_TXT)
    {
      g_autofree char *method = bm_export_dup_method (&self->figure->scene);

      show_text (self, method, TRUE);
    }
  else if (bm_export_format_is_table (request->options.format))
    show_text (self, word_table (request), TRUE);
  else
    show_figure (self, request);
  bm_export_request_free (request);
}

/* The window's map takes them too, so that a slide of it keeps them. */
static void
on_annotated (BmExportDialog *self)
{
  BmAnnotations *annotations = bm_figure_editor_get_figure (self->editor)->scene.annotations;

  bm_export_form_set_annotations (self->form, annotations);
  bm_session_set_annotations (bm_host_get_session (self->host), annotations);
}

static void
take_scene (BmExportDialog *self, BmExportStart start)
{
  BmSession *session = bm_host_get_session (self->host);
  BmScene scene = bm_session_get_scene (session);

  scene.time = bm_scene_get_step (&scene);
  self->awaits_stories = !bm_session_is_searching (session)
                         && !bm_discovery_get_stories (bm_session_get_discovery (session));
  /* A table of no stories would pass for a finding. */
  if (self->awaits_stories)
    scene.results[0] = NULL;
  forget_figure (self);
  bm_export_form_set_scene (self->form, &scene, start);
}

static void
on_stories_found (BmExportDialog *self)
{
  if (self->awaits_stories && gtk_widget_get_visible (GTK_WIDGET (self))
      && !bm_activity_is_running (self->writing)
      && bm_session_has_map (bm_host_get_session (self->host)))
    take_scene (self, bm_export_form_is_slides (self->form) ? BM_EXPORT_START_SLIDES
                                                            : BM_EXPORT_START_AS_BEFORE);
}

void
bm_export_dialog_present (BmExportDialog *self, BmExportStart start)
{
  if (!gtk_widget_get_visible (GTK_WIDGET (self)))
    {
      int width = gtk_widget_get_width (GTK_WIDGET (self->host)),
          height = gtk_widget_get_height (GTK_WIDGET (self->host));

      gtk_window_set_default_size (GTK_WINDOW (self), CLAMP (width - 40, 700, 1400),
                                   CLAMP (height - 40, 400, 800));
      take_scene (self, start);
    }
  gtk_window_present (GTK_WINDOW (self));
}

static void
show_progress (BmExportDialog *self)
{
  gboolean running = bm_activity_is_running (self->writing);
  const char *stage = bm_activity_get_stage (self->writing);

  gtk_widget_set_sensitive (GTK_WIDGET (self->form), !running);
  allow_export (self, !running);
  gtk_widget_set_visible (GTK_WIDGET (self->progress), running);
  gtk_progress_bar_set_text (self->progress, stage ? stage : "");
  gtk_progress_bar_set_fraction (self->progress, MAX (bm_activity_get_fraction (self->writing), 0));
}

static void
open_file (AdwToast *toast, const char *uri)
{
  gtk_show_uri (NULL, uri, GDK_CURRENT_TIME);
}

static void
free_uri (gpointer uri, GClosure *closure)
{
  g_free (uri);
}

static void
show_failure (BmExportDialog *self, const char *reason)
{
  GtkWidget *message = adw_message_dialog_new (GTK_WINDOW (self), _ ("Could Not Export"), reason);

  adw_message_dialog_add_response (ADW_MESSAGE_DIALOG (message), "close", _ ("_Close"));
  gtk_window_present (GTK_WINDOW (message));
}

static void
on_written (gpointer owner, gpointer warning, const GError *error)
{
  BmExportDialog *self = owner;
  g_autoptr (GFile) file = g_file_new_for_path (self->path);
  g_autofree char *name = g_filename_display_basename (self->path);
  g_autofree char *text = g_strdup_printf (_ ("Exported “%s”"), name);
  AdwToast *toast;

  if (error)
    {
      show_failure (self, error->message);
      return;
    }
  toast = bm_host_toast (self->host, text);
  adw_toast_set_button_label (toast, _ ("_Open"));
  g_signal_connect_data (toast, "button-clicked", G_CALLBACK (open_file), g_file_get_uri (file),
                         free_uri, 0);
  if (warning)
    bm_host_toast (self->host, warning);
  gtk_window_close (GTK_WINDOW (self));
}

void
bm_export_dialog_save (BmExportDialog *self, const char *path)
{
  static const BmJobClass write_class = { .work = bm_export_request_write,
                                          .done = on_written,
                                          .free_input = bm_export_request_free,
                                          .free_result = g_free };
  BmExportRequest *request = bm_export_form_make_request (self->form);

  if (!request)
    return;
  /* A file must be what its name says. The name is never changed to suit the format, since the
   * document portal grants that one name alone. */
  if (strchr (path, '.'))
    bm_export_format_parse (path, &request->options.format, NULL);
  if (request->slides && request->options.format != BM_EXPORT_PDF)
    {
      show_failure (self, _ ("Slides go to a PDF. End the file’s name with .pdf."));
      bm_export_request_free (request);
      return;
    }
  bm_export_request_copy_edits (request, bm_session_get_editor (bm_host_get_session (self->host)));
  request->path = g_strdup (path);
  g_free (self->path);
  self->path = g_strdup (path);
  bm_activity_start (self->writing, &write_class, request, self);
}

/* "zelaya-counts.csv". */
static char *
suggest_name (const BmExportRequest *request)
{
  const BmScene *scene = &request->scene;
  const BmEvent *event = bm_scene_get_event (scene);
  const char *title = bm_corpus_get_property (scene->cube->corpus, BM_PROPERTY_TITLE);
  const char *subject = request->slides || request->options.table >= BM_EXPORT_CORPUS ? title
                        : bm_scene_count_queries (scene) ? scene->results[0]->query->text
                        : event                          ? event->label
                                                         : title;
  const char *tables[] = { _ ("bursts"), _ ("counts"), _ ("documents"), _ ("articles"),
                           _ ("starred") };
  g_autoptr (GRegex) gaps = g_regex_new ("[^\\pL\\pN\\pM]+", 0, 0, NULL);
  g_autofree char *start =
      g_utf8_substring (subject, 0, MIN (g_utf8_strlen (subject, -1), MAX_NAME_CHARACTERS));
  g_autofree char *words = g_regex_replace_literal (gaps, start, -1, 0, " ", 0, NULL);
  const char *kind = request->slides ? _ ("slides")
                     : bm_export_format_is_table (request->options.format)
                         ? tables[request->options.table]
                     : request->options.format == BM_EXPORT_TXT ? _ ("method")
                                                                : _ ("map");

  g_strdelimit (g_strstrip (words), " ", '-');
  return g_strconcat (words, *words ? "-" : "", kind, ".",
                      bm_export_format_to_string (request->options.format), NULL);
}

static void
on_file_chosen (const char *const *paths, gpointer self)
{
  bm_export_dialog_save (self, paths[0]);
}

static void
choose_file (GtkWidget *widget, const char *action, GVariant *parameter)
{
  BmExportDialog *self = BM_EXPORT_DIALOG (widget);
  BmExportRequest *request = bm_export_form_make_request (self->form);
  GtkFileChooser *chooser =
      bm_file_chooser_new (GTK_WINDOW (self), _ ("Export"), GTK_FILE_CHOOSER_ACTION_SAVE);
  g_autofree char *name = suggest_name (request);

  gtk_file_chooser_set_current_name (chooser, name);
  bm_file_chooser_run (chooser, on_file_chosen, self, NULL);
  bm_export_request_free (request);
}

static void
copy_text (GtkWidget *widget, const char *action, GVariant *parameter)
{
  BmExportDialog *self = BM_EXPORT_DIALOG (widget);

  gdk_clipboard_set_text (gtk_widget_get_clipboard (widget), gtk_label_get_text (self->text));
  bm_host_toast (self->host, _ ("Methods text copied"));
  gtk_window_close (GTK_WINDOW (self));
}

/* Stops the export if one is running, so that its choices can be changed; otherwise closes. */
static void
cancel (GtkWidget *widget, const char *action, GVariant *parameter)
{
  BmExportDialog *self = BM_EXPORT_DIALOG (widget);

  if (bm_activity_is_running (self->writing))
    bm_activity_cancel (self->writing);
  else
    gtk_window_close (GTK_WINDOW (self));
}

static void
on_remembered (gpointer owner, gpointer result, const GError *error)
{
  if (error)
    bm_host_show_error (BM_EXPORT_DIALOG (owner)->host, _ ("Could Not Save the House Style"),
                        error);
}

static gboolean
on_close_request (BmExportDialog *self)
{
  static const BmJobClass remember_class = { .work = bm_export_request_remember,
                                             .done = on_remembered,
                                             .free_input = bm_export_request_free };

  if (bm_export_form_is_filled (self->form))
    bm_activity_start (self->remembering, &remember_class, bm_export_form_make_request (self->form),
                       self);
  bm_activity_cancel (self->gathering);
  bm_activity_cancel (self->writing);
  bm_export_form_set_scene (self->form, NULL, BM_EXPORT_START_AS_BEFORE);
  bm_figure_editor_take_figure (self->editor, NULL, 1, FALSE);
  forget_figure (self);
  return FALSE;
}

static void
dispose (GObject *object)
{
  BmExportDialog *self = BM_EXPORT_DIALOG (object);

  bm_activity_clear (&self->gathering);
  bm_activity_clear (&self->remembering);
  forget_figure (self);
  bm_activity_clear (&self->writing);
  g_clear_pointer (&self->path, g_free);
  G_OBJECT_CLASS (bm_export_dialog_parent_class)->dispose (object);
}

static void
bm_export_dialog_class_init (BmExportDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = dispose;
  g_type_ensure (BM_TYPE_EXPORT_FORM);
  g_type_ensure (BM_TYPE_FIGURE_EDITOR);
  gtk_widget_class_set_template_from_resource (
      widget_class, "/io/github/burstmap/Burstmap/export/bm-export-dialog.ui");
  gtk_widget_class_bind_template_child (widget_class, BmExportDialog, form);
  gtk_widget_class_bind_template_child (widget_class, BmExportDialog, preview);
  gtk_widget_class_bind_template_child (widget_class, BmExportDialog, spinner);
  gtk_widget_class_bind_template_child (widget_class, BmExportDialog, text_page);
  gtk_widget_class_bind_template_child (widget_class, BmExportDialog, copy_button);
  gtk_widget_class_bind_template_child (widget_class, BmExportDialog, editor);
  gtk_widget_class_bind_template_child (widget_class, BmExportDialog, text);
  gtk_widget_class_bind_template_child (widget_class, BmExportDialog, note);
  gtk_widget_class_bind_template_child (widget_class, BmExportDialog, progress);
  gtk_widget_class_bind_template_callback (widget_class, refresh);
  gtk_widget_class_bind_template_callback (widget_class, on_annotated);
  gtk_widget_class_bind_template_callback (widget_class, on_close_request);
  gtk_widget_class_install_action (widget_class, "export.choose-file", NULL, choose_file);
  gtk_widget_class_install_action (widget_class, "export.copy", NULL, copy_text);
  gtk_widget_class_install_action (widget_class, "export.cancel", NULL, cancel);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "export.cancel", NULL);
}

static void
bm_export_dialog_init (BmExportDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->gathering = bm_activity_new ();
  self->remembering = bm_activity_new ();
  self->writing = bm_activity_new ();
  g_signal_connect_object (self->writing, "notify", G_CALLBACK (show_progress), self,
                           G_CONNECT_SWAPPED);
}

BmExportDialog *
bm_export_dialog_new (BmHost *host)
{
  BmExportDialog *self = g_object_new (BM_TYPE_EXPORT_DIALOG, "transient-for", host, NULL);

  self->host = host;
  g_signal_connect_object (bm_session_get_discovery (bm_host_get_session (host)), "changed",
                           G_CALLBACK (on_stories_found), self,
                           G_CONNECT_SWAPPED | G_CONNECT_AFTER);
  return self;
}
