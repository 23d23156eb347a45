/* Every change to a corpus, killed or out of room at each of its writes. */

#include "corpus-fixture.h"

#include <errno.h>
#include <glib/gstdio.h>
#include <signal.h>
#include <sqlite3.h>
#include <utime.h>

/* SQLite lets its system calls be replaced. Ours count the writes, and at a chosen one kill the
 * process, with half the bytes written, or start refusing to let any file grow. */

#ifdef __SANITIZE_ADDRESS__
#define N_MOMENTS 30 /* each process takes far longer to start */
#else
#define N_MOMENTS 100
#endif

typedef enum
{
  IMPORT,
  REPLACE,
  APPEND,
  UPGRADE, /* an append to a file of format 1 */
  SAVE_NOTE,
  UNDO,
} Operation;

static gboolean killing;
static guint n_calls, fatal_call = G_MAXUINT;

static gboolean
is_time (void)
{
  return n_calls++ >= fatal_call;
}

static ssize_t
faulty_write (int fd, const void *bytes, size_t size, off_t offset)
{
  struct stat status;

  if (!is_time ())
    return pwrite (fd, bytes, size, offset);
  if (killing && pwrite (fd, bytes, size / 2, offset) >= 0)
    raise (SIGKILL);
  if (fstat (fd, &status) == 0 && offset + (off_t) size <= status.st_size)
    return pwrite (fd, bytes, size, offset);
  errno = ENOSPC;
  return -1;
}

static int
faulty_unlink (const char *path)
{
  if (is_time () && killing)
    raise (SIGKILL);
  return unlink (path);
}

static int
faulty_close (int fd)
{
  if (is_time () && killing)
    raise (SIGKILL);
  return close (fd);
}

static void
replace_system_calls (void)
{
  sqlite3_vfs *vfs = sqlite3_vfs_find (NULL);

  vfs->xSetSystemCall (vfs, "pwrite", (sqlite3_syscall_ptr) faulty_write);
  vfs->xSetSystemCall (vfs, "pwrite64", (sqlite3_syscall_ptr) faulty_write);
  vfs->xSetSystemCall (vfs, "unlink", (sqlite3_syscall_ptr) faulty_unlink);
  vfs->xSetSystemCall (vfs, "close", (sqlite3_syscall_ptr) faulty_close);
}

static gboolean
operate (Operation operation, const char *path, guint fail_at, GError **error)
{
  g_autoptr (BmCorpus) corpus = operation >= SAVE_NOTE ? fixture_open (path) : NULL;
  g_autofree char *caption = g_strnfill (100000, 'x');
  g_autofree char *slides = g_strdup_printf ("[\"%s\"]", caption);
  gboolean done;

  n_calls = 0;
  fatal_call = fail_at;
  if (operation == SAVE_NOTE)
    done = bm_notes_save (corpus, "slides", slides, error);
  else if (operation == UNDO)
    done = bm_history_undo (corpus, 2, NULL, error);
  else
    done = fixture_try_range (path,
                              (BmWriteMode[]){ BM_WRITE_NEW, BM_WRITE_REPLACE, BM_WRITE_APPEND,
                                               BM_WRITE_APPEND }[operation],
                              50, 200, error);
  fatal_call = G_MAXUINT;
  return done;
}

typedef struct
{
  Operation operation;
  char *path;
  GBytes *original;
  char *before, *after;
  guint n_calls, n_before, n_after;
} Trial;

static char *
describe (const char *path)
{
  return g_file_test (path, G_FILE_TEST_EXISTS) ? fixture_digest_path (path) : g_strdup ("absent");
}

static void
restore (Trial *trial)
{
  g_unlink (trial->path);
  if (trial->operation != IMPORT)
    fixture_write_file (trial->path, trial->original);
}

static void
set_up (Trial *trial, gconstpointer operation)
{
  g_autoptr (BmCorpus) corpus = NULL;

  *trial = (Trial){ .operation = GPOINTER_TO_INT (operation), .path = bm_test_path ("a.burstmap") };
  if (trial->operation == UPGRADE)
    fixture_copy_version_1 (trial->path);
  else
    {
      fixture_write_range (trial->path, 0, 40);
      fixture_write_range (trial->path, 40, 80);
    }
  corpus = fixture_open (trial->path);
  g_assert_true (bm_notes_save (corpus, "slides", "[\"old\"]", NULL));
  trial->original = fixture_read_file (trial->path);

  restore (trial);
  trial->before = describe (trial->path);
  g_assert_true (operate (trial->operation, trial->path, G_MAXUINT, NULL));
  trial->n_calls = n_calls;
  g_assert_cmpuint (trial->n_calls, >, 15);
  trial->after = describe (trial->path);
  g_assert_cmpstr (trial->before, !=, trial->after);
}

static void
tear_down (Trial *trial, gconstpointer operation)
{
  g_bytes_unref (trial->original);
  g_free (trial->before);
  g_free (trial->after);
  g_free (trial->path);
}

static void
age_files_beside (const char *path)
{
  g_autofree char *folder = g_path_get_dirname (path);
  g_autoptr (GDir) dir = g_dir_open (folder, 0, NULL);
  struct utimbuf earlier = { time (NULL) - 120, time (NULL) - 120 };

  for (const char *name; (name = g_dir_read_name (dir));)
    {
      g_autofree char *file = g_build_filename (folder, name, NULL);

      g_assert_cmpint (g_utime (file, &earlier), ==, 0);
    }
}

static void
test_kill (Trial *trial, gconstpointer operation)
{
  BmRandom random = bm_random_stream (7, trial->operation);
  guint n_moments =
      trial->operation == REPLACE || trial->operation == UNDO || trial->operation == UPGRADE
          ? N_MOMENTS / 5
          : N_MOMENTS;

  for (guint i = 0; i < n_moments; i++)
    {
      /* The first comes after the last call, though a new process may make a few more. */
      guint moment = i == 0 ? 2 * trial->n_calls : bm_random_below (&random, trial->n_calls);
      g_autofree char *plan = g_strdup_printf ("%u", moment * 10 + trial->operation);
      g_autoptr (GSubprocess) child = NULL;
      g_autofree char *found = NULL;

      restore (trial);
      child = g_subprocess_new (G_SUBPROCESS_FLAGS_NONE, NULL, "/proc/self/exe", "--die", plan,
                                trial->path, NULL);
      g_assert_true (g_subprocess_wait (child, NULL, NULL));
      g_assert_true (g_subprocess_get_if_signaled (child));
      g_assert_cmpint (g_subprocess_get_term_sig (child), ==, SIGKILL);

      found = describe (trial->path);
      trial->n_before += g_str_equal (found, trial->before);
      trial->n_after += g_str_equal (found, trial->after);
      g_assert_cmpuint (trial->n_before + trial->n_after, ==, i + 1);
      if (trial->operation >= APPEND && trial->operation <= SAVE_NOTE)
        g_assert_cmpuint (fixture_count_files_beside (trial->path), ==, 0);
    }
  g_assert_cmpuint (trial->n_before, >, 0);
  g_assert_cmpuint (trial->n_after, >, 0);

  /* The next writer clears away the drafts of the dead, and the empty ones after a minute. */
  age_files_beside (trial->path);
  g_assert_true (fixture_try_range (trial->path, BM_WRITE_REPLACE, 0, 1, NULL));
  g_assert_cmpuint (fixture_count_files_beside (trial->path), ==, 0);
}

static void
test_full_disk (Trial *trial, gconstpointer operation)
{
  for (guint moment = 0; moment < trial->n_calls; moment++)
    {
      g_autoptr (GError) error = NULL;
      g_autofree char *found = NULL;
      gboolean done;

      restore (trial);
      done = operate (trial->operation, trial->path, moment, &error);
      if (!done)
        g_assert_error (error, G_IO_ERROR, G_IO_ERROR_NO_SPACE);
      found = describe (trial->path);
      g_assert_cmpstr (found, ==, done ? trial->after : trial->before);
      g_assert_cmpuint (fixture_count_files_beside (trial->path), ==, 0);
      trial->n_before += !done;
    }
  g_assert_cmpuint (trial->n_before, >, 10);
}

int
main (int argc, char **argv)
{
  static const char *const names[] = {
    "import", "replace", "append", "upgrade", "save-note", "undo"
  };

  replace_system_calls ();
  if (argc == 4 && g_str_equal (argv[1], "--die"))
    {
      guint plan = g_ascii_strtoull (argv[2], NULL, 10);

      killing = TRUE;
      return operate (plan % 10, argv[3], plan / 10, NULL) ? raise (SIGKILL) : 1;
    }

  bm_test_init (&argc, &argv);
  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    {
      g_autofree char *killed = g_strconcat ("/crash/kill/", names[i], NULL);
      g_autofree char *full = g_strconcat ("/crash/full-disk/", names[i], NULL);

      g_test_add (killed, Trial, GINT_TO_POINTER (i), set_up, test_kill, tear_down);
      g_test_add (full, Trial, GINT_TO_POINTER (i), set_up, test_full_disk, tear_down);
    }
  return g_test_run ();
}
