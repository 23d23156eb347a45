/* Checks several sources, and writes all their news in one change. In the sandbox's document portal
 * every change copies the whole corpus. */

#include "config.h"

#include "follow/bm-round-private.h"

#include "follow/bm-source-list.h"

#include <glib/gi18n-lib.h>

#define MAX_NAMED_SOURCES 5

static gboolean
add_arrivals (BmWriter *writer, BmCheck *check, GError **error)
{
  BmWriteCounts before, after;

  bm_writer_get_counts (writer, &before);
  for (guint i = 0; i < check->arrivals->len; i++)
    {
      const GPtrArray *documents = check->arrivals->pdata[i];

      bm_writer_begin_file (writer);
      for (guint k = 0; k < documents->len; k++)
        if (!bm_writer_add (writer, documents->pdata[k], error))
          return FALSE;
    }
  bm_writer_get_counts (writer, &after);
  check->report.n_added += after.n_added - before.n_added;
  check->source->n_added += after.n_added - before.n_added;
  return TRUE;
}

/* @corpus may be an older state of the file. */
static gboolean
is_empty (BmCorpus *corpus, BmJob *job)
{
  g_autoptr (BmCorpus) now = bm_corpus_get_catalog (corpus)->n_documents == 0
                                 ? bm_corpus_open (bm_corpus_get_path (corpus), job, NULL)
                                 : NULL;

  return now && bm_corpus_get_catalog (now)->n_documents == 0;
}

/* *@is_written says whether any document was new, and so whether the states are saved. */
static gboolean
write_news (BmCorpus *corpus, GPtrArray *checks, gboolean *is_written, BmJob *job, GError **error)
{
  g_autoptr (BmWriter) writer = NULL;
  g_autoptr (GString) names = g_string_new (NULL);
  BmCheck *first = NULL;
  gboolean was_empty = FALSE;
  BmWriteCounts counts;
  guint n_skipped = 0, n_named = 0;

  for (guint i = 0; i < checks->len; i++)
    {
      BmCheck *check = checks->pdata[i];
      guint n_before = check->report.n_added;

      if (check->arrivals->len == 0)
        continue;
      if (!writer)
        was_empty = is_empty (corpus, job);
      if ((!writer
           && !(bm_check_has_corpus (check, error)
                && (writer = bm_writer_new (bm_corpus_get_path (corpus), BM_WRITE_APPEND,
                                            BM_CORPUS_DOCUMENTS, job, error))))
          || !add_arrivals (writer, check, error))
        return FALSE;
      for (guint k = 0; k < check->reports->len; k++)
        n_skipped += ((BmImportReport *) check->reports->pdata[k])->n_skipped;
      if (check->report.n_added > n_before && n_named++ <= MAX_NAMED_SOURCES)
        g_string_append_printf (names, "%s%s", first ? ", " : "",
                                n_named > MAX_NAMED_SOURCES ? "…" : check->arrivals_name);
      if (check->report.n_added > n_before && !first)
        first = check;
    }
  if (!first)
    return TRUE;
  bm_import_remember (writer, first->reports->pdata[0], was_empty);
  for (guint i = 0; i < checks->len; i++)
    bm_source_list_write_state (writer, ((BmCheck *) checks->pdata[i])->source);
  if ((*is_written = bm_writer_commit (writer, names->str, n_skipped, &counts, error))
      && counts.upgraded)
    bm_check_warn (
        first,
        _ ("The corpus was upgraded to the current file format, which older versions of Burstmap cannot open."));
  return *is_written;
}

/* What it has brought is offered again at its next check. */
static void
take_back (BmCheck *check, const BmNewsSource *before, const GError *error)
{
  gint64 checked = check->source->checked;

  bm_news_source_free (check->source);
  check->source = bm_news_source_copy (before);
  check->source->checked = checked;
  check->report.n_added = 0;
  bm_news_source_set_health (check->source, BM_HEALTH_FAILING, g_strdup (error->message));
}

void
bm_round_run (BmCorpus *corpus, GPtrArray *checks, guint interval, BmJob *job)
{
  g_autoptr (GPtrArray) earlier = bm_news_sources_new ();
  g_autoptr (GError) error = NULL;
  gboolean is_written = FALSE;
  gsize n_held_bytes = 0;

  for (guint i = 0; i < checks->len; i++)
    {
      BmCheck *check = checks->pdata[i];
      gint64 start = g_get_monotonic_time ();

      g_ptr_array_add (earlier, bm_news_source_copy (check->source));
      check->job = job;
      check->n_held_bytes = n_held_bytes;
      if (check->response)
        bm_check_response (check, check->response, interval);
      else
        bm_check_files (check);
      n_held_bytes = check->n_held_bytes;
      check->duration = g_get_monotonic_time () - start;
    }
  write_news (corpus, checks, &is_written, job, &error);
  for (guint i = 0; i < checks->len && !bm_job_is_cancelled (job); i++)
    {
      BmCheck *check = checks->pdata[i];
      const BmNewsSource *before = earlier->pdata[i];
      g_autoptr (GError) failure = NULL;

      if (error && check->arrivals->len > 0)
        take_back (check, before, error);
      if (is_written)
        bm_source_list_forget_cached_state (corpus, check->source);
      else if (!bm_source_list_save_state (corpus, check->source, before, &failure))
        bm_news_source_set_health (check->source, BM_HEALTH_FAILING, g_strdup (failure->message));
      if (g_strcmp0 (check->source->moved_to, before->moved_to) != 0)
        bm_source_list_save_move (corpus, check->source);
      check->report.health_changed = check->source->health != before->health
                                     || g_strcmp0 (check->source->problem, before->problem) != 0;
    }
}
