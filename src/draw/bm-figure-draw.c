#include "config.h"

#include "analysis/bm-describe.h"
#include "base/bm-format.h"
#include "draw/bm-figure.h"
#include "draw/bm-renderer-private.h"

#include <glib/gi18n-lib.h>

/* Sizes are for a figure of 1280×720. */
#define REFERENCE_SIZE 960
#define MARGIN 28
#define TITLE_SIZE 28
#define SUBTITLE_SIZE 14
#define HEADLINE_SIZE 20
#define EVIDENCE_SIZE 13.5
#define SOURCE_SIZE 10.5
#define CHART_HEIGHT 100
/* Of the map's and the chart's type, which is read from farther away than in a window. */
#define INNER_SCALE 1.1
/* For so many steps, a burst that has just begun takes the caption from a stronger one. */
#define NEWS_STEPS 3

typedef struct
{
  BmRenderer *renderer;
  const BmFigure *figure;
  BmScene scene; /* borrowed from the figure, with the type scaled */
  double unit, left, right;
  BmText *title, *subtitle, *source; /* may be NULL */
  double title_y, subtitle_y, date_y, caption_y, source_y;
  int caption_lines;
  gboolean date_beside;
  BmFigureAreas areas;
} Page;

static BmText *
set (
    const Page *page, const char *text, double size, gboolean bold, double max_width, int max_lines)
{
  if (text == NULL || *text == '\0')
    return NULL;
  return bm_typesetter_set (page->renderer->type, text,
                            (BmFont){ size * page->unit, bold, max_width, max_lines });
}

static double
get_height (const BmText *text)
{
  return text != NULL ? text->height : 0;
}

static BmText *
set_date (const Page *page, guint step)
{
  g_autofree char *date = bm_format_step (&page->scene.cube->timeline, step);

  return set (page, date, 0.9 * TITLE_SIZE, FALSE, page->right - page->left, 1);
}

/* The title's room must not change with the date, so this allows for longer ones. */
static double
guess_date_width (const Page *page)
{
  guint n_steps = page->scene.cube->n_steps;

  return n_steps == 0 ? 0
                      : MAX (set_date (page, 0)->width, set_date (page, n_steps - 1)->width)
                            + 4 * TITLE_SIZE * page->unit;
}

/* Returns where the heading ends. */
static double
lay_out_heading (Page *page, gboolean wide)
{
  double room = page->right - page->left, y = page->title_y = 0.6 * MARGIN * page->unit;
  double beside_date = room - guess_date_width (page);

  page->title = set (page, page->figure->title, TITLE_SIZE, TRUE, room, 2);
  page->date_beside = wide || page->title == NULL || page->title->width <= beside_date;
  if (page->date_beside)
    page->title = set (page, page->figure->title, TITLE_SIZE, TRUE, beside_date, 2);
  page->subtitle = set (page, page->figure->subtitle, SUBTITLE_SIZE, FALSE, room, 2);

  page->date_y = y + 3 * page->unit;
  page->subtitle_y = y += MAX (get_height (page->title), 1.36 * TITLE_SIZE * page->unit);
  y += get_height (page->subtitle);
  if (!page->date_beside)
    {
      page->date_y = y + 4 * page->unit;
      y += 1.25 * TITLE_SIZE * page->unit;
    }
  return y + 10 * page->unit;
}

static Page
lay_out (BmRenderer *renderer, const BmFigure *figure, double width, double height)
{
  Page page = { .renderer = renderer, .figure = figure, .scene = figure->scene };
  gboolean wide = width >= 1.5 * height;
  double top, y, chart_height, chart_margin;

  /* A strip, lying or standing, takes its type from its short side. */
  page.unit = MIN (sqrt (width * height), 1.5 * MIN (width, height)) / REFERENCE_SIZE
              * bm_style_get_scale (&figure->scene.style);
  page.scene.style.scale = INNER_SCALE * page.unit;
  page.left = round (MARGIN * page.unit);
  page.right = width - page.left;
  bm_renderer_update (renderer, &page.scene);
  top = round (lay_out_heading (&page, wide));

  page.source = set (&page, figure->source, SOURCE_SIZE, FALSE, page.right - page.left, 2);
  page.source_y = y = height - 10 * page.unit - get_height (page.source);
  chart_height = round (CHART_HEIGHT * page.unit);
  chart_margin = round (page.left / 2);
  y = round (y - 2 * page.unit) - chart_height;
  page.areas.chart = (cairo_rectangle_t){ chart_margin, y, width - 2 * chart_margin, chart_height };

  page.caption_lines =
      !wide
              || (figure->caption != NULL
                  && set (&page, figure->caption, HEADLINE_SIZE, TRUE, 0, 1) != NULL
                  && set (&page, figure->caption, HEADLINE_SIZE, TRUE, 0, 1)->width
                         > page.right - page.left - 14 * page.unit)
          ? 2
          : 1;
  if (figure->caption != NULL || renderer->episodes->len > 0)
    y -= (1.36 * (page.caption_lines * HEADLINE_SIZE + EVIDENCE_SIZE) + 12) * page.unit;
  page.caption_y = y + 9 * page.unit;
  page.areas.map = (cairo_rectangle_t){ 0, top, width, MAX (round (y) - top, 0) };
  return page;
}

BmFigureAreas
bm_figure_measure (BmRenderer *renderer, const BmFigure *self, double width, double height)
{
  return lay_out (renderer, self, width, height).areas;
}

static const BmEpisode *
choose_episode (const BmRenderer *renderer)
{
  guint step = bm_scene_get_step (&renderer->scene);
  const BmEpisode *chosen = NULL;

  for (guint i = 0; i < renderer->episodes->len; i++)
    {
      const BmEpisode *episode = bm_renderer_get_episode (renderer, i);

      if (!bm_episode_is_showing (episode, step))
        continue;
      if (episode->selected)
        return episode;
      if (chosen == NULL
          || (episode->first > chosen->first && step < episode->first + NEWS_STEPS
              && step >= chosen->first + NEWS_STEPS))
        chosen = episode;
    }
  return chosen;
}

static char *
word_evidence (const BmScene *scene, const BmEpisode *episode)
{
  const BmBursts *bursts = scene->queries[episode->query];
  g_autofree char *where = NULL, *what = NULL, *caveats = NULL;

  if (episode->shape == BM_SHAPE_STORY)
    {
      what = bm_format_period (&scene->cube->timeline, episode->first, episode->last);
      return g_strjoin (" · ", episode->detail, what, NULL);
    }

  where = bm_describe_burst (bursts, episode->index);
  what = bm_describe_evidence (bursts, episode->index);
  caveats = bm_describe_caveats (bursts->bursts[episode->index].caveats);
  return g_strjoin (" · ", where, what, caveats, NULL);
}

static void
draw_caption (const Page *page, BmPainter *painter)
{
  const BmPalette *palette = page->renderer->palette;
  const BmEpisode *episode = choose_episode (page->renderer);
  const char *words = page->figure->caption;
  double x = page->left + 14 * page->unit, y = page->caption_y, room = page->right - x, alpha = 1;
  g_autofree char *evidence = episode != NULL ? word_evidence (&page->scene, episode) : NULL;
  BmText *headline, *below = set (page, evidence, EVIDENCE_SIZE, FALSE, room, 1);

  if (words == NULL && episode != NULL)
    {
      words = episode->shape == BM_SHAPE_STORY
                  ? page->scene.stories->stories[episode->index].headline
                  : bm_figure_get_headline (page->figure, episode->query, episode->index);
      if (words == NULL || *words == '\0')
        words = episode->title;
      alpha = bm_fade (episode->first, episode->last, page->renderer->scene.time, 0.5);
    }
  headline = set (page, words, HEADLINE_SIZE, TRUE, room, page->caption_lines);
  if (headline != NULL)
    {
      /* Scripts with taller lines keep to the same room. */
      double height =
          MIN (headline->height, 1.36 * HEADLINE_SIZE * page->unit * page->caption_lines);

      bm_text_draw (headline, painter, x, y - (headline->height - height) / 2, palette->ink, alpha);
      y += height;
    }
  if (below != NULL)
    bm_text_draw (below, painter, x, y, palette->muted, alpha);
  if (headline != NULL || below != NULL)
    bm_painter_fill_box (painter,
                         (BmBox){ page->left, page->caption_y + 4 * page->unit,
                                  page->left + 4 * page->unit,
                                  y + get_height (below) - page->unit },
                         episode != NULL ? palette->hues[episode->hue] : palette->rule, alpha);
}

/* It is part of the picture, so that no export can pass for news. */
static void
draw_made_up (const Page *page, BmPainter *painter)
{
  const BmPalette *palette = page->renderer->palette;
  BmText *text = set (page, _ ("Made-up data, not real news"), 12, TRUE, 0, 1);
  double y = page->areas.map.y + 10 * page->unit, padding = 8 * page->unit;
  BmBox box = { page->right - text->width - 2 * padding, y, page->right,
                y + text->height + padding };

  bm_painter_add_rounded_box (painter, box, 4 * page->unit);
  bm_painter_set_paint (painter, palette->ink, 0.85);
  cairo_fill (painter->cr);
  bm_text_draw (text, painter, box.x0 + padding, y + padding / 2, palette->paper, 1);
}

static void
draw_words (const Page *page, BmPainter *painter)
{
  const BmPalette *palette = page->renderer->palette;
  const BmCube *cube = page->scene.cube;

  if (page->title != NULL)
    bm_text_draw (page->title, painter, page->left, page->title_y, palette->ink, 1);
  if (page->subtitle != NULL)
    bm_text_draw (page->subtitle, painter, page->left, page->subtitle_y, palette->muted, 1);
  if (page->source != NULL)
    bm_text_draw (page->source, painter, page->left, page->source_y, palette->muted, 1);
  if (cube->n_steps > 0)
    {
      BmText *date = set_date (page, bm_scene_get_step (&page->scene));

      bm_text_draw (date, painter, page->date_beside ? page->right - date->width : page->left,
                    page->date_y, palette->ink, 1);
    }
  draw_caption (page, painter);
  if (bm_corpus_get_property (cube->corpus, BM_PROPERTY_MADE_UP) != NULL
      || bm_corpus_get_catalog (cube->corpus)->kind == BM_CORPUS_GENERATED)
    draw_made_up (page, painter);
}

typedef void (*PartFunc) (BmRenderer *, const BmScene *, cairo_t *, double, double);

static BmPoint
draw_part (const Page *page, cairo_t *cr, PartFunc func, cairo_rectangle_t area)
{
  cairo_save (cr);
  cairo_translate (cr, area.x, area.y);
  func (page->renderer, &page->scene, cr, area.width, area.height);
  cairo_restore (cr);
  return (BmPoint){ area.x, area.y };
}

void
bm_figure_draw (
    BmRenderer *renderer, const BmFigure *self, cairo_t *cr, double width, double height)
{
  BmPainter painter;
  Page page;

  if (width < 1 || height < 1)
    return;

  page = lay_out (renderer, self, width, height);
  painter = bm_painter_begin (cr, width, height);
  bm_painter_fill_box (&painter, (BmBox){ 0, 0, width, page.areas.map.y }, renderer->palette->paper,
                       1);
  bm_painter_fill_box (&painter,
                       (BmBox){ 0, page.areas.map.y + page.areas.map.height, width, height },
                       renderer->palette->paper, 1);
  renderer->map.offset = draw_part (&page, cr, bm_map_draw, page.areas.map);
  renderer->chart.offset = draw_part (&page, cr, bm_chart_draw, page.areas.chart);
  /* Those two may have trimmed the typesetter. */
  page = lay_out (renderer, self, width, height);
  draw_words (&page, &painter);
  bm_painter_end (&painter);
}
