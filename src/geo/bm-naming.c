/* Names are data: they are stored, exported and typed on the command line, so they are in English,
 * like the gazetteer's, and do not follow the locale. Labels do. */

#include "base/bm-format.h"
#include "base/bm-parallel.h"
#include "geo/bm-names-private.h"
#include "geo/bm-sphere.h"
#include "geo/bm-spots-private.h"

#define IN_TOWN_KM 5
#define NEAR_TOWN_KM 500
/* The centre of an island country is often at sea. */
#define OFF_CENTRE_KM 200
#define SAME_TOWN_KM 30

/* What namesakes try in turn, until their names differ. */
typedef enum
{
  BY_COUNTRY,
  BY_REGION,
  BY_TOWN,
  BY_POSITION,
  BY_NUMBER,
} Qualifier;

typedef struct
{
  BmSpots *spots;
  GArray *pending; /* the spots that still lack a name of their own */
  char **proposals;
  Qualifier qualifier;
} Naming;

static char *
describe_coordinates (BmLatLon position, const char *format)
{
  char lat[G_ASCII_DTOSTR_BUF_SIZE], lon[G_ASCII_DTOSTR_BUF_SIZE];

  return g_strdup_printf (
      "%s°%c %s°%c", g_ascii_formatd (lat, sizeof lat, format, fabs (position.lat)),
      position.lat < 0 ? 'S' : 'N', g_ascii_formatd (lon, sizeof lon, format, fabs (position.lon)),
      position.lon < 0 ? 'W' : 'E');
}

/* "Hilo", "35 km SW of Hilo", or far out at sea, "12.3°S 140.2°W". */
static char *
describe_position (BmLatLon position, double in_town_km)
{
  static const char *const winds[] = { "S", "SW", "W", "NW", "N", "NE", "E", "SE", "S" };
  double km, east;
  const BmSite *town = bm_gazetteer_nearest_town (position, &km);

  if (km > NEAR_TOWN_KM)
    return describe_coordinates (position, "%.1f");
  if (km < in_town_km)
    return g_strdup (town->name);
  east = bm_longitude_wrap (position.lon - town->position.lon)
         * cos (position.lat * BM_RADIANS_PER_DEGREE);
  return g_strdup_printf (
      "%ld km %s of %s", lround (km),
      winds[lround (4 + atan2 (east, position.lat - town->position.lat) / G_PI_4)], town->name);
}

/* Whether @site is in @named, or within @km of it. */
static gboolean
lies_at (const BmSite *site, const BmSite *named, double km)
{
  return bm_distance_km (named->position, site->position) < km
         || (named->kind == BM_SITE_COUNTRY && bm_gazetteer_country_at (site->position) == named)
         || (named->kind == BM_SITE_REGION && bm_gazetteer_region_at (site->position) == named);
}

/* Whether a file's point is named after an entry of @kind, and lies at it. */
static gboolean
is_namesake (const BmSite *site, BmSiteKind kind, double km)
{
  BmTokens tokens;

  if (site->kind != BM_SITE_POINT || *site->name == '\0')
    return site->kind == kind;
  bm_tokens_init (&tokens, site->name, -1);
  for (const BmName *name = bm_tokens_look_up (&tokens, 0, tokens.n_tokens)->names; name != NULL;
       name = name->next)
    if (name->entry->site.kind == kind && lies_at (site, &name->entry->site, km))
      return TRUE;
  return FALSE;
}

gboolean
bm_site_is_country (const BmSite *site)
{
  return is_namesake (site, BM_SITE_COUNTRY, OFF_CENTRE_KM);
}

gboolean
bm_site_is_region (const BmSite *site)
{
  return is_namesake (site, BM_SITE_REGION, OFF_CENTRE_KM)
         && !is_namesake (site, BM_SITE_TOWN, SAME_TOWN_KM);
}

static gpointer
index_countries (gpointer unused)
{
  GHashTable *by_name = g_hash_table_new (g_str_hash, g_str_equal);
  guint n;
  const BmEntry *entries = bm_entries_get (&n);

  for (guint i = 0; i < n; i++)
    if (entries[i].site.kind == BM_SITE_COUNTRY)
      g_hash_table_insert (by_name, (gpointer) entries[i].site.name, (gpointer) &entries[i].site);
  return by_name;
}

/* A name of the file's own, such as "USA", is the user's choice, so only the gazetteer's counts.
 * That also spares opening a corpus the index of all names, which is slow to build. */
char *
bm_site_dup_label (const BmSite *site)
{
  static GOnce countries = G_ONCE_INIT;
  const BmSite *country =
      bm_format_is_translated ()
          ? g_hash_table_lookup (g_once (&countries, index_countries, NULL), site->name)
          : NULL;
  char *label = NULL;

  if (country != NULL
      && (site->kind == BM_SITE_COUNTRY
          || (site->kind == BM_SITE_POINT && lies_at (site, country, OFF_CENTRE_KM))))
    label = bm_format_country (country->country);
  return label != NULL ? label : g_strdup (site->name);
}

/* NULL if the qualifier says nothing about this spot. */
static char *
qualify (const BmSpot *spot, Qualifier qualifier, guint index)
{
  const BmSite *site = &spot->site, *area;
  g_autofree char *detail = NULL;

  /* "Paris, FR" would not tell a point in Paris from the town. */
  if (spot->derived && qualifier < BY_TOWN)
    return NULL;
  switch (qualifier)
    {
    case BY_COUNTRY:
      area = *site->country != '\0' ? site : bm_gazetteer_country_at (site->position);
      return area != NULL ? g_strdup_printf ("%s, %s", site->name, area->country) : NULL;
    case BY_REGION:
      area = *site->region != '\0' ? site : bm_gazetteer_region_at (site->position);
      if (site->kind == BM_SITE_REGION)
        return g_strdup_printf ("%s (region)", site->name);
      if (area != NULL && g_str_equal (area->region, site->name) && site->kind == BM_SITE_TOWN)
        return g_strdup_printf ("%s (town)", site->name);
      return area != NULL ? g_strdup_printf ("%s, %s", site->name, area->region) : NULL;
    case BY_TOWN:
      detail = describe_position (site->position, spot->derived ? 0.5 : IN_TOWN_KM);
      if (g_str_equal (detail, site->name))
        return NULL;
      return spot->derived ? g_steal_pointer (&detail)
                           : g_strdup_printf ("%s (%s)", site->name, detail);
    case BY_POSITION:
      detail = describe_coordinates (site->position, "%.3f");
      return g_strdup_printf ("%s (%s)", site->name, detail);
    case BY_NUMBER:
    default:
      return g_strdup_printf ("%s #%u", site->name, index + 1);
    }
}

static BmSpot *
pending_at (const Naming *self, guint index)
{
  return bm_spots_at (self->spots, g_array_index (self->pending, guint, index));
}

static void
propose (guint index, guint worker, gpointer data)
{
  Naming *self = data;

  self->proposals[index] = qualify (pending_at (self, index), self->qualifier, index);
}

static void
propose_first_name (guint index, guint worker, gpointer data)
{
  Naming *self = data;

  self->proposals[index] = describe_position (pending_at (self, index)->site.position, IN_TOWN_KM);
}

static void
name_the_nameless (Naming *self, BmJob *job)
{
  for (guint i = 0; i < self->spots->spots->len; i++)
    if (*bm_spots_at (self->spots, i)->key == '\0')
      g_array_append_val (self->pending, i);
  bm_parallel_for (job, self->pending->len, propose_first_name, self);
  for (guint i = 0; i < self->pending->len; i++)
    {
      g_autofree char *name = g_steal_pointer (&self->proposals[i]);

      bm_spots_rename (self->spots, pending_at (self, i), name != NULL ? name : "");
      pending_at (self, i)->derived = TRUE;
    }
  g_array_set_size (self->pending, 0);
}

static guint
count (GHashTable *counts, const char *key, guint more)
{
  guint n = GPOINTER_TO_UINT (g_hash_table_lookup (counts, key)) + more;

  if (more > 0)
    g_hash_table_insert (counts, (gpointer) key, GUINT_TO_POINTER (n));
  return n;
}

/* A name stays with its only bearer, with the only one that has it from the file, or with the
 * country among them. */
static void
settle_plain_names (Naming *self, GHashTable *taken)
{
  g_autoptr (GHashTable) all = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GHashTable) given = g_hash_table_new (g_str_hash, g_str_equal);

  for (guint i = 0; i < self->spots->spots->len; i++)
    {
      const BmSpot *spot = bm_spots_at (self->spots, i);

      count (all, spot->key, 1);
      count (given, spot->key, !spot->derived);
    }
  for (guint i = 0; i < self->spots->spots->len; i++)
    {
      const BmSpot *spot = bm_spots_at (self->spots, i);
      guint n_given = count (given, spot->key, 0);
      gboolean keeps = count (all, spot->key, 0) == 1
                       || (!spot->derived
                           && (n_given == 1 || (n_given <= 4 && bm_site_is_country (&spot->site))));

      if (!keeps || !g_hash_table_add (taken, (gpointer) spot->key))
        g_array_append_val (self->pending, i);
    }
}

/* Each pending spot takes its proposed name, if no other has or wants it. */
static void
settle_proposals (Naming *self, GHashTable *taken)
{
  g_autoptr (GHashTable) wanted = g_hash_table_new (g_str_hash, g_str_equal);
  g_autofree BmSpot *renamed = g_new0 (BmSpot, self->pending->len + 1);
  guint n_left = 0;

  for (guint i = 0; i < self->pending->len; i++)
    {
      g_autofree char *name = g_steal_pointer (&self->proposals[i]);

      renamed[i] = *pending_at (self, i);
      bm_spots_rename (self->spots, &renamed[i], name != NULL ? name : "");
      count (wanted, renamed[i].key, 1);
    }
  for (guint i = 0; i < self->pending->len; i++)
    {
      gboolean settled = *renamed[i].key != '\0' && count (wanted, renamed[i].key, 0) == 1
                         && g_hash_table_add (taken, (gpointer) renamed[i].key);

      /* Numbers pile up, so that they always end in a new name. */
      if (settled || self->qualifier == BY_NUMBER)
        *pending_at (self, i) = renamed[i];
      if (!settled)
        g_array_index (self->pending, guint, n_left++) = g_array_index (self->pending, guint, i);
    }
  g_array_set_size (self->pending, n_left);
}

void
bm_spots_name (BmSpots *spots, BmJob *job)
{
  g_autoptr (GHashTable) taken = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GArray) pending = g_array_new (FALSE, FALSE, sizeof (guint));
  g_autofree char **proposals = g_new0 (char *, spots->spots->len + 1);
  Naming self = { spots, pending, proposals, BY_COUNTRY };

  name_the_nameless (&self, job);
  settle_plain_names (&self, taken);
  while (pending->len > 0 && !bm_job_is_cancelled (job))
    {
      bm_parallel_for (job, pending->len, propose, &self);
      settle_proposals (&self, taken);
      self.qualifier = MIN (self.qualifier + 1, BY_NUMBER);
    }
}
