/* Settles which column has which role in one file: by the user's choice, by the service that
 * exported it, or by guessing. */

#include "config.h"

#include "base/bm-error.h"
#include "import/plan/bm-profile.h"
#include "text/bm-words.h"

#include <glib/gi18n-lib.h>

#define MAX_LISTED_COLUMNS 40

static guint
find_chosen (const BmColumns *columns, const char *name)
{
  guint column = bm_columns_match (columns, name);
  g_autofree char *folded = bm_words_fold (name);
  guint64 number;

  for (guint i = 0; column == BM_NO_COLUMN && *folded && i < columns->names->len; i++)
    {
      g_autofree char *other = bm_words_fold (columns->names->pdata[i]);

      if (g_str_equal (folded, other))
        column = i;
    }
  if (column == BM_NO_COLUMN && columns->names->len > 0
      && g_ascii_string_to_unsigned (name, 10, 1, columns->names->len, &number, NULL))
    column = number - 1;
  return column;
}

static gboolean
choose (BmPlan *self, BmRole role, const char *name, GError **error)
{
  const GPtrArray *names = self->columns->names;
  g_autoptr (GString) list = NULL;

  self->is_chosen[role] = TRUE;
  if (!*name || (self->column[role] = find_chosen (self->columns, name)) != BM_NO_COLUMN)
    return TRUE;
  list = g_string_new (NULL);
  for (guint i = 0; i < MIN (names->len, MAX_LISTED_COLUMNS); i++)
    g_string_append_printf (list, "%s%s", i ? ", " : "", (const char *) names->pdata[i]);
  g_set_error (error, BM_ERROR, BM_ERROR_INPUT, _ ("There is no column “%s”. The columns are: %s"),
               name, list->str);
  return FALSE;
}

/* The first of the comma-separated @names that is a column. */
static guint
find_any (const BmColumns *columns, const char *names)
{
  g_auto (GStrv) each = g_strsplit (names, ",", -1);
  guint column = BM_NO_COLUMN;

  for (guint i = 0; each[i] && column == BM_NO_COLUMN; i++)
    column = bm_columns_match (columns, each[i]);
  return column;
}

/* "O" is east in German and Dutch, where west is "W", and west in the Romance languages. */
static char
read_letter_o (const BmPlan *self, const GPtrArray *sample)
{
  guint column = self->column[bm_plan_has (self, BM_ROLE_LON) ? BM_ROLE_LON : BM_ROLE_POINT];

  for (guint i = 0; i < sample->len; i++)
    {
      const char *value = bm_record_get (sample->pdata[i], column);

      if (g_str_has_suffix (value, "W") || g_str_has_suffix (value, "E"))
        return g_str_has_suffix (value, "W") ? 'E' : 'W';
    }
  for (guint i = 0; i < self->columns->names->len; i++)
    if (bm_heading_has_word (self->columns->names->pdata[i],
                             "datum lange laenge langengrad laengengrad koordinaten lengtegraad"))
      return 'E';
  return 'W';
}

/* Whether a column has at least @enough names, and no code but "NA". */
static gboolean
has_names_only (const GPtrArray *sample, guint column, guint enough)
{
  guint n_names = 0;

  for (guint i = 0; i < sample->len; i++)
    {
      const char *value = bm_record_get (sample->pdata[i], column);

      if (strlen (value) == 2 && !strstr ("NA UK", value))
        return FALSE;
      n_names += strlen (value) > 2;
    }
  return n_names >= enough;
}

static void
guess (BmPlan *self, const GPtrArray *sample)
{
  BmColumnProfile *profiles = bm_column_profiles_new (self->columns, sample);

  bm_plan_guess (self, profiles);
  bm_plan_mark_extras (self);
  if (!self->service)
    bm_plan_find_rivals (self, profiles, sample);
  if (!self->service && !self->is_chosen[BM_ROLE_TEXT] && !bm_plan_has (self, BM_ROLE_COUNT))
    bm_plan_find_searched (self, profiles);
  bm_column_profiles_free (profiles, self->columns->names->len);
}

static void
fill_roles (BmPlan *self, const GPtrArray *sample)
{
  const BmColumns *columns = self->columns;
  g_auto (GStrv) searched =
      g_strsplit (self->service && self->service->searched && !self->is_chosen[BM_ROLE_TEXT]
                      ? self->service->searched
                      : "",
                  ",", -1);

  if (self->dump_column != BM_NO_COLUMN || self->is_documents)
    {
      if (bm_columns_find (columns, "title") == BM_NO_COLUMN
          && bm_columns_find (columns, "count") != BM_NO_COLUMN)
        self->kind = BM_CORPUS_COUNTS;
      for (guint column = 0; column < columns->names->len; column++)
        bm_plan_take_standard_name (self, column);
      if (self->is_documents)
        {
          self->home_column[BM_ROLE_PLACE] = bm_columns_find (columns, "published_in");
          self->spare_text_column = bm_columns_find (columns, "summary");
          g_array_append_vals (self->searched, &self->spare_text_column,
                               self->spare_text_column != BM_NO_COLUMN);
        }
    }
  else if (!self->service || !self->service->has_places)
    guess (self, sample);
  for (guint i = 0; searched[i]; i++)
    g_array_append_vals (self->searched, &(guint){ bm_columns_match (columns, searched[i]) },
                         bm_columns_match (columns, searched[i]) != BM_NO_COLUMN);
}

BmPlan *
bm_plan_new (const BmReader *reader,
             const GPtrArray *sample,
             const BmImportOptions *options,
             GError **error)
{
  g_autoptr (BmPlan) self = g_new0 (BmPlan, 1);
  const BmColumns *columns = &reader->columns;

  self->columns = columns;
  self->is_extra = g_byte_array_new ();
  self->searched = g_array_new (FALSE, FALSE, sizeof (guint));
  self->is_documents = reader->is_documents;
  self->is_json = !self->is_documents && bm_reader_is_json (reader);
  self->is_followed = options->allow_empty || bm_reader_is_feed (reader);
  self->spare_text_column = BM_NO_COLUMN;
  self->is_mended = bm_columns_find (columns, BM_COLUMN_SKIPPED_BECAUSE) != BM_NO_COLUMN;
  self->site_kind_column = bm_columns_find (columns, "place_kind");
  self->dump_column = self->is_json ? bm_columns_find (columns, BM_COLUMN_DUMP) : BM_NO_COLUMN;
  self->dateline_column = self->is_documents ? bm_columns_find (columns, "dateline") : BM_NO_COLUMN;
  self->language_column = find_any (columns, "language,lang,language_code,idioma,langue,sprache");
  self->outlet_link_column = find_any (columns, "outlet_url,media_url,source.url");
  self->service = self->dump_column == BM_NO_COLUMN && !self->is_documents
                      ? bm_service_recognize (columns)
                      : NULL;
  for (BmRole role = 0; role < BM_N_ROLES; role++)
    {
      self->column[role] = self->rival[role] = self->home_column[role] = BM_NO_COLUMN;
      if (options->columns[role] && !choose (self, role, options->columns[role], error))
        return NULL;
      if (!self->is_chosen[role] && self->service && self->service->columns[role])
        self->column[role] = find_any (columns, self->service->columns[role]);
    }
  fill_roles (self, sample);
  self->kind = bm_plan_has (self, BM_ROLE_COUNT) ? BM_CORPUS_COUNTS : BM_CORPUS_DOCUMENTS;
  self->is_lon_first =
      bm_plan_has (self, BM_ROLE_POINT)
      && bm_heading_is_lon_first (columns->names->pdata[self->column[BM_ROLE_POINT]]);
  self->letter_o = read_letter_o (self, sample);
  for (BmRole role = BM_ROLE_PLACE; role <= BM_ROLE_POINT; role++)
    self->has_na_for_none[role] =
        role >= BM_ROLE_LAT
        || has_names_only (sample, self->column[role], role == BM_ROLE_COUNTRY ? 3 : 1);
  bm_plan_mark_extras (self);
  return g_steal_pointer (&self);
}
