#pragma once

#include "corpus/bm-document.h"

/* Tells the languages of documents. A headline alone says little, so its outlet's other documents
 * have a say. */
typedef struct _BmLanguagePool BmLanguagePool;

BmLanguagePool *bm_language_pool_new (void);
void bm_language_pool_free (BmLanguagePool *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmLanguagePool, bm_language_pool_free)

/* @outlet is any small number that stands for one. */
void bm_language_pool_learn (BmLanguagePool *self, guint outlet, const char *language);
/* Adds a document to the batch. */
void bm_language_pool_add (BmLanguagePool *self, guint outlet, const BmDocument *document);
/* The ISO 639-1 code of the batch's document @index, or empty. Ask once the batch is whole. */
const char *bm_language_pool_decide (BmLanguagePool *self, guint index);
void bm_language_pool_end_batch (BmLanguagePool *self);
