#pragma once

#include "corpus/bm-database-private.h"
#include "corpus/bm-document.h"

/* Up to this size, checking everything takes no time that anyone would notice. */
#define BM_SMALL_FILE_BYTES (16 << 20)

/* The seal is a checksum of the log, the properties and the index. */
void bm_verify_seal (BmDatabase *database);
void bm_verify_renew_seal (BmDatabase *database);
/* These two read the whole file. */
void bm_verify_pages (BmDatabase *database);
void bm_verify_documents (BmDatabase *database, guint n_documents);

/* Of the fields that the documents table holds. */
guint32 bm_document_checksum (const BmDocument *document);
/* The document at a row of "SELECT * FROM documents", checked, without its date and site. */
BmDocument bm_document_from_row (BmDatabase *database, sqlite3_stmt *rows);
