/* Turns a corpus's sites into the places of its map, and finds a place by name. */

#include "config.h"

#include "base/bm-error.h"
#include "base/bm-format.h"
#include "geo/bm-gazetteer.h"
#include "geo/bm-spots-private.h"
#include "text/bm-words.h"

#include <glib/gi18n-lib.h>

/* As many as fit in one sentence. */
#define MAX_SUGGESTIONS 4
/* Bounds the quadratic edit distance. */
#define MAX_COMPARED_BYTES 64
/* A name is suggested if at most one letter in this many, and one more, is wrong. */
#define LETTERS_PER_TYPO 4

static BmPlaces *
allocate_places (guint n_places, guint n_sites)
{
  BmPlaces *self = g_atomic_rc_box_new0 (BmPlaces);

  self->places = g_new0 (BmPlace, n_places + 1);
  self->n_places = n_places;
  self->place_of_site = g_new0 (guint32, n_sites + 1);
  self->group = BM_GROUP_NONE;
  self->places[n_places] = (BmPlace){ .name = g_strdup (""),
                                      .label = g_strdup (_ ("No particular place")),
                                      .kind = BM_SITE_NONE };
  return self;
}

static void
set_place (BmPlace *place, const BmSite *site, const BmSite *area)
{
  place->kind = area != NULL ? area->kind : site->kind;
  place->area = area;
  place->name = g_strdup (site->name);
  place->label = bm_site_dup_label (site);
  g_strlcpy (place->country, site->country, sizeof place->country);
  place->position = site->position;
}

static int
compare_spots (const void *a, const void *b)
{
  return strcmp ((*(const BmSpot *const *) a)->key, (*(const BmSpot *const *) b)->key);
}

/* The named spots as places, in alphabetical order. @spot_of_site skips the sites without a place.
 */
static BmPlaces *
make_places (const BmSpots *spots, const guint32 *spot_of_site, const BmSite *sites, guint n_sites)
{
  guint n = spots->spots->len;
  BmPlaces *self = allocate_places (n, n_sites);
  g_autofree const BmSpot **sorted = g_new (const BmSpot *, n + 1);
  g_autofree guint32 *place_of_spot = g_new0 (guint32, n + 1);

  for (guint i = 0; i < n; i++)
    sorted[i] = bm_spots_at (spots, i);
  qsort (sorted, n, sizeof (const BmSpot *), compare_spots);
  for (guint i = 0; i < n; i++)
    {
      set_place (&self->places[i], &sorted[i]->site, sorted[i]->area);
      place_of_spot[sorted[i] - bm_spots_at (spots, 0)] = i;
    }
  for (guint i = 0; i < n_sites; i++)
    self->place_of_site[i] = sites[i].kind == BM_SITE_NONE ? n : place_of_spot[*spot_of_site++];
  return self;
}

/* No land is filled twice: not by two points with one name, nor by a country and its regions. */
static void
find_areas (BmSpots *spots, BmGroup group)
{
  g_autoptr (GHashTable) claimed = g_hash_table_new (NULL, NULL);
  g_autoptr (GHashTable) divided = g_hash_table_new (NULL, NULL);

  for (guint i = 0; i < spots->spots->len; i++)
    {
      BmSpot *spot = bm_spots_at (spots, i);
      const BmSite *area = spot->area = bm_site_find_area (&spot->site);

      if (area != NULL && !g_hash_table_add (claimed, (gpointer) area))
        g_hash_table_add (divided, (gpointer) area);
      if (area != NULL ? area->kind == BM_SITE_REGION : group == BM_GROUP_MIXED)
        g_hash_table_add (divided, (gpointer) bm_gazetteer_find_code (
                                       (area != NULL ? area : &spot->site)->country, BM_CODES_ISO));
    }
  for (guint i = 0; i < spots->spots->len; i++)
    if (g_hash_table_contains (divided, bm_spots_at (spots, i)->area))
      bm_spots_at (spots, i)->area = NULL;
}

BmPlaces *
bm_places_new_weighted (const BmSite *sites,
                        guint n_sites,
                        const guint32 *weights,
                        BmGroup group,
                        double grid_km,
                        BmJob *job,
                        GError **error)
{
  g_autofree BmSite *placed = g_new (BmSite, n_sites + 1);
  g_autoptr (BmSpots) spots = NULL;
  g_autoptr (BmSpots) groups = NULL;
  guint64 n_documents = 0;
  guint n_placed = 0;
  BmPlaces *self;

  bm_job_report (job, _ ("Grouping places"), -1);
  for (guint i = 0; i < n_sites; i++)
    if (sites[i].kind != BM_SITE_NONE)
      placed[n_placed++] = sites[i];
  spots = bm_spots_merge (placed, n_placed);
  for (guint i = 0, item = 0; i < n_sites; i++)
    if (sites[i].kind != BM_SITE_NONE)
      {
        bm_spots_at (spots, spots->spot_of_item[item++])->n_documents += weights ? weights[i] : 1;
        n_documents += weights ? weights[i] : 0;
      }
  groups = bm_spots_group (spots, n_documents, &group, &grid_km, job);
  for (guint i = 0; i < n_placed && groups != NULL; i++)
    spots->spot_of_item[i] = groups->spot_of_item[spots->spot_of_item[i]];
  find_areas (groups != NULL ? groups : spots, group);
  bm_spots_name (groups != NULL ? groups : spots, job);
  if (!bm_job_check (job, error))
    return NULL;

  self = make_places (groups != NULL ? groups : spots, spots->spot_of_item, sites, n_sites);
  g_debug ("%u sites make %u places, by grouping %d", n_sites, self->n_places, group);
  self->group = group;
  self->grid_km = grid_km;
  return self;
}

BmPlaces *
bm_places_new_ungrouped (const BmSite *sites, guint n_sites)
{
  BmPlaces *self = allocate_places (n_sites, n_sites);

  for (guint i = 0; i < n_sites; i++)
    {
      set_place (&self->places[i], &sites[i], bm_site_find_area (&sites[i]));
      self->place_of_site[i] = i;
    }
  return self;
}

BmPlaces *
bm_places_ref (BmPlaces *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
clear_places (gpointer data)
{
  BmPlaces *self = data;

  for (guint i = 0; i <= self->n_places; i++)
    {
      g_free (self->places[i].name);
      g_free (self->places[i].label);
    }
  g_free (self->places);
  g_free (self->place_of_site);
}

void
bm_places_unref (BmPlaces *self)
{
  g_atomic_rc_box_release_full (self, clear_places);
}

static guint
edit_distance (const char *a, const char *b)
{
  guint n = strnlen (a, MAX_COMPARED_BYTES), m = strnlen (b, MAX_COMPARED_BYTES);
  guint row[MAX_COMPARED_BYTES + 1] = { 0 };

  for (guint j = 0; j <= m; j++)
    row[j] = j;
  for (guint i = 0; i < n; i++)
    {
      guint diagonal = row[0]++;

      for (guint j = 0; j < m; j++)
        {
          guint changed = diagonal + (a[i] != b[j]);

          diagonal = row[j + 1];
          row[j + 1] = MIN (changed, MIN (diagonal, row[j]) + 1);
        }
    }
  return row[m];
}

static void
set_unknown_error (const char *name, const GPtrArray *near, GError **error)
{
  g_autofree char *list = NULL;

  if (near->len == 0)
    {
      g_set_error (error, BM_ERROR, BM_ERROR_USAGE, _ ("This corpus has no place called “%s”."),
                   name);
      return;
    }
  list = bm_format_list ((const char *const *) near->pdata, MIN (near->len, MAX_SUGGESTIONS));
  g_set_error (error, BM_ERROR, BM_ERROR_USAGE,
               _ ("This corpus has no place called “%s”. It does have %s."), name, list);
}

gboolean
bm_places_find (const BmPlaces *self, const char *name, guint *place, GError **error)
{
  g_autofree char *valid = g_utf8_make_valid (name, -1);
  g_autofree char *wanted = bm_words_fold (valid);
  g_autoptr (GPtrArray) near = g_ptr_array_new_with_free_func (g_free);
  guint least = 1 + strlen (wanted) / LETTERS_PER_TYPO;

  for (*place = 0; *place < self->n_places; (*place)++)
    if (strcmp (self->places[*place].name, name) == 0)
      return TRUE;
  for (*place = 0; *place < self->n_places && *wanted != '\0'; (*place)++)
    {
      g_autofree char *key = bm_words_fold (self->places[*place].name);
      g_autofree char *label = bm_words_fold (self->places[*place].label);
      guint distance = strstr (key, wanted) != NULL ? 1 : edit_distance (key, wanted);

      if (strcmp (key, wanted) == 0 || strcmp (label, wanted) == 0)
        return TRUE;
      if (distance < least)
        {
          least = distance;
          g_ptr_array_set_size (near, 0);
        }
      if (distance == least)
        g_ptr_array_add (near, g_strdup_printf (_ ("“%s”"), self->places[*place].name));
    }
  set_unknown_error (valid, near, error);
  return FALSE;
}
