#pragma once

#include "base/bm-error.h"
#include "base/bm-spill.h"
#include "import/bm-input.h"

#include <archive.h>

typedef enum
{
  BM_PART_TEXT, /* or anything else that its text tells */
  BM_PART_XLSX,
  BM_PART_ODS,
  BM_PART_DOCX,
  BM_PART_ODT,
  BM_PART_PDF,
  BM_PART_SLIDES,
  BM_PART_OTHER_OFFICE,
} BmPartKind;

/* One file of an input. Its bytes are in memory, at a path, or in a range of a scratch file. */
typedef struct
{
  char *name;
  gboolean is_member; /* of a folder or an archive, where not every file need be data */
  BmPartKind kind;
  GBytes *bytes;
  char *path;
  int scratch;
  guint64 offset, size;
  gint64 time;     /* of its last change, in seconds since 1970; 0 if unknown */
  GError *failure; /* (nullable) why an archive in a folder could not be unpacked */
} BmPart;

BmPart *bm_part_new (const char *name, gboolean is_member);
/* @bytes: (transfer full) */
BmPart *bm_part_new_from_bytes (const char *name, GBytes *bytes);
void bm_part_free (BmPart *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmPart, bm_part_free)

const BmPart *bm_input_get_part (BmInput *self, guint index);

/* A part's bytes, with gzip undone. */
typedef struct _BmStream BmStream;

/* Returns: (transfer full) */
BmStream *bm_stream_open (const BmPart *part, BmJob *job, GError **error);
void bm_stream_free (BmStream *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmStream, bm_stream_free)

/* Fills @buffer, unless the bytes end first. -1 on error. */
gssize bm_stream_read (BmStream *self, char *buffer, gsize size, GError **error);
gboolean bm_stream_is_gzipped (const BmStream *self);
/* How many of the part's own bytes have been read. */
guint64 bm_stream_tell (const BmStream *self);

/* The part as a zip file, or else as a tar file or one compressed file. */
typedef struct archive BmArchive;
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmArchive, archive_read_free)

/* Returns: (transfer full) */
BmArchive *bm_archive_open (const BmPart *part, gboolean is_zip, GError **error);
/* Moves on to the member at @path. */
gboolean bm_archive_find (BmArchive *archive, const char *path);
/* Both return FALSE with an error. */
gboolean bm_archive_fail (BmArchive *archive, GError **error);
gboolean bm_check_unpacked_size (guint64 packed, guint64 unpacked, GError **error);
