#include "stories/bm-noise-filter-private.h"

#include "analysis/bm-coverage.h"
#include "analysis/bm-lengths.h"

#include <math.h>

#define MIN_DATELINE_SHARE 0.75
#define MIN_DATELINE_DAYS 10
#define MOST_OF_A_MONTH 21
/* Two words are a set phrase if they stand together in this share of the texts. */
#define MIN_PHRASE_SHARE 0.2
/* Spans of the middle half of a burst's documents. */
#define LASTING_DAYS 9
#define SEASON_DAYS 60
#define TENURE_DAYS 80
/* A word that rises less than this was a habit of the place already. */
#define HABIT_RISE 6
/* Mean cosines. Unrelated news has about 0.01, and one writer's about 0.02. */
#define UNLIKE 0.03
#define ALIKE 0.045

static gboolean
is_in_months (guint months, gint32 day)
{
  int year, month, day_of_month;

  bm_day_to_civil (day, &year, &month, &day_of_month);
  return months >> (month - 1) & 1;
}

gboolean
bm_noise_filter_is_month_of (const BmCube *cube, const char *word, guint step)
{
  return is_in_months (bm_lexicon_lookup (word)->months,
                       bm_timeline_start (&cube->timeline, step).day);
}

static gboolean
are_dated (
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
bm_noise_filter_is_dateline (const BmCube *cube,
                             const char *word,
                             const guint32 *documents,
                             guint n_documents)
{
  const BmLexeme *lexeme = bm_lexicon_lookup (word);

  return are_dated (cube, documents, n_documents, lexeme->months, lexeme->weekdays);
}

/* Mean cosines between two texts. */
typedef struct
{
  double all, within, across; /* any two, two of one place, and two of different places */
} Likeness;

/* What the texts are like around a word, and away from it. */
typedef struct
{
  double phrase_length; /* of the set phrase that holds the word, on average */
  double phrase_share;  /* of the texts' words */
  double at_edge;       /* the share of texts in which that phrase opens or closes a field */
  double at_end;        /* and that in which it closes the whole */
  gboolean headlined;
  double likeness;  /* between the texts, without the phrase */
  Likeness company; /* without the word alone */
} Shape;

static gpointer
make_pair (const BmPage *page, guint second)
{
  const BmSeen *a = page->words->pdata[second - 1], *b = page->words->pdata[second];
  /* All numbers are alike, as the dates and serial numbers of a template differ. */
  gsize first_key = g_ascii_isdigit (*a->term) ? 0 : a->number + 1;
  gsize second_key = g_ascii_isdigit (*b->term) ? 0 : b->number + 1;

  return GSIZE_TO_POINTER (first_key * 1000003 + second_key);
}

static GHashTable *
count_pairs (const BmTextSample *sample)
{
  GHashTable *pairs = g_hash_table_new (NULL, NULL);

  for (const BmPage *page = sample->pages; page->words; page++)
    for (guint i = 1; i < page->words->len; i++)
      {
        gpointer pair = make_pair (page, i);

        g_hash_table_insert (
            pairs, pair,
            GUINT_TO_POINTER (GPOINTER_TO_UINT (g_hash_table_lookup (pairs, pair)) + 1));
      }
  return pairs;
}

static gboolean
is_set_pair (const BmTextSample *sample, GHashTable *pairs, const BmPage *page, guint second)
{
  return second > 0 && second < page->words->len && second != page->n_title_words
         && GPOINTER_TO_UINT (g_hash_table_lookup (pairs, make_pair (page, second)))
                >= MAX (3, MIN_PHRASE_SHARE * sample->n_pages);
}

/* Adds one page to @shape, and sets @skipped for the words of its phrases. */
static void
trace_phrases (const BmTextSample *sample,
               GHashTable *pairs,
               const BmPage *page,
               const BmSeen *word,
               gboolean *skipped,
               Shape *shape)
{
  guint longest = 0, n = page->words->len;
  gboolean at_start = FALSE, at_end = FALSE;

  for (guint i = 0; i < n; i++)
    if (page->words->pdata[i] == word)
      {
        guint first = i;

        while (is_set_pair (sample, pairs, page, first))
          first--;
        while (is_set_pair (sample, pairs, page, i + 1))
          i++;
        for (guint k = first; k <= i; k++)
          skipped[((BmSeen *) page->words->pdata[k])->number] = TRUE;
        longest = MAX (longest, i - first + 1);
        at_start |= first <= 1 || first - page->n_title_words <= 1;
        at_end |= i > first + 1 && i + 1 == n;
      }
  shape->phrase_length += (double) longest / sample->n_pages;
  shape->phrase_share += (double) longest / MAX (n, 1) / sample->n_pages;
  shape->at_edge += (double) (at_start || at_end) / sample->n_pages;
  shape->at_end += (double) at_end / sample->n_pages;
}

static Likeness
measure_likeness (const BmCube *cube, const BmTextSample *sample, const gboolean *skipped)
{
  g_autofree guint64 *pages_of = g_new0 (guint64, sample->words->len);
  double products[BM_MAX_PAGES][BM_MAX_PAGES] = { 0 }, sums[2] = { 0 }, counts[2] = { 0 };

  for (guint p = 0; p < sample->n_pages; p++)
    for (guint i = 0; i < sample->pages[p].words->len; i++)
      pages_of[((BmSeen *) sample->pages[p].words->pdata[i])->number] |= (guint64) 1 << p;
  for (guint w = 0; w < sample->words->len; w++)
    {
      double rarity = ((BmSeen *) sample->words->pdata[w])->rarity;

      for (guint64 a = skipped[w] ? 0 : pages_of[w]; a; a &= a - 1)
        for (guint64 b = a; b; b &= b - 1)
          products[__builtin_ctzll (a)][__builtin_ctzll (b)] += rarity * rarity;
    }
  for (guint a = 0; a < sample->n_pages; a++)
    for (guint b = a + 1; b < sample->n_pages; b++)
      {
        guint across =
            cube->place_of[sample->pages[a].number] != cube->place_of[sample->pages[b].number];

        sums[across] +=
            products[a][b] > 0 ? products[a][b] / sqrt (products[a][a] * products[b][b]) : 0;
        counts[across]++;
      }
  return (Likeness){ (sums[0] + sums[1]) / MAX (counts[0] + counts[1], 1),
                     sums[0] / MAX (counts[0], 1), sums[1] / MAX (counts[1], 1) };
}

static Shape
measure_shape (const BmCube *cube, const BmTextSample *sample, const BmSeen *word)
{
  g_autoptr (GHashTable) pairs = count_pairs (sample);
  g_autofree gboolean *skipped = g_new0 (gboolean, sample->words->len);
  Shape shape = { .headlined = word->n_titles >= 0.3 * sample->n_pages };

  skipped[word->number] = TRUE;
  shape.company = measure_likeness (cube, sample, skipped);
  for (const BmPage *page = sample->pages; page->words; page++)
    trace_phrases (sample, pairs, page, word, skipped, &shape);
  shape.likeness = measure_likeness (cube, sample, skipped).all;
  return shape;
}

/* Where and when a burst's documents are. */
typedef struct
{
  double top_share;  /* in the place that has most */
  double of_place;   /* their share of all that that place ever filed */
  double dumped;     /* the share that came with a dump */
  double saturation; /* their share of all that their places filed meanwhile */
  double surge;      /* what those places filed, against what they usually do */
  gint32 days;       /* that the middle half of them spans */
  gint32 all_days;
} Spread;

static int
compare_days (gconstpointer a, gconstpointer b)
{
  return *(const gint32 *) a - *(const gint32 *) b;
}

static Spread
measure_spread (const BmCube *cube, const guint32 *documents, guint n_documents)
{
  const BmMoment *moments = bm_corpus_get_catalog (cube->corpus)->moments;
  g_autoptr (BmCells) counts = bm_cube_count (cube, documents, n_documents);
  g_autofree gint32 *days = g_new (gint32, n_documents);
  double top = 0, of_place = 0, dumped = 0, volume = 0, usual = 0;

  for (guint t = 0; t < cube->n_steps; t++)
    for (gsize i = counts->starts[t]; i < counts->starts[t + 1]; i++)
      {
        guint place = counts->cells[i].place;

        if (counts->place_sums[place] > top)
          {
            top = counts->place_sums[place];
            of_place = top / cube->place_volume[place];
          }
        volume += bm_cube_get_volume (cube, place, t);
        usual += cube->place_volume[place] / cube->n_steps;
      }
  for (guint i = 0; i < cube->coverage->dumps->len; i++)
    {
      const BmDump *dump = &g_array_index (cube->coverage->dumps, BmDump, i);

      dumped += bm_cells_get (counts, dump->place, dump->step);
    }
  for (guint i = 0; i < n_documents; i++)
    days[i] = moments[documents[i]].day;
  qsort (days, n_documents, sizeof *days, compare_days);
  return (Spread){ top / n_documents,
                   of_place,
                   dumped / n_documents,
                   n_documents / volume,
                   volume / usual,
                   days[(gsize) n_documents * 3 / 4] - days[n_documents / 4],
                   days[n_documents - 1] - days[0] };
}

/* It is what one source says, on any subject, for as long as it is covered. The longer it lasts,
 * and the fewer places it is in, the more alike its texts have to be. */
static gboolean
is_signature (const Spread *spread, const Shape *shape, const BmStrength *strength)
{
  gboolean habitual =
      spread->days >= LASTING_DAYS && strength->observed < HABIT_RISE * strength->expected;
  double least_likeness = 0;

  if (spread->top_share >= 0.9
      && spread->days >= (spread->of_place >= 0.7 ? LASTING_DAYS : SEASON_DAYS))
    least_likeness = UNLIKE;
  if (spread->top_share >= 0.45 && spread->days >= TENURE_DAYS)
    least_likeness = spread->top_share >= 0.97 ? 0.05 : 0.035;
  if (spread->top_share >= 0.6 && shape->at_edge >= 0.5
      && (spread->days >= SEASON_DAYS || habitual))
    least_likeness = fmax (least_likeness, ALIKE);
  return shape->likeness < least_likeness;
}

/* It heads or closes texts that have little else in common. */
static gboolean
is_letterhead (const Spread *spread, const Shape *shape)
{
  gboolean lasts = spread->days >= LASTING_DAYS;

  /* A footer, even of a source that writes on one subject. */
  if (shape->at_end >= 0.85 && shape->phrase_share < 0.3 && spread->top_share >= 0.9
      && 2 * spread->days >= SEASON_DAYS)
    return TRUE;
  if (shape->at_edge < 0.85 || shape->likeness >= UNLIKE)
    return FALSE;
  /* One source's name; a notice that several carry; or a template that they all took up. */
  return (spread->top_share >= 0.9 && (lasts || shape->phrase_length >= 6))
         || (lasts && shape->phrase_length >= 4 && shape->phrase_share < 0.45 && !shape->headlined)
         || (spread->saturation >= 0.8 && spread->surge < 1.5);
}

/* It is one of a dump's many subjects, or a standing word of its source. */
static gboolean
is_dumped (const Spread *spread, const Shape *shape, double elsewhere)
{
  return spread->dumped >= 0.6
         && (spread->saturation < 0.25
             || ((shape->at_edge >= 0.8 || elsewhere > 0.15) && shape->likeness < ALIKE));
}

/* The texts are one text with the blanks filled in. */
static gboolean
is_form_letter (const Spread *spread, const Shape *shape)
{
  return shape->phrase_length >= 25 && shape->phrase_share >= 0.5
         && (spread->top_share >= 0.9 || !shape->headlined);
}

/* A word is in unrelated texts: for months on end, or in each place for a reason of its own. One
 * that is hardly used @elsewhere has no other meaning to be confused with. */
static gboolean
is_coincidence (const Spread *spread,
                const Shape *shape,
                guint n_documents,
                double elsewhere,
                gboolean doubtful)
{
  const Likeness *company = &shape->company;
  gboolean mixed = spread->top_share < 1 && company->within > UNLIKE
                   && company->within > (company->across < 0.025 ? 3 : 8) * company->across;

  return (elsewhere > 0.2 && spread->days >= SEASON_DAYS && company->all < UNLIKE)
         || (mixed && elsewhere > (n_documents <= 12 ? 0.2 : 0.5))
         || (mixed && doubtful && spread->top_share < 0.5);
}

gboolean
bm_noise_filter_is_news (const BmCube *cube,
                         const char *word,
                         const BmStrength *strength,
                         const guint32 *documents,
                         guint n_documents,
                         const BmTextSample *sample,
                         gboolean doubtful)
{
  const BmSeen *seen = g_hash_table_lookup (sample->by_term, word);
  BmMentions mentions = { documents, n_documents, strength->first, strength->last, n_documents, 0 };
  gboolean leads_headlines;
  double elsewhere;
  Spread spread;
  Shape shape;

  if (bm_text_sample_get_share (sample, word) < 0.5 || seen->empty
      || bm_noise_filter_is_dateline (cube, word, documents, n_documents))
    return FALSE;
  spread = measure_spread (cube, documents, n_documents);
  shape = measure_shape (cube, sample, seen);
  elsewhere = 1 - n_documents * exp (seen->rarity) / cube->total_volume;
  mentions.anywhere = cube->total_volume / exp (seen->rarity);
  /* Such a word owes nothing to the length of the texts below them. */
  leads_headlines = 2 * seen->n_titles > sample->n_pages;
  /* "Marathon" may burst in March, but then on a few days, and in texts that are alike. */
  if ((shape.company.all < UNLIKE || spread.days >= LASTING_DAYS
       || spread.all_days >= MOST_OF_A_MONTH)
      && are_dated (cube, documents, n_documents, bm_lexicon_guess_months (word), 0))
    return FALSE;
  return (!doubtful || shape.company.all >= ALIKE) && !is_signature (&spread, &shape, strength)
         && !is_letterhead (&spread, &shape) && !is_dumped (&spread, &shape, elsewhere)
         && !is_form_letter (&spread, &shape)
         && !is_coincidence (&spread, &shape, n_documents, elsewhere, doubtful)
         && (leads_headlines || !bm_lengths_explain (cube, &mentions));
}
