/* Numbers, lists and periods in words. */

#include "base/bm-format.h"
#include "base/bm-url.h"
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
test_hours_name_one_zone (void)
{
  BmMoment moments[] = { { 14417, 3600, 0 }, { 14418, 7200, 0 } };
  g_autofree char *step = NULL, *period = NULL;
  BmTimeline hours;

  g_assert_true (bm_timeline_init (&hours, BM_STEP_HOUR, moments, 2, NULL));
  step = bm_format_step (&hours, 0);
  period = bm_format_period (&hours, 0, 3);
  g_assert_true (g_str_has_suffix (step, "UTC"));
  g_assert_true (g_str_has_suffix (period, "UTC"));
}

static void
test_numbers_and_lists (void)
{
  assert_text (bm_format_number (2807, 1), "2,807");
  assert_text (bm_format_number (0.84, 1), "0.8");
  assert_text (bm_format_list ((const char *[]){ "Perú", "{0}", "Chile" }, 3),
               "Perú, {0} and Chile");
}

static void
test_hosts (void)
{
  static const char *const cases[][2] = {
    { "https://WWW.Example.org:8080/a?b@c", "example.org" },
    { "https://jane.doe:secret@www.example.org/a", "example.org" },
    { "https://key@example.org", "example.org" },
    { "desk@example.org", "desk@example.org" },
    { "St. Louis Post", NULL },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *host = bm_url_dup_host (cases[i][0]);

      g_assert_cmpstr (host, ==, cases[i][1]);
    }
}

int
main (int argc, char **argv)
{
  bm_test_init (&argc, &argv);
  g_test_add_func ("/format/dates", test_dates);
  g_test_add_func ("/format/numbers-and-lists", test_numbers_and_lists);
  g_test_add_func ("/format/hosts", test_hosts);
  g_test_add_func ("/format/hours-name-one-zone", test_hours_name_one_zone);
  return g_test_run ();
}
