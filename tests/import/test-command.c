/* The `import` command, run as a program. */

#include "import-fixture.h"
#include "import/bm-open.h"

#include <unistd.h>

#define NEWS                                                                                       \
  "Filed;Headline;Town;Desk\n03/04/2021;=One;Xqzzy;a\n13/04/2021;Two;Lima;b\n31/04/2021;Three, \"3\";Lima;c\n"

static void
assert_status (BmTestRun *owned, int status, const char *words)
{
  g_autoptr (BmTestRun) run = owned;

  assert_contains (run->err, words);
  g_assert_cmpint (run->status, ==, status);
}

static void
test_mending (void)
{
  g_autofree char *news = bm_test_write ("news.csv", NEWS), *out = bm_test_path ("out.burstmap"),
                  *skipped = bm_test_path ("skipped.csv"), *saved = NULL, *mended = NULL;
  g_autoptr (JsonObject) first =
      bm_test_cli_json ("import", news, "-o", out, "--save-skipped", skipped, NULL),
                         second = NULL;
  JsonObject *cause =
      json_array_get_object_element (json_object_get_array_member (first, "causes"), 0);
  g_autoptr (GString) text = NULL;
  g_autoptr (BmTestRun) dump = NULL;

  g_assert_cmpint (json_object_get_int_member (first, "skipped"), ==, 2);
  g_assert_cmpstr (json_object_get_string_member (cause, "cause"), ==, "bad_date");
  g_assert_cmpint (
      json_object_get_int_member (
          json_array_get_object_element (json_object_get_array_member (cause, "rows"), 0), "line"),
      ==, 4);
  g_assert_true (g_file_get_contents (skipped, &saved, NULL, NULL));
  assert_contains (saved, "news.csv:2,2021-04-03,'=One,Xqzzy,a");

  text = g_string_new (saved);
  g_string_replace (text, "Xqzzy", "Cusco", 0);
  g_string_replace (text, "31/04", "30/04", 0);
  mended = bm_test_write ("mended.csv", text->str);
  second = bm_test_cli_json ("import", mended, news, "-o", out, "--append", NULL);
  g_assert_cmpint (json_object_get_int_member (second, "imported"), ==, 2);
  g_assert_cmpint (json_object_get_int_member (second, "already_there"), ==, 1);
  dump = bm_test_cli ("dump", out, NULL);
  assert_contains (dump->out, "\"date\":\"2021-04-03\",\"title\":\"=One\"");
  assert_contains (dump->out, "\"date\":\"2021-04-30\",\"title\":\"Three, \\\"3\\\"\"");
  assert_contains (dump->out, "\"Desk\":\"c\"");
  g_assert_null (strstr (dump->out, "skipped"));
}

static void
test_placing_outlets (void)
{
  g_autofree char *news = bm_test_write (
                      "news.csv", "date,title,url\n2021-03-21,A,https://www.example.org/a\n"),
                  *out = bm_test_path ("out.burstmap");
  g_autofree char *list = bm_test_path ("outlets.csv"), *saved = NULL,
                  *filled = bm_test_write ("filled.csv", "name,place,rows\nexample.org,Lima,1\n");
  g_autoptr (BmTestRun) run = NULL;

  assert_status (
      bm_test_cli ("import", news, "-o", out, "--locate", "outlet", "--save-places", list, NULL), 1,
      "No row could be imported");
  g_assert_false (g_file_test (out, G_FILE_TEST_EXISTS));
  g_assert_true (g_file_get_contents (list, &saved, NULL, NULL));
  assert_contains (saved, "name,place,rows\r\nexample.org,,1\r\n");
  run = bm_test_cli ("import", news, "-o", out, "--places", filled, NULL);
  assert_contains (run->out, "where they were published");
  assert_contains (run->out, "1 imported");
}

static void
test_dump_imports_to_the_same (void)
{
  g_autofree char *news = bm_test_write (
      "news.csv", "date,text,city,n\n2021-03-21T10:00:00+02:00,A,München,1\n2021-03-22,B,Peru,2\n");
  g_autoptr (BmTestRun) first = bm_test_cli ("dump", news, NULL);
  g_autofree char *copy = bm_test_write ("copy.jsonl", first->out);
  g_autoptr (BmTestRun) second = bm_test_cli ("dump", copy, NULL);

  assert_contains (first->out, "Munich");
  g_assert_cmpstr (first->out, ==, second->out);
}

static void
test_table_is_added_to (void)
{
  g_autofree char *news = bm_test_write (
      "news.csv",
      "date,title,place\n2021-03-21,A,Xqzzy\n2021-03-21,B,Wwqrt\n2021-03-21,C,Vvxé\n2021-03-21,D,Kkqzx\n");
  g_autofree char *table = bm_test_write (
                      "places.csv", "name;checked by;place\nxqzzy;J\xe9r\xf4me;Lima\nWwqrt;;"),
                  *other = bm_test_write ("other.json", "[{\"a\": 1}]");
  g_autofree char *out = bm_test_path ("out.burstmap"), *saved = NULL;

  for (guint i = 0; i < 2; i++)
    assert_status (bm_test_cli ("import", news, "-o", out, "--force", "--places", table,
                                "--save-places", table, NULL),
                   0, "");
  g_assert_true (g_file_get_contents (table, &saved, NULL, NULL));
  g_assert_true (
      strcmp (saved,
              "name;checked by;place\nxqzzy;J\xe9r\xf4me;Lima\nWwqrt;;\r\nKkqzx;;\r\nVvx\xe9;;\r\n")
      == 0);
  assert_status (bm_test_cli ("import", news, "-o", out, "--force", "--places", table,
                              "--save-places", other, NULL),
                 1, "not a CSV table");
}

static void
test_appending_keeps_the_priors (void)
{
  g_autofree char *rows = repeat_rows (
      "date,title\n", "2021-03-21,Louisiana budget talk # stalls in Baton Rouge\n", 30, "");
  g_autofree char *early = bm_test_write ("early.csv", rows),
                  *late = bm_test_write (
                      "late.csv", "date,title\n2021-03-22,Mayor opens a clinic in Alexandria\n");
  g_autofree char *out = bm_test_path ("out.burstmap");
  g_autoptr (BmTestRun) dump = NULL;

  assert_status (bm_test_cli ("import", early, "-o", out, NULL), 0, "");
  assert_status (bm_test_cli ("import", late, "-o", out, "--append", NULL), 0, "");
  dump = bm_test_cli ("dump", out, NULL);
  assert_contains (dump->out, "\"place\":\"Alexandria\",\"country\":\"US\"");
}

static void
test_appending (void)
{
  g_autofree char *early = bm_test_write (
      "early.csv", "id,date,text,country\n1,2021-03-21,A,Peru\n,2021-03-22,B,Peru\n");
  g_autofree char *late = bm_test_write (
      "late.csv",
      "id,date,text,country\n1,2021-03-21,A,PE\n,22 March 2021,B,Perú\n1,2021-03-23,Id used again,Peru\n,2021-03-22,B,Chile\n2,2021-03-01,Late,Kenya\n");
  g_autofree char *grown = bm_test_path ("grown.burstmap"),
                  *whole = bm_test_path ("whole.burstmap");
  g_autoptr (JsonObject) first = bm_test_cli_json ("import", early, "-o", grown, "--append", NULL);
  g_autoptr (JsonObject) second = bm_test_cli_json ("import", late, "-o", grown, "--append", NULL);
  g_autoptr (JsonObject) both = bm_test_cli_json ("import", early, late, "-o", whole, NULL);

  g_assert_cmpint (json_object_get_int_member (first, "imported"), ==, 2);
  g_assert_cmpint (json_object_get_int_member (second, "imported"), ==, 3);
  g_assert_cmpint (json_object_get_int_member (second, "already_there"), ==, 2);
  g_assert_cmpint (json_object_get_int_member (both, "imported"), ==, 5);
  for (guint i = 0; i < 2; i++)
    {
      g_autoptr (BmTestRun) one =
          bm_test_cli (i ? "info" : "dump", grown, i ? "--json" : NULL, NULL);
      g_autoptr (BmTestRun) other =
          bm_test_cli (i ? "info" : "dump", whole, i ? "--json" : NULL, NULL);

      assert_contains (one->out, "Kenya");
      g_assert_cmpstr (strstr (one->out, i ? "\"places\"" : "{"), ==,
                       strstr (other->out, i ? "\"places\"" : "{"));
    }
}

static void
test_appending_keeps_the_way (void)
{
  g_autofree char *early =
      bm_test_write ("early.csv", "date,title,url\n2021-03-21,A recipe,https://example.fr/a\n");
  g_autofree char *late =
      bm_test_write ("late.csv", "date,title,url\n2021-03-22,Peru votes,https://example.de/b\n");
  g_autofree char *out = bm_test_path ("out.burstmap");
  g_autoptr (BmTestRun) dump = NULL;

  assert_status (bm_test_cli ("import", early, "-o", out, NULL), 0, "");
  assert_status (bm_test_cli ("import", late, "-o", out, "--append", NULL), 0, "");
  dump = bm_test_cli ("dump", out, NULL);
  assert_contains (dump->out, "\"place\":\"Germany\"");
}

static void
test_folder_of_documents (void)
{
  g_autofree char *folder = bm_test_path ("pile"), *out = bm_test_path ("out.burstmap");
  g_autoptr (JsonObject) report = NULL;

  g_assert_no_errno (g_mkdir_with_parents (folder, 0700));
  g_free (bm_test_write (
      "pile/2021-03-21.txt",
      "Strike\n\nCrews in Peru walked out, and the ferry stayed in port all day.\n"));
  g_free (bm_test_write (
      "pile/note.txt", "Talks\n\nThe union and the port will meet again to speak about wages.\n"));
  for (guint i = 0; i < 7; i++)
    {
      g_autofree char *name = g_strdup_printf ("pile/empty%u.csv", i);

      g_free (bm_test_write (name, "date,text\n"));
    }
  assert_status (bm_test_cli ("import", folder, "-o", out, NULL), 0, "--file-times");
  assert_status (bm_test_cli ("import", folder, "-o", out, "--force", NULL), 0,
                 "empty4.csv and 2 more files");
  report = bm_test_cli_json ("import", folder, "-o", out, "--force", "--file-times", "--unplaced",
                             "keep", "--keep-wild-dates", NULL);
  g_assert_cmpint (json_object_get_int_member (report, "imported"), ==, 2);
  g_assert_cmpint (json_object_get_int_member (report, "unplaced"), ==, 1);
  g_assert_cmpuint (json_array_get_length (json_object_get_array_member (report, "passed_over")),
                    ==, 7);
}

static void
test_properties (void)
{
  g_autofree char *news = bm_test_write ("news.csv", NEWS), *out = bm_test_path ("out.burstmap");
  g_autoptr (BmCorpus) corpus = NULL;

  assert_status (bm_test_cli ("import", news, "-o", out, "--grid", "12.5", NULL), 0,
                 "line 4 (31/04/2021)");
  corpus = bm_corpus_open (out, NULL, NULL);
  g_assert_cmpstr (bm_corpus_get_property (corpus, BM_PROPERTY_GRID), ==, "12.5");
  g_assert_cmpstr (bm_corpus_get_property (corpus, BM_PROPERTY_GROUP), ==, "grid");
  g_assert_cmpstr (bm_corpus_get_property (corpus, BM_PROPERTY_LOCATE), ==, "place");
  g_assert_cmpuint (bm_corpus_get_catalog (corpus)->n_skipped, ==, 2);
}

static void
test_nothing_is_overwritten (void)
{
  g_autofree char *news = bm_test_write ("news.csv", NEWS), *out = bm_test_path ("out.burstmap"),
                  *after = NULL, *folder = bm_test_path ("news");
  g_autofree char *link = g_build_filename (folder, "link.csv", NULL);
  g_autofree char *counts =
      bm_test_write ("counts.csv", "date,country,term,count\n2021-03-22,Peru,flu,3\n");

  g_assert_no_errno (g_mkdir_with_parents (folder, 0700));
  g_assert_no_errno (symlink (news, link));
  assert_status (bm_test_cli ("import", news, "-o", out, NULL), 0, "");
  assert_status (bm_test_cli ("import", news, "-o", out, NULL), 1, "--force");
  assert_status (bm_test_cli ("import", news, "-o", news, "--force", NULL), 1, "news.csv");
  assert_status (bm_test_cli ("import", news, "-o", out, "--force", "--save-skipped", news, NULL),
                 2, "file of their own");
  assert_status (bm_test_cli ("import", news, counts, "-o", out, "--force", NULL), 1,
                 "cannot share");
  assert_status (bm_test_cli ("import", out, "-o", out, "--force", NULL), 1, "is a corpus");
  assert_status (bm_test_cli ("import", folder, "-o", out, "--force", "--save-skipped", news, NULL),
                 2, "file of their own");
  assert_status (bm_test_cli ("import", folder, "-o", out, "--force", "--save-places", news, NULL),
                 2, "file of their own");
  g_assert_true (g_file_get_contents (news, &after, NULL, NULL));
  g_assert_cmpstr (after, ==, NEWS);
}

static void
test_wrong_usage (void)
{
  static const char *const options[][2] = { { "--date-order", "ydm" }, { "--locate", "moon" },
                                            { "--group", "street" },   { "--grid", "0" },
                                            { "--grid", "5km" },       { "--encoding", "klingon" },
                                            { "--unplaced", "drop" },  { "--append", "--force" } };
  g_autofree char *news = bm_test_write ("news.csv", NEWS), *out = bm_test_path ("out.burstmap");

  for (guint i = 0; i < G_N_ELEMENTS (options); i++)
    assert_status (bm_test_cli ("import", news, "-o", out, options[i][0], options[i][1], NULL), 2,
                   options[i][0] + 2);
  assert_status (bm_test_cli ("import", news, NULL), 2, "-o");
  assert_status (bm_test_cli ("import", out, "-o", out, NULL), 1, "No such file");
}

static void
cancel (gpointer data, const char *stage, double fraction)
{
  bm_job_cancel (*(BmJob **) data);
}

static void
test_cancelling (void)
{
  g_autofree char *text = repeat_rows ("date,text,lat,lon\n", "2021-03-21,Row #,1,2\n", 5000, ""),
                  *out = bm_test_path ("out.burstmap");
  g_autoptr (GBytes) bytes = bytes_of (text);
  g_autoptr (BmInput) input = bm_input_new_from_bytes ("news", bytes, NULL, NULL);
  g_autoptr (BmJob) job = NULL;
  g_autoptr (GError) error = NULL;

  job = bm_job_new (cancel, &job);
  g_assert_false (bm_import (input, NULL, out, BM_WRITE_NEW, NULL, job, &error));
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
  g_assert_false (g_file_test (out, G_FILE_TEST_EXISTS));
}

static void
test_file_named_after_a_corpus (void)
{
  g_autofree char *news = bm_test_write ("old.burstmap.csv", NEWS),
                  *folder = g_path_get_dirname (news);
  g_autofree char *out = bm_test_path ("out.burstmap");
  g_autoptr (JsonObject) report = NULL;

  g_free (bm_test_write ("old.burstmap-journal", "?"));
  report = bm_test_cli_json ("import", folder, "-o", out, NULL);
  g_assert_cmpint (json_object_get_int_member (report, "read"), ==, 3);
  g_assert_cmpuint (json_array_get_length (json_object_get_array_member (report, "passed_over")),
                    ==, 0);
}

static void
test_suggested_names (void)
{
  g_autoptr (GString) long_name = g_string_new (NULL);
  g_autofree char *table = bm_open_suggest_name ("data/news.csv.gz");
  g_autofree char *export = bm_open_suggest_name ("Files (500).DOCX"), *cut = NULL;

  g_assert_cmpstr (table, ==, "news.burstmap");
  g_assert_cmpstr (export, ==, "Files (500).burstmap");
  for (guint i = 0; i < 80; i++)
    g_string_append (long_name, "新");
  cut = bm_open_suggest_name (long_name->str);
  g_assert_true (g_utf8_validate (cut, -1, NULL));
}

/* As mktemp leaves one. */
static void
test_appending_to_an_empty_file (void)
{
  g_autofree char *news = bm_test_write ("news.csv", NEWS),
                  *out = bm_test_write ("out.burstmap", "");
  g_autofree char *way = NULL;

  assert_status (bm_test_cli ("import", news, "-o", out, "--append", NULL), 0, "line 4");
  way = bm_corpus_peek_property (out, BM_PROPERTY_LOCATE);
  g_assert_cmpstr (way, ==, "place");
}

int
main (int argc, char **argv)
{
  bm_test_init (&argc, &argv);
  g_test_add_func ("/import/command/mending", test_mending);
  g_test_add_func ("/import/command/placing-outlets", test_placing_outlets);
  g_test_add_func ("/import/command/dump-imports-to-the-same", test_dump_imports_to_the_same);
  g_test_add_func ("/import/command/table-is-added-to", test_table_is_added_to);
  g_test_add_func ("/import/command/appending-keeps-the-priors", test_appending_keeps_the_priors);
  g_test_add_func ("/import/command/appending", test_appending);
  g_test_add_func ("/import/command/appending-keeps-the-way", test_appending_keeps_the_way);
  g_test_add_func ("/import/command/folder-of-documents", test_folder_of_documents);
  g_test_add_func ("/import/command/properties", test_properties);
  g_test_add_func ("/import/command/nothing-is-overwritten", test_nothing_is_overwritten);
  g_test_add_func ("/import/command/wrong-usage", test_wrong_usage);
  g_test_add_func ("/import/command/cancelling", test_cancelling);
  g_test_add_func ("/import/command/file-named-after-a-corpus", test_file_named_after_a_corpus);
  g_test_add_func ("/import/command/suggested-names", test_suggested_names);
  g_test_add_func ("/import/command/appending-to-an-empty-file", test_appending_to_an_empty_file);
  return g_test_run ();
}
