#pragma once

#include "base/bm-job.h"

/* What is to be imported: files, with folders listed and archives unpacked. It can be read any
 * number of times, from any thread, and never changes the files. */
typedef struct _BmInput BmInput;

/* Each path is a file, a folder or a pipe; "-" is standard input. Returns: (transfer full) */
BmInput *bm_input_open (const char *const *paths, BmJob *job, GError **error);
/* @name stands for the file's name in messages. The bytes count as changed just now. */
BmInput *bm_input_new_from_bytes (const char *name, GBytes *bytes, BmJob *job, GError **error);
BmInput *bm_input_ref (BmInput *self);
void bm_input_unref (BmInput *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmInput, bm_input_unref)

/* The names of the paths, without their folders. */
const char *bm_input_get_name (BmInput *self);
guint bm_input_get_n_files (BmInput *self);
/* Changes when a file's path, size or time does. Returns: (nullable): NULL for a pipe or bytes. */
const char *bm_input_get_fingerprint (BmInput *self);
/* Whether the file at @path, under any of its names, is one that the input reads. */
gboolean bm_input_has_file (BmInput *self, const char *path);

/* Whether @folder holds the pictures and scripts of a web page that was saved beside it. */
gboolean bm_input_is_page_resources (const char *folder);

/* Whether a file of this name in a folder is left out without a word: it is hidden, an office
 * program's lock, a corpus or its journal. */
gboolean bm_input_ignores_name (const char *name);
