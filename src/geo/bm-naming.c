/* Gives each spot a unique name. Names are stored, exported and typed on the command line, so they
 * are in English and do not follow the locale. */

#include "base/bm-parallel.h"
#include "geo/bm-gazetteer.h"
#include "geo/bm-sphere.h"
#include "geo/bm-spots-private.h"

/* A point this near takes the town's name, without a distance: the radius of a small town. */
#define IN_TOWN_KM 5
/* The same where that name is taken: any distance that rounds to a kilometre is told. */
#define AT_CENTRE_KM 0.5
/* Farther from every town, coordinates say more than "900 km SW of Hilo". */
#define NEAR_TOWN_KM 500
/* More bearers of a name than this are points labelled with their country, not the country. */
#define MAX_COUNTRY_NAMESAKES 4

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
      detail = describe_position (site->position, spot->derived ? AT_CENTRE_KM : IN_TOWN_KM);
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
      gboolean keeps =
          count (all, spot->key, 0) == 1
          || (!spot->derived
              && (n_given == 1
                  || (n_given <= MAX_COUNTRY_NAMESAKES && bm_site_is_country (&spot->site))));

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
