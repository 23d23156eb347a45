/* Finds a query's terms in a text, and cuts snippets round them. */

#include "text/bm-query.h"
#include "text/bm-words.h"

#define ELLIPSIS "…"

typedef struct
{
  BmMark span;
  guint term;
} Match;

/* A text cut into units. */
typedef struct
{
  GArray *spans; /* BmMark */
  GPtrArray *terms;
  GStringChunk *strings;
} Units;

static gboolean
add_unit (const BmWord *word, gpointer data)
{
  Units *units = data;
  BmMark span = { word->start, word->end };

  g_array_append_val (units->spans, span);
  g_ptr_array_add (units->terms,
                   g_string_chunk_insert_len (units->strings, word->term, word->length));
  return TRUE;
}

static void
match_phrase (const BmPhrase *phrase, guint term, const Units *text, GArray *matches)
{
  gboolean prefix;
  g_auto (GStrv) wanted = bm_phrase_dup_units (phrase, &prefix);
  guint n = g_strv_length (wanted);
  const BmMark *spans = (BmMark *) text->spans->data;

  for (guint first = 0; n > 0 && first + n <= text->terms->len; first++)
    {
      char **found = (char **) text->terms->pdata + first;
      guint i = 0;

      while (i < n
             && (prefix && i + 1 == n ? g_str_has_prefix (found[i], wanted[i])
                                      : g_str_equal (found[i], wanted[i])))
        i++;
      if (i == n)
        g_array_append_vals (matches,
                             &(Match){ { spans[first].start, spans[first + n - 1].end }, term }, 1);
    }
}

static int
compare_matches (gconstpointer a, gconstpointer b)
{
  guint first = ((const Match *) a)->span.start, second = ((const Match *) b)->span.start;

  return (first > second) - (first < second);
}

/* A Match array, by ascending start. */
static GArray *
find_matches (const BmQuery *self, const char *text)
{
  GArray *matches = g_array_new (FALSE, FALSE, sizeof (Match));
  g_autoptr (GArray) spans = g_array_new (FALSE, FALSE, sizeof (BmMark));
  g_autoptr (GPtrArray) terms = g_ptr_array_new ();
  g_autoptr (GStringChunk) strings = g_string_chunk_new (4096);
  Units units = { spans, terms, strings };

  if (self->n_terms > 0)
    bm_words_foreach_unit (text, -1, add_unit, &units);
  for (guint i = 0; i < self->n_terms; i++)
    for (guint j = 0; j < self->terms[i].n_alternatives; j++)
      match_phrase (&self->terms[i].alternatives[j], i, &units, matches);
  g_array_sort (matches, compare_matches);
  return matches;
}

GArray *
bm_query_mark (const BmQuery *self, const char *text)
{
  g_autoptr (GArray) matches = find_matches (self, text);
  GArray *marks = g_array_new (FALSE, FALSE, sizeof (BmMark));

  for (guint i = 0; i < matches->len; i++)
    {
      BmMark span = g_array_index (matches, Match, i).span;
      BmMark *last = marks->len > 0 ? &g_array_index (marks, BmMark, marks->len - 1) : NULL;

      if (last && span.start <= last->end)
        last->end = MAX (last->end, span.end);
      else
        g_array_append_val (marks, span);
    }
  return marks;
}

char *
bm_text_to_line (const char *text)
{
  g_autofree char *valid = g_utf8_make_valid (text, -1);
  GString *line = g_string_sized_new (strlen (valid));
  gboolean space = FALSE;

  for (const char *p = valid; *p; p = g_utf8_next_char (p))
    if (g_unichar_isspace (g_utf8_get_char (p)) || g_unichar_iscntrl (g_utf8_get_char (p)))
      space = line->len > 0;
    else
      {
        if (space)
          g_string_append_c (line, ' ');
        g_string_append_len (line, p, g_utf8_next_char (p) - p);
        space = FALSE;
      }
  return g_string_free (line, FALSE);
}

/* Moves by at most @n_characters, either way. */
static const char *
move (const char *line, const char *p, glong n_characters)
{
  for (; n_characters > 0 && *p; n_characters--)
    p = g_utf8_next_char (p);
  for (; n_characters < 0 && p > line; n_characters++)
    p = g_utf8_prev_char (p);
  return p;
}

/* The first stretch of at most @room bytes with the most different terms. */
static BmMark
choose_matches (const BmQuery *self, const GArray *array, guint room)
{
  const Match *matches = (Match *) array->data;
  g_autofree guint *counts = g_new0 (guint, self->n_terms + 1);
  BmMark best = { 0, 0 };
  guint n_terms = 0, n_best = 0;

  for (guint first = 0, last = 0; last < array->len; last++)
    {
      n_terms += counts[matches[last].term]++ == 0;
      for (; first < last
             && (matches[last].span.end - matches[first].span.start > room
                 || counts[matches[first].term] > 1);
           first++)
        n_terms -= --counts[matches[first].term] == 0;
      if (n_terms > n_best)
        {
          n_best = n_terms;
          best = (BmMark){ matches[first].span.start, matches[last].span.end };
        }
    }
  return best;
}

/* Moves @p towards @limit until it stands at a space. Where there is none near, as in Chinese, any
 * character will do. */
static const char *
snap (const char *line, const char *p, const char *limit)
{
  int direction = limit < p ? -1 : 1;
  const char *q = p;

  for (guint i = 0; i < 24; i++, q = move (line, q, direction))
    if (*q == ' ' || (q == limit && q > line))
      return q;
    else if (q == limit)
      break;
  while (p != limit && g_unichar_ismark (g_utf8_get_char (p)))
    p = move (line, p, direction);
  return p;
}

static char *
cut (const char *line, BmMark keep, guint max_characters)
{
  glong spare = (glong) max_characters - g_utf8_strlen (line + keep.start, keep.end - keep.start);
  const char *start = line, *end = move (line, line, max_characters);
  const char *kept_end = line + keep.end;

  /* The opening is the best context, if the matches stand in it with a few words to follow. */
  if (*end && move (line, kept_end, MAX (spare, 0) / 4) > end)
    {
      start = move (line, line + keep.start, -MAX (spare, 0) / 3);
      end = move (line, start, max_characters);
      if (!*end)
        start = move (line, end, -(glong) max_characters);
    }
  if (start > line)
    start = snap (line, start, line + keep.start);
  if (*end)
    end = snap (line, end, kept_end <= end ? MAX (kept_end, start) : start);
  while (start < end && *start == ' ')
    start++;
  while (*end && end > start && strchr (" ,;:", end[-1]))
    end--;
  return g_strdup_printf ("%s%.*s%s",
                          start > line && !g_str_has_prefix (start, ELLIPSIS) ? ELLIPSIS : "",
                          (int) (end - start), start, *end ? ELLIPSIS : "");
}

char *
bm_text_shorten (const char *text, guint max_characters)
{
  g_autofree char *line = bm_text_to_line (text);

  if (g_utf8_strlen (line, -1) <= max_characters)
    return g_steal_pointer (&line);
  return cut (line, (BmMark){ 0, 0 }, MAX (max_characters, 1) - 1);
}

char *
bm_query_snippet (const BmQuery *self, const char *text, guint max_characters)
{
  g_autofree char *line = bm_text_to_line (text);
  g_autoptr (GArray) matches = NULL;
  glong n_characters = g_utf8_strlen (line, -1);

  if (n_characters <= max_characters)
    return g_steal_pointer (&line);
  matches = find_matches (self, line);
  return cut (line,
              choose_matches (self, matches, 0.8 * max_characters * strlen (line) / n_characters),
              max_characters);
}
