/* Lays out and draws a figure. */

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
#define HEADLINE_SIZE 19
#define EVIDENCE_SIZE 12.5
#define SOURCE_SIZE 10.5
#define CHART_HEIGHT 120
#define CAPTION_SHARE 0.42
#define CAPTION_INDENT 14
#define LINE_HEIGHT 1.37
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
  double title_y, subtitle_y, date_y, source_y;
  BmBox caption;
  gboolean date_beside;
  BmFigureAreas areas;
} Page;

/* What is bold is a title or a headline, which may be in any language. */
static BmText *
set (
    const Page *page, const char *text, double size, gboolean bold, double max_width, int max_lines)
{
  if (text == NULL || *text == '\0')
    return NULL;
  return bm_typesetter_set (page->renderer->type, text,
                            (BmFont){ size * page->unit, bold, max_width, max_lines, !bold });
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
  double room = page->right - page->left, y = 0.6 * MARGIN * page->unit;
  double beside_date = room - guess_date_width (page);

  page->title = set (page, page->figure->title, TITLE_SIZE, TRUE, room, 2);
  page->date_beside = wide || page->title == NULL || page->title->width <= beside_date;
  if (page->date_beside && page->title != NULL && page->title->width > beside_date)
    page->title = set (page, page->figure->title, 0.8 * TITLE_SIZE, TRUE, beside_date, 2);
  page->subtitle = set (page, page->figure->subtitle, SUBTITLE_SIZE, FALSE, room, 2);

  page->date_y = y + 3 * page->unit;
  page->subtitle_y = y += MAX (get_height (page->title), LINE_HEIGHT * TITLE_SIZE * page->unit);
  page->title_y = y - get_height (page->title);
  y += get_height (page->subtitle);
  if (!page->date_beside)
    {
      page->date_y = y + 4 * page->unit;
      y += 1.25 * TITLE_SIZE * page->unit;
    }
  return y + 10 * page->unit;
}

/* The caption goes beside the chart if the figure is wide, and otherwise above it. Returns where
 * they start. */
static double
lay_out_foot (Page *page, double width, gboolean wide)
{
  gboolean captioned = page->figure->caption != NULL || page->renderer->episodes->len > 0;
  double bottom = round (page->source_y - 2 * page->unit),
         top = bottom - round (CHART_HEIGHT * page->unit);
  double margin = round (page->left / 2),
         left = captioned && wide ? round (CAPTION_SHARE * width) : margin;

  page->areas.chart = (cairo_rectangle_t){ left, top, width - margin - left, bottom - top };
  if (captioned && wide)
    page->caption = (BmBox){ page->left, top + page->unit, left - 6 * page->unit, bottom };
  else if (captioned)
    {
      page->caption =
          (BmBox){ page->left,
                   top - (LINE_HEIGHT * 2 * (HEADLINE_SIZE + EVIDENCE_SIZE) + 2) * page->unit,
                   page->right, top };
      top = page->caption.y0;
    }
  return top - 7 * page->unit;
}

static Page
lay_out (BmRenderer *renderer, const BmFigure *figure, double width, double height)
{
  Page page = { .renderer = renderer, .figure = figure, .scene = figure->scene };
  gboolean wide = width >= 1.5 * height;
  double top, y;

  /* A strip, lying or standing, takes its type from its short side. */
  page.unit = MIN (sqrt (width * height), 1.5 * MIN (width, height)) / REFERENCE_SIZE
              * bm_style_get_scale (&figure->scene.style);
  page.scene.style.scale = INNER_SCALE * page.unit;
  page.left = round (MARGIN * page.unit);
  page.right = width - page.left;
  bm_renderer_update (renderer, &page.scene);
  top = round (lay_out_heading (&page, wide));

  page.source = set (&page, figure->source, SOURCE_SIZE, FALSE, page.right - page.left, 2);
  page.source_y = height - 10 * page.unit - get_height (page.source);
  y = lay_out_foot (&page, width, wide);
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

typedef struct
{
  BmText *headline, *where, *evidence; /* may be NULL */
} Caption;

/* Sets the lines under the headline. */
static Caption
set_facts (const Page *page, const BmEpisode *episode, double width)
{
  const BmEvents *events = page->scene.results[episode->result];
  g_autofree char *where = bm_describe_burst (events, episode->index);
  g_autofree char *evidence = bm_describe_evidence (events, episode->index);
  g_autofree char *caveats = bm_describe_caveats (events->events[episode->index].caveats);

  /* Figures that come with a warning are not shown without it. */
  return (
      Caption){ NULL, set (page, where, EVIDENCE_SIZE, FALSE, width, 1),
                set (page, caveats != NULL ? caveats : evidence, EVIDENCE_SIZE, FALSE, width, 2) };
}

static const char *
get_headline (const Page *page, const BmEpisode *episode)
{
  guint step = bm_scene_get_step (&page->scene);
  const char *words = bm_figure_get_headline (page->figure, episode->result, episode->index, step);

  return words != NULL && *words != '\0' ? words : episode->title;
}

static void
draw_caption (const Page *page, BmPainter *painter)
{
  const BmPalette *palette = page->renderer->palette;
  const BmEpisode *episode = choose_episode (page->renderer);
  const char *words = page->figure->caption;
  double x = page->caption.x0 + CAPTION_INDENT * page->unit, y = page->caption.y0, alpha = 1;
  Caption caption =
      episode != NULL ? set_facts (page, episode, page->caption.x1 - x) : (Caption){ NULL };
  double room = page->caption.y1 - y - get_height (caption.where) - get_height (caption.evidence);
  int n_lines = (int) (room / (LINE_HEIGHT * HEADLINE_SIZE * page->unit));

  if (words == NULL && episode != NULL)
    {
      words = get_headline (page, episode);
      alpha = bm_fade (episode->first, episode->last, page->renderer->scene.time, 0.5);
    }
  /* Some scripts have taller lines. */
  do
    caption.headline = set (page, words, HEADLINE_SIZE, TRUE, page->caption.x1 - x, n_lines);
  while (get_height (caption.headline) > room && --n_lines > 0);

  for (guint i = 0; i < 3; i++)
    {
      BmText *text = (BmText *[]){ caption.headline, caption.where, caption.evidence }[i];

      if (text != NULL)
        bm_text_draw (text, painter, x, y, i == 0 ? palette->ink : palette->muted, alpha);
      y += get_height (text);
    }
  if (y > page->caption.y0)
    bm_painter_fill_box (painter,
                         (BmBox){ page->caption.x0, page->caption.y0 + 5 * page->unit,
                                  page->caption.x0 + 4 * page->unit, y - 2 * page->unit },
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
  bm_painter_fill (painter, palette->ink, 0.85);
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
  painter = bm_renderer_begin (renderer, cr, width, height);
  bm_painter_fill_box (&painter, (BmBox){ 0, 0, width, page.areas.map.y }, renderer->palette->paper,
                       1);
  bm_painter_fill_box (&painter,
                       (BmBox){ 0, page.areas.map.y + page.areas.map.height, width, height },
                       renderer->palette->paper, 1);
  renderer->map.offset = draw_part (&page, cr, bm_map_draw, page.areas.map);
  renderer->chart.offset = draw_part (&page, cr, bm_chart_draw, page.areas.chart);
  /* Those two may have trimmed the typesetter. */
  page = lay_out (renderer, self, width, height);
  if (bm_painter_enter (&painter, BM_DRAW_WORDS))
    draw_words (&page, &painter);
  bm_painter_end (&painter);
}
