/* The widget that draws and animates a presentation's figure. */

#include "app/present/bm-stage.h"

#include "app/bm-canvas.h"
#include "app/model/bm-signal.h"
#include "app/model/bm-viewpoint.h"

#define GLIDE_SECONDS 1.4

struct _BmStage
{
  GtkWidget parent_instance;
  BmCanvas canvas;
  BmRenderer *renderer;
  BmFigure *figure;
  BmPlayback *playback;
  BmViewpoint *viewpoint;
  guint tick;
  gint64 last_frame;
  gint64 described_step; /* -1 if the description is stale */
  gboolean scrubbing;
};

G_DEFINE_FINAL_TYPE (BmStage, bm_stage, GTK_TYPE_WIDGET)

static guint subject_changed_signal;

static gboolean
is_moving (BmStage *self)
{
  return bm_playback_is_moving (self->playback) || bm_viewpoint_is_moving (self->viewpoint);
}

static gboolean
on_tick (GtkWidget *widget, GdkFrameClock *clock, gpointer data)
{
  BmStage *self = BM_STAGE (widget);
  gint64 now = gdk_frame_clock_get_frame_time (clock);
  /* After a stall it goes on from where it was. */
  double seconds =
      self->last_frame != 0 ? MIN ((double) (now - self->last_frame) / G_USEC_PER_SEC, 0.25) : 0;
  gboolean smooth;

  g_object_get (gtk_widget_get_settings (widget), "gtk-enable-animations", &smooth, NULL);
  self->last_frame = now;
  bm_playback_advance (self->playback, seconds, smooth);
  bm_viewpoint_advance (self->viewpoint, seconds, smooth);
  if (is_moving (self))
    return G_SOURCE_CONTINUE;
  self->tick = 0;
  return G_SOURCE_REMOVE;
}

static void
on_moved (BmStage *self)
{
  BmScene *scene;

  if (self->figure == NULL)
    return;

  scene = &self->figure->scene;
  scene->time = bm_playback_get_time (self->playback);
  scene->camera = bm_viewpoint_get_camera (self->viewpoint, scene->cube);
  scene->still = !bm_playback_is_playing (self->playback) && !self->scrubbing;
  gtk_widget_queue_draw (GTK_WIDGET (self));
  if (self->tick == 0 && is_moving (self))
    {
      self->last_frame = 0;
      self->tick = gtk_widget_add_tick_callback (GTK_WIDGET (self), on_tick, NULL, NULL);
    }
  /* A screen reader could not keep up with playing. */
  if (!bm_playback_is_moving (self->playback) && self->described_step != bm_scene_get_step (scene))
    {
      g_autofree char *sentence = bm_scene_describe (scene);

      self->described_step = bm_scene_get_step (scene);
      gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                      sentence, -1);
    }
}

static void
keep_within (BmStage *self, BmSteps steps)
{
  bm_playback_set_range (self->playback, steps.first, steps.last);
}

void
bm_stage_show (BmStage *self, const BmFigure *figure)
{
  g_autoptr (BmFigure) before = g_steal_pointer (&self->figure);
  const BmScene *scene = &figure->scene;

  keep_within (self, bm_scene_get_period (scene));
  bm_playback_seek (self->playback, scene->time);
  bm_viewpoint_fly_to (
      self->viewpoint, scene->cube, scene->camera,
      before != NULL && before->scene.cube->settings.projection == scene->cube->settings.projection
          ? GLIDE_SECONDS
          : 0);
  self->figure = bm_figure_copy (figure);
  self->described_step = -1;
  on_moved (self);
}

void
bm_stage_reword (BmStage *self, const BmFigure *figure)
{
  g_autoptr (BmFigure) before = self->figure;
  BmScene unused;

  self->figure = bm_figure_copy (figure);
  unused = self->figure->scene;
  self->figure->scene = before->scene;
  before->scene = unused;
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

void
bm_stage_set_view (BmStage *self, BmViewKind view)
{
  BmScene *scene = self->figure != NULL ? &self->figure->scene : NULL;

  if (scene == NULL)
    return;
  keep_within (self, bm_scene_get_period (scene));
  if (scene->view == view)
    return;
  scene->view = view;
  self->described_step = -1;
  if (view != BM_VIEW_MOMENT)
    {
      bm_playback_go_to (self->playback, bm_playback_get_step (self->playback));
      bm_viewpoint_fly_to (self->viewpoint, scene->cube, bm_scene_fit_camera (scene),
                           GLIDE_SECONDS);
    }
  on_moved (self);
  g_signal_emit (self, subject_changed_signal, 0);
}

void
bm_stage_toggle_playing (BmStage *self)
{
  if (self->figure != NULL && self->figure->scene.view != BM_VIEW_MOMENT)
    {
      BmSteps shown = bm_scene_get_shown (&self->figure->scene);

      bm_stage_set_view (self, BM_VIEW_MOMENT);
      keep_within (self, shown);
      bm_playback_seek (self->playback, shown.first);
    }
  bm_playback_set_playing (self->playback, !bm_playback_is_playing (self->playback));
}

const BmFigure *
bm_stage_get_figure (BmStage *self)
{
  return self->figure;
}

BmPlayback *
bm_stage_get_playback (BmStage *self)
{
  return self->playback;
}

/* NULL shows the whole map. */
static void
visit (BmStage *self, const BmStop *stop)
{
  BmScene *scene = &self->figure->scene;

  keep_within (self, bm_scene_get_period (scene));
  scene->result = stop != NULL ? stop->result : 0;
  scene->event = stop != NULL ? stop->event : BM_NONE;

  self->described_step = -1;
  bm_viewpoint_fly_to (self->viewpoint, scene->cube,
                       scene->view != BM_VIEW_MOMENT || stop != NULL
                           ? bm_scene_fit_camera (scene)
                           : bm_camera_fit_corpus (scene->cube),
                       GLIDE_SECONDS);
  bm_playback_go_to (self->playback,
                     stop != NULL ? stop->step : bm_playback_get_step (self->playback));
  on_moved (self);
  g_signal_emit (self, subject_changed_signal, 0);
}

/* Of all the events, since a chosen one may be drawn alone. */
static GArray *
list_stops (BmStage *self)
{
  BmScene scene = self->figure->scene;

  if (bm_scene_count_queries (&scene) == 0)
    scene.event = BM_NONE;
  scene.view = BM_VIEW_MOMENT;
  return bm_scene_list_stops (&scene);
}

void
bm_stage_tour (BmStage *self, int direction)
{
  g_autoptr (GArray) stops = NULL;
  const BmScene *scene;
  guint step = bm_playback_get_step (self->playback);
  const BmStop *next = NULL;

  if (self->figure == NULL)
    return;

  scene = &self->figure->scene;
  stops = list_stops (self);
  /* A view of all dates has no place in time to go on from. */
  if (scene->view != BM_VIEW_MOMENT && scene->event == BM_NONE)
    step = direction > 0 ? 0 : G_MAXUINT;
  /* The first that lies ahead, or that shares this step and follows the chosen one. */
  for (guint i = 0; i < stops->len; i++)
    {
      const BmStop *stop = &g_array_index (stops, BmStop, direction > 0 ? i : stops->len - 1 - i);

      if (stop->step == step && stop->result == scene->result && stop->event == scene->event)
        next = NULL;
      else if (next == NULL && (direction > 0 ? stop->step >= step : stop->step <= step))
        next = stop;
    }
  visit (self, next);
}

static void
scrub (BmStage *self, double x)
{
  bm_stage_set_view (self, BM_VIEW_MOMENT);
  bm_playback_seek (self->playback, bm_chart_get_time (self->renderer, x));
}

static void
on_drag_begin (BmStage *self, double x, double y)
{
  BmPick pick = bm_chart_pick (self->renderer, x, y);
  g_autoptr (GArray) stops = NULL;
  cairo_rectangle_t chart;

  if (self->figure == NULL)
    return;

  chart = bm_figure_measure (self->renderer, self->figure, gtk_widget_get_width (GTK_WIDGET (self)),
                             gtk_widget_get_height (GTK_WIDGET (self)))
              .chart;
  if (y < chart.y)
    pick = bm_map_pick (self->renderer, x, y);
  stops = list_stops (self);
  for (guint i = 0; i < stops->len; i++)
    if (g_array_index (stops, BmStop, i).result == pick.result
        && g_array_index (stops, BmStop, i).event == pick.event)
      {
        visit (self, &g_array_index (stops, BmStop, i));
        return;
      }

  self->scrubbing = x >= chart.x && y >= chart.y;
  if (self->scrubbing)
    scrub (self, x);
}

static void
on_drag_update (BmStage *self, double dx, double dy, GtkGestureDrag *drag)
{
  double x;

  if (self->scrubbing && gtk_gesture_drag_get_start_point (drag, &x, NULL))
    scrub (self, x + dx);
}

static void
on_drag_end (BmStage *self)
{
  if (!self->scrubbing)
    return;
  self->scrubbing = FALSE;
  bm_playback_go_to (self->playback, bm_playback_get_step (self->playback));
}

static void
draw (GtkWidget *widget, cairo_t *cr, double width, double height)
{
  bm_figure_draw (BM_STAGE (widget)->renderer, BM_STAGE (widget)->figure, cr, width, height);
}

static void
bm_stage_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  if (BM_STAGE (widget)->figure != NULL)
    bm_canvas_snapshot (&BM_STAGE (widget)->canvas, widget, snapshot, draw);
}

static void
bm_stage_finalize (GObject *object)
{
  BmStage *self = BM_STAGE (object);

  bm_canvas_clear (&self->canvas);
  bm_renderer_free (self->renderer);
  g_clear_pointer (&self->figure, bm_figure_free);
  g_object_unref (self->playback);
  g_object_unref (self->viewpoint);
  G_OBJECT_CLASS (bm_stage_parent_class)->finalize (object);
}

static void
bm_stage_class_init (BmStageClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = bm_stage_finalize;
  GTK_WIDGET_CLASS (klass)->snapshot = bm_stage_snapshot;
  subject_changed_signal = bm_signal_new (klass, "subject-changed");
  gtk_widget_class_set_accessible_role (GTK_WIDGET_CLASS (klass), GTK_ACCESSIBLE_ROLE_IMG);
}

static void
bm_stage_init (BmStage *self)
{
  GtkGesture *drag = gtk_gesture_drag_new ();

  self->renderer = bm_renderer_new ();
  self->playback = bm_playback_new ();
  self->viewpoint = bm_viewpoint_new ();
  bm_signal_follow (self->playback, "moved", on_moved, self);
  bm_signal_follow (self->viewpoint, "moved", on_moved, self);
  bm_signal_follow (drag, "drag-begin", on_drag_begin, self);
  bm_signal_follow (drag, "drag-update", on_drag_update, self);
  bm_signal_follow (drag, "drag-end", on_drag_end, self);
  gtk_widget_add_controller (GTK_WIDGET (self), GTK_EVENT_CONTROLLER (drag));
  gtk_widget_set_focusable (GTK_WIDGET (self), TRUE);
}
