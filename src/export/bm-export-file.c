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
#include <sys/file.h>
#include <unistd.h>

#define DRAFT_PREFIX ".burstmap-export-"
/* A younger draft may be one that has yet to be locked. */
#define STALE_SECONDS 60
/* Except in a PDF, Burstmap signs what it writes within this many bytes. */
#define SIGNED_WITHIN 4096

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

  return path
         && (g_str_equal (path, "-") ? fstat (STDIN_FILENO, &other) : g_stat (path, &other)) == 0
         && other.st_dev == target->st_dev && other.st_ino == target->st_ino;
}

/* Whether Burstmap wrote @path, or it is a picture or a film, which no import reads. */
static gboolean
is_earlier_export (const char *path)
{
  static const char signature[] =
      "^(\\x89PNG|GIF8|\\x1aE\\xdf\\xa3|....ftyp|<\\?xml[^>]*>\\s<svg )" /* pictures and films */
      "|^\\xef\\xbb\\xbf(query|id)[,;].*[,;]made_up"                     /* CSV */
      "|generator\"(:| content=)\"Burstmap"                              /* GeoJSON, HTML */
      "|/Creator \\(Burstmap "                                           /* PDF */
      "|^[^\\n]*Burstmap [^\\n]*\\n\\z";                                 /* methods text */
  g_autoptr (GRegex) pattern = g_regex_new (signature, G_REGEX_RAW, 0, NULL);
  g_autoptr (GMappedFile) file = g_mapped_file_new (path, FALSE, NULL);
  gsize length = file ? g_mapped_file_get_length (file) : 0;
  const char *text = length > 0 ? g_mapped_file_get_contents (file) : "";
  gboolean pdf = length > 4 && memcmp (text, "%PDF", 4) == 0;

  return g_regex_match_full (
      pattern, text, pdf ? MIN (length, G_MAXINT) : MIN (length, SIGNED_WITHIN), 0, 0, NULL, NULL);
}

static gboolean
names_an_import (const char *path, BmCorpus *corpus)
{
  guint n_imports;
  const BmImport *imports = bm_history_list (corpus, &n_imports);
  g_autofree char *name = g_filename_display_basename (path);
  g_autofree char *escaped = g_regex_escape_string (name, -1);
  g_autofree char *pattern = g_strdup_printf ("(^|[\\s,/])%s/?($|[\\s,])", escaped);

  for (guint i = 0; i < n_imports; i++)
    if (g_regex_match_simple (pattern, imports[i].source, 0, 0))
      return TRUE;
  return FALSE;
}

/* Whether @path was read, or lies in a folder that was. A corpus keeps only the names of its
 * sources, so a namesake elsewhere is spared too. */
static gboolean
is_source (const char *path, BmCorpus *corpus, const char *input_path)
{
  g_autofree char *part = g_strdup (path);

  for (char *end = part + strlen (part); end && end > part; end = strrchr (part, '/'))
    {
      GStatBuf status;

      *end = '\0';
      if (names_an_import (part, corpus)
          || (g_stat (part, &status) == 0 && is_same_file (&status, input_path)))
        return !is_earlier_export (path);
    }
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
  else if (is_same_file (earlier, input_path) || is_source (self->path, corpus, input_path))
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

/* Removes the drafts of exports that were killed. A running export holds a lock on its own. */
static void
sweep_drafts (const char *folder)
{
  g_autoptr (GDir) dir = g_dir_open (folder, 0, NULL);
  const char *name;

  while (dir && (name = g_dir_read_name (dir)))
    {
      g_autofree char *path = g_pattern_match_simple (DRAFT_PREFIX "??????", name)
                                  ? g_build_filename (folder, name, NULL)
                                  : NULL;
      int fd = path ? g_open (path, O_RDWR | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC, 0) : -1;
      GStatBuf status;

      if (fd < 0)
        continue;
      if (fstat (fd, &status) == 0 && S_ISREG (status.st_mode)
          && status.st_mtime < time (NULL) - STALE_SECONDS && flock (fd, LOCK_EX | LOCK_NB) == 0)
        g_unlink (path);
      close (fd);
    }
}

/* A draft without a name vanishes with its process. Not every file system has those. */
static int
open_draft (BmExportFile *self)
{
  g_autofree char *folder = g_path_get_dirname (self->path), *draft = NULL;
  int fd = g_access ("/proc/self/fd", X_OK) == 0
               ? g_open (folder, O_TMPFILE | O_RDWR | O_CLOEXEC, 0666)
               : -1;

  sweep_drafts (folder);
  if (fd >= 0)
    return fd;
  draft = g_build_filename (folder, DRAFT_PREFIX "XXXXXX", NULL);
  fd = g_mkstemp_full (draft, O_RDWR | O_CLOEXEC, 0666);
  if (fd < 0)
    self->failure = errno;
  else
    {
      self->temporary = g_steal_pointer (&draft);
      flock (fd, LOCK_EX | LOCK_NB);
    }
  return fd;
}

/* Only a file with a name can be renamed over another. */
static gboolean
name_draft (BmExportFile *self)
{
  g_autofree char *folder = g_path_get_dirname (self->path);
  g_autofree char *source = g_strdup_printf ("/proc/self/fd/%d", fileno (self->stream));

  while (!self->temporary)
    {
      g_autofree char *draft =
          g_strdup_printf ("%s/" DRAFT_PREFIX "%06x", folder, g_random_int () & 0xffffff);

      if (linkat (AT_FDCWD, source, AT_FDCWD, draft, AT_SYMLINK_FOLLOW) == 0)
        self->temporary = g_steal_pointer (&draft);
      else if (errno != EEXIST)
        return FALSE;
    }
  return TRUE;
}

BmExportFile *
bm_export_file_new (const char *path, BmCorpus *corpus, const char *input_path, GError **error)
{
  g_autoptr (BmExportFile) self = g_new0 (BmExportFile, 1);
  g_autofree char *resolved = realpath (path, NULL);
  GStatBuf earlier;
  gboolean exists = g_stat (path, &earlier) == 0;
  int fd;

  /* A link stays a link. */
  self->path = g_strdup (resolved ? resolved : path);
  self->name = g_filename_display_name (path);
  if (exists && !check_replaceable (self, &earlier, corpus, input_path, error))
    return NULL;

  fd = open_draft (self);
  if (fd < 0)
    {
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
          || !name_draft (self) || fclose (g_steal_pointer (&self->stream)) != 0
          || g_rename (self->temporary, self->path) != 0))
    self->failure = errno;
  if (!self->failure)
    g_clear_pointer (&self->temporary, g_free);
  return bm_export_file_check (self, error);
}
