/* Chooses the documents that count, by their columns. */

#include "config.h"

#include "corpus/bm-filter.h"

#include "base/bm-error.h"
#include "corpus/bm-columns.h"
#include "corpus/bm-corpus-private.h"
#include "corpus/bm-subset-private.h"

#include <glib/gi18n-lib.h>

gboolean
bm_condition_parse (BmCondition *self, const char *text, GError **error)
{
  const char *sign = strchr (text, '=');
  gboolean negated = sign && sign > text && sign[-1] == '!';

  if (!sign || sign - negated == text)
    {
      g_set_error (error, BM_ERROR, BM_ERROR_USAGE,
                   _ ("“%s” is not a condition. Write COLUMN=VALUE or COLUMN!=VALUE."), text);
      return FALSE;
    }
  *self = (BmCondition){ g_strndup (text, sign - negated - text), g_strdup (sign + 1), negated };
  return TRUE;
}

void
bm_condition_clear (BmCondition *self)
{
  g_clear_pointer (&self->column, g_free);
  g_clear_pointer (&self->value, g_free);
}

static GArray *
parse_all (const char *const *where, GError **error)
{
  g_autoptr (GArray) conditions = g_array_new (FALSE, FALSE, sizeof (BmCondition));

  g_array_set_clear_func (conditions, (GDestroyNotify) bm_condition_clear);
  for (; where && *where; where++)
    {
      BmCondition condition;

      if (!bm_condition_parse (&condition, *where, error))
        return NULL;
      g_array_append_val (conditions, condition);
    }
  return g_steal_pointer (&conditions);
}

enum
{
  WANTED = 1 << 0,
  REFUSED = 1 << 1,
};

/* The conditions on one column. */
typedef struct
{
  BmColumn *column;
  guint8 *marks; /* by value */
  gboolean wants_some;
} Test;

static void
clear_test (gpointer data)
{
  Test *test = data;

  bm_column_free (test->column);
  g_free (test->marks);
}

/* Case counts only if some value is written just so. */
static void
mark_value (Test *test, const BmCondition *condition)
{
  const BmColumn *column = test->column;
  guint8 mark = condition->negated ? REFUSED : WANTED;
  g_autofree char *folded = g_utf8_casefold (condition->value, -1);

  test->wants_some |= !condition->negated;
  for (guint code = 0; code < column->n_values; code++)
    if (g_str_equal (column->values[code], condition->value))
      {
        test->marks[code] |= mark;
        return;
      }
  for (guint code = 0; code < column->n_values; code++)
    {
      g_autofree char *other = g_utf8_casefold (column->values[code], -1);

      test->marks[code] |= g_str_equal (other, folded) ? mark : 0;
    }
}

/* @column: (transfer full) */
static Test *
find_test (GArray *tests, BmColumn *column)
{
  Test test = { column, NULL, FALSE };

  for (guint i = 0; i < tests->len; i++)
    if (g_str_equal (g_array_index (tests, Test, i).column->name, column->name))
      {
        bm_column_free (column);
        return &g_array_index (tests, Test, i);
      }
  test.marks = g_malloc0 (column->n_values);
  g_array_append_val (tests, test);
  return &g_array_index (tests, Test, tests->len - 1);
}

static gboolean
apply_conditions (BmCorpus *whole, GArray *conditions, guint8 *kept, BmJob *job, GError **error)
{
  g_autoptr (GArray) tests = g_array_new (FALSE, FALSE, sizeof (Test));

  g_array_set_clear_func (tests, clear_test);
  for (guint i = 0; i < conditions->len; i++)
    {
      const BmCondition *condition = &g_array_index (conditions, BmCondition, i);
      BmColumn *column = bm_column_new (whole, condition->column, job, error);

      if (!column)
        return FALSE;
      mark_value (find_test (tests, column), condition);
    }
  for (guint i = 0; i < tests->len; i++)
    {
      const Test *test = &g_array_index (tests, Test, i);

      for (guint d = 0; d < whole->catalog.n_documents; d++)
        kept[d] &= test->marks[test->column->code_of[d]] == (test->wants_some ? WANTED : 0);
    }
  return TRUE;
}

BmCorpus *
bm_corpus_filter (BmCorpus *corpus, const char *const *where, BmJob *job, GError **error)
{
  BmCorpus *whole = corpus->whole, *subset;
  g_autoptr (GArray) conditions = parse_all (where, error);
  g_autofree guint8 *kept = NULL;

  if (!conditions)
    return NULL;
  if (conditions->len == 0)
    return bm_corpus_ref (whole);
  if (whole->catalog.kind == BM_CORPUS_GENERATED)
    {
      g_set_error_literal (error, BM_ERROR, BM_ERROR_USAGE,
                           _ ("A generated corpus has no documents to filter."));
      return NULL;
    }
  kept = memset (g_malloc (whole->catalog.n_documents + 1), 1, whole->catalog.n_documents);
  if (!apply_conditions (whole, conditions, kept, job, error))
    return NULL;
  subset = bm_subset_new (whole, kept);
  subset->where = g_strdupv ((GStrv) where);
  g_debug ("The filter keeps %u of %u documents", subset->catalog.n_documents,
           whole->catalog.n_documents);
  return subset;
}

static gboolean
is_same_clause (const BmCondition *a, const BmCondition *b)
{
  return a->negated == b->negated && g_str_equal (a->column, b->column);
}

char *
bm_filter_describe (const char *const *where)
{
  g_autoptr (GArray) conditions = parse_all (where, NULL);
  const BmCondition *all = conditions ? (BmCondition *) conditions->data : NULL;
  GString *text;

  if (!conditions || conditions->len == 0)
    return NULL;
  text = g_string_new (NULL);
  for (guint i = 0; i < conditions->len; i++)
    {
      g_autoptr (GString) values = g_string_new (NULL);
      guint first = 0;

      while (!is_same_clause (&all[first], &all[i]))
        first++;
      if (first < i)
        continue;
      for (guint j = i; j < conditions->len; j++)
        if (is_same_clause (&all[j], &all[i]))
          /* Translators: between the values of a filter, as in “outlet is A or B”. */
          g_string_append_printf (values, "%s%s", j > i ? _ (" or ") : "",
                                  *all[j].value ? all[j].value : _ ("empty"));
      g_string_append (text, text->len > 0 ? "; " : "");
      /* Translators: a column's name, then its values. */
      g_string_append_printf (text, all[i].negated ? _ ("%s is not %s") : _ ("%s is %s"),
                              all[i].column, values->str);
    }
  return g_string_free (text, FALSE);
}
