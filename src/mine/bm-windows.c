/* Keeps the windows that STLocal has found. */

#include "mine/bm-windows-private.h"

#define LARGE_LENGTH 256 /* in ranks */
#define MAX_OVERLAPS 8

/* The windows kept so far, in a segment tree over the steps. Those that hold one step belong to
 * different sequences, so a look-up meets no more of them than were open then. */
typedef struct
{
  GArray **nodes;
  gsize n_steps;
} Kept;

static void
add_to_node (Kept *self, gsize node, const BmWindowSpan *window)
{
  if (!self->nodes[node])
    self->nodes[node] = g_array_new (FALSE, FALSE, sizeof (BmWindowSpan));
  g_array_append_vals (self->nodes[node], window, 1);
}

static void
keep (Kept *self, const BmWindowSpan *window)
{
  for (gsize low = self->n_steps + window->first, high = self->n_steps + window->last + 1;
       low < high; low /= 2, high /= 2)
    {
      if (low % 2)
        add_to_node (self, low++, window);
      if (high % 2)
        add_to_node (self, --high, window);
    }
}

/* Whatever a dropped window covers, the one that covers it does too, so the kept ones suffice. */
static gboolean
is_covered (const Kept *self, const BmWindowSpan *window)
{
  for (gsize node = self->n_steps + window->first; node > 0; node /= 2)
    for (guint i = 0; self->nodes[node] && i < self->nodes[node]->len; i++)
      {
        const BmWindowSpan *other = &g_array_index (self->nodes[node], BmWindowSpan, i);

        if (bm_rect_covers (&other->rect, &window->rect) && other->last >= window->last
            && other->score > window->score + BM_EPSILON)
          return TRUE;
      }
  return FALSE;
}

static int
compare_windows (gconstpointer a, gconstpointer b)
{
  const BmWindowSpan *first = a, *second = b;

  if (first->score != second->score)
    return first->score > second->score ? -1 : 1;
  return (first->first > second->first) - (first->first < second->first);
}

void
bm_windows_sort (GArray *windows)
{
  g_array_sort (windows, compare_windows);
}

void
bm_windows_drop_covered (GArray *windows, guint n_steps)
{
  BmWindowSpan *all = (BmWindowSpan *) windows->data;
  Kept kept = { g_new0 (GArray *, 2 * (gsize) n_steps + 1), n_steps };
  guint n = 0;

  for (guint i = 0; i < windows->len; i++)
    if (!is_covered (&kept, &all[i]))
      {
        keep (&kept, &all[i]);
        all[n++] = all[i];
      }
  g_array_set_size (windows, n);

  for (gsize node = 0; node < 2 * kept.n_steps; node++)
    g_clear_pointer (&kept.nodes[node], g_array_unref);
  g_free (kept.nodes);
}

static gboolean
is_crowded (const GArray *stronger, const BmWindowSpan *window)
{
  guint n_overlaps = 0;

  for (guint i = 0; i < stronger->len && n_overlaps < MAX_OVERLAPS; i++)
    {
      const BmWindowSpan *other = &g_array_index (stronger, BmWindowSpan, i);

      n_overlaps += other->first <= window->last && window->first <= other->last
                    && bm_rect_meets (&other->rect, &window->rect);
    }
  return n_overlaps == MAX_OVERLAPS;
}

void
bm_windows_thin_out (GArray *windows)
{
  BmWindowSpan *all = (BmWindowSpan *) windows->data;
  g_autoptr (GArray) large = g_array_new (FALSE, FALSE, sizeof (BmWindowSpan));
  guint n = 0;

  for (guint i = 0; i < windows->len; i++)
    {
      if (bm_rect_get_length (&all[i].rect, bm_rect_get_narrow_axis (&all[i].rect)) >= LARGE_LENGTH)
        {
          if (is_crowded (large, &all[i]))
            continue;
          g_array_append_val (large, all[i]);
        }
      all[n++] = all[i];
    }
  g_array_set_size (windows, n);
}

GArray *
bm_windows_to_patterns (const GArray *windows, const BmPlane *plane)
{
  GArray *patterns = bm_pattern_array_new ();
  g_autofree guint32 *places = g_new (guint32, plane->n_places + 1);

  for (guint i = 0; i < windows->len; i++)
    {
      const BmWindowSpan *window = &g_array_index (windows, BmWindowSpan, i);
      guint n = bm_plane_list (plane, &window->rect, places);
      BmPattern pattern = { window->first, window->last, window->score,
                            g_memdup2 (places, n * sizeof *places), n };

      bm_pattern_sort_places (&pattern);
      g_array_append_val (patterns, pattern);
    }
  return patterns;
}
