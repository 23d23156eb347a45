/* How rows are located. */

#include "rows.h"

#define DAY "2021-03-21,"

static void
test_names (void)
{
  assert_rows ("date,text,city,state,country\n" DAY "A,Paris,TX,US\n" DAY "B,Paris,,France\n" DAY
               "C,München,,\n" DAY "D,,Ohio,US\n",
               "pc", "Paris|US\nParis|FR\nMunich|DE\nOhio|US");
  assert_rows ("date,text,place\n" DAY "A,Georgia\n" DAY "B,Alabama\n" DAY "C,Florida\n", "c",
               "US\nUS\nUS");
  assert_rows ("date,text,place\n" DAY "A,Georgia\n" DAY "B,Armenia\n" DAY "C,Turkey\n", "c",
               "GE\nAM\nTR");
}

static void
test_other_regions (void)
{
  assert_rows ("date,text,city,provincia\n" DAY "A,Milano,MI\n" DAY "B,Bergamo,BG\n" DAY
               "C,Roma,RM\n" DAY "D,Xqzzy,NO\n" DAY "E,Torino,TO\n",
               "p", "Milan\nBergamo\nRome\n!unknown_place\nTurin");
  assert_rows ("date,text,city,region\n" DAY "A,Manchester,North West\n" DAY
               "B,Brighton,South East\n" DAY "C,Cardiff,Wales\n",
               "pc", "Manchester|GB\nBrighton|GB\nCardiff|GB");
  assert_rows ("date,text,city,province,country\n" DAY "A,Milano,MI,Italy\n", "p", "Milan");
  /* Villages are not moved to their famous namesakes. */
  assert_rows ("date,text,city,state\n" DAY "A,Paris,ID\n" DAY "B,Lyon,MS\n" DAY "C,Marseille,IL\n",
               "r", "Idaho\nMississippi\nIllinois");
}

static void
test_doubts (void)
{
  g_autoptr (BmPreview) open = preview_text (
      "date,text,city\n" DAY "A,Springfield\n" DAY "B,Chicago\n" DAY "C,Springfield\n", NULL);
  g_autoptr (BmPreview) settled =
      preview_text ("date,text,city,state\n" DAY "A,Springfield,IL\n" DAY "B,London,\n", NULL);

  g_assert_cmpuint (open->report->remarks->len, ==, 1);
  g_assert_true (
      g_str_has_suffix (open->report->remarks->pdata[0], ": Springfield (Missouri, US)"));
  g_assert_cmpuint (settled->report->remarks->len, ==, 0);
}

static void
test_mixed_column (void)
{
  assert_rows ("date,text,location\n" DAY "A,\"1.5, 2.5\"\n" DAY "B,Peru\n" DAY "C,Chile\n" DAY
               "D,\"1 Main St\nBoston, MA\n(42.36, -71.06)\"\n",
               "y", "1.5\n-10\n-30\n42.36");
  assert_rows ("date,text,location\n" DAY "A,\"1.5, 2.5\"\n" DAY "B,Peru\n", "y", "1.5\n-10");
}

static void
test_codes (void)
{
  assert_rows ("date,text,country\n" DAY "A,276\n" DAY "B,4\n" DAY "C,GER\n" DAY "D,NA\n" DAY
               "E,EU\n",
               "c", "DE\nAF\nDE\nNA\n!unknown_place");
  assert_rows ("date,text,country\n" DAY "A,Peru\n" DAY "B,Chile\n" DAY "C,Kenya\n" DAY "D,NA\n",
               "c", "PE\nCL\nKE\n!no_place");
  assert_rows ("date,text,city\n" DAY "A,LA\n" DAY "B,東京\n" DAY "C,\"Santiago, Cuba\"\n" DAY
               "D,northern Syria\n",
               "p", "Los Angeles\nTokyo\nSantiago de Cuba\nSyria");
}

static void
test_lists (void)
{
  const char *text = "date,text,place\n" DAY "A,\"Peru, Chile\"\n" DAY "B,Lima; Cusco\n" DAY
                     "C,\"Georgia, USA\"\n" DAY "D,\"Hong Kong, China\"\n" DAY "E,Paris; France\n";
  g_autoptr (BmPreview) preview = preview_text (text, NULL);

  assert_rows (text, "tp", "A|Peru\nA|Chile\nB|Lima\nB|Cusco\nC|Georgia\nD|Hong Kong\nE|Paris");
  assert_warns (preview->report, "2 rows name several places");
  assert_rows ("[{\"date\": \"2021-03-21\", \"text\": \"A\", \"country\": [\"pe\", \"cl\"]}]", "c",
               "PE\nCL");
}

static void
test_unknown_names (void)
{
  g_autoptr (BmPreview) preview =
      preview_text ("date,text,place,country\n" DAY "A,Xqzzy,\n" DAY "B,Wwqrt,\n" DAY
                    "C,Wwqrt,Peru\n" DAY "D,Lima,Peru\n" DAY "E,Lima,\n",
                    NULL);
  g_autofree char *rows = describe_rows (preview, "pe");

  g_assert_cmpstr (
      rows, ==,
      "!unknown_place\n!unknown_place\nPeru|{\"place_as_written\":\"Wwqrt\"}\nLima|\nLima|");
  assert_warns (preview->report, "Wwqrt (2), Xqzzy (1)");
  assert_warns (preview->report, "1 row names an unknown place");
  g_assert_cmpuint (preview->sites->len, ==, 2);
  g_assert_cmpuint (g_array_index (preview->sites, BmPreviewSite, 1).n_rows, ==, 2);
}

static void
test_falling_back (void)
{
  const char *text =
      "date,text,place,lat,lon\n" DAY "A,Lima,-12,-77\n" DAY "B,Peru,,\n" DAY "C,Chile,0,0\n" DAY
      "D,Buoy 7,0,0\n" DAY "E,,0,0\n" DAY "F,,95,100\n" DAY "G,,5,200\n" DAY "H,,,\n";
  g_autoptr (BmImportOptions) options = bm_import_options_new ();

  assert_rows (
      text, "pc",
      "Lima|\nPeru|PE\nChile|CL\nBuoy 7|\n!bad_coordinates\n!bad_coordinates\n!bad_coordinates\n!no_place");
  options->locate = BM_LOCATE_PLACE;
  assert_rows_with (
      text, options, "pc",
      "Lima|PE\nPeru|PE\nChile|CL\nBuoy 7|\n!bad_coordinates\n!bad_coordinates\n!bad_coordinates\n!no_place");
}

static void
test_repairs (void)
{
  g_autofree char *late = repeat_rows ("date,text,lat,lon\n", DAY "Row #,2.35,48.86\n", 2000, "");
  g_autofree char *text = repeat_rows (late, DAY "Far #,139.69,35.69\n", 100, "");
  g_autoptr (BmPreview) preview = preview_text (text, NULL);

  g_assert_cmpfloat (g_array_index (preview->rows, BmPreviewRow, 0).document->site.position.lat, ==,
                     48.86);
  assert_warns (preview->report, "swapped");
  assert_rows ("date,text,city,lat,lon\n" DAY "A,Paris,2.35,48.86\n" DAY "B,Berlin,13.4,52.5\n",
               "yx", "48.86|2.35\n52.5|13.4");
  assert_rows ("date,text,lat,lon\n" DAY "A,48,2\n" DAY "B,40,286\n" DAY "C,34,242\n", "x",
               "2\n-74\n-118");
  assert_rows ("fecha,texto,latitud,longitud\n" DAY "A,34°30′S,58°15′O\n", "x", "-58.25");
  assert_rows ("Datum,Text,Breite,Länge\n" DAY "A,52°30′N,13°15′O\n", "x", "13.25");
  assert_rows ("date,text,city,lat,lon\n" DAY "A,Chicago,41.9,87.6\n" DAY
               "B,Los Angeles,34,118.2\n",
               "x", "-87.6\n-118.2");
  assert_rows ("date,text,x,y,country\n" DAY "A,500000,6100000,Denmark\n", "p", "Denmark");
}

#define WIRE                                                                                                \
  "date,text,url\n" DAY                                                                                     \
  "\"LIMA, March 21 (Reuters) - Chile and its president closed Chile's ports.\",https://example.de/a\n" DAY \
  "NAIROBI (AP) — Floods cut roads in Somalia as Somali farmers fled.,https://news.example.org/b\n"

static void
test_ways (void)
{
  static const char *const expected[BM_N_LOCATE_WAYS] = { [BM_LOCATE_AUTO] = "PE\nKE",
                                                          [BM_LOCATE_DATELINE] = "PE\nKE",
                                                          [BM_LOCATE_TEXT] = "CL\nSO",
                                                          [BM_LOCATE_OUTLET] =
                                                              "DE\n!unknown_outlet" };
  g_autoptr (BmImportOptions) options = bm_import_options_new ();

  for (options->locate = 0; options->locate < BM_N_LOCATE_WAYS; options->locate++)
    if (expected[options->locate])
      assert_rows_with (WIRE, options, "c", expected[options->locate]);
  assert_rows ("date,text\n" DAY "Peru goes to the polls\n" DAY "Nothing happens\n" DAY
               "Floods in Kenya\n",
               "p", "Peru\n!no_place_in_text\nKenya");
  assert_rows ("date,text,url\n" DAY "Nothing happens,https://example.fr/a\n", "p", "France");
  assert_rows ("date,text\n" DAY "\"By Jo Doe\nLIMA (AP) - Talks\"\n" DAY
               "By Jo Doe NAIROBI (AP) - Rain\n" DAY "Chile votes\n",
               "p", "Lima\nNairobi\n!no_dateline");
  options->locate = BM_LOCATE_AUTO;
  options->default_place = g_strdup ("Lima");
  assert_rows_with ("date,text\n" DAY "Kenya votes\n" DAY "Nothing happens\n", options, "p",
                    "Kenya\nLima");
  assert_rows_with ("date,text\n" DAY "Nothing happens\n", options, "p", "Lima");
  /* In a file about one country, its towns and its namesakes are meant. */
  assert_rows ("date,text\n" DAY "Storm in Houston\n" DAY "Fire in Chicago\n" DAY
               "Vote in Ohio\n" DAY "Rain in Seattle\n" DAY "Strike in Birmingham\n",
               "r", "Texas\nIllinois\nOhio\nWashington\nAlabama");
}

static void
test_table (void)
{
  static const char *const tables[] = {
    "name,place\nwww.Example.org,\"Paris, Texas\"\nXqzzy,\"1.5, 2.5\"\nlater.example,\n",
    "example.org;Paris, Texas\nxqzzy;1.5, 2.5\n",
    "outlet,city,state,lat,lon\nhttps://example.org/,Paris,TX,,\nXqzzy,,,1.5,2.5\n",
  };
  g_autoptr (BmImportOptions) options = bm_import_options_new ();
  g_autoptr (GBytes) wire = bytes_of (WIRE);
  g_autoptr (GError) error = NULL;

  for (guint i = 0; i <= G_N_ELEMENTS (tables); i++)
    {
      g_autoptr (GBytes) table =
          bytes_of (i < G_N_ELEMENTS (tables) ? tables[i] : "name,place\na,Peru\nb,Wwqrt\n");

      g_free (options->places_file);
      options->places_file = write_bytes ("places.csv", table);
      if (i == G_N_ELEMENTS (tables))
        break;
      assert_rows_with (WIRE, options, "pc", "Germany|DE\nParis|US");
      assert_rows_with ("date,text,place\n" DAY "A,XQZZY\n", options, "yx", "1.5|2.5");
      assert_rows_with ("date,text,place\n" DAY "A,XQZZY\n", options, "p",
                        i == 1 ? "xqzzy" : "Xqzzy");
    }
  g_assert_null (try_preview (wire, options, &error));
  assert_contains (error->message, "places.csv: line 3: “Wwqrt” is not a known place");
}

static void
test_unplaced (void)
{
  const char *wires = "date,text,url\n" DAY "Peru votes,\n" DAY "Kenya votes,\n" DAY
                      "Chile votes,\n" DAY "A recipe,https://example.fr/a\n" DAY "A poem,\n";
  const char *local =
      "date,text,city\n" DAY "A,Lyon\n" DAY "B,Nantes\n" DAY "C,Lille\n" DAY "D,Xqzzy\n";
  g_autoptr (BmImportOptions) options = bm_import_options_new ();
  g_autoptr (BmPreview) skipping = preview_text (wires, NULL), keeping = NULL;

  assert_warns (skipping->report, "2 rows name no place; importing with --unplaced keep");
  options->unplaced = BM_UNPLACED_KEEP;
  keeping = preview_text (wires, options);
  g_assert_cmpuint (keeping->report->n_imported, ==, 5);
  g_assert_cmpuint (keeping->report->n_unplaced, ==, 2);
  assert_rows_with (wires, options, "pH", "Peru|\nKenya|\nChile|\n|France\n|");
  assert_rows_with ("date,text\n" DAY "A poem\n", options, "tp", "A poem|");
  assert_rows_with ("date,text,lat,lon\n" DAY "A,1,2\n" DAY "B,95,100\n", options, "e",
                    "\n{\"lat_as_written\":\"95\",\"lon_as_written\":\"100\"}");
  options->unplaced = BM_UNPLACED_HOME;
  assert_rows_with (wires, options, "pb", "Peru|4\nKenya|4\nChile|4\nFrance|7\n|0");
  assert_rows_with (local, options, "pb", "Lyon|2\nNantes|2\nLille|2\nFrance|7");
}

static void
test_evidence (void)
{
  assert_rows (WIRE, "bE", "3|LIMA\n3|NAIROBI");
  assert_rows ("date,text\n" DAY "Wahl in Frankreich\n", "pbE", "France|4|Frankreich");
  assert_rows ("date,text,place,lat,lon\n" DAY "A,München,,\n" DAY "B,Buoy,1,2\n", "bE",
               "2|München\n1|");
}

static void
test_next_way (void)
{
  g_autofree char *text = repeat_rows ("date,text,location\n" DAY "Kenya votes,Lima\n",
                                       DAY "Kenya counts ballot #,Desk Xqzzy\n", 30, "");
  g_autoptr (BmImportOptions) options = bm_import_options_new ();
  g_autoptr (BmPreview) guessed = preview_text (text, NULL), chosen = NULL;

  g_assert_cmpint (guessed->file->locate, ==, BM_LOCATE_TEXT);
  g_assert_cmpuint (guessed->report->n_imported, ==, 31);
  assert_warns (guessed->report, "“Place names” placed only 1 of 31 rows");
  options->locate = BM_LOCATE_PLACE;
  chosen = preview_text (text, options);
  g_assert_cmpuint (chosen->report->n_imported, ==, 1);
}

static void
test_signed_headlines (void)
{
  assert_rows ("date,title,url\n" DAY "Harvest fails | The Korea Herald,https://example.org/a\n" DAY
               "Vote is delayed - Canada Now,https://canadanow.example/b\n" DAY
               "Vote is delayed - Kenya,https://kenyanews.example/c\n" DAY
               "Floods - bad news for Peru,https://example.org/d\n",
               "p", "!no_place_in_text\n!no_place_in_text\nKenya\nPeru");
}

void
add_places_tests (void)
{
  g_test_add_func ("/import/places/names", test_names);
  g_test_add_func ("/import/places/other-regions", test_other_regions);
  g_test_add_func ("/import/places/doubts", test_doubts);
  g_test_add_func ("/import/places/mixed-column", test_mixed_column);
  g_test_add_func ("/import/places/codes", test_codes);
  g_test_add_func ("/import/places/lists", test_lists);
  g_test_add_func ("/import/places/unknown-names", test_unknown_names);
  g_test_add_func ("/import/places/falling-back", test_falling_back);
  g_test_add_func ("/import/places/repairs", test_repairs);
  g_test_add_func ("/import/places/ways", test_ways);
  g_test_add_func ("/import/places/unplaced", test_unplaced);
  g_test_add_func ("/import/places/evidence", test_evidence);
  g_test_add_func ("/import/places/next-way", test_next_way);
  g_test_add_func ("/import/places/signed-headlines", test_signed_headlines);
  g_test_add_func ("/import/places/table", test_table);
}
