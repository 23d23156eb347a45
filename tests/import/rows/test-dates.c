/* Dates as written, their order, and wild ones. */

#include "rows.h"

#include "import/values/bm-dates.h"

static void
test_spellings (void)
{
  static const char *const cases[][2] = {
    { "2021-03-21",
      "2021-03-21|2021/3/21|2021.03.21|20210321|20210321.0|21 March 2021|March 21st, 2021|21-Mar-21|Sun Mar 21 2021|21MAR2021|21 mars 2021|"
      "dimanche 21 mars 2021|21. März 2021|21 de marzo de 2021|21 de março de 2021|21 марта 2021 г.|21 marca 2021|21 Mart 2021|2021年3月21日|2021년 3월 21일|"
      "２０２１－０３－２１|٢١ مارس ٢٠٢١|2021-W11-7|44276| 2021–03–21 |2021-03-21+01:00|2021 Mar 21" },
    { "2021-03-21",
      "1400/01/01|14000101|25640321|21 Mar 2021; 2 Apr 2021|۱۴۰۰/۰۱/۰۱|1 فروردین 1400|1442-08-08|2564-03-21|21 มีนาคม 2564|21 มี.ค. 2564|令和3年3月21日|民國110年3月21日|21. ožujka 2021.|"
      "Published 21 March 2021; Updated 2 April 2021|Updated: 2 Apr 2021 - Published: 21 Mar 2021|Publié le 21 mars 2021, mis à jour le 2 avril 2021" },
    { "2021-11-05", "5 listopada 2021|5. listopadu 2021|5 تشرين الثاني 2021" },
    { "2021-10-05", "5. listopada 2021.|5 تشرين الأول 2021" },
    { "2021-03-21T14:30:00+01:00", "Sun Mar 21 14:30:00 MET 2021" },
    { "1348-06-24", "24 June 1348" },
    { "2021-06-15", "mar, 15 jun 2021|15 juin 2021|15 giu 2021" },
    { "2021-03-21T14:30:00Z",
      "2021-03-21T14:30Z|2021-03-21 14:30:00.123456+00:00|20210321143000|202103211430|20210321T143000Z|Sun, 21 Mar 2021 14:30:00 GMT|"
      "March 21, 2021 at 2:30 PM|2:30 p.m., 21 March 2021|21 mars 2021 à 14h30|21. März 2021, 14.30 Uhr|2021:03:21 14:30:00|21/Mar/2021:14:30:00 +0000|"
      "2021年3月21日 下午2时30分|1616337000|1616337000000|1616337000000000|1616337000.25|/Date(1616337000000)/|1.616337E+9|44276.6041666667|44276,6041666667|Sun Mar 21 14:30:00 +0000 2021" },
    { "2021-03-21T00:05:00-04:00",
      "21 Mar 2021 12:05 AM EDT|2021-03-21T00:05:00-0400|2021-03-21 00:05 America/New_York|2021-03-21T00:05-04:00[America/New_York]|"
      "Sun Mar 21 2021 00:05:00 GMT-0400 (Eastern Daylight Time)|2021-03-21 00:05:00-04" },
    { "1999-12-31", "31-Dec-99|1999-12-31/2000-01-02|31 Dec 1999 to 2 Jan 2000" },
    { "2021-03-15", "2021-W11|2021W11|Week 11 2021|KW 11/2021" },
    { "2021-03-21T10:30:00-04:00", "10:30 AM ET, Sun March 21, 2021|10:30 am et, march 21, 2021" },
    { "2021-03-21T14:30:00Z", "Publié le 21 mars 2021 à 14h30 et mis à jour le 2 avril 2021" },
    { "2021-04-01", "2021-04|April 2021|04/2021|2021 Q2|Q2 2021|202104|Apr-21" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_auto (GStrv) spellings = g_strsplit (cases[i][1], "|", -1);

      for (guint j = 0; spellings[j]; j++)
        {
          BmDate date;
          g_autofree char *iso = bm_date_parse (spellings[j], &date) && !date.needs_order
                                     ? bm_moment_to_iso (date.moments[BM_DATE_ORDER_DMY])
                                     : NULL;

          if (g_strcmp0 (iso, cases[i][0]) != 0)
            g_error ("“%s” gave %s", spellings[j], iso);
        }
    }
}

static void
test_not_dates (void)
{
  static const char *const texts[] = { "",
                                       "soon",
                                       "2024-02-30",
                                       "2021-13-01",
                                       "2021-03-21T25:00",
                                       "0000-00-00",
                                       "3-5 May 2021",
                                       "21 March",
                                       "Mar 21",
                                       "12.5",
                                       "123",
                                       "48.86",
                                       "-1",
                                       "2021.5",
                                       "14:30",
                                       "21 Smarch 2021",
                                       "Spring 2021",
                                       "1e400",
                                       "On 9 May 2020, a crowd met in the square",
                                       "https://example.org/2021/03/21",
                                       "32/13/2021" };
  BmDate date;

  for (guint i = 0; i < G_N_ELEMENTS (texts); i++)
    if (bm_date_parse (texts[i], &date))
      g_test_fail_printf ("“%s” was read as a date", texts[i]);
}

/* A table with one row for each of the space-separated @dates. */
static char *
make_table (const char *dates)
{
  GString *text = g_string_new (dates);

  g_string_replace (text, " ", ",x,1,2\n", 0);
  return g_string_free (
      g_string_append (g_string_prepend (text, "date,text,lat,lon\n"), ",x,1,2\n"), FALSE);
}

static void
assert_dates (const char *dates, const BmImportOptions *options, const char *expected)
{
  g_autofree char *table = make_table (dates),
                  *lines = g_strdelimit (g_strdup (expected), " ", '\n');

  assert_rows_with (table, options, "d", lines);
}

static void
test_order (void)
{
  g_autoptr (BmImportOptions) options = bm_import_options_new ();

  assert_dates ("03/04/2021 13/04/2021", NULL, "2021-04-03 2021-04-13");
  assert_dates ("3/4/21 4/13/21", NULL, "2021-03-04 2021-04-13");
  assert_dates ("01/01/2021 02/02/2021 2021-03-04", NULL, "2021-01-01 2021-02-02 2021-03-04");
  assert_dates ("3042021 13042021", NULL, "2021-04-03 2021-04-13");
  options->date_order = BM_DATE_ORDER_MDY;
  assert_dates ("03/04/2021 13/04/2021", options, "2021-03-04 !bad_date");
  options->date_order = BM_DATE_ORDER_YMD;
  assert_dates ("24-03-01 24-03-20", options, "2024-03-01 2024-03-20");
}

static void
test_open_order_is_asked (void)
{
  static const char *const columns[] = { "03/04/2021 05/06/2021",
                                         "03/04/2021 13/04/2021 04/14/2021", "24-03-01 24-03-20" };

  for (guint i = 0; i < G_N_ELEMENTS (columns); i++)
    {
      g_autofree char *table = make_table (columns[i]);
      g_autoptr (BmPreview) preview = preview_text (table, NULL);
      const BmQuestion *question = &preview->question;

      g_assert_cmpint (question->kind, ==, BM_QUESTION_DATE_ORDER);
      g_assert_true (g_str_has_prefix (columns[i], question->example));
      g_assert_null (strstr (question->text, "--"));
      g_assert_true (question->is_offered[BM_DATE_ORDER_DMY]);
      g_assert_cmpint (question->is_offered[BM_DATE_ORDER_YMD], ==, i == 2);
      g_assert_cmpuint (preview->columns->len, ==, 4);
      if (i == 0)
        g_assert_cmpint (question->readings[BM_DATE_ORDER_DMY].day
                             - question->readings[BM_DATE_ORDER_MDY].day,
                         ==, 30);
    }
}

static void
test_order_settled_by_the_last_row (void)
{
  g_autofree char *text =
      repeat_rows ("date,text,lat,lon\n", "03/04/2021,Row #,1,2\n", 2500, "03/14/2021,Last,1,2\n");
  g_autofree char *mixed = repeat_rows ("date,text,lat,lon\n13/04/2021,First,1,2\n",
                                        "03/04/2021,Row #,1,2\n", 2500, "03/14/2021,Last,1,2\n");
  g_autoptr (BmPreview) preview = preview_text (text, NULL), doubtful = preview_text (mixed, NULL);

  g_assert_cmpint (preview->file->date_order, ==, BM_DATE_ORDER_MDY);
  g_assert_cmpint (preview->report->last_day - preview->report->first_day, ==, 10);
  g_assert_cmpuint (preview->report->n_read, ==, 2501);
  g_assert_cmpint (doubtful->question.kind, ==, BM_QUESTION_DATE_ORDER);
}

static void
test_wild (void)
{
  g_autoptr (BmImportOptions) options = bm_import_options_new ();
  g_autofree char *text = repeat_rows ("date,text,lat,lon\n", "2024-03-01,Row #,1,2\n", 2500,
                                       "2014-03-02,Slip,1,2\n2025-09-01,Later,1,2\n");
  g_autoptr (BmPreview) preview = preview_text (text, NULL);

  assert_warns (preview->report, "line 2502 (2014-03-02)");
  g_assert_cmpuint (preview->report->n_skipped, ==, 1);
  assert_dates ("1970-01-01 1970-01-01 1899-12-30 2024-03-01 9999-12-31 0001-01-01", NULL,
                "!wild_date !wild_date !wild_date 2024-03-01 !wild_date !wild_date");
  assert_dates ("2024-03-01 2024-03-02 2042-03-03", NULL, "2024-03-01 2024-03-02 !wild_date");
  assert_dates ("0", NULL, "!wild_date");
  assert_dates ("2024-03-01 2024-03-02 2024", NULL, "2024-03-01 2024-03-02 !bad_date");
  assert_dates ("1980-01-01 1980-01-01 2000-01-01 2024-03-01", NULL,
                "!wild_date !wild_date !wild_date 2024-03-01");
  /* These are all real. */
  assert_dates ("1970 1980 1990", NULL, "1970-01-01 1980-01-01 1990-01-01");
  assert_dates ("2000-01-01", NULL, "2000-01-01");
  assert_dates ("1969-12-30 1970-01-01 1970-01-02", NULL, "1969-12-30 1970-01-01 1970-01-02");
  assert_dates ("1914-07-28 1914-08-01 1939-09-01 1939-09-03", NULL,
                "1914-07-28 1914-08-01 1939-09-01 1939-09-03");
  options->keep_wild_dates = TRUE;
  assert_dates ("2024-03-01 1970-01-01", options, "2024-03-01 1970-01-01");
}

static void
test_styles (void)
{
  g_autoptr (BmImportOptions) options = bm_import_options_new ();

  assert_rows ("date,text,country\n5 listopada 2023,A,HR\n7 rujna 2023,B,HR\n", "d",
               "2023-10-05\n2023-09-07");
  assert_rows ("date,text,country\n5. listopada 2023,A,PL\n7. września 2023,B,PL\n", "d",
               "2023-11-05\n2023-09-07");
  assert_dates ("1402/02/31 1402/12/30", NULL, "2023-05-21 !bad_date");
  assert_dates ("2024-03-01 2024-03-02 1402-12-24", NULL, "2024-03-01 2024-03-02 !wild_date");
  assert_dates ("202103 202104", NULL, "2021-03-01 2021-04-01");
  options->date_order = BM_DATE_ORDER_YMD;
  assert_dates ("031231 40102", options, "2003-12-31 2004-01-02");
  assert_dates ("201203 201225", options, "2020-12-03 2020-12-25");
  options->keep_wild_dates = TRUE;
  assert_dates ("1348-06-24", options, "1348-06-24");
}

static void
test_swapped (void)
{
  assert_dates ("2024-01-03 2024-12-03 13/03/2024 20/03/2024", NULL,
                "2024-03-01 2024-03-12 2024-03-13 2024-03-20");
  assert_dates ("45294 45629 03/13/2024", NULL, "2024-03-01 2024-03-12 2024-03-13");
  /* These are two spellings in one column, and right as they are. */
  assert_dates ("2024-03-01 2024-03-12 13/03/2024", NULL, "2024-03-01 2024-03-12 2024-03-13");
  assert_dates ("2024-01-03 2024-01-23 13/03/2024", NULL, "2024-01-03 2024-01-23 2024-03-13");
}

void
add_dates_tests (void)
{
  g_test_add_func ("/import/dates/spellings", test_spellings);
  g_test_add_func ("/import/dates/not-dates", test_not_dates);
  g_test_add_func ("/import/dates/order", test_order);
  g_test_add_func ("/import/dates/open-order-is-asked", test_open_order_is_asked);
  g_test_add_func ("/import/dates/order-settled-by-the-last-row",
                   test_order_settled_by_the_last_row);
  g_test_add_func ("/import/dates/styles", test_styles);
  g_test_add_func ("/import/dates/swapped-by-a-spreadsheet", test_swapped);
  g_test_add_func ("/import/dates/wild", test_wild);
}
