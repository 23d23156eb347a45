/* Finds the stories in the background. */

#include "app/model/bm-discovery.h"

#include "app/model/bm-signal.h"

typedef struct
{
  BmCube *cube;
  BmSettings settings;
  BmStoryFocus focus;
} Task;

struct _BmDiscovery
{
  GObject parent_instance;
  Task request;
  BmActivity *activity;
  BmEvents *stories;
  GError *error;
};

G_DEFINE_FINAL_TYPE (BmDiscovery, bm_discovery, G_TYPE_OBJECT)

static guint changed_signal;

static void
task_free (gpointer data)
{
  bm_cube_unref (((Task *) data)->cube);
  g_free ((guint *) ((Task *) data)->focus.places);
  g_free (data);
}

static gpointer
discover (gpointer input, BmJob *job, GError **error)
{
  Task *task = input;

  return bm_stories_discover (task->cube, &task->settings, &task->focus, job, error);
}

static void
discover_done (gpointer owner, gpointer result, const GError *error)
{
  BmDiscovery *self = owner;

  if (result)
    self->stories = bm_events_ref (result);
  else
    self->error = g_error_copy (error);
  g_signal_emit (self, changed_signal, 0);
}

static void
forget (BmDiscovery *self)
{
  g_clear_pointer (&self->request.cube, bm_cube_unref);
  g_clear_pointer ((guint **) &self->request.focus.places, g_free);
  g_clear_pointer (&self->stories, bm_events_unref);
  g_clear_error (&self->error);
}

void
bm_discovery_request (BmDiscovery *self,
                      BmCube *cube,
                      const BmSettings *settings,
                      const BmStoryFocus *focus)
{
  static const BmJobClass klass = { .work = discover,
                                    .done = discover_done,
                                    .free_input = task_free,
                                    .free_result = (GDestroyNotify) bm_events_unref };
  const Task *last = &self->request;
  gsize size = focus->n_places * sizeof (guint);
  Task task;

  if (last->cube == cube && bm_settings_equal (&last->settings, settings)
      && last->focus.n_places == focus->n_places
      && (size == 0 || memcmp (last->focus.places, focus->places, size) == 0)
      && last->focus.first == focus->first && last->focus.last == focus->last)
    return;
  forget (self);
  self->request = (Task){ bm_cube_ref (cube), *settings, *focus };
  self->request.focus.places = g_memdup2 (focus->places, size);
  task = (Task){ bm_cube_ref (cube), *settings, *focus };
  task.focus.places = g_memdup2 (focus->places, size);
  bm_activity_start (self->activity, &klass, g_memdup2 (&task, sizeof task), self);
}

void
bm_discovery_keep_only (BmDiscovery *self, BmCube *cube)
{
  if (self->request.cube == cube)
    return;
  forget (self);
  bm_activity_cancel (self->activity);
}

BmEvents *
bm_discovery_get_stories (BmDiscovery *self)
{
  return self->stories;
}

const GError *
bm_discovery_get_error (BmDiscovery *self)
{
  return self->error;
}

BmActivity *
bm_discovery_get_activity (BmDiscovery *self)
{
  return self->activity;
}

static void
dispose (GObject *object)
{
  BmDiscovery *self = BM_DISCOVERY (object);

  bm_activity_clear (&self->activity);
  forget (self);
  G_OBJECT_CLASS (bm_discovery_parent_class)->dispose (object);
}

static void
bm_discovery_class_init (BmDiscoveryClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = dispose;
  changed_signal = bm_signal_new (klass, "changed");
}

static void
bm_discovery_init (BmDiscovery *self)
{
  self->activity = bm_activity_new ();
}

BmDiscovery *
bm_discovery_new (void)
{
  return g_object_new (BM_TYPE_DISCOVERY, NULL);
}
