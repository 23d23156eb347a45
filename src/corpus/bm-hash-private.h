#pragma once

#include "base/bm-spill.h"

/* Corpus files hold these hashes, so they may never change. */

static inline guint64
bm_hash_number (guint64 hash, guint64 number)
{
  hash = (hash ^ number) * 0x9e3779b97f4a7c15u;
  hash = (hash ^ (hash >> 32)) * 0xbf58476d1ce4e5b9u;
  return hash ^ (hash >> 29);
}

guint64 bm_hash_bytes (guint64 hash, gconstpointer bytes, gsize size);
guint64 bm_hash_text (guint64 hash, const char *text);
guint64 bm_hash_double (guint64 hash, double value);

/* Finds numbers by hash, in 8 bytes a slot. It keeps half of each hash, so what it finds are
 * candidates for the caller to check. A table that has grown to its largest and is full retires
 * to a scratch file, and leaves a byte a slot in memory. Starts zeroed. */
typedef struct
{
  struct BmHashSlot
  {
    guint32 tag;
    guint32 number_plus_1; /* 0 in a free slot */
  } * slots;
  gsize n_slots, n_used;
  gsize max_slots; /* a power of two from 1024, or 0 for the usual */
  BmSpill *retired;
  guint8 *marks;   /* for each retired slot, a byte of its tag; 0 in a free one */
  gsize n_retired; /* tables */
} BmHashIndex;

void bm_hash_index_clear (BmHashIndex *self);
void bm_hash_index_add (BmHashIndex *self, guint64 hash, guint number);
/* Gives the next candidate. *@cursor starts at 0. */
gboolean bm_hash_index_next (const BmHashIndex *self, guint64 hash, gsize *cursor, guint *number);
