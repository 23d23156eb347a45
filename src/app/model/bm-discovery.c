#include "app/model/bm-discovery.h"

#include "app/model/bm-signal.h"

struct _BmDiscovery
{
  GObject parent_instance;
  BmCube *cube;
  gboolean wanted;
  int place;
  char *period;

  BmActivity *activity;
  BmStories *stories;
  GError *error;
};

G_DEFINE_FINAL_TYPE (BmDiscovery, bm_discovery, G_TYPE_OBJECT)

static guint changed_signal;

typedef struct
{
  BmCube *cube;
  BmStoryFocus filter;
} Task;

static void
task_free (gpointer data)
{
  bm_cube_unref (((Task *) data)->cube);
  g_free (data);
}

static gpointer
discover (gpointer input, BmJob *job, GError **error)
{
  Task *task = input;

  return bm_stories_discover (task->cube, &task->filter, job, error);
}

static void
discover_done (gpointer owner, gpointer result, const GError *error)
{
  BmDiscovery *self = owner;

  if (result)
    self->stories = bm_stories_ref (result);
  else
    self->error = g_error_copy (error);
  g_signal_emit (self, changed_signal, 0);
}

static void
start_if_wanted (BmDiscovery *self)
{
  static const BmJobClass klass = { .work = discover,
                                    .done = discover_done,
                                    .free_input = task_free,
                                    .free_result = (GDestroyNotify) bm_stories_unref };
  Task task = { .filter = bm_story_focus_default () };

  if (!self->wanted || !self->cube || self->cube->n_steps == 0 || self->stories || self->error
      || bm_activity_is_running (self->activity))
    return;
  task.cube = bm_cube_ref (self->cube);
  task.filter.place = self->place;
  if (self->period)
    bm_timeline_parse_period (&self->cube->timeline, self->period, &task.filter.first,
                              &task.filter.last, NULL);
  bm_activity_start (self->activity, &klass, g_memdup2 (&task, sizeof task), self);
}

static void
start_over (BmDiscovery *self)
{
  bm_activity_cancel (self->activity);
  g_clear_pointer (&self->stories, bm_stories_unref);
  g_clear_error (&self->error);
  start_if_wanted (self);
  g_signal_emit (self, changed_signal, 0);
}

void
bm_discovery_set_cube (BmDiscovery *self, BmCube *cube, gboolean wanted)
{
  guint place = 0;

  self->wanted = wanted;
  if (self->cube == cube)
    {
      start_if_wanted (self);
      return;
    }
  if (self->place >= 0)
    self->place =
        cube
                && bm_places_find (cube->places, self->cube->places->places[self->place].name,
                                   &place, NULL)
            ? (int) place
            : -1;
  if (!cube)
    g_clear_pointer (&self->period, g_free);
  g_clear_pointer (&self->cube, bm_cube_unref);
  self->cube = cube ? bm_cube_ref (cube) : NULL;
  start_over (self);
}

int
bm_discovery_get_place (BmDiscovery *self)
{
  return self->place;
}

void
bm_discovery_set_place (BmDiscovery *self, int place)
{
  if (self->place == place)
    return;
  self->place = place;
  start_over (self);
}

const char *
bm_discovery_get_period (BmDiscovery *self)
{
  return self->period;
}

void
bm_discovery_set_period (BmDiscovery *self, const char *period)
{
  if (g_strcmp0 (self->period, period) == 0)
    return;
  g_free (self->period);
  self->period = g_strdup (period);
  start_over (self);
}

BmStories *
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
  g_clear_pointer (&self->cube, bm_cube_unref);
  g_clear_pointer (&self->period, g_free);
  g_clear_pointer (&self->stories, bm_stories_unref);
  g_clear_error (&self->error);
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
  self->place = -1;
}

BmDiscovery *
bm_discovery_new (void)
{
  return g_object_new (BM_TYPE_DISCOVERY, NULL);
}
