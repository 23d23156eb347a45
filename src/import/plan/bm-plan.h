#pragma once

#include "corpus/bm-corpus.h"
#include "import/plan/bm-services.h"
#include "import/read/bm-reader.h"

/* How many of a file's first rows the guesses rest on. */
#define BM_SAMPLE_ROWS 2000

/* The columns that skipped rows are saved with. */
#define BM_COLUMN_SKIPPED_BECAUSE "skipped_because"
#define BM_COLUMN_SKIPPED_FROM "skipped_from"

/* Which column stands for what in one file. */
typedef struct
{
  const BmColumns *columns;
  guint column[BM_N_ROLES];
  gboolean is_chosen[BM_N_ROLES]; /* by the user */
  const BmService *service;
  BmCorpusKind kind;
  gboolean is_json;      /* so an empty value is one that was given */
  gboolean is_followed;  /* or a feed, so a default place is the source's own */
  gboolean is_mended;    /* a file of skipped rows */
  gboolean is_lon_first; /* in the column of both coordinates */
  gboolean has_standard_regions;
  gboolean has_na_for_none[BM_N_ROLES]; /* as R writes it; among codes, "NA" is Namibia */
  char letter_o;                        /* 'E' or 'W': what it means after a longitude */
  guint site_kind_column, outlet_link_column;
  guint spare_text_column; /* such as a summary, for rows whose text is empty */
  GByteArray *is_extra;    /* for each column seen so far */
} BmPlan;

/* @sample holds the file's first records. Fails if the user names a column that is not there. */
BmPlan *bm_plan_new (const BmReader *reader,
                     const GPtrArray *sample,
                     const BmImportOptions *options,
                     GError **error);
void bm_plan_free (BmPlan *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmPlan, bm_plan_free)

/* Takes in the columns that have appeared since the last call. */
void bm_plan_update (BmPlan *self);

static inline gboolean
bm_plan_has (const BmPlan *self, BmRole role)
{
  return self->column[role] != BM_NO_COLUMN;
}

/* Fills the roles that are still open, from the columns' names and values. */
void bm_plan_guess (BmPlan *plan, const GPtrArray *sample);
