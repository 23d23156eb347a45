/* Resolves a place name that stands alone, as in a column. */

#include "geo/bm-locate.h"
#include "geo/bm-name-context-private.h"
#include "geo/bm-sphere.h"

#include <math.h>

/* A longer value is a sentence. */
#define MAX_NAME_WORDS 24
/* Two hints, and the parts of a full address. */
#define MAX_BOUNDS 6

/* Bonuses, in the powers of ten of an entry's prior, whose values span less than 10. So the
 * heading outranks the column's class, which outranks any size. */
#define EXPECTED_KIND 20.0
#define COLUMN_CLASS 10.0
/* The column's country outweighs a namesake abroad that is a thousand times as large. */
#define COLUMN_COUNTRY 3.0
/* Where a column lies in one region, such as a city's districts, that counts nearly as much again.
 */
#define COLUMN_REGION 2.0
/* A place's own name comes before another's translation. */
#define FOREIGN_PENALTY 1.7
/* Shorter words are some village's name by chance. */
#define MIN_VILLAGE_BYTES 5
/* The two halves of a hyphenated district lie within a city of each other. */
#define DISTRICT_KM 25
/* "Place of the incident:" */
#define MAX_LABEL_WORDS 4
/* Puts a town before the region of its name, and never before a country. */
#define HEADING_NUDGE 0.8
/* A namesake a quarter as large leaves a doubt. */
#define DOUBT 0.6
typedef struct
{
  const BmNameHints *hints;
  BmTokens tokens;
  BmNamePhrase bounds[MAX_BOUNDS]; /* names of areas that the place lies in */
  guint n_bounds;
} Lookup;

static gboolean
lies_in (const BmEntry *entry, BmNamePhrase bound, BmCodes codes)
{
  for (const BmName *name = bound.spelling.names; name < bound.spelling.end; name++)
    if ((bm_name_get_entry (name) == entry->country || bm_name_get_entry (name) == entry->region)
        && bm_name_is_reading (name, bound, codes))
      return TRUE;
  return FALSE;
}

/* Adds @bound if it can name a country or a region. */
static gboolean
add_bound (Lookup *self, BmNamePhrase bound)
{
  for (const BmName *name = bound.spelling.names;
       name < bound.spelling.end && self->n_bounds < MAX_BOUNDS; name++)
    if (bm_name_get_entry (name)->site.kind >= BM_SITE_REGION
        && bm_name_is_reading (name, bound, self->hints->codes))
      {
        self->bounds[self->n_bounds++] = bound;
        return TRUE;
      }
  return FALSE;
}

static gboolean
is_within_bounds (const Lookup *self, const BmEntry *entry)
{
  const BmEntry *sovereign = self->n_bounds > 0 ? bm_entry_get_sovereign (entry) : NULL;

  for (guint i = 0; i < self->n_bounds; i++)
    if (!lies_in (entry, self->bounds[i], self->hints->codes)
        && !(sovereign != NULL && lies_in (sovereign, self->bounds[i], self->hints->codes)))
      return FALSE;
  return TRUE;
}

/* @area: (nullable) */
static guint
count_votes (const BmNameContext *context, const BmEntry *area)
{
  return context != NULL ? GPOINTER_TO_UINT (g_hash_table_lookup (context->votes, area)) : 0;
}

static double
score_reading (const Lookup *self, const BmName *name, BmNamePhrase phrase, BmExpect expect)
{
  static const BmSiteKind kinds[] = {
    [BM_EXPECT_TOWN] = BM_SITE_TOWN,
    [BM_EXPECT_REGION] = BM_SITE_REGION,
    [BM_EXPECT_COUNTRY] = BM_SITE_COUNTRY,
  };
  const BmNameContext *context = self->hints->context;
  const BmEntry *entry = bm_name_get_entry (name);
  BmSiteKind kind = entry->site.kind;
  gboolean expected = kind == kinds[expect];
  gboolean in_class = context != NULL
                      && (kind == BM_SITE_COUNTRY
                              ? context->countries
                              : kind == BM_SITE_REGION && context->regions_of == entry->country);
  double score =
      entry->prior
      - (name->list == BM_LIST_FOREIGN || name->list == BM_LIST_ALIASES) * FOREIGN_PENALTY;

  if (!bm_name_is_reading (name, phrase, self->hints->codes) || !is_within_bounds (self, entry))
    return -INFINITY;
  /* Dozens of countries have a region called "Central", or one with the code "BA". */
  if (kind == BM_SITE_REGION && !bm_entry_is (entry, BM_ENTRY_FAMILIAR) && self->n_bounds == 0
      && !in_class && phrase.n_words == 1
      && (name->list == BM_LIST_CODES || phrase.spelling.classes & BM_WORD_COMMON))
    return -INFINITY;

  /* Nearly any word is a village somewhere, so one that could be something else needs a reason. */
  if ((bm_entry_is (entry, BM_ENTRY_MINOR) || name->list == BM_LIST_ALIASES) && self->n_bounds == 0
      && (context == NULL
          || count_votes (context, entry->country)
                 < MAX (2, BM_COLUMN_COUNTRY_SHARE * context->n_votes))
      && (phrase.spelling.classes & (BM_WORD_COMMON | BM_WORD_PERSONAL)
          || name->n_words != phrase.n_words
          || (phrase.n_bytes < MIN_VILLAGE_BYTES && expect != BM_EXPECT_TOWN)))
    return -INFINITY;

  if (context != NULL && context->n_votes > 0)
    score += (COLUMN_COUNTRY * count_votes (context, entry->country)
              + COLUMN_REGION * MAX ((int) count_votes (context, entry->region) - 1, 0))
             / context->n_votes;
  /* The heading "city" is no reason to take Mexico for a town in the Philippines. */
  if (expected
      && (kind != BM_SITE_TOWN || self->n_bounds > 0 || bm_entry_is (entry, BM_ENTRY_CAPITAL)
          || name->list == BM_LIST_CODES))
    score += EXPECTED_KIND;
  return score + in_class * COLUMN_CLASS + expected * HEADING_NUDGE;
}

static const BmEntry *
choose (const Lookup *self, BmNamePhrase phrase, BmExpect expect)
{
  const BmNameContext *context = self->hints->context;
  const BmEntry *best = NULL;
  double highest = -INFINITY;

  if (phrase.spelling.classes & BM_WORD_NOWHERE && self->n_bounds == 0
      && (context == NULL || context->regions_of == NULL))
    return NULL;
  for (const BmName *name = phrase.spelling.names; name < phrase.spelling.end; name++)
    {
      double score = score_reading (self, name, phrase, expect);

      if (score > highest)
        {
          highest = score;
          best = bm_name_get_entry (name);
        }
    }
  return best;
}

static gboolean
lies_elsewhere (const BmEntry *a, const BmEntry *b)
{
  return a->country != b->country || (a->region != b->region && a->site.kind == b->site.kind);
}

static gboolean
has_close_namesake (const Lookup *self, BmNamePhrase phrase, const BmEntry *entry)
{
  double own = -INFINITY, other = -INFINITY;

  for (const BmName *name = phrase.spelling.names; name < phrase.spelling.end; name++)
    if (bm_name_get_entry (name) == entry)
      own = fmax (own, score_reading (self, name, phrase, self->hints->expect));
    else if (lies_elsewhere (bm_name_get_entry (name), entry))
      other = fmax (other, score_reading (self, name, phrase, self->hints->expect));
  return own - other < DOUBT;
}

/* The words, or what is left of "Kano State", "the City of Leeds", "Ohio 43004", "northern Syria"
 * and "5 km NE of Hilo". @classes gets those of the words that were dropped. */
static BmNamePhrase
trim (const BmTokens *tokens, guint first, guint end, guint *classes)
{
  *classes = 0;
  while (end - first > 1
         && !bm_spelling_has_names (bm_name_phrase_find (tokens, first, end).spelling))
    {
      guint generic = BM_WORD_REGION | BM_WORD_AREA;
      guint head = bm_tokens_get_classes (tokens, first) & generic,
            tail = bm_tokens_get_classes (tokens, end - 1) & generic;

      if (tail != 0 || tokens->tokens[end - 1].letter_case == BM_CASE_DIGIT)
        {
          *classes |= tail;
          end--;
        }
      else if (head != 0 || tokens->tokens[first].letter_case == BM_CASE_DIGIT
               || bm_tokens_equal (tokens, first, "the") || bm_tokens_equal (tokens, first, "near")
               || (bm_tokens_get_classes (tokens, first) & BM_WORD_LOCATIVE
                   && tokens->tokens[first].length > 3
                   && !(bm_name_phrase_find (tokens, first + 1, end).spelling.classes
                        & BM_WORD_COMMON)))
        {
          guint link = first + 1;

          while (head == 0 && link < end && link < first + 3
                 && !bm_tokens_equal (tokens, link, "of"))
            link++;
          *classes |= head;
          first = link + 1 < end
                          && (bm_tokens_equal (tokens, link, "of")
                              || bm_tokens_equal (tokens, link, "de"))
                      ? link + 1
                      : first + 1;
        }
      else
        break;
    }
  return bm_name_phrase_find (tokens, first, end);
}

/* A district that is named after two others, and lies between them. */
static const BmEntry *
join_districts (const BmEntry *a, const BmEntry *b, const char *name)
{
  static GMutex mutex;
  static GHashTable *joined;
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&mutex);
  g_autofree char *key = g_strdup_printf ("%p %p %s", (void *) a, (void *) b, name);
  BmEntry *entry;

  if (joined == NULL)
    joined = g_hash_table_new (g_str_hash, g_str_equal);
  if ((entry = g_hash_table_lookup (joined, key)) == NULL)
    {
      entry = g_memdup2 (a, sizeof *a);
      entry->site.name = g_strdup (name);
      entry->site.position = bm_vector_to_position (bm_vector_add (
          bm_vector_from_position (a->site.position), bm_vector_from_position (b->site.position)));
      g_hash_table_insert (joined, g_steal_pointer (&key), entry);
    }
  return entry;
}

/* "Köln-Ehrenfeld" is Ehrenfeld, "Treptow-Köpenick" lies between the two, and a district that the
 * gazetteer lacks is its city. */
static const BmEntry *
read_hyphenated (const Lookup *self, guint first, guint split, guint end)
{
  const BmToken *words = self->tokens.tokens;
  g_autofree char *written =
      g_strndup (self->tokens.text + words[first].start, words[end - 1].end - words[first].start);
  BmNamePhrase left = bm_name_phrase_find (&self->tokens, first, split),
               right = bm_name_phrase_find (&self->tokens, split, end);
  const BmEntry *city = choose (self, left, BM_EXPECT_TOWN),
                *other = choose (self, right, BM_EXPECT_TOWN);

  for (const BmName *x = left.spelling.names; x < left.spelling.end; x++)
    for (const BmName *y = right.spelling.names; y < right.spelling.end; y++)
      {
        const BmEntry *a = bm_name_get_entry (x), *b = bm_name_get_entry (y);

        if (a != b && a->site.kind == BM_SITE_TOWN && b->site.kind == BM_SITE_TOWN
            && x->list <= BM_LIST_ALIASES && y->list <= BM_LIST_ALIASES
            && is_within_bounds (self, a)
            && bm_distance_km (a->site.position, b->site.position) < DISTRICT_KM)
          return bm_entry_is (b, BM_ENTRY_DISTRICT) && !bm_entry_is (a, BM_ENTRY_DISTRICT)
                     ? b
                     : join_districts (a, b, written);
      }
  if (other != NULL && bm_entry_is (other, BM_ENTRY_DISTRICT) && city == NULL)
    return other;
  return city != NULL && city->site.kind == BM_SITE_TOWN && city->population >= BM_WELL_KNOWN
                 && (other == NULL || other->population < BM_WELL_KNOWN)
                 && !(left.spelling.classes & BM_WORD_COMMON)
             ? city
             : NULL;
}

/* One part of a name, between commas. */
static const BmEntry *
read_part (Lookup *self, guint first, guint end, BmExpect expect)
{
  guint classes;
  BmNamePhrase phrase = trim (&self->tokens, first, end, &classes);
  const BmEntry *entry =
      choose (self, phrase, classes & BM_WORD_REGION ? BM_EXPECT_REGION : expect);

  /* A county is seldom near the best-known place of its name. */
  if (self->n_bounds == 0 && bm_tokens_equal (&self->tokens, end - 1, "county") && classes != 0)
    return NULL;

  for (guint split = first + 1; entry == NULL && split < end; split++)
    if (self->tokens.tokens[split].start == self->tokens.tokens[split - 1].end + 1
        && self->tokens.text[self->tokens.tokens[split - 1].end] == '-')
      entry = read_hyphenated (self, first, split, end);

  /* "Paris TX" */
  for (guint split = end - 1; entry == NULL && split > first; split--)
    if (add_bound (self, trim (&self->tokens, split, end, &classes)))
      {
        entry = choose (self, bm_name_phrase_find (&self->tokens, first, split), BM_EXPECT_TOWN);
        self->n_bounds--;
      }
  return entry;
}

static gboolean
starts_part (const BmTokens *tokens, guint index)
{
  const char *gap = tokens->text + tokens->tokens[index - 1].end;
  gsize length = tokens->tokens[index].start - tokens->tokens[index - 1].end;

  return strcspn (gap, ",;()/|>\n") < length || g_strstr_len (gap, (gssize) length, " - ") != NULL;
}

static gboolean
has_namesakes (BmNamePhrase phrase, const BmEntry *entry)
{
  for (const BmName *name = phrase.spelling.names; name < phrase.spelling.end; name++)
    if (lies_elsewhere (bm_name_get_entry (name), entry))
      return TRUE;
  return FALSE;
}

/* The state that shares its name or code with a country: "CA", "Georgia". */
static const BmEntry *
find_rival (BmNamePhrase phrase, const BmEntry *entry, BmCodes codes)
{
  for (const BmName *name = phrase.spelling.names; name < phrase.spelling.end; name++)
    if (entry == entry->country && bm_entry_is (bm_name_get_entry (name), BM_ENTRY_FAMILIAR)
        && name->list != BM_LIST_FOREIGN && bm_name_is_reading (name, phrase, codes)
        && g_str_equal (bm_name_get_entry (name)->site.country, "US"))
      return bm_name_get_entry (name);
  return NULL;
}

/* Only the rest of the column can tell where "Smallville, CA" is. */
static const BmEntry *
settle_rivals (const BmNameContext *context, const BmEntry *a, const BmEntry *b)
{
  guint for_a = count_votes (context, a->country), for_b = count_votes (context, b->country);

  return for_a > for_b ? a : for_b > for_a ? b : NULL;
}

/* Reads the parts from the last to the first, each within those after it, and keeps the finest. */
static const BmEntry *
read_parts (Lookup *self)
{
  const BmTokens *tokens = &self->tokens;
  const BmEntry *finest = NULL;
  gboolean unknown_tail = FALSE;
  const BmEntry *rival = NULL;

  for (guint end = tokens->n_tokens, first = end; first-- > 0;)
    if (first == 0 || starts_part (tokens, first))
      {
        guint classes;
        BmNamePhrase phrase = trim (tokens, first, end, &classes);
        gboolean in_region = finest != NULL && finest->site.kind == BM_SITE_REGION;
        const BmEntry *entry =
            read_part (self, first, end, in_region ? BM_EXPECT_TOWN : self->hints->expect);
        gboolean bounded = self->n_bounds > 0;

        /* Nothing tells which Paris "Paris, Txs" is. */
        if (entry != NULL && unknown_tail && !bounded && entry->site.kind != BM_SITE_COUNTRY
            && has_namesakes (phrase, entry))
          return NULL;
        if (entry != NULL
            && (finest == NULL || entry->site.kind <= finest->site.kind
                || entry->country != finest->country))
          {
            finest = entry;
            rival = first > 0 && !bounded ? find_rival (phrase, entry, self->hints->codes) : NULL;
          }
        if ((entry != NULL || !bounded) && !add_bound (self, phrase) && entry == NULL)
          unknown_tail |= tokens->tokens[first].letter_case != BM_CASE_DIGIT;
        end = first;
      }
  return rival != NULL ? settle_rivals (self->hints->context, finest, rival) : finest;
}

static void
add_hint (Lookup *self, const char *area)
{
  guint classes;

  if (area == NULL)
    return;
  bm_tokens_init (&self->tokens, area, -1);
  if (self->tokens.n_tokens > 0 && self->tokens.n_tokens <= MAX_NAME_WORDS)
    add_bound (self, trim (&self->tokens, 0, self->tokens.n_tokens, &classes));
}

/* What follows a label, as in "Location: Leeds", or NULL. */
static const char *
skip_label (const char *name)
{
  const char *colon = strstr (name, ": ");
  g_autofree char *label = colon != NULL ? g_strndup (name, colon - name) : NULL;
  guint n_words = 0;

  if (label != NULL)
    bm_spelling_of (label, &n_words);
  return n_words > 0 && n_words <= MAX_LABEL_WORDS ? colon + 2 : NULL;
}

const BmSite *
bm_locate_name (const char *name, const BmNameHints *hints)
{
  static const BmNameHints none = { 0 };
  const BmEntry *entry;
  char numbered[8];
  guint64 number;
  BmNamePhrase whole;
  Lookup self;

  if (strstr (name, "://") != NULL)
    return NULL;
  if (skip_label (name) != NULL)
    name = skip_label (name);
  self.hints = hints != NULL ? hints : &none;
  self.n_bounds = 0;
  add_hint (&self, self.hints->country);
  add_hint (&self, self.hints->region);
  /* The gazetteer has ISO's numbers under a prefix, as elsewhere a number is no country. */
  if (self.hints->expect == BM_EXPECT_COUNTRY
      && g_ascii_string_to_unsigned (name, 10, 1, 999, &number, NULL))
    {
      g_snprintf (numbered, sizeof numbered, "ISO-%03u", (guint) number);
      name = numbered;
    }
  bm_tokens_init (&self.tokens, name, -1);
  if (self.tokens.n_tokens == 0 || self.tokens.n_tokens > MAX_NAME_WORDS)
    return NULL;
  whole = bm_name_phrase_find (&self.tokens, 0, self.tokens.n_tokens);
  entry = choose (&self, whole, self.hints->expect);
  if (self.hints->is_doubtful != NULL)
    *self.hints->is_doubtful = entry != NULL && has_close_namesake (&self, whole, entry);
  return bm_entry_get_site (entry != NULL ? entry : read_parts (&self));
}
