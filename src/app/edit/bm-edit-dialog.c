/* The small dialog that asks for a note, a place, a name, a story to merge with or a word. */

#include "config.h"

#include "app/edit/bm-edit-dialog.h"

#include "app/import/bm-place-entry.h"
#include "app/model/bm-wording.h"
#include "app/panes/bm-pane.h"
#include "base/bm-format.h"
#include "geo/bm-locate.h"
#include "import/values/bm-coordinates.h"

#include <glib/gi18n-lib.h>

struct _BmEditDialog
{
  AdwMessageDialog parent_instance;
  GtkWidget *note_fields, *place_fields;
  GtkEditable *tags, *name;
  GtkTextView *note;
  GtkLabel *known_tags;
  BmPlaceEntry *place;
  GtkCheckButton *whole_site;
  GtkDropDown *choice;

  BmEditor *editor;
  BmEditQuestion question;
  BmSubject subject;  /* owns its strings */
  guint site;         /* the article's, as it was imported */
  GPtrArray *choices; /* a story's key or a folded word for each row */
};

G_DEFINE_FINAL_TYPE (BmEditDialog, bm_edit_dialog, ADW_TYPE_MESSAGE_DIALOG)

static guint applied_signal;

static void
set_words (
    BmEditDialog *self, const char *heading, const char *body, const char *verb, gpointer field)
{
  adw_message_dialog_set_heading (ADW_MESSAGE_DIALOG (self), heading);
  adw_message_dialog_set_body (ADW_MESSAGE_DIALOG (self), body);
  adw_message_dialog_set_response_label (ADW_MESSAGE_DIALOG (self), "apply", verb);
  gtk_widget_show (field);
}

static void
ask_note (BmEditDialog *self)
{
  BmEdit edit = bm_editor_get (self->editor, &self->subject);
  g_auto (GStrv) tags = bm_edits_list_tags (bm_editor_get_edits (self->editor));
  g_autofree char *list = g_strjoinv (", ", tags);
  g_autofree char *known = g_strdup_printf (_ ("Tags in use: %s"), list);

  set_words (self, _ ("Tags and Note"), "", _ ("_Save"), self->note_fields);
  gtk_editable_set_text (self->tags, edit.tags);
  gtk_text_buffer_set_text (gtk_text_view_get_buffer (self->note), edit.note, -1);
  bm_label_show (self->known_tags, tags[0] ? known : NULL);
}

static void
on_place_checked (BmEditDialog *self)
{
  adw_message_dialog_set_response_enabled (ADW_MESSAGE_DIALOG (self), "apply",
                                           bm_place_entry_get_place (self->place) != NULL);
}

static void
on_place_activated (BmEditDialog *self)
{
  if (!bm_place_entry_get_place (self->place))
    return;
  adw_message_dialog_response (ADW_MESSAGE_DIALOG (self), "apply");
  gtk_window_destroy (GTK_WINDOW (self));
}

static void
ask_place (BmEditDialog *self, const BmCatalog *catalog)
{
  const BmSite *site;
  g_autofree char *count = NULL, *label = NULL;
  guint n = 0;

  self->site = catalog->site_of[self->subject.number];
  site = &catalog->sites[self->site];
  for (guint i = 0; i < catalog->n_documents; i++)
    n += catalog->site_of[i] == self->site;
  count = bm_format_number (n, 0);
  label = g_strdup_printf (
      ngettext ("Move the %s article placed at “%s”", "Move all %s articles placed at “%s”", n),
      count, site->name);
  gtk_check_button_set_label (self->whole_site, label);
  gtk_widget_set_visible (GTK_WIDGET (self->whole_site), n > 1 && site->kind != BM_SITE_NONE);
  set_words (self, _ ("Correct the Place"), _ ("The imported text stays as it is."), _ ("_Move"),
             self->place_fields);
  on_place_checked (self);
}

static void
ask_choice (BmEditDialog *self, const BmEvents *stories, guint index)
{
  const BmEvent *story = &stories->events[index];
  g_autoptr (GtkStringList) labels = gtk_string_list_new (NULL);

  for (guint i = 0; self->question == BM_ASK_WORD && story->terms[i] && story->words[i]; i++)
    {
      g_ptr_array_add (self->choices, g_strdup (story->terms[i]));
      gtk_string_list_append (labels, story->words[i]);
    }
  for (guint i = 0; self->question == BM_ASK_MERGE && i < stories->n_events; i++)
    if (i != index)
      {
        g_autofree char *period = bm_word_event_period (stories, i);

        g_ptr_array_add (self->choices,
                         g_strdup (bm_editor_find_event (self->editor, stories, i).name));
        gtk_string_list_take (labels, bm_word_pair (stories->events[i].label, period));
      }
  gtk_drop_down_set_model (self->choice, G_LIST_MODEL (labels));
  adw_message_dialog_set_response_enabled (ADW_MESSAGE_DIALOG (self), "apply",
                                           self->choices->len > 0);
  if (self->question == BM_ASK_WORD)
    set_words (self, _ ("Never Lead With a Word"),
               _ ("No story will be built round this word. You can still search for it."),
               _ ("_Apply"), self->choice);
  else
    set_words (self, _ ("Merge the Story"), _ ("Its articles join the story that you choose."),
               _ ("_Merge"), self->choice);
}

/* The field has looked the text up already, so the gazetteer is in memory. */
static const char *
apply_place (BmEditDialog *self, BmEdit *edit)
{
  const char *text = bm_place_entry_get_place (self->place);
  BmSite point = { text, "", "", { 0, 0 }, BM_SITE_POINT };
  const BmSite *site = !text ? NULL
                       : bm_coordinates_parse_pair (text, &point.position)
                           ? &point
                           : bm_locate_name (text, NULL);

  if (!site)
    return NULL;
  if (!gtk_check_button_get_active (self->whole_site))
    {
      edit->site = *site;
      bm_editor_set (self->editor, &self->subject, edit);
      return _ ("The article has been moved");
    }
  bm_editor_set (self->editor, &(BmSubject){ .kind = BM_EDIT_SITE, .number = self->site },
                 &(BmEdit){ .site = *site });
  return _ ("The articles have been moved");
}

static void
on_apply (BmEditDialog *self)
{
  BmEdit edit = bm_editor_get (self->editor, &self->subject);
  guint row = gtk_drop_down_get_selected (self->choice);
  const char *choice = row < self->choices->len ? self->choices->pdata[row] : NULL;
  g_autofree char *name = g_strstrip (g_strdup (gtk_editable_get_text (self->name))), *note = NULL;
  const char *done = NULL;

  g_object_get (gtk_text_view_get_buffer (self->note), "text", &note, NULL);
  switch (self->question)
    {
    case BM_ASK_NOTE:
      edit.tags = gtk_editable_get_text (self->tags);
      edit.note = g_strstrip (note);
      bm_editor_set (self->editor, &self->subject, &edit);
      break;
    case BM_ASK_NAME:
      edit.name = name;
      bm_editor_set (self->editor, &self->subject, &edit);
      break;
    case BM_ASK_MERGE:
      edit.merged_into = choice;
      bm_editor_set (self->editor, &self->subject, &edit);
      done = _ ("The stories have been merged");
      break;
    case BM_ASK_WORD:
      bm_editor_set (self->editor, &(BmSubject){ .kind = BM_EDIT_WORD, .name = choice },
                     &(BmEdit){ .left_out = TRUE });
      done = _ ("The word no longer leads a story");
      break;
    default:
      done = apply_place (self, &edit);
    }
  if (done)
    g_signal_emit (self, applied_signal, 0, done);
}

/* Undoing an import numbers the documents anew, and the subject may then be another. */
static void
on_corpus_changed (BmEditDialog *self)
{
  if (!bm_editor_get_edits (self->editor))
    gtk_window_destroy (GTK_WINDOW (self));
}

GtkWindow *
bm_edit_dialog_new (BmHost *host,
                    BmEditQuestion question,
                    const BmSubject *subject,
                    const BmEvents *events,
                    guint index)
{
  BmEditDialog *self = g_object_new (BM_TYPE_EDIT_DIALOG, "transient-for", host, NULL);
  BmSession *session = bm_host_get_session (host);

  self->editor = g_object_ref (bm_session_get_editor (session));
  self->question = question;
  self->subject = *subject;
  self->subject.query = g_strdup (subject->query);
  self->subject.name = g_strdup (subject->name);
  if (question == BM_ASK_NOTE)
    ask_note (self);
  else if (question == BM_ASK_PLACE)
    ask_place (self, bm_corpus_get_catalog (bm_session_get_corpus (session)));
  else if (question == BM_ASK_NAME)
    {
      set_words (self, _ ("Rename the Story"),
                 _ ("An empty name brings back the one that was found."), _ ("_Rename"),
                 self->name);
      gtk_editable_set_text (self->name, events->events[index].label);
    }
  else
    ask_choice (self, events, index);
  bm_signal_follow (session, "corpus-changed", on_corpus_changed, self);
  return GTK_WINDOW (self);
}

/* The dialog would give the keyboard to its default button. */
static void
map (GtkWidget *widget)
{
  GTK_WIDGET_CLASS (bm_edit_dialog_parent_class)->map (widget);
  gtk_window_set_focus (GTK_WINDOW (widget), NULL);
  gtk_widget_child_focus (adw_message_dialog_get_extra_child (ADW_MESSAGE_DIALOG (widget)),
                          GTK_DIR_TAB_FORWARD);
}

static void
finalize (GObject *object)
{
  BmEditDialog *self = BM_EDIT_DIALOG (object);

  g_object_unref (self->editor);
  g_free ((char *) self->subject.query);
  g_free ((char *) self->subject.name);
  g_ptr_array_unref (self->choices);
  G_OBJECT_CLASS (bm_edit_dialog_parent_class)->finalize (object);
}

static void
bm_edit_dialog_class_init (BmEditDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = finalize;
  widget_class->map = map;
  applied_signal = bm_signal_new_with (klass, "applied", G_TYPE_STRING);
  g_type_ensure (BM_TYPE_PLACE_ENTRY);
  gtk_widget_class_set_template_from_resource (widget_class, BM_UI_PATH ("edit-dialog"));
  gtk_widget_class_bind_template_child (widget_class, BmEditDialog, note_fields);
  gtk_widget_class_bind_template_child (widget_class, BmEditDialog, place_fields);
  gtk_widget_class_bind_template_child (widget_class, BmEditDialog, tags);
  gtk_widget_class_bind_template_child (widget_class, BmEditDialog, name);
  gtk_widget_class_bind_template_child (widget_class, BmEditDialog, note);
  gtk_widget_class_bind_template_child (widget_class, BmEditDialog, known_tags);
  gtk_widget_class_bind_template_child (widget_class, BmEditDialog, place);
  gtk_widget_class_bind_template_child (widget_class, BmEditDialog, whole_site);
  gtk_widget_class_bind_template_child (widget_class, BmEditDialog, choice);
  gtk_widget_class_bind_template_callback (widget_class, on_apply);
  gtk_widget_class_bind_template_callback (widget_class, on_place_checked);
  gtk_widget_class_bind_template_callback (widget_class, on_place_activated);
}

static void
bm_edit_dialog_init (BmEditDialog *self)
{
  g_autoptr (GtkExpression) label =
      gtk_property_expression_new (GTK_TYPE_STRING_OBJECT, NULL, "string");

  self->choices = g_ptr_array_new_with_free_func (g_free);
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_drop_down_set_expression (self->choice, label);
}
