/* One editable row in the list of slides. */

#include "config.h"

#include "app/present/bm-slide-row.h"

#include "app/model/bm-signal.h"
#include "base/bm-format.h"
#include "corpus/bm-filter.h"

#include <glib/gi18n-lib.h>

struct _BmSlideRow
{
  GtkListBoxRow parent_instance;
  GtkLabel *number, *summary;
  GtkEntry *title, *caption;
  BmViewState *slide;
};

G_DEFINE_FINAL_TYPE (BmSlideRow, bm_slide_row, GTK_TYPE_LIST_BOX_ROW)

enum
{
  EDITED,
  FINISHED,
  MOVED,
  DELETED,
  SHOWN,
  N_SIGNALS
};

static guint signals[N_SIGNALS];

static void
on_changed (BmSlideRow *self, GtkEditable *entry)
{
  char **field = entry == GTK_EDITABLE (self->title) ? &self->slide->title : &self->slide->caption;
  g_autofree char *text = g_strstrip (g_strdup (gtk_editable_get_text (entry)));

  g_free (*field);
  *field = *text != '\0' ? g_steal_pointer (&text) : NULL;
  g_signal_emit (self, signals[EDITED], 0);
}

static void
on_activate (BmSlideRow *self)
{
  g_signal_emit (self, signals[FINISHED], 0);
}

static void
on_move (GtkWidget *widget, const char *action, GVariant *parameter)
{
  g_signal_emit (widget, signals[MOVED], 0, g_str_equal (action, "slide.up") ? -1 : 1);
}

static void
on_delete (GtkWidget *widget, const char *action, GVariant *parameter)
{
  g_signal_emit (widget, signals[DELETED], 0);
}

static void
on_show (GtkWidget *widget, const char *action, GVariant *parameter)
{
  g_signal_emit (widget, signals[SHOWN], 0);
}

/* What it shows: its queries, its event, the date, the view and the filter. */
static char *
summarize (const BmViewState *slide)
{
  BmViewState untitled = *slide;
  g_autofree char *name = NULL;
  GString *text;
  BmMoment moment = { .second = BM_NO_TIME };
  const char *views[BM_N_VIEWS] = { NULL, _ ("Summary"), _ ("Spread"), _ ("Panels") };
  const char *time = slide->view == BM_VIEW_MOMENT || slide->event != NULL ? slide->time : NULL;
  g_autofree char *filter = bm_filter_describe ((const char *const *) slide->where);
  g_autoptr (GDateTime) date = NULL;

  untitled.title = NULL;
  name = bm_view_state_dup_name (&untitled);
  text = g_string_new (name);
  if (slide->event_label != NULL && !g_str_equal (slide->event_label, name))
    g_string_append_printf (text, " · %s", slide->event_label);
  if (time != NULL)
    {
      g_autofree char *midnight = g_strdup_printf ("%.10sT00:00:00Z", time);

      date = g_date_time_new_from_iso8601 (midnight, NULL);
    }
  if (date != NULL)
    {
      g_autofree char *day = NULL;

      moment.day = (gint32) (g_date_time_to_unix (date) / BM_SECONDS_PER_DAY);
      day = bm_format_moment (moment);
      g_string_append_printf (text, " · %s", day);
    }
  if (views[slide->view] != NULL)
    g_string_append_printf (text, " · %s", views[slide->view]);
  if (filter != NULL)
    g_string_append_printf (text, " · %s", filter);
  return g_string_free (text, FALSE);
}

BmSlideRow *
bm_slide_row_new (const BmViewState *slide)
{
  BmSlideRow *self = g_object_new (BM_TYPE_SLIDE_ROW, NULL);
  g_autofree char *summary = summarize (slide);

  self->slide = bm_view_state_copy (slide);
  gtk_label_set_text (self->summary, summary);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_LABEL, summary,
                                  -1);
  gtk_editable_set_text (GTK_EDITABLE (self->title), slide->title != NULL ? slide->title : "");
  gtk_editable_set_text (GTK_EDITABLE (self->caption),
                         slide->caption != NULL ? slide->caption : "");
  return self;
}

const BmViewState *
bm_slide_row_get_slide (BmSlideRow *self)
{
  return self->slide;
}

void
bm_slide_row_set_position (BmSlideRow *self, guint index, guint n_rows)
{
  g_autofree char *number = bm_format_number (index + 1, 0);

  gtk_label_set_text (self->number, number);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "slide.up", index > 0);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "slide.down", index + 1 < n_rows);
}

void
bm_slide_row_focus_caption (BmSlideRow *self)
{
  gtk_widget_grab_focus (GTK_WIDGET (self->caption));
}

static void
bm_slide_row_finalize (GObject *object)
{
  bm_view_state_free (BM_SLIDE_ROW (object)->slide);
  G_OBJECT_CLASS (bm_slide_row_parent_class)->finalize (object);
}

static void
bm_slide_row_class_init (BmSlideRowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = bm_slide_row_finalize;
  signals[EDITED] = bm_signal_new (klass, "edited");
  signals[FINISHED] = bm_signal_new (klass, "finished");
  signals[MOVED] = bm_signal_new_with (klass, "moved", G_TYPE_INT);
  signals[DELETED] = bm_signal_new (klass, "deleted");
  signals[SHOWN] = bm_signal_new (klass, "shown");

  gtk_widget_class_set_template_from_resource (
      widget_class, "/io/github/burstmap/Burstmap/present/bm-slide-row.ui");
  gtk_widget_class_bind_template_child (widget_class, BmSlideRow, number);
  gtk_widget_class_bind_template_child (widget_class, BmSlideRow, summary);
  gtk_widget_class_bind_template_child (widget_class, BmSlideRow, title);
  gtk_widget_class_bind_template_child (widget_class, BmSlideRow, caption);
  gtk_widget_class_bind_template_callback (widget_class, on_changed);
  gtk_widget_class_bind_template_callback (widget_class, on_activate);

  gtk_widget_class_install_action (widget_class, "slide.up", NULL, on_move);
  gtk_widget_class_install_action (widget_class, "slide.down", NULL, on_move);
  gtk_widget_class_install_action (widget_class, "slide.delete", NULL, on_delete);
  gtk_widget_class_install_action (widget_class, "slide.show", NULL, on_show);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Up, GDK_ALT_MASK, "slide.up", NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Down, GDK_ALT_MASK, "slide.down",
                                       NULL);
}

static void
bm_slide_row_init (BmSlideRow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
