/* Tests the shapes of JSON. */

#include "readers.h"

#define A "{\"date\": \"2021-03-21\", \"text\": \"One\", \"lat\": 1, \"lon\": 2}"
#define B "{\"lon\": \"4\", \"lat\": \"3\", \"text\": \"Two\", \"date\": 1616371200}"
#define BOTH "One|1|2\nTwo|3|4"

static void
test_shapes (void)
{
  static const char *const files[] = {
    A "\n" B "\n",
    A "\r\n\r\n" B,
    A B,
    "\x1e" A "\n\x1e" B "\n",
    "[" A ",\n" B "]",
    "[" A ", null, " B ",]",
    "[" A "]\n[" B "]",
    "[[" A "], [" B "]]",
    "var news = [" A "," B "];\n",
    "[{\"page\": 1, \"results\": [" A "]}, {\"page\": 2, \"results\": [" B "]}]",
    "// saved by hand\n[" A "," B "]",
    "```json\n[" A "," B "]\n```\n",
    "{\"title\": \"Export\", \"date\": \"2024-01-01\", \"tags\": [{\"a\": 1}], \"articles\": [" A
    "," B "], \"more\": {\"n\": [1]}}",
    "{\"response\": {\"status\": 200, \"found\": [" A "," B "]}}",
    "{\"page\": 1, \"results\": [" A "]}\n{\"page\": 2, \"results\": []}\n{\"results\": [" B "]}",
    "{\"sunday\": [" A
    "], \"monday\": [{\"date\": \"2021-03-22\", \"text\": \"Two\", \"lat\": 3, \"lon\": 4}]}",
    "{\"a1\": " A ", \"a2\": " B "}",
    "{\"hits\": {\"hits\": [{\"_source\": " A "}, {\"_source\": " B "}]}}",
    "[[\"date\", \"text\", \"lat\", \"lon\"], [\"2021-03-21\", \"One\", 1, 2], [\"2021-03-22\", \"Two\", 3, 4]]",
    "{\"columns\": [\"date\", \"text\", \"lat\", \"lon\"], \"index\": [0, 1], \"data\": [[\"2021-03-21\", \"One\", 1, 2], [\"2021-03-22\", \"Two\", 3, 4]]}",
    "{\"date\": [\"2021-03-21\", \"2021-03-22\"], \"text\": [\"One\", \"Two\"], \"lat\": [1, 3], \"lon\": [2, 4]}",
    "{\"date\": {\"0\": 1616284800000, \"1\": 1616371200000}, \"text\": {\"0\": \"One\", \"1\": \"Two\"}, \"lat\": {\"0\": 1, \"1\": 3}, \"lon\": {\"0\": 2, \"1\": 4}}",
  };

  for (guint i = 0; i < G_N_ELEMENTS (files); i++)
    assert_rows (files[i], "tyx", BOTH);
}

static void
test_standard_form_is_kept (void)
{
  assert_rows (
      "{\"id\": 12345678901234567890, \"date\": \"2009-03-17T23:30:00-06:00\", \"title\": \"A \\\"b\\\" \\u00e9\\ud83d\\ude00\", \"text\": \"x < 3 & y\","
      " \"place\": \"Our Desk\", \"country\": \"XK\", \"lat\": -18.123456, \"lon\": 46.7, \"url\": \"u\", \"n\": 1.50, \"none\": null, \"blank\": \"\","
      " \"state\": \"open\", \"source\": {\"name\": \"N\", \"ids\": [1]}, \"items\": [{\"a\": true}]}\n"
      "{\"id\": \"b\", \"date\": \"2009-03-18\", \"text\": \"z\", \"place\": \"\", \"lat\": 1, \"lon\": 1, \"bad\": [NaN], \"nan\": NaN}\n",
      "idhtpcyxue",
      "12345678901234567890|2009-03-17T23:30:00-06:00|A \"b\" é😀|x < 3 & y|Our Desk|XK|-18.123456|46.7|u|"
      "{\"n\":1.50,\"none\":null,\"blank\":\"\",\"state\":\"open\",\"source\":{\"name\": \"N\", \"ids\": [1]},\"items\":[{\"a\": true}]}\n"
      "b|2009-03-18||z|||1|1||{\"bad\":\"[NaN]\",\"nan\":null}");
}

static void
test_nested_fields (void)
{
  assert_rows (
      "[{\"date\": {\"$date\": \"2021-03-21\"}, \"title\": {\"rendered\": \"One\"}, \"body\": [\"First.\", \"Second.\"],"
      " \"geo\": {\"lat\": 1, \"lng\": 2}}]",
      "dhtyx", "2021-03-21|One|First.\nSecond.|1|2");
  assert_rows (
      "[{\"date\": {\"year\": 2021, \"month\": 3, \"day\": 21}, \"title\": \"One\", \"comments\": [{\"text\": \"No\"}],"
      " \"locations\": [{\"name\": \"Lima\", \"lat\": 1, \"lon\": 2}]}]",
      "dtpyx", "2021-03-21||Lima|1|2");
  assert_rows ("[{\"date\": \"2021-03-21\", \"title\": \"One\", \"coordinates\": [35.7, 139.7]}]",
               "yx", "35.7|139.7");
}

static void
test_broken_lines (void)
{
  assert_rows (
      "t\": 1}\n" A "\n{\"date\": \"2021-03-21\", \"text\": \"cut\n{\"date\":\nnonsense\n42\n" B
      "\n{\"date\"",
      "lt", "!malformed\n2|One\n!malformed\n!malformed\n!malformed\n!malformed\n7|Two\n!malformed");
}

static void
test_geojson (void)
{
  assert_rows (
      "{\"features\": ["
      "{\"type\": \"Feature\", \"id\": 7, \"geometry\": {\"type\": \"Point\", \"coordinates\": [2.35, 48.86, 35]}, \"properties\": {\"time\": \"2021-03-21\", \"title\": \"A\", \"mag\": 2}},"
      "{\"properties\": {\"time\": \"2021-03-21\", \"title\": \"B\"}, \"geometry\": {\"type\": \"Polygon\", \"bbox\": [0, 0, 1, 1], \"coordinates\": [[[178, -17], [-176, -17], [-176, -19], [178, -17]]]}},"
      "{\"type\": \"Feature\", \"geometry\": null, \"properties\": {\"time\": \"2021-03-21\", \"title\": \"C\"}}], \"type\": \"FeatureCollection\"}",
      "ihyxe", "7|A|48.86|2.35|{\"mag\":2}\n|B|-18|-179|\n!no_place");
}

/* The list and what comes before it are both longer than what the reader holds at once. */
static void
test_long_list (void)
{
  g_autofree char *text = repeat_rows (
      "{\"items\": [",
      "{\"date\": \"2021-03-21\", \"text\": \"Row \\u00e9 #\", \"lat\": 1.5e0, \"lon\": -2, \"ok\": false},",
      70000,
      "{\"date\": \"2021-03-22\", \"title\": \"Late title\", \"lat\": 1, \"lon\": 2}], \"total\": 70001}");
  g_autoptr (GBytes) bytes = bytes_of (text);
  g_autoptr (BmInput) input = bm_input_new_from_bytes ("news", bytes, NULL, NULL);
  g_autofree char *path = bm_test_path ("out.burstmap");
  g_autoptr (BmPreview) preview = bm_preview_new (input, NULL, NULL, NULL);
  g_autoptr (BmImportReport) report = NULL;

  g_assert_true (preview->is_partial);
  g_assert_true (bm_import (input, NULL, path, BM_WRITE_NEW, &report, NULL, NULL));
  g_assert_cmpuint (report->n_imported, ==, 70001);
}

static void
test_refusals (void)
{
  g_autofree char *deep = repeat_rows ("[{\"a\":", "[", 100000, "");

  assert_refused ("[" A ",\n" B, BM_ERROR_INPUT, "cut short at line 2");
  assert_refused ("[" A ",\n\n{\"date\": oops}]", BM_ERROR_INPUT, "line 3, before “oops");
  assert_refused ("{\"status\": \"ok\", \"articles\": []}", BM_ERROR_EMPTY, "no rows");
  assert_refused (deep, BM_ERROR_LIMIT, "nested");
}

static void
test_columns_past_the_limit (void)
{
  g_autofree char *padding = g_strnfill (64 << 20, ' ');
  g_autofree char *file = g_strconcat (
      "{\"date\":[\"2021-03-21\"],\"text\":[\"A\"],\"place\":[\"Lima\"]", padding, "}", NULL);

  assert_refused (file, BM_ERROR_LIMIT, "column by column");
}

void
add_json_tests (void)
{
  g_test_add_func ("/import/json/shapes", test_shapes);
  g_test_add_func ("/import/json/standard-form-is-kept", test_standard_form_is_kept);
  g_test_add_func ("/import/json/nested-fields", test_nested_fields);
  g_test_add_func ("/import/json/broken-lines", test_broken_lines);
  g_test_add_func ("/import/json/geojson", test_geojson);
  g_test_add_func ("/import/json/long-list", test_long_list);
  g_test_add_func ("/import/json/refusals", test_refusals);
  g_test_add_func ("/import/json/columns-past-the-limit", test_columns_past_the_limit);
}
