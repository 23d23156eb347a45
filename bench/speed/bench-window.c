/* The real window on `world`, under Xvfb with GTK's software renderer: how long the corpus and a
 * query take to reach the screen, and what a frame costs while playing. */

#include "bm-bench.h"
#include "bm-window-test.h"

#include <time.h>

#define N_OPENINGS 7
#define PLAYED_FRAMES 240
#define FRAME_BUDGET_MS (1000.0 / 60)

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
      && bm_hit_list_get_ranking (bm_session_get_hit_list (watch->session)))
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
  return g_array_index (values, double, (guint) (share * (values->len - 1)));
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

int
main (void)
{
  g_autoptr (BmCorpus) corpus = bm_bench_open ("world");

  bm_window_test_start ();
  g_object_set (gtk_settings_get_default (), "gtk-enable-animations", TRUE, NULL);
  g_print ("| what | window | median, ms | 95th percentile, ms | median / budget |\n");
  g_print ("| --- | --- | --- | --- | --- |\n");
  measure (corpus, 1280, 800);
  measure (corpus, 1920, 1080);
  g_print (
      "\nThe budgets are 500 ms for opening and 100 ms for a query, on the wall clock, and 1/60 s of "
      "the main thread's time for a frame.\n");
  return 0;
}
