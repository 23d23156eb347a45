/* Calibrated scoring finds planted events, and nothing else. */

#include "analysis/bm-describe.h"
#include "analysis/calibrated/bm-peak-interval.h"
#include "analysis/calibrated/bm-totals.h"
#include "bm-test-news.h"
#include "support/bm-test.h"

#include <math.h>

static const char *const methods[] = { "method=local", "method=comb", "method=temporal" };

static void
assert_time (const BmEvent *burst, guint first, guint last)
{
  g_assert_cmpuint (burst->first, ==, first);
  g_assert_cmpuint (burst->last, ==, last);
}

/* A chance mention next to a burst rightly belongs to it. */
static void
assert_about (const BmEvent *burst, guint first, guint last)
{
  g_assert_cmpuint (first - burst->first, <=, 1);
  g_assert_cmpuint (burst->last - last, <=, 1);
}

static void
test_finds_a_region (void)
{
  BmTestNews *news = bm_test_news_new (1);
  g_autoptr (BmCube) cube = NULL;

  bm_test_news_fill (news, BM_TEST_PLACES, "flood", 0.01);
  bm_test_news_add (news, 6, 20, 23, 8, "flood");
  bm_test_news_add (news, 12, 20, 23, 5, "flood");
  cube = bm_test_news_finish (news);

  for (guint m = 0; m < G_N_ELEMENTS (methods); m++)
    {
      g_autoptr (BmEvents) bursts = bm_test_mine_with_p_values (cube, "flood", methods[m]);
      const guint n_places[] = { 4, 2, BM_TEST_PLACES };
      const BmEvent *top = &bursts->events[0];
      g_autofree char *title = bm_describe_burst (bursts, 0),
                      *evidence = bm_describe_evidence (bursts, 0);
      g_autofree char *method = bm_describe_method (bursts, 0);

      assert_about (top, 20, 23);
      g_assert_cmpmem (top->bursty, top->n_bursty * sizeof (guint), ((guint[]){ 6, 12 }),
                       2 * sizeof (guint));
      g_assert_cmpuint (top->n_places, ==, n_places[m]);
      g_assert_cmpfloat (top->observed, >=, 52);
      g_assert_cmpfloat_with_epsilon (top->expected, 2 * 4 * 5 * 0.01, 0.2);
      g_assert_cmpint (top->caveats, ==, 0);
      g_assert_false (bm_events_is_weak (bursts, 0));
      for (guint i = 1; i < bursts->n_events; i++)
        g_assert_true (bm_events_is_weak (bursts, i));

      g_assert_true (g_str_has_prefix (title, "Place 06 and Place 12, "));
      g_assert_true (g_pattern_match_simple (
          "5? articles where * expected; very unlikely to be chance", evidence));
      g_assert_true (
          g_pattern_match_simple ("*“flood”*6,052 articles*20 places*week*p < 0.001*", method));
    }
}

static void
test_events_that_follow_each_other (void)
{
  BmTestNews *news = bm_test_news_new (11);
  g_autoptr (BmCube) cube = NULL;

  bm_test_news_fill (news, BM_TEST_PLACES, "", 0);
  bm_test_news_add (news, 7, 20, 21, 7, "quake");
  bm_test_news_add (news, 7, 22, 23, 1, "quake");
  bm_test_news_add (news, 6, 22, 25, 9, "quake");
  /* This one spreads, and goes on where it began. */
  bm_test_news_add (news, 11, 30, 35, 4, "flu");
  bm_test_news_add (news, 12, 32, 35, 9, "flu");
  cube = bm_test_news_finish (news);

  for (guint m = 0; m < 2; m++)
    {
      g_autoptr (BmEvents) quakes = bm_test_mine (cube, "quake", methods[m]);
      g_autoptr (BmEvents) flu = bm_test_mine (cube, "flu", methods[m]);
      const BmEvent *later = &quakes->events[0], *earlier = &quakes->events[1];

      assert_time (later, 22, 25);
      g_assert_cmpmem (later->bursty, later->n_bursty * sizeof (guint), (guint[]){ 6 },
                       sizeof (guint));
      g_assert_cmpfloat (later->observed, ==, 36);
      assert_time (earlier, 20, 21);
      g_assert_cmpmem (earlier->bursty, earlier->n_bursty * sizeof (guint), (guint[]){ 7 },
                       sizeof (guint));
      g_assert_cmpfloat (earlier->observed, ==, 14);
      assert_time (flu->events, 30, 35);
      g_assert_cmpuint (flu->events->n_bursty, ==, 2);
    }
}

static void
test_first_step (void)
{
  BmTestNews *news = bm_test_news_new (2);
  g_autoptr (BmCube) cube = NULL;
  g_autoptr (BmEvents) whole = NULL, backwards = NULL;

  bm_test_news_fill (news, BM_TEST_PLACES, "", 0);
  bm_test_news_add (news, 3, 0, 0, 9, "quake");
  cube = bm_test_news_finish (news);
  whole = bm_test_mine (cube, "quake", "");
  backwards = bm_test_mine (cube, "quake", "baseline=recent:4");

  g_assert_cmpuint (whole->n_events, ==, 1);
  assert_time (whole->events, 0, 0);
  g_assert_cmpuint (backwards->n_events, ==, 0);
}

static void
test_long_burst_leaves_its_baseline_alone (void)
{
  BmTestNews *news = bm_test_news_new (3);
  g_autoptr (BmCube) cube = NULL;

  bm_test_news_fill (news, BM_TEST_PLACES, "", 0);
  for (guint place = 0; place < BM_TEST_PLACES; place++)
    bm_test_news_add (news, place, 0, BM_TEST_WEEKS - 1, 1, "war");
  bm_test_news_add (news, 7, 10, 51, 5, "war");
  cube = bm_test_news_finish (news);

  for (guint m = 0; m < 2; m++)
    {
      g_autoptr (BmEvents) bursts = bm_test_mine (cube, "war", methods[m]);

      /* Six a week against a mean of 4.5 would be no burst at all. */
      g_assert_cmpuint (bursts->n_events, ==, 1);
      assert_time (bursts->events, 10, 51);
      g_assert_cmpfloat (bursts->events->observed, ==, 6 * 42);
      g_assert_cmpfloat (bursts->events->expected, <, 2 * 42);
    }
}

static void
test_events_without_their_aftermath (void)
{
  BmTestNews *news = bm_test_news_new (5);
  g_autoptr (BmCube) cube = NULL;

  bm_test_news_fill (news, 10, "", 0);
  for (guint place = 0; place < 10; place++)
    bm_test_news_add (news, place, BM_TEST_WEEKS, 10 * BM_TEST_WEEKS, 1, "");
  bm_test_news_add (news, 4, 5, 40, 1, "storm");
  bm_test_news_add (news, 4, 5, 6, 20, "storm");
  bm_test_news_add (news, 4, 30, 30, 15, "storm");
  cube = bm_test_news_finish (news);

  for (guint m = 0; m < G_N_ELEMENTS (methods); m++)
    {
      g_autoptr (BmEvents) bursts = bm_test_mine (cube, "storm", methods[m]);

      g_assert_cmpuint (bursts->n_events, ==, 2);
      assert_time (&bursts->events[0], 5, 6);
      assert_time (&bursts->events[1], 30, 30);
    }
}

static void
test_weak_places_stay_out_of_a_clique (void)
{
  guint n_strays = 0;

  for (guint seed = 10; seed < 15; seed++)
    {
      BmTestNews *news = bm_test_news_new (seed);
      g_autoptr (BmCube) cube = NULL;
      g_autoptr (BmEvents) bursts = NULL;

      bm_test_news_fill (news, BM_TEST_PLACES, "strike", 0.1);
      for (guint place = 0; place < BM_TEST_PLACES; place += 9)
        bm_test_news_add (news, place, 30, 31, 6, "strike");
      cube = bm_test_news_finish (news);
      bursts = bm_test_mine (cube, "strike", "method=comb");

      assert_about (bursts->events, 30, 31);
      for (guint place = 0; place < BM_TEST_PLACES; place += 9)
        g_assert_true (bm_event_has_place (bursts->events, place));
      n_strays += bursts->events->n_places - 3;
    }
  /* A quarter of the 85 other places have a positive weight in those weeks. */
  g_assert_cmpuint (n_strays, <=, 4);
}

static BmCube *
make_random_cube (guint seed)
{
  BmTestNews *news = bm_test_news_new (seed);
  GRand *rand = bm_test_news_get_rand (news);
  guint n_places = g_rand_int_range (rand, 1, 8), n_weeks = g_rand_int_range (rand, 1, 70);

  for (guint i = 0; i < 40; i++)
    {
      guint week = g_rand_int_range (rand, 0, n_weeks),
            place = g_rand_int_range (rand, 0, n_places);

      bm_test_news_add_some (news, place, week, week, g_rand_int_range (rand, 1, 5), "word", 0.4);
    }
  return bm_test_news_finish (news);
}

static void
assert_consistent (const BmEvents *bursts)
{
  const BmCube *cube = bursts->cube;
  g_autofree guint8 *held = g_new0 (guint8, (gsize) cube->n_places * cube->n_steps);
  g_autofree double *row = g_new0 (double, cube->n_places);

  for (guint i = 0; i < bursts->n_events; i++)
    {
      const BmEvent *burst = &bursts->events[i];
      double expected = 0;

      g_assert_true (i == 0 || burst->score <= burst[-1].score);
      for (guint t = burst->first; t <= burst->last; t++)
        {
          bm_events_fill_expected (bursts, BM_ANY, t, row);
          for (guint k = 0; k < burst->n_bursty; k++)
            {
              g_assert_cmpuint (held[(gsize) t * cube->n_places + burst->bursty[k]]++, ==, 0);
              g_assert_true (bm_event_has_place (burst, burst->bursty[k]));
              expected += row[burst->bursty[k]];
            }
        }
      g_assert_cmpfloat (burst->observed, ==, burst->n_documents);
      g_assert_cmpfloat_with_epsilon (burst->expected, expected, 1e-4);
      g_assert_cmpfloat (burst->observed, >, burst->expected);
    }
}

static void
test_bursts_are_different_events (void)
{
  const char *const baselines[] = { "mean", "recent:3", "seasonal" };
  guint n_bursts = 0;

  for (guint seed = 100; seed < 130; seed++)
    {
      g_autoptr (BmCube) cube = make_random_cube (seed);

      for (guint i = 0; i < 9; i++)
        {
          g_autofree char *settings =
              g_strdup_printf ("%s baseline=%s", methods[i % 3], baselines[i / 3]);
          g_autoptr (BmEvents) bursts = bm_test_mine (cube, "word", settings);

          assert_consistent (bursts);
          n_bursts += bursts->n_events;
        }
    }
  g_assert_cmpuint (n_bursts, >, 100);
}

static gboolean
is_reference (const BmCube *cube, guint earlier, guint step, gboolean seasonal)
{
  int years[2], months[2], day;

  bm_day_to_civil (bm_timeline_start (&cube->timeline, earlier).day, &years[0], &months[0], &day);
  bm_day_to_civil (bm_timeline_start (&cube->timeline, step).day, &years[1], &months[1], &day);
  return seasonal ? months[0] == months[1] && years[0] < years[1] : earlier + 3 >= step;
}

/* NAN if the reference steps hold no documents. */
static double
expect_by_brute_force (
    const BmEvents *bursts, guint place, guint step, gboolean seasonal, gboolean all)
{
  const BmCube *cube = bursts->cube;
  double own = 0, own_volume = 0, mentions = 0, volume = 0;

  for (guint t = 0; t < step; t++)
    if (all || is_reference (cube, t, step, seasonal))
      {
        own += bm_cells_get (bursts->observed, place, t);
        own_volume += bm_cube_get_volume (cube, place, t);
        mentions += bursts->observed->step_sums[t];
        volume += cube->step_volume[t];
      }
  if (volume == 0)
    return seasonal && !all ? expect_by_brute_force (bursts, place, step, TRUE, TRUE) : NAN;
  return MAX ((own + 0.5 * own_volume / volume) * cube->step_volume[step],
              bm_cube_get_volume (cube, place, step) * (mentions + 0.5))
         / volume;
}

static void
test_backward_baselines (void)
{
  for (guint seed = 200; seed < 220; seed++)
    {
      g_autoptr (BmCube) cube = make_random_cube (seed);
      g_autoptr (BmEvents) bursts =
          bm_test_mine (cube, "word", seed % 2 ? "baseline=seasonal" : "baseline=recent:3");
      g_autofree double *row = g_new0 (double, cube->n_places);

      for (guint t = 0; t < cube->n_steps; t++)
        {
          bm_events_fill_expected (bursts, BM_ANY, t, row);
          for (guint s = 0; s < cube->n_places; s++)
            {
              double expected = expect_by_brute_force (bursts, s, t, seed % 2, FALSE);

              g_assert_cmpfloat_with_epsilon (
                  row[s], isnan (expected) ? bm_cells_get (bursts->observed, s, t) : expected,
                  1e-4);
            }
        }
    }
}

static void
test_no_mention_and_one (void)
{
  BmTestNews *news = bm_test_news_new (4);
  g_autoptr (BmCube) cube = NULL;

  bm_test_news_fill (news, 3, "", 0);
  bm_test_news_add (news, 1, 9, 9, 1, "once");
  cube = bm_test_news_finish (news);
  for (guint i = 0; i < 9; i++)
    {
      g_autoptr (BmEvents) bursts = bm_test_mine_with_p_values (
          cube, ((const char *[]){ "never", "once", "-once" })[i / 3], methods[i % 3]);

      g_assert_cmpuint (bursts->n_matches, ==, i / 3 == 1);
      g_assert_cmpuint (bursts->n_events, ==, 0);
    }
}

/* One spike with a tenth of the mentions: it is the news among years of routine, but not in a war.
 */
static void
test_peak_interval_of_a_mild_rise (void)
{
  double counts[400], exposure[400];
  guint first = 0, last = 0;

  for (guint t = 0; t < G_N_ELEMENTS (counts); t++)
    counts[t] = exposure[t] = 1;
  counts[100] = counts[101] = 21;

  g_assert_false (
      bm_peak_interval_find (counts, exposure, G_N_ELEMENTS (counts), 4, &first, &last));
  g_assert_true (
      bm_peak_interval_find (counts, exposure, G_N_ELEMENTS (counts), 130, &first, &last));
  g_assert_cmpuint (first, ==, 100);
  g_assert_cmpuint (last, ==, 101);
}

static void
assert_summed (const BmModel *model, const BmMember *member, guint first, guint last)
{
  double count = 0, expected = 0;

  for (gsize t = first; t <= last; t++)
    {
      count += model->counts[t * BM_TEST_PLACES + member->place];
      expected += model->expected[t * BM_TEST_PLACES + member->place];
    }
  g_assert_cmpfloat (member->count, ==, count);
  g_assert_cmpfloat_with_epsilon (member->expected, expected, 1e-9);
}

/* Every run of steps, so both before and after the running sums are built. */
static void
test_totals_match_plain_sums (void)
{
  const guint some[] = { 17, 0, 4 };
  BmTestNews *news = bm_test_news_new (5);
  g_autoptr (BmCube) cube = NULL;
  g_autoptr (BmEvents) bursts = NULL;
  g_autoptr (BmModel) model = NULL;
  BmMember members[BM_TEST_PLACES];
  BmTotals *totals;

  bm_test_news_fill (news, BM_TEST_PLACES, "rain", 0.2);
  cube = bm_test_news_finish (news);
  bursts = bm_test_mine (cube, "rain", "");
  model = bm_model_new (cube, &cube->settings);
  bm_model_add_cells (model, bursts->observed);
  bm_model_fit (model);
  totals = bm_totals_new (model);

  for (guint first = 0; first < BM_TEST_WEEKS; first++)
    for (guint last = first; last < BM_TEST_WEEKS; last++)
      {
        const guint *places = (first + last) % 3 ? NULL : some;
        guint n = places ? G_N_ELEMENTS (some) : BM_TEST_PLACES;

        bm_totals_fill (totals, first, last, places, n, members);
        for (guint i = 0; i < n; i++)
          {
            g_assert_cmpuint (members[i].place, ==, places ? places[i] : i);
            assert_summed (model, &members[i], first, last);
          }
      }
  bm_totals_free (totals);
}

int
main (int argc, char **argv)
{
  bm_test_init (&argc, &argv);
  g_test_add_func ("/calibrated/finds-a-region", test_finds_a_region);
  g_test_add_func ("/calibrated/first-step", test_first_step);
  g_test_add_func ("/calibrated/long-burst", test_long_burst_leaves_its_baseline_alone);
  g_test_add_func ("/calibrated/aftermath", test_events_without_their_aftermath);
  g_test_add_func ("/calibrated/mild-rise", test_peak_interval_of_a_mild_rise);
  g_test_add_func ("/calibrated/weak-places", test_weak_places_stay_out_of_a_clique);
  g_test_add_func ("/calibrated/different-events", test_bursts_are_different_events);
  g_test_add_func ("/calibrated/successive-events", test_events_that_follow_each_other);
  g_test_add_func ("/calibrated/backward-baselines", test_backward_baselines);
  g_test_add_func ("/calibrated/no-mention-and-one", test_no_mention_and_one);
  g_test_add_func ("/calibrated/totals", test_totals_match_plain_sums);
  return g_test_run ();
}
