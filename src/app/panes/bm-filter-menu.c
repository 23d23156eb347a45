/* The menu that narrows a session to a period, places or the values of a column. */

#include "config.h"

#include "app/panes/bm-filter-menu.h"

#include "app/model/bm-facet.h"
#include "app/model/bm-wording.h"
#include "base/bm-format.h"

#include <glib/gi18n-lib.h>

struct _BmFilterMenu
{
  BmPane parent_instance;
  GtkMenuButton *button;
  GtkWidget *heading, *spinner, *region;
  GtkLabel *title, *notice;
  GtkEditable *search;
  GtkSingleSelection *selection;

  BmActivity *listing;
  char *facet;    /* NULL while the facets themselves are listed */
  GStrv facets;   /* NULL until they are known */
  GArray *values; /* likewise */
  GArray *rows;   /* of guint: for each row, its index among the facets or values */
  gboolean activate_when_listed;
};

G_DEFINE_FINAL_TYPE (BmFilterMenu, bm_filter_menu, BM_TYPE_PANE)

typedef struct
{
  BmCube *cube;
  BmEdits *edits;
  char *facet;
  GStrv facets;
  GArray *values;
} Task;

static void show_facet (BmFilterMenu *self, const char *facet);

static void
task_free (gpointer data)
{
  Task *task = data;

  bm_cube_unref (task->cube);
  bm_edits_free (task->edits);
  g_free (task->facet);
  g_strfreev (task->facets);
  g_clear_pointer (&task->values, g_array_unref);
  g_free (task);
}

static gpointer
list (gpointer input, BmJob *job, GError **error)
{
  Task *task = input;

  if (task->facet)
    task->values = bm_facet_list_values (task->cube, task->edits, task->facet, job, error);
  else
    task->facets = bm_facet_list (task->cube, task->edits, job, error);
  return task;
}

static gboolean
lists (BmFilterMenu *self, const char *facet)
{
  return g_strcmp0 (self->facet, facet) == 0;
}

static const BmFacetValue *
get_value (BmFilterMenu *self, guint row)
{
  return &g_array_index (self->values, BmFacetValue, g_array_index (self->rows, guint, row));
}

/* Reads "2010-12 to 2011-06", with any word or sign between the two, or a single period. */
static gboolean
choose_typed_period (BmFilterMenu *self)
{
  BmSession *session = bm_pane_get_session (self);
  g_autoptr (GRegex) regex = g_regex_new (
      "^\\s*(\\d{4}(?:-\\d\\d(?!\\d)){0,2})(?:\\D+(\\d{4}(?:-\\d\\d){0,2}))?\\s*$", 0, 0, NULL);
  g_auto (GStrv) parts = g_regex_split (regex, gtk_editable_get_text (self->search), 0);
  guint n_parts = g_strv_length (parts);
  const char *to = n_parts > 3 && *parts[2] ? parts[2] : n_parts > 1 ? parts[1] : NULL;
  const BmTimeline *timeline = &bm_session_get_scene (session).cube->timeline;
  gint64 first, last, unused;

  if (!to || !bm_timeline_parse_period (timeline, parts[1], &first, &unused, NULL)
      || !bm_timeline_parse_period (timeline, to, &unused, &last, NULL) || first > last)
    return FALSE;
  gtk_menu_button_popdown (self->button);
  bm_session_choose_period (session, parts[1], to);
  return TRUE;
}

static void
on_row_activated (BmFilterMenu *self, guint row)
{
  g_autofree char *value = NULL;

  if (row >= self->rows->len || (self->facet ? !self->values : !self->facets))
    return;
  if (!self->facet)
    {
      show_facet (self, self->facets[g_array_index (self->rows, guint, row)]);
      return;
    }
  value = g_strdup (get_value (self, row)->value);
  gtk_menu_button_popdown (self->button);
  bm_session_toggle_value (bm_pane_get_session (self), self->facet, value);
}

static void
on_search_activated (BmFilterMenu *self)
{
  if (lists (self, BM_FACET_PERIOD) && choose_typed_period (self))
    return;
  self->activate_when_listed = !self->facets && !self->values;
  on_row_activated (self, gtk_single_selection_get_selected (self->selection));
}

static void
list_matches (BmFilterMenu *self)
{
  const char *typed = gtk_editable_get_text (self->search);
  g_autoptr (GtkStringList) labels = gtk_string_list_new (NULL);
  guint n = self->values ? self->values->len : self->facets ? g_strv_length (self->facets) : 0;

  gtk_single_selection_set_model (self->selection, NULL);
  g_array_set_size (self->rows, 0);
  for (guint i = 0; i < n; i++)
    {
      const char *label = self->values ? g_array_index (self->values, BmFacetValue, i).label
                                       : bm_facet_get_title (self->facets[i]);

      if (!*typed || g_str_match_string (typed, label, TRUE))
        {
          g_array_append_val (self->rows, i);
          gtk_string_list_append (labels, label);
        }
    }
  gtk_single_selection_set_model (self->selection, G_LIST_MODEL (labels));
  if (self->values || self->facets)
    bm_label_show (self->notice, lists (self, BM_FACET_PERIOD)
                                     ? _ ("Or type a period, such as “2010-12 to 2011-06”.")
                                 : self->rows->len == 0 ? _ ("Nothing matches.")
                                                        : NULL);
}

static void
list_done (gpointer owner, gpointer result, const GError *error)
{
  BmFilterMenu *self = owner;
  Task *task = result;

  self->facets = g_steal_pointer (&task->facets);
  self->values = g_steal_pointer (&task->values);
  list_matches (self);
  if (error)
    bm_label_show (self->notice, error->message);
  else if (self->activate_when_listed)
    on_search_activated (self);
}

static void
forget (BmFilterMenu *self)
{
  g_clear_pointer (&self->facets, g_strfreev);
  g_clear_pointer (&self->values, g_array_unref);
  self->activate_when_listed = FALSE;
}

static void
show_facet (BmFilterMenu *self, const char *facet)
{
  static const BmJobClass klass = { .work = list, .done = list_done, .free_input = task_free };
  const BmEdits *edits = bm_editor_get_edits (bm_session_get_editor (bm_pane_get_session (self)));
  Task task = { .edits = edits ? bm_edits_copy (edits) : bm_edits_new (),
                .cube = bm_cube_ref (bm_session_get_scene (bm_pane_get_session (self)).cube),
                .facet = g_strdup (facet) };

  g_free (self->facet);
  self->facet = g_strdup (task.facet);
  forget (self);
  gtk_widget_grab_focus (GTK_WIDGET (self->search));
  gtk_editable_set_text (self->search, "");
  list_matches (self);
  bm_label_show (self->notice, NULL);
  gtk_label_set_text (self->title, self->facet ? bm_facet_get_title (self->facet) : "");
  gtk_widget_set_visible (self->heading, self->facet != NULL);
  gtk_widget_set_visible (self->region, lists (self, BM_FACET_PLACE));
  bm_activity_start (self->listing, &klass, g_memdup2 (&task, sizeof task), self);
}

static void
show_facets (BmFilterMenu *self)
{
  show_facet (self, NULL);
}

void
bm_filter_menu_open (BmFilterMenu *self, const char *facet)
{
  gtk_menu_button_popup (self->button);
  show_facet (self, facet);
}

static void
pop_down (BmFilterMenu *self)
{
  gtk_menu_button_popdown (self->button);
}

static void
on_setup (BmFilterMenu *self, GtkListItem *item)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 6);

  gtk_box_append (GTK_BOX (box),
                  g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, "hexpand", TRUE, "ellipsize",
                                PANGO_ELLIPSIZE_END, "single-line-mode", TRUE, NULL));
  gtk_box_append (GTK_BOX (box),
                  g_object_new (GTK_TYPE_LABEL, "css-classes",
                                (const char *[]){ "secondary", "numeric", NULL }, NULL));
  gtk_list_item_set_child (item, box);
}

static void
on_bind (BmFilterMenu *self, GtkListItem *item)
{
  GtkWidget *box = gtk_list_item_get_child (item);
  const char *label = gtk_string_object_get_string (gtk_list_item_get_item (item));
  const BmFacetValue *value =
      self->values ? get_value (self, gtk_list_item_get_position (item)) : NULL;
  gboolean chosen =
      value && bm_session_has_value (bm_pane_get_session (self), self->facet, value->value);
  g_autofree char *count =
      value ? bm_word_count (chosen ? "✓ %s" : "%s", value->count) : g_strdup ("›");

  gtk_label_set_text (GTK_LABEL (gtk_widget_get_first_child (box)), label);
  gtk_label_set_text (GTK_LABEL (gtk_widget_get_last_child (box)), count);
  gtk_accessible_update_property (GTK_ACCESSIBLE (gtk_widget_get_parent (box)),
                                  GTK_ACCESSIBLE_PROPERTY_LABEL, label,
                                  GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, value ? count : "", -1);
}

static void
bind (BmPane *pane, BmSession *session)
{
  bm_signal_follow (session, "corpus-changed", pop_down, pane);
}

static void
dispose (GObject *object)
{
  bm_activity_clear (&BM_FILTER_MENU (object)->listing);
  G_OBJECT_CLASS (bm_filter_menu_parent_class)->dispose (object);
}

static void
finalize (GObject *object)
{
  BmFilterMenu *self = BM_FILTER_MENU (object);

  forget (self);
  g_free (self->facet);
  g_array_unref (self->rows);
  G_OBJECT_CLASS (bm_filter_menu_parent_class)->finalize (object);
}

static void
bm_filter_menu_class_init (BmFilterMenuClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = dispose;
  G_OBJECT_CLASS (klass)->finalize = finalize;
  BM_PANE_CLASS (klass)->bind = bind;
  gtk_widget_class_set_template_from_resource (widget_class, BM_UI_PATH ("filter-menu"));
  gtk_widget_class_bind_template_child (widget_class, BmFilterMenu, button);
  gtk_widget_class_bind_template_child (widget_class, BmFilterMenu, heading);
  gtk_widget_class_bind_template_child (widget_class, BmFilterMenu, spinner);
  gtk_widget_class_bind_template_child (widget_class, BmFilterMenu, region);
  gtk_widget_class_bind_template_child (widget_class, BmFilterMenu, title);
  gtk_widget_class_bind_template_child (widget_class, BmFilterMenu, notice);
  gtk_widget_class_bind_template_child (widget_class, BmFilterMenu, search);
  gtk_widget_class_bind_template_child (widget_class, BmFilterMenu, selection);
  gtk_widget_class_bind_template_callback (widget_class, list_matches);
  gtk_widget_class_bind_template_callback (widget_class, show_facets);
  gtk_widget_class_bind_template_callback (widget_class, pop_down);
  gtk_widget_class_bind_template_callback (widget_class, on_setup);
  gtk_widget_class_bind_template_callback (widget_class, on_bind);
  gtk_widget_class_bind_template_callback (widget_class, on_row_activated);
  gtk_widget_class_bind_template_callback (widget_class, on_search_activated);
}

static void
bm_filter_menu_init (BmFilterMenu *self)
{
  self->listing = bm_activity_new ();
  self->rows = g_array_new (FALSE, FALSE, sizeof (guint));
  gtk_widget_init_template (GTK_WIDGET (self));
  g_object_bind_property (self->listing, "slow", self->spinner, "visible", G_BINDING_SYNC_CREATE);
}
