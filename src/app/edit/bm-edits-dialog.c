/* Lists the user's edits. */

#include "config.h"

#include "app/edit/bm-edits-dialog.h"

#include "app/bm-dialogs.h"
#include "app/model/bm-wording.h"
#include "app/panes/bm-notice.h"
#include "app/panes/bm-pane.h"

#include <glib/gi18n-lib.h>

/* Searching finds the others. */
#define MAX_ROWS 100
#define MAX_HEADLINE_CHARACTERS 120

struct _BmEditsDialog
{
  AdwWindow parent_instance;
  GtkEditable *search;
  GtkListBox *list;
  BmNotice *notice;
  BmHost *host;
  BmSession *session;
  BmActivity *listing;
  GArray *entries;
};

G_DEFINE_FINAL_TYPE (BmEditsDialog, bm_edits_dialog, ADW_TYPE_WINDOW)

typedef struct
{
  BmSubject subject; /* owns its strings */
  char *title, *details;
  gboolean can_show;
} Entry;

typedef struct
{
  BmCorpus *corpus;
  BmEdits *edits;
} Task;

static void
task_free (gpointer data)
{
  bm_corpus_unref (((Task *) data)->corpus);
  bm_edits_free (((Task *) data)->edits);
  g_free (data);
}

static void
entry_clear (gpointer data)
{
  Entry *entry = data;

  g_free ((char *) entry->subject.query);
  g_free ((char *) entry->subject.name);
  g_free (entry->title);
  g_free (entry->details);
}

/* @part: (transfer full) (nullable) */
static void
add_part (GString *details, char *part)
{
  if (part)
    g_string_append_printf (details, "%s%s", details->len ? " · " : "", part);
  g_free (part);
}

static char *
word_details (BmEditKind kind, const BmEdit *edit)
{
  static const char *const left_out[BM_N_EDIT_KINDS] = {
    [BM_EDIT_DOCUMENT] = N_ ("Left out"),   [BM_EDIT_EVENT] = N_ ("Hidden"),
    [BM_EDIT_SITE] = N_ ("Left out"),       [BM_EDIT_OUTLET] = N_ ("Outlet, left out"),
    [BM_EDIT_WORD] = N_ ("Leads no story"),
  };
  GString *details = g_string_new (NULL);

  add_part (details, edit->starred ? g_strconcat ("★ ", _ ("Starred"), NULL) : NULL);
  add_part (details, edit->left_out ? g_strdup (_ (left_out[kind])) : NULL);
  add_part (details,
            *edit->site.name ? g_strdup_printf (_ ("Moved to %s"), edit->site.name) : NULL);
  add_part (details, *edit->name ? g_strdup (_ ("Renamed")) : NULL);
  add_part (details,
            *edit->merged_into ? g_strdup_printf (_ ("Merged into %s"), edit->merged_into) : NULL);
  add_part (details, bm_word_marks (edit, FALSE));
  return g_string_free (details, FALSE);
}

static char *
word_title (BmCorpus *corpus, BmEditKind kind, const BmEdit *edit)
{
  g_autoptr (BmDocument) document =
      kind == BM_EDIT_DOCUMENT ? bm_corpus_read_document (corpus, edit->document, NULL) : NULL;
  const char *name = *edit->name ? edit->name : edit->subject;

  if (document)
    return bm_document_dup_headline (document, MAX_HEADLINE_CHARACTERS);
  if (kind == BM_EDIT_SITE)
    return g_strdup_printf (_ ("All articles placed at “%s”"), edit->subject);
  if (kind == BM_EDIT_EVENT)
    return *edit->query ? g_strdup_printf (_ ("Burst of “%s”: %s"), edit->query, name)
                        : g_strdup_printf (_ ("Story: %s"), name);
  return g_strdup (name);
}

static guint
find_site (const Task *task, const BmEdit *edit)
{
  const BmCatalog *catalog = bm_corpus_get_catalog (task->corpus);

  for (guint i = 0; i < catalog->n_sites; i++)
    if (bm_edits_get_site (task->edits, &catalog->sites[i]) == edit)
      return i;
  return G_MAXUINT;
}

static gpointer
list_entries (gpointer input, BmJob *job, GError **error)
{
  static const BmEditKind order[] = { BM_EDIT_EVENT, BM_EDIT_SITE, BM_EDIT_OUTLET, BM_EDIT_WORD,
                                      BM_EDIT_DOCUMENT };
  const Task *task = input;
  GArray *entries = g_array_new (FALSE, FALSE, sizeof (Entry));

  g_array_set_clear_func (entries, entry_clear);
  for (guint k = 0; k < G_N_ELEMENTS (order); k++)
    {
      BmEditKind kind = order[k];
      g_autoptr (GPtrArray) edits = bm_edits_list (task->edits, kind);

      for (guint i = 0; i < edits->len && !bm_job_is_cancelled (job); i++)
        {
          const BmEdit *edit = edits->pdata[i];
          Entry entry = { .subject = { .kind = kind,
                                       .number = kind == BM_EDIT_SITE ? find_site (task, edit)
                                                                      : edit->document } };

          if (kind == BM_EDIT_SITE && entry.subject.number == G_MAXUINT)
            continue;
          entry.subject.query = g_strdup (edit->query);
          entry.subject.name = g_strdup (edit->subject);
          entry.title = word_title (task->corpus, kind, edit);
          entry.details = word_details (kind, edit);
          entry.can_show = (kind == BM_EDIT_DOCUMENT || kind == BM_EDIT_EVENT) && !edit->left_out
                           && !*edit->merged_into;
          g_array_append_val (entries, entry);
        }
    }
  return entries;
}

static void
add_row (BmEditsDialog *self, guint index)
{
  const Entry *entry = &g_array_index (self->entries, Entry, index);
  g_autofree char *title = g_markup_escape_text (entry->title, -1),
                  *details = g_markup_escape_text (entry->details, -1);
  GtkWidget *row = g_object_new (ADW_TYPE_ACTION_ROW, "title", title, "subtitle", details,
                                 "subtitle-lines", 4, "activatable", entry->can_show, NULL);
  GtkWidget *button =
      g_object_new (GTK_TYPE_BUTTON, "icon-name", "edit-undo-symbolic", "tooltip-text",
                    _ ("Take Back"), "has-frame", FALSE, "valign", GTK_ALIGN_CENTER, NULL);

  gtk_accessible_update_property (GTK_ACCESSIBLE (button), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                  _ ("Take Back"), -1);
  gtk_actionable_set_action_target (GTK_ACTIONABLE (button), "u", index);
  gtk_actionable_set_action_name (GTK_ACTIONABLE (button), "edits.remove");
  if (entry->can_show)
    {
      gtk_actionable_set_action_target (GTK_ACTIONABLE (row), "u", index);
      gtk_actionable_set_action_name (GTK_ACTIONABLE (row), "edits.show");
    }
  adw_action_row_add_suffix (ADW_ACTION_ROW (row), button);
  gtk_list_box_append (self->list, row);
}

static void
show_entries (BmEditsDialog *self)
{
  const char *typed = gtk_editable_get_text (self->search);
  g_autofree char *more = NULL;
  GtkListBoxRow *row;
  guint n = 0;

  if (!self->entries)
    return;
  if (gtk_widget_get_focus_child (GTK_WIDGET (self->list)))
    gtk_widget_grab_focus (GTK_WIDGET (self->search));
  while ((row = gtk_list_box_get_row_at_index (self->list, 0)))
    gtk_list_box_remove (self->list, GTK_WIDGET (row));
  for (guint i = 0; i < self->entries->len; i++)
    {
      const Entry *entry = &g_array_index (self->entries, Entry, i);
      g_autofree char *text = g_strjoin (" ", entry->title, entry->details, NULL);

      if (g_str_match_string (typed, text, TRUE) && n++ < MAX_ROWS)
        add_row (self, i);
    }
  gtk_widget_set_visible (GTK_WIDGET (self->list), n > 0);
  if (n > MAX_ROWS)
    more = bm_word_count (
        ngettext ("Search to find the %s other.", "Search to find the %s others.", n - MAX_ROWS),
        n - MAX_ROWS);
  if (self->entries->len == 0)
    bm_notice_show (self->notice, _ ("Nothing Yet"),
                    _ ("Stars, tags, notes and corrections are listed here."));
  else
    bm_notice_show (self->notice, n == 0 ? _ ("No Matches") : more ? "" : NULL, more);
}

static void
list_done (gpointer owner, gpointer entries, const GError *error)
{
  BmEditsDialog *self = owner;

  g_clear_pointer (&self->entries, g_array_unref);
  self->entries = g_array_ref (entries);
  show_entries (self);
}

static void
update (BmEditsDialog *self)
{
  static const BmJobClass klass = { .work = list_entries,
                                    .done = list_done,
                                    .free_input = task_free,
                                    .free_result = (GDestroyNotify) g_array_unref };
  const BmEdits *edits = bm_editor_get_edits (bm_session_get_editor (self->session));
  Task task;

  if (!edits)
    {
      gtk_window_destroy (GTK_WINDOW (self));
      return;
    }
  task = (Task){ bm_corpus_ref (bm_session_get_corpus (self->session)), bm_edits_copy (edits) };
  bm_activity_start (self->listing, &klass, g_memdup2 (&task, sizeof task), self);
}

static const BmSubject *
get_subject (BmEditsDialog *self, GVariant *index)
{
  return &g_array_index (self->entries, Entry, g_variant_get_uint32 (index)).subject;
}

static void
on_remove (GtkWidget *widget, const char *name, GVariant *index)
{
  BmEditsDialog *self = BM_EDITS_DIALOG (widget);

  bm_editor_set (bm_session_get_editor (self->session), get_subject (self, index), &(BmEdit){ 0 });
  gtk_widget_action_set_enabled (widget, "edits.undo", TRUE);
}

static void
on_undo (GtkWidget *widget, const char *name, GVariant *unused)
{
  bm_editor_undo (bm_session_get_editor (BM_EDITS_DIALOG (widget)->session));
  gtk_widget_action_set_enabled (widget, name, FALSE);
}

static void
on_show (GtkWidget *widget, const char *name, GVariant *index)
{
  BmEditsDialog *self = BM_EDITS_DIALOG (widget);
  const BmSubject *subject = get_subject (self, index);
  g_autoptr (BmViewState) view = bm_view_state_new ();
  const BmCube *cube = bm_session_get_scene (self->session).cube;
  guint number;

  if (subject->kind == BM_EDIT_EVENT)
    {
      view->settings = *bm_session_get_settings (self->session);
      view->where = g_strdupv ((GStrv) bm_session_get_where (self->session));
      view->view = BM_VIEW_SUMMARY;
      view->queries[0] = *subject->query ? g_strdup (subject->query) : NULL;
      view->event = g_strdup (subject->name);
      view->camera_fits_event = TRUE;
      bm_session_apply_view (self->session, view);
    }
  else if (cube && bm_corpus_from_whole (cube->corpus, subject->number, &number))
    {
      bm_session_choose_document (self->session, number);
      g_action_group_change_action_state (G_ACTION_GROUP (self->host), "show-documents",
                                          g_variant_new_boolean (TRUE));
    }
  else
    bm_host_toast (self->host, _ ("The filter leaves that article out"));
  gtk_window_close (GTK_WINDOW (self));
}

void
bm_edits_dialog_present (BmHost *host)
{
  BmSession *session = bm_host_get_session (host);
  BmEditsDialog *self;

  if (!bm_editor_get_edits (bm_session_get_editor (session)))
    return;
  self = g_object_new (BM_TYPE_EDITS_DIALOG, NULL);
  self->host = host;
  self->session = session;
  bm_signal_follow (bm_session_get_editor (session), "changed", update, self);
  bm_signal_follow (session, "corpus-changed", update, self);
  update (self);
  bm_dialog_present (GTK_WINDOW (self), GTK_WINDOW (host), 560, 620);
}

static void
dispose (GObject *object)
{
  bm_activity_clear (&BM_EDITS_DIALOG (object)->listing);
  g_clear_pointer (&BM_EDITS_DIALOG (object)->entries, g_array_unref);
  G_OBJECT_CLASS (bm_edits_dialog_parent_class)->dispose (object);
}

static void
bm_edits_dialog_class_init (BmEditsDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = dispose;
  g_type_ensure (BM_TYPE_NOTICE);
  gtk_widget_class_install_action (widget_class, "edits.remove", "u", on_remove);
  gtk_widget_class_install_action (widget_class, "edits.show", "u", on_show);
  gtk_widget_class_install_action (widget_class, "edits.undo", NULL, on_undo);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
  gtk_widget_class_set_template_from_resource (widget_class, BM_UI_PATH ("edits-dialog"));
  gtk_widget_class_bind_template_child (widget_class, BmEditsDialog, search);
  gtk_widget_class_bind_template_child (widget_class, BmEditsDialog, list);
  gtk_widget_class_bind_template_child (widget_class, BmEditsDialog, notice);
  gtk_widget_class_bind_template_callback (widget_class, show_entries);
  gtk_widget_class_bind_template_callback (widget_class, gtk_window_close);
}

static void
bm_edits_dialog_init (BmEditsDialog *self)
{
  self->listing = bm_activity_new ();
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "edits.undo", FALSE);
}
