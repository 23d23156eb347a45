#pragma once

#include "corpus/bm-document.h"

/* Takes out of @documents, which are a feed's items, the entries that it has had before, and those
 * that it lists twice. *@seen (nullable) is what the feed has had, and is replaced.
 * @scope tells apart ids that are not unique beyond one file. Items that are dated @first_seen have
 * no date of their own. */
void
bm_entries_keep_new (GPtrArray *documents, GBytes **seen, const char *scope, gint64 first_seen);
