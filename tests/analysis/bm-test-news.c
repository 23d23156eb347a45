/* Builds made-up corpora for the tests of the analysis. */

#include "bm-test-news.h"

#include "corpus/bm-writer.h"
#include "support/bm-test.h"

#define FIRST_MONDAY 18631
#define N_FILLERS 8

struct _BmTestNews
{
  char *path;
  BmWriter *writer;
  GRand *rand;
  guint n;
  const char *outlet;
};

BmTestNews *
bm_test_news_new (guint seed)
{
  BmTestNews *self = g_new0 (BmTestNews, 1);
  g_autofree char *name = g_strdup_printf ("news-%u.burstmap", seed);
  g_autoptr (GError) error = NULL;

  self->path = bm_test_path (name);
  self->writer = bm_writer_new (self->path, BM_WRITE_NEW, BM_CORPUS_DOCUMENTS, NULL, &error);
  g_assert_no_error (error);
  self->rand = g_rand_new_with_seed (seed);
  return self;
}

GRand *
bm_test_news_get_rand (BmTestNews *self)
{
  return self->rand;
}

void
bm_test_news_set_outlet (BmTestNews *self, const char *outlet)
{
  self->outlet = outlet;
}

static void
add (BmTestNews *self, guint place, guint day, const char *words, gboolean verbatim)
{
  g_autofree char *name = g_strdup_printf ("Place %02u", place);
  g_autofree char *id = g_strdup_printf ("%u", self->n++);
  g_autoptr (GString) text = g_string_new (words);
  g_autoptr (GError) error = NULL;
  guint row = place / 5, column = place % 5;
  BmSite site = { name, "", "", { 5.0 * row, 5.0 * column }, BM_SITE_POINT };

  if (place == BM_TEST_UNPLACED)
    site = (BmSite){ "", "", "", { 0, 0 }, BM_SITE_NONE };
  for (guint i = 0; !verbatim && i < N_FILLERS; i++)
    g_string_append_printf (text, " filler%d", g_rand_int_range (self->rand, 0, 300));
  bm_writer_add (self->writer,
                 &(BmDocument){ .id = id,
                                .title = "",
                                .text = text->str,
                                .url = "",
                                .extra = "",
                                .moment = { FIRST_MONDAY + day, BM_NO_TIME, 0 },
                                .site = site,
                                .outlet = self->outlet },
                 &error);
  g_assert_no_error (error);
}

void
bm_test_news_add_some (BmTestNews *self,
                       guint place,
                       guint first_week,
                       guint last_week,
                       guint n,
                       const char *words,
                       double share)
{
  for (guint week = first_week; week <= last_week; week++)
    for (guint i = 0; i < n; i++)
      add (self, place, 7 * week + i % 7, g_rand_double (self->rand) < share ? words : "", FALSE);
}

void
bm_test_news_add (
    BmTestNews *self, guint place, guint first_week, guint last_week, guint n, const char *words)
{
  bm_test_news_add_some (self, place, first_week, last_week, n, words, 1);
}

void
bm_test_news_add_on_monday (
    BmTestNews *self, guint place, guint week, const char *text, gboolean verbatim)
{
  add (self, place, 7 * week, text, verbatim);
}

void
bm_test_news_fill (BmTestNews *self, guint n_places, const char *words, double share)
{
  for (guint place = 0; place < n_places; place++)
    bm_test_news_add_some (self, place, 0, BM_TEST_WEEKS - 1, 5, words, share);
}

BmCube *
bm_test_news_finish (BmTestNews *self)
{
  BmSettings settings = bm_settings_default ();
  g_autoptr (GError) error = NULL;
  g_autoptr (BmCorpus) corpus = NULL;
  BmWriteCounts counts;
  BmCube *cube;

  bm_writer_commit (self->writer, "test", 0, &counts, &error);
  g_assert_no_error (error);
  bm_writer_free (self->writer);
  corpus = bm_corpus_open (self->path, NULL, &error);
  g_assert_no_error (error);

  settings.step = BM_STEP_WEEK;
  settings.projection = BM_PROJECTION_GEOGRAPHIC;
  cube = bm_cube_new (corpus, &settings, NULL, &error);
  g_assert_no_error (error);
  g_free (self->path);
  g_rand_free (self->rand);
  g_free (self);
  return cube;
}

BmEvents *
bm_test_mine (BmCube *cube, const char *query, const char *text)
{
  g_auto (GStrv) pairs = g_strsplit_set (text, " =", -1);
  BmSettings settings = cube->settings;
  g_autoptr (GError) error = NULL;
  BmEvents *bursts;

  for (guint i = 0; pairs[i] && pairs[i + 1]; i += 2)
    g_assert_true (bm_settings_set (&settings, pairs[i], pairs[i + 1], NULL));
  bursts = bm_events_mine (cube, query, &settings, NULL, &error);
  g_assert_no_error (error);
  return bursts;
}

BmEvents *
bm_test_mine_with_p_values (BmCube *cube, const char *query, const char *settings)
{
  g_autoptr (BmEvents) bursts = bm_test_mine (cube, query, settings);
  g_autoptr (GError) error = NULL;
  BmEvents *tested = bm_events_add_p_values (bursts, NULL, &error);

  g_assert_no_error (error);
  return tested;
}
