#pragma once

#include "import/readers/readers.h"

/* A line for each article of a file: its @columns, which stand between commas, with "|" between
 * them. An error gives its message. @bytes: (transfer full) */
char *read_articles (const char *name, GBytes *bytes, const char *columns);

#define assert_articles_in(name, bytes, columns, expected)                                         \
  G_STMT_START                                                                                     \
  {                                                                                                \
    g_autofree char *articles_ = read_articles (name, bytes, columns);                             \
    g_assert_cmpstr (articles_, ==, expected);                                                     \
  }                                                                                                \
  G_STMT_END
#define assert_articles(name, text, columns, expected)                                             \
  assert_articles_in (name, bytes_of (text), columns, expected)

/* @bytes: (transfer full) */
void assert_unreadable (const char *name, GBytes *bytes, const char *words);

/* Each makes a file of @text, with a paragraph for each line and a page after each form feed. */
GBytes *make_docx (const char *text);
GBytes *make_rtf (const char *text);
GBytes *make_html (const char *text);
/* Of ASCII only. Skips the test and gives NULL if PDFs cannot be read here. */
GBytes *make_pdf (const char *text);
