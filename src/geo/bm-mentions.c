/* Finds the words of a text that may name places. */

#include "geo/bm-mentions-private.h"

/* Longer names are official titles, which news does not use. */
#define MAX_NAME_WORDS 6
#define MAX_NAME_CHARACTERS 10
/* "Mass." and "Prof." */
#define MAX_ABBREVIATION 4
/* Title Case leaves words up to this length in lower case, and a few of the others. */
#define MAX_PARTICLE 3
#define TITLE_CASE_SHARE (5.0 / 6)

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

gboolean
bm_mention_spells (const BmMention *self, const BmName *name)
{
  if (name->n_words != self->n_words || name->list == BM_LIST_FIPS)
    return FALSE;
  /* "Ohio" is a name anywhere, "OH" only after a town, and "us" is not "US". */
  if (name->list == BM_LIST_CODES)
    return self->qualifies && name->entry->familiar
           && !(self->blind && self->spelling->classes & BM_WORD_COMMON);
  return self->n_letters > 2 || self->upper;
}

/* Where the longest name from @first on ends, or @first. */
static guint
match_name (const BmTokens *tokens, guint first, gboolean lower_too, BmMention *mention)
{
  const BmToken *words = tokens->tokens;
  guint limit = first + (words[first].unspaced ? MAX_NAME_CHARACTERS : MAX_NAME_WORDS),
        end = first + 1;

  while (end < limit && gap_before (tokens, end) <= GAP_DOT)
    end++;
  for (; end > first + words[first].unspaced; end--)
    {
      if (words[end - 1].letter_case == BM_CASE_LOWER && !lower_too
          && words[end - 1].length > MAX_PARTICLE && end - first != 2)
        continue;
      mention->spelling = bm_tokens_look_up (tokens, first, end);
      mention->n_words = end - first;
      mention->n_letters = words[end - 1].term + words[end - 1].length - words[first].term;
      mention->upper =
          words[first].letter_case == BM_CASE_UPPER && words[end - 1].letter_case == BM_CASE_UPPER;
      if (mention->spelling->classes & BM_WORD_NOWHERE)
        return end;
      for (const BmName *name = mention->spelling->names; name != NULL; name = name->next)
        if (bm_mention_spells (mention, name))
          return end;
    }
  return first;
}

/* Reads the words on either side. FALSE if they make the mention a person's name. */
static gboolean
read_neighbours (const BmTokens *tokens, guint first, guint end, BmMention *mention)
{
  Gap left = gap_before (tokens, first), right = gap_before (tokens, end);
  guint before =
      left == GAP_SPACE || left == GAP_DOT ? bm_tokens_get_classes (tokens, first - 1) : 0;
  guint after = right == GAP_SPACE ? bm_tokens_get_classes (tokens, end) : 0;
  gboolean capital_before = left <= GAP_DOT && has_capital (&tokens->tokens[first - 1]);
  gboolean capital_after = right == GAP_SPACE && has_capital (&tokens->tokens[end]);
  gboolean personal = (mention->spelling->classes & BM_WORD_PERSONAL) != 0;
  guint link = left == GAP_SPACE && first >= 2
                       && (bm_tokens_equal (tokens, first - 1, "the")
                           || bm_tokens_equal (tokens, first - 1, "of"))
                   ? bm_tokens_get_classes (tokens, first - 2)
                   : 0;

  mention->opens = left >= GAP_DOT && left != GAP_COMMA;
  mention->possessive = right == GAP_APOSTROPHE && bm_tokens_equal (tokens, end, "s");
  mention->locative =
      ((before | link) & BM_WORD_LOCATIVE) != 0
      || (left == GAP_SPACE
          && g_str_has_prefix (tokens->text + tokens->tokens[first - 1].start, "à "));
  mention->labelled = ((after | link) & (BM_WORD_REGION | BM_WORD_AREA)) != 0;
  mention->compound = !mention->blind && !mention->labelled
                      && (capital_after || (capital_before && !mention->locative));

  if (capital_before && before & BM_WORD_TITLE && (personal || !mention->blind))
    return FALSE;
  /* "Bill Clinton" is a man, but "Will France Vote" names none. */
  if (capital_before && before & BM_WORD_GIVEN
      && (before & BM_WORD_COMMON ? personal && !mention->blind : personal || left == GAP_SPACE))
    return FALSE;
  return !(personal && capital_after && after & BM_WORD_SURNAME
           && !(mention->blind && after & BM_WORD_COMMON));
}

void
bm_mentions_find (GArray *mentions, const char *text, gboolean in_title)
{
  BmTokens tokens;
  gboolean blind, lower_too = TRUE, shouts = TRUE;
  guint previous_end = 0;

  bm_tokens_init (&tokens, text, -1);
  blind = is_blind (&tokens);
  for (guint i = 0; i < tokens.n_tokens; i++)
    {
      lower_too &= !has_capital (&tokens.tokens[i]);
      shouts &= tokens.tokens[i].letter_case != BM_CASE_CAPITAL;
    }

  for (guint first = 0; first < tokens.n_tokens; first++)
    {
      BmCase letter_case = tokens.tokens[first].letter_case;
      BmMention mention = { .position = first,
                            .in_title = in_title,
                            .blind = blind || letter_case == BM_CASE_NONE };
      guint end;

      if (letter_case == BM_CASE_DIGIT || (letter_case == BM_CASE_LOWER && !lower_too))
        continue;
      mention.qualifies = first == previous_end && gap_before (&tokens, first) == GAP_COMMA;
      end = match_name (&tokens, first, lower_too, &mention);
      if (end == first)
        continue;
      mention.acronym = mention.upper && !shouts;
      if (!(mention.spelling->classes & BM_WORD_NOWHERE)
          && read_neighbours (&tokens, first, end, &mention))
        {
          g_array_append_val (mentions, mention);
          previous_end = end;
        }
      first = end - 1;
    }
}
