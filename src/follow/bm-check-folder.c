/* Finds the files of a source that have changed. */

#include "config.h"

#include "base/bm-error.h"
#include "base/bm-strings.h"
#include "follow/bm-check-private.h"

#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>

/* Each import reads the corpus's fingerprints, so many new files go in together. */
#define MIN_BATCH 8
#define MAX_BATCH 500

typedef struct
{
  BmCheck *check;
  char *root;
  GHashTable *marks;  /* those that the source will have after this check */
  GPtrArray *changed; /* paths within the root */
  GError *error;
} Scan;

static void
scan_clear (Scan *self)
{
  g_free (self->root);
  g_hash_table_unref (self->marks);
  g_ptr_array_unref (self->changed);
  g_clear_error (&self->error);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Scan, scan_clear)

/* Downloads and editors write under such a name, and rename the file when it is whole. */
static gboolean
is_ignored (const char *name)
{
  static const char *const endings[] = { "~",           ".part",     ".partial",  ".tmp", ".temp",
                                         ".crdownload", ".download", ".filepart", ".swp" };

  for (guint i = 0; i < G_N_ELEMENTS (endings); i++)
    if (g_str_has_suffix (name, endings[i]))
      return TRUE;
  return bm_input_ignores_name (name);
}

static char *
dup_key (const char *name)
{
  return g_uri_escape_string (name, "/ ", FALSE);
}

static char *
dup_path (const Scan *self, const char *name)
{
  return *name ? g_build_filename (self->root, name, NULL) : g_strdup (self->root);
}

static void
notice_file (Scan *self, const char *name)
{
  g_autofree char *key = dup_key (name), *path = dup_path (self, name);
  BmFileMark *mark = g_hash_table_lookup (self->check->source->marks, key);

  if (!mark || !bm_file_mark_is_current (mark, path) || (mark->problem && self->check->is_forced))
    g_ptr_array_add (self->changed, g_strdup (name));
  if (mark)
    g_hash_table_insert (self->marks, g_steal_pointer (&key), g_atomic_rc_box_acquire (mark));
}

static gboolean
list_folder (Scan *self, const char *within, GError **error)
{
  g_autofree char *path = dup_path (self, within);
  g_autoptr (GDir) folder = g_dir_open (path, 0, error);

  for (const char *entry; folder && (entry = g_dir_read_name (folder));)
    {
      g_autofree char *name = g_build_filename (within, entry, NULL),
                      *child = dup_path (self, name);
      GStatBuf status;

      if (is_ignored (entry) || g_stat (child, &status) != 0
          || bm_job_is_cancelled (self->check->job))
        continue;
      if (S_ISREG (status.st_mode))
        notice_file (self, name);
      /* Links to folders are not followed, as they can form a loop. */
      else if (S_ISDIR (status.st_mode) && !g_file_test (child, G_FILE_TEST_IS_SYMLINK)
               && !bm_input_is_page_resources (child))
        list_folder (self, name, NULL);
    }
  return folder != NULL;
}

static void
take_file (Scan *self, const char *name)
{
  g_autofree char *key = dup_key (name), *path = dup_path (self, name);
  BmFileMark *mark = bm_file_mark_copy (g_hash_table_lookup (self->marks, key));

  if (!bm_check_file (self->check, path, mark, &self->error))
    g_clear_pointer (&mark->stamp, g_free);
  g_hash_table_insert (self->marks, g_steal_pointer (&key), mark);
}

/* A batch that fails is halved, until the bad file is imported alone and gets its own error. */
static void
take_batch (Scan *self, char **names, BmFileMark **marks, guint n)
{
  g_auto (GStrv) paths = g_new0 (char *, n + 1);
  g_autoptr (BmImportOptions) options = bm_news_source_make_options (self->check->source);
  g_autoptr (BmInput) input = NULL;
  g_autoptr (GError) error = NULL;
  BmLocateWay locate = BM_LOCATE_AUTO;

  for (guint i = 0; i < n && n < MIN_BATCH && !self->error; i++)
    take_file (self, names[i]);
  if (n < MIN_BATCH || self->error)
    return;
  for (guint i = 0; i < n; i++)
    paths[i] = dup_path (self, names[i]);
  input = bm_input_open ((const char *const *) paths, self->check->job, &error);
  if (input && bm_check_import (self->check, input, options, &locate, &error))
    for (guint i = 0; i < n; i++)
      g_hash_table_insert (self->marks, dup_key (names[i]), g_atomic_rc_box_acquire (marks[i]));
  else if (input && !bm_check_blames_input (error))
    self->error = g_steal_pointer (&error);
  else
    {
      take_batch (self, names, marks, n / 2);
      take_batch (self, names + n / 2, marks + n / 2, n - n / 2);
    }
}

static void
take_changed (Scan *self)
{
  char **names = (char **) self->changed->pdata;
  guint n = self->changed->len;

  g_ptr_array_sort (self->changed, bm_compare_strings);
  for (guint i = 0; i < n && !self->error && bm_job_check (self->check->job, &self->error);)
    {
      g_autoptr (GPtrArray) batch =
          g_ptr_array_new_with_free_func ((GDestroyNotify) bm_file_mark_unref);

      while (n >= MIN_BATCH && i + batch->len < n && batch->len < MAX_BATCH)
        {
          g_autofree char *key = dup_key (names[i + batch->len]);
          g_autofree char *path = dup_path (self, names[i + batch->len]);
          BmFileMark *mark =
              g_hash_table_contains (self->marks, key) ? NULL : bm_file_mark_new_if_whole (path);

          if (!mark)
            break;
          g_ptr_array_add (batch, mark);
        }
      if (batch->len > 0)
        take_batch (self, names + i, (BmFileMark **) batch->pdata, batch->len);
      else
        take_file (self, names[i]);
      i += MAX (batch->len, 1);
    }
}

/* A log that was rotated since the last look may have had more rows before it was renamed. */
static void
finish_rotated (Scan *self)
{
  const BmFileMark *mark = g_hash_table_lookup (self->marks, "");
  g_autofree char *parent = g_path_get_dirname (self->root),
                  *base = g_path_get_basename (self->root);
  g_autofree char *stem = g_strndup (base, strcspn (base, "."));
  g_autoptr (GDir) folder = NULL;
  GStatBuf status;

  if (!mark || mark->inode == 0
      || (g_stat (self->root, &status) == 0 && status.st_ino == mark->inode)
      || !(folder = g_dir_open (parent, 0, NULL)))
    return;
  for (const char *entry; (entry = g_dir_read_name (folder));)
    {
      g_autofree char *path = g_build_filename (parent, entry, NULL);

      if (g_str_has_prefix (entry, stem) && g_stat (path, &status) == 0
          && status.st_ino == mark->inode && (guint64) status.st_size > mark->offset)
        {
          g_autoptr (BmFileMark) rest = bm_file_mark_copy (mark);

          bm_check_file (self->check, path, rest, &self->error);
          return;
        }
    }
}

static void
update_health (BmNewsSource *source)
{
  const char *problem = NULL, *waiting = NULL;
  guint n_problems = 0;
  GHashTableIter iter;
  gpointer key, value;

  for (g_hash_table_iter_init (&iter, source->marks); g_hash_table_iter_next (&iter, &key, &value);)
    {
      const BmFileMark *mark = value;

      n_problems += mark->problem != NULL;
      if (mark->problem && (!problem || strcmp (mark->problem, problem) < 0))
        problem = mark->problem;
      if (mark->is_waiting && (!waiting || strcmp (key, waiting) < 0))
        waiting = key;
    }
  if (problem && source->kind == BM_NEWS_FILE)
    bm_news_source_set_health (source, BM_HEALTH_FAILING, g_strdup (problem));
  else if (waiting)
    {
      g_autofree char *unescaped = g_uri_unescape_string (waiting, NULL);
      g_autofree char *name =
          unescaped && *unescaped ? g_strdup (unescaped) : bm_news_source_dup_name (source);

      bm_news_source_set_health (source, BM_HEALTH_WAITING,
                                 g_strdup_printf (_ ("Waiting for the rest of “%s”."), name));
    }
  else
    bm_news_source_set_health (
        source, BM_HEALTH_FINE,
        problem ? g_strdup_printf (
            ngettext ("%u file is passed over. %s", "%u files are passed over. %s", n_problems),
            n_problems, problem)
                : NULL);
}

void
bm_check_files (BmCheck *check)
{
  BmNewsSource *source = check->source;
  g_auto (Scan) self = { check, g_filename_from_uri (source->address, NULL, NULL),
                         bm_file_marks_new (), g_ptr_array_new_with_free_func (g_free), NULL };

  source->checked = g_get_real_time () / G_USEC_PER_SEC;
  if (source->kind == BM_NEWS_FILE)
    {
      notice_file (&self, "");
      finish_rotated (&self);
    }
  /* A folder that is away, on a disk or a share, keeps its marks. */
  else if (!list_folder (&self, "", &self.error))
    {
      bm_news_source_set_health (source, BM_HEALTH_FAILING, g_strdup (self.error->message));
      return;
    }
  if (!self.error)
    take_changed (&self);
  if (self.changed->len > 0 || g_hash_table_size (self.marks) != g_hash_table_size (source->marks))
    {
      g_hash_table_unref (source->marks);
      source->marks = g_hash_table_ref (self.marks);
    }
  if (self.error)
    bm_news_source_set_health (source, BM_HEALTH_FAILING, g_strdup (self.error->message));
  else
    update_health (source);
}
