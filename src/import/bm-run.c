/* Reads the files of an import in turn, and again if their first rows misled. */

#include "config.h"

#include "base/bm-error.h"
#include "import/bm-import-report-private.h"
#include "import/bm-run-private.h"
#include "import/plan/bm-coordinate-fault.h"
#include "import/plan/bm-way.h"

#include <glib/gi18n-lib.h>

typedef struct
{
  BmInput *input;
  const BmImportOptions *options;
  const BmRowSink *sink;
  gpointer data;
  BmJob *job;
  BmOutcome *outcome;
  BmPlaceTable *table;
  guint64 total_size, done_size;

  /* What earlier passes have found. */
  GHashTable *evidence; /* by part, for those whose start does not tell all */
  GHashTable *orders;   /* by the name of a column of dates, a mask of the orders that files had */
  gboolean has_surveyed;
  GHashTable *ranges; /* by part, for those with wild dates; see get_range_key() */
  BmDayRange widest;
  GHashTable *retries;    /* by part, a Retry, for those whose first way placed almost nothing */
  BmGeoparser *geoparser; /* (nullable) until a file is placed by its text */
  BmCorpus *earlier;      /* (nullable) the corpus that is added to, once @links needs it */
  char *priors;           /* (nullable) of that corpus */
  BmLocateWay earlier_way;

  /* This pass. */
  gboolean is_surveying;        /* it only gathers evidence from here on */
  GHashTable *days, *lone_days; /* rows by day, in this file and in all files of one row */
  gboolean must_repeat;
  BmLinkIndex *links; /* (nullable) */
  guint n_by_date_origin[BM_N_DATE_ORIGINS];
  BmLocateWay way_by_words;
  const BmPart *way_chooser; /* (nullable) the file that it was chosen for */
  GError *first_refusal;
} Run;

typedef struct
{
  BmLocateWay failed, way;
  guint n_placed, n_located;
} Retry;

/* Outlying dates are found within each file, so that importing files together or one by one gives
 * the same. In a folder with a file for each article, the files are judged as one. */
static gpointer
get_range_key (const BmFile *file)
{
  return file->part->is_member && file->sample->len == 1 ? NULL : (gpointer) file->part;
}

static void
judge_days (Run *self, gpointer key, GHashTable *days)
{
  BmDayRange range;

  if (!self->options->keep_wild_dates && !self->is_surveying
      && !g_hash_table_contains (self->ranges, key) && bm_day_range_find (days, &range))
    {
      g_hash_table_insert (self->ranges, key, g_memdup2 (&range, sizeof range));
      self->must_repeat = TRUE;
    }
  g_hash_table_remove_all (days);
}

static gboolean
take_row (Run *self, BmFile *file, guint index, GError **error)
{
  const BmRecord *record = file->batch->pdata[index];
  BmImportReport *report = self->outcome->report;
  BmDate parsed;
  const BmDate *date = bm_file_take_row (file, index, &parsed) ? &parsed : NULL;
  guint line = record->line + self->options->line_offset;
  BmDocument document;
  BmSkipCause cause;
  BmMoment moment;

  if (self->is_surveying)
    return TRUE;
  if (!file->row->is_verbatim && bm_file_get_moment (file, date, &moment)
      && moment.day >= file->range.first && moment.day <= file->range.last)
    {
      GHashTable *days = get_range_key (file) ? self->days : self->lone_days;
      gpointer day = GINT_TO_POINTER (moment.day);

      g_hash_table_insert (
          days, day, GUINT_TO_POINTER (GPOINTER_TO_UINT (g_hash_table_lookup (days, day)) + 1));
    }
  if (self->options->known_lines > 0 && record->line <= self->options->known_lines)
    return TRUE;
  report->n_read++;
  file->report->n_read++;
  if (!bm_file_convert (file, record, date, report, &document, &cause))
    return bm_file_skip (file, record, date, cause, line, report, error)
           && self->sink->add_row (self->data, file, line, NULL, cause, error);
  if (file->plan->service && file->plan->service->repeats_links
      && !bm_link_index_add (self->links, file, &document))
    {
      report->n_already_there++;
      report->n_unplaced -= document.site.kind == BM_SITE_NONE;
      report->n_at_home -= document.placed_by == BM_PLACED_AT_HOME;
      return TRUE;
    }
  report->n_imported++;
  report->first_day = MIN (report->first_day, document.moment.day);
  report->last_day = MAX (report->last_day, document.moment.day);
  for (guint i = 0; i < file->location.n_others; i++)
    {
      if (!self->sink->add_row (self->data, file, line, &document, cause, error))
        return FALSE;
      document.site = *file->location.others[i];
      report->n_read++;
      report->n_imported++;
    }
  return self->sink->add_row (self->data, file, line, &document, cause, error);
}

static gboolean
is_full (Run *self)
{
  return self->outcome->is_partial = !self->is_surveying && self->sink->max_rows > 0
                                     && self->outcome->report->n_read >= self->sink->max_rows;
}

static double
get_progress (const Run *self, const BmFile *file)
{
  const BmSource *text = file->reader->text;

  if (!text && bm_input_get_n_files (self->input) == 1)
    return -1;
  return (double) (self->done_size + (text ? bm_stream_tell (text->stream) : 0))
         / (double) self->total_size;
}

static gboolean
take_rows (Run *self, BmFile *file, GError **error)
{
  GError *failure = NULL;

  file->evidence = (BmEvidence){ 0 };
  while (!failure && !self->outcome->is_partial && bm_file_read_batch (file, self->job, &failure))
    {
      for (guint i = 0; i < file->batch->len && !failure && !is_full (self); i++)
        take_row (self, file, i, &failure);
      bm_job_report (self->job,
                     self->is_surveying ? _ ("Checking the dates and places") : _ ("Importing"),
                     get_progress (self, file));
    }
  if (failure)
    g_propagate_error (error, failure);
  return !failure;
}

static const char *
get_date_heading (const BmFile *file)
{
  return bm_plan_has (file->plan, BM_ROLE_DATE)
             ? file->plan->columns->names->pdata[file->plan->column[BM_ROLE_DATE]]
             : "";
}

/* A file that leaves the order open follows the others of its import, if they agree. */
static BmVerdict
judge (Run *self, const BmFile *file, const BmEvidence *evidence)
{
  BmVerdict verdict = bm_evidence_judge (evidence);
  guint others = GPOINTER_TO_UINT (g_hash_table_lookup (self->orders, get_date_heading (file)));

  verdict.is_swapped |= file->coordinate_fault == BM_COORDINATES_SWAPPED;
  verdict.lacks_minus =
      file->coordinate_fault == BM_COORDINATES_NO_MINUS && evidence->n_western == 0;
  if (self->options->date_order)
    verdict.order = self->options->date_order;
  else if (!verdict.order && self->has_surveyed && others && !(others & (others - 1)))
    verdict.order = g_bit_nth_lsf (others, -1);
  return verdict;
}

static void
learn (Run *self, const BmFile *file)
{
  const BmEvidence *evidence = &file->evidence;
  BmVerdict verdict = judge (self, file, evidence);
  const char *heading = get_date_heading (file);

  if (verdict.order && evidence->n_valid[BM_DATE_ORDER_DMY] != evidence->n_valid[BM_DATE_ORDER_MDY])
    g_hash_table_insert (
        self->orders, g_strdup (heading),
        GUINT_TO_POINTER (GPOINTER_TO_UINT (g_hash_table_lookup (self->orders, heading))
                          | 1u << verdict.order));
  if (!self->has_surveyed && memcmp (&verdict, &file->verdict, sizeof verdict) != 0)
    {
      g_hash_table_insert (self->evidence, (gpointer) file->part,
                           g_memdup2 (evidence, sizeof *evidence));
      self->is_surveying = TRUE;
    }
}

/* Files that have no places are all placed in one way: the corpus's, or else the first one's. */
static void
choose_row_locator (Run *self, BmFile *file)
{
  const Retry *retry = g_hash_table_lookup (self->retries, file->part);
  BmLocateWay way = retry ? retry->way : self->options->locate;

  file->row_locator = bm_row_locator_new (file->plan, self->table, file->sample, file->verdict);
  if (way == BM_LOCATE_AUTO)
    way = bm_way_choose (file->row_locator, file->plan, self->table, file->sample);
  bm_row_locator_set_way (file->row_locator, way);
  if (way == BM_LOCATE_COORDINATES || way == BM_LOCATE_PLACE || self->options->locate)
    return;

  if (self->way_by_words == BM_LOCATE_AUTO && self->earlier_way > BM_LOCATE_PLACE)
    self->way_by_words = self->earlier_way;
  else if (self->way_by_words == BM_LOCATE_AUTO)
    {
      /* One article of a folder that tells no place holds nothing up, nor do rows that are kept
       * without one. */
      gboolean goes_on = self->options->unplaced
                         || (!get_range_key (file) && bm_input_get_n_files (self->input) > 1);

      self->way_by_words = !way && goes_on ? BM_LOCATE_TEXT : way;
      self->way_chooser = file->part;
    }
  bm_row_locator_set_way (file->row_locator, self->way_by_words);
}

static void
prepare_file (Run *self, BmFile *file)
{
  if (file->report->locate == BM_LOCATE_TEXT)
    {

      if (!self->geoparser)
        self->geoparser = self->priors ? bm_geoparser_new_from_text (self->priors)
                                       : bm_learn_places (self->input, self->options, self->job);
      bm_row_locator_set_geoparser (file->row_locator, self->geoparser);
    }
  if (file->plan->service && file->plan->service->repeats_links)
    {
      if (!self->earlier && self->options->earlier_path)
        self->earlier = bm_corpus_open (self->options->earlier_path, self->job, NULL);
      if (!self->links)
        self->links = bm_link_index_new (self->earlier);
      bm_link_index_begin_file (self->links, file, self->job);
    }
}

/* A way that was only guessed, and places almost nothing, gives way to the next that does better.
 */
static void
consider_retrying (Run *self, BmFile *file)
{
  Retry retry = { file->report->locate, BM_LOCATE_AUTO, file->n_placed, file->n_located };

  if (self->is_surveying || self->options->locate || self->options->allow_empty
      || self->outcome->question.kind || !get_range_key (file) || file->report->is_dump
      || file->n_placed >= BM_FEW_PLACED * file->n_located
      || g_hash_table_contains (self->retries, file->part)
      || (retry.failed > BM_LOCATE_PLACE && self->way_chooser != file->part))
    return;
  for (BmRole role = BM_ROLE_PLACE; role <= BM_ROLE_POINT; role++)
    if (file->plan->is_chosen[role] && bm_plan_has (file->plan, role))
      return;
  if ((retry.way = bm_way_find_better (file->row_locator, file->plan, file->sample,
                                       (double) file->n_placed / file->n_located)))
    {
      g_hash_table_insert (self->retries, (gpointer) file->part, g_memdup2 (&retry, sizeof retry));
      self->must_repeat = TRUE;
    }
}

/* @name: (nullable) */
static void
report_file (Run *self, const BmFile *file, const char *name)
{
  const Retry *retry = g_hash_table_lookup (self->retries, file->part);
  const BmReader *reader = file->reader;
  BmImportReport *report = self->outcome->report;

  file->report->date_order =
      file->evidence.n_unordered > 0 ? file->verdict.order : BM_DATE_ORDER_AUTO;
  file->report->is_dump = file->plan->dump_column != BM_NO_COLUMN && !self->options->locate;
  file->report->encoding = reader->text ? g_strdup (reader->text->encoding) : NULL;
  file->report->has_unread_sheets = reader->sheets && reader->sheets->len > 1
                                    && !self->options->sheet && !self->options->all_sheets;
  if (retry)
    bm_import_report_add_remark (
        report, name, _ ("“%s” placed only %u of %u rows, so they were placed by “%s” instead."),
        bm_locate_way_get_label (retry->failed), retry->n_placed, retry->n_located,
        bm_locate_way_get_label (file->report->locate));
  bm_file_add_remarks (file, name, report);
  if (reader->is_one_article)
    self->n_by_date_origin[reader->date_origin]++;
}

static void
report_files (Run *self)
{
  BmImportReport *report = self->outcome->report;
  guint n = report->n_already_there;

  report->n_undated_files = self->n_by_date_origin[BM_DATE_ORIGIN_NONE];
  /* These come first, since a folder may have many other remarks. */
  for (BmDateOrigin origin = BM_N_DATE_ORIGINS; origin-- > 0;)
    if (self->n_by_date_origin[origin] > 0)
      g_ptr_array_insert (report->remarks, 0,
                          bm_date_origin_describe (origin, self->n_by_date_origin[origin]));
  if (n > 0)
    bm_import_report_add_remark (
        report, NULL,
        ngettext ("%u row repeats a link in the same place on the same day. Each link counts once.",
                  "%u rows repeat a link in the same place on the same day. Each link counts once.",
                  n),
        n);
}

/* Not every file in a folder or an archive need be data. */
static gboolean
pass_over (Run *self, const BmPart *part, const GError *cause)
{
  if (!self->first_refusal)
    self->first_refusal =
        g_error_new (cause->domain, cause->code, "%s: %s", part->name, cause->message);
  if (g_error_matches (cause, BM_ERROR, BM_ERROR_EMPTY)
          ? bm_input_get_n_files (self->input) == 1 && !self->options->allow_empty
          : !part->is_member
                || !(g_error_matches (cause, BM_ERROR, BM_ERROR_INPUT)
                     || (g_error_matches (cause, BM_ERROR, BM_ERROR_LIMIT)
                         && bm_input_get_n_files (self->input) > 1)))
    return FALSE;
  bm_import_report_pass_over (self->outcome->report, part->name, cause->message);
  return TRUE;
}

static gboolean
take_file (Run *self, const BmPart *part, GError **error)
{
  g_autoptr (GError) failure = NULL;
  g_autoptr (BmFile) file = bm_file_open (part, self->options, self->job, &failure);
  const BmEvidence *evidence = g_hash_table_lookup (self->evidence, part);
  BmImportReport *report = self->outcome->report;
  BmQuestion *question = &self->outcome->question;
  const BmDayRange *range;
  gboolean is_alone = bm_input_get_n_files (self->input) == 1,
           lacks_columns = file && bm_file_ask_columns (file, question);

  if (lacks_columns && part->is_member && !is_alone)
    {
      g_set_error_literal (&failure, BM_ERROR, BM_ERROR_INPUT,
                           _ ("It has no column of dates, or none of text."));
      bm_question_clear (question);
    }
  if (!file || failure)
    {
      if (pass_over (self, part, failure))
        return TRUE;
      g_propagate_error (error, g_steal_pointer (&failure));
      return FALSE;
    }
  evidence = evidence ? evidence : &file->evidence;
  if (evidence->n_positions > 0 && (evidence->n_only_straight == 0 || evidence->n_western == 0))
    file->coordinate_fault = bm_coordinate_fault_find (file->plan, self->table, file->sample);
  file->verdict = judge (self, file, evidence);
  range = g_hash_table_lookup (self->ranges, get_range_key (file));
  file->range = range ? *range : self->widest;
  choose_row_locator (self, file);
  self->is_surveying |= !file->verdict.order && !self->has_surveyed;
  if (!lacks_columns && !self->is_surveying
      && !(is_alone && self->options->asks_close_calls && bm_file_ask_rival (file, question))
      && !bm_file_ask_order (file, evidence, question))
    bm_file_ask_place (file, self->options, question);

  file->report = bm_import_report_add_file (report, part->name, file->reader, file->plan);
  file->report->locate = bm_row_locator_get_way (file->row_locator);
  g_debug ("%s: %s, located by %s, dates %s%s", part->name, file->reader->format,
           bm_locate_way_get_name (file->report->locate),
           bm_date_order_get_name (file->verdict.order), self->is_surveying ? ", surveying" : "");
  if (question->kind && !self->sink->max_rows)
    return TRUE;
  if (!self->is_surveying)
    prepare_file (self, file);
  if ((!self->is_surveying
       && !self->sink->begin_file (self->data, file, question->kind != BM_QUESTION_NONE, error))
      || !take_rows (self, file, error))
    return FALSE;
  learn (self, file);
  judge_days (self, (gpointer) part, self->days);
  if (!file->verdict.order && !self->has_surveyed)
    g_hash_table_insert (self->evidence, (gpointer) part,
                         g_memdup2 (&file->evidence, sizeof file->evidence));
  report_file (self, file, is_alone ? NULL : part->name);
  consider_retrying (self, file);
  return TRUE;
}

static gboolean
take_files (Run *self, GError **error)
{
  bm_outcome_clear (self->outcome);
  self->outcome->report = bm_import_report_new ();
  ((BmImportReportPrivate *) self->outcome->report)->input = bm_input_ref (self->input);
  self->sink->restart (self->data);
  self->is_surveying = self->must_repeat = FALSE;
  self->way_by_words = BM_LOCATE_AUTO;
  g_clear_pointer (&self->links, bm_link_index_free);
  memset (self->n_by_date_origin, 0, sizeof self->n_by_date_origin);
  self->done_size = 0;
  for (guint i = 0;
       i < bm_input_get_n_files (self->input) && !self->outcome->question.kind && !is_full (self);
       i++)
    {
      const BmPart *part = bm_input_get_part (self->input, i);

      if (!take_file (self, part, error))
        {
          g_prefix_error (error, "%s: ", part->name);
          return FALSE;
        }
      self->done_size += part->size;
    }
  judge_days (self, NULL, self->lone_days);
  report_files (self);
  return TRUE;
}

static gboolean
run_passes (Run *self, GError **error)
{
  do
    {
      if (!take_files (self, error))
        return FALSE;
      self->has_surveyed = TRUE;
    }
  while (self->is_surveying || self->must_repeat);
  if (self->outcome->report->files->len > 0
      || (self->options->allow_empty
          && (!self->first_refusal || self->first_refusal->code == BM_ERROR_EMPTY)))
    return bm_import_report_finish (self->outcome->report, error);
  if (self->first_refusal)
    g_propagate_error (error, g_steal_pointer (&self->first_refusal));
  else
    g_set_error (error, BM_ERROR, BM_ERROR_EMPTY, _ ("%s is empty: it holds no files."),
                 bm_input_get_name (self->input));
  return FALSE;
}

static char *
peek (const BmImportOptions *options, const char *key)
{
  return options->earlier_path ? bm_corpus_peek_property (options->earlier_path, key) : NULL;
}

gboolean
bm_run (BmInput *input,
        const BmImportOptions *options,
        const BmRowSink *sink,
        gpointer data,
        BmOutcome *outcome,
        BmJob *job,
        GError **error)
{
  g_autoptr (BmPlaceTable) table =
      bm_import_options_check (options, error) ? bm_place_table_new (options, job, error) : NULL;
  g_autoptr (GHashTable) evidence = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  g_autoptr (GHashTable) orders = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (GHashTable) ranges = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  g_autoptr (GHashTable) days = g_hash_table_new (NULL, NULL),
                         lone_days = g_hash_table_new (NULL, NULL);
  g_autoptr (GHashTable) retries = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  g_autofree char *priors = peek (options, BM_PROPERTY_PRIORS),
                  *way = peek (options, BM_PROPERTY_LOCATE);
  Run self = {
    .input = input,
    .options = options,
    .sink = sink,
    .data = data,
    .job = job,
    .outcome = outcome,
    .table = table,
    .total_size = 1,
    .evidence = evidence,
    .orders = orders,
    .ranges = ranges,
    .days = days,
    .lone_days = lone_days,
    .retries = retries,
    .priors = priors,
    .earlier_way = bm_locate_way_parse (way),
    .widest =
        options->keep_wild_dates ? (BmDayRange){ G_MININT32, G_MAXINT32 } : bm_day_range_widest (),
  };
  gboolean done;

  for (guint i = 0; i < bm_input_get_n_files (input); i++)
    self.total_size += bm_input_get_part (input, i)->size;
  done = table && run_passes (&self, error);
  if (self.geoparser && !priors)
    outcome->report->priors = bm_geoparser_to_text (self.geoparser);
  g_clear_error (&self.first_refusal);
  g_clear_pointer (&self.links, bm_link_index_free);
  g_clear_pointer (&self.geoparser, bm_geoparser_free);
  g_clear_pointer (&self.earlier, bm_corpus_unref);
  return done;
}

void
bm_outcome_clear (BmOutcome *self)
{
  g_clear_pointer (&self->report, bm_import_report_unref);
  bm_question_clear (&self->question);

  self->is_partial = FALSE;
}
