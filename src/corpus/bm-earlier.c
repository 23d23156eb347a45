/* Recognises the documents of earlier imports, wherever those placed them. */

#include "corpus/bm-earlier-private.h"

#include "corpus/bm-document-table-private.h"
#include "corpus/bm-duplicate-index-private.h"
#include "corpus/bm-hash-private.h"

struct _BmEarlier
{
  guint n_documents;
  BmMoment *moments;  /* NULL until they are needed */
  guint32 *previous;  /* by document: the one before it on its day, plus 1 */
  GHashTable *unread; /* from a day to its last document, plus 1 */
  GArray *hashes;
  BmHashIndex index;
};

BmEarlier *
bm_earlier_new (guint n_documents)
{
  BmEarlier *self = g_new0 (BmEarlier, 1);

  self->n_documents = n_documents;
  self->unread = g_hash_table_new (NULL, NULL);
  self->hashes = g_array_new (FALSE, FALSE, sizeof (guint64));
  return self;
}

void
bm_earlier_free (BmEarlier *self)
{
  g_free (self->moments);
  g_free (self->previous);
  g_hash_table_unref (self->unread);
  g_array_unref (self->hashes);
  bm_hash_index_clear (&self->index);
  g_free (self);
}

static guint64
hash_without_site (const BmDocument *document)
{
  const char *fields[] = { document->id, document->title, document->text, document->url };
  guint64 hash = bm_hash_number (bm_hash_number (0, document->moment.day), document->moment.second);

  for (guint i = 0; i < G_N_ELEMENTS (fields); i++)
    hash = bm_hash_text (hash, fields[i]);
  return hash;
}

static guint64
add_outlet (guint64 hash, const char *outlet)
{
  return bm_hash_text (hash, outlet ? outlet : "");
}

static void
add_hash (BmEarlier *self, guint64 hash)
{
  bm_hash_index_add (&self->index, hash, self->hashes->len);
  g_array_append_val (self->hashes, hash);
}

static gboolean
has_hash (BmEarlier *self, guint64 hash)
{
  guint number;

  for (gsize cursor = 0; bm_hash_index_next (&self->index, hash, &cursor, &number);)
    if (g_array_index (self->hashes, guint64, number) == hash)
      return TRUE;
  return FALSE;
}

static void
list_document (gconstpointer entry, guint document, gpointer data)
{
  BmEarlier *self = data;
  BmMoment moment = ((const BmCatalogEntry *) entry)->moment;

  self->moments[document] = moment;
  self->previous[document] =
      GPOINTER_TO_UINT (g_hash_table_lookup (self->unread, GINT_TO_POINTER (moment.day)));
  g_hash_table_insert (self->unread, GINT_TO_POINTER (moment.day), GUINT_TO_POINTER (document + 1));
}

static void
list_days (BmEarlier *self, BmStore *store)
{
  guint n = bm_store_get_size (store);
  g_autofree guint8 *wanted = memset (g_malloc0 (n + 1), 1, self->n_documents);

  self->moments = g_new (BmMoment, self->n_documents);
  self->previous = g_new (guint32, self->n_documents);
  bm_records_read (bm_store_sync (store), BM_RECORDS_CATALOG, n, wanted, list_document, self);
}

/* @last is the last document of the day, plus 1. */
static void
read_day (BmEarlier *self, BmDatabase *database, guint last)
{
  for (guint link = last; link > 0; link = self->previous[link - 1])
    {
      sqlite3_stmt *rows = bm_document_table_select (database, link - 1);
      BmDocument document;

      if (bm_document_table_next (database, rows, link - 1, &document))
        {
          document.moment = self->moments[link - 1];
          add_hash (self, add_outlet (hash_without_site (&document), document.outlet));
        }
      sqlite3_reset (rows);
    }
}

/* Where the file itself gives the place, the same words in another place are another document. */
static gboolean
may_have_moved (const BmDocument *document)
{
  return bm_document_is_placed_by_reading (document)
         || (document->placed_by == BM_PLACED_BY_OUTLET && (*document->id || *document->url));
}

gboolean
bm_earlier_has (BmEarlier *self, BmStore *store, const BmDocument *document)
{
  gpointer last;
  guint64 hash;

  if (self->n_documents == 0 || !may_have_moved (document))
    return FALSE;
  if (!self->moments)
    list_days (self, store);
  if (g_hash_table_steal_extended (self->unread, GINT_TO_POINTER (document->moment.day), NULL,
                                   &last))
    read_day (self, bm_store_sync (store), GPOINTER_TO_UINT (last));
  hash = hash_without_site (document);
  /* Format 1 stored no outlet. */
  return has_hash (self, add_outlet (hash, document->outlet))
         || has_hash (self, add_outlet (hash, ""));
}
