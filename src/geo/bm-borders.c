/* Finds the places of a map that share a border. */

#include "geo/bm-borders.h"

#include "geo/bm-data-private.h"
#include "geo/bm-entries-private.h"

static int
compare_borders (gconstpointer left, gconstpointer right)
{
  const BmBorder *x = left, *y = right;

  return x->a != y->a ? (x->a > y->a) - (x->a < y->a) : (x->b > y->b) - (x->b < y->b);
}

/* The place with the area of this code, plus one. */
static guint
find_place (GHashTable *numbers, const char *code)
{
  return GPOINTER_TO_UINT (g_hash_table_lookup (numbers, bm_entries_find (code)));
}

GArray *
bm_places_find_borders (const BmPlaces *places)
{
  GArray *borders = g_array_new (FALSE, FALSE, sizeof (BmBorder));
  g_autoptr (GHashTable) numbers = g_hash_table_new (NULL, NULL);
  g_autofree char *text = NULL;

  for (guint i = 0; i < places->n_places; i++)
    if (places->places[i].area != NULL)
      g_hash_table_insert (numbers, (gpointer) places->places[i].area, GUINT_TO_POINTER (i + 1));
  if (g_hash_table_size (numbers) < 2)
    return borders;

  text = bm_data_read_text ("borders.txt");
  for (char *rest = text; *rest != '\0';)
    {
      char *line = strsep (&rest, "\n");
      guint one = find_place (numbers, strsep (&line, " "));

      while (one > 0 && line != NULL)
        {
          guint other = find_place (numbers, strsep (&line, " "));
          BmBorder border = { MIN (one, other) - 1, MAX (one, other) - 1 };

          if (other > 0)
            g_array_append_val (borders, border);
        }
    }
  g_array_sort (borders, compare_borders);
  return borders;
}
