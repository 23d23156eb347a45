#pragma once

#include <glib.h>

/* A whole date within a line of text, with any time that follows it. */
typedef struct
{
  gsize start, end;
  /* In ISO 8601, or as written if that is in figures with the year last, as "03/04/2021" is. The
   * importer settles the order of those from all the files together. */
  char value[40];
  gboolean is_in_figures;
} BmDatePhrase;

/* The first one in @text. */
gboolean bm_date_phrase_find (const char *text, BmDatePhrase *phrase);
/* The value of a field that is a date, or that has one. Returns: (nullable) */
char *bm_date_phrase_dup_value (const char *text);
/* The same for a file's name or a link: "report_20210321.pdf", "/2021/03/21/". Returns: (nullable)
 */
char *bm_date_phrase_dup_from_name (const char *name);
