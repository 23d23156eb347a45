/* Counts the periods, places and column values that the filter menu offers. */

#include "config.h"

#include "app/model/bm-facet.h"

#include "base/bm-format.h"
#include "corpus/bm-columns.h"
#include "corpus/bm-filter.h"

#include <glib/gi18n-lib.h>
#include <unicode/uloc.h>

/* Months and days are offered only while they make a list that can be read. */
#define MAX_MONTHS 600
#define MAX_DAYS 100

static const char *const mark_facets[] = { BM_COLUMN_STARRED, BM_COLUMN_TAG };

const char *
bm_facet_get_title (const char *facet)
{
  static const char *const titles[][2] = {
    { BM_FACET_PERIOD, N_ ("Period") },  { BM_FACET_PLACE, N_ ("Place") },
    { BM_COLUMN_OUTLET, N_ ("Outlet") }, { BM_COLUMN_LANGUAGE, N_ ("Language") },
    { BM_COLUMN_TAG, N_ ("Tag") },       { BM_COLUMN_STARRED, N_ ("Starred") },
  };

  for (guint i = 0; i < G_N_ELEMENTS (titles); i++)
    if (g_str_equal (facet, titles[i][0]))
      return _ (titles[i][1]);
  return facet;
}

char *
bm_facet_word_value (const char *facet, const char *value)
{
  UErrorCode status = U_ZERO_ERROR;
  UChar name[64];
  int length;

  if (g_str_equal (facet, BM_COLUMN_STARRED))
    return g_strdup (g_str_equal (value, "true") ? _ ("Yes") : _ ("No"));
  if (!g_str_equal (facet, BM_COLUMN_LANGUAGE) || strlen (value) != 2)
    return g_strdup (value);
  length = uloc_getDisplayLanguage (value,
                                    bm_format_is_translated () ? g_get_language_names ()[0] : "en",
                                    name, G_N_ELEMENTS (name), &status);
  return U_SUCCESS (status) ? g_utf16_to_utf8 (name, length, NULL, NULL, NULL) : g_strdup (value);
}

GStrv
bm_facet_list (const BmCube *cube, const BmEdits *edits, BmJob *job, GError **error)
{
  g_autoptr (GStrvBuilder) facets = g_strv_builder_new ();
  g_auto (GStrv) columns =
      bm_column_list_names (bm_corpus_get_whole (cube->corpus), TRUE, job, error);

  if (!columns)
    return NULL;
  g_strv_builder_add_many (facets, BM_FACET_PERIOD, BM_FACET_PLACE, NULL);
  g_strv_builder_addv (facets, (const char **) columns);
  for (guint i = 0; i < G_N_ELEMENTS (mark_facets); i++)
    {
      g_autoptr (GArray) values = bm_facet_list_values (cube, edits, mark_facets[i], job, NULL);

      if (values && values->len > 0)
        g_strv_builder_add (facets, mark_facets[i]);
    }
  return g_strv_builder_end (facets);
}

static void
clear_value (gpointer data)
{
  g_free (((BmFacetValue *) data)->value);
  g_free (((BmFacetValue *) data)->label);
}

/* Takes @label. */
static void
add_value (GArray *values, const char *value, char *label, guint count)
{
  BmFacetValue added = { .value = g_strdup (value), .count = count };

  added.label = label;
  g_array_append_val (values, added);
}

/* Adds the years, the months or the days: the distinct first @length characters of the dates. */
static void
add_periods (GArray *values,
             const guint *by_day,
             gint32 first,
             gint32 last,
             gsize length,
             const char *skeleton,
             guint max)
{
  guint before = values->len;

  for (gint32 day = first; day <= last && values->len - before <= max; day++)
    {
      BmMoment moment = { day, BM_NO_TIME, 0 };
      BmFacetValue *latest =
          values->len > before ? &g_array_index (values, BmFacetValue, values->len - 1) : NULL;
      g_autofree char *date = by_day[day - first] ? bm_moment_to_iso (moment) : NULL;

      if (!date)
        continue;
      date[length] = '\0';
      if (latest && g_str_equal (latest->value, date))
        latest->count += by_day[day - first];
      else
        add_value (values, date, bm_format_date (moment, skeleton), by_day[day - first]);
    }
  if (values->len - before == 1 || values->len - before > max)
    g_array_set_size (values, before);
}

static void
list_periods (GArray *values, const BmCatalog *catalog)
{
  gint32 first = G_MAXINT32, last = G_MININT32;
  g_autofree guint *by_day = NULL;

  if (catalog->n_documents == 0)
    return;
  for (guint i = 0; i < catalog->n_documents; i++)
    {
      first = MIN (first, catalog->moments[i].day);
      last = MAX (last, catalog->moments[i].day);
    }
  by_day = g_new0 (guint, last - first + 1);
  for (guint i = 0; i < catalog->n_documents; i++)
    by_day[catalog->moments[i].day - first]++;
  add_periods (values, by_day, first, last, strlen ("2013"), "y", G_MAXUINT);
  add_periods (values, by_day, first, last, strlen ("2013-09"), "yMMMM", MAX_MONTHS);
  add_periods (values, by_day, first, last, strlen ("2013-09-21"), "yMMMd", MAX_DAYS);
}

static int
compare_largest_first (gconstpointer a, gconstpointer b)
{
  guint count_a = ((const BmFacetValue *) a)->count, count_b = ((const BmFacetValue *) b)->count;

  return (count_a < count_b) - (count_a > count_b);
}

static void
list_places (GArray *values, const BmCube *cube)
{
  const BmPlaces *places = cube->places;
  g_autofree guint *counts = g_new0 (guint, places->n_places + 1);

  for (guint i = 0; i < bm_corpus_get_catalog (cube->corpus)->n_documents; i++)
    counts[cube->place_of[i]]++;
  for (guint i = 0; i < places->n_places; i++)
    add_value (values, places->places[i].name, g_strdup (places->places[i].label), counts[i]);
  g_array_sort (values, compare_largest_first);
}

static void
list_marks (GArray *values, const BmEdits *edits, gboolean tags)
{
  g_autoptr (GPtrArray) documents = bm_edits_list (edits, BM_EDIT_DOCUMENT);
  g_auto (GStrv) names = tags ? bm_edits_list_tags (edits) : g_strsplit ("true", ",", 1);

  for (guint i = 0; names[i]; i++)
    {
      guint n = 0;

      for (guint k = 0; k < documents->len; k++)
        n += tags ? bm_edit_has_tag (documents->pdata[k], names[i])
                  : ((const BmEdit *) documents->pdata[k])->starred;
      if (n > 0)
        add_value (values, names[i],
                   bm_facet_word_value (tags ? BM_COLUMN_TAG : BM_COLUMN_STARRED, names[i]), n);
    }
  g_array_sort (values, compare_largest_first);
}

static gboolean
list_column (GArray *values, BmCorpus *corpus, const char *name, BmJob *job, GError **error)
{
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  g_auto (GStrv) others = NULL;
  g_autoptr (BmCorpus) counted = NULL;
  g_autoptr (BmColumn) column = NULL;
  g_autoptr (GArray) codes = NULL;

  for (const char *const *text = bm_corpus_get_where (corpus); text && *text; text++)
    {
      g_auto (BmCondition) condition = { 0 };

      if (bm_condition_parse (&condition, *text, NULL) && !g_str_equal (condition.column, name))
        g_strv_builder_add (builder, *text);
    }
  others = g_strv_builder_end (builder);
  counted = bm_corpus_filter (corpus, (const char *const *) others, job, error);
  column = counted ? bm_column_new (counted, name, job, error) : NULL;
  if (!column)
    return FALSE;
  codes = bm_column_rank (column);
  for (guint i = 0; i < codes->len; i++)
    {
      guint32 code = g_array_index (codes, guint32, i);

      add_value (values, column->values[code], bm_facet_word_value (name, column->values[code]),
                 column->counts[code]);
    }
  return TRUE;
}

GArray *
bm_facet_list_values (
    const BmCube *cube, const BmEdits *edits, const char *facet, BmJob *job, GError **error)
{
  g_autoptr (GArray) values = g_array_new (FALSE, FALSE, sizeof (BmFacetValue));

  g_array_set_clear_func (values, clear_value);
  if (g_str_equal (facet, BM_FACET_PERIOD))
    list_periods (values, bm_corpus_get_catalog (cube->corpus));
  else if (g_str_equal (facet, BM_FACET_PLACE))
    list_places (values, cube);
  else if (g_str_equal (facet, BM_COLUMN_STARRED) || g_str_equal (facet, BM_COLUMN_TAG))
    list_marks (values, edits, g_str_equal (facet, BM_COLUMN_TAG));
  else if (!list_column (values, cube->corpus, facet, job, error))
    return NULL;
  return g_steal_pointer (&values);
}
