#pragma once

#include "corpus/bm-corpus-private.h"

/* Each @columns is a BmCodedColumn array. */

/* Fills the empty @columns, and returns the number of documents that they cover. */
guint bm_column_cache_load (BmCorpus *whole, GPtrArray *columns);
void bm_column_cache_save (BmCorpus *whole, GPtrArray *columns);
/* The same, within the change that makes a corpus of that @revision. */
void bm_column_cache_write (BmDatabase *database, guint64 revision, GPtrArray *columns);
