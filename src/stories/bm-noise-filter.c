/* Rejects words that burst without there being any news. */

#include "stories/bm-noise-filter-private.h"

#include "analysis/bm-lengths.h"
#include "geo/bm-gazetteer.h"
#include "stories/bm-burst-traits-private.h"
#include "stories/bm-dateline-private.h"

#include <math.h>

/* A month's name is used for weeks on end, which tells it from a short event with a like name. */
#define MOST_OF_A_MONTH 21
/* Set phrases, in words: a site's tag after a title, a whole clause, and whole sentences. */
#define TAG_WORDS 4
#define CLAUSE_WORDS 6
#define FORM_WORDS 25
/* A footer is a small part of its text. */
#define MAX_FOOTER_SHARE 0.3
/* Spans of the middle half of a burst's documents: longer than a news cycle, than most events, and
 * than nearly all. */
#define LASTING_DAYS 9
#define SEASON_DAYS 60
#define TENURE_DAYS 80
/* A word that rises less than this was a habit of the place already. */
#define HABIT_RISE 6
/* Mean cosines between two texts. Unrelated news has about 0.01, and one writer's about 0.02. */
#define UNRELATED 0.025
#define UNLIKE 0.03
#define FAINTLY_ALIKE 0.035
#define ALIKE 0.045
#define CLOSELY_ALIKE 0.05
#define FORMULAIC 0.2 /* the texts of a long story seldom pass 0.15 */
/* Shares of a burst's documents that are in its chief place. */
#define LED_BY_ONE_PLACE 0.45
#define MOSTLY_ONE_PLACE 0.6
#define ONE_PLACE 0.9
#define ONE_PLACE_ALONE 0.97
/* Shares of texts, each with room for a few exceptions. */
#define MOST 0.6
#define NEARLY_ALL 0.8
#define ALWAYS 0.85
/* A word of this share of all that a place ever filed may be the source's name. */
#define SOURCE_SHARE 0.7
/* Below this rise in volume, a word in all documents is a template and no rush of news. */
#define MIN_SURGE 1.5
/* A word of less than this share of a dump is not what the dump is about. */
#define MIN_DUMP_SUBJECT 0.25
/* With these shares of its uses outside the burst, a word is a source's standing word, has other
 * meanings, or is plainly common. A burst of few documents is easily put together by chance. */
#define STANDING_WORD 0.15
#define AMBIGUOUS_WORD 0.2
#define COMMON_WORD 0.5
#define FEW_DOCUMENTS 12
/* How much more alike the texts of one place are than those of two, if each has its own subject:
 * where those of two places are unrelated, and where they are not. */
#define MIXED_RATIO 3
#define RELATED_MIXED_RATIO 8
/* News has a rising word in this many of its headlines, and this share. House style has its words
 * in 7% at most, as a rule, and news in 30% or more. */
#define MIN_HEADLINES 3
#define MIN_HEADLINE_SHARE 0.2
#define MIN_RISE 2
/* A word's company are the words of this share of its texts. Of their weight, this much has to rise
 * with it; and more, if the burst is weak and the word common. */
#define MIN_COMPANY_SHARE 0.15
#define MIN_RISING_SHARE 0.08
#define WEAK_RISING_SHARE 0.2
/* Among headlines, a long story's texts are three to nine times as alike as its place's others, and
 * those of a signature less alike. A story is also a smaller share of what its place files. */
#define MIN_CONTRAST 2
#define MAX_STORY_SATURATION 0.3
/* A place with this share of the corpus may be where the source is. */
#define MIN_HOME_SHARE 0.1
/* A word is new if the burst has it this many times as often as all the time before. */
#define NEW_WORD_RISE 10
/* A name of fewer of the texts does not tie them together. */
#define MIN_NAME_SHARE 0.4
/* A table or a market report has at least this many figures, and this share of its words. */
#define MIN_FIGURES 3
#define MIN_FIGURE_SHARE 0.1

gboolean
bm_noise_filter_places_are_subjects (const BmCube *cube)
{
  return g_strcmp0 (bm_corpus_get_property (cube->corpus, BM_PROPERTY_LOCATE), "text") == 0
         && cube->settings.place_by != BM_PLACE_BY_HOME;
}

/* All that the rules know of a burst. */
typedef struct
{
  const BmCube *cube;
  const BmTermBurstIndex *burst_index;
  const BmSampleWord *word;
  const BmStrength *strength;
  const BmTextSample *sample;
  BmMentions mentions;
  gboolean doubtful;
  gboolean is_name;     /* by its capital, where that tells */
  gboolean is_new;      /* hardly used before the burst */
  double elsewhere;     /* the share of the word's documents that lie outside the burst */
  double share_of_time; /* of the corpus's volume, in its steps */
  BmBurstSpread spread;
  BmPhraseShape shape;
} Case;

/* "Marathon" may burst in March, but then on a few days, and in texts that are alike. */
static gboolean
is_inflected_month (const Case *c)
{
  return (c->shape.company.all < UNLIKE || c->spread.days >= LASTING_DAYS
          || c->spread.all_days >= MOST_OF_A_MONTH)
         && bm_documents_are_dated (c->cube, c->mentions.documents, c->mentions.n_documents,
                                    bm_lexicon_guess_months (c->word->term), 0);
}

/* A weak burst needs texts that are alike; less so if it is of a name in one place. */
static gboolean
is_chance (const Case *c)
{
  return c->doubtful
         && c->shape.company.all
                < (c->is_name && c->spread.top_share >= MOSTLY_ONE_PLACE && !c->strength->lasting
                       ? UNLIKE
                       : ALIKE);
}

/* Headlines are so short that even those of one story have little in common. Such a story is told
 * from a source's habit by being far more alike than the other texts of its place and time. */
static gboolean
stands_out (const Case *c)
{
  const BmCube *cube = c->cube;
  guint n_documents = bm_corpus_get_catalog (cube->corpus)->n_documents;
  g_autoptr (GArray) others = g_array_new (FALSE, FALSE, sizeof (guint32));
  g_autoptr (BmTextSample) sample = NULL;
  g_autofree gboolean *skipped = NULL;

  /* A place that texts are about has no habits, unless it is also the home of their source. */
  if (bm_noise_filter_places_are_subjects (cube) && c->spread.top_share >= MOSTLY_ONE_PLACE
      && cube->place_volume[c->spread.top_place] < MIN_HOME_SHARE * cube->total_volume)
    return TRUE;
  if (c->spread.saturation > MAX_STORY_SATURATION || c->shape.at_edge >= ALWAYS)
    return FALSE;
  for (guint32 d = 0; d < n_documents; d++)
    if (cube->place_of[d] == c->spread.top_place && cube->step_of[d] >= c->strength->first
        && cube->step_of[d] <= c->strength->last)
      g_array_append_val (others, d);
  /* A corpus that cannot be read fails at the next lead, with its error. */
  if (!(sample = bm_term_burst_index_read (c->burst_index, cube, (guint32 *) others->data,
                                           others->len, NULL)))
    return FALSE;
  skipped = g_new0 (gboolean, sample->words->len + 1);
  for (guint w = 0; w < sample->words->len; w++)
    skipped[w] = sample->words->pdata[w] == g_hash_table_lookup (sample->by_term, c->word->term);
  return c->shape.likeness >= MIN_CONTRAST * bm_measure_likeness (cube, sample, skipped).all;
}

/* One source says it on any subject, for weeks on end. */
static gboolean
is_signature (const Case *c)
{
  return c->spread.top_share >= ONE_PLACE && c->shape.likeness < UNLIKE
         && c->spread.days >= (c->spread.of_place >= SOURCE_SHARE ? LASTING_DAYS : SEASON_DAYS);
}

/* The name of someone in office, say. The fewer places it is in, the more alike its texts must be.
 */
static gboolean
is_tenure (const Case *c)
{
  return c->spread.top_share >= LED_BY_ONE_PLACE && c->spread.days >= TENURE_DAYS
         && c->shape.likeness
                < (c->spread.top_share >= ONE_PLACE_ALONE ? CLOSELY_ALIKE : FAINTLY_ALIKE);
}

/* One source opens or closes its texts with it. */
static gboolean
is_byline (const Case *c)
{
  gboolean habitual =
      c->spread.days >= LASTING_DAYS && c->strength->observed < HABIT_RISE * c->strength->expected;

  return c->spread.top_share >= MOSTLY_ONE_PLACE && 2 * c->shape.at_edge >= 1
         && (c->spread.days >= SEASON_DAYS || habitual) && c->shape.likeness < ALIKE;
}

/* Even of a source that writes on one subject. */
static gboolean
is_footer (const Case *c)
{
  return c->shape.at_end >= ALWAYS && c->shape.phrase_share < MAX_FOOTER_SHARE
         && c->spread.top_share >= ONE_PLACE && 2 * c->spread.days >= SEASON_DAYS;
}

/* It heads or closes texts that have little else in common: as one source's name, or as a template
 * that all took up. */
static gboolean
is_letterhead (const Case *c)
{
  return c->shape.at_edge >= ALWAYS && c->shape.likeness < UNLIKE
         && ((c->spread.top_share >= ONE_PLACE
              && (c->spread.days >= LASTING_DAYS
                  || c->shape.phrase_length
                         >= (c->shape.at_end >= ALWAYS ? TAG_WORDS : CLAUSE_WORDS)))
             || (c->spread.saturation >= NEARLY_ALL && c->spread.surge < MIN_SURGE));
}

/* It is one of a dump's many subjects, or a standing word of its source. */
static gboolean
is_dumped (const Case *c)
{
  return c->spread.dumped >= MOST
         && (c->spread.saturation < MIN_DUMP_SUBJECT
             || ((c->shape.at_edge >= NEARLY_ALL || c->elsewhere > STANDING_WORD)
                 && c->shape.likeness < ALIKE));
}

/* The texts are one text with the blanks filled in. */
static gboolean
is_form_letter (const Case *c)
{
  return c->shape.phrase_length >= FORM_WORDS && 2 * c->shape.phrase_share >= 1
         && (c->spread.top_share >= ONE_PLACE || !c->shape.headlined);
}

/* An ordinary word is in unrelated texts for months on end. */
static gboolean
is_fashion (const Case *c)
{
  return c->elsewhere > AMBIGUOUS_WORD && c->spread.days >= SEASON_DAYS
         && c->shape.company.all < UNLIKE;
}

/* Each place uses the word for a reason of its own. */
static gboolean
is_coincidence (const Case *c)
{
  const BmTextLikeness *company = &c->shape.company;

  return !c->is_name && c->spread.top_share < 1 && company->within > UNLIKE
         && company->within > (company->across < UNRELATED ? MIXED_RATIO : RELATED_MIXED_RATIO)
                                  * company->across
         && c->elsewhere
                > (c->mentions.n_documents <= FEW_DOCUMENTS ? AMBIGUOUS_WORD : COMMON_WORD);
}

/* A word of the titles owes nothing to the length of the texts below them. */
static gboolean
is_of_longer_texts (const Case *c)
{
  return 2 * c->word->n_titles <= c->sample->n_texts && bm_lengths_explain (c->cube, &c->mentions);
}

/* Whether the texts have titles that say what is in them, and so are true headlines. */
static gboolean
has_headlines (const BmTextSample *sample)
{
  guint n_telling = 0;

  for (const BmSampleText *entry = sample->texts; entry->words; entry++)
    {
      gboolean telling = FALSE;

      for (guint i = 0; i < entry->n_title_words && !telling; i++)
        for (guint k = entry->n_title_words;
             k < entry->words->len && !bm_sample_text_get_word (entry, i)->stop && !telling; k++)
          telling = entry->words->pdata[i] == entry->words->pdata[k];
      n_telling += telling;
    }
  return 2 * n_telling > sample->n_texts;
}

/* Whether the burst's documents alone have @word far more often than is usual in that much time. */
static gboolean
rises (const Case *c, const BmSampleWord *word)
{
  return (double) word->n_texts / c->sample->n_texts * c->mentions.n_documents
         >= MIN_RISE * c->share_of_time * word->frequency;
}

/* Editors put news in the headline. What bursts only below it is a change in how they write. */
static gboolean
is_house_style (const Case *c)
{
  for (guint w = 0; w < c->sample->words->len; w++)
    {
      const BmSampleWord *word = c->sample->words->pdata[w];

      if (!word->stop
          && word->n_titles >= MAX (MIN_HEADLINES, MIN_HEADLINE_SHARE * c->sample->n_texts)
          && (word == c->word || rises (c, word)))
        return FALSE;
    }
  return has_headlines (c->sample);
}

/* The subject is as common as ever, and only this word for it has gained: none of its company
 * rises with it. That is never enough for a weak burst, nor for a long one of a common word. */
static gboolean
is_rewording (const Case *c)
{
  double all = 0, rising = 0;

  if (c->is_name || c->strength->lasting || (c->is_new && !c->doubtful))
    return FALSE;
  for (guint w = 0; w < c->sample->words->len; w++)
    {
      const BmSampleWord *word = c->sample->words->pdata[w];

      if (word != c->word && word->n_texts >= MIN_COMPANY_SHARE * c->sample->n_texts)
        {
          all += word->weight;
          rising += rises (c, word) ? word->weight : 0;
        }
    }
  if (c->doubtful)
    return rising < (c->elsewhere > COMMON_WORD ? WEAK_RISING_SHARE : MIN_RISING_SHARE) * all
           && c->spread.all_days >= LASTING_DAYS;
  return rising < MIN_RISING_SHARE * all && c->spread.days >= SEASON_DAYS
         && c->elsewhere > COMMON_WORD;
}

gboolean
bm_noise_filter_shares_name (const BmTextSample *sample)
{
  for (guint w = 0; w < sample->words->len; w++)
    {
      const BmSampleWord *word = sample->words->pdata[w];

      if (word->weight > 0 && word->name && word->n_texts >= MIN_NAME_SHARE * sample->n_texts)
        return TRUE;
    }
  return FALSE;
}

/* Whether most texts name the country that they are placed in, whatever the import said. */
static gboolean
name_their_countries (const Case *c)
{
  guint n = 0;

  for (const BmSampleText *entry = c->sample->texts; entry->words; entry++)
    {
      const char *place = c->cube->places->places[c->cube->place_of[entry->number]].name;
      gboolean named = FALSE;

      for (guint i = 0; i < entry->words->len && !named; i++)
        {
          const BmSampleWord *word = entry->words->pdata[i];
          const BmSite *country = word->name ? bm_gazetteer_find_country_word (word->term) : NULL;

          named = country && g_str_equal (country->name, place);
        }
      n += named;
    }
  return 2 * n >= c->sample->n_texts;
}

/* Verdicts in four countries are four events. Where a place is what a text is about, one event in
 * many places has a name in common, unless it is strong and sudden. */
static gboolean
is_kind_of_event (const Case *c)
{
  return c->spread.top_share < MOSTLY_ONE_PLACE
         && (c->doubtful
             || (c->spread.all_days >= MOST_OF_A_MONTH && c->elsewhere > AMBIGUOUS_WORD))
         && (c->doubtful || !c->is_new) && !bm_noise_filter_shares_name (c->sample)
         && (bm_noise_filter_places_are_subjects (c->cube) || name_their_countries (c));
}

/* A word that comes to stay is more often a new name, column or template than a war. */
static gboolean
is_new_habit (const Case *c)
{
  return c->strength->lasting
         && (c->shape.likeness < CLOSELY_ALIKE || c->shape.at_edge >= NEARLY_ALL);
}

/* Tables and market reports appear all year, and are full of figures that differ every time. */
static gboolean
is_routine (const Case *c)
{
  guint n_tables = 0;

  for (const BmSampleText *entry = c->sample->texts; entry->words; entry++)
    {
      guint n = 0;

      for (guint i = 0, end = 0; i < entry->words->len;
           end = bm_sample_text_get_span (entry, i++).end)
        {
          const BmSampleWord *word = entry->words->pdata[i];
          /* The rest of "1,250.75". */
          gboolean goes_on = i > 0
                             && g_ascii_isdigit (*bm_sample_text_get_word (entry, i - 1)->term)
                             && bm_sample_text_get_span (entry, i).start == end + 1
                             && bm_sample_text_get_field (entry, i - 1)[end] != ' ';

          n += g_unichar_isdigit (g_utf8_get_char (word->term)) && !goes_on
               && 2 * word->n_texts <= c->sample->n_texts;
        }
      n_tables += n >= MAX (MIN_FIGURES, MIN_FIGURE_SHARE * entry->words->len);
    }
  return c->elsewhere > AMBIGUOUS_WORD && 2 * n_tables > c->sample->n_texts;
}

/* One source files the same item for months, with the day's details: a daily count, a job notice.
 */
static gboolean
is_series (const Case *c)
{
  return !c->is_name && c->spread.days >= SEASON_DAYS && c->spread.top_share >= MOSTLY_ONE_PLACE
         && c->shape.company.all >= FORMULAIC;
}

static gboolean
is_piece (const Case *c, const BmSampleText *entry, guint second)
{
  g_autofree char *whole = NULL;

  if (second == 0 || second >= entry->words->len || second == entry->n_title_words
      || g_unichar_isupper (g_utf8_get_char (bm_sample_text_get_field (entry, second)
                                             + bm_sample_text_get_span (entry, second).start))
      || bm_sample_text_get_span (entry, second).start
             == bm_sample_text_get_span (entry, second - 1).end
      || bm_sample_text_get_word (entry, second)->fragment)
    return FALSE;
  whole = g_strconcat (bm_sample_text_get_word (entry, second - 1)->term,
                       bm_sample_text_get_word (entry, second)->term, NULL);
  return bm_lexicon_get_months (whole)
         || bm_term_burst_index_get_frequency (c->burst_index, whole) > c->word->frequency;
}

/* It is half of a commoner word that a scanner or a line's end has cut: "Febru ary". */
static gboolean
is_split_word (const Case *c)
{
  guint n_uses = 0, n_pieces = 0;

  for (const BmSampleText *entry = c->sample->texts; entry->words; entry++)
    for (guint i = 0; i < entry->words->len; i++)
      if (entry->words->pdata[i] == c->word)
        {
          n_uses++;
          n_pieces += is_piece (c, entry, i) || is_piece (c, entry, i + 1);
        }
  return 2 * n_pieces > n_uses;
}

static gboolean
is_new (const Case *c, GArray *postings)
{
  double share_before = 0, n_before = 1;

  for (guint t = 0; t < c->strength->first; t++)
    share_before += c->cube->step_volume[t] / c->cube->total_volume;
  for (guint i = 0; i < postings->len; i++)
    n_before +=
        c->cube->step_of[g_array_index (postings, BmPosting, i).document] < c->strength->first;
  return c->mentions.n_documents * share_before >= NEW_WORD_RISE * n_before * c->share_of_time;
}

static const struct
{
  const char *name;
  gboolean (*rejects) (const Case *c);
  gboolean of_long_bursts; /* a story that stands out from its place's other texts is excused */
} rules[] = {
  { "month", is_inflected_month, FALSE },
  { "chance", is_chance, FALSE },
  { "house style", is_house_style, FALSE },
  { "new habit", is_new_habit, FALSE },
  { "rewording", is_rewording, FALSE },
  { "kind of event", is_kind_of_event, FALSE },
  { "routine", is_routine, FALSE },
  { "series", is_series, FALSE },
  { "split word", is_split_word, FALSE },
  { "signature", is_signature, TRUE },
  { "tenure", is_tenure, TRUE },
  { "byline", is_byline, TRUE },
  { "footer", is_footer, FALSE },
  { "letterhead", is_letterhead, FALSE },
  { "dump", is_dumped, FALSE },
  { "form letter", is_form_letter, FALSE },
  { "fashion", is_fashion, TRUE },
  { "coincidence", is_coincidence, FALSE },
  { "longer texts", is_of_longer_texts, FALSE },
};

gboolean
bm_noise_filter_is_news (const BmCube *cube,
                         const BmTermBurstIndex *burst_index,
                         const BmTermBurst *burst,
                         const char *word,
                         const BmTextSample *sample,
                         GArray *postings,
                         gboolean doubtful)
{
  const BmStrength *strength = &burst->strength;
  const guint32 *documents = bm_term_burst_get_members (burst_index, burst);
  guint n_documents = burst->n_members;
  Case c = { .cube = cube,
             .burst_index = burst_index,
             .word = bm_text_sample_find (sample, word),
             .strength = strength,
             .sample = sample,
             .doubtful = doubtful };

  /* A word that most of its texts do not show stands in addresses or markup. */
  if (2 * bm_text_sample_get_share (sample, word) < 1 || c.word->stop
      || bm_word_is_dateline (cube, word, documents, n_documents))
    return FALSE;
  c.mentions =
      (BmMentions){ documents,      n_documents, strength->first,
                    strength->last, n_documents, cube->total_volume / exp (c.word->rarity) };
  c.elsewhere = 1 - n_documents / c.mentions.anywhere;
  c.share_of_time = bm_measure_share_of_volume (cube, strength->first, strength->last);
  c.is_name = c.word->name && g_unichar_islower (g_utf8_get_char (word))
              && !g_str_equal (sample->language, "de");
  c.is_new = postings && is_new (&c, postings);
  c.spread = bm_measure_spread (cube, documents, n_documents);
  c.shape = bm_measure_shape (cube, sample, c.word);
  for (guint i = 0; i < G_N_ELEMENTS (rules); i++)
    if (rules[i].rejects (&c) && !(rules[i].of_long_bursts && stands_out (&c)))
      {
        g_debug ("“%s” in steps %u to %u is no story: %s", word, strength->first, strength->last,
                 rules[i].name);
        return FALSE;
      }

  return TRUE;
}
