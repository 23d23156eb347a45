/* A regional burst is a connected set of places, of any shape; and so it is in a sparse cube. */

#include "analysis/bm-events.h"
#include "bm-test-news.h"
#include "corpus/bm-writer.h"
#include "geo/bm-sphere.h"
#include "support/bm-test.h"

#define FIRST_DAY 18631

typedef struct
{
  char *path;
  BmWriter *writer;
  guint n;
} World;

static World
start (const char *name)
{
  World self = { .path = bm_test_path (name) };

  self.writer = bm_writer_new (self.path, BM_WRITE_NEW, BM_CORPUS_DOCUMENTS, NULL, NULL);
  return self;
}

static void
add (World *self, double lat, double lon, guint hour, guint n, const char *word)
{
  g_autofree char *name = g_strdup_printf ("%g %g", lat, lon);

  for (guint i = 0; i < n; i++)
    {
      g_autofree char *text = g_strdup_printf ("%s n%u", word, self->n++);
      BmDocument document = { .id = "",
                              .title = text,
                              .text = "",
                              .url = "",
                              .extra = "",
                              .moment = { FIRST_DAY + hour / 24, hour % 24 * 3600, 0 },
                              .site = { name, "", "", { lat, lon }, BM_SITE_POINT } };

      g_assert_true (bm_writer_add (self->writer, &document, NULL));
    }
}

static BmCube *
finish (World *self, BmStep step)
{
  BmSettings settings = bm_settings_default ();
  g_autoptr (BmCorpus) corpus = NULL;
  BmWriteCounts counts;

  g_assert_true (bm_writer_commit (self->writer, "test", 0, &counts, NULL));
  bm_writer_free (self->writer);
  corpus = bm_corpus_open (self->path, NULL, NULL);
  g_free (self->path);
  settings.step = step;
  settings.group = BM_GROUP_NONE;
  settings.projection = BM_PROJECTION_GEOGRAPHIC;
  return bm_cube_new (corpus, &settings, NULL, NULL);
}

/* A band round the globe, with a place every ten degrees. */
static BmCube *
make_band (void)
{
  World world = start ("band.burstmap");

  for (int lon = -180; lon < 180; lon += 10)
    for (int lat = -20; lat <= 20; lat += 10)
      {
        for (guint day = 0; day < 60; day++)
          add (&world, lat, lon, 24 * day, 1, "other");
        add (&world, lat, lon, 24 * 30, MAX (ABS (lat), ABS (lon)) == 20 ? 4 : 0, "ring");
        add (&world, lat, lon, 24 * 20, lat == 0 ? 3 : 0, "equator");
      }
  add (&world, 0, 0, 24 * 10, 20, "storm virus");
  add (&world, 0, 10, 24 * 10, 9, "storm virus");
  add (&world, 0, 60, 24 * 10, 1, "storm");
  add (&world, 0, 70, 24 * 10, 8, "virus");
  add (&world, 0, 170, 24 * 40, 9, "wave");
  add (&world, 0, -180, 24 * 40, 8, "wave");
  add (&world, 0, -170, 24 * 40, 7, "wave");
  return finish (&world, BM_STEP_DAY);
}

static void
test_shapes (void)
{
  static const struct
  {
    const char *word;
    guint n_events, n_bursty;
  } cases[] = {
    { "storm", 1, 2 }, /* one article far away is left out */
    { "virus", 2, 2 }, /* many are a burst of their own */
    { "wave", 1, 3 },  { "ring", 1, 16 }, { "equator", 1, 36 },
  };
  g_autoptr (BmCube) cube = make_band ();

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (BmEvents) bursts = bm_test_mine (cube, cases[i].word, "");

      g_assert_cmpuint (bursts->n_events, ==, cases[i].n_events);
      g_assert_cmpuint (bursts->events->n_bursty, ==, cases[i].n_bursty);
      g_assert_false (bm_events_is_weak (bursts, bursts->n_events - 1));
    }
}

static void
test_borders_connect (void)
{
  const BmSite sites[] = {
    { "Russia", "RU", "", { 60, 100 }, BM_SITE_COUNTRY },
    { "Norway", "NO", "", { 62, 10 }, BM_SITE_COUNTRY },
    { "Spain", "ES", "", { 30, -10 }, BM_SITE_COUNTRY },
  };
  g_autoptr (BmPlaces) places =
      bm_places_new_weighted (sites, 3, NULL, BM_GROUP_COUNTRY, 0, NULL, NULL);
  g_autoptr (BmRegions) regions = bm_regions_new (places);
  guint part_of[2];

  bm_regions_split (regions, places->place_of_site, 2, part_of);
  g_assert_cmpuint (part_of[1], ==, 0);
  bm_regions_split (regions, (guint[]){ places->place_of_site[0], places->place_of_site[2] }, 2,
                    part_of);
  g_assert_cmpuint (part_of[1], ==, 1);
}

/* With so few places all are among the nearest, so parts are just what the reach connects. */
static void
test_split_matches_closure (void)
{
  enum
  {
    N = 10
  };

  for (guint seed = 0; seed < 50; seed++)
    {
      g_autoptr (GRand) rand = g_rand_new_with_seed (seed);
      static const char *const names[N] = { "a", "b", "c", "d", "e", "f", "g", "h", "i", "j" };
      g_autoptr (BmPlaces) places = NULL;
      g_autoptr (BmRegions) regions = NULL;
      BmSite sites[N];
      guint all[N], part_of[N], closure[N];

      for (guint i = 0; i < N; i++)
        {
          double lat = g_rand_double_range (rand, -50, 50);

          sites[i] = (BmSite){ names[i],
                               "",
                               "",
                               { lat, bm_longitude_wrap (g_rand_double_range (rand, 120, 240)) },
                               BM_SITE_POINT };
          all[i] = closure[i] = i;
        }
      for (guint k = 0; k < N * N * N; k++)
        if (bm_distance_km (sites[k % N].position, sites[k / N % N].position) < BM_MAX_REACH_KM)
          closure[k % N] = MIN (closure[k % N], closure[k / N % N]);
      places = bm_places_new_ungrouped (sites, N);
      regions = bm_regions_new (places);
      bm_regions_split (regions, all, N, part_of);
      g_assert_cmpmem (part_of, sizeof part_of, closure, sizeof closure);
    }
}

static void
test_sparse_cube (void)
{
  const char *const settings[] = { "method=local", "method=comb", "baseline=recent:500" };
  World world = start ("sparse.burstmap");
  g_autoptr (BmCube) cube = NULL;

  for (guint i = 0; i < 3000; i++)
    add (&world, i % 30, i / 30 % 20, 3 * i, 1, i % 100 ? "other" : "fire");
  add (&world, 7, 7, 5001, 4, "fire");
  add (&world, 7, 8, 5002, 5, "fire");
  add (&world, 7, 7, 5004, 3, "fire");
  cube = finish (&world, BM_STEP_HOUR);
  g_assert_cmpuint (cube->stride, ==, 3);

  for (guint m = 0; m < G_N_ELEMENTS (settings); m++)
    {
      g_autoptr (BmEvents) bursts = bm_test_mine (cube, "fire", settings[m]);
      g_autofree double *row = g_new (double, cube->n_places);
      const BmEvent *top = bursts->events;
      double expected = 0;

      g_assert_cmpuint (top->first, ==, 5001);
      g_assert_cmpuint (top->last, ==, 5004);
      g_assert_cmpuint (top->n_documents, ==, 12);
      for (guint t = top->first; t <= top->last; t++)
        {
          bm_events_fill_expected (bursts, 0, t, row);
          expected += row[top->bursty[0]] + row[top->bursty[1]];
        }
      g_assert_cmpfloat_with_epsilon (top->expected, expected, 1e-6);
    }
}

int
main (int argc, char **argv)
{
  bm_test_init (&argc, &argv);
  g_test_add_func ("/regions/shapes", test_shapes);
  g_test_add_func ("/regions/borders", test_borders_connect);
  g_test_add_func ("/regions/split", test_split_matches_closure);
  g_test_add_func ("/regions/sparse-cube", test_sparse_cube);
  return g_test_run ();
}
