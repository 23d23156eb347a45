#pragma once

#include "corpus/bm-database-private.h"

/* The seal is a checksum of the log, the properties and the index. */
void bm_verify_seal (BmDatabase *database);
void bm_verify_renew_seal (BmDatabase *database);
/* Reads the whole file. */
void bm_verify_pages (BmDatabase *database);
/* Checks the pages and every document, if the file is small enough for that to be quick. */
void bm_verify_if_small (BmDatabase *database, guint n_documents);
