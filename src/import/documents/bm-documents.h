/* The readers of articles. Each returns (transfer full). */

#pragma once

#include "import/documents/bm-line-reader.h"
#include "import/read/bm-reader.h"

/* Reads an archive's export as its articles, and anything else as one article.
 * @lines: (transfer full) (nullable): NULL gives NULL
 * @needs_archive: gives NULL, without an error, for anything else */
BmReader *bm_document_reader_new (BmLineReader *lines, gboolean needs_archive, GError **error);

/* NewsML, NITF and Factiva's XML. */
gboolean bm_wire_is_xml (const BmSource *text);
/* @text: (transfer full) */
BmReader *bm_wire_reader_new (BmSource *text);

gboolean bm_ninjs_is_json (const BmSource *text);
/* @json: (transfer full) (nullable): NULL gives NULL */
BmReader *bm_ninjs_reader_new (BmReader *json);
