/* Coordinates, counts and HTML in values. */

#include "rows.h"

#include "import/values/bm-coordinates.h"
#include "import/values/bm-html.h"

static void
test_coordinates (void)
{
  static const char *const pairs[][2] = {
    { "-34.5", "58.25" },
    { "-34,5", "+58,25" },
    { "−34.5", "５８．２５" },
    { "34.5 S", "58.25E" },
    { "S 34.5°", "E58,25°" },
    { "34°30′S", "58°15'0\"E" },
    { "-34 30 0", "58:15" },
    { "34d30m0s S", "58-15-00E" },
    { "58.25E", "34.5S" },
    { "34.5-", "5.825e1" },
    { "(34.5)", "58.25" },
    { "34,5 Sur", "58,25 Este" },
    { "34 deg 30 min South", "58 deg 15 min east" },
    { "3430S", "0581500E" },
  };
  static const char *const joined[] = {
    "-34.5,58.25",     "(-34.5, 58.25)", "-34,5; 58,25",        "-34,5 58,25",       "-34.5 58.25",
    "34°30′S 58°15′E", "S34.5 E58.25",   "POINT (58.25 -34.5)", "[58.25, -34.5, 10]"
  };
  static const char *const bad[] = { "",       "north",     "nan",      "inf",  "0x10",
                                     "34°75′", "1.234.567", "about 34", "34 E", "3,4,5" };
  BmLatLon position;

  for (guint i = 0; i < G_N_ELEMENTS (pairs); i++)
    if (!bm_coordinates_parse (pairs[i][0], pairs[i][1], &position) || position.lat != -34.5
        || position.lon != 58.25)
      g_test_fail_printf ("%s %s", pairs[i][0], pairs[i][1]);
  for (guint i = 0; i < G_N_ELEMENTS (joined); i++)
    if (!bm_coordinates_parse_pair (joined[i], &position) || position.lat != -34.5
        || position.lon != 58.25)
      g_test_fail_printf ("%s", joined[i]);
  for (guint i = 0; i < G_N_ELEMENTS (bad); i++)
    if (bm_coordinates_parse (bad[i], "2 E", &position))
      g_test_fail_printf ("“%s” was read as a latitude", bad[i]);
}

static void
test_counts (void)
{
  static const struct
  {
    const char *text;
    double value;
  } cases[] = {
    { "1234", 1234 },   { "1,234", 1234 },     { "1.234", 1234 },     { "1\u202f234", 1234 },
    { "1'234", 1234 },  { "1,234.5", 1234.5 }, { "1.234,5", 1234.5 }, { "12,34,567", 1234567 },
    { "0.125", 0.125 }, { "2,5", 2.5 },        { "12.0", 12 },        { "1.5E+3", 1500 },
    { "-3", -1 },       { "many", -1 },        { "1.2.3", -1 },       { "<5", -1 },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      double value;

      g_assert_cmpfloat (bm_count_parse (cases[i].text, FALSE, &value) ? value : -1, ==,
                         cases[i].value);
    }
}

static void
test_html (void)
{
  static const char *const cases[][2] = {
    { "<p>One <B>bold</B>er\n  word.</p><p>Two<br/>three</p>", "One bolder word.\nTwo\nthree" },
    { "Caf&eacute; &amp; bar&#8217;s &#x41;&nbsp;&#150; R&D; &unknown;",
      "Café & bar’s A – R&D; &unknown;" },
    { "<style>p { x: y }</style><script>if (a<b) c()</script><!-- <p>no</p> -->Yes", "Yes" },
    { "<a href=\"x?a>b\" title='t'>link</a><img src=x>end", "link end" },
    { "<td>a</td><td>b</td>", "a b" },
    { "x < 3, y > 2, a <b and c> d, <desk@example.org>, List<T>", NULL },
    { "Lines\n\nstay as  they are & were", NULL },
  };
  g_autoptr (GString) buffer = g_string_new (NULL);

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    g_assert_cmpstr (bm_html_to_text (cases[i][0], buffer), ==, cases[i][cases[i][1] != NULL]);
}

void
add_values_tests (void)
{
  g_test_add_func ("/import/values/coordinates", test_coordinates);
  g_test_add_func ("/import/values/counts", test_counts);
  g_test_add_func ("/import/values/html", test_html);
}
