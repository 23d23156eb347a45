/* One small case for each rule of calibrated scoring that larger cases do not decide. */

#include "analysis/bm-coverage.h"
#include "analysis/bm-search.h"
#include "analysis/calibrated/bm-peak-interval.h"
#include "analysis/calibrated/bm-proposal.h"
#include "analysis/calibrated/bm-quiet.h"
#include "bm-test-news.h"
#include "support/bm-test.h"

#define N_STEPS 200

static void
test_event_inside_a_gap (void)
{
  BmTestNews *news = bm_test_news_new (1);
  g_autoptr (BmCube) cube = NULL;
  g_autoptr (BmEvents) bursts = NULL;

  bm_test_news_add (news, 0, 0, 19, 200, "");
  bm_test_news_add (news, 0, 26, 39, 200, "");
  bm_test_news_add (news, 1, 0, 39, 4, "");
  bm_test_news_add (news, 1, 20, 25, 4, "strike");
  cube = bm_test_news_finish (news);
  bursts = bm_test_mine (cube, "strike", "");

  g_assert_cmpuint (bursts->events->first, ==, 20);
  g_assert_true (bursts->events->caveats & BM_CAVEAT_GAP);
}

static void
test_weekends_are_no_gaps (void)
{
  BmTestNews *news = bm_test_news_new (2);
  BmSettings settings = bm_settings_default ();
  g_autoptr (BmCube) weekly = NULL, cube = NULL;

  /* Five documents a week fall on Monday to Friday. */
  for (guint i = 0; i < 40; i++)
    bm_test_news_add (news, 0, 0, 5, 5, "");
  weekly = bm_test_news_finish (news);
  settings.step = BM_STEP_DAY;
  cube = bm_cube_new (weekly->corpus, &settings, NULL, NULL);

  g_assert_cmpfloat (cube->step_volume[12], ==, 0);
  g_assert_false (cube->coverage->gaps[12]);
}

static void
test_small_and_brief_places (void)
{
  BmTestNews *news = bm_test_news_new (3);
  g_autoptr (BmCube) cube = NULL;
  const GArray *absences;

  bm_test_news_fill (news, 2, "", 0);
  /* Too few documents to be a source, and a source for too short a time to have a baseline. */
  bm_test_news_add (news, 2, 30, 45, 1, "");
  bm_test_news_add (news, 3, 30, 36, 10, "");
  cube = bm_test_news_finish (news);
  absences = cube->coverage->absences;

  g_assert_cmpuint (absences->len, ==, 2);
  for (guint i = 0; i < absences->len; i++)
    {
      g_assert_cmpuint (g_array_index (absences, BmAbsence, i).place, ==, 3);
      g_assert_false (g_array_index (absences, BmAbsence, i).excused);
    }
}

static void
test_spike_stands_for_a_thin_rest (void)
{
  double counts[N_STEPS], exposure[N_STEPS];
  guint first, last;

  for (guint t = 0; t < N_STEPS; t++)
    {
      counts[t] = t == 50 ? 15 : t % 3 == 0;
      exposure[t] = 1;
    }
  g_assert_true (bm_peak_interval_find (counts, exposure, N_STEPS, 0, &first, &last));
  g_assert_cmpuint (last, ==, 50);
}

static gboolean
has_loud_steps (guint every)
{
  double counts[N_STEPS], exposure[N_STEPS];
  g_auto (BmQuiet) quiet = { 0 };

  for (guint t = 0; t < N_STEPS; t++)
    {
      counts[t] = t < N_STEPS / 2 && t % every == 0;
      exposure[t] = 1;
    }
  bm_quiet_init (&quiet, N_STEPS);
  return bm_quiet_find (&quiet, counts, exposure, 6, 1);
}

static void
test_stray_mentions_stay_in_the_baseline (void)
{
  g_assert_true (has_loud_steps (1));
  g_assert_false (has_loud_steps (3));
}

static void
test_usual_state_is_no_burst (void)
{
  BmTestNews *news = bm_test_news_new (4);
  g_autoptr (BmCube) cube = NULL;
  g_autoptr (BmEvents) bursts = NULL;

  bm_test_news_fill (news, 6, "", 0);
  bm_test_news_add (news, 2, 6, BM_TEST_WEEKS - 1, 4, "mayor");
  cube = bm_test_news_finish (news);
  bursts = bm_test_mine (cube, "mayor", "");

  g_assert_cmpuint (bursts->n_events, ==, 0);
}

static void
test_flanks_belong_to_the_burst (void)
{
  BmTestNews *news = bm_test_news_new (5);
  g_autoptr (BmCube) cube = NULL;
  g_autoptr (BmEvents) bursts = NULL;

  bm_test_news_fill (news, 6, "", 0);
  bm_test_news_add (news, 2, 20, 20, 12, "fire");
  bm_test_news_add (news, 2, 0, BM_TEST_WEEKS - 1, 1, "fire");
  bm_test_news_add (news, 2, 21, 22, 6, "fire");
  cube = bm_test_news_finish (news);
  bursts = bm_test_mine (cube, "fire", "");

  g_assert_cmpuint (bursts->events->first, ==, 20);
  g_assert_cmpuint (bursts->events->last, ==, 22);
}

/* No single step's rectangle holds both places. */
static void
test_region_of_the_whole_period (void)
{
  BmTestNews *news = bm_test_news_new (6);
  g_autoptr (BmCube) cube = NULL;
  g_autoptr (BmEvents) bursts = NULL;

  bm_test_news_fill (news, 10, "", 0);
  for (guint week = 20; week <= 26; week++)
    bm_test_news_add (news, 2 + week % 2, week, week, week % 2 ? 8 : 12, "raid");
  cube = bm_test_news_finish (news);
  bursts = bm_test_mine (cube, "raid", "");

  g_assert_cmpuint (bursts->events->n_bursty, ==, 2);
}

static void
test_chance_bursts_are_limited (void)
{
  BmTestNews *news = bm_test_news_new (7);
  g_autoptr (BmCube) cube = NULL;
  g_autoptr (BmEvents) bursts = NULL;

  for (guint place = 0; place < 30; place++)
    bm_test_news_add_some (news, place, 0, 199, 4, "today", 0.12);
  cube = bm_test_news_finish (news);
  bursts = bm_test_mine (cube, "today", "");

  g_assert_cmpuint (bursts->n_events, >=, 100);
  g_assert_cmpuint (bursts->n_events, <=, 105);
}

static BmCube *
make_years (BmTestNews *news)
{
  for (guint place = 0; place < 4; place++)
    bm_test_news_add (news, place, 0, 499, 2, "");
  return bm_test_news_finish (news);
}

static void
test_long_bursts_give_their_outbreak (void)
{
  BmTestNews *news = bm_test_news_new (8);
  g_autoptr (BmCube) cube = NULL;
  g_autoptr (BmEvents) war = NULL, siege = NULL, cure = NULL;

  bm_test_news_add (news, 1, 300, 339, 2, "war");
  bm_test_news_add (news, 1, 300, 305, 5, "war");
  bm_test_news_add (news, 2, 200, 299, 2, "siege");
  bm_test_news_add (news, 3, 400, 469, 2, "cure");
  bm_test_news_add (news, 3, 440, 469, 4, "cure");
  cube = make_years (news);
  cure = bm_test_mine (cube, "cure", "");
  war = bm_test_mine (cube, "war", "");
  siege = bm_test_mine (cube, "siege", "");

  g_assert_cmpuint (war->events->first, ==, 300);
  g_assert_cmpuint (war->events->last, ==, 305);
  g_assert_cmpuint (war->events->aftermath_last, ==, 339);
  g_assert_cmpuint (siege->n_events, ==, 1);
  g_assert_cmpuint (siege->events->first, ==, 200);
  g_assert_cmpuint (siege->events->last, ==, 212);
  g_assert_cmpuint (siege->events->aftermath_last, ==, 299);
  /* What smoulders and then flares up has two beginnings. */
  g_assert_cmpuint (cure->events[0].first, ==, 440);
  g_assert_cmpuint (cure->events[1].first, ==, 400);
}

static void
test_baseline_is_believable (void)
{
  BmTestNews *news = bm_test_news_new (9);
  g_autoptr (BmCube) cube = NULL;
  g_autoptr (BmEvents) virus = NULL, protest = NULL;
  double expected = 0;

  bm_test_news_add (news, 1, 400, 405, 40, "virus");
  bm_test_news_add (news, 1, 420, 499, 1, "virus");
  for (guint place = 0; place < 4; place++)
    bm_test_news_add_some (news, place, 0, 499, 2, "protest", place == 0 ? 0.9 : 0.05);
  cube = make_years (news);
  virus = bm_test_mine (cube, "virus", "");
  protest = bm_test_mine (cube, "protest", "");

  g_assert_cmpfloat (virus->step_expected[100], <, 0.01);
  g_assert_cmpfloat (virus->events->expected, <, 0.05 * virus->events->observed);
  for (guint t = 0; t < cube->n_steps; t++)
    expected += protest->step_expected[t];
  g_assert_cmpfloat_with_epsilon (expected / protest->observed->total, 1, 0.05);
}

static void
test_top_draws_on_strong_bursts (void)
{
  BmTestNews *news = bm_test_news_new (10);
  BmSearchOptions options = bm_search_options_default ();
  g_autoptr (BmCube) cube = NULL;
  g_autoptr (BmEvents) bursts = NULL;
  g_autoptr (BmRanking) top = NULL, late = NULL;
  guint n_of[4] = { 0 };

  bm_test_news_add (news, 0, 100, 100, 40, "quake");
  bm_test_news_add (news, 1, 200, 200, 30, "quake");
  bm_test_news_add (news, 2, 300, 300, 6, "quake");
  bm_test_news_add (news, 3, 400, 439, 4, "trial");
  bm_test_news_add (news, 3, 438, 438, 2, "trial");
  cube = make_years (news);
  bursts = bm_test_mine (cube, "quake", "");
  top = bm_search (bursts, &options, NULL, NULL);
  for (guint i = 0; i < top->n_hits; i++)
    n_of[top->hits[i].place]++;
  g_assert_cmpuint (n_of[0], >, n_of[1]);
  g_assert_cmpuint (n_of[1], >=, 2);
  g_assert_cmpuint (n_of[2], ==, 0);

  /* Nine months on, even a busier week is routine. */
  bm_events_unref (bursts);
  bursts = bm_test_mine (cube, "trial", "");
  late = bm_search (bursts, &options, NULL, NULL);
  g_assert_cmpuint (late->hits->step, ==, 400);
}

/* Whether a hundredfold peak takes in the next step, which has @rise times the @usual count. */
static gboolean
takes_in_flank (const BmCube *cube, float usual, float rise)
{
  BmSettings settings = bm_settings_default ();
  g_autoptr (BmModel) model = bm_model_new (cube, &settings);
  BmPattern peak = { .first = 20, .last = 20, .places = &(guint){ 0 }, .n_places = 1 };
  BmProposal proposal;
  guint last;

  for (guint t = 0; t < cube->n_steps; t++)
    {
      bm_model_add (model, 0, t, usual * (t == 20 ? 100 : t == 21 ? rise : 1));
      model->expected[t] = usual;
    }
  bm_proposal_init (&proposal, model);
  g_assert_true (bm_proposal_settle (&proposal, &peak, bm_rises[BM_N_RISES - 1]));
  last = proposal.last;
  bm_proposal_clear (&proposal);
  return last == 21;
}

/* Twice the usual count is news where 20 are expected, and chance where one is. */
static void
test_edges_need_evidence (void)
{
  BmTestNews *news = bm_test_news_new (1);
  g_autoptr (BmCube) cube = NULL;

  bm_test_news_fill (news, 1, "", 0);
  cube = bm_test_news_finish (news);
  g_assert_true (takes_in_flank (cube, 20, 2));
  g_assert_false (takes_in_flank (cube, 1, 2));
  g_assert_true (takes_in_flank (cube, 1, 5));
}

int
main (int argc, char **argv)
{
  bm_test_init (&argc, &argv);
  g_test_add_func ("/rules/event-inside-a-gap", test_event_inside_a_gap);
  g_test_add_func ("/rules/weekends", test_weekends_are_no_gaps);
  g_test_add_func ("/rules/small-and-brief-places", test_small_and_brief_places);
  g_test_add_func ("/rules/thin-rest", test_spike_stands_for_a_thin_rest);
  g_test_add_func ("/rules/stray-mentions", test_stray_mentions_stay_in_the_baseline);
  g_test_add_func ("/rules/usual-state", test_usual_state_is_no_burst);
  g_test_add_func ("/rules/flanks", test_flanks_belong_to_the_burst);
  g_test_add_func ("/rules/whole-period", test_region_of_the_whole_period);
  g_test_add_func ("/rules/chance-bursts", test_chance_bursts_are_limited);
  g_test_add_func ("/rules/outbreak", test_long_bursts_give_their_outbreak);
  g_test_add_func ("/rules/believable-baseline", test_baseline_is_believable);
  g_test_add_func ("/rules/top-documents", test_top_draws_on_strong_bursts);
  g_test_add_func ("/rules/sharp-edges", test_edges_need_evidence);
  return g_test_run ();
}
