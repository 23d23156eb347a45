#include "draw/bm-text-private.h"

#define FAMILIES "Noto Sans, Adwaita Sans, Sans"
#define MAX_TEXTS 1000
#define MAX_CHARACTERS 600

struct _BmTypesetter
{
  PangoContext *context;
  GHashTable *texts;
};

static void
text_free (gpointer data)
{
  BmText *self = data;

  g_object_unref (self->layout);
  g_clear_pointer (&self->sprite, cairo_surface_destroy);
  g_free (self);
}

BmTypesetter *
bm_typesetter_new (void)
{
  BmTypesetter *self = g_new0 (BmTypesetter, 1);
  /* The default font map belongs to one thread, and a renderer may pass between them. */
  g_autoptr (PangoFontMap) fonts = pango_cairo_font_map_new ();
  cairo_font_options_t *options = cairo_font_options_create ();

  /* Without hinting, text takes the same room at any density and on paper. */
  cairo_font_options_set_hint_metrics (options, CAIRO_HINT_METRICS_OFF);
  cairo_font_options_set_hint_style (options, CAIRO_HINT_STYLE_NONE);
  cairo_font_options_set_antialias (options, CAIRO_ANTIALIAS_GRAY);
  self->context = pango_font_map_create_context (fonts);
  pango_cairo_context_set_font_options (self->context, options);
  pango_context_set_round_glyph_positions (self->context, FALSE);
  cairo_font_options_destroy (options);

  self->texts = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, text_free);
  return self;
}

void
bm_typesetter_free (BmTypesetter *self)
{
  g_hash_table_unref (self->texts);
  g_object_unref (self->context);
  g_free (self);
}

void
bm_typesetter_trim (BmTypesetter *self)
{
  if (g_hash_table_size (self->texts) > MAX_TEXTS)
    g_hash_table_remove_all (self->texts);
}

/* Valid, on one line, and no longer than could ever be shown. */
static char *
tidy (const char *text)
{
  char *line = g_utf8_make_valid (text, -1);

  if (g_utf8_strlen (line, -1) > MAX_CHARACTERS)
    *g_utf8_offset_to_pointer (line, MAX_CHARACTERS) = '\0';
  for (char *c = line; *c != '\0'; c++)
    if (g_ascii_iscntrl (*c))
      *c = ' ';
  return line;
}

static BmText *
lay_out (PangoContext *context, const char *text, BmFont font)
{
  BmText *self = g_new0 (BmText, 1);
  PangoFontDescription *description = pango_font_description_new ();
  g_autofree char *line = tidy (text);
  PangoRectangle extents;

  pango_font_description_set_family_static (description, FAMILIES);
  pango_font_description_set_weight (description,
                                     font.bold ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL);
  pango_font_description_set_absolute_size (description, MAX (font.size, 1) * PANGO_SCALE);
  self->layout = pango_layout_new (context);
  pango_layout_set_font_description (self->layout, description);
  pango_font_description_free (description);
  pango_layout_set_text (self->layout, line, -1);
  if (font.max_width != 0)
    {
      pango_layout_set_width (self->layout, pango_units_from_double (MAX (font.max_width, 1)));
      pango_layout_set_height (self->layout, -MAX (font.max_lines, 1));
      pango_layout_set_wrap (self->layout, PANGO_WRAP_WORD_CHAR);
      pango_layout_set_ellipsize (self->layout, PANGO_ELLIPSIZE_END);
    }

  pango_layout_get_extents (self->layout, NULL, &extents);
  self->indent = pango_units_to_double (extents.x);
  self->width = pango_units_to_double (extents.width);
  self->height = pango_units_to_double (extents.height);
  self->right_to_left = pango_layout_get_direction (self->layout, 0) == PANGO_DIRECTION_RTL;
  return self;
}

BmText *
bm_typesetter_set (BmTypesetter *self, const char *text, BmFont font)
{
  g_autofree char *key = g_strdup_printf ("%d %d %d %d %s", (int) (font.size * 64), font.bold,
                                          (int) font.max_width, font.max_lines, text);
  BmText *found = g_hash_table_lookup (self->texts, key);

  if (found == NULL)
    {
      found = lay_out (self->context, text, font);
      g_hash_table_insert (self->texts, g_steal_pointer (&key), found);
    }
  return found;
}

static void
show (BmText *self, cairo_t *cr, double x, double y, BmColor color, double alpha)
{
  cairo_set_source_rgba (cr, color.red, color.green, color.blue, alpha);
  cairo_move_to (cr, x - self->indent, y);
  pango_cairo_show_layout (cr, self->layout);
  cairo_new_path (cr);
}

void
bm_text_draw (BmText *self, BmCanvas *canvas, double x, double y, BmColor color, double alpha)
{
  show (self, canvas->cr, x, y, color, alpha);
}

static double
get_halo_width (const BmText *self)
{
  return 0.13
         * pango_units_to_double (
             pango_font_description_get_size (pango_layout_get_font_description (self->layout)));
}

static void
show_with_halo (
    BmText *self, cairo_t *cr, double x, double y, BmColor color, BmColor halo, double alpha)
{
  cairo_move_to (cr, x - self->indent, y);
  pango_cairo_layout_path (cr, self->layout);
  cairo_set_source_rgba (cr, halo.red, halo.green, halo.blue, 0.85 * alpha);
  cairo_set_line_width (cr, 2 * get_halo_width (self));
  cairo_set_line_join (cr, CAIRO_LINE_JOIN_ROUND);
  cairo_stroke (cr);
  show (self, cr, x, y, color, alpha);
}

static gboolean
colors_equal (BmColor a, BmColor b)
{
  return a.red == b.red && a.green == b.green && a.blue == b.blue;
}

void
bm_text_draw_with_halo (
    BmText *self, BmCanvas *canvas, double x, double y, BmColor color, BmColor halo, double alpha)
{
  double margin = ceil (2 * get_halo_width (self));

  if (canvas->vector)
    {
      show_with_halo (self, canvas->cr, x, y, color, halo, alpha);
      return;
    }

  /* Stroking glyphs is slow, so it is done once. */
  if (self->sprite == NULL || self->sprite_density != canvas->density
      || !colors_equal (self->sprite_color, color) || !colors_equal (self->sprite_halo, halo))
    {
      cairo_t *cr;

      g_clear_pointer (&self->sprite, cairo_surface_destroy);
      self->sprite = bm_canvas_create_image (canvas, CAIRO_FORMAT_ARGB32, self->width + 2 * margin,
                                             self->height + 2 * margin);
      self->sprite_density = canvas->density;
      self->sprite_color = color;
      self->sprite_halo = halo;
      cr = cairo_create (self->sprite);
      cairo_set_tolerance (cr, 0.3);
      show_with_halo (self, cr, margin, margin, color, halo, 1);
      cairo_destroy (cr);
    }
  bm_canvas_paint_image (canvas, self->sprite, x - margin, y - margin, alpha);
}
