/* Reads a few dozen of an event's documents, and counts their words. */

#include "stories/bm-text-sample-private.h"

#include "text/bm-stem.h"
#include "text/bm-words.h"

/* Bounds on the work that one very long text or address may cost. */
#define MAX_WORDS_A_TEXT 5000
#define MAX_CHUNK_BYTES 300
/* A language of fewer of the texts is more likely a wrong guess. */
#define MIN_LANGUAGE_SHARE 0.2
/* Each word votes once, however many texts have it: "Kirk" is a function word in Turkish. A
 * language needs a few votes, and this share of the first one's. The first words are enough. */
#define MIN_VOTES 2.5
#define MIN_VOTE_SHARE 0.25
#define MAX_VOTERS 600
/* Wrongly decoded Cyrillic changes case at every letter; "McDonald" and "LaGuardia" do so once. */
#define MAX_CASE_CHANGES 2
/* With this many signs of that to a character beyond ASCII, none of those can be trusted. */
#define GARBLED_SHARE 0.08
/* A name is in small letters only by a slip. */
#define MAX_SMALL_SHARE 0.05

typedef struct
{
  BmTextSample *sample;
  BmLanguageVotes *votes;
  const char *text;
  gboolean has_code;
  guint n_junk;
  gboolean garbled;
  const BmSampleWord *previous;
  guint previous_end;
} Field;

static void
free_word (gpointer data)
{
  BmSampleWord *word = data;

  g_free (word->term);
  g_free (word->stem);
  g_free (word);
}

/* Web and mail addresses, and what is left of markup. */
static gboolean
has_code (const char *text, gssize length)
{
  static const char *const signs[] = { "://", "www.",  "@",     "=\"",  "/>",
                                       "</",  "&nbsp", "&amp;", "&quot" };

  for (guint i = 0; i < G_N_ELEMENTS (signs); i++)
    if (g_strstr_len (text, length, signs[i]))
      return TRUE;
  return FALSE;
}

static gboolean
lies_in_code (const char *text, const BmWord *word)
{
  guint start = word->start, end = word->start;

  while (start > 0 && word->start - start < MAX_CHUNK_BYTES && g_ascii_isgraph (text[start - 1]))
    start--;
  while (end - word->start < MAX_CHUNK_BYTES && g_ascii_isgraph (text[end]))
    end++;
  return end > word->start && has_code (text + start, end - start);
}

/* What the second bytes of UTF-8 become in the code pages. */
static gboolean
is_junk (gunichar c)
{
  switch (c < 0x80 ? G_UNICODE_SPACE_SEPARATOR : g_unichar_type (c))
    {
    case G_UNICODE_CONTROL:
    case G_UNICODE_CURRENCY_SYMBOL:
    case G_UNICODE_MATH_SYMBOL:
    case G_UNICODE_OTHER_NUMBER:
    case G_UNICODE_MODIFIER_SYMBOL:
      return c < 0x2100;
    default:
      return c == 0xfffd || (c < 0x2100 && c >= 0x80 && g_utf8_strchr ("¡¦§©®°¶¿ˆ†‡‰‚", -1, c));
    }
}

/* The signs that it is UTF-8 that was read in a code page. */
static guint
count_junk (const char *text, const char *end)
{
  guint n = 0, n_changes = 0;
  gunichar previous = ' ';

  for (const char *p = text; p < end; p = g_utf8_next_char (p))
    {
      gunichar c = g_utf8_get_char (p);

      if (previous >= 0x80 && previous < 0x2100 && g_unichar_isalpha (previous))
        {
          n_changes += g_unichar_isupper (c) && g_unichar_islower (previous);
          n += is_junk (c);
        }
      previous = c;
    }
  return n + n_changes / (MAX_CASE_CHANGES + 1);
}

static gboolean
lies_in_junk (const char *text, const BmWord *word)
{
  const char *start = text + word->start, *end = text + word->end;

  while (start > text && text + word->start - start < MAX_CHUNK_BYTES
         && !g_ascii_isspace (start[-1]))
    start = g_utf8_prev_char (start);
  while (*end && end - start < 2L * MAX_CHUNK_BYTES && !g_ascii_isspace (*end))
    end = g_utf8_next_char (end);
  return !word->unspaced && count_junk (start, end) > 0;
}

/* As in "Afganistan'dan". In "l'attentat" it is the word before the apostrophe that is bound. */
static gboolean
is_suffix (const Field *field, const BmWord *word)
{
  const char *gap = field->text + field->previous_end;
  const char *before = field->previous ? field->previous->term : NULL;

  return before && g_utf8_next_char (gap) == field->text + word->start
         && (*gap == '\'' || g_str_has_prefix (gap, "’") || g_str_has_prefix (gap, "‘"))
         && (g_ascii_isdigit (*before) || (before[1] && !bm_languages_of_function_word (before)));
}

static gboolean
note_word (const BmWord *word, gpointer data)
{
  Field *field = data;
  BmTextSample *self = field->sample;
  BmSampleText *entry = &self->texts[self->n_texts - 1];
  BmSampleWord *form = g_hash_table_lookup (self->by_term, word->term);

  if (field->has_code && lies_in_code (field->text, word))
    return TRUE;
  if (!form)
    {
      form = g_new (BmSampleWord, 1);
      *form = (BmSampleWord){ .term = g_strdup (word->term), .first_text = self->n_texts - 1 };
      g_ptr_array_add (self->forms, form);
      g_hash_table_insert (self->by_term, form->term, form);
      if (self->forms->len <= MAX_VOTERS)
        {
          g_autofree char *written = g_strndup (field->text + word->start, word->end - word->start);

          bm_language_vote (written, field->votes);
        }
    }
  form->n_uses++;
  form->n_small += g_unichar_islower (g_utf8_get_char (field->text + word->start)) != FALSE;
  form->n_fragments += is_suffix (field, word) || (field->garbled && !g_str_is_ascii (word->term))
                       || (field->n_junk > 0 && lies_in_junk (field->text, word));
  field->previous = form;
  field->previous_end = word->end;
  g_ptr_array_add (entry->words, form);
  g_array_append_vals (entry->spans, (&(BmMark){ word->start, word->end }), 1);
  return entry->words->len < MAX_WORDS_A_TEXT;
}

static void
read_field (BmTextSample *self, BmLanguageVotes *votes, const char *text)
{
  Field field = { .sample = self,
                  .votes = votes,
                  .text = text,
                  .has_code = has_code (text, -1),
                  .n_junk = count_junk (text, text + strlen (text)) };

  field.garbled = field.n_junk > 2
                  && field.n_junk >= GARBLED_SHARE * (strlen (text) - g_utf8_strlen (text, -1));

  bm_words_foreach (text, -1, note_word, &field);
}

/* The one of the @candidates with most votes, or @fallback if none has any. */
static BmLanguages
find_winner (const BmLanguageVotes *votes, BmLanguages candidates, BmLanguages fallback)
{
  guint best = __builtin_ctzll (fallback);

  for (; candidates; candidates &= candidates - 1)
    if (votes->of[__builtin_ctzll (candidates)] > votes->of[best])
      best = __builtin_ctzll (candidates);
  return (BmLanguages) 1 << best;
}

/* Sets the language of each text and of the whole, and returns those that are in use. */
static BmLanguages
detect_languages (BmTextSample *self, const BmLanguageVotes *all, BmLanguages known)
{
  BmLanguages chief = find_winner (all, ~(BmLanguages) 0, BM_ENGLISH), candidates, used = 0;
  guint counts[BM_N_LANGUAGES] = { 0 }, best;

  if (all->of[__builtin_ctzll (chief)] < MIN_VOTES)
    chief = find_winner (all, known, BM_ENGLISH);
  candidates = chief;
  best = __builtin_ctzll (chief);
  for (guint bit = 0; bit < BM_N_LANGUAGES; bit++)
    if (all->of[bit] >= MAX (MIN_VOTES, MIN_VOTE_SHARE * all->of[best]))
      candidates |= (BmLanguages) 1 << bit;
  for (BmSampleText *entry = self->texts; entry->document; entry++)
    {
      BmLanguageVotes own = { 0 };
      guint bit;

      if (candidates != chief)
        {
          bm_language_vote (entry->document->title, &own);
          bm_language_vote (entry->document->text, &own);
        }
      entry->language =
          entry->document->language ? bm_languages_from_code (entry->document->language) : 0;
      if (!entry->language)
        entry->language = find_winner (&own, candidates, chief);
      bit = __builtin_ctzll (entry->language);
      if (++counts[bit] >= MIN_LANGUAGE_SHARE * self->n_texts)
        used |= entry->language;
      best = counts[bit] > counts[best] ? bit : best;
    }
  self->language = bm_languages_get_code ((BmLanguages) 1 << best);
  return used;
}

static int
compare_uses (gconstpointer a, gconstpointer b)
{
  return (int) (*(BmSampleWord *const *) b)->n_uses - (int) (*(BmSampleWord *const *) a)->n_uses;
}

/* Makes each form a word, or part of the word of a commoner form. */
static void
join_forms (BmTextSample *self, BmLanguages languages)
{
  g_ptr_array_sort (self->forms, compare_uses);
  for (guint i = 0; i < self->forms->len; i++)
    {
      BmSampleWord *form = self->forms->pdata[i], *head;
      const char *language = bm_languages_get_code (self->texts[form->first_text].language);

      form->fragment = 2 * form->n_fragments > form->n_uses;
      form->name = form->n_small <= MAX_SMALL_SHARE * form->n_uses;
      form->stop = form->fragment || bm_lexicon_is_stop_word (form->term, languages);
      form->stem = form->stop ? g_strdup (form->term) : bm_stem_dup (language, form->term);
      head = form->stop ? NULL : g_hash_table_lookup (self->by_stem, form->stem);
      if (head && bm_terms_are_akin (language, head->term, form->term))
        {
          form->head = head;
          form->next_form = head->next_form;
          head->next_form = form;
          g_hash_table_insert (self->by_term, form->term, head);
          continue;
        }
      form->head = form;
      form->number = self->words->len;
      g_ptr_array_add (self->words, form);
      if (!head && !form->stop)
        g_hash_table_insert (self->by_stem, form->stem, form);
    }
}

static void
count_words (BmTextSample *self)
{
  for (guint t = 0; t < self->n_texts; t++)
    for (guint i = 0; i < self->texts[t].words->len; i++)
      {
        BmSampleWord *word = bm_sample_text_get_word (&self->texts[t], i)->head;

        self->texts[t].words->pdata[i] = word;
        word->n_texts += word->last_text != t + 1;
        word->n_titles += word->last_text != t + 1 && i < self->texts[t].n_title_words;
        word->last_text = t + 1;
      }
}

BmTextSample *
bm_text_sample_new (BmCorpus *corpus,
                    const guint32 *documents,
                    guint n_documents,
                    BmLanguages known,
                    GError **error)
{
  const guint32 *original_of = bm_corpus_get_catalog (corpus)->original_of;
  g_autoptr (BmTextSample) self = g_new0 (BmTextSample, 1);
  g_autoptr (GHashTable) texts = g_hash_table_new (g_int_hash, g_int_equal);
  g_autofree guint32 *distinct = g_new0 (guint32, n_documents + 1);
  BmLanguageVotes votes = { 0 };
  guint n_distinct = 0, n_texts;

  for (guint i = 0; i < n_documents; i++)
    if (g_hash_table_add (texts, (gpointer) &original_of[documents[i]]))
      distinct[n_distinct++] = documents[i];
  n_texts = MIN (n_distinct, BM_SAMPLE_SIZE);

  self->texts = g_new0 (BmSampleText, n_texts + 1);
  self->forms = g_ptr_array_new_with_free_func (free_word);
  self->n_documents = n_documents;
  self->words = g_ptr_array_new ();
  self->by_term = g_hash_table_new (g_str_hash, g_str_equal);
  self->by_stem = g_hash_table_new (g_str_hash, g_str_equal);
  for (guint64 i = 0; i < n_texts; i++)
    {
      self->texts[i].number = distinct[i * n_distinct / n_texts];
      if (!(self->texts[i].document =
                bm_corpus_read_document (corpus, self->texts[i].number, error)))
        return NULL;
      self->texts[i].words = g_ptr_array_sized_new (64);
      self->texts[i].spans = g_array_sized_new (FALSE, FALSE, sizeof (BmMark), 64);
    }

  for (BmSampleText *entry = self->texts; entry->document; entry++)
    {
      self->n_texts++;
      read_field (self, &votes, entry->document->title);
      entry->n_title_words = entry->words->len;
      read_field (self, &votes, entry->document->text);
    }
  join_forms (self, known | detect_languages (self, &votes, known));
  count_words (self);
  return g_steal_pointer (&self);
}

void
bm_text_sample_free (BmTextSample *self)
{
  for (BmSampleText *entry = self->texts; entry->document; entry++)
    {
      bm_document_free (entry->document);
      g_ptr_array_unref (entry->words);
      g_array_unref (entry->spans);
    }
  g_free (self->texts);
  g_hash_table_unref (self->by_term);
  g_hash_table_unref (self->by_stem);
  g_ptr_array_unref (self->words);
  g_ptr_array_unref (self->forms);
  g_free (self);
}

BmSampleWord *
bm_text_sample_find (const BmTextSample *self, const char *term)
{
  BmSampleWord *word = g_hash_table_lookup (self->by_term, term);
  g_autofree char *stem = word ? NULL : bm_stem_dup (self->language, term);

  if (word)
    return word;
  word = g_hash_table_lookup (self->by_stem, stem);
  return word && bm_terms_are_akin (self->language, word->term, term) ? word : NULL;
}

double
bm_text_sample_get_share (const BmTextSample *self, const char *term)
{
  const BmSampleWord *word = bm_text_sample_find (self, term);

  return word ? (double) word->n_texts / self->n_texts : 0;
}

guint
bm_text_sample_count_heading (const BmTextSample *self, const BmSampleText *entry)
{
  guint n = 0;

  for (const BmSampleText *other = self->texts; other->words && entry->n_title_words > 0; other++)
    n += other->words->len > other->n_title_words
         && g_str_equal (other->document->title, entry->document->title);
  return n;
}
