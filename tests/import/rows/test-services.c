/* The exports of known services. */

#include "rows.h"

/* Every row here is made up. */

static char *
make_gdelt_row (guint width, const char *url)
{
  g_auto (GStrv) cells = g_new0 (char *, width + 1);
  guint action = width == 61 ? 52 : 50, lat = width == 61 ? 56 : 53;
  const struct
  {
    guint column;
    const char *value;
  } values[] = {
    { 0, "900001" },
    { 1, "20210321" },
    { 2, "202103" },
    { 3, "2021" },
    { 6, "POLICE" },
    { 16, "STUDENT" },
    { 28, "14" },
    { 36, "Paris, France" },
    { action, "Vienna, Wien, Austria" },
    { action + 1, "AU" },
    { lat, "48.2" },
    { lat + 1, "16.37" },
    { width - 2, "20210401120000" },
    { width - 1, url },
  };

  for (guint i = 0; i < G_N_ELEMENTS (values); i++)
    cells[values[i].column] = g_strdup (values[i].value);
  for (guint i = 0; i < width; i++)
    cells[i] = cells[i] ? cells[i] : g_strdup ("");
  return g_strjoinv ("\t", cells);
}

static void
test_gdelt (void)
{
  for (guint width = 58; width <= 61; width += 3)
    {
      g_autofree char *row = make_gdelt_row (
          width,
          "https://example.org/local-news/2021/students-march-on-town-hall-8812345.html?x=a-b-c-d-e-f");

      assert_rows (
          row, "idhtpcyx",
          "900001|2021-03-21|Students march on town hall|POLICE, STUDENT: protest|Vienna, Wien, Austria|AT|48.2|16.37");
    }
}

static void
test_acled (void)
{
  assert_rows (
      "event_id_cnty,event_date,year,event_type,actor1,region,country,admin1,location,latitude,longitude,source,notes,timestamp\n"
      "PER1,9-May-20,2020,Protests,Bakers,South America,Peru,Cusco,Pisac,-13.42,-71.85,Radio,\"Bakers marched. [size=no report]\",1700000000\n",
      "idtprcy", "PER1|2020-05-09|Bakers marched.|Pisac|Cusco|PE|-13.42");
}

static void
test_media_cloud (void)
{
  g_autoptr (BmPreview) preview = preview_text (
      "id,indexed_date,language,media_name,media_url,publish_date,title,url\n"
      "a,2021-04-01 10:00:00+00:00,en,example.org,example.org,2021-03-21,Kenya plants a forest,https://example.org/a\n"
      "b,2021-04-01 10:00:00+00:00,en,example.org,example.org,2021-03-22,Ten ways to keep cool,https://example.org/b\n"
      "c,2021-04-01 10:00:00+00:00,de,example.de,example.de,2021-03-23,Peru floods,https://example.de/c\n",
      NULL);
  g_autofree char *rows = describe_rows (preview, "dp");
  const BmNameCount *first = preview->report->outlets->pdata[0],
                    *second = preview->report->outlets->pdata[1];

  g_assert_cmpstr (preview->file->service, ==, "Media Cloud");
  g_assert_cmpstr (rows, ==, "2021-03-21|Kenya\n!no_place_in_text\n2021-03-23|Peru");
  assert_warns (preview->report, "example.org (2)");
  g_assert_null (first->place);
  g_assert_cmpstr (second->place, ==, "Germany");
}

static void
test_newsapi (void)
{
  assert_rows (
      "{\"status\": \"ok\", \"articles\": ["
      "{\"source\": {\"id\": null, \"name\": \"Canada Daily\"}, \"title\": \"Harvest fails - Canada Daily\", \"description\": \"Rain is late.\", \"url\": \"https://example.org/a\","
      " \"publishedAt\": \"2021-03-21T08:00:00Z\", \"content\": \"Farmers in Kenya wait… [+900 chars]\"},"
      "{\"source\": {\"id\": null, \"name\": \"Canada Daily\"}, \"title\": \"A recipe - Canada Daily\", \"description\": null, \"url\": \"https://example.org/b\", \"publishedAt\": \"2021-03-21T09:00:00Z\", \"content\": null},"
      "{\"source\": {\"id\": null, \"name\": \"[Removed]\"}, \"title\": \"[Removed]\", \"description\": null, \"url\": \"\", \"publishedAt\": \"1970-01-01T00:00:00Z\", \"content\": null}]}",
      "dtp",
      "2021-03-21T08:00:00Z|Rain is late.\nFarmers in Kenya wait…|Kenya\n!no_place_in_text\n!wild_date");
}

static void
test_real_exports (void)
{
  static const struct
  {
    const char *file, *start, *locate;
    gint64 n_read, least_imported;
  } cases[] = {
    { "formats/acled.csv", "2020-05-08", "coordinates", 300, 300 },
    { "formats/gdacs.rss", "2019-12-28", "coordinates", 4, 4 },
    { "formats/gdelt-events.tsv", "2014-02-18", "coordinates", 100, 97 },
    { "formats/mediacloud.csv", "2025-12-2", "text", 438, 100 },
    { "formats/newsapi.json", "2020-07-1", "text", 38, 15 },
    { "formats/usgs.geojson", "2023-08-03", "coordinates", 200, 200 },
  };
  g_autofree char *out = bm_test_path ("out.burstmap");

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *path = bm_test_external (cases[i].file);
      g_autoptr (JsonObject) report =
          path ? bm_test_cli_json ("import", path, "-o", out, "--force", NULL) : NULL;

      if (!report)
        return;
      g_assert_cmpint (json_object_get_int_member (report, "read"), ==, cases[i].n_read);
      g_assert_cmpint (json_object_get_int_member (report, "imported"), >=,
                       cases[i].least_imported);
      assert_contains (json_object_get_string_member (report, "start"), cases[i].start);
      g_assert_cmpstr (
          json_object_get_string_member (
              json_array_get_object_element (json_object_get_array_member (report, "files"), 0),
              "locate"),
          ==, cases[i].locate);
    }
}

void
add_services_tests (void)
{
  g_test_add_func ("/import/services/gdelt", test_gdelt);
  g_test_add_func ("/import/services/acled", test_acled);
  g_test_add_func ("/import/services/media-cloud", test_media_cloud);
  g_test_add_func ("/import/services/newsapi", test_newsapi);
  g_test_add_func ("/import/services/real-exports", test_real_exports);
}
