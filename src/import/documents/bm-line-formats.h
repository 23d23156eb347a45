/* The line readers of the file formats. Each returns (transfer full), and takes its @text. */

#pragma once

#include "import/documents/bm-line-reader.h"

BmLineReader *bm_text_lines_new (BmSource *text, gboolean is_markdown);
BmLineReader *bm_html_lines_new (BmSource *text);
BmLineReader *bm_rtf_lines_new (BmSource *text);
/* DOCX and ODT. */
BmLineReader *bm_office_lines_new (const BmPart *part, BmJob *job, GError **error);
BmLineReader *bm_pdf_lines_new (const BmPart *part, BmJob *job, GError **error);
/* A message, or a web page that was saved as one (MHTML). */
BmLineReader *bm_mail_lines_new (const BmPart *part, BmJob *job, GError **error);

/* Whether @text begins with the headers of a message. */
gboolean bm_mail_has_headers (const char *text);
