/* The generators of artificial counts. */

#include "analysis/paper/bm-generator.h"
#include "base/bm-error.h"
#include "corpus/bm-writer.h"
#include "support/bm-test.h"

#include <math.h>

static BmCorpus *
save_and_open (const BmGenerator *generator)
{
  g_autofree char *path = bm_test_path ("generated.burstmap");

  g_assert_true (bm_generator_save (generator, path, TRUE, NULL, NULL));
  return bm_corpus_open (path, NULL, NULL);
}

static void
test_background (void)
{
  BmRecipe recipe = { .n_places = 500, .n_days = 400, .n_terms = 1 };
  g_autoptr (BmGenerator) generator = bm_generator_new (&recipe, NULL);
  g_autoptr (BmCells) cells = bm_generator_count (generator, "term1", NULL, NULL);

  for (int least = 1; least <= 6; least++)
    {
      double n = 0, expected = recipe.n_places * recipe.n_days * exp (-least);

      for (gsize i = 0; i < cells->starts[cells->n_steps]; i++)
        n += cells->cells[i].value >= least;
      g_assert_cmpfloat_with_epsilon (n, expected, 4 * sqrt (expected));
    }
}

/* The same seed without patterns has the same background, which leaves what a pattern adds. */
static void
test_patterns (void)
{
  BmRecipe recipe = { .n_places = 30, .n_days = 60, .n_terms = 40 };
  g_autoptr (BmGenerator) plain = bm_generator_new (&recipe, NULL);
  g_autoptr (BmGenerator) generator = NULL;
  g_autoptr (GHashTable) terms = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  recipe.n_patterns = recipe.n_terms;
  generator = bm_generator_new (&recipe, NULL);
  for (int i = 0; i < recipe.n_patterns; i++)
    {
      g_auto (BmTruth) truth = bm_generator_make_truth (generator, i);
      g_autoptr (BmCells) with = bm_generator_count (generator, truth.term, NULL, NULL);
      g_autoptr (BmCells) without = bm_generator_count (plain, truth.term, NULL, NULL);
      guint first = truth.first_day - bm_generator_get_first_day (generator);
      guint last = first + truth.last_day - truth.first_day, n_members = 0;

      g_assert_true (g_hash_table_add (terms, g_strdup (truth.term)));
      g_assert_cmpuint (last - first + 1, >=, 7);
      g_assert_cmpuint (last, <, recipe.n_days);
      for (guint site = 0; site < with->n_places; site++)
        {
          gboolean is_member =
              n_members < truth.sites->len && g_array_index (truth.sites, guint, n_members) == site;
          double peak = 0;

          for (guint t = 0; t < with->n_steps; t++)
            {
              double added = bm_cells_get (with, site, t) - bm_cells_get (without, site, t);

              g_assert_true (added == 0 || (added > 0 && is_member && t >= first && t <= last));
              peak = MAX (peak, added);
            }
          g_assert_true (!is_member || (peak >= 5 && peak <= 20));
          n_members += is_member;
        }
      g_assert_cmpuint (n_members, ==, truth.sites->len);
    }
}

/* The mean distance between two places of a pattern, and the mean size of one. */
static double
measure_spread (BmRecipeKind kind, double *size)
{
  BmRecipe recipe = bm_recipe_default (kind);
  g_autoptr (BmGenerator) generator = bm_generator_new (&recipe, NULL);
  g_autoptr (BmCorpus) corpus = save_and_open (generator);
  const BmSite *sites = bm_corpus_get_catalog (corpus)->sites;
  double spread = 0;

  *size = 0;
  for (int i = 0; i < recipe.n_patterns; i++)
    {
      g_auto (BmTruth) truth = bm_generator_make_truth (generator, i);
      BmLatLon a = sites[g_array_index (truth.sites, guint, 0)].position;
      BmLatLon b = sites[g_array_index (truth.sites, guint, truth.sites->len - 1)].position;

      g_assert_cmpuint (truth.sites->len, >=, kind == BM_RECIPE_RANDGEN ? 2 : 1);
      spread += hypot (a.lat - b.lat, a.lon - b.lon) / recipe.n_patterns;
      *size += (double) truth.sites->len / recipe.n_patterns;
    }
  return spread;
}

/* Two points drawn evenly from 60 by 40 lie 26.3 apart on average. */
static void
test_places (void)
{
  double size;

  g_assert_cmpfloat_with_epsilon (measure_spread (BM_RECIPE_RANDGEN, &size), 26.3, 6);
  g_assert_cmpfloat_with_epsilon (size, (2 + 181) / 2.0, 6);
  g_assert_cmpfloat (measure_spread (BM_RECIPE_DISTGEN, &size), <, 16);
  g_assert_cmpfloat_with_epsilon (size, 28, 6);
}

/* A corpus holds only its recipe, so the counts that follow from one must never change. */
static void
test_stored_recipe (void)
{
  BmRecipe recipe = { BM_RECIPE_DISTGEN, .seed = -7,   .n_places = 20,
                      .n_days = 50,      .n_terms = 3, .n_patterns = 3 };
  g_autoptr (BmGenerator) original = bm_generator_new (&recipe, NULL);
  g_autoptr (BmCorpus) corpus = save_and_open (original);
  g_autoptr (BmGenerator) generator = bm_generator_new_from_corpus (corpus, NULL);
  g_autoptr (BmCells) cells = bm_generator_count (generator, "term2", NULL, NULL);

  g_assert_nonnull (bm_corpus_get_property (corpus, BM_PROPERTY_MADE_UP));
  g_assert_cmpstr (bm_corpus_get_property (corpus, BM_PROPERTY_RECIPE), ==,
                   "1 distgen -7 20 50 3 3");
  g_assert_cmpstr (bm_corpus_get_catalog (corpus)->sites[8].name, ==, "Place 09");
  g_assert_cmpuint (bm_corpus_get_catalog (corpus)->n_documents, ==, 0);
  g_assert_cmpfloat (cells->total, ==, 1416);
}

static void
test_other_words (void)
{
  static const char *const words[] = { "",       "flood",  "term",
                                       "term0",  "term01", "term4",
                                       "term1x", "term-1", "term99999999999999999999" };
  BmRecipe recipe = { .n_places = 5, .n_days = 20, .n_terms = 3 };
  g_autoptr (BmGenerator) generator = bm_generator_new (&recipe, NULL);

  for (guint i = 0; i < G_N_ELEMENTS (words); i++)
    {
      g_autoptr (BmCells) cells = bm_generator_count (generator, words[i], NULL, NULL);

      g_assert_cmpuint (cells->n_steps, ==, 20);
      g_assert_cmpfloat (cells->total, ==, 0);
    }
}

static void
test_damaged_recipe (void)
{
  static const char *const recipes[] = { "",
                                         "2 distgen 1 2 9 1 1",
                                         "1 other 1 2 9 1 1",
                                         "1 distgen 1 3 9 1 1",
                                         "1 distgen 1 2 6 1 1",
                                         "1 distgen 1 2 9 1 2",
                                         "1 distgen 1 2 9 1" };
  g_autofree char *path = bm_test_path ("damaged.burstmap");

  for (guint i = 0; i < G_N_ELEMENTS (recipes); i++)
    {
      g_autoptr (BmWriter) writer =
          bm_writer_new (path, BM_WRITE_REPLACE, BM_CORPUS_GENERATED, NULL, NULL);
      g_autoptr (BmCorpus) corpus = NULL;
      g_autoptr (GError) error = NULL;
      BmWriteCounts counts;

      g_assert_true (
          bm_writer_add_site (writer, &(BmSite){ "A", "", "", { 0, 0 }, BM_SITE_POINT }, NULL));
      g_assert_true (
          bm_writer_add_site (writer, &(BmSite){ "B", "", "", { 1, 1 }, BM_SITE_POINT }, NULL));
      bm_writer_set_property (writer, BM_PROPERTY_RECIPE, recipes[i]);
      g_assert_true (bm_writer_commit (writer, "test", 0, &counts, NULL));
      corpus = bm_corpus_open (path, NULL, NULL);
      g_assert_null (bm_generator_new_from_corpus (corpus, &error));
      g_assert_error (error, BM_ERROR, BM_ERROR_DAMAGED);
    }
}

int
main (int argc, char **argv)
{
  bm_test_init (&argc, &argv);
  g_test_add_func ("/generator/background", test_background);
  g_test_add_func ("/generator/patterns", test_patterns);
  g_test_add_func ("/generator/places", test_places);
  g_test_add_func ("/generator/other-words", test_other_words);
  g_test_add_func ("/generator/damaged-recipe", test_damaged_recipe);
  g_test_add_func ("/generator/stored-recipe", test_stored_recipe);
  return g_test_run ();
}
