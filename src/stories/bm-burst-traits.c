/* Measures what the noise filter judges a burst by: its phrases, likeness and spread. */

#include "stories/bm-burst-traits-private.h"

#include "analysis/bm-coverage.h"
#include "stories/bm-tally-private.h"

#include <math.h>

/* Two words are a set phrase if they stand together in this share of the texts, and in three. */
#define MIN_PHRASE_SHARE 0.2
#define MIN_PHRASE_TEXTS 3
/* A word of this share of the titles is what editors call the story by. */
#define HEADLINED 0.3

static gpointer
make_pair (const BmSampleText *entry, guint second)
{
  const BmSampleWord *a = entry->words->pdata[second - 1], *b = entry->words->pdata[second];
  /* All numbers are alike, as the dates and serial numbers of a template differ. */
  gsize first_key = g_ascii_isdigit (*a->term) ? 0 : a->number + 1;
  gsize second_key = g_ascii_isdigit (*b->term) ? 0 : b->number + 1;

  return GSIZE_TO_POINTER (first_key * 1000003 + second_key);
}

static GHashTable *
count_pairs (const BmTextSample *sample)
{
  GHashTable *pairs = g_hash_table_new (NULL, NULL);

  for (const BmSampleText *entry = sample->texts; entry->words; entry++)
    for (guint i = 1; i < entry->words->len; i++)
      {
        gpointer pair = make_pair (entry, i);

        g_hash_table_insert (
            pairs, pair,
            GUINT_TO_POINTER (GPOINTER_TO_UINT (g_hash_table_lookup (pairs, pair)) + 1));
      }
  return pairs;
}

static gboolean
is_set_pair (const BmTextSample *sample, GHashTable *pairs, const BmSampleText *entry, guint second)
{
  return second > 0 && second < entry->words->len && second != entry->n_title_words
         && GPOINTER_TO_UINT (g_hash_table_lookup (pairs, make_pair (entry, second)))
                >= MAX (MIN_PHRASE_TEXTS, MIN_PHRASE_SHARE * sample->n_texts);
}

/* Adds one entry to @shape, and sets @skipped for the words of its phrases. */
static void
trace_phrases (const BmTextSample *sample,
               GHashTable *pairs,
               const BmSampleText *entry,
               const BmSampleWord *word,
               gboolean *skipped,
               BmPhraseShape *shape)
{
  guint longest = 0, n = entry->words->len;
  gboolean at_start = FALSE, at_end = FALSE;

  for (guint i = 0; i < n; i++)
    if (entry->words->pdata[i] == word)
      {
        guint first = i;

        while (is_set_pair (sample, pairs, entry, first))
          first--;
        while (is_set_pair (sample, pairs, entry, i + 1))
          i++;
        for (guint k = first; k <= i; k++)
          skipped[((BmSampleWord *) entry->words->pdata[k])->number] = TRUE;
        longest = MAX (longest, i - first + 1);
        at_start |= first <= 1 || first - entry->n_title_words <= 1;
        at_end |= i > first + 1 && i + 1 == n;
      }
  shape->phrase_length += (double) longest / sample->n_texts;
  shape->phrase_share += (double) longest / MAX (n, 1) / sample->n_texts;
  shape->at_edge += (double) (at_start || at_end) / sample->n_texts;
  shape->at_end += (double) at_end / sample->n_texts;
}

BmTextLikeness
bm_measure_likeness (const BmCube *cube, const BmTextSample *sample, const gboolean *skipped)
{
  g_autofree guint64 *texts_of = g_new0 (guint64, sample->words->len);
  double products[BM_SAMPLE_SIZE][BM_SAMPLE_SIZE] = { 0 }, sums[2] = { 0 }, counts[2] = { 0 };

  for (guint p = 0; p < sample->n_texts; p++)
    for (guint i = 0; i < sample->texts[p].words->len; i++)
      texts_of[((BmSampleWord *) sample->texts[p].words->pdata[i])->number] |= (guint64) 1 << p;
  for (guint w = 0; w < sample->words->len; w++)
    {
      double rarity = ((BmSampleWord *) sample->words->pdata[w])->rarity;

      for (guint64 a = skipped[w] ? 0 : texts_of[w]; a; a &= a - 1)
        for (guint64 b = a; b; b &= b - 1)
          products[__builtin_ctzll (a)][__builtin_ctzll (b)] += rarity * rarity;
    }
  for (guint a = 0; a < sample->n_texts; a++)
    for (guint b = a + 1; b < sample->n_texts; b++)
      {
        guint across =
            cube->place_of[sample->texts[a].number] != cube->place_of[sample->texts[b].number];

        /* Texts in two languages differ whatever they say. */
        if (across && sample->texts[a].language != sample->texts[b].language)
          continue;
        sums[across] +=
            products[a][b] > 0 ? products[a][b] / sqrt (products[a][a] * products[b][b]) : 0;
        counts[across]++;
      }
  return (BmTextLikeness){ (sums[0] + sums[1]) / MAX (counts[0] + counts[1], 1),
                           sums[0] / MAX (counts[0], 1), counts[1] > 0 ? sums[1] / counts[1] : 1 };
}

BmPhraseShape
bm_measure_shape (const BmCube *cube, const BmTextSample *sample, const BmSampleWord *word)
{
  g_autoptr (GHashTable) pairs = count_pairs (sample);
  g_autofree gboolean *skipped = g_new0 (gboolean, sample->words->len);
  BmPhraseShape shape = { .headlined = word->n_titles >= HEADLINED * sample->n_texts };

  skipped[word->number] = TRUE;
  shape.company = bm_measure_likeness (cube, sample, skipped);
  for (const BmSampleText *entry = sample->texts; entry->words; entry++)
    trace_phrases (sample, pairs, entry, word, skipped, &shape);
  shape.likeness = bm_measure_likeness (cube, sample, skipped).all;
  return shape;
}

static int
compare_days (gconstpointer a, gconstpointer b)
{
  return *(const gint32 *) a - *(const gint32 *) b;
}

BmBurstSpread
bm_measure_spread (const BmCube *cube, const guint32 *documents, guint n_documents)
{
  const BmMoment *moments = bm_corpus_get_catalog (cube->corpus)->moments;
  g_autoptr (BmTallies) counts = bm_tallies_new_for_documents (cube, documents, n_documents);
  g_autofree gint32 *days = g_new (gint32, n_documents);
  guint top_place = 0;
  double top = 0, of_place = 0, dumped = 0, volume = 0, usual = 0;

  for (guint k = 0; k < counts->n_places; k++)
    {
      BmTally tally = bm_tallies_get (counts, k);
      guint place = counts->places[k];

      if (bm_tally_total (&tally) > top)
        {
          top = bm_tally_total (&tally);
          top_place = place;
          of_place = top / cube->place_volume[place];
        }
      for (guint i = 0; i < tally.n; i++)
        volume += bm_cube_get_volume (cube, place, tally.steps[i]);
      usual += tally.n * cube->place_volume[place] / cube->n_steps;
    }
  for (guint i = 0; i < cube->coverage->dumps->len; i++)
    {
      const BmDump *dump = &g_array_index (cube->coverage->dumps, BmDump, i);
      BmTally tally = bm_tallies_get_place (counts, dump->place);

      dumped += bm_tally_sum (&tally, dump->step, dump->step);
    }
  for (guint i = 0; i < n_documents; i++)
    days[i] = moments[documents[i]].day;
  qsort (days, n_documents, sizeof *days, compare_days);
  return (BmBurstSpread){ top_place,
                          top / n_documents,
                          of_place,
                          dumped / n_documents,
                          n_documents / volume,
                          volume / usual,
                          days[(gsize) n_documents * 3 / 4] - days[n_documents / 4],
                          days[n_documents - 1] - days[0] };
}
