/* Words who had an event first, how it spread and who drove it. */

#include "config.h"

#include "app/model/bm-explanation-text.h"

#include "analysis/bm-explain.h"
#include "app/model/bm-facet.h"
#include "app/model/bm-wording.h"
#include "base/bm-format.h"
#include "corpus/bm-columns.h"
#include "stories/bm-related.h"

#include <glib/gi18n-lib.h>

#define SHORT_LIST 8
/* A label with more links than this is slow to lay out. */
#define FULL_LIST 300
#define MAX_RELATED_WORDS 8
#define MAX_HEADLINE_CHARACTERS 160

static void
add_line (GString *lines, const char *first, const char *second)
{
  /* The mark keeps a line that opens with an Arabic or Hebrew name in its order. */
  g_string_append_printf (lines, "%s\u200e%s\u200e · %s", lines->len ? "\n" : "", first, second);
}

static void
add_rest (GString *lines, guint n, guint max)
{
  g_autofree char *text = NULL, *link = NULL;

  if (n <= max)
    return;
  text = bm_word_count (ngettext ("and %s more", "and %s more", n - max), n - max);
  link = bm_word_link (BM_LINK_MORE, "", text);
  g_string_append_printf (lines, "\n%s", max < FULL_LIST ? link : text);
}

static char *
link_document (guint number, const char *text)
{
  g_autofree char *target = g_strdup_printf ("%u", number);

  return bm_word_link (BM_LINK_DOCUMENT, target, text);
}

static char *
word_day (const BmCube *cube, guint number)
{
  return bm_format_date (bm_corpus_get_catalog (cube->corpus)->moments[number], "yMMMd");
}

static char *
word_first (const BmExplanation *explanation, GError **error)
{
  const BmCube *cube = explanation->events->cube;
  g_autoptr (BmDocument) document =
      bm_corpus_read_document (cube->corpus, explanation->first, error);
  g_autofree char *headline = NULL, *link = NULL, *dateline = NULL, *escaped = NULL;

  if (!document)
    return NULL;
  headline = bm_document_dup_headline (document, MAX_HEADLINE_CHARACTERS);
  link = link_document (explanation->first, headline);
  dateline = bm_word_dateline (cube, explanation->first, document);
  escaped = g_markup_escape_text (dateline, -1);
  return g_strjoin ("\n", link, escaped, NULL);
}

static char *
word_spread (const BmExplanation *explanation, guint max)
{
  const BmCube *cube = explanation->events->cube;
  GString *lines = g_string_new (NULL);

  for (guint i = 0; i < MIN (explanation->n_places, max); i++)
    {
      const BmEventPart *part = &explanation->places[explanation->spread[i]];
      g_autofree char *day = word_day (cube, part->first);
      g_autofree char *link = link_document (part->first, cube->places->places[part->index].label);
      g_autofree char *count = bm_format_number (part->observed, 0);
      g_autofree char *place = g_strdup_printf ("%s\u200e (%s)", link, count);

      add_line (lines, day, place);
    }
  add_rest (lines, explanation->n_places, max);
  return g_string_free (lines, FALSE);
}

static char *
word_parts (const char *column, const BmEventPart *parts, guint n, guint max)
{
  GString *lines = g_string_new (NULL);

  for (guint i = 0; i < MIN (n, max); i++)
    {
      g_autofree char *condition = g_strconcat (column, "=", parts[i].name, NULL);
      g_autofree char *value = bm_facet_word_value (column, parts[i].name);
      g_autofree char *name = bm_text_shorten (value, MAX_HEADLINE_CHARACTERS);
      g_autofree char *link = bm_word_link (BM_LINK_CONDITION, condition, name);
      g_autofree char *observed = bm_format_number (parts[i].observed, 0);
      g_autofree char *expected =
          bm_format_number (parts[i].expected, parts[i].expected < 10 ? 1 : 0);
      /* Translators: a count of articles, and what that count would have been without the event. */
      g_autofree char *counts = g_markup_printf_escaped (_ ("%s, usually %s"), observed, expected);

      add_line (lines, link, counts);
    }
  add_rest (lines, n, max);
  return g_string_free (lines, FALSE);
}

static char *
word_outlets (const BmExplanation *explanation, guint max)
{
  guint n = explanation->n_texts,
        n_documents = explanation->events->events[explanation->index].n_documents;
  g_autofree char *outlets =
      word_parts (BM_COLUMN_OUTLET, explanation->outlets, explanation->n_outlets, max);
  g_autofree char *texts = bm_format_number (n, 0), *documents = bm_format_number (n_documents, 0);
  g_autofree char *copies =
      n == n_documents
          ? g_markup_escape_text (_ ("No article is a copy of another."), -1)
          : g_markup_printf_escaped (ngettext ("%s distinct text among %s articles.",
                                               "%s distinct texts among %s articles.", n),
                                     texts, documents);
  g_autofree char *unknown = g_markup_escape_text (_ ("The articles name no outlets."), -1);

  return g_strjoin ("\n", *outlets ? outlets : unknown, copies, NULL);
}

static char *
word_course (const BmExplanation *explanation)
{
  const BmCube *cube = explanation->events->cube;
  GString *lines = g_string_new (NULL);

  for (guint i = 0; i < explanation->n_course; i++)
    {
      g_autoptr (BmDocument) document =
          bm_corpus_read_document (cube->corpus, explanation->course[i], NULL);
      g_autofree char *day = word_day (cube, explanation->course[i]);
      g_autofree char *link = link_document (explanation->course[i], day);
      g_autofree char *headline =
          document ? bm_document_dup_headline (document, MAX_HEADLINE_CHARACTERS) : g_strdup ("");
      g_autofree char *escaped = g_markup_escape_text (headline, -1);

      g_string_append_printf (lines, "%s%s\n%s", i ? "\n" : "", link, escaped);
    }
  return g_string_free (lines, FALSE);
}

static char *
word_related (BmEvents *events, guint index, BmJob *job)
{
  g_auto (GStrv) words = bm_related_words (events, index, MAX_RELATED_WORDS, job, NULL);
  GString *links = g_string_new (NULL);

  for (guint i = 0; words && words[i]; i++)
    {
      g_autofree char *query =
          strchr (words[i], ' ') ? g_strdup_printf ("\"%s\"", words[i]) : g_strdup (words[i]);
      g_autofree char *link = bm_word_link (BM_LINK_QUERY, query, words[i]);

      g_string_append_printf (links, "%s%s", i ? ", " : "", link);
    }
  return g_string_free (links, FALSE);
}

GStrv
bm_explanation_text_new (
    BmEvents *events, guint index, const char *column, gboolean in_full, BmJob *job, GError **error)
{
  guint max = in_full ? FULL_LIST : SHORT_LIST;
  g_autoptr (BmExplanation) explanation = bm_explain (events, index, job, error);
  char *first = explanation ? word_first (explanation, error) : NULL;
  g_autoptr (GArray) parts = NULL;
  g_autofree char *dominance = NULL;
  GStrv texts;

  if (!first)
    return NULL;
  parts = column ? bm_explain_column (events, index, column, job, NULL) : NULL;
  dominance = bm_explanation_describe_dominance (explanation);
  texts = g_new0 (char *, BM_N_SECTIONS + 1);
  texts[BM_SECTION_FIRST] = first;
  texts[BM_SECTION_FIRST_NOTE] = g_markup_escape_text (
      explanation->is_forerunner ? _ (
          "It came shortly before the rise. It is the first in this corpus: others may have had it sooner.")
                                 : _ (
                                     "It is the first in this corpus: others may have had it sooner."),
      -1);
  texts[BM_SECTION_SPREAD] = word_spread (explanation, max);
  texts[BM_SECTION_OUTLETS] = word_outlets (explanation, max);
  texts[BM_SECTION_DOMINANCE] = g_markup_escape_text (dominance ? dominance : "", -1);
  texts[BM_SECTION_COLUMN] =
      parts ? word_parts (column, (BmEventPart *) (gpointer) parts->data, parts->len, max)
            : g_strdup ("");
  texts[BM_SECTION_COURSE] = word_course (explanation);
  texts[BM_SECTION_RELATED] = word_related (events, index, job);
  return texts;
}
