/* The map as a widget: drawing, picking, panning and zooming. */

#include "config.h"

#include "app/panes/bm-map-view.h"

#include "app/bm-canvas.h"
#include "draw/bm-renderer.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define MIN_SIZE 200
#define NATURAL_WIDTH 480
#define WHEEL_ZOOM 1.3
#define TOUCHPAD_PIXELS_PER_CLICK 40.0
#define KEY_PAN_PIXELS 100
#define NUDGE_SECONDS 0.2
/* After a stall, motion goes on from where it was. */
#define MAX_FRAME_SECONDS 0.25
#define DESCRIBE_AFTER_MS 200

struct _BmMapView
{
  BmPane parent_instance;
  BmRenderer *renderer;
  BmCanvas canvas;
  GtkWidget *buttons;
  guint tick, describe_timeout;
  gint64 last_frame;

  gboolean hovering, dragged;
  double pointer_x, pointer_y;
  double drag_x, drag_y, pinch_scale;      /* as far as they have been applied */
  gboolean awaits_region, choosing_region; /* the next drag is to choose one, or this one does */
  double start_x, start_y;
  int hovered_place;
  gboolean pickable; /* the last drawing was of the present results */
};

G_DEFINE_FINAL_TYPE (BmMapView, bm_map_view, BM_TYPE_PANE)

static BmViewpoint *
get_viewpoint (BmMapView *self)
{
  return bm_session_get_viewpoint (bm_pane_get_session (self));
}

static void
draw (GtkWidget *widget, cairo_t *cr, double width, double height)
{
  BmMapView *self = BM_MAP_VIEW (widget);
  BmScene scene = bm_session_get_scene (bm_pane_get_session (self));
  graphene_rect_t buttons;

  scene.hovered_place = self->hovered_place;
  scene.still = !bm_playback_is_playing (bm_session_get_playback (bm_pane_get_session (self)));
  if (self->buttons && gtk_widget_compute_bounds (self->buttons, widget, &buttons))
    scene.buttons = (BmPoint){ width - buttons.origin.x, height - buttons.origin.y };
  bm_map_draw (self->renderer, &scene, cr, width, height);
  self->pickable = TRUE;
}

static void
snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  BmMapView *self = BM_MAP_VIEW (widget);

  if (bm_session_has_map (bm_pane_get_session (widget)))
    bm_canvas_snapshot (&self->canvas, widget, snapshot, draw);
  if (self->choosing_region && self->dragged)
    bm_canvas_mark_selection (snapshot, self->start_x, self->start_y, self->drag_x, self->drag_y);
}

static void
measure (GtkWidget *widget,
         GtkOrientation orientation,
         int for_size,
         int *minimum,
         int *natural,
         int *minimum_baseline,
         int *natural_baseline)
{
  *minimum = MIN_SIZE;
  *natural = orientation == GTK_ORIENTATION_HORIZONTAL ? NATURAL_WIDTH : MIN_SIZE;
}

static gboolean
is_moving (BmSession *session)
{
  return bm_playback_is_moving (bm_session_get_playback (session))
         || bm_viewpoint_is_moving (bm_session_get_viewpoint (session));
}

static gboolean
tick (GtkWidget *widget, GdkFrameClock *clock, gpointer unused)
{
  BmMapView *self = BM_MAP_VIEW (widget);
  BmSession *session = bm_pane_get_session (self);
  gint64 now = gdk_frame_clock_get_frame_time (clock);
  double seconds = CLAMP ((double) (now - self->last_frame) / G_USEC_PER_SEC, 0, MAX_FRAME_SECONDS);
  gboolean smooth = adw_get_enable_animations (widget);

  self->last_frame = now;
  bm_playback_advance (bm_session_get_playback (session), seconds, smooth);
  bm_viewpoint_advance (get_viewpoint (self), seconds, smooth);
  if (is_moving (session))
    return G_SOURCE_CONTINUE;
  self->tick = 0;
  return G_SOURCE_REMOVE;
}

static BmPick
pick (BmMapView *self, double x, double y)
{
  if (!self->pickable)
    return (BmPick){ .place = BM_NONE, .event = BM_NONE };
  return bm_map_pick (self->renderer, x, y);
}

static void
hover (BmMapView *self, BmPick under)
{
  if (!self->dragged && !self->awaits_region)
    gtk_widget_set_cursor_from_name (
        GTK_WIDGET (self), under.place != BM_NONE || under.event != BM_NONE ? "pointer" : NULL);
  if (self->hovered_place == under.place)
    return;
  self->hovered_place = under.place;
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static gboolean
describe (gpointer data)
{
  BmMapView *self = data;
  BmSession *session = bm_pane_get_session (self);
  BmScene scene = bm_session_get_scene (session);
  g_autofree char *sentence = NULL;

  /* A screen reader could not keep up with the frames. */
  if (is_moving (session))
    return G_SOURCE_CONTINUE;
  sentence = bm_session_has_map (session) ? bm_scene_describe (&scene) : g_strdup (_ ("Map"));
  gtk_accessible_update_property (data, GTK_ACCESSIBLE_PROPERTY_LABEL, sentence, -1);
  self->describe_timeout = 0;
  /* Another place may have come to lie under a pointer that has not moved. */
  if (self->hovering)
    {
      hover (self, pick (self, self->pointer_x, self->pointer_y));
      gtk_widget_trigger_tooltip_query (data);
    }
  return G_SOURCE_REMOVE;
}

static void
on_scene_changed (BmMapView *self, BmSession *session)
{
  gtk_widget_queue_draw (GTK_WIDGET (self));
  if (!self->describe_timeout)
    self->describe_timeout = g_timeout_add (DESCRIBE_AFTER_MS, describe, self);
  if (!self->tick && is_moving (session))
    {
      self->last_frame = g_get_monotonic_time ();
      self->tick = gtk_widget_add_tick_callback (GTK_WIDGET (self), tick, NULL, NULL);
    }
  if (self->hovering)
    gtk_widget_trigger_tooltip_query (GTK_WIDGET (self));
}

static void
on_results_changed (BmMapView *self)
{
  self->pickable = FALSE;
  self->hovered_place = BM_NONE;
}

/* An animated move starts from where the flight under way will end, so that repeated keys add up.
 * A drag, which takes no @seconds, starts from where the camera is. */
static void
move_camera (
    BmMapView *self, double factor, double x, double y, double dx, double dy, double seconds)
{
  BmSession *session = bm_pane_get_session (self);
  BmScene scene = bm_session_get_scene (session);
  double width = gtk_widget_get_width (GTK_WIDGET (self)),
         height = gtk_widget_get_height (GTK_WIDGET (self));
  BmCamera camera = seconds > 0 ? bm_viewpoint_get_target (get_viewpoint (self)) : scene.camera;

  if (!bm_session_has_map (session) || width <= 0 || height <= 0)
    return;
  if (factor != 1)
    camera = bm_camera_zoom (camera, scene.cube, width, height, factor, x, y);
  else
    camera = bm_camera_pan (camera, scene.cube, width, height, dx, dy);
  bm_viewpoint_fly_to (get_viewpoint (self), scene.cube, camera, seconds);
}

void
bm_map_view_keep_clear_of (BmMapView *self, GtkWidget *buttons)
{
  self->buttons = buttons;
}

void
bm_map_view_zoom (BmMapView *self, double factor)
{
  move_camera (self, factor, gtk_widget_get_width (GTK_WIDGET (self)) / 2.0,
               gtk_widget_get_height (GTK_WIDGET (self)) / 2.0, 0, 0, NUDGE_SECONDS);
}

static void
on_motion (BmMapView *self, double x, double y)
{
  self->hovering = TRUE;
  self->pointer_x = x;
  self->pointer_y = y;
  hover (self, pick (self, x, y));
}

static void
on_leave (BmMapView *self)
{
  self->hovering = FALSE;
  hover (self, (BmPick){ .place = BM_NONE, .event = BM_NONE });
}

static gboolean
query_tooltip (GtkWidget *widget, int x, int y, gboolean keyboard, GtkTooltip *tooltip)
{
  BmMapView *self = BM_MAP_VIEW (widget);
  BmScene scene = bm_session_get_scene (bm_pane_get_session (self));
  int place = self->dragged || bm_viewpoint_is_moving (get_viewpoint (self))
                  ? BM_NONE
                  : pick (self, x, y).place;
  g_autofree char *text = place == BM_NONE ? NULL : bm_scene_describe_place (&scene, place);

  gtk_tooltip_set_text (tooltip, text);
  gtk_tooltip_set_tip_area (tooltip, &(GdkRectangle){ x - 12, y - 12, 24, 24 });
  return text != NULL;
}

static gboolean
on_scroll (BmMapView *self, double dx, double dy, GtkEventControllerScroll *controller)
{
  gboolean wheel = gtk_event_controller_scroll_get_unit (controller) == GDK_SCROLL_UNIT_WHEEL;
  double factor = pow (WHEEL_ZOOM, wheel ? -dy : -dy / TOUCHPAD_PIXELS_PER_CLICK);

  if (self->hovering)
    move_camera (self, factor, self->pointer_x, self->pointer_y, 0, 0, wheel ? NUDGE_SECONDS : 0);
  else
    bm_map_view_zoom (self, factor);
  return TRUE;
}

void
bm_map_view_await_region (BmMapView *self)
{
  self->awaits_region = TRUE;
  gtk_widget_set_cursor_from_name (GTK_WIDGET (self), "crosshair");
}

static void
choose_region (BmMapView *self, double x0, double y0, double x1, double y1)
{
  BmSession *session = bm_pane_get_session (self);
  g_autoptr (GArray) places =
      self->pickable ? bm_map_pick_places (self->renderer, x0, y0, x1, y1) : NULL;

  /* All places are no region, and a box round none is a slip. */
  if (places && places->len == bm_session_get_scene (session).cube->places->n_places)
    bm_session_choose_places (session, NULL, 0);
  else if (places && places->len > 0)
    bm_session_choose_places (session, &g_array_index (places, guint, 0), places->len);
}

static void
choose_view (GtkWidget *widget, const char *name, GVariant *unused)
{
  choose_region (BM_MAP_VIEW (widget), 0, 0, gtk_widget_get_width (widget),
                 gtk_widget_get_height (widget));
}

static void
on_drag_begin (BmMapView *self, double x, double y, GtkEventController *gesture)
{
  self->choosing_region =
      self->awaits_region
      || (gtk_event_controller_get_current_event_state (gesture) & GDK_SHIFT_MASK);
  self->awaits_region = FALSE;
  self->start_x = x;
  self->start_y = y;
  self->drag_x = self->drag_y = 0;
  gtk_widget_grab_focus (GTK_WIDGET (self));
}

static void
on_drag_update (BmMapView *self, double dx, double dy)
{
  if (!self->dragged && !gtk_drag_check_threshold (GTK_WIDGET (self), 0, 0, (int) dx, (int) dy))
    return;
  self->dragged = TRUE;
  gtk_widget_set_cursor_from_name (GTK_WIDGET (self),
                                   self->choosing_region ? "crosshair" : "grabbing");
  if (self->choosing_region)
    gtk_widget_queue_draw (GTK_WIDGET (self));
  else
    move_camera (self, 1, 0, 0, dx - self->drag_x, dy - self->drag_y, 0);
  self->drag_x = dx;
  self->drag_y = dy;
}

static void
on_drag_end (BmMapView *self)
{
  if (self->choosing_region && self->dragged)
    choose_region (self, self->start_x, self->start_y, self->start_x + self->drag_x,
                   self->start_y + self->drag_y);
  gtk_widget_queue_draw (GTK_WIDGET (self));
  self->dragged = FALSE;
  gtk_widget_set_cursor (GTK_WIDGET (self), NULL);
}

/* GTK gives up a click once the pointer has moved as far as a drag. */
static void
on_released (BmMapView *self, int n_presses, double x, double y)
{
  BmSession *session = bm_pane_get_session (self);
  BmScene scene = bm_session_get_scene (session);
  BmPick under = pick (self, x, y);

  if (self->drag_x != 0 || self->drag_y != 0)
    return;
  if (under.place != BM_NONE)
    bm_session_choose_place (session,
                             under.place == bm_session_get_place (session) ? BM_NONE : under.place);
  else if (under.event != BM_NONE && (under.event != scene.event || under.result != scene.result))
    bm_session_choose_event (session, under.result, under.event);
  else
    bm_session_choose_place (session, BM_NONE);
}

static void
on_pinch_begin (BmMapView *self)
{
  self->pinch_scale = 1;
}

static void
on_pinch (BmMapView *self, double scale, GtkGesture *gesture)
{
  double x = 0, y = 0;

  gtk_gesture_get_bounding_box_center (gesture, &x, &y);
  if (scale > 0)
    {
      move_camera (self, scale / self->pinch_scale, x, y, 0, 0, 0);
      self->pinch_scale = scale;
    }
}

static void
pan_action (GtkWidget *widget, const char *name, GVariant *direction)
{
  int dx, dy;

  g_variant_get (direction, "(ii)", &dx, &dy);
  move_camera (BM_MAP_VIEW (widget), 1, 0, 0, dx * KEY_PAN_PIXELS, dy * KEY_PAN_PIXELS,
               NUDGE_SECONDS);
}

static void
bind (BmPane *pane, BmSession *session)
{
  bm_signal_follow (session, "scene-changed", on_scene_changed, pane);
  bm_signal_follow (session, "results-changed", on_results_changed, pane);
}

static void
dispose (GObject *object)
{
  BmMapView *self = BM_MAP_VIEW (object);

  g_clear_handle_id (&self->describe_timeout, g_source_remove);
  g_clear_pointer (&self->renderer, bm_renderer_free);
  bm_canvas_clear (&self->canvas);
  self->pickable = FALSE;
  G_OBJECT_CLASS (bm_map_view_parent_class)->dispose (object);
}

static void
add_keys (GtkWidgetClass *widget_class)
{
  static const struct
  {
    guint key;
    int dx, dy;
  } pans[] = {
    { GDK_KEY_Left, 1, 0 },
    { GDK_KEY_Right, -1, 0 },
    { GDK_KEY_Up, 0, 1 },
    { GDK_KEY_Down, 0, -1 },
  };
  static const struct
  {
    guint key;
    const char *action;
  } zooms[] = {
    { GDK_KEY_plus, "win.zoom-in" },         { GDK_KEY_equal, "win.zoom-in" },
    { GDK_KEY_KP_Add, "win.zoom-in" },       { GDK_KEY_minus, "win.zoom-out" },
    { GDK_KEY_KP_Subtract, "win.zoom-out" }, { GDK_KEY_0, "win.zoom-to-fit" },
  };

  gtk_widget_class_install_action (widget_class, "map.pan", "(ii)", pan_action);
  gtk_widget_class_install_action (widget_class, "map.choose-view", NULL, choose_view);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Return, 0, "map.choose-view", NULL);
  for (guint i = 0; i < G_N_ELEMENTS (pans); i++)
    gtk_widget_class_add_binding_action (widget_class, pans[i].key, GDK_SHIFT_MASK, "map.pan",
                                         "(ii)", pans[i].dx, pans[i].dy);
  for (guint i = 0; i < G_N_ELEMENTS (zooms); i++)
    gtk_widget_class_add_binding_action (widget_class, zooms[i].key, 0, zooms[i].action, NULL);
}

static void
bm_map_view_class_init (BmMapViewClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);
  const GtkWidgetClass *plain = g_type_class_peek (GTK_TYPE_WIDGET);

  /* In newer libadwaita, a bin only passes the focus on to its child. */
  widget_class->focus = plain->focus;
  widget_class->grab_focus = plain->grab_focus;
  G_OBJECT_CLASS (klass)->dispose = dispose;
  BM_PANE_CLASS (klass)->bind = bind;
  widget_class->snapshot = snapshot;
  widget_class->measure = measure;
  widget_class->query_tooltip = query_tooltip;
  gtk_widget_class_set_css_name (widget_class, "map");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_IMG);
  gtk_widget_class_set_template_from_resource (widget_class, BM_UI_PATH ("map-view"));
  gtk_widget_class_bind_template_callback (widget_class, on_motion);
  gtk_widget_class_bind_template_callback (widget_class, on_leave);
  gtk_widget_class_bind_template_callback (widget_class, on_scroll);
  gtk_widget_class_bind_template_callback (widget_class, on_drag_begin);
  gtk_widget_class_bind_template_callback (widget_class, on_drag_update);
  gtk_widget_class_bind_template_callback (widget_class, on_drag_end);
  gtk_widget_class_bind_template_callback (widget_class, on_released);
  gtk_widget_class_bind_template_callback (widget_class, on_pinch_begin);
  gtk_widget_class_bind_template_callback (widget_class, on_pinch);
  add_keys (widget_class);
}

static void
bm_map_view_init (BmMapView *self)
{
  self->renderer = bm_renderer_new ();
  self->hovered_place = BM_NONE;
  gtk_widget_set_layout_manager (GTK_WIDGET (self), NULL);
  gtk_widget_init_template (GTK_WIDGET (self));
}
