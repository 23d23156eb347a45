/* Tests folders, archives and compressed files. */

#include "readers.h"

#include <stdio.h>
#include <sys/stat.h>

#define PERU "date,text,country\n03/04/2021,One,Peru\n"
#define CHILE "date,text,country\n13/04/2021,Two,Chile\n"

static void
assert_both (BmInput *input)
{
  g_autoptr (BmPreview) preview = bm_preview_new (input, NULL, NULL, NULL);
  g_autofree char *rows = describe_rows (preview, "dp");

  /* The second file settles the first one's order of day and month. */
  g_assert_cmpint (preview->question.kind, ==, BM_QUESTION_NONE);
  g_assert_cmpstr (rows, ==, "2021-04-03|Peru\n2021-04-13|Chile");
  assert_warns (preview->report, "README");
}

static void
test_zip_and_folder (void)
{
  g_autoptr (GBytes) peru = bytes_of (PERU), chile = bytes_of (CHILE), packed = gzip_bytes (chile),
                     readme = bytes_of ("Some words\nof advice\n");
  g_autoptr (GBytes) zip =
      zip_bytes ("a.csv", g_bytes_ref (peru), "__MACOSX/._a.csv", g_bytes_ref (peru), "README",
                 g_bytes_ref (readme), "b.zip", zip_bytes ("b", g_bytes_ref (packed), NULL), NULL);
  g_autoptr (BmInput) archive = bm_input_new_from_bytes ("all.zip", zip, NULL, NULL), folder = NULL;
  g_autofree char *path = bm_test_path ("all");

  assert_both (archive);
  g_free (write_bytes ("all/a.csv", peru));
  g_free (write_bytes ("all/.a.csv", peru));
  g_free (write_bytes ("all/README", readme));
  g_free (write_bytes ("all/later/b.dat", packed));
  folder = bm_input_open ((const char *[]){ path, NULL }, NULL, NULL);
  assert_both (folder);
}

static void
test_file_for_each_article (void)
{
  g_autoptr (GBytes) zip = zip_bytes (
      "1.json", bytes_of ("{\"date\": \"2021-03-21\", \"title\": \"A recipe\"}"), "2.json",
      bytes_of ("{\"date\": \"2021-03-22\", \"title\": \"Peru votes\"}"), NULL);
  g_autoptr (BmPreview) preview = try_preview (zip, NULL, NULL);
  g_autofree char *rows = describe_rows (preview, "p");

  g_assert_cmpint (preview->question.kind, ==, BM_QUESTION_NONE);
  g_assert_cmpstr (rows, ==, "!no_place_in_text\nPeru");
}

static void
test_gzip_members (void)
{
  g_autoptr (GBytes) first = bytes_of (CHILE), second = bytes_of (PERU), one = gzip_bytes (first),
                     two = gzip_bytes (second), joined = NULL;
  GByteArray *both = g_bytes_unref_to_array (g_bytes_ref (one));
  g_autoptr (BmPreview) preview = NULL;

  g_byte_array_append (both, g_bytes_get_data (two, NULL), g_bytes_get_size (two));
  joined = g_byte_array_free_to_bytes (g_byte_array_append (both, (const guint8 *) "\0\0", 2));
  preview = try_preview (joined, NULL, NULL);
  g_assert_cmpuint (preview->report->n_imported, ==, 2);
  g_assert_cmpuint (preview->report->n_skipped, ==, 0);
}

static gpointer
feed_pipe (gpointer path)
{
  FILE *pipe = fopen (path, "w");

  fputs (CHILE, pipe);
  fclose (pipe);
  return NULL;
}

static void
test_pipe (void)
{
  g_autofree char *path = bm_test_path ("pipe");
  g_autoptr (BmCorpus) corpus = NULL;
  GThread *writer;

  g_assert_cmpint (mkfifo (path, 0600), ==, 0);
  writer = g_thread_new ("pipe", feed_pipe, path);
  corpus = bm_open_any (path, NULL, NULL, NULL);
  g_thread_join (writer);
  g_assert_cmpuint (bm_corpus_get_catalog (corpus)->n_documents, ==, 1);
}

static void
test_cache (void)
{
  g_autoptr (GBytes) before = bytes_of (CHILE ",No date,Peru\n"),
                     after = bytes_of (CHILE "14/04/2021,Three,Peru\n");
  g_autofree char *path = write_bytes ("news.csv.gz", before), *warnings = NULL, *again = NULL,
                  *none = NULL;
  g_autoptr (BmCorpus) first = bm_open_any (path, &warnings, NULL, NULL),
                       second = bm_open_any (path, &again, NULL, NULL), third = NULL;

  g_assert_true (bm_open_is_temporary (first));
  g_assert_cmpstr (bm_corpus_get_property (first, BM_PROPERTY_TITLE), ==, "news");
  g_assert_cmpstr (bm_corpus_get_revision (first), ==, bm_corpus_get_revision (second));
  assert_contains (warnings, "line 3");
  g_assert_cmpstr (again, ==, warnings);
  g_free (write_bytes ("news.csv.gz", after));
  third = bm_open_any (path, &none, NULL, NULL);
  g_assert_cmpuint (bm_corpus_get_catalog (third)->n_documents, ==, 2);
  g_assert_null (none);
}

static void
test_damage (void)
{
  g_autofree char *text = repeat_rows (CHILE, "14/04/2021,Row #,Peru\n", 500, "");
  g_autoptr (GBytes) plain = bytes_of (text), gzip = gzip_bytes (plain),
                     zip = zip_bytes ("a.csv", g_bytes_ref (plain), NULL);
  g_autoptr (GBytes) cut_gzip = g_bytes_new_from_bytes (gzip, 0, g_bytes_get_size (gzip) - 20),
                     cut_zip = g_bytes_new_from_bytes (zip, 0, g_bytes_get_size (zip) / 2);

  assert_bytes_refused (cut_gzip, BM_ERROR_INPUT, "cut short");
  assert_bytes_refused (cut_zip, BM_ERROR_INPUT, "cut short");
}

static void
test_limits (void)
{
  g_autofree char *blanks = g_strnfill (4 << 20, ' ');
  g_autoptr (GBytes) block = bytes_of (blanks), member = gzip_bytes (block),
                     start = bytes_of ("[\n{}"), bomb = NULL, nested = bytes_of (CHILE);
  GByteArray *joined = g_bytes_unref_to_array (gzip_bytes (start));

  for (guint i = 0; i < 1000; i++)
    g_byte_array_append (joined, g_bytes_get_data (member, NULL), g_bytes_get_size (member));
  bomb = g_byte_array_free_to_bytes (joined);
  assert_bytes_refused (bomb, BM_ERROR_LIMIT, "unpacks to more");
  for (guint i = 0; i < 5; i++)
    nested = zip_bytes ("inner.zip", nested, NULL);
  assert_bytes_refused (nested, BM_ERROR_LIMIT, "within archives");
}

static void
test_knows_its_files (void)
{
  g_autoptr (GBytes) zip = zip_bytes ("a.csv", bytes_of ("date,text\n"), NULL);
  g_autofree char *path = write_bytes ("news.zip", zip), *alias = bm_test_path ("alias");
  g_autofree char *other = bm_test_write ("other.csv", "");
  g_autoptr (BmInput) input = bm_input_open ((const char *[]){ path, NULL }, NULL, NULL);

  g_assert_cmpint (link (path, alias), ==, 0);
  g_assert_true (bm_input_has_file (input, alias));
  g_assert_false (bm_input_has_file (input, other));
}

void
add_archives_tests (void)
{
  g_test_add_func ("/import/archives/zip-and-folder", test_zip_and_folder);
  g_test_add_func ("/import/archives/gzip-members", test_gzip_members);
  g_test_add_func ("/import/archives/file-for-each-article", test_file_for_each_article);
  g_test_add_func ("/import/archives/pipe", test_pipe);
  g_test_add_func ("/import/archives/cache", test_cache);
  g_test_add_func ("/import/archives/damage", test_damage);
  g_test_add_func ("/import/archives/limits", test_limits);
  g_test_add_func ("/import/archives/knows-its-files", test_knows_its_files);
}
