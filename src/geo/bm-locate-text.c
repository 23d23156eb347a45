/* Resolves the place names in a text, and picks the one that it is about. */

#include "geo/bm-locate.h"
#include "geo/bm-mentions-private.h"

#include <math.h>

/* Bounds the quadratic work; later mentions weigh little. */
#define MAX_MENTIONS 64
/* From this size a name means the town more often than anything else. */
#define LARGE_TOWN 100000
/* Names up to this length are often acronyms or words of another language. */
#define SHORT_NAME 4
/* The extra weight of an early mention halves after a headline's length. */
#define LEAD_WORDS 10.0

/* How much a mention says about where the story is. */
#define WEIGHT_SURE 1.0
#define WEIGHT_POINTER 0.6
#define WEIGHT_LIKELY 0.5
#define WEIGHT_POSSIBLE 0.3
#define LOCATIVE_FACTOR 1.6
#define TITLE_FACTOR 1.5

/* Bonuses to a reading, in the powers of ten of bm_name_get_prior(). */
#define SAME_COUNTRY 3.0
#define SAME_REGION 1.0
#define AT_HOME 2.7
#define QUALIFIED 10.0

typedef struct
{
  const BmEntry *entry; /* NULL if the words are no place */
  double weight;
} Reading;

typedef struct
{
  const BmMention *mentions;
  guint n_mentions;
  const BmEntry *home;         /* may be NULL */
  BmSiteKind homely_kind;      /* the finest kind of namesake that is looked for there first */
  Reading first[MAX_MENTIONS]; /* of each mention alone */
  Reading final[MAX_MENTIONS]; /* in the light of the others */
} Document;

/* "Norfolk" is Polish for Norfolk Island, but first of all a city. */
static gboolean
is_own_name (const BmMention *mention)
{
  for (const BmName *name = mention->spelling->names; name != NULL; name = name->next)
    if (name->list == BM_LIST_NAMES && name->entry->population >= LARGE_TOWN)
      return TRUE;
  return FALSE;
}

static double
weigh_country (const BmMention *mention, const BmName *name, gboolean common, gboolean personal)
{
  if (mention->spelling->classes & BM_WORD_VAGUE)
    return mention->locative && !mention->compound ? WEIGHT_LIKELY : 0;
  if (name->list == BM_LIST_FOREIGN)
    return (common || personal) && !mention->locative ? 0 : WEIGHT_SURE;
  return WEIGHT_SURE;
}

/* How far the words alone show that they mean this place, and are no common word or person. */
static double
weigh (const BmMention *mention, const BmName *name)
{
  const BmEntry *entry = name->entry;
  gboolean common = (mention->spelling->classes & BM_WORD_COMMON) != 0;
  gboolean personal = (mention->spelling->classes & BM_WORD_PERSONAL) != 0;
  gboolean stands_out = !mention->blind && !mention->opens;
  gboolean placed =
      (mention->locative || mention->labelled) && !mention->compound && !mention->possessive;
  gboolean large = entry->population >= LARGE_TOWN;

  if (name->list == BM_LIST_POINTERS)
    return WEIGHT_POINTER;
  if (name->list == BM_LIST_CODES)
    return 0;
  /* With so many languages, any short word or acronym is some place in one of them. */
  if (name->list == BM_LIST_FOREIGN
      && (is_own_name (mention)
          || (mention->n_letters <= SHORT_NAME
              && (mention->upper || mention->n_letters < SHORT_NAME))))
    return 0;
  if (entry->site.kind == BM_SITE_COUNTRY)
    return weigh_country (mention, name, common, personal);
  if (name->list == BM_LIST_FOREIGN
      && (common || personal || (!bm_entry_is_major (entry) && !(placed && large))))
    return 0;
  if (entry->familiar || bm_entry_is_major (entry))
    return common && mention->n_words == 1 && !stands_out && !placed ? 0
           : personal && mention->compound                           ? WEIGHT_POSSIBLE
                                                                     : WEIGHT_SURE;
  if (mention->acronym && (!placed || mention->n_letters <= SHORT_NAME))
    return 0;
  if (common)
    return placed && stands_out
                   && (entry->site.kind == BM_SITE_TOWN ? large
                                                        : mention->labelled || mention->n_words > 1)
               ? WEIGHT_LIKELY
               : 0;
  if (personal)
    return placed && large ? WEIGHT_LIKELY : 0;
  if (placed)
    return large ? WEIGHT_SURE : WEIGHT_LIKELY;
  /* Many towns share their names with people that no list knows. */
  return mention->n_letters > SHORT_NAME
                 && (entry->population >= BM_WELL_KNOWN
                     || (large && stands_out && !mention->compound))
             ? WEIGHT_POSSIBLE
             : 0;
}

/* The region or country of @entry, if the mention after number @index names it. */
static const BmEntry *
find_qualifier (const Document *self, guint index, const BmEntry *entry)
{
  const BmMention *next = &self->mentions[index + 1];

  if (index + 1 == self->n_mentions || !next->qualifies)
    return NULL;
  for (const BmName *name = next->spelling->names; name != NULL; name = name->next)
    if (name->entry != entry && (name->entry == entry->country || name->entry == entry->region)
        && name->list != BM_LIST_POINTERS && bm_mention_spells (next, name))
      return name->entry;
  return NULL;
}

static double
find_support (const Document *self, guint index, const BmEntry *entry)
{
  double support = 0;

  for (guint i = 0; i < self->n_mentions; i++)
    {
      const BmEntry *other = self->first[i].entry;

      if (other != NULL && other->country == entry->country
          && self->mentions[i].spelling != self->mentions[index].spelling)
        support = fmax (
            support,
            SAME_COUNTRY
                + (other->region != NULL && other->region == entry->region ? SAME_REGION : 0));
    }
  return support;
}

/* Paris is in France even in a Texan paper, unless the text says otherwise. */
static gboolean
has_capital_namesake (const BmMention *mention)
{
  for (const BmName *name = mention->spelling->names; name != NULL; name = name->next)
    if (name->entry->capital && name->entry->population >= BM_WELL_KNOWN)
      return TRUE;
  return FALSE;
}

static Reading
read_mention (const Document *self, guint index, const Reading *earlier, gboolean with_support)
{
  const BmMention *mention = &self->mentions[index];
  const BmEntry *previous = mention->qualifies ? earlier[index - 1].entry : NULL;
  Reading best = { NULL, 0 };
  double highest = -INFINITY, surest = 0;
  gboolean homely = self->home != NULL && !has_capital_namesake (mention);

  for (const BmName *name = mention->spelling->names; name != NULL && homely; name = name->next)
    surest = fmax (surest, bm_mention_spells (mention, name) ? weigh (mention, name) : 0);
  for (const BmName *name = mention->spelling->names; name != NULL; name = name->next)
    {
      const BmEntry *entry = name->entry, *qualifier;
      double score, weight;

      if (!bm_mention_spells (mention, name))
        continue;
      score = bm_name_get_prior (name);
      weight = weigh (mention, name);
      /* If the words are a place at all, they may as well be the one at home. */
      if (homely && entry->country == self->home && entry->site.kind >= self->homely_kind
          && name->list == BM_LIST_NAMES)
        {
          score += AT_HOME;
          weight = surest;
        }
      /* The second half of "Paris, Texas" adds little to the first. */
      if (previous != NULL && previous != entry
          && (previous->country == entry || previous->region == entry))
        return (Reading){ entry, WEIGHT_LIKELY };
      qualifier = find_qualifier (self, index, entry);
      if (entry->site.kind != BM_SITE_COUNTRY && name->list == BM_LIST_NAMES && qualifier != NULL)
        {
          /* "Moscow, US Agree" is not about Idaho. */
          score += qualifier == entry->country && entry->population < LARGE_TOWN ? SAME_COUNTRY
                                                                                 : QUALIFIED;
          weight = WEIGHT_SURE;
        }
      else if (with_support && weight > 0)
        score += find_support (self, index, entry);
      if (weight > 0 && score > highest)
        {
          highest = score;
          best = (Reading){ entry, weight };
        }
    }
  return best;
}

static void
read_document (Document *self)
{
  for (guint i = 0; i < self->n_mentions; i++)
    self->first[i] = read_mention (self, i, self->first, FALSE);
  for (guint i = 0; i < self->n_mentions; i++)
    {
      const BmMention *mention = &self->mentions[i];

      self->final[i] = read_mention (self, i, self->final, TRUE);
      /* News puts first what matters most. */
      self->final[i].weight *= (mention->locative ? LOCATIVE_FACTOR : 1)
                               * (mention->in_title ? TITLE_FACTOR : 1)
                               * (1 + LEAD_WORDS / (LEAD_WORDS + mention->position));
    }
}

static const BmEntry *
lift (const BmEntry *entry, BmSiteKind kind)
{
  if (entry == NULL || entry->site.kind > kind)
    return NULL;
  return kind == BM_SITE_COUNTRY ? entry->country : kind == BM_SITE_REGION ? entry->region : entry;
}

/* The country, region or town within @parent whose mentions weigh most; the first among equals. */
static const BmEntry *
find_heaviest (const Document *self, BmSiteKind kind, const BmEntry *parent)
{
  const BmEntry *best = NULL;
  double most = 0;

  for (guint i = 0; i < self->n_mentions; i++)
    {
      const BmEntry *entry = lift (self->final[i].entry, kind);
      double weight = 0;

      if (entry == NULL || (parent != NULL && entry->country != parent && entry->region != parent))
        continue;
      for (guint j = i; j < self->n_mentions; j++)
        if (lift (self->final[j].entry, kind) == entry)
          weight += self->final[j].weight;
      if (weight > most)
        {
          most = weight;
          best = entry;
        }
    }
  return best;
}

static const BmSite *
locate (const char *title, const char *text, BmSiteKind finest, const BmSite *home)
{
  g_autoptr (GArray) mentions = g_array_sized_new (FALSE, FALSE, sizeof (BmMention), 16);
  const BmEntry *best = NULL;
  Document document = { .home = (const BmEntry *) home,
                        .homely_kind = MIN (finest, BM_SITE_REGION) };

  if (title != NULL)
    bm_mentions_find (mentions, title, TRUE);
  if (text != NULL)
    bm_mentions_find (mentions, text, FALSE);
  document.mentions = (const BmMention *) mentions->data;
  document.n_mentions = MIN (mentions->len, MAX_MENTIONS);
  read_document (&document);

  for (BmSiteKind kind = BM_SITE_COUNTRY; kind >= finest; kind--)
    {
      const BmEntry *finer = find_heaviest (&document, kind, best);

      best = finer != NULL ? finer : best;
    }
  return bm_entry_get_site (best);
}

const BmSite *
bm_locate_text (const char *title, const char *text, const BmSite *home)
{
  return locate (title, text, BM_SITE_COUNTRY, home);
}

const BmSite *
bm_locate_text_at_home (const char *title, const char *text, const BmSite *home)
{
  return locate (title, text, BM_SITE_TOWN, home);
}
