/* The baselines, TB and Base, against their definitions. */

#include "analysis/paper/bm-baselines.h"
#include "analysis/paper/bm-generator.h"
#include "analysis/paper/bm-paper.h"
#include "base/bm-random.h"
#include "support/bm-test.h"

#define N_PLACES 3

/* Only its places and steps are used. */
static BmCube *
make_cube (int n_days, BmStep step)
{
  BmRecipe recipe = { .n_places = N_PLACES, .n_days = n_days, .n_terms = 1 };
  BmSettings settings = bm_settings_default ();
  g_autoptr (BmGenerator) generator = bm_generator_new (&recipe, NULL);
  g_autofree char *path = bm_test_path ("steps.burstmap");
  g_autoptr (BmCorpus) corpus = NULL;

  g_assert_true (bm_generator_save (generator, path, TRUE, NULL, NULL));
  corpus = bm_corpus_open (path, NULL, NULL);
  settings.step = step;
  return bm_cube_new (corpus, &settings, NULL, NULL);
}

/* The last place never has the term. */
static BmCells *
draw_cells (BmRandom *random, guint n_steps)
{
  g_autofree guint32 *places = g_new0 (guint32, n_steps + 1);
  g_autofree guint32 *steps = g_new0 (guint32, n_steps + 1);

  for (guint i = 1; i < n_steps; i++)
    {
      places[i] = bm_random_below (random, N_PLACES - 1);
      steps[i] = bm_random_below (random, n_steps);
    }
  return bm_cells_new (N_PLACES, n_steps, n_steps, places, steps, NULL);
}

static gboolean
is_compared (
    const BmTimeline *timeline, BmBaseline baseline, guint n_recent, guint earlier, guint step)
{
  int years[2], months[2], day;

  if (baseline != BM_BASELINE_SEASONAL)
    return baseline == BM_BASELINE_MEAN || step - earlier <= n_recent;
  bm_day_to_civil (bm_timeline_start (timeline, earlier).day, &years[0], &months[0], &day);
  bm_day_to_civil (bm_timeline_start (timeline, step).day, &years[1], &months[1], &day);
  return months[0] == months[1] && years[0] < years[1];
}

static double
reference_expected (
    const BmCube *cube, const BmCells *cells, const BmSettings *settings, guint place, guint step)
{
  double sum = 0, all = 0;
  guint n = 0;

  if (step == 0)
    return bm_cells_get (cells, place, 0);
  for (guint t = 0; t < step; t++)
    {
      all += bm_cells_get (cells, place, t);
      if (is_compared (&cube->timeline, settings->baseline, settings->recent_steps, t, step))
        {
          sum += bm_cells_get (cells, place, t);
          n++;
        }
    }
  return n > 0 ? sum / n : all / step;
}

static void
check_baseline (BmCube *cube, const BmSettings *settings, BmRandom *random)
{
  g_autoptr (BmCells) cells = draw_cells (random, cube->n_steps);
  g_autoptr (BmPaper) paper = bm_paper_new (cube, cells, settings);
  g_autoptr (BmBaselines) baselines = bm_baselines_new (N_PLACES, &cube->timeline, settings);
  g_autofree double *by_step = g_new (double, cube->n_steps);
  g_autofree double *running = g_new0 (double, cube->n_steps + 1);

  bm_paper_fill_step_expected (paper, by_step);
  for (guint t = 0; t < cube->n_steps; t++)
    {
      double weights[N_PLACES], row[N_PLACES], total = 0;
      guint first = bm_random_below (random, t + 1);

      bm_baselines_advance (baselines, cells->cells + cells->starts[t],
                            cells->starts[t + 1] - cells->starts[t], weights);
      bm_paper_fill_expected (paper, t, row);
      for (guint place = 0; place < N_PLACES; place++)
        {
          double expected = reference_expected (cube, cells, settings, place, t);

          g_assert_cmpfloat_with_epsilon (row[place], expected, BM_EPSILON);
          g_assert_cmpfloat_with_epsilon (weights[place], bm_cells_get (cells, place, t) - expected,
                                          BM_EPSILON);
          total += expected;
        }
      g_assert_cmpfloat_with_epsilon (by_step[t], total, BM_EPSILON);
      running[t + 1] = running[t] + row[0];
      g_assert_cmpfloat_with_epsilon (bm_paper_sum_expected (paper, 0, first, t),
                                      running[t + 1] - running[first], BM_EPSILON);
    }
}

static void
test_baselines (void)
{
  static const struct
  {
    int n_days;
    BmStep step;
  } spans[] = {
    { 7, BM_STEP_MONTH }, { 400, BM_STEP_DAY }, { 1300, BM_STEP_WEEK }, { 1300, BM_STEP_MONTH }
  };
  static const char *const baselines[] = { "mean", "recent:1", "recent:5", "recent:9999",
                                           "seasonal" };
  BmRandom random = bm_random_stream (10, 0);

  for (guint i = 0; i < G_N_ELEMENTS (spans); i++)
    {
      g_autoptr (BmCube) cube = make_cube (spans[i].n_days, spans[i].step);

      for (guint k = 0; k < G_N_ELEMENTS (baselines); k++)
        {
          BmSettings settings = bm_settings_default ();

          g_assert_true (bm_settings_set (&settings, "baseline", baselines[k], NULL));
          check_baseline (cube, &settings, &random);
        }
    }
}

/* @rows has a digit for each step of each place. Returns each pattern as "first-last:bursty". */
static char *
mine (const char *const rows[N_PLACES], const BmSettings *settings, double *top_score)
{
  guint n_steps = strlen (rows[0]), n = 0;
  g_autoptr (BmCube) cube = make_cube ((int) n_steps, BM_STEP_DAY);
  guint32 places[256], steps[256];
  float values[256];
  g_autoptr (BmCells) cells = NULL;
  g_autoptr (BmPaper) paper = NULL;
  g_autoptr (GArray) patterns = NULL;
  GString *text = g_string_new (NULL);

  for (guint place = 0; place < N_PLACES; place++)
    for (guint t = 0; t < n_steps; t++, n++)
      {
        places[n] = place;
        steps[n] = t;
        values[n] = rows[place][t] - '0';
      }
  cells = bm_cells_new (N_PLACES, n_steps, n, places, steps, values);
  paper = bm_paper_new (cube, cells, settings);
  patterns = bm_paper_mine (paper, NULL, NULL, NULL);

  for (guint i = 0; i < patterns->len; i++)
    {
      const BmPattern *pattern = &g_array_index (patterns, BmPattern, i);
      g_autoptr (GArray) bursty = bm_paper_rank_places (paper, pattern);

      g_string_append_printf (text, "%s%u-%u:", i > 0 ? " " : "", pattern->first, pattern->last);
      for (guint k = 0; k < bursty->len; k++)
        g_string_append_c (text, 'a' + g_array_index (bursty, guint, k));
    }
  *top_score = patterns->len > 0 ? g_array_index (patterns, BmPattern, 0).score : 0;
  return g_string_free (text, FALSE);
}

static void
assert_mines (const char *const rows[N_PLACES],
              const BmSettings *settings,
              const char *expected,
              double expected_score)
{
  double score;
  g_autofree char *found = mine (rows, settings, &score);

  g_assert_cmpstr (found, ==, expected);
  g_assert_cmpfloat_with_epsilon (score, expected_score, BM_EPSILON);
}

static void
test_temporal (void)
{
  static const char *const rows[] = { "0120000000", "0340000040", "1001111001" };
  BmSettings settings = bm_settings_default ();

  settings.method = BM_METHOD_TEMPORAL;
  assert_mines (rows, &settings, "1-2:ba 8-8:b", 10.0 / 20 - 2.0 / 10);
}

static void
test_overlapping_cliques (void)
{
  static const char *const rows[] = { "0111110000", "0200000000", "0000110000" };
  BmSettings settings = bm_settings_default ();

  settings.method = BM_METHOD_COMB;
  assert_mines (rows, &settings, "1-1:ba 4-5:c", 0.5 + 0.9);
  settings.overlapping = TRUE;
  assert_mines (rows, &settings, "1-1:ba 4-5:ca", 0.5 + 0.9);
}

/* With recent:1, a weight is the change since the step before, so a run scores its net rise. */
static void
test_base (void)
{
  static const char *const rows[] = { "0122234444", "0002468888", "0000000001" };
  BmSettings settings = bm_settings_default ();

  settings.method = BM_METHOD_BASE;
  settings.baseline = BM_BASELINE_RECENT;
  settings.recent_steps = 1;
  assert_mines (rows, &settings, "3-6:ba 9-9:c", 8 + 2);
  settings.jaccard = 0.7;
  assert_mines (rows, &settings, "3-6:b 1-6:a 9-9:c", 8);
  /* The gap of two steps is no longer filled, and the overlap is just enough. */
  settings.gap = 2;
  settings.jaccard = 0.5;
  assert_mines (rows, &settings, "5-6:ba 1-2:a 9-9:c", 4 + 2);
}

static void
test_no_mention (void)
{
  static const char *const rows[] = { "0000000", "0000000", "0000000" };
  BmSettings settings = bm_settings_default ();

  for (settings.method = BM_METHOD_LOCAL; settings.method <= BM_METHOD_ENSEMBLE; settings.method++)
    assert_mines (rows, &settings, "", 0);
}

static void
test_cancelled (void)
{
  BmSettings settings = bm_settings_default ();
  BmRandom random = bm_random_stream (11, 0);
  g_autoptr (BmCube) cube = make_cube (30, BM_STEP_DAY);
  g_autoptr (BmCells) cells = draw_cells (&random, cube->n_steps);
  g_autoptr (BmJob) job = bm_job_new (NULL, NULL);

  bm_job_cancel (job);
  for (settings.method = BM_METHOD_LOCAL; settings.method <= BM_METHOD_BASE; settings.method++)
    {
      g_autoptr (BmPaper) paper = bm_paper_new (cube, cells, &settings);
      g_autoptr (GError) error = NULL;

      g_assert_null (bm_paper_mine (paper, NULL, job, &error));
      g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
    }
}

int
main (int argc, char **argv)
{
  bm_test_init (&argc, &argv);
  g_test_add_func ("/weights/baselines", test_baselines);
  g_test_add_func ("/weights/temporal", test_temporal);
  g_test_add_func ("/weights/overlapping-cliques", test_overlapping_cliques);
  g_test_add_func ("/weights/base", test_base);
  g_test_add_func ("/weights/no-mention", test_no_mention);
  g_test_add_func ("/weights/cancelled", test_cancelled);
  return g_test_run ();
}
