/* How well texts are located: against people's labels of local and world news, and against the
 * countries of the corpus `world`, also in Title Case and in capitals, as headlines come. */

#include "bm-bench.h"
#include "geo/bm-geoparser.h"
#include "geo/bm-sphere.h"

#include <json-glib/json-glib.h>
#include <time.h>

/* A hundred miles, the field's usual measure. */
#define NEAR_KM 161

typedef char *(*Rewrite) (const char *text, gssize length);

static GPtrArray *
read_rows (const char *set, const char *ending)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *name = g_strconcat ("../geoparsing/", set, ending, NULL);
  g_autofree char *path = bm_bench_find (name), *text = NULL;
  GPtrArray *rows = g_ptr_array_new_with_free_func ((GDestroyNotify) json_object_unref);

  g_file_get_contents (path, &text, NULL, &error);
  bm_bench_check (error);
  for (char *rest = text; rest != NULL && *rest != '\0';)
    {
      g_autoptr (JsonNode) row = json_from_string (strsep (&rest, "\n"), &error);

      bm_bench_check (error);
      g_ptr_array_add (rows, json_node_dup_object (row));
    }
  return rows;
}

static const char *
get_string (JsonObject *row, const char *key)
{
  return json_object_get_string_member_with_default (row, key, "");
}

static gboolean
is_near (const BmSite *site, JsonObject *chief)
{
  g_autofree char *name = g_utf8_strdown (site->name, -1);
  g_autofree char *label = g_utf8_strdown (get_string (chief, "name"), -1);
  BmLatLon position = { json_object_get_double_member (chief, "lat"),
                        json_object_get_double_member (chief, "lon") };

  if (site->kind == BM_SITE_COUNTRY && g_str_equal (get_string (chief, "kind"), "country"))
    return g_str_equal (site->country, get_string (chief, "country"));
  if (site->kind == BM_SITE_REGION && g_str_equal (get_string (chief, "kind"), "region")
      && strstr (name, label) != NULL)
    return TRUE;
  return bm_distance_km (site->position, position) <= NEAR_KM;
}

/* Every fourth article was held out when the geoparser's weights were set. */
static void
measure_labelled (const char *set, gboolean with_outlets)
{
  g_autoptr (GPtrArray) rows = read_rows (set, ".jsonl");
  g_autoptr (GPtrArray) labels = read_rows (set, ".labels.jsonl");
  g_autoptr (BmGeoparser) geoparser = bm_geoparser_new ();
  const char *outlet = with_outlets ? "outlet" : "none";
  guint n_country[2] = { 0 }, n_near[2] = { 0 }, n = rows->len, n_held_out = n / 4;

  for (guint i = 0; i < n; i++)
    bm_geoparser_learn (geoparser, get_string (rows->pdata[i], "title"),
                        get_string (rows->pdata[i], "text"), get_string (labels->pdata[i], outlet));
  bm_geoparser_finish (geoparser);
  for (guint i = 0; i < n; i++)
    {
      const BmSite *site = bm_geoparser_locate (geoparser, get_string (rows->pdata[i], "title"),
                                                get_string (rows->pdata[i], "text"),
                                                get_string (labels->pdata[i], outlet), NULL);
      JsonArray *countries = json_object_get_array_member (labels->pdata[i], "countries");
      JsonArray *chiefs = json_object_get_array_member (labels->pdata[i], "chief");
      gboolean country = FALSE, near = FALSE;

      for (guint j = 0; site != NULL && j < json_array_get_length (countries); j++)
        country |= g_str_equal (site->country, json_array_get_string_element (countries, j));
      for (guint j = 0; site != NULL && j < json_array_get_length (chiefs); j++)
        near |= is_near (site, json_array_get_object_element (chiefs, j));
      n_country[i % 4 == 3] += country;
      n_near[i % 4 == 3] += near;
    }
  g_print ("| %s%s | %u | %.1f%% | %.1f%% | %.1f%% | %.1f%% |\n", set,
           with_outlets ? ", with outlets" : "", n, 100.0 * n_country[1] / n_held_out,
           100.0 * n_near[1] / n_held_out, 100.0 * (n_country[0] + n_country[1]) / n,
           100.0 * (n_near[0] + n_near[1]) / n);
}

static char *
keep (const char *text, gssize length)
{
  return g_strdup (text);
}

static char *
to_title_case (const char *text, gssize length)
{
  char *result = g_strdup (text);

  for (char *p = result; *p != '\0'; p++)
    if (p == result || p[-1] == ' ')
      *p = g_ascii_toupper (*p);
  return result;
}

static void
measure_world (const GPtrArray *documents, const char *label, Rewrite rewrite)
{
  g_autoptr (GPtrArray) titles = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GPtrArray) texts = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (BmGeoparser) geoparser = bm_geoparser_new ();
  const BmDocument *const *all = (const BmDocument *const *) documents->pdata;
  guint n = documents->len, n_same = 0, n_none = 0;
  clock_t start;

  for (guint i = 0; i < n; i++)
    {
      g_ptr_array_add (titles, rewrite (all[i]->title, -1));
      g_ptr_array_add (texts, rewrite (all[i]->text, -1));
    }
  start = clock ();
  for (guint i = 0; i < n; i += n / BM_GEOPARSER_MAX_SAMPLE + 1)
    bm_geoparser_learn (geoparser, titles->pdata[i], texts->pdata[i], NULL);
  bm_geoparser_finish (geoparser);
  for (guint i = 0; i < n; i++)
    {
      const BmSite *site =
          bm_geoparser_locate (geoparser, titles->pdata[i], texts->pdata[i], NULL, NULL);

      n_none += site == NULL;
      n_same += site != NULL && g_str_equal (site->country, all[i]->site.country);
    }
  g_print ("| %s | %u | %.1f%% | %.1f%% | %.1f%% | %.2f |\n", label, n, 100.0 * n_same / n,
           100.0 * (n - n_same - n_none) / n, 100.0 * n_none / n,
           (double) (clock () - start) / CLOCKS_PER_SEC);
}

int
main (void)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (BmCorpus) corpus = NULL;
  g_autoptr (GPtrArray) documents =
      g_ptr_array_new_with_free_func ((GDestroyNotify) bm_document_free);

  g_print ("| set | articles | held out: country | near | all: country | near |\n");
  g_print ("| --- | ---: | ---: | ---: | ---: | ---: |\n");
  measure_labelled ("lgl-a", FALSE);
  measure_labelled ("lgl-a", TRUE);
  measure_labelled ("geovirus", FALSE);

  corpus = bm_bench_open ("world");
  while (documents->len < bm_corpus_get_catalog (corpus)->n_documents)
    {
      GPtrArray *batch = bm_corpus_read_documents (corpus, documents->len, G_MAXINT, &error);

      bm_bench_check (error);
      g_ptr_array_extend_and_steal (documents, batch);
    }
  g_print ("\n| world | documents | same country | another | none | processor seconds |\n");
  g_print ("| --- | ---: | ---: | ---: | ---: | ---: |\n");
  measure_world (documents, "as written", keep);
  measure_world (documents, "Title Case", to_title_case);
  measure_world (documents, "CAPITALS", g_utf8_strup);
  return 0;
}
