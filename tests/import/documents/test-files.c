/* Tests files that are one article each. */

#include "articles.h"

#include <utime.h>

#define USUAL "date,date_from,title,text"
#define PROSE                                                                                      \
  "The crews of all the ferries stayed ashore on Sunday, and the harbour master said that talks would go on."

static void
test_text (void)
{
  assert_articles ("a.txt", "Ferry strike\nPublished 10 March 2024\n\nCrews stayed\nashore.\n",
                   USUAL, "2024-03-10|text|Ferry strike|Crews stayed ashore.");
  assert_articles ("a.txt", "Ferry strike\n\nLIMA, March 10, 2024 (Coast) - " PROSE, "date,title",
                   "2024-03-10|Ferry strike");
  assert_articles ("a.txt",
                   "Title: Huelga\nFecha: 10 de marzo de 2024\nSource: La Costa\n\nNada zarpa.",
                   USUAL ",outlet", "2024-03-10|text|Huelga|Nada zarpa.|La Costa");
  assert_articles ("a.txt", "Strike\n\nUpdated: 12 March 2024\n\n10.03.2024\n\nText.", "date",
                   "2024-03-10");
  assert_articles ("a.txt", "Strike\n\nMonday, 11 March 2024\n\nLima, 10 March 2024\n\nText.",
                   "text", "Lima, 10 March 2024\nText.");
  /* The importer settles the order from all the files together, or asks. */
  assert_articles ("a.txt", "Strike\n\n03/04/2024\n\nText.", "date", "03/04/2024");
}

static void
test_dates_that_are_spoken_of (void)
{
  assert_articles ("a.txt", "Strike\n\nThe crews last stopped work on March 3, 2019.\n",
                   "date,date_from", "|");
  assert_articles ("strike_20240310.txt", "Strike\n\nOn March 3, 2019, the crews stopped work.\n",
                   "date,date_from", "2024-03-10|file name");
  assert_articles ("news/2024/03/10/strike.txt", PROSE, USUAL, "2024-03-10|file name||" PROSE);
  assert_articles ("export 2024-04-01/strike.txt", PROSE, "date", "");
}

static void
test_markdown (void)
{
  assert_articles (
      "a.md",
      "---\ntitle: \"Ferry strike\"\ndate: 2024-03-10\ntags: [ports]\n---\n\n# Ferry strike\n**Crews** of [the line](https://example.org) stayed.\n![A boat](a.png)\n\n- snake_case_name\n",
      USUAL, "2024-03-10|metadata|Ferry strike|Crews of the line stayed.\nsnake_case_name");
}

static void
test_word_processors (void)
{
  assert_articles_in ("a", make_docx ("Grève\n10 mars 2024\nRien ne part."), "format," USUAL,
                      "DOCX|2024-03-10|text|Grève|Rien ne part.");
  assert_articles_in (
      "a",
      zip_bytes (
          "word/document.xml",
          bytes_of (
              "<document><p><t>Coast Daily</t></p><p><pPr><pStyle val='Title'/></pPr><t>Strike</t></p>"
              "<p><t>Cr</t><del><t>x</t></del><ins><t>ews</t></ins><instrText>PAGE</instrText><Fallback><p><t>twice</t></p></Fallback></p></document>"),
          NULL),
      "title,text", "Strike|Coast Daily\nCrews");
  assert_articles_in (
      "a",
      zip_bytes (
          "mimetype", bytes_of ("application/vnd.oasis.opendocument.text"), "content.xml",
          bytes_of (
              "<document-content><h outline-level='1'>Strike</h><p>2024-03-10</p><p>Crews<s/><span>stayed</span><note><p>Aside</p></note>.</p></document-content>"),
          NULL),
      "format," USUAL, "ODT|2024-03-10|text|Strike|Crews stayed.");
  assert_articles (
      "a",
      "{\\rtf1\\ansi\\ansicpg1252{\\fonttbl{\\f1\\fcharset204 A;}}{\\*\\generator X;}Gr\\'e8ve\\par {\\f1\\'cc\\'e8\\'f0} \\u-10179?\\u-8704? \\{a\\}{\\pict 00ff}\\emdash b}",
      "format,title,text", "RTF|Grève|Мир 😀 {a}—b");
}

static void
test_pdf (void)
{
  GBytes *pdf =
      make_pdf ("Ferry strike\nMarch 10, 2024\nCrews stayed ashore, and\nthe talks go on.");
  g_autoptr (GBytes) packed = pdf ? make_pdf ("Ferry strike begins\nCrews stayed.") : NULL;

  if (!pdf)
    return;
  assert_articles_in ("a", pdf, "format," USUAL,
                      "PDF|2024-03-10|text|Ferry strike|Crews stayed ashore, and the talks go on.");
  assert_articles_in ("a", gzip_bytes (packed), "title", "Ferry strike begins");
  assert_unreadable ("a", make_pdf ("1"), "needs OCR");
  assert_unreadable ("a", bytes_of ("%PDF-1.4\n1 0 obj"), "damaged");
}

static void
test_mail (void)
{
  assert_articles (
      "a",
      "From: \"Coast Desk\" <desk@example.org>\r\nSubject: =?ISO-8859-1?Q?Gr=E8ve_?=\r\n =?utf-8?B?YXUgcG9ydA==?=\r\n"
      "Date: Sun, 10 Mar 2024 09:00:00 +0100\r\nContent-Type: multipart/mixed; boundary=\"a b\"\r\n\r\n"
      "--a b\r\nContent-Disposition: attachment\r\n\r\nNot this\r\n--a b\r\nContent-Type: multipart/alternative; boundary=c\r\n\r\n"
      "--c\r\nContent-Type: text/plain; charset=iso-8859-1\r\nContent-Transfer-Encoding: quoted-printable\r\n\r\nAu c=9Cur du po=\r\nrt.\r\n"
      "--c\r\nContent-Type: text/html\r\n\r\n<p>Nor this</p>\r\n--c--\r\n--a b--\r\n",
      "format," USUAL ",author",
      "EML|2024-03-10T09:00:00+01:00|metadata|Grève au port|Au cœur du port.|Coast Desk");
  assert_articles (
      "a.eml",
      "Subject: Hi\nContent-Type: text/html\nContent-Transfer-Encoding: base64\n\nPHA+SGkgdGhlcmU8L3A+\n",
      "title,text", "Hi|Hi there");
  assert_articles (
      "a.mhtml",
      "From: <Saved by Blink>\nSnapshot-Content-Location: https://example.org/2024/03/10/a\nDate: Mon, 1 Apr 2024 09:00:00 -0000\n"
      "MIME-Version: 1.0\nContent-Type: multipart/related; boundary=b\n\n--b\nContent-Type: text/html\n\n<nav>Home</nav><h1>Strike</h1><p>" PROSE
      "\n--b--\n",
      "format,date,title,text", "MHTML|2024-03-10|Strike|" PROSE);
}

#define MENU                                                                                       \
  "<ul><li><a href='/'>Home</a><li><a href='/w'>News of the world, and of its many ports and harbours</a></ul>"

static void
test_pages (void)
{
  assert_articles (
      "a",
      "<!DOCTYPE html><html lang=en-GB><head><title>Strike | Coast</title><meta property='article:modified_time' content='2024-04-01'>"
      "<meta property='og:site_name' content='Coast Daily'><link rel=canonical href='https://example.org/a'><script>var a = '</div><p>no';</script>"
      "<script type='application/ld+json'>{\"@graph\":[{\"comment\":{\"datePublished\":\"2024-04-02\"},\"datePublished\":\"2024-03-10\"}]}</script></head>"
      "<body class='has-sidebar'><header><h1>Coast Daily</h1></header><div class='cookie-banner'>" PROSE
          PROSE "</div>"
      "<div class='with-sidebar'><article><h1>Strike</h1><p>" PROSE
      "<div class='share'>Share this</div><figure><figcaption>A boat</figcaption></figure>"
      "<p>Short.</article></div><div id=comments><article>" PROSE PROSE PROSE
      "</article></div><footer>" PROSE "</footer>",
      USUAL ",outlet,url,language",
      "2024-03-10|metadata|Strike|" PROSE "\nShort.|Coast Daily|https://example.org/a|en");
  assert_articles (
      "a",
      "<html><head><meta charset=windows-1251></head><body><div>Monday, 1 April 2024</div>" MENU
      "<h1>\xcc\xe8\xf0</h1><div>10 March 2024</div>"
      "<div><p>" PROSE "<p>" PROSE "</div>" MENU "<div>Contact</div>",
      USUAL, "2024-03-10|text|Мир|" PROSE "\n" PROSE);
}

static void
test_what_is_not_read_is_named (void)
{
  g_autofree char *table = repeat_rows ("<table>", "<tr><td>#<td>Lima", 20, "</table>");
  g_autofree char *deep = repeat_rows ("<html>", "<div>", 5000, "Text");

  assert_unreadable ("a.doc", bytes_of ("\xd0\xcf\x11\xe0"), "old Word document");
  assert_unreadable ("a.msg", bytes_of ("\xd0\xcf\x11\xe0"), "Outlook");
  assert_unreadable ("a", bytes_of ("\x89PNG\r\n"), "OCR");
  assert_unreadable ("a.mbox", bytes_of ("From desk Sun Mar 10\n"), "mailbox");
  assert_unreadable (
      "a",
      zip_bytes ("mimetype", bytes_of ("application/vnd.oasis.opendocument.presentation"), NULL),
      "presentation");
  assert_unreadable ("a", zip_bytes ("word/document.xml", bytes_of ("<document><p>"), NULL),
                     "document is damaged");
  assert_unreadable ("a", bytes_of ("{\\rtf1 Cut {\\b short"), "cut short");
  assert_unreadable ("a", bytes_of (deep), "nested deeper");
  assert_unreadable ("a.xls", bytes_of (table), "table in a web page");
  assert_unreadable ("a", bytes_of ("<html><body>" MENU), "no article");
}

static void
test_folder (void)
{
  g_autofree char *folder = bm_test_path ("in"), *resources = bm_test_path ("in/c_files"),
                  *undated = NULL;
  g_autoptr (BmImportOptions) options = bm_import_options_new ();
  g_autoptr (BmInput) input = NULL;
  const char *const files[][2] = {
    { "in/README.txt", "Notes\n\n1 April 2024\n\nOn Peru." },
    { "in/a.md", "# Strike in Peru\n\n10 March 2024\n\nNothing sails." },
    { "in/b.docx", "PK\3\4 damaged" },
    { "in/c.html", "<h1>Deal in Peru</h1><p>11 March 2024<p>" PROSE },
    { "in/c_files/frame.html", "<h1>Buy Peru</h1><p>1 April 2024<p>" PROSE },
  };

  g_mkdir_with_parents (resources, 0700);
  for (guint i = 0; i < G_N_ELEMENTS (files); i++)
    g_free (bm_test_write (files[i][0], files[i][1]));
  undated = bm_test_write ("in/d.txt", "Calm in Peru\n\nAll sails.");
  g_assert_cmpint (utime (undated, &(struct utimbuf){ 1710244800, 1710244800 }), ==, 0);
  input = bm_input_open ((const char *[]){ folder, NULL }, NULL, NULL);
  g_assert_nonnull (input);
  for (; options->use_file_times <= TRUE; options->use_file_times++)
    {
      g_autoptr (BmImportReport) report = NULL;
      g_autoptr (GPtrArray) documents = bm_import_read (input, options, &report, NULL, NULL);

      g_assert_cmpuint (documents->len, ==, 2 + options->use_file_times);
      assert_contains (((BmDocument *) documents->pdata[0])->extra, "in/a.md\"");
      assert_warns (report, "b.docx");
    }
}

void
add_files_tests (void)
{
  g_test_add_func ("/import/documents/files/text", test_text);
  g_test_add_func ("/import/documents/files/dates-that-are-spoken-of",
                   test_dates_that_are_spoken_of);
  g_test_add_func ("/import/documents/files/markdown", test_markdown);
  g_test_add_func ("/import/documents/files/word-processors", test_word_processors);
  g_test_add_func ("/import/documents/files/pdf", test_pdf);
  g_test_add_func ("/import/documents/files/mail", test_mail);
  g_test_add_func ("/import/documents/files/pages", test_pages);
  g_test_add_func ("/import/documents/files/what-is-not-read-is-named",
                   test_what_is_not_read_is_named);
  g_test_add_func ("/import/documents/files/folder", test_folder);
}
