/* The chart over time as a widget. */

#include "config.h"

#include "app/panes/bm-time-chart.h"

#include "analysis/bm-describe.h"
#include "app/bm-canvas.h"
#include "base/bm-format.h"
#include "draw/bm-bidi.h"
#include "draw/bm-renderer.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define MIN_HEIGHT 110
#define MAX_HEIGHT 190
#define SHARE_OF_WINDOW 0.16

/* A press this near the handle takes hold of it. */
#define HANDLE_PIXELS 8

typedef enum
{
  DRAG_NONE,
  DRAG_UNDECIDED, /* a click, unless the pointer moves */
  DRAG_HANDLE,
  DRAG_PERIOD,
} Drag;

struct _BmTimeChart
{
  BmPane parent_instance;
  BmRenderer *renderer;
  BmCanvas canvas;
  gboolean pickable; /* the last drawing was of the present results */
  Drag drag;
  double press_x, press_y, dx;
};

G_DEFINE_FINAL_TYPE (BmTimeChart, bm_time_chart, BM_TYPE_PANE)

static const BmPick nothing = { .place = BM_NONE, .event = BM_NONE };

static BmPlayback *
get_playback (BmTimeChart *self)
{
  return bm_session_get_playback (bm_pane_get_session (self));
}

static void
draw (GtkWidget *widget, cairo_t *cr, double width, double height)
{
  BmTimeChart *self = BM_TIME_CHART (widget);
  BmScene scene = bm_session_get_scene (bm_pane_get_session (self));

  bm_chart_draw (self->renderer, &scene, cr, width, height);
  self->pickable = TRUE;
}

static void
snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  BmTimeChart *self = BM_TIME_CHART (widget);

  if (bm_session_has_map (bm_pane_get_session (widget)))
    bm_canvas_snapshot (&self->canvas, widget, snapshot, draw);
  if (self->drag == DRAG_PERIOD)
    bm_canvas_mark_selection (snapshot, self->press_x, 0, self->dx, gtk_widget_get_height (widget));
}

static BmPick
pick (BmTimeChart *self, double x, double y)
{
  return self->pickable ? bm_chart_pick (self->renderer, x, y) : nothing;
}

static gboolean
is_bar (BmPick under)
{
  return under.event != BM_NONE;
}

static void
scrub (BmTimeChart *self, double x)
{
  if (!self->pickable)
    return;
  bm_playback_set_playing (get_playback (self), FALSE);
  bm_playback_seek (get_playback (self), bm_chart_get_time (self->renderer, x));
}

static gboolean
is_on_handle (BmTimeChart *self, double x, double y)
{
  BmScene scene = bm_session_get_scene (bm_pane_get_session (self));
  double time;

  return self->pickable && scene.view == BM_VIEW_MOMENT && !is_bar (pick (self, x, y))
         && !bm_chart_pick_overview (self->renderer, x, y, &time)
         && fabs (x - bm_chart_get_x (self->renderer, scene.time)) <= HANDLE_PIXELS;
}

static void
on_drag_begin (BmTimeChart *self, double x, double y)
{
  gtk_widget_activate_action (GTK_WIDGET (self), "workspace.focus-map", NULL);
  self->press_x = x;
  self->press_y = y;
  self->dx = 0;
  self->drag = is_on_handle (self, x, y) ? DRAG_HANDLE : DRAG_UNDECIDED;
}

static void
on_drag_update (BmTimeChart *self, double dx, double dy)
{
  self->dx = dx;
  if (self->drag == DRAG_UNDECIDED
      && gtk_drag_check_threshold (GTK_WIDGET (self), 0, 0, (int) dx, 0))
    self->drag = DRAG_PERIOD;
  if (self->drag == DRAG_HANDLE)
    scrub (self, self->press_x + dx);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

/* On the overview, the drag is measured on the whole timeline. */
static void
choose_period (BmTimeChart *self)
{
  BmSession *session = bm_pane_get_session (self);
  double last = bm_session_get_scene (session).cube->n_steps - 1, from, to;

  if (bm_chart_pick_overview (self->renderer, self->press_x, self->press_y, &from))
    bm_chart_pick_overview (self->renderer, self->press_x + self->dx, self->press_y, &to);
  else
    {
      from = bm_chart_get_time (self->renderer, self->press_x);
      to = bm_chart_get_time (self->renderer, self->press_x + self->dx);
    }
  bm_session_choose_steps (session, (guint) round (CLAMP (MIN (from, to), 0, last)),
                           (guint) round (CLAMP (MAX (from, to), 0, last)));
}

static void
on_drag_end (BmTimeChart *self)
{
  BmSession *session = bm_pane_get_session (self);
  BmPick pressed = pick (self, self->press_x, self->press_y);
  Drag drag = self->drag;
  double time;

  self->drag = DRAG_NONE;
  gtk_widget_queue_draw (GTK_WIDGET (self));
  if (!self->pickable || drag == DRAG_NONE)
    return;
  if (drag == DRAG_PERIOD)
    choose_period (self);
  else if (drag == DRAG_HANDLE)
    bm_playback_go_to (get_playback (self), bm_playback_get_step (get_playback (self)));
  else if (bm_chart_pick_overview (self->renderer, self->press_x, self->press_y, &time))
    bm_session_choose_period (session, NULL, NULL);
  else if (is_bar (pressed))
    bm_session_choose_event (session, pressed.result, pressed.event);
  else
    bm_playback_go_to (get_playback (self),
                       llround (bm_chart_get_time (self->renderer, self->press_x)));
}

static void
on_motion (BmTimeChart *self, double x, double y)
{
  gtk_widget_set_cursor_from_name (GTK_WIDGET (self), is_bar (pick (self, x, y))  ? "pointer"
                                                      : is_on_handle (self, x, y) ? "ew-resize"
                                                                                  : NULL);
}

static gboolean
query_tooltip (GtkWidget *widget, int x, int y, gboolean keyboard, GtkTooltip *tooltip)
{
  BmTimeChart *self = BM_TIME_CHART (widget);
  BmScene scene = bm_session_get_scene (bm_pane_get_session (self));
  BmPick under = pick (self, x, y);
  g_autofree char *text = NULL, *marked = NULL;
  double time;

  if (!self->pickable)
    return FALSE;
  if (under.event != BM_NONE)
    {
      const BmEvents *events = scene.results[under.result];
      g_autofree char *where = bm_describe_burst (events, under.event);

      text = g_strjoin ("\n", events->events[under.event].label, where, NULL);
    }
  else if (bm_chart_pick_overview (self->renderer, x, y, &time))
    text = g_strdup (_ ("Click to show all the time, or drag to choose another period"));
  else
    text = bm_format_step (&scene.cube->timeline,
                           (guint) round (bm_chart_get_time (self->renderer, x)));
  marked = bm_bidi_keep_left_to_right (text);
  gtk_tooltip_set_text (tooltip, marked);
  gtk_tooltip_set_tip_area (tooltip, &(GdkRectangle){ x - 4, y - 8, 8, 16 });
  return TRUE;
}

static void
on_results_changed (BmTimeChart *self)
{
  self->pickable = FALSE;
}

static GdkSurface *
get_surface (GtkWidget *widget)
{
  return gtk_native_get_surface (gtk_widget_get_native (widget));
}

static void
request_height (GtkWidget *widget)
{
  double share = SHARE_OF_WINDOW * gdk_surface_get_height (get_surface (widget));
  double scale = bm_session_get_scene (bm_pane_get_session (widget)).style.scale;

  gtk_widget_set_size_request (widget, -1,
                               (int) MAX (MIN (share, MAX_HEIGHT), MIN_HEIGHT * MAX (scale, 1)));
}

static void
on_scene_changed (GtkWidget *widget)
{
  if (gtk_widget_get_realized (widget))
    request_height (widget);
  gtk_widget_queue_draw (widget);
}

static void
realize (GtkWidget *widget)
{
  GTK_WIDGET_CLASS (bm_time_chart_parent_class)->realize (widget);
  g_signal_connect_swapped (get_surface (widget), "notify::height", G_CALLBACK (request_height),
                            widget);
  request_height (widget);
}

static void
unrealize (GtkWidget *widget)
{
  g_signal_handlers_disconnect_by_data (get_surface (widget), widget);
  GTK_WIDGET_CLASS (bm_time_chart_parent_class)->unrealize (widget);
}

static void
bind (BmPane *pane, BmSession *session)
{
  bm_signal_follow (session, "scene-changed", on_scene_changed, pane);
  bm_signal_follow (session, "results-changed", on_results_changed, pane);
  bm_signal_follow (session, "results-changed", gtk_widget_trigger_tooltip_query, pane);
}

static void
dispose (GObject *object)
{
  BmTimeChart *self = BM_TIME_CHART (object);

  on_results_changed (self);
  g_clear_pointer (&self->renderer, bm_renderer_free);
  bm_canvas_clear (&self->canvas);
  G_OBJECT_CLASS (bm_time_chart_parent_class)->dispose (object);
}

static void
bm_time_chart_class_init (BmTimeChartClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = dispose;
  BM_PANE_CLASS (klass)->bind = bind;
  widget_class->realize = realize;
  widget_class->unrealize = unrealize;
  widget_class->snapshot = snapshot;
  widget_class->query_tooltip = query_tooltip;
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_IMG);
  gtk_widget_class_set_template_from_resource (widget_class, BM_UI_PATH ("time-chart"));
  gtk_widget_class_bind_template_callback (widget_class, on_motion);
  gtk_widget_class_bind_template_callback (widget_class, on_drag_begin);
  gtk_widget_class_bind_template_callback (widget_class, on_drag_update);
  gtk_widget_class_bind_template_callback (widget_class, on_drag_end);
}

static void
bm_time_chart_init (BmTimeChart *self)
{
  self->renderer = bm_renderer_new ();
  gtk_widget_init_template (GTK_WIDGET (self));
}
