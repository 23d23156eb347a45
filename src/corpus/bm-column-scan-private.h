#pragma once

#include "corpus/bm-corpus.h"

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

/* Every column that the documents have, as a BmCodedColumn array, from the cache as far as it goes.
 * Returns: (transfer none) (nullable): it lives as long as the whole of @corpus. */
GPtrArray *bm_column_scan_all (BmCorpus *corpus, BmJob *job, GError **error);
/* One column, however many values it has.
 * Returns: (transfer full) (nullable) */
BmCodedColumn *bm_column_scan_one (BmCorpus *whole, const char *name, BmJob *job, GError **error);
