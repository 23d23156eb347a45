/* Finds the copies and the form letters among an event's documents. */

#include "analysis/bm-form-letters.h"

#include "text/bm-words.h"

#include <stdlib.h>

/* Larger events are not read, as each pair of texts is compared. */
#define MAX_READ 32
/* Of each text. Two headlines on one event may rightly be alike, so short texts are not compared.
 */
#define MIN_WORDS 20
#define MAX_WORDS 200
/* Of the shorter text's pairs of words. Reports of one event by different hands share under a
 * fifth. */
#define MIN_SHARED 0.6

/* The hashes of a text's neighbouring words, without those that have a digit. */
typedef struct
{
  guint pairs[MAX_WORDS];
  guint n, previous;
} Shingles;

static gboolean
add_word (const BmWord *word, gpointer data)
{
  Shingles *self = data;
  guint hash = g_str_hash (word->term);

  if (strpbrk (word->term, "0123456789"))
    return TRUE;
  self->pairs[self->n++] = self->previous * 2654435761u + hash;
  self->previous = hash;
  return self->n < MAX_WORDS;
}

static gboolean
are_alike (const Shingles *a, const Shingles *b)
{
  guint n = MIN (a->n, b->n), n_shared = 0;

  for (guint i = 0, k = 0; i < a->n && k < b->n;)
    {
      guint x = a->pairs[i], y = b->pairs[k];

      n_shared += x == y;
      i += x <= y;
      k += y <= x;
    }
  return n >= MIN_WORDS && n_shared >= MIN_SHARED * n;
}

/* Gives each document the text of the first one like it. One that cannot be read is like none. */
static void
join_alike (const BmCube *cube, const BmEvent *event, guint32 *texts)
{
  const guint16 *lengths = bm_corpus_get_catalog (cube->corpus)->lengths;
  g_autofree Shingles *shingles = g_new0 (Shingles, event->n_documents);

  for (guint i = 0; i < event->n_documents; i++)
    {
      g_autoptr (BmDocument) document =
          lengths[event->documents[i]] >= MIN_WORDS
              ? bm_corpus_read_document (cube->corpus, event->documents[i], NULL)
              : NULL;
      guint like = 0;

      if (!document)
        continue;
      bm_words_foreach (*document->text ? document->text : document->title, -1, add_word,
                        &shingles[i]);
      qsort (shingles[i].pairs, shingles[i].n, sizeof (guint), bm_compare_indices);
      while (like < i && !are_alike (&shingles[like], &shingles[i]))
        like++;
      texts[i] = texts[like];
    }
}

static int
compare_keys (const void *a, const void *b)
{
  return (*(const guint64 *) a > *(const guint64 *) b)
         - (*(const guint64 *) a < *(const guint64 *) b);
}

guint
bm_form_letters_count (const BmCube *cube, const BmEvent *event, gboolean read, guint *n_texts)
{
  const guint32 *original_of = bm_corpus_get_catalog (cube->corpus)->original_of;
  guint n = event->n_documents, n_copies = 0, n_left = 0;
  g_autofree guint32 *texts = g_new0 (guint32, n + 1);
  g_autofree guint64 *keys = NULL;

  for (guint i = 0; i < n; i++)
    texts[i] = original_of[event->documents[i]];
  if (read && n <= MAX_READ)
    join_alike (cube, event, texts);
  for (guint i = 0; i < n; i++)
    n_copies += texts[i] != event->documents[i];
  *n_texts = n - n_copies;
  /* Too few to matter, and not worth sorting. */
  if (2 * n_copies <= n)
    return *n_texts;

  keys = g_new (guint64, n);
  for (guint i = 0; i < n; i++)
    keys[i] = (guint64) texts[i] << 32 | cube->place_of[event->documents[i]];
  qsort (keys, n, sizeof *keys, compare_keys);
  *n_texts = 0;
  for (guint i = 0; i < n; i++)
    {
      *n_texts += i == 0 || keys[i] >> 32 != keys[i - 1] >> 32;
      n_left += i == 0 || keys[i] != keys[i - 1];
    }
  return n_left;
}
