/* Lists the files to import: walks folders, unpacks archives and spools pipes. */

#include "config.h"

#include "base/bm-error.h"
#include "base/bm-strings.h"
#include "corpus/bm-corpus.h"
#include "import/read/bm-limits.h"
#include "import/read/bm-office.h"
#include "import/read/bm-part.h"

#include <archive_entry.h>
#include <fcntl.h>
#include <glib/gi18n-lib.h>
#include <sys/stat.h>
#include <unistd.h>

#define BLOCK_SIZE (1 << 16)
#define TAR_MAGIC_OFFSET 257

typedef struct
{
  dev_t device;
  ino_t inode;
} Identity;

struct _BmInput
{
  GPtrArray *parts;
  GArray *identities; /* of the files that were opened, archives among them */
  GString *name;
  GChecksum *fingerprint; /* NULL once something has none */
  /* Pipes and the members of archives are copied here, one after another, to be read again. */
  int scratch;
  guint64 scratch_size, packed_size;
};

static gboolean add_part (BmInput *self, BmPart *owned, guint depth, BmJob *job, GError **error);

/* Copies @archive's current member, or else all of @fd, into the scratch file. */
static gboolean
copy_to_scratch (
    BmInput *self, BmPart *part, BmArchive *archive, int fd, BmJob *job, GError **error)
{
  g_autofree char *block = g_malloc (BLOCK_SIZE);

  if (self->scratch < 0 && (self->scratch = bm_scratch_open (error)) < 0)
    return FALSE;
  part->scratch = self->scratch;
  part->offset = self->scratch_size;
  while (bm_job_check (job, error))
    {
      gssize n = archive ? archive_read_data (archive, block, BLOCK_SIZE)
                         : TEMP_FAILURE_RETRY (read (fd, block, BLOCK_SIZE));

      if (n == 0)
        return TRUE;
      if (n < 0)
        return archive ? bm_archive_fail (archive, error) : bm_set_error_from_errno (error);
      for (gssize done = 0, written; done < n; done += written)
        if ((written = TEMP_FAILURE_RETRY (write (self->scratch, block + done, n - done))) < 0)
          return bm_set_error_from_errno (error);
      part->size += n;
      self->scratch_size += n;
      self->packed_size += archive ? 0 : n;
      if (!bm_check_unpacked_size (self->packed_size, self->scratch_size, error))
        return FALSE;
      bm_job_report (job, archive ? _ ("Unpacking") : _ ("Reading"), -1);
    }
  return FALSE;
}

static gboolean
is_hidden (const char *path)
{
  g_autofree char *name = g_path_get_basename (path);

  return name[0] == '.' || g_str_has_prefix (name, "~$") || strstr (path, "__MACOSX/");
}

gboolean
bm_input_ignores_name (const char *name)
{
  return is_hidden (name) || g_str_has_suffix (name, ".burstmap")
         || g_str_has_suffix (name, ".burstmap-journal");
}

static gboolean
unpack (BmInput *self, const BmPart *part, gboolean is_zip, guint depth, BmJob *job, GError **error)
{
  g_autoptr (BmArchive) archive = NULL;
  struct archive_entry *entry;
  int status;

  if (depth >= BM_MAX_ARCHIVE_NESTING)
    {
      g_set_error (error, BM_ERROR, BM_ERROR_LIMIT,
                   _ ("Archives lie within archives more than %d deep. Unpack them first."),
                   BM_MAX_ARCHIVE_NESTING);
      return FALSE;
    }
  if (!(archive = bm_archive_open (part, is_zip, error)))
    return FALSE;
  while ((status = archive_read_next_header (archive, &entry)) == ARCHIVE_OK
         || status == ARCHIVE_WARN)
    {
      gboolean alone = archive_format (archive) == ARCHIVE_FORMAT_RAW;
      const char *path = archive_entry_pathname (entry) ? archive_entry_pathname (entry) : "?";
      g_autofree char *name =
          alone ? g_strdup (part->name) : g_strconcat (part->name, "/", path, NULL);
      g_autoptr (BmPart) member = bm_part_new (name, part->is_member || !alone);

      if (archive_entry_filetype (entry) != AE_IFREG || is_hidden (path))
        continue;
      member->time = alone ? part->time : archive_entry_mtime (entry);
      if (!copy_to_scratch (self, member, archive, -1, job, error)
          || !add_part (self, g_steal_pointer (&member), depth + 1, job, error))
        return FALSE;
    }
  return status == ARCHIVE_EOF || bm_archive_fail (archive, error);
}

/* A tar file, or one compressed file. */
static gboolean
is_packed (const char *head)
{
  return memcmp (head + TAR_MAGIC_OFFSET, "ustar\0", 6) == 0
         || memcmp (head + TAR_MAGIC_OFFSET, "ustar  \0", 8) == 0
         || (memcmp (head, "BZh", 3) == 0 && memcmp (head + 4, "1AY&SY", 6) == 0)
         || memcmp (head, "\3757zXZ", 5) == 0 || memcmp (head, "\x28\xb5\x2f\xfd", 4) == 0
         || memcmp (head, "\x1f\x8b", 2) == 0;
}

/* A few blanks or a byte-order mark may come first. */
static gboolean
is_pdf (const char *head)
{
  gsize n_skipped = strspn (head, "\r\n \xef\xbb\xbf");

  return n_skipped < 16 && g_str_has_prefix (head + n_skipped, "%PDF-");
}

/* Takes @owned. */
static gboolean
add_part (BmInput *self, BmPart *owned, guint depth, BmJob *job, GError **error)
{
  g_autoptr (BmPart) part = owned;
  g_autoptr (BmStream) stream = bm_stream_open (part, job, NULL);
  char head[512] = "";
  gboolean zipped, gzipped;

  /* Whatever is wrong with a file is reported when it is read. */
  if (stream)
    bm_stream_read (stream, head, sizeof head - 1, NULL);
  zipped = memcmp (head, "PK\3\4", 4) == 0 || memcmp (head, "PK\5\6", 4) == 0;
  gzipped = stream && bm_stream_is_gzipped (stream);
  g_clear_pointer (&stream, bm_stream_free);
  part->kind = zipped && !gzipped ? bm_office_get_kind (part, job)
               : is_pdf (head)    ? BM_PART_PDF
                                  : BM_PART_TEXT;
  if (zipped ? part->kind == BM_PART_TEXT : is_packed (head))
    {
      if (unpack (self, part, zipped && !gzipped, depth, job, &part->failure))
        return TRUE;
      /* One damaged file of a folder costs only itself. */
      if (depth > 0 || !part->is_member
          || !g_error_matches (part->failure, BM_ERROR, BM_ERROR_INPUT))
        {
          g_propagate_error (error, g_steal_pointer (&part->failure));
          return FALSE;
        }
    }
  if (self->parts->len >= BM_MAX_FILES)
    {
      g_set_error (error, BM_ERROR, BM_ERROR_LIMIT,
                   _ ("There are more than %d files. Import them in several goes."), BM_MAX_FILES);
      return FALSE;
    }
  g_ptr_array_add (self->parts, g_steal_pointer (&part));
  return TRUE;
}

static void
note_identity (BmInput *self, const struct stat *info)
{
  if (S_ISREG (info->st_mode))
    g_array_append_val (self->identities, ((Identity){ info->st_dev, info->st_ino }));
}

static gboolean
add_pipe (BmInput *self, const char *path, const char *name, BmJob *job, GError **error)
{
  g_autoptr (BmPart) part = bm_part_new (name, FALSE);
  int fd = g_str_equal (path, "-") ? dup (STDIN_FILENO) : open (path, O_RDONLY | O_CLOEXEC);
  struct stat info;
  gboolean copied;

  if (fd < 0)
    return bm_set_error_from_errno (error);
  if (fstat (fd, &info) == 0)
    note_identity (self, &info);
  copied = copy_to_scratch (self, part, NULL, fd, job, error);
  close (fd);
  g_clear_pointer (&self->fingerprint, g_checksum_free);
  return copied && add_part (self, g_steal_pointer (&part), 0, job, error);
}

static gboolean
add_file (BmInput *self,
          const char *path,
          BmPart *part,
          const struct stat *info,
          BmJob *job,
          GError **error)
{
  part->path = g_canonicalize_filename (path, NULL);
  part->size = info->st_size;
  part->time = info->st_mtim.tv_sec;
  note_identity (self, info);
  self->packed_size += part->size;
  if (self->fingerprint)
    {
      gint64 facts[] = { info->st_size, info->st_mtim.tv_sec, info->st_mtim.tv_nsec,
                         info->st_ctim.tv_sec, info->st_ctim.tv_nsec };

      g_checksum_update (self->fingerprint, (const guchar *) part->path, -1);
      g_checksum_update (self->fingerprint, (const guchar *) facts, sizeof facts);
    }
  return add_part (self, part, 0, job, error);
}

gboolean
bm_input_is_page_resources (const char *folder)
{
  static const char *const endings[] = { "_files", "_fichiers", "-Dateien", "_archivos" };

  for (guint i = 0; i < G_N_ELEMENTS (endings); i++)
    if (g_str_has_suffix (folder, endings[i]))
      {
        g_autofree char *stem = g_strndup (folder, strlen (folder) - strlen (endings[i]));
        g_autofree char *html = g_strconcat (stem, ".html", NULL),
                        *htm = g_strconcat (stem, ".htm", NULL);

        return g_file_test (html, G_FILE_TEST_IS_REGULAR)
               || g_file_test (htm, G_FILE_TEST_IS_REGULAR);
      }
  return FALSE;
}

static gboolean
add_folder (BmInput *self, const char *path, const char *name, BmJob *job, GError **error)
{
  g_autoptr (GDir) folder = g_dir_open (path, 0, error);
  g_autoptr (GPtrArray) entries = g_ptr_array_new_with_free_func (g_free);

  if (!folder)
    return FALSE;
  for (const char *entry; (entry = g_dir_read_name (folder));)
    if (!bm_input_ignores_name (entry))
      g_ptr_array_add (entries, g_strdup (entry));
  g_ptr_array_sort (entries, bm_compare_strings);
  for (guint i = 0; i < entries->len; i++)
    {
      g_autofree char *child = g_build_filename (path, entries->pdata[i], NULL);
      g_autofree char *child_name = g_build_filename (name, entries->pdata[i], NULL);
      struct stat info;

      if (!bm_job_check (job, error))
        return FALSE;
      bm_job_report (job, _ ("Listing the files"), -1);
      /* Opening and closing a corpus here would drop the locks that this process holds on it. */
      if (stat (child, &info) != 0 || (S_ISREG (info.st_mode) && bm_corpus_sniff (child)))
        continue;
      /* Links to folders are not followed, as they can form a loop. */
      if (S_ISDIR (info.st_mode) && !g_file_test (child, G_FILE_TEST_IS_SYMLINK)
          && !bm_input_is_page_resources (child)
          && !add_folder (self, child, child_name, job, error))
        return FALSE;
      if (S_ISREG (info.st_mode)
          && !add_file (self, child, bm_part_new (child_name, TRUE), &info, job, error))
        {
          g_autofree char *shown = g_filename_display_name (entries->pdata[i]);

          g_prefix_error (error, "%s: ", shown);
          return FALSE;
        }
    }
  return TRUE;
}

static gboolean
add_path (BmInput *self, const char *path, const char *name, BmJob *job, GError **error)
{
  struct stat info;

  if (g_str_equal (path, "-"))
    return add_pipe (self, path, name, job, error);
  if (stat (path, &info) != 0)
    return bm_set_error_from_errno (error);
  if (S_ISDIR (info.st_mode))
    return add_folder (self, path, name, job, error);
  if (S_ISREG (info.st_mode) && bm_corpus_sniff (path))
    {
      g_set_error_literal (
          error, BM_ERROR, BM_ERROR_INPUT,
          _ ("This is a corpus or another database. Import a JSON Lines or CSV copy of it."));
      return FALSE;
    }
  if (S_ISREG (info.st_mode))
    return add_file (self, path, bm_part_new (name, FALSE), &info, job, error);
  if (S_ISFIFO (info.st_mode) || S_ISSOCK (info.st_mode))
    return add_pipe (self, path, name, job, error);
  g_set_error_literal (error, BM_ERROR, BM_ERROR_INPUT,
                       _ ("This is a device, not a file or a folder."));
  return FALSE;
}

static BmInput *
input_new (void)
{
  BmInput *self = g_atomic_rc_box_new0 (BmInput);

  self->parts = g_ptr_array_new_with_free_func ((GDestroyNotify) bm_part_free);
  self->name = g_string_new (NULL);
  self->identities = g_array_new (FALSE, FALSE, sizeof (Identity));
  self->scratch = -1;
  return self;
}

BmInput *
bm_input_open (const char *const *paths, BmJob *job, GError **error)
{
  g_autoptr (BmInput) self = input_new ();

  self->fingerprint = g_checksum_new (G_CHECKSUM_SHA256);
  for (guint i = 0; paths[i]; i++)
    {
      g_autofree char *whole =
          g_canonicalize_filename (g_str_equal (paths[i], "-") ? "stdin" : paths[i], NULL);
      g_autofree char *base = g_path_get_basename (whole);
      g_autofree char *name = g_utf8_make_valid (base, -1);

      if (!add_path (self, paths[i], name, job, error))
        {
          g_autofree char *shown = g_utf8_make_valid (paths[i], -1);

          g_prefix_error (error, "%s: ", shown);
          return NULL;
        }
      if (i < 5)
        g_string_append_printf (self->name, "%s%s", i ? ", " : "", name);
      else if (i == 5)
        g_string_append (self->name, ", …");
    }
  /* This closes the checksum, so that threads only read it. */
  bm_input_get_fingerprint (self);
  return g_steal_pointer (&self);
}

BmInput *
bm_input_new_from_bytes (const char *name, GBytes *bytes, BmJob *job, GError **error)
{
  g_autoptr (BmInput) self = input_new ();
  BmPart *part = bm_part_new_from_bytes (name, g_bytes_ref (bytes));

  g_string_assign (self->name, part->name);

  part->time = g_get_real_time () / G_USEC_PER_SEC;
  self->packed_size = part->size;
  if (add_part (self, part, 0, job, error))
    return g_steal_pointer (&self);
  g_prefix_error (error, "%s: ", self->name->str);
  return NULL;
}

BmInput *
bm_input_ref (BmInput *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
input_clear (gpointer data)
{
  BmInput *self = data;

  g_ptr_array_unref (self->parts);
  g_array_unref (self->identities);
  g_string_free (self->name, TRUE);
  g_clear_pointer (&self->fingerprint, g_checksum_free);
  if (self->scratch >= 0)
    close (self->scratch);
}

void
bm_input_unref (BmInput *self)
{
  g_atomic_rc_box_release_full (self, input_clear);
}

const char *
bm_input_get_name (BmInput *self)
{
  return self->name->str;
}

guint
bm_input_get_n_files (BmInput *self)
{
  return self->parts->len;
}

const char *
bm_input_get_fingerprint (BmInput *self)
{
  return self->fingerprint ? g_checksum_get_string (self->fingerprint) : NULL;
}

gboolean
bm_input_has_file (BmInput *self, const char *path)
{
  struct stat info;

  if (stat (path, &info) != 0)
    return FALSE;
  for (guint i = 0; i < self->identities->len; i++)
    if (g_array_index (self->identities, Identity, i).device == info.st_dev
        && g_array_index (self->identities, Identity, i).inode == info.st_ino)
      return TRUE;
  return FALSE;
}

const BmPart *
bm_input_get_part (BmInput *self, guint index)
{
  return self->parts->pdata[index];
}
