/* Lays out a figure for its size, and draws it. */

#include "config.h"

#include "base/bm-format.h"
#include "draw/bm-caption-private.h"

#include <glib/gi18n-lib.h>

/* The geometric mean of 1280 and 720, at which one unit of the figure's type is one pixel. */
#define REFERENCE_SIZE 960
/* Of the map's and the chart's type, which is read from farther away than in a window. */
#define INNER_SCALE 1.1
#define SMALLEST_PRINT_MM (7.05 * 25.4 / 72)
/* A figure with less width or height than this, in units, is compact. */
#define MIN_FULL_WIDTH 600
#define MIN_FULL_HEIGHT 480
/* What would leave the map less of the height than this is left out. */
#define MIN_MAP_SHARE 0.42
/* Just under 3:2, so that rounding a preview to pixels does not change a common size's layout. */
#define MIN_WIDE_RATIO 1.47
#define CAPTION_SHARE 0.42
#define CAPTION_INDENT 12
#define LINE_HEIGHT 1.37

typedef struct
{
  double margin, title, date, subtitle, headline, facts, source, chart;
} Sizes;

static const Sizes full_sizes = { 28, 28, 20, 14, 16, 12.5, BM_SMALLEST_TYPE, 118 };
/* A small figure shows less, and is not the large one shrunk. */
static const Sizes compact_sizes = {
  8, 17, 12, BM_SMALLEST_TYPE, 12, BM_SMALLEST_TYPE, BM_SMALLEST_TYPE, 70
};

typedef struct
{
  BmRenderer *renderer;
  const BmFigure *figure;
  const Sizes *sizes;
  double unit, left, right;
  BmText *title, *subtitle, *source; /* may be NULL */
  double title_y, subtitle_y, source_y;
  double date_y; /* of its foot */
  gboolean date_beside;
  BmPoint legend, list;
  BmBox caption, map, chart;
} Page;

/* What is bold is a title or a headline, which may be in any language. */
static BmText *
set (
    const Page *page, const char *text, double size, gboolean bold, double max_width, int max_lines)
{
  if (text == NULL || *text == '\0')
    return NULL;
  return bm_typesetter_set (page->renderer->type, text,
                            (BmFont){ .size = size * page->unit,
                                      .bold = bold,
                                      .max_width = max_width,
                                      .max_lines = max_lines,
                                      .ours = !bold });
}

static double
get_height (const BmText *text)
{
  return text != NULL ? text->height : 0;
}

static BmText *
set_date (const Page *page, BmSteps steps)
{
  const BmScene *scene = &page->renderer->scene;
  g_autofree char *date = NULL;

  if (scene->cube == NULL)
    return NULL;
  date = scene->view == BM_VIEW_MOMENT
             ? bm_format_step (&scene->cube->timeline, steps.first)
             : bm_format_period (&scene->cube->timeline, steps.first, steps.last);
  return set (page, date, page->sizes->date, FALSE, page->right - page->left, 1);
}

/* The title's room must not change with a moment's date, so this allows for longer ones. */
static double
guess_date_width (const Page *page)
{
  const BmScene *scene = &page->renderer->scene;
  gboolean moment = scene->view == BM_VIEW_MOMENT;
  const BmText *date =
      set_date (page, moment ? bm_scene_get_period (scene) : bm_scene_get_shown (scene));

  return date != NULL ? date->width + (moment ? 4 : 1) * page->sizes->date * page->unit : 0;
}

/* Returns where the heading ends. */
static double
lay_out_heading (Page *page, gboolean wide)
{
  const Sizes *sizes = page->sizes;
  double room = page->right - page->left, y = MAX (0.5 * sizes->margin, 6) * page->unit;
  double beside_date = room - guess_date_width (page);
  BmPoint legend = bm_legend_measure (page->renderer, BM_LEGEND_KEY, room);

  page->title = set (page, page->figure->title, sizes->title, TRUE, room, 2);
  page->date_beside = wide || page->title == NULL || page->title->width <= beside_date;
  if (page->date_beside && page->title != NULL && page->title->width > beside_date)
    page->title = set (page, page->figure->title, 0.8 * sizes->title, TRUE, beside_date, 2);
  page->subtitle = set (page, page->figure->subtitle, sizes->subtitle, FALSE, room, 2);

  y += MAX (get_height (page->title), LINE_HEIGHT * sizes->title * page->unit);
  page->title_y = y - get_height (page->title);
  page->date_y = y - 0.3 * (sizes->title - sizes->date) * page->unit;
  if (!page->date_beside)
    page->date_y = y += LINE_HEIGHT * sizes->date * page->unit;
  page->subtitle_y = y;

  /* The legend shares the subtitle's line if both fit. */
  if (page->subtitle != NULL && page->subtitle->width + legend.x + 24 * page->unit <= room)
    {
      page->legend =
          (BmPoint){ page->right - legend.x - 1, y + (page->subtitle->height - legend.y) / 2 };
      return y + page->subtitle->height + 8 * page->unit;
    }
  y += get_height (page->subtitle);
  page->legend = (BmPoint){ page->left, y + 3 * page->unit };
  return y + legend.y + 7 * page->unit;
}

/* Fits it in @box, and returns the height that it takes. @painter: (nullable), to measure only. */
static double
write_caption (const Page *page, BmPainter *painter, BmBox box)
{
  const BmPalette *palette = page->renderer->palette;
  g_auto (BmCaption) caption = bm_caption_word (page->figure, page->renderer);
  double x = box.x0 + CAPTION_INDENT * page->unit, y = box.y0, width = box.x1 - x;
  gboolean compact = page->sizes == &compact_sizes;
  BmText *texts[] = {
    NULL, set (page, compact ? NULL : caption.where, page->sizes->facts, FALSE, width, 2),
    set (page, compact ? caption.brief : caption.evidence, page->sizes->facts, FALSE, width, 2)
  };
  double room = box.y1 - y - get_height (texts[1]) - get_height (texts[2]);
  double line = LINE_HEIGHT * page->sizes->headline * page->unit;
  int n_lines;

  /* The places wrap only if that leaves the headline a line. */
  if (texts[1] != NULL && room < line)
    {
      room += texts[1]->height;
      texts[1] = set (page, caption.where, page->sizes->facts, FALSE, width, 1);
      room -= texts[1]->height;
    }
  n_lines = (int) (room / line);

  /* Some scripts have taller lines. */
  do
    texts[0] = set (page, caption.headline, page->sizes->headline, TRUE, width, n_lines);
  while (get_height (texts[0]) > room && --n_lines > 0);

  for (guint i = 0; i < G_N_ELEMENTS (texts); i++)
    if (texts[i] != NULL && y + texts[i]->height <= box.y1 + 3 * page->unit)
      {
        if (painter != NULL)
          bm_text_draw (texts[i], painter, x, y, i == 0 ? palette->ink : palette->muted, 1);
        y += texts[i]->height;
      }
  if (painter != NULL && y > box.y0)
    bm_painter_fill_box (
        painter,
        (BmBox){ box.x0, box.y0 + 4 * page->unit, box.x0 + 3.5 * page->unit, y - 2 * page->unit },
        caption.episode != NULL ? palette->hues[caption.episode->hue] : palette->rule, 1);
  return y - box.y0;
}

/* The caption goes beside the chart if the figure is wide, and otherwise above it. A figure that is
 * short of room drops the chart, and then the caption. Returns where they start. */
static double
lay_out_foot (Page *page, double width, double least, gboolean wide)
{
  const Sizes *sizes = page->sizes;
  gboolean captioned = bm_figure_has_caption (page->figure, page->renderer);
  double bottom = round (page->source_y - (sizes == &full_sizes ? 7 : 2) * page->unit),
         top = bottom - round (sizes->chart * page->unit);
  double margin = round (page->left / 2),
         caption = LINE_HEIGHT
                   * (2 * sizes->headline + (sizes == &full_sizes ? 2 : 1) * sizes->facts + 2)
                   * page->unit;

  if (captioned && wide && sizes == &full_sizes)
    {
      page->chart = (BmBox){ round (CAPTION_SHARE * width), top, width - margin, bottom };
      page->caption =
          (BmBox){ page->left, top + page->unit, page->chart.x0 - 6 * page->unit, bottom };
      return top - 6 * page->unit;
    }
  /* Only a moment's caption changes, and must keep its room. Another may take a line more. */
  if (captioned && page->renderer->scene.view != BM_VIEW_MOMENT)
    caption = write_caption (page, NULL,
                             (BmBox){ page->left, 0, page->right,
                                      caption + LINE_HEIGHT * sizes->headline * page->unit })
              + 2 * page->unit;
  /* Panels tell the time themselves. */
  if (top - (captioned ? caption : 0) >= least
      && (sizes == &full_sizes || page->renderer->scene.view != BM_VIEW_PANELS))
    page->chart = (BmBox){ margin, top, width - margin, bottom };
  else
    top = bottom;
  if (captioned && (top - caption >= least || page->figure->caption != NULL))
    {
      page->caption = (BmBox){ page->left, top - caption, page->right, top };
      top -= caption;
    }
  return top - 4 * page->unit;
}

static Page
lay_out (BmRenderer *renderer, const BmFigure *figure, double width, double height)
{
  Page page = { .renderer = renderer, .figure = figure, .sizes = &full_sizes };
  BmScene scene = figure->scene;
  gboolean wide = width >= MIN_WIDE_RATIO * height;
  double top, bottom, margin;

  /* A strip, lying or standing, takes its type from its short side. */
  page.unit = MIN (sqrt (width * height), 1.5 * MIN (width, height)) / REFERENCE_SIZE
              * bm_style_get_scale (&scene.style);
  scene.style.scale = INNER_SCALE * page.unit;
  if (figure->paper_width > 0)
    {
      page.unit =
          MAX (page.unit, SMALLEST_PRINT_MM / BM_SMALLEST_TYPE * width / figure->paper_width);
      scene.style.scale = MAX (scene.style.scale, page.unit);
    }
  if (width < MIN_FULL_WIDTH * page.unit || height < MIN_FULL_HEIGHT * page.unit)
    page.sizes = &compact_sizes;
  page.left = round (page.sizes->margin * page.unit);
  page.right = width - page.left;
  bm_renderer_update (renderer, &scene, TRUE);
  page.list = (BmPoint){ page.left, lay_out_heading (&page, wide) - 5 * page.unit };
  top = round (page.list.y + 5 * page.unit
               + bm_legend_measure (renderer, BM_LEGEND_LIST, page.right - page.left).y);

  page.source = set (&page, figure->source, page.sizes->source, FALSE, page.right - page.left, 3);
  page.source_y = height - MIN (page.sizes->margin - 2, 10) * page.unit - get_height (page.source);
  bottom = lay_out_foot (&page, width, top + MIN_MAP_SHARE * height, wide);
  margin = renderer->scene.view == BM_VIEW_PANELS ? page.left : 0;
  page.map = (BmBox){ margin, top, width - margin, MAX (round (bottom), top) };
  return page;
}

static cairo_rectangle_t
to_rectangle (BmBox box)
{
  return (cairo_rectangle_t){ box.x0, box.y0, box.x1 - box.x0, box.y1 - box.y0 };
}

BmFigureAreas
bm_figure_measure (BmRenderer *renderer, const BmFigure *self, double width, double height)
{
  Page page = lay_out (renderer, self, width, height);

  return (BmFigureAreas){ to_rectangle (page.map), to_rectangle (page.chart) };
}

/* It is part of the picture, so that no export can pass for news. */
static void
draw_made_up (const Page *page, BmPainter *painter)
{
  const BmPalette *palette = page->renderer->palette;
  BmText *text = set (page, _ ("Made-up data, not real news"), 12, TRUE, 0, 1);
  double y = page->map.y0 + 10 * page->unit, padding = 8 * page->unit;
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
  BmCorpus *corpus = page->figure->scene.cube->corpus;
  BmText *date = set_date (page, bm_scene_get_shown (&page->renderer->scene));

  if (page->title != NULL)
    bm_text_draw (page->title, painter, page->left, page->title_y, palette->ink, 1);
  if (page->subtitle != NULL)
    bm_text_draw (page->subtitle, painter, page->left, page->subtitle_y, palette->muted, 1);
  if (page->source != NULL)
    bm_text_draw (page->source, painter, page->left, page->source_y, palette->muted, 1);
  if (date != NULL)
    bm_text_draw (date, painter, page->date_beside ? page->right - date->width : page->left,
                  page->date_y - date->height, palette->ink, 1);
  if (page->caption.x1 > 0)
    write_caption (page, painter, page->caption);
  if (bm_corpus_get_property (corpus, BM_PROPERTY_MADE_UP) != NULL
      || bm_corpus_get_catalog (corpus)->kind == BM_CORPUS_GENERATED)
    draw_made_up (page, painter);
}

static BmPoint
draw_part (BmRenderer *renderer,
           BmPainter *painter,
           void (*paint) (BmRenderer *, BmPainter *, double, double),
           BmBox box)
{
  if (box.x1 - box.x0 >= 1 && box.y1 - box.y0 >= 1)
    {
      BmPainter part = bm_painter_begin_part (painter, box);

      paint (renderer, &part, box.x1 - box.x0, box.y1 - box.y0);
      bm_painter_end (&part);
    }
  return (BmPoint){ box.x0, box.y0 };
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
  /* Painting under the map would slow every frame of a film. */
  bm_painter_fill_box (&painter,
                       (BmBox){ 0, 0, width, page.map.x0 > 0 ? page.map.y1 : page.map.y0 },
                       renderer->palette->paper, 1);
  bm_painter_fill_box (&painter, (BmBox){ 0, page.map.y1, width, height }, renderer->palette->paper,
                       1);
  renderer->map.indent = page.left - page.map.x0;
  renderer->map.offset = draw_part (renderer, &painter, bm_map_paint, page.map);
  renderer->chart.offset = draw_part (renderer, &painter, bm_chart_paint, page.chart);
  if (renderer->map.arranged && bm_painter_enter (&painter, BM_DRAW_LEGEND))
    {
      bm_legend_draw (renderer, BM_LEGEND_KEY, &painter, page.legend, page.right - page.legend.x);
      bm_legend_draw (renderer, BM_LEGEND_LIST, &painter, page.list, page.right - page.left);
    }
  if (bm_painter_enter (&painter, BM_DRAW_WORDS))
    draw_words (&page, &painter);
  bm_painter_end (&painter);
}
