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
test_gdelt_links (void)
{
  g_autofree char *row = make_gdelt_row (61, "https://example.org/a"),
                  *other = make_gdelt_row (61, "https://example.org/b");
  g_autoptr (GString) again = g_string_new (row);
  g_autofree char *text = NULL, *first = NULL, *second = NULL, *out = bm_test_path ("out.burstmap");
  g_autoptr (JsonObject) imported = NULL, appended = NULL;

  g_string_replace (again, "900001", "900002", 1);
  g_string_replace (again, "POLICE", "MAYOR", 1);
  text = g_strjoin ("\n", row, other, again->str, NULL);
  assert_rows (text, "us", "https://example.org/a|MAYOR, STUDENT: protest\nhttps://example.org/b|");
  first = bm_test_write ("first.tsv", row);
  second = bm_test_write ("second.tsv", again->str);
  imported = bm_test_cli_json ("import", first, "-o", out, NULL);
  appended = bm_test_cli_json ("import", second, "-o", out, "--append", NULL);
  g_assert_cmpint (json_object_get_int_member (imported, "imported"), ==, 1);
  g_assert_cmpint (json_object_get_int_member (appended, "imported"), ==, 0);
  g_assert_cmpint (json_object_get_int_member (appended, "already_there"), ==, 1);
}

static void
test_gkg (void)
{
  assert_rows (
      "DATE\tNUMARTS\tCOUNTS\tTHEMES\tLOCATIONS\tPERSONS\tORGANIZATIONS\tTONE\tCAMEOEVENTIDS\tSOURCES\tSOURCEURLS\n"
      "20210321\t2\t\tTAX_FNCACT;TAX_FNCACT_PRIME_MINISTER;WB_695_POVERTY;STRIKE;\t"
      "1#Peru#PE#PE#-10#-76#PE;1#Austrian#AU#AU#47.3#13.3#AU;4#Vienna, Wien, Austria#AU#AU09#48.2#16.37#-1\t"
      "jo doe\t\t1,2\t\texample.org;example.de\thttps://example.org/crews-walk-out<UDIV>https://example.de/b\n",
      "dhtpcyuoe",
      "2021-03-21|Crews walk out|jo doe\nprime minister, poverty, strike|Vienna, Wien, Austria|AT|48.2|https://example.org/crews-walk-out|example.org|");
}

static void
test_acled (void)
{
  assert_rows (
      "event_id_cnty,event_date,year,event_type,actor1,region,country,admin1,location,latitude,longitude,source,notes,timestamp\n"
      "PER1,9-May-20,2020,Protests,Bakers,South America,Peru,Cusco,Pisac,-13.42,-71.85,Radio,\"On 9 May 2020, bakers marched. [size=no report]\",1700000000\n",
      "idtprcys", "PER1|2020-05-09|Bakers marched.|Pisac|Cusco|PE|-13.42|Protests\nBakers");
  assert_rows (
      "event_date,event_type,actor1,latitude,longitude,notes\n"
      "2020-03-03,Riots,A,1,2,\"Looting: Between 3 and 5 March 2020, shops were emptied.\"\n"
      "2020-03-03,Riots,A,1,2,\"On or around March 3rd, 2020 a crowd met.\"\n"
      "2020-03-03,Riots,A,1,2,On the march 20 fell.\n2020-03-03,Riots,A,1,2,[Removed]\n",
      "t", "Looting: shops were emptied.\nA crowd met.\nOn the march 20 fell.\n!no_text");
  assert_rows (
      "WEEK,REGION,COUNTRY,ADMIN1,EVENT_TYPE,SUB_EVENT_TYPE,EVENTS,ID,CENTROID_LATITUDE,CENTROID_LONGITUDE\n"
      "2025-01-04,South America,Peru,Ica,Riots,Mob violence,3,900,-14,-75\n",
      "dptni", "2025-01-04|Ica|Riots: Mob violence|3|");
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
    { "formats/gdelt-events.tsv", "2014-02-18", "coordinates", 100, 40 },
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
  g_test_add_func ("/import/services/gdelt-links", test_gdelt_links);
  g_test_add_func ("/import/services/gkg", test_gkg);
  g_test_add_func ("/import/services/acled", test_acled);
  g_test_add_func ("/import/services/media-cloud", test_media_cloud);
  g_test_add_func ("/import/services/newsapi", test_newsapi);
  g_test_add_func ("/import/services/real-exports", test_real_exports);
}
