/* What the benchmarks share. */

#include "bm-bench.h"

#include "base/bm-random.h"
#include "corpus/bm-writer.h"
#include "import/bm-open.h"

#include <stdlib.h>

void
bm_bench_check (const GError *error)
{
  if (!error)
    return;
  g_printerr ("%s\n", error->message);
  exit (1);
}

char *
bm_bench_find (const char *name)
{
  const char *folder = g_getenv ("BURSTMAP_DATA");
  char *path = g_build_filename (folder ? folder : ".", "corpora", name, NULL);

  if (!g_file_test (path, G_FILE_TEST_EXISTS))
    {
      g_printerr ("%s is missing. Set BURSTMAP_DATA to the folder that holds corpora/.\n", path);
      exit (1);
    }
  return path;
}

BmCorpus *
bm_bench_open (const char *name)
{
  g_autofree char *file = g_strconcat (name, ".jsonl.gz", NULL);
  g_autofree char *path = bm_bench_find (file);
  g_autoptr (GError) error = NULL;
  BmCorpus *corpus = bm_open_any (path, NULL, NULL, &error);

  bm_bench_check (error);
  return corpus;
}

static BmCube *
cut_into_weeks (BmCorpus *corpus)
{
  BmSettings settings = bm_settings_default ();
  g_autoptr (GError) error = NULL;
  BmCube *cube;

  settings.step = BM_STEP_WEEK;
  cube = bm_cube_new (corpus, &settings, NULL, &error);
  bm_bench_check (error);
  return cube;
}

BmCube *
bm_bench_open_cube (const char *name)
{
  g_autoptr (BmCorpus) corpus = bm_bench_open (name);

  return cut_into_weeks (corpus);
}

BmCube *
bm_bench_shuffle (const BmCube *cube, guint seed)
{
  const BmCatalog *catalog = bm_corpus_get_catalog (cube->corpus);
  g_autofree BmMoment *moments =
      g_memdup2 (catalog->moments, catalog->n_documents * sizeof *moments);
  g_autofree char *path =
      g_build_filename (g_get_user_cache_dir (), "burstmap", "shuffled.burstmap", NULL);
  BmRandom random = bm_random_stream (seed, 0);
  g_autoptr (GError) error = NULL;
  g_autoptr (BmWriter) writer = bm_writer_new (path, BM_WRITE_REPLACE, catalog->kind, NULL, &error);
  g_autoptr (BmCorpus) shuffled = NULL;
  BmWriteCounts counts;

  bm_bench_check (error);
  for (guint d = 0; d < catalog->n_documents; d++)
    {
      g_autoptr (BmDocument) document = bm_corpus_read_document (cube->corpus, d, &error);
      guint other = d + bm_random_below (&random, catalog->n_documents - d);

      bm_bench_check (error);
      document->moment = moments[other];
      moments[other] = moments[d];
      bm_writer_add (writer, document, &error);
      bm_bench_check (error);
    }
  bm_writer_commit (writer, "shuffled", 0, &counts, &error);
  bm_bench_check (error);
  g_clear_pointer (&writer, bm_writer_free);
  shuffled = bm_corpus_open (path, NULL, &error);
  bm_bench_check (error);
  return cut_into_weeks (shuffled);
}
