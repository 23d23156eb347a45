/* One job at a time, with progress that widgets can watch. */

#include "app/model/bm-activity.h"

#define SLOW_AFTER_MS 250

struct _BmActivity
{
  GObject parent_instance;
  BmJob *job;
  gboolean running, slow;
  guint slow_timeout;
  const char *stage;
  double fraction;
};

G_DEFINE_FINAL_TYPE (BmActivity, bm_activity, G_TYPE_OBJECT)

enum
{
  PROP_RUNNING = 1,
  PROP_SLOW,
  PROP_STAGE,
  PROP_FRACTION,
  N_PROPS
};

static GParamSpec *props[N_PROPS];

typedef struct
{
  const BmJobClass *klass;
  gpointer input, owner, result;
} Call;

static gboolean
become_slow (gpointer data)
{
  BmActivity *self = data;

  self->slow_timeout = 0;
  self->slow = TRUE;
  g_object_notify_by_pspec (data, props[PROP_SLOW]);
  return G_SOURCE_REMOVE;
}

static void
set_running (BmActivity *self, gboolean running)
{
  gboolean was_slow = self->slow;

  if (self->running == running)
    return;
  self->running = running;
  self->slow = FALSE;
  g_clear_handle_id (&self->slow_timeout, g_source_remove);
  if (running)
    self->slow_timeout = g_timeout_add (SLOW_AFTER_MS, become_slow, self);
  g_object_notify_by_pspec (G_OBJECT (self), props[PROP_RUNNING]);
  if (was_slow)
    g_object_notify_by_pspec (G_OBJECT (self), props[PROP_SLOW]);
}

static void
report (gpointer owner, const char *stage, double fraction)
{
  BmActivity *self = owner;

  self->stage = stage;
  self->fraction = fraction;
  g_object_notify_by_pspec (owner, props[PROP_STAGE]);
  g_object_notify_by_pspec (owner, props[PROP_FRACTION]);
}

static gpointer
work (gpointer input, BmJob *job, GError **error)
{
  Call *call = input;

  call->result = call->klass->work (call->input, job, error);
  return call;
}

static void
done (gpointer owner, gpointer result, const GError *error)
{
  g_autoptr (BmActivity) self = g_object_ref (owner);
  Call *call = result;

  g_clear_pointer (&self->job, bm_job_unref);
  if (call->klass->done)
    call->klass->done (call->owner, call->result, error);
  /* A job that starts the next one counts as one stretch of work. */
  set_running (self, self->job != NULL);
}

static void
free_call (gpointer data)
{
  Call *call = data;

  if (call->result && call->klass->free_result)
    call->klass->free_result (call->result);
  if (call->input && call->klass->free_input)
    call->klass->free_input (call->input);
  g_free (call);
}

void
bm_activity_start (BmActivity *self, const BmJobClass *klass, gpointer input, gpointer owner)
{
  static const BmJobClass call_class = {
    .work = work, .done = done, .progress = report, .free_input = free_call
  };
  Call call = { .klass = klass, .input = input, .owner = owner };

  bm_job_clear (&self->job);
  self->job = bm_job_start (&call_class, g_memdup2 (&call, sizeof call), self);
  report (self, NULL, -1);
  set_running (self, TRUE);
}

void
bm_activity_cancel (BmActivity *self)
{
  bm_job_clear (&self->job);
  set_running (self, FALSE);
}

static void
stop (BmActivity *self)
{
  bm_job_clear (&self->job);
  g_clear_handle_id (&self->slow_timeout, g_source_remove);
  self->running = self->slow = FALSE;
}

void
bm_activity_clear (BmActivity **activity)
{
  if (*activity)
    stop (*activity);
  g_clear_object (activity);
}

gboolean
bm_activity_is_running (BmActivity *self)
{
  return self->running;
}

gboolean
bm_activity_is_slow (BmActivity *self)
{
  return self->slow;
}

const char *
bm_activity_get_stage (BmActivity *self)
{
  return self->stage;
}

double
bm_activity_get_fraction (BmActivity *self)
{
  return self->fraction;
}

static void
get_property (GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  BmActivity *self = BM_ACTIVITY (object);

  if (id == PROP_STAGE)
    g_value_set_string (value, self->stage);
  else if (id == PROP_FRACTION)
    g_value_set_double (value, CLAMP (self->fraction, -1, 1));
  else
    g_value_set_boolean (value, id == PROP_SLOW ? self->slow : self->running);
}

static void
dispose (GObject *object)
{
  stop (BM_ACTIVITY (object));
  G_OBJECT_CLASS (bm_activity_parent_class)->dispose (object);
}

static void
bm_activity_class_init (BmActivityClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GParamFlags flags = G_PARAM_READABLE | G_PARAM_STATIC_STRINGS;

  object_class->get_property = get_property;
  object_class->dispose = dispose;
  props[PROP_RUNNING] = g_param_spec_boolean ("running", NULL, NULL, FALSE, flags);
  props[PROP_SLOW] = g_param_spec_boolean ("slow", NULL, NULL, FALSE, flags);
  props[PROP_STAGE] = g_param_spec_string ("stage", NULL, NULL, NULL, flags);
  props[PROP_FRACTION] = g_param_spec_double ("fraction", NULL, NULL, -1, 1, -1, flags);
  g_object_class_install_properties (object_class, N_PROPS, props);
}

static void
bm_activity_init (BmActivity *self)
{
  self->fraction = -1;
}

BmActivity *
bm_activity_new (void)
{
  return g_object_new (BM_TYPE_ACTIVITY, NULL);
}
