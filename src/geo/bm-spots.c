/* Merges sites that share a name and nearly a position. */

#include "geo/bm-sphere.h"
#include "geo/bm-spots-private.h"
#include "text/bm-words.h"

/* Sources disagree on where a town's centre is, and more so a state's. Within a small corpus,
 * though, a few kilometres are what the map is about. */
#define SAME_SHARE_OF_EXTENT 0.02
#define MIN_SAME_KM 2.0
#define MAX_SAME_KM 30.0
/* Half the width of a large state, whose centre one source takes from its people and another from
 * its outline. */
#define SAME_AREA_KM 700.0

static BmSpots *
spots_new (guint n_items)
{
  BmSpots *self = g_new (BmSpots, 1);

  self->spots = g_array_new (FALSE, FALSE, sizeof (BmSpot));
  self->spot_of_item = g_new0 (guint32, n_items + 1);
  self->strings = g_string_chunk_new (4096);
  return self;
}

void
bm_spots_free (BmSpots *self)
{
  g_array_unref (self->spots);
  g_free (self->spot_of_item);
  g_string_chunk_free (self->strings);
  g_free (self);
}

void
bm_spots_rename (BmSpots *self, BmSpot *spot, const char *name)
{
  g_autofree char *key = bm_words_fold (name);

  spot->site.name = g_string_chunk_insert (self->strings, name);
  spot->key = *key != '\0' ? g_string_chunk_insert (self->strings, key) : spot->site.name;
}

typedef struct
{
  BmSpot spot;
  guint index;
} Item;

/* By name, then the file's own points before the gazetteer's, then from south to north. */
static int
compare_items (const void *left, const void *right)
{
  const BmSpot *a = &((const Item *) left)->spot, *b = &((const Item *) right)->spot;
  int order = strcmp (a->key, b->key);

  if (order == 0)
    order = (int) a->site.kind - (int) b->site.kind;
  if (order == 0)
    order = bm_position_compare (a->site.position, b->site.position);
  if (order == 0)
    order = strcmp (b->site.country, a->site.country);
  if (order == 0)
    order = strcmp (b->site.region, a->site.region);
  /* In reverse, so that "São Paulo" is shown rather than "SAO PAULO". */
  return order != 0 ? order : strcmp (b->site.name, a->site.name);
}

static double
choose_tolerance (const Item *items, guint n)
{
  BmVector first = bm_vector_from_position (items->spot.site.position);
  double gap = 0;

  for (guint i = 1; i < n; i++)
    gap = fmax (gap, bm_vector_gap (first, bm_vector_from_position (items[i].spot.site.position)));
  return fmin (
      fmax (SAME_SHARE_OF_EXTENT * BM_EARTH_RADIUS_KM * bm_gap_to_radians (gap), MIN_SAME_KM),
      MAX_SAME_KM);
}

static gboolean
contradict (const char *a, const char *b)
{
  return *a != '\0' && *b != '\0' && g_ascii_strcasecmp (a, b) != 0;
}

/* Near namesakes stay apart across a border, as the two Kansas Cities do. Guam, though, is one
 * place whether or not a file counts it in the US. */
static gboolean
lie_apart (const BmSite *a, const BmSite *b)
{
  if (contradict (a->country, b->country))
    return !bm_site_is_country (a) && !bm_site_is_country (b);
  return contradict (a->region, b->region);
}

/* The spot from @first on that @site belongs to, or the number of spots. */
static guint
find_spot (const BmSpots *self, const GArray *vectors, guint first, const BmSite *site, double km)
{
  BmVector vector = bm_vector_from_position (site->position);
  double reach = site->kind >= BM_SITE_REGION ? SAME_AREA_KM : km;
  double least = pow (reach / BM_EARTH_RADIUS_KM, 2);
  guint best = self->spots->len;

  for (guint i = self->spots->len; i-- > first;)
    {
      const BmSite *other = &bm_spots_at (self, i)->site;
      double gap = bm_vector_gap (vector, g_array_index (vectors, BmVector, i));

      if (site->kind == BM_SITE_POINT
          && (site->position.lat - other->position.lat) * BM_KM_PER_DEGREE > reach)
        break;
      /* A town and the state of its name are two places. */
      if (gap > least || (other->kind != BM_SITE_POINT && other->kind != site->kind)
          || (gap > 0 && lie_apart (site, other)))
        continue;
      least = gap;
      best = i;
    }
  return best;
}

BmSpots *
bm_spots_merge (const BmSite *sites, guint n_sites)
{
  BmSpots *self = spots_new (n_sites);
  g_autofree Item *items = g_new0 (Item, n_sites + 1);
  g_autoptr (GArray) vectors = g_array_new (FALSE, FALSE, sizeof (BmVector));
  guint first = 0;
  double km;

  for (guint i = 0; i < n_sites; i++)
    {
      items[i] = (Item){ .spot.site = sites[i], .index = i };
      bm_spots_rename (self, &items[i].spot, sites[i].name);
    }
  qsort (items, n_sites, sizeof *items, compare_items);
  km = choose_tolerance (items, n_sites);

  for (guint i = 0; i < n_sites; i++)
    {
      const BmSpot *item = &items[i].spot;
      gboolean named = *item->key != '\0';
      guint spot;
      BmSite *kept;

      if (i > 0
          && (strcmp (item->key, items[i - 1].spot.key) != 0
              || (!named
                  && bm_position_compare (item->site.position, items[i - 1].spot.site.position)
                         != 0)))
        first = self->spots->len;
      spot = find_spot (self, vectors, first, &item->site, km);
      if (spot == self->spots->len)
        {
          BmVector vector = bm_vector_from_position (item->site.position);

          g_array_append_vals (self->spots, item, 1);
          g_array_append_val (vectors, vector);
        }
      kept = &bm_spots_at (self, spot)->site;
      if (*kept->country == '\0')
        kept->country = item->site.country;
      if (*kept->region == '\0')
        kept->region = item->site.region;
      self->spot_of_item[items[i].index] = spot;
    }
  return self;
}
