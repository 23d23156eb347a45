/* Words a figure's caption, which belongs to what is lit. */

#include "config.h"

#include "draw/bm-caption-private.h"

#include "analysis/bm-describe.h"
#include "base/bm-format.h"

#include <glib/gi18n-lib.h>

#define MAX_NAMES 2

gboolean
bm_figure_has_caption (const BmFigure *self, const BmRenderer *renderer)
{
  for (guint i = 0; i < renderer->episodes->len && renderer->scene.view == BM_VIEW_MOMENT; i++)
    if (bm_renderer_get_episode (renderer, i)->on_map)
      return TRUE;
  return self->caption != NULL || renderer->scene.event != BM_NONE
         || renderer->digest.arrivals.n_places > 0;
}

static BmEventCount
count_shown (const BmScene *scene, const BmEpisode *episode, int place)
{
  BmSteps shown = bm_scene_get_shown (scene);

  return bm_events_count (scene->results[episode->result], episode->index, place, shown.first,
                          shown.last);
}

/* The chosen event, or else the one with most articles now. */
static const BmEpisode *
choose_episode (const BmRenderer *renderer)
{
  const BmScene *scene = &renderer->scene;
  const BmEpisode *chosen = NULL;
  double most = 0;

  for (guint i = 0; i < renderer->episodes->len; i++)
    {
      const BmEpisode *episode = bm_renderer_get_episode (renderer, i);
      double count;

      if (!bm_episode_is_showing (episode, bm_scene_get_shown (scene))
          || (scene->view != BM_VIEW_MOMENT && !episode->selected))
        continue;
      count = count_shown (scene, episode, BM_ANY).observed;
      if (episode->selected && count > 0)
        return episode;
      if (count > most)
        {
          most = count;
          chosen = episode;
        }
    }
  return chosen;
}

/* "Egypt and Syria: 31 articles where 2 were expected", of the shown steps alone. */
static char *
word_lit (const BmScene *scene, const BmEpisode *episode)
{
  g_autofree double *counts = g_new (double, scene->cube->n_places);
  g_autofree guint *lit = g_new (guint, episode->n_places + 1);
  g_autofree char *places = NULL, *figures = NULL;
  BmEventCount count = count_shown (scene, episode, BM_ANY);
  guint n = 0;

  bm_sum_places (episode->observed, bm_scene_get_shown (scene), counts);
  for (guint i = 0; i < episode->n_places; i++)
    if (counts[episode->places[i]] > 0 || episode->shape == BM_SHAPE_CLIQUE)
      lit[n++] = episode->places[i];
  bm_sort_places (lit, n, counts);
  places = bm_describe_places (scene->cube, lit, n, MAX_NAMES);
  figures = bm_describe_counts (scene->results[episode->result], count.observed, count.expected);
  /* Translators: places or dates, then "14 articles where 1 was expected". */
  return g_strdup_printf (C_ ("caption", "%s: %s"), places, figures);
}

static char *
word_first (const BmRenderer *renderer)
{
  const BmArrivals *arrivals = &renderer->digest.arrivals;
  g_autofree char *date = bm_format_moment (arrivals->firsts[arrivals->order[0]]);
  g_autofree char *places =
      bm_describe_places (renderer->scene.cube, arrivals->order, arrivals->starts[1], MAX_NAMES);

  /* Translators: places, then a date. */
  return g_strdup_printf (bm_unit_of_corpus (renderer->scene.cube->corpus) == BM_UNIT_RECORDS
                              ? _ ("First recorded: %s, %s")
                              : _ ("First covered: %s, %s"),
                          places, date);
}

static char *
word_evidence (const BmScene *scene, const BmEpisode *episode)
{
  BmSteps shown = bm_scene_get_shown (scene);
  g_autofree char *period =
      bm_format_period (&scene->cube->timeline, episode->first, episode->last);
  g_autofree char *evidence =
      bm_describe_evidence (scene->results[episode->result], episode->index);

  if (shown.first == episode->first && shown.last == episode->last)
    return g_steal_pointer (&evidence);
  return g_strdup_printf (C_ ("caption", "%s: %s"), period, evidence);
}

/* "2022 monkeypox outbreak" says no more than "Monkeypox outbreak". */
static gboolean
repeats (const char *headline, const char *title)
{
  g_autofree char *said = g_utf8_casefold (headline, -1),
                  *above = g_utf8_casefold (title != NULL ? title : "", -1);

  return strstr (above, said) != NULL
         || (strstr (said, above) != NULL && 2 * strlen (said) < 3 * strlen (above));
}

/* "Thai political crisis: Protesters take the airport", under that title, starts at "Protesters".
 */
static const char *
skip_title (const char *headline, const char *title)
{
  return title != NULL && g_str_has_prefix (headline, title)
                 && g_str_has_prefix (headline + strlen (title), ": ")
             ? headline + strlen (title) + 2
             : headline;
}

/* The spread of a query, which is no one event's. */
static BmCaption
word_spread (const BmFigure *figure, const BmRenderer *renderer)
{
  const BmScene *scene = &renderer->scene;
  const BmArrivals *arrivals = &renderer->digest.arrivals;
  BmSteps shown = bm_scene_get_shown (scene);
  g_autofree char *count = NULL, *number = bm_format_number (arrivals->n_places, 0);
  BmCaption self = { .where = word_first (renderer) };
  double sum = 0;

  for (guint i = 0; i < arrivals->n_places; i++)
    sum += bm_sum_place (scene->results[0]->observed, arrivals->order[i], shown);
  count = bm_unit_format (bm_scene_get_unit (scene), sum);
  self.headline = g_strdup (figure->caption != NULL
                                ? figure->caption
                                : bm_figure_get_headline (figure, 0, (guint) BM_NONE, shown.first));
  /* Translators: "14 articles", then a number. */
  self.evidence = g_strdup_printf (
      g_dngettext (GETTEXT_PACKAGE, "%s in %s place", "%s in %s places", arrivals->n_places), count,
      number);
  self.brief = g_strdup (self.evidence);
  return self;
}

BmCaption
bm_caption_word (const BmFigure *figure, const BmRenderer *renderer)
{
  const BmScene *scene = &renderer->scene;
  const BmEpisode *episode = choose_episode (renderer);
  BmSteps shown = bm_scene_get_shown (scene);
  BmCaption self = { .episode = episode };
  const char *headline;
  BmEventCount count;

  if (episode == NULL && renderer->digest.arrivals.n_places > 0)
    return word_spread (figure, renderer);
  if (episode == NULL)
    return (BmCaption){ .headline = g_strdup (figure->caption) };

  headline = bm_figure_get_headline (figure, episode->result, episode->index, shown.first);
  if (headline == NULL || *headline == '\0')
    headline = *episode->event->headline != '\0' && episode->event->headline_step >= shown.first
                       && episode->event->headline_step <= shown.last
                   ? episode->event->headline
                   : episode->event->label;
  self.headline =
      g_strdup (figure->caption != NULL              ? figure->caption
                : !repeats (headline, figure->title) ? skip_title (headline, figure->title)
                                                     : NULL);
  if (renderer->digest.arrivals.n_places > 0)
    self.where = word_first (renderer);
  else if (shown.first == episode->first && shown.last == episode->last)
    self.where =
        bm_describe_places (scene->cube, episode->places, episode->n_places, MAX_NAMES + 1);
  else
    self.where = word_lit (scene, episode);
  /* Figures that come with a warning are not shown without it. */
  self.evidence = bm_describe_caveats (episode->event->caveats);
  count = count_shown (scene, episode, BM_ANY);
  self.brief = self.evidence != NULL ? g_strdup (self.evidence)
                                     : bm_describe_counts (scene->results[episode->result],
                                                           count.observed, count.expected);
  if (self.evidence == NULL)
    self.evidence = word_evidence (scene, episode);
  return self;
}

void
bm_caption_clear (BmCaption *self)
{
  g_free (self->headline);
  g_free (self->where);
  g_free (self->brief);
  g_free (self->evidence);
}
