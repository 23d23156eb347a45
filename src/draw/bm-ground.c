/* A coarse grid of the shaded areas. Testing every spot of every label against the outlines
 * themselves would take longer than drawing the map. */

#include "draw/bm-ground-private.h"

/* Before the style's scale: a third of a letter's height. */
#define CELL_SIZE 3.5
/* About the room of a short name. */
#define MIN_NAMED_CELLS 40

/* The first of @n cells whose middle is at or past @at. */
static int
find_cell (const BmGround *self, double at, int n)
{
  return (int) CLAMP (ceil (at / self->cell - 0.5), 0, n);
}

/* Even-odd filling: each edge flips its rows from there to the right. @flips has one more column
 * than the grid, and is left clear. */
static void
add_area (BmGround *self, BmPolylines rings, int place, guint8 *flips)
{
  int stride = self->n_columns + 1, top = self->n_rows, bottom = -1, left = stride, right = -1;

  for (guint ring = 0; ring < rings.n; ring++)
    for (guint i = rings.starts[ring]; i < rings.starts[ring + 1]; i++)
      {
        BmPoint a = rings.points[i],
                b = rings.points[i + 1 < rings.starts[ring + 1] ? i + 1 : rings.starts[ring]];
        int end = find_cell (self, MAX (a.y, b.y), self->n_rows);

        for (int row = find_cell (self, MIN (a.y, b.y), self->n_rows); row < end; row++)
          {
            double x = a.x + ((row + 0.5) * self->cell - a.y) * (b.x - a.x) / (b.y - a.y);
            int column = find_cell (self, x, self->n_columns);

            flips[row * stride + column] ^= 1;
            top = MIN (top, row);
            bottom = MAX (bottom, row);
            left = MIN (left, column);
            right = MAX (right, column);
          }
      }
  for (int row = top; row <= bottom; row++)
    for (int column = left, inside = 0; column <= right; column++)
      {
        inside ^= flips[row * stride + column];
        flips[row * stride + column] = 0;
        if (inside && column < self->n_columns)
          self->places[row * self->n_columns + column] = place;
      }
}

BmGround *
bm_ground_new (const BmRenderer *renderer)
{
  const BmMapState *map = &renderer->map;
  g_autofree guint8 *flips = NULL;
  BmGround *self;
  gsize n_cells;

  if (!renderer->scene.still || !renderer->digest.has_areas)
    return NULL;

  self = g_new (BmGround, 1);
  self->cell = MAX (CELL_SIZE * renderer->unit, 1);
  self->n_columns = (int) (map->pane.view.width / self->cell) + 1;
  self->n_rows = (int) (map->pane.view.height / self->cell) + 1;
  n_cells = (gsize) self->n_columns * self->n_rows;
  self->places = g_new (int, n_cells);
  for (gsize i = 0; i < n_cells; i++)
    self->places[i] = BM_NONE;
  flips = g_new0 (guint8, n_cells + self->n_rows);
  for (guint place = 0; place < renderer->digest.n_places; place++)
    if (map->looks[place].lit <= 0 && map->inset_of[place] == 0)
      add_area (self, bm_map_pane_get_area (&map->pane, place), BM_GROUND_UNLIT, flips);
  for (guint place = 0; place < renderer->digest.n_places; place++)
    if (map->looks[place].lit > 0 && map->inset_of[place] == 0)
      add_area (self, bm_map_pane_get_area (&map->pane, place), (int) place, flips);
  return self;
}

void
bm_ground_free (BmGround *self)
{
  g_free (self->places);
  g_free (self);
}

gboolean
bm_ground_find_middle (const BmGround *self, int place, BmBox box, BmPoint *middle)
{
  int left = find_cell (self, box.x0, self->n_columns),
      right = find_cell (self, box.x1, self->n_columns),
      bottom = find_cell (self, box.y1, self->n_rows), n = 0;
  BmPoint sum = { 0, 0 };

  for (int row = find_cell (self, box.y0, self->n_rows); row < bottom; row++)
    for (int column = left; column < right; column++)
      if (self->places[row * self->n_columns + column] == place)
        {
          sum.x += (column + 0.5) * self->cell;
          sum.y += (row + 0.5) * self->cell;
          n++;
        }
  if (n < MIN_NAMED_CELLS)
    return FALSE;
  *middle = (BmPoint){ sum.x / n, sum.y / n };
  /* That of a ring or of islands lies elsewhere. */
  return bm_ground_measure (self, bm_box_around (*middle, self->cell), place).own > 0.5;
}

BmCover
bm_ground_measure (const BmGround *self, BmBox box, int place)
{
  int left, right, top, bottom, n_own = 0, n_others = 0, n_unlit = 0;
  double n_cells;

  if (self == NULL)
    return (BmCover){ 0 };

  left = find_cell (self, box.x0, self->n_columns);
  right = find_cell (self, box.x1, self->n_columns);
  top = find_cell (self, box.y0, self->n_rows);
  bottom = find_cell (self, box.y1, self->n_rows);
  for (int row = top; row < bottom; row++)
    for (int column = left; column < right; column++)
      {
        int found = self->places[row * self->n_columns + column];

        n_own += found >= 0 && found == place;
        n_others += found >= 0 && found != place;
        n_unlit += found == BM_GROUND_UNLIT;
      }
  n_cells = MAX ((right - left) * (bottom - top), 1);
  return (BmCover){ n_own / n_cells, n_others / n_cells, n_unlit / n_cells };
}
