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

typedef struct
{
  BmFingerprint fingerprint;
  gint32 day;
  /* In the first of the documents with one content: their number, and how many a file offered. */
  guint32 n_stored, n_offered, offering_file;
} Record;

struct _BmDuplicateIndex
{
  BmSpill *records;
  BmHashIndex by_content, by_identity, originals;
  guint file, first_of_file;
};

BmDuplicateIndex *
bm_duplicate_index_new (void)
{
  BmDuplicateIndex *self = g_new0 (BmDuplicateIndex, 1);

  self->records = bm_spill_new (sizeof (Record), HELD_BYTES);
  bm_duplicate_index_begin_file (self);
  return self;
}

void
bm_duplicate_index_free (BmDuplicateIndex *self)
{
  bm_spill_free (self->records);
  bm_hash_index_clear (&self->by_content);
  bm_hash_index_clear (&self->by_identity);
  bm_hash_index_clear (&self->originals);
  g_free (self);
}

guint
bm_duplicate_index_get_size (BmDuplicateIndex *self)
{
  return bm_spill_get_length (self->records);
}

void
bm_duplicate_index_begin_file (BmDuplicateIndex *self)
{
  self->file++;
  self->first_of_file = bm_spill_get_length (self->records);
}

static Record
get_record (BmDuplicateIndex *self, guint document)
{
  Record record;

  bm_spill_get (self->records, document, &record);
  return record;
}

static gboolean
find_content (BmDuplicateIndex *self, guint64 content, guint *document, Record *record)
{
  for (gsize cursor = 0; bm_hash_index_next (&self->by_content, content, &cursor, document);)
    if ((*record = get_record (self, *document)).fingerprint.content == content)
      return TRUE;
  return FALSE;
}

static gboolean
find_identity (BmDuplicateIndex *self, guint64 identity, guint *document)
{
  gsize cursor = 0;

  while (identity && bm_hash_index_next (&self->by_identity, identity, &cursor, document))
    if (get_record (self, *document).fingerprint.identity == identity)
      return TRUE;
  return FALSE;
}

gboolean
bm_duplicate_index_offer (BmDuplicateIndex *self,
                          const BmFingerprint *fingerprint,
                          gboolean may_repeat)
{
  guint document;
  Record first;
  gboolean is_there = find_content (self, fingerprint->content, &document, &first);

  if (!is_there || !may_repeat)
    return is_there;
  first.n_offered = first.offering_file == self->file ? first.n_offered + 1 : 1;
  first.offering_file = self->file;
  bm_spill_set (self->records, document, &first);
  return first.n_offered <= first.n_stored;
}

gboolean
bm_duplicate_index_find_namesake (BmDuplicateIndex *self,
                                  const BmFingerprint *fingerprint,
                                  guint *document)
{
  return self->first_of_file > 0 && find_identity (self, fingerprint->identity, document)
         && *document < self->first_of_file;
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
  guint n = 0, document;

  for (gsize cursor = 0; bm_hash_index_next (&self->originals, key, &cursor, &document); n++)
    if (document < *original)
      {
        Record earlier = get_record (self, document);

        if (ABS ((gint64) earlier.day - record->day) <= reach
            && resembles (&earlier.fingerprint, &record->fingerprint))
          *original = document;
      }
  return n;
}

static guint
match_copies (BmDuplicateIndex *self, guint document, const Record *record)
{
  const BmFingerprint *fingerprint = &record->fingerprint;
  guint first_band = is_long (fingerprint) ? 0 : N_BANDS;
  guint same_days = first_band == 0 ? LONG_COPY_DAYS : SHORT_COPY_DAYS;
  guint original = document, crowd[N_BANDS + 1] = { 0 };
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
  for (guint band = first_band; band <= N_BANDS && original == document; band++)
    if (crowd[band] < MAX_CANDIDATES)
      bm_hash_index_add (&self->originals, keys[band], document);
  return original;
}

guint
bm_duplicate_index_add (BmDuplicateIndex *self, const BmFingerprint *fingerprint, gint32 day)
{
  Record record = { *fingerprint, day, 1, 1, self->file }, first;
  guint document = bm_spill_get_length (self->records), namesake;

  if (find_content (self, fingerprint->content, &namesake, &first))
    {
      first.n_stored++;
      bm_spill_set (self->records, namesake, &first);
    }

  else
    bm_hash_index_add (&self->by_content, fingerprint->content, document);
  if (fingerprint->identity && !find_identity (self, fingerprint->identity, &namesake))
    bm_hash_index_add (&self->by_identity, fingerprint->identity, document);
  bm_spill_append (self->records, &record, 1);
  return fingerprint->wording ? match_copies (self, document, &record) : document;
}

typedef struct
{
  BmDuplicateIndex *duplicates;
  gint32 *days;
} Loading;

static void
load_day (gconstpointer entry, guint document, gpointer data)
{
  ((Loading *) data)->days[document] = ((const BmCatalogEntry *) entry)->moment.day;
}

static void
load_fingerprint (gconstpointer fingerprint, guint document, gpointer data)
{
  Loading *loading = data;

  bm_duplicate_index_add (loading->duplicates, fingerprint, loading->days[document]);
}

void
bm_duplicate_index_load (BmDuplicateIndex *self, BmDatabase *database, guint n_documents)
{
  g_autofree gint32 *days = g_new0 (gint32, n_documents + 1);
  Loading loading = { self, days };

  bm_records_read (database, BM_RECORDS_CATALOG, n_documents, load_day, &loading);
  bm_records_read (database, BM_RECORDS_FINGERPRINTS, n_documents, load_fingerprint, &loading);
  bm_duplicate_index_begin_file (self);
}
