/* Finds the words of a text that may name places. */

#include "geo/bm-mentions-private.h"

#include "geo/bm-inflection-private.h"
#include "text/bm-date-names.h"
#include "text/bm-words.h"

/* Longer names are official titles, which news does not use. */
#define MAX_NAME_WORDS 6
#define MAX_NAME_CHARACTERS 10
/* "Mass." and "Prof." */
#define MAX_ABBREVIATION 4
/* Title Case leaves words up to this length in lower case, and a few of the others. */
#define MAX_PARTICLE 3
#define TITLE_CASE_SHARE (5.0 / 6)
/* Enough words to tell English from other languages. */
#define LANGUAGE_WORDS 24
/* Function words are short, and longer words need not be looked up. */
#define MAX_FUNCTION_WORD 10
/* A dateline follows at most a repeated headline and a byline. */
#define DATELINE_WORDS 30
/* A name as written beats an inflected one of a place a hundred times as large. */
#define PLAIN_FORM_BONUS 2.0
/* No demonym is shorter. */
#define MIN_ADJECTIVE 4

/* What stands between a word and the one before. */
typedef enum
{
  GAP_SPACE,
  GAP_HYPHEN,
  GAP_APOSTROPHE,
  GAP_DOT,
  GAP_COMMA,
  GAP_BREAK,
} Gap;

typedef struct
{
  BmTokens tokens;
  BmLanguages languages; /* the likeliest; 0 if no word tells */
  gboolean is_blind, is_german;
  gboolean is_lower, is_upper; /* all of it */
} Passage;

static Gap
gap_before (const BmTokens *tokens, guint index)
{
  const char *gap;
  guint length;

  if (index == 0 || index >= tokens->n_tokens)
    return GAP_BREAK;
  gap = tokens->text + tokens->tokens[index - 1].end;
  length = tokens->tokens[index].start
           - MIN (tokens->tokens[index].start, tokens->tokens[index - 1].end);
  if (length == 0 || strspn (gap, " ") >= length
      || (length == 2 && strncmp (gap, "\xc2\xa0", 2) == 0)
      || (length == 3 && strncmp (gap, "・", 3) == 0))
    return GAP_SPACE;
  if (length == 1 && *gap == '-')
    return GAP_HYPHEN;
  if ((length == 1 && *gap == '\'') || (length == 3 && strncmp (gap, "’", 3) == 0))
    return GAP_APOSTROPHE;
  if (length <= 3 && gap[*gap == '.'] == ',')
    return GAP_COMMA;
  /* "St. Louis" and "U.S.", but not the end of a sentence. */
  return length <= 2 && *gap == '.' && tokens->tokens[index - 1].length <= MAX_ABBREVIATION
                 && tokens->tokens[index - 1].letter_case != BM_CASE_LOWER
             ? GAP_DOT
             : GAP_BREAK;
}

static gboolean
has_capital (const BmToken *token)
{
  return token->letter_case == BM_CASE_CAPITAL || token->letter_case == BM_CASE_UPPER;
}

static gboolean
is_blind (const BmTokens *tokens)
{
  guint n_long = 0, n_capitals = 0;
  gboolean any_capital = FALSE;

  for (guint i = 0; i < tokens->n_tokens; i++)
    {
      const BmToken *token = &tokens->tokens[i];

      any_capital |= has_capital (token);
      if (token->length > MAX_PARTICLE && token->letter_case != BM_CASE_DIGIT)
        {
          n_long++;
          n_capitals += token->letter_case != BM_CASE_LOWER;
        }
    }
  return !any_capital || n_capitals >= TITLE_CASE_SHARE * n_long;
}

/* The languages that have most of the first words as function words. */
static BmLanguages
find_languages (const BmTokens *tokens)
{
  BmLanguages at_least[LANGUAGE_WORDS + 2] = { G_MAXUINT64 };
  guint most = 0;

  for (guint i = 0; i < MIN (tokens->n_tokens, LANGUAGE_WORDS); i++)
    if (tokens->tokens[i].length <= MAX_FUNCTION_WORD && gap_before (tokens, i) != GAP_APOSTROPHE
        && (tokens->tokens[i].letter_case == BM_CASE_LOWER
            || tokens->tokens[i].letter_case == BM_CASE_NONE
            || (i == 0 && tokens->tokens[i].length > 1)))
      {
        char term[MAX_FUNCTION_WORD + 1] = { 0 };
        BmLanguages languages;

        memcpy (term, tokens->terms + tokens->tokens[i].term, tokens->tokens[i].length);
        languages = bm_languages_of_function_word (term);
        for (guint n = most + 1; n > 0; n--)
          at_least[n] |= at_least[n - 1] & languages;
        most += at_least[most + 1] != 0;
      }
  return most > 0 ? at_least[most] : 0;
}

gboolean
bm_mention_spells (const BmMention *self, const BmName *name)
{
  if (name->n_words != self->n_words || name->list >= BM_LIST_FIPS)
    return FALSE;
  if (name->list == BM_LIST_ADJECTIVES)
    return !self->english && (self->foreign || !self->lower);
  if (self->lower || (name->list == BM_LIST_POINTERS && self->inflected))
    return FALSE;
  /* "Ohio" is a name anywhere, "OH" only after a town, and "us" is not "US". */
  if (name->list == BM_LIST_CODES)
    return self->follows_name
           && (self->dotted || self->acronym
               || (self->upper && self->qualifies && !(self->spelling.classes & BM_WORD_COMMON)))
           && bm_entry_is (bm_name_get_entry (name), BM_ENTRY_FAMILIAR);
  /* "AS" is the US in Indonesian, and a club's prefix in most of Europe. */
  return self->n_letters > 2 || (self->upper && name->list == BM_LIST_NAMES)
         || (self->caseless && self->n_words > 1);
}

/* The prior of the first place that the mention spells, or 0. */
static double
get_prior (const BmMention *mention)
{
  for (const BmName *name = mention->spelling.names; name < mention->spelling.end; name++)
    if (bm_mention_spells (mention, name))
      return bm_name_get_entry (name)->prior;
  return 0;
}

/* Reads the tokens from @first to before @end as a name, as written or inflected. */
static gboolean
match_span (const Passage *self, guint first, guint end, BmMention *mention)
{
  const BmToken *head = &self->tokens.tokens[first], *tail = &self->tokens.tokens[end - 1];
  BmMention form;
  gboolean is_locative = FALSE;
  double prior = 0;

  mention->spelling = bm_tokens_look_up (&self->tokens, first, end);
  mention->n_words = end - first;
  mention->n_letters = tail->term + tail->length - head->term;
  if ((guchar) self->tokens.terms[head->term] >= 0x80)
    mention->n_letters = g_utf8_strlen (self->tokens.terms + head->term, mention->n_letters);
  mention->upper = head->letter_case == BM_CASE_UPPER && tail->letter_case == BM_CASE_UPPER;
  mention->acronym = mention->upper && !self->is_upper;
  mention->dotted = self->tokens.text[tail->end] == '.';
  /* "America's" is not "Americas". */
  if (mention->spelling.classes & BM_WORD_NOWHERE)
    return end - first == 1 || gap_before (&self->tokens, end - 1) != GAP_APOSTROPHE;
  prior = get_prior (mention);
  if (mention->english || mention->lower || end - first > 2 || head->unspaced
      || (end - first == 2 && gap_before (&self->tokens, first + 1) > GAP_HYPHEN)
      || mention->spelling.classes & (BM_WORD_COMMON | BM_WORD_GIVEN | BM_WORD_TITLE))
    return prior > 0;

  form = *mention;
  form.spelling = bm_inflection_find (&self->tokens, first, end, self->languages, &is_locative);
  form.inflected = TRUE;
  form.locative = is_locative;
  /* A village that happens to be spelled like a form of a country's name gives way. */
  if (get_prior (&form) > prior + (prior > 0) * PLAIN_FORM_BONUS
      || (prior == 0 && form.spelling.classes & BM_WORD_NOWHERE))
    {
      *mention = form;
      return TRUE;
    }
  return prior > 0;
}

/* Where the longest name from @first on ends, or @first. */
static guint
match_name (const Passage *self, guint first, BmMention *mention)
{
  const BmToken *words = self->tokens.tokens;
  guint limit = first
                + (mention->lower          ? 1
                   : words[first].unspaced ? MAX_NAME_CHARACTERS
                                           : MAX_NAME_WORDS),
        end = first + 1;

  /* Most words begin no name. An inflected one may, in a form that the gazetteer lacks. */
  if (limit > end && !(bm_tokens_get_classes (&self->tokens, first) & BM_WORD_BEGINS))
    limit = first + (mention->has_dictionary || words[first].unspaced ? 1 : 2);
  /* A name has no long word in lower case, except as its second: "Sahara occidental". */
  while (end < limit && gap_before (&self->tokens, end) <= GAP_DOT
         && (words[end].letter_case != BM_CASE_LOWER || self->is_lower
             || words[end].length <= MAX_PARTICLE + 2 || end == first + 1))
    end++;
  for (; end > first + words[first].unspaced; end--)
    if ((words[end - 1].letter_case != BM_CASE_LOWER || self->is_lower || end - first <= 2)
        && match_span (self, first, end, mention))
      break;
  return end > first + words[first].unspaced ? end : first;
}

/* A word beside a mention. */
typedef struct
{
  Gap gap;
  guint classes;
  gboolean capital;
  gboolean is_place; /* a country, or its demonym */
} Neighbour;

static Neighbour
read_neighbour (const BmTokens *tokens, guint index, Gap gap)
{
  BmSpelling spelling;

  if (gap > GAP_DOT)
    return (Neighbour){ .gap = gap };
  spelling = bm_tokens_look_up (tokens, index, index + 1);
  return (Neighbour){ gap, spelling.classes, has_capital (&tokens->tokens[index]),
                      bm_spelling_has_names (spelling)
                          && bm_geo_index_get_entries ()[spelling.names->value].kind
                                 == BM_SITE_COUNTRY };
}

/* Whether the mention is part of the name of a person, a street or a paper. */
static gboolean
is_other_name (const BmMention *mention, Neighbour before, Neighbour after, gboolean ends_text)
{
  gboolean personal = (mention->spelling.classes & BM_WORD_PERSONAL) != 0;

  if ((before.capital || mention->caseless) && before.classes & BM_WORD_TITLE
      && before.gap != GAP_APOSTROPHE
      && (personal || !mention->blind || mention->caseless || before.gap == GAP_DOT))
    return TRUE;
  /* "Bill Clinton" is a man, but "Will France Vote" names none. */
  if ((before.capital || mention->caseless) && before.classes & BM_WORD_GIVEN
      && before.gap <= GAP_HYPHEN && !mention->locative
      && (before.classes & BM_WORD_COMMON ? personal && !mention->blind
                                          : personal || before.gap == GAP_SPACE))
    return TRUE;
  if (!after.capital || after.gap != GAP_SPACE)
    return FALSE;
  if (after.classes & BM_WORD_NAMESAKE)
    return !mention->blind || ends_text;
  /* In English, a word that the dictionary lacks is a surname. */
  if (personal && !mention->locative && mention->english && !mention->blind
      && (after.classes & ~BM_WORD_BEGINS) == 0 && !after.is_place)
    return TRUE;
  return personal && !mention->locative && after.classes & BM_WORD_SURNAME
         && !(mention->blind && after.classes & BM_WORD_COMMON);
}

/* Whether a colon, a dash or an agency's bracket follows the token. */
static gboolean
is_set_off (const BmTokens *tokens, guint index, gboolean upper)
{
  const char *rest = tokens->text + tokens->tokens[index].end;

  rest += g_str_has_prefix (rest, "\xc2\xa0") ? 2 : *rest == ' ';
  return *rest == ':' || *rest == '/'
         || (upper
             && (*rest == '(' || *rest == ',' || *rest == '-' || g_str_has_prefix (rest, "—")
                 || g_str_has_prefix (rest, "–")));
}

static gboolean
names_date (const BmMention *mention)
{
  g_autofree char *word = g_strndup (mention->words, mention->n_bytes),
                  *folded = bm_words_fold (word);

  for (const BmDateName *name = bm_date_names_lookup (folded); name != NULL; name = name->next)
    if ((name->kind == BM_DATE_NAME_MONTH || name->kind == BM_DATE_NAME_WEEKDAY)
        && (!mention->english || g_str_equal (name->language, "en")))
      return TRUE;
  return FALSE;
}

static void
read_neighbours (const Passage *self, guint first, guint end, BmMention *mention)
{
  const BmTokens *tokens = &self->tokens;
  Neighbour before = read_neighbour (tokens, first - 1, gap_before (tokens, first));
  Neighbour after = read_neighbour (tokens, end, gap_before (tokens, end));
  gboolean is_linked =
      before.gap == GAP_SPACE && first >= 2 && gap_before (tokens, first - 1) == GAP_SPACE
      && (bm_tokens_equal (tokens, first - 1, "the") || bm_tokens_equal (tokens, first - 1, "of")
          || bm_tokens_equal (tokens, first - 1, "de"));
  guint link = is_linked ? bm_tokens_get_classes (tokens, first - 2) : 0;
  guint left = before.gap == GAP_SPACE ? before.classes : 0;
  guint right = after.gap <= GAP_HYPHEN ? after.classes : 0;
  /* "Department of Justice" names no region. */
  guint generic = right | (mention->spelling.classes & BM_WORD_COMMON ? 0 : link)
                  | (mention->english ? 0 : left);
  gboolean is_possessive = after.gap == GAP_APOSTROPHE && bm_tokens_equal (tokens, end, "s");

  mention->suffixed = after.gap == GAP_APOSTROPHE && after.classes & BM_WORD_SUFFIX;
  mention->opens = before.gap >= GAP_DOT && before.gap != GAP_COMMA;
  mention->heads = first == 0 ? is_set_off (tokens, end - 1, mention->acronym)
                              : first < DATELINE_WORDS && mention->opens && mention->acronym
                                    && is_set_off (tokens, end - 1, TRUE);
  mention->locative |=
      ((left | link) & BM_WORD_LOCATIVE && !is_possessive) || mention->suffixed
      || (before.gap == GAP_SPACE
          && g_str_has_prefix (tokens->text + tokens->tokens[first - 1].start, "à "));
  mention->is_date =
      mention->locative && mention->spelling.classes & BM_WORD_COMMON && names_date (mention);
  mention->of_region = (generic & BM_WORD_REGION) != 0;
  mention->civic = (right & BM_WORD_CIVIC) != 0;
  /* "Lake County" carries its own label. */
  mention->labelled = generic & (BM_WORD_REGION | BM_WORD_AREA) || mention->civic
                      || (end - first > 1
                          && (bm_tokens_equal (tokens, end - 1, "county")
                              || bm_tokens_equal (tokens, end - 1, "parish")
                              || bm_tokens_equal (tokens, end - 1, "township")));
  mention->noun = left & BM_WORD_ARTICLE && !mention->labelled
                  && !g_str_has_prefix (tokens->text + tokens->tokens[first - 1].start, "à");
  mention->speaks = ((left | right) & BM_WORD_SPEECH) != 0;
  mention->compound = !mention->blind && !mention->labelled
                      && ((after.capital && after.gap <= GAP_HYPHEN)
                          || (before.capital && before.gap <= GAP_HYPHEN
                              && !(left & (BM_WORD_LOCATIVE | BM_WORD_ARTICLE))));
  mention->other = is_other_name (mention, before, after, end + 1 == tokens->n_tokens)
                   || (link & BM_WORD_NAMESAKE && end == tokens->n_tokens
                       && has_capital (&tokens->tokens[first - 2]));
}

/* Whether the token is part of a link, a handle or an e-mail address. */
static gboolean
is_in_address (const BmTokens *tokens, guint index)
{
  const char *start = tokens->text + tokens->tokens[index].start, *end = start;

  while (start > tokens->text && g_ascii_isgraph (start[-1]) && end - start < BM_MAX_TOKENS)
    start--;
  while (g_ascii_isgraph (*end) && end - start < BM_MAX_TOKENS)
    end++;
  return memchr (start, '@', end - start) != NULL || memmem (start, end - start, "://", 3) != NULL
         || memmem (start, end - start, "www.", 4) != NULL
         || memmem (start, end - start, ".com", 4) != NULL;
}

static void
passage_init (Passage *self, const char *text, BmLanguages languages)
{
  static gsize german;

  if (g_once_init_enter (&german))
    g_once_init_leave (&german, g_bit_nth_lsf (bm_languages_from_code ("de"), -1));
  bm_tokens_init (&self->tokens, text, -1);
  self->languages = languages != 0 ? languages : find_languages (&self->tokens);
  self->is_german = self->languages >> german & 1 && !(self->languages & BM_ENGLISH);
  self->is_blind = self->is_german || is_blind (&self->tokens);
  self->is_lower = self->is_upper = TRUE;
  for (guint i = 0; i < self->tokens.n_tokens && (self->is_lower || self->is_upper); i++)
    {
      self->is_lower &= !has_capital (&self->tokens.tokens[i]);
      self->is_upper &= self->tokens.tokens[i].letter_case != BM_CASE_CAPITAL
                        && self->tokens.tokens[i].letter_case != BM_CASE_LOWER;
    }
}

static void
find_in_passage (GArray *mentions, const Passage *self, gboolean in_title, gboolean words_too)
{
  const BmToken *words = self->tokens.tokens;
  gboolean foreign = self->languages != 0 && !(self->languages & BM_ENGLISH);
  guint previous_end = 0, n_found = 0;

  for (guint first = 0; first < self->tokens.n_tokens && n_found < BM_MAX_MENTIONS; first++)
    {
      gboolean lower = words[first].letter_case == BM_CASE_LOWER && !self->is_lower;
      BmMention mention;
      guint end;

      if (words[first].letter_case == BM_CASE_DIGIT
          || (lower && (words[first].length < MIN_ADJECTIVE || !(foreign || words_too))))
        continue;
      mention = (BmMention){ .words = self->tokens.text + words[first].start,
                             .position = first,
                             .in_title = in_title,
                             .english = self->languages == BM_ENGLISH,
                             .foreign = foreign,
                             .has_dictionary = (self->languages & BM_ENGLISH) != 0,
                             .lower = lower,
                             .caseless = words[first].letter_case == BM_CASE_NONE };
      mention.blind = self->is_blind || mention.caseless;
      mention.follows_name =
          gap_before (&self->tokens, first) == GAP_COMMA && has_capital (&words[first - 1]);
      mention.qualifies = mention.follows_name && first == previous_end;
      end = match_name (self, first, &mention);
      if (end == first && lower && words_too && bm_spelling_has_names (mention.spelling)
          && !(mention.spelling.classes & BM_WORD_COMMON))
        g_array_append_val (mentions, mention);
      if (end == first)
        continue;
      if (!(mention.spelling.classes & BM_WORD_NOWHERE) && !is_in_address (&self->tokens, first))
        {
          mention.n_bytes = MIN (words[end - 1].end - words[first].start, G_MAXUINT16);
          read_neighbours (self, first, end, &mention);
          /* "In Oss, Netherlands" is in the Netherlands, whether or not Oss is known. */
          if (mention.follows_name && first >= 2
              && bm_tokens_get_classes (&self->tokens, first - 2) & BM_WORD_LOCATIVE
              && !mention.qualifies)
            mention.locative = TRUE;
          g_array_append_val (mentions, mention);
          previous_end = end;
          n_found++;
        }
      first = end - 1;
    }
}

void
bm_mentions_find (GArray *mentions, const char *title, const char *text, gboolean words_too)
{
  Passage heading, body;

  /* A text tells its language better than its title does. */
  passage_init (&body, text != NULL ? text : "", 0);
  passage_init (&heading, title != NULL ? title : "", body.languages);

  find_in_passage (mentions, &heading, TRUE, words_too);
  find_in_passage (mentions, &body, FALSE, words_too);
}
