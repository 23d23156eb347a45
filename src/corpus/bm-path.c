/* What a corpus's path allows: writing, locking and renaming. */

#include "corpus/bm-hash-private.h"
#include "corpus/bm-path-private.h"

#include <glib/gstdio.h>

char *
bm_path_resolve (const char *path)
{
  char *real = realpath (path, NULL);

  return real ? real : g_strdup (path);
}

gboolean
bm_path_is_taken (const char *path)
{
  struct stat status;

  return stat (path, &status) == 0 && (status.st_size > 0 || !S_ISREG (status.st_mode));
}

gboolean
bm_path_is_writable (const char *path)
{
  g_autofree char *real = bm_path_resolve (path);
  g_autofree char *folder = g_path_get_dirname (real);
  struct stat status;

  /* Even the superuser means something by taking away every write permission. */
  return stat (real, &status) == 0 && (status.st_mode & 0222) && access (real, W_OK) == 0
         && (bm_path_is_in_portal (real) || access (folder, W_OK) == 0);
}

gboolean
bm_path_is_in_portal (const char *path)
{
  g_autofree char *real = bm_path_resolve (path);
  g_autofree char *portal = g_build_filename (g_get_user_runtime_dir (), "doc", "/", NULL);

  return g_str_has_prefix (real, portal) || g_str_has_prefix (real, "/run/flatpak/doc/");
}

guint64
bm_path_get_stamp (const char *path)
{
  struct stat status;

  if (stat (path, &status) != 0)
    return 0;
  return bm_hash_number (
      bm_hash_number (bm_hash_number (status.st_ino, status.st_size), status.st_mtim.tv_sec),
      status.st_mtim.tv_nsec);
}
