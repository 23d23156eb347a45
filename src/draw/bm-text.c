/* Lays out, caches and draws text. */

#include "draw/bm-text-private.h"

#include "draw/bm-bidi.h"

#define FAMILIES "Noto Sans, Adwaita Sans, Sans"
#define MAX_TEXTS 1000
#define MAX_CHARACTERS 600

struct _BmTypesetter
{
  PangoContext *context;
  GHashTable *texts;
  const char *family;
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
  pango_context_set_base_dir (self->context, PANGO_DIRECTION_LTR);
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
bm_typesetter_trim (BmTypesetter *self, const char *family)
{
  if (g_hash_table_size (self->texts) > MAX_TEXTS || family != self->family)
    g_hash_table_remove_all (self->texts);
  self->family = family;
}

/* Valid, on one line, and no longer than could ever be shown. */
static char *
tidy (const char *text, gboolean ours)
{
  g_autofree char *valid = g_utf8_make_valid (text, -1);
  g_autoptr (GString) line = g_string_new (NULL);
  guint n = 0;

  for (const char *p = valid; *p != '\0' && n++ < MAX_CHARACTERS; p = g_utf8_next_char (p))
    {
      gunichar c = g_utf8_get_char (p);

      g_string_append_unichar (line, g_unichar_iscntrl (c) ? ' ' : c);
    }
  return ours ? bm_bidi_keep_left_to_right (line->str) : g_strdup (line->str);
}

/* Pango cuts anywhere. Where that is in a word, this goes back to the space before it. */
static void
cut_after_word (PangoLayout *layout)
{
  while (pango_layout_is_ellipsized (layout))
    {
      const char *text = pango_layout_get_text (layout), *end = NULL, *comma;
      PangoLayoutLine *line =
          pango_layout_get_line_readonly (layout, pango_layout_get_line_count (layout) - 1);
      g_autofree char *shorter = NULL;

      for (GSList *link = line->runs; link != NULL; link = link->next)
        {
          const PangoItem *item = ((PangoGlyphItem *) link->data)->item;

          if (item->analysis.flags & PANGO_ANALYSIS_FLAG_IS_ELLIPSIS)
            end = g_strrstr_len (text, item->offset + 1, " ");
        }
      /* Some scripts have no spaces. */
      if (end == NULL || end <= text + line->start_index)
        return;
      /* The end of a clause reads better than "during the…". */
      if ((comma = g_strrstr_len (text, end - text + 1, ", ")) != NULL
          && 3 * (comma - text) > 2 * (end - text))
        end = comma;
      while (end > text && strchr (" ,;:.-", end[-1]) != NULL)
        end--;
      shorter = g_strdup_printf ("%.*s…", (int) (end - text), text);
      pango_layout_set_text (layout, shorter, -1);
    }
}

static gboolean
ends_in_hyphen (PangoLayout *layout)
{
  int length = pango_layout_get_line_readonly (layout, 0)->length;

  return length > 0 && pango_layout_get_text (layout)[length - 1] == '-';
}

/* Evens out the two lines of a title, so that no word is left alone on the second. */
static void
balance (PangoLayout *layout)
{
  int width = pango_layout_get_width (layout), total = 0, taken;
  PangoWrapMode wrap = pango_layout_get_wrap (layout);

  if (pango_layout_get_line_count (layout) != 2 || pango_layout_is_ellipsized (layout))
    return;
  for (int i = 0; i < 2; i++)
    {
      PangoRectangle extents;

      pango_layout_line_get_extents (pango_layout_get_line_readonly (layout, i), NULL, &extents);
      total += extents.width;
    }
  /* A narrower line must not break a word. */
  pango_layout_set_wrap (layout, PANGO_WRAP_WORD);
  for (int trial = total / 2; trial < width; trial += total / 16 + 1)
    {
      pango_layout_set_width (layout, trial);
      pango_layout_get_size (layout, &taken, NULL);
      if (pango_layout_get_line_count (layout) == 2 && !pango_layout_is_ellipsized (layout)
          && taken <= trial && !ends_in_hyphen (layout))
        return;
    }
  pango_layout_set_width (layout, width);
  pango_layout_set_wrap (layout, wrap);
}

static BmText *
lay_out (const BmTypesetter *typesetter, const char *text, BmFont font)
{
  BmText *self = g_new0 (BmText, 1);
  PangoFontDescription *description = pango_font_description_new ();
  g_autofree char *line = tidy (text, font.ours);
  g_autofree char *families =
      g_strjoin (", ", typesetter->family != NULL ? typesetter->family : FAMILIES,
                 typesetter->family != NULL ? FAMILIES : NULL, NULL);
  PangoRectangle extents;

  pango_font_description_set_family (description, families);
  pango_font_description_set_weight (description,
                                     font.bold ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL);
  pango_font_description_set_absolute_size (description, MAX (font.size, 1) * PANGO_SCALE);
  self->layout = pango_layout_new (typesetter->context);
  pango_layout_set_font_description (self->layout, description);
  pango_font_description_free (description);
  pango_layout_set_auto_dir (self->layout, !font.ours);
  pango_layout_set_text (self->layout, line, -1);
  if (font.max_width != 0)
    {
      pango_layout_set_width (self->layout, pango_units_from_double (MAX (font.max_width, 1)));
      pango_layout_set_height (self->layout, -MAX (font.max_lines, 1));
      pango_layout_set_alignment (self->layout, font.alignment);
      pango_layout_set_wrap (self->layout,
                             font.whole_words ? PANGO_WRAP_WORD : PANGO_WRAP_WORD_CHAR);
      pango_layout_set_ellipsize (self->layout, PANGO_ELLIPSIZE_END);
      if (font.bold)
        balance (self->layout);
      cut_after_word (self->layout);
    }

  pango_layout_get_extents (self->layout, NULL, &extents);
  self->indent = pango_units_to_double (extents.x);
  self->width = pango_units_to_double (extents.width);
  self->height = pango_units_to_double (extents.height);
  return self;
}

BmText *
bm_typesetter_set (BmTypesetter *self, const char *text, BmFont font)
{
  g_autofree char *key = g_strdup_printf ("%d %d %d %d %d %d %d %s", (int) (font.size * 64),
                                          font.bold, (int) font.max_width, font.max_lines,
                                          font.ours, font.alignment, font.whole_words, text);
  BmText *found = g_hash_table_lookup (self->texts, key);

  if (found == NULL)
    {
      found = lay_out (self, text, font);

      g_hash_table_insert (self->texts, g_steal_pointer (&key), found);
    }
  return found;
}

static void
show (cairo_t *cr, const BmTextRun *run)
{
  if (run->halo_width > 0)
    {
      cairo_move_to (cr, run->x, run->y);
      pango_cairo_layout_path (cr, run->layout);
      cairo_set_source_rgba (cr, run->halo.red, run->halo.green, run->halo.blue, 0.85 * run->alpha);
      cairo_set_line_width (cr, run->halo_width);
      cairo_set_line_join (cr, CAIRO_LINE_JOIN_ROUND);
      cairo_stroke (cr);
    }
  cairo_set_source_rgba (cr, run->color.red, run->color.green, run->color.blue, run->alpha);
  cairo_move_to (cr, run->x, run->y);
  pango_cairo_show_layout (cr, run->layout);
  cairo_new_path (cr);
}

static void
emit (BmPainter *painter, BmTextRun run)
{
  run.layer = painter->layer;
  if (!bm_painter_enter (painter, painter->layer))
    return;
  if (painter->vector && painter->sink != NULL && painter->sink->text_func != NULL)
    painter->sink->text_func (painter->cr, &run, painter->sink->text_data);
  else
    show (painter->cr, &run);
}

void
bm_text_draw (BmText *self, BmPainter *painter, double x, double y, BmColor color, double alpha)
{
  BmTextRun run = {
    .layout = self->layout, .x = x - self->indent, .y = y, .color = color, .alpha = alpha
  };

  emit (painter, run);
}

static gboolean
colors_equal (BmColor a, BmColor b)
{
  return a.red == b.red && a.green == b.green && a.blue == b.blue;
}

void
bm_text_draw_with_halo (
    BmText *self, BmPainter *painter, double x, double y, BmColor color, BmColor halo, double alpha)
{
  double size = pango_units_to_double (
      pango_font_description_get_size (pango_layout_get_font_description (self->layout)));
  BmTextRun run = { self->layout, x - self->indent, y, color, alpha, halo,
                    0.26 * size,  painter->layer };
  double margin = ceil (run.halo_width);

  if (painter->vector)
    {
      emit (painter, run);
      return;
    }

  /* Stroking glyphs is slow, so it is done once. */
  if (self->sprite == NULL || self->sprite_density != painter->density
      || !colors_equal (self->sprite_color, color) || !colors_equal (self->sprite_halo, halo))
    {
      cairo_t *cr;

      g_clear_pointer (&self->sprite, cairo_surface_destroy);
      self->sprite = bm_painter_create_image (painter, CAIRO_FORMAT_ARGB32,
                                              self->width + 2 * margin, self->height + 2 * margin);
      self->sprite_density = painter->density;
      self->sprite_color = color;
      self->sprite_halo = halo;
      cr = cairo_create (self->sprite);
      cairo_set_tolerance (cr, 0.3);
      run.x = margin - self->indent;
      run.y = margin;
      run.alpha = 1;
      show (cr, &run);
      cairo_destroy (cr);
    }
  bm_painter_paint_image (painter, self->sprite, x - margin, y - margin, alpha);
}
