#pragma once

#include "corpus/bm-corpus.h"

/* Sorts @items, which are indices into @documents, by date: stable, earliest first, and in linear
 * time, since browsing lists a whole corpus. */
void bm_sort_by_date (guint32 *items, guint n, const guint32 *documents, const BmCatalog *catalog);
