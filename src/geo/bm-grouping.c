/* Groups spots by town, region, country or grid cell, and chooses among those. */

#include "base/bm-parallel.h"
#include "geo/bm-entries-private.h"
#include "geo/bm-locate.h"
#include "geo/bm-sphere.h"
#include "geo/bm-spots-private.h"

/* A point joins a town within about an hour's drive. */
#define TOWN_REACH_KM 75.0
/* Points that lie in no town, region or country fall into cells about as large as those. */
#define STRAY_TOWN_KM 100.0
#define STRAY_REGION_KM 500.0
#define STRAY_COUNTRY_KM 1000.0
/* From a metre to half the equator. */
#define MIN_GRID_KM 0.001
#define MAX_GRID_KM 20000.0

/* So few places are readable as they are, however thin. */
#define HANDFUL 50
/* Above this, marks overlap and mining slows. It leaves room for all countries and US states. */
#define MOST_NAMED 600
/* A grouping must do clearly better than that, and still leave something to compare. */
#define MOST_GROUPS 400
#define FEWEST_GROUPS 8
/* A place with fewer documents cannot burst; grouping aims a little higher. */
#define MIN_DOCUMENTS_PER_PLACE 2
#define DOCUMENTS_PER_GROUP 3
/* With more points outside every area, the map would be mostly grid cells anyway. */
#define MAX_STRAY_SHARE 0.2
/* A metropolitan area, and the share of spots in it that makes a corpus one city's. */
#define CITY_RADIUS_KM 75.0
#define CITY_SHARE 0.9
/* A corpus is mostly about the countries with this share of its documents each, if together they
 * have the second. Worldwide news gives its leading country about a sixth. */
#define MAIN_COUNTRY_SHARE 0.2
#define MAIN_COUNTRIES_SHARE 0.4
/* Where one region has more of those countries' documents, the corpus is local and needs towns. */
#define LOCAL_SHARE 0.6

typedef struct
{
  const BmSpots *spots;
  BmGroup group;
  GHashTable *main_countries; /* (nullable) spots in others are grouped by country */
  const BmSite **areas;       /* of each spot; NULL for one that goes into the grid */
} Assignment;

typedef struct
{
  gint64 key;
  BmLatLon centre;
} Cell;

/* Rows of equal height, each cut into as many columns as keep the cells about square. */
static Cell
find_cell (BmLatLon position, double km)
{
  double n_rows = fmax (1, round (180 * BM_KM_PER_DEGREE / km));
  double row = fmin (floor ((position.lat + 90) / 180 * n_rows), n_rows - 1);
  double lat = (row + 0.5) * 180 / n_rows - 90;
  double n_columns = fmax (1, round (2 * n_rows * cos (lat * BM_RADIANS_PER_DEGREE)));
  double column =
      fmin (floor ((bm_longitude_wrap (position.lon) + 180) / 360 * n_columns), n_columns - 1);

  return (Cell){ (gint64) (row * 2 * n_rows + column),
                 { lat, (column + 0.5) * 360 / n_columns - 180 } };
}

/* A region that the file names comes first, since the outlines are simplified. */
static const BmSite *
find_region (const BmSite *site)
{
  BmNameHints hints = { .expect = BM_EXPECT_REGION, .country = site->country };
  const BmSite *region = *site->country != '\0' ? bm_locate_name (site->region, &hints) : NULL;

  if (region == NULL || region->kind != BM_SITE_REGION)
    region = bm_gazetteer_region_at (site->position);
  return region != NULL ? region : bm_gazetteer_country_at (site->position);
}

static const BmSite *
find_area (const BmSite *site, BmGroup group)
{
  const BmSite *area;
  double km;

  if (group == BM_GROUP_COUNTRY)
    {
      area = bm_gazetteer_find_code (site->country, BM_CODES_ISO);
      return area != NULL ? area : bm_gazetteer_country_at (site->position);
    }
  /* A whole country is not in the town or region at its centre. */
  if (site->kind >= (group == BM_GROUP_TOWN ? BM_SITE_TOWN : BM_SITE_REGION))
    return site;
  if (group == BM_GROUP_REGION)
    return find_region (site);
  area = bm_gazetteer_nearest_town (site->position, &km);
  return km <= TOWN_REACH_KM ? area : NULL;
}

/* A file may give "France" the country's centre, or give it to each of many points in France. */
static gboolean
has_name_to_itself (const BmSpots *spots, guint index)
{
  const BmSpot *spot = bm_spots_at (spots, index);

  return (index == 0 || !g_str_equal (spot[-1].key, spot->key))
         && (index + 1 == spots->spots->len || !g_str_equal (spot[1].key, spot->key));
}

static void
assign (guint index, guint worker, gpointer data)
{
  Assignment *self = data;
  const BmSite *site = &bm_spots_at (self->spots, index)->site;
  gboolean is_wider = self->group != BM_GROUP_COUNTRY && has_name_to_itself (self->spots, index)
                      && bm_site_guess_kind (site)
                             >= (self->group == BM_GROUP_TOWN ? BM_SITE_REGION : BM_SITE_COUNTRY);

  const BmSite *country = self->main_countries != NULL ? find_area (site, BM_GROUP_COUNTRY) : NULL;

  if (country != NULL && !g_hash_table_contains (self->main_countries, country))
    self->areas[index] = country;
  else
    self->areas[index] = is_wider ? site : find_area (site, self->group);
}

/* Names each cell that holds a town after its largest. */
static void
name_cells (BmSpots *groups, GHashTable *cells, double km)
{
  g_autofree const BmEntry **largest = g_new0 (const BmEntry *, groups->spots->len + 1);

  for (guint i = 0; i < bm_geo_index_get ()->n_major; i++)
    if (bm_geo_index_get_entries ()[i].kind == BM_SITE_TOWN)
      {
        const BmEntry *town = bm_entries_at (i);
        gint64 key = find_cell (town->site.position, km).key;
        guint number = GPOINTER_TO_UINT (g_hash_table_lookup (cells, &key));

        if (number > 0
            && (largest[number - 1] == NULL || town->population > largest[number - 1]->population))
          largest[number - 1] = town;
      }
  for (guint i = 0; i < groups->spots->len; i++)
    if (largest[i] != NULL)
      {
        g_autofree char *name = g_strdup_printf ("%s area", largest[i]->site.name);
        BmSpot *spot = bm_spots_at (groups, i);

        spot->site.country = largest[i]->site.country;
        spot->site.region = largest[i]->site.region;
        bm_spots_rename (groups, spot, name);
      }
}

/* One site for each spot: its area, or its cell. @n_strays counts the latter. */
static BmSpots *
collect (const BmSpots *spots, const BmSite *const *areas, double km, guint *n_strays)
{
  guint n = spots->spots->len;
  g_autofree BmSite *sites = g_new (BmSite, n + 1);
  g_autofree gint64 *keys = g_new0 (gint64, n + 1);
  g_autoptr (GHashTable) cells = g_hash_table_new (g_int64_hash, g_int64_equal);
  BmSpots *groups;

  *n_strays = 0;
  for (guint i = 0; i < n; i++)
    {
      Cell cell = find_cell (bm_spots_at (spots, i)->site.position, km);

      keys[i] = cell.key;
      sites[i] = areas[i] != NULL ? *areas[i] : (BmSite){ "", "", "", cell.centre, BM_SITE_POINT };
      *n_strays += areas[i] == NULL;
    }
  groups = bm_spots_merge (sites, n);
  for (guint i = 0; i < n; i++)
    bm_spots_at (groups, groups->spot_of_item[i])->n_documents +=
        bm_spots_at (spots, i)->n_documents;
  for (guint i = 0; i < n; i++)
    if (areas[i] == NULL)
      g_hash_table_insert (cells, &keys[i], GUINT_TO_POINTER (groups->spot_of_item[i] + 1));
  if (*n_strays > 0)
    name_cells (groups, cells, km);
  return groups;
}

static BmSpots *
group_by (const BmSpots *spots,
          BmGroup group,
          GHashTable *main_countries,
          double grid_km,
          guint *n_strays,
          BmJob *job)
{
  g_autofree const BmSite **areas = g_new0 (const BmSite *, spots->spots->len + 1);
  Assignment assignment = { spots, group, main_countries, areas };

  if (group == BM_GROUP_GRID)
    return collect (spots, areas, grid_km, n_strays);
  bm_parallel_for (job, spots->spots->len, assign, &assignment);
  return collect (spots, areas,
                  group == BM_GROUP_TOWN     ? STRAY_TOWN_KM
                  : group == BM_GROUP_REGION ? STRAY_REGION_KM
                                             : STRAY_COUNTRY_KM,
                  n_strays);
}

static guint
count_cells (const BmSpots *spots, double km, guint limit)
{
  g_autofree gint64 *keys = g_new (gint64, spots->spots->len + 1);
  g_autoptr (GHashTable) cells = g_hash_table_new (g_int64_hash, g_int64_equal);

  for (guint i = 0; i < spots->spots->len && g_hash_table_size (cells) <= limit; i++)
    {
      keys[i] = find_cell (bm_spots_at (spots, i)->site.position, km).key;
      g_hash_table_add (cells, &keys[i]);
    }
  return g_hash_table_size (cells);
}

/* The smallest round size that gives at most @most cells. */
static double
choose_grid (const BmSpots *spots, guint most)
{
  static const double sizes[] = { 0.1, 0.2, 0.5, 1,   2,   5,    10,   20,   50,
                                  100, 200, 300, 500, 750, 1000, 1500, 2000, 3000 };
  guint i = 0;

  while (i + 1 < G_N_ELEMENTS (sizes) && count_cells (spots, sizes[i], most) > most)
    i++;
  return sizes[i];
}

/* Whether nearly all spots lie around one city, where towns and regions tell nothing apart. */
static gboolean
is_one_city (const BmSpots *spots)
{
  guint n = spots->spots->len;

  /* Several centres are tried, since any one spot may be a stray. */
  for (guint trial = 1; trial < 4; trial++)
    {
      BmLatLon centre = bm_spots_at (spots, trial * n / 4)->site.position;
      guint n_near = 0;

      for (guint i = 0; i < n; i++)
        n_near += bm_distance_km (centre, bm_spots_at (spots, i)->site.position) < CITY_RADIUS_KM;
      if (n_near >= CITY_SHARE * n)
        return TRUE;
    }
  return FALSE;
}

static gboolean
needs_grouping (const BmSpots *spots, guint64 n_documents)
{
  guint n = spots->spots->len, n_points = 0, n_names = 0, n_countries = 0;

  for (guint i = 0; i < n; i++)
    {
      const BmSpot *spot = bm_spots_at (spots, i);

      n_points += spot->site.kind == BM_SITE_POINT;
      n_names += *spot->key != '\0' && (i == 0 || !g_str_equal (spot->key, spot[-1].key));
    }
  if (n > MOST_NAMED)
    return TRUE;
  if (n_points <= HANDFUL)
    return FALSE;
  if (n_documents == 0 ? 2 * n_names > n : n_documents >= MIN_DOCUMENTS_PER_PLACE * (guint64) n)
    return FALSE;
  for (guint i = 0; i < n; i++)
    n_countries +=
        has_name_to_itself (spots, i) && bm_site_is_country (&bm_spots_at (spots, i)->site);
  return 2 * n_countries < n;
}

/* The finest of towns, regions and countries that gives few enough places, or NULL. */
static BmSpots *
choose_areas (const BmSpots *spots, guint most, BmGroup *group, BmJob *job)
{
  for (*group = BM_GROUP_TOWN; *group <= BM_GROUP_COUNTRY; (*group)++)
    {
      guint n_strays;
      g_autoptr (BmSpots) groups = group_by (spots, *group, NULL, 0, &n_strays, job);

      if (groups->spots->len >= FEWEST_GROUPS && groups->spots->len <= most
          && n_strays <= MAX_STRAY_SHARE * spots->spots->len)
        return g_steal_pointer (&groups);
    }
  return NULL;
}

/* The countries that the corpus is mostly about; empty for a worldwide one. */
static GHashTable *
find_main_countries (const BmSpots *spots, BmJob *job)
{
  guint n_strays;
  g_autoptr (BmSpots) countries = group_by (spots, BM_GROUP_COUNTRY, NULL, 0, &n_strays, job);
  g_autofree guint *n_parts = g_new0 (guint, countries->spots->len + 1);
  GHashTable *main_countries = g_hash_table_new (NULL, NULL);
  double total = 0, in_main = 0;

  for (guint i = 0; i < spots->spots->len; i++)
    {
      total += (double) bm_spots_at (spots, i)->n_documents;
      n_parts[countries->spot_of_item[i]] += bm_spots_at (spots, i)->site.kind != BM_SITE_COUNTRY;
    }
  for (guint i = 0; i < countries->spots->len; i++)
    {
      const BmSpot *spot = bm_spots_at (countries, i);

      if (spot->site.kind == BM_SITE_COUNTRY && n_parts[i] > 1
          && (double) spot->n_documents >= MAIN_COUNTRY_SHARE * total)
        {
          g_hash_table_add (main_countries, (gpointer) bm_site_find_area (&spot->site));
          in_main += (double) spot->n_documents;
        }
    }
  if (in_main < MAIN_COUNTRIES_SHARE * total)
    g_hash_table_remove_all (main_countries);
  return main_countries;
}

/* Whether regions would tell too little apart. */
static gboolean
is_local (const BmSpots *regions)
{
  guint64 total = 0, most = 0;
  guint n = 0;

  for (guint i = 0; i < regions->spots->len; i++)
    if (bm_spots_at (regions, i)->site.kind == BM_SITE_REGION)
      {
        n++;
        total += bm_spots_at (regions, i)->n_documents;
        most = MAX (most, bm_spots_at (regions, i)->n_documents);
      }
  return n < FEWEST_GROUPS || (double) most > LOCAL_SHARE * (double) total;
}

static BmSpots *
group_mixed (const BmSpots *spots, BmGroup *group, BmJob *job)
{
  guint n_strays;
  g_autoptr (GHashTable) main_countries = find_main_countries (spots, job);
  g_autoptr (BmSpots) regions =
      group_by (spots, BM_GROUP_REGION, main_countries, 0, &n_strays, job);
  g_autoptr (BmSpots) towns = NULL;

  *group = g_hash_table_size (main_countries) > 0 ? BM_GROUP_MIXED : BM_GROUP_COUNTRY;
  if (*group == BM_GROUP_MIXED && is_local (regions))
    towns = group_by (spots, BM_GROUP_TOWN, main_countries, 0, &n_strays, job);
  return towns != NULL && towns->spots->len <= MOST_NAMED ? g_steal_pointer (&towns)
                                                          : g_steal_pointer (&regions);
}

BmSpots *
bm_spots_group (
    const BmSpots *spots, guint64 n_documents, BmGroup *group, double *grid_km, BmJob *job)
{
  guint64 affordable = (n_documents > 0 ? n_documents : spots->spots->len) / DOCUMENTS_PER_GROUP;
  guint most = (guint) CLAMP (affordable, HANDFUL, MOST_GROUPS), n_strays;

  if (*group == BM_GROUP_MIXED)
    {
      *grid_km = 0;
      return group_mixed (spots, group, job);
    }
  if (*group == BM_GROUP_AUTO && !needs_grouping (spots, n_documents))
    *group = BM_GROUP_NONE;
  if (*group == BM_GROUP_AUTO)
    {
      BmSpots *groups = is_one_city (spots) ? NULL : choose_areas (spots, most, group, job);

      if (groups != NULL)
        {
          *grid_km = 0;
          return groups;
        }
      *group = BM_GROUP_GRID;
    }

  if (*group != BM_GROUP_GRID)
    *grid_km = 0;
  else
    *grid_km =
        *grid_km > 0 ? CLAMP (*grid_km, MIN_GRID_KM, MAX_GRID_KM) : choose_grid (spots, most);
  return *group != BM_GROUP_NONE ? group_by (spots, *group, NULL, *grid_km, &n_strays, job) : NULL;
}
