/* Shows the explanation of the chosen event. */

#include "config.h"

#include "app/panes/bm-explain-pane.h"

#include "app/model/bm-explanation-text.h"
#include "app/model/bm-facet.h"
#include "app/model/bm-wording.h"
#include "app/panes/bm-notice.h"
#include "corpus/bm-columns.h"

#include <glib/gi18n-lib.h>

typedef struct
{
  BmEvents *events;
  guint index;
  char *column;
  gboolean in_full;
  GStrv texts, columns;
} Task;

struct _BmExplainPane
{
  BmPane parent_instance;
  GtkWidget *sections, *by_column;
  GtkDropDown *column;
  BmNotice *notice;
  BmActivity *explaining;
  Task shown; /* what was last asked, and the columns on offer */
  gboolean writing;
};

G_DEFINE_FINAL_TYPE (BmExplainPane, bm_explain_pane, BM_TYPE_PANE)

static const char *const label_names[BM_N_SECTIONS] = { "first",   "first_note", "spread",
                                                        "outlets", "dominance",  "counts",
                                                        "course",  "related" };

static void
task_clear (Task *task)
{
  g_clear_pointer (&task->events, bm_events_unref);
  g_clear_pointer (&task->column, g_free);
  g_clear_pointer (&task->texts, g_strfreev);
  g_clear_pointer (&task->columns, g_strfreev);
}

static void
task_free (gpointer task)
{
  task_clear (task);
  g_free (task);
}

static gpointer
explain (gpointer input, BmJob *job, GError **error)
{
  Task *task = input;
  g_auto (GStrv) names = bm_column_list_names (task->events->cube->corpus, TRUE, job, NULL);
  g_autoptr (GStrvBuilder) columns = g_strv_builder_new ();

  /* The outlets have a section of their own. */
  for (guint i = 0; names && names[i]; i++)
    if (!g_str_equal (names[i], BM_COLUMN_OUTLET))
      g_strv_builder_add (columns, names[i]);
  task->columns = g_strv_builder_end (columns);
  if (!task->column || !g_strv_contains ((const char *const *) task->columns, task->column))
    {
      g_free (task->column);
      task->column = g_strdup (task->columns[0]);
    }
  task->texts =
      bm_explanation_text_new (task->events, task->index, task->column, task->in_full, job, error);
  return task;
}

static void
show_columns (BmExplainPane *self, Task *task)
{
  g_autoptr (GtkStringList) titles = gtk_string_list_new (NULL);
  guint chosen = 0;

  gtk_widget_set_visible (self->by_column, task->column != NULL);
  if (self->shown.columns
      && g_strv_equal ((const char *const *) self->shown.columns,
                       (const char *const *) task->columns))
    return;
  g_strfreev (self->shown.columns);
  self->shown.columns = g_strdupv (task->columns);
  for (guint i = 0; task->columns[i]; i++)
    {
      gtk_string_list_append (titles, bm_facet_get_title (task->columns[i]));
      if (g_strcmp0 (task->columns[i], task->column) == 0)
        chosen = i;
    }
  self->writing = TRUE;
  gtk_drop_down_set_model (self->column, G_LIST_MODEL (titles));
  gtk_drop_down_set_selected (self->column, chosen);
  self->writing = FALSE;
}

static void
explain_done (gpointer owner, gpointer result, const GError *error)
{
  BmExplainPane *self = owner;
  Task *task = result;

  bm_notice_show (self->notice, error ? _ ("Could Not Read the Articles") : NULL,
                  error ? error->message : NULL);
  gtk_widget_set_visible (self->sections, task->texts != NULL);
  for (guint i = 0; task->texts && i < BM_N_SECTIONS; i++)
    bm_label_show_markup (
        GTK_LABEL (gtk_widget_get_template_child (owner, BM_TYPE_EXPLAIN_PANE, label_names[i])),
        task->texts[i]);
  show_columns (self, task);
}

static void
start (BmExplainPane *self)
{
  static const BmJobClass klass = { .work = explain,
                                    .done = explain_done,
                                    .free_input = task_free };
  Task task = { .events = bm_events_ref (self->shown.events),
                .index = self->shown.index,
                .column = g_strdup (self->shown.column),
                .in_full = self->shown.in_full };

  bm_activity_start (self->explaining, &klass, g_memdup2 (&task, sizeof task), self);
}

/* Nothing is worked out while the pane is out of sight. */
static void
update (BmExplainPane *self)
{
  BmSession *session = bm_pane_get_session (self);
  BmEvents *events = bm_session_get_events (session);
  int index = bm_session_get_scene (session).event;

  if (events == self->shown.events && index == (int) self->shown.index)
    return;
  bm_activity_cancel (self->explaining);
  g_clear_pointer (&self->shown.events, bm_events_unref);
  /* Its links name documents by number, and so must not outlast the event. */
  gtk_widget_hide (self->sections);
  bm_notice_show (self->notice, NULL, NULL);
  if (index == BM_NONE || !gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;
  self->shown.events = bm_events_ref (events);
  self->shown.index = index;
  self->shown.in_full = FALSE;
  start (self);
}

static void
on_slow (BmExplainPane *self)
{
  if (bm_activity_is_slow (self->explaining) && !gtk_widget_get_visible (self->sections))
    bm_notice_show (self->notice, "", _ ("Reading the articles…"));
}

static void
on_column_chosen (BmExplainPane *self)
{
  if (self->writing || !self->shown.events)
    return;
  g_free (self->shown.column);
  self->shown.column = g_strdup (self->shown.columns[gtk_drop_down_get_selected (self->column)]);
  start (self);
}

static gboolean
on_link (BmExplainPane *self, const char *link)
{
  if (*link != BM_LINK_MORE)
    return bm_pane_follow_link (self, link);
  self->shown.in_full = TRUE;
  start (self);
  return TRUE;
}

static void
bind (BmPane *pane, BmSession *session)
{
  bm_signal_follow (session, "selection-changed", update, pane);
  g_signal_connect_after (pane, "map", G_CALLBACK (update), NULL);
}

static void
dispose (GObject *object)
{
  bm_activity_clear (&BM_EXPLAIN_PANE (object)->explaining);
  task_clear (&BM_EXPLAIN_PANE (object)->shown);
  G_OBJECT_CLASS (bm_explain_pane_parent_class)->dispose (object);
}

static void
bm_explain_pane_class_init (BmExplainPaneClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = dispose;
  BM_PANE_CLASS (klass)->bind = bind;
  g_type_ensure (BM_TYPE_NOTICE);
  gtk_widget_class_set_template_from_resource (widget_class, BM_UI_PATH ("explain-pane"));
  gtk_widget_class_bind_template_child (widget_class, BmExplainPane, sections);
  gtk_widget_class_bind_template_child (widget_class, BmExplainPane, by_column);
  gtk_widget_class_bind_template_child (widget_class, BmExplainPane, column);
  gtk_widget_class_bind_template_child (widget_class, BmExplainPane, notice);
  for (guint i = 0; i < BM_N_SECTIONS; i++)
    gtk_widget_class_bind_template_child_full (widget_class, label_names[i], FALSE, 0);
  gtk_widget_class_bind_template_callback (widget_class, on_link);
  gtk_widget_class_bind_template_callback (widget_class, on_column_chosen);
}

static void
bm_explain_pane_init (BmExplainPane *self)
{
  self->explaining = bm_activity_new ();
  gtk_widget_init_template (GTK_WIDGET (self));
  bm_signal_follow (self->explaining, "notify::slow", on_slow, self);
}
