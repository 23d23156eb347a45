/* A user in a hurry: everything is asked for while earlier work still runs. Each test checks that
 * the window ends up right. build-aux/races.sh runs more rounds of them under ThreadSanitizer. */

#include "bm-window-test.h"
#include "follow-fixture.h"

#include "base/bm-parallel.h"
#include "export/bm-export.h"
#include "import/bm-import.h"

#define SEED 7
#define N_THREADS 4
#define DOCUMENTS_PER_APPEND 20

static const char *const queries[] = {
  "flood", "the", "comet", "fl*", "rain OR flood", "\"old bridge\"", "nosuchword", NULL,
};

static guint
count_rounds (guint usual)
{
  return g_test_slow () ? 6 * usual : usual;
}

/* Lets the work get somewhere, mostly not to its end. */
static void
pause_briefly (GRand *random)
{
  gint64 span = g_rand_int_range (random, 0, g_test_slow () ? 150 : 15) * G_TIME_SPAN_MILLISECOND;
  gint64 end = g_get_monotonic_time () + span;

  bm_window_test_wait (g_get_monotonic_time () >= end);
}

static void
ask_anything (BmWindow *window, GRand *random)
{
  static const char *const settings[][2] = {
    { "method", "local" },
    { "method", "comb" },
    { "step", "month" },
    { "step", "auto" },
    { "scoring", "paper" },
    { "scoring", "calibrated" },
    { "projection", "geographic" },
    { "projection", "mds" },
    { "baseline", "recent:4" },
    { "baseline", "mean" },
  };
  const char *const *setting = settings[g_rand_int_range (random, 0, G_N_ELEMENTS (settings))];
  BmSession *session = bm_window_get_session (window);
  const BmEvents *bursts = bm_session_get_events (session);
  int choice = g_rand_int_range (random, 0, 6);

  if (choice == 0)
    bm_window_test_act (window, setting[0], setting[1]);
  else if (choice == 1)
    bm_session_set_queries (session, (const char *[]){ "flood", "comet", "aurora", NULL }, 1);
  else if (choice == 2 && bursts && bursts->n_events > 0)
    bm_session_choose_event (session, bm_session_get_scene (session).result,
                             g_rand_int_range (random, 0, (int) bursts->n_events));
  else
    bm_session_search (session, queries[g_rand_int_range (random, 0, G_N_ELEMENTS (queries))]);
  pause_briefly (random);
}

static const BmEvents *
search_and_settle (BmWindow *window, const char *query)
{
  BmSession *session = bm_window_get_session (window);
  BmSettings usual = bm_settings_default ();

  bm_session_set_settings (session, &usual);
  bm_session_search (session, query);
  bm_window_test_settle (window);
  g_assert_cmpstr (bm_session_get_events (session)->query->text, ==, query);
  g_assert_true (bm_hit_list_get_ranking (bm_session_get_hit_list (session))->events->query
                 == bm_session_get_events (session)->query);
  return bm_session_get_events (session);
}

static void
test_rapid_queries (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (SEED);
  BmWindow *window = bm_window_test_open_sample ("flood");
  BmEvent calm = search_and_settle (window, "flood")->events[0], hurried;

  for (guint i = 0; i < count_rounds (30); i++)
    ask_anything (window, random);
  hurried = search_and_settle (window, "flood")->events[0];
  g_assert_cmpfloat (hurried.score, ==, calm.score);
  g_assert_cmpfloat (hurried.p_value, ==, calm.p_value);
  bm_window_test_close (window);
}

typedef struct
{
  char *path;
  guint round;
} Append;

static void
append_free (gpointer data)
{
  g_free (((Append *) data)->path);
  g_free (data);
}

/* Each round brings a new place, so the map is laid out again. */
static gpointer
append (gpointer data, BmJob *job, GError **error)
{
  const Append *order = data;
  GString *table = g_string_new ("date,place,lat,lon,text\n");
  g_autoptr (GBytes) bytes = NULL;
  g_autoptr (BmInput) input = NULL;

  for (guint i = 0; i < DOCUMENTS_PER_APPEND; i++)
    g_string_append_printf (table, "2023-06-%02u,Camp %u,%u.5,20.5,Latecomer %u in a flood\n",
                            i + 1, order->round, order->round, i);
  bytes = g_string_free_to_bytes (table);
  input = bm_input_new_from_bytes ("more.csv", bytes, job, error);
  if (input)
    bm_import (input, NULL, order->path, BM_WRITE_APPEND, NULL, job, error);
  return NULL;
}

static void
count_success (gpointer n_done, gpointer result, const GError *error)
{
  g_assert_no_error (error);
  (*(guint *) n_done)++;
}

static BmJob *
start_append (BmWindow *window, guint round, guint *n_done)
{
  static const BmJobClass klass = { .work = append,
                                    .done = count_success,
                                    .free_input = append_free };
  Append order = {
    g_strdup (bm_corpus_get_path (bm_session_get_corpus (bm_window_get_session (window)))), round
  };

  return bm_job_start (&klass, g_memdup2 (&order, sizeof order), n_done);
}

static void
test_appends_under_queries (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (SEED);
  BmWindow *window = bm_window_test_open_sample ("flood");
  guint n_rounds = count_rounds (2), n_done = 0;

  for (guint round = 0; round < n_rounds; round++)
    {
      bm_job_unref (start_append (window, round, &n_done));
      for (guint i = 0; i < 3; i++)
        ask_anything (window, random);
      bm_window_test_wait (n_done > round);
      bm_host_reload (BM_HOST (window));
      ask_anything (window, random);
    }
  g_assert_cmpuint (search_and_settle (window, "latecomer")->n_matches, ==,
                    (guint64) n_rounds * DOCUMENTS_PER_APPEND);
  bm_window_test_close (window);
}

static guint
count_documents (BmWindow *window)
{
  const BmCube *cube = bm_session_get_scene (bm_window_get_session (window)).cube;

  return cube ? bm_corpus_get_catalog (cube->corpus)->n_documents : 0;
}

static void
test_following_under_queries (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (SEED);
  g_autofree char *start = fixture_make_days (0, 19, 0, 0), *path = fixture_corpus_path ();
  g_autofree char *wire = bm_test_write ("wire.jsonl", start);
  guint n_days = 20 + count_rounds (2), n_each_day = 18;
  BmWindow *window = bm_window_test_new ();

  fixture_add (wire, NULL);
  bm_window_open (window, path, "council");
  bm_window_test_wait (count_documents (window) == 20 * n_each_day);
  for (guint day = 20; day < n_days; day++)
    {
      g_autofree char *news = fixture_make_days (day, day, 0, 0);

      fixture_append (wire, news);
      for (guint i = 0; i < 4; i++)
        ask_anything (window, random);
    }
  bm_window_test_wait (count_documents (window) == n_days * n_each_day);
  bm_window_test_close (window);
}

static void
scene_free (gpointer scene)
{
  bm_scene_clear (scene);
  g_free (scene);
}

/* Several threads draw the frames of a film, from the results that the window is drawing too. */
static gpointer
shoot_film (gpointer scene, BmJob *job, GError **error)
{
  BmExportOptions options = {
    .format = BM_EXPORT_GIF, .size = { 160, 90, 0 }, .n_steps = 6, .seconds = 1
  };
  g_autofree char *path =
      g_strconcat (bm_corpus_get_path (((BmScene *) scene)->cube->corpus), ".gif", NULL);

  bm_export (scene, &options, path, NULL, job, error);
  return NULL;
}

static void
test_closing_in_mid_work (void)
{
  static const BmJobClass filming = { .work = shoot_film,
                                      .done = count_success,
                                      .free_input = scene_free };
  static const char *const actions[] = { "present", "copy-picture", "export", "show-stories" };
  g_autoptr (GRand) random = g_rand_new_with_seed (SEED);

  for (guint round = 0; round < count_rounds (2); round++)
    {
      BmWindow *window = bm_window_test_open_sample ("comet");
      BmScene scene = bm_session_get_scene (bm_window_get_session (window));
      g_autofree char *path = g_strdup (bm_corpus_get_path (scene.cube->corpus));
      guint before = bm_corpus_get_catalog (scene.cube->corpus)->n_documents, n_done = 0, added;
      g_autoptr (GError) error = NULL;
      g_autoptr (BmCorpus) corpus = NULL;
      BmJob *jobs[2];

      scene = bm_scene_copy (&scene);
      jobs[0] = bm_job_start (&filming, g_memdup2 (&scene, sizeof scene), &n_done);
      jobs[1] = start_append (window, round, &n_done);
      bm_window_test_act (window, actions[round % G_N_ELEMENTS (actions)], NULL);
      ask_anything (window, random);
      ask_anything (window, random);
      /* In every other round, these two outlive the window. */
      for (guint i = 0; i < G_N_ELEMENTS (jobs); i++)
        if (round % 2 == 0)
          bm_job_clear (&jobs[i]);
        else
          bm_job_unref (jobs[i]);
      bm_window_test_close (window);

      corpus = bm_corpus_open (path, NULL, &error);
      g_assert_no_error (error);
      added = bm_corpus_get_catalog (corpus)->n_documents - before;
      g_assert_true (added == DOCUMENTS_PER_APPEND || (added == 0 && round % 2 == 0));
    }
}

int
main (int argc, char **argv)
{
  bm_parallel_set_threads (N_THREADS);
  bm_window_test_init (&argc, &argv);
  g_test_add_func ("/races/rapid-queries", test_rapid_queries);
  g_test_add_func ("/races/appends-under-queries", test_appends_under_queries);
  g_test_add_func ("/races/following-under-queries", test_following_under_queries);
  g_test_add_func ("/races/closing-in-mid-work", test_closing_in_mid_work);
  return g_test_run ();
}
