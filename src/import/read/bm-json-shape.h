#pragma once

#include <glib.h>

typedef enum
{
  BM_JSON_LINES,   /* each value of the file is a row */
  BM_JSON_LIST,    /* the rows are in a list, perhaps within objects */
  BM_JSON_KEYED,   /* {"a1": {row}, "a2": {row}} */
  BM_JSON_COLUMNS, /* {"date": [...], "text": [...]}, as data frames are written */
} BmJsonKind;

/* Where a JSON file has its rows. */
typedef struct
{
  BmJsonKind kind;
  gboolean is_wrapper; /* the outer object has a list of a usual name, and no date or text */
  gboolean has_pages;  /* the file is a list of such values, one for each page of results */
  GStrv path;          /* the keys that lead to the list, as written */
  /* If not NULL, lists beside that one hold rows too if their first row begins with this key. */
  char *first_key;
  GPtrArray *column_names; /* given apart from rows that are lists */
} BmJsonShape;

/* @text is the file's start, which may end anywhere. */
void bm_json_shape_find (BmJsonShape *self, const char *text);
void bm_json_shape_clear (BmJsonShape *self);

/* The first key of the first object in the list at @list, as written, or NULL. */
char *bm_json_dup_first_key (const char *list);
