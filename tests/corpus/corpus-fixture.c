/* Made-up corpora, and digests to compare them by. */

#include "corpus-fixture.h"

#include <stdio.h>

BmDocument
fixture_document (const char *id, const char *place, int day, const char *title, const char *text)
{
  return (BmDocument){ .id = id,
                       .title = title,
                       .text = text,
                       .url = "",
                       .extra = "",
                       .moment = { 14000 + day, BM_NO_TIME, 0 },
                       .site = { place, "", "", { g_str_hash (place) % 80, 10 }, BM_SITE_POINT } };
}

gboolean
fixture_add_range (BmWriter *writer, guint first, guint end, GError **error)
{
  for (guint i = first; i < end; i++)
    {
      /* Every tenth repeats the text before it. */
      BmRandom random = bm_random_stream (1, i - (i % 10 == 9));
      g_autoptr (GString) text = g_string_new ("The");
      g_autofree char *id = g_strdup_printf ("d%u", i);
      g_autofree char *place = g_strdup_printf ("Place %u", (i * 7) % (3 + i / 20));
      int day = bm_random_below (&random, 300);
      BmDocument document;

      for (guint n = 5 + bm_random_below (&random, 50); n > 0; n--)
        g_string_append_printf (text, " w%u",
                                bm_random_below (&random, 1 + bm_random_below (&random, 200)));
      document =
          fixture_document (id, place, day, i % 10 < 3 ? "Flood at the café" : "", text->str);
      document.extra = i % 2 ? "{\"desk\":\"world\"}" : "";
      if (!bm_writer_add (writer, &document, error))
        return FALSE;
    }
  return TRUE;
}

gboolean
fixture_try_range (const char *path, BmWriteMode mode, guint first, guint end, GError **error)
{
  g_autoptr (BmWriter) writer = bm_writer_new (path, mode, BM_CORPUS_DOCUMENTS, NULL, error);

  return writer && fixture_add_range (writer, first, end, error)
         && bm_writer_commit (writer, "range.csv", 0, NULL, error);
}

void
fixture_write_range (const char *path, guint first, guint end)
{
  g_autoptr (GError) error = NULL;

  fixture_try_range (path, BM_WRITE_APPEND, first, end, &error);
  g_assert_no_error (error);
}

BmWriteCounts
fixture_write (const char *path, BmCorpusKind kind, const BmDocument *documents, guint n)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (BmWriter) writer = bm_writer_new (path, BM_WRITE_APPEND, kind, NULL, &error);
  BmWriteCounts counts;

  for (guint i = 0; i < n && !error; i++)
    bm_writer_add (writer, &documents[i], &error);
  g_assert_no_error (error);
  bm_writer_commit (writer, "rows.csv", 0, &counts, &error);
  g_assert_no_error (error);
  return counts;
}

BmCorpus *
fixture_open (const char *path)
{
  g_autoptr (GError) error = NULL;
  BmCorpus *corpus = bm_corpus_open (path, NULL, &error);

  g_assert_no_error (error);
  return corpus;
}

static gboolean
append_postings (GString *out, BmCorpus *corpus, const char *text, GError **error)
{
  g_autoptr (BmQuery) query = bm_query_parse (text);
  g_autoptr (GArray) postings = NULL;

  g_assert_cmpuint (query->n_terms, >, 0);
  postings = bm_index_lookup (corpus, &query->terms[0], NULL, error);
  for (guint i = 0; postings && i < postings->len; i++)
    {
      BmPosting posting = g_array_index (postings, BmPosting, i);

      g_assert_cmpuint (posting.document, <, bm_corpus_get_catalog (corpus)->n_documents);
      g_string_append_printf (out, "%s%u:%u", i > 0 ? " " : "", posting.document,
                              posting.frequency);
    }
  return postings != NULL;
}

char *
fixture_look_up (BmCorpus *corpus, const char *query)
{
  g_autoptr (GError) error = NULL;
  GString *out = g_string_new (NULL);

  append_postings (out, corpus, query, &error);
  g_assert_no_error (error);
  return g_string_free (out, FALSE);
}

static char *
digest_with (BmCorpus *corpus, const char *revision, GError **error)
{
  const BmCatalog *catalog = bm_corpus_get_catalog (corpus);
  g_autoptr (GString) all = g_string_new (NULL);
  g_autofree char *slides = NULL;

  for (guint i = 0; i < catalog->n_documents;)
    {
      g_autoptr (GPtrArray) documents = bm_corpus_read_documents (corpus, i, 1000, error);

      if (!documents)
        return NULL;
      for (guint j = 0; j < documents->len; j++, i++)
        {
          const BmDocument *d = documents->pdata[j];

          g_string_append_printf (all, "%s|%s|%s|%s|%s|%d|%s|%u|%u|%u\n", d->id, d->title, d->text,
                                  d->url, d->extra, d->moment.day, d->site.name,
                                  catalog->site_of[i], catalog->original_of[i],
                                  catalog->lengths[i]);
        }
    }
  if (!append_postings (all, corpus, "w* OR the OR \"the cafe\"", error)
      || !bm_notes_load (corpus, "slides", &slides, error))
    return NULL;
  g_string_append_printf (all, "%u|%s|%s", catalog->n_sites,
                          catalog->n_documents > 0 ? revision : "", slides ? slides : "");
  return g_compute_checksum_for_string (G_CHECKSUM_MD5, all->str, all->len);
}

char *
fixture_try_digest (BmCorpus *corpus, GError **error)
{
  return digest_with (corpus, bm_corpus_get_revision (corpus), error);
}

char *
fixture_digest_contents (BmCorpus *corpus)
{
  char *digest = digest_with (corpus, "", NULL);

  g_assert_nonnull (digest);
  return digest;
}

char *
fixture_digest (BmCorpus *corpus)
{
  g_autoptr (GError) error = NULL;
  char *digest = fixture_try_digest (corpus, &error);

  g_assert_no_error (error);
  return digest;
}

char *
fixture_digest_path (const char *path)
{
  g_autoptr (BmCorpus) corpus = fixture_open (path);

  return fixture_digest (corpus);
}

GBytes *
fixture_read_file (const char *path)
{
  char *contents = NULL;
  gsize size = 0;

  g_assert_true (g_file_get_contents (path, &contents, &size, NULL));
  return g_bytes_new_take (contents, size);
}

void
fixture_write_file (const char *path, GBytes *bytes)
{
  FILE *file = fopen (path, "w");
  gsize size = g_bytes_get_size (bytes);

  g_assert_true (size == 0 || fwrite (g_bytes_get_data (bytes, NULL), size, 1, file) == 1);
  fclose (file);
}

guint
fixture_count_files_beside (const char *path)
{
  g_autofree char *folder = g_path_get_dirname (path);
  g_autofree char *own = g_path_get_basename (path);
  g_autoptr (GDir) dir = g_dir_open (folder, 0, NULL);
  guint n = 0;

  for (const char *name; (name = g_dir_read_name (dir));)
    n += !g_str_equal (name, own);
  return n;
}

void
fixture_copy_version_1 (const char *path)
{
  g_autoptr (GBytes) bytes =
      fixture_read_file (g_test_get_filename (G_TEST_DIST, "corpus", "version-1.burstmap", NULL));

  fixture_write_file (path, bytes);
}
