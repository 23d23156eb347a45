/* The ways to text. Each returns (transfer full), and takes its @text. */

#pragma once

#include "import/documents/bm-lines.h"

BmLines *bm_text_lines_new (BmSource *text, gboolean is_markdown);
BmLines *bm_html_lines_new (BmSource *text);
BmLines *bm_rtf_lines_new (BmSource *text);
/* DOCX and ODT. */
BmLines *bm_office_lines_new (const BmPart *part, BmJob *job, GError **error);
BmLines *bm_pdf_lines_new (const BmPart *part, BmJob *job, GError **error);
/* A message, or a web page that was saved as one (MHTML). */
BmLines *bm_mail_lines_new (const BmPart *part, BmJob *job, GError **error);

/* Whether @text begins with the headers of a message. */
gboolean bm_mail_has_headers (const char *text);
