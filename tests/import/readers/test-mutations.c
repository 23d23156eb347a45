/* Runs the fuzz target on seeded mutations of its seeds. */

#include "readers.h"

#include "base/bm-random.h"
#include "import/fuzz-target.h"

#define N_MUTATIONS 40

static void
test_seeds (void)
{
  g_autofree char *path = g_test_build_filename (G_TEST_DIST, "import", "seeds", NULL);
  g_autoptr (GDir) folder = g_dir_open (path, 0, NULL);
  guint n_files = 0;

  for (const char *entry; (entry = g_dir_read_name (folder)); n_files++)
    {
      g_autofree char *file = g_build_filename (path, entry, NULL), *bytes = NULL;
      BmRandom random = bm_random_stream (g_str_hash (entry), 0);
      gsize size;

      g_test_message ("%s", entry);
      g_assert_true (g_file_get_contents (file, &bytes, &size, NULL));
      LLVMFuzzerTestOneInput ((const guint8 *) bytes, size);
      for (guint i = 0; size > 0 && i < N_MUTATIONS; i++)
        {
          g_autofree guint8 *changed = g_memdup2 (bytes, size);

          for (guint n = 0; n < 3; n++)
            changed[bm_random_below (&random, size)] = bytes[bm_random_below (&random, size)];
          LLVMFuzzerTestOneInput (changed, i % 4 ? size : bm_random_below (&random, size));
        }
    }
  g_assert_cmpuint (n_files, >, 0);
}

void
add_mutations_tests (void)
{
  g_test_add_func ("/import/mutations/seeds", test_seeds);
}
