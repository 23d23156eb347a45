/* Chooses how a file's rows are located, and locates each. */

#include "import/plan/bm-row-locator.h"

#include "base/bm-url.h"
#include "geo/bm-locate.h"
#include "geo/bm-sphere.h"
#include "import/values/bm-coordinates.h"

#include <math.h>
#include <string.h>

#define MAX_TRIED_ROWS 300
/* How far from the gazetteer's point a row that is there may lie. */
#define TOWN_KM 100
#define COUNTRY_KM 1000

struct _BmRowLocator
{
  const BmPlan *plan;
  const BmPlaceTable *table;
  const GPtrArray *sample;
  BmLocateWay way;
  BmVerdict verdict;
  const BmSite *home;   /* the country that half or more of the texts are about, or NULL */
  gboolean is_domestic; /* nearly all of them are */
  BmRole naming_role;   /* what names a pair of coordinates */
  BmNameResolver *resolver;
};

static BmSiteKind
parse_site_kind (const char *word)
{
  static const char *const kinds[] = {
    [BM_SITE_TOWN] = "town", [BM_SITE_REGION] = "region", [BM_SITE_COUNTRY] = "country"
  };

  for (BmSiteKind kind = BM_SITE_TOWN; *word && kind <= BM_SITE_COUNTRY; kind++)
    if (g_str_equal (word, kinds[kind]))
      return kind;
  return BM_SITE_POINT;
}

static gboolean
place_by_coordinates (BmRowLocator *self, const BmRow *row, BmRowLocation *location)
{
  const char *name = row->value[self->naming_role], *region = row->value[BM_ROLE_REGION];
  BmRowLocation named = { 0 };
  const BmSite *corrected;
  BmLatLon position;

  if (!bm_row_parse_position (row, self->plan, &position))
    return FALSE;
  if (self->verdict.is_swapped)
    position = (BmLatLon){ position.lon, position.lat };
  if (self->verdict.lacks_minus)
    position.lon = -position.lon;
  if (self->verdict.runs_to_360 && position.lon > 180 && position.lon <= 360)
    position.lon -= 360;
  if (!bm_coordinates_check (position))
    return FALSE;
  /* Geocoders give 0, 0 when they fail. Only a site with a name of its own is really there. */
  if (position.lat == 0 && position.lon == 0
      && (bm_is_blank (name) || bm_name_resolver_place (self->resolver, row, &named)))
    return FALSE;
  if ((corrected = bm_place_table_find (self->table, name)))
    name = corrected->name;
  /* A site's region is a name, never a code such as "TX". */
  location->site = (BmSite){ name, bm_name_resolver_get_country_code (self->resolver, row),
                             self->plan->has_standard_regions || strlen (region) > 3 ? region : "",
                             position, parse_site_kind (row->site_kind) };
  return TRUE;
}

char *
bm_row_dup_outlet (const BmRow *row)
{
  const char *outlet = row->value[BM_ROLE_OUTLET];

  if (!*outlet || strstr (outlet, "://"))
    return bm_url_dup_host (*outlet ? outlet : row->value[BM_ROLE_URL]);
  return g_strdup (outlet);
}

static const BmSite *
find_listed_outlet (const BmRowLocator *self, const BmRow *row)
{
  const BmSite *site = bm_place_table_find (self->table, row->value[BM_ROLE_OUTLET]);
  g_autofree char *host = site ? NULL : bm_url_dup_host (row->value[BM_ROLE_URL]);

  /* A table with "example.org" covers "news.example.org". */
  for (const char *p = host; !site && p && strchr (p, '.'); p = strchr (p, '.') + 1)
    site = bm_place_table_find (self->table, p);
  return site;
}

const BmSite *
bm_row_locator_find_outlet (const BmRowLocator *self, const BmRow *row)
{
  const BmSite *site = find_listed_outlet (self, row);
  g_autofree char *host = site ? NULL : bm_url_dup_host (row->value[BM_ROLE_OUTLET]);

  if (host)
    site = bm_locate_outlet (host);
  if (!site && *row->outlet_link)
    site = bm_locate_outlet (row->outlet_link);
  return site || !*row->value[BM_ROLE_URL] ? site : bm_locate_outlet (row->value[BM_ROLE_URL]);
}

/* Aggregators end a headline or a text with the outlet's name, which is no part of the story. */
static gsize
get_length_without_outlet (const BmRowLocator *self, const BmRow *row, BmRole role)
{
  const char *words = row->value[role], *outlet = row->value[BM_ROLE_OUTLET];
  const char *dash =
      role == BM_ROLE_TITLE && self->plan->service && self->plan->service->signs_titles
          ? g_strrstr (words, " - ")
          : NULL;

  if (dash)
    return dash - words;
  return strlen (words)
         - (strchr (outlet, ' ') && g_str_has_suffix (words, outlet) ? strlen (outlet) : 0);
}

static const BmSite *
find_in_words (const BmRowLocator *self, const BmRow *row, BmLocateWay way)
{
  g_autofree char *title =
      g_strndup (row->value[BM_ROLE_TITLE], get_length_without_outlet (self, row, BM_ROLE_TITLE));
  g_autofree char *text =
      g_strndup (row->value[BM_ROLE_TEXT], get_length_without_outlet (self, row, BM_ROLE_TEXT));
  const BmSite *site, *corrected;

  if (way == BM_LOCATE_DATELINE)
    site = bm_locate_dateline (*text ? text : title);
  else
    site = self->is_domestic ? bm_locate_text_at_home (title, text, self->home)
                             : bm_locate_text (title, text, self->home);
  corrected = site ? bm_place_table_find (self->table, site->name) : NULL;
  return corrected ? corrected : site;
}

gboolean
bm_row_locator_place (BmRowLocator *self, const BmRow *row, BmRowLocation *location)
{
  const BmSite *site = NULL;

  *location = (BmRowLocation){ .cause = BM_SKIP_NO_PLACE };
  if (self->way == BM_LOCATE_COORDINATES || self->way == BM_LOCATE_PLACE)
    {
      if (self->way == BM_LOCATE_COORDINATES && place_by_coordinates (self, row, location))
        return TRUE;
      location->fell_back = self->way == BM_LOCATE_COORDINATES;
      if (bm_name_resolver_place (self->resolver, row, location)
          && (!location->unknown || !bm_row_has_position (row)))
        return TRUE;
      if (self->way == BM_LOCATE_PLACE
          && (location->fell_back = place_by_coordinates (self, row, location)))
        location->unknown = NULL;
      if (location->site.name)
        return TRUE;
      if (bm_row_has_position (row) || location->unknown)
        location->cause = location->unknown ? BM_SKIP_UNKNOWN_PLACE : BM_SKIP_BAD_COORDINATES;
      location->fell_back = FALSE;
    }
  else
    {
      site = self->way == BM_LOCATE_OUTLET ? bm_row_locator_find_outlet (self, row)
                                           : find_in_words (self, row, self->way);
      location->cause = self->way == BM_LOCATE_OUTLET     ? BM_SKIP_UNKNOWN_OUTLET
                        : self->way == BM_LOCATE_DATELINE ? BM_SKIP_NO_DATELINE
                                                          : BM_SKIP_NO_PLACE_IN_TEXT;
    }
  if (!site && !(site = bm_place_table_get_default (self->table)))
    return FALSE;
  location->site = *site;
  return TRUE;
}

/* How many of the first rows each way would place. */
typedef struct
{
  guint n_rows, n_positions, n_names, n_found, n_datelines, n_texts, n_outlets, n_listed,
      n_in_leading_country;
  const char *leading_country;
} Trial;

static Trial
try_ways (BmRowLocator *self, gboolean by_words)
{
  g_autoptr (GHashTable) countries = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (BmRow) row = bm_row_new ();
  guint stride = by_words ? self->sample->len / MAX_TRIED_ROWS + 1 : 1;
  Trial trial = { 0 };

  for (guint i = 0; i < self->sample->len; i += stride, trial.n_rows++)
    {
      BmRowLocation location = { 0 };
      const BmSite *site;
      BmLatLon position;

      bm_row_fill (row, self->plan, self->sample->pdata[i]);
      trial.n_positions += bm_row_parse_position (row, self->plan, &position)
                           && fabs (position.lat) <= 180 && fabs (position.lon) <= 360;
      trial.n_names +=
          *row->value[BM_ROLE_PLACE] || *row->value[BM_ROLE_REGION] || *row->value[BM_ROLE_COUNTRY];
      if (!by_words)
        continue;
      trial.n_found += bm_name_resolver_place (self->resolver, row, &location);
      trial.n_datelines += find_in_words (self, row, BM_LOCATE_DATELINE) != NULL;
      trial.n_outlets += bm_row_locator_find_outlet (self, row) != NULL;
      trial.n_listed += find_listed_outlet (self, row) != NULL;
      if ((site = find_in_words (self, row, BM_LOCATE_TEXT)))
        {
          guint n = GPOINTER_TO_UINT (g_hash_table_lookup (countries, site->country)) + 1;

          g_hash_table_insert (countries, (gpointer) site->country, GUINT_TO_POINTER (n));
          if (n > trial.n_in_leading_country)
            {
              trial.n_in_leading_country = n;
              trial.leading_country = site->country;
            }
          trial.n_texts++;
        }
    }
  return trial;
}

static BmLocateWay
choose_by_words (const BmRowLocator *self, const Trial *trial)
{
  if (trial->n_found > 0 && trial->n_names * 5 >= trial->n_texts)
    return BM_LOCATE_PLACE;
  if (trial->n_listed > 0)
    return BM_LOCATE_OUTLET;
  /* Coordinates in few rows still beat a text that names no place. */
  if (trial->n_positions > 0 && trial->n_positions * 2 >= trial->n_texts)
    return BM_LOCATE_COORDINATES;
  if (trial->n_datelines > 0 && trial->n_datelines * 2 >= trial->n_rows && !self->plan->service)
    return BM_LOCATE_DATELINE;
  if (self->plan->service || (trial->n_texts > 0 && trial->n_texts * 4 >= trial->n_outlets))
    return BM_LOCATE_TEXT;
  return trial->n_outlets > 0                       ? BM_LOCATE_OUTLET
         : bm_place_table_get_default (self->table) ? BM_LOCATE_PLACE
                                                    : BM_LOCATE_AUTO;
}

static void
choose_way (BmRowLocator *self)
{
  const BmPlan *plan = self->plan;
  Trial trial = try_ways (self, FALSE);
  /* A sorted file may have all its empty cells first. */
  gboolean is_start = self->sample->len == BM_SAMPLE_ROWS;
  gboolean names_are_meant = plan->is_chosen[BM_ROLE_PLACE] || plan->is_chosen[BM_ROLE_REGION]
                             || plan->is_chosen[BM_ROLE_COUNTRY];

  if (self->way == BM_LOCATE_AUTO
      && ((trial.n_positions > 0
           && (trial.n_positions * 5 >= trial.n_rows || trial.n_names > 0
               || plan->is_chosen[BM_ROLE_LAT]))
          || (is_start && bm_plan_has (plan, BM_ROLE_LAT) && trial.n_names == 0)))
    self->way = BM_LOCATE_COORDINATES;
  else if (self->way == BM_LOCATE_AUTO
           && (trial.n_names * 2 > trial.n_rows || (trial.n_names > 0 && names_are_meant)
               || (is_start && trial.n_names == 0
                   && (bm_plan_has (plan, BM_ROLE_PLACE) || bm_plan_has (plan, BM_ROLE_COUNTRY)))
               || (plan->is_followed && bm_place_table_get_default (self->table))))
    self->way = BM_LOCATE_PLACE;
  if (self->way != BM_LOCATE_AUTO && self->way != BM_LOCATE_TEXT)
    return;
  trial = try_ways (self, TRUE);
  self->home = trial.n_in_leading_country * 2 >= trial.n_texts && trial.n_texts > 0
                   ? bm_gazetteer_find_code (trial.leading_country, BM_CODES_ISO)
                   : NULL;
  self->is_domestic = self->home && trial.n_in_leading_country * 10 >= trial.n_texts * 8;
  if (self->way == BM_LOCATE_AUTO)
    self->way = choose_by_words (self, &trial);
}

/* Without a column of places, a state or country names the coordinates if it always has the same.
 */
static BmRole
choose_naming_role (const BmRowLocator *self)
{
  const BmPlan *plan = self->plan;
  BmRole role = bm_plan_has (plan, BM_ROLE_REGION) ? BM_ROLE_REGION : BM_ROLE_COUNTRY;
  g_autoptr (GHashTable) latitudes = g_hash_table_new (g_str_hash, g_str_equal);

  if (bm_plan_has (plan, BM_ROLE_PLACE) || !bm_plan_has (plan, role)
      || !bm_plan_has (plan, BM_ROLE_LAT))
    return BM_ROLE_PLACE;
  for (guint i = 0; i < self->sample->len; i++)
    {
      const char *name = bm_record_get (self->sample->pdata[i], plan->column[role]);
      const char *lat = bm_record_get (self->sample->pdata[i], plan->column[BM_ROLE_LAT]),
                 *other = g_hash_table_lookup (latitudes, name);

      if (strlen (name) <= 3 || (other && !g_str_equal (other, lat)))
        return BM_ROLE_PLACE;
      g_hash_table_insert (latitudes, (gpointer) name, (gpointer) lat);
    }
  return g_hash_table_size (latitudes) * 2 <= self->sample->len ? role : BM_ROLE_PLACE;
}

BmRowLocator *
bm_row_locator_new (const BmPlan *plan,
                    const BmPlaceTable *table,
                    const GPtrArray *sample,
                    BmLocateWay way,
                    BmVerdict verdict)
{
  BmRowLocator *self = g_new (BmRowLocator, 1);

  *self = (BmRowLocator){
    .plan = plan, .table = table, .sample = sample, .way = way, .verdict = verdict
  };
  self->naming_role = choose_naming_role (self);
  self->resolver = bm_name_resolver_new (plan, table, sample);
  choose_way (self);
  return self;
}

void
bm_row_locator_free (BmRowLocator *self)
{
  bm_name_resolver_free (self->resolver);
  g_free (self);
}

BmLocateWay
bm_row_locator_get_way (const BmRowLocator *self)
{
  return self->way;
}

static gboolean
is_better (const BmSite *site, BmLatLon written, BmLatLon mended)
{
  double km = bm_distance_km (site->position, mended);

  return km < (site->kind == BM_SITE_TOWN ? TOWN_KM : COUNTRY_KM)
         && bm_distance_km (site->position, written) > MAX (3 * km, COUNTRY_KM);
}

BmCoordinateFault
bm_row_locator_find_fault (const BmPlan *plan, const BmPlaceTable *table, const GPtrArray *sample)
{
  g_autoptr (BmNameResolver) resolver = bm_name_resolver_new (plan, table, sample);
  g_autoptr (BmRow) row = bm_row_new ();
  guint n_compared = 0, n_swapped = 0, n_western = 0;

  for (guint i = 0; i < sample->len; i += sample->len / MAX_TRIED_ROWS + 1)
    {
      BmRowLocation named = { 0 };
      BmLatLon position;

      bm_row_fill (row, plan, sample->pdata[i]);
      if (!bm_row_parse_position (row, plan, &position) || !bm_coordinates_check (position)
          || !bm_name_resolver_place (resolver, row, &named))
        continue;
      n_compared++;
      n_swapped += is_better (&named.site, position, (BmLatLon){ position.lon, position.lat });
      n_western += position.lon > 0
                   && is_better (&named.site, position, (BmLatLon){ position.lat, -position.lon });
    }
  if (MAX (n_swapped, n_western) < 2)
    return BM_COORDINATES_SOUND;
  return n_swapped * 4 >= n_compared * 3    ? BM_COORDINATES_SWAPPED
         : n_western * 10 >= n_compared * 9 ? BM_COORDINATES_NO_MINUS
                                            : BM_COORDINATES_SOUND;
}
