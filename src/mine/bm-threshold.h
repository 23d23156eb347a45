#pragma once

#include <glib.h>

typedef struct
{
  guint32 item;
  double score;
} BmScored;

typedef struct
{
  const BmScored *entries; /* by ascending item */
  gsize n_entries;
} BmScoredList;

/* Fagin's Threshold Algorithm: the @k items (all, if 0) that are in every list and have the
 * greatest sums, as a BmScored array, best first and by item among equals. It reads each list in
 * order of score, only as far as it must; @n_read, if given, gets how many entries that took.
 * (transfer full) */
GArray *bm_threshold_top (const BmScoredList *lists, guint n_lists, guint k, gsize *n_read);
