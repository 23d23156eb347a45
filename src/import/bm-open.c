/* Opens any file as a corpus, importing it into the cache if it is not one. */

#include "config.h"

#include "import/bm-open.h"

#include "import/bm-choices.h"
#include "import/bm-import.h"
#include "import/read/bm-part.h"

#include <glib/gstdio.h>
#include <utime.h>

#define WARNINGS_FILE "warnings.txt"
/* A file name has 255 bytes, with its ending and that of its journal. */
#define MAX_NAME_BYTES 200
#define KEPT_SECONDS (30L * BM_SECONDS_PER_DAY)

static char *
get_cache_root (void)
{
  return g_build_filename (g_get_user_cache_dir (), "burstmap", NULL);
}

static void
remove_folder (const char *path)
{
  g_autoptr (GDir) folder = g_dir_open (path, 0, NULL);

  for (const char *name; folder && (name = g_dir_read_name (folder));)
    {
      g_autofree char *file = g_build_filename (path, name, NULL);

      g_unlink (file);
    }
  g_rmdir (path);
}

static void
remove_unused (const char *imports)
{
  g_autoptr (GDir) folder = g_dir_open (imports, 0, NULL);

  for (const char *name; folder && (name = g_dir_read_name (folder));)
    {
      g_autofree char *path = g_build_filename (imports, name, NULL);
      GStatBuf info;

      if (g_lstat (path, &info) == 0 && S_ISDIR (info.st_mode)
          && info.st_mtime < g_get_real_time () / G_USEC_PER_SEC - KEPT_SECONDS)
        remove_folder (path);
    }
}

/* A new build may read a file better, and a new language words the warnings differently. */
static char *
make_key (BmInput *input, const BmImportOptions *options)
{
  g_autofree char *facts = NULL, *choices = options ? bm_choices_to_text (options) : NULL;
  GStatBuf program = { 0 }, table = { 0 };

  if (!bm_input_get_fingerprint (input))
    return g_uuid_string_random ();
  g_stat ("/proc/self/exe", &program);
  if (options && options->places_file)
    g_stat (options->places_file, &table);
  facts = g_strdup_printf ("%s %s %s %ld %ld %s", bm_input_get_fingerprint (input), BM_VERSION,
                           g_get_language_names ()[0], (long) program.st_mtime,
                           (long) table.st_mtime, choices ? choices : "");
  return g_compute_checksum_for_string (G_CHECKSUM_SHA1, facts, -1);
}

char *
bm_open_suggest_name (const char *path)
{
  static const char *const endings[] = { ".gz",   ".bz2",   ".xz",     ".zst",     ".zip",  ".tgz",
                                         ".tar",  ".csv",   ".tsv",    ".txt",     ".xlsx", ".ods",
                                         ".json", ".jsonl", ".ndjson", ".geojson", ".xml",  ".rss",
                                         ".atom", ".docx",  ".odt",    ".rtf",     ".pdf",  ".html",
                                         ".htm",  ".mhtml", ".eml",    ".md" };
  g_autofree char *whole = g_canonicalize_filename (g_str_equal (path, "-") ? "stdin" : path, NULL);
  g_autofree char *name = g_path_get_basename (whole);
  gsize length;

  for (guint i = 0; i < G_N_ELEMENTS (endings); i++)
    {
      char *dot = strrchr (name, '.');

      if (dot && dot > name && g_ascii_strcasecmp (dot, endings[i]) == 0)
        *dot = '\0';
    }
  length = strnlen (name, MAX_NAME_BYTES);
  while (length > 0 && (name[length] & 0xc0) == 0x80)
    length--;
  return g_strdup_printf ("%.*s.burstmap", (int) length, g_strdelimit (name, "/", '-'));
}

BmCorpus *
bm_open_import (const BmCachedImport *import,
                BmImportReport **report,
                char **warnings,
                BmJob *job,
                GError **error)
{
  g_autoptr (BmImportReport) fresh = NULL;
  g_autofree char *root = get_cache_root (), *imports = g_build_filename (root, "imports", NULL);
  g_autofree char *key = make_key (import->input, import->options);
  g_autofree char *folder = g_build_filename (imports, key, NULL);
  g_autofree char *file = g_build_filename (folder, import->name, NULL);
  g_autofree char *notes = g_build_filename (folder, WARNINGS_FILE, NULL), *text = NULL;
  BmCorpus *corpus = NULL;

  if (!import->afresh && g_file_get_contents (notes, &text, NULL, NULL)
      && g_utf8_validate (text, -1, NULL) && (corpus = bm_corpus_open (file, job, NULL)))
    g_utime (folder, NULL);
  else
    {
      remove_unused (imports);
      if (g_mkdir_with_parents (folder, 0700) != 0)
        {
          bm_set_error_from_errno (error);
          g_prefix_error (error, "%s: ", root);
          return NULL;
        }
      if (!bm_corpus_sniff (file))
        g_unlink (file);
      if (!bm_import (import->input, import->options, file, BM_WRITE_REPLACE, &fresh, job, error)
          || !(corpus = bm_corpus_open (file, job, error)))
        g_rmdir (folder);
      else
        {
          g_free (text);
          text = bm_import_report_dup_warnings (fresh);
          g_file_set_contents (notes, text ? text : "", -1, NULL);
        }
    }
  if (report)
    *report = g_steal_pointer (&fresh);
  if (corpus && warnings && text && *text)
    *warnings = g_steal_pointer (&text);
  return corpus;
}

gboolean
bm_open_is_corpus (const char *path)
{
  return bm_corpus_sniff (path);
}

BmCorpus *
bm_open_any (const char *path, char **warnings, BmJob *job, GError **error)
{
  g_autoptr (BmInput) input = NULL;
  g_autofree char *name = bm_open_suggest_name (path);

  if (warnings)
    *warnings = NULL;
  if (bm_open_is_corpus (path))
    return bm_corpus_open (path, job, error);
  if (!(input = bm_input_open ((const char *[]){ path, NULL }, job, error)))
    return NULL;
  return bm_open_import (&(BmCachedImport){ .input = input, .name = name }, NULL, warnings, job,
                         error);
}

gboolean
bm_open_is_temporary (BmCorpus *corpus)
{
  g_autofree char *root = get_cache_root ();
  g_autoptr (GFile) cache = g_file_new_for_path (root),
                    file = g_file_new_for_path (bm_corpus_get_path (corpus));

  return g_file_has_prefix (file, cache);
}
