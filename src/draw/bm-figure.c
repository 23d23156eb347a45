/* Words a figure, and reads its headlines. */

#include "config.h"

#include "draw/bm-figure.h"

#include "analysis/bm-describe.h"

#include "base/bm-format.h"
#include "draw/bm-renderer-private.h"

#include <glib/gi18n-lib.h>

#define HEADLINE_LENGTH 200
/* So many of a step's articles are read to find one that says what the event is. */
#define MAX_CANDIDATES 3
#define MIN_TITLE_WORDS 6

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

static char *
quote_queries (const BmScene *scene)
{
  g_autoptr (GPtrArray) quoted = g_ptr_array_new_with_free_func (g_free);

  for (guint i = 0; i < bm_scene_count_queries (scene); i++)
    /* Translators: a query in quotation marks. */
    g_ptr_array_add (quoted, g_strdup_printf (_ ("“%s”"), scene->results[i]->query->quotable));
  return bm_format_list ((const char *const *) quoted->pdata, quoted->len);
}

static char *
capitalize (const char *text)
{
  GString *title = g_string_new (g_utf8_next_char (text));

  return g_string_free (
      g_string_prepend_unichar (title, g_unichar_totitle (g_utf8_get_char (text))), FALSE);
}

/* A title claims coverage, since that is all that the articles show. */
static char *
word_title (const BmScene *scene)
{
  const BmEvent *event = bm_scene_get_event (scene);
  g_autofree char *queries = quote_queries (scene);
  gboolean records = bm_unit_of_corpus (scene->cube->corpus) == BM_UNIT_RECORDS;

  /* A moment may move on from the chosen burst. */
  if (event != NULL && bm_events_has_name (scene->results[scene->result], (guint) scene->event)
      && (bm_scene_count_queries (scene) == 0 || scene->view != BM_VIEW_MOMENT))
    return capitalize (event->label);
  if (bm_scene_count_queries (scene) > 0)
    /* Translators: a picture's title, with one query or a list of them. */
    return g_strdup_printf (records ? _ ("Records with %s") : _ ("Coverage of %s"), queries);
  return g_strdup (scene->results[0] != NULL ? _ ("The top stories")
                   : records                 ? _ ("Records by place")
                                             : _ ("Coverage by place"));
}

/* It names the query, since the title may be the user's own. */
static char *
word_subtitle (const BmScene *scene)
{
  g_autofree char *queries = quote_queries (scene);
  BmUnit unit = bm_unit_of_corpus (scene->cube->corpus);

  if (scene->results[0] == NULL)
    return NULL;
  if (bm_scene_count_queries (scene) == 0 && scene->view == BM_VIEW_SPREAD)
    return g_strdup (unit == BM_UNIT_ARTICLES
                         ? _ ("When each place had its first article on this story")
                         : _ ("When this story first came up in each place"));
  if (bm_scene_count_queries (scene) == 0 && scene->event != BM_NONE)
    /* Translators: %s is "Articles". */
    return g_strdup_printf (_ ("%s on this story by place, against the usual level"),
                            bm_unit_get_label (unit));
  if (bm_scene_count_queries (scene) == 0)
    return g_strdup (unit == BM_UNIT_RECORDS
                         ? _ ("What was recorded far more often than usual, and where")
                         : _ ("Subjects that were covered far more than usual, and where"));
  if (scene->view == BM_VIEW_SPREAD)
    return g_strdup_printf (unit != BM_UNIT_ARTICLES ? _ ("When %s first came up in each place")
                            : scene->event != BM_NONE
                                ? _ ("When each place had its first article in this burst of %s")
                                : _ ("When each place had its first article on %s in this period"),
                            queries);
  if (bm_scene_is_overview (scene))
    return g_strdup_printf (_ ("Mentions of %s by place, and their strongest bursts"), queries);
  if (scene->view != BM_VIEW_PANELS
      && (scene->results[0]->settings.method == BM_METHOD_COMB
          || scene->results[0]->settings.method == BM_METHOD_BASE))
    return g_strdup_printf (_ ("Mentions of %s by place, and the places that burst together"),
                            queries);
  return g_strdup_printf (_ ("Mentions of %s by place, against the usual level"), queries);
}

char *
bm_figure_word_source (const BmCube *cube, const char *name)
{
  const BmCatalog *catalog = bm_corpus_get_catalog (cube->corpus);
  const char *source = name != NULL && *name != '\0'
                           ? name
                           : bm_corpus_get_property (cube->corpus, BM_PROPERTY_SOURCE);
  g_autofree char *size = bm_unit_format (bm_unit_of_corpus (cube->corpus), catalog->n_documents);
  g_autofree char *skipped = bm_describe_skipped (cube->corpus);
  GString *text = g_string_new (NULL);

  if (source == NULL || *source == '\0')
    source = bm_corpus_get_property (cube->corpus, BM_PROPERTY_TITLE);
  if (catalog->kind == BM_CORPUS_DOCUMENTS)
    /* Translators: a name, then "2,807 articles". */
    g_string_printf (text, _ ("Source: %s (%s)."), source, size);
  else
    g_string_printf (text, _ ("Source: %s."), source);
  if (skipped != NULL)
    g_string_append_printf (text, " %s", skipped);
  g_string_append_printf (text, " %s", _ ("Made with Burstmap; outlines from Natural Earth."));
  return g_string_free (text, FALSE);
}

/* Some corpora have only a topic for a title, and the news in the text. */
static char *
dup_headline (const BmDocument *document)
{
  BmDocument copy = *document;
  guint n_spaces = 0;

  for (const char *c = document->title; *c != '\0'; c++)
    n_spaces += *c == ' ';
  if (n_spaces < MIN_TITLE_WORDS - 1 && strlen (document->text) > strlen (document->title)
      && strchr (document->text, ' ') != NULL)
    copy.title = "";
  return bm_document_dup_headline (&copy, HEADLINE_LENGTH);
}

/* How well a headline serves as a caption: it shares words with the label, and is not the label. */
static int
rate_headline (const char *headline, const char *label)
{
  g_autofree char *text = g_utf8_casefold (headline, -1), *name = g_utf8_casefold (label, -1);
  g_auto (GStrv) words = g_strsplit (name, " ", -1);
  int rating = 0;

  for (guint i = 0; words[i] != NULL; i++)
    rating += strstr (text, words[i]) != NULL;
  return g_str_equal (text, name) ? -1 : rating;
}

/* A step's headline comes from the place that has most of the event's articles then. */
static gboolean
read_headlines (BmFigure *self, const BmEpisode *episode, GError **error)
{
  const BmCube *cube = self->scene.cube;
  const BmEvent *event = episode->event;
  guint n_steps = event->last - event->first + 1, start = self->headlines->len;
  g_autofree guint *leads = g_new0 (guint, n_steps), *n_read = g_new0 (guint, n_steps);
  g_autofree double *most = g_new0 (double, n_steps);

  g_array_set_size (self->headlines, start + n_steps);
  for (guint i = 0; i < event->n_documents; i++)
    {
      guint place = cube->place_of[event->documents[i]], step = cube->step_of[event->documents[i]];
      /* What is on the map comes before what has no place. */
      double count =
          place < cube->places->n_places ? bm_cells_get (episode->observed, place, step) : 0.5;

      if (count > most[step - event->first])
        {
          most[step - event->first] = count;
          leads[step - event->first] = place;
        }
    }
  for (guint i = 0; i < event->n_documents; i++)
    {
      guint number = event->documents[i], offset = cube->step_of[number] - event->first;
      Headline *best = &g_array_index (self->headlines, Headline, start + offset);
      g_autoptr (BmDocument) document = NULL;
      g_autofree char *text = NULL;

      if (cube->place_of[number] != leads[offset] || n_read[offset]++ >= MAX_CANDIDATES)
        continue;
      if ((document = bm_corpus_read_document (cube->corpus, number, error)) == NULL)
        return FALSE;
      text = dup_headline (document);
      if (best->text == NULL
          || rate_headline (text, event->label) > rate_headline (best->text, event->label))
        {
          g_free (best->text);
          *best = (Headline){ episode->result, episode->index, event->first + offset,
                              g_steal_pointer (&text) };
        }
    }
  return TRUE;
}

static gboolean
read_first_headline (BmFigure *self, const BmScene *scene, GError **error)
{
  g_autoptr (BmDocument) document = NULL;
  g_auto (BmArrivals) arrivals = { 0 };
  Headline headline = { scene->result, (guint) scene->event, bm_scene_get_shown (scene).first,
                        NULL };

  bm_arrivals_init (&arrivals, scene);
  if (arrivals.first_document == G_MAXUINT)
    return TRUE;
  if ((document = bm_corpus_read_document (scene->cube->corpus, arrivals.first_document, error))
      == NULL)
    return FALSE;
  headline.text = dup_headline (document);
  g_array_append_val (self->headlines, headline);
  return TRUE;
}

BmFigure *
bm_figure_gather (const BmScene *scene, BmJob *job, GError **error)
{
  g_autoptr (BmFigure) self = NULL;
  g_autoptr (GArray) episodes = NULL;
  BmScene shown;

  g_return_val_if_fail (scene->cube != NULL, NULL);

  self = g_new0 (BmFigure, 1);
  self->scene = bm_scene_copy (scene);
  self->scene.hovered_place = BM_NONE;
  self->scene.still = TRUE;
  g_clear_pointer (&self->scene.former_cube, bm_cube_unref);
  if (scene->outlines == NULL && scene->cube->places->n_places > 0)
    self->scene.outlines =
        bm_outlines_new_for_places (scene->cube->layout, scene->cube->places, BM_DETAIL_FINE);
  if (!bm_camera_is_set (scene->camera) && scene->view != BM_VIEW_MOMENT)
    self->scene.camera = bm_scene_fit_camera (&self->scene);
  shown = bm_scene_resolve (&self->scene);
  self->title = word_title (&shown);
  self->subtitle = word_subtitle (&shown);
  self->source = bm_figure_word_source (scene->cube, NULL);
  self->headlines = g_array_new (FALSE, TRUE, sizeof (Headline));
  g_array_set_clear_func (self->headlines, clear_headline);
  if (bm_corpus_get_catalog (scene->cube->corpus)->kind != BM_CORPUS_DOCUMENTS)
    return g_steal_pointer (&self);

  if (shown.view == BM_VIEW_SPREAD && !read_first_headline (self, &shown, error))
    return NULL;
  episodes = bm_episodes_list_all (&shown, BM_MAX_NAMED);
  for (guint i = 0; i < episodes->len && shown.view == BM_VIEW_MOMENT; i++)
    {
      const BmEpisode *episode = &g_array_index (episodes, BmEpisode, i);

      if (!bm_job_check (job, error) || (episode->on_map && !read_headlines (self, episode, error)))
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
  for (guint i = self->headlines->len; i-- > 0;)
    {
      const Headline *headline = &g_array_index (self->headlines, Headline, i);

      if (headline->text != NULL && headline->result == result && headline->event == event
          && headline->step <= step)
        return headline->text;
    }
  return NULL;
}
