#pragma once

#include "corpus/bm-database-private.h"

/* Up to this size, checking everything takes no time that anyone would notice. */
#define BM_SMALL_FILE_BYTES (16 << 20)

/* The seal is a checksum of the log, the properties and the index. */
void bm_verify_seal (BmDatabase *database);
void bm_verify_renew_seal (BmDatabase *database);
/* These two read the whole file. */
void bm_verify_pages (BmDatabase *database);
void bm_verify_documents (BmDatabase *database, guint n_documents);
