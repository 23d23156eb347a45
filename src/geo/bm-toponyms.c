/* Weighs, from the words alone, each place that a document's names may mean.
 *
 * Everything is in powers of ten. A place starts from its prior, about 5 for a village, 7 for a
 * city of a million and 9 for a country, and the doubt of the words is taken off. What is left are
 * the odds against the name being no place at all. So a small place needs more evidence. */

#include "geo/bm-toponyms-private.h"

#include <math.h>

/* The doubt of a capitalised word of four letters: an even chance for a town of 400,000. */
#define PLAIN_DOUBT 6.6
/* A longer name is less likely to be something else by chance, up to a point. */
#define PER_LETTER 0.25
#define PLAIN_LETTERS 4
#define MOST_LETTERS 10
#define SEVERAL_WORDS 0.6
/* A character of Chinese says as much as several letters, and Arabic leaves out vowels. */
#define LETTERS_PER_CHARACTER 4.0

/* What the words around a mention add to its doubt, or take off. */
#define CUED 1.6       /* "in X", "X police" */
#define HEADS 1.0      /* "X: ..." */
#define COMPOUND 1.2   /* "X Scientific" */
#define NO_CAPITAL 0.5 /* any word would have a capital here */
#define TITLE_CASE 0.5 /* more, since nothing shows where a name ends */
#define CASELESS 0.5   /* more, where no word has */
#define ACRONYM 2.0
#define MAX_ACRONYM_LETTERS 5
#define INFLECTED 0.4
#define NOUN 1.0   /* "the X" */
#define SPEAKS 1.5 /* "X said" */

/* What the name itself adds. Well-known places bear half of it, and a country's own name little. */
#define COMMON_WORD 2.6
#define CAPITALISED_WORD 1.4 /* the same where its capital stands out */
#define PERSONAL_NAME 1.3
#define DATE_NAME 3.0 /* more: "in August" says when, and not where */
#define WELL_KNOWN_SHARE 0.5
/* What the rest of the document or the file adds. */
#define OTHER_NAME 2.5
#define USED_AS_PLACE 0.7
#define VAGUE_COUNTRY 3.0

/* Countries are in the news more than their people say, and the smallest most of all. */
#define COUNTRY_BONUS 2.1
#define LEAST_COUNTRY 7.8
/* Regions are in the news nearly as countries are, unless the name is also a town's. */
#define REGION_BONUS 0.7
/* A name in another language, by whether the text is English, may be, or is not. */
#define FOREIGN_IN_ENGLISH 3.2
#define FOREIGN_PERHAPS 1.0
#define FOREIGN_ABROAD 0.4
#define ALIAS 1.0 /* more, since those lists are noisy */
/* A lesser town's name in a script without capitals often spells a person or a word. */
#define TRANSLITERATED 0.7
/* "Tunis" is Tunisia in some languages, but first of all a city. */
#define TRANSLATED_CITY 3.0
#define LARGE_TOWN 100000
/* A country's police and residents go by its demonym: "Lebanon police" are a town's. */
#define CIVIC_COUNTRY 1.5
#define ABBREVIATION 0.3
/* A village that nothing marks as a place is more often a name that no list knows. */
#define BARE_VILLAGE 0.4
/* The same for a small place with the name of a common word: "Justice", "University". */
#define BARE_WORD 1.5
/* "Paris, Texas" leaves no doubt. "Moscow, US" and "Ohio, Indiana" may be lists. */
#define IN_NAMED_REGION 3.5
#define IN_NAMED_COUNTRY 1.5
#define IN_ANOTHER_AREA 2.0 /* "Catatumbo, Colombia" is not the one in Venezuela */
#define NAMED_A_REGION 2.5  /* "Niger State" */

/* Readings this unlikely are beyond the help of any context. */
#define LEAST_ODDS (-5.0)
#define MAX_READINGS 48

/* Salience. News puts first what matters most: a mention counts up to twice, and that extra halves
 * after a headline's length. */
#define LEAD_WORDS 20.0
#define LEAD_EXTRA 1.0
#define LOCATIVE_SALIENCE 1.5
#define TITLE_SALIENCE 1.25

#define QUALIFIER_SALIENCE 0.7

/* What all the mentions of a name say. */
typedef struct
{
  const BmMention *best; /* the least doubtful */
  const BmMention *before,
      *after; /* (nullable) a mention that it qualifies, and one that qualifies it */
  double doubt, name_doubt, salience;
  guint n_mentions;
  gboolean is_cued;
} Evidence;

static double
doubt_mention (const BmMention *mention)
{
  gboolean is_characters = mention->caseless && mention->n_words == mention->n_letters;
  double letters = is_characters ? LETTERS_PER_CHARACTER * mention->n_letters
                                 : mention->n_letters + mention->caseless;
  double doubt = PLAIN_DOUBT - PER_LETTER * (MIN (letters, MOST_LETTERS) - PLAIN_LETTERS);

  doubt -= (mention->n_words > 1 && mention->n_words < mention->n_letters) * SEVERAL_WORDS;
  doubt -= bm_mention_is_cued (mention) ? CUED : mention->heads * HEADS;
  doubt += mention->compound * COMPOUND
           + (mention->blind || (mention->opens && !mention->has_dictionary)) * NO_CAPITAL;
  doubt += (mention->blind && !mention->foreign && !mention->caseless) * TITLE_CASE;
  return doubt + (mention->caseless && !is_characters) * CASELESS + mention->inflected * INFLECTED;
}

static double
doubt_name (const BmMention *mention)
{
  gboolean stands_out = !mention->blind && !mention->opens;
  guint classes = mention->spelling.classes;
  double doubt = mention->noun * NOUN + mention->speaks * SPEAKS;

  if (mention->suffixed)
    return 0;
  if (classes & BM_WORD_COMMON)
    doubt += (stands_out || (mention->heads && mention->acronym) ? CAPITALISED_WORD : COMMON_WORD)
             / mention->n_words;
  else if (classes & BM_WORD_PERSONAL)
    doubt += PERSONAL_NAME;
  if (mention->is_date)
    doubt += DATE_NAME;
  if (mention->acronym && mention->n_letters <= MAX_ACRONYM_LETTERS - 2 * mention->heads)
    doubt += ACRONYM;
  return doubt;
}

static double
get_salience (const BmMention *mention)
{
  return (1 + LEAD_EXTRA * LEAD_WORDS / (LEAD_WORDS + mention->position))
         * (mention->locative ? LOCATIVE_SALIENCE : 1) * (mention->in_title ? TITLE_SALIENCE : 1);
}

static gboolean
is_same_name (const BmMention *a, const BmMention *b)
{
  return a->spelling.hash == b->spelling.hash && a->n_words == b->n_words && a->lower == b->lower;
}

/* Whether @mention may name a region or country that holds @entry. */
static const BmEntry *
find_holder (const BmMention *mention, const BmEntry *entry)
{
  for (const BmName *name = mention->spelling.names; name < mention->spelling.end; name++)
    if (bm_geo_index_get_entries ()[name->value].kind >= BM_SITE_REGION
        && name->list <= BM_LIST_CODES)
      {
        const BmEntry *area = bm_name_get_entry (name);

        if (area != entry && (area == entry->region || area == entry->country)
            && bm_mention_spells (mention, name))
          return area;
      }
  return NULL;
}

/* Whether @mention may name a town in @area. */
static gboolean
lies_in (const BmMention *mention, const BmEntry *area)
{
  for (const BmName *name = mention->spelling.names; name < mention->spelling.end; name++)
    {
      const BmEntry *entry = bm_name_get_entry (name);

      if (entry != area && (entry->region == area || entry->country == area)
          && name->list == BM_LIST_NAMES)
        return TRUE;
    }
  return FALSE;
}

static Evidence
gather (const BmMention *first, const BmMention *end, BmUsage usage)
{
  Evidence self = { .doubt = INFINITY };
  gboolean is_other = FALSE;

  for (const BmMention *mention = first; mention < end; mention++)
    {
      if (!is_same_name (mention, first))
        continue;
      is_other |= mention->other;
      if (mention->other)
        continue;
      if (doubt_mention (mention) + doubt_name (mention) < self.doubt + self.name_doubt)
        {
          self.best = mention;
          self.doubt = doubt_mention (mention);
          self.name_doubt = doubt_name (mention);
        }
      self.n_mentions += !mention->compound;
      self.is_cued |= bm_mention_is_cued (mention) || mention->heads;
      self.salience += get_salience (mention) * (mention->qualifies ? QUALIFIER_SALIENCE : 1);
      if (mention->qualifies && self.before == NULL)
        self.before = mention - 1;
      if (mention + 1 < end && mention[1].qualifies && self.after == NULL && !mention->compound)
        self.after = mention + 1;
    }
  if (self.best == NULL)
    return self;
  if (is_other && !self.is_cued)
    self.doubt += OTHER_NAME;
  else if (usage == BM_USAGE_OTHER)
    self.name_doubt += OTHER_NAME;
  if (usage == BM_USAGE_WORD)
    self.doubt += self.best->blind || self.best->opens ? COMMON_WORD : CAPITALISED_WORD;
  self.doubt -= (usage == BM_USAGE_PLACE) * USED_AS_PLACE;
  return self;
}

static double
doubt_list (const BmMention *mention, const BmName *name)
{
  double foreign = mention->english                        ? FOREIGN_IN_ENGLISH
                   : mention->foreign || mention->caseless ? FOREIGN_ABROAD
                                                           : FOREIGN_PERHAPS;

  switch (name->list)
    {
    case BM_LIST_FOREIGN:
    case BM_LIST_ADJECTIVES:
      return foreign
             + (mention->upper && !mention->acronym && mention->n_letters <= PLAIN_LETTERS)
                   * ACRONYM;
    case BM_LIST_ALIASES:
      return mention->caseless ? foreign : ALIAS;
    case BM_LIST_CODES:
      return ABBREVIATION;
    default:
      return 0;
    }
}

static gboolean
names_town (const BmMention *mention, guint population)
{
  for (const BmName *name = mention->spelling.names; name < mention->spelling.end; name++)
    if (name->list == BM_LIST_NAMES && bm_name_get_entry (name)->site.kind == BM_SITE_TOWN
        && bm_name_get_entry (name)->population >= population)
      return TRUE;
  return FALSE;
}

/* A great city anywhere, or for a region that readers do not know by itself, any town of its own.
 */
static gboolean
names_town_in (const BmMention *mention, const BmEntry *region)
{
  for (const BmName *name = mention->spelling.names; name < mention->spelling.end; name++)
    if (bm_name_get_entry (name) != region && bm_name_get_entry (name)->region == region
        && !bm_entry_is (region, BM_ENTRY_FAMILIAR))
      return TRUE;
  return names_town (mention, BM_WELL_KNOWN);
}

/* Whether the mention is first of all a country or a state. */
static gboolean
names_area (const BmMention *mention)
{
  const BmEntry *entry = bm_name_get_entry (mention->spelling.names);

  return entry->site.kind == BM_SITE_COUNTRY
         || (bm_entry_is (entry, BM_ENTRY_FAMILIAR) && !bm_mention_is_cued (mention));
}

static double
weigh (const Evidence *evidence, const BmName *name, gboolean heads_list)
{
  const BmMention *mention = evidence->best;
  const BmEntry *entry = bm_name_get_entry (name), *holder;
  gboolean is_own = name->list == BM_LIST_NAMES || name->list == BM_LIST_POINTERS;
  double score = -evidence->doubt - doubt_list (mention, name);

  /* States and demonyms are at home in longer names: "the Montana Democratic primary". */
  if (name->list == BM_LIST_POINTERS || entry->site.kind == BM_SITE_COUNTRY
      || bm_entry_is (entry, BM_ENTRY_FAMILIAR))
    score += mention->compound * COMPOUND * (1 - WELL_KNOWN_SHARE);
  if (entry->site.kind == BM_SITE_COUNTRY)
    return score + MAX (log10 (entry->population + 1) + COUNTRY_BONUS, LEAST_COUNTRY)
           - WELL_KNOWN_SHARE
                 * (name->list == BM_LIST_FOREIGN ? evidence->name_doubt
                                                  : MIN (evidence->name_doubt, PERSONAL_NAME))
           - (!is_own && names_town (mention, LARGE_TOWN)) * TRANSLATED_CITY
           - (is_own && name->list != BM_LIST_POINTERS && mention->civic) * CIVIC_COUNTRY
           - (mention->spelling.classes & BM_WORD_VAGUE ? VAGUE_COUNTRY : 0);

  score += entry->prior;
  score -= (mention->caseless && entry->population < BM_WELL_KNOWN) * TRANSLITERATED;
  if (entry->site.kind == BM_SITE_REGION && !names_town_in (mention, entry))
    score += REGION_BONUS;
  if (name->list != BM_LIST_CODES || !mention->dotted)
    score -= evidence->name_doubt
             * (is_own && (bm_entry_is_major (entry) || bm_entry_is (entry, BM_ENTRY_FAMILIAR))
                    ? WELL_KNOWN_SHARE
                    : 1);
  score -= (bm_entry_is (entry, BM_ENTRY_MINOR) && !evidence->is_cued) * BARE_VILLAGE;
  if (mention->spelling.classes & BM_WORD_COMMON && mention->n_words == 1
      && entry->population < LARGE_TOWN && (!evidence->is_cued || mention->noun))
    score -= BARE_WORD;
  if (entry->site.kind == BM_SITE_REGION
      && (mention->of_region || (evidence->before != NULL && lies_in (evidence->before, entry))))
    score += NAMED_A_REGION;
  if (evidence->after == NULL || heads_list || name->list == BM_LIST_CODES)
    return score;
  if ((holder = find_holder (evidence->after, entry)) != NULL)
    return score + (holder == entry->region ? IN_NAMED_REGION : IN_NAMED_COUNTRY);
  return score
         - (names_area (evidence->after) && !bm_entry_is_major (entry)
            && !bm_entry_is (entry, BM_ENTRY_FAMILIAR))
               * IN_ANOTHER_AREA;
}

static void
add_toponym (BmToponyms *self, const Evidence *evidence)
{
  const BmMention *mention = evidence->best;
  BmToponym toponym = { mention, evidence->salience, evidence->n_mentions, self->n_candidates, 0 };
  gboolean heads_list = evidence->after != NULL && !evidence->after->dotted
                        && !evidence->after->acronym && names_area (mention);

  for (const BmName *name = mention->spelling.names;
       name < mention->spelling.end && self->n_candidates < BM_MAX_CANDIDATES; name++)
    {
      double score =
          bm_mention_spells (mention, name) ? weigh (evidence, name, heads_list) : -INFINITY;

      /* The largest come first; a small one gets past the limit only on evidence of its own. */
      if (score > (toponym.n_candidates < MAX_READINGS ? LEAST_ODDS : 0))
        {
          self->candidates[self->n_candidates++] =
              (BmCandidate){ bm_name_get_entry (name), exp10 (score), name->list >= BM_LIST_CODES };
          toponym.n_candidates++;
        }
    }
  if (toponym.n_candidates > 0)
    self->toponyms[self->n_toponyms++] = toponym;
}

void
bm_toponyms_init (BmToponyms *self, const GArray *mentions, GHashTable *usages)
{
  const BmMention *all = (const BmMention *) mentions->data;

  self->n_toponyms = self->n_candidates = 0;
  for (guint i = 0; i < mentions->len && self->n_toponyms < BM_MAX_TOPONYMS; i++)
    {
      guint earlier = 0;
      Evidence evidence;

      while (!is_same_name (&all[earlier], &all[i]))
        earlier++;
      if (earlier < i)
        continue;
      evidence = gather (
          &all[i], all + mentions->len,
          all[i].lower ? BM_USAGE_UNKNOWN
                       : GPOINTER_TO_UINT (g_hash_table_lookup (usages, &all[i].spelling.hash)));
      if (evidence.best != NULL)
        add_toponym (self, &evidence);
    }
}
