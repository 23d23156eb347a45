#pragma once

/* What the paper's experiments share. */

#include "analysis/bm-bursts.h"
#include "analysis/paper/bm-generator.h"
#include "import/bm-open.h"

#include <glib/gstdio.h>
#include <stdio.h>
#include <time.h>

/* BURSTMAP_BENCH_QUICK asks for a smaller run. */
static inline gboolean
is_quick (void)
{
  return g_getenv ("BURSTMAP_BENCH_QUICK") != NULL;
}

static inline void
exit_on_error (const GError *error)
{
  if (!error)
    return;
  g_printerr ("%s\n", error->message);
  exit (EXIT_FAILURE);
}

static inline double
read_clock (clockid_t clock)
{
  struct timespec now;

  clock_gettime (clock, &now);
  return (double) now.tv_sec + (double) now.tv_nsec * 1e-9;
}

static inline BmSettings
make_settings (BmMethod method, BmScoring scoring)
{
  BmSettings settings = bm_settings_default ();

  settings.method = method;
  settings.scoring = scoring;
  return settings;
}

/* The corpus file is gone by the time this returns; mining generated counts does not read it. */
static inline BmCube *
generate_cube (const BmRecipe *recipe)
{
  BmSettings settings = bm_settings_default ();
  g_autoptr (GError) error = NULL;
  g_autoptr (BmGenerator) generator = bm_generator_new (recipe, &error);
  g_autofree char *folder = generator ? g_dir_make_tmp ("burstmap-XXXXXX", &error) : NULL;
  g_autofree char *path = NULL;
  g_autoptr (BmCorpus) corpus = NULL;
  BmCube *cube = NULL;

  exit_on_error (error);
  path = g_build_filename (folder, "generated.burstmap", NULL);
  if (bm_generator_save (generator, path, FALSE, NULL, &error))
    corpus = bm_corpus_open (path, NULL, &error);
  if (corpus)
    cube = bm_cube_new (corpus, &settings, NULL, &error);
  g_remove (path);
  g_rmdir (folder);
  exit_on_error (error);
  return cube;
}

/* A file among the real corpora, or NULL and a message if it is absent. */
static inline char *
find_corpus_file (const char *name)
{
  const char *folder = g_getenv ("BURSTMAP_DATA");
  g_autofree char *path = g_build_filename (folder ? folder : ".", "corpora", name, NULL);

  if (g_file_test (path, G_FILE_TEST_EXISTS))
    return g_steal_pointer (&path);
  g_printerr ("Skipped: there is no %s. BURSTMAP_DATA names the folder that holds the corpora.\n",
              path);
  return NULL;
}

/* The paper's 48 weeks, or NULL. */
static inline BmCube *
open_paper_weeks (void)
{
  BmSettings settings = bm_settings_default ();
  g_autofree char *path = find_corpus_file ("world-2008.jsonl.gz");
  g_autoptr (GError) error = NULL;
  g_autoptr (BmCorpus) corpus = path ? bm_open_any (path, NULL, NULL, &error) : NULL;
  BmCube *cube;

  settings.step = BM_STEP_WEEK;
  cube = corpus ? bm_cube_new (corpus, &settings, NULL, &error) : NULL;
  exit_on_error (error);
  return cube;
}

static inline BmBursts *
mine (BmCube *cube, const char *query, BmMethod method, BmScoring scoring)
{
  BmSettings settings = make_settings (method, scoring);
  g_autoptr (GError) error = NULL;
  BmBursts *bursts = bm_bursts_mine (cube, query, &settings, NULL, &error);

  exit_on_error (error);
  return bursts;
}
