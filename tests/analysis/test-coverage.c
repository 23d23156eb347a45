/* Faults of the collection do not pass as news. */

#include "bm-test-news.h"
#include "support/bm-test.h"

#define LAST_WEEK (BM_TEST_WEEKS - 1)

static void
assert_no_news (BmCube *cube, const char *query)
{
  const char *const settings[] = { "method=local replicates=99", "method=comb replicates=99",
                                   "method=temporal replicates=99" };

  for (guint m = 0; m < G_N_ELEMENTS (settings); m++)
    {
      g_autoptr (BmEvents) bursts = bm_test_mine_with_p_values (cube, query, settings[m]);

      g_assert_cmpuint (bursts->n_matches, >, 50);
      g_assert_true (bursts->n_events == 0 || bm_events_is_weak (bursts, 0));
    }
}

static BmCaveats
top_caveats (BmCube *cube, const char *query, const char *settings)
{
  g_autoptr (BmEvents) bursts = bm_test_mine (cube, query, settings);

  g_assert_cmpuint (bursts->n_events, >, 0);
  g_assert_false (bm_events_is_weak (bursts, 0));
  return bursts->events->caveats;
}

static void
test_source_that_starts_late (void)
{
  BmTestNews *news = bm_test_news_new (1);
  g_autoptr (BmCube) cube = NULL;

  bm_test_news_fill (news, 4, "council", 0.8);
  bm_test_news_add (news, 4, 42, LAST_WEEK, 90, "gazette");
  bm_test_news_add (news, 4, 50, 51, 20, "fire");
  bm_test_news_add (news, 5, 56, LAST_WEEK, 12, "herald");
  cube = bm_test_news_finish (news);

  assert_no_news (cube, "gazette");
  /* Nor do the old sources' words burst in the time when they had the collection to themselves. */
  assert_no_news (cube, "council");
  g_assert_cmpint (top_caveats (cube, "fire", ""), ==, 0);
  g_assert_cmpint (top_caveats (cube, "herald", ""), ==, BM_CAVEAT_NEW_SOURCE);
  g_assert_cmpint (top_caveats (cube, "gazette", "baseline=recent:8"), ==, BM_CAVEAT_NEW_SOURCE);
}

static void
test_gap (void)
{
  BmTestNews *news = bm_test_news_new (2);
  g_autoptr (BmCube) cube = NULL;

  for (guint place = 1; place < BM_TEST_PLACES; place++)
    {
      bm_test_news_add_some (news, place, 0, 19, 5, "weather", 0.3);
      bm_test_news_add_some (news, place, 35, LAST_WEEK, 5, "weather", 0.3);
    }
  bm_test_news_add (news, 0, 0, LAST_WEEK, 3, "harbour");
  bm_test_news_add (news, 3, 35, 35, 10, "backlog");
  cube = bm_test_news_finish (news);

  assert_no_news (cube, "weather");
  assert_no_news (cube, "harbour");
  g_assert_cmpint (top_caveats (cube, "backlog", ""), ==, BM_CAVEAT_GAP);
}

static void
test_dump (void)
{
  BmTestNews *news = bm_test_news_new (3);
  g_autoptr (BmCube) cube = NULL;

  bm_test_news_fill (news, 10, "", 0);
  bm_test_news_add_some (news, 10, 0, LAST_WEEK, 5, "harbour", 0.5);
  for (guint i = 0; i < 300; i++)
    bm_test_news_add_on_monday (news, 10, 25, i % 2 ? "harbour" : i % 10 ? "" : "steamship", FALSE);
  /* As many documents, over a week, are news. */
  bm_test_news_add (news, 2, 40, 40, 300, "quake");
  cube = bm_test_news_finish (news);

  assert_no_news (cube, "harbour");
  g_assert_cmpint (top_caveats (cube, "steamship", ""), ==, BM_CAVEAT_DUMP);
  g_assert_cmpint (top_caveats (cube, "quake", ""), ==, 0);
}

static void
test_copies (void)
{
  BmTestNews *news = bm_test_news_new (4);
  g_autoptr (BmCube) cube = NULL;

  bm_test_news_fill (news, 12, "", 0);
  for (guint place = 0; place < 12; place++)
    {
      bm_test_news_add_on_monday (
          news, place, 10,
          "A walrus was seen asleep on the lifeboat ramp on Sunday, the harbour office said.",
          TRUE);
      bm_test_news_add_on_monday (news, place, 20, "comet", FALSE);
    }
  cube = bm_test_news_finish (news);

  g_assert_cmpint (top_caveats (cube, "walrus", ""), ==, BM_CAVEAT_COPIES);
  g_assert_cmpint (top_caveats (cube, "comet", ""), ==, 0);
}

static void
test_form_letters (void)
{
  const char *const towns[] = { "Ashby", "Barlow", "Cotes", "Dunston", "Elton", "Firby" };
  BmTestNews *news = bm_test_news_new (6);
  g_autoptr (BmCube) cube = NULL;
  g_autoptr (BmEvents) bursts = NULL;

  bm_test_news_fill (news, 12, "", 0);
  for (guint i = 0; i < G_N_ELEMENTS (towns); i++)
    {
      g_autofree char *letter = g_strdup_printf (
          "The brigade of %s is to receive %u pounds from the county, which it may spend on hoses, on smoke alarms for the homes of older people, or on clearing brush against wildfire in %s.",
          towns[i], 1000 + 317 * i, towns[i]);

      bm_test_news_add_on_monday (news, 3, 10, letter, TRUE);
    }
  bm_test_news_add (news, 8, 40, 40, 5, "wildfire");
  cube = bm_test_news_finish (news);
  bursts = bm_test_mine (cube, "wildfire", "");

  g_assert_cmpuint (bursts->events[0].first, ==, 40);
  g_assert_cmpint (bursts->events[0].caveats, ==, 0);
  g_assert_cmpint (bursts->events[1].caveats, ==, BM_CAVEAT_COPIES);
  g_assert_true (bm_events_is_weak (bursts, 1));
}

static void
test_outlet_that_joins (void)
{
  BmTestNews *news = bm_test_news_new (7);
  g_autoptr (BmCube) cube = NULL;
  g_autoptr (BmEvents) gazette = NULL;

  bm_test_news_set_outlet (news, "old");
  bm_test_news_fill (news, 2, "council", 0.8);
  bm_test_news_add (news, 0, 42, LAST_WEEK, 3, "plague");
  bm_test_news_set_outlet (news, "new");
  bm_test_news_add (news, 0, 42, LAST_WEEK, 60, "gazette");
  bm_test_news_add (news, 0, 42, LAST_WEEK, 2, "plague");
  bm_test_news_add (news, 0, 50, 51, 20, "fire");
  bm_test_news_set_outlet (news, "newest");
  bm_test_news_add (news, 1, 56, LAST_WEEK, 12, "herald");
  cube = bm_test_news_finish (news);
  gazette = bm_test_mine (cube, "gazette", "");

  assert_no_news (cube, "gazette");
  g_assert_cmpint (gazette->events->caveats, ==, BM_CAVEAT_NEW_SOURCE);
  assert_no_news (cube, "council");
  g_assert_cmpint (top_caveats (cube, "herald", ""), ==, BM_CAVEAT_NEW_SOURCE);
  g_assert_cmpint (top_caveats (cube, "fire", ""), ==, 0);
  /* The old outlet reports it too. */
  g_assert_cmpint (top_caveats (cube, "plague", ""), ==, 0);
}

/* Words with digits, so that the texts are no form letters. */
#define BODY "w1 w2 w3 w4 w5 w6 w7 w8 w9 w10 "
#define LONG_BODY BODY BODY BODY BODY BODY BODY

static void
test_longer_texts (void)
{
  BmTestNews *news = bm_test_news_new (5);
  g_autoptr (BmCube) cube = NULL;

  for (guint place = 0; place < 10; place++)
    {
      bm_test_news_add_some (news, place, 0, 44, 6, "people", 0.15);
      bm_test_news_add (news, place, 45, LAST_WEEK, 4, LONG_BODY "people");
      bm_test_news_add (news, place, 45, LAST_WEEK, 2, LONG_BODY "people however");
    }
  bm_test_news_add (news, 3, 45, 46, 15, LONG_BODY "people strike");
  /* Great news is told at length, while the other texts stay short. */
  bm_test_news_add (news, 6, 20, 21, 30, LONG_BODY "quake");
  cube = bm_test_news_finish (news);

  g_assert_cmpint (top_caveats (cube, "people", ""), ==, BM_CAVEAT_LONGER_TEXTS);
  g_assert_cmpint (top_caveats (cube, "people", "baseline=recent:8"), ==, BM_CAVEAT_LONGER_TEXTS);
  g_assert_cmpint (top_caveats (cube, "however", "method=comb"), ==, BM_CAVEAT_LONGER_TEXTS);
  g_assert_cmpint (top_caveats (cube, "strike", ""), ==, 0);
  g_assert_cmpint (top_caveats (cube, "quake", ""), ==, 0);
}

int
main (int argc, char **argv)
{
  bm_test_init (&argc, &argv);
  g_test_add_func ("/coverage/source-that-starts-late", test_source_that_starts_late);
  g_test_add_func ("/coverage/gap", test_gap);
  g_test_add_func ("/coverage/dump", test_dump);
  g_test_add_func ("/coverage/copies", test_copies);
  g_test_add_func ("/coverage/longer-texts", test_longer_texts);
  g_test_add_func ("/coverage/form-letters", test_form_letters);
  g_test_add_func ("/coverage/outlet-that-joins", test_outlet_that_joins);
  return g_test_run ();
}
