#include "mine/bm-windows-private.h"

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

GArray *
bm_windows_to_patterns (GArray *windows, const BmPlane *plane, guint n_steps, gboolean drop_covered)
{
  GArray *patterns = bm_pattern_array_new ();
  g_autofree guint32 *places = g_new (guint32, plane->n_places + 1);
  Kept kept = { g_new0 (GArray *, 2 * (gsize) n_steps + 1), n_steps };

  g_array_sort (windows, compare_windows);
  for (guint i = 0; i < windows->len; i++)
    {
      const BmWindowSpan *window = &g_array_index (windows, BmWindowSpan, i);
      BmPattern pattern = { .first = window->first, .last = window->last, .score = window->score };

      if (drop_covered)
        {
          if (is_covered (&kept, window))
            continue;
          keep (&kept, window);
        }
      pattern.n_places = bm_plane_list (plane, &window->rect, places);
      pattern.places = g_memdup2 (places, pattern.n_places * sizeof *places);
      bm_pattern_sort_places (&pattern);
      g_array_append_val (patterns, pattern);
    }

  for (gsize node = 0; node < 2 * kept.n_steps; node++)
    g_clear_pointer (&kept.nodes[node], g_array_unref);
  g_free (kept.nodes);
  return patterns;
}
