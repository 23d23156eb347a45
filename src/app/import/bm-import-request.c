/* Carries out an import or an append that the window was asked for. */

#include "config.h"

#include "app/import/bm-import-request.h"

#include "import/bm-choices.h"
#include "import/bm-import.h"
#include "import/bm-open.h"

#include <glib/gi18n-lib.h>

#define SUFFIX ".burstmap"

BmImportRequest *
bm_import_request_new (const char *const *paths)
{
  BmImportRequest *self = g_rc_box_new0 (BmImportRequest);

  self->paths = g_new0 (char *, g_strv_length ((GStrv) paths) + 1);
  for (guint i = 0; paths[i]; i++)
    self->paths[i] = g_canonicalize_filename (paths[i], NULL);
  return self;
}

BmImportRequest *
bm_import_request_repeat (const BmImportRequest *self, const BmImportOptions *options)
{
  BmImportRequest *again = bm_import_request_new ((const char *const *) self->paths);

  options = options ? options : self->options;
  again->options = options ? bm_import_options_copy (options) : NULL;
  again->appends = self->appends;
  again->entry = self->entry;
  again->afresh = TRUE;
  return again;
}

BmImportRequest *
bm_import_request_ref (BmImportRequest *self)
{
  return g_rc_box_acquire (self);
}

static void
request_clear (gpointer data)
{
  BmImportRequest *self = data;

  g_strfreev (self->paths);
  g_clear_pointer (&self->options, bm_import_options_free);
  g_clear_pointer (&self->report, bm_import_report_unref);
}

void
bm_import_request_unref (BmImportRequest *self)
{
  g_rc_box_release_full (self, request_clear);
}

static char *
word_with_others (const BmImportRequest *self, const char *first)
{
  guint n_others = g_strv_length (self->paths) - 1;

  if (n_others == 0)
    return g_strdup (first);
  /* Translators: the name of a file, and a number of other files. */
  return g_strdup_printf (ngettext ("%s and %u more", "%s and %u more", n_others), first, n_others);
}

char *
bm_import_request_dup_title (const BmImportRequest *self)
{
  g_autofree char *first = g_filename_display_basename (self->paths[0]);

  return word_with_others (self, first);
}

static char *
name_corpus (const BmImportRequest *self)
{
  g_autofree char *first = bm_open_suggest_name (self->paths[0]), *title = NULL;

  first[strlen (first) - strlen (SUFFIX)] = '\0';
  title = word_with_others (self, first);
  return g_strconcat (title, SUFFIX, NULL);
}

const BmImport *
bm_import_request_find_entry (const BmImportRequest *self, BmCorpus *corpus)
{
  guint n_imports;
  const BmImport *imports = bm_history_list (corpus, &n_imports);

  /* The number alone would not do: once an import is undone, a later one may get its number. */
  for (guint i = 0; i < n_imports; i++)
    if (imports[i].number == self->entry.number && imports[i].time == self->entry.time
        && imports[i].n_added == self->entry.n_added)
      return &imports[i];
  return NULL;
}

BmCorpus *
bm_import_request_open (BmImportRequest *self, BmJob *job, GError **error)
{
  g_autoptr (BmInput) input = bm_input_open ((const char *const *) self->paths, job, error);
  g_autofree char *name = name_corpus (self), *warnings = NULL;
  const char *fingerprint = input ? bm_input_get_fingerprint (input) : NULL;
  g_autoptr (BmImportOptions) defaults = bm_import_options_new_interactive ();
  gboolean is_chosen = self->options != NULL;
  BmCorpus *corpus;

  if (!input)
    return NULL;
  if (!is_chosen && fingerprint)
    self->options = bm_choices_recall (fingerprint);
  corpus = bm_open_import (
      &(BmCachedImport){ input, name, self->options ? self->options : defaults, self->afresh },
      &self->report, &warnings, job, error);
  self->has_warnings = warnings != NULL;
  if (corpus && is_chosen && fingerprint)
    bm_choices_remember (fingerprint, self->options);
  return corpus;
}

static gboolean
undo_earlier (const BmImportRequest *self, const char *path, BmJob *job, GError **error)
{
  g_autoptr (BmCorpus) corpus = bm_corpus_open (path, job, error);

  return corpus
         && (!bm_import_request_find_entry (self, corpus)
             || bm_history_undo (corpus, self->entry.number, job, error));
}

/* Not simply the last one, since a followed source may have added its own meanwhile. */
static void
note_entry (BmImportRequest *self, BmCorpus *corpus, const char *source)
{
  guint n_imports;
  const BmImport *imports = bm_history_list (corpus, &n_imports);

  self->entry = (BmImport){ 0 };
  for (guint i = 0; i < n_imports && self->report->n_imported > 0; i++)
    if (imports[i].n_added == self->report->n_imported && g_str_equal (imports[i].source, source))
      self->entry = imports[i];
  self->entry.source = NULL;
}

BmCorpus *
bm_import_request_append (BmImportRequest *self, const char *path, BmJob *job, GError **error)
{
  g_autoptr (BmInput) input = bm_input_open ((const char *const *) self->paths, job, error);
  g_autoptr (BmImportOptions) defaults = bm_import_options_new_interactive ();
  BmCorpus *corpus;

  if (!input || (self->entry.number > 0 && !undo_earlier (self, path, job, error))
      || !bm_import (input, self->options ? self->options : defaults, path, BM_WRITE_APPEND,
                     &self->report, job, error)
      || !(corpus = bm_corpus_open (path, job, error)))
    return NULL;
  note_entry (self, corpus, bm_input_get_name (input));
  return corpus;
}
