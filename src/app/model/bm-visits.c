/* Where the user left each corpus. */

#include "app/model/bm-visits.h"

#include <glib/gstdio.h>

#define GROUP "Visit"
#define MAX_VISITS 200

typedef struct
{
  char *file;
  GKeyFile *keys;
} Record;

/* Records that are on their way to the disk. Readers wait for them. */
static GMutex pending_lock;
static GCond pending_changed;
static int n_pending;

static void
add_pending (int n)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&pending_lock);

  n_pending += n;
  g_cond_broadcast (&pending_changed);
}

static void
await_pending (void)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&pending_lock);

  while (n_pending > 0)
    g_cond_wait (&pending_changed, &pending_lock);
}

static char *
find_folder (void)
{
  return g_build_filename (g_get_user_state_dir (), "burstmap", "visits", NULL);
}

/* One file for each corpus, so that several windows and processes never undo one another. */
static char *
find_file (const char *path)
{
  g_autofree char *folder = find_folder ();
  g_autofree char *name = g_compute_checksum_for_string (G_CHECKSUM_SHA256, path, -1);

  return g_build_filename (folder, name, NULL);
}

static GKeyFile *
load (const char *file)
{
  GKeyFile *keys = g_key_file_new ();

  g_key_file_load_from_file (keys, file, G_KEY_FILE_NONE, NULL);
  return keys;
}

static gint64
get_time (GKeyFile *keys)
{
  return g_key_file_get_int64 (keys, GROUP, "Time", NULL);
}

static gpointer
write_record (gpointer input, BmJob *job, GError **error)
{
  static GMutex lock;
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&lock);
  Record *record = input;
  g_autofree char *folder = g_path_get_dirname (record->file);
  g_autoptr (GKeyFile) stored = load (record->file);
  gint64 stored_time = get_time (stored);

  /* Jobs may overtake one another. A time in the future only means that the clock was set back. */
  if (stored_time <= get_time (record->keys) || stored_time > g_get_real_time ())
    {
      g_mkdir_with_parents (folder, 0700);
      g_key_file_save_to_file (record->keys, record->file, error);
    }
  add_pending (-1);
  return NULL;
}

static void
record_free (gpointer data)
{
  Record *record = data;

  g_free (record->file);
  g_key_file_unref (record->keys);
  g_free (record);
}

void
bm_visits_record (const char *path, const char *title, const char *summary, const BmViewState *view)
{
  static const BmJobClass klass = { .work = write_record, .free_input = record_free };
  Record record = { find_file (path), g_key_file_new () };
  g_autofree char *uri = g_filename_to_uri (path, NULL, NULL);
  g_autofree char *json = view ? bm_view_state_to_json (view) : NULL;

  g_key_file_set_string (record.keys, GROUP, "File", uri ? uri : "");
  g_key_file_set_string (record.keys, GROUP, "Title", title);
  g_key_file_set_string (record.keys, GROUP, "Summary", summary);
  g_key_file_set_int64 (record.keys, GROUP, "Time", g_get_real_time ());
  if (json)
    g_key_file_set_string (record.keys, GROUP, "View", json);
  add_pending (1);
  bm_job_unref (bm_job_start (&klass, g_memdup2 (&record, sizeof record), NULL));
}

BmViewState *
bm_visits_load_view (const char *path)
{
  g_autofree char *file = find_file (path);
  g_autoptr (GKeyFile) keys = NULL;
  g_autofree char *json = NULL;

  await_pending ();
  keys = load (file);
  json = g_key_file_get_string (keys, GROUP, "View", NULL);
  return json ? bm_view_state_from_json (json, NULL) : NULL;
}

static void
visit_free (gpointer data)
{
  BmVisit *visit = data;

  g_free (visit->path);
  g_free (visit->title);
  g_free (visit->summary);
  g_free (visit);
}

static BmVisit *
read_visit (const char *file)
{
  g_autoptr (GKeyFile) keys = load (file);
  g_autofree char *uri = g_key_file_get_string (keys, GROUP, "File", NULL);
  BmVisit *visit = g_new (BmVisit, 1);

  visit->path = uri ? g_filename_from_uri (uri, NULL, NULL) : NULL;
  visit->title = g_key_file_get_string (keys, GROUP, "Title", NULL);
  visit->summary = g_key_file_get_string (keys, GROUP, "Summary", NULL);
  visit->time = get_time (keys);
  if (!visit->path || !visit->title || !visit->summary)
    g_clear_pointer (&visit, visit_free);
  return visit;
}

static int
compare_latest_first (gconstpointer a, gconstpointer b)
{
  gint64 time_a = (*(BmVisit *const *) a)->time, time_b = (*(BmVisit *const *) b)->time;

  return (time_a < time_b) - (time_a > time_b);
}

GPtrArray *
bm_visits_list (guint max)
{
  GPtrArray *visits = g_ptr_array_new_with_free_func (visit_free);
  g_autofree char *folder = find_folder ();
  g_autoptr (GDir) dir = NULL;

  await_pending ();
  dir = g_dir_open (folder, 0, NULL);
  for (const char *name; dir && (name = g_dir_read_name (dir));)
    {
      g_autofree char *file = g_build_filename (folder, name, NULL);
      /* A name with a dot is that of a file that is still being written. */
      BmVisit *visit = strchr (name, '.') ? NULL : read_visit (file);

      if (visit)
        g_ptr_array_add (visits, visit);
    }
  g_ptr_array_sort (visits, compare_latest_first);

  for (guint i = MAX_VISITS; i < visits->len; i++)
    {
      g_autofree char *file = find_file (((BmVisit *) visits->pdata[i])->path);

      g_unlink (file);
    }
  for (guint i = 0; i < visits->len;)
    if (i < max && g_file_test (((BmVisit *) visits->pdata[i])->path, G_FILE_TEST_EXISTS))
      i++;
    else
      g_ptr_array_remove_index (visits, i);
  return visits;
}
