#pragma once

#include "analysis/bm-cube.h"

/* Ends the benchmark if there is an error. */
void bm_bench_check (const GError *error);

/* The path of @name in the folder "corpora" of BURSTMAP_DATA, or the end of the benchmark. */
char *bm_bench_find (const char *name);
/* One of the real corpora there, such as "world", imported into the user's cache. */
BmCorpus *bm_bench_open (const char *name);
/* With weekly steps. */
BmCube *bm_bench_open_cube (const char *name);

/* A copy of @cube in which the documents have swapped their dates at random. */
BmCube *bm_bench_shuffle (const BmCube *cube, guint seed);
