/* A text field that looks a place up as it is typed. */

#include "config.h"

#include "app/import/bm-place-entry.h"

#include "app/model/bm-activity.h"
#include "app/panes/bm-pane.h"
#include "geo/bm-locate.h"
#include "geo/bm-suggest.h"
#include "import/bm-import-options.h"

#include <glib/gi18n-lib.h>

#define MAX_SUGGESTIONS 3

struct _BmPlaceEntry
{
  AdwBin parent_instance;
  GtkEntry *entry;
  GtkLabel *status;
  GtkWidget *suggestions;
  BmActivity *checking;
  char *place;
  gboolean is_setting, is_unknown, is_enter_waiting;
};

G_DEFINE_FINAL_TYPE (BmPlaceEntry, bm_place_entry, ADW_TYPE_BIN)

static guint checked_signal, activate_signal;

typedef struct
{
  char *text;
  gboolean is_known;
  char *reading; /* NULL for coordinates */
  GStrv suggestions;
} Check;

static gpointer
look_up (gpointer input, BmJob *job, GError **error)
{
  Check *check = input;
  const BmSite *site;

  check->is_known = *check->text && bm_import_check_place (check->text, NULL);
  if (check->is_known && (site = bm_locate_name (check->text, NULL)))
    check->reading = bm_suggest_full_name (site);
  check->suggestions = bm_suggest_places (check->text, MAX_SUGGESTIONS);
  return check;
}

static void
check_free (gpointer data)
{
  Check *check = data;

  g_free (check->text);
  g_free (check->reading);
  g_strfreev (check->suggestions);
  g_free (check);
}

static void
on_suggestion_clicked (BmPlaceEntry *self, GtkButton *button)
{
  g_autofree char *name = g_strdup (gtk_label_get_text (GTK_LABEL (gtk_button_get_child (button))));

  gtk_entry_grab_focus_without_selecting (self->entry);
  gtk_editable_set_text (GTK_EDITABLE (self->entry), name);
  gtk_editable_set_position (GTK_EDITABLE (self->entry), -1);
}

static void
suggest (BmPlaceEntry *self, GStrv names, const char *except)
{
  for (GtkWidget *old; (old = gtk_widget_get_first_child (self->suggestions));)
    gtk_box_remove (GTK_BOX (self->suggestions), old);
  for (; names && *names; names++)
    if (g_strcmp0 (*names, except) != 0)
      {
        GtkWidget *label =
            g_object_new (GTK_TYPE_LABEL, "label", *names, "xalign", 0.0, "ellipsize",
                          PANGO_ELLIPSIZE_END, "max-width-chars", 1, NULL);
        GtkWidget *button = g_object_new (GTK_TYPE_BUTTON, "child", label, "has-frame", FALSE,
                                          "focus-on-click", FALSE, NULL);

        gtk_widget_add_css_class (button, "quiet");
        gtk_accessible_update_property (GTK_ACCESSIBLE (button), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                        *names, -1);
        bm_signal_follow (button, "clicked", on_suggestion_clicked, self);
        gtk_box_append (GTK_BOX (self->suggestions), button);
      }
  gtk_widget_set_visible (self->suggestions,
                          gtk_widget_get_first_child (self->suggestions) != NULL);
}

static void
show_status (BmPlaceEntry *self, const char *status, gboolean is_unknown)
{
  self->is_unknown = is_unknown;
  bm_label_show (self->status, status);
  gtk_widget_set_css_classes (
      GTK_WIDGET (self->status),
      (const char *[]){ "caption", is_unknown ? "caveat" : "secondary", NULL });
  gtk_accessible_update_state (
      GTK_ACCESSIBLE (self->entry), GTK_ACCESSIBLE_STATE_INVALID,
      is_unknown ? GTK_ACCESSIBLE_INVALID_TRUE : GTK_ACCESSIBLE_INVALID_FALSE, -1);
}

static void
take_enter (BmPlaceEntry *self)
{
  GtkWidget *first = gtk_widget_get_first_child (self->suggestions);

  self->is_enter_waiting = FALSE;
  if (!self->is_unknown)
    g_signal_emit (self, activate_signal, 0);
  else if (first)
    on_suggestion_clicked (self, GTK_BUTTON (first));
}

static void
on_looked_up (gpointer owner, gpointer result, const GError *error)
{
  BmPlaceEntry *self = owner;
  const Check *check = result;

  g_free (self->place);
  self->place = check->is_known ? g_strdup (check->text) : NULL;
  if (*check->text && !check->is_known)
    show_status (
        self,
        *check->suggestions
            ? _ ("Not a known place. Did you mean:")
            : _ (
                "Not a known place. Try a larger town, a country, or coordinates such as 48.86, 2.35."),
        TRUE);
  else
    show_status (self, g_strcmp0 (check->reading, check->text) != 0 ? check->reading : NULL, FALSE);
  suggest (self, check->suggestions, check->reading);
}

/* Waits for the activity's end, so that the listeners find the entry settled. */
static void
on_checking_changed (BmPlaceEntry *self)
{
  if (self->is_setting || bm_activity_is_running (self->checking))
    return;
  g_signal_emit (self, checked_signal, 0);
  if (self->is_enter_waiting)
    take_enter (self);
}

static void
on_changed (BmPlaceEntry *self)
{
  static const BmJobClass klass = { .work = look_up,
                                    .done = on_looked_up,
                                    .free_input = check_free };
  Check *check;

  if (self->is_setting)
    return;
  check = g_new0 (Check, 1);
  check->text = g_strstrip (g_strdup (gtk_editable_get_text (GTK_EDITABLE (self->entry))));
  bm_activity_start (self->checking, &klass, check, self);
}

static void
on_activate (BmPlaceEntry *self)
{
  if (bm_activity_is_running (self->checking))
    self->is_enter_waiting = TRUE;
  else
    take_enter (self);
}

static void
on_leave (BmPlaceEntry *self)
{
  if (!self->is_unknown)
    gtk_widget_hide (self->suggestions);
}

void
bm_place_entry_set_place (BmPlaceEntry *self, const char *place)
{
  self->is_setting = TRUE;
  bm_activity_cancel (self->checking);
  g_free (self->place);
  self->place = g_strdup (place);
  gtk_editable_set_text (GTK_EDITABLE (self->entry), place ? place : "");
  show_status (self, NULL, FALSE);
  suggest (self, NULL, NULL);
  self->is_setting = FALSE;
}

const char *
bm_place_entry_get_place (BmPlaceEntry *self)
{
  return self->place;
}

gboolean
bm_place_entry_is_settled (BmPlaceEntry *self)
{
  return !self->is_unknown && !bm_activity_is_running (self->checking);
}

static gboolean
grab_focus (GtkWidget *widget)
{
  return gtk_widget_grab_focus (GTK_WIDGET (BM_PLACE_ENTRY (widget)->entry));
}

static void
set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  gtk_accessible_update_property (GTK_ACCESSIBLE (BM_PLACE_ENTRY (object)->entry),
                                  GTK_ACCESSIBLE_PROPERTY_LABEL, g_value_get_string (value), -1);
}

static void
dispose (GObject *object)
{
  BmPlaceEntry *self = BM_PLACE_ENTRY (object);

  self->is_setting = TRUE;
  bm_activity_clear (&self->checking);
  g_clear_pointer (&self->place, g_free);
  G_OBJECT_CLASS (bm_place_entry_parent_class)->dispose (object);
}

static void
bm_place_entry_class_init (BmPlaceEntryClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  object_class->set_property = set_property;
  object_class->dispose = dispose;
  widget_class->grab_focus = grab_focus;
  g_object_class_install_property (
      object_class, 1,
      g_param_spec_string ("label", NULL, NULL, "", G_PARAM_WRITABLE | G_PARAM_STATIC_STRINGS));
  checked_signal = bm_signal_new (klass, "checked");
  activate_signal = bm_signal_new (klass, "activate");
  gtk_widget_class_set_template_from_resource (widget_class, BM_UI_PATH ("import/bm-place-entry"));
  gtk_widget_class_bind_template_child (widget_class, BmPlaceEntry, entry);
  gtk_widget_class_bind_template_child (widget_class, BmPlaceEntry, status);
  gtk_widget_class_bind_template_child (widget_class, BmPlaceEntry, suggestions);
  gtk_widget_class_bind_template_callback (widget_class, on_changed);
  gtk_widget_class_bind_template_callback (widget_class, on_activate);
  gtk_widget_class_bind_template_callback (widget_class, on_leave);
}

static void
bm_place_entry_init (BmPlaceEntry *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->checking = bm_activity_new ();
  bm_signal_follow (self->checking, "notify::running", on_checking_changed, self);
}
