/* The job that previews an import and groups its places for the small map. */

#include "config.h"

#include "app/import/bm-import-preview.h"

#include "analysis/bm-settings.h"
#include "app/model/bm-wording.h"
#include "base/bm-format.h"
#include "geo/bm-gazetteer.h"
#include "geo/bm-suggest.h"
#include "import/bm-choices.h"

#include <glib/gi18n-lib.h>

#define NEAR_KM 100

static BmGroup
parse_group (const char *name)
{
  BmSettings settings = { .group = BM_GROUP_AUTO };

  if (name)
    bm_settings_set (&settings, "group", name, NULL);
  return settings.group;
}

BmImportPreview *
bm_import_preview_new (const char *const *paths, BmInput *input, const BmImportOptions *options)
{
  BmImportPreview *self = g_new0 (BmImportPreview, 1);

  self->paths = g_strdupv ((GStrv) paths);
  self->input = input ? bm_input_ref (input) : NULL;
  self->options = options ? bm_import_options_copy (options) : NULL;
  return self;
}

static gboolean
group_sites (BmImportPreview *self, BmJob *job, GError **error)
{
  const GArray *found = self->preview->sites;
  g_autofree BmSite *sites = g_new (BmSite, found->len);
  BmGroup group = self->is_addition ? BM_GROUP_NONE : parse_group (self->options->group);
  g_autofree guint32 *n_rows = g_new (guint32, found->len);

  if (found->len == 0)
    return TRUE;
  for (guint i = 0; i < found->len; i++)
    {
      sites[i] = g_array_index (found, BmPreviewSite, i).site;
      n_rows[i] = g_array_index (found, BmPreviewSite, i).n_rows;
    }
  if (group == BM_GROUP_AUTO && self->preview->file
      && self->preview->file->locate == BM_LOCATE_TEXT)
    group = BM_GROUP_MIXED;
  self->places =
      bm_places_new_weighted (sites, found->len, n_rows, group, self->options->grid_km, job, error);
  return self->places != NULL;
}

static BmLocator *
make_locator (const BmPlaces *places, BmJob *job, GError **error)
{
  guint n_places = places ? places->n_places : 0;
  g_autofree BmLatLon *positions = g_new (BmLatLon, n_places);

  for (guint i = 0; i < n_places; i++)
    positions[i] = places->places[i].position;
  return bm_locator_new (positions, n_places, job, error);
}

/* Nobody can tell from two numbers whether a row is in the right place. */
static char *
word_point (BmLatLon position)
{
  g_autofree char *lat = bm_format_number (position.lat, 2);
  g_autofree char *lon = bm_format_number (position.lon, 2), *name = NULL;
  double km;
  const BmSite *town = bm_gazetteer_nearest_town (position, &km);
  const BmSite *country = bm_gazetteer_country_at (position);

  if (km > NEAR_KM)
    return country ? g_strdup (country->name) : bm_word_pair (lat, lon);
  name = bm_suggest_full_name (town);
  /* Translators: %s is a town. */
  return g_strdup_printf (_ ("Near %s"), name);
}

static GPtrArray *
word_row_places (const GArray *rows)
{
  GPtrArray *words = g_ptr_array_new_with_free_func (g_free);

  for (guint i = 0; i < rows->len; i++)
    {
      const BmDocument *document = g_array_index (rows, BmPreviewRow, i).document;
      const BmSite *site = document ? &document->site : NULL;

      g_ptr_array_add (words, !site                         ? NULL
                              : site->kind == BM_SITE_NONE  ? g_strdup (_ ("No place"))
                              : !*site->name                ? word_point (site->position)
                              : site->kind == BM_SITE_POINT ? g_strdup (site->name)
                                                            : bm_suggest_full_name (site));
    }
  return words;
}

gpointer
bm_import_preview_work (gpointer import_preview, BmJob *job, GError **error)
{
  BmImportPreview *self = import_preview;

  if (!self->input)
    self->input = bm_input_open ((const char *const *) self->paths, job, error);
  if (!self->options && self->input && bm_input_get_fingerprint (self->input))
    self->options = bm_choices_recall (bm_input_get_fingerprint (self->input));
  if (!self->options)
    self->options = bm_import_options_new_interactive ();
  g_free (self->options->earlier_path);
  self->options->earlier_path = g_strdup (self->earlier_path);
  if (self->input && (self->preview = bm_preview_new (self->input, self->options, job, error))
      && group_sites (self, job, error))
    {
      self->row_places = word_row_places (self->preview->rows);
      self->locator = make_locator (self->places, job, error);
    }
  return self;
}

void
bm_import_preview_free (gpointer import_preview)
{
  BmImportPreview *self = import_preview;

  g_strfreev (self->paths);
  g_free (self->earlier_path);
  g_clear_pointer (&self->input, bm_input_unref);
  g_clear_pointer (&self->options, bm_import_options_free);
  g_clear_pointer (&self->preview, bm_preview_unref);
  g_clear_pointer (&self->places, bm_places_unref);
  g_clear_pointer (&self->locator, bm_locator_unref);
  g_clear_pointer (&self->row_places, g_ptr_array_unref);
  g_free (self);
}
