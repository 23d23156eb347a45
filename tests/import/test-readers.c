/* Runs the tests of the file readers. */

#include "readers/readers.h"

int
main (int argc, char **argv)
{
  bm_test_init (&argc, &argv);
  add_archives_tests ();
  add_csv_tests ();
  add_feeds_tests ();
  add_json_tests ();
  add_mutations_tests ();
  add_sample_tests ();
  add_workbooks_tests ();
  add_exports_tests ();
  add_files_tests ();
  add_wires_tests ();
  return g_test_run ();
}
