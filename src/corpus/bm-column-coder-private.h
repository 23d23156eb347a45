#pragma once

#include "corpus/bm-document.h"
#include "text/bm-language.h"

/* Files whose keys are data would otherwise have a column for each row. */
#define BM_MAX_COLUMNS 2000
/* The documents whose languages are decided together. So few are read as quickly as their cache. */
#define BM_COLUMN_BATCH 16384

/* A column of the whole corpus. */
typedef struct
{
  char *name;
  GPtrArray *values; /* the first is empty */
  GArray *codes;     /* guint32, by document; NULL if it has too many values to be kept */
  GHashTable *index; /* from a value to its code, while it is being built */
} BmCodedColumn;

BmCodedColumn *bm_coded_column_new (const char *name);
void bm_coded_column_free (BmCodedColumn *self);
/* Leaves only its name. */
void bm_coded_column_drop_codes (BmCodedColumn *self);
/* An empty array that frees its columns. */
GPtrArray *bm_coded_column_array_new (void);
/* Gives @document, which is past those that have one, its value. */
void bm_coded_column_set (BmCodedColumn *self, guint document, const char *value);

/* The first columns, which every corpus has. */
typedef enum
{
  BM_OWN_OUTLET,
  BM_OWN_LANGUAGE,
  BM_OWN_HOME, /* as bm_site_to_text() writes it */
  BM_N_OWN_COLUMNS,
} BmOwnColumn;

/* What the columns need of a document. */
typedef struct
{
  char *extra, *outlet, *home;
  BmLanguageVotes votes;
} BmColumnRow;

void bm_column_row_clear (BmColumnRow *self);

/* Takes documents in their order, and gives their columns. */
typedef struct _BmColumnCoder BmColumnCoder;

/* For every column, from document @first on.
 * @earlier: (nullable): the BmCodedColumn array of those before it, which is extended */
BmColumnCoder *bm_column_coder_new (GPtrArray *earlier, guint first);
/* For one column of the files, however many values it has. */
BmColumnCoder *bm_column_coder_new_for_one (const char *name);
void bm_column_coder_free (BmColumnCoder *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmColumnCoder, bm_column_coder_free)

/* Fills @row. This is most of the work, and any thread may do it while another adds. */
void bm_column_coder_read (const BmColumnCoder *self, const BmDocument *document, BmColumnRow *row);
void bm_column_coder_add (BmColumnCoder *self, const BmColumnRow *row);
/* The bytes that its codes take, at most. */
gsize bm_column_coder_get_size (const BmColumnCoder *self);
/* A BmCodedColumn array. Nothing may be added after this.
 * Returns: (transfer full) */
GPtrArray *bm_column_coder_finish (BmColumnCoder *self);
