/* Tells a word that only names the date of its documents. */

#include "stories/bm-dateline-private.h"

#include "stories/bm-lexicon-private.h"

/* A word is a date if this share of its documents are dated so. A month is used for weeks on end,
 * which tells it from a short event with a like name. */
#define MIN_DATELINE_SHARE 0.75
#define MIN_DATELINE_DAYS 10

static gboolean
is_in_months (guint months, gint32 day)
{
  int year, month, day_of_month;

  bm_day_to_civil (day, &year, &month, &day_of_month);
  return months >> (month - 1) & 1;
}

gboolean
bm_word_is_month_of (const BmCube *cube, const char *word, guint step)
{
  return is_in_months (bm_lexicon_get_months (word), bm_timeline_start (&cube->timeline, step).day);
}

gboolean
bm_documents_are_dated (
    const BmCube *cube, const guint32 *documents, guint n_documents, guint months, guint weekdays)
{
  const BmMoment *moments = bm_corpus_get_catalog (cube->corpus)->moments;
  guint in_month = 0, on_weekday = 0;
  gint32 first = G_MAXINT32, last = G_MININT32;
  gboolean at_edge = FALSE;

  if (!months && !weekdays)
    return FALSE;
  for (guint i = 0; i < n_documents; i++)
    {
      gint32 day = moments[documents[i]].day;
      guint step = cube->step_of[documents[i]];

      in_month += is_in_months (months, day);
      /* Day 0 was a Thursday. */
      on_weekday += weekdays >> (day % 7 + 10) % 7 & 1;
      first = MIN (first, day);
      last = MAX (last, day);
      at_edge |= step == 0 || step + 1 == cube->n_steps;
    }
  return on_weekday >= MIN_DATELINE_SHARE * n_documents
         || (in_month >= MIN_DATELINE_SHARE * n_documents
             && (at_edge || last - first >= MIN_DATELINE_DAYS));
}

gboolean
bm_word_is_dateline (const BmCube *cube,
                     const char *word,
                     const guint32 *documents,
                     guint n_documents)
{
  return bm_documents_are_dated (cube, documents, n_documents, bm_lexicon_get_months (word),
                                 bm_lexicon_get_weekdays (word));
}
