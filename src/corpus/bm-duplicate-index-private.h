#pragma once

#include "corpus/bm-schema-private.h"

/* What a writer remembers of every document, to recognise duplicates and copies. */
typedef struct _BmDuplicateIndex BmDuplicateIndex;

/* For a file that has @n_documents already. */
BmDuplicateIndex *bm_duplicate_index_new (guint n_documents);
void bm_duplicate_index_free (BmDuplicateIndex *self);
/* A document may be offered or added only if its day is covered. Loading takes the documents near
 * @day, and the second time all of them; the database must hold those that were added. */
gboolean bm_duplicate_index_covers (BmDuplicateIndex *self, gint32 day);
void bm_duplicate_index_load (BmDuplicateIndex *self,
                              BmDatabase *database,
                              gint32 day,
                              gboolean everything);
guint bm_duplicate_index_get_size (BmDuplicateIndex *self);
void bm_duplicate_index_begin_file (BmDuplicateIndex *self);

/* Whether its site is our reading of its text, or none, and so does not tell it from another. */
gboolean bm_document_is_placed_by_reading (const BmDocument *self);
/* Sets the identity and the content. */
void bm_fingerprint_identify (BmFingerprint *self, const BmDocument *document);
/* Sets the wording and the sketch. Units are the folded words of a field, each with a space after
 * it.
 * @title_units: (nullable): NULL if the title's script has no spaces */
void bm_fingerprint_sketch (BmFingerprint *self,
                            const BmDocument *document,
                            const char *text_units,
                            const char *title_units);

/* Whether the same content is there. With @may_repeat, whether it is there as many times as this
 * file has now offered it. */
gboolean bm_duplicate_index_offer (BmDuplicateIndex *self,
                                   const BmFingerprint *fingerprint,
                                   gboolean may_repeat);
/* The first document with the same identity, if it came from an earlier file. */
gboolean bm_duplicate_index_find_namesake (BmDuplicateIndex *self,
                                           const BmFingerprint *fingerprint,
                                           guint *document);
/* Records the next document, and returns the number of its original. */
guint bm_duplicate_index_add (BmDuplicateIndex *self, const BmFingerprint *fingerprint, gint32 day);

/* Whether two documents with one id are versions of one story. Otherwise the id was reused. */
gboolean bm_document_is_revision (const BmDocument *self, const BmDocument *other);
