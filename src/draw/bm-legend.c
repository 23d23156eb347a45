/* The map's legend. */

#include "config.h"

#include "base/bm-format.h"
#include "draw/bm-renderer-private.h"

#include <glib/gi18n-lib.h>

#define TEXT_SIZE 11
#define ROW_HEIGHT 24
#define MAX_SAMPLE_RADIUS 18
#define GAP 5
#define ENTRY_GAP 16
#define MARGIN 8
#define PADDING 10

/* Writes entries from left to right. Without a painter, it only moves. */
typedef struct
{
  BmRenderer *renderer;
  BmPainter *painter;
  double x, y; /* @y is the middle of the row */
} Pen;

typedef void (*EntryFunc) (Pen *pen, guint index);

double
bm_round_down_nicely (double value)
{
  double power = pow (10, floor (log10 (value) + 1e-9));

  return power * (value >= 5 * power ? 5 : value >= 2 * power ? 2 : 1);
}

const char *
bm_legend_get_unit (const BmRenderer *self)
{
  if (self->n_results == 0)
    return _ ("Documents");
  if (self->scene.results[0]->settings.scoring == BM_SCORING_PAPER
      || bm_corpus_get_catalog (self->scene.cube->corpus)->kind != BM_CORPUS_DOCUMENTS)
    return _ ("Mentions");
  return _ ("Articles");
}

static void
write_text (Pen *pen, const char *words, gboolean bold)
{
  BmRenderer *self = pen->renderer;
  BmText *text = bm_typesetter_set (
      self->type, words,
      (BmFont){ .size = TEXT_SIZE * self->unit, .bold = bold, .max_width = 180 * self->unit });

  if (pen->painter != NULL)
    bm_text_draw (text, pen->painter, pen->x, pen->y - text->height / 2,
                  bold ? self->palette->ink : self->palette->muted, 1);
  pen->x += text->width + GAP * self->unit;
}

/* Makes room for a swatch, and returns its box. */
static BmBox
take (Pen *pen, double width, double height)
{
  BmBox box = { pen->x, pen->y - height / 2, pen->x + width, pen->y + height / 2 };

  pen->x += width + GAP * pen->renderer->unit;
  return box;
}

/* The largest round count whose dot fits in the legend. */
static double
choose_sample (const BmRenderer *self)
{
  double fits = MAX_SAMPLE_RADIUS * self->unit
                / (self->map.max_radius * bm_measure_size (1, self->digest.largest));

  return bm_round_down_nicely (MAX (MIN (fits * fits, self->digest.largest), 1));
}

static void
write_sizes (Pen *pen, guint index)
{
  BmRenderer *self = pen->renderer;
  double largest = choose_sample (self);
  double counts[] = { bm_round_down_nicely (MAX (largest / 5, 1)), largest };

  write_text (pen, bm_legend_get_unit (self), TRUE);
  for (guint i = counts[0] == largest; i < G_N_ELEMENTS (counts); i++)
    {
      g_autofree char *number = bm_format_number (counts[i], 0);
      double radius = bm_dots_get_radius (self, counts[i]);
      BmBox box = take (pen, 2 * radius, 0);

      if (pen->painter != NULL)
        bm_painter_draw_disc (pen->painter, bm_box_get_center (box), radius,
                              (BmPaint){ self->palette->quiet, 0.2 },
                              (BmPaint){ self->palette->muted, 1 }, 0.8 * self->unit);
      pen->x -= 2 * self->unit;
      write_text (pen, number, FALSE);
    }
}

static void
write_excess (Pen *pen, guint index)
{
  BmRenderer *self = pen->renderer;

  /* Translators: the low end of the map's colour scale: no more mentions than expected. */
  write_text (pen, _ ("Usual"), FALSE);
  for (guint i = 0; i < BM_N_EXCESS_STOPS; i++)
    {
      BmBox box = take (pen, 12 * self->unit, 9 * self->unit);

      if (pen->painter != NULL)
        bm_painter_fill_box (pen->painter, box, self->palette->excess[i], 1);
      if (i + 1 < BM_N_EXCESS_STOPS)
        pen->x = box.x1;
    }
  /* Translators: the high end of the map's colour scale. */
  write_text (pen, _ ("Far above"), FALSE);
}

static void
write_query (Pen *pen, guint query)
{
  BmRenderer *self = pen->renderer;
  BmBox box = take (pen, 11 * self->unit, 0);

  if (pen->painter != NULL)
    bm_dots_draw_one (self, pen->painter, bm_box_get_center (box), 5.5 * self->unit,
                      self->palette->hues[query], 1);
  write_text (pen, self->scene.results[query]->query->text, TRUE);
}

static void
write_quiet (Pen *pen, guint has_documents)
{
  BmBox box = take (pen, 4 * pen->renderer->unit, 0);

  if (pen->painter != NULL)
    bm_dots_draw_quiet (pen->renderer, pen->painter, bm_box_get_center (box), has_documents, 1);
  write_text (pen, has_documents ? _ ("No mention") : _ ("No documents"), FALSE);
}

static void
write_shape (Pen *pen, guint shape)
{
  BmRenderer *self = pen->renderer;
  BmColor color = self->n_results > 1 ? self->palette->muted : self->palette->hues[0];
  BmBox box = take (pen, (shape == BM_SHAPE_WINDOW ? 15 : 12) * self->unit, 11 * self->unit);

  if (pen->painter != NULL && shape == BM_SHAPE_WINDOW)
    bm_map_draw_window (self, pen->painter, box, color, NULL, 1);
  else if (pen->painter != NULL)
    bm_painter_draw_disc (pen->painter, bm_box_get_center (box), 6 * self->unit,
                          (BmPaint){ color, 0.5 }, (BmPaint){ color, 1 }, 1.3 * self->unit);
  write_text (pen,
              shape == BM_SHAPE_WINDOW   ? _ ("Burst")
              : shape == BM_SHAPE_CLIQUE ? _ ("Bursting together")
                                         : _ ("Story"),
              FALSE);
}

typedef struct
{
  EntryFunc func;
  guint index;
} Entry;

static guint
list_entries (const BmRenderer *self, Entry *entries)
{
  guint n = 0;

  if (self->digest.n_series > 0)
    entries[n++] = (Entry){ write_sizes, 0 };

  for (guint i = 0; i < self->n_results && self->n_results > 1; i++)
    entries[n++] = (Entry){ write_query, i };

  if (self->n_results == 1)
    entries[n++] = (Entry){ write_excess, 0 };
  if (self->n_results > 0)
    entries[n++] = (Entry){ write_quiet, TRUE };
  if (self->scene.cube->volume != NULL)
    entries[n++] = (Entry){ write_quiet, FALSE };
  if (self->episodes->len > 0 && bm_renderer_get_episode (self, 0)->shape != BM_SHAPE_NONE)
    entries[n++] = (Entry){ write_shape, bm_renderer_get_episode (self, 0)->shape };
  return n;
}

/* With @painter NULL, only measures. */
static BmBox
write_legend (BmRenderer *self, BmPainter *painter)
{
  const BmViewport *view = &self->map.view;
  Entry entries[BM_MAX_QUERIES + 5];
  guint n_entries = list_entries (self, entries);
  double margin = MARGIN * self->unit, left = margin + PADDING * self->unit,
         row = ROW_HEIGHT * self->unit;
  /* The other corner is left for buttons. */
  double limit = view->width - 60 * self->unit, right = left, height;
  double first_row =
      MAX (row, 2 * bm_dots_get_radius (self, choose_sample (self)) + 2 * self->unit);
  Pen pen = { self, painter, left, self->map.legend.y0 + 2 * self->unit + first_row / 2 };
  guint n_rows = 1;

  if (n_entries == 0 || (painter != NULL && self->map.legend.x1 <= self->map.legend.x0))
    return (BmBox){ 0 };
  if (painter != NULL)
    {
      bm_painter_add_rounded_box (painter, self->map.legend, 5 * self->unit);
      bm_painter_fill (painter, self->palette->paper, self->scene.style.high_contrast ? 1 : 0.85);
    }

  for (guint i = 0; i < n_entries; i++)
    {
      Pen trial = { self, NULL, pen.x, pen.y };

      entries[i].func (&trial, entries[i].index);
      if (trial.x > limit && pen.x > left)
        {
          pen.x = left;
          pen.y += n_rows++ == 1 ? (first_row + row) / 2 : row;
        }
      entries[i].func (&pen, entries[i].index);
      right = MAX (right, pen.x - GAP * self->unit);
      pen.x += (ENTRY_GAP - GAP) * self->unit;
    }

  height = first_row + (n_rows - 1) * row + 4 * self->unit;
  /* In a thumbnail it would hide the map. */
  if (height > 0.4 * view->height)
    return (BmBox){ 0 };
  return (BmBox){ margin, view->height - margin - height, right + PADDING * self->unit,
                  view->height - margin };
}

BmBox
bm_legend_measure (BmRenderer *self)
{
  return write_legend (self, NULL);
}

void
bm_legend_draw (BmRenderer *self, BmPainter *painter)
{
  write_legend (self, painter);
}
