/* The time on the slider, and how it moves. */

#include "app/model/bm-playback.h"

#include "app/model/bm-signal.h"

#include <math.h>

/* At normal speed a timeline plays in about this long, but slowly enough to follow. */
#define PLAY_SECONDS 40.0
#define MIN_STEPS_PER_SECOND 2.0
#define MAX_STEPS_PER_SECOND 8.0

#define GLIDE_STEPS_PER_SECOND 6.0
#define MAX_GLIDE_STEPS 3

struct _BmPlayback
{
  GObject parent_instance;
  double first, last; /* steps */
  double time;        /* as shown */
  double target;      /* where the time is bound for */
  double speed;
  gboolean playing, loop;
};

G_DEFINE_FINAL_TYPE (BmPlayback, bm_playback, G_TYPE_OBJECT)

enum
{
  PROP_PLAYING = 1,
  PROP_SPEED,
  PROP_LOOP,
  N_PROPS
};

static GParamSpec *props[N_PROPS];
static guint moved_signal, steered_signal;

void
bm_playback_set_range (BmPlayback *self, guint first, guint last)
{
  self->first = first;
  self->last = last;
  self->time = CLAMP (self->time, self->first, self->last);
  self->target = CLAMP (self->target, self->first, self->last);
  if (first == last)
    bm_playback_set_playing (self, FALSE);
}

double
bm_playback_get_time (BmPlayback *self)
{
  return self->time;
}

guint
bm_playback_get_step (BmPlayback *self)
{
  return (guint) round (self->playing ? self->time : self->target);
}

void
bm_playback_seek (BmPlayback *self, double time)
{
  self->time = self->target = CLAMP (time, self->first, self->last);
  g_signal_emit (self, steered_signal, 0);
  g_signal_emit (self, moved_signal, 0);
}

void
bm_playback_go_to (BmPlayback *self, gint64 step)
{
  bm_playback_set_playing (self, FALSE);
  self->target = CLAMP ((double) step, self->first, self->last);
  if (fabs (self->target - self->time) > MAX_GLIDE_STEPS)
    self->time = self->target;
  g_signal_emit (self, steered_signal, 0);
  g_signal_emit (self, moved_signal, 0);
}

gboolean
bm_playback_is_playing (BmPlayback *self)
{
  return self->playing;
}

void
bm_playback_set_playing (BmPlayback *self, gboolean playing)
{
  playing = playing && self->last > self->first;
  if (self->playing == playing)
    return;
  self->playing = playing;
  if (!playing)
    self->target = round (self->time);
  else if (self->target >= self->last)
    self->time = self->target = self->first;
  else
    self->target = self->time;
  if (playing)
    g_signal_emit (self, steered_signal, 0);
  g_object_notify_by_pspec (G_OBJECT (self), props[PROP_PLAYING]);
  g_signal_emit (self, moved_signal, 0);
}

gboolean
bm_playback_is_moving (BmPlayback *self)
{
  return self->playing || self->time != self->target;
}

static void
play (BmPlayback *self, double seconds, gboolean smooth)
{
  double pace =
      CLAMP ((self->last - self->first) / PLAY_SECONDS, MIN_STEPS_PER_SECOND, MAX_STEPS_PER_SECOND);

  self->target += seconds * pace * self->speed;
  /* The last step gets its share of time before the loop starts over. */
  if (self->loop && self->target >= self->last + 1)
    self->target = self->first;
  self->time = MIN (smooth ? self->target : floor (self->target), self->last);
  if (!self->loop && self->target >= self->last)
    bm_playback_set_playing (self, FALSE);
}

void
bm_playback_advance (BmPlayback *self, double seconds, gboolean smooth)
{
  double gap = self->target - self->time;
  double stride = seconds * GLIDE_STEPS_PER_SECOND * MAX (1, fabs (gap));
  double before = self->time;

  if (self->playing)
    play (self, seconds, smooth);
  else if (!smooth || stride >= fabs (gap))
    self->time = self->target;
  else
    self->time += copysign (stride, gap);
  if (self->time != before)
    g_signal_emit (self, moved_signal, 0);
}

static void
get_property (GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  BmPlayback *self = BM_PLAYBACK (object);

  if (id == PROP_SPEED)
    g_value_set_double (value, self->speed);
  else
    g_value_set_boolean (value, id == PROP_LOOP ? self->loop : self->playing);
}

static void
set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  BmPlayback *self = BM_PLAYBACK (object);

  if (id == PROP_SPEED)
    self->speed = g_value_get_double (value);
  else if (id == PROP_LOOP)
    self->loop = g_value_get_boolean (value);
  else
    bm_playback_set_playing (self, g_value_get_boolean (value));
}

static void
bm_playback_class_init (BmPlaybackClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GParamFlags flags = G_PARAM_READWRITE | G_PARAM_STATIC_STRINGS;

  object_class->get_property = get_property;
  object_class->set_property = set_property;
  props[PROP_PLAYING] =
      g_param_spec_boolean ("playing", NULL, NULL, FALSE, flags | G_PARAM_EXPLICIT_NOTIFY);
  props[PROP_SPEED] = g_param_spec_double ("speed", NULL, NULL, 0.25, 8, 1, flags);
  props[PROP_LOOP] = g_param_spec_boolean ("loop", NULL, NULL, FALSE, flags);
  g_object_class_install_properties (object_class, N_PROPS, props);
  moved_signal = bm_signal_new (klass, "moved");
  steered_signal = bm_signal_new (klass, "steered");
}

static void
bm_playback_init (BmPlayback *self)
{
  self->speed = 1;
}

BmPlayback *
bm_playback_new (void)
{
  return g_object_new (BM_TYPE_PLAYBACK, NULL);
}
