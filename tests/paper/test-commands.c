/* burstmap-cli generate and evaluate. */

#include "support/bm-test.h"

typedef struct
{
  char *corpus, *truth;
} Files;

static BmTestRun *
generate (const Files *files, const char *option, const char *value)
{
  return bm_test_cli ("generate", "--kind", "distgen", "--seed", "5", "--places", "40", "--steps",
                      "80", "--terms", "6", "-o", files->corpus, "--truth", files->truth, option,
                      value, NULL);
}

static void
assert_ends (BmTestRun *finished, int status, const char *message)
{
  g_autoptr (BmTestRun) run = finished;

  g_assert_cmpint (run->status, ==, status);
  g_assert_nonnull (strstr (status == 0 ? run->out : run->err, message));
}

static void
set_up (Files *files, gconstpointer unused)
{
  *files = (Files){ bm_test_path ("made-up.burstmap"), bm_test_path ("truth.json") };
  assert_ends (generate (files, NULL, NULL), 0, "6 of them have a burst");
}

static void
tear_down (Files *files, gconstpointer unused)
{
  g_free (files->corpus);
  g_free (files->truth);
}

static void
test_finds_the_patterns (Files *files, gconstpointer unused)
{
  g_autoptr (JsonObject) given =
      bm_test_cli_json ("evaluate", files->corpus, "--truth", files->truth, "--threads", "1", NULL);
  g_autoptr (JsonObject) own = bm_test_cli_json ("evaluate", files->corpus, "--threads", "3", NULL);

  g_assert_true (json_object_equal (given, own));
  g_assert_cmpint (json_object_get_int_member (given, "patterns"), ==, 6);
  g_assert_cmpfloat (json_object_get_double_member (given, "jaccard"), >, 0.7);
  g_assert_cmpfloat (json_object_get_double_member (given, "end_error"), <, 8);
  assert_ends (bm_test_cli ("evaluate", files->corpus, "--step", "week", NULL), 0, "Jaccard");
}

/* One burst in A and B from the 5th to the 6th, held against patterns that differ from it. */
static void
test_measures (void)
{
  g_autofree char *corpus =
      bm_test_write ("news.csv", "date,place,lat,lon,text\n"
                                 "2021-03-01,C,0,40,calm\n"
                                 "2021-03-05,A,0,1,flood flood\n2021-03-05,B,0,2,a flood flood\n"
                                 "2021-03-06,A,0,1,the flood\n2021-03-06,B,0,2,that flood\n"
                                 "2021-03-10,C,0,40,still calm\n");
  g_autofree char *truth = bm_test_write (
      "truth.json",
      "{\"patterns\": ["
      "{\"term\": \"flood\", \"start\": \"2021-03-03\", \"end\": \"2021-03-10\", \"places\": [\"B\", \"C\"]},"
      "{\"term\": \"absent\", \"start\": \"2021-03-03\", \"end\": \"2021-03-04\", \"places\": [\"A\"]}]}");
  g_autoptr (JsonObject) result = bm_test_cli_json ("evaluate", corpus, "--truth", truth,
                                                    "--scoring", "paper", "--step", "day", NULL);

  g_assert_cmpint (json_object_get_int_member (result, "missed"), ==, 1);
  g_assert_cmpfloat_with_epsilon (json_object_get_double_member (result, "jaccard"),
                                  (1.0 / 3 + 0) / 2, 1e-6);
  g_assert_cmpfloat (json_object_get_double_member (result, "start_error"), ==, (2 + 10) / 2.0);
  g_assert_cmpfloat (json_object_get_double_member (result, "end_error"), ==, (4 + 10) / 2.0);
  assert_ends (bm_test_cli ("evaluate", corpus, NULL), 2, "--truth");
}

static void
test_tunes_base (Files *files, gconstpointer unused)
{
  g_autoptr (JsonObject) tuned =
      bm_test_cli_json ("evaluate", files->corpus, "--method", "base", NULL);
  g_autoptr (JsonObject) fixed = bm_test_cli_json ("evaluate", files->corpus, "--method", "base",
                                                   "--gap", "13", "--jaccard", "0.9", NULL);

  g_assert_cmpstr (json_object_get_string_member (tuned, "scoring"), ==, "paper");
  g_assert_cmpint (json_object_get_int_member (fixed, "base_gap"), ==, 13);
  g_assert_cmpfloat (json_object_get_double_member (fixed, "base_jaccard"), ==, 0.9);
  g_assert_cmpfloat (json_object_get_double_member (tuned, "jaccard"), >,
                     json_object_get_double_member (fixed, "jaccard"));
}

static void
test_overwrites_nothing (Files *files, gconstpointer unused)
{
  g_autofree char *other = bm_test_path ("other.burstmap");
  g_autofree char *notes = bm_test_write ("notes.json", "{}");
  g_autofree char *text = NULL;

  assert_ends (generate (files, NULL, NULL), 1, "made-up.burstmap");
  assert_ends (generate (files, "--force", NULL), 0, "term1");
  assert_ends (generate (&(Files){ other, files->corpus }, "--force", NULL), 1, "is a corpus");
  assert_ends (generate (&(Files){ other, other }, NULL, NULL), 2, "different files");
  assert_ends (generate (&(Files){ other, notes }, NULL, NULL), 1, "--force");
  g_assert_true (g_file_get_contents (notes, &text, NULL, NULL));
  g_assert_cmpstr (text, ==, "{}");
  g_assert_false (g_file_test (other, G_FILE_TEST_EXISTS));
}

static void
test_wrong_options (Files *files, gconstpointer unused)
{
  static const char *const options[][2] = {
    { "--kind", "other" }, { "--places", "1" },   { "--places", "2000000" }, { "--steps", "6" },
    { "--terms", "0" },    { "--patterns", "7" }, { "--patterns", "-1" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (options); i++)
    assert_ends (generate (files, options[i][0], options[i][1]), 2, options[i][0]);
  assert_ends (bm_test_cli ("generate", NULL), 2, "-o");
}

static void
test_wrong_truth (Files *files, gconstpointer unused)
{
  static const char *const truths[] = {
    "",
    "[1",
    "[]",
    "{\"patterns\": 3}",
    "{\"patterns\": [null]}",
    "{\"patterns\": [{\"places\": []}]}",
    "{\"patterns\": [{\"term\": \"term1\", \"start\": \"2021-01-01\", \"end\": \"2021-01-09\", \"places\": [\"Oslo\"]}]}",
    "{\"patterns\": [{\"term\": \"term1\", \"start\": \"soon\", \"end\": \"2021-01-09\", \"places\": [\"Place 01\"]}]}",
  };
  g_autofree char *deep = g_strnfill (300000, '[');

  for (guint i = 0; i <= G_N_ELEMENTS (truths); i++)
    {
      g_assert_true (g_file_set_contents (files->truth,
                                          i < G_N_ELEMENTS (truths) ? truths[i] : deep, -1, NULL));
      assert_ends (bm_test_cli ("evaluate", files->corpus, "--truth", files->truth, NULL), 1,
                   "truth.json");
    }
}

int
main (int argc, char **argv)
{
  bm_test_init (&argc, &argv);
  g_test_add ("/commands/finds-the-patterns", Files, NULL, set_up, test_finds_the_patterns,
              tear_down);
  g_test_add_func ("/commands/measures", test_measures);
  g_test_add ("/commands/tunes-base", Files, NULL, set_up, test_tunes_base, tear_down);
  g_test_add ("/commands/overwrites-nothing", Files, NULL, set_up, test_overwrites_nothing,
              tear_down);
  g_test_add ("/commands/wrong-options", Files, NULL, set_up, test_wrong_options, tear_down);
  g_test_add ("/commands/wrong-truth", Files, NULL, set_up, test_wrong_truth, tear_down);
  return g_test_run ();
}
