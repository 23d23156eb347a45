/* An output file that replaces its target atomically, and never an input. */

#include "config.h"

#include "export/bm-export-file.h"

#include "base/bm-error.h"
#include "corpus/bm-history.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>
#include <stdlib.h>

struct _BmExportFile
{
  char *path, *name, *temporary;
  FILE *stream;
  int failure; /* an errno */
};

static gboolean
is_same_file (const GStatBuf *target, const char *path)
{
  GStatBuf other;

  return path && g_stat (path, &other) == 0 && other.st_dev == target->st_dev
         && other.st_ino == target->st_ino;
}

static gboolean
is_earlier_export (const char *path)
{
  FILE *stream = g_fopen (path, "rbe");
  char start[256] = "";

  if (!stream)
    return FALSE;
  start[fread (start, 1, sizeof start - 1, stream)] = '\0';
  fclose (stream);
  return g_regex_match_simple ("^\\xef\\xbb\\xbfquery[,;]|generator\"(:| content=)\"Burstmap",
                               start, G_REGEX_RAW, 0);
}

/* A corpus keeps only the names of its sources, so a namesake elsewhere is spared too. */
static gboolean
is_source (const char *path, BmCorpus *corpus)
{
  guint n_imports;
  const BmImport *imports = bm_history_list (corpus, &n_imports);
  g_autofree char *name = g_filename_display_basename (path);
  g_autofree char *escaped = g_regex_escape_string (name, -1);
  g_autofree char *pattern = g_strdup_printf ("(^|[\\s,/])%s($|[\\s,])", escaped);

  for (guint i = 0; i < n_imports; i++)
    if (g_regex_match_simple (pattern, imports[i].source, 0, 0))
      return !is_earlier_export (path);
  return FALSE;
}

static gboolean
check_replaceable (BmExportFile *self,
                   const GStatBuf *earlier,
                   BmCorpus *corpus,
                   const char *input_path,
                   GError **error)
{
  if (!S_ISREG (earlier->st_mode))
    g_set_error (error, BM_ERROR, BM_ERROR_EXISTS,
                 _ ("“%s” is a folder or a device. Give the name of a file."), self->name);
  else if (is_same_file (earlier, bm_corpus_get_path (corpus)) || bm_corpus_sniff (self->path))
    g_set_error (error, BM_ERROR, BM_ERROR_EXISTS,
                 _ ("“%s” is a corpus, and an export must not replace it. Choose another name."),
                 self->name);
  else if (is_same_file (earlier, input_path) || is_source (self->path, corpus))
    g_set_error (
        error, BM_ERROR, BM_ERROR_EXISTS,
        _ ("The corpus was imported from “%s”, and an export must not replace that. Choose another name."),
        self->name);
  else
    {
      if (g_access (self->path, W_OK) != 0)
        self->failure = errno;
      return bm_export_file_check (self, error);
    }
  return FALSE;
}

BmExportFile *
bm_export_file_new (const char *path, BmCorpus *corpus, const char *input_path, GError **error)
{
  g_autoptr (BmExportFile) self = g_new0 (BmExportFile, 1);
  g_autofree char *resolved = realpath (path, NULL), *folder = NULL;
  GStatBuf earlier;
  gboolean exists = g_stat (path, &earlier) == 0;
  int fd;

  /* A link stays a link. */
  self->path = g_strdup (resolved ? resolved : path);
  self->name = g_filename_display_name (path);
  if (exists && !check_replaceable (self, &earlier, corpus, input_path, error))
    return NULL;

  folder = g_path_get_dirname (self->path);
  self->temporary = g_build_filename (folder, ".burstmap-export-XXXXXX", NULL);
  fd = g_mkstemp_full (self->temporary, O_RDWR | O_CLOEXEC, 0666);
  if (fd < 0)
    {
      self->failure = errno;
      g_clear_pointer (&self->temporary, g_free);
      bm_export_file_check (self, error);
      return NULL;
    }
  /* Not every file system has permissions, so this may fail. */
  if (exists)
    fchmod (fd, earlier.st_mode & 0777);
  self->stream = fdopen (fd, "wb");
  return g_steal_pointer (&self);
}

void
bm_export_file_free (BmExportFile *self)
{
  if (self->stream)
    fclose (self->stream);
  if (self->temporary)
    g_unlink (self->temporary);
  g_free (self->temporary);
  g_free (self->name);
  g_free (self->path);
  g_free (self);
}

gboolean
bm_export_file_write (BmExportFile *self, const void *data, gsize length)
{
  if (!self->failure && fwrite (data, 1, length, self->stream) != length)
    self->failure = errno ? errno : EIO;
  return !self->failure;
}

gboolean
bm_export_file_drain (BmExportFile *self, GString *text)
{
  bm_export_file_write (self, text->str, text->len);
  g_string_truncate (text, 0);
  return !self->failure;
}

cairo_status_t
bm_export_file_write_for_cairo (void *self, const guchar *data, guint length)
{
  return bm_export_file_write (self, data, length) ? CAIRO_STATUS_SUCCESS
                                                   : CAIRO_STATUS_WRITE_ERROR;
}

int
bm_export_file_get_fd (BmExportFile *self)
{
  return fileno (self->stream);
}

gboolean
bm_export_file_check (BmExportFile *self, GError **error)
{
  if (self->failure)
    g_set_error (error, G_IO_ERROR, g_io_error_from_errno (self->failure),
                 _ ("“%s” could not be written: %s."), self->name, g_strerror (self->failure));
  return !self->failure;
}

gboolean
bm_export_file_commit (BmExportFile *self, GError **error)
{
  /* EINVAL: the file system cannot sync. */
  if (!self->failure
      && (fflush (self->stream) != 0 || (fsync (fileno (self->stream)) != 0 && errno != EINVAL)
          || fclose (g_steal_pointer (&self->stream)) != 0
          || g_rename (self->temporary, self->path) != 0))
    self->failure = errno;
  if (!self->failure)
    g_clear_pointer (&self->temporary, g_free);
  return bm_export_file_check (self, error);
}
