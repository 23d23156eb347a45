/* The map's camera and its flights. */

#include "app/model/bm-viewpoint.h"

#include "app/model/bm-signal.h"

#define MORPH_SECONDS 0.9

struct _BmViewpoint
{
  GObject parent_instance;
  BmCamera from, to;
  double duration, elapsed;
  BmCube *former;
  double morph;
};

G_DEFINE_FINAL_TYPE (BmViewpoint, bm_viewpoint, G_TYPE_OBJECT)

static guint moved_signal;

gboolean
bm_viewpoint_is_moving (BmViewpoint *self)
{
  return self->elapsed < self->duration || self->former;
}

void
bm_viewpoint_morph_from (BmViewpoint *self, BmCube *former)
{
  g_clear_pointer (&self->former, bm_cube_unref);
  self->former = former ? bm_cube_ref (former) : NULL;
  self->morph = 0;
  g_signal_emit (self, moved_signal, 0);
}

BmCube *
bm_viewpoint_get_morph (BmViewpoint *self, double *progress)
{
  *progress = self->morph;
  return self->former;
}

BmCamera
bm_viewpoint_get_camera (BmViewpoint *self, const BmCube *cube)
{
  double left;

  if (self->elapsed >= self->duration || !cube || cube->n_places == 0)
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
  self->morph += seconds / MORPH_SECONDS;
  if (!smooth || self->morph >= 1)
    g_clear_pointer (&self->former, bm_cube_unref);
  g_signal_emit (self, moved_signal, 0);
}

static void
finalize (GObject *object)
{
  g_clear_pointer (&BM_VIEWPOINT (object)->former, bm_cube_unref);
  G_OBJECT_CLASS (bm_viewpoint_parent_class)->finalize (object);
}

static void
bm_viewpoint_class_init (BmViewpointClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = finalize;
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
