#pragma once

#include "import/bm-preview.h"
#include "import/plan/bm-row-locator.h"
#include "import/values/bm-evidence.h"

/* The property of a corpus that keeps what its first import by text has learnt. */
#define BM_PROPERTY_PRIORS "priors"

/* One file, from its opening to its last row. */
typedef struct
{
  const BmPart *part;
  const BmImportOptions *options;
  BmReader *reader;
  GPtrArray *sample; /* its first records */
  gboolean is_at_end;
  BmPlan *plan;
  BmRowLocator *row_locator;
  BmVerdict verdict;
  BmCoordinateFault coordinate_fault;
  BmDayRange range;
  BmEvidence evidence;     /* from the rows so far */
  BmRow *row;              /* the current one, of @rows */
  GPtrArray *rows, *batch; /* the batch's rows, and its records, which it borrows */
  GPtrArray *records;      /* those that are read into */
  guint n_batched;
  BmFileReport *report;
  GString *extra;
  char *outlet, language[3]; /* of the current row */
  guint n_fell_back, n_widened, n_garbled, n_lossy, n_shared;
  guint n_located, n_placed; /* rows whose place was looked for, and found */
  gboolean had_letter_o;
  GPtrArray *doubts;      /* the first namesakes that were guessed; ends in NULL */
  BmRowLocation location; /* of the current row */
  const BmRecord *record; /* likewise */
} BmFile;

/* Reads the first rows and plans the columns. Returns: (transfer full) (nullable) */
BmFile *
bm_file_open (const BmPart *part, const BmImportOptions *options, BmJob *job, GError **error);
void bm_file_free (BmFile *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmFile, bm_file_free)

/* The next record after the sample. */
gboolean bm_file_next (BmFile *self, BmRecord *record, GError **error);
/* Replaces the batch by the file's next records, and cleans and locates them on all cores. FALSE at
 * the end, or with an error. */
gboolean bm_file_read_batch (BmFile *self, BmJob *job, GError **error);
/* Makes that row of the batch the current one, and adds it to the evidence. FALSE if it has no date
 * to read. */
gboolean bm_file_take_row (BmFile *self, guint index, BmDate *date);
/* Both are for the current row. @date is (nullable). */
gboolean bm_file_get_moment (const BmFile *self, const BmDate *date, BmMoment *moment);
gboolean bm_file_convert (BmFile *self,
                          const BmRecord *record,
                          const BmDate *date,
                          BmImportReport *report,
                          BmDocument *document,
                          BmSkipCause *cause);
gboolean bm_file_skip (BmFile *self,
                       const BmRecord *record,
                       const BmDate *date,
                       BmSkipCause cause,
                       guint line,
                       BmImportReport *report,
                       GError **error);
void bm_file_add_remarks (const BmFile *self, const char *name, BmImportReport *report);

/* Reads some of each file. Returns: (transfer full) */
BmGeoparser *bm_learn_places (BmInput *input, const BmImportOptions *options, BmJob *job);

/* The links that an import has had, each with its place and day. */
typedef struct _BmLinkIndex BmLinkIndex;

/* The documents of @earlier (nullable) count too. It must outlast the index. */
BmLinkIndex *bm_link_index_new (BmCorpus *earlier);
void bm_link_index_free (BmLinkIndex *self);
/* Reads the file through, to gather the words of each link's rows. */
void bm_link_index_begin_file (BmLinkIndex *self, const BmFile *current, BmJob *job);
/* FALSE if the link has been there. Otherwise @document, of the file's current row, gets the words
 * of the rows that will be left out. */
gboolean bm_link_index_add (BmLinkIndex *self, const BmFile *file, BmDocument *document);

/* Each fills @question and returns TRUE if the file leaves one. */
gboolean bm_file_ask_columns (const BmFile *self, BmQuestion *question);
gboolean
bm_file_ask_place (const BmFile *self, const BmImportOptions *options, BmQuestion *question);
gboolean bm_file_ask_order (const BmFile *self, const BmEvidence *evidence, BmQuestion *question);
gboolean bm_file_ask_rival (const BmFile *self, BmQuestion *question);
void bm_question_clear (BmQuestion *self);

/* Where the documents go. What only a whole file can tell is first assumed from its start, and the
 * input is read again if that proves wrong. */
typedef struct
{
  void (*restart) (gpointer data); /* forgets all rows so far */
  gboolean (*begin_file) (gpointer data,
                          const BmFile *file,
                          gboolean is_in_question,
                          GError **error);
  /* @document is NULL for a skipped row. */
  gboolean (*add_row) (gpointer data,
                       const BmFile *file,
                       guint line,
                       const BmDocument *document,
                       BmSkipCause cause,
                       GError **error);
  guint max_rows; /* for a preview, which also goes on where it can despite a question; or 0 */
} BmRowSink;

typedef struct
{
  BmImportReport *report;
  BmQuestion question;
  gboolean is_partial;

} BmOutcome;

gboolean bm_run (BmInput *input,
                 const BmImportOptions *options,
                 const BmRowSink *sink,
                 gpointer data,
                 BmOutcome *outcome,
                 BmJob *job,
                 GError **error);
void bm_outcome_clear (BmOutcome *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (BmOutcome, bm_outcome_clear)
