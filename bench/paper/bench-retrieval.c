/* How well each method finds the patterns that were put into generated data. */

#include "analysis/paper/bm-evaluate.h"
#include "experiment.h"

static const struct
{
  const char *name, *scoring_name;
  BmMethod method;
  BmScoring scoring;
  const char *published[2];
} rows[] = {
  { "STLocal", "calibrated", BM_METHOD_LOCAL, BM_SCORING_CALIBRATED, { "", "" } },
  { "STLocal",
    "paper",
    BM_METHOD_LOCAL,
    BM_SCORING_PAPER,
    { "0.88 / 6.4 / 9.8", "0.72 / 16.6 / 15.2" } },
  { "STComb", "calibrated", BM_METHOD_COMB, BM_SCORING_CALIBRATED, { "", "" } },
  { "STComb",
    "paper",
    BM_METHOD_COMB,
    BM_SCORING_PAPER,
    { "0.69 / 6.2 / 10.6", "0.91 / 12.6 / 9.3" } },
  { "Base",
    "paper",
    BM_METHOD_BASE,
    BM_SCORING_PAPER,
    { "0.34 / 44.4 / 45.1", "0.52 / 30.3 / 29.8" } },
};

static void
print_cell (BmCube *cube, BmMethod method, BmScoring scoring)
{
  g_autoptr (GArray) truths = bm_truth_array_new_from_generator (cube->generator);
  BmSettings settings = make_settings (method, scoring);
  g_autoptr (GError) error = NULL;
  BmEvaluation result = { 0 };

  if (method != BM_METHOD_BASE
      || bm_evaluate_tune_base (cube, truths, TRUE, TRUE, &settings, NULL, &error))
    bm_evaluate (cube, truths, &settings, &result, NULL, &error);
  bm_bench_check (error);
  printf (" %.3f / %.1f / %.1f", result.jaccard, result.start_error, result.end_error);
  if (method == BM_METHOD_BASE)
    printf (" (ℓ = %u, δ = %.1f)", settings.gap, settings.jaccard);
}

int
main (void)
{
  BmRecipe recipe = bm_recipe_default (BM_RECIPE_DISTGEN);
  BmCube *cubes[2];

  if (is_quick ())
    recipe.n_patterns = 100;
  for (recipe.kind = BM_RECIPE_DISTGEN; recipe.kind <= BM_RECIPE_RANDGEN; recipe.kind++)
    cubes[recipe.kind] = generate_cube (&recipe);

  printf ("Pattern retrieval, %d patterns: Jaccard / start error / end error\n\n",
          recipe.n_patterns);
  printf ("| method | scoring | DISTGEN | published | RANDGEN | published |\n");
  printf ("| --- | --- | --- | --- | --- | --- |\n");
  for (guint i = 0; i < G_N_ELEMENTS (rows); i++)
    {
      printf ("| %s | %s |", rows[i].name, rows[i].scoring_name);
      for (guint kind = 0; kind < G_N_ELEMENTS (cubes); kind++)
        {
          print_cell (cubes[kind], rows[i].method, rows[i].scoring);
          printf (" | %s |", rows[i].published[kind]);
        }
      printf ("\n");
    }
  printf ("\n");

  for (guint kind = 0; kind < G_N_ELEMENTS (cubes); kind++)
    bm_cube_unref (cubes[kind]);
  return 0;
}
