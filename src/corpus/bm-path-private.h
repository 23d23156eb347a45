#pragma once

#include <glib.h>

/* Follows links, so that a link to a corpus stays a link.
 * Returns: (transfer full) */
char *bm_path_resolve (const char *path);
/* Whether a file with something in it is there. */
gboolean bm_path_is_taken (const char *path);
/* A safe change needs a journal or a draft beside the file, so its folder counts too. */
gboolean bm_path_is_writable (const char *path);

/* Whether it is seen through the document portal, as a Flatpak sees the files that the user chose.
 * Locks fail there or hold nobody off, and a journal would be kept under another name, where it
 * could not repair the corpus after a crash. A draft can still be renamed into place. */
gboolean bm_path_is_in_portal (const char *path);

/* Changes whenever the file is written to or replaced. 0 if there is none. */
guint64 bm_path_get_stamp (const char *path);
