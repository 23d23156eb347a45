#pragma once

#include "corpus/bm-document.h"
#include "text/bm-language.h"

/* Tells the languages of documents. A headline alone says little, so its outlet's other documents
 * have a say. */
typedef struct _BmLanguagePool BmLanguagePool;

BmLanguagePool *bm_language_pool_new (void);
void bm_language_pool_free (BmLanguagePool *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmLanguagePool, bm_language_pool_free)

/* @outlet is any small number that stands for one. */
void bm_language_pool_learn (BmLanguagePool *self, guint outlet, const char *language);
/* Sets @votes to what @document says for itself. It needs no pool, and so any thread may ask. */
void bm_language_pool_poll (const BmDocument *document, BmLanguageVotes *votes);
/* Adds a document to the batch. */
void bm_language_pool_add (BmLanguagePool *self, guint outlet, const BmLanguageVotes *votes);
/* The ISO 639-1 code of the batch's document @index, or empty. Ask once the batch is whole. */
const char *bm_language_pool_decide (BmLanguagePool *self, guint index);
void bm_language_pool_end_batch (BmLanguagePool *self);
