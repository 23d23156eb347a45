/* Tells what comes round every year from news. */

#include "stories/bm-yearly-private.h"

#include "corpus/bm-index.h"

#define YEAR_DAYS 365.25
/* Years on either side. Further off, a feast of the lunar calendar has left the season. */
#define N_YEARS 3
/* Easter moves by up to five weeks, and Ramadan by eleven days a year. */
#define SLACK_DAYS 28
#define MAX_SEASON_DAYS 200
/* The share of a story's documents, at each end, that lies outside its season. */
#define TAIL_SHARE 0.1
/* Another year counts if it filed this much in the season, against the story's year. */
#define MIN_COVERAGE 0.25
/* It repeats the story with this much of its rate, if that is this many times the rate out of
 * season. */
#define MIN_ECHO 0.4
#define MIN_SEASON_RISE 2.5
/* A word that is hardly used out of season needs less: Christmas, in a year with a lockdown. */
#define MIN_FAINT_ECHO 0.2
#define SHARP_SEASON_RISE 10
/* The share of the other years that must repeat it. */
#define MIN_ECHO_SHARE 0.6

typedef struct
{
  double count, volume;
} Season;

static Season
count_season (const BmCube *cube, const BmTally *tally, gint64 first, gint64 last)
{
  Season season = { bm_tally_sum (tally, first, last), 0 };

  for (gint64 t = MAX (first, 0); t <= MIN (last, (gint64) cube->n_steps - 1); t++)
    season.volume += cube->step_volume[t];
  return season;
}

static gint64
find_quantile (const BmTally *tally, double share)
{
  guint i = 0;

  while (i + 1 < tally->n && tally->sums[i + 1] - tally->sums[0] < share * bm_tally_total (tally))
    i++;
  return tally->steps[i];
}

gboolean
bm_is_yearly (const BmCube *cube, const guint32 *documents, guint n_documents, GArray *postings)
{
  g_autoptr (BmTallies) story = bm_tallies_new_for_documents (cube, documents, n_documents);
  g_autofree guint32 *uses = g_new (guint32, postings->len + 1);
  g_autoptr (BmTallies) word = NULL;
  gint64 slack = MAX (bm_count_steps_in_days (cube, SLACK_DAYS), 1),
         reach = bm_count_steps_in_days (cube, (N_YEARS + 0.5) * YEAR_DAYS);
  gint64 first = find_quantile (&story->all, TAIL_SHARE) - slack,
         last = find_quantile (&story->all, 1 - TAIL_SHARE) + slack;
  Season seasons[2 * N_YEARS + 1], *own = &seasons[N_YEARS], rest;
  guint n_uses = 0, n_covered = 0, n_echoes = 0;

  if (last - first > bm_count_steps_in_days (cube, MAX_SEASON_DAYS))
    return FALSE;
  for (guint i = 0; i < postings->len; i++)
    {
      guint32 document = g_array_index (postings, BmPosting, i).document;

      if (bm_tallies_find (story, cube->place_of[document]) < story->n_places)
        uses[n_uses++] = document;
    }
  word = bm_tallies_new_for_documents (cube, uses, n_uses);
  rest = count_season (cube, &word->all, first - reach, last + reach);
  for (int year = -N_YEARS; year <= N_YEARS; year++)
    {
      gint64 shift =
          (year < 0 ? -1 : 1) * (gint64) bm_count_steps_in_days (cube, ABS (year) * YEAR_DAYS);

      own[year] = count_season (cube, &word->all, first + shift, last + shift);
      rest.count -= own[year].count;
      rest.volume -= own[year].volume;
    }
  for (const Season *season = seasons; season <= own + N_YEARS && rest.volume > 0; season++)
    if (season != own && season->volume >= MIN_COVERAGE * own->volume)
      {
        double rate = season->count / season->volume, usual = rest.count / rest.volume;
        double echo = rate * own->volume / own->count;

        n_covered++;
        n_echoes += (echo >= MIN_ECHO && rate > MIN_SEASON_RISE * usual)
                    || (echo >= MIN_FAINT_ECHO && rate > SHARP_SEASON_RISE * usual);
      }
  return n_echoes > 0 && n_echoes >= MIN_ECHO_SHARE * n_covered;
}
