/* The search fields. */

#include "config.h"

#include "app/panes/bm-query-bar.h"

#include <glib/gi18n-lib.h>

typedef struct
{
  GtkWidget *box, *dot, *button;
  GtkEditable *entry;
} Field;

struct _BmQueryBar
{
  BmPane parent_instance;
  Field fields[BM_MAX_QUERIES];
  guint n_fields;
  gboolean writing; /* to the fields, so their changes are not the user's */
};

G_DEFINE_FINAL_TYPE (BmQueryBar, bm_query_bar, BM_TYPE_PANE)

static char *
dup_text (const Field *field)
{
  return g_strstrip (g_strdup (gtk_editable_get_text (field->entry)));
}

/* Empty fields are no queries, so a field's query is its rank among those that have text. */
static GStrv
list_queries (BmQueryBar *self, int query_of_field[BM_MAX_QUERIES])
{
  GStrv queries = g_new0 (char *, BM_MAX_QUERIES + 1);
  int n = 0;

  for (guint i = 0; i < BM_MAX_QUERIES; i++)
    {
      g_autofree char *text = dup_text (&self->fields[i]);

      query_of_field[i] = *text ? n : BM_NONE;
      if (*text)
        queries[n++] = g_steal_pointer (&text);
    }
  return queries;
}

static guint
find_field (BmQueryBar *self, GtkWidget *part)
{
  guint i = 0;

  while (i + 1 < BM_MAX_QUERIES && !gtk_widget_is_ancestor (part, self->fields[i].box))
    i++;
  return i;
}

static void
draw_dot (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
  int query_of_field[BM_MAX_QUERIES];
  g_auto (GStrv) queries = list_queries (data, query_of_field);
  int query = query_of_field[find_field (data, GTK_WIDGET (area))];
  BmStyle style = bm_style_from_desktop ();
  BmColor color =
      query == BM_NONE ? (BmColor){ 0.6, 0.6, 0.6 } : bm_style_get_query_color (&style, query);

  cairo_set_source_rgb (cr, color.red, color.green, color.blue);
  cairo_arc (cr, width / 2.0, height / 2.0, width / 2.0, 0, 2 * G_PI);
  cairo_fill (cr);
}

static void
arrange (BmQueryBar *self)
{
  for (guint i = 0; i < BM_MAX_QUERIES; i++)
    {
      gtk_widget_set_visible (self->fields[i].box, i < self->n_fields);
      gtk_widget_set_visible (self->fields[i].dot, self->n_fields > 1);
      gtk_widget_queue_draw (self->fields[i].dot);
    }
  gtk_widget_set_sensitive (self->fields[0].button, self->n_fields < BM_MAX_QUERIES);
}

static void
submit (BmQueryBar *self, guint edited)
{
  int query_of_field[BM_MAX_QUERIES];
  g_auto (GStrv) queries = list_queries (self, query_of_field);

  bm_session_set_queries (bm_pane_get_session (self), (const char *const *) queries,
                          MAX (query_of_field[edited], 0));
  arrange (self);
}

static void
on_changed (BmQueryBar *self, GtkWidget *entry)
{
  if (!self->writing)
    submit (self, find_field (self, entry));
}

static void
write_field (BmQueryBar *self, guint field, const char *text)
{
  self->writing = TRUE;
  gtk_editable_set_text (self->fields[field].entry, text);
  /* Typing then replaces a query that the user did not type. */
  gtk_editable_select_region (self->fields[field].entry, 0,
                              gtk_widget_get_focus_child (self->fields[field].box) ? -1 : 0);
  self->writing = FALSE;
}

static void
on_request_changed (BmQueryBar *self, BmSession *session)
{
  int query_of_field[BM_MAX_QUERIES];
  g_auto (GStrv) typed = list_queries (self, query_of_field);
  const char *const *queries = bm_session_get_queries (session);
  guint n = g_strv_length ((GStrv) queries);

  if (g_strv_equal ((const char *const *) typed, queries))
    return;
  for (guint i = 0; i < BM_MAX_QUERIES; i++)
    write_field (self, i, i < n ? queries[i] : "");
  self->n_fields = MAX (n, 1);
  arrange (self);
}

void
bm_query_bar_focus (BmQueryBar *self)
{
  int query_of_field[BM_MAX_QUERIES];
  g_auto (GStrv) queries = list_queries (self, query_of_field);
  int chosen = (int) bm_session_get_scene (bm_pane_get_session (self)).result;
  guint field = self->n_fields - 1;

  while (field > 0 && query_of_field[field] != chosen)
    field--;
  gtk_widget_grab_focus (GTK_WIDGET (self->fields[field].entry));
  gtk_editable_select_region (self->fields[field].entry, 0, -1);
}

void
bm_query_bar_add (BmQueryBar *self)
{
  self->n_fields = MIN (self->n_fields + 1, BM_MAX_QUERIES);
  arrange (self);
  gtk_widget_grab_focus (GTK_WIDGET (self->fields[self->n_fields - 1].entry));
}

static void
remove_field (BmQueryBar *self, guint field)
{
  self->n_fields--;
  for (guint i = field; i <= self->n_fields; i++)
    write_field (self, i,
                 i < self->n_fields ? gtk_editable_get_text (self->fields[i + 1].entry) : "");
  gtk_widget_grab_focus (GTK_WIDGET (self->fields[field - 1].entry));
  submit (self, field - 1);
}

static void
on_button_clicked (BmQueryBar *self, GtkWidget *button)
{
  guint field = find_field (self, button);

  if (field == 0)
    bm_query_bar_add (self);
  else
    remove_field (self, field);
}

static void
on_stop_search (BmQueryBar *self, GtkWidget *entry)
{
  guint field = find_field (self, entry);

  if (field == 0)
    gtk_editable_set_text (GTK_EDITABLE (entry), "");
  else
    remove_field (self, field);
}

static void
on_focus_entered (BmQueryBar *self, GtkEventController *controller)
{
  int query_of_field[BM_MAX_QUERIES];
  g_auto (GStrv) queries = list_queries (self, query_of_field);
  int query = query_of_field[find_field (self, gtk_event_controller_get_widget (controller))];

  if (query != BM_NONE)
    bm_session_choose_query (bm_pane_get_session (self), query);
}

static void
on_activate (GtkWidget *self)
{
  gtk_widget_activate_action (self, "workspace.focus-map", NULL);
}

static void
name (gpointer widget, const char *text)
{
  gtk_accessible_update_property (widget, GTK_ACCESSIBLE_PROPERTY_LABEL, text, -1);
}

static Field
build_field (BmQueryBar *self, gboolean first)
{
  GtkEventController *focus = gtk_event_controller_focus_new ();
  const char *purpose = first ? _ ("Compare With Another Query") : _ ("Remove This Query");
  Field field = {
    .box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 6),
    .dot = g_object_new (GTK_TYPE_DRAWING_AREA, "content-width", 12, "accessible-role",
                         GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL),
    .entry = g_object_new (GTK_TYPE_SEARCH_ENTRY, "hexpand", TRUE, "placeholder-text",
                           first ? _ ("Search for any word") : _ ("Compare with…"), NULL),
    .button = g_object_new (GTK_TYPE_BUTTON, "icon-name",
                            first ? "list-add-symbolic" : "list-remove-symbolic", "has-frame",
                            FALSE, "tooltip-text", purpose, NULL),
  };

  name (field.entry, first ? _ ("Search") : _ ("Query to Compare"));
  name (field.button, purpose);
  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (field.dot), draw_dot, self, NULL);
  gtk_widget_add_controller (GTK_WIDGET (field.entry), focus);
  gtk_box_append (GTK_BOX (field.box), field.dot);
  gtk_box_append (GTK_BOX (field.box), GTK_WIDGET (field.entry));
  gtk_box_append (GTK_BOX (field.box), field.button);
  bm_signal_follow (field.entry, "changed", on_changed, self);
  bm_signal_follow (field.entry, "stop-search", on_stop_search, self);
  bm_signal_follow (field.entry, "activate", on_activate, self);
  bm_signal_follow (field.button, "clicked", on_button_clicked, self);
  bm_signal_follow (focus, "enter", on_focus_entered, self);
  return field;
}

static void
bind (BmPane *pane, BmSession *session)
{
  bm_signal_follow (session, "request-changed", on_request_changed, pane);
  bm_signal_follow (adw_style_manager_get_default (), "notify", arrange, pane);
}

static void
bm_query_bar_class_init (BmQueryBarClass *klass)
{
  BM_PANE_CLASS (klass)->bind = bind;
}

static void
bm_query_bar_init (BmQueryBar *self)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 6);

  for (guint i = 0; i < BM_MAX_QUERIES; i++)
    {
      self->fields[i] = build_field (self, i == 0);
      gtk_box_append (GTK_BOX (box), self->fields[i].box);
    }
  adw_bin_set_child (ADW_BIN (self), box);
  self->n_fields = 1;
  arrange (self);
}
