#pragma once

#include <glib.h>

typedef enum
{
  BM_DATE_NAME_MONTH,
  BM_DATE_NAME_SHORT_MONTH,
  BM_DATE_NAME_WEEKDAY,
  BM_DATE_NAME_SHORT_WEEKDAY,
} BmDateNameKind;

/* One meaning of a word: "listopad" is month 11 in "pl" and month 10 in "hr". */
typedef struct _BmDateName BmDateName;

struct _BmDateName
{
  char language[4]; /* ISO 639 */
  BmDateNameKind kind;
  guint number;           /* from 1: January, or Monday */
  const BmDateName *next; /* another meaning of the word, or NULL */
};

/* The meanings of a folded word in the Gregorian calendar, in every language that ICU knows. Of a
 * name of several words, the longest counts: "març" in "de març".
 * Returns: (nullable) */
const BmDateName *bm_date_names_lookup (const char *word);

typedef void (*BmDateNameFunc) (const char *word, const BmDateName *name, gpointer data);

/* Visits every meaning of every word, in no fixed order. */
void bm_date_names_foreach (BmDateNameFunc func, gpointer data);
