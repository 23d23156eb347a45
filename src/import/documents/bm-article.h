#pragma once

#include "import/read/bm-record.h"

typedef enum
{
  BM_ARTICLE_ID,
  BM_ARTICLE_DATE, /* as written */
  BM_ARTICLE_TITLE,
  BM_ARTICLE_TEXT,
  BM_ARTICLE_URL,
  BM_ARTICLE_OUTLET,
  BM_ARTICLE_LANGUAGE, /* a name or a code */
  BM_ARTICLE_DATELINE,
  BM_ARTICLE_AUTHOR,
  BM_ARTICLE_SECTION,
  BM_ARTICLE_SUMMARY,
  BM_ARTICLE_SUBJECTS,
  BM_ARTICLE_GEOGRAPHY, /* the places that an archive has indexed it under */
  BM_ARTICLE_TYPE,
  BM_ARTICLE_PUBLISHED_IN,
  BM_ARTICLE_DATE_FROM,
  BM_ARTICLE_FILE,
  BM_ARTICLE_TIME,    /* of day, where it is given apart from the date */
  BM_ARTICLE_IGNORED, /* what is recognised and not kept */
  BM_N_ARTICLE_FIELDS,
} BmArticleField;

/* An article as it is read from any kind of document. All zero is an empty one. */
typedef struct
{
  GString *fields[BM_N_ARTICLE_FIELDS];
} BmArticle;

void bm_article_clear (BmArticle *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (BmArticle, bm_article_clear)

/* Empty if it has none. */
const char *bm_article_get (const BmArticle *self, BmArticleField field);
/* Sets a field, unless it has a value already. @value: (nullable) */
void bm_article_offer (BmArticle *self, BmArticleField field, const char *value);
/* @separator comes between the field's value, if it has one, and @value. */
void
bm_article_append (BmArticle *self, BmArticleField field, const char *separator, const char *value);

/* Adds the fields to an empty @record, with the date in ISO 8601 and the language as a code.
 * @path: (nullable): the file that it is from */
void bm_article_write (BmArticle *self, const char *path, BmColumns *columns, BmRecord *record);

/* Replaces *@remark with a sentence on @n items of a wire that are no stories. */
void bm_article_note_left_out (char **remark, guint n);
