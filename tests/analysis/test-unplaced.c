/* Documents without a place are mined, searched and listed, and never given one. */

#include "analysis/bm-describe.h"
#include "analysis/bm-explain.h"
#include "analysis/bm-search.h"
#include "bm-test-news.h"
#include "support/bm-test.h"

static const char *const settings[] = { "method=local", "method=comb", "method=temporal" };

static BmCube *
make_cube (guint n_places)
{
  BmTestNews *news = bm_test_news_new (n_places);

  bm_test_news_fill (news, n_places, "", 0);
  bm_test_news_add_some (news, BM_TEST_UNPLACED, 0, BM_TEST_WEEKS - 1, 60, "quake budget", 0.005);
  bm_test_news_add (news, BM_TEST_UNPLACED, 20, 21, 40, "quake");
  bm_test_news_add (news, BM_TEST_UNPLACED, 40, 40, 50, "budget");
  if (n_places > 0)
    bm_test_news_add (news, 6, 20, 21, 6, "quake");
  return bm_test_news_finish (news);
}

static void
assert_listed (BmEvents *bursts)
{
  BmSearchOptions options = bm_search_options_default ();
  g_autoptr (BmRanking) ranking = NULL;
  g_autoptr (BmExplanation) explanation = bm_explain (bursts, 0, NULL, NULL);
  g_autofree char *method = bm_describe_method (bursts, 0);
  guint n_unplaced = 0;

  options.top = 0;
  options.only_event = 0;
  ranking = bm_search (bursts, &options, NULL, NULL);
  for (guint i = 0; i < ranking->n_hits; i++)
    {
      g_assert_true (ranking->hits[i].in_burst);
      n_unplaced += ranking->hits[i].place == bursts->cube->unplaced;
    }
  g_assert_cmpuint (ranking->n_hits, ==, bursts->events->n_documents);
  g_assert_cmpuint (n_unplaced, ==, bursts->events->n_unplaced);
  g_assert_cmpuint (explanation->n_places, ==, bursts->events->n_bursty);
  g_assert_cmpint (bm_events_find (bursts, bursts->events->key), ==, 0);
  g_assert_nonnull (strstr (method, "have no place"));
  for (guint i = 0; i < bursts->events->n_places; i++)
    g_assert_cmpuint (bursts->events->places[i], <, bursts->cube->places->n_places);
}

static void
test_join_an_event (void)
{
  g_autoptr (BmCube) cube = make_cube (BM_TEST_PLACES);

  g_assert_cmpuint (cube->n_places, ==, BM_TEST_PLACES + 1);
  for (guint m = 0; m < G_N_ELEMENTS (settings); m++)
    {
      g_autoptr (BmEvents) bursts = bm_test_mine (cube, "quake", settings[m]);

      g_assert_cmpuint (bursts->events->n_bursty, ==, 1);
      g_assert_cmpuint (bursts->events->bursty[0], ==, 6);
      g_assert_cmpuint (bursts->events->n_unplaced, >=, 80);
      g_assert_cmpfloat (bursts->events->observed, ==, 12 + bursts->events->n_unplaced);
      g_assert_true (bursts->n_events == 1 || bm_events_is_weak (bursts, 1));
      assert_listed (bursts);
    }
}

static void
test_no_particular_place (void)
{
  for (guint n_places = 0; n_places <= BM_TEST_PLACES; n_places += BM_TEST_PLACES)
    {
      g_autoptr (BmCube) cube = make_cube (n_places);
      g_autoptr (BmEvents) paper = bm_test_mine (cube, "budget", "scoring=paper");

      assert_listed (paper);
      for (guint m = 0; m < G_N_ELEMENTS (settings); m++)
        {
          g_autoptr (BmEvents) bursts = bm_test_mine_with_p_values (cube, "budget", settings[m]);
          g_autofree char *title = bm_describe_burst (bursts, 0);

          g_assert_cmpuint (bursts->events->n_bursty, ==, 0);
          g_assert_cmpstr (bursts->events->key, ==, "2021-10-11-unplaced");
          g_assert_true (g_str_has_prefix (title, "No particular place, "));
          g_assert_false (bm_events_is_weak (bursts, 0));
          assert_listed (bursts);
        }
    }
}

int
main (int argc, char **argv)
{
  bm_test_init (&argc, &argv);
  g_test_add_func ("/unplaced/join-an-event", test_join_an_event);
  g_test_add_func ("/unplaced/no-particular-place", test_no_particular_place);
  return g_test_run ();
}
