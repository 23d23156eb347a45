/* Tests CSV dialects, headers and encodings. */

#include "readers.h"

#include "base/bm-random.h"

#define HEADER "date,text,lat,lon\n"
#define CLEAN "2021-03-21|Rain, \"hail\"|48.86|2.35\n2021-03-22|Grève|-34.6|-58.38"

static void
test_dialects (void)
{
  static const char *const files[] = {
    HEADER "2021-03-21,\"Rain, \"\"hail\"\"\",48.86,2.35\n2021-03-22,Grève,-34.6,-58.38",
    "\xef\xbb\xbf"
    "DATE;Text ; LAT;Lon\r\n21.03.2021;\"Rain, \"\"hail\"\"\";48,86;2,35\r\n22.03.2021;Grève;-34,6;-58,38\r\n\x1a",
    "date\ttext\tlat\tlon\r2021-03-21\tRain, \"hail\"\t48.86\t2.35\r2021-03-22\tGrève\t-34.6\t-58.38\r",
    "sep=|\ndate|text|lat|lon\n2021-03-21|Rain, \"hail\"|48.86|2.35|\n2021-03-22|Grève|-34.6|-58.38||\n",
    "Weather, by day,,,\nExported on,2024-01-05,,\n,,,\n\n" HEADER
    "\n2021-03-21, \"Rain, \\\"hail\\\"\" ,48.86,2.35\n,,,\n" HEADER
    "2021-03-22,Grève,-34.6,-58.38\n",
    "'date','text','lat','lon'\n'2021-03-21','Rain, \"hail\"','48.86','2.35'\n'2021-03-22','Grève','-34.6','-58.38'\n",
    HEADER "2021-03-21,\"Rain, \"hail\"\",48.86,2.35\n2021-03-22,Grève,-34.6,-58.38",
    /* As R writes it, with spaces or with row names. */
    "\"date\" \"text\" \"lat\" \"lon\"\n2021-03-21 \"Rain, \\\"hail\\\"\" 48.86 2.35\n2021-03-22 \"Grève\" -34.6 -58.38\n",
    HEADER "1,2021-03-21,\"Rain, \"\"hail\"\"\",48.86,2.35\n2,2021-03-22,Grève,-34.6,-58.38\n",
    /* Opened with the wrong separator or encoding, and saved again. */
    "\"date,text,lat,lon\"\n\"2021-03-21,\"\"Rain, \"\"\"\"hail\"\"\"\"\"\",48.86,2.35\"\n\"2021-03-22,Grève,-34.6,-58.38\"\n",
    "date^text^lat^lon\n2021-03-21^Rain, \"hail\"^48.86^2.35\n2021-03-22^GrÃ¨ve^-34.6^-58.38\n",
  };

  for (guint i = 0; i < G_N_ELEMENTS (files); i++)
    assert_rows (files[i], "dtyx", CLEAN);
}

static void
test_broken_rows_cost_only_themselves (void)
{
  assert_rows (
      HEADER
      "2021-03-21,\"Never closed,1,2\n2021-03-22,\"Two\nlines\",3,4\n2021-03-23,Bare, comma,5,6\n2021-03-24,Short\n"
      "2021-03-25,\"No\" he said,7,8\n",
      "lty", "2|\"Never closed|1\n3|Two\nlines|3\n!malformed\n!no_place\n7|\"No\" he said|7");
  assert_rows (
      "date\ttext\tlat\tlon\n2021-03-21\t\"Open\t1\t2\n2021-03-22\tShut\"\t3\t4\n2021-03-23\t\"Two\nlines\"\t5\t6\n",
      "ty", "\"Open|1\nShut\"|3\nTwo\nlines|5");
}

static void
test_no_header (void)
{
  assert_rows ("2021-03-21,A flood closes the bridge,Peru\n2021-03-22,Schools stay shut,Chile\n",
               "dtp",
               "2021-03-21|A flood closes the bridge|Peru\n2021-03-22|Schools stay shut|Chile");
}

static void
test_encodings (void)
{
  static const char *const cases[][2] = {
    { "UTF-16", "Grève 北京" },
    { "UTF-16BE", "Grève" },
    { "UTF-16LE", "Grève" },
    { "UTF-32", "Grève" },
    { "CP1252", "L’été à Besançon – 5 €" },
    { "CP1252", "Größe der Überschwemmung" },
    { "CP1252", "Manifestação em São Paulo" },
    { "CP1252", "Þingvellir, Reykjavík" },
    { "CP1250", "Powódź w Łodzi zalała piwnice" },
    { "CP1250", "Požár v Třebíči zničil střechu" },
    { "CP1254", "İstanbul’da şiddetli yağış" },
    { "MACINTOSH", "Grève générale à Orléans" },
    { "CP850", "Grève générale à Orléans" },
    { "CP1251", "Наводнение в Москве" },
    { "KOI8-R", "Наводнение в Москве" },
    { "CP1253", "Σεισμός στην Αθήνα" },
    { "CP1256", "زلزال قوي يضرب المدينة" },
    { "CP1255", "רעידת אדמה בירושלים" },
    { "GBK", "北京地震，上海下雨" },
    { "BIG5", "台北發生地震，民眾驚慌" },
    { "SHIFT_JIS", "東京で大きな地震がありました" },
    { "EUC-JP", "東京で大きな地震がありました" },
    { "EUC-KR", "서울에 큰 비가 내렸다" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *text = g_strconcat (HEADER "2021-03-21,\"", cases[i][1], "\",1,2\n", NULL),
                      *rows = NULL;
      gsize size;
      char *encoded = g_convert (text, -1, cases[i][0], "UTF-8", NULL, &size, NULL);
      g_autoptr (GBytes) bytes = g_bytes_new_take (encoded, size);
      g_autoptr (BmPreview) preview = try_preview (bytes, NULL, NULL);

      rows = describe_rows (preview, "t");
      g_assert_cmpstr (rows, ==, cases[i][1]);
      if (!g_str_has_prefix (cases[i][0], "UTF"))
        assert_warns (preview->report, "not UTF-8");
    }
}

static void
test_chosen_and_mixed_encodings (void)
{
  g_autoptr (BmImportOptions) options = bm_import_options_new ();
  g_autoptr (BmPreview) mixed =
      preview_text (HEADER "2021-03-21,Grève à Paris,1,2\n2021-03-21,Caf\xe9,1,2\n", NULL);
  g_autofree char *rows = describe_rows (mixed, "t");

  g_assert_cmpstr (rows, ==, "Grève à Paris\nCafé");
  assert_warns (mixed->report, "1 byte is not UTF-8");
  options->encoding = g_strdup ("cp1251");
  assert_rows_with (HEADER "2021-03-21,Caf\xe9,1,2\n", options, "t", "Cafй");
}

static void
test_garbled (void)
{
  const char *text = HEADER
      "2021-03-21,Itâ€™s Ã©tÃ©,1,2\n2021-03-21,„Spaß“ in SÃO PAULO,1,2\n2021-03-21,«CAFÉ»,1,2\n";
  g_autoptr (BmPreview) preview = preview_text (text, NULL);

  assert_rows (text, "t", "It’s été\n„Spaß“ in SÃO PAULO\n«CAFÉ»");
  assert_warns (preview->report, "1 row had garbled letters");
}

static BmCorpus *
import_text (const char *text)
{
  g_autoptr (GBytes) bytes = bytes_of (text);
  g_autoptr (BmInput) input = bm_input_new_from_bytes ("news", bytes, NULL, NULL);
  g_autofree char *path = bm_test_path ("out.burstmap");

  g_assert_true (bm_import (input, NULL, path, BM_WRITE_REPLACE, NULL, NULL, NULL));
  return bm_corpus_open (path, NULL, NULL);
}

static void
test_encoding_shows_late (void)
{
  g_autofree char *text =
      repeat_rows (HEADER, "2021-03-21,Plain words only and many of them #,1,2\n", 8000,
                   "2021-03-22,Gr\xe8ve,1,2\n");
  g_autoptr (BmCorpus) corpus = import_text (text);
  g_autoptr (BmDocument) last = bm_corpus_read_document (corpus, 8000, NULL);

  g_assert_cmpstr (last->text, ==, "Grève");
}

/* Enough random fields that quotes, line ends and characters straddle the reader's blocks. */
static void
test_round_trip (void)
{
  static const char *const pieces[] = { "a", "é", "北", "😀", "\"", ",", "\n", " x", ";", "\t." };
  g_autoptr (GPtrArray) texts = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GString) file = g_string_new ("id," HEADER);
  g_autoptr (BmCorpus) corpus = NULL;
  BmRandom random = bm_random_stream (1, 0);

  for (guint i = 0; i < 2500; i++)
    {
      GString *text = g_string_new ("w");
      g_autoptr (GString) quoted = NULL;

      for (guint n = bm_random_below (&random, 600); n > 0; n--)
        g_string_append (text, pieces[bm_random_below (&random, G_N_ELEMENTS (pieces))]);
      quoted = g_string_new (g_string_append_c (text, 'w')->str);
      g_string_replace (quoted, "\"", "\"\"", 0);
      g_string_replace (quoted, "\n", "\r\n", 0);
      g_string_append_printf (file, "%u,2021-03-21,\"%s\",1,2\r\n", i, quoted->str);
      g_ptr_array_add (texts, g_string_free (text, FALSE));
    }
  corpus = import_text (file->str);
  g_assert_cmpuint (bm_corpus_get_catalog (corpus)->n_documents, ==, texts->len);
  for (guint i = 0; i < texts->len; i++)
    {
      g_autoptr (BmDocument) document = bm_corpus_read_document (corpus, i, NULL);

      g_assert_cmpstr (document->text, ==, texts->pdata[i]);
    }
}

static void
test_refusals (void)
{
  g_autofree char *field = g_strnfill (17 << 20, 'x'),
                  *huge = g_strconcat (HEADER "2021-03-21,", field, ",1,2\n", NULL);
  g_autofree char *wide = repeat_rows ("date", ",c#", 17000, "\n2021-03-21\n");

  assert_refused ("", BM_ERROR_EMPTY, "empty");
  assert_refused (HEADER, BM_ERROR_EMPTY, "no rows");
  assert_refused ("Dear reader\nthis is a letter\n", BM_ERROR_INPUT, "not a table");
  assert_refused ("\1\2\3\4\5", BM_ERROR_INPUT, "not a kind of file");
  assert_refused ("\xd0\xcf\x11\xe0\xa1\xb1", BM_ERROR_INPUT, "Save it as XLSX");
  assert_refused (HEADER "2021-03-21,A,48,86,2,35\n", BM_ERROR_INPUT,
                  "more fields than the header");
  assert_refused (huge, BM_ERROR_LIMIT, "line 2");
  assert_refused (wide, BM_ERROR_LIMIT, "columns");
}

static void
test_tags_that_are_spoken_of (void)
{
  assert_rows (
      HEADER "2021-03-21,Hackers put a <script> tag on the site,1,2\n"
             "2021-03-21,<p>A <style> rule broke it</p>,1,2\n"
             "2021-03-21,The <table> element and <!-- are old,1,2\n"
             "2021-03-21,Before<script>go()</script> after,1,2\n"
             "2021-03-21,<p>Cut</p><script>if (a) { b,1,2\n",
      "t",
      "Hackers put a <script> tag on the site\nA <style> rule broke it\nThe <table> element and <!-- are old\nBefore after\nCut");
}

static void
test_one_column_too_many (void)
{
  g_autofree char *wide = repeat_rows ("date", ",c#", 16384, "\n2021-03-21\n");

  assert_refused (wide, BM_ERROR_LIMIT, "more columns than the limit");
}

/* A row of GDELT's events, of version 1 or 2. */
static void
append_event (GString *out, guint width, const char *actor, const char *position)
{
  g_string_append_printf (out, "%u\t20210321\t202103\t2021\t2021.2\t\t%s", width, actor);
  for (guint column = 7; column < width - 5; column++)
    g_string_append_c (out, '\t');
  g_string_append_printf (out, "\t%s\t\t20210321\thttps://example.org/%u\n", position, width);
}

static void
test_mixed_widths (void)
{
  g_autoptr (GString) table = g_string_new (NULL);

  append_event (table, 58, "\"PORT", "1\t2");
  append_event (table, 61, "UNION\"", "3\t4");
  g_string_append (table, "cut\tshort\n");
  assert_rows (table->str, "tyxu",
               "\"PORT|1|2|https://example.org/58\nUNION\"|3|4|https://example.org/61\n!malformed");
}

void
add_csv_tests (void)
{
  g_test_add_func ("/import/csv/dialects", test_dialects);
  g_test_add_func ("/import/csv/broken-rows-cost-only-themselves",
                   test_broken_rows_cost_only_themselves);
  g_test_add_func ("/import/csv/no-header", test_no_header);
  g_test_add_func ("/import/csv/encodings", test_encodings);
  g_test_add_func ("/import/csv/chosen-and-mixed-encodings", test_chosen_and_mixed_encodings);
  g_test_add_func ("/import/csv/encoding-shows-late", test_encoding_shows_late);
  g_test_add_func ("/import/csv/garbled", test_garbled);
  g_test_add_func ("/import/csv/round-trip", test_round_trip);
  g_test_add_func ("/import/csv/refusals", test_refusals);
  g_test_add_func ("/import/csv/tags-that-are-spoken-of", test_tags_that_are_spoken_of);
  g_test_add_func ("/import/csv/one-column-too-many", test_one_column_too_many);
  g_test_add_func ("/import/csv/mixed-widths", test_mixed_widths);
}
