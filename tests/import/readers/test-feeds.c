/* Tests the reader of RSS and Atom. */

#include "readers.h"

#define RSS(items)                                                                                  \
  "<?xml version=\"1.0\"?>\n<rss><channel><title>Feed</title><pubDate>1 Jan 2000</pubDate>\n" items \
  "</channel></rss>"
#define DATE "<pubDate>Sun, 21 Mar 2021 08:00:00 +0100</pubDate>"

static void
test_rss (void)
{
  assert_rows (
      RSS (
          "<!-- <item> -->\n<item><guid>g</guid>" DATE
          "<title>Q&A: caf&eacute; &amp;amp; bar</title><link>https://example.org/?a=1&b=2</link>"
          "<description>Short</description><content:encoded><![CDATA[<p>One </item></p><p>Two</p>]]></content:encoded>"
          "<media:title>A photo</media:title><category>a</category><category>b</category><georss:point>48.86 2.35</georss:point></item>\n"
          "<item>" DATE "<title>Broken</link></item>\n"
          "<item><dc:date>2021-03-22</dc:date><description>&lt;b&gt;Bold&lt;/b&gt;</description><geo:Point><geo:lat>1</geo:lat><geo:long>2</geo:long></geo:Point></item>\n"
          "<item>" DATE "<title>Box</title><georss:box>10 20 12 24</georss:box></item>"),
      "lidhtuyxe",
      "4|g|2021-03-21T08:00:00+01:00|Q&A: café & bar|One </item>\nTwo|https://example.org/?a=1&b=2|48.86|2.35|{\"category\":\"a, b\"}\n"
      "!malformed\n6||2021-03-22||Bold||1|2|\n7||2021-03-21T08:00:00+01:00|Box|||11|22|");
}

static void
test_bare_html (void)
{
  assert_rows (
      RSS (
          "<item>" DATE
          "<title>A</title><description>One<br>two <img src=x> three</description><georss:point>1 2</georss:point></item>"),
      "hty", "A|One\ntwo three|1");
}

static void
test_aggregator (void)
{
  const char *feed = RSS (
      "<item>" DATE
      "<title>Peru votes - Canada Daily</title><source url='https://example.ca'>Canada Daily</source></item>"
      "<item>" DATE
      "<title>A recipe - Canada Daily</title><source url='https://example.ca'>Canada Daily</source></item>");
  g_autoptr (BmImportOptions) options = bm_import_options_new ();

  assert_rows (feed, "p", "Peru\n!no_place_in_text");
  options->locate = BM_LOCATE_OUTLET;
  assert_rows_with (feed, options, "p", "Canada\nCanada");
}

static void
test_atom (void)
{
  assert_rows (
      "<?xml version='1.0' encoding='ISO-8859-7'?><feed xmlns='http://www.w3.org/2005/Atom'><entry><id>i</id><title>\xc1\xe8\xde\xed\xe1</title>"
      "<updated>2021-04-01T00:00:00Z</updated><published>2021-03-21T10:00:00Z</published><author><name>Desk</name></author>"
      "<link rel='enclosure' href='https://example.org/a.mp3'/><link href='https://example.org/a'/>"
      "<content type='xhtml'><div xmlns='http://www.w3.org/1999/xhtml'><p>One</p><p>Two &amp; more</p></div></content>"
      "<georss:where><gml:Point><gml:pos>37.98 23.73</gml:pos></gml:Point></georss:where></entry></feed>",
      "idhtuyxe",
      "i|2021-03-21T10:00:00Z|Αθήνα|One\nTwo & more|https://example.org/a|37.98|23.73|{\"author\":\"Desk\"}");
}

static void
test_entities_are_never_loaded (void)
{
  g_autofree char *secret = bm_test_write ("secret", "hidden");
  g_autofree char *feed =
      g_strdup_printf ("<!DOCTYPE rss [<!ENTITY x SYSTEM \"file://%s\">]><rss><item>" DATE
                       "<title>&x;</title><georss:point>1 2</georss:point></item></rss>",
                       secret);

  assert_rows (feed, "h", "&x;");
}

static void
test_default_place_and_notes (void)
{
  g_autoptr (BmImportOptions) options = bm_import_options_new ();
  g_autoptr (GBytes) empty = bytes_of (RSS (""));
  g_autoptr (BmInput) input = bm_input_new_from_bytes ("feed", empty, NULL, NULL);
  g_autofree char *path = bm_test_path ("out.burstmap"), *note = NULL;
  g_autoptr (BmCorpus) corpus = NULL;

  options->default_place = g_strdup ("Lima");
  assert_rows_with (RSS ("<item>" DATE "<title>France votes</title></item>"), options, "p", "Lima");
  assert_rows_with (RSS ("<item>" DATE "<title>A</title></item><item>" DATE
                         "<title>B</title><georss:point>1 2</georss:point></item>"),
                    options, "pc", "Lima|PE\n|");

  options->allow_empty = TRUE;
  g_hash_table_insert (options->notes, g_strdup ("feeds"), g_strdup ("[1]"));
  g_assert_true (bm_import (input, options, path, BM_WRITE_APPEND, NULL, NULL, NULL));
  corpus = bm_corpus_open (path, NULL, NULL);
  g_assert_true (bm_notes_load (corpus, "feeds", &note, NULL));
  g_assert_cmpstr (note, ==, "[1]");
}

static void
test_refusals (void)
{
  assert_refused ("<rss><channel><item>" DATE "<title>Whole</title></item><item><title>Half",
                  BM_ERROR_INPUT, "cut short");
  assert_refused ("<!DOCTYPE html><html><body>Not found</body></html>", BM_ERROR_INPUT, "web page");
  assert_refused ("<?xml version=\"1.0\"?><kml></kml>", BM_ERROR_INPUT,
                  "“kml”, not an RSS or Atom feed");
}

#define POINT "<georss:point>1 2</georss:point>"
#define ENTRY(inside) "<entry><updated>2021-03-21</updated>" POINT inside "</entry>"

static void
test_links (void)
{
  assert_rows (
      "<feed xml:base='https://example.org/a/'>" ENTRY (
          "<title>A</title><link href='1'/>") "<entry xml:base='b/'><updated>2021-03-21</updated>" POINT
                                              "<title>B</title><link xml:base='c/' href='../2'/></entry>" ENTRY (
                                                  "<title>C</title><link href='https://example.com/3'/>") "</feed>",
      "u", "https://example.org/a/1\nhttps://example.org/a/b/2\nhttps://example.com/3");
  assert_rows (RSS ("<item>" DATE POINT "<title>A</title><guid>https://example.org/1</guid></item>"
                    "<item>" DATE POINT
                    "<title>B</title><guid isPermaLink='false'>https://example.org/2</guid></item>"
                    "<item>" DATE POINT "<title>C</title><guid>17</guid></item>"),
               "hu", "A|https://example.org/1\nB|\nC|");
}

static void
test_kinds_of_content (void)
{
  assert_rows (
      "<feed xmlns:h='http://www.w3.org/1999/xhtml'>" ENTRY (
          "<content type='xhtml'><h:div><h:p>One</h:p><h:p>a &lt; <h:b>b</h:b></h:p></h:div></content>")
          ENTRY ("<summary>Told</summary><content type='html'>&lt;img src='a.png'&gt;</content>")
              ENTRY ("<content type='application/octet-stream'>RmVycnkg\nc3RyaWtl</content>")
                  ENTRY ("<content type='text/html' mode='base64'>PHA+SGk8L3A+</content>") ENTRY (
                      "<summary>A chart</summary><content type='image/png'>iVBORw0KGgo=</content>") "</feed>",
      "t", "One\na < b\nTold\nFerry strike\nHi\nA chart");
}

#define LABELLED(label, bytes)                                                                     \
  "<?xml version='1.0' encoding='" label "'?><feed>" ENTRY ("<title>" bytes "</title>") "</feed>"

static void
test_charset_labels (void)
{
  assert_rows (LABELLED ("latin1", "c\x9cur"), "h", "cœur");
  assert_rows (LABELLED ("ISO-8859-9", "\x93\xfe\x94"), "h", "“ş”");
  assert_rows (LABELLED ("GB2312", "\xe9\x46"), "h", "镕");
  assert_rows (LABELLED ("EUC-KR", "\x8c\x63"), "h", "똠");
  assert_rows (LABELLED ("ISO-2022-JP", "\x1b$BEl5~\x1b(B"), "h", "東京");
}

#define POST(title, status, type, text)                                                            \
  "<item>" DATE POINT "<title>" title "</title><content:encoded>" text                             \
  "</content:encoded><wp:status>" status "</wp:status><wp:post_type>" type                         \
  "</wp:post_type></item>"

static void
test_wordpress (void)
{
  assert_rows (RSS (POST ("A", "publish", "post", "[gallery]He [sic] [b]said[/b][map id=\"3\"]")
                        POST ("B", "draft", "post", "") POST ("C", "publish", "page", "")
                            POST ("D", "inherit", "attachment", "")),
               "ht", "A|He [sic]  said");
}

void
add_feeds_tests (void)
{
  g_test_add_func ("/import/feeds/rss", test_rss);
  g_test_add_func ("/import/feeds/bare-html", test_bare_html);
  g_test_add_func ("/import/feeds/aggregator", test_aggregator);
  g_test_add_func ("/import/feeds/atom", test_atom);
  g_test_add_func ("/import/feeds/entities-are-never-loaded", test_entities_are_never_loaded);
  g_test_add_func ("/import/feeds/default-place-and-notes", test_default_place_and_notes);
  g_test_add_func ("/import/feeds/refusals", test_refusals);
  g_test_add_func ("/import/feeds/links", test_links);
  g_test_add_func ("/import/feeds/kinds-of-content", test_kinds_of_content);
  g_test_add_func ("/import/feeds/charset-labels", test_charset_labels);
  g_test_add_func ("/import/feeds/wordpress", test_wordpress);
}
