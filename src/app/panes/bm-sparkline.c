/* An event's small chart. */

#include "app/panes/bm-sparkline.h"

#include "app/panes/bm-pane.h"
#include "draw/bm-miniatures.h"

struct _BmSparkline
{
  GtkWidget parent_instance;
  BmEvents *events;
  guint index;
};

G_DEFINE_FINAL_TYPE (BmSparkline, bm_sparkline, GTK_TYPE_WIDGET)

static void
snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  BmSparkline *self = BM_SPARKLINE (widget);
  int width = gtk_widget_get_width (widget), height = gtk_widget_get_height (widget);
  cairo_t *cr = gtk_snapshot_append_cairo (snapshot, &GRAPHENE_RECT_INIT (0, 0, width, height));
  BmStyle style = bm_style_from_desktop ();

  bm_sparkline_draw (self->events, self->index, &style, cr, width, height);
  cairo_destroy (cr);
}

static void
finalize (GObject *object)
{
  bm_events_unref (BM_SPARKLINE (object)->events);
  G_OBJECT_CLASS (bm_sparkline_parent_class)->finalize (object);
}

static void
bm_sparkline_class_init (BmSparklineClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = finalize;
  widget_class->snapshot = snapshot;
  gtk_widget_class_set_css_name (widget_class, "sparkline");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_PRESENTATION);
}

static void
bm_sparkline_init (BmSparkline *self)
{
  bm_signal_follow (adw_style_manager_get_default (), "notify", gtk_widget_queue_draw, self);
}

GtkWidget *
bm_sparkline_new (BmEvents *events, guint index)
{
  BmSparkline *self = g_object_new (BM_TYPE_SPARKLINE, "valign", GTK_ALIGN_START, NULL);

  self->events = bm_events_ref (events);
  self->index = index;
  return GTK_WIDGET (self);
}
