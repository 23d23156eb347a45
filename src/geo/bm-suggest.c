/* Completes the name of a place as it is typed. */

#include "geo/bm-suggest.h"

#include "geo/bm-entries-private.h"
#include "geo/bm-locate.h"
#include "text/bm-words.h"

char *
bm_suggest_full_name (const BmSite *site)
{
  const BmSite *country = bm_gazetteer_find_code (site->country, BM_CODES_ISO);
  GString *name = g_string_new (site->name);

  if (site->kind == BM_SITE_TOWN && *site->region)
    g_string_append_printf (name, ", %s", site->region);
  if (site->kind != BM_SITE_COUNTRY && country)
    g_string_append_printf (name, ", %s", country->name);
  return g_string_free (name, FALSE);
}

static gpointer
fold_names (gpointer unused)
{
  guint n_entries = bm_geo_index_get ()->n_major;
  char **names = g_new (char *, n_entries);

  for (guint i = 0; i < n_entries; i++)
    names[i] = bm_words_fold (bm_entries_at (i)->site.name);
  return names;
}

static int
compare_fame (gconstpointer first, gconstpointer second)
{
  const BmEntry *a = *(const BmEntry *const *) first, *b = *(const BmEntry *const *) second;
  int order = (b->site.kind == BM_SITE_COUNTRY) - (a->site.kind == BM_SITE_COUNTRY);

  return order ? order : (b->population > a->population) - (b->population < a->population);
}

GStrv
bm_suggest_places (const char *text, guint max_names)
{
  static GOnce once = G_ONCE_INIT;
  char **folded = g_once (&once, fold_names, NULL);
  g_autofree char *start = bm_words_fold (text);
  g_autoptr (GPtrArray) matches = g_ptr_array_new ();
  GStrv names = g_new0 (char *, max_names + 1);
  BmSpelling whole = bm_spelling_of (text, NULL);

  /* Villages are too many to complete, and are offered once their name is whole. */
  for (const BmName *name = whole.names; name < whole.end; name++)
    if (name->list == BM_LIST_NAMES && name->value >= bm_geo_index_get ()->n_major)
      g_ptr_array_add (matches, (gpointer) bm_name_get_entry (name));
  for (guint i = 0; *start && i < bm_geo_index_get ()->n_major; i++)
    if (g_str_has_prefix (folded[i], start))
      g_ptr_array_add (matches, (gpointer) bm_entries_at (i));
  g_ptr_array_sort (matches, compare_fame);
  for (guint i = 0, n = 0; i < matches->len && n < max_names; i++)
    {
      const BmEntry *entry = matches->pdata[i];
      g_autofree char *name = bm_suggest_full_name (&entry->site);

      if (bm_locate_name (name, NULL) == &entry->site)
        names[n++] = g_steal_pointer (&name);
    }
  return names;
}
