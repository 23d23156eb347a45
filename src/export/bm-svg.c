/* Writes a figure as SVG, with named layers and editable text. */

#include "config.h"

#include "export/bm-escape.h"
#include "export/bm-export-private.h"
#include "export/bm-shape-text.h"

/* Nothing that the eye could see, even in print. */
#define PATH_FORMAT ((BmPathFormat){ .precision = 100, .tolerance = 0.03 })

typedef struct
{
  const BmExport *export;
  GString *layers[BM_N_DRAW_LAYERS];
  GArray *clips;                    /* of cairo_rectangle_t; their indices make their ids */
  int open_clips[BM_N_DRAW_LAYERS]; /* of the group that each layer is in, or BM_NONE */
} Drawing;

static void
append_attribute (GString *out, const char *name, double value, const char *unit)
{
  g_string_append_printf (out, " %s=\"", name);
  bm_append_number (out, value, 2);
  g_string_append_printf (out, "%s\"", unit);
}

static void
append_paint (GString *out, const char *name, BmPaint paint)
{
  g_autofree char *opacity = g_strconcat (name, "-opacity", NULL);

  if (paint.alpha <= 0)
    return;
  g_string_append_printf (out, " %s=\"", name);
  bm_append_color (out, paint.color);
  g_string_append_c (out, '"');
  if (paint.alpha < 1)
    append_attribute (out, opacity, paint.alpha, "");
}

static int
find_clip (Drawing *self, const cairo_rectangle_t *clip)
{
  if (!clip
      || (clip->x <= 0 && clip->y <= 0 && clip->x + clip->width >= self->export->size.width
          && clip->y + clip->height >= self->export->size.height))
    return BM_NONE;
  for (guint i = 0; i < self->clips->len; i++)
    {
      const cairo_rectangle_t *other = &g_array_index (self->clips, cairo_rectangle_t, i);

      if (other->x == clip->x && other->y == clip->y && other->width == clip->width
          && other->height == clip->height)
        return i;
    }
  return g_array_append_vals (self->clips, clip, 1)->len - 1;
}

/* Where to append to @layer, in a group that is cut to @clip (nullable). */
static GString *
enter (Drawing *self, BmDrawLayer layer, const cairo_rectangle_t *clip)
{
  GString *out = self->layers[layer];
  int index = find_clip (self, clip), *open = &self->open_clips[layer];

  if (index != *open && *open != BM_NONE)
    g_string_append (out, "</g>\n");
  if (index != *open && index != BM_NONE)
    g_string_append_printf (out, "<g clip-path=\"url(#clip%d)\">\n", index);
  *open = index;
  return out;
}

static void
add_shape (const BmDrawShape *shape, gpointer data)
{
  Drawing *self = data;
  const BmCube *cube = self->export->figure->scene.cube;
  GString *out = enter (self, shape->layer, &shape->clip);

  g_string_append (out, shape->path ? "<path d=\"" : "<circle");
  if (shape->path)
    {
      bm_append_path (out, shape->path, PATH_FORMAT);
      g_string_append_c (out, '"');
    }
  else
    {
      append_attribute (out, "cx", shape->x, "");
      append_attribute (out, "cy", shape->y, "");
      append_attribute (out, "r", shape->radius, "");
    }
  append_paint (out, "fill", shape->fill);
  append_paint (out, "stroke", shape->stroke);
  if (shape->stroke.alpha > 0)
    append_attribute (out, "stroke-width", shape->line_width, "");
  if (shape->stroke.alpha > 0 && shape->dash > 0)
    append_attribute (out, "stroke-dasharray", shape->dash, "");
  if ((guint) shape->place < cube->places->n_places)
    {
      g_string_append (out, " inkscape:label=\"");
      bm_append_markup (out, cube->places->places[shape->place].label, -1);
      g_string_append_c (out, '"');
    }
  g_string_append (out, "/>\n");
}

/* A halo is a copy underneath, as drawing programs do not know paint-order. */
static void
append_text_paint (GString *out, const BmTextRun *run, gboolean halo)
{
  if (halo)
    {
      g_string_append (out, " aria-hidden=\"true\"");
      append_attribute (out, "stroke-width", run->halo_width, "");
      append_paint (out, "stroke", (BmPaint){ run->halo, BM_HALO_OPACITY * run->alpha });
    }
  else
    append_paint (out, "fill", (BmPaint){ run->color, run->alpha });
}

static void
append_lines (GString *out, cairo_t *cr, const BmTextRun *run, gboolean halo)
{
  g_autoptr (GArray) lines = bm_text_run_list_lines (run, cr);

  for (guint i = 0; i < lines->len; i++)
    {
      const BmDrawnLine *line = &g_array_index (lines, BmDrawnLine, i);

      g_string_append (out, line->leftwards ? "<text direction=\"rtl\"" : "<text");
      append_attribute (out, "x", line->x, "");
      append_attribute (out, "y", line->y, "");
      append_attribute (out, "font-size", line->size, "");
      g_string_append (out, line->bold ? " font-weight=\"bold\"" : "");
      g_string_append (out, line->italic ? " font-style=\"italic\"" : "");
      append_text_paint (out, run, halo);
      g_string_append_c (out, '>');
      bm_append_markup (out, line->text, -1);
      g_string_append (out, "</text>\n");
    }
}

static void
append_glyphs (GString *out, cairo_t *cr, const BmTextRun *run, gboolean halo)
{
  cairo_path_t *path;

  cairo_save (cr);
  cairo_new_path (cr);
  cairo_move_to (cr, run->x, run->y);
  pango_cairo_layout_path (cr, run->layout);
  cairo_identity_matrix (cr);
  path = cairo_copy_path (cr);
  cairo_new_path (cr);
  cairo_restore (cr);

  g_string_append (out, "<path fill-rule=\"nonzero\" d=\"");
  bm_append_path (out, path, PATH_FORMAT);
  g_string_append_c (out, '"');
  append_text_paint (out, run, halo);
  g_string_append (out, "/>\n");
  cairo_path_destroy (path);
}

static void
add_text (cairo_t *cr, const BmTextRun *run, gpointer data)
{
  Drawing *self = data;

  for (int halo = run->halo_width > 0; halo >= 0 && run->alpha > 0; halo--)
    (self->export->options->outline_text ? append_glyphs : append_lines) (
        enter (self, run->layer, NULL), cr, run, halo);
}

static void
append_root (GString *out, const Drawing *self)
{
  const BmFigure *figure = self->export->figure;
  BmExportSize size = self->export->size;
  double scale = size.dpi ? BM_MM_PER_INCH / size.dpi : 1;
  g_autofree char *description = bm_scene_describe (&figure->scene);
  g_autofree char *fonts = bm_style_dup_font_list (&figure->scene.style);

  g_string_append (
      out,
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<svg xmlns=\"http://www.w3.org/2000/svg\" "
      "xmlns:inkscape=\"http://www.inkscape.org/namespaces/inkscape\" version=\"1.1\" role=\"img\"");
  append_attribute (out, "width", size.width * scale, size.dpi ? "mm" : "");
  append_attribute (out, "height", size.height * scale, size.dpi ? "mm" : "");
  g_string_append_printf (
      out,
      " viewBox=\"0 0 %u %u\" font-family=\"%s\" fill=\"none\" fill-rule=\"evenodd\" "
      "stroke-linejoin=\"round\" xml:space=\"preserve\">\n<title>",
      size.width, size.height, fonts);
  bm_append_markup (out, figure->title ? figure->title : "", -1);
  g_string_append (out, "</title>\n<desc>");
  bm_append_markup (out, description, -1);
  g_string_append (out, "</desc>\n<defs>\n");
  for (guint i = 0; i < self->clips->len; i++)
    {
      const cairo_rectangle_t *clip = &g_array_index (self->clips, cairo_rectangle_t, i);

      g_string_append_printf (out, "<clipPath id=\"clip%u\"><rect", i);
      append_attribute (out, "x", clip->x, "");
      append_attribute (out, "y", clip->y, "");
      append_attribute (out, "width", clip->width, "");
      append_attribute (out, "height", clip->height, "");
      g_string_append (out, "/></clipPath>\n");
    }
  g_string_append (out, "</defs>\n");
}

gboolean
bm_write_svg (BmExport *self, GError **error)
{
  g_autoptr (BmRenderer) renderer = bm_renderer_new ();
  g_autoptr (GString) out = g_string_new (NULL);
  g_autoptr (GArray) clips = g_array_new (FALSE, FALSE, sizeof (cairo_rectangle_t));
  Drawing drawing = { .export = self, .clips = clips };
  cairo_t *cr = bm_shape_context_new ();
  cairo_status_t status;

  for (BmDrawLayer layer = 0; layer < BM_N_DRAW_LAYERS; layer++)
    {
      drawing.layers[layer] = g_string_new (NULL);
      drawing.open_clips[layer] = BM_NONE;
    }
  bm_renderer_set_shape_func (renderer, add_shape, &drawing);
  bm_renderer_set_text_func (renderer, add_text, &drawing);
  bm_figure_draw (renderer, self->figure, cr, self->size.width, self->size.height);
  status = cairo_status (cr);
  cairo_destroy (cr);

  append_root (out, &drawing);
  for (BmDrawLayer layer = 0; layer < BM_N_DRAW_LAYERS; layer++)
    {
      g_autoptr (GString) content = enter (&drawing, layer, NULL);
      const char *name = bm_draw_layer_get_name (layer);

      /* Illustrator and Figma name a layer by its id, and Inkscape by its label. */
      if (content->len > 0)
        g_string_append_printf (
            out, "<g id=\"%s\" inkscape:groupmode=\"layer\" inkscape:label=\"%s\">\n%s</g>\n", name,
            name, content->str);
    }
  g_string_append (out, "</svg>\n");
  bm_export_file_drain (self->file, out);
  return bm_check_cairo (status, error);
}
