/* Runs the follow command's checks of sources and watches, and prints what they find. */

#include "config.h"

#include "cli/bm-follow-loop.h"

#include "analysis/bm-describe.h"
#include "base/bm-error.h"
#include "base/bm-format.h"
#include "cli/bm-output-sources.h"
#include "cli/bm-output.h"
#include "follow/bm-watch.h"

#include <glib/gi18n-lib.h>
#include <stdio.h>

#define WATCH_EVERY_SECONDS 2

typedef struct
{
  BmCli *cli;
  const BmFollowRequest *request;
  BmCorpus *corpus;
  BmSourcePoller *poller;
  BmJob *watching;
  GError *watch_error;
  guint n_added, n_skipped;
} Loop;

static void
on_checked (Loop *self, const BmNewsSource *source, const BmCheckReport *report)
{
  g_autofree char *location = bm_news_source_dup_location (source);
  g_autofree char *number = bm_format_number (report->n_added, 0);

  self->n_added += report->n_added;
  self->n_skipped += report->n_skipped;
  if (report->warnings)
    bm_output_warning ("%s", report->warnings);
  if (!self->request->once && report->health_changed && source->health >= BM_HEALTH_FAILING)
    bm_output_warn_of_source (source);

  if (self->cli->json && !self->request->once && (report->n_added > 0 || report->health_changed))
    {
      g_autoptr (JsonObject) object = bm_output_new_source (source);

      json_object_set_string_member (object, "event", "source");
      json_object_set_int_member (object, "added", report->n_added);
      bm_output_json (object);
    }
  else if (!self->cli->json && report->n_added > 0)
    {
      /* With --watch, the standard output holds nothing but JSON. */
      (self->request->watches->len > 0 ? bm_output_warning : bm_output_line) (
          ngettext ("%s: Added %s document.", "%s: Added %s documents.", report->n_added), location,
          number);
      fflush (stdout);
    }
}

static void
announce (const BmEvents *bursts, guint burst)
{
  g_autoptr (JsonObject) object = bm_output_new_result (bursts);
  g_autofree char *where = bm_describe_burst (bursts, burst);
  g_autofree char *evidence = bm_describe_evidence (bursts, burst);
  g_autofree char *summary = g_strconcat (where, ": ", evidence, NULL);

  json_object_set_string_member (object, "event", "burst");
  bm_output_set_burst (object, bursts, burst);
  json_object_set_string_member (object, "summary", summary);
  bm_output_json (object);
}

/* Other programs' appends count as much as its own. */
static gboolean
refresh_corpus (Loop *self, gboolean *changed, GError **error)
{
  BmCorpus *newer;

  if (!bm_corpus_check_changed (self->corpus, changed, error))
    return FALSE;
  if (!*changed)
    return TRUE;
  if (!(newer = bm_corpus_open (bm_corpus_get_path (self->corpus), NULL, error)))
    return FALSE;
  bm_corpus_unref (self->corpus);
  self->corpus = newer;
  return TRUE;
}

static gboolean
check_watches (Loop *self, GError **error)
{
  g_autoptr (BmCube) cube = NULL;

  for (guint i = 0; i < self->request->watches->len; i++)
    {
      g_autoptr (BmAlerts) alerts = bm_watch_check (self->request->watches->pdata[i], self->corpus,
                                                    &cube, self->cli->job, error);

      if (!alerts)
        return FALSE;
      for (guint k = 0; k < alerts->opened->len; k++)
        announce (alerts->bursts, g_array_index (alerts->opened, guint, k));
    }
  return TRUE;
}

/* The corpus and the watches are the worker's while it runs. */
static gpointer
watch_work (gpointer input, BmJob *job, GError **error)
{
  Loop *self = input;
  gboolean changed;

  if (refresh_corpus (self, &changed, error) && (changed || self->watch_error))
    check_watches (self, error);
  return NULL;
}

static void
watch_done (gpointer owner, gpointer result, const GError *error)
{
  Loop *self = owner;

  g_clear_pointer (&self->watching, bm_job_unref);
  if (error && !self->watch_error && !bm_job_is_cancelled (self->cli->job))
    bm_output_warning ("burstmap-cli: %s", error->message);
  g_clear_error (&self->watch_error);
  self->watch_error = error ? g_error_copy (error) : NULL;
  bm_source_poller_set_corpus (self->poller, self->corpus);
}

static gboolean
start_watching (gpointer data)
{
  static const BmJobClass klass = { .work = watch_work, .done = watch_done };
  Loop *self = data;

  if (!self->watching && self->request->watches->len > 0)
    self->watching = bm_job_start (&klass, self, self);
  return G_SOURCE_CONTINUE;
}

static gboolean
wake (GCancellable *cancellable, gpointer unused)
{
  return G_SOURCE_REMOVE;
}

/* Returns the sources as they are in the end. */
static GPtrArray *
follow (Loop *self, const GPtrArray *sources)
{
  g_autoptr (GSource) signalled =
      g_cancellable_source_new (bm_job_get_cancellable (self->cli->job));
  guint timer =
      self->request->once ? 0 : g_timeout_add_seconds (WATCH_EVERY_SECONDS, start_watching, self);
  GPtrArray *last = bm_news_sources_new ();

  g_source_set_callback (signalled, G_SOURCE_FUNC (wake), NULL, NULL);
  g_source_attach (signalled, NULL);
  self->poller = bm_source_poller_new (self->corpus, self->request->limits, self->request->once);
  g_signal_connect_swapped (self->poller, "checked", G_CALLBACK (on_checked), self);
  bm_source_poller_set_sources (self->poller, sources);
  if (self->request->retry)
    bm_source_poller_check_now (self->poller);
  while (!bm_job_is_cancelled (self->cli->job)
         && !(self->request->once && bm_source_poller_is_idle (self->poller)))
    g_main_context_iteration (NULL, TRUE);

  for (guint i = 0; i < sources->len; i++)
    g_ptr_array_add (last, bm_news_source_copy (bm_source_poller_get_source (self->poller, i)));
  g_source_destroy (signalled);
  g_clear_handle_id (&timer, g_source_remove);
  g_clear_object (&self->poller);
  bm_job_clear (&self->watching);
  bm_job_drain ();
  g_clear_error (&self->watch_error);
  return last;
}

static gboolean
finish (Loop *self, const GPtrArray *sources, GError **error)
{
  gboolean is_stopped = bm_job_is_cancelled (self->cli->job), changed = FALSE, any_works = FALSE;

  for (guint i = 0; i < sources->len && !is_stopped; i++)
    {
      const BmNewsSource *source = sources->pdata[i];

      any_works |= source->health < BM_HEALTH_FAILING;
      if (source->health >= BM_HEALTH_WAITING && source->health != BM_HEALTH_NOT_ALLOWED)
        bm_output_warn_of_source (source);
    }
  if (((self->cli->json || self->request->watches->len > 0)
       && !refresh_corpus (self, &changed, error))
      || (changed && !is_stopped && !check_watches (self, error)))
    return FALSE;
  if (self->cli->json)
    bm_output_follow_summary (self->corpus, sources, self->n_added, self->n_skipped);
  if (!any_works && !is_stopped && sources->len > 0)
    {
      g_set_error_literal (error, BM_ERROR, BM_ERROR_FAILED, _ ("No source could be read."));
      return FALSE;
    }
  return TRUE;
}

static gboolean
run (Loop *self, const GPtrArray *sources, GError **error)
{
  g_autoptr (GPtrArray) last = NULL;

  /* This also notes where the corpus ends, so that what the sources bring is news. */
  if (!check_watches (self, error) && !bm_job_is_cancelled (self->cli->job))
    return FALSE;
  g_clear_error (error);
  last = follow (self, sources);
  return finish (self, last, error);
}

gboolean
bm_follow_loop_run (BmCli *cli,
                    BmCorpus *corpus,
                    const GPtrArray *sources,
                    const BmFollowRequest *request,
                    GError **error)
{
  Loop self = { .cli = cli, .request = request, .corpus = bm_corpus_ref (corpus) };
  gboolean done = run (&self, sources, error);

  bm_corpus_unref (self.corpus);
  return done;
}
