/* P-values are true under chance. */

#include "analysis/calibrated/bm-dispersion.h"
#include "analysis/calibrated/bm-null-sampler.h"
#include "analysis/paper/bm-generator.h"
#include "base/bm-parallel.h"
#include "bm-test-news.h"
#include "support/bm-test.h"

#include <math.h>

#define N_WORDS 200

static BmCube *
make_uneven_cube (void)
{
  BmTestNews *news = bm_test_news_new (1);

  for (guint place = 0; place < 8; place++)
    for (guint week = 0; week < 30; week++)
      bm_test_news_add_some (news, place, week, week, (1 + place % 3) * (1 + week % 4), "common",
                             place == 2 ? 0.9 : 0.1);
  return bm_test_news_finish (news);
}

/* The filler words fall at random, so none of them can burst. */
static void
test_random_words_are_chance (void)
{
  const char *const settings[] = { "method=local replicates=39", "method=comb replicates=39",
                                   "method=temporal replicates=39" };
  g_autoptr (BmCube) cube = make_uneven_cube ();

  for (guint m = 0; m < G_N_ELEMENTS (settings); m++)
    {
      guint n_significant = 0, n_below_half = 0;

      for (guint i = 0; i < N_WORDS; i++)
        {
          g_autofree char *word = g_strdup_printf ("filler%u", i);
          g_autoptr (BmEvents) bursts = bm_test_mine_with_p_values (cube, word, settings[m]);

          n_significant += bursts->n_events > 0 && bursts->events->p_value <= 0.05;
          n_below_half += bursts->n_events > 0 && bursts->events->p_value <= 0.5;
        }
      g_assert_cmpuint (n_significant, <=, N_WORDS * 0.08);
      g_assert_cmpuint (n_below_half, >=, N_WORDS * 0.2);
    }
}

static void
test_same_on_any_threads (void)
{
  g_autoptr (BmCube) cube = make_uneven_cube ();
  g_autoptr (BmEvents) one = NULL, three = NULL, none = NULL;

  bm_parallel_set_threads (1);
  one = bm_test_mine_with_p_values (cube, "filler1", "");
  bm_parallel_set_threads (3);
  three = bm_test_mine_with_p_values (cube, "filler1", "");
  none = bm_test_mine_with_p_values (cube, "filler1", "replicates=0");

  g_assert_cmpuint (one->n_events, >, 0);
  g_assert_cmpuint (one->n_events, ==, three->n_events);
  for (guint i = 0; i < one->n_events; i++)
    g_assert_cmpfloat (one->events[i].p_value, ==, three->events[i].p_value);
  g_assert_true (isnan (none->events->p_value));
}

/* Place 2 draws whole cells, and the others single mentions. */
static void
test_samples_by_expectation (void)
{
  enum
  {
    N_DEALS = 400
  };
  g_autoptr (BmCube) cube = make_uneven_cube ();
  g_autoptr (BmEvents) bursts = bm_test_mine (cube, "common", "");
  g_autoptr (BmNullSampler) sampler = bm_null_sampler_new (cube, bursts->observed, 1);
  g_autoptr (BmModel) model = bm_model_new (cube, &cube->settings);
  g_autofree double *sums = g_new0 (double, (gsize) cube->n_places * cube->n_steps);
  BmRandom random = bm_random_stream (1, 1);

  for (guint i = 0; i < N_DEALS; i++)
    {
      bm_null_sampler_draw (sampler, model, &random);
      g_assert_cmpfloat (model->place_counts[0], ==, bursts->observed->place_sums[0]);
      for (guint cell = 0; cell < cube->n_places * cube->n_steps; cell++)
        sums[cell] += model->counts[cell];
    }
  for (guint t = 0; t < cube->n_steps; t++)
    for (guint s = 0; s < cube->n_places; s++)
      {
        double expected =
            N_DEALS * bursts->observed->place_sums[s] * cube->step_volume[t] / cube->total_volume;

        g_assert_cmpfloat_with_epsilon (sums[t * cube->n_places + s], expected,
                                        4.5 * sqrt (expected));
      }
}

static void
test_samples_in_clumps (void)
{
  const double dispersions[] = { 1.5, 6, 30 };
  g_autoptr (BmCube) cube = make_uneven_cube ();
  g_autoptr (BmEvents) bursts = bm_test_mine (cube, "common", "");
  g_autoptr (BmModel) model = bm_model_new (cube, &cube->settings);
  BmRandom random = bm_random_stream (1, 2);

  for (guint d = 0; d < G_N_ELEMENTS (dispersions); d++)
    {
      g_autoptr (BmNullSampler) sampler =
          bm_null_sampler_new (cube, bursts->observed, dispersions[d]);
      double mean = bursts->observed->total, sum = 0, squares = 0;
      const guint n = 2000;

      for (guint i = 0; i < n; i++)
        {
          bm_null_sampler_draw (sampler, model, &random);
          sum += model->total;
          squares += (model->total - mean) * (model->total - mean);
        }
      g_assert_cmpfloat_with_epsilon (sum / n / mean, 1, 0.03);
      g_assert_cmpfloat_with_epsilon (squares / n / mean / dispersions[d], 1, 0.15);
    }
}

/* The generator's background is geometric, with a variance of 1 / (1 − 1/e) times its mean. */
static void
test_clumped_counts_are_chance (void)
{
  BmRecipe recipe = { BM_RECIPE_DISTGEN, 1, .n_places = 12, .n_days = 60, .n_terms = 60 };
  BmSettings settings = bm_settings_default ();
  g_autofree char *path = bm_test_path ("noise.burstmap");
  g_autoptr (BmGenerator) generator = bm_generator_new (&recipe, NULL);
  g_autoptr (BmCorpus) corpus = NULL;
  g_autoptr (BmCube) cube = NULL;
  guint n_significant = 0;
  double dispersion = 0;

  g_assert_true (bm_generator_save (generator, path, FALSE, NULL, NULL));
  corpus = bm_corpus_open (path, NULL, NULL);
  cube = bm_cube_new (corpus, &settings, NULL, NULL);
  for (int i = 0; i < recipe.n_terms; i++)
    {
      g_autofree char *term = bm_generator_dup_term (generator, i);
      g_autoptr (BmEvents) bursts = bm_test_mine_with_p_values (cube, term, "replicates=39");

      n_significant += bursts->n_events > 0 && bursts->events->p_value <= 0.05;
      dispersion += bm_dispersion_estimate (cube, bursts->observed, bursts->events,
                                            bursts->n_events, &bursts->settings)
                    / recipe.n_terms;
    }
  g_test_message ("%u significant, dispersion %.2f", n_significant, dispersion);
  g_assert_cmpfloat_with_epsilon (dispersion, 1 / (1 - 1 / G_E), 0.15);
  g_assert_cmpuint (n_significant, <=, recipe.n_terms / 8);
}

int
main (int argc, char **argv)
{
  bm_test_init (&argc, &argv);
  g_test_add_func ("/chance/random-words", test_random_words_are_chance);
  g_test_add_func ("/chance/same-on-any-threads", test_same_on_any_threads);
  g_test_add_func ("/chance/samples-by-expectation", test_samples_by_expectation);
  g_test_add_func ("/chance/samples-in-clumps", test_samples_in_clumps);
  g_test_add_func ("/chance/clumped-counts", test_clumped_counts_are_chance);
  return g_test_run ();
}
