/* Several readers and writers of one corpus, and read-only ones. */

#include "corpus-fixture.h"

#include <glib/gstdio.h>

#define NOBODY 65534

static void
assert_digest (BmCorpus *corpus, const char *expected)
{
  g_autofree char *found = fixture_digest (corpus);

  g_assert_cmpstr (found, ==, expected);
}

static void
assert_note (BmCorpus *corpus, const char *key, const char *expected)
{
  g_autofree char *json = NULL;

  g_assert_true (bm_notes_load (corpus, key, &json, NULL));
  g_assert_cmpstr (json, ==, expected);
}

static gboolean
has_changed (BmCorpus *corpus)
{
  gboolean changed;

  g_assert_true (bm_corpus_check_changed (corpus, &changed, NULL));
  return changed;
}

static gboolean
caches (BmCorpus *corpus, const char *key)
{
  g_autoptr (GBytes) value = g_bytes_new (key, strlen (key));
  g_autoptr (GBytes) found = NULL;

  bm_cache_save (corpus, "layout", key, value);
  found = bm_cache_load (corpus, "layout", key);
  return found && g_bytes_equal (found, value);
}

static void
test_notes_and_cache (void)
{
  g_autofree char *path = bm_test_path ("a.burstmap");
  g_autoptr (BmCorpus) corpus = NULL;
  g_autoptr (BmWriter) writer = NULL;

  fixture_write_range (path, 0, 10);
  corpus = fixture_open (path);
  assert_note (corpus, "slides", NULL);
  g_assert_true (bm_notes_save (corpus, "slides", "[1]", NULL));
  g_assert_true (bm_notes_save (corpus, "slides", "[2]", NULL));
  assert_note (corpus, "slides", "[2]");
  g_assert_true (bm_notes_save (corpus, "slides", NULL, NULL));
  assert_note (corpus, "slides", NULL);

  for (char key[] = "a"; key[0] < 'h'; key[0]++)
    g_assert_true (caches (corpus, key));
  g_assert_null (bm_cache_load (corpus, "layout", "a"));
  g_assert_false (has_changed (corpus));
  g_assert_cmpuint (fixture_count_files_beside (path), ==, 0);

  writer = bm_writer_new (path, BM_WRITE_APPEND, BM_CORPUS_DOCUMENTS, NULL, NULL);
  g_assert_nonnull (writer);
  g_assert_false (caches (corpus, "while another writes"));
}

static void
test_undo (void)
{
  g_autofree char *path = bm_test_path ("a.burstmap"), *without = bm_test_path ("b.burstmap");
  BmDocument secret = fixture_document ("", "Elsewhere", 0, "", "whistleblower");
  g_autoptr (BmCorpus) corpus = NULL;
  g_autoptr (BmCorpus) undone = NULL;
  g_autoptr (GBytes) bytes = NULL;
  g_autoptr (GError) error = NULL;
  g_autofree char *before = NULL, *expected = NULL;
  guint n_imports;

  fixture_write_range (path, 0, 49);
  fixture_write (path, BM_CORPUS_DOCUMENTS, &secret, 1);
  fixture_write_range (path, 49, 90);
  fixture_write_range (path, 0, 90);
  corpus = fixture_open (path);
  g_assert_cmpuint (bm_history_list (corpus, &n_imports)[2].first, ==, 50);
  g_assert_cmpuint (n_imports, ==, 3);
  g_assert_true (bm_notes_save (corpus, "feeds", "[1]", NULL));
  g_assert_true (caches (corpus, "whistleblower"));
  before = fixture_digest (corpus);

  g_assert_true (bm_history_undo (corpus, 2, NULL, NULL));
  g_assert_true (has_changed (corpus));
  assert_digest (corpus, before);
  g_assert_false (caches (corpus, "whistleblower, again"));
  g_assert_false (bm_history_undo (corpus, 1, NULL, &error));
  g_assert_error (error, BM_ERROR, BM_ERROR_BUSY);

  fixture_write_range (without, 0, 90);
  expected = fixture_digest_path (without);
  undone = fixture_open (path);
  assert_digest (undone, expected);
  assert_note (undone, "feeds", "[1]");
  g_assert_cmpstr (bm_corpus_get_property (undone, BM_PROPERTY_SOURCE), ==, "range.csv");
  bytes = fixture_read_file (path);
  g_assert_null (
      memmem (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes), "istleblower", 11));
  g_assert_cmpuint (fixture_write (path, BM_CORPUS_DOCUMENTS, &secret, 1).n_added, ==, 1);
}

static void
test_save_as (void)
{
  g_autofree char *path = bm_test_path ("a.burstmap"), *copy = bm_test_path ("b.burstmap");
  g_autoptr (BmCorpus) corpus = NULL;

  fixture_write_range (path, 0, 100);
  corpus = fixture_open (path);
  g_assert_true (bm_notes_save (corpus, "slides", "[1]", NULL));
  /* To a new name, over a corpus once the original is gone, and over itself. */
  for (guint i = 0; i < 3; i++)
    {
      const char *target = i < 2 ? copy : path;
      g_autofree char *found = NULL;

      g_assert_true (bm_corpus_save_as (corpus, target, NULL, NULL));
      found = fixture_digest_path (target);
      assert_digest (corpus, found);
      g_unlink (path);
    }
  fixture_write_range (path, 0, 1);
  g_assert_true (bm_corpus_save_as (corpus, path, NULL, NULL));
}

/* Runs in a second process. */
static int
append_and_undo (const char *path)
{
  for (guint i = 0; i < 12; i++)
    {
      g_autoptr (BmCorpus) corpus = NULL;
      guint n_imports;
      const BmImport *imports;

      fixture_write_range (path, 0, 120 + 20 * i);
      corpus = fixture_open (path);
      imports = bm_history_list (corpus, &n_imports);
      if (i % 3 == 1)
        g_assert_true (bm_history_undo (corpus, imports[n_imports - 1].number, NULL, NULL));
    }
  return 0;
}

typedef struct
{
  BmCorpus *corpus;
  char *digest;
  int stop;
} Reading;

static gpointer
keep_reading (gpointer data)
{
  Reading *reading = data;

  do
    {
      g_autoptr (BmCorpus) latest = fixture_open (bm_corpus_get_path (reading->corpus));
      g_autofree char *digest = fixture_digest (latest);

      g_assert_cmpuint (bm_corpus_get_catalog (latest)->n_documents % 20, ==, 0);
      assert_digest (latest, digest);
      assert_digest (reading->corpus, reading->digest);
      g_usleep (2000);
    }
  while (!g_atomic_int_get (&reading->stop));
  return NULL;
}

static void
test_two_processes (void)
{
  g_autofree char *path = bm_test_path ("a.burstmap");
  g_autoptr (GSubprocess) child = NULL;
  g_autoptr (BmCorpus) last = NULL;
  Reading reading = { 0 };
  GThread *threads[2];

  fixture_write_range (path, 0, 100);
  reading.corpus = fixture_open (path);
  reading.digest = fixture_digest (reading.corpus);
  child = g_subprocess_new (G_SUBPROCESS_FLAGS_NONE, NULL, "/proc/self/exe", "--write", path, NULL);
  for (guint i = 0; i < G_N_ELEMENTS (threads); i++)
    threads[i] = g_thread_new ("reader", keep_reading, &reading);
  for (char key[] = "a"; key[0] <= 'z'; key[0]++, g_usleep (10000))
    g_assert_true (bm_notes_save (reading.corpus, key, "true", NULL));
  g_assert_true (g_subprocess_wait_check (child, NULL, NULL));
  g_atomic_int_set (&reading.stop, TRUE);
  for (guint i = 0; i < G_N_ELEMENTS (threads); i++)
    g_thread_join (threads[i]);

  last = fixture_open (path);
  g_assert_cmpuint (bm_corpus_get_catalog (last)->n_documents, ==, 340);
  for (char key[] = "a"; key[0] <= 'z'; key[0]++)
    assert_note (last, key, "true");
  g_assert_cmpuint (fixture_count_files_beside (path), ==, 0);
  bm_corpus_unref (reading.corpus);
  g_free (reading.digest);
}

static void
test_reading_during_append (void)
{
  g_autofree char *path = bm_test_path ("a.burstmap");
  g_autoptr (BmWriter) writer = NULL;
  g_autofree char *before = NULL, *during = NULL;

  fixture_write_range (path, 0, 100);
  before = fixture_digest_path (path);
  writer = bm_writer_new (path, BM_WRITE_APPEND, BM_CORPUS_DOCUMENTS, NULL, NULL);
  g_assert_true (fixture_add_range (writer, 100, 20000, NULL));
  during = fixture_digest_path (path);
  g_assert_cmpstr (during, ==, before);
  g_assert_true (bm_writer_commit (writer, "", 0, NULL, NULL));
}

static void
test_leaves_other_journal (void)
{
  g_autofree char *path = bm_test_path ("a.burstmap");
  g_autoptr (BmCorpus) corpus = NULL;
  g_autofree char *journal = NULL;

  fixture_write_range (path, 0, 10);
  corpus = fixture_open (path);
  g_assert_true (fixture_try_range (path, BM_WRITE_REPLACE, 0, 5, NULL));
  journal = bm_test_write ("a.burstmap-journal", "of a writer to the new file");
  g_free (fixture_look_up (corpus, "the"));
  g_assert_true (g_file_test (journal, G_FILE_TEST_EXISTS));
}

static void
test_overwritten (void)
{
  g_autofree char *path = bm_test_path ("a.burstmap"), *other = bm_test_path ("b.burstmap");
  g_autoptr (BmCorpus) corpus = NULL;
  g_autoptr (GBytes) bytes = NULL;
  g_autoptr (GError) error = NULL;

  fixture_write_range (path, 0, 10);
  fixture_write_range (other, 10, 500);
  corpus = fixture_open (path);
  bytes = fixture_read_file (other);
  fixture_write_file (path, bytes);
  g_assert_null (bm_corpus_read_document (corpus, 0, &error));
  g_assert_error (error, BM_ERROR, BM_ERROR_BUSY);
  g_assert_true (has_changed (corpus));
}

static void
assert_read_only (const char *path, const char *digest)
{
  g_autoptr (BmCorpus) corpus = fixture_open (path);
  g_autoptr (GError) error = NULL;

  g_assert_true (bm_corpus_is_read_only (corpus));
  assert_digest (corpus, digest);
  g_assert_false (bm_notes_save (corpus, "slides", "[]", &error));
  g_assert_error (error, BM_ERROR, BM_ERROR_READ_ONLY);
  g_clear_error (&error);
  g_assert_false (fixture_try_range (path, BM_WRITE_APPEND, 0, 30, &error));
  g_assert_error (error, BM_ERROR, BM_ERROR_READ_ONLY);
}

static void
test_read_only (void)
{
  /* Newer GLib gives each test a temporary folder that another user cannot enter. */
  g_autofree char *folder = g_mkdtemp (g_strdup ("/tmp/burstmap-XXXXXX"));
  g_autofree char *path = g_build_filename (folder, "a.burstmap", NULL);
  g_autoptr (BmCorpus) corpus = NULL;
  g_autofree char *digest = NULL;
  gboolean superuser = getuid () == 0;

  fixture_write_range (path, 0, 20);
  digest = fixture_digest_path (path);
  g_chmod (path, 0444);
  assert_read_only (path, digest);
  corpus = fixture_open (path);
  g_assert_true (caches (corpus, "kept outside"));

  g_chmod (path, 0666);
  g_chmod (folder, 0555);
  if (superuser && setresuid (NOBODY, NOBODY, 0) != 0)
    g_test_skip ("No folder is read-only to this user");
  else
    assert_read_only (path, digest);
  if (superuser)
    g_assert_cmpint (setresuid (0, 0, 0), ==, 0);
  g_chmod (folder, 0700);
  g_unlink (path);
  g_assert_cmpint (g_rmdir (folder), ==, 0);
}

static void
test_portal (void)
{
  g_autofree char *folder = g_build_filename (g_get_user_runtime_dir (), "doc", "1a2b", NULL);
  g_autofree char *path = g_build_filename (folder, "a.burstmap", NULL);
  g_autofree char *other = bm_test_path ("b.burstmap");
  g_autoptr (BmCorpus) corpus = NULL;
  g_autoptr (BmWriter) writer = NULL;
  g_autoptr (GError) error = NULL;
  g_autofree char *expected = NULL, *found = NULL;

  g_mkdir_with_parents (folder, 0700);
  fixture_write_range (path, 0, 20);
  corpus = fixture_open (path);
  g_assert_true (bm_notes_save (corpus, "feeds", "[1]", NULL));
  fixture_write_range (path, 10, 50);
  assert_note (corpus, "feeds", "[1]");
  g_assert_true (caches (corpus, "kept outside"));
  g_assert_cmpuint (fixture_count_files_beside (path), ==, 0);
  fixture_write_range (other, 0, 50);
  expected = fixture_digest_path (other);
  found = fixture_digest_path (path);
  g_assert_cmpstr (found, ==, expected);

  /* No lock holds off a program outside the sandbox, so its change must not be overwritten. */
  writer = bm_writer_new (path, BM_WRITE_APPEND, BM_CORPUS_DOCUMENTS, NULL, NULL);
  g_assert_true (fixture_add_range (writer, 50, 60, NULL));
  g_assert_cmpint (g_rename (other, path), ==, 0);
  g_assert_false (bm_writer_commit (writer, "", 0, NULL, &error));
  g_assert_error (error, BM_ERROR, BM_ERROR_BUSY);
}

int
main (int argc, char **argv)
{
  if (argc == 3 && g_str_equal (argv[1], "--write"))
    return append_and_undo (argv[2]);

  bm_test_init (&argc, &argv);
  g_test_add_func ("/sharing/notes-and-cache", test_notes_and_cache);
  g_test_add_func ("/sharing/undo", test_undo);
  g_test_add_func ("/sharing/save-as", test_save_as);
  g_test_add_func ("/sharing/two-processes", test_two_processes);
  g_test_add_func ("/sharing/reading-during-append", test_reading_during_append);
  g_test_add_func ("/sharing/leaves-other-journal", test_leaves_other_journal);
  g_test_add_func ("/sharing/overwritten", test_overwritten);
  g_test_add_func ("/sharing/read-only", test_read_only);
  g_test_add_func ("/sharing/portal", test_portal);
  return g_test_run ();
}
