/* How well regional bursts follow bent shapes, among stray mentions. */

#include "base/bm-random.h"
#include "corpus/bm-writer.h"
#include "experiment.h"

#include <math.h>

#define N_PLACES 300
#define N_WEEKS 52
#define N_WORDS 20 /* of each shape */
#define FIRST_MONDAY 18631
#define BURST_WEEKS 4
/* In the burst's weeks, a member has 1 to 3 articles a week; so many other places have 1, 2, 3…
 * in all; and so many mentions are spread over all places and weeks. */
#define MOST_A_WEEK 3
#define N_STRAYS 5
#define N_BACKGROUND 150

static const char *const shapes[] = { "arc", "ell", "ring" };

typedef struct
{
  BmWriter *writer;
  BmRandom random;
  BmLatLon positions[N_PLACES];
  gboolean members[G_N_ELEMENTS (shapes)][N_WORDS][N_PLACES];
  guint n_documents;
} World;

/* In degrees from its centre, after turning. Each is about 6 wide and 28 across. */
static gboolean
is_inside (guint shape, double x, double y)
{
  gboolean in_ring = fabs (hypot (x, y) - 11) < 3;

  if (shape == 1)
    return x > -14 && y > -14 && x < 12 && y < 12 && (x < -8 || y < -8);
  return in_ring && (shape == 2 || y > 0);
}

static void
add (World *self, guint place, guint week, const char *word)
{
  g_autofree char *name = g_strdup_printf ("%u", place);
  g_autofree char *text = g_strdup_printf ("%s n%u", word, self->n_documents++);
  BmDocument document = { .id = "",
                          .title = text,
                          .text = "",
                          .url = "",
                          .extra = "",
                          .moment = { FIRST_MONDAY + 7 * week, BM_NO_TIME, 0 },
                          .site = { name, "", "", self->positions[place], BM_SITE_POINT } };
  g_autoptr (GError) error = NULL;

  bm_writer_add (self->writer, &document, &error);
  bm_bench_check (error);
}

static void
plant (World *self, guint shape, guint index)
{
  g_autofree char *word = g_strdup_printf ("%s%u", shapes[shape], index);
  BmRandom *random = &self->random;
  double angle = 2 * G_PI * bm_random_uniform (random), lon = 8 + 24 * bm_random_uniform (random);
  guint first = bm_random_below (random, N_WEEKS - BURST_WEEKS);

  for (guint place = 0; place < N_PLACES; place++)
    {
      double x = self->positions[place].lon - lon, y = self->positions[place].lat;

      self->members[shape][index][place] =
          is_inside (shape, x * cos (angle) - y * sin (angle), x * sin (angle) + y * cos (angle));
      for (guint week = first; self->members[shape][index][place] && week < first + BURST_WEEKS;
           week++)
        for (guint n = 1 + bm_random_below (random, MOST_A_WEEK); n > 0; n--)
          add (self, place, week, word);
    }
  for (guint i = 0; i < N_STRAYS; i++)
    for (guint place = bm_random_below (random, N_PLACES), n = 1 + i; n > 0; n--)
      add (self, place, first + bm_random_below (random, BURST_WEEKS), word);
  for (guint i = 0; i < N_BACKGROUND; i++)
    {
      guint place = bm_random_below (random, N_PLACES);

      add (self, place, bm_random_below (random, N_WEEKS), word);
    }
}

static BmCube *
make_cube (World *self)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *folder = g_dir_make_tmp ("burstmap-XXXXXX", &error);
  g_autofree char *path = g_build_filename (folder ? folder : ".", "shapes.burstmap", NULL);
  g_autoptr (BmCorpus) corpus = NULL;
  BmSettings settings = bm_settings_default ();
  BmWriteCounts counts;
  BmCube *cube = NULL;

  bm_bench_check (error);
  self->writer = bm_writer_new (path, BM_WRITE_NEW, BM_CORPUS_DOCUMENTS, NULL, &error);
  bm_bench_check (error);
  for (guint place = 0; place < N_PLACES; place++)
    {
      self->positions[place].lon = 60 * bm_random_uniform (&self->random) - 10;
      self->positions[place].lat = 40 * bm_random_uniform (&self->random) - 20;
      for (guint i = 0; i < 3 * N_WEEKS; i++)
        add (self, place, i % N_WEEKS, "other");
    }
  for (guint i = 0; i < G_N_ELEMENTS (shapes) * N_WORDS; i++)
    plant (self, i / N_WORDS, i % N_WORDS);

  settings.step = BM_STEP_WEEK;
  settings.group = BM_GROUP_NONE;
  bm_writer_commit (self->writer, "shapes", 0, &counts, &error);
  bm_writer_free (self->writer);
  if (!error && (corpus = bm_corpus_open (path, NULL, &error)))
    cube = bm_cube_new (corpus, &settings, NULL, &error);
  g_remove (path);
  g_rmdir (folder);
  bm_bench_check (error);
  return cube;
}

static double
measure (const World *self, BmCube *cube, guint shape, BmMethod method)
{
  double sum = 0;

  for (guint index = 0; index < N_WORDS; index++)
    {
      g_autofree char *word = g_strdup_printf ("%s%u", shapes[shape], index);
      g_autoptr (BmEvents) bursts = mine (cube, word, method, BM_SCORING_CALIBRATED);
      const gboolean *members = self->members[shape][index];
      guint n_true = 0, n_shared = 0;

      for (guint place = 0; place < N_PLACES; place++)
        n_true += members[place];
      for (guint i = 0; bursts->n_events > 0 && i < bursts->events->n_bursty; i++)
        n_shared += members[g_ascii_strtoull (cube->places->places[bursts->events->bursty[i]].name,
                                              NULL, 10)];
      if (n_shared > 0)
        sum += (double) n_shared / (n_true + bursts->events->n_bursty - n_shared);
    }
  return sum / N_WORDS;
}

int
main (void)
{
  g_autofree World *world = g_new0 (World, 1);
  g_autoptr (BmCube) cube = NULL;

  world->random = bm_random_stream (1, 0);
  cube = make_cube (world);
  printf ("Bent shapes with stray mentions, %d of each: Jaccard\n\n", N_WORDS);
  printf ("| shape | STLocal | STComb |\n| --- | --- | --- |\n");
  for (guint shape = 0; shape < G_N_ELEMENTS (shapes); shape++)
    printf ("| %s | %.3f | %.3f |\n", shapes[shape], measure (world, cube, shape, BM_METHOD_LOCAL),
            measure (world, cube, shape, BM_METHOD_COMB));
  printf ("\n");
  return 0;
}
