/* Tests watches, and the tracker against mining afresh. */

#include "follow-fixture.h"

#include "analysis/bm-coverage.h"
#include "analysis/calibrated/bm-scan.h"
#include "corpus/bm-history.h"
#include "corpus/bm-writer.h"
#include "follow/bm-online-comb-private.h"
#include "follow/bm-tracker.h"
#include "follow/bm-watch.h"
#include "import/bm-import.h"
#include "mine/bm-segments.h"
#include "mine/bm-stcomb.h"

#include <signal.h>

#define N_PLACES 12
#define QUERY "flood OR \"high water\" riv* -drill"
#define FIRST_DAY 19723 /* 1 January 2024 */

static BmSettings
parse_settings (const char *scoring, const char *baseline, const char *step)
{
  BmSettings settings = bm_settings_default ();

  g_assert_true (bm_settings_set (&settings, "scoring", scoring, NULL));
  g_assert_true (bm_settings_set (&settings, "baseline", baseline, NULL));
  g_assert_true (bm_settings_set (&settings, "step", step, NULL));
  return settings;
}

/* Appends a few documents for each of the first places, on days from @first to @last. */
static BmCorpus *
append_random (GRand *random, guint n_places, int first, int last)
{
  static const char *const texts[] = { "flood on the river",         "flood flood river rivers",
                                       "high water at riverside",    "flood drill by the river",
                                       "water is high on the river", "flood" };
  g_autofree char *path = fixture_corpus_path ();
  g_autoptr (BmWriter) writer =
      bm_writer_new (path, BM_WRITE_APPEND, BM_CORPUS_DOCUMENTS, NULL, NULL);
  guint hot = g_rand_int_range (random, 0, N_PLACES);

  for (guint s = 0; s < n_places; s++)
    for (guint i = 0; i < (s / 2 == hot / 2 ? 12 : 3); i++)
      {
        g_autofree char *id = g_strdup_printf ("d%u", g_rand_int (random)),
                        *name = g_strdup_printf ("P%u", s);
        gboolean mentions = i >= 3 || g_rand_int_range (random, 0, 6) == 0;
        BmDocument document = {
          .id = id,
          .title = "",
          .url = "",
          .extra = "",
          .text = mentions ? texts[g_rand_int_range (random, 0, G_N_ELEMENTS (texts))] : "council",
          .moment = { FIRST_DAY + (i == 0 ? last : g_rand_int_range (random, first, last + 1)),
                      BM_NO_TIME, 0 },
          .site = { name, "", "", { 7.0 * (s % 4), 9.0 * s }, BM_SITE_POINT },
        };

        g_assert_true (bm_writer_add (writer, &document, NULL));
      }
  g_assert_true (bm_writer_commit (writer, "test", 0, NULL, NULL));
  return fixture_open ();
}

static BmEvents *
mine_afresh (BmCorpus *corpus, const BmSettings *settings)
{
  g_autoptr (BmCube) cube = bm_cube_new (corpus, settings, NULL, NULL);

  return bm_events_mine (cube, QUERY, settings, NULL, NULL);
}

static BmModel *
fit (const BmEvents *bursts)
{
  BmModel *model = bm_model_new (bursts->cube, &bursts->settings);

  bm_model_add_cells (model, bursts->observed);
  bm_model_fit (model);
  return model;
}

static void
assert_same_top_score (BmTracker *tracker, const BmEvents *fresh)
{
  g_autoptr (BmModel) model = fresh->settings.scoring == BM_SCORING_PAPER ? NULL : fit (fresh);
  g_autoptr (BmScan) scan = model ? bm_scan_new (model) : NULL;
  double top = model             ? bm_scan_find_top_score (scan, NULL)
               : fresh->n_events ? fresh->events[0].score
                                 : 0;

  g_assert_cmpuint (bm_tracker_get_timeline (tracker)->n_steps, ==, fresh->cube->n_steps);
  g_assert_cmpfloat_with_epsilon (bm_tracker_get_score_since (tracker, 0), top, 1e-7);
}

static void
assert_pattern (const BmPattern *found,
                guint first,
                guint last,
                double score,
                const guint *places,
                guint n_places)
{
  g_assert_cmpuint (found->first, ==, first);
  g_assert_cmpuint (found->last, ==, last);
  g_assert_cmpfloat_with_epsilon (found->score, score, 1e-7);
  g_assert_cmpmem (found->places, found->n_places * sizeof (guint), places,
                   n_places * sizeof (guint));
}

/* @fresh was mined from a corpus that ends just before the tracker's last step. */
static void
assert_same_windows (BmTracker *tracker, const BmEvents *fresh)
{
  g_autoptr (BmModel) model = fresh->settings.scoring == BM_SCORING_PAPER ? NULL : fit (fresh);

  for (guint q = 0; q < (model ? BM_N_RISES : 1); q++)
    {
      g_autoptr (GArray) found =
          bm_stlocal_get_patterns (bm_tracker_get_miner (tracker, q), !model);
      g_autoptr (BmStlocal) miner = bm_stlocal_new (fresh->cube->plane);
      g_autoptr (GArray) windows = NULL;
      double weights[N_PLACES];

      for (guint t = 0; model && t < fresh->cube->n_steps; t++)
        {
          for (guint s = 0; s < N_PLACES; s++)
            weights[s] = bm_rise_weigh (bm_rises[q], model->counts[t * N_PLACES + s],
                                        model->expected[t * N_PLACES + s]);
          bm_stlocal_push (miner, weights);
        }
      windows = bm_stlocal_get_patterns (miner, FALSE);
      g_assert_cmpuint (found->len, ==, model ? windows->len : fresh->n_events);
      g_assert_true (found->len > 0 || q > 0);
      for (guint i = 0; i < found->len; i++)
        if (model)
          {
            const BmPattern *window = &g_array_index (windows, BmPattern, i);

            assert_pattern (&g_array_index (found, BmPattern, i), window->first, window->last,
                            window->score, window->places, window->n_places);
          }
        else
          assert_pattern (&g_array_index (found, BmPattern, i), fresh->events[i].first,
                          fresh->events[i].last, fresh->events[i].score, fresh->events[i].places,
                          fresh->events[i].n_places);
    }
}

static void
test_advance (void)
{
  const BmSettings settings[] = {
    parse_settings ("paper", "mean", "week"),
    parse_settings ("paper", "recent:3", "week"),
    parse_settings ("paper", "seasonal", "week"),
    parse_settings ("calibrated", "recent:3", "week"),
    parse_settings ("calibrated", "seasonal", "week"),
  };
  g_autoptr (GPtrArray) trackers =
      g_ptr_array_new_with_free_func ((GDestroyNotify) bm_tracker_free);
  g_autoptr (GRand) random = g_rand_new_with_seed (2012);
  g_autoptr (BmCorpus) corpus = append_random (random, N_PLACES, 0, 7 * 50 - 1);

  for (guint i = 0; i < G_N_ELEMENTS (settings); i++)
    {
      g_assert_true (bm_tracker_suits (&settings[i], corpus));
      g_ptr_array_add (trackers, bm_tracker_new (QUERY, &settings[i]));
      g_assert_cmpint (bm_tracker_update (trackers->pdata[i], corpus, NULL, NULL), ==,
                       BM_TRACKED_AFRESH);
    }
  /* Into a second year, by half weeks, with a leap over some empty weeks. */
  for (int half = 100; half < 130; half += half == 115 ? 7 : 1)
    {
      g_autoptr (BmCorpus) former = corpus;
      int day = 7 * (half / 2) + 4 * (half % 2);

      corpus = append_random (random, N_PLACES, day, day + 2);
      for (guint i = 0; i < G_N_ELEMENTS (settings); i++)
        {
          g_autoptr (BmEvents) fresh = mine_afresh (corpus, &settings[i]),
                               earlier = mine_afresh (former, &settings[i]);

          g_assert_cmpint (bm_tracker_update (trackers->pdata[i], corpus, NULL, NULL), ==,
                           BM_TRACKED_ADVANCED);
          assert_same_top_score (trackers->pdata[i], fresh);
          if (earlier->cube->n_steps + 1 == fresh->cube->n_steps)
            assert_same_windows (trackers->pdata[i], earlier);
        }
    }
}

static void
assert_tracked (BmTracker *tracker, const BmSettings *settings, BmCorpus *taken, BmTracked expected)
{
  g_autoptr (BmCorpus) corpus = taken;
  g_autoptr (BmEvents) fresh = mine_afresh (corpus, settings);

  g_assert_cmpint (bm_tracker_update (tracker, corpus, NULL, NULL), ==, expected);
  assert_same_top_score (tracker, fresh);
}

static void
test_mine_again (void)
{
  BmSettings settings = parse_settings ("paper", "mean", "auto"), shares = settings;
  g_autoptr (BmTracker) tracker = bm_tracker_new (QUERY, &settings);
  g_autoptr (GRand) random = g_rand_new_with_seed (5);
  g_autoptr (BmCorpus) corpus = fixture_open ();

  shares.method = BM_METHOD_COMB;
  g_assert_false (bm_tracker_suits (&shares, corpus));
  assert_tracked (tracker, &settings, fixture_open (), BM_TRACKED_AFRESH);
  assert_tracked (tracker, &settings, append_random (random, 8, 0, 30), BM_TRACKED_AFRESH);
  assert_tracked (tracker, &settings, append_random (random, 8, 30, 33), BM_TRACKED_ADVANCED);
  /* A late document, a new place, an undo, and days that become weeks. */
  assert_tracked (tracker, &settings, append_random (random, 8, 32, 32), BM_TRACKED_AFRESH);
  assert_tracked (tracker, &settings, append_random (random, 9, 34, 34), BM_TRACKED_AFRESH);
  assert_tracked (tracker, &settings, append_random (random, 9, 35, 35), BM_TRACKED_ADVANCED);
  bm_corpus_unref (corpus);
  corpus = fixture_open ();
  g_assert_true (bm_history_undo (corpus, 3, NULL, NULL));
  assert_tracked (tracker, &settings, append_random (random, 9, 36, 36), BM_TRACKED_AFRESH);
  assert_tracked (tracker, &settings, append_random (random, 9, 200, 200), BM_TRACKED_AFRESH);
  assert_tracked (tracker, &settings, append_random (random, 9, 210, 210), BM_TRACKED_ADVANCED);
}

static void
append_rows (char *taken)
{
  g_autofree char *path = fixture_corpus_path ();
  g_autoptr (GBytes) bytes = g_bytes_new_take (taken, strlen (taken));
  g_autoptr (BmInput) input = bm_input_new_from_bytes ("days", bytes, NULL, NULL);

  g_assert_true (bm_import (input, NULL, path, BM_WRITE_APPEND, NULL, NULL, NULL));
}

/* The leading places of the bursts that are announced, or "unmined". */
static void
assert_alerts (BmWatch *watch, const char *expected)
{
  g_autoptr (BmCorpus) corpus = fixture_open ();
  g_autoptr (BmCube) cube = NULL;
  g_autoptr (BmAlerts) alerts = bm_watch_check (watch, corpus, &cube, NULL, NULL);
  g_autoptr (GString) found = g_string_new (NULL);

  for (guint i = 0; i < alerts->opened->len; i++)
    g_string_append (
        found,
        cube->places
            ->places[alerts->bursts->events[g_array_index (alerts->opened, guint, i)].bursty[0]]
            .name);
  g_assert_cmpstr (!cube && g_str_equal (expected, "unmined") ? "unmined" : found->str, ==,
                   expected);
}

static void
test_once_each (gconstpointer data)
{
  g_auto (GStrv) words = g_strsplit (data, " ", 2);
  BmSettings settings = parse_settings (words[0], words[1], "day");
  g_autoptr (BmWatch) watch = bm_watch_new ("flood", &settings, NULL, BM_AUDIENCE_SCRIPT, NULL);
  g_autoptr (BmWatch) other = bm_watch_new ("flood", &settings, NULL, BM_AUDIENCE_WINDOW, NULL);

  /* A burst that was over before the watching began is no news. */
  assert_alerts (watch, "");
  append_rows (fixture_make_days (0, 9, 0, 0));
  append_rows (fixture_make_days (10, 11, 4, 9));
  append_rows (fixture_make_days (12, 49, 0, 0));
  assert_alerts (watch, "unmined");
  assert_alerts (other, "");
  append_rows (fixture_make_days (50, 50, 0, 0));
  assert_alerts (watch, "unmined");

  append_rows (fixture_make_days (51, 51, 1, 12));
  assert_alerts (watch, "Oslo");
  assert_alerts (watch, "");
  for (guint day = 52; day < 55; day++)
    {
      append_rows (fixture_make_days (day, day, 1, 14));
      assert_alerts (watch, "");
    }
  /* Neither a new place nor a new run with other steps makes it another burst. */
  append_rows (g_strdup (
      "{\"date\":\"2024-02-24\",\"title\":\"Council\",\"place\":\"Apia\",\"lat\":-14,\"lon\":-172}"));
  settings.step = BM_STEP_WEEK;
  bm_watch_unref (watch);
  watch = bm_watch_new ("flood", &settings, NULL, BM_AUDIENCE_SCRIPT, NULL);
  assert_alerts (watch, "");
  assert_alerts (other, "Oslo");

  /* One that came and went between two checks is still told. In Oslo, the paper would call it
   * the first one going on. */
  append_rows (fixture_make_days (55, 89, 0, 0));
  append_rows (fixture_make_days (90, 91, settings.scoring == BM_SCORING_PAPER ? 5 : 1, 16));
  append_rows (fixture_make_days (92, 99, 0, 0));
  assert_alerts (other, settings.scoring == BM_SCORING_PAPER ? "Denver" : "Oslo");
}

static void
test_filter (void)
{
  BmSettings settings = parse_settings ("calibrated", "mean", "day");
  g_autoptr (BmWatch) wire = bm_watch_new (
      "flood", &settings, (const char *[]){ "outlet=Wire", NULL }, BM_AUDIENCE_SCRIPT, NULL);
  g_autoptr (BmWatch) others = bm_watch_new (
      "flood", &settings, (const char *[]){ "outlet!=Wire", NULL }, BM_AUDIENCE_SCRIPT, NULL);
  g_autofree char *days = fixture_make_days (40, 41, 1, 12);
  GString *signed_days = g_string_new (days);

  assert_alerts (others, "");
  append_rows (fixture_make_days (0, 39, 0, 0));
  append_rows (g_strdup (
      "{\"date\":\"2024-01-05\",\"title\":\"Council\",\"outlet\":\"Wire\",\"lat\":1,\"lon\":2}"));
  g_string_replace (signed_days, "{", "{\"outlet\":\"Daily\",", 0);
  append_rows (g_string_free (signed_days, FALSE));
  assert_alerts (wire, "");
  assert_alerts (others, "Oslo");
}

/* What is expected of a step goes with the documents that it has so far. */
static void
test_unfinished_step (void)
{
  int today = (int) (g_get_real_time () / G_USEC_PER_SEC / BM_SECONDS_PER_DAY) - FIRST_DAY;
  BmSettings settings = parse_settings ("calibrated", "mean", "day");
  g_autoptr (GRand) random = g_rand_new_with_seed (3);
  g_autoptr (BmEvents) before = NULL, now = NULL;
  g_autoptr (BmCorpus) corpus = NULL;
  guint last;

  for (int day = today - 6; day < today - 1; day++)
    bm_corpus_unref (append_random (random, N_PLACES, day, day));
  corpus = fixture_open ();
  before = mine_afresh (corpus, &settings);
  g_assert_false (before->cube->last_step_unfinished);

  bm_corpus_unref (corpus);
  corpus = append_random (random, 1, today + 1, today + 1);
  now = mine_afresh (corpus, &settings);
  last = now->cube->n_steps - 1;
  g_assert_true (now->cube->last_step_unfinished);
  g_assert_false (now->cube->coverage->gaps[last]);
  g_assert_cmpfloat (now->step_expected[last], <, now->step_expected[0] / 2);
}

static void
test_command_once (void)
{
  g_autofree char *quiet = fixture_make_days (0, 39, 0, 0),
                  *flood = fixture_make_days (40, 41, 2, 12);
  g_autofree char *path = bm_test_write ("wire.jsonl", quiet), *corpus = fixture_corpus_path ();
  g_autoptr (JsonObject) summary = bm_test_cli_json ("follow", corpus, path, "--once", NULL);
  g_autoptr (BmTestRun) first = NULL, second = NULL, removal = NULL, nothing = NULL;
  g_autoptr (JsonNode) line = NULL;

  g_assert_cmpint (json_object_get_int_member (summary, "added"), ==, 720);
  fixture_append (path, flood);
  first = bm_test_cli ("follow", corpus, path, "--once", "--watch", "flood", NULL);
  line = json_from_string (first->out, NULL);
  g_assert_cmpstr (json_object_get_string_member (json_node_get_object (line), "start"), ==,
                   "2024-02-10");
  g_assert_nonnull (strstr (first->out, "\"bursty_places\":[\"Accra\"]"));
  second = bm_test_cli ("follow", corpus, "--once", "--watch", "flood", NULL);
  g_assert_cmpint (second->status, ==, 0);
  g_assert_cmpstr (second->out, ==, "");
  g_assert_cmpstr (second->err, ==, "");

  g_assert_cmpint (unlink (path), ==, 0);
  bm_test_run_free (second);
  second = bm_test_cli ("follow", corpus, "--once", NULL);
  g_assert_cmpint (second->status, ==, 1);
  removal = bm_test_cli ("follow", corpus, path, "--remove", NULL);
  g_assert_cmpint (removal->status, ==, 0);
  nothing = bm_test_cli ("follow", corpus, "--once", NULL);
  g_assert_cmpint (nothing->status, ==, 2);
}

static void
test_command_refusals (void)
{
  g_autofree char *path = bm_test_write ("wire.csv", "date,title\n"),
                  *corpus = fixture_corpus_path ();
  g_autofree char *missing = bm_test_path ("missing.csv"), *contents = NULL;
  g_autoptr (BmTestRun) absent = bm_test_cli ("follow", corpus, missing, "--once", NULL);
  g_autoptr (BmTestRun) order = bm_test_cli ("follow", corpus, path, "--date-order", "x", NULL);
  g_autoptr (BmTestRun) swapped = bm_test_cli ("follow", path, path, "--once", NULL);

  g_assert_cmpint (absent->status, ==, 1);
  g_assert_cmpint (order->status, ==, 2);
  g_assert_false (g_file_test (corpus, G_FILE_TEST_EXISTS));
  g_assert_cmpint (swapped->status, ==, 1);
  g_assert_true (g_file_get_contents (path, &contents, NULL, NULL));
  g_assert_cmpstr (contents, ==, "date,title\n");
}

static void
await_line (GDataInputStream *output, const char *text)
{
  for (gboolean is_found = FALSE; !is_found;)
    {
      g_autofree char *line = g_data_input_stream_read_line (output, NULL, NULL, NULL);

      g_assert_nonnull (line);
      is_found = strstr (line, text) != NULL;
    }
}

static void
test_command_until_signal (void)
{
  g_autofree char *quiet = fixture_make_days (0, 39, 0, 0),
                  *flood = fixture_make_days (40, 41, 2, 12);
  g_autofree char *path = bm_test_write ("wire.jsonl", quiet), *corpus = fixture_corpus_path ();
  g_autoptr (GSubprocessLauncher) launcher =
      g_subprocess_launcher_new (G_SUBPROCESS_FLAGS_STDOUT_PIPE);
  g_autoptr (GSubprocess) process = NULL;
  g_autoptr (GDataInputStream) output = NULL;

  g_subprocess_launcher_setenv (launcher, "XDG_DATA_HOME", g_get_user_data_dir (), TRUE);
  g_subprocess_launcher_setenv (launcher, "XDG_CACHE_HOME", g_get_user_cache_dir (), TRUE);
  process =
      g_subprocess_launcher_spawn (launcher, NULL, bm_test_cli_path (), "follow", corpus, path,
                                   "--json", "--watch", "flood", "--baseline", "recent:20", NULL);
  output = g_data_input_stream_new (g_subprocess_get_stdout_pipe (process));
  await_line (output, "\"added\":720");
  fixture_append (path, flood);
  await_line (output, "\"event\":\"burst\"");
  g_subprocess_send_signal (process, SIGTERM);
  await_line (output, "\"documents\":780");
  g_assert_true (g_subprocess_wait_check (process, NULL, NULL));
}

static void
test_online_comb (void)
{
  enum
  {
    N_STEPS = 30
  };
  g_autoptr (GRand) random = g_rand_new_with_seed (12);

  for (guint round = 0; round < 50; round++)
    {
      guint n_places = 1 + round % 5, first = g_rand_int_range (random, 0, N_STEPS);
      g_autoptr (BmOnlineComb) comb = bm_online_comb_new (n_places);
      g_autoptr (GArray) intervals = g_array_new (FALSE, FALSE, sizeof (BmInterval)),
                         cliques = NULL;
      double weights[5][N_STEPS], row[5], bound = 0;

      for (guint t = 0; t < 2 * N_STEPS; t++)
        {
          for (guint s = 0; s < n_places; s++)
            row[s] = weights[s][t / 2] = g_rand_double_range (random, -3, 2);
          bm_online_comb_push (comb, row, t % 2);
        }
      for (guint s = 0; s < n_places; s++)
        {
          g_autoptr (GArray) segments = g_array_new (FALSE, FALSE, sizeof (BmSegment));
          double best = 0;

          for (guint from = 0; from < N_STEPS; from++)
            {
              double sum = 0;

              for (guint to = from; to < N_STEPS; to++)
                if ((sum += weights[s][to]) >= 1 && to >= first && weights[s][to] > 0)
                  best = MAX (best, sum);
            }
          bound += best;
          bm_segments_find (weights[s], N_STEPS, segments);
          for (const BmSegment *each = (BmSegment *) segments->data;
               each && each < (BmSegment *) segments->data + segments->len; each++)
            if (each->score >= 1)
              g_array_append_val (intervals,
                                  ((BmInterval){ s, each->first, each->last, each->score }));
        }
      g_assert_cmpfloat_with_epsilon (bm_online_comb_get_bound (comb, first), bound, 1e-9);
      cliques = bm_stcomb_mine ((BmInterval *) intervals->data, intervals->len, N_STEPS, TRUE);
      for (guint i = 0; i < cliques->len; i++)
        if (g_array_index (cliques, BmPattern, i).last >= first)
          g_assert_cmpfloat (g_array_index (cliques, BmPattern, i).score, <=, bound + 1e-9);
    }
}

static void
test_default_baseline_advances (void)
{
  static const BmMethod methods[] = { BM_METHOD_LOCAL, BM_METHOD_COMB, BM_METHOD_TEMPORAL };
  g_autoptr (GPtrArray) watches = bm_watches_new ();

  append_rows (fixture_make_days (0, 59, 0, 0));
  for (guint i = 0; i < G_N_ELEMENTS (methods); i++)
    {
      BmSettings settings = parse_settings ("calibrated", "mean", "day");
      g_autofree char *query = g_strdup_printf ("flood OR word%u", i);

      settings.method = methods[i];
      g_ptr_array_add (watches, bm_watch_new (query, &settings, NULL, BM_AUDIENCE_SCRIPT, NULL));
      assert_alerts (watches->pdata[i], "unmined");
    }
  for (guint day = 60; day < 70; day++)
    {
      g_autoptr (BmCorpus) corpus = NULL;

      append_rows (fixture_make_days (day, day, 1, day == 69 ? 15 : 0));
      corpus = fixture_open ();
      for (guint i = 0; i < watches->len; i++)
        {
          g_autoptr (BmCube) cube = NULL;
          g_autoptr (BmAlerts) alerts =
              bm_watch_check (watches->pdata[i], corpus, &cube, NULL, NULL);

          g_assert_cmpint (cube != NULL, ==, day == 69);
          g_assert_cmpuint (alerts->opened->len, ==, day == 69);
        }
    }
}

static void
append_placeless (guint day, guint n, const char *word)
{
  g_autofree char *path = fixture_corpus_path ();
  g_autoptr (BmWriter) writer =
      bm_writer_new (path, BM_WRITE_APPEND, BM_CORPUS_DOCUMENTS, NULL, NULL);

  for (guint i = 0; i < n; i++)
    {
      g_autofree char *text = g_strdup_printf ("%s story%u", word, 100 * day + i);
      BmDocument document = { .id = "",
                              .title = text,
                              .text = "",
                              .url = "",
                              .extra = "",
                              .moment = { FIRST_DAY + (int) (day ? day : i / 3), BM_NO_TIME, 0 },
                              .site = { "", "", "", { 0, 0 }, BM_SITE_NONE } };

      g_assert_true (bm_writer_add (writer, &document, NULL));
    }
  g_assert_true (bm_writer_commit (writer, "test", 0, NULL, NULL));
}

static void
test_burst_without_a_place (void)
{
  BmSettings settings = parse_settings ("calibrated", "mean", "day");
  g_autoptr (BmWatch) watch = bm_watch_new ("flood", &settings, NULL, BM_AUDIENCE_SCRIPT, NULL);

  append_rows (fixture_make_days (0, 42, 0, 0));
  append_placeless (0, 3 * 43, "council");
  for (guint day = 41; day < 43; day++)
    {
      g_autoptr (BmCorpus) corpus = NULL;
      g_autoptr (BmCube) cube = NULL;
      g_autoptr (BmAlerts) alerts = NULL;

      append_placeless (day, 12, "flood");
      corpus = fixture_open ();
      alerts = bm_watch_check (watch, corpus, &cube, NULL, NULL);
      g_assert_cmpuint (alerts->opened->len, ==, day == 41);
    }
}

int
main (int argc, char **argv)
{
  g_setenv ("TZ", "UTC", TRUE);
  bm_test_init (&argc, &argv);
  g_test_add_func ("/follow/tracker/advance", test_advance);
  g_test_add_func ("/follow/tracker/mine-again", test_mine_again);
  g_test_add_data_func ("/follow/watch/once-each/default", "calibrated mean", test_once_each);
  g_test_add_data_func ("/follow/watch/once-each/recent", "calibrated recent:20", test_once_each);
  g_test_add_data_func ("/follow/watch/once-each/paper", "paper mean", test_once_each);
  g_test_add_func ("/follow/unfinished-step", test_unfinished_step);
  g_test_add_func ("/follow/command/once", test_command_once);
  g_test_add_func ("/follow/command/refusals", test_command_refusals);
  g_test_add_func ("/follow/command/until-signal", test_command_until_signal);
  g_test_add_func ("/follow/watching/filter", test_filter);
  g_test_add_func ("/follow/watching/online-comb", test_online_comb);
  g_test_add_func ("/follow/watching/default-baseline-advances", test_default_baseline_advances);
  g_test_add_func ("/follow/watching/burst-without-a-place", test_burst_without_a_place);
  return g_test_run ();
}
