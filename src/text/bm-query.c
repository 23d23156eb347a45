/* Parses what the user types into terms. */

#include "text/bm-query.h"

#include "text/bm-words.h"

/* What stands between spaces, or between quotation marks. */
typedef struct
{
  const char *start, *end;
  BmPhrase phrase;
  gboolean excluded;
} Piece;

static gboolean
is_among (const char *character, const char *set)
{
  return *character && g_utf8_strchr (set, -1, g_utf8_get_char (character));
}

/* Any mark closes any other: languages pair them in every way, and so do word processors. */
static gboolean
is_quote (const char *character)
{
  return is_among (character, "\"“”„‟«»＂「」『』");
}

static gboolean
is_space (const char *character)
{
  return g_unichar_isspace (g_utf8_get_char (character));
}

/* The end of the quotation that opens at @open, or NULL. */
static const char *
skip_quotation (const char *open)
{
  if (!is_quote (open))
    return NULL;
  for (const char *p = g_utf8_next_char (open); *p; p = g_utf8_next_char (p))
    if (is_quote (p))
      {
        p = g_utf8_next_char (p);
        return is_among (p, "*＊") ? g_utf8_next_char (p) : p;
      }
  return NULL;
}

typedef struct
{
  GStrvBuilder *words;
  guint end;
  gboolean unspaced;
} Words;

static gboolean
add_word (const BmWord *word, gpointer data)
{
  Words *words = data;

  g_strv_builder_add (words->words, word->term);
  words->end = word->end;
  words->unspaced = word->unspaced;
  return TRUE;
}

static Piece
read_piece (const char *start)
{
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  Words words = { .words = builder };
  Piece piece = { .start = start };
  const char *body = start, *after;

  /* Two hyphens are a dash. */
  piece.excluded = is_among (start, "-−－") && !is_among (g_utf8_next_char (start), "-");
  if (piece.excluded)
    body = g_utf8_next_char (start);
  piece.end = skip_quotation (body + strspn (body, "(["));
  if (!piece.end)
    for (piece.end = body; *piece.end && !is_space (piece.end);)
      piece.end = g_utf8_next_char (piece.end);

  bm_words_foreach (body, piece.end - body, add_word, &words);
  after = body + words.end;
  if (after < piece.end && is_quote (after))
    after = g_utf8_next_char (after);
  piece.phrase.words = g_strv_builder_end (builder);
  piece.phrase.prefix = after < piece.end && is_among (after, "*＊");
  return piece;
}

static GArray *
read_pieces (const char *text)
{
  GArray *pieces = g_array_new (FALSE, FALSE, sizeof (Piece));

  while (*text)
    if (is_space (text))
      text = g_utf8_next_char (text);
    else
      {
        Piece piece = read_piece (text);

        if (piece.phrase.words[0])
          g_array_append_val (pieces, piece);
        else
          g_strfreev (piece.phrase.words);
        text = piece.end;
      }
  return pieces;
}

static gboolean
is_or (const Piece *piece)
{
  return piece->end - piece->start == 2 && g_str_has_prefix (piece->start, "OR");
}

static gboolean
has_phrase (const BmTerm *term, const BmPhrase *phrase)
{
  for (guint i = 0; i < term->n_alternatives; i++)
    if (term->alternatives[i].prefix == phrase->prefix
        && g_strv_equal ((const char **) term->alternatives[i].words,
                         (const char **) phrase->words))
      return TRUE;
  return FALSE;
}

static void
add_alternative (BmTerm *term, const BmPhrase *phrase)
{
  if (has_phrase (term, phrase))
    return;
  term->alternatives = g_renew (BmPhrase, term->alternatives, term->n_alternatives + 1);
  term->alternatives[term->n_alternatives++] =
      (BmPhrase){ g_strdupv (phrase->words), phrase->prefix };
}

static void
clear_term (BmTerm *term)
{
  for (guint i = 0; i < term->n_alternatives; i++)
    g_strfreev (term->alternatives[i].words);
  g_free (term->alternatives);
  g_free (term->text);
}

static gboolean
terms_equal (const BmTerm *a, const BmTerm *b)
{
  for (guint i = 0; i < a->n_alternatives; i++)
    if (!has_phrase (b, &a->alternatives[i]))
      return FALSE;
  return a->n_alternatives == b->n_alternatives;
}

/* A term that is typed twice counts once. */
static void
take_term (BmTerm *terms, guint *n_terms, BmTerm *term)
{
  for (guint i = 0; i < *n_terms; i++)
    if (terms_equal (&terms[i], term))
      {
        clear_term (term);
        return;
      }
  terms[(*n_terms)++] = *term;
}

static void
group_pieces (BmQuery *self, const Piece *pieces, guint n_pieces)
{
  for (guint i = 0; i < n_pieces; i++)
    {
      const Piece *first = &pieces[i];
      BmTerm term = { 0 };

      /* At either end, OR is a word. Next to an excluded term it joins nothing. */
      if (i > 0 && i + 1 < n_pieces && is_or (first))
        continue;
      add_alternative (&term, &first->phrase);
      for (; !first->excluded && i + 2 < n_pieces && is_or (&pieces[i + 1])
             && !pieces[i + 2].excluded;
           i += 2)
        add_alternative (&term, &pieces[i + 2].phrase);
      term.text = g_strndup (first->start, pieces[i].end - first->start);
      if (first->excluded)
        take_term (self->excluded, &self->n_excluded, &term);
      else
        take_term (self->terms, &self->n_terms, &term);
    }
}

static char *
dup_quotable (const char *text)
{
  gsize length = strlen (text);

  return length > 2 && text[0] == '"' && strchr (text + 1, '"') == text + length - 1
             ? g_strndup (text + 1, length - 2)
             : g_strdup (text);
}

BmQuery *
bm_query_parse (const char *text)
{
  BmQuery *self = g_atomic_rc_box_new0 (BmQuery);
  g_autoptr (GArray) pieces = NULL;

  self->text = g_utf8_make_valid (text, -1);
  self->quotable = dup_quotable (self->text);
  pieces = read_pieces (self->text);
  self->terms = g_new0 (BmTerm, pieces->len);
  self->excluded = g_new0 (BmTerm, pieces->len);
  group_pieces (self, (Piece *) pieces->data, pieces->len);
  for (guint i = 0; i < pieces->len; i++)
    g_strfreev (g_array_index (pieces, Piece, i).phrase.words);
  return self;
}

BmQuery *
bm_query_ref (BmQuery *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
finalize (gpointer data)
{
  BmQuery *self = data;

  for (guint i = 0; i < self->n_terms; i++)
    clear_term (&self->terms[i]);
  for (guint i = 0; i < self->n_excluded; i++)
    clear_term (&self->excluded[i]);
  g_free (self->terms);
  g_free (self->excluded);
  g_free (self->quotable);
  g_free (self->text);
}

void
bm_query_unref (BmQuery *self)
{
  g_atomic_rc_box_release_full (self, finalize);
}

GStrv
bm_phrase_dup_units (const BmPhrase *self, gboolean *prefix)
{
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  Words units = { .words = builder };

  for (guint i = 0; self->words[i]; i++)
    bm_words_foreach_unit (self->words[i], -1, add_word, &units);
  /* Characters match inside words as it is. */
  *prefix = self->prefix && !units.unspaced;
  return g_strv_builder_end (builder);
}
