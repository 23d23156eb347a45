/* Tells how a word of a text is tied to those around it. */

#include "stories/bm-syntax-private.h"

#include "stories/bm-grammar-private.h"
#include "stories/bm-spelling-private.h"
#include "text/bm-words.h"

/* A stop word has to be capitalised in this many texts to be part of a name. */
#define MIN_TEXTS 3

gunichar
bm_syntax_get_joint (const BmSampleText *entry, guint index)
{
  const char *gap;
  guint next;
  gunichar c;

  if (index >= entry->words->len - 1 || index + 1 == entry->n_title_words)
    return 0;
  gap = bm_sample_text_get_field (entry, index) + bm_sample_text_get_span (entry, index).end;
  next =
      bm_sample_text_get_span (entry, index + 1).start - bm_sample_text_get_span (entry, index).end;
  c = g_utf8_get_char (gap);
  if (next == 0)
    return ' ';
  if ((guint) (g_utf8_next_char (gap) - gap) != next)
    return 0;
  if (c == '\'' || c == 0x2019)
    return '\'';
  return c == ' ' ? ' ' : g_unichar_type (c) == G_UNICODE_DASH_PUNCTUATION ? '-' : 0;
}

char *
bm_syntax_copy_words (const BmSampleText *entry, guint first, guint last)
{
  guint start = bm_sample_text_get_span (entry, first).start;

  return g_strndup (bm_sample_text_get_field (entry, first) + start,
                    bm_sample_text_get_span (entry, last).end - start);
}

gboolean
bm_syntax_is_capitalised (const BmSampleText *entry, guint index)
{
  return g_unichar_isupper (g_utf8_get_char (bm_sample_text_get_field (entry, index)
                                             + bm_sample_text_get_span (entry, index).start));
}

/* A stop word that these texts only ever capitalise is part of a name: "Theresa May". */
static gboolean
may_name (const BmSampleText *entry, guint index)
{
  const BmSampleWord *word = bm_sample_text_get_word (entry, index);

  return word->weight > 0
         || (word->stop && word->name && !word->fragment && word->n_texts >= MIN_TEXTS
             && word->term[1] && bm_syntax_is_capitalised (entry, index));
}

const BmSampleWord *
bm_syntax_get_neighbour (const BmSampleText *entry, guint inner, guint outer)
{
  return outer < entry->words->len && bm_syntax_get_joint (entry, MIN (inner, outer))
                 && (!bm_sample_text_get_word (entry, outer)->stop || may_name (entry, outer))
             ? bm_sample_text_get_word (entry, outer)
             : NULL;
}

gboolean
bm_syntax_cuts_name (const BmSampleText *entry, guint inner, guint outer)
{
  const BmSampleWord *word = bm_syntax_get_neighbour (entry, inner, outer);

  return word && may_name (entry, outer)
         && word->n_texts >= BM_MIN_BOND * bm_sample_text_get_word (entry, inner)->n_texts
         && bm_syntax_is_capitalised (entry, inner) && bm_syntax_is_capitalised (entry, outer);
}

gboolean
bm_syntax_is_curtailed (const BmSampleText *entry, guint last)
{
  return bm_syntax_get_neighbour (entry, last, last + 1) && last >= entry->n_title_words
         && bm_syntax_is_capitalised (entry, last) && bm_syntax_is_capitalised (entry, last + 1)
         && !bm_text_is_shouted (entry->document->text);
}

gboolean
bm_syntax_has_form (const BmSampleText *entry,
                    guint index,
                    gboolean (*test) (const char *language, const char *term))
{
  g_autofree char *written =
      bm_syntax_is_capitalised (entry, index) ? NULL : bm_syntax_copy_words (entry, index, index);
  g_autofree char *term = written ? bm_words_fold (written) : NULL;

  return term && test (bm_languages_get_code (entry->language), term);
}

const BmSampleWord *
bm_syntax_get_next (const BmSampleText *entry, guint index)
{
  const char *field = bm_sample_text_get_field (entry, index);
  guint end = bm_sample_text_get_span (entry, index).end;

  if (index + 1 >= entry->words->len || index + 1 == entry->n_title_words
      || end + strcspn (field + end, ".,:;!?(") < bm_sample_text_get_span (entry, index + 1).start)
    return NULL;
  return bm_sample_text_get_word (entry, index + 1)->stop
                 || bm_syntax_has_form (entry, index + 1, bm_grammar_is_finite_verb)
             ? NULL
             : entry->words->pdata[index + 1];
}

gboolean
bm_syntax_is_closed (const BmSampleText *entry, guint last)
{
  return !bm_syntax_get_next (entry, last)
         || ((bm_syntax_is_capitalised (entry, last)
              || g_ascii_isdigit (*bm_sample_text_get_word (entry, last)->term))
             && !bm_syntax_is_capitalised (entry, last + 1));
}

/* In English, a word in small letters before one of these is a verb. */
static const char *const objects[] = { "the", "a",  "an",  "his", "her", "their",
                                       "its", "up", "out", "to",  NULL };

gboolean
bm_syntax_dangles (const BmSampleText *entry, guint last)
{
  const BmSampleWord *next;

  if (bm_syntax_has_form (entry, last, bm_grammar_is_finite_verb)
      || bm_syntax_has_form (entry, last, bm_grammar_has_case_ending))
    return TRUE;
  if (entry->language != BM_ENGLISH || bm_syntax_is_capitalised (entry, last)
      || bm_syntax_get_joint (entry, last) != ' ')
    return FALSE;
  next = bm_sample_text_get_word (entry, last + 1);
  return next->stop
             ? g_strv_contains (objects, next->term) && !g_str_equal (next->term, "to")
             : bm_sample_text_get_field (entry, last)[bm_sample_text_get_span (entry, last).end - 1]
                       == 's'
                   && bm_syntax_is_capitalised (entry, last + 1);
}

gboolean
bm_syntax_leans_back (const BmSampleText *entry, guint first)
{
  const char *before;

  if (first == 0 || bm_syntax_get_joint (entry, first - 1) != ' ')
    return FALSE;
  before = bm_sample_text_get_word (entry, first - 1)->term;
  if (g_ascii_isdigit (*before))
    return !bm_syntax_is_capitalised (entry, first) && strlen (before) != strlen ("2020");
  if (bm_syntax_get_joint (entry, first) != ' ')
    return FALSE;
  if (bm_sample_text_get_word (entry, first + 1)->stop)
    return bm_grammar_opens_preposition (bm_languages_get_code (entry->language), before);
  return entry->language == BM_ENGLISH && bm_syntax_get_neighbour (entry, first, first - 1)
         && bm_syntax_is_capitalised (entry, first - 1) && bm_syntax_is_capitalised (entry, first)
         && !bm_syntax_is_capitalised (entry, first + 1);
}

gboolean
bm_syntax_has_verb (const BmSampleText *entry, guint first, guint last)
{
  for (guint i = first; entry->language == BM_ENGLISH && i < last; i++)
    if (!bm_syntax_is_capitalised (entry, i) && !bm_sample_text_get_word (entry, i)->stop
        && g_strv_contains (objects, bm_sample_text_get_word (entry, i + 1)->term))
      return TRUE;
  return FALSE;
}
