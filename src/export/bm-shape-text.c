/* Turns a renderer's shapes and text into path data and plain lines, for SVG and the web page. */

#include "export/bm-shape-text.h"

#include <math.h>

/* For a computer without the figure's font. None is wider, so nothing collides. */
#define FONTS "'Noto Sans', Helvetica, Arial, sans-serif"
/* Keeps the simplifying of a path linear in its length. */
#define MAX_SKIPPED 32

/* Paths have millions of numbers, for which printf() is too slow. @precision is a power of ten. */
static void
append_fixed (GString *out, gint64 value, int precision)
{
  char buffer[32], *start = buffer + sizeof buffer;
  guint64 rest = ABS (value);

  for (; precision > 1 && rest % 10 == 0; precision /= 10)
    rest /= 10;
  for (int unit = 1; rest > 0 || unit <= precision; rest /= 10, unit = MIN (unit, precision) * 10)
    {
      if (unit == precision && precision > 1)
        *--start = '.';
      *--start = (char) ('0' + rest % 10);
    }
  if (value < 0 || !g_ascii_isalpha (out->str[out->len - 1]))
    *--start = value < 0 ? '-' : ' ';
  g_string_append_len (out, start, buffer + sizeof buffer - start);
}

/* Whether all points of a run of lines between @from and @to lie near the line that joins those. */
static gboolean
is_straight (const cairo_path_data_t *from, const cairo_path_data_t *to, double tolerance)
{
  double dx = to->point.x - from->point.x, dy = to->point.y - from->point.y;
  double squared_length = MAX (dx * dx + dy * dy, 1e-12);

  for (const cairo_path_data_t *at = from + 2; at < to; at += 2)
    {
      double x = at->point.x - from->point.x, y = at->point.y - from->point.y;
      double along = CLAMP ((x * dx + y * dy) / squared_length, 0, 1);

      x -= along * dx;
      y -= along * dy;
      if (x * x + y * y >= tolerance * tolerance)
        return FALSE;
    }
  return TRUE;
}

/* The index of the last line that can stand for all from line @i on. */
static int
skip_lines (const cairo_path_t *path, int i, double tolerance)
{
  const cairo_path_data_t *from = &path->data[i - 1];

  for (int n = 0; n < MAX_SKIPPED && i + 2 < path->num_data
                  && path->data[i + 2].header.type == CAIRO_PATH_LINE_TO
                  && is_straight (from, &path->data[i + 3], tolerance);
       n++)
    i += 2;
  return i;
}

void
bm_append_path (GString *out, const cairo_path_t *path, BmPathFormat format)
{
  static const char commands[] = {
    [CAIRO_PATH_MOVE_TO] = 'M',
    [CAIRO_PATH_LINE_TO] = 'l',
    [CAIRO_PATH_CURVE_TO] = 'c',
    [CAIRO_PATH_CLOSE_PATH] = 'z',
  };
  gint64 x = 0, y = 0, start_x = 0, start_y = 0;
  int precision = format.precision;
  char before = 0;

  for (int i = 0; i < path->num_data; i += path->data[i].header.length)
    {
      const cairo_path_data_t *data;
      gint64 to_x, to_y;
      int n_points;
      char command;

      if (path->data[i].header.type == CAIRO_PATH_LINE_TO && before && before != 'z')
        i = skip_lines (path, i, format.tolerance);
      data = &path->data[i];
      n_points = data->header.length - 1;
      command = commands[data->header.type];
      to_x = n_points ? llround ((data[n_points].point.x - format.origin.x) * precision) : start_x;
      to_y = n_points ? llround ((data[n_points].point.y - format.origin.y) * precision) : start_y;

      if (command == 'l' && to_x == x && to_y == y)
        continue;
      /* Cairo follows each closed ring with a move that nothing needs. */
      if (command == 'M' && (i + 2 == path->num_data || data[2].header.type == CAIRO_PATH_MOVE_TO))
        continue;
      if (command == 'M')
        {
          start_x = to_x;
          start_y = to_y;
          x = y = 0;
        }
      if (command != before || command == 'M')
        g_string_append_c (out, command);
      for (int k = 1; k <= n_points; k++)
        {
          append_fixed (out, llround ((data[k].point.x - format.origin.x) * precision) - x,
                        precision);
          append_fixed (out, llround ((data[k].point.y - format.origin.y) * precision) - y,
                        precision);
        }
      before = command;
      x = to_x;
      y = to_y;
    }
}

static char *
dup_shown_text (PangoLayoutLine *line)
{
  const char *text = pango_layout_get_text (line->layout) + line->start_index;
  int length = line->length;

  for (GSList *link = line->runs; link; link = link->next)
    {
      const PangoItem *item = ((PangoGlyphItem *) link->data)->item;

      if (item->analysis.flags & PANGO_ANALYSIS_FLAG_IS_ELLIPSIS)
        length = item->offset - line->start_index;
    }
  return g_strdup_printf ("%.*s%s", length, text, length < line->length ? "…" : "");
}

static void
clear_line (gpointer line)
{
  g_free (((BmDrawnLine *) line)->text);
}

GArray *
bm_text_run_list_lines (const BmTextRun *run, cairo_t *cr)
{
  const PangoFontDescription *font = pango_layout_get_font_description (run->layout);
  g_autoptr (PangoLayoutIter) iter = pango_layout_get_iter (run->layout);
  GArray *lines = g_array_new (FALSE, FALSE, sizeof (BmDrawnLine));

  g_array_set_clear_func (lines, clear_line);
  do
    {
      PangoLayoutLine *source = pango_layout_iter_get_line_readonly (iter);
      BmDrawnLine line = {
        .text = dup_shown_text (source),
        .size = pango_units_to_double (pango_font_description_get_size (font)),
        .bold = pango_font_description_get_weight (font) > PANGO_WEIGHT_MEDIUM,
        .italic = pango_font_description_get_style (font) != PANGO_STYLE_NORMAL,
        .leftwards = source->resolved_dir == PANGO_DIRECTION_RTL,
      };
      PangoRectangle extents;

      pango_layout_iter_get_line_extents (iter, NULL, &extents);
      line.width = pango_units_to_double (extents.width);
      line.x = run->x + pango_units_to_double (extents.x) + (line.leftwards ? line.width : 0);
      line.y = run->y + pango_units_to_double (pango_layout_iter_get_baseline (iter));
      cairo_user_to_device (cr, &line.x, &line.y);
      g_array_append_val (lines, line);
    }
  while (pango_layout_iter_next_line (iter));
  return lines;
}

cairo_t *
bm_shape_context_new (void)
{
  cairo_surface_t *surface = cairo_recording_surface_create (CAIRO_CONTENT_COLOR_ALPHA, NULL);
  cairo_t *cr = cairo_create (surface);

  cairo_surface_destroy (surface);
  return cr;
}

char *
bm_style_dup_font_list (const BmStyle *style)
{
  g_autoptr (GRegex) unsafe = g_regex_new ("[^\\pL\\pN\\pM _.+-]", 0, 0, NULL);
  g_autofree char *family =
      style->font ? g_regex_replace_literal (unsafe, style->font, -1, 0, "", 0, NULL) : NULL;

  return family ? g_strdup_printf ("'%s', " FONTS, family) : g_strdup (FONTS);
}
