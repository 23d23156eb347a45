#pragma once

#include "base/bm-time.h"
#include "geo/bm-site.h"

/* How a document came by its site. The values are stored in corpus files. */
typedef enum
{
  BM_PLACED_UNKNOWN = 0, /* it has no place, or format 1 did not record how */
  BM_PLACED_BY_COORDINATES = 1,
  BM_PLACED_BY_COLUMN = 2, /* a column names the place */
  BM_PLACED_BY_DATELINE = 3,
  BM_PLACED_BY_TEXT = 4,
  BM_PLACED_BY_OUTLET = 5,
  BM_PLACED_BY_DEFAULT = 6, /* the user gave one place for such rows */
  BM_PLACED_AT_HOME = 7,    /* it names no place, and is put where it was published */
  BM_PLACED_BY_USER = 8,    /* corrected after the import */
} BmPlacedBy;

/* The strings are valid UTF-8, never NULL, and empty if absent. */
typedef struct
{
  const char *id;
  const char *title;
  const char *text;
  const char *url;
  const char *extra; /* the other fields, as a JSON object */
  BmMoment moment;
  BmPlacedBy placed_by;
  BmSite site;
  /* In a table of counts, a row is a document whose text is its term. A total of 0 is none. */
  double count, total;

  /* A writer may leave the rest zeroed. */
  const char *outlet;
  const char *language; /* ISO 639-1, where the file gave it; see BM_COLUMN_LANGUAGE */
  const char *searched; /* further text that queries match, such as other text columns */
  const char *evidence; /* the words that placed it, as written, a line each; the name first */
  BmSite home;          /* where it was published; its name is empty if that is unknown */
} BmDocument;

#define BM_N_DOCUMENT_STRINGS 15

/* Makes each string that is NULL empty. Writes the address of every string to @strings.
 * @strings: (nullable) */
void bm_document_list_strings (BmDocument *self, const char **strings[BM_N_DOCUMENT_STRINGS]);

/* Its outlet; or else what a field such as "publisher" says; or else the host of its link. Empty
 * if there is none of these. */
char *bm_document_dup_outlet (const BmDocument *self);

/* A copy that owns its strings. */
BmDocument *bm_document_copy (const BmDocument *self);
void bm_document_free (BmDocument *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmDocument, bm_document_free)

/* The title, or else the first sentence of the text, on one line of at most @max_characters. */
char *bm_document_dup_headline (const BmDocument *self, guint max_characters);
