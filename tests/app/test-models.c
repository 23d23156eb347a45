/* The session and its parts, without a display. */

#include "app/model/bm-session.h"
#include "app/model/bm-visits.h"
#include "app/model/bm-wording.h"
#include "import/sample/bm-sample.h"
#include "support/bm-test.h"

#include <pango/pango.h>

static void
count (guint *n)
{
  (*n)++;
}

static void
test_dates_stay_apart_from_hebrew_names (void)
{
  g_autofree char *hebrew = bm_word_pair ("תל אביב", "2 Feb 2024");
  g_autofree char *latin = bm_word_pair ("Tel Aviv", "2 Feb 2024");

  g_assert_cmpstr (hebrew, ==, "\u200eתל אביב \u200e· 2 Feb 2024");
  g_assert_cmpstr (latin, ==, "Tel Aviv · 2 Feb 2024");
}

static void
test_playback_plays_to_the_end (void)
{
  g_autoptr (BmPlayback) playback = bm_playback_new ();

  bm_playback_set_range (playback, 0, 10);
  bm_playback_set_playing (playback, TRUE);
  bm_playback_advance (playback, 0.25, TRUE);
  g_assert_cmpfloat_with_epsilon (bm_playback_get_time (playback), 0.5, 1e-9);
  g_object_set (playback, "speed", 4.0, NULL);
  bm_playback_advance (playback, 0.25, FALSE);
  g_assert_cmpfloat (bm_playback_get_time (playback), ==, 2);

  bm_playback_advance (playback, 100, TRUE);
  g_assert_cmpfloat (bm_playback_get_time (playback), ==, 10);
  g_assert_false (bm_playback_is_moving (playback));
  bm_playback_set_playing (playback, TRUE);
  g_assert_cmpfloat (bm_playback_get_time (playback), ==, 0);
}

static void
test_playback_loops_and_pauses_on_a_step (void)
{
  g_autoptr (BmPlayback) playback = bm_playback_new ();

  bm_playback_set_range (playback, 0, 10);
  g_object_set (playback, "loop", TRUE, "playing", TRUE, NULL);
  bm_playback_advance (playback, 5.2, TRUE);
  g_assert_cmpfloat (bm_playback_get_time (playback), ==, 10);
  bm_playback_advance (playback, 0.5, TRUE);
  bm_playback_advance (playback, 0.35, TRUE);
  g_assert_cmpfloat_with_epsilon (bm_playback_get_time (playback), 0.7, 1e-9);

  bm_playback_set_playing (playback, FALSE);
  bm_playback_advance (playback, 1, TRUE);
  g_assert_cmpfloat (bm_playback_get_time (playback), ==, 1);
}

static void
test_playback_glides_only_nearby (void)
{
  g_autoptr (BmPlayback) playback = bm_playback_new ();

  bm_playback_set_playing (playback, TRUE);
  g_assert_false (bm_playback_is_playing (playback));

  bm_playback_set_range (playback, 0, 99);
  bm_playback_go_to (playback, 1);
  bm_playback_advance (playback, 0.05, TRUE);
  g_assert_cmpfloat (bm_playback_get_time (playback), >, 0);
  g_assert_cmpfloat (bm_playback_get_time (playback), <, 1);
  g_assert_cmpuint (bm_playback_get_step (playback), ==, 1);
  bm_playback_go_to (playback, 1000);
  g_assert_cmpfloat (bm_playback_get_time (playback), ==, 99);
  bm_playback_set_range (playback, 20, 30);
  bm_playback_set_playing (playback, TRUE);
  g_assert_cmpfloat (bm_playback_get_time (playback), ==, 20);
  bm_playback_set_range (playback, 0, 99);
  bm_playback_go_to (playback, -1);
  g_assert_cmpfloat (bm_playback_get_time (playback), ==, 0);
}

static BmSession *
open_sample (void)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (BmCorpus) corpus = bm_sample_open (NULL, &error);
  BmSession *session = bm_session_new ();

  g_assert_no_error (error);
  bm_session_start_with (session, corpus, (const char *[]){ "flood", NULL });
  bm_job_drain ();
  return session;
}

static void
close_session (BmSession *session)
{
  g_object_unref (session);
  bm_job_drain ();
}

static void
assert_shows_what_was_asked (BmSession *session)
{
  g_assert_cmpstr (bm_session_get_events (session)->query->text, ==,
                   bm_session_get_queries (session)[0]);
  g_assert_true (bm_settings_equal (&bm_session_get_events (session)->settings,
                                    bm_session_get_settings (session)));
}

static void
test_no_stale_result (void)
{
  static const char *const queries[] = { "flood", "comet", "the", "f*", "heatwave", "nosuchword" };
  BmSession *session = open_sample ();
  guint n_shown = 0;

  g_signal_connect (session, "results-changed", G_CALLBACK (assert_shows_what_was_asked), NULL);
  g_signal_connect (session, "results-refined", G_CALLBACK (assert_shows_what_was_asked), NULL);
  g_signal_connect_swapped (session, "results-changed", G_CALLBACK (count), &n_shown);
  for (guint round = 0; round < 60; round++)
    {
      BmSettings settings = *bm_session_get_settings (session);

      bm_session_search (session, queries[g_test_rand_int_range (0, G_N_ELEMENTS (queries))]);
      settings.method = g_test_rand_bit () ? BM_METHOD_LOCAL : BM_METHOD_COMB;
      if (round % 10 == 0)
        settings.step = g_test_rand_bit () ? BM_STEP_WEEK : BM_STEP_MONTH;
      bm_session_set_settings (session, &settings);
      g_usleep (g_test_rand_int_range (0, 4000));
      while (g_test_rand_bit () && g_main_context_iteration (NULL, FALSE))
        ;
    }
  bm_job_drain ();
  g_assert_cmpuint (n_shown, >, 0);
  assert_shows_what_was_asked (session);
  g_assert_true (bm_hit_list_get_ranking (bm_session_get_hit_list (session))->events->query
                 == bm_session_get_events (session)->query);

  bm_session_search (session, "blizzard");
  close_session (session);
}

static gint32
find_first_day (BmSession *session)
{
  BmScene scene = bm_session_get_scene (session);

  return bm_timeline_start (&scene.cube->timeline, scene.results[0]->events[scene.event].first).day;
}

static void
test_settings_keep_the_event (void)
{
  BmSession *session = open_sample ();
  BmSettings settings = *bm_session_get_settings (session);
  gint32 day;

  bm_session_choose_event (session, 0, 1);
  day = find_first_day (session);
  settings.step = BM_STEP_DAY;
  settings.projection = BM_PROJECTION_GEOGRAPHIC;
  bm_session_set_settings (session, &settings);
  bm_job_drain ();
  g_assert_cmpint (bm_session_get_scene (session).cube->timeline.step, ==, BM_STEP_DAY);
  g_assert_cmpint (ABS (find_first_day (session) - day), <=, 14);
  g_assert_nonnull (bm_session_get_scene (session).former_cube);

  bm_viewpoint_advance (bm_session_get_viewpoint (session), 10, TRUE);
  g_assert_null (bm_session_get_scene (session).former_cube);
  close_session (session);
}

static void
test_view_comes_back (void)
{
  BmSession *session = open_sample ();
  g_autoptr (BmViewState) view = NULL;
  int place;

  bm_session_set_queries (session, (const char *[]){ "comet", "flood", NULL }, 1);
  bm_job_drain ();
  g_assert_cmpuint (bm_session_get_scene (session).result, ==, 1);
  bm_session_choose_event (session, 1, 1);
  place = (int) bm_session_get_events (session)->events[1].bursty[0];
  bm_session_choose_place (session, place);
  bm_playback_go_to (bm_session_get_playback (session), 3);
  view = bm_session_capture_view (session);

  bm_session_search (session, "aurora");
  bm_job_drain ();
  bm_session_apply_view (session, view);
  bm_job_drain ();
  g_assert_cmpint (bm_session_get_scene (session).event, ==, 1);
  g_assert_cmpint (bm_session_get_place (session), ==, place);
  g_assert_cmpuint (bm_playback_get_step (bm_session_get_playback (session)), ==, 3);
  g_assert_cmpfloat (bm_viewpoint_get_target (bm_session_get_viewpoint (session)).width, ==,
                     view->camera.width);
  close_session (session);
}

static void
test_story_comes_back (void)
{
  BmSession *session = open_sample ();
  g_autoptr (BmCorpus) corpus = bm_corpus_ref (bm_session_get_corpus (session));
  g_autoptr (BmViewState) view = NULL;

  bm_session_search (session, NULL);
  bm_job_drain ();
  bm_session_choose_event (session, 0, 2);
  view = bm_session_capture_view (session);
  g_assert_null (view->queries[0]);

  bm_session_set_corpus (session, corpus, view);
  bm_job_drain ();
  g_assert_cmpint (bm_session_get_scene (session).event, ==, 2);
  g_assert_cmpuint (bm_hit_list_get_ranking (bm_session_get_hit_list (session))->n_matches, ==,
                    bm_session_get_events (session)->events[2].n_documents);
  close_session (session);
}

static void
test_visits (void)
{
  g_autofree char *first = bm_test_write ("first \xff.csv", "");
  g_autofree char *second = bm_test_write ("second.csv", "");
  g_autofree char *gone = bm_test_path ("gone.csv");
  g_autoptr (BmViewState) view = bm_view_state_new ();
  g_autoptr (BmViewState) loaded = NULL;
  g_autoptr (GPtrArray) visits = NULL;

  view->queries[0] = g_strdup ("a\nb = [c]");
  bm_visits_record (first, "First", "", view);
  bm_job_drain ();
  bm_visits_record (second, "Second", "", NULL);
  bm_visits_record (gone, "Gone", "", NULL);

  visits = bm_visits_list (10);
  bm_job_drain ();
  g_assert_cmpuint (visits->len, ==, 2);
  g_assert_cmpstr (((BmVisit *) visits->pdata[0])->title, ==, "Second");
  g_assert_cmpstr (((BmVisit *) visits->pdata[1])->path, ==, first);
  loaded = bm_visits_load_view (first);
  g_assert_cmpstr (loaded->queries[0], ==, view->queries[0]);
  g_assert_null (bm_visits_load_view (second));
}

static void
test_marked_text_stays_text (void)
{
  const char *text = "<b>A & B</b> flood \x01 &amp; FLOOD";
  g_autoptr (BmQuery) query = bm_query_parse ("flood");
  g_autofree char *markup = bm_word_marked (query, "B<", text);
  g_autofree char *shown = NULL;
  g_auto (GStrv) parts = g_strsplit (markup, "<span", -1);

  g_assert_true (pango_parse_markup (markup, -1, 0, NULL, &shown, NULL, NULL));
  g_assert_cmpstr (shown, ==, text);
  g_assert_cmpuint (g_strv_length (parts), ==, 4);
}

/* Stories are always calibrated, and Base never is, whatever the user has chosen. */
static void
test_view_keeps_the_settings (void)
{
  BmSession *session = open_sample ();
  BmSettings settings = *bm_session_get_settings (session);
  g_autoptr (BmViewState) view = NULL;

  settings.method = BM_METHOD_BASE;
  bm_session_set_settings (session, &settings);
  bm_job_drain ();
  view = bm_session_capture_view (session);
  g_assert_true (bm_settings_equal (&view->settings, &settings));
  close_session (session);
}

static void
test_move_along_a_parallel (void)
{
  BmSession *session = open_sample ();
  BmSubject subject = { .kind = BM_EDIT_DOCUMENT, .number = 7 };
  BmEdit edit = { .site = { "Camp", "", "", { 45, 5 }, BM_SITE_POINT } };
  guint n_requests = 0;

  g_signal_connect_swapped (session, "request-changed", G_CALLBACK (count), &n_requests);
  bm_editor_set (bm_session_get_editor (session), &subject, &edit);
  edit.site.position.lon = 25;
  bm_editor_set (bm_session_get_editor (session), &subject, &edit);
  g_assert_cmpuint (n_requests, ==, 2);
  bm_editor_undo (bm_session_get_editor (session));
  bm_editor_undo (bm_session_get_editor (session));
  close_session (session);
}

/* A filter renumbers the documents, while those of the former cube are still on screen. */
static void
test_copies_of_a_former_cube (void)
{
  BmSession *session = open_sample ();
  BmHitList *list = bm_session_get_hit_list (session);
  BmCube *cube = bm_session_get_scene (session).cube;
  g_autoptr (BmCube) other = bm_cube_new (cube->source, &cube->settings, NULL, NULL);
  g_autoptr (BmEvents) all = bm_events_new_for_all (other);
  BmSearchOptions options = bm_search_options_default ();

  bm_hit_list_request (list, all, &options, TRUE);
  bm_hit_list_show_copies (list, 7);
  g_assert_cmpint (bm_hit_list_get_options (list)->copies_of, ==, BM_ANY);
  bm_job_drain ();
  bm_hit_list_show_copies (list, 7);
  g_assert_cmpint (bm_hit_list_get_options (list)->copies_of, ==, 7);
  close_session (session);
}

int
main (int argc, char **argv)
{
  bm_test_init (&argc, &argv);
  g_test_add_func ("/playback/plays-to-the-end", test_playback_plays_to_the_end);
  g_test_add_func ("/playback/loops-and-pauses-on-a-step",
                   test_playback_loops_and_pauses_on_a_step);
  g_test_add_func ("/playback/glides-only-nearby", test_playback_glides_only_nearby);
  g_test_add_func ("/session/no-stale-result", test_no_stale_result);
  g_test_add_func ("/session/settings-keep-the-event", test_settings_keep_the_event);
  g_test_add_func ("/session/view-comes-back", test_view_comes_back);
  g_test_add_func ("/session/story-comes-back", test_story_comes_back);
  g_test_add_func ("/visits/latest-first", test_visits);
  g_test_add_func ("/wording/marked-text-stays-text", test_marked_text_stays_text);
  g_test_add_func ("/wording/dates-stay-apart-from-hebrew-names",
                   test_dates_stay_apart_from_hebrew_names);
  g_test_add_func ("/session/view-keeps-the-settings", test_view_keeps_the_settings);
  g_test_add_func ("/session/move-along-a-parallel", test_move_along_a_parallel);
  g_test_add_func ("/hit-list/copies-of-a-former-cube", test_copies_of_a_former_cube);
  return g_test_run ();
}
