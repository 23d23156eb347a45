/* What is in memory of an open corpus or of a subset: its catalog, and what was computed from it.
 */

#include "corpus/bm-corpus-private.h"

typedef struct
{
  gpointer value;
  GDestroyNotify destroy;
  gboolean is_computing;
} Memo;

static void
free_memo (gpointer data)
{
  Memo *memo = data;

  if (memo->value)
    memo->destroy (memo->value);
  g_free (memo);
}

void
bm_catalog_allocate (BmCatalog *catalog, guint n)
{
  catalog->n_documents = n;
  catalog->moments = g_new (BmMoment, n + 1);
  catalog->site_of = g_new (guint32, n + 1);
  catalog->original_of = g_new (guint32, n + 1);
  catalog->lengths = g_new (guint16, n + 1);
  if (catalog->kind == BM_CORPUS_COUNTS)
    {
      catalog->counts = g_new (float, n + 1);
      catalog->totals = g_new (float, n + 1);
    }
}

static BmCorpus *
allocate (void)
{
  BmCorpus *self = g_atomic_rc_box_new0 (BmCorpus);

  self->whole = self;
  self->sites = g_array_new (FALSE, FALSE, sizeof (BmSite));
  self->strings = g_string_chunk_new (1 << 16);
  return self;
}

BmCorpus *
bm_corpus_new_whole (const char *path, BmDatabase *database)
{
  BmCorpus *self = allocate ();

  self->path = g_strdup (path);
  self->read_only = !bm_path_is_writable (path);
  self->imports = g_array_new (FALSE, FALSE, sizeof (BmImport));
  self->properties = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  self->connections = g_ptr_array_new_with_free_func ((GDestroyNotify) bm_database_close);
  self->idle = g_ptr_array_new ();
  self->memos = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, free_memo);
  g_mutex_init (&self->lock);
  g_cond_init (&self->computed);
  g_cond_init (&self->returned);
  g_ptr_array_add (self->connections, database);
  g_ptr_array_add (self->idle, database);
  return self;
}

BmCorpus *
bm_corpus_new_subset (BmCorpus *base, guint n)
{
  BmCorpus *self = allocate ();
  gsize size = (base->whole->catalog.n_documents + 1) * sizeof *self->from_whole;

  self->base = bm_corpus_ref (base);
  self->whole = base->whole;
  self->where = g_strdupv (base->where);
  self->placed_by = g_malloc (n + 1);
  self->to_whole = g_new (guint32, n + 1);
  self->from_whole = memset (g_malloc (size), BM_LEFT_OUT & 0xff, size);
  self->catalog.kind = base->catalog.kind;
  self->catalog.n_skipped = base->catalog.n_skipped;
  bm_catalog_allocate (&self->catalog, n);
  return self;
}

BmCorpus *
bm_corpus_ref (BmCorpus *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
close_file (BmCorpus *self)
{
  g_hash_table_unref (self->memos);
  g_cond_clear (&self->computed);
  g_ptr_array_unref (self->idle);
  g_ptr_array_unref (self->connections);
  g_mutex_clear (&self->lock);
  g_cond_clear (&self->returned);
  g_hash_table_unref (self->properties);
  g_array_unref (self->imports);
  g_free (self->path);
}

static void
finalize (gpointer data)
{
  BmCorpus *self = data;

  if (self->whole == self)
    close_file (self);
  else
    g_atomic_rc_box_release_full (self->base, finalize);
  if (self->edits)
    self->free_edits (self->edits);
  g_free (self->placed_by);
  g_strfreev (self->where);
  g_free (self->to_whole);
  g_free (self->from_whole);
  g_free ((gpointer) self->catalog.moments);
  g_free ((gpointer) self->catalog.site_of);
  g_free ((gpointer) self->catalog.original_of);
  g_free ((gpointer) self->catalog.lengths);
  g_free ((gpointer) self->catalog.counts);
  g_free ((gpointer) self->catalog.totals);
  g_string_chunk_free (self->strings);
  g_array_unref (self->sites);
}

void
bm_corpus_unref (BmCorpus *self)
{
  g_atomic_rc_box_release_full (self, finalize);
}

const char *
bm_corpus_get_path (BmCorpus *self)
{
  return self->whole->path;
}

const BmCatalog *
bm_corpus_get_catalog (BmCorpus *self)
{
  return &self->catalog;
}

const char *
bm_corpus_get_property (BmCorpus *self, const char *key)
{
  return g_hash_table_lookup (self->whole->properties, key);
}

gboolean
bm_corpus_is_read_only (BmCorpus *self)
{
  return self->whole->read_only;
}

const char *
bm_corpus_get_revision (BmCorpus *self)
{
  return self->revision_text;
}

BmCorpus *
bm_corpus_get_whole (BmCorpus *self)
{
  return self->whole;
}

const char *const *
bm_corpus_get_where (BmCorpus *self)
{
  return (const char *const *) self->where;
}

guint
bm_corpus_to_whole (BmCorpus *self, guint document)
{
  return self->to_whole ? self->to_whole[document] : document;
}

gboolean
bm_corpus_from_whole (BmCorpus *self, guint number, guint *document)
{
  if (number >= self->whole->catalog.n_documents)
    return FALSE;
  *document = self->from_whole ? self->from_whole[number] : number;
  return *document != BM_LEFT_OUT;
}

gpointer
bm_corpus_remember (BmCorpus *self,
                    const char *key,
                    BmMemoFunc compute,
                    GDestroyNotify destroy,
                    BmJob *job,
                    GError **error)
{
  BmCorpus *whole = self->whole;
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&whole->lock);
  Memo *memo = g_hash_table_lookup (whole->memos, key);
  gpointer value;

  if (!memo)
    {
      memo = g_new0 (Memo, 1);
      memo->destroy = destroy;
      g_hash_table_insert (whole->memos, g_strdup (key), memo);
    }
  /* Another thread may be computing it, and a cancelled job must not wait for that. */
  while (memo->is_computing && bm_job_check (job, error))
    g_cond_wait_until (&whole->computed, &whole->lock,
                       g_get_monotonic_time () + 20 * G_TIME_SPAN_MILLISECOND);
  if (memo->is_computing || memo->value)
    return memo->value;

  memo->is_computing = TRUE;
  g_mutex_unlock (&whole->lock);
  value = compute (whole, key, job, error);
  g_mutex_lock (&whole->lock);
  memo->is_computing = FALSE;
  g_cond_broadcast (&whole->computed);
  return memo->value = value;
}
