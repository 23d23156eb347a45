/* Appending, held against importing at once. */

#include "corpus-fixture.h"
#include "corpus/bm-history.h"

#define N_ROWS 400

/* Few texts, so that there are duplicates and copies at every distance in time. */
static BmDocument
draw_row (BmRandom *random, guint i, GStringChunk *strings)
{
  g_autofree char *text = g_strdup_printf ("%s number %u", "The ferry is late again, says notice",
                                           bm_random_below (random, 4));
  g_autoptr (GString) body = g_string_new (text);
  int day = bm_random_below (random, 12) == 0 ? (int) bm_random_below (random, 2 * N_ROWS)
                                              : (int) (2 * i + bm_random_below (random, 9));

  for (guint n = bm_random_below (random, 2) * 30; n > 0; n--)
    g_string_append_printf (body, " word%u", n);
  return fixture_document ("", bm_random_below (random, 2) ? "Alba" : "Brix", day, "",
                           g_string_chunk_insert (strings, body->str));
}

static void
test_equals_one_import (void)
{
  for (guint seed = 0; seed < 3; seed++)
    {
      g_autofree char *name = g_strdup_printf ("once-%u.burstmap", seed),
                      *once = bm_test_path (name);
      g_autofree char *parts = g_strconcat (once, ".parts", NULL), *expected = NULL, *found = NULL;
      g_autoptr (GStringChunk) strings = g_string_chunk_new (4096);
      BmRandom random = bm_random_stream (seed, 0);
      BmDocument rows[N_ROWS];

      for (guint i = 0; i < N_ROWS; i++)
        rows[i] = i > 0 && bm_random_below (&random, 10) == 0 ? rows[bm_random_below (&random, i)]
                                                              : draw_row (&random, i, strings);
      g_assert_cmpuint (fixture_write (once, BM_CORPUS_DOCUMENTS, rows, N_ROWS).n_already_there, >,
                        20);
      for (guint i = 0; i < N_ROWS; i += 10)
        fixture_write (parts, BM_CORPUS_DOCUMENTS, rows + i, 10);
      expected = fixture_digest_path (once);
      found = fixture_digest_path (parts);
      g_assert_cmpstr (found, ==, expected);
    }
}

static void
test_placed_anew (void)
{
  g_autofree char *path = bm_test_path ("a.burstmap");
  BmDocument old = fixture_document ("", "Turkey", 1, "Quake in Izmir", "");
  BmDocument finer = fixture_document ("", "Izmir", 1, "Quake in Izmir", ""), pair[2];

  fixture_write (path, BM_CORPUS_DOCUMENTS, &old, 1);
  finer.placed_by = BM_PLACED_BY_TEXT;
  finer.outlet = "Herald";
  g_assert_cmpuint (fixture_write (path, BM_CORPUS_DOCUMENTS, &finer, 1).n_already_there, ==, 1);
  finer.placed_by = BM_PLACED_BY_COLUMN;
  g_assert_cmpuint (fixture_write (path, BM_CORPUS_DOCUMENTS, &finer, 1).n_added, ==, 1);

  pair[0] = pair[1] = fixture_document ("", "Izmir", 2, "Aftershock in Izmir", "");
  pair[0].placed_by = pair[1].placed_by = BM_PLACED_BY_TEXT;
  pair[0].outlet = "Herald";
  pair[1].outlet = "Courier";
  g_assert_cmpuint (fixture_write (path, BM_CORPUS_DOCUMENTS, pair, 2).n_added, ==, 2);
  g_assert_cmpuint (fixture_write (path, BM_CORPUS_DOCUMENTS, pair, 2).n_added, ==, 0);
}

/* An undo writes the other documents again, and must not store an outlet that was only inferred. */
static void
test_known_after_undo (void)
{
  g_autofree char *path = bm_test_path ("a.burstmap");
  BmDocument kept = fixture_document ("", "Izmir", 1, "Quake in Izmir", "");
  g_autoptr (BmCorpus) corpus = NULL;

  kept.placed_by = BM_PLACED_BY_TEXT;
  kept.extra = "{\"media\":\"Herald\"}";
  fixture_write (path, BM_CORPUS_DOCUMENTS, &kept, 1);
  fixture_write_range (path, 0, 1);
  corpus = fixture_open (path);
  g_assert_true (bm_history_undo (corpus, 2, NULL, NULL));
  g_assert_cmpuint (fixture_write (path, BM_CORPUS_DOCUMENTS, &kept, 1).n_added, ==, 0);
}

int
main (int argc, char **argv)
{
  bm_test_init (&argc, &argv);
  g_test_add_func ("/append/equals-one-import", test_equals_one_import);
  g_test_add_func ("/append/placed-anew", test_placed_anew);
  g_test_add_func ("/append/known-after-undo", test_known_after_undo);
  return g_test_run ();
}
