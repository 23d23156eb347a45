/* The user's table from names and outlets to places. */

#include "config.h"

#include "import/plan/bm-place-table.h"

#include "base/bm-error.h"
#include "base/bm-url.h"
#include "geo/bm-locate.h"
#include "import/read/bm-reader.h"
#include "import/values/bm-coordinates.h"
#include "import/values/bm-headings.h"
#include "text/bm-words.h"

#include <glib/gi18n-lib.h>

struct _BmPlaceTable
{
  GHashTable *sites; /* by key */
  GStringChunk *names;
  BmSite *fallback;
};

char *
bm_place_table_dup_key (const char *name)
{
  g_autofree char *host = bm_url_dup_host (name);

  return bm_words_fold (host ? host : name);
}

/* @name is what a pair of coordinates is called. */
static BmSite *
resolve (const char *place, const BmNameHints *hints, const char *name, GError **error)
{
  BmSite point = { name, "", "", { 0, 0 }, BM_SITE_POINT };
  gboolean is_point = bm_coordinates_parse_pair (place, &point.position);
  const BmSite *site = !is_point                               ? bm_locate_name (place, hints)
                       : bm_coordinates_check (point.position) ? &point
                                                               : NULL;

  if (site)
    return g_memdup2 (site, sizeof *site);
  g_set_error (
      error, BM_ERROR, BM_ERROR_INPUT,
      _ ("“%s” is not a known place. Give a country, a state or a larger town, or coordinates such as 48.86, 2.35."),
      place);
  return NULL;
}

gboolean
bm_import_check_place (const char *place, GError **error)
{
  g_autofree BmSite *site = resolve (place, NULL, "", error);

  return site != NULL;
}

static gboolean
add (BmPlaceTable *self,
     const char *name,
     const char *place,
     const BmNameHints *hints,
     const char *label,
     GError **error)
{
  BmSite *site;

  /* A row that the user has yet to fill in. */
  if (!*name || !*place)
    return TRUE;
  if (!(site = resolve (place, hints,
                        g_string_chunk_insert_const (self->names, *label ? label : name), error)))
    return FALSE;
  g_hash_table_replace (self->sites, bm_place_table_dup_key (name), site);
  return TRUE;
}

static gboolean
add_record (BmPlaceTable *self, const BmRecord *record, const guint *columns, GError **error)
{
  const char *name = bm_record_get (record, 0),
             *place = bm_record_get (record, columns[BM_ROLE_PLACE]);
  const char *lat = bm_record_get (record, columns[BM_ROLE_LAT]);
  BmNameHints hints = { .country = bm_record_get (record, columns[BM_ROLE_COUNTRY]),
                        .region = bm_record_get (record, columns[BM_ROLE_REGION]) };
  g_autofree char *pair =
      g_strconcat (lat, "; ", bm_record_get (record, columns[BM_ROLE_LON]), NULL);

  if (record->is_malformed)
    {
      g_set_error_literal (
          error, BM_ERROR, BM_ERROR_INPUT,
          _ ("The row has more fields than the header. Put quotes around a place that has a comma."));
      return FALSE;
    }
  if (*lat || *place)
    return add (self, name, *lat ? pair : place, &hints, *lat ? place : "", error);
  hints.expect = *hints.region ? BM_EXPECT_REGION : BM_EXPECT_COUNTRY;
  return add (self, name, *hints.region ? hints.region : hints.country, &hints, "", error);
}

/* The first column has the names. The others have the place, by their headings or else in order. */
static gboolean
read_table (BmPlaceTable *self, BmReader *reader, GError **error)
{
  g_autoptr (BmRecord) record = bm_record_new ();
  const GPtrArray *names = reader->columns.names;
  g_autoptr (GError) failure = NULL;
  gboolean more = bm_reader_next (reader, record, &failure), has_header = FALSE;
  guint columns[BM_N_ROLES + 1];

  memset (columns, 0xff, sizeof columns);
  for (guint i = names->len; i-- > 1;)
    {
      BmRole role = bm_heading_get_role (names->pdata[i]);

      role = role == BM_ROLE_POINT ? BM_ROLE_PLACE : role;
      columns[role] = i;
      has_header |= role >= BM_ROLE_PLACE && role <= BM_ROLE_LON;
    }
  if (names->len < 2 && !failure)
    g_set_error_literal (
        &failure, BM_ERROR, BM_ERROR_INPUT,
        _ ("A table of places needs two columns: a name or an outlet, and its place."));
  if (!has_header && !failure)
    {
      g_autoptr (BmRecord) first = bm_record_new ();
      BmLatLon position;
      gboolean has_pair =
          bm_coordinates_parse (bm_record_get (record, 1), bm_record_get (record, 2), &position)
          || (names->len > 2 && bm_coordinates_parse (names->pdata[1], names->pdata[2], &position));

      columns[has_pair ? BM_ROLE_LAT : BM_ROLE_PLACE] = 1;
      columns[BM_ROLE_LON] = 2;
      /* The first line is a row if it gives a place, and otherwise a header such as "from,to". */
      for (guint i = 0; i < names->len; i++)
        bm_record_add (first, i, names->pdata[i], -1);
      add_record (self, first, columns, NULL);
    }
  for (; more && !failure; more = !failure && bm_reader_next (reader, record, &failure))
    if (!add_record (self, record, columns, &failure))
      g_prefix_error (&failure, _ ("line %u: "), record->line);
  if (!failure)
    return TRUE;
  g_propagate_error (error, g_steal_pointer (&failure));
  return FALSE;
}

static gboolean
read_file (BmPlaceTable *self, const char *path, BmJob *job, GError **error)
{
  g_autoptr (BmInput) input = bm_input_open ((const char *[]){ path, NULL }, job, error);

  for (guint i = 0; input && i < bm_input_get_n_files (input); i++)
    {
      const BmPart *part = bm_input_get_part (input, i);
      g_autoptr (BmReader) reader = bm_reader_open (part, NULL, NULL, job, error);

      if (!reader || !read_table (self, reader, error))
        {
          g_prefix_error (error, "%s: ", part->name);
          return FALSE;
        }
    }
  return input != NULL;
}

BmPlaceTable *
bm_place_table_new (const BmImportOptions *options, BmJob *job, GError **error)
{
  g_autoptr (BmPlaceTable) self = g_new0 (BmPlaceTable, 1);
  GHashTableIter iter;
  gpointer name, place;

  self->sites = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  self->names = g_string_chunk_new (1024);
  if (options->places_file && !read_file (self, options->places_file, job, error))
    return NULL;
  for (g_hash_table_iter_init (&iter, options->places);
       g_hash_table_iter_next (&iter, &name, &place);)
    if (!add (self, name, place, NULL, "", error))
      return NULL;
  if (options->default_place && *options->default_place
      && !(self->fallback = resolve (options->default_place, NULL, "", error)))
    return NULL;
  return g_steal_pointer (&self);
}

void
bm_place_table_free (BmPlaceTable *self)
{
  g_hash_table_unref (self->sites);
  g_string_chunk_free (self->names);
  g_free (self->fallback);
  g_free (self);
}

const BmSite *
bm_place_table_find (const BmPlaceTable *self, const char *name)
{
  g_autofree char *key =
      *name && g_hash_table_size (self->sites) > 0 ? bm_place_table_dup_key (name) : NULL;

  return key ? g_hash_table_lookup (self->sites, key) : NULL;
}

const BmSite *
bm_place_table_get_default (const BmPlaceTable *self)
{
  return self->fallback;
}

gboolean
bm_place_table_is_empty (const BmPlaceTable *self)
{
  return g_hash_table_size (self->sites) == 0;
}
