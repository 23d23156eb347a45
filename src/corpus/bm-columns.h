#pragma once

#include "corpus/bm-corpus.h"

/* Columns that every corpus has, beside those of its files. */
#define BM_COLUMN_OUTLET "outlet"
#define BM_COLUMN_LANGUAGE "language"

/* One field of all documents, coded by its distinct values. Immutable. */
typedef struct
{
  const char *name;
  const char *const *values; /* the first is empty, and stands for none */
  guint n_values;
  const guint32 *code_of; /* by document: an index into the values */
  const guint32 *counts;  /* by value; 0 where a filter has left out all its documents */

  BmCorpus *corpus; /* private */
} BmColumn;

/* All three block: the first call on a corpus may read all its documents. */

/* The names of the columns. With @for_menus, only those that have from two to some thousands of
 * values, which repeat.
 * Returns: (transfer full) (nullable) */
GStrv bm_column_list_names (BmCorpus *corpus, gboolean for_menus, BmJob *job, GError **error);

/* Case counts only where it tells two names apart. The error for an unknown one lists the others.
 */
BmColumn *bm_column_new (BmCorpus *corpus, const char *name, BmJob *job, GError **error);
void bm_column_free (BmColumn *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmColumn, bm_column_free)

/* The codes of the values that documents have, largest count first, without the empty one: a
 * guint32 array.
 * Returns: (transfer full) */
GArray *bm_column_rank (const BmColumn *self);
