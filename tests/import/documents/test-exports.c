/* Tests the exports of news archives. All the articles are made up. */

#include "articles.h"

#include "base/bm-random.h"

#define USUAL "date,outlet,title,text"

/* The same paragraphs give the same articles in every format. */
static void
assert_in_all_formats (const char *text, const char *columns, const char *expected)
{
  g_autoptr (GString) plain = g_string_new (text);

  g_string_replace (plain, "\n", "\r\n\r\n", 0);
  assert_articles ("export", plain->str, columns, expected);
  assert_articles_in ("export", make_docx (text), columns, expected);
  assert_articles_in ("export", make_rtf (text), columns, expected);
  assert_articles_in ("export", make_html (text), columns, expected);
}

static void
test_nexis (void)
{
  assert_in_all_formats (
      "Download Request: 1-2\nTime Of Request: Friday, April 5, 2024\n"
      "1 of 2 DOCUMENTS\nCoast Daily\nMarch 10, 2024 Sunday 9:05 PM GMT\nLate Edition\nFerry strike begins\n"
      "BYLINE: The desk\nLENGTH: 9 words\nDATELINE: LIMA, March 10 2024\nCrews stayed ashore.\nUPDATE: Talks go on.\n"
      "Section: the third one of the law applies.\nLOAD-DATE: April 2, 2024\nLANGUAGE: ENGLISH\nCopyright 2024 Coast Daily\nAll Rights Reserved\n"
      "2 of 2 DOCUMENTS\nHarbour Monthly\nMarch 2024\nLENGTH: 2 words\nA note.\n",
      "format," USUAL ",dateline,author,language",
      "Nexis|2024-03-10T21:05:00Z|Coast Daily|Ferry strike begins|Crews stayed ashore.\nUPDATE: Talks go on.\nSection: the third one of the law applies.|LIMA|The desk|en\n"
      "Nexis|March 2024|Harbour Monthly||A note.|||");
}

static void
test_nexis_languages (void)
{
  assert_in_all_formats (
      "Dokument 1 von 1\nKüstenblatt\nMontag 11. März 2024\nFähre steht still\nRUBRIK: Lokales\nLÄNGE: 3 Wörter\n"
      "Nichts fährt.\nUPDATE: 12. März 2024\nSPRACHE: GERMAN; DEUTSCH\n",
      USUAL ",section,language",
      "2024-03-11|Küstenblatt|Fähre steht still|Nichts fährt.|Lokales|de");
  assert_in_all_formats (
      "Document 1 de 1\nLe Littoral\nMardi 1er octobre 2024\nGrève au port\nLONGUEUR: 3 mots\n"
      "Rien ne part.\nDATE-CHARGEMENT: 2 octobre 2024\nLANGUE: FRENCH; FRANÇAIS\n",
      USUAL ",language", "2024-10-01|Le Littoral|Grève au port|Rien ne part.|fr");
  assert_in_all_formats (
      "Huelga en el puerto\nLa Costa\nmartes, 12 de marzo de 2024\nSección: Local\nCuerpo\nNada zarpa.\nFin del documento\n",
      USUAL ",section", "2024-03-12|La Costa|Huelga en el puerto|Nada zarpa.|Local");
}

static void
test_wrapped_text (void)
{
  assert_articles (
      "a.TXT",
      "     1 of 1 DOCUMENT\n\n  Coast Daily\n\n  March 10, 2024 Sunday\n  FINAL\n\nFerry strike\nbegins\n\n"
      "SECTION: News;\nPorts\n\nCrews stayed\nashore.\n\nTalks go on.\n\n  Copyright 2024 Coast\n  Newspapers Ltd\n",
      USUAL ",section",
      "2024-03-10|Coast Daily|Ferry strike begins|Crews stayed ashore.\nTalks go on.|News; Ports");
}

#define NEXIS_UNI                                                                                                             \
  "Date and Time: Friday, April 5, 2024\nDocuments (2)\n1. Ferry strike\nSearch Terms: ferry\n\f"                             \
  "Ferry strike\nCoast Daily\nMarch 10, 2024 Sunday\nCopyright 2024 Coast Daily All Rights Reserved\nLength: 3 words\nBody\n" \
  "Crews stayed ashore.\nLoad-Date: April 2, 2024\nEnd of Document\n\f"                                                       \
  "May 1, 1924 remembered\nHarbour News\nMarch 11, 2024 Monday\nByline: The desk\nBody\nMarch 3, 1924\nA diary.\nEnd of Document\n"

static void
test_nexis_uni (void)
{
  const char *expected = "2024-03-10|Coast Daily|Ferry strike|Crews stayed ashore.\n"
                         "2024-03-11|Harbour News|May 1, 1924 remembered|March 3, 1924\nA diary.";
  GBytes *pdf;

  assert_in_all_formats (NEXIS_UNI, USUAL, expected);
  if ((pdf = make_pdf (
           "Page 1 of 1\nFerry strike\nCoast Daily\nMarch 10, 2024 Sunday\nLength: 3 words\nBody\nCrews stayed\nashore.\nEnd of Document")))
    assert_articles_in ("a.pdf", pdf, USUAL,
                        "2024-03-10|Coast Daily|Ferry strike|Crews stayed ashore.");
}

static void
test_factiva (void)
{
  assert_in_all_formats (
      "Factiva\nSE\nPorts\nHD\nFerry strike\nWC\n9 words\nPD\n10 mars 2024\nET\n15:32\nSN\nLe Littoral\nLA\nFrançais\nCY\nLittoral 2024.\n"
      "LP\nFirst.\nBY the way, second.\nTD\nThird.\nRE\nperu : Peru\nAN\nDocument LITTOR0020240310ek3a00001\nSearch Summary\n",
      "format,id," USUAL ",language,geography",
      "Factiva|LITTOR0020240310ek3a00001|2024-03-10T15:32:00Z|Le Littoral|Ferry strike|First.\nBY the way, second.\nThird.|fr|peru : Peru");
  assert_in_all_formats (
      "Ports\nFerry strike begins\nBy Coast Desk\n1,209 words\n10 March 2024\n06:15 AM\nCoast Daily\nCOASTD\n7\nEnglish\n(c) 2024 Coast Daily\n"
      "Crews stayed ashore.\nDocument COASTD0020240310ek3a00001\n"
      "Brücke offen\n80 Wörter\n11 März 2024\nKüstenblatt\nKUEST\nDeutsch\nCopyright 2024 Küstenblatt\nSie trägt.\nDokument KUEST00020240311ek3b00002\n",
      USUAL ",author,language",
      "2024-03-10T06:15:00Z|Coast Daily|Ferry strike begins|Crews stayed ashore.|By Coast Desk|en\n2024-03-11|Küstenblatt|Brücke offen|Sie trägt.||de");
}

#define FACTIVA_PAGE(title)                                                                                   \
  "<html><body><h1>Factiva</h1><div class='article enArticle'><div>Shipping and the ports of the south</div>" \
  "<div id='hd'><span class='enHeadline'>" title                                                              \
  "</span></div><div class='author'>The desk</div><div>9 words</div>"                                         \
  "<div>10 March 2024</div><div>Coast Daily</div><div>COASTD</div><div>English</div><div>Coast Ltd</div>"     \
  "<p class='articleParagraph enarticleParagraph'>A <b>copyright</b> case.</p><p>Document COASTD0020240310ek3a00001</p></div></body></html>"

static void
test_joined_pages (void)
{
  assert_articles (
      "a.html", FACTIVA_PAGE ("One") FACTIVA_PAGE ("Two"), USUAL,
      "2024-03-10|Coast Daily|One|A copyright case.\n2024-03-10|Coast Daily|Two|A copyright case.");
}

#define RULE "____________________________________________________________\n"

static void
test_proquest (void)
{
  assert_in_all_formats (
      RULE
      "Table of contents\n1. Ferry strike\n" RULE
      "Document 1 of 2\nFerry strike\nPublication info: Coast Daily [Lima]. 09 Mar 2024: 7.\n"
      "Abstract: None available.\nFull text: First.\nMarch 3, 1924: second.\nCREDIT: The desk\nSubject: Ferries\nTitle: Ferry strike: Late edition\n"
      "Publication title: Coast Daily; Lima\nPublication date: Mar 10, 2024\nPlace of publication: Lima\nProQuest document ID: 17\n"
      "Last updated: 2024-04-02\nDatabase: Newsstream\n" RULE
      "Brücke offen\nKurzfassung: Sie trägt.\nTitel der Publikation: Küstenblatt\nPublikationsdatum: 11. März 2024\nProQuest-Dokument-ID: 18\n" RULE
      "Database copyright 2024 ProQuest LLC.\n",
      "format,id," USUAL ",published_in",
      "ProQuest|17|2024-03-10|Coast Daily|Ferry strike|First.\nMarch 3, 1924: second.|Lima\nProQuest|18|2024-03-11|Küstenblatt|Brücke offen|Sie trägt.|");
}

#define EUROPRESSE(day, title)                                                                                                    \
  "<article><header><div><span class='DocPublicationName'>Le Littoral</span></div><div><span class='DocHeader'>Ports, mardi " day \
  " mars 2024 - 09:30 412 mots, p. 3</span></div><p class='titreArticleVisu'>" title                                              \
  "</p></header><div class='docOcurrContainer'>"                                                                                  \
  "<p>Un <mark>port</mark>.</p><p>Deux.</p></div><footer><small>© 2024 Le Littoral</small><p>Numéro de document : news·" day      \
  "</p><span>Date d'émission : 2024-07-04</span></footer></article>"

static void
test_europresse (void)
{
  assert_articles (
      "a.html",
      "<article><span class='DocPublicationName'>Le Littoral</span><section><p>Un port.</section></article>",
      "text", "Un port.");
  assert_articles ("a.html",
                   "<!DOCTYPE html><html><body>" EUROPRESSE ("12", "Grève")
                       EUROPRESSE ("19", "Reprise"),
                   "format,id," USUAL,
                   "Europresse|news·12|2024-03-12T09:30:00Z|Le Littoral|Grève|Un port.\nDeux.\n"
                   "Europresse|news·19|2024-03-19T09:30:00Z|Le Littoral|Reprise|Un port.\nDeux.");
}

static void
test_table_of_exported_text (void)
{
  assert_articles ("a.txt", "date,text\n2024-03-10,\"One\n1 of 1 DOCUMENTS\nLENGTH: 3 words\"\n",
                   "format,date", "CSV|2024-03-10");
}

/* Long enough to cross every buffer, at places that the seed varies. */
static void
test_long_exports (void)
{
  static const char *const words[] = { "ferry", "grève", "Straße", "東京", "a", "harbourmaster" };
  g_autoptr (GString) text = g_string_new (NULL), expected = g_string_new (NULL);
  BmRandom random = bm_random_stream (15, 0);

  for (guint i = 1; i <= 900; i++)
    {
      g_autoptr (GString) body = g_string_new ("Then");

      for (guint n = bm_random_below (&random, 700); n > 0; n--)
        g_string_append (g_string_append_c (body, n % 50 ? ' ' : '\n'),
                         words[bm_random_below (&random, G_N_ELEMENTS (words))]);
      g_string_append_printf (
          text, "%u of 900 DOCUMENTS\nCoast Daily\nMay %u, 2024\nStory %u\nLENGTH: 9 words\n%s\n",
          i, i % 28 + 1, i, body->str);
      g_string_append_printf (expected, "%s2024-05-%02u|Story %u|%s", i > 1 ? "\n" : "", i % 28 + 1,
                              i, body->str);
    }
  assert_in_all_formats (text->str, "date,title,text", expected->str);
}

static void
test_real_exports (void)
{
  g_autofree char *list = bm_test_external ("formats/expected.json"), *json = NULL;
  g_autoptr (JsonNode) root = NULL;
  JsonObjectIter iter;
  const char *name;
  JsonNode *node;

  if (!list || !g_file_get_contents (list, &json, NULL, NULL))
    return;
  root = json_from_string (json, NULL);
  for (json_object_iter_init (&iter, json_node_get_object (root));
       json_object_iter_next (&iter, &name, &node);)
    {
      g_autofree char *folder = g_path_get_dirname (list),
                      *path = g_build_filename (folder, name, NULL);
      g_autoptr (GFile) file = g_file_new_for_path (path);
      g_autofree char *dates =
          read_articles (name, g_file_load_bytes (file, NULL, NULL, NULL), "date");
      g_auto (GStrv) each = g_strsplit (dates, "\n", -1);
      JsonObject *expected = json_node_get_object (node);

      if (g_str_has_suffix (name, ".tsv"))
        continue;
      g_assert_cmpint (g_strv_length (each), ==,
                       json_object_get_int_member (expected, "documents"));
      assert_contains (dates, json_object_get_string_member_with_default (expected, "start", "20"));
      assert_contains (dates, json_object_get_string_member_with_default (expected, "end", "20"));
    }
}

static void
test_what_only_resembles_boilerplate (void)
{
  assert_in_all_formats (
      "1 of 1 DOCUMENTS\nCoast Daily\nMarch 10, 2024\nA ruling\nCopyright law changed in 2019, the court said.\n",
      "text", "Copyright law changed in 2019, the court said.");
}

static void
test_cover_page_alone (void)
{
  assert_articles_in (
      "doclist.docx",
      make_docx (
          "Date and Time: Friday, April 5, 2024\nDocuments (1)\n1. Strike\nCoast\nApril 1, 2024\nClient/Matter: -None-"),
      "title", "");
}

static void
test_no_blank_lines (void)
{
  assert_articles (
      "a",
      "1 of 1 DOCUMENTS\nCoast Daily\nMarch 10, 2024\nStrike\nLENGTH: 3 words\nCrews stayed\nashore.\nLOAD-DATE: April 2, 2024\n",
      USUAL, "2024-03-10|Coast Daily|Strike|Crews stayed ashore.");
  assert_articles (
      "a",
      RULE
      "Strike\nFull text: Crews stayed.\nPublication date: Mar 10, 2024\nProQuest document ID: 17\n",
      USUAL, "2024-03-10||Strike|Crews stayed.");
}

void
add_exports_tests (void)
{
  g_test_add_func ("/import/documents/exports/nexis", test_nexis);
  g_test_add_func ("/import/documents/exports/nexis-languages", test_nexis_languages);
  g_test_add_func ("/import/documents/exports/wrapped-text", test_wrapped_text);
  g_test_add_func ("/import/documents/exports/nexis-uni", test_nexis_uni);
  g_test_add_func ("/import/documents/exports/factiva", test_factiva);
  g_test_add_func ("/import/documents/exports/joined-pages", test_joined_pages);
  g_test_add_func ("/import/documents/exports/proquest", test_proquest);
  g_test_add_func ("/import/documents/exports/europresse", test_europresse);
  g_test_add_func ("/import/documents/exports/table-of-exported-text", test_table_of_exported_text);
  g_test_add_func ("/import/documents/exports/long-exports", test_long_exports);
  g_test_add_func ("/import/documents/exports/real-exports", test_real_exports);
  g_test_add_func ("/import/documents/exports/what-only-resembles-boilerplate",
                   test_what_only_resembles_boilerplate);
  g_test_add_func ("/import/documents/exports/cover-page-alone", test_cover_page_alone);
  g_test_add_func ("/import/documents/exports/no-blank-lines", test_no_blank_lines);
}
