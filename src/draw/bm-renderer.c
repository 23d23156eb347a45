/* What is kept from one frame to the next, and when it is dropped. */

#include "draw/bm-renderer-private.h"

BmRenderer *
bm_renderer_new (void)
{
  BmRenderer *self = g_new0 (BmRenderer, 1);

  self->scene = bm_scene_default ();
  self->sink.layers = BM_ALL_DRAW_LAYERS;
  self->type = bm_typesetter_new ();
  self->map.pins = g_array_new (FALSE, FALSE, sizeof (BmPin));
  self->map.anchors = g_array_new (FALSE, TRUE, sizeof (BmAnchor));
  self->map.labels = g_array_new (FALSE, FALSE, sizeof (BmLabel));
  self->map.dots = g_array_new (FALSE, FALSE, sizeof (BmDot));
  self->chart.bars = g_array_new (FALSE, FALSE, sizeof (BmBar));
  return self;
}

void
bm_renderer_free (BmRenderer *self)
{
  bm_backdrop_clear (&self->chart.backdrop);
  g_array_unref (self->chart.bars);
  bm_backdrop_clear (&self->map.base);
  g_free (self->map.positions);
  g_array_unref (self->map.pins);
  g_array_unref (self->map.anchors);
  g_array_unref (self->map.labels);
  g_array_unref (self->map.dots);
  bm_digest_clear (&self->digest);
  g_clear_pointer (&self->episodes, g_array_unref);
  bm_typesetter_free (self->type);
  bm_scene_clear (&self->scene);
  g_free (self);
}

static BmScene
copy_within_range (const BmScene *scene)
{
  BmScene copy = bm_scene_copy (scene);
  int n_places = copy.cube != NULL ? (int) copy.cube->n_places : 0;

  /* An empty corpus is drawn as no corpus. */
  if (n_places == 0 || copy.cube->n_steps == 0)
    bm_scene_clear (&copy);
  if (copy.place >= n_places)
    copy.place = BM_NONE;
  if (copy.hovered_place >= n_places)
    copy.hovered_place = BM_NONE;
  copy.time = copy.cube != NULL && copy.time > 0 ? MIN (copy.time, copy.cube->n_steps - 1) : 0;
  return copy;
}

void
bm_renderer_update (BmRenderer *self, const BmScene *scene)
{
  BmScene old = self->scene, new = copy_within_range (scene);
  gboolean results_changed = self->episodes == NULL || new.cube != old.cube
                             || new.result != old.result || new.event != old.event;
  gboolean style_changed = !bm_style_equal (&new.style, &old.style);

  for (guint i = 0; i < BM_MAX_QUERIES; i++)
    results_changed |= new.results[i] != old.results[i];

  self->scene = new;
  self->n_results = bm_scene_count_results (&new);
  self->palette = bm_style_get_palette (&new.style);
  self->unit = bm_style_get_scale (&new.style);
  bm_typesetter_trim (self->type, new.style.font);

  if (results_changed)
    {
      bm_digest_clear (&self->digest);
      bm_digest_init (&self->digest, &new);

      g_clear_pointer (&self->episodes, g_array_unref);
      self->episodes = bm_episodes_list (&new);
    }
  if (results_changed || style_changed)
    {
      self->chart.backdrop.valid = FALSE;
      g_array_set_size (self->chart.bars, 0);
    }
  if (results_changed || style_changed || new.place != old.place
      || new.former_cube != old.former_cube || new.morph != old.morph
      || new.buttons.x != old.buttons.x || new.buttons.y != old.buttons.y || new.still != old.still
      || (new.still &&bm_scene_get_step (&new) != bm_scene_get_step (&old)))
    self->map.arranged = FALSE;
  if (style_changed || new.outlines != old.outlines)
    self->map.base.valid = FALSE;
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
bm_renderer_set_shape_func (BmRenderer *self, BmShapeFunc func, gpointer data)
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
