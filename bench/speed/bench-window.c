/* The real window on `world`, under Xvfb with GTK's software renderer: how long the corpus and a
 * query take to reach the screen, and what a frame costs while playing. Then the import of
 * `outlets` and the steps of a reporter's work on it. Given a file, it runs only the steps, after
 * the import unless the file is a corpus. */

#include "bm-bench.h"
#include "bm-window-test.h"

#include "app/model/bm-facet.h"
#include "app/panes/bm-explain-pane.h"
#include "import/bm-open.h"

#include <glib/gstdio.h>
#include <math.h>
#include <time.h>

#define N_OPENINGS 7
#define N_ROUNDS 3
#define PLAYED_FRAMES 240
#define FRAME_BUDGET_MS (1000.0 / 60)
#define IMPORT_BUDGET_MS 10000

typedef struct
{
  BmSession *session;
  const char *query;
  double started, map_shown, bursts_shown, documents_shown; /* on the wall clock */
  double frame_started;
  GArray *frames; /* the main thread's time in each */
} Watch;

static double
read_ms (clockid_t clock)
{
  struct timespec now;

  clock_gettime (clock, &now);
  return 1e3 * (double) now.tv_sec + 1e-6 * (double) now.tv_nsec;
}

static void
on_before_paint (Watch *watch)
{
  watch->frame_started = read_ms (CLOCK_THREAD_CPUTIME_ID);
}

static void
on_after_paint (Watch *watch)
{
  const BmEvents *bursts = bm_session_get_events (watch->session);
  double cost = read_ms (CLOCK_THREAD_CPUTIME_ID) - watch->frame_started;
  double waited = read_ms (CLOCK_MONOTONIC) - watch->started;

  g_array_append_val (watch->frames, cost);
  if (watch->map_shown == 0 && bm_session_has_map (watch->session))
    watch->map_shown = waited;
  if (!bursts || !bursts->query || g_strcmp0 (bursts->query->text, watch->query) != 0)
    return;
  if (watch->bursts_shown == 0)
    watch->bursts_shown = waited;
  if (watch->documents_shown == 0
      && !bm_activity_is_running (
          bm_hit_list_get_activity (bm_session_get_hit_list (watch->session))))
    watch->documents_shown = waited;
}

static int
compare (gconstpointer a, gconstpointer b)
{
  return (*(const double *) a > *(const double *) b) - (*(const double *) a < *(const double *) b);
}

static double
find_quantile (GArray *values, double share)
{
  g_array_sort (values, compare);
  return g_array_index (values, double, (guint) lround (share * (values->len - 1)));
}

static void
print_row (const char *what, const char *size, GArray *values, double budget)
{
  g_print ("| %s | %s | %.1f | %.1f | %.2f |\n", what, size, find_quantile (values, 0.5),
           find_quantile (values, 0.95), find_quantile (values, 0.5) / budget);
}

static void
time_opening (BmWindow *window, Watch *watch, const char *path, const char *size)
{
  g_autoptr (GArray) times = g_array_new (FALSE, FALSE, sizeof (double));

  for (guint i = 0; i < N_OPENINGS; i++)
    {
      bm_session_set_corpus (watch->session, NULL, NULL);
      bm_window_test_settle (window);
      watch->map_shown = 0;
      watch->started = read_ms (CLOCK_MONOTONIC);
      bm_window_open (window, path, "storm");
      bm_window_test_wait (watch->map_shown > 0);
      g_array_append_val (times, watch->map_shown);
      bm_window_test_settle (window);
    }
  print_row ("opening to the first map", size, times, 500);
}

static void
time_queries (BmWindow *window, Watch *watch, const char *size)
{
  static const char *const queries[] = {
    "earthquake",     "obama",   "gaza",    "ceasefire", "swine flu", "piracy",
    "election",       "zelaya",  "tsunami", "ebola",     "coup",      "flood*",
    "\"air france\"", "ukraine", "protest", "hurricane",
  };
  g_autoptr (GArray) bursts = g_array_new (FALSE, FALSE, sizeof (double));
  g_autoptr (GArray) documents = g_array_new (FALSE, FALSE, sizeof (double));
  g_autoptr (GArray) costs = g_array_new (FALSE, FALSE, sizeof (double));
  GtkEditable *entry = bm_window_test_find (window, GTK_TYPE_SEARCH_ENTRY, NULL);

  g_array_set_size (watch->frames, 0);
  for (guint i = 0; i < G_N_ELEMENTS (queries); i++)
    {
      double cost = read_ms (CLOCK_THREAD_CPUTIME_ID);

      watch->query = queries[i];
      watch->bursts_shown = watch->documents_shown = 0;
      watch->started = read_ms (CLOCK_MONOTONIC);
      gtk_editable_set_text (entry, queries[i]);
      bm_window_test_wait (watch->documents_shown > 0);
      cost = read_ms (CLOCK_THREAD_CPUTIME_ID) - cost;
      g_array_append_val (costs, cost);
      g_array_append_val (bursts, watch->bursts_shown);
      g_array_append_val (documents, watch->documents_shown);
      bm_window_test_settle (window);
    }
  print_row ("keystroke to bursts and map", size, bursts, 100);
  print_row ("keystroke to documents", size, documents, 100);
  print_row ("the main thread's share of that", size, costs, 100);
  print_row ("frame, flying to a burst", size, watch->frames, FRAME_BUDGET_MS);
}

static void
time_playing (BmWindow *window, Watch *watch, const char *query, const char *what, const char *size)
{
  BmPlayback *playback = bm_session_get_playback (watch->session);

  bm_session_search (watch->session, query);
  bm_window_test_settle (window);
  bm_window_test_act (window, "zoom-to-fit", NULL);
  bm_window_test_settle (window);
  g_array_set_size (watch->frames, 0);
  g_object_set (playback, "loop", TRUE, "playing", TRUE, NULL);
  bm_window_test_wait (watch->frames->len >= PLAYED_FRAMES);
  bm_playback_set_playing (playback, FALSE);
  print_row (what, size, watch->frames, FRAME_BUDGET_MS);
}

static void
measure (BmCorpus *corpus, int width, int height)
{
  BmWindow *window = bm_window_test_new ();
  GdkFrameClock *clock = gtk_widget_get_frame_clock (GTK_WIDGET (window));
  g_autoptr (GArray) frames = g_array_new (FALSE, FALSE, sizeof (double));
  g_autofree char *size = g_strdup_printf ("%d×%d", width, height);
  Watch watch = { .session = bm_window_get_session (window), .frames = frames };

  gtk_window_set_default_size (GTK_WINDOW (window), width, height);
  g_signal_connect_swapped (clock, "before-paint", G_CALLBACK (on_before_paint), &watch);
  g_signal_connect_swapped (clock, "after-paint", G_CALLBACK (on_after_paint), &watch);
  time_opening (window, &watch, bm_corpus_get_path (corpus), size);
  time_queries (window, &watch, size);
  time_playing (window, &watch, "earthquake", "frame, playing a query", size);
  time_playing (window, &watch, NULL, "frame, playing the stories", size);
  g_signal_handlers_disconnect_by_data (clock, &watch);
  bm_window_test_close (window);
}

static void
print_import_row (BmWindow *window, const char *what, double started)
{
  double time;

  bm_window_test_wait_for_frame (window);
  time = read_ms (CLOCK_MONOTONIC) - started;
  g_print ("| `outlets`: import to the first %s, one run | 1280×800 | %.1f | | %.2f |\n", what,
           time, time / IMPORT_BUDGET_MS);
}

/* Returns: (transfer full) */
static BmCorpus *
measure_import (const char *path)
{
  BmWindow *window = bm_window_test_new ();
  BmSession *session = bm_window_get_session (window);
  double started = read_ms (CLOCK_MONOTONIC);
  BmCorpus *corpus;

  bm_window_open (window, path, "");
  bm_window_test_wait (bm_session_has_map (session));
  print_import_row (window, "map", started);
  bm_window_test_wait (bm_discovery_get_stories (bm_session_get_discovery (session)));
  print_import_row (window, "stories", started);
  corpus = bm_corpus_ref (bm_session_get_corpus (session));
  bm_window_test_close (window);
  return corpus;
}

typedef enum
{
  STEP_PLACE,
  STEP_YEAR,
  STEP_OUTLET,
  STEP_EVENT,
  STEP_EXPLAIN,
  STEP_READ,
  STEP_STAR,
  STEP_CORRECT,
  STEP_UNDO,
  STEP_WIDEN,
  N_STEPS,
} Step;

static const char *const step_names[N_STEPS] = {
  "choose a place",  "zoom to a year", "filter by outlet",  "open an event", "explain it",
  "read an article", "star it",        "correct its place", "undo that",     "remove all chips",
};

static void
toggle_largest (BmSession *session, const char *facet)
{
  g_autoptr (GArray) values = bm_facet_list_values (
      bm_session_get_scene (session).cube, bm_editor_get_edits (bm_session_get_editor (session)),
      facet, NULL, NULL);

  bm_session_toggle_value (session, facet, g_array_index (values, BmFacetValue, 0).value);
}

/* The outlet of the newest article in focus. */
static void
filter_by_outlet (BmSession *session)
{
  g_autofree char *outlet =
      bm_document_dup_outlet (bm_hit_list_read (bm_session_get_hit_list (session), 0)->document);

  bm_session_toggle_value (session, "outlet", outlet);
}

static void
correct_place (BmSession *session)
{
  BmRanking *ranking;
  const BmHit *hit = bm_hit_list_get_open (bm_session_get_hit_list (session), &ranking);
  BmSubject subject = bm_subject_of_document (ranking->events->cube->corpus, hit->number);
  BmEdit edit = bm_editor_get (bm_session_get_editor (session), &subject);

  edit.site = (BmSite){ "Spain", "ES", "", { 40, -4 }, BM_SITE_COUNTRY };
  bm_editor_set (bm_session_get_editor (session), &subject, &edit);
}

static void
take_step (BmWindow *window, Step step)
{
  BmSession *session = bm_window_get_session (window);
  g_autoptr (BmViewState) view = bm_view_state_new ();

  if (step == STEP_PLACE)
    toggle_largest (session, BM_FACET_PLACE);
  else if (step == STEP_YEAR)
    bm_session_choose_period (session, "2020", "2020");
  else if (step == STEP_OUTLET)
    filter_by_outlet (session);
  else if (step == STEP_EVENT)
    bm_session_choose_event (session, 0, 0);
  else if (step == STEP_EXPLAIN)
    gtk_toggle_button_set_active (bm_window_test_find (window, GTK_TYPE_TOGGLE_BUTTON, "Explain"),
                                  TRUE);
  else if (step == STEP_READ)
    {
      gtk_toggle_button_set_active (
          bm_window_test_find (gtk_widget_get_parent (
                                   bm_window_test_find (window, GTK_TYPE_TOGGLE_BUTTON, "Explain")),
                               GTK_TYPE_TOGGLE_BUTTON, "Articles"),
          TRUE);
      bm_session_choose_hit (session, 0);
    }
  else if (step == STEP_STAR || step == STEP_UNDO)
    bm_window_test_act (window, step == STEP_STAR ? "star" : "undo", NULL);
  else if (step == STEP_CORRECT)
    correct_place (session);
  else
    {
      view->settings = bm_session_default_settings ();
      view->view = BM_VIEW_SUMMARY;
      bm_session_apply_view (session, view);
    }
}

/* New stories may take longer. */
static gboolean
has_answered (BmWindow *window, Step step)
{
  BmSession *session = bm_window_get_session (window);
  BmHitList *hits = bm_session_get_hit_list (session);

  return !bm_activity_is_running (bm_analysis_get_activity (bm_session_get_analysis (session)))
         && !bm_activity_is_running (bm_hit_list_get_activity (hits))
         && bm_analysis_get_results (bm_session_get_analysis (session))->cube
                == bm_session_get_scene (session).cube
         && (step != STEP_READ || bm_hit_list_get_open (hits, NULL))
         && (step != STEP_EXPLAIN
             || bm_window_test_shows (bm_window_test_find (window, BM_TYPE_EXPLAIN_PANE, NULL),
                                      "Who had it first"));
}

static void
measure_desk (BmCorpus *corpus)
{
  g_autofree char *copy = g_build_filename (g_get_user_cache_dir (), "desk.burstmap", NULL);
  BmWindow *window = bm_window_test_new ();
  GArray *times[N_STEPS], *costs[N_STEPS], *ends[N_STEPS];

  g_assert_true (bm_corpus_save_as (corpus, copy, NULL, NULL));
  bm_window_open (window, copy, "");
  bm_window_test_settle (window);
  for (guint i = 0; i < N_ROUNDS * N_STEPS; i++)
    {
      Step step = i % N_STEPS;
      double started = read_ms (CLOCK_MONOTONIC), cost = read_ms (CLOCK_PROCESS_CPUTIME_ID), time;

      take_step (window, step);
      bm_window_test_wait (has_answered (window, step));
      bm_window_test_wait_for_frame (window);
      time = read_ms (CLOCK_MONOTONIC) - started;
      cost = read_ms (CLOCK_PROCESS_CPUTIME_ID) - cost;
      if (i < N_STEPS)
        {
          times[step] = g_array_new (FALSE, FALSE, sizeof (double));
          costs[step] = g_array_new (FALSE, FALSE, sizeof (double));
          ends[step] = g_array_new (FALSE, FALSE, sizeof (double));
        }
      g_array_append_val (costs[step], cost);
      g_array_append_val (times[step], time);
      bm_job_drain ();
      time = read_ms (CLOCK_MONOTONIC) - started;
      g_array_append_val (ends[step], time);
      bm_window_test_settle (window);
    }
  for (Step step = 0; step < N_STEPS; step++)
    {
      g_autofree char *what = g_strdup_printf (
          "`outlets`: %s (%.0f ms of CPU; all work done in %.0f ms)", step_names[step],
          find_quantile (costs[step], 0.5), find_quantile (ends[step], 0.5));

      print_row (what, "1280×800", times[step], 100);
      g_array_unref (ends[step]);
      g_array_unref (costs[step]);
      g_array_unref (times[step]);
    }
  bm_window_test_close (window);
}

static void
remove_tree (const char *path)
{
  g_autoptr (GDir) dir = g_dir_open (path, 0, NULL);

  for (const char *name; dir && (name = g_dir_read_name (dir));)
    {
      g_autofree char *child = g_build_filename (path, name, NULL);

      if (g_remove (child) != 0)
        remove_tree (child);
    }
  g_rmdir (path);
}

int
main (int argc, char **argv)
{
  g_autofree char *path = argc > 1 ? g_strdup (argv[1]) : bm_bench_find ("outlets.jsonl.gz");
  g_autoptr (GError) error = NULL;
  g_autofree char *cache = g_dir_make_tmp ("burstmap-bench-XXXXXX", &error);
  g_autoptr (BmCorpus) outlets = NULL;

  /* An empty cache, so that no earlier import is found. */
  bm_bench_check (error);
  g_setenv ("XDG_CACHE_HOME", cache, TRUE);
  bm_window_test_start ();
  g_object_set (gtk_settings_get_default (), "gtk-enable-animations", TRUE, NULL);
  g_print ("| what | window | median, ms | 95th percentile, ms | median / budget |\n");
  g_print ("| --- | --- | --- | --- | --- |\n");
  if (argc < 2)
    {
      g_autoptr (BmCorpus) corpus = bm_bench_open ("world");

      measure (corpus, 1280, 800);
      measure (corpus, 1920, 1080);
    }
  outlets = bm_open_is_corpus (path) ? bm_corpus_open (path, NULL, &error) : measure_import (path);
  bm_bench_check (error);
  measure_desk (outlets);
  remove_tree (cache);
  g_print (
      "\nThe budgets are 10 s for an import, 500 ms for opening and 100 ms for a query or a step, on "
      "the wall clock, and 1/60 s of the main thread's time for a frame.\n");
  return 0;
}
