/* Writes a figure as SVG, with editable text. */

#include "config.h"

#include "export/bm-escape.h"
#include "export/bm-export-private.h"

#include <cairo-svg.h>
#include <pango/pangocairo.h>

#define MM_PER_INCH 25.4
/* For a computer without the figure's font. None is wider, so nothing collides. */
#define FONTS "'Noto Sans', Helvetica, Arial, sans-serif"

static cairo_status_t
append_bytes (void *text, const guchar *data, guint length)
{
  g_string_append_len (text, (const char *) data, length);
  return CAIRO_STATUS_SUCCESS;
}

static void
append_attribute (GString *out, const char *name, double value, const char *unit)
{
  g_string_append_printf (out, " %s=\"", name);
  bm_append_number (out, value, 2);
  g_string_append_printf (out, "%s\"", unit);
}

static void
append_paint (GString *out, const char *name, BmColor color, double alpha)
{
  g_string_append_printf (out, " %s=\"", name);
  bm_append_color (out, color);
  g_string_append_c (out, '"');
  if (alpha < 1)
    append_attribute (out, "opacity", alpha, "");
}

/* As far as it is shown. */
static void
append_line (GString *out, PangoLayoutLine *line)
{
  const char *text = pango_layout_get_text (line->layout) + line->start_index;
  int length = line->length;

  for (GSList *link = line->runs; link; link = link->next)
    {
      const PangoItem *item = ((PangoGlyphItem *) link->data)->item;

      if (item->analysis.flags & PANGO_ANALYSIS_FLAG_IS_ELLIPSIS)
        length = item->offset - line->start_index;
    }
  bm_append_markup (out, text, length);
  g_string_append (out, length < line->length ? "…" : "");
}

/* A halo is a copy underneath, as drawing programs do not know paint-order. */
static void
append_lines (GString *out, cairo_t *cr, const BmTextRun *run, gboolean halo)
{
  const PangoFontDescription *font = pango_layout_get_font_description (run->layout);
  g_autoptr (PangoLayoutIter) iter = pango_layout_get_iter (run->layout);

  do
    {
      PangoLayoutLine *line = pango_layout_iter_get_line_readonly (iter);
      gboolean leftwards = line->resolved_dir == PANGO_DIRECTION_RTL;
      PangoRectangle extents;
      double x, y;

      pango_layout_iter_get_line_extents (iter, NULL, &extents);
      x = run->x + pango_units_to_double (extents.x + (leftwards ? extents.width : 0));
      y = run->y + pango_units_to_double (pango_layout_iter_get_baseline (iter));
      cairo_user_to_device (cr, &x, &y);

      g_string_append (out, leftwards ? "<text direction=\"rtl\"" : "<text");
      append_attribute (out, "x", x, "");
      append_attribute (out, "y", y, "");
      append_attribute (out, "font-size",
                        pango_units_to_double (pango_font_description_get_size (font)), "");
      if (pango_font_description_get_weight (font) > PANGO_WEIGHT_MEDIUM)
        g_string_append (out, " font-weight=\"bold\"");
      if (halo)
        {
          g_string_append (out, " fill=\"none\" stroke-linejoin=\"round\" aria-hidden=\"true\"");
          append_attribute (out, "stroke-width", run->halo_width, "");
          append_paint (out, "stroke", run->halo, 0.85 * run->alpha);
        }
      else
        append_paint (out, "fill", run->color, run->alpha);
      g_string_append_c (out, '>');
      append_line (out, line);
      g_string_append (out, "</text>\n");
    }
  while (pango_layout_iter_next_line (iter));
}

/* Cairo would turn text into shapes, which nobody can edit or search. */
static void
append_text (cairo_t *cr, const BmTextRun *run, gpointer out)
{
  if (run->alpha <= 0)
    return;
  if (run->halo_width > 0)
    append_lines (out, cr, run, TRUE);
  append_lines (out, cr, run, FALSE);
}

static void
append_root (GString *out, const BmExport *self)
{
  double scale = self->size.dpi ? MM_PER_INCH / self->size.dpi : 1;
  g_autofree char *description = bm_scene_describe (&self->figure->scene);

  g_string_append (
      out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<svg xmlns=\"http://www.w3.org/2000/svg\" "
           "xmlns:xlink=\"http://www.w3.org/1999/xlink\" version=\"1.1\" role=\"img\"");
  append_attribute (out, "width", self->size.width * scale, self->size.dpi ? "mm" : "");
  append_attribute (out, "height", self->size.height * scale, self->size.dpi ? "mm" : "");
  g_string_append_printf (out, " viewBox=\"0 0 %u %u\">\n<title>", self->size.width,
                          self->size.height);
  bm_append_markup (out, self->figure->title ? self->figure->title : "", -1);
  g_string_append (out, "</title>\n<desc>");
  bm_append_markup (out, description, -1);
  g_string_append (out, "</desc>");
}

/* Cairo gives every coordinate six decimals, which nearly doubles the file. */
static void
append_shapes (GString *out, const char *start, const char *end)
{
  gboolean in_path = FALSE;
  int n_decimals = -1;

  for (const char *c = start; c < end; c++)
    {
      if (*c == '"')
        in_path = c[-1] == '=' && c[-2] == 'd' && c[-3] == ' ';
      n_decimals = *c == '.' ? 0 : n_decimals >= 0 && g_ascii_isdigit (*c) ? n_decimals + 1 : -1;
      if (!in_path || n_decimals <= 2)
        g_string_append_c (out, *c);
    }
}

gboolean
bm_write_svg (BmExport *self, GError **error)
{
  g_autoptr (BmRenderer) renderer = bm_renderer_new ();
  g_autoptr (GString) shapes = g_string_new (NULL), words = g_string_new (NULL),
                      out = g_string_new (NULL);
  cairo_surface_t *surface = cairo_svg_surface_create_for_stream (
      append_bytes, shapes, self->size.width, self->size.height);
  cairo_t *cr = cairo_create (surface);
  const char *content;

  if (!self->options->outline_text)
    bm_renderer_set_text_func (renderer, append_text, words);
  bm_figure_draw (renderer, self->figure, cr, self->size.width, self->size.height);
  cairo_destroy (cr);
  if (!bm_finish_surface (surface, error))
    return FALSE;

  content = strchr (strstr (shapes->str, "<svg"), '>') + 1;
  append_root (out, self);
  append_shapes (out, content, g_strrstr (content, "</svg>"));
  g_string_append_printf (
      out, "<g id=\"text\" font-family=\"" FONTS "\" xml:space=\"preserve\">\n%s</g>\n</svg>\n",
      words->str);
  bm_export_file_drain (self->file, out);
  return TRUE;
}
