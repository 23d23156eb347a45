/* Dates and timelines. */

#include "base/bm-error.h"
#include "base/bm-time.h"
#include "support/bm-test.h"

static BmMoment
at (int year, int month, int day, int second, int offset)
{
  BmMoment moment = { 0, second, offset };

  g_assert_true (bm_day_from_civil (year, month, day, &moment.day));
  return moment;
}

static void
assert_iso (BmMoment moment, const char *expected)
{
  g_autofree char *iso = bm_moment_to_iso (moment);

  g_assert_cmpstr (iso, ==, expected);
}

static BmTimeline
span (BmStep step, BmMoment a, BmMoment b)
{
  BmTimeline timeline;

  g_assert_true (bm_timeline_init (&timeline, step, (BmMoment[]){ a, b }, 2, NULL));
  return timeline;
}

static void
test_steps_match_the_calendar (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);

  for (guint i = 0; i < 2000; i++)
    {
      BmMoment moment = { g_rand_int_range (rand, -60000, 30000), BM_NO_TIME, 0 };
      g_autoptr (GDateTime) date = g_date_time_new_from_unix_utc (bm_moment_to_unix (moment));
      BmTimeline weeks = span (BM_STEP_WEEK, moment, moment),
                 months = span (BM_STEP_MONTH, moment, moment);
      int n_days =
          g_date_get_days_in_month (g_date_time_get_month (date), g_date_time_get_year (date));

      g_assert_cmpint (bm_timeline_start (&weeks, 0).day, ==,
                       moment.day - g_date_time_get_day_of_week (date) + 1);
      g_assert_cmpint (bm_timeline_end (&weeks, 0).day, ==, bm_timeline_start (&weeks, 0).day + 6);
      g_assert_cmpint (bm_timeline_start (&months, 0).day, ==,
                       moment.day - g_date_time_get_day_of_month (date) + 1);
      g_assert_cmpint (bm_timeline_end (&months, 0).day, ==,
                       bm_timeline_start (&months, 0).day + n_days - 1);
    }
}

static void
test_only_hours_use_utc (void)
{
  BmMoment evening = at (2024, 3, 3, 23 * 3600 + 1800, -8 * 3600),
           night = at (2024, 3, 4, 1800, 9 * 3600);
  BmTimeline days = span (BM_STEP_DAY, evening, night), hours = span (BM_STEP_HOUR, evening, night);

  assert_iso (evening, "2024-03-03T23:30:00-08:00");
  assert_iso (bm_timeline_start (&days, 0), "2024-03-03");
  g_assert_cmpuint (days.n_steps, ==, 2);
  assert_iso (bm_timeline_start (&hours, 0), "2024-03-03T15:00:00Z");
  assert_iso (bm_timeline_end (&hours, hours.n_steps - 1), "2024-03-04T07:59:59Z");
}

static void
test_auto (void)
{
  BmMoment monday = at (2024, 1, 1, BM_NO_TIME, 0);
  const struct
  {
    int days, second;
    BmStep step;
  } cases[] = {
    { 23 * 7, BM_NO_TIME, BM_STEP_WEEK },
    { 23 * 7 - 1, BM_NO_TIME, BM_STEP_DAY },
    { 1500 * 7 - 1, BM_NO_TIME, BM_STEP_WEEK },
    { 1500 * 7, BM_NO_TIME, BM_STEP_MONTH },
    { 23, 600, BM_STEP_DAY },
    { 22, 600, BM_STEP_HOUR },
    { 22, BM_NO_TIME, BM_STEP_DAY },
    { 22, 0, BM_STEP_DAY },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    g_assert_cmpint (
        span (BM_STEP_AUTO, monday, (BmMoment){ monday.day + cases[i].days, cases[i].second, 0 })
            .step,
        ==, cases[i].step);
}

static void
test_limit (void)
{
  g_autoptr (GError) error = NULL;
  BmTimeline timeline;

  g_assert_false (bm_timeline_init (&timeline, BM_STEP_HOUR,
                                    (BmMoment[]){ at (2000, 1, 1, 0, 0), at (2020, 1, 1, 0, 0) }, 2,
                                    &error));
  g_assert_error (error, BM_ERROR, BM_ERROR_LIMIT);
}

static void
test_periods (void)
{
  BmTimeline days =
      span (BM_STEP_DAY, at (2024, 1, 1, BM_NO_TIME, 0), at (2024, 12, 31, BM_NO_TIME, 0));
  const struct
  {
    const char *text;
    gint64 first, last;
  } good[] = { { "2024", 0, 365 },           { "2024-02", 31, 59 },
               { "2024-01-03", 2, 2 },       { "2023-12-31", -1, -1 },
               { "2024-01-02T10:30", 1, 1 }, { "2024-01-02T23:30:00-08:00", 1, 1 } };
  const char *const bad[] = { "", "2024-02-30", "24", "3/4/2024", "2024-13", "\xff" };
  gint64 first, last;

  for (guint i = 0; i < G_N_ELEMENTS (good); i++)
    {
      g_assert_true (bm_timeline_parse_period (&days, good[i].text, &first, &last, NULL));
      g_assert_cmpint (first, ==, good[i].first);
      g_assert_cmpint (last, ==, good[i].last);
    }
  for (guint i = 0; i < G_N_ELEMENTS (bad); i++)
    g_assert_false (bm_timeline_parse_period (&days, bad[i], &first, &last, NULL));
}

int
main (int argc, char **argv)
{
  bm_test_init (&argc, &argv);
  g_test_add_func ("/time/steps-match-the-calendar", test_steps_match_the_calendar);
  g_test_add_func ("/time/only-hours-use-utc", test_only_hours_use_utc);
  g_test_add_func ("/time/auto", test_auto);
  g_test_add_func ("/time/limit", test_limit);
  g_test_add_func ("/time/periods", test_periods);
  return g_test_run ();
}
