#pragma once

#include "import/bm-import-options.h"

/* The options that a user chose, kept so that no question is asked twice. Those for following a
 * source are left out. */

/* Equal options give equal text. Returns: (transfer full) */
char *bm_choices_to_text (const BmImportOptions *options);

/* Both block. @subject is any text that says what the options are for. They are a convenience, so
 * a failure to keep them is no error, and nor is one to read them.
 * Returns: (transfer full) (nullable) */
void bm_choices_remember (const char *subject, const BmImportOptions *options);
BmImportOptions *bm_choices_recall (const char *subject);
