#pragma once

#include "corpus/bm-store-private.h"

/* Recognises a row that an earlier import placed elsewhere, because the gazetteer, the options or
 * the other rows of its file were different. Fingerprints cannot, since they hold the site. */
typedef struct _BmEarlier BmEarlier;

/* Of the first @n_documents of a file. */
BmEarlier *bm_earlier_new (guint n_documents);
void bm_earlier_free (BmEarlier *self);

/* Reads the documents of its day, the first time. A failure stays in the store's database. */
gboolean bm_earlier_has (BmEarlier *self, BmStore *store, const BmDocument *document);
