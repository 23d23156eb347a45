/* The options of an import, with their names and checks. */

#include "config.h"

#include "import/bm-import-options.h"

#include "base/bm-error.h"

#include <glib/gi18n-lib.h>
#include <unicode/ucnv.h>

#define MAX_GRID_KM 20000

static const char *const roles[BM_N_ROLES][2] = {
  { "date", N_ ("Date") },
  { "title", N_ ("Headline") },
  { "text", N_ ("Text") },
  { "place", N_ ("Place") },
  { "region", N_ ("State or region") },
  { "country", N_ ("Country") },
  { "lat", N_ ("Latitude") },
  { "lon", N_ ("Longitude") },
  { "point", N_ ("Both coordinates") },
  { "url", N_ ("Link") },
  { "id", N_ ("Identifier") },
  { "outlet", N_ ("Outlet") },
  { "term", N_ ("Term") },
  { "count", N_ ("Count") },
  { "total", N_ ("Total") },
  { "time", N_ ("Time of day") },
  { "year", N_ ("Year") },
  { "month", N_ ("Month") },
  { "day", N_ ("Day") },
};

static const char *const orders[BM_N_DATE_ORDERS][2] = {
  { "auto", N_ ("Automatic") },
  { "dmy", N_ ("Day first") },
  { "mdy", N_ ("Month first") },
  { "ymd", N_ ("Year first") },
};

static const char *const ways[BM_N_LOCATE_WAYS][2] = {
  { "auto", N_ ("Automatic") },
  { "coordinates", N_ ("Coordinates") },
  { "place", N_ ("Place names") },
  { "dateline", N_ ("Dateline") },
  { "text", N_ ("What the text is about") },
  { "outlet", N_ ("Where the outlet is") },
};

const char *
bm_role_get_name (BmRole role)
{
  return roles[role][0];
}

const char *
bm_role_get_label (BmRole role)
{
  return _ (roles[role][1]);
}

const char *
bm_date_order_get_name (BmDateOrder order)
{
  return orders[order][0];
}

const char *
bm_date_order_get_label (BmDateOrder order)
{
  return _ (orders[order][1]);
}

const char *
bm_locate_way_get_name (BmLocateWay way)
{
  return ways[way][0];
}

const char *
bm_locate_way_get_label (BmLocateWay way)
{
  return _ (ways[way][1]);
}

BmLocateWay
bm_locate_way_parse (const char *name)
{
  for (BmLocateWay way = 0; way < BM_N_LOCATE_WAYS; way++)
    if (g_strcmp0 (name, bm_locate_way_get_name (way)) == 0)
      return way;
  return BM_LOCATE_AUTO;
}

gboolean
bm_unplaced_parse (const char *name, BmUnplaced *rule, GError **error)
{
  static const char *const names[BM_N_UNPLACED_RULES] = { "skip", "keep", "home" };

  for (BmUnplaced known = 0; known < BM_N_UNPLACED_RULES; known++)
    if (g_ascii_strcasecmp (name, names[known]) == 0)
      {
        *rule = known;
        return TRUE;
      }
  g_set_error_literal (error, BM_ERROR, BM_ERROR_USAGE, _ ("--unplaced takes skip, keep or home."));
  return FALSE;
}

static GHashTable *
copy_table (GHashTable *table)
{
  GHashTable *copy = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  GHashTableIter iter;
  gpointer key, value;

  if (table)
    for (g_hash_table_iter_init (&iter, table); g_hash_table_iter_next (&iter, &key, &value);)
      g_hash_table_insert (copy, g_strdup (key), g_strdup (value));
  return copy;
}

BmImportOptions *
bm_import_options_new (void)
{
  return bm_import_options_copy (&(BmImportOptions){ 0 });
}

BmImportOptions *
bm_import_options_new_interactive (void)
{
  return bm_import_options_copy (&(BmImportOptions){
      .unplaced = BM_UNPLACED_KEEP, .all_sheets = TRUE, .asks_close_calls = TRUE });
}

BmImportOptions *
bm_import_options_copy (const BmImportOptions *self)
{
  BmImportOptions *copy = g_memdup2 (self, sizeof *self);

  for (guint i = 0; i < BM_N_ROLES; i++)
    copy->columns[i] = g_strdup (self->columns[i]);
  copy->encoding = g_strdup (self->encoding);
  copy->sheet = g_strdup (self->sheet);
  copy->places_file = g_strdup (self->places_file);
  copy->places = copy_table (self->places);
  copy->default_place = g_strdup (self->default_place);
  copy->group = g_strdup (self->group);
  copy->earlier_path = g_strdup (self->earlier_path);
  copy->notes = copy_table (self->notes);
  return copy;
}

void
bm_import_options_free (BmImportOptions *self)
{
  for (guint i = 0; i < BM_N_ROLES; i++)
    g_free (self->columns[i]);
  g_free (self->encoding);
  g_free (self->sheet);
  g_free (self->places_file);
  g_hash_table_unref (self->places);
  g_free (self->default_place);
  g_free (self->group);
  g_free (self->earlier_path);
  g_hash_table_unref (self->notes);
  g_free (self);
}

static gboolean
is_encoding (const char *name)
{
  UErrorCode status = U_ZERO_ERROR;

  ucnv_close (ucnv_open (name, &status));
  return *name && U_SUCCESS (status);
}

gboolean
bm_import_options_check (const BmImportOptions *self, GError **error)
{
  static const char *const groups[] = { "auto",    "none",  "town", "region",
                                        "country", "mixed", "grid", NULL };

  if (self->encoding && !is_encoding (self->encoding))
    g_set_error (error, BM_ERROR, BM_ERROR_USAGE,
                 _ ("“%s” is not a known encoding. Try UTF-8, UTF-16, windows-1252 or Shift_JIS."),
                 self->encoding);
  else if (self->group && !g_strv_contains (groups, self->group))
    g_set_error (
        error, BM_ERROR, BM_ERROR_USAGE,
        _ ("“%s” is not a way to group places. Use auto, none, town, region, country, mixed or grid."),
        self->group);
  else if (!(self->grid_km >= 0 && self->grid_km <= MAX_GRID_KM))
    g_set_error (
        error, BM_ERROR, BM_ERROR_USAGE,
        _ ("The size of a grid’s cells must be a number of kilometres, above 0 and up to %d."),
        MAX_GRID_KM);
  else if (self->grid_km > 0 && self->group && !g_str_equal (self->group, "grid")
           && !g_str_equal (self->group, "auto"))
    g_set_error (error, BM_ERROR, BM_ERROR_USAGE,
                 _ ("Places can be grouped by a grid or by “%s”, but not by both."), self->group);
  else
    return TRUE;
  return FALSE;
}
