/* Finds the site and the home of each row of a file. */

#include "import/plan/bm-row-locator.h"

#include "geo/bm-locate.h"
#include "import/values/bm-coordinates.h"
#include "import/values/bm-source-names.h"

#include <string.h>

#define MAX_DATELINE_BYTES 100

struct _BmRowLocator
{
  const BmPlan *plan;
  const BmPlaceTable *table;
  const GPtrArray *sample;
  BmLocateWay way;
  BmVerdict verdict;
  const BmGeoparser *geoparser;
  BmGeoparser *untaught;
  BmHomes *homes;
  const BmSite *file_home; /* (nullable) */
  gboolean has_file_home;
  GString *evidence;
  BmRole naming_role; /* what names a pair of coordinates */
  BmNameResolver *resolver;
};

static gboolean
place_by_coordinates (BmRowLocator *self, const BmRow *row, BmRowLocation *location)
{
  const char *name = row->value[self->naming_role], *region = row->value[BM_ROLE_REGION];
  BmRowLocation named = { 0 };
  const BmSite *corrected;
  BmLatLon position;

  if (!bm_row_parse_position (row, self->plan, &position))
    return FALSE;
  if (row->is_verbatim && bm_coordinates_check (position)
      && !bm_place_table_find (self->table, row->value[BM_ROLE_PLACE])
      && strlen (row->value[BM_ROLE_COUNTRY]) <= 2)
    {
      location->site = (BmSite){ row->value[BM_ROLE_PLACE], row->value[BM_ROLE_COUNTRY], region,
                                 position, bm_site_kind_parse (row->site_kind) };
      return TRUE;
    }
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
                             position, bm_site_kind_parse (row->site_kind) };
  return TRUE;
}

const BmSite *
bm_row_locator_find_outlet (const BmRowLocator *self, const BmRow *row)
{
  return bm_homes_find_outlet (self->homes, row);
}

/* A row's words, without the outlet's name that aggregators put at their end. */
typedef struct
{
  char *title, *text, *outlet;
} Words;

static void
words_clear (Words *self)
{
  g_free (self->title);
  g_free (self->text);
  g_free (self->outlet);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Words, words_clear)

static char *
dup_without_ending (const char *words, gsize length, const char *ending)
{
  gsize n = strlen (ending);

  return g_strndup (words, strchr (ending, ' ') && n <= length
                                   && strncmp (words + length - n, ending, n) == 0
                               ? length - n
                               : length);
}

static Words
get_words (const BmRow *row, const BmPlan *plan)
{
  const char *title = row->value[BM_ROLE_TITLE], *text = row->value[BM_ROLE_TEXT];
  const char *dash = plan->service && plan->service->signs_titles ? g_strrstr (title, " - ") : NULL;
  Words words = { .outlet = bm_row_dup_outlet (row) };
  gsize length = dash ? (gsize) (dash - title)
                      : bm_title_get_bare_length (title, words.outlet ? words.outlet : "");

  words.title = dup_without_ending (title, length, row->value[BM_ROLE_OUTLET]);
  words.text = dup_without_ending (text, strlen (text), row->value[BM_ROLE_OUTLET]);
  return words;
}

void
bm_row_teach (const BmRow *row, const BmPlan *plan, BmGeoparser *geoparser)
{
  g_auto (Words) words = get_words (row, plan);

  bm_geoparser_learn (geoparser, words.title, words.text, words.outlet);
}

/* The first words of a text, up to the dash or the bracket that ends its dateline. */
static void
copy_dateline (const char *text, GString *out)
{
  g_autofree char *start = g_utf8_substring (text, 0, g_utf8_strlen (text, MAX_DATELINE_BYTES));
  gsize length = strcspn (start, "(,:");

  for (const char *const *dash = (const char *const[]){ " -", "—", "–", NULL }; *dash; dash++)
    if (strstr (start, *dash))
      length = MIN (length, (gsize) (strstr (start, *dash) - start));
  if (start[length])
    {
      start[length] = '\0';
      g_string_assign (out, g_strstrip (strrchr (start, '\n') ? strrchr (start, '\n') + 1 : start));
    }
}

static const BmSite *
find_dateline (BmRowLocator *self, const BmRow *row)
{
  const char *text = row->value[*row->value[BM_ROLE_TEXT] ? BM_ROLE_TEXT : BM_ROLE_TITLE];
  const BmSite *site = *row->dateline ? bm_locate_name (row->dateline, NULL) : NULL;

  if (site)
    g_string_assign (self->evidence, row->dateline);
  else if ((site = bm_locate_dateline (text)))
    copy_dateline (text, self->evidence);
  return site;
}

void
bm_row_locator_prepare (const BmRowLocator *self, BmRow *row)
{
  g_auto (Words) words = { 0 };

  if (self->way != BM_LOCATE_TEXT || !self->geoparser)
    return;
  words = get_words (row, self->plan);
  row->text_site = bm_geoparser_locate (self->geoparser, words.title, words.text, words.outlet,
                                        g_string_truncate (row->evidence, 0));
  row->has_text_site = TRUE;
}

static const BmSite *
find_in_words (BmRowLocator *self, const BmRow *row, BmLocateWay way)
{
  const BmSite *site, *corrected;

  g_string_truncate (self->evidence, 0);
  if (way == BM_LOCATE_DATELINE)
    site = find_dateline (self, row);
  else if (row->has_text_site)
    {
      site = row->text_site;
      g_string_assign (self->evidence, row->evidence->str);
    }
  else
    {
      g_auto (Words) words = get_words (row, self->plan);

      /* Until it has learnt from the whole import, an empty one serves to try the way. */
      if (!self->geoparser && !self->untaught)
        self->untaught = bm_geoparser_new_from_text ("");
      site = bm_geoparser_locate (self->geoparser ? self->geoparser : self->untaught, words.title,
                                  words.text, words.outlet, self->evidence);
    }
  corrected = site ? bm_place_table_find (self->table, site->name) : NULL;
  return corrected ? corrected : site;
}

static gboolean
place_by_columns (BmRowLocator *self, const BmRow *row, BmRowLocation *location)
{
  location->placed_by = BM_PLACED_BY_COORDINATES;
  if (self->way == BM_LOCATE_COORDINATES && place_by_coordinates (self, row, location))
    return TRUE;
  location->fell_back = self->way == BM_LOCATE_COORDINATES;
  location->placed_by = BM_PLACED_BY_COLUMN;
  if (bm_name_resolver_place (self->resolver, row, location)
      && (!location->unknown || !bm_row_has_position (row)))
    return TRUE;
  if (self->way == BM_LOCATE_PLACE
      && (location->fell_back = place_by_coordinates (self, row, location)))
    {
      location->unknown = location->evidence = NULL;
      location->placed_by = BM_PLACED_BY_COORDINATES;
    }
  if (location->site.name)
    return TRUE;
  if (bm_row_has_position (row) || location->unknown)
    location->cause = location->unknown ? BM_SKIP_UNKNOWN_PLACE : BM_SKIP_BAD_COORDINATES;
  location->fell_back = FALSE;
  return FALSE;
}

gboolean
bm_row_locator_place (BmRowLocator *self, const BmRow *row, BmRowLocation *location)
{
  const BmSite *site = NULL;

  *location = (BmRowLocation){ .cause = BM_SKIP_NO_PLACE };
  if (self->way == BM_LOCATE_COORDINATES || self->way == BM_LOCATE_PLACE)
    {
      if (place_by_columns (self, row, location))
        return TRUE;
    }
  else if (self->way == BM_LOCATE_OUTLET)
    {
      site = bm_row_locator_find_outlet (self, row);
      location->cause = BM_SKIP_UNKNOWN_OUTLET;
      location->placed_by = BM_PLACED_BY_OUTLET;
    }
  else
    {
      gboolean is_dateline = self->way == BM_LOCATE_DATELINE;

      site = find_in_words (self, row, self->way);
      /* An archive has cut the dateline from the text, of which it was the first words. */
      if (!site && !is_dateline && *row->dateline)
        is_dateline = (site = find_in_words (self, row, BM_LOCATE_DATELINE)) != NULL;
      location->cause = is_dateline ? BM_SKIP_NO_DATELINE : BM_SKIP_NO_PLACE_IN_TEXT;
      location->placed_by = is_dateline ? BM_PLACED_BY_DATELINE : BM_PLACED_BY_TEXT;
      location->evidence = self->evidence->str;
    }
  if (!site)
    {
      site = bm_place_table_get_default (self->table);
      location->placed_by = site ? BM_PLACED_BY_DEFAULT : BM_PLACED_UNKNOWN;
      location->evidence = NULL;
    }
  if (site)
    location->site = *site;
  return site != NULL;
}

static const BmSite *
find_file_home (BmRowLocator *self)
{
  g_autoptr (GArray) sites = g_array_new (FALSE, FALSE, sizeof (BmSite));
  g_autoptr (GStringChunk) codes = g_string_chunk_new (64);
  g_autoptr (BmRow) row = bm_row_new ();

  for (guint i = 0; i < self->sample->len; i += bm_plan_get_stride (self->sample))
    {
      BmRowLocation location;

      bm_row_fill (row, self->plan, self->sample->pdata[i]);
      if (bm_row_locator_place (self, row, &location))
        {
          location.site.country = g_string_chunk_insert_const (codes, location.site.country);
          g_array_append_val (sites, location.site);
        }
    }
  return bm_sites_find_home (sites);
}

const BmSite *
bm_row_locator_find_home (BmRowLocator *self,
                          const BmRow *row,
                          const BmRecord *record,
                          gboolean is_placed)
{
  const BmSite *site = bm_homes_find (self->homes, row, record, self->geoparser);

  if (is_placed || (site && site->kind != BM_SITE_COUNTRY)
      || bm_homes_find_listed (self->homes, row))
    return site;
  if (!self->has_file_home)
    self->file_home =
        self->geoparser ? bm_geoparser_get_home (self->geoparser, NULL) : find_file_home (self);
  self->has_file_home = TRUE;
  return self->file_home && (!site || g_str_equal (site->country, self->file_home->country))
             ? self->file_home
             : site;
}

void
bm_row_locator_set_geoparser (BmRowLocator *self, const BmGeoparser *geoparser)
{
  self->geoparser = geoparser;
}

gboolean
bm_row_locator_try (BmRowLocator *self, const BmRow *row, BmLocateWay way)
{
  if (way == BM_LOCATE_PLACE)
    return bm_name_resolver_place (self->resolver, row, &(BmRowLocation){ 0 });
  if (way == BM_LOCATE_OUTLET)
    return bm_row_locator_find_outlet (self, row) != NULL;
  return find_in_words (self, row, way) != NULL;
}

gboolean
bm_row_locator_is_listed (const BmRowLocator *self, const BmRow *row)
{
  return bm_homes_find_listed (self->homes, row) != NULL;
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

      if ((strlen (name) <= 3 && !plan->service)
          || (other && !g_str_equal (other, lat) && !plan->service))
        return BM_ROLE_PLACE;
      g_hash_table_insert (latitudes, (gpointer) name, (gpointer) lat);
    }
  return plan->service || g_hash_table_size (latitudes) * 2 <= self->sample->len ? role
                                                                                 : BM_ROLE_PLACE;
}

BmRowLocator *
bm_row_locator_new (const BmPlan *plan,
                    const BmPlaceTable *table,
                    const GPtrArray *sample,
                    BmVerdict verdict)
{
  BmRowLocator *self = g_new (BmRowLocator, 1);

  *self = (BmRowLocator){ .plan = plan, .table = table, .sample = sample, .verdict = verdict };
  self->naming_role = choose_naming_role (self);
  self->resolver = bm_name_resolver_new (plan, table, sample);
  self->homes = bm_homes_new (plan, table);
  self->evidence = g_string_new (NULL);
  return self;
}

void
bm_row_locator_free (BmRowLocator *self)
{
  bm_name_resolver_free (self->resolver);
  bm_homes_free (self->homes);
  g_clear_pointer (&self->untaught, bm_geoparser_free);
  g_string_free (self->evidence, TRUE);
  g_free (self);
}

void
bm_row_locator_set_way (BmRowLocator *self, BmLocateWay way)
{
  self->way = way;
}

BmLocateWay
bm_row_locator_get_way (const BmRowLocator *self)
{
  return self->way;
}
