/* Time against the number of places for one dense term, and what the grid loses. A full run
 * redraws the plot in the docs; BURSTMAP_BENCH_PLOT=FILE.svg draws it elsewhere. The argument
 * "times" or "loss" runs only that part. */

#include "analysis/calibrated/bm-model.h"
#include "base/bm-parallel.h"
#include "paper/experiment.h"

#include <math.h>

#define FEWEST_PLACES 500
#define MAX_SIZES 9
#define N_METHODS 2
#define TARGET_POWER 1.2
#define PLOT BM_BENCH_DIR "/../docs/contributors/scaling.svg"

static const char *const names[N_METHODS] = {
  [BM_METHOD_LOCAL] = "STLocal", [BM_METHOD_COMB] = "STComb"
};

static BmCube *
generate_places (guint n_places, guint n_steps)
{
  BmRecipe recipe = bm_recipe_default (BM_RECIPE_DISTGEN);

  recipe.n_places = (int) n_places;
  recipe.n_days = (int) n_steps;
  return generate_cube (&recipe);
}

static BmCells *
count (const BmCube *cube, const char *term)
{
  return bm_generator_count (cube->generator, term, NULL, NULL);
}

/* Mining makes the counts anew, so the time of that alone is taken off. */
static double
time_mining (BmCube *cube, const char *term, BmMethod method, gboolean *exact)
{
  double generating = G_MAXDOUBLE, both = G_MAXDOUBLE;

  for (guint run = 0; run < (is_quick () ? 1 : cube->n_places > 16000 ? 2 : 5); run++)
    {
      double start = read_clock (CLOCK_MONOTONIC);
      g_autoptr (BmEvents) bursts = NULL;

      bm_cells_unref (count (cube, term));
      generating = fmin (generating, read_clock (CLOCK_MONOTONIC) - start);
      start = read_clock (CLOCK_MONOTONIC);
      bursts = mine (cube, term, method, BM_SCORING_CALIBRATED);
      both = fmin (both, read_clock (CLOCK_MONOTONIC) - start);
      *exact = bursts->exact;
    }
  return fmax (both - generating, 1e-3);
}

/* The slope of the least-squares line through the logarithms; the sizes double. */
static double
fit_power (const double *seconds, guint n)
{
  double covariance = 0, variance = 0;

  for (guint i = 0; i < n; i++)
    {
      double x = i - (n - 1) / 2.0;

      covariance += x * log2 (seconds[i]);
      variance += x * x;
    }
  return covariance / variance;
}

static int
plot_x (guint size)
{
  return 70 + 58 * (int) size;
}

static int
plot_y (double seconds)
{
  return (int) lround (156 - 48 * log10 (seconds));
}

static void
save_plot (const char *path, double seconds[N_METHODS][MAX_SIZES], guint n)
{
  static const char *const colors[N_METHODS] = { "#c64600", "#1a5fb4" };
  static const char *const times[] = { "1 ms", "10 ms", "100 ms", "1 s", "10 s", "100 s" };
  g_autoptr (GString) svg = g_string_new (
      "<svg xmlns='http://www.w3.org/2000/svg' width='620' height='350' font-family='sans-serif' font-size='12'>\n"
      "<title>Time to mine one dense term against the number of places</title>\n"
      "<rect width='620' height='350' fill='white'/>\n"
      "<text x='16' y='24' font-size='14' font-weight='bold'>Time to mine one dense term</text>\n"
      "<text x='16' y='41' fill='#555'>DISTGEN, 365 steps, calibrated scoring, two threads; both scales are logarithmic</text>\n");
  g_autoptr (GError) error = NULL;

  for (guint i = 0; i < G_N_ELEMENTS (times); i++)
    {
      int y = plot_y (1e-3 * pow (10, i));

      g_string_append_printf (
          svg,
          "<path d='M%d %dH%d' stroke='#ddd'/><text x='%d' y='%d' text-anchor='end'>%s</text>\n",
          plot_x (0), y, plot_x (n - 1), plot_x (0) - 10, y + 4, times[i]);
    }
  for (guint i = 0; i < n; i++)
    {
      guint n_places = FEWEST_PLACES << i;

      g_string_append_printf (svg, "<text x='%d' y='320' text-anchor='middle'>%u%s</text>\n",
                              plot_x (i), n_places < 1000 ? n_places : n_places / 1000,
                              n_places < 1000 ? "" : ",000");
    }
  g_string_append_printf (svg, "<text x='%d' y='340' text-anchor='middle'>places</text>\n",
                          plot_x (n / 2));

  for (guint m = 0; m < N_METHODS; m++)
    {
      gboolean is_slower = seconds[m][n - 1] > seconds[1 - m][n - 1];

      g_string_append_printf (svg, "<polyline fill='none' stroke='%s' stroke-width='2' points='",
                              colors[m]);
      for (guint i = 0; i < n; i++)
        g_string_append_printf (svg, "%d,%d ", plot_x (i), plot_y (seconds[m][i]));
      g_string_append_printf (
          svg, "'/>\n<text x='%d' y='%d' fill='%s'>%s</text>\n", plot_x (n - 1) + 8,
          plot_y (seconds[m][n - 1]) + (is_slower ? -2 : 10), colors[m], names[m]);
      for (guint i = 0; i < n; i++)
        g_string_append_printf (svg, "<circle cx='%d' cy='%d' r='3' fill='%s'/>\n", plot_x (i),
                                plot_y (seconds[m][i]), colors[m]);
    }
  g_string_append (svg, "</svg>\n");
  g_file_set_contents (path, svg->str, -1, &error);
  bm_bench_check (error);
}

static void
print_times (guint n_sizes)
{
  const char *plot = g_getenv ("BURSTMAP_BENCH_PLOT");
  double seconds[N_METHODS][MAX_SIZES];

  printf (
      "One dense DISTGEN term, 365 steps, calibrated, two threads, in s (target: 10 s at 128,000, and growth of at most n^%.1f)\n\n",
      TARGET_POWER);
  printf ("| places | STLocal | scan | STComb |\n| ---: | ---: | --- | ---: |\n");
  for (guint i = 0; i < n_sizes; i++)
    {
      g_autoptr (BmCube) cube = generate_places (FEWEST_PLACES << i, 365);
      g_auto (BmTruth) truth = bm_generator_make_truth (cube->generator, 0);
      gboolean exact[N_METHODS];

      for (BmMethod m = 0; m < N_METHODS; m++)
        seconds[m][i] = time_mining (cube, truth.term, m, &exact[m]);
      printf ("| %u | %.3f | %s | %.3f |\n", cube->n_places, seconds[BM_METHOD_LOCAL][i],
              exact[BM_METHOD_LOCAL] ? "exact" : "grid", seconds[BM_METHOD_COMB][i]);
    }
  printf ("| fitted growth | n^%.2f | | n^%.2f |\n\n",
          fit_power (seconds[BM_METHOD_LOCAL], n_sizes),
          fit_power (seconds[BM_METHOD_COMB], n_sizes));
  if (plot || !is_quick ())
    save_plot (plot ? plot : PLOT, seconds, n_sizes);
}

typedef struct
{
  BmCube *cube;
  double *losses;
  int n_on_grid;
} Losses;

/* The share of the exact top score that the grid loses. */
static void
measure_loss (guint pattern, guint worker, gpointer data)
{
  Losses *losses = data;
  const BmCube *cube = losses->cube;
  g_auto (BmTruth) truth = bm_generator_make_truth (cube->generator, pattern);
  g_autoptr (BmCells) cells = count (cube, truth.term);
  g_autoptr (BmModel) model = bm_model_new (cube, &cube->settings);
  g_autofree double *weights = g_new (double, cube->n_places);
  double top[2] = { 0 };
  gboolean on_grid = FALSE;

  bm_model_add_cells (model, cells);
  bm_model_fit (model);
  for (guint exact = 0; exact < 2; exact++)
    for (guint q = 0; q < BM_N_RISES; q++)
      {
        g_autoptr (BmStlocal) stlocal = bm_stlocal_new (cube->plane);

        if (exact)
          bm_stlocal_insist_on_exact (stlocal);
        for (gsize t = 0, cell = 0; t < cube->n_steps; t++)
          {
            for (guint place = 0; place < cube->n_places; place++, cell++)
              weights[place] =
                  bm_rise_weigh (bm_rises[q], model->counts[cell], model->expected[cell]);
            bm_stlocal_push (stlocal, weights);
          }
        top[exact] = fmax (top[exact], bm_stlocal_get_top_score (stlocal));
        on_grid |= !bm_stlocal_is_exact (stlocal);
      }
  g_atomic_int_add (&losses->n_on_grid, on_grid);
  losses->losses[pattern] = 1 - top[0] / top[1];
}

static void
print_loss (guint n_places, guint n_steps, guint n_terms)
{
  g_autoptr (BmCube) cube = generate_places (n_places, n_steps);
  g_autofree double *shares = g_new0 (double, n_terms);
  Losses losses = { cube, shares, 0 };
  double sum = 0, worst = 0;

  bm_parallel_for (NULL, n_terms, measure_loss, &losses);
  for (guint i = 0; i < n_terms; i++)
    {
      sum += shares[i];
      worst = fmax (worst, shares[i]);
    }
  printf ("| %u | %u | %u | %d | %.2f%% | %.2f%% |\n", n_places, n_steps, n_terms, losses.n_on_grid,
          100 * sum / n_terms, 100 * worst);
}

/* The exact scan takes minutes for a term of many places, so those have few steps. */
static void
print_losses (void)
{
  printf ("What the grid loses of the exact top score (target: at most 2%%)\n\n");
  printf ("| places | steps | terms | that needed the grid | mean loss | worst |\n");
  printf ("| ---: | ---: | ---: | ---: | ---: | ---: |\n");
  print_loss (4000, 365, is_quick () ? 2 : 8);
  if (!is_quick ())
    print_loss (12000, 30, 8);
  printf ("\n");
}

int
main (int argc, char **argv)
{
  bm_parallel_set_threads (2);
  if (argc < 2 || !g_str_equal (argv[1], "loss"))
    print_times (is_quick () ? 6 : MAX_SIZES);
  if (argc < 2 || !g_str_equal (argv[1], "times"))
    print_losses ();
  return 0;
}
