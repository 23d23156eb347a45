#pragma once

#include "base/bm-error.h"
#include "corpus/bm-notes.h"
#include "import/bm-import.h"
#include "import/bm-open.h"
#include "import/bm-preview.h"

#include "support/bm-test.h"

/* @options may be NULL in all of these. */

BmPreview *try_preview (GBytes *bytes, const BmImportOptions *options, GError **error);
BmPreview *preview_text (const char *text, const BmImportOptions *options);

/* A line for each row. Each letter of @fields gives a value, with "|" between them: d date, h
 * title, t text, p place, r region, c country, y latitude, x longitude, i id, u url, e extra, n
 * count, N total, l line, o outlet, L language, s searched, b placed by, E evidence, H home. A
 * skipped row is "!" and its cause. */
char *describe_rows (const BmPreview *preview, const char *fields);

#define assert_rows_with(file, options, fields, expected)                                          \
  G_STMT_START                                                                                     \
  {                                                                                                \
    g_autoptr (BmPreview) preview_ = preview_text (file, options);                                 \
    g_autofree char *rows_ = describe_rows (preview_, fields);                                     \
    g_assert_cmpstr (preview_->question.text, ==, NULL);                                           \
    g_assert_cmpstr (rows_, ==, expected);                                                         \
  }                                                                                                \
  G_STMT_END
#define assert_rows(text, fields, expected) assert_rows_with (text, NULL, fields, expected)

void assert_bytes_refused (GBytes *bytes, int code, const char *words);
void assert_refused (const char *text, int code, const char *words);
void assert_warns (const BmImportReport *report, const char *words);
void assert_contains (const char *text, const char *words);

GBytes *bytes_of (const char *text);
GBytes *gzip_bytes (GBytes *bytes);
/* Names and contents, as GBytes, in turn. It takes the contents. */
GBytes *zip_bytes (const char *first_name, ...) G_GNUC_NULL_TERMINATED;
char *write_bytes (const char *name, GBytes *bytes);
/* @head, @n copies of @row with each "#" made its number, and @tail. */
char *repeat_rows (const char *head, const char *row, guint n, const char *tail);
