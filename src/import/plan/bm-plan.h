#pragma once

#include "corpus/bm-corpus.h"
#include "import/plan/bm-services.h"
#include "import/read/bm-reader.h"
#include "import/values/bm-headings.h"

/* How many of a file's first rows the guesses rest on. */
#define BM_SAMPLE_ROWS 2000
/* How many of those are looked up in the gazetteer, which takes longer. */
#define BM_TRIED_ROWS 300

/* The columns that skipped rows are saved with. */
#define BM_COLUMN_SKIPPED_BECAUSE "skipped_because"
#define BM_COLUMN_SKIPPED_FROM "skipped_from"

/* The member that each line of a dump has. */
#define BM_COLUMN_DUMP "burstmap"

/* Which column stands for what in one file. */
typedef struct
{
  const BmColumns *columns;
  guint column[BM_N_ROLES];
  gboolean is_chosen[BM_N_ROLES]; /* by the user */
  guint rival[BM_N_ROLES];        /* a column that is about as likely, and would give another map */
  guint home_column[BM_N_ROLES];  /* for the roles of location: the publisher's or the author's */
  GArray *searched;               /* of guint: further columns of text */
  const BmService *service;
  BmCorpusKind kind;
  gboolean is_json;             /* so an empty value is one that was given */
  gboolean is_followed;         /* or a feed, so a default place is the source's own */
  gboolean is_documents;        /* articles, of plain text, from an archive or a document */
  gboolean is_placed_at_source; /* the only location in the file is the one of @home_column */
  gboolean is_mended;           /* a file of skipped rows */
  gboolean is_lon_first;        /* in the column of both coordinates */
  gboolean has_standard_regions;
  gboolean has_na_for_none[BM_N_ROLES]; /* as R writes it; among codes, "NA" is Namibia */
  char letter_o;                        /* 'E' or 'W': what it means after a longitude */
  guint site_kind_column, outlet_link_column, language_column, dateline_column;
  guint dump_column;       /* a row that has it is from a dump, and is taken as it stands */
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
/* The two halves of that. The first gives @column the open role whose very name it has; the second
 * marks the new columns that are kept as further fields. */
void bm_plan_take_standard_name (BmPlan *self, guint column);
void bm_plan_mark_extras (BmPlan *self);

static inline gboolean
bm_plan_has (const BmPlan *self, BmRole role)
{
  return self->column[role] != BM_NO_COLUMN;
}

static inline gboolean
bm_plan_uses (const BmPlan *self, guint column)
{
  for (BmRole role = 0; role < BM_N_ROLES; role++)
    if (self->column[role] == column)
      return TRUE;
  return column == self->site_kind_column || column == self->language_column;
}

/* The column that is named like that of @latitude: "event_lon" for "event_lat". */
static inline guint
bm_plan_find_longitude (const BmPlan *self, guint latitude)
{
  return bm_heading_find_longitude (self->columns->names, latitude);
}

/* The step by which a loop over a file's first rows meets at most BM_TRIED_ROWS of them. */
static inline guint
bm_plan_get_stride (const GPtrArray *sample)
{
  return sample->len / BM_TRIED_ROWS + 1;
}
