#include "stories/bm-cluster-private.h"

#include <math.h>

/* A query whose burst matches the story this well needs no rival. */
#define GOOD_MATCH 0.2
/* In a story of more places than this, the first is hardly more than the second. */
#define MAX_LED_PLACES 20
/* A longer query has to keep this much of the burst. */
#define MIN_PHRASE_SHARE 0.7

/* How well a burst stands for a story, from 0 to 1. */
static double
measure_match (const BmStory *story, const BmEvent *burst)
{
  double shared = (double) MIN (story->last, burst->last) - MAX (story->first, burst->first) + 1;
  double spanned = (double) MAX (story->last, burst->last) - MIN (story->first, burst->first) + 1;
  double places = 0;

  for (guint k = 0; k < story->n_places && places == 0; k++)
    if (bm_event_is_bursty_in (burst, story->places[k]))
      places = k < 3 ? 1 : 0.5;
  return fmax (0, shared / spanned * places)
         * (burst->first <= story->peak && story->peak <= burst->last ? 1 : 0.3);
}

int
bm_story_find_burst (const BmStory *self, const BmEvents *bursts)
{
  double best_merit = 0;
  int best = -1;

  for (guint i = 0; i < bursts->n_events; i++)
    {
      /* The score keeps a stray mention of just the right dates from winning. */
      double merit = measure_match (self, &bursts->events[i]) * sqrt (bursts->events[i].score);

      /* The story is where it happened, more than where it was answered. */
      if (self->n_places > 0 && self->n_places <= MAX_LED_PLACES
          && !bm_event_is_bursty_in (&bursts->events[i], self->places[0]))
        merit /= 2;
      if (merit > best_merit)
        {
          best_merit = merit;
          best = (int) i;
        }
    }
  return best;
}

static BmEvents *
run_query (BmCube *cube, const char *query, BmJob *job, GError **error)
{
  BmSettings settings = bm_settings_default ();

  settings.step = cube->settings.step;
  settings.projection = cube->settings.projection;
  settings.group = cube->settings.group;
  settings.grid_km = cube->settings.grid_km;
  return bm_events_mine (cube, query, &settings, job, error);
}

/* The hyphenated word of the label that begins with the query, such as "pro-Russian", or NULL. */
static char *
find_compound (const BmStory *story)
{
  g_auto (GStrv) words = g_strsplit (story->label, " ", -1);

  for (guint i = 0; words[i]; i++)
    if (g_str_has_prefix (words[i], story->query) && words[i][strlen (story->query)] == '-')
      return g_strdup (words[i]);
  return NULL;
}

/* The query heads the map, and "Epstein Files" says more than "Files". */
static gboolean
lengthen_query (
    BmCube *cube, BmStory *story, double match, double observed, BmJob *job, GError **error)
{
  g_autofree char *compound = find_compound (story);
  const char *candidates[] = { story->label, compound };

  if (strpbrk (story->label, ",\"*") || strlen (story->label) <= strlen (story->query))
    return TRUE;
  for (guint i = 0; i < G_N_ELEMENTS (candidates) && candidates[i]; i++)
    {
      g_autoptr (BmEvents) bursts = run_query (cube, candidates[i], job, error);
      int burst;

      if (!bursts)
        return FALSE;
      burst = bm_story_find_burst (story, bursts);
      if (burst >= 0 && bursts->events[burst].observed >= MIN_PHRASE_SHARE * observed
          && measure_match (story, &bursts->events[burst])
                 >= MIN_PHRASE_SHARE * fmin (match, GOOD_MATCH))
        {
          g_free (story->query);
          story->query = g_strdup (candidates[i]);
          break;
        }
    }
  return TRUE;
}

/* Tries the leading word, then that word with each other one, then each other one alone. */
gboolean
bm_choose_query (BmCube *cube, BmStory *story, BmJob *job, GError **error)
{
  guint n_words = g_strv_length (story->words);
  double best = -1, observed = 0;

  for (guint i = 0; i + 1 < 2 * n_words && best < (i < n_words ? GOOD_MATCH : GOOD_MATCH / 4); i++)
    {
      g_autofree char *query = i > 0 && i < n_words
                                   ? g_strjoin (" ", story->words[0], story->words[i], NULL)
                                   : g_strdup (story->words[i ? i - n_words + 1 : 0]);
      g_autoptr (BmEvents) bursts = run_query (cube, query, job, error);
      double match = 0;
      int burst;

      if (!bursts)
        return FALSE;
      burst = bm_story_find_burst (story, bursts);
      if (burst >= 0)
        match = measure_match (story, &bursts->events[burst])
                * (bm_events_is_weak (bursts, burst) ? 0.3 : 1);
      if (match > best)
        {
          best = match;
          g_free (story->query);
          story->query = g_steal_pointer (&query);
          observed = burst >= 0 ? bursts->events[burst].observed : 0;
        }
    }
  return lengthen_query (cube, story, best, observed, job, error);
}
