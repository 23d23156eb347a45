/* The index from spellings to the gazetteer's entries and to classes of words. */

#include "geo/bm-data-private.h"
#include "geo/bm-names-private.h"
#include "text/bm-words.h"

#include <math.h>

/* Open addressing, on a hash so wide that the letters themselves need not be kept. */
#define N_SLOTS (1 << 18)

/* Parts of the prior, in powers of ten of population. */
#define COUNTRY_PRIOR 9.3       /* above any town: Mexico is the country */
#define COUNTRY_SIZE_WEIGHT 0.1 /* size only orders the two Congos */
#define TOWN_BONUS 1.0          /* a town comes before the region that is named after it */
#define CAPITAL_BONUS 1.0       /* capitals are in the news ten times as much as their size says */
#define DISTRICT_PENALTY 0.3    /* news names the city more often than its part */
#define REGION_PENALTY 0.2      /* a region's name is seldom used alone */
#define FAMILIAR_BONUS 0.8      /* except those of the English-speaking federations */
#define FOREIGN_PENALTY 1.7     /* a place's own name comes before another's translation */
#define LEAST_POPULATION 1000.0 /* for entries without a figure */

/* Towns that readers abroad know by name. */
#define MAJOR_TOWN 1000000
#define MAJOR_CAPITAL 100000

typedef struct
{
  BmSpelling slots[N_SLOTS];
  BmName names[N_SLOTS];
  guint n_names;
} Index;

static BmCase
find_case (const char *word, guint length)
{
  gunichar first = (guchar) *word < 0x80 ? (gunichar) *word : g_utf8_get_char (word);

  if (g_unichar_isupper (first))
    return g_unichar_islower (g_utf8_get_char (g_utf8_prev_char (word + length))) ? BM_CASE_CAPITAL
                                                                                  : BM_CASE_UPPER;
  return g_unichar_islower (first)   ? BM_CASE_LOWER
         : g_unichar_isdigit (first) ? BM_CASE_DIGIT
                                     : BM_CASE_NONE;
}

static gboolean
add_token (const BmWord *word, gpointer data)
{
  BmTokens *self = data;
  BmToken *token = &self->tokens[self->n_tokens];
  guint term = self->n_tokens > 0 ? token[-1].term + token[-1].length : 0;

  if (term + word->length > sizeof self->terms)
    return FALSE;
  memcpy (self->terms + term, word->term, word->length);
  *token = (BmToken){ word->start,
                      word->end,
                      term,
                      word->length,
                      find_case (self->text + word->start, word->end - word->start),
                      word->unspaced };
  return ++self->n_tokens < BM_MAX_TOKENS;
}

void
bm_tokens_init (BmTokens *self, const char *text, gssize length)
{
  self->text = text;
  self->n_tokens = 0;
  bm_words_foreach_unit (text, length, add_token, self);
}

/* The slot that holds the tokens' spelling, or the empty one that would. */
static BmSpelling *
find_slot (Index *index, const BmTokens *tokens, guint first, guint end, guint64 *hash)
{
  guint slot;

  /* FNV-1a */
  *hash = 0xcbf29ce484222325u;
  for (guint i = first; i < end; i++)
    for (guint j = 0; j < tokens->tokens[i].length; j++)
      *hash = (*hash ^ (guchar) tokens->terms[tokens->tokens[i].term + j]) * 0x100000001b3u;
  slot = (*hash ^ (*hash >> 32)) % N_SLOTS;
  while (index->slots[slot].hash != 0 && index->slots[slot].hash != *hash)
    slot = (slot + 1) % N_SLOTS;
  return &index->slots[slot];
}

/* Gives each name of @names to @entry, or if that is NULL, to the @classes. */
static void
add_names (Index *index, const char *names, const BmEntry *entry, BmList list, guint classes)
{
  BmTokens tokens;

  for (gsize length; *names != '\0'; names += length + (names[length] == '|'))
    {
      BmSpelling *spelling;
      guint64 hash;

      length = strcspn (names, "|");
      bm_tokens_init (&tokens, names, (gssize) length);
      if (tokens.n_tokens == 0)
        continue;
      spelling = find_slot (index, &tokens, 0, tokens.n_tokens, &hash);
      spelling->hash = hash;
      spelling->classes |= classes;
      if (entry != NULL)
        {
          g_assert (index->n_names < N_SLOTS * 3 / 4);
          index->names[index->n_names] = (BmName){ entry, spelling->names, list, tokens.n_tokens };
          spelling->names = &index->names[index->n_names++];
        }
    }
}

static gpointer
load_index (gpointer unused)
{
  static const char *const classes[] = {
    "nowhere", "vague",  "title", "locative", "region",
    "area",    "common", "given", "surname",  "personal",
  };
  Index *index = g_new0 (Index, 1);
  g_autofree char *words = bm_data_read_text ("words.tsv");
  guint n;
  const BmEntry *entries = bm_entries_get (&n);

  for (guint i = 0; i < n; i++)
    {
      add_names (index, entries[i].site.name, &entries[i], BM_LIST_NAMES, 0);
      for (BmList list = 0; list < BM_N_LISTS; list++)
        add_names (index, entries[i].lists[list], &entries[i], list, 0);
    }
  for (char *rest = words; *rest != '\0';)
    {
      const char *class = strsep (&rest, "\t"), *line = strsep (&rest, "\n");

      for (guint bit = 0; bit < G_N_ELEMENTS (classes); bit++)
        if (g_str_equal (class, classes[bit]))
          add_names (index, line, NULL, 0, 1u << bit);
    }
  return index;
}

const BmSpelling *
bm_tokens_look_up (const BmTokens *self, guint first, guint end)
{
  static GOnce once = G_ONCE_INIT;
  guint64 hash;

  return find_slot (g_once (&once, load_index, NULL), self, first, end, &hash);
}

guint
bm_tokens_get_classes (const BmTokens *self, guint index)
{
  return bm_tokens_look_up (self, index, index + 1)->classes;
}

gboolean
bm_tokens_equal (const BmTokens *self, guint index, const char *term)
{
  const BmToken *token = &self->tokens[index];

  return token->length == strlen (term)
         && memcmp (self->terms + token->term, term, token->length) == 0;
}

double
bm_name_get_prior (const BmName *self)
{
  const BmEntry *entry = self->entry;
  double size = log10 (entry->population + LEAST_POPULATION),
         foreign = self->list == BM_LIST_FOREIGN ? FOREIGN_PENALTY : 0;

  if (entry->site.kind == BM_SITE_COUNTRY)
    return COUNTRY_PRIOR + size * COUNTRY_SIZE_WEIGHT - foreign;
  if (entry->site.kind == BM_SITE_TOWN)
    return size + TOWN_BONUS + entry->capital * CAPITAL_BONUS - entry->district * DISTRICT_PENALTY
           - foreign;
  return size - REGION_PENALTY + entry->familiar * FAMILIAR_BONUS - foreign;
}

gboolean
bm_entry_is_major (const BmEntry *self)
{
  return self->site.kind == BM_SITE_TOWN
         && self->population >= (self->capital ? MAJOR_CAPITAL : MAJOR_TOWN);
}

const BmSite *
bm_gazetteer_find_code (const char *code, BmCodes codes)
{
  BmTokens tokens;
  BmList list = codes == BM_CODES_FIPS && strlen (code) == 2 ? BM_LIST_FIPS : BM_LIST_CODES;

  bm_tokens_init (&tokens, code, -1);
  for (const BmName *name = bm_tokens_look_up (&tokens, 0, tokens.n_tokens)->names; name != NULL;
       name = name->next)
    if (name->list == list && name->n_words == tokens.n_tokens
        && name->entry->site.kind == BM_SITE_COUNTRY)
      return &name->entry->site;
  return NULL;
}
