/* Settings to and from text. */

#include "analysis/bm-settings.h"
#include "base/bm-error.h"
#include "support/bm-test.h"

static void
test_round_trip (void)
{
  const char *const pairs[][2] = { { "step", "month" },
                                   { "projection", "geographic" },
                                   { "grid", "12.5" },
                                   { "group", "town" },
                                   { "method", "comb" },
                                   { "scoring", "paper" },
                                   { "baseline", "recent:4" },
                                   { "baseline", "seasonal" },
                                   { "aggregate", "median" },
                                   { "overlapping", "true" },
                                   { "gap", "7" },
                                   { "jaccard", "0.3" },
                                   { "replicates", "0" } };

  for (guint i = 0; i < G_N_ELEMENTS (pairs); i++)
    {
      BmSettings settings = bm_settings_default (), copy = bm_settings_default ();

      g_assert_true (bm_settings_set (&settings, pairs[i][0], pairs[i][1], NULL));
      g_assert_false (bm_settings_equal (&settings, &copy));
      g_assert_cmpint (bm_settings_same_cube (&settings, &copy), ==,
                       i > 3 && !g_str_equal (pairs[i][0], "scoring"));
      for (const char *const *key = bm_settings_keys (); *key; key++)
        {
          g_autofree char *value = bm_settings_get (&settings, *key);

          g_assert_true (bm_settings_set (&copy, *key, value, NULL));
        }
      g_assert_true (bm_settings_equal (&settings, &copy));
    }
}

static void
test_wrong_values (void)
{
  const char *const pairs[][2] = { { "step", "year" },       { "grid", "-1" },
                                   { "grid", "nan" },        { "baseline", "recent:0" },
                                   { "baseline", "recent" }, { "baseline", "recent:N" },
                                   { "jaccard", "2" },       { "replicates", "-1" },
                                   { "colour", "red" } };

  for (guint i = 0; i < G_N_ELEMENTS (pairs); i++)
    {
      BmSettings settings = bm_settings_default (), before = settings;
      g_autoptr (GError) error = NULL;

      g_assert_false (bm_settings_set (&settings, pairs[i][0], pairs[i][1], &error));
      g_assert_error (error, BM_ERROR, BM_ERROR_USAGE);
      g_assert_nonnull (strstr (error->message, pairs[i][0]));
      g_assert_true (bm_settings_equal (&settings, &before));
    }
}

int
main (int argc, char **argv)
{
  bm_test_init (&argc, &argv);
  g_test_add_func ("/settings/round-trip", test_round_trip);
  g_test_add_func ("/settings/wrong-values", test_wrong_values);
  return g_test_run ();
}
