/* Tests that an export refuses bad requests and loses no file. */

#include "fixture.h"

#include "base/bm-error.h"
#include "export/bm-export-file.h"

#include <fcntl.h>
#include <glib/gstdio.h>
#include <signal.h>
#include <sys/file.h>
#include <sys/resource.h>
#include <unistd.h>
#include <utime.h>

#define EARLIER "an earlier export"

static void
assert_holds (const char *path, const char *text)
{
  g_autoptr (GBytes) bytes = fixture_read (path);

  g_assert_cmpstr (g_bytes_get_data (bytes, NULL), ==, text);
}

static void
assert_unharmed (const char *path)
{
  g_autofree char *folder = g_path_get_dirname (path);
  g_autoptr (GDir) dir = g_dir_open (folder, 0, NULL);
  const char *name;

  assert_holds (path, EARLIER);
  while ((name = g_dir_read_name (dir)))
    g_assert_false (g_str_has_prefix (name, ".burstmap"));
}

static void
cancel_when_writing (gpointer job, const char *stage, double fraction)
{
  if (g_str_equal (stage, "Writing the file")
          ? fraction >= 0.5
          : g_str_equal (stage, "Writing the film") && fraction > 0)
    bm_job_cancel (*(BmJob **) job);
}

static void
test_cancel (void)
{
  static const BmExportFormat formats[] = { BM_EXPORT_WEBM, BM_EXPORT_GIF, BM_EXPORT_CSV };
  g_autofree char *corpus = fixture_write_month (), *path = bm_test_write ("out", EARLIER);
  BmScene scene = fixture_mine (corpus, "cyclone");

  for (guint i = 0; i < G_N_ELEMENTS (formats); i++)
    {
      BmExportOptions options = { .format = formats[i],
                                  .size = { 96, 64, 0 },
                                  .table = BM_EXPORT_COUNTS };
      g_autoptr (GError) error = NULL;
      g_autoptr (BmJob) job = bm_job_new (cancel_when_writing, &job);

      g_assert_false (bm_export (&scene, &options, path, NULL, job, &error));
      g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
      assert_unharmed (path);
    }
  bm_scene_clear (&scene);
}

/* A limit on the size of files fails writes as a full disk does. */
static void
test_full_disk (void)
{
  g_autofree char *corpus = fixture_write_month (), *path = bm_test_write ("out", EARLIER);
  BmScene scene = fixture_mine (corpus, "cyclone");
  BmExportOptions options = {
    .format = BM_EXPORT_WEBM, .size = { 96, 64, 0 }, .n_steps = 1, .seconds = 0.1
  };
  g_autofree char *warm_up = bm_test_path ("first.webm");
  struct rlimit usual;

  /* GStreamer writes its list of plugins the first time. */
  g_assert_true (bm_export (&scene, &options, warm_up, NULL, NULL, NULL));
  options.n_steps = options.seconds = 0;
  getrlimit (RLIMIT_FSIZE, &usual);
  signal (SIGXFSZ, SIG_IGN);
  for (options.format = 0; options.format < BM_N_EXPORT_FORMATS; options.format++)
    {
      g_autoptr (GError) error = NULL;
      gboolean written;

      setrlimit (RLIMIT_FSIZE, &(struct rlimit){ 100, usual.rlim_max });
      written = bm_export (&scene, &options, path, NULL, NULL, &error);
      setrlimit (RLIMIT_FSIZE, &usual);
      g_assert_false (written);
      if (!strstr (error->message, "needs an H.264 encoder"))
        assert_contains (error->message, "could not be written");
      assert_unharmed (path);
    }
  bm_scene_clear (&scene);
}

static void
assert_refused (const char *corpus, const char *path, const char *reason)
{
  g_autoptr (BmTestRun) run =
      bm_test_cli ("export", corpus, "cyclone", "-o", path, "--format", "csv", NULL);

  g_assert_cmpint (run->status, ==, 1);
  assert_contains (run->err, reason);
}

static void
test_spares_the_data (void)
{
  static const char rows[] = "date,title,place,lat,lon\n2020-01-01,cyclone,Suva,-18,178\n";
  g_autofree char *corpus = fixture_write_month (), *other = fixture_write ("other.burstmap", 0, 1);
  g_autofree char *source = bm_test_write ("wire.csv", rows),
                  *input = bm_test_write ("in.csv", rows);
  g_autofree char *link = bm_test_path ("link.csv"), *lost = bm_test_path ("missing/out.csv");
  g_autofree char *folder = g_path_get_dirname (corpus);

  g_assert_no_errno (symlink (corpus, link));
  assert_refused (corpus, corpus, "is a corpus");
  assert_refused (corpus, link, "is a corpus");
  assert_refused (corpus, other, "is a corpus");
  assert_refused (corpus, source, "imported from");
  assert_refused (input, input, "imported from");
  assert_refused (corpus, folder, "folder");
  assert_refused (corpus, lost, "No such file");
  assert_holds (source, rows);
  assert_holds (input, rows);

  /* An export of our own with the source's name is not the source. */
  g_unlink (source);
  g_free (fixture_export (corpus, "wire.csv", NULL));
  g_free (fixture_export (corpus, "wire.csv", NULL));
}

static void
test_spares_a_folder (void)
{
  static const char rows[] = "date,title,place,lat,lon\n2020-01-01,cyclone,Suva,-18,178\n";
  static const char *const outputs[] = { "inbox/map.png", "inbox/map.pdf", "inbox/bursts.csv",
                                         "inbox/method.txt" };
  g_autofree char *folder = bm_test_path ("inbox"), *corpus = bm_test_path ("inbox.burstmap"),
                  *source = NULL;
  g_autoptr (BmTestRun) imported = NULL;

  g_assert_no_errno (g_mkdir (folder, 0700));
  source = bm_test_write ("inbox/a.csv", rows);
  imported = bm_test_cli ("import", folder, "-o", corpus, NULL);
  g_assert_cmpint (imported->status, ==, 0);
  assert_refused (folder, source, "imported from");
  assert_refused (corpus, source, "imported from");
  assert_holds (source, rows);

  /* Exports may live beside the sources, and be made again. */
  for (guint i = 0; i < 2 * G_N_ELEMENTS (outputs); i++)
    g_free (fixture_export (corpus, outputs[i / 2], "--size", "64x48", NULL));
}

static void
test_drafts (void)
{
  g_autofree char *path = fixture_write_month (), *output = bm_test_write ("out", EARLIER);
  g_autofree char *stale = bm_test_write (".burstmap-export-AAAAAA", ""),
                  *busy = bm_test_write (".burstmap-export-BBBBBB", "");
  g_autoptr (BmCorpus) corpus = bm_corpus_open (path, NULL, NULL);
  g_autoptr (BmExportFile) file = NULL;
  g_autofree char *folder = g_path_get_dirname (path);
  int lock = g_open (busy, O_RDWR, 0), nameless = g_open (folder, O_TMPFILE | O_RDWR, 0600);

  g_assert_no_errno (flock (lock, LOCK_EX));
  g_assert_no_errno (g_utime (stale, &(struct utimbuf){ 0 }));
  g_assert_no_errno (g_utime (busy, &(struct utimbuf){ 0 }));
  file = bm_export_file_new (output, corpus, NULL, NULL);
  g_assert_false (g_file_test (stale, G_FILE_TEST_EXISTS));
  g_assert_no_errno (g_unlink (busy));
  close (lock);

  /* This is all that a kill would leave now. */
  bm_export_file_write (file, "half", 4);
  if (nameless >= 0)
    {
      assert_unharmed (output);
      close (nameless);
    }
}

static void
test_replaces_in_kind (void)
{
  g_autofree char *corpus = fixture_write_month (),
                  *target = bm_test_write ("private.txt", EARLIER);
  g_autofree char *link = bm_test_path ("link.txt");
  GStatBuf status;

  g_assert_no_errno (g_chmod (target, 0600));
  g_assert_no_errno (symlink (target, link));
  g_free (fixture_export (corpus, "link.txt", NULL));
  g_assert_true (g_file_test (link, G_FILE_TEST_IS_SYMLINK));
  g_assert_no_errno (g_stat (target, &status));
  g_assert_cmpuint (status.st_mode & 0777, ==, 0600);
  g_assert_cmpint (status.st_size, >, 100);
}

static void
test_wrong_usage (void)
{
  static const char *const cases[][3] = {
    { "out.bmp" },
    { "out.png", "--size", "0x0" },
    { "out.png", "--size", "wide" },
    { "out.png", "--size", "99999999999x9" },
    { "out.webm", "--size", "16000x16000" },
    { "out.png", "--on", "soon" },
    { "out.csv", "--table", "all" },
    { "out.png", "--table", "counts" },
    { "out.gif", "--duration", "nan" },
    { "out.pdf", "--slides" },
    { "out.csv", "--top", "-1" },
  };
  g_autofree char *corpus = fixture_write_month ();

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *path = bm_test_path (cases[i][0]);
      g_autoptr (BmTestRun) run =
          bm_test_cli ("export", corpus, "cyclone", "-o", path, cases[i][1], cases[i][2], NULL);

      g_assert_cmpint (run->status, ==, 2);
      g_assert_false (g_file_test (path, G_FILE_TEST_EXISTS));
    }
}

int
main (int argc, char **argv)
{
  bm_test_init (&argc, &argv);
  g_test_add_func ("/export/safety/cancel", test_cancel);
  g_test_add_func ("/export/safety/full-disk", test_full_disk);
  g_test_add_func ("/export/safety/spares-the-data", test_spares_the_data);
  g_test_add_func ("/export/safety/spares-a-folder", test_spares_a_folder);
  g_test_add_func ("/export/safety/drafts", test_drafts);
  g_test_add_func ("/export/safety/replaces-in-kind", test_replaces_in_kind);
  g_test_add_func ("/export/safety/wrong-usage", test_wrong_usage);
  return g_test_run ();
}
