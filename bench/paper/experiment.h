/* What the paper's experiments share. */

#pragma once

#include "analysis/bm-events.h"
#include "analysis/paper/bm-generator.h"
#include "bm-bench.h"

#include <glib/gstdio.h>
#include <stdio.h>
#include <time.h>

/* BURSTMAP_BENCH_QUICK asks for a smaller run. */
static inline gboolean
is_quick (void)
{
  return g_getenv ("BURSTMAP_BENCH_QUICK") != NULL;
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

  bm_bench_check (error);
  path = g_build_filename (folder, "generated.burstmap", NULL);
  if (bm_generator_save (generator, path, FALSE, NULL, &error))
    corpus = bm_corpus_open (path, NULL, &error);
  if (corpus)
    cube = bm_cube_new (corpus, &settings, NULL, &error);
  g_remove (path);
  g_rmdir (folder);
  bm_bench_check (error);
  return cube;
}

static inline BmEvents *
mine (BmCube *cube, const char *query, BmMethod method, BmScoring scoring)
{
  BmSettings settings = make_settings (method, scoring);
  g_autoptr (GError) error = NULL;
  BmEvents *bursts = bm_events_mine (cube, query, &settings, NULL, &error);

  bm_bench_check (error);
  return bursts;
}
