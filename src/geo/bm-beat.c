/* How much likelier a place is near the subject of a text, or on the beat of its outlet. Both are
 * mixtures: a place is named because it is nearby, in the same region, in the same country, or for
 * no such reason. Within each part, places are named in proportion to their people. */

#include "geo/bm-beat-private.h"

#include "geo/bm-sphere.h"

/* The people in all the gazetteer's settlements, and in those around a typical town. */
#define WORLD_PEOPLE 4e9
#define NEARBY_PEOPLE 2e6
/* Added to an area's people, so that a tiny one cannot outweigh everything. */
#define COUNTRY_FLOOR 1e7
#define REGION_FLOOR 2e6
/* Being nearby counts half at about this distance: the reach of a local paper. */
#define NEARBY_KM 70.0

/* The parts of the mixture for one text. With BM_LIFT_ELSEWHERE they add up to 1. */
#define SAME_COUNTRY 0.15
#define SAME_REGION 0.2
#define NEARBY 0.3

/* And those for an outlet, whose sample has already counted its foreign news. */
#define UNSEEN 0.12
#define SEEN_COUNTRY 0.33
#define SEEN_REGION 0.2
#define SEEN_NEARBY 0.35

/* The file's beat, and the country of an outlet's address, each count as this many documents. */
#define PARENT_DOCUMENTS 2.0
#define ADDRESS_DOCUMENTS 2.0
/* What a document counts for in the cells of one degree around its own. */
#define NEXT_CELL 0.6

/* A home town or region has this share of the documents. A country needs less, since a national
 * paper gives much room to the world. One document makes no home. */
#define HOME_SHARE 0.5
#define HOME_COUNTRY_SHARE 0.3
#define MIN_HOME_DOCUMENTS 2

struct _BmBeat
{
  const BmBeat *parent;
  const BmEntry *country, *home;
  GPtrArray *places;
  GHashTable *by_entry; /* documents in each town, region and country */
  GHashTable *by_cell;  /* the same in and around each cell, in hundredths */
};

static double
lift_country (const BmEntry *place)
{
  return WORLD_PEOPLE / (place->country->population + COUNTRY_FLOOR);
}

static double
lift_region (const BmEntry *place)
{
  return WORLD_PEOPLE / (place->region->population + REGION_FLOOR);
}

double
bm_lift_given (const BmEntry *subject, const BmEntry *place, double km)
{
  double lift = BM_LIFT_ELSEWHERE, far = 1 + km * km / (NEARBY_KM * NEARBY_KM);
  BmSiteKind wider = MAX (subject->site.kind, place->site.kind);

  if (subject->country == place->country)
    lift +=
        (wider == BM_SITE_COUNTRY ? 1 - BM_LIFT_ELSEWHERE : SAME_COUNTRY) * lift_country (place);
  if (subject->region == place->region && place->region != NULL)
    lift += (wider == BM_SITE_REGION ? SAME_REGION + NEARBY : SAME_REGION) * lift_region (place);
  if (wider == BM_SITE_TOWN)
    lift += NEARBY * WORLD_PEOPLE / NEARBY_PEOPLE / (far * far);
  return lift;
}

BmBeat *
bm_beat_new (const BmBeat *parent, const BmEntry *country)
{
  BmBeat *self = g_new (BmBeat, 1);

  *self = (BmBeat){ parent,
                    country,
                    NULL,
                    g_ptr_array_new (),
                    g_hash_table_new (NULL, NULL),
                    g_hash_table_new (NULL, NULL) };
  return self;
}

void
bm_beat_free (BmBeat *self)
{
  g_ptr_array_unref (self->places);
  g_hash_table_unref (self->by_entry);
  g_hash_table_unref (self->by_cell);
  g_free (self);
}

static guint
count (GHashTable *table, gconstpointer key)
{
  return GPOINTER_TO_UINT (g_hash_table_lookup (table, key));
}

static void
increase (GHashTable *table, gconstpointer key, guint more)
{
  g_hash_table_insert (table, (gpointer) key, GUINT_TO_POINTER (count (table, key) + more));
}

static gpointer
find_cell (const BmEntry *place, int north, int east)
{
  int row = (int) (place->site.position.lat + 92) + north;

  return GINT_TO_POINTER (row * 360 + ((int) (place->site.position.lon + 540) + east) % 360);
}

void
bm_beat_add (BmBeat *self, const BmEntry *place)
{
  g_ptr_array_add (self->places, (gpointer) place);

  increase (self->by_entry, place->country, 1);
  if (place->region != NULL)
    increase (self->by_entry, place->region, 1);
  if (place->site.kind != BM_SITE_TOWN)
    return;
  increase (self->by_entry, place, 1);
  for (int i = 0; i < 9; i++)
    increase (self->by_cell, find_cell (place, i / 3 - 1, i % 3 - 1),
              i == 4 ? 100 : (guint) (100 * NEXT_CELL));
}

/* One document less, so that a document of the sample is no evidence for its own reading. */
static double
discount (double n)
{
  return MAX (n - 1, 0);
}

double
bm_beat_get_lift (const BmBeat *self, const BmEntry *place)
{
  double n, parent, country, region, nearby, address;

  if (self == NULL)
    return 1;
  n = discount (self->places->len) + (self->country != NULL) * ADDRESS_DOCUMENTS;
  address = (self->country != NULL && self->country == place->country) * ADDRESS_DOCUMENTS
            * lift_country (place);
  country = discount (count (self->by_entry, place->country)) * lift_country (place);
  region = place->region != NULL
               ? discount (count (self->by_entry, place->region)) * lift_region (place)
               : country;
  nearby = place->site.kind == BM_SITE_TOWN
               ? discount (count (self->by_cell, find_cell (place, 0, 0)) / 100.0) * WORLD_PEOPLE
                     / NEARBY_PEOPLE
               : region;
  /* The more is known of an outlet, the less the beats of the others say about it. */
  parent = bm_beat_get_lift (self->parent, place);
  if (parent > 1)
    parent = pow (parent, PARENT_DOCUMENTS / (PARENT_DOCUMENTS + n));
  return (UNSEEN * n + SEEN_COUNTRY * country + SEEN_REGION * region + SEEN_NEARBY * nearby
          + (1 - UNSEEN) * address + PARENT_DOCUMENTS * parent)
         / (n + PARENT_DOCUMENTS);
}

/* The town, region or country with most documents; the first among equals. */
static const BmEntry *
find_leader (const BmBeat *self, BmSiteKind kind)
{
  const BmEntry *best = NULL;

  for (guint i = 0; i < self->places->len; i++)
    {
      const BmEntry *place = self->places->pdata[i];

      place = kind == BM_SITE_COUNTRY  ? place->country
              : kind == BM_SITE_REGION ? place->region
                                       : place;
      if (place != NULL && place->site.kind == kind
          && count (self->by_entry, place) > count (self->by_entry, best))
        best = place;
    }
  return best;
}

static const BmEntry *
find_home (const BmBeat *self)
{
  const BmEntry *town = find_leader (self, BM_SITE_TOWN),
                *region = find_leader (self, BM_SITE_REGION);
  const BmEntry *country = find_leader (self, BM_SITE_COUNTRY);
  double enough = MAX (MIN_HOME_DOCUMENTS, HOME_SHARE * self->places->len);
  guint n_nearby = 0;

  for (guint i = 0; i < self->places->len && town != NULL; i++)
    {
      const BmSite *site = self->places->pdata[i];

      n_nearby += site->kind == BM_SITE_TOWN
                  && bm_distance_km (site->position, town->site.position) < NEARBY_KM;
    }
  /* A few stories from abroad do not move an outlet out of the country of its address. */
  if (self->country != NULL && self->country != country)
    return self->country;
  if (n_nearby >= enough)
    return town;
  if (count (self->by_entry, region) >= enough)
    return region;
  if (self->country != NULL
      || count (self->by_entry, country)
             >= MAX (MIN_HOME_DOCUMENTS, HOME_COUNTRY_SHARE * self->places->len))
    return country;
  return self->parent != NULL ? self->parent->home : NULL;
}

void
bm_beat_finish (BmBeat *self)
{
  self->home = find_home (self);
}

const BmEntry *
bm_beat_get_home (const BmBeat *self)
{
  return self->home;
}
