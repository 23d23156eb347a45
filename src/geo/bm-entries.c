/* Unpacks the gazetteer's entries as they are needed, and says how prominent each is. */

#include "geo/bm-entries-private.h"

#include <math.h>

/* Parts of the prior, in powers of ten of population. */
#define COUNTRY_PRIOR 9.3       /* above any town: Mexico is the country */
#define COUNTRY_SIZE_WEIGHT 0.1 /* size only orders the two Congos */
#define TOWN_BONUS 1.0          /* a town comes before the region that is named after it */
#define CAPITAL_BONUS 1.0       /* capitals are in the news ten times as much as their size says */
#define DISTRICT_PENALTY 0.3    /* news names the city more often than its part */
#define REGION_PENALTY 0.2      /* a region's name is seldom used alone */
#define FAMILIAR_BONUS 0.8      /* except those of the English-speaking federations */
#define COUNTY_PENALTY 0.5      /* a county is named less often than a town of its size */
#define LEAST_POPULATION 1000.0 /* for entries without a figure */

/* Towns that readers abroad know by name. */
#define MAJOR_TOWN 1000000
#define MAJOR_CAPITAL 100000

static BmEntry *blocks[BM_GEO_INDEX_MAX_ENTRIES / BM_GEO_INDEX_BLOCK];

static const char *
next_string (const char **strings)
{
  const char *string = *strings;

  *strings += strlen (string) + 1;
  return string;
}

static double
get_prior (const BmEntry *self)
{
  double size = log10 (self->population + LEAST_POPULATION);

  if (self->site.kind == BM_SITE_COUNTRY)
    return COUNTRY_PRIOR + size * COUNTRY_SIZE_WEIGHT;
  if (self->site.kind == BM_SITE_REGION)
    return size - REGION_PENALTY + bm_entry_is (self, BM_ENTRY_FAMILIAR) * FAMILIAR_BONUS;
  return size + TOWN_BONUS + bm_entry_is (self, BM_ENTRY_CAPITAL) * CAPITAL_BONUS
         - bm_entry_is (self, BM_ENTRY_DISTRICT) * DISTRICT_PENALTY
         - bm_entry_is (self, BM_ENTRY_COUNTY) * COUNTY_PENALTY;
}

/* A parent always comes first, so this never waits for a block that waits for this one. */
static BmEntry *
unpack_block (guint block)
{
  const BmGeoIndex *index = bm_geo_index_get ();
  const char *strings =
      (const char *) (bm_geo_index_get_names () + index->n_names) + index->blocks[block].strings;
  guint first = block * BM_GEO_INDEX_BLOCK, parent_number = index->blocks[block].parent;
  BmEntry *entries = g_new0 (BmEntry, BM_GEO_INDEX_BLOCK);

  for (guint i = first; i < MIN (first + BM_GEO_INDEX_BLOCK, index->n_entries); i++)
    {
      const BmPackedEntry *packed = &bm_geo_index_get_entries ()[i];
      BmEntry *entry = &entries[i - first];
      BmSiteKind kind = packed->kind;
      const BmEntry *parent;

      if (kind == BM_SITE_POINT || kind == BM_SITE_COUNTRY)
        parent_number = kind == BM_SITE_POINT ? (guint) packed->people : i;
      parent =
          parent_number >= first ? &entries[parent_number - first] : bm_entries_at (parent_number);
      entry->country = kind == BM_SITE_COUNTRY ? entry : parent->country;
      entry->region = kind == BM_SITE_REGION ? entry : parent->region;
      entry->population =
          (guint) packed->people * (packed->is_coarse ? BM_GEO_INDEX_COARSE_PEOPLE : 1);
      entry->flags = packed->flags;
      entry->site.name = next_string (&strings);
      entry->site.country = kind == BM_SITE_COUNTRY ? next_string (&strings) : parent->site.country;
      entry->site.region = entry->region != NULL ? entry->region->site.name : "";
      entry->site.position = bm_packed_entry_get_position (packed);
      entry->site.kind = kind;
      entry->prior = get_prior (entry);
      if (kind == BM_SITE_REGION)
        parent_number = i;
    }
  return entries;
}

const BmEntry *
bm_entries_at (guint number)
{
  guint block = number / BM_GEO_INDEX_BLOCK;

  if (g_once_init_enter (&blocks[block]))
    g_once_init_leave (&blocks[block], unpack_block (block));
  return &blocks[block][number % BM_GEO_INDEX_BLOCK];
}

const BmEntry *
bm_name_get_entry (const BmName *name)
{
  return bm_entries_at (name->value);
}

const BmEntry *
bm_entries_find (const char *code)
{
  BmSpelling spelling = bm_spelling_of (code, NULL);

  for (const BmName *name = spelling.names; name < spelling.end; name++)
    if (name->list == BM_LIST_KEY)
      return bm_name_get_entry (name);
  return NULL;
}

const BmEntry *
bm_entry_get_sovereign (const BmEntry *self)
{
  /* A sovereign's code, then those of its territories. */
  static const char *const families[][2] = {
    { "AU", "CC CX HM NF" },
    { "CN", "HK MO" },
    { "DK", "FO GL" },
    { "FI", "AX" },
    { "FR", "BL GF GP MF MQ NC PF PM RE TF WF YT" },
    { "GB", "AI BM FK GG GI GS IM IO JE KY MS PN SH TC VG" },
    { "NL", "AW BQ CW SX" },
    { "NO", "BV SJ" },
    { "NZ", "CK NU TK" },
    { "US", "AS GU MP PR UM VI" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (families); i++)
    if (strstr (families[i][1], self->site.country) != NULL)
      return bm_entries_find (families[i][0]);
  return NULL;
}

gboolean
bm_entry_is_major (const BmEntry *self)
{
  return self->site.kind == BM_SITE_TOWN && !bm_entry_is (self, BM_ENTRY_MINOR)
         && self->population >= (bm_entry_is (self, BM_ENTRY_CAPITAL) ? MAJOR_CAPITAL : MAJOR_TOWN);
}
