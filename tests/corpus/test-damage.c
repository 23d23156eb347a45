/* Truncated, damaged and foreign files. */

#include "corpus-fixture.h"

#include <sqlite3.h>

static void
run_sql (const char *path, const char *sql)
{
  sqlite3 *database;

  g_assert_cmpint (sqlite3_open (path, &database), ==, SQLITE_OK);
  g_assert_cmpint (sqlite3_exec (database, sql, NULL, NULL, NULL), ==, SQLITE_OK);
  sqlite3_close (database);
}

static GBytes *
make_original (const char *path)
{
  g_autoptr (BmCorpus) corpus = NULL;

  fixture_write_range (path, 0, 150);
  fixture_write_range (path, 150, 200);
  corpus = fixture_open (path);
  g_assert_true (bm_notes_save (corpus, "slides", "[\"A slide\"]", NULL));
  return fixture_read_file (path);
}

static void
assert_refused (const char *path, int code, const char *words)
{
  g_autoptr (GBytes) before = fixture_read_file (path);
  g_autoptr (GBytes) after = NULL;
  g_autoptr (GError) error = NULL;

  g_assert_true (bm_corpus_sniff (path));
  g_assert_null (bm_corpus_open (path, NULL, &error));
  g_assert_error (error, BM_ERROR, code);
  g_assert_nonnull (strstr (error->message, words));
  g_assert_nonnull (strstr (error->message, path));
  if (g_bytes_get_size (before) > 0)
    g_assert_false (fixture_try_range (path, BM_WRITE_APPEND, 500, 510, NULL));
  after = fixture_read_file (path);
  g_assert_true (g_bytes_equal (before, after));
  g_assert_cmpuint (fixture_count_files_beside (path), ==, 0);
}

static void
test_truncated (void)
{
  g_autofree char *path = bm_test_path ("a.burstmap");
  g_autoptr (GBytes) original = make_original (path);
  gsize size = g_bytes_get_size (original);
  gsize lengths[] = { 0, 5, 16, 80, 100, 4096, 8192, size / 2, size - 8192, size - 1 };

  for (guint i = 0; i < G_N_ELEMENTS (lengths); i++)
    {
      g_autoptr (GBytes) part = g_bytes_new_from_bytes (original, 0, lengths[i]);

      fixture_write_file (path, part);
      assert_refused (path, BM_ERROR_DAMAGED, lengths[i] == 0 ? "empty" : "damaged");
    }
}

static void
test_foreign (void)
{
  g_autofree char *path = bm_test_write ("a.burstmap", "");

  run_sql (path, "PRAGMA journal_mode = WAL; CREATE TABLE bookmarks (url)");
  assert_refused (path, BM_ERROR_DAMAGED, "another program");
  g_assert_false (fixture_try_range (path, BM_WRITE_REPLACE, 0, 1, NULL));
  g_free (bm_test_write ("a.burstmap", "date,text\n"));
  assert_refused (path, BM_ERROR_DAMAGED, "not a Burstmap corpus");
}

static void
test_newer (void)
{
  g_autofree char *path = bm_test_path ("a.burstmap");

  fixture_write_range (path, 0, 5);
  run_sql (path, "PRAGMA user_version = 3");
  assert_refused (path, BM_ERROR_NEWER, "newer version");
  g_assert_false (fixture_try_range (path, BM_WRITE_REPLACE, 0, 1, NULL));
}

static void
test_edited (void)
{
  static const char *const edits[] = {
    "DELETE FROM corpus",
    "UPDATE corpus SET kind = 9",
    "UPDATE imports SET added = 40000000",
    "DELETE FROM imports WHERE number = 2",
    "UPDATE sites SET lat = 1e300",
    "DELETE FROM sites WHERE number = 1",
    "UPDATE catalog SET records = zeroblob (length (records))",
    "DELETE FROM catalog WHERE first = 0",
    "UPDATE documents SET text = NULL WHERE number = 7",
    "UPDATE documents SET title = CAST (x'ff' AS TEXT) WHERE number = 7",
    "DELETE FROM documents WHERE number = 199",
    "DELETE FROM words_idx",
    "INSERT INTO words (rowid, text) VALUES (3, 'planted')",
    "DROP TABLE words",
    "DROP TABLE dictionary",
    "PRAGMA user_version = 1",
    "UPDATE documents SET evidence = 'Paris' WHERE number = 7",
    "DROP TABLE notes; CREATE VIEW notes AS SELECT 1",
    "ALTER TABLE sites ADD COLUMN more",
  };
  g_autofree char *path = bm_test_path ("a.burstmap");
  g_autoptr (GBytes) original = make_original (path);

  for (guint i = 0; i < G_N_ELEMENTS (edits); i++)
    {
      g_test_message ("%s", edits[i]);
      fixture_write_file (path, original);
      run_sql (path, edits[i]);
      assert_refused (path, BM_ERROR_DAMAGED, "damaged");
    }
  g_assert_true (fixture_try_range (path, BM_WRITE_REPLACE, 0, 1, NULL));
}

static void
test_triggers_do_not_run (void)
{
  g_autofree char *path = bm_test_path ("a.burstmap");
  g_autoptr (BmCorpus) corpus = NULL;

  fixture_write_range (path, 0, 5);
  run_sql (path, "CREATE TRIGGER t AFTER INSERT ON notes BEGIN DELETE FROM documents; END");
  corpus = fixture_open (path);
  g_assert_true (bm_notes_save (corpus, "slides", "[]", NULL));
  g_free (fixture_digest_path (path));
}

static void
test_deep_note (void)
{
  /* After the last two, all the brackets seem to lie in a string. */
  static const char *const openings[] = { "", "['\"',", "[/*\"*/" };
  g_autofree char *path = bm_test_path ("a.burstmap");
  g_autofree char *deep = g_strnfill (100000, '['), *json = NULL;
  g_autoptr (BmCorpus) corpus = NULL;
  g_autoptr (GError) error = NULL;

  fixture_write_range (path, 0, 5);
  corpus = fixture_open (path);
  for (guint i = 0; i < G_N_ELEMENTS (openings); i++)
    {
      g_autofree char *note = g_strconcat (openings[i], deep, NULL);

      g_assert_true (bm_notes_save (corpus, "sources", note, NULL));
      g_assert_false (bm_notes_load (corpus, "sources", &json, &error));
      g_assert_error (error, BM_ERROR, BM_ERROR_DAMAGED);
      g_clear_error (&error);
    }
}

/* A changed byte is either reported, or lies where it changes nothing that is read. */
static void
test_changed_bytes (void)
{
  g_autofree char *path = bm_test_path ("a.burstmap");
  g_autoptr (GBytes) original = make_original (path);
  g_autofree char *expected = fixture_digest_path (path);
  BmRandom random = bm_random_stream (5, 0);
  guint n_reported = 0;

  for (guint i = 0; i < 400; i++)
    {
      gsize size = g_bytes_get_size (original), offset;
      guchar *bytes = g_memdup2 (g_bytes_get_data (original, NULL), size);
      g_autoptr (GBytes) damaged = g_bytes_new_take (bytes, size);
      g_autoptr (BmCorpus) corpus = NULL;
      g_autoptr (GError) error = NULL;
      g_autofree char *found = NULL;

      /* Half of them go to the start of a page, where its structure is. */
      do
        offset =
            i % 2 ? bm_random_below (&random, size)
                  : bm_random_below (&random, size / 8192) * 8192 + bm_random_below (&random, 120);
      while (bytes[offset] == 0);
      bytes[offset] ^= 1 + bm_random_below (&random, 255);
      fixture_write_file (path, damaged);

      if ((corpus = bm_corpus_open (path, NULL, &error))
          && (found = fixture_try_digest (corpus, &error)))
        g_assert_cmpstr (found, ==, expected);
      else if (!g_error_matches (error, BM_ERROR, BM_ERROR_NEWER))
        g_assert_error (error, BM_ERROR, BM_ERROR_DAMAGED);
      n_reported += error != NULL;
    }
  g_assert_cmpuint (n_reported, >, 200);
}

int
main (int argc, char **argv)
{
  bm_test_init (&argc, &argv);
  g_test_add_func ("/damage/truncated", test_truncated);
  g_test_add_func ("/damage/foreign", test_foreign);
  g_test_add_func ("/damage/newer", test_newer);
  g_test_add_func ("/damage/edited", test_edited);
  g_test_add_func ("/damage/triggers-do-not-run", test_triggers_do_not_run);
  g_test_add_func ("/damage/deep-note", test_deep_note);
  g_test_add_func ("/damage/changed-bytes", test_changed_bytes);
  return g_test_run ();
}
