#pragma once

#include "corpus/bm-change-private.h"

/* A document, ready to be stored. */
typedef struct
{
  BmDocument document; /* only the fields of the documents table count */
  guint32 checksum;
  const char *text_units, *title_units, *compounds;
} BmStoredDocument;

/* Writes and indexes documents in a thread of its own, in batches. */
typedef struct _BmStore BmStore;

/* @first is the number of the first document to come. */
BmStore *bm_store_new (BmChange *change, guint first);
/* Drops what is not written yet. */
void bm_store_free (BmStore *self);

/* Copies its arguments. FALSE if writing has failed; bm_store_sync() then leads to the error. */
gboolean bm_store_add (BmStore *self,
                       const BmStoredDocument *row,
                       const BmCatalogEntry *entry,
                       const BmFingerprint *fingerprint);
/* The number of the next document. */
guint bm_store_get_size (BmStore *self);
/* Waits until all is written. The caller may use the database until it adds the next document.
 * Returns: (transfer none) */
BmDatabase *bm_store_sync (BmStore *self);
