/* Recognises the duplicates and copies among a corpus's documents. */

#include "corpus/bm-duplicate-index-private.h"
#include "corpus/bm-hash-private.h"

/* How many days a copy may lie from its original. A headline that recurs weekly is no copy. */
#define SHORT_COPY_DAYS 6
#define LONG_COPY_DAYS 30
/* Texts that differ a little and lie further apart are mostly notices written from one form. */
#define EDITED_COPY_DAYS 3
/* A sketch is found by its whole, or by any of these bands of four bins. */
#define N_BANDS 4
/* Bounds the work where many texts are filled in from one form. */
#define MAX_CANDIDATES 8
#define HELD_BYTES (32 << 20)
/* Only documents this near can decide what a new one is: see make_key(). */
#define RELEVANT_DAYS (2 * LONG_COPY_DAYS + 1)
/* An append of news stays about this near to its first day. One that does not loads everything. */
#define SLACK_DAYS 14

typedef struct
{
  BmFingerprint fingerprint;
  guint32 document;
  gint32 day;
  /* In the first of the documents with one content: their number, and how many a file offered. */
  guint32 n_stored, n_offered, offering_file;
} Record;

struct _BmDuplicateIndex
{
  BmSpill *records; /* by ascending document; the hash indexes give places in it */
  BmHashIndex by_content, by_identity, originals;
  guint n_documents, file, first_of_file;
  gint64 first_day, last_day; /* of the new documents that it can judge */
};

BmDuplicateIndex *
bm_duplicate_index_new (guint n_documents)
{
  BmDuplicateIndex *self = g_new0 (BmDuplicateIndex, 1);

  self->records = bm_spill_new (sizeof (Record), HELD_BYTES);
  self->n_documents = n_documents;
  self->first_day = n_documents > 0 ? G_MAXINT64 : G_MININT64;
  self->last_day = G_MAXINT64;
  bm_duplicate_index_begin_file (self);
  return self;
}

static void
forget (BmDuplicateIndex *self)
{
  bm_spill_free (self->records);
  bm_hash_index_clear (&self->by_content);
  bm_hash_index_clear (&self->by_identity);
  bm_hash_index_clear (&self->originals);
}

void
bm_duplicate_index_free (BmDuplicateIndex *self)
{
  forget (self);
  g_free (self);
}

guint
bm_duplicate_index_get_size (BmDuplicateIndex *self)
{
  return self->n_documents;
}

void
bm_duplicate_index_begin_file (BmDuplicateIndex *self)
{
  self->file++;
  self->first_of_file = self->n_documents;
}

static Record
get_record (BmDuplicateIndex *self, guint slot)
{
  Record record;

  bm_spill_get (self->records, slot, &record);
  return record;
}

static gboolean
find_content (BmDuplicateIndex *self, guint64 content, guint *slot, Record *record)
{
  for (gsize cursor = 0; bm_hash_index_next (&self->by_content, content, &cursor, slot);)
    if ((*record = get_record (self, *slot)).fingerprint.content == content)
      return TRUE;
  return FALSE;
}

static gboolean
find_identity (BmDuplicateIndex *self, guint64 identity, guint *slot)
{
  gsize cursor = 0;

  while (identity && bm_hash_index_next (&self->by_identity, identity, &cursor, slot))
    if (get_record (self, *slot).fingerprint.identity == identity)
      return TRUE;
  return FALSE;
}

gboolean
bm_duplicate_index_offer (BmDuplicateIndex *self,
                          const BmFingerprint *fingerprint,
                          gboolean may_repeat)
{
  guint slot;
  Record first;
  gboolean is_there = find_content (self, fingerprint->content, &slot, &first);

  if (!is_there || !may_repeat)
    return is_there;
  first.n_offered = first.offering_file == self->file ? first.n_offered + 1 : 1;
  first.offering_file = self->file;
  bm_spill_set (self->records, slot, &first);
  return first.n_offered <= first.n_stored;
}

gboolean
bm_duplicate_index_find_namesake (BmDuplicateIndex *self,
                                  const BmFingerprint *fingerprint,
                                  guint *document)
{
  guint slot;

  return self->first_of_file > 0 && find_identity (self, fingerprint->identity, &slot)
         && (*document = get_record (self, slot).document) < self->first_of_file;
}

static gboolean
is_long (const BmFingerprint *fingerprint)
{
  static const guint8 empty[BM_SKETCH_SIZE];

  return memcmp (fingerprint->sketch, empty, sizeof empty) != 0;
}

static gboolean
resembles (const BmFingerprint *a, const BmFingerprint *b)
{
  guint n_filled = 0, n_equal = 0;

  for (guint i = 0; i < BM_SKETCH_SIZE; i++)
    {
      n_filled += a->sketch[i] || b->sketch[i];
      n_equal += a->sketch[i] && a->sketch[i] == b->sketch[i];
    }
  return a->wording == b->wording || (n_filled > 0 && 4 * n_equal >= 3 * n_filled);
}

/* Time is cut into periods so that what lies within @reach of a day lies in two of them. */
static guint64
make_key (const BmFingerprint *fingerprint, gsize band, gint64 day, guint reach)
{
  guint32 bins;

  memcpy (&bins, fingerprint->sketch + 4 * (band % N_BANDS), sizeof bins);
  return bm_hash_number (
      bm_hash_number (band, band == N_BANDS ? fingerprint->wording : GUINT32_FROM_LE (bins)),
      (day + G_MAXINT32) / (2 * reach + 1));
}

/* Lowers *@original to any earlier match under @key, and returns how many candidates there are. */
static guint
search_originals (
    BmDuplicateIndex *self, const Record *record, guint64 key, guint reach, guint *original)
{
  guint n = 0, slot;

  for (gsize cursor = 0; bm_hash_index_next (&self->originals, key, &cursor, &slot); n++)
    if (slot < *original)
      {
        Record earlier = get_record (self, slot);

        if (ABS ((gint64) earlier.day - record->day) <= reach
            && resembles (&earlier.fingerprint, &record->fingerprint))
          *original = slot;
      }
  return n;
}

static guint
match_copies (BmDuplicateIndex *self, guint slot, const Record *record, gboolean is_original)
{
  const BmFingerprint *fingerprint = &record->fingerprint;
  guint first_band = is_long (fingerprint) ? 0 : N_BANDS;
  guint same_days = first_band == 0 ? LONG_COPY_DAYS : SHORT_COPY_DAYS;
  guint original = slot, crowd[N_BANDS + 1] = { 0 };
  guint64 keys[N_BANDS + 1] = { 0 };

  for (guint band = first_band; band <= N_BANDS; band++)
    {
      guint reach = band == N_BANDS ? same_days : EDITED_COPY_DAYS;
      guint64 other = make_key (fingerprint, band, (gint64) record->day - reach, reach);

      keys[band] = make_key (fingerprint, band, record->day, reach);
      if (other == keys[band])
        other = make_key (fingerprint, band, (gint64) record->day + reach, reach);
      crowd[band] = search_originals (self, record, keys[band], reach, &original);
      search_originals (self, record, other, reach, &original);
    }
  if (is_original)
    original = slot;
  for (guint band = first_band; band <= N_BANDS && original == slot; band++)
    if (crowd[band] < MAX_CANDIDATES)
      bm_hash_index_add (&self->originals, keys[band], slot);
  return original;
}

/* Returns its slot. */
static guint
add_record (BmDuplicateIndex *self, const Record *record)
{
  const BmFingerprint *fingerprint = &record->fingerprint;
  guint slot = bm_spill_get_length (self->records), namesake;
  Record first;

  if (find_content (self, fingerprint->content, &namesake, &first))
    {
      first.n_stored++;
      bm_spill_set (self->records, namesake, &first);
    }
  else
    bm_hash_index_add (&self->by_content, fingerprint->content, slot);
  if (fingerprint->identity && !find_identity (self, fingerprint->identity, &namesake))
    bm_hash_index_add (&self->by_identity, fingerprint->identity, slot);
  bm_spill_append (self->records, record, 1);
  return slot;
}

guint
bm_duplicate_index_add (BmDuplicateIndex *self, const BmFingerprint *fingerprint, gint32 day)
{
  Record record = { *fingerprint, self->n_documents++, day, 1, 1, self->file };
  guint slot = add_record (self, &record);
  guint original = fingerprint->wording ? match_copies (self, slot, &record, FALSE) : slot;

  return original == slot ? record.document : get_record (self, original).document;
}

typedef struct
{
  BmDuplicateIndex *index;
  gint32 *days;
  guint8 *wanted; /* 0, or one of these: */
} Loading;

enum
{
  COPY = 1,
  ORIGINAL,
};

static void
load_day (gconstpointer record, guint document, gpointer data)
{
  const BmCatalogEntry *entry = record;
  Loading *loading = data;
  gint64 day = loading->days[document] = entry->moment.day;

  if (day + RELEVANT_DAYS >= loading->index->first_day
      && day - RELEVANT_DAYS <= loading->index->last_day)
    loading->wanted[document] = entry->original == document ? ORIGINAL : COPY;
}

static void
load_fingerprint (gconstpointer fingerprint, guint document, gpointer data)
{
  Loading *loading = data;
  /* No file has offered it yet. */
  Record record = {
    *(const BmFingerprint *) fingerprint, document, loading->days[document], 1, 1, 0
  };
  guint slot = add_record (loading->index, &record);

  if (record.fingerprint.wording && loading->wanted[document] == ORIGINAL)
    match_copies (loading->index, slot, &record, TRUE);
}

gboolean
bm_duplicate_index_covers (BmDuplicateIndex *self, gint32 day)
{
  return day >= self->first_day && day <= self->last_day;
}

void
bm_duplicate_index_load (BmDuplicateIndex *self,
                         BmDatabase *database,
                         gint32 day,
                         gboolean everything)
{
  g_autofree gint32 *days = g_new (gint32, self->n_documents + 1);
  g_autofree guint8 *wanted = g_malloc0 (self->n_documents + 1);
  Loading loading = { self, days, wanted };

  everything |= self->first_day != G_MAXINT64;
  self->first_day = everything ? G_MININT64 : (gint64) day - SLACK_DAYS;
  self->last_day = everything ? G_MAXINT64 : (gint64) day + SLACK_DAYS;
  forget (self);
  self->records = bm_spill_new (sizeof (Record), HELD_BYTES);
  bm_records_read (database, BM_RECORDS_CATALOG, self->n_documents, NULL, load_day, &loading);
  bm_records_read (database, BM_RECORDS_FINGERPRINTS, self->n_documents, wanted, load_fingerprint,
                   &loading);
  g_debug ("Duplicates are sought among %u of %u documents",
           (guint) bm_spill_get_length (self->records), self->n_documents);
}
