#pragma once

#include "corpus/bm-database-private.h"
#include "corpus/bm-document.h"

/* These run inside a transaction, and take documents without NULL strings. */

/* Of the fields that the table holds. */
guint32 bm_document_checksum (const BmDocument *document);

/* The rows from document @first on, whatever the file's version.
 * Returns: (transfer none) (nullable) */
sqlite3_stmt *bm_document_table_select (BmDatabase *database, guint first);
/* Steps to the next row, which must be document @number, and checks it. The document has no date
 * and no site, and its strings last until the next step. */
gboolean bm_document_table_next (BmDatabase *database,
                                 sqlite3_stmt *rows,
                                 guint number,
                                 BmDocument *document);

/* Writes rows of the current format. It remembers the codes of outlets, languages and homes. */
typedef struct _BmDocumentTable BmDocumentTable;

BmDocumentTable *bm_document_table_new (BmDatabase *database);
void bm_document_table_free (BmDocumentTable *self);
void bm_document_table_insert (BmDocumentTable *self,
                               guint number,
                               const BmDocument *document,
                               guint32 checksum);
