/* Finds the faults of the collection on which an event rests. */

#include "analysis/bm-caveats.h"

#include "analysis/bm-coverage.h"
#include "analysis/bm-form-letters.h"
#include "analysis/bm-lengths.h"
#include "analysis/bm-outlets.h"
#include "analysis/calibrated/bm-settle.h"

/* Of an event's steps. A long event may span a short gap without resting on it. */
#define MIN_GAP_SHARE 0.25
/* Two texts say nothing about copies or lengths. */
#define MIN_TEXTS 3

static double
count_in_place (const BmCells *observed, const BmEvent *event, guint place)
{
  double count = 0;

  if (!bm_event_is_bursty_in (event, place))
    return 0;
  for (guint t = event->first; t <= event->last; t++)
    count += bm_cells_get (observed, place, t);
  return count;
}

static gboolean
lies_at_a_gap (const BmCube *cube, const BmEvent *event)
{
  const gboolean *gaps = cube->coverage->gaps;
  guint n_inside = 0;

  for (guint t = event->first; t <= event->last; t++)
    n_inside += gaps[t];
  return n_inside >= MIN_GAP_SHARE * (event->last - event->first + 1)
         || (event->first > 0 && gaps[event->first - 1]);
}

static BmCaveats
check_absences (const BmCube *cube, const BmEvent *event, const BmCells *observed)
{
  double at_ends = 0, at_gaps = 0;

  for (guint i = 0; i < cube->coverage->absences->len; i++)
    {
      const BmAbsence *absence = &g_array_index (cube->coverage->absences, BmAbsence, i);
      gboolean resumes =
          event->first > absence->last && event->first <= absence->last + BM_EDGE_STEPS;
      gboolean stops =
          event->last < absence->first && event->last + BM_EDGE_STEPS >= absence->first;

      if (absence->first == 0 ? resumes
                              : absence->last == cube->n_steps - 1 && stops && !absence->excused)
        at_ends += count_in_place (observed, event, absence->place);
      else if (resumes)
        at_gaps += count_in_place (observed, event, absence->place);
    }
  return (2 * at_ends > event->observed ? BM_CAVEAT_NEW_SOURCE : 0)
         | (2 * at_gaps > event->observed ? BM_CAVEAT_GAP : 0);
}

static gboolean
rests_on_dumps (const BmCube *cube, const BmEvent *event, const BmCells *observed)
{
  const GArray *dumps = cube->coverage->dumps;
  double dumped = 0;

  for (guint i = 0; i < dumps->len; i++)
    {
      const BmDump *dump = &g_array_index (dumps, BmDump, i);

      if (dump->step >= event->first && dump->step <= event->last
          && bm_event_is_bursty_in (event, dump->place))
        dumped += bm_cells_get (observed, dump->place, dump->step);
    }
  return 2 * dumped > event->observed;
}

static gboolean
rests_on_longer_texts (const BmCube *cube, const BmEvent *event, const BmCells *all)
{
  BmMentions mentions = { event->documents, event->n_documents, event->first, event->last, 0,
                          all->total };

  for (guint i = 0; i < event->n_bursty; i++)
    mentions.in_its_places += all->place_sums[event->bursty[i]];
  return bm_lengths_explain (cube, &mentions);
}

BmCaveats
bm_caveats_find (const BmCube *cube,
                 const BmEvent *event,
                 const BmCells *observed,
                 const BmCells *mentions)
{
  const BmCatalog *catalog = bm_corpus_get_catalog (cube->corpus);
  gboolean has_texts = catalog->kind == BM_CORPUS_DOCUMENTS && event->n_documents >= MIN_TEXTS;

  return check_absences (cube, event, observed) | (lies_at_a_gap (cube, event) ? BM_CAVEAT_GAP : 0)
         | (rests_on_dumps (cube, event, observed) ? BM_CAVEAT_DUMP : 0)
         | (has_texts && rests_on_longer_texts (cube, event, mentions) ? BM_CAVEAT_LONGER_TEXTS
                                                                       : 0);
}

double
bm_caveats_discount_copies (const BmCube *cube, BmEvent *event, gboolean read)
{
  guint n_left, n_texts;

  if (!cube->words || event->n_documents < MIN_TEXTS)
    return 1;
  n_left = bm_form_letters_count (cube, event, read, &n_texts);
  if (2 * n_texts >= event->n_documents)
    return 1;
  event->caveats |= BM_CAVEAT_COPIES;
  return (double) n_left / event->n_documents;
}

double
bm_caveats_discount_outlets (const BmCube *cube,
                             BmEvent *event,
                             const BmSeries *matches,
                             double score)
{
  double left = MAX (bm_outlets_weigh (cube, event, matches), BM_EPSILON);
  gboolean explained =
      left < MIN (score, bm_settle_guess_chance_score (BM_METHOD_LOCAL, matches->n));

  if (explained || bm_outlets_come_with (cube, event))
    event->caveats |= BM_CAVEAT_NEW_SOURCE;
  return explained ? left : score;
}
