#pragma once

#include "corpus/bm-change-private.h"
#include "corpus/bm-history.h"
#include "corpus/bm-writer.h"

/* For writing a corpus afresh, import by import. */

/* Returns: (transfer none) */
BmChange *bm_writer_get_change (BmWriter *self);
/* Adds @document even if it is a duplicate. */
gboolean bm_writer_restore (BmWriter *self, const BmDocument *document, GError **error);
/* Enters what was added since the last call in the log, and lends the database until the next
 * document is added.
 * Returns: (transfer none) */
BmDatabase *bm_writer_log (BmWriter *self, const BmImport *import);
