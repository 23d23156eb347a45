#pragma once

#include "corpus/bm-corpus.h"
#include "import/bm-import-report.h"
#include "import/bm-input.h"

typedef enum
{
  BM_QUESTION_NONE,
  BM_QUESTION_DATE_COLUMN,   /* answered by BmImportOptions.columns */
  BM_QUESTION_TEXT_COLUMN,   /* likewise */
  BM_QUESTION_DATE_ORDER,    /* by .date_order */
  BM_QUESTION_PLACE,         /* by .columns, .locate, .places or .default_place */
  BM_QUESTION_RIVAL_COLUMNS, /* by .columns */
} BmQuestionKind;

/* What must be answered before the input can be imported. */
typedef struct
{
  BmQuestionKind kind;
  char *text; /* for people; it names no option of the command line */
  char *file;
  /* For the order of dates: a date as written, and what it is in each order that is on offer. */
  char *example;
  gboolean is_offered[BM_N_DATE_ORDERS];
  BmMoment readings[BM_N_DATE_ORDERS];
  /* For rival columns: their role. BmFileReport has their names. */
  BmRole role;
} BmQuestion;

typedef struct
{
  char *name;
  GStrv examples; /* a few of its values, shortened */
} BmPreviewColumn;

typedef struct
{
  guint line;
  BmDocument *document; /* NULL if the row is skipped */
  BmSkipCause cause;    /* if it is */
  char *words;          /* its title or text, on one short line */
} BmPreviewRow;

typedef struct
{
  BmSite site;
  guint n_rows;
} BmPreviewSite;

/* What an import would do. Immutable. */
typedef struct
{
  BmQuestion question;
  /* Of the file that the question is about, or else of the first. @file has the guesses. */
  const BmFileReport *file;
  GArray *columns; /* of BmPreviewColumn */
  GStrv sheets;    /* empty except in a workbook */
  BmCorpusKind kind;

  GArray *rows;  /* of BmPreviewRow: the first ones. While the order is open, day first. */
  GArray *sites; /* of BmPreviewSite: up to a few thousand */
  /* It has the range of dates, the unknown names and the outlets. Nothing is "already there". */
  BmImportReport *report;
  gboolean is_partial; /* the sites and the report cover only the start of a large input */
} BmPreview;

/* Writes nothing. An open question is no error; a file that cannot be read at all is. @options is
 * (nullable). */
BmPreview *
bm_preview_new (BmInput *input, const BmImportOptions *options, BmJob *job, GError **error);
BmPreview *bm_preview_ref (BmPreview *self);
void bm_preview_unref (BmPreview *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmPreview, bm_preview_unref)
