/* Runs the tests of how rows become documents. */

#include "rows/rows.h"

int
main (int argc, char **argv)
{
  bm_test_init (&argc, &argv);
  add_columns_tests ();
  add_dates_tests ();
  add_mojibake_tests ();
  add_places_tests ();
  add_services_tests ();
  add_values_tests ();
  return g_test_run ();
}
