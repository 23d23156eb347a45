/* The dump and undo commands. */

#include "corpus-fixture.h"

static char *
dump (const char *path)
{
  g_autoptr (BmTestRun) run = bm_test_cli ("dump", path, NULL);

  g_assert_cmpstr (run->err, ==, "");
  g_assert_cmpint (run->status, ==, 0);
  return g_steal_pointer (&run->out);
}

static void
assert_imports_back (const char *path)
{
  g_autofree char *first = dump (path), *second = NULL;
  g_autofree char *lines = bm_test_write ("dump.jsonl", first);
  g_autofree char *again = bm_test_path ("again.burstmap");

  json_object_unref (bm_test_cli_json ("import", lines, "-o", again, NULL));
  second = dump (again);
  g_assert_cmpstr (second, ==, first);
}

static void
test_dump (void)
{
  g_autofree char *path = bm_test_path ("a.burstmap");
  BmDocument document = { .id = "a1",
                          .title = "“Q” \"q\"",
                          .text = "a\\b\nc",
                          .url = "https://example.org/",
                          .extra =
                              "{\"n\": 12345678901234567890,\n\"tags\":[0.1],\"date\":\"Sunday\"}",
                          .placed_by = BM_PLACED_BY_COORDINATES,
                          .moment = { 14423, 84600, -21600 },
                          .site = { "Lima", "PE", "Lima", { -12.05, 0.1 + 0.2 }, BM_SITE_TOWN } };
  g_autofree char *lines = NULL;

  fixture_write (path, BM_CORPUS_DOCUMENTS, &document, 1);
  lines = dump (path);
  g_assert_cmpstr (
      lines, ==,
      "{\"id\":\"a1\",\"date\":\"2009-06-28T23:30:00-06:00\",\"title\":\"“Q” \\\"q\\\"\","
      "\"text\":\"a\\\\b\\nc\",\"place\":\"Lima\",\"country\":\"PE\",\"lat\":-12.05,"
      "\"lon\":0.30000000000000004,\"url\":\"https://example.org/\",\"region\":\"Lima\","
      "\"place_kind\":\"town\",\"n\":12345678901234567890,\"tags\":[0.1],"
      "\"original_date\":\"Sunday\",\"burstmap\":{\"outlet\":\"example.org\",\"placed_by\":\"coordinates\"}}\n");
  assert_imports_back (path);
}

static void
test_dump_of_named_places (void)
{
  g_autofree char *path = bm_test_write (
      "a.csv",
      "date,text,place,desk\n2020-01-02,One,France,a\n2020-01-03T10:00:00Z,Two,Lima,b\n2020-01-04,Three,Texas,\n");

  assert_imports_back (path);
}

static void
test_dump_of_counts (void)
{
  g_autofree char *path = bm_test_write (
      "a.csv",
      "date,place,term,count,total\n2020-01-02,Peru,flu,3,40\n2020-01-02,Peru,flu,3,40\n2020-01-09,Chile,flu,0.5,9\n");
  g_autofree char *lines = dump (path);

  g_assert_nonnull (strstr (lines, "\"term\":\"flu\",\"count\":0.5,\"total\":9,"));
  assert_imports_back (path);
}

static void
assert_undoes (const char *path, const char *option, int number, int n_left)
{
  g_autoptr (JsonObject) result = bm_test_cli_json ("undo", path, option, NULL);

  g_assert_cmpint (
      json_object_get_int_member (json_object_get_object_member (result, "undone"), "number"), ==,
      number);
  g_assert_cmpint (json_object_get_int_member (result, "documents"), ==, n_left);
}

static void
test_undo (void)
{
  g_autofree char *path = bm_test_path ("a.burstmap");
  g_autoptr (JsonObject) list = NULL;
  g_autoptr (BmTestRun) table = NULL;
  g_autoptr (BmTestRun) refused = NULL;
  g_autofree char *lines = NULL;
  JsonObject *last;

  for (guint end = 10; end <= 40; end *= 2)
    fixture_write_range (path, 0, end);
  list = bm_test_cli_json ("undo", path, "--list", NULL);
  last = json_array_get_object_element (json_object_get_array_member (list, "imports"), 2);
  g_assert_cmpint (json_object_get_int_member (last, "added"), ==, 20);
  g_assert_cmpint (json_object_get_int_member (last, "already_there"), ==, 20);
  table = bm_test_cli ("undo", path, "--list", NULL);
  g_assert_nonnull (strstr (table->out, "range.csv"));

  assert_undoes (path, "--import=2", 2, 30);
  assert_undoes (path, NULL, 3, 10);
  assert_undoes (path, NULL, 1, 0);
  refused = bm_test_cli ("undo", path, NULL);
  g_assert_cmpint (refused->status, ==, 1);
  lines = dump (path);
  g_assert_cmpstr (lines, ==, "");
  fixture_write_range (path, 0, 5);
  assert_undoes (path, NULL, 1, 0);
}

int
main (int argc, char **argv)
{
  bm_test_init (&argc, &argv);
  g_test_add_func ("/commands/dump", test_dump);
  g_test_add_func ("/commands/dump-of-named-places", test_dump_of_named_places);
  g_test_add_func ("/commands/dump-of-counts", test_dump_of_counts);
  g_test_add_func ("/commands/undo", test_undo);
  return g_test_run ();
}
