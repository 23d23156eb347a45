#pragma once

#include "corpus/bm-corpus.h"

#include <cairo.h>

/* A file that is written beside its path, and takes its place only once it is whole. That also
 * works in Flatpak's document portal. Freeing it before the commit leaves nothing behind. */
typedef struct _BmExportFile BmExportFile;

/* Refuses to replace a corpus, a file that @corpus was imported from, or one in a folder that it
 * was imported from.
 * @input_path: (nullable): a further such file or folder; "-" is standard input */
BmExportFile *
bm_export_file_new (const char *path, BmCorpus *corpus, const char *input_path, GError **error);
void bm_export_file_free (BmExportFile *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmExportFile, bm_export_file_free)

/* The first failure is kept, and bm_export_file_check() and the commit report it. */
gboolean bm_export_file_write (BmExportFile *self, const void *data, gsize length);
/* Writes @text and empties it. */
gboolean bm_export_file_drain (BmExportFile *self, GString *text);
cairo_status_t bm_export_file_write_for_cairo (void *self, const guchar *data, guint length);
/* For a writer that seeks, in place of the functions above. */
int bm_export_file_get_fd (BmExportFile *self);

gboolean bm_export_file_check (BmExportFile *self, GError **error);
gboolean bm_export_file_commit (BmExportFile *self, GError **error);
