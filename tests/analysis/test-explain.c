/* An event's first report, spread and outlets; and lists within a focus. */

#include "analysis/bm-explain.h"
#include "analysis/bm-search.h"
#include "bm-test-news.h"
#include "support/bm-test.h"

static BmCube *
make_cube (void)
{
  BmTestNews *news = bm_test_news_new (1);

  bm_test_news_set_outlet (news, "courier");
  bm_test_news_fill (news, 10, "strike", 0.1);
  bm_test_news_add (news, 2, 31, 32, 14, "spill");
  bm_test_news_add (news, 2, 40, 40, 30, "strike");
  bm_test_news_set_outlet (news, "post");
  bm_test_news_fill (news, 10, "", 0);
  bm_test_news_add (news, 3, 30, 32, 7, "spill");
  bm_test_news_add (news, 9, 28, 28, 1, "spill");
  bm_test_news_add (news, 9, 5, 5, 1, "spill");
  for (guint i = 0; i < 2; i++)
    bm_test_news_add_on_monday (
        news, 3, 32, "The spill has reached the reeds below the second lock of the canal", TRUE);
  return bm_test_news_finish (news);
}

static void
test_explains (void)
{
  g_autoptr (BmCube) cube = make_cube ();
  g_autoptr (BmEvents) bursts = bm_test_mine (cube, "spill", "");
  g_autoptr (BmExplanation) self = bm_explain (bursts, 0, NULL, NULL);
  g_autofree char *warning = bm_explanation_describe_dominance (self);
  const BmMoment *moments = bm_corpus_get_catalog (cube->corpus)->moments;
  const BmEvent *event = bursts->events;

  g_assert_cmpuint (event->n_documents, ==, 51);
  g_assert_cmpuint (self->n_texts, ==, 50);
  g_assert_true (self->is_forerunner);
  g_assert_cmpuint (cube->step_of[self->first], ==, 28);

  g_assert_cmpuint (self->n_places, ==, 2);
  g_assert_cmpstr (self->places[0].name, ==, "Place 02");
  g_assert_cmpfloat (self->places[0].observed, ==, 28);
  g_assert_cmpstr (self->places[self->spread[0]].name, ==, "Place 03");
  g_assert_cmpuint (cube->step_of[self->places[0].first], ==, 31);
  g_assert_cmpfloat_with_epsilon (self->places[0].expected + self->places[1].expected,
                                  event->expected, 1e-6);

  g_assert_cmpuint (self->n_outlets, ==, 2);
  g_assert_cmpfloat (self->outlets[1].observed, ==, 23);
  g_assert_cmpfloat_with_epsilon (self->outlets[0].expected + self->outlets[1].expected,
                                  event->expected, 1e-6);
  g_assert_cmpstr (warning, ==,
                   "Most of it comes from one outlet: courier has 28 of its 51 articles.");

  g_assert_cmpuint (self->n_course, >=, 3);
  for (guint i = 1; i < self->n_course; i++)
    g_assert_cmpint (moments[self->course[i - 1]].day, <, moments[self->course[i]].day);
}

static void
test_routine_is_no_forerunner (void)
{
  g_autoptr (BmCube) cube = make_cube ();
  g_autoptr (BmEvents) bursts = bm_test_mine (cube, "strike", "");
  g_autoptr (BmExplanation) self = bm_explain (bursts, 0, NULL, NULL);
  g_autoptr (GError) error = NULL;

  g_assert_false (self->is_forerunner);
  g_assert_true (bm_event_has_document (bursts->events, self->first));
  /* The other outlet never writes of strikes. */
  g_assert_cmpfloat (self->outlets->expected, >, 0.9 * bursts->events->expected);
  g_assert_null (bm_explain_column (bursts, 0, "colour", NULL, &error));
  g_assert_nonnull (error);
}

static void
test_lists_a_focus (void)
{
  g_autoptr (BmCube) cube = make_cube ();
  g_autoptr (BmEvents) all = bm_events_new_for_all (cube),
                       bursts = bm_test_mine (cube, "spill", "");
  const BmCatalog *catalog = bm_corpus_get_catalog (cube->corpus);
  BmSearchOptions options = bm_search_options_default ();
  g_autoptr (BmRanking) ranking = NULL;
  g_autoptr (BmHit) hit = NULL;
  guint n = 0;

  options.top = 0;
  options.by_date = options.newest_first = TRUE;
  options.focus = (BmFocus){ (const guint[]){ 3, 9 }, 2, 20, 32 };
  ranking = bm_search_unread (all, &options, NULL, NULL);
  for (guint d = 0; d < catalog->n_documents; d++)
    n += cube->place_of[d] % 6 == 3 && cube->step_of[d] >= 20 && cube->step_of[d] <= 32;
  g_assert_cmpuint (ranking->n_matches, ==, n);
  g_assert_cmpuint (ranking->n_hits, ==, n - 1);
  for (guint i = 1; i < ranking->n_hits; i++)
    g_assert_cmpint (catalog->moments[ranking->hits[i - 1].number].day, >=,
                     catalog->moments[ranking->hits[i].number].day);
  hit = bm_ranking_read_hit (ranking, 0, NULL);
  g_assert_cmpint (hit->document->moment.day, ==, catalog->moments[hit->number].day);

  g_assert_true (bm_events_touches (bursts, 0, &options.focus));
  options.focus.last = 29;
  g_assert_false (bm_events_touches (bursts, 0, &options.focus));
  g_assert_false (bm_events_touches (bursts, 0, &(BmFocus){ (const guint[]){ 9 }, 1, 0, 59 }));
}

int
main (int argc, char **argv)
{
  bm_test_init (&argc, &argv);
  g_test_add_func ("/explain/explains", test_explains);
  g_test_add_func ("/explain/routine", test_routine_is_no_forerunner);
  g_test_add_func ("/explain/focus", test_lists_a_focus);
  return g_test_run ();
}
