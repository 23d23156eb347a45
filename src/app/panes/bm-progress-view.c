/* Shows an activity's progress. */

#include "app/panes/bm-progress-view.h"

#include "app/bm-ui.h"
#include "app/model/bm-signal.h"

#define PULSE_MS 120

struct _BmProgressView
{
  AdwBin parent_instance;
  GtkLabel *stage;
  GtkProgressBar *bar;
  char *label;
  GSignalGroup *activity;
  gboolean pulsing;
  guint pulse_timeout;
};

G_DEFINE_FINAL_TYPE (BmProgressView, bm_progress_view, ADW_TYPE_BIN)

static void
update (BmProgressView *self)
{
  g_autoptr (BmActivity) activity = g_signal_group_dup_target (self->activity);
  const char *stage = activity ? bm_activity_get_stage (activity) : NULL;
  double fraction = activity ? bm_activity_get_fraction (activity) : -1;

  gtk_label_set_text (self->stage, stage ? stage : self->label);
  self->pulsing = fraction < 0;
  if (!self->pulsing)
    gtk_progress_bar_set_fraction (self->bar, fraction);
}

void
bm_progress_view_set_activity (BmProgressView *self, BmActivity *activity)
{
  g_signal_group_set_target (self->activity, activity);
  update (self);
}

static gboolean
pulse (gpointer data)
{
  BmProgressView *self = data;

  if (self->pulsing)
    gtk_progress_bar_pulse (self->bar);
  return G_SOURCE_CONTINUE;
}

static void
on_map (BmProgressView *self)
{
  self->pulse_timeout = g_timeout_add (PULSE_MS, pulse, self);
}

static void
on_unmap (BmProgressView *self)
{
  g_clear_handle_id (&self->pulse_timeout, g_source_remove);
  /* A pulsing bar would keep the frame clock running. */
  gtk_progress_bar_set_fraction (self->bar, 0);
}

static void
set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  BmProgressView *self = BM_PROGRESS_VIEW (object);

  g_free (self->label);
  self->label = g_value_dup_string (value);
}

static void
dispose (GObject *object)
{
  BmProgressView *self = BM_PROGRESS_VIEW (object);

  g_clear_object (&self->activity);
  g_clear_pointer (&self->label, g_free);
  G_OBJECT_CLASS (bm_progress_view_parent_class)->dispose (object);
}

static void
bm_progress_view_class_init (BmProgressViewClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  object_class->set_property = set_property;
  object_class->dispose = dispose;
  g_object_class_install_property (
      object_class, 1,
      g_param_spec_string ("label", NULL, NULL, "",
                           G_PARAM_WRITABLE | G_PARAM_CONSTRUCT | G_PARAM_STATIC_STRINGS));
  gtk_widget_class_set_template_from_resource (widget_class, BM_UI_PATH ("progress-view"));
  gtk_widget_class_bind_template_child (widget_class, BmProgressView, stage);
  gtk_widget_class_bind_template_child (widget_class, BmProgressView, bar);
  gtk_widget_class_bind_template_callback (widget_class, on_map);
  gtk_widget_class_bind_template_callback (widget_class, on_unmap);
}

static void
bm_progress_view_init (BmProgressView *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->activity = g_signal_group_new (BM_TYPE_ACTIVITY);
  g_signal_group_connect_swapped (self->activity, "notify::fraction", G_CALLBACK (update), self);
}
