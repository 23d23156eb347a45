/* Reads what a source has brought, and judges a feed by its server's answer. */

#include "config.h"

#include "base/bm-error.h"
#include "follow/bm-check-private.h"
#include "follow/bm-entries-private.h"
#include "follow/bm-source-list.h"
#include "import/bm-preview.h"
#include "import/read/bm-encoding.h"
#include "import/read/bm-part.h"

#include <glib/gi18n-lib.h>
#include <libsoup/soup.h>

/* The first failures cost a feed no more than its usual interval. */
#define FREE_FAILURES 2
/* After this many in a row, a feed is shown as dead. */
#define FAILURES_UNTIL_DEAD 5
#define MAX_BACK_OFF BM_SECONDS_PER_DAY
#define MAX_REMARK_CHARACTERS 2000
/* Larger inputs are streamed into the corpus, and not held in memory for the round. */
#define MAX_HELD_INPUT_BYTES (16 << 20)
#define MAX_HELD_ROUND_BYTES (64 << 20)
/* What text may unpack to, against its size. */
#define PACKING_RATIO 20

void
bm_response_free (BmResponse *self)
{
  g_clear_error (&self->error);
  g_clear_pointer (&self->body, g_bytes_unref);
  g_free (self->etag);
  g_free (self->last_modified);
  g_free (self->charset);
  g_free (self->moved_to);
  g_free (self);
}

BmCheck *
bm_check_new (BmCorpus *corpus, const BmNewsSource *source)
{
  BmCheck *self = g_new0 (BmCheck, 1);

  self->corpus = corpus;
  self->source = bm_news_source_copy (source);
  self->arrivals = g_ptr_array_new_with_free_func ((GDestroyNotify) g_ptr_array_unref);
  self->reports = g_ptr_array_new_with_free_func ((GDestroyNotify) bm_import_report_unref);
  return self;
}

void
bm_check_free (BmCheck *self)
{
  bm_news_source_free (self->source);
  g_clear_pointer (&self->response, bm_response_free);
  g_ptr_array_unref (self->arrivals);
  g_ptr_array_unref (self->reports);
  g_free (self->arrivals_name);
  g_free (self->report.warnings);
  g_free (self);
}

gboolean
bm_check_has_corpus (const BmCheck *self, GError **error)
{
  if (g_file_test (bm_corpus_get_path (self->corpus), G_FILE_TEST_EXISTS))
    return TRUE;
  g_set_error_literal (error, BM_ERROR, BM_ERROR_FAILED,
                       _ ("The corpus has been moved or deleted."));
  return FALSE;
}

gboolean
bm_check_blames_input (const GError *error)
{
  return error->domain == BM_ERROR
         && (error->code == BM_ERROR_INPUT || error->code == BM_ERROR_EMPTY
             || error->code == BM_ERROR_AMBIGUOUS || error->code == BM_ERROR_LIMIT
             || error->code == BM_ERROR_USAGE);
}

void
bm_check_warn (BmCheck *self, const char *text)
{
  char *earlier = self->report.warnings;

  self->report.warnings = earlier ? g_strconcat (earlier, "\n", text, NULL) : g_strdup (text);
  g_free (earlier);
}

/* A feed's name in the corpus's source line, which exports print. Its address may hold a key. */
static char *
dup_credit (const BmNewsSource *source)
{
  char *name = bm_news_source_dup_name (source);

  if (!source->title)
    name[strcspn (name, "/?")] = '\0';
  return name;
}

static void
take_report (BmCheck *self, BmInput *input, const BmImportReport *report)
{
  g_autofree char *warnings = report->n_skipped > 0 ? bm_import_report_dup_warnings (report) : NULL;

  self->report.n_skipped += report->n_skipped;

  for (guint i = 0; i < report->files->len; i++)
    if (((BmFileReport *) report->files->pdata[i])->date_order)
      self->source->date_order = ((BmFileReport *) report->files->pdata[i])->date_order;
  if (warnings)
    {
      g_autofree char *name = self->source->kind == BM_NEWS_FEED
                                  ? bm_news_source_dup_name (self->source)
                                  : g_strdup (bm_input_get_name (input));
      g_autofree char *text = g_strconcat (name, ": ", warnings, NULL);

      bm_check_warn (self, text);
      g_free (self->source->remarks);
      self->source->remarks =
          g_utf8_substring (text, 0, MIN (g_utf8_strlen (text, -1), MAX_REMARK_CHARACTERS));
    }
}

/* The importer's own hint is for its command line. */
static void
reword_question (BmCheck *self, BmInput *input, const BmImportOptions *options, GError **error)
{
  g_autoptr (BmPreview) preview = bm_preview_new (input, options, self->job, NULL);
  const BmQuestion *question = preview ? &preview->question : NULL;

  if (!question || question->kind == BM_QUESTION_NONE)
    return;
  g_clear_error (error);
  g_set_error (error, BM_ERROR, BM_ERROR_AMBIGUOUS, "%s: %s %s", question->file, question->text,
               question->kind == BM_QUESTION_PLACE ? _ ("Give this source a place.")
               : question->kind == BM_QUESTION_DATE_ORDER
                   ? _ ("Choose this source’s date order.")
                   : _ ("“burstmap-cli follow” can name the columns."));
}

static gsize
estimate_size (BmInput *input)
{
  gsize size = 0;

  for (guint i = 0; i < bm_input_get_n_files (input); i++)
    {
      const BmPart *part = bm_input_get_part (input, i);
      g_autoptr (BmStream) stream = bm_stream_open (part, NULL, NULL);
      gboolean is_packed = part->kind == BM_PART_XLSX || part->kind == BM_PART_ODS
                           || (stream && bm_stream_is_gzipped (stream));

      size += part->size * (is_packed ? PACKING_RATIO : 1);
    }
  return size;
}

static gboolean
has_only (const BmImportReport *report, const char *const *formats)
{
  for (guint i = 0; i < report->files->len; i++)
    if (!g_strv_contains (formats, ((BmFileReport *) report->files->pdata[i])->format))
      return FALSE;
  return report->files->len > 0;
}

static gboolean
take_input (BmCheck *self,
            BmInput *input,
            const BmImportOptions *options,
            BmImportReport **report,
            GError **error)
{
  gboolean is_feed = self->source->kind == BM_NEWS_FEED;
  gsize size = estimate_size (input);
  g_autoptr (GPtrArray) documents = NULL;

  g_clear_pointer (report, bm_import_report_unref);
  if (bm_corpus_get_catalog (self->corpus)->kind != BM_CORPUS_DOCUMENTS
      || size > MAX_HELD_INPUT_BYTES
      || (!is_feed && self->n_held_bytes + size > MAX_HELD_ROUND_BYTES))
    {
      if (!bm_import (input, options, options->earlier_path, BM_WRITE_APPEND, report, self->job,
                      error))
        return FALSE;
      self->report.n_added += (*report)->n_imported;
      self->source->n_added += (*report)->n_imported;
      return TRUE;
    }
  if (!(documents = bm_import_read (input, options, report, self->job, error)))
    return FALSE;
  if (is_feed && has_only (*report, (const char *[]){ "HTML", "TXT", "Markdown", "PDF", NULL }))
    {
      g_set_error_literal (
          error, BM_ERROR, BM_ERROR_INPUT,
          _ ("This is a web page or a document, not a feed. Look on the site for a link to its feed."));
      return FALSE;
    }
  if (has_only (*report, (const char *[]){ "RSS", "Atom", NULL }))
    bm_entries_keep_new (documents, &self->source->entries,
                         self->source->kind == BM_NEWS_FOLDER ? bm_input_get_name (input) : "",
                         bm_input_get_part (input, 0)->time);
  if (documents->len == 0)
    return TRUE;
  g_ptr_array_add (self->arrivals, g_steal_pointer (&documents));

  self->n_held_bytes += size;

  g_free (self->arrivals_name);
  self->arrivals_name = self->arrivals->len > 1 ? bm_news_source_dup_name (self->source)
                                                : g_strdup (bm_input_get_name (input));
  return TRUE;
}

gboolean
bm_check_import (
    BmCheck *self, BmInput *input, BmImportOptions *options, BmLocateWay *locate, GError **error)
{
  g_autoptr (BmImportReport) report = NULL;
  g_autoptr (GError) failure = NULL;

  if (!bm_check_has_corpus (self, error))
    return FALSE;
  options->earlier_path = g_strdup (bm_corpus_get_path (self->corpus));
  /* A feed's own place says where it is published, whatever its items are about. */
  if (options->locate == BM_LOCATE_AUTO)
    options->locate =
        options->default_place && self->source->kind == BM_NEWS_FEED ? BM_LOCATE_PLACE : *locate;
  if (!take_input (self, input, options, &report, &failure)
      && g_error_matches (failure, BM_ERROR, BM_ERROR_AMBIGUOUS) && !options->date_order
      && self->source->date_order)
    {
      /* Early in a month, only the source's earlier dates can tell the day from the month. */
      g_clear_error (&failure);
      options->date_order = self->source->date_order;
      take_input (self, input, options, &report, &failure);
    }
  if (g_error_matches (failure, BM_ERROR, BM_ERROR_AMBIGUOUS))
    reword_question (self, input, options, &failure);
  if (failure)
    {
      g_propagate_error (error, g_steal_pointer (&failure));
      return FALSE;
    }
  take_report (self, input, report);
  self->has_readable |= report->n_imported > 0;
  if (report->n_imported > 0 && report->files->len > 0)
    *locate = ((BmFileReport *) report->files->pdata[0])->locate;
  if (self->reports->len < self->arrivals->len)
    g_ptr_array_add (self->reports, g_steal_pointer (&report));
  return TRUE;
}

static void
replace (char **text, const char *value)
{
  g_free (*text);
  *text = g_strdup (value);
}

static gboolean
take_body (BmCheck *self, const BmResponse *response, GError **error)
{
  BmNewsSource *source = self->source;
  g_autofree char *checksum = g_compute_checksum_for_bytes (G_CHECKSUM_SHA256, response->body);
  g_autofree char *name = dup_credit (source);
  g_autoptr (BmImportOptions) options = bm_news_source_make_options (source);
  g_autoptr (BmInput) input = NULL;
  gsize size;
  const char *text = g_bytes_get_data (response->body, &size);

  if (size == 0)
    {
      g_set_error_literal (error, BM_ERROR, BM_ERROR_EMPTY, _ ("The server’s answer is empty."));
      return FALSE;
    }
  /* Items without a date take the time when they are first seen. */
  options->use_file_times = TRUE;
  /* The header outranks the XML declaration (RFC 7303). But servers often name a charset by
   * default, and text in another encoding is hardly ever valid UTF-8 by chance. */
  if (!options->encoding && response->charset
      && (!g_utf8_validate_len (text, size, NULL) || memchr (text, '\x1b', size))
      && g_ascii_strcasecmp (response->charset, "utf-8") != 0)
    {
      options->encoding = g_strdup (bm_encoding_from_label (response->charset));
      if (!bm_import_options_check (options, NULL))
        g_clear_pointer (&options->encoding, g_free);
    }
  if (g_strcmp0 (checksum, source->checksum) != 0
      && (!(input = bm_input_new_from_bytes (name, response->body, self->job, error))
          || !bm_check_import (self, input, options, &source->locate, error)))
    return FALSE;
  /* The items are asked for again, once the user has mended what is wrong. */
  if (source->n_added == 0 && self->report.n_skipped > 0 && !self->has_readable)
    {
      g_set_error_literal (error, BM_ERROR, BM_ERROR_AMBIGUOUS,
                           _ ("None of its items could be added."));
      return FALSE;
    }
  replace (&source->checksum, checksum);
  replace (&source->etag, response->etag);
  replace (&source->last_modified, response->last_modified);
  return TRUE;
}

/* A feed is not to blame for a computer that is offline, a full disk, or a question to the user. */
static gboolean
blames_feed (const GError *error)
{
  if (error->domain == BM_ERROR)
    return error->code == BM_ERROR_INPUT || error->code == BM_ERROR_EMPTY
           || error->code == BM_ERROR_LIMIT;
  return !g_error_matches (error, G_RESOLVER_ERROR, G_RESOLVER_ERROR_TEMPORARY_FAILURE)
         && !g_error_matches (error, G_IO_ERROR, G_IO_ERROR_NETWORK_UNREACHABLE)
         && !g_error_matches (error, G_IO_ERROR, G_IO_ERROR_NO_SPACE);
}

static void
back_off (BmNewsSource *source, const GError *error, gboolean is_gone, guint interval)
{
  const char *message = error->message;
  g_autofree char *name = dup_credit (source), *prefix = g_strconcat (name, ": ", NULL);

  source->n_failures =
      !blames_feed (error) ? 0 : MAX (source->n_failures + 1, is_gone ? FAILURES_UNTIL_DEAD : 0);
  if (source->n_failures > FREE_FAILURES)
    source->not_before =
        source->checked
        + (is_gone ? MAX_BACK_OFF
                   : MIN ((gint64) interval << MIN (source->n_failures - FREE_FAILURES, 20),
                          MAX_BACK_OFF));
  message += g_str_has_prefix (message, prefix) ? strlen (prefix) : 0;
  bm_news_source_set_health (
      source, source->n_failures >= FAILURES_UNTIL_DEAD ? BM_HEALTH_DEAD : BM_HEALTH_FAILING,
      g_strconcat (message, g_str_has_suffix (message, ".") ? "" : ".", NULL));
}

/* libsoup lacks these two. */
static const char *
get_phrase (guint status)
{
  return status == BM_TOO_MANY_REQUESTS ? "Too Many Requests"
         : status == 451                ? "Unavailable For Legal Reasons"
                                        : soup_status_get_phrase (status);
}

void
bm_check_response (BmCheck *self, const BmResponse *response, guint interval)
{
  BmNewsSource *source = self->source;
  g_autoptr (GError) error = response->error ? g_error_copy (response->error) : NULL;

  source->checked = g_get_real_time () / G_USEC_PER_SEC;
  source->not_before = 0;
  g_debug ("Feed answered %u with %zu bytes: %s", response->status,
           response->body ? g_bytes_get_size (response->body) : 0,
           error ? error->message : "no error");
  if (response->retry_after > 0)
    {
      source->not_before = source->checked + MIN (response->retry_after, BM_MAX_PAUSE);
      bm_news_source_set_health (source, BM_HEALTH_WAITING,
                                 g_strdup_printf (_ ("The server has asked for a pause (%u %s)."),
                                                  response->status, get_phrase (response->status)));
      return;
    }
  if (!error && SOUP_STATUS_IS_SUCCESSFUL (response->status))
    take_body (self, response, &error);
  else if (!error && response->status != SOUP_STATUS_NOT_MODIFIED)
    /* Translators: an HTTP status, such as “404 Not Found”. */
    g_set_error (&error, BM_ERROR, BM_ERROR_INPUT, _ ("The server answered “%u %s”."),
                 response->status, get_phrase (response->status));

  /* If the new address fails, the old one may lead somewhere else by now. */
  if (error ? blames_feed (error) : response->moved_to != NULL)
    replace (&source->moved_to, error ? NULL : response->moved_to);
  if (error)
    back_off (source, error, response->status == SOUP_STATUS_GONE, interval);
  else
    {
      source->n_failures = 0;
      bm_news_source_set_health (source, BM_HEALTH_FINE, NULL);
    }
}
