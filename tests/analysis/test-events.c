/* Bursts and stories are one kind of event, whose counts can be listed and whose keys last. */

#include "analysis/bm-describe.h"
#include "analysis/bm-search.h"
#include "bm-test-news.h"
#include "support/bm-test.h"

/* A flood in places 6 and 7 from week 20 on, with four copies of one text. */
static BmCube *
make_flood (guint seed, gboolean grown)
{
  BmTestNews *news = bm_test_news_new (seed);

  bm_test_news_fill (news, BM_TEST_PLACES, "flood", 0.01);
  bm_test_news_add (news, 6, 20, 21, 30, "flood levee");
  bm_test_news_add (news, 7, 20, 21, grown ? 40 : 20, "flood levee");
  bm_test_news_add (news, 18, 20, 20, 1, "flood levee");
  bm_test_news_add (news, 12, 45, 45, 15, "flood");
  for (guint i = 0; i < 4; i++)
    bm_test_news_add_on_monday (news, 6 + i % 2, 20,
                                "The flood broke the levee north of the old town during the night",
                                TRUE);
  if (grown)
    bm_test_news_add (news, 7, 22, 22, 90, "flood levee");
  return bm_test_news_finish (news);
}

static BmEvents *
make_story (BmCube *cube, int keep_place)
{
  g_autoptr (BmEvents) flood = bm_test_mine (cube, "flood", "");
  g_autoptr (BmEvents) levee = bm_test_mine (cube, "levee", "");
  g_autoptr (GArray) documents = g_array_new (FALSE, FALSE, sizeof (guint32));
  BmSearchOptions options = bm_search_options_default ();
  g_autoptr (BmRanking) ranking = NULL;
  BmEventDraft draft = { .terms = (const char *[]){ "flood", "levee", NULL },
                         .mentions = flood->observed };

  options.top = 0;
  options.keep_copies = TRUE;
  ranking = bm_search_unread (levee, &options, NULL, NULL);
  for (guint i = 0; i < ranking->n_hits; i++)
    g_array_append_val (documents, ranking->hits[i].number);
  draft.documents = (guint32 *) documents->data;
  draft.n_documents = documents->len;
  return bm_events_new_stories (cube, &cube->settings, &draft, 1, keep_place, NULL, NULL);
}

static void
assert_listable (BmEvents *events, guint index)
{
  const BmEvent *event = &events->events[index];
  BmEventCount count = bm_events_count (events, index, BM_ANY, 0, G_MAXUINT);
  BmSearchOptions options = bm_search_options_default ();
  g_autoptr (BmRanking) ranking = NULL;
  guint n = 0;

  g_assert_cmpfloat (event->observed, ==, event->n_documents);
  g_assert_cmpfloat (count.observed, ==, event->observed);
  g_assert_cmpfloat_with_epsilon (count.expected, event->expected, 1e-4);
  g_assert_cmpint (bm_events_find (events, event->key), ==, index);
  options.top = 0;
  options.only_event = index;
  ranking = bm_search (events, &options, NULL, NULL);
  for (guint i = 0; i < ranking->n_hits; i++)
    {
      g_autoptr (BmRanking) copies = NULL;

      g_assert_true (bm_event_has_document (event, ranking->hits[i].number));
      g_assert_true (bm_event_is_bursty_in (event, ranking->hits[i].place));
      options.copies_of = ranking->hits[i].number;
      copies = bm_search (events, &options, NULL, NULL);
      g_assert_cmpuint (copies->n_hits, ==, 1 + ranking->hits[i].n_copies);
      n += copies->n_hits;
    }
  g_assert_cmpuint (n, ==, event->n_documents);
  g_assert_cmpuint (ranking->n_matches, ==, event->n_documents);
  if (index == 0)
    g_assert_cmpuint (ranking->n_hits, ==, n - 3);
}

static void
test_counts_can_be_listed (void)
{
  g_autoptr (BmCube) cube = make_flood (1, FALSE);
  g_autoptr (BmEvents) bursts = bm_test_mine (cube, "flood", "");
  g_autoptr (BmEvents) stories = make_story (cube, BM_ANY);

  for (guint i = 0; i < bursts->n_events; i++)
    assert_listable (bursts, i);
  assert_listable (stories, 0);
}

static void
test_one_model (void)
{
  g_autoptr (BmCube) cube = make_flood (2, FALSE);
  g_autoptr (BmEvents) bursts = bm_test_mine (cube, "flood", "");
  g_autoptr (BmEvents) stories = make_story (cube, BM_ANY);
  g_autoptr (BmEvents) focused = make_story (cube, 18);
  g_autoptr (BmEvents) tested = bm_events_add_p_values (stories, NULL, NULL);
  g_autofree char *method = bm_describe_method (tested, 0);
  const BmEvent *story = stories->events;

  g_assert_cmpuint (story->n_bursty, ==, 2);
  g_assert_cmpuint (story->bursty[0], ==, 6);
  g_assert_cmpuint (story->n_documents, ==, 104);
  g_assert_cmpuint (focused->events->n_documents, ==, 105);
  g_assert_cmpuint (story->first, ==, 20);
  g_assert_cmpuint (story->last, ==, 21);
  g_assert_cmpfloat_with_epsilon (story->expected, bursts->events->expected, 0.02);
  g_assert_cmpfloat (bm_cells_get (bm_events_get_observed (stories, 0), 12, 45), ==, 0);
  g_assert_cmpfloat (tested->events->p_value, <, 0.001);
  g_assert_false (bm_events_is_weak (stories, 0));
  g_assert_nonnull (strstr (method, "flood and levee"));
}

static void
test_keys_survive_growth (void)
{
  g_autoptr (BmCube) cube = make_flood (3, FALSE), later = make_flood (4, TRUE);
  g_autoptr (BmEvents) before = bm_test_mine (cube, "flood", "");
  g_autoptr (BmEvents) after = bm_test_mine (later, "flood", "");
  g_autoptr (BmEvents) story = make_story (cube, BM_ANY), grown = make_story (later, BM_ANY);

  g_assert_cmpstr (before->events->key, ==, "2021-05-24-place-06");
  g_assert_cmpstr (after->events->key, ==, "2021-06-07-place-07");
  g_assert_cmpint (bm_events_find (after, before->events->key), ==, 0);
  g_assert_cmpstr (story->events->key, ==, "2021-05-24-flood");
  g_assert_cmpint (bm_events_find (grown, story->events->key), ==, 0);
  g_assert_cmpint (bm_events_find (grown, "2021-01-04-flood"), ==, BM_ANY);
  g_assert_cmpint (bm_events_find (grown, "2021-05-24-fire"), ==, BM_ANY);
  g_assert_cmpint (bm_events_find (grown, "2021-13-45-flood"), ==, BM_ANY);
  g_assert_cmpint (bm_events_find (grown, ""), ==, BM_ANY);
}

static void
test_all_by_date (void)
{
  g_autoptr (BmCube) cube = make_flood (5, FALSE);
  g_autoptr (BmEvents) all = bm_events_new_for_all (cube);
  const BmCatalog *catalog = bm_corpus_get_catalog (cube->corpus);
  BmSearchOptions options = bm_search_options_default ();
  g_autoptr (BmRanking) ranking = NULL;

  options.top = 0;
  options.by_date = options.keep_copies = TRUE;
  ranking = bm_search_unread (all, &options, NULL, NULL);
  g_assert_cmpuint (ranking->n_hits, ==, catalog->n_documents);
  for (guint i = 1; i < ranking->n_hits; i++)
    g_assert_cmpint (catalog->moments[ranking->hits[i - 1].number].day, <=,
                     catalog->moments[ranking->hits[i].number].day);
}

int
main (int argc, char **argv)
{
  bm_test_init (&argc, &argv);
  g_test_add_func ("/events/counts-can-be-listed", test_counts_can_be_listed);
  g_test_add_func ("/events/one-model", test_one_model);
  g_test_add_func ("/events/keys-survive-growth", test_keys_survive_growth);
  g_test_add_func ("/events/all-by-date", test_all_by_date);
  return g_test_run ();
}
