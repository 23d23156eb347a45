#include "analysis/bm-caveats.h"

#include "analysis/bm-coverage.h"
#include "analysis/bm-lengths.h"

#include <stdlib.h>

#define MIN_GAP_SHARE 0.25
#define MIN_TEXTS 3

static double
count_in_place (const BmEvents *bursts, const BmEvent *burst, guint place)
{
  double count = 0;

  if (!bm_event_is_bursty_in (burst, place))
    return 0;
  for (guint t = burst->first; t <= burst->last; t++)
    count += bm_cells_get (bursts->observed, place, t);
  return count;
}

static gboolean
lies_at_a_gap (const BmCube *cube, const BmEvent *burst)
{
  const gboolean *gaps = cube->coverage->gaps;
  guint n_inside = 0;

  for (guint t = burst->first; t <= burst->last; t++)
    n_inside += gaps[t];
  return n_inside >= MIN_GAP_SHARE * (burst->last - burst->first + 1)
         || (burst->first > 0 && gaps[burst->first - 1]);
}

static BmCaveats
check_absences (const BmEvents *bursts, const BmEvent *burst)
{
  const BmCube *cube = bursts->cube;
  double at_ends = 0, at_gaps = 0;

  for (guint i = 0; i < cube->coverage->absences->len; i++)
    {
      const BmAbsence *absence = &g_array_index (cube->coverage->absences, BmAbsence, i);
      gboolean resumes = burst->first > absence->last && burst->first <= absence->last + 2;
      gboolean stops = burst->last < absence->first && burst->last + 2 >= absence->first;

      if (absence->first == 0 ? resumes
                              : absence->last == cube->n_steps - 1 && stops && !absence->excused)
        at_ends += count_in_place (bursts, burst, absence->place);
      else if (resumes)
        at_gaps += count_in_place (bursts, burst, absence->place);
    }
  return (2 * at_ends > burst->observed ? BM_CAVEAT_NEW_SOURCE : 0)
         | (2 * at_gaps > burst->observed ? BM_CAVEAT_GAP : 0);
}

static gboolean
rests_on_dumps (const BmEvents *bursts, const BmEvent *burst)
{
  const GArray *dumps = bursts->cube->coverage->dumps;
  double dumped = 0;

  for (guint i = 0; i < dumps->len; i++)
    {
      const BmDump *dump = &g_array_index (dumps, BmDump, i);

      if (dump->step >= burst->first && dump->step <= burst->last
          && bm_event_is_bursty_in (burst, dump->place))
        dumped += bm_cells_get (bursts->observed, dump->place, dump->step);
    }
  return 2 * dumped > burst->observed;
}

static gboolean
rests_on_longer_texts (const BmEvents *bursts, const BmEvent *burst, const GArray *documents)
{
  BmMentions mentions = { (const guint32 *) documents->data,
                          documents->len,
                          burst->first,
                          burst->last,
                          0,
                          bursts->observed->total };

  for (guint i = 0; i < burst->n_bursty; i++)
    mentions.in_its_places += bursts->observed->place_sums[burst->bursty[i]];
  return bm_lengths_explain (bursts->cube, &mentions);
}

static int
compare_documents (const void *a, const void *b)
{
  return (*(const guint32 *) a > *(const guint32 *) b)
         - (*(const guint32 *) a < *(const guint32 *) b);
}

/* Overwrites @documents. */
static gboolean
rests_on_copies (const BmCatalog *catalog, GArray *documents)
{
  guint32 *texts = (guint32 *) documents->data;
  guint n_copies = 0, n_texts = 0;

  for (guint i = 0; i < documents->len; i++)
    {
      n_copies += catalog->original_of[texts[i]] != texts[i];
      texts[i] = catalog->original_of[texts[i]];
    }
  if (2 * n_copies <= documents->len)
    return FALSE;

  g_array_sort (documents, compare_documents);
  for (guint i = 0; i < documents->len; i++)
    n_texts += i == 0 || texts[i] != texts[i - 1];
  return 2 * n_texts < documents->len;
}

static BmCaveats
check_texts (const BmEvents *bursts, guint index)
{
  const BmCatalog *catalog = bm_corpus_get_catalog (bursts->cube->corpus);
  const BmEvent *burst = &bursts->events[index];
  g_autoptr (GArray) documents = NULL;
  BmCaveats caveats;

  if (catalog->kind != BM_CORPUS_DOCUMENTS || burst->observed < MIN_TEXTS)
    return 0;
  documents = bm_events_list_documents (bursts, index);
  caveats = rests_on_longer_texts (bursts, burst, documents) ? BM_CAVEAT_LONGER_TEXTS : 0;
  return caveats | (rests_on_copies (catalog, documents) ? BM_CAVEAT_COPIES : 0);
}

BmCaveats
bm_caveats_find (const BmEvents *bursts, guint index)
{
  const BmEvent *burst = &bursts->events[index];

  return check_absences (bursts, burst) | (lies_at_a_gap (bursts->cube, burst) ? BM_CAVEAT_GAP : 0)
         | (rests_on_dumps (bursts, burst) ? BM_CAVEAT_DUMP : 0) | check_texts (bursts, index);
}
