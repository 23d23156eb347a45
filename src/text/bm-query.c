/* Parses what the user types into terms. */

#include "text/bm-query.h"

#include "text/bm-words.h"

/* What stands between spaces, or between quotation marks. */
typedef struct
{
  const char *start, *end;
  BmPhrase phrase;
  gboolean excluded;
  gboolean exact;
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
  piece.exact = *body == '=' || is_quote (body + strspn (body, "([")) || piece.phrase.prefix
                || words.unspaced || g_strv_length (piece.phrase.words) != 1;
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

/* How words are widened to their forms. */
typedef struct
{
  BmFormsFunc func;
  gpointer data;
  GHashTable *off;
  GArray *forms;
} Widening;

static void
clear_form (gpointer data)
{
  BmForm *form = data;

  g_free (form->word);
  g_free (form->written);
}

static gboolean
has_form (const GArray *forms, const char *word)
{
  for (guint i = 0; i < forms->len; i++)
    if (g_str_equal (g_array_index (forms, BmForm, i).word, word))
      return TRUE;
  return FALSE;
}

/* @widening: (nullable) */
static void
add_piece (BmTerm *term, const Piece *piece, Widening *widening)
{
  g_autoptr (GArray) forms = g_array_new (FALSE, FALSE, sizeof (BmForm));
  guint n_before = term->n_alternatives;

  if (!widening || piece->exact)
    {
      add_alternative (term, &piece->phrase);
      return;
    }
  widening->func (piece->phrase.words[0], forms, widening->data);
  if (forms->len == 0 || !g_hash_table_contains (widening->off, piece->phrase.words[0]))
    add_alternative (term, &piece->phrase);
  for (guint i = 0; i < forms->len; i++)
    {
      BmForm *form = &g_array_index (forms, BmForm, i);

      form->on = !g_hash_table_contains (widening->off, form->word);
      if (form->on)
        add_alternative (term, &(BmPhrase){ (char *[]){ form->word, NULL }, FALSE });
      if (piece->excluded || has_form (widening->forms, form->word))
        clear_form (form);
      else
        g_array_append_val (widening->forms, *form);
    }
  /* With every form off it matches nothing, and a term still needs a phrase. */
  if (n_before == 0 && term->n_alternatives == 0)
    add_alternative (term, &(BmPhrase){ (char *[]){ "", NULL }, FALSE });
}

static void
group_pieces (BmQuery *self, const Piece *pieces, guint n_pieces, Widening *widening)
{
  for (guint i = 0; i < n_pieces; i++)
    {
      const Piece *first = &pieces[i];
      BmTerm term = { 0 };

      /* At either end, OR is a word. Next to an excluded term it joins nothing. */
      if (i > 0 && i + 1 < n_pieces && is_or (first))
        continue;
      add_piece (&term, first, widening);
      for (; !first->excluded && i + 2 < n_pieces && is_or (&pieces[i + 1])
             && !pieces[i + 2].excluded;
           i += 2)
        add_piece (&term, &pieces[i + 2], widening);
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

static void
free_pieces (GArray *pieces)
{
  for (guint i = 0; i < pieces->len; i++)
    g_strfreev (g_array_index (pieces, Piece, i).phrase.words);
  g_array_unref (pieces);
}

/* Returns @text without its "!form" pieces, or only without that of @form, and adds them to @off.
 * @form, @off: (nullable) */
static char *
remove_switches (const char *text, const char *form, GHashTable *off)
{
  GArray *pieces = read_pieces (text);
  GString *rest = g_string_new (NULL);

  for (guint i = 0; i < pieces->len; i++)
    {
      const Piece *piece = &g_array_index (pieces, Piece, i);

      if (*piece->start != '!' || piece->exact || i == 0
          || (form && !g_str_equal (form, piece->phrase.words[0])))
        continue;
      if (off)
        g_hash_table_add (off, g_strdup (piece->phrase.words[0]));
      g_string_append_len (rest, text, piece->start - text - (piece->start[-1] == ' '));
      text = piece->end;
    }
  free_pieces (pieces);
  return g_string_free (g_string_append (rest, text), FALSE);
}

static BmQuery *
parse (const char *text, Widening *widening)
{
  BmQuery *self = g_atomic_rc_box_new0 (BmQuery);
  g_autofree char *rest = NULL;
  GArray *pieces;

  self->text = g_utf8_make_valid (text, -1);
  rest = widening ? remove_switches (self->text, NULL, widening->off) : g_strdup (self->text);
  self->quotable = dup_quotable (rest);
  pieces = read_pieces (rest);
  self->terms = g_new0 (BmTerm, pieces->len);
  self->excluded = g_new0 (BmTerm, pieces->len);
  group_pieces (self, (Piece *) pieces->data, pieces->len, widening);
  free_pieces (pieces);
  return self;
}

BmQuery *
bm_query_parse (const char *text)
{
  return parse (text, NULL);
}

BmQuery *
bm_query_parse_with_forms (const char *text, BmFormsFunc func, gpointer data)
{
  g_autoptr (GHashTable) off = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  Widening widening = { func, data, off, g_array_new (FALSE, FALSE, sizeof (BmForm)) };
  BmQuery *self = parse (text, &widening);

  self->n_forms = widening.forms->len;
  self->forms = (BmForm *) g_array_free (widening.forms, FALSE);
  return self;
}

char *
bm_query_switch_form (const char *text, const char *form, gboolean on)
{
  g_autofree char *rest = remove_switches (text, form, NULL);

  return on ? g_steal_pointer (&rest) : g_strconcat (rest, " !", form, NULL);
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
  for (guint i = 0; i < self->n_forms; i++)
    clear_form (&self->forms[i]);
  g_free (self->forms);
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
