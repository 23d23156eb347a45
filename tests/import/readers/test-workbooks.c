/* Tests XLSX and ODS. */

#include "readers.h"

#define TEXT(reference, text) "<c r='" reference "' t='inlineStr'><is><t>" text "</t></is></c>"
#define HEADER                                                                                     \
  "<row r='3'>" TEXT ("B3", "Date") TEXT ("C3", "Headline") TEXT ("E3", "Country")                 \
      TEXT ("F3", "Time") "</row>"

static GBytes *
make_workbook (const char *properties, const char *rows)
{
  g_autofree char *book = g_strdup_printf (
      "<workbook xmlns:r='r'><workbookPr %s/><sheets><sheet name='Read me' r:id='a'/><sheet name='Données' r:id='b'/></sheets></workbook>",
      properties);
  g_autofree char *sheet = g_strdup_printf (
      "<worksheet><sheetData><row r='1'>" TEXT ("A1", "Our archive") "</row><row r='2'/>" HEADER
                                                                     "%s</sheetData></worksheet>",
      rows);

  return zip_bytes (
      "[Content_Types].xml", bytes_of ("<Types/>"), "xl/workbook.xml", bytes_of (book),
      "xl/_rels/workbook.xml.rels",
      bytes_of (
          "<Relationships><Relationship Id='a' Target='s/1.xml'/><Relationship Id='b' Target='/xl/s/2.xml'/></Relationships>"),
      "xl/styles.xml",
      bytes_of (
          "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='[$-409]d\\ mmm'/><numFmt numFmtId='165' formatCode='[Red]0 &quot;days&quot;'/></numFmts>"
          "<cellStyleXfs><xf numFmtId='14'/></cellStyleXfs><cellXfs><xf numFmtId='0'/><xf numFmtId='164'/><xf numFmtId='165'/><xf numFmtId='20'/></cellXfs></styleSheet>"),
      "xl/sharedStrings.xml",
      bytes_of (
          "<sst><si><t/></si><si><r><t xml:space='preserve'>Rich </t></r><r><t>text_x000D_</t></r><rPh><t>reading</t></rPh></si></sst>"),
      "xl/s/1.xml",
      bytes_of ("<worksheet><sheetData><row>" TEXT ("A1", "Notes") "</row><row>" TEXT (
          "A2", "None") "</row></sheetData></worksheet>"),
      "xl/s/2.xml", bytes_of (sheet), NULL);
}

#define ROWS                                                                                                                    \
  "<row r='5'><c r='B5' s='1'><v>44276</v></c><c r='C5' t='s'><v>1</v></c><c r='D5' s='2'><v>48.859999999999999</v></c>" TEXT ( \
      "E5",                                                                                                                     \
      "Peru") "<c r='F5' s='3'><v>0.4375</v></c></row>"                                                                         \
              "<row><c/><c s='1'><v>44277.75</v></c><c t='str'><f>A1</f><v>Computed</v></c><c t='e'><v>#N/A</v></c>" TEXT (     \
                  "E6", "Chile") "<c r='H6' t='b'><v>1</v></c></row>"

static char *
read_rows (GBytes *bytes, const BmImportOptions *options, const char *fields)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (BmPreview) preview = try_preview (bytes, options, &error);

  return preview ? describe_rows (preview, fields) : g_strdup (error->message);
}

static void
test_cells (void)
{
  g_autoptr (GBytes) book = make_workbook ("", ROWS), mac = make_workbook ("date1904='true'", ROWS),
                     packed = gzip_bytes (book);
  g_autofree char *rows = read_rows (book, NULL, "ldhpe"), *later = read_rows (mac, NULL, "d"),
                  *unpacked = read_rows (packed, NULL, "ldhpe");

  g_assert_cmpstr (
      rows, ==,
      "5|2021-03-21T10:30:00Z|Rich text|Peru|{\"column 4\":\"48.86\",\"Time\":\"10:30:00\"}\n6|2021-03-22T18:00:00Z|Computed|Chile|{\"column 8\":\"TRUE\"}");
  g_assert_cmpstr (later, ==, "2025-03-22T10:30:00Z\n2025-03-23T18:00:00Z");
  g_assert_cmpstr (unpacked, ==, rows);
}

static void
test_sheets (void)
{
  g_autoptr (GBytes) book = make_workbook ("", ROWS);
  g_autoptr (BmImportOptions) options = bm_import_options_new ();
  g_autoptr (BmPreview) preview = try_preview (book, NULL, NULL);
  static const char *const cases[][2] = { { "DONNÉES", "Peru\nChile" },
                                          { "2", "Peru\nChile" },
                                          { "1", "!no_date" },
                                          { "Other", "Read me and Données" } };

  g_assert_cmpstrv (preview->sheets, ((const char *[]){ "Read me", "Données", NULL }));
  g_assert_cmpstr (preview->file->sheet, ==, "Données");
  assert_warns (preview->report, "Only the sheet “Données”");
  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *rows = NULL;

      g_free (options->sheet);
      options->sheet = g_strdup (cases[i][0]);
      rows = read_rows (book, options, "p");
      assert_contains (rows, cases[i][1]);
    }
}

static char *
read_fixture (const char *folder, const char *name)
{
  g_autoptr (GFile) file =
      g_file_new_for_path (g_test_get_filename (G_TEST_DIST, "import", folder, name, NULL));
  g_autoptr (GBytes) bytes = g_file_load_bytes (file, NULL, NULL, NULL);

  return read_rows (bytes, NULL, "dhcy");
}

/* XlsxWriter wrote the one, and LibreOffice saved it as the other. */
static void
test_written_by_another_program (void)
{
  g_autofree char *rows = read_fixture ("inputs", "excel.xlsx");
  g_autofree char *saved = read_fixture ("seeds", "libreoffice.ods");

  g_assert_cmpstr (saved, ==, rows);
  assert_contains (
      rows, "2021-03-21|Inundación en Buenos Aires|AR|-34.6\n2021-03-04|Grève à Paris|FR|48.86\n");
}

static void
test_refusals (void)
{
  g_autoptr (GBytes) broken = make_workbook ("<", ROWS),
                     word = zip_bytes ("[Content_Types].xml", bytes_of ("<Types/>"), NULL);
  g_autofree char *many = repeat_rows ("", ROWS, 100, "<row><c>");
  g_autoptr (GBytes) cut = make_workbook ("", many);

  assert_bytes_refused (broken, BM_ERROR_INPUT, "damaged");
  assert_bytes_refused (cut, BM_ERROR_INPUT, "damaged");
  assert_bytes_refused (word, BM_ERROR_INPUT, "not a workbook");
}

#define ODS_TEXT(text) "<table-cell value-type='string'><p>" text "</p></table-cell>"
#define ODS_HEADER                                                                                 \
  "<table-row>" ODS_TEXT ("Date") ODS_TEXT ("Headline") ODS_TEXT ("Country")                       \
      ODS_TEXT ("Time") "</table-row>"
#define ODS_ROW(attributes, country)                                                               \
  "<table-row " attributes "><table-cell date-value='2021-03-21'/>" ODS_TEXT ("Flood")             \
      ODS_TEXT (country) "</table-row>"

/* Its data lies between an empty sheet, a hidden draft, and notes. */
static GBytes *
make_ods (const char *rows, const char *manifest)
{
  g_autofree char *content = g_strconcat (
      "<document><styles><style name='off'><table-properties display='false'/></style></styles><body><spreadsheet>"
      "<table name='Empty'/><table name='Draft' style-name='off'>" ODS_HEADER ODS_ROW (
          "",
          "Chad") "</table>"
                  "<table name='News'><table-row number-rows-repeated='2'><table-cell/></table-row>" ODS_HEADER,
      rows,
      "<table-row number-rows-repeated='1048000'><table-cell number-columns-repeated='16384'/></table-row></table>"
      "<table name='Notes'><table-row>" ODS_TEXT (
          "None") "</table-row></table></spreadsheet></body></document>",
      NULL);

  return zip_bytes ("content.xml", bytes_of (content), "META-INF/manifest.xml", bytes_of (manifest),
                    "mimetype", bytes_of ("application/vnd.oasis.opendocument.spreadsheet"), NULL);
}

static void
test_ods_cells (void)
{
  g_autoptr (GBytes) book = make_ods (
      "<table-row><table-cell date-value='2021-03-04T00:00:00'><p>03/04/21</p></table-cell>"
      "<table-cell><annotation><p>Check this</p></annotation><p>Rich<s/><span>text</span></p></table-cell>" ODS_TEXT (
          "Peru") "<table-cell time-value='PT10H30M05.5S'/>"
                  "<covered-table-cell number-columns-repeated='2'/><table-cell value='48.86' number-columns-repeated='2'><p>49</p></table-cell></table-row>"
                  "<table-row/><table-row><table-cell date-value='2021-03-22T18:00:00'/>" ODS_TEXT (
                      "Computed")
                      ODS_TEXT (
                          "Chile") "<table-cell string-value=''><p>#N/A</p></table-cell><table-cell boolean-value='true'><p>VRAI</p></table-cell></table-row>",
      "<manifest/>");
  g_autofree char *rows = read_rows (book, NULL, "ldhpe");

  g_assert_cmpstr (
      rows, ==,
      "4|2021-03-04T10:30:05Z|Rich text|Peru|{\"Time\":\"10:30:05\",\"column 7\":\"48.86\",\"column 8\":\"48.86\"}\n"
      "6|2021-03-22T18:00:00Z|Computed|Chile|{\"column 5\":\"TRUE\"}");
}

static void
test_ods_sheets (void)
{
  g_autoptr (GBytes) book =
      make_ods (ODS_ROW ("number-rows-repeated='2'", "Peru") ODS_ROW ("", "Chile"), "<manifest/>");
  g_autoptr (BmImportOptions) options = bm_import_options_new ();
  g_autoptr (BmPreview) preview = try_preview (book, NULL, NULL);
  g_autofree char *rows = describe_rows (preview, "lp"), *draft = NULL;

  g_assert_cmpstrv (preview->sheets, ((const char *[]){ "Empty", "Draft", "News", "Notes", NULL }));
  g_assert_cmpstr (rows, ==, "4|Peru\n5|Peru\n6|Chile");
  options->sheet = g_strdup ("draft");
  draft = read_rows (book, options, "lp");
  g_assert_cmpstr (draft, ==, "2|Chad");
}

static void
test_ods_refusals (void)
{
  g_autoptr (GBytes) broken = make_ods ("<table-row>", "<manifest/>");
  g_autoptr (GBytes) locked =
      make_ods ("", "<manifest><file-entry><encryption-data/></file-entry></manifest>");
  g_autoptr (GBytes) endless =
      make_ods (ODS_ROW ("number-rows-repeated='999999999999'", "Peru"), "<manifest/>");

  assert_bytes_refused (broken, BM_ERROR_INPUT, "damaged");
  assert_bytes_refused (locked, BM_ERROR_INPUT, "password");
  assert_bytes_refused (endless, BM_ERROR_LIMIT, "unpacks to more");
}

#define SHEET(rows) bytes_of ("<worksheet><sheetData>" rows "</sheetData></worksheet>")
#define CELLS(a, b, c) "<row>" TEXT ("", a) TEXT ("", b) TEXT ("", c) "</row>"

/* Its members have unusual names, and its dates a Thai format in the 1904 system. */
static GBytes *
make_unusual_workbook (void)
{
  return zip_bytes (
      "b/1.xml",
      SHEET (CELLS ("date", "title", "country") "<row><c s='0'><v>42814</v></c>" TEXT ("", "One")
                 TEXT ("", "Peru") "</row>"),
      "b/2.xml", SHEET (CELLS ("code", "meaning", "note") CELLS ("a", "b", "c")), "b/3.xml",
      SHEET (CELLS ("Country", "Date", "Title") CELLS ("Chile", "2021-03-22", "Two")),
      "_rels/.rels",
      bytes_of (
          "<Relationships><Relationship Type='x/officeDocument' Target='b/book.xml'/></Relationships>"),
      "b/book.xml",
      bytes_of (
          "<workbook><workbookPr date1904='1'/><sheet name='A' id='1'/><sheet name='B' id='2'/><sheet name='C' id='3'/><sheet name='D' id='3' state='hidden'/></workbook>"),
      "b/s.xml", bytes_of ("<styleSheet><cellXfs><xf numFmtId='71'/></cellXfs></styleSheet>"),
      "b/_rels/book.xml.rels",
      bytes_of (
          "<Relationships><Relationship Id='1' Target='1.xml'/><Relationship Id='2' Target='2.xml'/><Relationship Id='3' Target='3.xml'/><Relationship Id='4' Type='x/styles' Target='s.xml'/></Relationships>"),
      NULL);
}

static void
test_relationships_and_all_sheets (void)
{
  g_autoptr (GBytes) book = make_unusual_workbook ();
  g_autoptr (BmImportOptions) options = bm_import_options_new ();
  g_autofree char *first = read_rows (book, NULL, "dhp"), *all = NULL;

  options->sheet = g_strdup (BM_ALL_SHEETS);
  all = read_rows (book, options, "dhp");
  g_assert_cmpstr (first, ==, "2021-03-21|One|Peru");
  g_assert_cmpstr (all, ==, "2021-03-21|One|Peru\n2021-03-22|Two|Chile");
}

void
add_workbooks_tests (void)
{
  g_test_add_func ("/import/workbooks/cells", test_cells);
  g_test_add_func ("/import/workbooks/sheets", test_sheets);
  g_test_add_func ("/import/workbooks/written-by-another-program", test_written_by_another_program);
  g_test_add_func ("/import/workbooks/refusals", test_refusals);
  g_test_add_func ("/import/workbooks/ods/cells", test_ods_cells);
  g_test_add_func ("/import/workbooks/ods/sheets", test_ods_sheets);
  g_test_add_func ("/import/workbooks/ods/refusals", test_ods_refusals);
  g_test_add_func ("/import/workbooks/relationships-and-all-sheets",
                   test_relationships_and_all_sheets);
}
