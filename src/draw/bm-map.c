/* The map as a stack of layers, drawn once or once for each panel. */

#include "base/bm-format.h"
#include "draw/bm-renderer-private.h"

/* These are before the style's scale. */
#define MARGIN 8
#define PANEL_GAP 6
#define PANEL_HEADING 17
/* A panel in which the view has less area than this is too small to read. */
#define MIN_PANEL_AREA 19000
#define AREA_PER_NAMED_EVENT 36000
#define MIN_NAMED_EVENTS 3

/* Over the base map, from the bottom up. */
static const struct
{
  BmDrawLayer layer;
  void (*draw) (BmRenderer *self, BmPainter *painter);
} layers[] = {
  { BM_DRAW_AREAS, bm_areas_draw },   { BM_DRAW_EVENTS, bm_frames_draw },
  { BM_DRAW_INSETS, bm_insets_draw }, { BM_DRAW_DOTS, bm_dots_draw },
  { BM_DRAW_DOTS, bm_markers_draw },  { BM_DRAW_LABELS, bm_labels_draw },
  { BM_DRAW_NOTES, bm_notes_draw },   { BM_DRAW_LEGEND, bm_scale_bar_draw },
};

static BmText *
set_footnote (BmRenderer *self, double width)
{
  g_autofree char *words = bm_legend_dup_footnote (self);

  return words != NULL ? bm_typesetter_set (self->type, words,
                                            (BmFont){ .size = BM_SMALLEST_TYPE * self->unit,
                                                      .max_width = width - 2 * MARGIN * self->unit,
                                                      .max_lines = 2 })
                       : NULL;
}

/* It stands over the legend, or at the foot of the map. */
static BmBox
place_footnote (const BmRenderer *self, const BmText *text, BmBox legend, double height)
{
  double x = self->in_figure ? self->map.indent : MARGIN * self->unit,
         y = (legend.y1 > 0 ? legend.y0 : height) - 3 * self->unit;

  return text != NULL ? (BmBox){ x, y - text->height, x + text->width, y } : (BmBox){ 0 };
}

static BmBox
place_legend (BmRenderer *self, double width, double height)
{
  double margin = MARGIN * self->unit;
  /* The other corner is left for buttons. */
  BmPoint size = bm_legend_measure (
      self, BM_LEGEND_ALL, width - 3 * margin - MAX (self->scene.buttons.x, 52 * self->unit));

  /* In a thumbnail it would hide the map. */
  if (self->in_figure || size.y == 0 || size.y > 0.35 * height)
    return (BmBox){ 0 };
  return (BmBox){ margin, height - 1.5 * margin - size.y, 3 * margin + size.x, height - margin };
}

static void
draw_legend (BmRenderer *self, BmPainter *painter, BmBox box)
{
  double margin = MARGIN * self->unit;

  bm_painter_add_rounded_box (painter, box, 5 * self->unit);
  bm_painter_fill (painter, self->palette->paper, self->scene.style.high_contrast ? 1 : 0.88);
  bm_legend_draw (self, BM_LEGEND_ALL, painter, (BmPoint){ box.x0 + margin, box.y0 + margin / 4 },
                  box.x1 - box.x0 - 2 * margin + 1);
}

/* As many panels as can be read, in the grid that shows them largest. */
static void
lay_out_panels (BmRenderer *self, BmCamera camera, BmBox room)
{
  static const guint grids[][2] = { { 4, 3 }, { 6, 2 }, { 5, 2 }, { 3, 3 }, { 4, 2 }, { 3, 2 },
                                    { 2, 2 }, { 4, 1 }, { 3, 1 }, { 2, 1 }, { 1, 1 } };
  BmMapState *map = &self->map;
  BmSteps shown = bm_scene_get_shown (&self->scene);
  guint n_steps = shown.last - shown.first + 1, n_columns = 1;
  double gap = round (PANEL_GAP * self->unit), heading = round (PANEL_HEADING * self->unit),
         best = -1;
  BmPoint size = { 1, 1 };

  for (guint i = 0; i < 2 * G_N_ELEMENTS (grids); i++)
    {
      guint across = grids[i / 2][i % 2], down = grids[i / 2][1 - i % 2], n = across * down;
      BmPoint cell = { MAX (floor ((room.x1 - room.x0 + gap) / across - gap), 1),
                       MAX (floor ((room.y1 - room.y0 + gap) / down - gap - heading), 1) };
      double scale = MIN (cell.x / camera.width, cell.y / camera.height);
      double legibility =
          scale * scale * camera.width * camera.height / (MIN_PANEL_AREA * self->unit * self->unit);
      double merit = legibility < 1 ? legibility : n + 1 - 1 / legibility;

      if (n <= n_steps && n >= MIN (n_steps, 4) && merit > best)
        {
          best = merit;
          map->n_panels = n;
          n_columns = across;
          size = cell;
        }
    }
  for (guint i = 0; i < map->n_panels; i++)
    {
      guint row = i / n_columns;
      double x = room.x0 + i % n_columns * (size.x + gap),
             y = room.y0 + row * (size.y + gap + heading) + heading;

      map->panels[i] = (BmBox){ x, y, x + size.x, y + size.y };
    }
  bm_digest_set_panels (&self->digest, &self->scene, map->n_panels);
}

static void
draw_heading (BmRenderer *self, BmPainter *painter, BmBox panel)
{
  g_autofree char *period =
      bm_format_period (&self->scene.cube->timeline, self->map.shown.first, self->map.shown.last);
  BmText *text = bm_typesetter_set (
      self->type, period,
      (BmFont){ .size = 11 * self->unit, .bold = TRUE, .max_width = panel.x1 - panel.x0 });

  bm_text_draw (text, painter, panel.x0, panel.y0 - text->height - self->unit, self->palette->ink,
                1);
}

static void
draw_layers (BmRenderer *self, BmPainter *painter, guint panel)
{
  BmMapState *map = &self->map;

  if (bm_painter_enter (painter, BM_DRAW_BASE))
    bm_map_pane_draw_base (&map->pane, painter);
  if (self->scene.cube == NULL)
    return;
  bm_map_pane_trace (&map->pane, painter);
  bm_map_shade (self, panel);
  bm_dots_list (self);
  if (!map->labelled || map->n_panels > 1)
    bm_labels_plan (self);
  map->labelled = TRUE;
  bm_map_note_labels (self, panel);
  for (guint i = 0; i < G_N_ELEMENTS (layers); i++)
    if (bm_painter_enter (painter, layers[i].layer))
      layers[i].draw (self, painter);
}

static void
set_viewport (BmRenderer *self, double width, double height, BmBox legend)
{
  BmMapState *map = &self->map;
  BmCamera camera = bm_camera_is_set (self->scene.camera) ? self->scene.camera : self->digest.home;
  BmViewport view = (self->in_figure ? bm_viewport_fit : bm_viewport_new) (camera, width, height);
  double margin = self->in_figure ? 0 : round (MARGIN * self->unit);

  /* One event stays in the middle. */
  if (self->in_figure && self->scene.view != BM_VIEW_MOMENT && self->scene.event == BM_NONE)
    view = bm_viewport_fit_towards (camera, self->digest.home, width, height);
  map->n_panels = 1;
  map->panels[0] = (BmBox){ 0, 0, width, height };
  if (self->scene.view == BM_VIEW_PANELS && self->scene.cube != NULL)
    {
      /* There is a line for the footnote under the panels. */
      lay_out_panels (self, camera,
                      (BmBox){ margin, margin / 2, width - margin,
                               (legend.y1 > 0 ? legend.y0 : height) - PANEL_HEADING * self->unit });
      view = bm_viewport_fit (camera, map->panels[0].x1 - map->panels[0].x0,
                              map->panels[0].y1 - map->panels[0].y0);
      legend = (BmBox){ 0 };
    }
  map->arranged &= bm_viewport_equal (&view, &map->pane.view);
  map->legend = legend;
  bm_map_pane_set (&map->pane, view, self->scene.outlines, self->scene.cube, &self->scene.style);
}

void
bm_map_paint (BmRenderer *self, BmPainter *painter, double width, double height)
{
  BmMapState *map = &self->map;
  gboolean panels = self->scene.view == BM_VIEW_PANELS && self->scene.cube != NULL;
  BmText *footnote = NULL;
  gboolean banded = FALSE;
  BmBox legend, note = { 0 };

  bm_renderer_set_max_named (
      self, (guint) CLAMP (width * height / (AREA_PER_NAMED_EVENT * self->unit * self->unit) + 2,
                           MIN_NAMED_EVENTS, BM_MAX_NAMED));
  legend = place_legend (self, width, height);
  set_viewport (self, width, height, legend);
  if (self->scene.cube != NULL)
    {
      if (!map->arranged)
        bm_map_arrange (self);
      footnote = set_footnote (self, width);
      note = place_footnote (self, footnote, legend, height);
      /* A figure that stands still has it under the map, and not across its marks. */
      banded = footnote != NULL && self->in_figure && self->scene.view != BM_VIEW_MOMENT && !panels;
      map->footnote = panels || !self->scene.still ? (BmBox){ 0 }
                      : banded ? (BmBox){ 0, note.y0 - 2 * self->unit, width, height }
                               : note;
    }

  if (panels && bm_painter_enter (painter, BM_DRAW_PAPER))
    bm_painter_fill_box (painter, (BmBox){ 0, 0, width, height }, self->palette->paper, 1);
  for (guint i = 0; i < map->n_panels; i++)
    {
      BmPainter part = bm_painter_begin_part (painter, map->panels[i]);

      draw_layers (self, &part, i);
      bm_painter_end (&part);
      if (panels && bm_painter_enter (painter, BM_DRAW_LABELS))
        draw_heading (self, painter, map->panels[i]);
    }
  if (!bm_painter_enter (painter, BM_DRAW_LEGEND))
    return;
  if (legend.y1 > 0)
    draw_legend (self, painter, legend);
  if (banded)
    bm_painter_fill_box (painter, map->footnote, self->palette->paper, 1);
  if (footnote != NULL)
    bm_text_draw_with_halo (footnote, painter, note.x0, note.y0, self->palette->muted,
                            panels || banded ? self->palette->paper : self->palette->sea, 1);
}

void
bm_map_draw (BmRenderer *self, const BmScene *scene, cairo_t *cr, double width, double height)
{
  BmPainter painter;

  if (width < 1 || height < 1)
    return;

  bm_renderer_update (self, scene, FALSE);
  self->map.offset = (BmPoint){ 0, 0 };
  painter = bm_renderer_begin (self, cr, width, height);
  bm_map_paint (self, &painter, width, height);
  bm_painter_end (&painter);
}
