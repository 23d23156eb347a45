/* What is kept from one frame to the next, and when it is dropped. */

#include "draw/bm-renderer-private.h"

BmRenderer *
bm_renderer_new (void)
{
  BmRenderer *self = g_new0 (BmRenderer, 1);

  self->scene = bm_scene_default ();
  self->sink.layers = BM_ALL_DRAW_LAYERS;
  self->type = bm_typesetter_new ();
  self->map.strings = g_string_chunk_new (256);
  self->max_named = BM_MAX_NAMED;
  self->map.anchors = g_array_new (FALSE, TRUE, sizeof (BmAnchor));
  self->map.labels = g_array_new (FALSE, FALSE, sizeof (BmMapLabel));
  self->map.dots = g_array_new (FALSE, FALSE, sizeof (BmDot));
  self->map.drawn = g_array_new (FALSE, FALSE, sizeof (BmDrawnLabel));
  self->map.drawn_ids = g_string_chunk_new (256);
  self->chart.bars = g_array_new (FALSE, FALSE, sizeof (BmBar));
  return self;
}

void
bm_renderer_free (BmRenderer *self)
{
  bm_backdrop_clear (&self->chart.backdrop);
  g_array_unref (self->chart.bars);
  g_free (self->chart.tops);
  bm_map_pane_clear (&self->map.pane);
  for (guint i = 0; i < BM_MAX_INSETS; i++)
    bm_map_pane_clear (&self->map.insets[i].pane);
  g_free (self->map.positions);
  g_free (self->map.extents);
  g_free (self->map.inset_of);
  g_free (self->map.looks);
  g_string_chunk_free (self->map.strings);
  g_array_unref (self->map.anchors);
  g_array_unref (self->map.labels);
  g_array_unref (self->map.dots);
  g_array_unref (self->map.drawn);
  g_string_chunk_free (self->map.drawn_ids);
  bm_digest_clear (&self->digest);
  g_clear_pointer (&self->episodes, g_array_unref);
  bm_typesetter_free (self->type);
  bm_scene_clear (&self->scene);
  g_free (self);
}

static gboolean
show_the_same (const BmScene *a, const BmScene *b)
{
  BmSteps x = bm_scene_get_period (a), y = bm_scene_get_period (b);

  return a->cube == b->cube && a->outlines == b->outlines
         && memcmp (a->results, b->results, sizeof a->results) == 0 && a->result == b->result
         && a->event == b->event && a->view == b->view && x.first == y.first && x.last == y.last
         && a->places == b->places && bm_style_equal (&a->style, &b->style);
}

static void
start_afresh (BmRenderer *self)
{
  bm_digest_clear (&self->digest);
  bm_digest_init (&self->digest, &self->scene);
  g_clear_pointer (&self->episodes, g_array_unref);
  self->episodes = bm_episodes_list_shown (&self->scene, self->max_named);
  self->chart.backdrop.valid = FALSE;
  g_array_set_size (self->chart.bars, 0);
  self->map.arranged = FALSE;
}

void
bm_renderer_set_max_named (BmRenderer *self, guint max_named)
{
  gboolean changed = max_named != self->max_named && bm_scene_is_overview (&self->scene);

  self->max_named = max_named;
  if (changed)
    start_afresh (self);
}

void
bm_renderer_update (BmRenderer *self, const BmScene *scene, gboolean in_figure)
{
  BmScene old = self->scene, new = bm_scene_resolve (scene);
  gboolean same =
      self->episodes != NULL && in_figure == self->in_figure && show_the_same (&new, &old);
  gboolean moved = new.outlines != old.outlines || new.cube != old.cube;

  self->scene = bm_scene_copy (&new);
  self->in_figure = in_figure;
  self->n_results = bm_scene_count_results (&new);
  self->palette = bm_style_get_palette (&new.style);
  self->unit = bm_style_get_scale (&new.style);
  bm_typesetter_trim (self->type, new.style.font);

  if (!same)
    start_afresh (self);
  /* The panes only borrow the outlines and the cube, and new ones may come to have the old address.
   */
  for (guint i = 0; i < BM_MAX_INSETS && moved; i++)
    bm_map_pane_clear (&self->map.insets[i].pane);
  if (moved)
    bm_map_pane_clear (&self->map.pane);
  if (new.share != old.share || new.place != old.place)
    self->chart.backdrop.valid = FALSE;
  if (new.place != old.place || new.former_cube != old.former_cube || new.morph != old.morph
      || new.no_frames != old.no_frames || new.buttons.x != old.buttons.x
      || new.buttons.y != old.buttons.y)
    self->map.arranged = FALSE;
  if (new.annotations != old.annotations || new.still != old.still
      || (new.still &&new.view == BM_VIEW_MOMENT &&new.time != old.time))
    self->map.labelled = FALSE;
  bm_scene_clear (&old);
}

BmText *
bm_renderer_set_text (BmRenderer *self, const char *text, double size)
{
  return bm_typesetter_set (self->type, text, (BmFont){ .size = size * self->unit });
}

void
bm_renderer_set_text_func (BmRenderer *self, BmTextFunc func, gpointer data)
{
  self->sink.text_func = func;
  self->sink.text_data = data;
}

void
bm_renderer_set_shape_func (BmRenderer *self, BmDrawShapeFunc func, gpointer data)
{
  self->sink.shape_func = func;
  self->sink.shape_data = data;
}

void
bm_renderer_set_layers (BmRenderer *self, guint layers)
{
  self->sink.layers = layers;
}

double
bm_renderer_get_unit (BmRenderer *self)
{
  return bm_style_get_scale (&self->scene.style);
}

BmPainter
bm_renderer_begin (BmRenderer *self, cairo_t *cr, double width, double height)
{
  BmPainter painter = bm_painter_begin (cr, width, height);

  painter.sink = &self->sink;
  return painter;
}
