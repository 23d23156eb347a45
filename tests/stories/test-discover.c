/* What is found as a story, and how it is narrowed and cached. */

#include "base/bm-parallel.h"
#include "support/bm-test.h"

#include "newsroom.h"
#include "stories/bm-tally-private.h"
#include "stories/bm-vocabulary-scan-private.h"

#include <sqlite3.h>

static BmCube *
make_news (void)
{
  Newsroom *news = newsroom_new_busy (2);

  for (guint town = 0; town < 3; town++)
    newsroom_spread (news, 20 - 6 * town, town, 70, 21, "~",
                     "~ as lava from the volcano ~ nears Etna ~");
  newsroom_add (news, 0, 75, "Etna volcano spills lava", "~");
  /* One word, two stories. */
  newsroom_spread (news, 12, 7, 140, 7, "", "~ strike ~ dockers ~");
  newsroom_spread (news, 10, 9, 280, 7, "", "~ strike ~ pilots ~");
  /* At the same time and place as another story. */
  newsroom_spread (news, 9, 0, 77, 7, "", "~ regatta ~ yachts ~");
  /* No town has enough to tell, and the word is common elsewhere. */
  for (guint town = 0; town < N_TOWNS; town++)
    newsroom_spread (news, 2, town, 210, 7, "", "~ comet ~");
  /* It is still going on. */
  newsroom_spread (news, 8, 11, 357, 7, "", "~ landslide ~");
  return newsroom_finish (news);
}

static void
test_stories (void)
{
  g_autoptr (BmCube) cube = make_news ();
  g_autoptr (BmEvents) stories = discover (cube, NULL);
  const BmEvent *volcano = find_story (stories, "volcano");
  static const guint towns[] = { 0, 1, 2 };

  g_assert_cmpuint (stories->n_events, ==, 6);
  g_assert_true (volcano == stories->events && volcano == find_story (stories, "lava"));
  g_assert_cmpstr (volcano->headline, ==, "Etna volcano spills lava");
  g_assert_cmpuint (volcano->headline_step, ==, 10);
  g_assert_cmpuint (volcano->first, ==, 10);
  g_assert_cmpuint (volcano->last, ==, 12);
  g_assert_cmpmem (volcano->bursty, volcano->n_bursty * sizeof (guint), towns, sizeof towns);
  g_assert_cmpuint (volcano->n_documents, ==, 43);
  g_assert_cmpuint (find_story (stories, "dockers")->bursty[0], ==, 7);
  g_assert_cmpuint (find_story (stories, "pilots")->bursty[0], ==, 9);
  g_assert_true (find_story (stories, "regatta") != volcano);
  g_assert_cmpuint (find_story (stories, "comet")->n_bursty, ==, N_TOWNS);
  g_assert_cmpuint (find_story (stories, "landslide")->peak, ==, 51);

  for (const BmEvent *story = stories->events; story < stories->events + stories->n_events; story++)
    {
      g_autoptr (BmEvents) bursts = mine (cube, story->query);

      g_assert_cmpuint ((guint64) 2 * bursts->n_matches, >, story->n_documents);
      g_assert_cmpfloat (story->observed, ==, story->n_documents);
      g_assert_cmpfloat (story->expected, <, story->observed / 2);
      g_assert_cmpint (bm_events_find (stories, story->key), ==, story - stories->events);
      g_assert_true (story == stories->events || story[-1].score >= story->score);
    }
}

/* The word is so common in other towns that its total hardly moves. */
static void
test_set_of_places (void)
{
  Newsroom *news = newsroom_new_busy (3);
  g_autoptr (BmEvents) stories = NULL;

  newsroom_spread (news, 300, 11, 0, N_DAYS, "", "~ ferry");
  for (guint town = 0; town < 4; town++)
    newsroom_spread (news, 8, town, 140, 14, "", "~ ferry ~");
  stories = newsroom_discover (news);
  g_assert_cmpuint (find_story (stories, "ferry")->n_bursty, ==, 4);
  g_assert_cmpfloat (find_story (stories, "ferry")->observed, ==, 32);
}

static void
test_namesakes (void)
{
  Newsroom *news = newsroom_new_busy (4);
  BmStoryFocus focus = bm_story_focus_default ();
  g_autoptr (BmCube) cube = NULL;
  g_autoptr (BmEvents) stories = NULL;
  g_autoptr (BmEvents) narrowed = NULL;

  for (guint town = 0; town < 8; town++)
    newsroom_spread (news, 3, town, 70, 7, "",
                     town % 2 ? "~ Zephyr ~ gales ~ roofs" : "~ Zephyr ~ floods ~ roads");
  newsroom_spread (news, 3, 9, 70, 7, "", "~ Zephyr ~");
  cube = newsroom_finish (news);
  stories = discover (cube, NULL);
  g_assert_cmpuint (find_story (stories, "zephyr")->n_bursty, ==, 8);
  focus.place = 9;
  narrowed = discover (cube, &focus);
  for (guint i = 0; i < narrowed->n_events; i++)
    g_assert_cmpuint (narrowed->events[i].n_bursty, ==, 1);
}

/* It outlasts the longest burst, grows as it goes, and has a sequel with a word of its own. */
static void
test_long_story (void)
{
  Newsroom *news = newsroom_new (BM_CORPUS_DOCUMENTS, 4);
  g_autoptr (BmEvents) stories = NULL;

  for (guint town = 0; town < N_TOWNS; town++)
    {
      newsroom_spread (news, 300, town, 0, 8 * N_DAYS, "", "~ ~");
      newsroom_spread (news, 20, town, 700, 140, "", "~ plague ~ wards ~");
      newsroom_spread (news, 70, town, 840, 280, "", "~ plague ~ wards ~");
      newsroom_spread (news, 1, town, 1190, 21, "", "~ plague ~ serum ~ wards ~ doses");
    }
  stories = newsroom_discover (news);
  g_assert_cmpuint (stories->n_events, ==, 1);
  g_assert_cmpfloat_with_epsilon (find_story (stories, "plague")->first, 100, 3);
}

static void
test_narrowing (void)
{
  g_autoptr (BmCube) cube = make_news ();
  static const struct
  {
    BmStoryFocus focus;
    const char *term;
  } cases[] = {
    { { 1, -1, 0, 51, FALSE, NULL, 0 }, "volcano" },
    { { 1, 9, 0, 51, FALSE, NULL, 0 }, "pilots" },
    { { 1, -1, 15, 25, FALSE, NULL, 0 }, "dockers" },
    { { 1, 11, 45, 1000, FALSE, NULL, 0 }, "landslide" },
    { { 1, 1, -10, 11, FALSE, NULL, 0 }, "volcano" },
    { { 0, 7, 0, 15, FALSE, NULL, 0 }, NULL },
    { { 0, -1, 60, 70, FALSE, NULL, 0 }, NULL },
    { { 0, -1, -9, -1, FALSE, NULL, 0 }, NULL },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (BmEvents) stories = discover (cube, &cases[i].focus);

      g_assert_cmpuint (stories->n_events, ==, cases[i].term != NULL);
      if (cases[i].term)
        find_story (stories, cases[i].term);
    }
}

static void
test_region (void)
{
  g_autoptr (BmCube) cube = make_news ();
  BmStoryFocus focus = { .last = 51, .places = (const guint[]){ 9, 7 }, .n_places = 2 };
  g_autoptr (BmEvents) stories = discover (cube, &focus);

  g_assert_true (find_story (stories, "dockers") == &stories->events[0]);
  g_assert_true (find_story (stories, "pilots") == &stories->events[1]);
  for (guint i = 0; i < stories->n_events; i++)
    g_assert_true (bm_event_has_place (&stories->events[i], 7)
                   || bm_event_has_place (&stories->events[i], 9));
}

static char *
dump_discovery (BmCube *cube, guint top, gboolean afresh)
{
  BmStoryFocus focus = bm_story_focus_default ();
  g_autoptr (BmEvents) stories = NULL;

  focus.top = top;
  focus.afresh = afresh;
  stories = discover (cube, &focus);
  return dump_stories (stories);
}

static void
test_threads_and_length (void)
{
  g_autoptr (BmCube) cube = make_news ();
  g_autofree char *all = dump_discovery (cube, 0, TRUE);

  for (guint n = 1; n <= 5; n += 2)
    {
      g_autofree char *again = NULL;
      g_autofree char *some = NULL;

      bm_parallel_set_threads (n);
      again = dump_discovery (cube, 0, TRUE);
      some = dump_discovery (cube, n, TRUE);
      g_assert_cmpstr (again, ==, all);
      g_assert_true (*some && g_str_has_prefix (all, some));
    }
  bm_parallel_set_threads (0);
}

static void
count_report (gpointer counter, const char *stage, double fraction)
{
  *(guint *) counter += g_str_equal (stage, "Looking for stories");
}

static gboolean
mines_again (BmCube *cube, int place)
{
  BmStoryFocus focus = bm_story_focus_default ();
  guint n_reports = 0;
  g_autoptr (BmJob) job = bm_job_new (count_report, &n_reports);

  focus.place = place;
  bm_events_unref (bm_stories_discover (cube, &cube->settings, &focus, job, NULL));
  return n_reports > 0;
}

static void
test_cache (void)
{
  g_autoptr (BmCube) cube = make_news ();
  g_autoptr (BmCube) reopened = NULL;
  g_autofree char *fresh = dump_discovery (cube, 50, TRUE);
  g_autofree char *remembered = NULL;
  g_autofree char *mended = NULL;
  sqlite3 *database = NULL;

  g_assert_true (mines_again (cube, -1));
  reopened = open_cube (bm_corpus_get_path (cube->corpus));
  g_assert_false (mines_again (reopened, -1));
  g_assert_false (mines_again (reopened, 7));
  remembered = dump_discovery (reopened, 50, FALSE);
  g_assert_cmpstr (remembered, ==, fresh);

  sqlite3_open (bm_corpus_get_path (cube->corpus), &database);
  g_assert_cmpint (
      sqlite3_exec (database, "UPDATE cache SET value = substr (value, 9)", NULL, NULL, NULL), ==,
      SQLITE_OK);
  sqlite3_close (database);
  g_assert_true (mines_again (reopened, -1));
  mended = dump_discovery (reopened, 50, FALSE);
  g_assert_cmpstr (mended, ==, fresh);
}

static void
test_damaged_index (void)
{
  g_autoptr (BmCube) cube = make_news ();
  g_autoptr (BmTermBurstIndex) burst_index = bm_term_burst_index_new (cube, NULL, NULL);
  g_autoptr (GBytes) bytes = bm_term_burst_index_save (burst_index);
  const char *data = g_bytes_get_data (bytes, NULL);
  const void *fields[] = { burst_index->words[0], burst_index->members,
                           &burst_index->term_bursts->word, &burst_index->term_bursts->n_members,
                           &burst_index->term_bursts->strength.last };

  for (guint i = 0; i < G_N_ELEMENTS (fields); i++)
    {
      char *copy = g_memdup2 (data, g_bytes_get_size (bytes));
      g_autoptr (GBytes) damaged = g_bytes_new_take (copy, g_bytes_get_size (bytes));

      memset (copy + ((const char *) fields[i] - data), 0xff, 4);
      g_assert_null (bm_term_burst_index_load (cube, damaged));
    }
}

static void
cancel_job (gpointer job, const char *stage, double fraction)
{
  bm_job_cancel (*(BmJob **) job);
}

static void
test_cancel (void)
{
  g_autoptr (BmCube) cube = make_news ();
  g_autoptr (BmJob) job = bm_job_new (cancel_job, &job);
  g_autoptr (GError) error = NULL;
  BmStoryFocus focus = bm_story_focus_default ();

  g_assert_null (bm_stories_discover (cube, &cube->settings, &focus, job, &error));
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
  g_assert_true (mines_again (cube, -1));
}

static void
test_related (void)
{
  g_autoptr (BmCube) cube = make_news ();

  assert_related (cube, "strike", 0, "dockers");
  assert_related (cube, "strike", 1, "pilots");
  assert_related (cube, "volc* lava nears", 0, "Etna");
}

static void
test_counts (void)
{
  static const char *const terms[] = { "Measles", "rash", "cough", "pollen", "octobre" };
  Newsroom *news = newsroom_new (BM_CORPUS_COUNTS, 5);
  g_autoptr (BmCube) cube = NULL;
  g_autoptr (BmEvents) stories = NULL;
  const BmEvent *measles;

  for (guint week = 0; week < 52; week++)
    for (guint town = 0; town < N_TOWNS; town++)
      for (guint k = 0; k < G_N_ELEMENTS (terms); k++)
        {
          gboolean bursts = k < 2    ? town < 3 && week / 4 == 5
                            : k == 2 ? town == 8 && week / 4 == 9
                                     : k == 4 && week / 4 == 10;

          /* Far more erratic than counts of independent events. */
          newsroom_add_count (news, town, 7 * week, terms[k],
                              500 + bm_random_below (&news->random, 1000) + (bursts ? 8000 : 0));
        }
  cube = newsroom_finish (news);
  stories = discover (cube, NULL);
  measles = find_story (stories, "measles");
  g_assert_cmpuint (stories->n_events, ==, 2);
  g_assert_true (measles == find_story (stories, "rash"));
  g_assert_cmpuint (measles->n_bursty, ==, 3);
  g_assert_cmpuint (measles->first, ==, 20);
  g_assert_cmpuint (measles->last, ==, 23);
  g_assert_cmpfloat (measles->observed, >, 4 * 24000);
  g_assert_cmpuint (find_story (stories, "cough")->bursty[0], ==, 8);
  assert_related (cube, "rash", 0, "Measles");
}

/* Words of one story last and spread differently, and French function words swell with it. */
static void
test_counts_of_one_story (void)
{
  static const char *const terms[] = { "volcan", "lave", "les", "des", "une", "dans", "pour" };
  Newsroom *news = newsroom_new (BM_CORPUS_COUNTS, 5);
  g_autoptr (BmEvents) stories = NULL;

  for (guint week = 0; week < 52; week++)
    for (guint town = 0; town < N_TOWNS; town++)
      for (guint k = 0; k < G_N_ELEMENTS (terms); k++)
        {
          gboolean bursts = week >= 20 && week < (k ? 23 : 28) && town < (k ? 1 : 3);

          newsroom_add_count (news, town, 7 * week, terms[k],
                              1 + bm_random_below (&news->random, 3)
                                  + (bursts ? 90 / (town + 1) : 0));
        }
  stories = newsroom_discover (news);
  g_assert_cmpuint (stories->n_events, ==, 1);
  g_assert_cmpstrv (stories->events->terms, ((const char *const[]){ "volcan", "lave", NULL }));
}

static void
test_tiny_corpora (void)
{
  for (guint n = 0; n < 6; n += 1 + n)
    {
      Newsroom *news = newsroom_new (BM_CORPUS_DOCUMENTS, n);
      g_autoptr (BmEvents) stories = NULL;

      newsroom_spread (news, n, 0, 0, 1, "", "volcano ~");
      stories = newsroom_discover (news);
      g_assert_cmpuint (stories->n_events, ==, 0);
    }
}

static void
test_tallies (void)
{
  BmRandom random = bm_random_stream (6, 0);

  for (guint round = 0; round < 200; round++)
    {
      BmTallyEntry entries[90];
      guint n = bm_random_below (&random, 90), place = 100 * bm_random_below (&random, 5);
      gint64 first = (gint64) bm_random_below (&random, 640) - 20,
             last = first + bm_random_below (&random, 300);
      g_autoptr (BmTallies) tallies = NULL;
      BmTally tally;
      double sum = 0, all = 0;

      for (guint i = 0; i < n; i++)
        {
          BmTallyEntry *entry = &entries[i];

          entry->place = 100 * bm_random_below (&random, 4);
          entry->step = 10 * bm_random_below (&random, 60);
          entry->value = bm_random_below (&random, 3);
          entry->document = i;
          all += entry->step >= first && entry->step <= last ? entry->value : 0;
          sum += entry->step >= first && entry->step <= last && entry->place == place ? entry->value
                                                                                      : 0;
        }
      tallies = bm_tallies_new (entries, n);
      tally = bm_tallies_get (tallies, bm_tallies_find (tallies, place));
      g_assert_cmpfloat (bm_tally_sum (&tally, first, last), ==, sum);
      g_assert_cmpfloat (bm_tally_sum (&tallies->all, first, last), ==, all);
      for (guint i = 1; i < n; i++)
        g_assert_cmpuint (entries[i - 1].step * n + entries[i - 1].document, <,
                          entries[i].step * n + entries[i].document);
    }
}

/* A war begins in the second of three years, and goes on as it began. */
static void
test_outbreak (void)
{
  Newsroom *news = newsroom_new (BM_CORPUS_DOCUMENTS, 4);
  g_autoptr (BmEvents) stories = NULL;

  for (guint town = 0; town < N_TOWNS; town++)
    newsroom_spread (news, 300, town, 0, 3 * N_DAYS, "", "~ ~");
  for (guint day = N_DAYS; day < 3 * N_DAYS; day += 7)
    newsroom_spread (news, 4, 3, day, 7, "", "~ shelling ~ front ~ troops ~");
  stories = newsroom_discover (news);
  g_assert_cmpuint (stories->n_events, ==, 1);
  g_assert_cmpuint (find_story (stories, "shelling")->first, ==, 52);
}

static void
test_yearly (void)
{
  Newsroom *news = newsroom_new (BM_CORPUS_DOCUMENTS, 4);
  g_autoptr (BmEvents) stories = NULL;

  for (guint town = 0; town < N_TOWNS; town++)
    {
      newsroom_spread (news, 300, town, 0, 3 * N_DAYS, "", "~ ~");
      for (guint year = 0; year < 3; year++)
        newsroom_spread (news, 4, town, year * N_DAYS + 200 - 11 * year, 14, "",
                         "~ carnival ~ floats ~");
    }
  newsroom_spread (news, 8, 5, 500, 14, "", "~ a volcano ~ lava ~");
  stories = newsroom_discover (news);
  g_assert_true (find_story (stories, "volcano") == stories->events);
  g_assert_cmpuint (stories->n_events, ==, 4);
  for (guint i = 0; i < stories->n_events; i++)
    {
      g_assert_cmpint (stories->events[i].yearly, ==, i > 0);
      g_assert_true (i == 0 || stories->events[i].score <= stories->events[i - 1].score);
    }
}

static void
test_common_word_in_one_place (void)
{
  Newsroom *news = newsroom_new_busy (4);
  g_autoptr (BmEvents) stories = NULL;

  for (guint town = 0; town < N_TOWNS; town++)
    newsroom_spread (news, 60, town, 0, N_DAYS, "", "~ protests ~");
  newsroom_spread (news, 25, 3, 140, 21, "", "~ protests ~ taxes ~");
  stories = newsroom_discover (news);
  g_assert_cmpuint (stories->n_events, ==, 1);
  g_assert_cmpuint (find_story (stories, "protests")->n_bursty, ==, 1);
  g_assert_cmpstr (stories->events->terms[0], ==, "taxes");
}

/* Its texts name the place as often as ever, and no other word is in many of them. */
static void
test_volume_of_a_place (void)
{
  Newsroom *news = newsroom_new_busy (4);
  g_autoptr (BmEvents) stories = NULL;
  static const char *const texts[] = { "~ Ruritania ~ cabinet", "~ Ruritania ~ banks",
                                       "~ Ruritania ~ army", "~ strike ~", "~ curfew ~" };

  bm_writer_set_property (news->writer, BM_PROPERTY_LOCATE, "text");
  newsroom_spread (news, 40, NOWHERE + 1, 0, N_DAYS, "", "~ Ruritania ~");
  for (guint i = 0; i < G_N_ELEMENTS (texts); i++)
    newsroom_spread (news, 4, NOWHERE + 1, 140, 21, "", texts[i]);
  stories = newsroom_discover (news);
  g_assert_cmpuint (stories->n_events, ==, 1);
  g_assert_cmpuint (stories->events->n_documents, >=, 14);
}

static void
test_unplaced (void)
{
  Newsroom *news = newsroom_new_busy (4);
  g_autoptr (BmEvents) stories = NULL;

  newsroom_spread (news, 900, NOWHERE, 0, N_DAYS, "", "~ ~");
  newsroom_spread (news, 30, 5, 70, 14, "", "~ a volcano ~ lava ~");
  newsroom_spread (news, 2, NOWHERE, 70, 14, "", "~ a volcano ~ lava ~");
  newsroom_spread (news, 12, NOWHERE, 210, 7, "", "~ budget ~ deficit ~");
  stories = newsroom_discover (news);
  g_assert_cmpuint (find_story (stories, "volcano")->n_documents, ==, 32);
  g_assert_cmpuint (find_story (stories, "volcano")->n_unplaced, ==, 2);
  g_assert_cmpuint (find_story (stories, "budget")->n_unplaced, ==, 12);
  g_assert_cmpuint (find_story (stories, "budget")->n_bursty, ==, 0);
}

/* Towns lie 1.5° apart, so one is a quarter of the globe away. */
static void
test_far_places (void)
{
  const guint far = 70;
  Newsroom *news = newsroom_new_busy (4);
  g_autoptr (BmEvents) stories = NULL;
  const BmEvent *storm;

  newsroom_spread (news, 40, far, 0, N_DAYS, "", "~ ~");
  for (guint town = 0; town < 3; town++)
    {
      newsroom_spread (news, town < 2 ? 6 : 1, town, 70, 7, "", "~ cyclone ~ landfall ~");
      newsroom_spread (news, town < 2 ? 6 : 1, town, 210, 7, "", "~ summit ~ treaty ~");
    }
  newsroom_add (news, far, 71, "", "Cyclone landfall is near, they say.");
  newsroom_spread (news, 2, far, 210, 7, "", "~ summit ~ treaty ~");
  stories = newsroom_discover (news);
  storm = find_story (stories, "cyclone");
  g_assert_cmpuint (storm->n_places, ==, 3);
  g_assert_cmpuint (storm->places[2], ==, 2);
  g_assert_cmpuint (storm->n_documents, ==, 13);
  g_assert_null (strstr (storm->headline, "they say"));
  g_assert_cmpuint (find_story (stories, "summit")->n_places, ==, 4);
}

static void
test_nothing_placed (void)
{
  Newsroom *news = newsroom_new (BM_CORPUS_DOCUMENTS, 4);
  g_autoptr (BmEvents) stories = NULL;

  newsroom_spread (news, 1500, NOWHERE, 0, N_DAYS, "", "~ ~");
  newsroom_spread (news, 12, NOWHERE, 210, 7, "", "~ budget ~ deficit ~");
  stories = newsroom_discover (news);
  g_assert_cmpuint (stories->n_events, ==, 1);
  g_assert_cmpuint (find_story (stories, "budget")->n_documents, ==, 12);
}

/* One item of no story, then one of a story, and then too many to keep anything. */
static void
test_append (void)
{
  g_autoptr (BmCube) cube = NULL;
  Newsroom *news = newsroom_new_busy (2);

  newsroom_add_chatter (news);
  newsroom_spread (news, 12, 5, 70, 14, "", "~ a volcano ~ lava ~");
  cube = newsroom_finish (news);
  g_assert_true (mines_again (cube, -1));
  for (guint round = 0; round < 3; round++)
    {
      g_autoptr (BmEvents) quick = NULL;
      g_autoptr (BmEvents) full = NULL;
      BmStoryFocus afresh = bm_story_focus_default ();

      news = newsroom_reopen (cube, 7 + round);
      newsroom_spread (news, round < 2 ? 1 : 12, 5, 70, 14, "",
                       round ? "~ a volcano ~ lava ~" : "~ ~");
      bm_cube_unref (cube);
      cube = newsroom_finish (news);
      g_assert_cmpint (mines_again (cube, -1), ==, round == 2);
      afresh.afresh = TRUE;
      quick = discover (cube, NULL);
      full = discover (cube, &afresh);
      g_assert_cmpuint (quick->n_events, ==, full->n_events);
      g_assert_cmpstr (quick->events->key, ==, full->events->key);
      g_assert_cmpuint (quick->events->n_documents, ==, full->events->n_documents);
      g_assert_cmpfloat (quick->events->expected, ==, full->events->expected);
      g_assert_cmpfloat_with_epsilon (quick->events->score, full->events->score, 0.11);
    }
}

int
main (int argc, char **argv)
{
  bm_test_init (&argc, &argv);
  g_test_add_func ("/discover/stories", test_stories);
  g_test_add_func ("/discover/set-of-places", test_set_of_places);
  g_test_add_func ("/discover/namesakes", test_namesakes);
  g_test_add_func ("/discover/long-story", test_long_story);
  g_test_add_func ("/discover/narrowing", test_narrowing);
  g_test_add_func ("/discover/region", test_region);
  g_test_add_func ("/discover/threads-and-length", test_threads_and_length);
  g_test_add_func ("/discover/cache", test_cache);
  g_test_add_func ("/discover/damaged-index", test_damaged_index);
  g_test_add_func ("/discover/cancel", test_cancel);
  g_test_add_func ("/discover/related", test_related);
  g_test_add_func ("/discover/counts", test_counts);
  g_test_add_func ("/discover/counts-of-one-story", test_counts_of_one_story);
  g_test_add_func ("/discover/tiny-corpora", test_tiny_corpora);
  g_test_add_func ("/discover/tallies", test_tallies);
  g_test_add_func ("/discover/outbreak", test_outbreak);
  g_test_add_func ("/discover/yearly", test_yearly);
  g_test_add_func ("/discover/common-word-in-one-place", test_common_word_in_one_place);
  g_test_add_func ("/discover/volume-of-a-place", test_volume_of_a_place);
  g_test_add_func ("/discover/unplaced", test_unplaced);
  g_test_add_func ("/discover/far-places", test_far_places);
  g_test_add_func ("/discover/nothing-placed", test_nothing_placed);
  g_test_add_func ("/discover/append", test_append);
  return g_test_run ();
}
