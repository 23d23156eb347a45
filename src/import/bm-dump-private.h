#pragma once

#include "corpus/bm-edits.h"
#include "corpus/bm-writer.h"
#include "import/plan/bm-plan.h"

/* These read what bm_dump() wrote. The strings are borrowed from @record. */

/* The name that a further field had before the dump gave its own name to a standard field. */
const char *bm_dump_get_own_name (const char *name);
/* Sets what the standard fields do not hold. How it was placed is set only with @has_same_site. */
void bm_dump_restore (const BmPlan *plan,
                      const BmRecord *record,
                      gboolean has_same_site,
                      BmDocument *document);
void bm_dump_restore_properties (const BmPlan *plan, const GPtrArray *sample, BmWriter *writer);
/* FALSE if the user had said nothing about the document. */
gboolean bm_dump_read_edit (const BmPlan *plan, const BmRecord *record, BmEdit *edit);
