/* Stories that the user has renamed, merged or hidden, and words that may not lead one. */

#include "corpus/bm-filter.h"
#include "newsroom.h"
#include "support/bm-test.h"

/* The stories are the volcano, the regatta and the comet, in this order. */
static BmEvents *
make_stories (void)
{
  Newsroom *news = newsroom_new_busy (2);

  newsroom_spread (news, 30, 1, 70, 14, "", "~ volcano ~ lava ~");
  newsroom_spread (news, 20, 2, 140, 7, "", "~ regatta ~ yachts ~");
  newsroom_spread (news, 10, 3, 210, 7, "", "~ comet ~ tail ~");
  return newsroom_discover (news);
}

static BmEvents *
edit (const BmEvents *stories, const BmEdits *edits, guint top)
{
  BmStoryFocus focus = bm_story_focus_default ();
  g_autoptr (BmCorpus) corpus =
      bm_corpus_filter_with_edits (stories->cube->corpus, NULL, edits, NULL, NULL);
  g_autoptr (BmCube) cube = bm_cube_new (corpus, &stories->cube->settings, NULL, NULL);

  focus.top = top;
  return discover (cube, &focus);
}

/* The list is filled up again, and an edit of a burst is none of a story. */
static void
test_rename_and_hide (void)
{
  g_autoptr (BmEvents) stories = make_stories ();
  g_autoptr (BmEdits) edits = bm_edits_new ();
  g_autoptr (BmEvents) edited = NULL;

  bm_edits_set_event (edits, NULL, stories->events[0].key, &(BmEdit){ .left_out = TRUE });
  bm_edits_set_event (edits, NULL, stories->events[1].key, &(BmEdit){ .name = "<b>Cowes</b>" });
  bm_edits_set_event (edits, "comet", stories->events[2].key, &(BmEdit){ .left_out = TRUE });
  edited = edit (stories, edits, 2);
  g_assert_cmpuint (edited->n_events, ==, 2);
  g_assert_cmpstr (edited->events[0].label, ==, "<b>Cowes</b>");
  g_assert_cmpstr (edited->events[1].key, ==, stories->events[2].key);
}

/* The last of a chain keeps its key and name, though its peak moves. */
static void
test_merge (void)
{
  g_autoptr (BmEvents) stories = make_stories ();
  g_autoptr (BmEdits) edits = bm_edits_new ();
  g_autoptr (BmEvents) edited = NULL;

  bm_edits_set_event (edits, NULL, stories->events[0].key,
                      &(BmEdit){ .merged_into = stories->events[1].key });
  bm_edits_set_event (edits, NULL, stories->events[1].key,
                      &(BmEdit){ .merged_into = stories->events[2].key });
  edited = edit (stories, edits, 0);
  g_assert_cmpuint (edited->n_events, ==, 1);
  g_assert_cmpuint (edited->events->n_documents, ==, 60);
  g_assert_cmpuint (edited->events->n_bursty, ==, 3);
  g_assert_cmpstr (edited->events->key, ==, stories->events[2].key);
  g_assert_cmpstr (edited->events->label, ==, stories->events[2].label);
}

static void
test_merge_without_an_end (void)
{
  g_autoptr (BmEvents) stories = make_stories ();
  g_autoptr (BmEdits) edits = bm_edits_new ();
  g_autoptr (BmEvents) edited = NULL;

  bm_edits_set_event (edits, NULL, stories->events[0].key,
                      &(BmEdit){ .merged_into = stories->events[1].key });
  bm_edits_set_event (edits, NULL, stories->events[1].key,
                      &(BmEdit){ .merged_into = stories->events[0].key });
  bm_edits_set_event (edits, NULL, stories->events[2].key,
                      &(BmEdit){ .merged_into = "1999-01-04-gone" });
  edited = edit (stories, edits, 0);
  g_assert_cmpuint (edited->n_events, ==, 3);
}

/* A story falls to its next word, or goes if it has none. */
static void
test_stop_words (void)
{
  g_autoptr (BmEvents) stories = make_stories ();
  g_autoptr (BmEdits) edits = bm_edits_new ();
  g_autoptr (BmEvents) edited = NULL;

  bm_edits_set_left_out (edits, BM_EDIT_WORD, stories->events[0].terms[0], TRUE);
  bm_edits_set_left_out (edits, BM_EDIT_WORD, "regatta", TRUE);
  bm_edits_set_left_out (edits, BM_EDIT_WORD, "yacht", TRUE);
  edited = edit (stories, edits, 0);
  g_assert_cmpuint (edited->n_events, ==, 2);
  g_assert_cmpstr (edited->events[0].terms[0], ==, stories->events[0].terms[1]);
}

int
main (int argc, char **argv)
{
  bm_test_init (&argc, &argv);
  g_test_add_func ("/edits/rename-and-hide", test_rename_and_hide);
  g_test_add_func ("/edits/merge", test_merge);
  g_test_add_func ("/edits/merge-without-an-end", test_merge_without_an_end);
  g_test_add_func ("/edits/stop-words", test_stop_words);
  return g_test_run ();
}
