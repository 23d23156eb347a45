/* The command line's options, errors and exit statuses. */

#include "import/sample/bm-sample.h"
#include "support/bm-test.h"

static char *
write_sample (void)
{
  char *path = bm_test_path ("sample.burstmap");

  g_assert_true (bm_sample_write (path, NULL, NULL));
  return path;
}

static char *
write_small (void)
{
  return bm_test_write (
      "small.jsonl",
      "{\"id\":\"a\",\"date\":\"2021-03-01\",\"title\":\"Grève \\u001b[31m\\u001f\",\"place\":\"Zürich\",\"lat\":47.4,\"lon\":8.5}\n"
      "{\"id\":\"b\",\"date\":\"2021-03-09\",\"text\":\"flu in guinea pigs\",\"place\":\"Lima\",\"lat\":-12,\"lon\":-77}\n"
      "{\"id\":\"c\",\"date\":\"2021-03-09\",\"text\":\"flu in people\",\"place\":\"Lima\",\"lat\":-12,\"lon\":-77}\n"
      "{\"id\":\"d\",\"date\":\"soon\",\"text\":\"flu\",\"place\":\"Lima\",\"lat\":-12,\"lon\":-77}\n");
}

static void
assert_members (JsonObject *object, const char *names)
{
  g_auto (GStrv) list = g_strsplit (names, " ", -1);

  for (guint i = 0; list[i]; i++)
    if (!json_object_has_member (object, list[i]))
      g_error ("“%s” is missing", list[i]);
}

static JsonObject *
first_of (JsonObject *object, const char *list)
{
  return json_array_get_object_element (json_object_get_array_member (object, list), 0);
}

static guint
length_of (JsonObject *object, const char *list)
{
  return json_array_get_length (json_object_get_array_member (object, list));
}

static void
test_info (void)
{
  g_autofree char *path = write_small ();
  g_autoptr (JsonObject) info =
      bm_test_cli_json ("info", path, "--step", "week", "--projection=geographic", NULL);
  JsonObject *lima = first_of (info, "places");

  g_assert_cmpint (json_object_get_int_member (info, "documents"), ==, 3);
  g_assert_cmpint (json_object_get_int_member (info, "skipped"), ==, 1);
  g_assert_cmpstr (json_object_get_string_member (info, "start"), ==, "2021-03-01");
  g_assert_cmpstr (json_object_get_string_member (info, "end"), ==, "2021-03-14");
  g_assert_cmpstr (json_object_get_string_member (info, "step"), ==, "week");
  g_assert_cmpint (json_object_get_int_member (info, "steps"), ==, 2);
  g_assert_cmpstr (json_object_get_string_member (lima, "name"), ==, "Lima");
  g_assert_cmpint (json_object_get_int_member (lima, "documents"), ==, 2);
  g_assert_cmpfloat (json_object_get_double_member (lima, "x"), ==, -77);
  g_assert_cmpfloat (json_object_get_double_member (lima, "y"), ==,
                     json_object_get_double_member (lima, "lat"));
}

/* Scripts rely on these names. */
static void
test_released_fields (void)
{
  g_autofree char *path = write_sample ();
  g_autoptr (JsonObject) mined =
      bm_test_cli_json ("mine", path, BM_SAMPLE_QUERY, "--method", "comb", "--top", "1", NULL);
  g_autoptr (JsonObject) paper =
      bm_test_cli_json ("mine", path, BM_SAMPLE_QUERY, "--scoring", "paper", NULL);
  g_autoptr (JsonObject) found = bm_test_cli_json ("search", path, BM_SAMPLE_QUERY, NULL);

  assert_members (mined, "query method scoring step exact matches patterns");
  assert_members (
      first_of (mined, "patterns"),
      "start end score places bursty_places places_in_box observed expected p_value weak caveats");
  g_assert_cmpuint (length_of (mined, "patterns"), ==, 1);
  g_assert_cmpstr (json_object_get_string_member (mined, "scoring"), ==, "calibrated");
  g_assert_false (json_object_has_member (first_of (paper, "patterns"), "p_value"));
  assert_members (first_of (found, "results"),
                  "id score in_burst date place title headline url snippet also_in");
  g_assert_cmpuint (length_of (found, "results"), ==, 10);
}

static void
test_tables (void)
{
  g_autofree char *path = write_sample ();
  const char *const cases[][4] = {
    { "info", NULL, "Latitude" },
    { "mine", BM_SAMPLE_QUERY, "<0.001" },
    { "mine", "zzz", "Nothing matches “zzz”" },
    { "mine", "beachcomber", "copies of the same text", "--method=comb" },
    { "search", "beachcomber", "(also in 12 places)" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (BmTestRun) run = bm_test_cli (cases[i][0], path, cases[i][1], cases[i][3], NULL);

      g_assert_cmpint (run->status, ==, 0);
      g_assert_cmpstr (run->err, ==, "");
      g_assert_nonnull (strstr (run->out, cases[i][2]));
      g_assert_nonnull (strstr (run->out, "made up"));
    }
}

static void
test_same_output_anywhere (void)
{
  g_autofree char *path = write_sample ();
  g_autoptr (BmTestRun) here =
      bm_test_cli ("mine", path, "comet", "--json", "--threads", "1", NULL),
                        there = NULL;

  g_setenv ("TZ", "Pacific/Kiritimati", TRUE);
  there = bm_test_cli ("mine", path, "comet", "--json", "--threads", "3", NULL);
  g_unsetenv ("TZ");
  g_assert_nonnull (strstr (here->out, "p_value"));
  g_assert_cmpstr (here->out, ==, there->out);
}

static void
test_text_stays_text (void)
{
  g_autofree char *path = write_small ();
  g_autoptr (JsonObject) without =
      bm_test_cli_json ("search", path, "-guinea flu", "--top", "0", NULL);
  g_autoptr (BmTestRun) table = NULL, json = NULL;

  g_assert_cmpuint (length_of (without, "results"), ==, 1);
  g_assert_cmpstr (json_object_get_string_member (first_of (without, "results"), "id"), ==, "c");

  g_setenv ("LC_ALL", "C", TRUE);
  table = bm_test_cli ("search", path, "GRÈVE", "--at", "zürich", NULL);
  json = bm_test_cli ("search", path, "GRÈVE", "--json", NULL);
  g_setenv ("LC_ALL", "C.UTF-8", TRUE);
  g_assert_nonnull (strstr (table->out, "Zürich  Grève"));
  g_assert_nonnull (strstr (json->out, "Grève"));
  g_assert_null (strpbrk (table->out, "\033\037"));
  g_assert_null (strpbrk (json->out, "\033\037"));
}

static void
test_exit_status (void)
{
  g_autofree char *path = write_small ();
  const struct
  {
    int status;
    const char *says, *arguments[5];
  } cases[] = {
    { 0, "discover", { "--help" } },
    { 0, "--baseline", { "mine", "--help" } },
    { 0, "burstmap-cli 0.", { "--version" } },
    { 2, "Usage", { NULL } },
    { 2, "“dig”", { "dig" } },
    { 2, "CORPUS QUERY", { "mine", path } },
    { 2, "quotes", { "mine", path, "swine", "flu" } },
    { 2, "--colour", { "mine", path, "flu", "--colour" } },
    { 2, "hour, day", { "mine", path, "flu", "--step", "year" } },
    { 2, "--top", { "mine", path, "flu", "--top", "-1" } },
    { 2, "search", { "mine", path, "flu", "--method", "ensemble" } },
    { 2, "not a date", { "search", path, "flu", "--on", "today" } },
    { 2, "Lima", { "search", path, "flu", "--at", "Limma" } },
    { 1, "absent.csv", { "info", "absent.csv" } },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      const char *const *a = cases[i].arguments;
      g_autoptr (BmTestRun) run = bm_test_cli (a[0], a[1], a[2], a[3], a[4], NULL);

      g_test_message ("%s", cases[i].says);
      g_assert_cmpint (run->status, ==, cases[i].status);
      g_assert_nonnull (strstr (run->status ? run->err : run->out, cases[i].says));
      g_assert_true (run->status == 0 || *run->out == '\0');
    }
}

/* It must not be taken for -h, whatever option stands before it. */
static void
test_query_with_a_minus (void)
{
  static const char *const options[] = { "--forms", "--step=day", "--overlapping" };
  g_autofree char *path = write_small ();

  for (guint i = 0; i < G_N_ELEMENTS (options); i++)
    {
      g_autoptr (JsonObject) result =
          bm_test_cli_json ("search", path, options[i], "-health flu", NULL);

      g_assert_cmpstr (json_object_get_string_member (result, "query"), ==, "-health flu");
    }
}

int
main (int argc, char **argv)
{
  bm_test_init (&argc, &argv);
  g_test_add_func ("/cli/info", test_info);
  g_test_add_func ("/cli/released-fields", test_released_fields);
  g_test_add_func ("/cli/tables", test_tables);
  g_test_add_func ("/cli/same-output-anywhere", test_same_output_anywhere);
  g_test_add_func ("/cli/text-stays-text", test_text_stays_text);
  g_test_add_func ("/cli/exit-status", test_exit_status);
  g_test_add_func ("/cli/query-with-a-minus", test_query_with_a_minus);
  return g_test_run ();
}
