/* The follow command: its options, and the list of sources that it is to follow. */

#include "config.h"

#include "base/bm-error.h"
#include "cli/bm-follow-loop.h"
#include "cli/bm-output-sources.h"
#include "cli/bm-output.h"
#include "follow/bm-source-list.h"
#include "follow/bm-watch.h"

#include <glib/gi18n-lib.h>

#define MAX_TIMEOUT_SECONDS 3600

/* The options that say how a source is imported. */
static const struct
{
  const char *name, *help, *value;
} choices[] = {
  { BM_CHOICE_PLACE, N_ ("The place of a feed, or of rows that have none"), N_ ("PLACE") },
  { "locate", N_ ("Place rows by coordinates, place, dateline, text or outlet"), N_ ("WAY") },
  { BM_CHOICE_UNPLACED, N_ ("What becomes of rows that name no place (skip)"), "skip|keep|home" },
  { "date-order", N_ ("How to read 03/04/21"), "dmy|mdy|ymd" },
  { "encoding", N_ ("The encoding of text files, such as windows-1251"), N_ ("NAME") },
  { "date-column", N_ ("The column of dates, by name or number; \"\" is no column"), N_ ("NAME") },
  { "title-column", N_ ("The column of headlines"), N_ ("NAME") },
  { "text-column", N_ ("The column of texts"), N_ ("NAME") },
  { "place-column", N_ ("The column of place names"), N_ ("NAME") },
  { "lat-column", N_ ("The column of latitudes"), N_ ("NAME") },
  { "lon-column", N_ ("The column of longitudes"), N_ ("NAME") },
};

#define N_CHOICES G_N_ELEMENTS (choices)

typedef struct
{
  BmCli *cli;
  gboolean once, list, remove, allow, retry, file_times;
  int interval, timeout;
  char *chosen[N_CHOICES];
  GStrv queries;
  BmSettings settings;

  BmCorpus *corpus;
  GPtrArray *watches;
} Run;

static void
run_clear (Run *self)
{
  for (guint i = 0; i < N_CHOICES; i++)
    g_free (self->chosen[i]);
  g_strfreev (self->queries);
  g_clear_pointer (&self->corpus, bm_corpus_unref);
  g_ptr_array_unref (self->watches);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Run, run_clear)

static gboolean
parse (Run *self, GError **error)
{
  const GOptionEntry own[] = {
    { "once", 0, 0, G_OPTION_ARG_NONE, &self->once, N_ ("Check each source once, and exit"), NULL },
    { "watch", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &self->queries,
      N_ ("Print a JSON line when a significant burst opens; may be repeated"), N_ ("QUERY") },
    { "interval", 0, 0, G_OPTION_ARG_INT, &self->interval,
      N_ ("The time between checks of a feed (900)"), N_ ("SECONDS") },
    { "timeout", 0, 0, G_OPTION_ARG_INT, &self->timeout,
      N_ ("The time that a server has to deliver a feed (30)"), N_ ("SECONDS") },
    { "retry", 0, 0, G_OPTION_ARG_NONE, &self->retry, N_ ("Try failing and dead feeds at once"),
      NULL },
    { BM_CHOICE_FILE_TIMES, 0, 0, G_OPTION_ARG_NONE, &self->file_times,
      N_ ("Date a document that has no date by the time of its file"), NULL },
    { "list", 0, 0, G_OPTION_ARG_NONE, &self->list, N_ ("Only list the corpus’s sources"), NULL },
    { "remove", 0, 0, G_OPTION_ARG_NONE, &self->remove,
      N_ ("Only take the sources off that list; their documents stay"), NULL },
    { "allow", 0, 0, G_OPTION_ARG_NONE, &self->allow,
      N_ ("Agree to all the sources that someone else has listed in the corpus"), NULL },
    { "place", 0, G_OPTION_FLAG_HIDDEN, G_OPTION_ARG_FILENAME, &self->chosen[0], NULL, NULL },
  };
  GOptionEntry entries[G_N_ELEMENTS (own) + N_CHOICES + 1] = { 0 };

  memcpy (entries, own, sizeof own);
  for (guint i = 0; i < N_CHOICES; i++)
    entries[G_N_ELEMENTS (own) + i] = (GOptionEntry){
      choices[i].name, 0, 0, G_OPTION_ARG_FILENAME, &self->chosen[i], choices[i].help,
      choices[i].value
    };
  if (!bm_cli_parse (self->cli, _ ("CORPUS [SOURCE…]"), 1, G_MAXUINT, entries, &self->settings,
                     error))
    return FALSE;
  if (self->interval < 1 || self->timeout < 1 || self->timeout > MAX_TIMEOUT_SECONDS)
    {
      g_set_error_literal (
          error, BM_ERROR, BM_ERROR_USAGE,
          _ ("--interval and --timeout take a number of seconds from 1, and --timeout at most 3600."));
      return FALSE;
    }
  for (guint i = 0; self->queries && self->queries[i]; i++)
    {
      g_autofree char *query = bm_cli_to_utf8 (self->queries[i]);
      BmWatch *watch = bm_watch_new (query, &self->settings, (const char *const *) self->cli->where,
                                     BM_AUDIENCE_SCRIPT, error);

      if (!watch)
        return FALSE;
      g_ptr_array_add (self->watches, watch);
    }
  return TRUE;
}

/* A list's own places win over --default-place. */
static gboolean
apply_choices (const Run *self, BmNewsSource *source, GError **error)
{
  for (guint i = 0; i < N_CHOICES; i++)
    {
      g_autofree char *value = bm_cli_to_utf8 (self->chosen[i]);

      if (value && !g_hash_table_contains (source->choices, choices[i].name)
          && !bm_news_source_choose (source, choices[i].name, value, error))
        return FALSE;
    }
  return !self->file_times || bm_news_source_choose (source, BM_CHOICE_FILE_TIMES, "yes", error);
}

/* The sources on the command line. */
static GPtrArray *
read_operands (Run *self, GError **error)
{
  g_autoptr (GPtrArray) sources = bm_news_sources_new ();
  g_autoptr (GString) warnings = g_string_new (NULL);
  gboolean is_read = TRUE;

  for (guint i = 1; is_read && i < self->cli->n_operands; i++)
    is_read =
        bm_news_sources_expand (sources, self->cli->operands[i], warnings, self->cli->job, error);
  if (warnings->len > 0)
    bm_output_warning ("%s", g_strchomp (warnings->str));
  for (guint i = 0; is_read && i < sources->len; i++)
    is_read = apply_choices (self, sources->pdata[i], error);
  return is_read ? g_steal_pointer (&sources) : NULL;
}

static gboolean
is_named (const BmNewsSource *source, const char *operand, const GPtrArray *named)
{
  g_autofree char *location = bm_news_source_dup_location (source);
  g_autofree char *path = operand ? g_canonicalize_filename (operand, NULL) : NULL;
  g_autofree char *folder = operand ? g_strconcat (path, "/", NULL) : NULL;

  for (guint i = 0; i < named->len; i++)
    if (g_str_equal (((BmNewsSource *) named->pdata[i])->address, source->address))
      return TRUE;
  return operand
         && (g_str_equal (location, operand) || g_str_equal (location, path)
             || g_str_equal (location, folder));
}

/* A source to remove need not exist any more. */
static gboolean
remove_sources (Run *self, GError **error)
{
  g_autoptr (GPtrArray) listed = bm_source_list_load (self->corpus, error);

  for (guint i = 1; listed && i < self->cli->n_operands; i++)
    {
      g_autoptr (GPtrArray) named = bm_news_sources_new ();
      g_autoptr (GString) warnings = g_string_new (NULL);
      g_autofree char *shown = bm_cli_to_utf8 (self->cli->operands[i]);
      gboolean is_found = FALSE;

      bm_news_sources_expand (named, self->cli->operands[i], warnings, self->cli->job, NULL);
      for (guint k = 0; k < listed->len; k++)
        if (is_named (listed->pdata[k], self->cli->operands[i], named))
          {
            is_found = TRUE;
            if (!bm_source_list_remove (self->corpus, ((BmNewsSource *) listed->pdata[k])->address,
                                        error))
              return FALSE;
          }
      if (!is_found)
        {
          g_set_error (error, BM_ERROR, BM_ERROR_INPUT, _ ("The corpus does not follow %s."),
                       shown);
          return FALSE;
        }
    }
  return listed != NULL;
}

static gboolean
edit_list (Run *self, GError **error)
{
  g_autoptr (GPtrArray) listed = NULL;

  if (!(self->corpus = bm_corpus_open (self->cli->operands[0], self->cli->job, error))
      || (self->remove && !remove_sources (self, error))
      || !(listed = bm_source_list_load (self->corpus, error)))
    return FALSE;
  if (self->cli->json)
    bm_output_follow_summary (self->corpus, listed, 0, 0);
  else
    bm_output_list_sources (listed);
  return TRUE;
}

/* Under cron there may be no home to record the consent in. Naming a source is consent enough. */
static gboolean
list_sources (Run *self, const GPtrArray *named, GError **error)
{
  g_autoptr (GError) failure = NULL;

  if (bm_source_list_add (self->corpus, named, &failure) || failure->domain == G_FILE_ERROR)
    return TRUE;
  g_propagate_error (error, g_steal_pointer (&failure));
  return FALSE;
}

/* Those that are named, or else all that the corpus lists. */
static GPtrArray *
choose_sources (Run *self, const GPtrArray *named, GError **error)
{
  g_autoptr (GPtrArray) sources = bm_source_list_load (self->corpus, error);
  guint n_paused = 0;

  if (sources && self->allow)
    {
      if (!bm_source_list_add (self->corpus, sources, error))
        return NULL;
      g_ptr_array_unref (sources);
      sources = bm_source_list_load (self->corpus, error);
    }
  for (guint i = sources ? sources->len : 0; i-- > 0;)
    if (named->len > 0 && !is_named (sources->pdata[i], NULL, named))
      g_ptr_array_remove_index (sources, i);
    else if (((BmNewsSource *) sources->pdata[i])->health != BM_HEALTH_NOT_ALLOWED)
      continue;
    else if (named->len > 0)
      ((BmNewsSource *) sources->pdata[i])->health = BM_HEALTH_UNCHECKED;
    else
      n_paused++;
  if (n_paused > 0)
    bm_output_warning (
        ngettext (
            "The corpus lists %u source that you have not agreed to. See it with --list, and agree with --allow.",
            "The corpus lists %u sources that you have not agreed to. See them with --list, and agree with --allow.",
            n_paused),
        n_paused);
  return g_steal_pointer (&sources);
}

static gboolean
fail_without_sources (GError **error)
{
  g_set_error_literal (error, BM_ERROR, BM_ERROR_USAGE,
                       _ ("Name a source: a file, a folder, a feed’s address or a list of feeds."));
  return FALSE;
}

static gboolean
open_for_writing (Run *self, GError **error)
{
  const char *path = self->cli->operands[0];
  g_autofree char *name = g_filename_display_name (path);

  if (!(self->corpus = bm_source_list_open_corpus (path, self->cli->job, error)))
    return FALSE;
  if (bm_corpus_is_read_only (self->corpus))
    g_set_error (error, BM_ERROR, BM_ERROR_READ_ONLY,
                 _ ("“%s” is read-only, so nothing can be added to it."), name);
  return !bm_corpus_is_read_only (self->corpus);
}

gboolean
bm_cli_follow (BmCli *cli, GError **error)
{
  BmFollowLimits limits = BM_FOLLOW_LIMITS_DEFAULT;
  g_auto (Run) self = { .cli = cli,
                        .interval = (int) limits.interval,
                        .timeout = (int) limits.timeout,
                        .settings = bm_settings_default (),
                        .watches = bm_watches_new () };
  g_autoptr (GPtrArray) named = NULL, sources = NULL;

  if (!parse (&self, error))
    return FALSE;
  if (self.list || self.remove)
    return edit_list (&self, error);
  if (cli->n_operands == 1 && !g_file_test (cli->operands[0], G_FILE_TEST_EXISTS))
    return fail_without_sources (error);
  if (!(named = read_operands (&self, error)) || !open_for_writing (&self, error)
      || !list_sources (&self, named, error) || !(sources = choose_sources (&self, named, error)))
    return FALSE;
  if (sources->len == 0 && self.watches->len == 0)
    return fail_without_sources (error);
  limits.interval = self.interval;
  limits.timeout = self.timeout;
  return bm_follow_loop_run (cli, self.corpus, sources,
                             &(BmFollowRequest){ limits, self.once, self.retry, self.watches },
                             error);
}
