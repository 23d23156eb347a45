/* Finds how a folded word is usually written. */

#include "stories/bm-spelling-private.h"

#include "corpus/bm-index.h"
#include "text/bm-words.h"

/* Bounds on the reading that one word may cost. */
#define MAX_FURTHER_DOCUMENTS 60
#define MAX_TEXT_BYTES 20000
/* Title Case leaves words of up to three letters alone, and a few longer ones. */
#define MAX_MINOR_WORD 3
#define MAX_LOWER_SHARE 0.25
#define CASE_SAMPLE_WORDS 100

/* How much one use says about a word's spelling. Each kind outweighs many of the next. */
#define RUNNING_TEXT 1e6
#define CAPITAL_ANYWAY 1e3
#define SHOUTED 1

typedef struct
{
  char *form;
  double votes;
} Form;

typedef struct
{
  const char *const *terms;
  GArray **forms; /* by term */
  const char *text;
  guint previous_end;
  gboolean shouted, title_case;
  guint n_words, n_lower;
} Poll;

static guint
count_letters (const char *text, gboolean (*has_case) (gunichar))
{
  guint n = 0;

  for (const char *p = text; *p && p - text < MAX_TEXT_BYTES; p = g_utf8_next_char (p))
    n += has_case (g_utf8_get_char (p)) != FALSE;
  return n;
}

gboolean
bm_text_is_shouted (const char *text)
{
  return count_letters (text, g_unichar_isupper) > count_letters (text, g_unichar_islower);
}

static gboolean
count_lower_case (const BmWord *word, gpointer data)
{
  Poll *poll = data;

  if (word->length > MAX_MINOR_WORD && !bm_lexicon_is_stop_word (word->term, BM_ENGLISH))
    {
      poll->n_words++;
      poll->n_lower += g_unichar_islower (g_utf8_get_char (poll->text + word->start)) != FALSE;
    }
  return poll->n_words < CASE_SAMPLE_WORDS;
}

static gboolean
begins_sentence (const Poll *poll, const BmWord *word)
{
  for (guint i = poll->previous_end; i < word->start; i++)
    if (strchr (".!?:\n", poll->text[i]))
      return TRUE;
  return poll->previous_end == 0;
}

static void
add_votes (GArray *forms, char *form, double votes)
{
  for (guint i = 0; i < forms->len; i++)
    if (g_str_equal (g_array_index (forms, Form, i).form, form))
      {
        g_array_index (forms, Form, i).votes += votes;
        g_free (form);
        return;
      }
  g_array_append_vals (forms, &(Form){ form, votes }, 1);
}

static void
vote (Poll *poll, GArray *forms, const BmWord *word)
{
  g_autofree char *written = g_strndup (poll->text + word->start, word->end - word->start);
  const char *rest = g_utf8_next_char (written);
  gboolean capitalised =
      g_unichar_isupper (g_utf8_get_char (written)) && count_letters (rest, g_unichar_isupper) == 0;

  if (poll->shouted && !strpbrk (written, "0123456789"))
    {
      g_autofree char *lower = g_utf8_strdown (rest, -1);

      add_votes (forms, g_strdup_printf ("%.*s%s", (int) (rest - written), written, lower),
                 SHOUTED);
    }
  else if (poll->shouted || (capitalised && (poll->title_case || begins_sentence (poll, word))))
    add_votes (forms, g_steal_pointer (&written), CAPITAL_ANYWAY);
  else
    add_votes (forms, g_steal_pointer (&written), poll->title_case ? CAPITAL_ANYWAY : RUNNING_TEXT);
}

static gboolean
poll_word (const BmWord *word, gpointer data)
{
  Poll *poll = data;

  for (guint i = 0; poll->terms[i]; i++)
    if (g_str_equal (poll->terms[i], word->term) && word->end > word->start)
      vote (poll, poll->forms[i], word);
  poll->previous_end = word->end;
  return word->end < MAX_TEXT_BYTES;
}

static void
poll_document (const char *const *terms, GArray **forms, const BmDocument *document)
{
  const char *texts[] = { document->title, document->text };

  for (guint i = 0; i < G_N_ELEMENTS (texts); i++)
    {
      Poll poll = {
        .terms = terms, .forms = forms, .text = texts[i], .shouted = bm_text_is_shouted (texts[i])
      };

      bm_words_foreach (poll.text, -1, count_lower_case, &poll);
      poll.title_case = poll.n_lower <= MAX_LOWER_SHARE * poll.n_words;
      bm_words_foreach (poll.text, -1, poll_word, &poll);
    }
}

static const Form *
find_winner (GArray *forms)
{
  const Form *best = NULL;

  for (guint i = 0; i < forms->len; i++)
    if (!best || g_array_index (forms, Form, i).votes > best->votes)
      best = &g_array_index (forms, Form, i);
  return best;
}

static gboolean
is_settled (GArray *forms)
{
  return forms->len > 0 && find_winner (forms)->votes >= 2 * RUNNING_TEXT;
}

static gboolean
poll_further (BmCorpus *corpus, const char *term, GArray *forms, BmJob *job, GError **error)
{
  const char *terms[] = { term, NULL };
  g_autoptr (GArray) postings = bm_index_lookup_word (corpus, term, job, error);
  guint n = postings ? MIN (postings->len, MAX_FURTHER_DOCUMENTS) : 0;

  for (guint64 i = 0; i < n && !is_settled (forms); i++)
    {
      guint32 number = g_array_index (postings, BmPosting, i * postings->len / n).document;
      g_autoptr (BmDocument) document = bm_corpus_read_document (corpus, number, error);

      if (!document)
        return FALSE;
      poll_document (terms, &forms, document);
    }
  return postings != NULL;
}

static void
clear_form (gpointer data)
{
  g_free (((Form *) data)->form);
}

GStrv
bm_spell_terms (BmCorpus *corpus,
                const BmTextSample *sample,
                const char *const *terms,
                BmJob *job,
                GError **error)
{
  g_autoptr (GPtrArray) polls = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
  g_autoptr (GStrvBuilder) words = g_strv_builder_new ();

  for (guint i = 0; terms[i]; i++)
    {
      g_ptr_array_add (polls, g_array_new (FALSE, FALSE, sizeof (Form)));
      g_array_set_clear_func (polls->pdata[i], clear_form);
    }
  for (guint i = 0; sample && i < sample->n_texts; i++)
    poll_document (terms, (GArray **) polls->pdata, sample->texts[i].document);
  for (guint i = 0; terms[i]; i++)
    {
      const Form *winner;

      if (!is_settled (polls->pdata[i])
          && !poll_further (corpus, terms[i], polls->pdata[i], job, error))
        return NULL;
      winner = find_winner (polls->pdata[i]);
      g_strv_builder_add (words, winner ? winner->form : terms[i]);
    }
  return g_strv_builder_end (words);
}
