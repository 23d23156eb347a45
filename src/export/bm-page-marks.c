/* Records what a renderer draws as JSON, for the web page to paint. */

#include "export/bm-page-private.h"

#include "base/bm-json-text.h"
#include "export/bm-escape.h"
#include "export/bm-shape-text.h"

#include <math.h>

/* Tenths of a pixel. */
#define PRECISION 10
#define DECIMALS 1
/* In pixels. It keeps a page small enough to mail. */
#define TOLERANCE 0.35

struct _BmParts
{
  GHashTable *indices;
  GPtrArray *values;
};

BmParts *
bm_parts_new (void)
{
  BmParts *self = g_new (BmParts, 1);

  *self = (BmParts){ g_hash_table_new (g_str_hash, g_str_equal),
                     g_ptr_array_new_with_free_func (g_free) };
  /* So that 0 can stand for nothing. */
  bm_parts_add (self, "null");
  return self;
}

void
bm_parts_free (BmParts *self)
{
  g_hash_table_unref (self->indices);
  g_ptr_array_unref (self->values);
  g_free (self);
}

guint
bm_parts_add (BmParts *self, const char *json)
{
  gpointer index;

  if (!g_hash_table_lookup_extended (self->indices, json, NULL, &index))
    {
      char *copy = g_strdup (json);

      index = GUINT_TO_POINTER (self->values->len);
      g_hash_table_insert (self->indices, copy, index);
      g_ptr_array_add (self->values, copy);
    }
  return GPOINTER_TO_UINT (index);
}

guint
bm_parts_add_text (BmParts *self, const char *text)
{
  g_autoptr (GString) json = g_string_new (NULL);

  bm_json_quote (json, text);
  return bm_parts_add (self, json->str);
}

guint
bm_parts_add_list (BmParts *self, const GArray *indices)
{
  g_autoptr (GString) json = g_string_new ("[");

  for (guint i = 0; i < indices->len; i++)
    g_string_append_printf (json, i ? ",%u" : "%u", g_array_index (indices, guint, i));
  return bm_parts_add (self, g_string_append_c (json, ']')->str);
}

void
bm_parts_print (const BmParts *self, GString *out)
{
  for (guint i = 0; i < self->values->len; i++)
    {
      /* Mail programs break very long lines. */
      g_string_append (out, i == 0 ? "[" : i % 16 ? "," : ",\n");
      g_string_append (out, self->values->pdata[i]);
    }
  g_string_append_c (out, ']');
}

typedef struct
{
  const char *geometry, *paint;
  int place;
} Mark;

struct _BmRecording
{
  GArray *layers[BM_N_DRAW_LAYERS];
  GStringChunk *strings;
  GString *geometry, *paint; /* of the mark under way */
  double width, height;
};

static void
append_numbers (GString *out, const double *numbers, guint n)
{
  for (guint i = 0; i < n; i++)
    {
      g_string_append_c (out, i ? ',' : '[');
      bm_append_number (out, numbers[i], DECIMALS);
    }
}

static void
append_paint (GString *out, BmPaint paint)
{
  if (paint.alpha <= 0)
    {
      g_string_append (out, "0,");
      return;
    }
  g_string_append_c (out, '"');
  bm_append_color (out, paint.color);
  g_string_append_printf (out, "%02lx\",", lround (MIN (paint.alpha, 1) * 255));
}

static gboolean
is_clipped (const BmRecording *self, const cairo_rectangle_t *clip)
{
  return clip->x > 0 || clip->y > 0 || clip->x + clip->width < self->width
         || clip->y + clip->height < self->height;
}

static void
finish_mark (BmRecording *self, const BmDrawShape *shape)
{
  const cairo_rectangle_t *clip = &shape->clip;
  Mark mark = { .place = shape->place };

  g_string_assign (self->paint, "[");
  append_paint (self->paint, shape->fill);
  append_paint (self->paint, shape->stroke);
  bm_append_number (self->paint, shape->line_width, 2);
  g_string_append_c (self->paint, ',');
  bm_append_number (self->paint, shape->dash, DECIMALS);
  if (is_clipped (self, clip))
    {
      append_numbers (g_string_append_c (self->paint, ','),
                      (double[]){ clip->x, clip->y, clip->width, clip->height }, 4);
      g_string_append_c (self->paint, ']');
    }
  g_string_append_c (self->paint, ']');
  mark.geometry = g_string_chunk_insert (self->strings, self->geometry->str);
  mark.paint = g_string_chunk_insert_const (self->strings, self->paint->str);
  g_array_append_val (self->layers[shape->layer], mark);
}

static void
add_shape (const BmDrawShape *shape, gpointer data)
{
  BmRecording *self = data;
  /* From the corner of its clip, so that all panels share one map. */
  BmPoint origin = is_clipped (self, &shape->clip) ? (BmPoint){ shape->clip.x, shape->clip.y }
                                                   : (BmPoint){ 0, 0 };

  g_string_assign (self->geometry, shape->path ? "\"" : "");
  if (shape->path)
    bm_append_path (self->geometry, shape->path, (BmPathFormat){ PRECISION, TOLERANCE, origin });
  else
    append_numbers (self->geometry,
                    (double[]){ shape->x - origin.x, shape->y - origin.y, shape->radius }, 3);
  g_string_append_c (self->geometry, shape->path ? '"' : ']');
  finish_mark (self, shape);
}

static void
add_text (cairo_t *cr, const BmTextRun *run, gpointer data)
{
  BmRecording *self = data;
  g_autoptr (GArray) lines = bm_text_run_list_lines (run, cr);
  BmDrawShape look = { .layer = run->layer,
                       .fill = { run->color, run->alpha },
                       .stroke = { run->halo,
                                   run->halo_width > 0 ? BM_HALO_OPACITY * run->alpha : 0 },
                       .line_width = run->halo_width,
                       .clip = { 0, 0, self->width, self->height },
                       .place = BM_NONE };

  for (guint i = 0; i < lines->len && run->alpha > 0; i++)
    {
      const BmDrawnLine *line = &g_array_index (lines, BmDrawnLine, i);

      append_numbers (g_string_truncate (self->geometry, 0),
                      (double[]){ line->x + (line->leftwards ? -0.5 : 0.5) * line->width, line->y,
                                  line->size, line->width,
                                  line->bold + 2 * line->italic + 4 * line->leftwards },
                      5);
      bm_json_quote (g_string_append_c (self->geometry, ','), line->text);
      g_string_append_c (self->geometry, ']');
      finish_mark (self, &look);
    }
}

BmRecording *
bm_recording_new (BmRenderer *renderer,
                  BmDrawFunc draw,
                  const BmScene *scene,
                  double width,
                  double height,
                  guint layers)
{
  BmRecording *self = g_new (BmRecording, 1);
  g_autoptr (GString) geometry = g_string_new (NULL), paint = g_string_new (NULL);
  cairo_t *cr = bm_shape_context_new ();

  *self = (BmRecording){ .strings = g_string_chunk_new (1 << 14),
                         .geometry = geometry,
                         .paint = paint,
                         .width = width,
                         .height = height };
  for (guint i = 0; i < BM_N_DRAW_LAYERS; i++)
    self->layers[i] = g_array_new (FALSE, FALSE, sizeof (Mark));
  bm_renderer_set_shape_func (renderer, add_shape, self);
  bm_renderer_set_text_func (renderer, add_text, self);
  bm_renderer_set_layers (renderer, layers);
  draw (renderer, scene, cr, width, height);
  cairo_destroy (cr);
  self->geometry = self->paint = NULL;
  return self;
}

void
bm_recording_free (BmRecording *self)
{
  for (guint i = 0; i < BM_N_DRAW_LAYERS; i++)
    g_array_unref (self->layers[i]);
  g_string_chunk_free (self->strings);
  g_free (self);
}

void
bm_recording_flag_places (const BmRecording *self, guint8 *flags, guint n_places)
{
  for (guint layer = 0; layer < BM_N_DRAW_LAYERS; layer++)
    for (guint i = 0; i < self->layers[layer]->len; i++)
      if ((guint) g_array_index (self->layers[layer], Mark, i).place < n_places)
        flags[g_array_index (self->layers[layer], Mark, i).place] = TRUE;
}

/* Either may be NULL, for a mark that only one style has. */
static void
store_mark (const Mark *light, const Mark *dark, BmParts *parts, GArray *list)
{
  const Mark *mark = light ? light : dark;
  guint geometry = bm_parts_add (parts, mark->geometry);
  guint light_paint = light ? bm_parts_add (parts, light->paint) : 0;
  guint dark_paint = dark ? bm_parts_add (parts, dark->paint) : 0, index;
  char json[64];

  g_snprintf (json, sizeof json, mark->place < 0 ? "[%u,%u,%u]" : "[%u,%u,%u,%d]", geometry,
              light_paint, dark_paint, mark->place);
  index = bm_parts_add (parts, json);
  g_array_append_val (list, index);
}

guint
bm_recording_store (const BmRecording *light, const BmRecording *dark, BmParts *parts)
{
  g_autoptr (GArray) layers = g_array_new (FALSE, FALSE, sizeof (guint));

  for (guint layer = 0; layer < BM_N_DRAW_LAYERS; layer++)
    {
      const GArray *a = light->layers[layer], *b = dark->layers[layer];
      g_autoptr (GArray) list = g_array_new (FALSE, FALSE, sizeof (guint));
      guint index = bm_parts_add_text (parts, bm_draw_layer_get_name (layer));

      g_array_append_val (list, index);
      for (guint i = 0; i < MAX (a->len, b->len); i++)
        {
          const Mark *one = i < a->len ? &g_array_index (a, Mark, i) : NULL,
                     *other = i < b->len ? &g_array_index (b, Mark, i) : NULL;
          gboolean same = one && other && g_str_equal (one->geometry, other->geometry);

          if (one)
            store_mark (one, same ? other : NULL, parts, list);
          if (other && !same)
            store_mark (NULL, other, parts, list);
        }
      if (list->len > 1)
        g_array_append_vals (layers, &(guint){ bm_parts_add_list (parts, list) }, 1);
    }
  return bm_parts_add_list (parts, layers);
}
