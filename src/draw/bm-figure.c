/* Words a figure, and reads its headlines. */

#include "config.h"

#include "draw/bm-figure.h"

#include "analysis/bm-describe.h"
#include "analysis/bm-search.h"
#include "base/bm-format.h"
#include "draw/bm-episodes.h"

#include <glib/gi18n-lib.h>

typedef struct
{
  guint result, event, step;
  char *text;
} Headline;

static void
clear_headline (gpointer data)
{
  g_free (((Headline *) data)->text);
}

static gboolean
has_strong_burst (const BmScene *scene)
{
  for (guint i = 0; i < bm_scene_count_queries (scene); i++)
    for (guint burst = 0; burst < scene->results[i]->n_events; burst++)
      if (!bm_events_is_weak (scene->results[i], burst))
        return TRUE;
  return FALSE;
}

static char *
word_title (const BmScene *scene)
{
  guint n_queries = bm_scene_count_queries (scene);
  g_autoptr (GPtrArray) quoted = g_ptr_array_new_with_free_func (g_free);
  g_autofree char *list = NULL;

  if (n_queries == 0 && bm_scene_get_event (scene) != NULL)
    return g_strdup (bm_scene_get_event (scene)->label);
  if (n_queries == 0)
    return g_strdup (scene->results[0] != NULL
                         ? _ ("The stories that broke out")
                         : bm_corpus_get_property (scene->cube->corpus, BM_PROPERTY_TITLE));

  for (guint i = 0; i < n_queries; i++)
    /* Translators: a query in quotation marks. */
    g_ptr_array_add (quoted, g_strdup_printf (_ ("“%s”"), scene->results[i]->query->quotable));
  list = bm_format_list ((const char *const *) quoted->pdata, quoted->len);
  if (!has_strong_burst (scene))
    /* Translators: a picture's title when nothing stands out, with one query or a list of them. */
    return g_strdup_printf (_ ("Mentions of %s"), list);
  /* Translators: a picture's title, with one query or a list of them. */
  return g_strdup_printf (
      g_dngettext (GETTEXT_PACKAGE, "Where %s broke out", "Where %s broke out", n_queries), list);
}

static char *
word_measure (const BmScene *scene)
{
  guint n_queries = bm_scene_count_queries (scene);

  if (n_queries == 0)
    return g_strdup (scene->results[0] != NULL
                         ? _ ("Words that were used far more than usual, by place")
                         : _ ("Documents by place"));
  if (n_queries > 1)
    return g_strdup (_ ("Mentions by place"));
  /* It names the query, since the title may be the user's own. */
  return g_strdup_printf (_ ("Mentions of “%s” by place, against the usual level"),
                          scene->results[0]->query->quotable);
}

static char *
word_subtitle (const BmScene *scene)
{
  g_autofree char *measure = word_measure (scene), *period = NULL;

  if (scene->cube->n_steps == 0)
    return NULL;
  period = bm_format_period (&scene->cube->timeline, 0, scene->cube->n_steps - 1);
  return g_strjoin (" · ", measure, period, NULL);
}

static char *
word_source (const BmCube *cube)
{
  const BmCatalog *catalog = bm_corpus_get_catalog (cube->corpus);
  const char *source = bm_corpus_get_property (cube->corpus, BM_PROPERTY_SOURCE);
  g_autofree char *number = bm_format_number (catalog->n_documents, 0);
  g_autofree char *skipped = bm_describe_skipped (cube->corpus);
  GString *text = g_string_new (NULL);

  if (source == NULL || *source == '\0')
    source = bm_corpus_get_property (cube->corpus, BM_PROPERTY_TITLE);
  if (catalog->kind == BM_CORPUS_DOCUMENTS)
    g_string_printf (text,
                     g_dngettext (GETTEXT_PACKAGE, "Source: %s (%s document).",
                                  "Source: %s (%s documents).", catalog->n_documents),
                     source, number);
  else
    g_string_printf (text, _ ("Source: %s."), source);
  if (skipped != NULL)
    g_string_append_printf (text, " %s", skipped);
  g_string_append_printf (text, " %s", _ ("Made with Burstmap; outlines from Natural Earth."));
  return g_string_free (text, FALSE);
}

static gboolean
read_headlines (BmFigure *self, const BmEpisode *episode, BmJob *job, GError **error)
{
  BmSearchOptions options = bm_search_options_default ();
  g_autoptr (BmRanking) ranking = NULL;

  options.top = 0;
  options.only_event = (int) episode->index;
  options.only_earlier = TRUE;
  ranking = bm_search (self->scene.results[episode->result], &options, job, error);
  for (guint i = 0; ranking != NULL && i < ranking->n_hits; i++)
    {
      Headline headline = { episode->result, episode->index, ranking->hits[i].step,
                            g_strdup (ranking->hits[i].headline) };

      g_array_append_val (self->headlines, headline);
    }
  return ranking != NULL;
}

BmFigure *
bm_figure_gather (const BmScene *scene, BmJob *job, GError **error)
{
  g_autoptr (BmFigure) self = NULL;
  g_autoptr (GArray) episodes = NULL;

  g_return_val_if_fail (scene->cube != NULL, NULL);

  self = g_new0 (BmFigure, 1);
  self->scene = bm_scene_copy (scene);
  self->scene.hovered_place = BM_NONE;
  self->scene.still = TRUE;
  g_clear_pointer (&self->scene.former_cube, bm_cube_unref);
  if (scene->outlines == NULL && scene->cube->n_places > 0)
    self->scene.outlines = bm_outlines_new (scene->cube->layout, BM_DETAIL_FINE);
  self->title = word_title (scene);
  self->subtitle = word_subtitle (scene);
  self->source = word_source (scene->cube);
  self->headlines = g_array_new (FALSE, FALSE, sizeof (Headline));
  g_array_set_clear_func (self->headlines, clear_headline);

  episodes = bm_episodes_list_all (scene);
  for (guint i = 0; i < episodes->len
                    && bm_corpus_get_catalog (scene->cube->corpus)->kind == BM_CORPUS_DOCUMENTS;
       i++)
    {
      const BmEpisode *episode = &g_array_index (episodes, BmEpisode, i);

      if (episode->on_map && !read_headlines (self, episode, job, error))
        return NULL;
    }
  return bm_job_check (job, error) ? g_steal_pointer (&self) : NULL;
}

BmFigure *
bm_figure_copy (const BmFigure *self)
{
  BmFigure *copy = g_new (BmFigure, 1);

  *copy = (BmFigure){ .scene = bm_scene_copy (&self->scene),
                      .title = g_strdup (self->title),
                      .subtitle = g_strdup (self->subtitle),
                      .source = g_strdup (self->source),
                      .caption = g_strdup (self->caption),
                      .paper_width = self->paper_width,
                      .headlines = g_array_ref (self->headlines) };
  return copy;
}

void
bm_figure_free (BmFigure *self)
{
  g_array_unref (self->headlines);
  bm_scene_clear (&self->scene);
  g_free (self->title);
  g_free (self->subtitle);
  g_free (self->source);
  g_free (self->caption);
  g_free (self);
}

const char *
bm_figure_get_headline (const BmFigure *self, guint result, guint event, guint step)
{
  for (guint i = 0; i < self->headlines->len; i++)
    {
      const Headline *headline = &g_array_index (self->headlines, Headline, i);

      if (headline->result == result && headline->event == event && headline->step <= step)
        return headline->text;
    }
  return NULL;
}
