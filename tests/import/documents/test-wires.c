/* Tests NewsML, NITF, ninjs and Factiva's XML. */

#include "articles.h"

#define NITF(title)                                                                                                          \
  "<nitf><head><docdata><doc-id id-string='n1'/><date.issue norm='20240310T090500+0100'/></docdata></head><body><body.head>" \
  "<hedline><hl1>" title                                                                                                     \
  "</hl1></hedline><distributor>Coast Wire</distributor><dateline><location>LIMA</location></dateline></body.head>"          \
  "<body.content><p>Crews of <org>Ferry&nbsp;Line</org>\n   stayed.</p><media><media-caption>A boat</media-caption></media><p>Two.</p></body.content></body></nitf>"

static void
test_nitf (void)
{
  assert_articles (
      "a", "<?xml version='1.0'?><!DOCTYPE nitf SYSTEM 'nitf.dtd'>" NITF ("Strike"),
      "format,id,date,title,text,outlet,dateline",
      "NITF|n1|2024-03-10T09:05:00+01:00|Strike|Crews of Ferry\u00a0Line stayed.\nTwo.|Coast Wire|LIMA");
  assert_articles ("a", "<stories>" NITF ("One") NITF ("Two") "</stories>", "title", "One\nTwo");
  assert_unreadable ("a", bytes_of ("<nitf><head>"), "cut short");
}

#define G2(kind, status, content)                                                                                                        \
  "<newsItem guid='g' xml:lang='fr-CA'><itemMeta><itemClass qcode='ninat:" kind                                                          \
  "'/><provider literal='Coast Wire'/>"                                                                                                  \
  "<versionCreated>2024-04-01T00:00:00Z</versionCreated><firstCreated>2024-03-10T09:00:00Z</firstCreated><pubStatus qcode='stat:" status \
  "'/></itemMeta>"                                                                                                                       \
  "<contentMeta><located><name>Lima</name></located><subject><name>ports</name></subject><subject><name>labour</name></subject>"         \
  "<headline>Strike</headline></contentMeta><contentSet>" content "</contentSet></newsItem>"

static void
test_newsml (void)
{
  assert_articles (
      "a",
      "<newsMessage><itemSet>" G2 (
          "text", "usable",
          "<inlineXML><html><head><title>T</title></head><body><p>One.</p><p>Two.</p></body></html></inlineXML>")
          G2 ("picture", "usable", "") G2 ("text", "canceled", "<inlineData>Void.</inlineData>")
              G2 ("text", "usable",
                  "<inlineData>&lt;p>Three.&lt;/p></inlineData>") "</itemSet></newsMessage>",
      "format,date,title,text,outlet,language,dateline,subjects",
      "NewsML-G2|2024-03-10T09:00:00Z|Strike|One.\nTwo.|Coast Wire|fr|Lima|ports; labour\n"
      "NewsML-G2|2024-03-10T09:00:00Z|Strike|Three.|Coast Wire|fr|Lima|ports; labour");
  assert_articles (
      "a",
      "<NewsML><NewsEnvelope><DateAndTime>20240401T000000Z</DateAndTime></NewsEnvelope><NewsItem><NewsManagement>"
      "<FirstCreated>20240310T090000Z</FirstCreated></NewsManagement><NewsComponent><NewsLines><DateLine>LIMA, March 10, 2024 (Coast) -</DateLine>"
      "<HeadLine>Strike</HeadLine></NewsLines><ContentItem><DataContent><p>One.</p></DataContent></ContentItem></NewsComponent></NewsItem></NewsML>",
      "format,date,title,text,dateline", "NewsML|2024-03-10T09:00:00Z|Strike|One.|LIMA");
}

static void
test_factiva_xml (void)
{
  assert_articles (
      "a",
      "<ppsArticleResponse><ppsarticle><article><accessionNo>C1</accessionNo><baseLanguage>ES</baseLanguage><headline><paragraph>Huelga</paragraph></headline>"
      "<leadParagraph><paragraph>Un <hlt>puerto</hlt>.</paragraph></leadParagraph><publicationDate><date>2024-03-10</date></publicationDate>"
      "<sourceName>La Costa</sourceName><tailParagraphs><paragraph>Dos.</paragraph></tailParagraphs></article></ppsarticle></ppsArticleResponse>",
      "format,id,date,title,text,outlet,language",
      "Factiva|C1|2024-03-10|Huelga|Un puerto.\nDos.|La Costa|es");
}

#define STORY_1                                                                                    \
  "{\"uri\":\"u1\",\"versioncreated\":\"2024-03-10T09:00:00Z\",\"headline\":\"Strike\",\"body_text\":\"a <b> c\",\"subject\":[{\"name\":\"ports\"},{\"name\":\"labour\"}]}"
#define STORY_3                                                                                    \
  "{\"uri\":\"u3\",\"versionCreated\":\"2024-03-11T09:00:00Z\",\"headlines\":[{\"role\":\"sub\",\"value\":\"No\"},{\"value\":\"Deal\",\"role\":\"main\"}],\"bodies\":[{\"value\":\"<p>One.</p>\"}]}"

static void
test_ninjs (void)
{
  const char *both = "2024-03-10T09:00:00Z|Strike|a <b> c\n2024-03-11T09:00:00Z|Deal|One.";

  assert_articles ("a", STORY_1, "format,id,subjects", "ninjs|u1|ports; labour");
  assert_articles ("a", STORY_1 "\n" STORY_3 "\n", "date,title,text", both);
  assert_articles ("a", "[" STORY_1 "," STORY_3 "]", "date,title,text", both);
  assert_articles ("a",
                   "{\"items\":[" STORY_1 ",{\"uri\":\"p\",\"type\":\"picture\"}," STORY_3 "]}",
                   "date,title,text", both);
}

void
add_wires_tests (void)
{
  g_test_add_func ("/import/documents/wires/nitf", test_nitf);
  g_test_add_func ("/import/documents/wires/newsml", test_newsml);
  g_test_add_func ("/import/documents/wires/factiva-xml", test_factiva_xml);
  g_test_add_func ("/import/documents/wires/ninjs", test_ninjs);
}
