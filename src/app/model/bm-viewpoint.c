#include "app/model/bm-viewpoint.h"

#include "app/model/bm-signal.h"

struct _BmViewpoint
{
  GObject parent_instance;
  BmCamera from, to;
  double duration, elapsed;
};

G_DEFINE_FINAL_TYPE (BmViewpoint, bm_viewpoint, G_TYPE_OBJECT)

static guint moved_signal;

gboolean
bm_viewpoint_is_moving (BmViewpoint *self)
{
  return self->elapsed < self->duration;
}

BmCamera
bm_viewpoint_get_camera (BmViewpoint *self, const BmCube *cube)
{
  double left;

  if (!bm_viewpoint_is_moving (self) || !cube || cube->n_places == 0)
    return self->to;
  /* Eased out only, so that a flight that is redirected does not stall. */
  left = 1 - self->elapsed / self->duration;
  return bm_camera_interpolate (self->from, self->to, cube, 1 - left * left * left);
}

BmCamera
bm_viewpoint_get_target (BmViewpoint *self)
{
  return self->to;
}

void
bm_viewpoint_fly_to (BmViewpoint *self, const BmCube *cube, BmCamera camera, double seconds)
{
  BmCamera to = self->to;

  if (seconds > 0 && to.x == camera.x && to.y == camera.y && to.width == camera.width
      && to.height == camera.height)
    return;
  self->from = bm_viewpoint_get_camera (self, cube);
  self->to = camera;
  self->duration = seconds;
  self->elapsed = 0;
  g_signal_emit (self, moved_signal, 0);
}

void
bm_viewpoint_advance (BmViewpoint *self, double seconds, gboolean smooth)
{
  if (!bm_viewpoint_is_moving (self))
    return;
  self->elapsed = smooth ? self->elapsed + seconds : self->duration;
  g_signal_emit (self, moved_signal, 0);
}

static void
bm_viewpoint_class_init (BmViewpointClass *klass)
{
  moved_signal = bm_signal_new (klass, "moved");
}

static void
bm_viewpoint_init (BmViewpoint *self)
{
}

BmViewpoint *
bm_viewpoint_new (void)
{
  return g_object_new (BM_TYPE_VIEWPOINT, NULL);
}
