/* Keeps a file's plan up with its columns, which may grow in number as it is read. */

#include "import/plan/bm-plan.h"

static gboolean
is_consumed (const BmPlan *self, guint column)
{
  const char *name = self->columns->names->pdata[column];

  for (BmRole role = 0; role < BM_N_ROLES; role++)
    if (self->column[role] == column)
      return role == BM_ROLE_REGION ? self->has_standard_regions
                                    : role != BM_ROLE_OUTLET && role != BM_ROLE_TIME;
  return (self->service && self->service->drops_columns) || column == self->dump_column
         || column == self->site_kind_column
         || (self->is_mended
             && (g_str_equal (name, BM_COLUMN_SKIPPED_BECAUSE)
                 || g_str_equal (name, BM_COLUMN_SKIPPED_FROM)));
}

static guint
get_parent (const BmPlan *self, guint column)
{
  return g_array_index (self->columns->parents, guint, column);
}

/* An object that holds the date or the words is kept member by member, and any other as a whole. */
static gboolean
is_opened (const BmPlan *self, guint object)
{
  for (BmRole role = BM_ROLE_DATE; role <= BM_ROLE_TEXT; role++)
    for (guint column = self->column[role]; column != BM_NO_COLUMN;)
      if ((column = get_parent (self, column)) == object)
        return TRUE;
  return FALSE;
}

void
bm_plan_mark_extras (BmPlan *self)
{
  self->has_standard_regions =
      bm_plan_has (self, BM_ROLE_REGION)
      && self->column[BM_ROLE_REGION] == bm_columns_match (self->columns, "region");
  for (guint column = self->is_extra->len; column < self->columns->names->len; column++)
    {
      guint parent = get_parent (self, column);
      guint8 is_extra = !is_consumed (self, column) && !is_opened (self, column)
                        && (parent == BM_NO_COLUMN || is_opened (self, parent));

      g_byte_array_append (self->is_extra, &is_extra, 1);
    }
}

void
bm_plan_take_standard_name (BmPlan *self, guint column)
{
  for (BmRole role = 0; role <= BM_ROLE_TOTAL; role++)
    if (!bm_plan_has (self, role) && !self->is_chosen[role] && role != BM_ROLE_POINT
        && (role == BM_ROLE_OUTLET ? self->is_documents
                                   : role < BM_ROLE_OUTLET || self->kind == BM_CORPUS_COUNTS)
        && g_str_equal (self->columns->names->pdata[column], bm_role_get_name (role)))
      self->column[role] = column;
}

void
bm_plan_update (BmPlan *self)
{
  if (self->is_extra->len == self->columns->names->len)
    return;
  for (guint column = self->is_extra->len; column < self->columns->names->len; column++)
    {
      const char *name = self->columns->names->pdata[column];

      bm_plan_take_standard_name (self, column);
      if (g_str_equal (name, "place_kind"))
        self->site_kind_column = column;
      else if (g_str_equal (name, BM_COLUMN_DUMP) && self->is_json)
        self->dump_column = column;
    }
  bm_plan_mark_extras (self);
}

void
bm_plan_free (BmPlan *self)
{
  g_byte_array_unref (self->is_extra);
  g_array_unref (self->searched);
  g_free (self);
}
