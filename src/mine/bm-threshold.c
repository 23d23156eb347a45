/* The Threshold Algorithm, for the top items of several lists. */

#include "mine/bm-threshold.h"

/* A binary heap with the best entry on top or, if it is @inverted, the worst. */
typedef struct
{
  BmScored *entries;
  gsize n;
  gboolean inverted;
} Heap;

static gboolean
is_better (BmScored a, BmScored b)
{
  return a.score > b.score || (a.score == b.score && a.item < b.item);
}

static void
sift_down (Heap *heap, gsize i)
{
  BmScored *entries = heap->entries, moving = entries[i];

  for (gsize child; (child = 2 * i + 1) < heap->n; i = child)
    {
      if (child + 1 < heap->n && is_better (entries[child + 1], entries[child]) != heap->inverted)
        child++;
      if (is_better (entries[child], moving) == heap->inverted)
        break;
      entries[i] = entries[child];
    }
  entries[i] = moving;
}

static void
heapify (Heap *heap)
{
  for (gsize i = heap->n / 2; i-- > 0;)
    sift_down (heap, i);
}

static BmScored
pop (Heap *heap)
{
  BmScored top = heap->entries[0];

  heap->entries[0] = heap->entries[--heap->n];
  sift_down (heap, 0);
  return top;
}

static void
keep_if_among_best (Heap *best, gsize k, BmScored entry)
{
  if (best->n < k)
    {
      best->entries[best->n++] = entry;
      if (best->n == k)
        heapify (best);
    }
  else if (is_better (entry, best->entries[0]))
    {
      best->entries[0] = entry;
      sift_down (best, 0);
    }
}

static int
compare_items (gconstpointer a, gconstpointer b)
{
  const BmScored *first = a, *second = b;

  return (first->item > second->item) - (first->item < second->item);
}

static int
compare_ranks (gconstpointer a, gconstpointer b)
{
  const BmScored *first = a, *second = b;

  return is_better (*second, *first) - is_better (*first, *second);
}

/* Random access. FALSE if a list lacks the item, or if list @source is not the first to give it. */
static gboolean
sum_new_item (
    const BmScoredList *lists, const Heap *unread, guint n_lists, guint source, BmScored *entry)
{
  double sum = 0;

  for (guint i = 0; i < n_lists; i++)
    {
      const BmScored *found =
          bsearch (entry, lists[i].entries, lists[i].n_entries, sizeof *entry, compare_items);

      if (!found || (i != source && is_better (*found, unread[i].entries[0])))
        return FALSE;
      sum += found->score;
    }
  entry->score = sum;
  return TRUE;
}

/* Whether no item that is yet unseen can beat @worst. */
static gboolean
has_reached_threshold (const Heap *unread, guint n_lists, BmScored worst)
{
  BmScored threshold = { 0, 0 };

  for (guint i = 0; i < n_lists; i++)
    threshold.score += unread[i].entries[0].score;
  /* Rounding can give a sum of lower scores the same value, so only with one list does the order
   * of items settle a tie. */
  if (n_lists == 1)
    threshold.item = unread[0].entries[0].item;
  return is_better (worst, threshold);
}

GArray *
bm_threshold_top (const BmScoredList *lists, guint n_lists, guint k, gsize *n_read)
{
  GArray *result = g_array_new (FALSE, FALSE, sizeof (BmScored));
  g_autofree Heap *unread = g_new0 (Heap, n_lists + 1);
  gsize wanted = k > 0 ? k : G_MAXSIZE, reads = 0;
  Heap best = { .inverted = TRUE };

  for (guint i = 0; i < n_lists; i++)
    {
      unread[i].entries = g_memdup2 (lists[i].entries, lists[i].n_entries * sizeof (BmScored));
      unread[i].n = lists[i].n_entries;
      heapify (&unread[i]);
      wanted = MIN (wanted, lists[i].n_entries);
    }

  if (n_lists > 0 && wanted > 0)
    {
      best.entries = g_new0 (BmScored, wanted);
      while (best.n < wanted || !has_reached_threshold (unread, n_lists, best.entries[0]))
        {
          guint source = reads++ % n_lists;
          BmScored entry = pop (&unread[source]);

          if (sum_new_item (lists, unread, n_lists, source, &entry))
            keep_if_among_best (&best, wanted, entry);
          /* An item must be in every list, so all have been seen once any list ends. */
          if (unread[source].n == 0)
            break;
        }
      g_array_append_vals (result, best.entries, best.n);
      g_array_sort (result, compare_ranks);
      g_free (best.entries);
    }

  for (guint i = 0; i < n_lists; i++)
    g_free (unread[i].entries);
  if (n_read)
    *n_read = reads;
  return result;
}
