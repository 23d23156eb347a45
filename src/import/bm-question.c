/* Finds what a file leaves open, and words the question. */

#include "config.h"

#include "import/bm-run-private.h"

#include <glib/gi18n-lib.h>

/* Takes @text. */
static gboolean
ask (const BmFile *self, BmQuestion *question, BmQuestionKind kind, char *text)
{
  bm_question_clear (question);
  question->kind = kind;
  question->text = text;
  question->file = g_strdup (self->part->name);
  return TRUE;
}

void
bm_question_clear (BmQuestion *self)
{
  g_free (self->text);
  g_free (self->file);
  g_free (self->example);
  *self = (BmQuestion){ 0 };
}

gboolean
bm_file_ask_columns (const BmFile *self, BmQuestion *question)
{
  const BmPlan *plan = self->plan;

  if (!bm_plan_has (plan, BM_ROLE_DATE) && !bm_plan_has (plan, BM_ROLE_YEAR))
    return ask (self, question, BM_QUESTION_DATE_COLUMN,
                g_strdup (_ ("No column seems to hold dates. Which one does?")));
  if (!bm_plan_has (plan, BM_ROLE_TITLE) && !bm_plan_has (plan, BM_ROLE_TEXT)
      && plan->kind != BM_CORPUS_COUNTS
      && !(plan->service && (plan->service->made_roles & BM_ROLE_BIT (TEXT))))
    return ask (
        self, question, BM_QUESTION_TEXT_COLUMN,
        g_strdup (_ (
            "No column seems to hold a headline or a text, or a term and its count. Which one does?")));
  return FALSE;
}

gboolean
bm_file_ask_place (const BmFile *self, const BmImportOptions *options, BmQuestion *question)
{
  const BmPlan *plan = self->plan;
  BmLocateWay way = bm_row_locator_get_way (self->row_locator);
  gboolean has_names = bm_plan_has (plan, BM_ROLE_PLACE) || bm_plan_has (plan, BM_ROLE_REGION)
                       || bm_plan_has (plan, BM_ROLE_COUNTRY);
  gboolean has_position = (bm_plan_has (plan, BM_ROLE_LAT) && bm_plan_has (plan, BM_ROLE_LON))
                          || bm_plan_has (plan, BM_ROLE_POINT);
  const char *text = NULL;

  if (options->default_place || (options->unplaced && !options->locate))
    return FALSE;
  if (self->evidence.n_off_earth * 2 > self->evidence.n_positions && !has_names
      && options->locate <= BM_LOCATE_PLACE)
    text = _ (
        "The coordinates are not in degrees; they may be metres in a map projection. Convert them to degrees of latitude and longitude (WGS 84), or place the rows another way.");
  else if (way == BM_LOCATE_AUTO)
    text = _ (
        "The rows have no coordinates or place names, and neither their text nor their links tell a place. Where are they?");
  else if (way <= BM_LOCATE_PLACE && !has_names && !has_position)
    text = _ ("No column seems to hold coordinates or place names. Which one does?");
  else if (way == BM_LOCATE_OUTLET && !bm_plan_has (plan, BM_ROLE_OUTLET)
           && !bm_plan_has (plan, BM_ROLE_URL))
    text = _ ("No column seems to hold the outlet or a link. Which one does?");
  return text && ask (self, question, BM_QUESTION_PLACE, g_strdup (text));
}

gboolean
bm_file_ask_order (const BmFile *self, const BmEvidence *evidence, BmQuestion *question)
{
  gboolean year_first = bm_evidence_allows_year_first (evidence);
  gboolean is_mixed =
      MAX (evidence->n_valid[BM_DATE_ORDER_DMY], evidence->n_valid[BM_DATE_ORDER_MDY])
      < evidence->n_unordered;
  BmDate date;

  if (self->verdict.order != BM_DATE_ORDER_AUTO)
    return FALSE;
  ask (
      self, question, BM_QUESTION_DATE_ORDER,
      g_strdup_printf (
          year_first ? _ (
              "Does “%s” at line %u begin with the day, the month or the year? The file does not tell.")
          : is_mixed
              ? _ (
                  "Does “%s” at line %u begin with the day or the month? The file has both kinds, and dates of the other kind will be skipped or misread.")
              : _ ("Does “%s” at line %u begin with the day or the month? The file does not tell."),
          evidence->example, evidence->example_line));
  question->example = g_strdup (evidence->example);
  bm_date_parse (evidence->example, &date);
  for (BmDateOrder order = BM_DATE_ORDER_DMY; order < BM_N_DATE_ORDERS; order++)
    {
      question->is_offered[order] =
          date.is_valid[order] && (order != BM_DATE_ORDER_YMD || year_first);
      question->readings[order] = date.moments[order];
    }
  return TRUE;
}

gboolean
bm_file_ask_rival (const BmFile *self, BmQuestion *question)
{
  const BmPlan *plan = self->plan;

  for (BmRole role = 0; role < BM_N_ROLES; role++)
    if (plan->rival[role] != BM_NO_COLUMN
        && (role == BM_ROLE_DATE || bm_row_locator_get_way (self->row_locator) <= BM_LOCATE_PLACE))
      {
        ask (
            self, question, BM_QUESTION_RIVAL_COLUMNS,
            g_strdup (
                role == BM_ROLE_DATE
                    ? _ (
                        "Two columns hold dates, and they differ. Which one says when it happened or was published?")
                    : _ (
                        "Two columns hold places, and they differ. Which one is the map to show?")));
        question->role = role;
        return TRUE;
      }
  return FALSE;
}
