#pragma once

#include "import/documents/bm-article.h"

typedef struct
{
  BmArticleField field;
  const char *names; /* between bars; NULL ends a table */
} BmFieldLabel;

/* How a label is written. */
typedef enum
{
  BM_LABELS_COLON,    /* "Section: News", in any letter case */
  BM_LABELS_CAPITALS, /* "SECTION: News" */
  BM_LABELS_TAGS,     /* "SE", before a tab or on a line of its own */
} BmLabelForm;

/* The order of the lines without labels at the head of an article. */
typedef enum
{
  BM_HEAD_NONE,
  BM_HEAD_TITLE,
  BM_HEAD_OUTLET_DATE_TITLE,
  BM_HEAD_TITLE_OUTLET_DATE,
  BM_HEAD_TITLE_DATE_OUTLET,
} BmHead;

/* How an archive lays out its exports, in any file format. The patterns are regular expressions for
 * a line, and may be NULL. */
typedef struct
{
  const char *name;
  const char *signature;   /* some line must match, if the labels could be anyone's */
  const char *cover;       /* on a cover page, which may be a file by itself */
  const char *start;       /* before an article */
  const char *start_class; /* the HTML class of an article's first line */
  const char *end;         /* after an article; a group in it is the article's id */
  const char *body;        /* between the head and the text */
  const char *noise;       /* no part of the article */
  BmHead head;
  BmLabelForm form;
  const BmFieldLabel *labels;  /* (nullable) */
  const BmFieldLabel *classes; /* (nullable) parts of the names of HTML classes */
  /* The text has a label or a class, so other lines are not text. */
  gboolean marks_text;
} BmArchiveLayout;

/* Ends with an empty entry. */
extern const BmArchiveLayout bm_archive_layouts[];
