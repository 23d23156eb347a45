/* The ranking of documents. */

#include "analysis/bm-search.h"
#include "bm-test-news.h"
#include "support/bm-test.h"

#include <math.h>

static BmRanking *
search (BmCube *cube, const char *query, const char *settings, BmSearchOptions options)
{
  g_autoptr (BmEvents) bursts = bm_test_mine (cube, query, settings);
  g_autoptr (GError) error = NULL;
  BmRanking *ranking = bm_search (bursts, &options, NULL, &error);

  g_assert_no_error (error);
  return ranking;
}

static BmSearchOptions
top (guint n)
{
  BmSearchOptions options = bm_search_options_default ();

  options.top = n;
  return options;
}

static BmCube *
make_random_cube (guint seed)
{
  const char *const texts[] = {
    "red", "fox", "red fox", "red red fox", "fox fox fox red red", "red fox hen"
  };
  BmTestNews *news = bm_test_news_new (seed);
  GRand *rand = bm_test_news_get_rand (news);

  for (guint i = 0; i < 120; i++)
    {
      guint week = g_rand_int_range (rand, 0, 12), place = g_rand_int_range (rand, 0, 7);

      bm_test_news_add (news, place, week, week, 1,
                        texts[g_rand_int_range (rand, 0, G_N_ELEMENTS (texts))]);
    }
  return bm_test_news_finish (news);
}

/* NAN outside the patterns. */
static double
score_by_brute_force (const BmEvents *term, const BmHit *hit, const BmSearchOptions *options)
{
  g_autoptr (GArray) marks = bm_query_mark (term->query, hit->document->text);
  g_autofree double *scores = g_new0 (double, term->n_events + 1);
  double sum = 0;
  guint n = 0;

  for (const BmEvent *burst = term->events; burst < term->events + term->n_events; burst++)
    if (burst->first <= hit->step && hit->step <= burst->last
        && bm_event_has_place (burst, hit->place)
        && (options->at_place == BM_ANY || bm_event_has_place (burst, options->at_place))
        && (!options->has_on
            || (burst->first <= options->on_first && options->on_first <= burst->last)))
      sum += scores[n++] = burst->score;
  if (n == 0)
    return NAN;
  return log (1 + marks->len)
         * ((double[]){ scores[0], sum / n, (scores[n / 2] + scores[(n - 1) / 2]) / 2,
                        scores[n - 1] })[term->settings.aggregate];
}

static guint
check_against_brute_force (BmCube *cube, const char *settings, BmSearchOptions options)
{
  g_autoptr (BmEvents) red = bm_test_mine (cube, "red -hen", settings),
                       fox = bm_test_mine (cube, "fox -hen", settings);
  g_autoptr (BmRanking) all = search (cube, "red fox -hen", settings, options), first = NULL;
  guint n_in_bursts = 0;

  g_assert_cmpuint (all->n_hits, ==, all->events->n_matches);
  for (const BmHit *hit = all->hits; hit < all->hits + all->n_hits; hit++)
    {
      double score =
          score_by_brute_force (red, hit, &options) + score_by_brute_force (fox, hit, &options);

      g_assert_null (strstr (hit->document->text, "hen"));
      g_assert_cmpint (hit->in_burst, ==, !isnan (score));
      g_assert_cmpfloat_with_epsilon (hit->score, hit->in_burst ? score : 0, 1e-9);
      g_assert_true (hit == all->hits || hit->score <= hit[-1].score + 1e-9);
      n_in_bursts += hit->in_burst;
    }

  options.top = 5;
  first = search (cube, "red fox -hen", settings, options);
  g_assert_cmpuint (first->n_hits, ==, 5);
  for (guint i = 0; i < first->n_hits; i++)
    g_assert_cmpuint (first->hits[i].number, ==, all->hits[i].number);
  return n_in_bursts;
}

static void
test_paper_scores (void)
{
  const char *const aggregates[] = { "max", "mean", "median", "min" }, *const methods[] = {
    "local", "comb", "temporal"
  };
  guint n_in_bursts = 0;

  for (guint seed = 0; seed < 9; seed++)
    {
      g_autoptr (BmCube) cube = make_random_cube (seed);
      BmSearchOptions options = top (0);

      options.at_place = seed % 3 == 1 ? 2 : BM_ANY;
      options.has_on = seed % 3 == 2;
      options.on_first = options.on_last = 6;
      for (guint i = 0; i < 12; i++)
        {
          g_autofree char *settings = g_strdup_printf ("scoring=paper method=%s aggregate=%s",
                                                       methods[i % 3], aggregates[i / 3]);

          n_in_bursts += check_against_brute_force (cube, settings, options);
        }
    }
  g_assert_cmpuint (n_in_bursts, >, 1000);
}

static void
test_ensemble (void)
{
  const char *const settings[] = { "scoring=paper method=local", "scoring=paper method=comb",
                                   "scoring=paper method=temporal" };
  g_autoptr (BmCube) cube = make_random_cube (1);
  g_autoptr (BmRanking) fused = search (cube, "red fox", "scoring=paper method=ensemble", top (0));
  double sums[120] = { 0 };

  for (guint m = 0; m < G_N_ELEMENTS (settings); m++)
    {
      g_autoptr (BmRanking) ranking = search (cube, "red fox", settings[m], top (0));

      for (guint i = 0; i < ranking->n_hits && ranking->hits[i].in_burst; i++)
        sums[ranking->hits[i].number] += 1.0 / (61 + i);
    }
  g_assert_true (fused->hits->in_burst);
  for (guint i = 0; i < fused->n_hits; i++)
    g_assert_cmpfloat_with_epsilon (fused->hits[i].score, sums[fused->hits[i].number], 1e-12);
}

static void
test_calibrated_order_and_filters (void)
{
  BmTestNews *news = bm_test_news_new (1);
  g_autoptr (BmCube) cube = NULL;
  g_autoptr (BmRanking) all = NULL, in_place = NULL, in_first = NULL, in_second = NULL;
  BmSearchOptions place = top (0), first = top (0), second = top (0);

  bm_test_news_fill (news, BM_TEST_PLACES, "", 0);
  bm_test_news_add (news, 19, 2, 2, 1, "storm storm storm");
  bm_test_news_add (news, 0, 10, 10, 3, "storm");
  bm_test_news_add (news, 0, 11, 11, 12, "storm");
  bm_test_news_add (news, 19, 40, 40, 4, "storm");
  cube = bm_test_news_finish (news);
  place.focus.places = &(guint){ 19 };
  place.focus.n_places = 1;
  first.only_event = 0;
  second.only_event = 1;
  all = search (cube, "storm", "", top (0));
  in_place = search (cube, "storm", "", place);
  in_first = search (cube, "storm", "", first);
  in_second = search (cube, "storm", "", second);

  g_assert_cmpuint (all->n_hits, ==, 20);
  g_assert_cmpuint (all->hits[0].step, ==, 11);
  g_assert_cmpuint (all->hits[19].step, ==, 2);
  for (guint i = 0; i < in_first->n_hits; i++)
    g_assert_cmpuint (in_first->hits[i].step, ==, i < 12 ? 11 : 10);
  g_assert_cmpuint (in_first->n_hits, ==, 15);
  g_assert_nonnull (strstr (all->hits[0].reason, "strongest burst (Place 00"));
  g_assert_false (all->hits[19].in_burst);
  g_assert_nonnull (strstr (all->hits[19].reason, "3 times"));
  g_assert_cmpuint (in_place->n_hits, ==, 5);
  g_assert_cmpuint (in_second->n_hits, ==, 4);
  g_assert_cmpint (in_second->hits->event, ==, 1);
}

static void
test_copies_are_listed_once (void)
{
  BmTestNews *news = bm_test_news_new (1);
  g_autoptr (BmCube) cube = NULL;
  g_autoptr (BmRanking) folded = NULL, paper = NULL;

  bm_test_news_fill (news, 13, "", 0);
  for (guint i = 0; i < 26; i++)
    bm_test_news_add_on_monday (
        news, i / 2, 10,
        "A walrus met another walrus on the lifeboat ramp on Sunday, the harbour office said.",
        TRUE);
  bm_test_news_add (news, 1, 10, 10, 2, "walrus");
  cube = bm_test_news_finish (news);
  folded = search (cube, "walrus", "", top (3));
  paper = search (cube, "walrus", "scoring=paper", top (0));

  g_assert_cmpfloat (folded->events->events->observed, ==, 28);
  g_assert_cmpuint (folded->n_hits, ==, 3);
  g_assert_cmpuint (folded->hits[0].n_other_places, ==, 12);
  g_assert_cmpuint (folded->hits[1].n_other_places, ==, 0);
  g_assert_true (folded->hits[2].in_burst);
  g_assert_cmpuint (paper->n_hits, ==, 28);
  g_assert_cmpuint (paper->hits[0].n_other_places, ==, 0);
}

int
main (int argc, char **argv)
{
  bm_test_init (&argc, &argv);
  g_test_add_func ("/search/paper-scores", test_paper_scores);
  g_test_add_func ("/search/ensemble", test_ensemble);
  g_test_add_func ("/search/calibrated-order-and-filters", test_calibrated_order_and_filters);
  g_test_add_func ("/search/copies-are-listed-once", test_copies_are_listed_once);
  return g_test_run ();
}
