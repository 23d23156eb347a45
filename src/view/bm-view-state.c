/* Captures a scene as a view state, and makes the scene again from one. */

#include "config.h"

#include "view/bm-view-private.h"

#include "base/bm-format.h"
#include "corpus/bm-filter.h"
#include "stories/bm-stories.h"

#include <glib/gi18n-lib.h>

static const gsize strings[] = {
  offsetof (BmViewState, title),
  offsetof (BmViewState, caption),
  offsetof (BmViewState, place),
  offsetof (BmViewState, from),
  offsetof (BmViewState, to),
  offsetof (BmViewState, event),
  offsetof (BmViewState, event_label),
  offsetof (BmViewState, time),
  offsetof (BmViewState, camera_anchor),
  offsetof (BmViewState, annotations),
  offsetof (BmViewState, stored),
};

BmViewState *
bm_view_state_new (void)
{
  BmViewState *self = g_new0 (BmViewState, 1);

  self->settings = bm_settings_default ();
  return self;
}

BmViewState *
bm_view_state_copy (const BmViewState *self)
{
  BmViewState *copy = g_memdup2 (self, sizeof *self);

  for (guint i = 0; i < G_N_ELEMENTS (strings); i++)
    G_STRUCT_MEMBER (char *, copy, strings[i]) =
        g_strdup (G_STRUCT_MEMBER (char *, self, strings[i]));
  for (guint i = 0; i < BM_MAX_QUERIES; i++)
    copy->queries[i] = g_strdup (self->queries[i]);
  copy->where = g_strdupv (self->where);
  copy->places = g_strdupv (self->places);
  return copy;
}

void
bm_view_state_free (BmViewState *self)
{
  if (!self)
    return;
  for (guint i = 0; i < G_N_ELEMENTS (strings); i++)
    g_free (G_STRUCT_MEMBER (char *, self, strings[i]));
  for (guint i = 0; i < BM_MAX_QUERIES; i++)
    g_free (self->queries[i]);
  g_strfreev (self->where);
  g_strfreev (self->places);
  g_free (self);
}

char *
bm_view_state_dup_name (const BmViewState *self)
{
  guint n = 0;

  if (self->title && *self->title)
    return g_strdup (self->title);
  while (n < BM_MAX_QUERIES && self->queries[n])
    n++;
  return n ? bm_format_list ((const char *const *) self->queries, n)
           : g_strdup (self->event && self->event_label ? self->event_label : _ ("Stories"));
}

static void
remember_camera (BmViewState *self, const BmCube *cube, BmCamera camera)
{
  BmPoint centre = { camera.x, camera.y };

  if (!(camera.width > 0 && camera.height > 0))
    return;
  self->camera_anchor = g_strdup (bm_view_anchor_point (cube, &centre));
  self->camera = (BmCamera){ centre.x, centre.y, camera.width, camera.height };
}

static void
remember_focus (BmViewState *self, const BmScene *scene)
{
  const BmCube *cube = scene->cube;

  if ((guint) scene->place < cube->places->n_places)
    self->place = g_strdup (cube->places->places[scene->place].name);
  if (scene->has_period)
    {
      self->from = bm_moment_to_iso (bm_timeline_start (&cube->timeline, scene->period.first));
      self->to = bm_moment_to_iso (bm_timeline_end (&cube->timeline, scene->period.last));
    }
  self->places = scene->places ? g_new0 (char *, scene->places->len + 1) : NULL;
  for (guint i = 0; scene->places && i < scene->places->len; i++)
    self->places[i] = g_strdup (cube->places->places[g_array_index (scene->places, guint, i)].name);
}

BmViewState *
bm_view_state_new_from_scene (const BmScene *scene, const BmSettings *settings)
{
  BmViewState *self = bm_view_state_new ();
  const BmCube *cube = scene->cube;
  const BmEvents *events = scene->results[scene->result];

  self->settings = settings ? *settings : events ? events->settings : cube->settings;
  self->where = g_strdupv ((GStrv) bm_corpus_get_where (cube->source));
  for (guint i = 0; i < bm_scene_count_queries (scene); i++)
    self->queries[i] = g_strdup (scene->results[i]->query->text);
  if (events && (guint) scene->event < events->n_events)
    {
      self->result = scene->result;
      self->event = g_strdup (events->events[scene->event].key);
      self->event_label = g_strdup (events->events[scene->event].label);
    }
  remember_focus (self, scene);
  self->view = scene->view;
  self->share = scene->share;
  self->no_frames = scene->no_frames;
  self->annotations = bm_view_store_annotations (scene);
  if (cube->n_steps > 0)
    self->time = bm_moment_to_iso (bm_timeline_start (&cube->timeline, bm_scene_get_step (scene)));
  remember_camera (self, cube, scene->camera);
  return self;
}

BmViewState *
bm_view_state_new_from_event (const BmEvents *events, guint index)
{
  const BmEvent *event = &events->events[index];
  BmScene scene = bm_scene_default ();
  BmViewState *self;

  scene.cube = events->cube;
  scene.results[0] = (BmEvents *) events;
  scene.event = index;
  scene.view = BM_VIEW_SUMMARY;
  scene.time = event->peak;
  scene.camera = bm_scene_fit_camera (&scene);
  self = bm_view_state_new_from_scene (&scene, NULL);
  self->camera_fits_event = TRUE;
  return self;
}

GArray *
bm_view_state_dup_places (const BmViewState *self, const BmCube *cube)
{
  g_autoptr (GArray) places = g_array_new (FALSE, FALSE, sizeof (guint));

  for (guint i = 0; self->places && i < cube->places->n_places; i++)
    if (g_strv_contains ((const char *const *) self->places, cube->places->places[i].name))
      g_array_append_val (places, i);
  return places->len > 0 ? g_steal_pointer (&places) : NULL;
}

/* FALSE if the view has no period, or none within the corpus. */
static gboolean
find_period (const BmViewState *self, const BmCube *cube, BmSteps *period)
{
  gint64 first = 0, last = G_MAXINT, unused;

  if (self->from && !bm_timeline_parse_period (&cube->timeline, self->from, &first, &unused, NULL))
    first = 0;
  if (self->to && !bm_timeline_parse_period (&cube->timeline, self->to, &unused, &last, NULL))
    last = G_MAXINT;
  first = MAX (first, 0);
  last = MIN (last, (gint64) cube->n_steps - 1);
  if (first > last || (!self->from && !self->to))
    return FALSE;
  *period = (BmSteps){ first, last };
  return TRUE;
}

void
bm_view_state_restore (const BmViewState *self, BmScene *scene)
{
  const BmCube *cube = scene->cube;
  const BmEvents *events = scene->results[self->result];
  BmPoint centre = { self->camera.x, self->camera.y };
  gint64 first, last;

  scene->result = events ? self->result : 0;
  scene->event = !events       ? BM_NONE
                 : self->event ? bm_events_find (events, self->event)
                               : bm_version_1_find_event (self, events);
  scene->place = bm_view_find_place (cube, self->place);
  scene->has_period = find_period (self, cube, &scene->period);
  scene->view = self->view;
  scene->share = self->share;
  scene->no_frames = self->no_frames;
  events = scene->results[scene->result];
  if (cube->n_steps > 0 && self->time
      && bm_timeline_parse_period (&cube->timeline, self->time, &first, &last, NULL))
    scene->time = CLAMP (first, 0, (gint64) cube->n_steps - 1);
  else
    scene->time = events && events->n_events ? events->events[MAX (scene->event, 0)].peak : 0;

  if (scene->has_period)
    scene->time = CLAMP (scene->time, scene->period.first, scene->period.last);

  if (self->camera_fits_event && scene->event != BM_NONE)
    scene->camera = bm_scene_fit_camera (scene);
  else if (bm_view_resolve_point (cube, self->camera_anchor, &centre))
    scene->camera = (BmCamera){ centre.x, centre.y, self->camera.width, self->camera.height };
  else
    scene->camera = (BmCamera){ 0 };
}

static BmEvents *
find_or_mine (const BmViewState *self,
              const char *query,
              BmCube *cube,
              const BmScene *previous,
              BmJob *job,
              GError **error)
{
  for (guint i = 0; i < BM_MAX_QUERIES; i++)
    {
      BmEvents *known = previous->results[i];

      if (known && known->cube == cube && known->query && g_str_equal (known->query->text, query)
          && bm_settings_equal (&known->settings, &self->settings))
        return bm_events_ref (known);
    }
  return bm_events_mine (cube, query, &self->settings, job, error);
}

static BmEvents *
discover (const BmViewState *self, BmCube *cube, BmJob *job, GError **error)
{
  BmStoryFocus focus = bm_story_focus_default ();
  BmEvents *stories;
  g_autoptr (GArray) places = bm_view_state_dup_places (self, cube);
  BmSteps period;

  focus.place = bm_view_find_place (cube, self->place);
  focus.places = places ? (guint *) places->data : NULL;
  focus.n_places = places ? places->len : 0;
  if (find_period (self, cube, &period))
    {
      focus.first = period.first;
      focus.last = period.last;
    }
  stories = bm_stories_discover (cube, &self->settings, &focus, job, error);
  if (!stories || !self->event || bm_events_find (stories, self->event) != BM_ANY)
    return stories;

  /* The selected story may lie further down. */
  bm_events_unref (stories);
  focus.top = 0;
  return bm_stories_discover (cube, &self->settings, &focus, job, error);
}

/* Stories depend on the focus, so only those of the whole corpus are used again. */
static gboolean
can_reuse_stories (const BmViewState *self, const BmCube *cube, const BmScene *previous)
{
  const BmEvents *known = previous->results[0];

  return known && known->cube == cube && !known->query
         && bm_settings_equal (&known->settings, &self->settings) && !self->place && !self->places
         && !self->from && !self->to && previous->place == BM_NONE && !previous->places
         && !previous->has_period && self->event && bm_events_find (known, self->event) != BM_ANY;
}

static gboolean
can_reuse_cube (const BmViewState *self, BmCorpus *whole, const BmCube *cube)
{
  const char *const none[] = { NULL }, *const *where =
                                           cube ? bm_corpus_get_where (cube->source) : NULL;

  return cube && bm_corpus_get_whole (cube->source) == whole
         && g_strv_equal (where ? where : none,
                          self->where ? (const char *const *) self->where : none)
         && bm_settings_same_cube (&cube->settings, &self->settings);
}

static gboolean
fill_scene (const BmViewState *self,
            BmCorpus *whole,
            const BmScene *previous,
            BmScene *scene,
            BmJob *job,
            GError **error)
{
  gboolean same = can_reuse_cube (self, whole, previous->cube);
  g_autoptr (BmCorpus) corpus = NULL;

  if (same)
    scene->cube = bm_cube_ref (previous->cube);
  else if ((corpus = bm_corpus_filter (whole, (const char *const *) self->where, job, error)))
    scene->cube = bm_cube_new (corpus, &self->settings, job, error);
  if (!scene->cube)
    return FALSE;
  scene->outlines =
      same && previous->outlines
          ? bm_outlines_ref (previous->outlines)
          : bm_outlines_new_for_places (scene->cube->layout, scene->cube->places, BM_DETAIL_FINE);

  for (guint i = 0; i < BM_MAX_QUERIES && self->queries[i]; i++)
    {
      scene->results[i] = find_or_mine (self, self->queries[i], scene->cube, previous, job, error);
      if (!scene->results[i])
        return FALSE;
    }
  if (!self->queries[0])
    scene->results[0] = can_reuse_stories (self, scene->cube, previous)
                            ? bm_events_ref (previous->results[0])
                            : discover (self, scene->cube, job, error);
  return scene->results[0] != NULL;
}

gboolean
bm_view_state_to_scene (const BmViewState *self,
                        BmCorpus *corpus,
                        const BmScene *previous,
                        BmScene *scene,
                        BmJob *job,
                        GError **error)
{
  BmScene nothing = bm_scene_default (), made = nothing;

  if (!fill_scene (self, bm_corpus_get_whole (corpus), previous ? previous : &nothing, &made, job,
                   error))
    {
      bm_scene_clear (&made);
      return FALSE;
    }
  made.places = bm_view_state_dup_places (self, made.cube);
  made.annotations = bm_view_state_dup_annotations (self, made.cube);
  bm_view_state_restore (self, &made);
  *scene = made;
  return TRUE;
}
