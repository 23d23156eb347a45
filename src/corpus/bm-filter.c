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

/* A value that is spelt exactly so is the only match. Without one, letter case is ignored. */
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
is_on (const BmCondition *condition, const char *column)
{
  return g_ascii_strcasecmp (condition->column, column) == 0;
}

static gboolean
is_among (const char *word, const char *a, const char *b, const char *c)
{
  return g_ascii_strcasecmp (word, a) == 0 || g_ascii_strcasecmp (word, b) == 0
         || g_ascii_strcasecmp (word, c) == 0;
}

static gboolean
edit_has_value (const BmEdit *edit, const BmCondition *condition)
{
  if (is_on (condition, BM_COLUMN_STARRED))
    return !edit->starred == !is_among (condition->value, "true", "yes", "1");
  return *condition->value ? bm_edit_has_tag (edit, condition->value) : !*edit->tags;
}

static gboolean
edit_passes (const BmEdit *edit, GArray *conditions, const char *column)
{
  gboolean wants_some = FALSE, wanted = FALSE;

  for (guint i = 0; i < conditions->len; i++)
    {
      const BmCondition *condition = &g_array_index (conditions, BmCondition, i);

      if (!is_on (condition, column))
        continue;
      if (condition->negated && edit_has_value (edit, condition))
        return FALSE;
      wants_some |= !condition->negated;
      wanted |= !condition->negated && edit_has_value (edit, condition);
    }
  return wanted || !wants_some;
}

static gboolean
edit_is_kept (const BmEdit *edit, GArray *conditions)
{
  return !edit->left_out && edit_passes (edit, conditions, BM_COLUMN_TAG)
         && edit_passes (edit, conditions, BM_COLUMN_STARRED);
}

static void
move_sites (BmSubsetPlan *plan, const BmEdits *edits)
{
  const BmCatalog *catalog = &plan->base->catalog;
  g_autoptr (GPtrArray) moves = bm_edits_list (edits, BM_EDIT_SITE);
  /* By site: where its documents belong, plus 1, or 0 if they stay. */
  g_autofree guint32 *moved_to = moves->len > 0 ? g_new (guint32, catalog->n_sites + 1) : NULL;

  for (guint i = 0; moved_to && i < catalog->n_sites; i++)
    {
      const BmSite *right = &bm_edits_get_site (edits, &catalog->sites[i])->site;

      moved_to[i] = *right->name ? bm_subset_plan_add_site (plan, right) + 1 : 0;
    }
  for (guint d = 0; moved_to && d < catalog->n_documents; d++)
    if (moved_to[catalog->site_of[d]])
      bm_subset_plan_move (plan, d, moved_to[catalog->site_of[d]] - 1, BM_PLACED_BY_USER);
}

/* Sets every byte of the plan's mask, by the edits and the conditions on them. */
static void
apply_edits (BmSubsetPlan *plan, const BmEdits *edits, GArray *conditions)
{
  g_autoptr (GPtrArray) documents = bm_edits_list (edits, BM_EDIT_DOCUMENT);
  guint n = plan->base->catalog.n_documents;

  memset (plan->kept, edit_is_kept (&(BmEdit){ .tags = "" }, conditions), n);
  move_sites (plan, edits);
  for (guint i = 0; i < documents->len; i++)
    {
      const BmEdit *edit = documents->pdata[i];

      if (edit->document >= n)
        continue;
      plan->kept[edit->document] = edit_is_kept (edit, conditions);
      if (*edit->site.name)
        bm_subset_plan_move (plan, edit->document, bm_subset_plan_add_site (plan, &edit->site),
                             BM_PLACED_BY_USER);
    }
}

/* Moves the conditions on tags and stars to @on_edits. Where a file has a column of that very name,
 * it is meant unless the user has given that tag, or any star. */
static gboolean
split_conditions (BmCorpus *whole,
                  const BmEdits *edits,
                  GArray *conditions,
                  GArray *on_edits,
                  BmJob *job,
                  GError **error)
{
  g_autoptr (GPtrArray) documents = bm_edits_list (edits, BM_EDIT_DOCUMENT);

  for (guint i = conditions->len; i-- > 0;)
    {
      BmCondition *condition = &g_array_index (conditions, BmCondition, i);
      gboolean is_tag = is_on (condition, BM_COLUMN_TAG), used = FALSE;
      g_auto (GStrv) names = NULL;

      if (!is_tag && !is_on (condition, BM_COLUMN_STARRED))
        continue;
      for (guint j = 0; j < documents->len && !used; j++)
        used = is_tag ? bm_edit_has_tag (documents->pdata[j], condition->value)
                      : ((BmEdit *) documents->pdata[j])->starred;
      if (!used && !(names = bm_column_list_names (whole, FALSE, job, error)))
        return FALSE;
      if (!used && g_strv_contains ((const char *const *) names, condition->column))
        continue;
      g_array_append_val (on_edits, *condition);
      *condition = (BmCondition){ 0 };
      g_array_remove_index (conditions, i);
    }
  return TRUE;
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

static gboolean
check_stars (GArray *conditions, GError **error)
{
  for (guint i = 0; i < conditions->len; i++)
    {
      const BmCondition *condition = &g_array_index (conditions, BmCondition, i);

      if (is_on (condition, BM_COLUMN_STARRED) && !is_among (condition->value, "true", "yes", "1")
          && !is_among (condition->value, "false", "no", "0"))
        {
          g_set_error_literal (error, BM_ERROR, BM_ERROR_USAGE,
                               _ ("Write starred=true or starred=false."));
          return FALSE;
        }
    }
  return TRUE;
}

BmCorpus *
bm_corpus_filter_with_edits (
    BmCorpus *corpus, const char *const *where, const BmEdits *edits, BmJob *job, GError **error)
{
  BmCorpus *whole = corpus->whole, *subset;
  g_autoptr (GArray) conditions = parse_all (where, error);
  g_autoptr (GArray) on_edits = parse_all (NULL, NULL);
  g_autoptr (GPtrArray) outlets = bm_edits_list (edits, BM_EDIT_OUTLET);
  g_auto (BmSubsetPlan) plan = { 0 };

  if (!conditions)
    return NULL;
  if (conditions->len == 0 && bm_edits_is_empty (edits))
    return bm_corpus_ref (whole);
  if (conditions->len > 0 && whole->catalog.kind == BM_CORPUS_GENERATED)
    {
      g_set_error_literal (error, BM_ERROR, BM_ERROR_USAGE,
                           _ ("A generated corpus has no documents to filter."));
      return NULL;
    }
  if (!split_conditions (whole, edits, conditions, on_edits, job, error)
      || !check_stars (on_edits, error))
    return NULL;
  for (guint i = 0; i < outlets->len; i++)
    g_array_append_vals (conditions,
                         &(BmCondition){ g_strdup (BM_COLUMN_OUTLET),
                                         g_strdup (((BmEdit *) outlets->pdata[i])->subject), TRUE },
                         1);

  bm_subset_plan_init (&plan, whole);
  apply_edits (&plan, edits, on_edits);
  if (!apply_conditions (whole, conditions, plan.kept, job, error))
    return NULL;
  subset = bm_subset_new (&plan);
  subset->where = where && *where ? g_strdupv ((GStrv) where) : NULL;
  subset->edits = bm_edits_copy (edits);
  subset->free_edits = (GDestroyNotify) bm_edits_free;
  g_debug ("The filter keeps %u of %u documents", subset->catalog.n_documents,
           whole->catalog.n_documents);
  return subset;
}

BmCorpus *
bm_corpus_filter (BmCorpus *corpus, const char *const *where, BmJob *job, GError **error)
{
  g_autoptr (BmEdits) edits = bm_edits_load (corpus, error);

  return edits ? bm_corpus_filter_with_edits (corpus, where, edits, job, error) : NULL;
}

static gpointer
make_empty (gpointer unused)
{
  return bm_edits_new ();
}

const BmEdits *
bm_corpus_get_edits (BmCorpus *corpus)
{
  static GOnce none = G_ONCE_INIT;

  while (corpus && !corpus->edits)
    corpus = corpus->base;
  return corpus ? corpus->edits : g_once (&none, make_empty, NULL);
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
