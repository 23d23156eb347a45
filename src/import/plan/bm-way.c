/* Chooses the way in which a file's rows are located, by trying each on its first rows. */

#include "import/plan/bm-way.h"

#include <math.h>

/* How many of the first rows each way would place. */
typedef struct
{
  guint n_rows, n_positions, n_names, n_found, n_datelines, n_texts, n_outlets, n_listed;
} Trial;

/* Without @by_words it only counts the rows that have coordinates or names, which is quick. */
static Trial
try_ways (BmRowLocator *locator, const BmPlan *plan, const GPtrArray *sample, gboolean by_words)
{
  g_autoptr (BmRow) row = bm_row_new ();
  guint stride = by_words ? bm_plan_get_stride (sample) : 1;
  Trial trial = { 0 };

  for (guint i = 0; i < sample->len; i += stride, trial.n_rows++)
    {
      BmLatLon position;

      bm_row_fill (row, plan, sample->pdata[i]);
      trial.n_positions += bm_row_parse_position (row, plan, &position)
                           && fabs (position.lat) <= 180 && fabs (position.lon) <= 360;
      trial.n_names +=
          *row->value[BM_ROLE_PLACE] || *row->value[BM_ROLE_REGION] || *row->value[BM_ROLE_COUNTRY];
      if (!by_words)
        continue;
      trial.n_found += bm_row_locator_try (locator, row, BM_LOCATE_PLACE);
      trial.n_datelines += bm_row_locator_try (locator, row, BM_LOCATE_DATELINE);
      trial.n_outlets += bm_row_locator_try (locator, row, BM_LOCATE_OUTLET);
      trial.n_listed += bm_row_locator_is_listed (locator, row);
      trial.n_texts += bm_row_locator_try (locator, row, BM_LOCATE_TEXT);
    }
  return trial;
}

static BmLocateWay
choose_by_words (const BmPlan *plan, const BmPlaceTable *table, const Trial *trial)
{
  if (trial->n_found > 0 && trial->n_names * 5 >= trial->n_texts)
    return BM_LOCATE_PLACE;
  if (trial->n_listed > 0)
    return BM_LOCATE_OUTLET;
  /* Coordinates in few rows still beat a text that names no place. */
  if (trial->n_positions > 0 && trial->n_positions * 2 >= trial->n_texts)
    return BM_LOCATE_COORDINATES;
  /* An archive mixes wires with papers, and one article says nothing of the others in its folder.
   */
  if (plan->is_documents)
    return trial->n_rows > 1 && trial->n_datelines == trial->n_rows ? BM_LOCATE_DATELINE
                                                                    : BM_LOCATE_TEXT;
  if (trial->n_datelines > 0 && trial->n_datelines * 2 >= trial->n_rows && !plan->service)
    return BM_LOCATE_DATELINE;
  if (plan->service || (trial->n_texts > 0 && trial->n_texts * 4 >= trial->n_outlets))
    return BM_LOCATE_TEXT;
  return trial->n_outlets > 0                 ? BM_LOCATE_OUTLET
         : bm_place_table_get_default (table) ? BM_LOCATE_PLACE
                                              : BM_LOCATE_AUTO;
}

BmLocateWay
bm_way_choose (BmRowLocator *locator,
               const BmPlan *plan,
               const BmPlaceTable *table,
               const GPtrArray *sample)
{
  Trial trial = try_ways (locator, plan, sample, FALSE);
  /* A sorted file may have all its empty cells first. */
  gboolean may_fill_later = sample->len == BM_SAMPLE_ROWS && trial.n_names == 0;
  gboolean names_are_meant = plan->is_chosen[BM_ROLE_PLACE] || plan->is_chosen[BM_ROLE_REGION]
                             || plan->is_chosen[BM_ROLE_COUNTRY];

  if ((trial.n_positions > 0
       && (trial.n_positions * 5 >= trial.n_rows || trial.n_names > 0
           || plan->is_chosen[BM_ROLE_LAT]))
      || plan->dump_column != BM_NO_COLUMN || (may_fill_later && bm_plan_has (plan, BM_ROLE_LAT)))
    return BM_LOCATE_COORDINATES;
  if (trial.n_names * 2 > trial.n_rows || (trial.n_names > 0 && names_are_meant)
      || (may_fill_later
          && (bm_plan_has (plan, BM_ROLE_PLACE) || bm_plan_has (plan, BM_ROLE_COUNTRY)))
      || (plan->is_followed && bm_place_table_get_default (table)))
    return BM_LOCATE_PLACE;
  trial = try_ways (locator, plan, sample, TRUE);
  return choose_by_words (plan, table, &trial);
}

BmLocateWay
bm_way_find_better (BmRowLocator *locator,
                    const BmPlan *plan,
                    const GPtrArray *sample,
                    double share)
{
  Trial trial = try_ways (locator, plan, sample, TRUE);
  BmLocateWay current = bm_row_locator_get_way (locator);
  double enough = MAX (BM_FEW_PLACED, 3 * share) * trial.n_rows;
  const guint n_placed[BM_N_LOCATE_WAYS] = {
    [BM_LOCATE_PLACE] = current > BM_LOCATE_PLACE ? trial.n_found : 0,
    [BM_LOCATE_DATELINE] = trial.n_datelines * 2 >= trial.n_rows ? trial.n_datelines : 0,
    [BM_LOCATE_TEXT] = trial.n_texts,
    [BM_LOCATE_OUTLET] = trial.n_outlets,
  };

  for (BmLocateWay way = BM_LOCATE_PLACE; way < BM_N_LOCATE_WAYS; way++)
    if (way != current && n_placed[way] > enough)
      return way;
  return BM_LOCATE_AUTO;
}
