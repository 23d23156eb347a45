#pragma once

#include "base/bm-time.h"
#include "geo/bm-site.h"

/* The strings are valid UTF-8, never NULL, and empty if absent. */
typedef struct
{
  const char *id;
  const char *title;
  const char *text;
  const char *url;
  const char *extra; /* the other fields, as a JSON object */
  BmMoment moment;
  BmSite site;
  /* In a table of counts, a row is a document whose text is its term. A total of 0 is none. */
  double count, total;
} BmDocument;

/* A copy that owns its strings. */
BmDocument *bm_document_copy (const BmDocument *self);
void bm_document_free (BmDocument *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmDocument, bm_document_free)

/* The title, or else the first sentence of the text, on one line of at most @max_characters. */
char *bm_document_dup_headline (const BmDocument *self, guint max_characters);
