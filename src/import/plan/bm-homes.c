/* Where an article was published: its outlet, and that outlet's place. */

#include "import/plan/bm-homes.h"

#include "geo/bm-locate.h"
#include "import/values/bm-coordinates.h"
#include "import/values/bm-source-names.h"

#include <string.h>

struct _BmHomes
{
  const BmPlan *plan;
  const BmPlaceTable *table;
};

char *
bm_row_dup_outlet (const BmRow *row)
{
  const char *outlet = row->value[BM_ROLE_OUTLET];

  if (!*outlet || strstr (outlet, "://"))
    return bm_link_dup_target_host (*outlet ? outlet : row->value[BM_ROLE_URL]);
  return g_strdup (outlet);
}

BmHomes *
bm_homes_new (const BmPlan *plan, const BmPlaceTable *table)
{
  return g_memdup2 (&(BmHomes){ .plan = plan, .table = table }, sizeof (BmHomes));
}

void
bm_homes_free (BmHomes *self)
{

  g_free (self);
}

const BmSite *
bm_homes_find_listed (BmHomes *self, const BmRow *row)
{
  const BmSite *site = bm_place_table_find (self->table, row->value[BM_ROLE_OUTLET]);
  g_autofree char *host = site || bm_place_table_is_empty (self->table)
                              ? NULL
                              : bm_link_dup_target_host (row->value[BM_ROLE_URL]);

  /* A table with "example.org" covers "news.example.org". */
  for (const char *p = host; !site && p && strchr (p, '.'); p = strchr (p, '.') + 1)
    site = bm_place_table_find (self->table, p);
  return site;
}

const BmSite *
bm_homes_find_outlet (BmHomes *self, const BmRow *row)
{
  const char *addresses[] = { row->value[BM_ROLE_OUTLET], row->outlet_link,
                              row->value[BM_ROLE_URL] };
  const BmSite *site = bm_homes_find_listed (self, row);

  for (guint i = 0; !site && i < G_N_ELEMENTS (addresses); i++)
    {
      g_autofree char *host = bm_link_dup_target_host (addresses[i]);

      site = host ? bm_locate_outlet (host) : NULL;
    }
  return site;
}

static const BmSite *
find_in_columns (BmHomes *self, const BmRecord *record)
{
  const guint *column = self->plan->home_column;
  const BmSite *site = NULL;
  BmLatLon position;

  if ((bm_coordinates_parse (bm_record_get (record, column[BM_ROLE_LAT]),
                             bm_record_get (record, column[BM_ROLE_LON]), &position)
       || bm_coordinates_parse_pair (bm_record_get (record, column[BM_ROLE_POINT]), &position))
      && bm_coordinates_check (position))
    return bm_gazetteer_nearest_town (position, NULL);
  for (BmRole role = BM_ROLE_PLACE; !site && role <= BM_ROLE_COUNTRY; role++)
    if (!bm_is_blank (bm_record_get (record, column[role])))
      site = bm_locate_name (
          bm_record_get (record, column[role]),
          &(BmNameHints){ .expect = role == BM_ROLE_COUNTRY ? BM_EXPECT_COUNTRY : BM_EXPECT_ANY,
                          .country = role == BM_ROLE_COUNTRY
                                         ? NULL
                                         : bm_record_get (record, column[BM_ROLE_COUNTRY]) });
  return site;
}

const BmSite *
bm_homes_find (BmHomes *self,
               const BmRow *row,
               const BmRecord *record,
               const BmGeoparser *geoparser)
{
  const BmSite *site = bm_homes_find_listed (self, row), *learnt;
  g_autofree char *outlet = NULL;

  if (site || (site = find_in_columns (self, record))
      || (self->plan->is_followed && (site = bm_place_table_get_default (self->table))))
    return site;
  site = bm_homes_find_outlet (self, row);
  if (!geoparser)
    return site;
  outlet = bm_row_dup_outlet (row);
  learnt = bm_geoparser_get_home (geoparser, outlet);
  /* What an outlet writes about can narrow the country of its address, but not overrule it. */
  return learnt && (!site || g_str_equal (site->country, learnt->country)) ? learnt : site;
}

const BmSite *
bm_sites_find_home (const GArray *sites)
{
  for (BmSiteKind kind = BM_SITE_TOWN; kind <= BM_SITE_COUNTRY; kind++)
    {
      g_autoptr (GHashTable) counts = g_hash_table_new (NULL, NULL);

      for (guint i = 0; i < sites->len; i++)
        {
          const BmSite *site = &g_array_index (sites, BmSite, i), *area = NULL;
          guint n;

          if (site->kind <= kind)
            area = kind == BM_SITE_TOWN     ? bm_gazetteer_nearest_town (site->position, NULL)
                   : kind == BM_SITE_REGION ? bm_gazetteer_region_at (site->position)
                   : *site->country         ? bm_gazetteer_find_code (site->country, BM_CODES_ISO)
                                            : bm_gazetteer_country_at (site->position);
          n = GPOINTER_TO_UINT (g_hash_table_lookup (counts, area)) + 1;
          g_hash_table_insert (counts, (gpointer) area, GUINT_TO_POINTER (n));
          if (area && n * 2 > sites->len)
            return area;
        }
    }
  return NULL;
}
