/* Numbers, lists and periods in words. */

#include "base/bm-format.h"
#include "support/bm-test.h"

/* ICU's versions differ in the kind of space that they put around a dash. */
static void
assert_text (char *actual, const char *expected)
{
  g_autofree char *plain = g_utf8_normalize (actual, -1, G_NORMALIZE_NFKC);

  g_assert_cmpstr (plain, ==, expected);
  g_free (actual);
}

static void
test_dates (void)
{
  BmMoment moments[] = { { 14417, BM_NO_TIME, 0 }, { 14700, BM_NO_TIME, 0 } };
  BmTimeline weeks, months;

  g_assert_true (bm_timeline_init (&weeks, BM_STEP_WEEK, moments, 2, NULL));
  g_assert_true (bm_timeline_init (&months, BM_STEP_MONTH, moments, 2, NULL));
  assert_text (bm_format_step (&weeks, 2), "Week of 6 Jul 2009");
  assert_text (bm_format_period (&weeks, 0, 5), "22 Jun – 2 Aug 2009");
  assert_text (bm_format_step (&months, 1), "July 2009");
  assert_text (bm_format_moment ((BmMoment){ 14417, 23 * 3600, -6 * 3600 }), "22 Jun 2009, 23:00");
}

static void
test_numbers_and_lists (void)
{
  assert_text (bm_format_number (2807, 1), "2,807");
  assert_text (bm_format_number (0.84, 1), "0.8");
  assert_text (bm_format_list ((const char *[]){ "Perú", "{0}", "Chile" }, 3),
               "Perú, {0} and Chile");
}

int
main (int argc, char **argv)
{
  bm_test_init (&argc, &argv);
  g_test_add_func ("/format/dates", test_dates);
  g_test_add_func ("/format/numbers-and-lists", test_numbers_and_lists);
  return g_test_run ();
}
