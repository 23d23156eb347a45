#include "config.h"

#include "view/bm-slide.h"

#include "base/bm-format.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* Enough to know a burst again. */
#define MAX_NAMED_PLACES 32

/* What bursts and stories have in common. */
typedef struct
{
  guint first, last;
  const guint *places;
  guint n_places;
  GStrv terms;
} Event;

static Event
event_of_burst (const BmEvent *burst)
{
  return (Event){ burst->first, burst->last, burst->bursty, burst->n_bursty, NULL };
}

static Event
event_of_story (const BmStory *story)
{
  return (Event){ story->first, story->last, story->places, story->n_places, story->terms };
}

BmSlide *
bm_slide_new (void)
{
  BmSlide *self = g_new0 (BmSlide, 1);

  self->settings = bm_settings_default ();
  return self;
}

BmSlide *
bm_slide_copy (const BmSlide *self)
{
  BmSlide *copy = g_memdup2 (self, sizeof *self);
  char **strings[] = { &copy->title, &copy->caption, &copy->choice.start,  &copy->choice.end,
                       &copy->place, &copy->time,    &copy->camera_anchor, &copy->stored };

  for (guint i = 0; i < G_N_ELEMENTS (strings); i++)
    *strings[i] = g_strdup (*strings[i]);
  for (guint i = 0; i < BM_MAX_QUERIES; i++)
    copy->queries[i] = g_strdup (self->queries[i]);
  copy->choice.places = g_strdupv (self->choice.places);
  copy->choice.terms = g_strdupv (self->choice.terms);
  return copy;
}

void
bm_slide_free (BmSlide *self)
{
  if (!self)
    return;
  g_free (self->title);
  g_free (self->caption);
  for (guint i = 0; i < BM_MAX_QUERIES; i++)
    g_free (self->queries[i]);
  g_free (self->choice.start);
  g_free (self->choice.end);
  g_strfreev (self->choice.places);
  g_strfreev (self->choice.terms);
  g_free (self->place);
  g_free (self->time);
  g_free (self->camera_anchor);
  g_free (self->stored);
  g_free (self);
}

char *
bm_slide_dup_name (const BmSlide *self)
{
  guint n = 0;

  if (self->title && *self->title)
    return g_strdup (self->title);
  while (n < BM_MAX_QUERIES && self->queries[n])
    n++;
  return n ? bm_format_list ((const char *const *) self->queries, n) : g_strdup (_ ("Stories"));
}

static GStrv
name_places (const BmCube *cube, Event event)
{
  guint n = MIN (event.n_places, MAX_NAMED_PLACES);
  GStrv names = g_new0 (char *, n + 1);

  for (guint i = 0; i < n; i++)
    names[i] = g_strdup (cube->places->places[event.places[i]].name);
  return names;
}

static void
remember_choice (BmSlide *self, const BmCube *cube, Event event)
{
  self->choice.start = bm_moment_to_iso (bm_timeline_start (&cube->timeline, event.first));
  self->choice.end = bm_moment_to_iso (bm_timeline_end (&cube->timeline, event.last));
  self->choice.places = name_places (cube, event);
  self->choice.terms = g_strdupv (event.terms);
}

static void
remember_camera (BmSlide *self, const BmCube *cube, BmCamera camera)
{
  const BmPoint *points;
  double least = INFINITY;
  guint nearest = 0;

  if (cube->n_places == 0 || !(camera.width > 0 && camera.height > 0))
    return;
  points = bm_layout_get_points (cube->layout);
  for (guint i = 0; i < cube->n_places; i++)
    {
      double distance = hypot (points[i].x - camera.x, points[i].y - camera.y);

      if (distance < least)
        {
          least = distance;
          nearest = i;
        }
    }
  self->camera_anchor = g_strdup (cube->places->places[nearest].name);
  self->camera = camera;
  self->camera.x -= points[nearest].x;
  self->camera.y -= points[nearest].y;
}

BmSlide *
bm_slide_new_from_scene (const BmScene *scene, const BmSettings *settings)
{
  BmSlide *self = bm_slide_new ();
  const BmCube *cube = scene->cube;
  guint n_queries = bm_scene_count_queries (scene);

  self->settings = n_queries ? scene->queries[0]->settings : settings ? *settings : cube->settings;
  for (guint i = 0; i < n_queries; i++)
    self->queries[i] = g_strdup (scene->queries[i]->query->text);

  if (scene->query < n_queries && (guint) scene->burst < scene->queries[scene->query]->n_events)
    {
      const BmEvents *bursts = scene->queries[scene->query];

      self->choice.query = scene->query;
      remember_choice (self, bursts->cube, event_of_burst (&bursts->events[scene->burst]));
    }
  else if (n_queries == 0 && scene->stories && (guint) scene->story < scene->stories->n_stories)
    remember_choice (self, scene->stories->cube,
                     event_of_story (&scene->stories->stories[scene->story]));

  if ((guint) scene->place < cube->n_places)
    self->place = g_strdup (cube->places->places[scene->place].name);
  if (cube->n_steps > 0)
    self->time = bm_moment_to_iso (bm_timeline_start (&cube->timeline, bm_scene_get_step (scene)));
  remember_camera (self, cube, scene->camera);
  return self;
}

BmSlide *
bm_slide_new_from_story (const BmStories *stories, guint story, const BmSettings *settings)
{
  BmSlide *self = bm_slide_new ();
  const BmCube *cube = stories->cube;
  const BmStory *shown = &stories->stories[story];
  Event event = event_of_story (shown);

  event.terms = NULL;
  self->settings = settings ? *settings : cube->settings;
  self->title = g_strdup (shown->label);
  self->queries[0] = g_strdup (shown->query);
  self->time = bm_moment_to_iso (bm_timeline_start (&cube->timeline, shown->peak));
  remember_choice (self, cube, event);
  remember_camera (self, cube, bm_camera_fit_places (cube, shown->places, shown->n_places));
  self->camera_fits_burst = TRUE;
  return self;
}

static int
find_place (const BmCube *cube, const char *name)
{
  for (guint i = 0; name && i < cube->n_places; i++)
    if (g_str_equal (cube->places->places[i].name, name))
      return i;
  return BM_NONE;
}

static gboolean
find_steps (const BmCube *cube, const char *text, gint64 *first, gint64 *last)
{
  return text && bm_timeline_parse_period (&cube->timeline, text, first, last, NULL);
}

/* Jaccard's index. */
static double
compare_names (GStrv a, GStrv b)
{
  guint n_shared = 0;

  if (!a || !b)
    return 0;
  for (guint i = 0; b[i]; i++)
    n_shared += g_strv_contains ((const char *const *) a, b[i]);
  return n_shared ? (double) n_shared / (g_strv_length (a) + g_strv_length (b) - n_shared) : 0;
}

/* 0 unless they share time and a place, and stories a term too. */
static double
compare_event (
    const BmSlideChoice *choice, gint64 first, gint64 last, const BmCube *cube, Event event)
{
  gint64 shared = MIN (last, (gint64) event.last) - MAX (first, (gint64) event.first) + 1;
  gint64 spanned = MAX (last, (gint64) event.last) - MIN (first, (gint64) event.first) + 1;
  g_auto (GStrv) names = NULL;

  if (shared <= 0)
    return 0;
  names = name_places (cube, event);
  return (double) shared / spanned * compare_names (choice->places, names)
         * (event.terms ? compare_names (choice->terms, event.terms) : 1);
}

/* The same burst as a click on the story would choose. */
static int
find_burst_of_story (const BmSlide *self, const BmEvents *bursts, gint64 first, gint64 last)
{
  guint places[MAX_NAMED_PLACES];
  BmStory story = { .first = MAX (first, 0), .last = MAX (last, 0), .places = places };
  gint64 peak, unused;

  story.peak = find_steps (bursts->cube, self->time, &peak, &unused) ? MAX (peak, 0) : story.first;
  for (GStrv name = self->choice.places; name && *name && story.n_places < MAX_NAMED_PLACES; name++)
    {
      int place = find_place (bursts->cube, *name);

      if (place != BM_NONE)
        places[story.n_places++] = place;
    }
  return bm_story_find_burst (&story, bursts);
}

static void
restore_choice (const BmSlide *self, BmScene *scene)
{
  const BmSlideChoice *choice = &self->choice;
  guint n_queries = bm_scene_count_queries (scene);
  const BmEvents *bursts = choice->query < n_queries ? scene->queries[choice->query] : NULL;
  guint n = bursts                             ? bursts->n_events
            : n_queries == 0 && scene->stories ? scene->stories->n_stories
                                               : 0;
  gint64 first, last, unused;
  double best = 0;

  scene->query = bursts ? choice->query : 0;
  scene->burst = scene->story = BM_NONE;
  if (!find_steps (scene->cube, choice->start, &first, &unused)
      || !find_steps (scene->cube, choice->end, &unused, &last))
    return;
  if (bursts && self->camera_fits_burst)
    {
      scene->burst = find_burst_of_story (self, bursts, first, last);
      return;
    }
  for (guint i = 0; i < n; i++)
    {
      Event event = bursts ? event_of_burst (&bursts->events[i])
                           : event_of_story (&scene->stories->stories[i]);
      double likeness = compare_event (choice, first, last, scene->cube, event);

      if (likeness > best)
        {
          best = likeness;
          *(bursts ? &scene->burst : &scene->story) = i;
        }
    }
}

static guint
find_peak (const BmScene *scene)
{
  const BmEvents *bursts = scene->queries[scene->query];

  if (bursts)
    return bursts->n_events ? bursts->events[MAX (scene->burst, 0)].peak : 0;
  if (scene->stories && scene->stories->n_stories)
    return scene->stories->stories[MAX (scene->story, 0)].peak;
  return 0;
}

void
bm_slide_restore (const BmSlide *self, BmScene *scene)
{
  const BmCube *cube = scene->cube;
  int anchor = find_place (cube, self->camera_anchor);
  gint64 first, last;

  restore_choice (self, scene);
  scene->place = find_place (cube, self->place);
  if (cube->n_steps > 0 && find_steps (cube, self->time, &first, &last))
    scene->time = CLAMP (first, 0, (gint64) cube->n_steps - 1);
  else
    scene->time = find_peak (scene);

  scene->camera = (BmCamera){ 0 };
  if (self->camera_fits_burst && scene->burst != BM_NONE)
    {
      const BmEvent *burst = &scene->queries[scene->query]->events[scene->burst];

      scene->camera = bm_camera_fit_places (cube, burst->places, burst->n_places);
    }
  else if (anchor != BM_NONE)
    {
      scene->camera = self->camera;
      scene->camera.x += bm_layout_get_points (cube->layout)[anchor].x;
      scene->camera.y += bm_layout_get_points (cube->layout)[anchor].y;
    }
}

static BmEvents *
find_or_mine (const BmSlide *self,
              const char *query,
              BmCube *cube,
              const BmScene *previous,
              BmJob *job,
              GError **error)
{
  for (guint i = 0; i < BM_MAX_QUERIES; i++)
    {
      BmEvents *known = previous->queries[i];

      if (known && known->cube == cube && g_str_equal (known->query->text, query)
          && bm_settings_equal (&known->settings, &self->settings))
        return bm_events_ref (known);
    }
  return bm_events_mine (cube, query, &self->settings, job, error);
}

static gboolean
fill_scene (const BmSlide *self,
            BmCorpus *corpus,
            const BmScene *previous,
            BmScene *scene,
            BmJob *job,
            GError **error)
{
  gboolean same = previous->cube && previous->cube->corpus == corpus
                  && bm_settings_same_cube (&previous->cube->settings, &self->settings);
  BmStoryFocus filter = bm_story_focus_default ();

  scene->cube =
      same ? bm_cube_ref (previous->cube) : bm_cube_new (corpus, &self->settings, job, error);
  if (!scene->cube)
    return FALSE;
  scene->outlines = same && previous->outlines
                        ? bm_outlines_ref (previous->outlines)
                        : bm_outlines_new (scene->cube->layout, BM_DETAIL_FINE);

  for (guint i = 0; i < BM_MAX_QUERIES && self->queries[i]; i++)
    {
      scene->queries[i] = find_or_mine (self, self->queries[i], scene->cube, previous, job, error);
      if (!scene->queries[i])
        return FALSE;
    }
  if (self->queries[0])
    return TRUE;

  scene->stories = previous->stories && previous->stories->cube == scene->cube
                       ? bm_stories_ref (previous->stories)
                       : bm_stories_discover (scene->cube, &filter, job, error);
  return scene->stories != NULL;
}

gboolean
bm_slide_to_scene (const BmSlide *self,
                   BmCorpus *corpus,
                   const BmScene *previous,
                   BmScene *scene,
                   BmJob *job,
                   GError **error)
{
  BmScene nothing = bm_scene_default (), made = nothing;

  if (!fill_scene (self, corpus, previous ? previous : &nothing, &made, job, error))
    {
      bm_scene_clear (&made);
      return FALSE;
    }
  bm_slide_restore (self, &made);
  *scene = made;
  return TRUE;
}

GPtrArray *
bm_slides_new (void)
{
  return g_ptr_array_new_with_free_func ((GDestroyNotify) bm_slide_free);
}

GPtrArray *
bm_slides_copy (const GPtrArray *slides)
{
  GPtrArray *copy = bm_slides_new ();

  for (guint i = 0; i < slides->len; i++)
    g_ptr_array_add (copy, bm_slide_copy (slides->pdata[i]));
  return copy;
}

static int
compare_times (gconstpointer a, gconstpointer b)
{
  return strcmp ((*(BmSlide *const *) a)->time, (*(BmSlide *const *) b)->time);
}

GPtrArray *
bm_slides_from_stories (const BmStories *stories, guint max, const BmSettings *settings)
{
  GPtrArray *slides = bm_slides_new ();

  for (guint i = 0; i < MIN (max, stories->n_stories); i++)
    g_ptr_array_add (slides, bm_slide_new_from_story (stories, i, settings));
  g_ptr_array_sort (slides, compare_times);
  return slides;
}
