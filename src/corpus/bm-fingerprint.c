/* The hashes by which a document is recognised again. */

#include "corpus/bm-duplicate-index-private.h"
#include "corpus/bm-hash-private.h"
#include "text/bm-words.h"

/* Fewer words than this coincide by chance: "Statement on the budget". */
#define MIN_COPY_WORDS 6
/* From here on the text alone decides, as papers write their own headlines, and small edits pass.
 */
#define MIN_SKETCH_WORDS 30
#define MAX_DATELINE_BYTES 80

gboolean
bm_document_is_placed_by_reading (const BmDocument *self)
{
  return self->site.kind == BM_SITE_NONE || self->placed_by == BM_PLACED_BY_TEXT
         || self->placed_by == BM_PLACED_BY_DATELINE || self->placed_by == BM_PLACED_AT_HOME;
}

void
bm_fingerprint_identify (BmFingerprint *self, const BmDocument *document)
{
  guint64 hash = bm_site_hash (&document->site);

  hash = bm_hash_number (hash, document->moment.day);
  hash = bm_hash_number (hash, document->moment.second);
  hash = bm_hash_number (hash, document->moment.utc_offset);
  hash = bm_hash_text (hash, document->id);
  self->identity = *document->id ? hash : 0;

  hash = bm_hash_text (bm_hash_text (hash, document->title), document->text);
  /* Two outlets that run one wire story have an article each. */
  if (!*document->id && document->outlet && *document->outlet
      && bm_document_is_placed_by_reading (document))
    hash = bm_hash_text (hash, document->outlet);
  self->content = bm_hash_double (bm_hash_double (hash, document->count), document->total);
}

static gsize
measure_dash (const char *p)
{
  if (g_str_has_prefix (p, "—") || g_str_has_prefix (p, "–"))
    return strlen ("—");
  return p[0] == '-' && (p[1] == '-' || p[1] == ' ');
}

/* Skips "LIMA, Peru (AP) —" and "LIMA —". */
static const char *
skip_dateline (const char *text)
{
  gboolean capitals = TRUE;
  char before = '\0';

  for (const char *p = text; *p && p - text < MAX_DATELINE_BYTES; p++)
    {
      if ((before == ')' || (capitals && g_ascii_isupper (before))) && measure_dash (p))
        return p + measure_dash (p);
      capitals = capitals && !g_ascii_islower (*p);
      if (*p != ' ')
        before = *p;
    }
  return text;
}

/* The length of a headline without a closing " | The Herald" or " - The Herald". */
static gsize
measure_headline (const char *title)
{
  gsize length = strlen (title);

  for (gsize i = length; i > 40 && length - i < 32 && !g_ascii_isdigit (title[i]); i--)
    if (title[i] == ' ' && title[i - 2] == ' ' && (title[i - 1] == '|' || title[i - 1] == '-'))
      return i - 2;
  return length;
}

typedef struct
{
  guint64 hash;
  guint half_words;
} Wording;

static gboolean
add_to_wording (const BmWord *word, gpointer data)
{
  Wording *wording = data;

  wording->hash = bm_hash_bytes (wording->hash, word->term, word->length);
  wording->half_words += word->unspaced ? 1 : 2;
  return TRUE;
}

/* One-permutation MinHash: each run of three words falls in a bin, which keeps a byte of its least
 * hash. Two texts agree in about the share of bins that they share of their runs. */
static guint
sketch_units (BmFingerprint *self, const char *units)
{
  guint64 least[BM_SKETCH_SIZE], before = 0, last = 0;
  guint n = 0;

  memset (least, 0xff, sizeof least);
  for (const char *p = units; *p; p += *p == ' ')
    {
      guint64 word = 0, run;

      for (; *p && *p != ' '; p++)
        word = word * 1099511628211u + (guchar) *p;
      run = bm_hash_number (before * 31 + last * 1000003, word);
      if (++n >= 3)
        least[run % BM_SKETCH_SIZE] = MIN (least[run % BM_SKETCH_SIZE], run);
      before = last;
      last = word;
    }
  for (guint i = 0; i < BM_SKETCH_SIZE && n >= MIN_SKETCH_WORDS; i++)
    self->sketch[i] = least[i] == G_MAXUINT64 ? 0 : 1 + (least[i] >> 8) % 255;
  return n;
}

/* Most titles count whole, and need not be cut again. */
static void
add_title (Wording *wording, const char *title, const char *units)
{
  gsize length = measure_headline (title);

  if (!units || title[length])
    bm_words_foreach_unit (title, length, add_to_wording, wording);
  else
    for (const char *end; (end = strchr (units, ' ')); units = end + 1)
      add_to_wording (&(BmWord){ .term = units, .length = end - units }, wording);
}

void
bm_fingerprint_sketch (BmFingerprint *self,
                       const BmDocument *document,
                       const char *text_units,
                       const char *title_units)
{
  Wording wording = { 0 };

  if (sketch_units (self, text_units) >= MIN_SKETCH_WORDS)
    {
      self->wording = bm_hash_bytes (0, self->sketch, BM_SKETCH_SIZE);
      return;
    }
  add_title (&wording, document->title, title_units);
  bm_words_foreach_unit (skip_dateline (document->text), -1, add_to_wording, &wording);
  self->wording = wording.half_words >= 2 * MIN_COPY_WORDS ? wording.hash : 0;
}

static gboolean
add_to_set (const BmWord *word, gpointer set)
{
  g_hash_table_add (set, g_strdup (word->term));
  return TRUE;
}

static GHashTable *
collect_words (const BmDocument *document)
{
  GHashTable *set = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  bm_words_foreach (document->title, -1, add_to_set, set);
  bm_words_foreach (document->text, -1, add_to_set, set);
  return set;
}

static gboolean
is_same (const char *a, const char *b)
{
  return *a && g_str_equal (a, b);
}

gboolean
bm_document_is_revision (const BmDocument *self, const BmDocument *other)
{
  g_autoptr (GHashTable) ours = NULL;
  g_autoptr (GHashTable) theirs = NULL;
  GHashTableIter iter;
  gpointer word;
  guint n_shared = 0;

  /* Only a row number is likely to come up again by chance, at the same place and date. */
  if (strspn (self->id, "0123456789") != strlen (self->id) || strlen (self->id) > 6)
    return TRUE;
  if (is_same (self->url, other->url) || is_same (self->title, other->title))
    return TRUE;
  ours = collect_words (self);
  theirs = collect_words (other);
  g_hash_table_iter_init (&iter, ours);
  while (g_hash_table_iter_next (&iter, &word, NULL))
    n_shared += g_hash_table_contains (theirs, word);
  return 2 * n_shared >= MIN (g_hash_table_size (ours), g_hash_table_size (theirs));
}
