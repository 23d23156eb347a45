/* Reads the XML formats of wires and archives, each by a table of where it keeps its fields. */

#include "import/documents/bm-documents.h"
#include "import/documents/bm-regex.h"
#include "import/read/bm-xml-items.h"
#include "import/values/bm-html.h"

#define SNIFF_BYTES (1 << 17)
#define BLOCKS " p paragraph div li br tr h1 h2 h3 h4 hl1 hl2 block bq pre "
#define SKIPPED " media script style head figure byttl "

/* A path is an element's name, perhaps after that of an element around it and a slash, and perhaps
 * before "@" and an attribute. Of the paths between spaces, the first that has a value counts, and
 * one after "+" adds to it. */
typedef struct
{
  const char *name;
  const char *signature; /* a regular expression for the start of the file */
  const char *item[2];
  const char *status, *kind; /* paths */
  const char *paths[BM_N_ARTICLE_FIELDS];
} Format;

#define TAG(name) "<(?:\\w+:)?" name "[\\s>]"

static const Format formats[] = {
  { "NewsML-G2",
    TAG ("newsItem"),
    { "newsItem" },
    "itemMeta/pubStatus@qcode",
    "itemMeta/itemClass@qcode",
    { [BM_ARTICLE_ID] = "newsItem@guid",
      [BM_ARTICLE_DATE] =
          "itemMeta/firstCreated contentMeta/contentCreated itemMeta/versionCreated",
      [BM_ARTICLE_TITLE] = "contentMeta/headline hedline/hl1 itemMeta/title",
      [BM_ARTICLE_TEXT] = "body.content inlineXML/main inlineXML/body inlineXML inlineData",
      [BM_ARTICLE_SUMMARY] = "contentMeta/description",
      [BM_ARTICLE_OUTLET] =
          "provider/name provider@literal contentMeta/creditline copyrightHolder/name",
      [BM_ARTICLE_LANGUAGE] = "contentMeta/language@tag newsItem@lang",
      [BM_ARTICLE_DATELINE] = "located/name located@literal dateline/location dateline",
      [BM_ARTICLE_AUTHOR] = "contentMeta/by creator/name byline",
      [BM_ARTICLE_SUBJECTS] = "subject/name" } },
  { "NewsML",
    TAG ("NewsItem"),
    { "NewsItem" },
    "NewsManagement/Status@FormalName",
    "MediaType@FormalName",
    { [BM_ARTICLE_ID] = "NewsIdentifier/PublicIdentifier NewsIdentifier/NewsItemId",
      [BM_ARTICLE_DATE] = "FirstCreated ThisRevisionCreated DateId",
      [BM_ARTICLE_TITLE] = "NewsLines/HeadLine hedline/hl1",
      [BM_ARTICLE_TEXT] = "body.content DataContent/body DataContent",
      [BM_ARTICLE_OUTLET] = "Provider/Party@FormalName NewsLines/CreditLine ProviderId",
      [BM_ARTICLE_LANGUAGE] = "Language@FormalName",
      [BM_ARTICLE_DATELINE] = "NewsLines/DateLine dateline/location dateline",
      [BM_ARTICLE_AUTHOR] = "NewsLines/ByLine" } },
  { "NITF",
    TAG ("nitf"),
    { "nitf" },
    "docdata@management-status",
    NULL,
    { [BM_ARTICLE_ID] = "doc-id@id-string",
      [BM_ARTICLE_DATE] =
          "pubdata@date.publication date.issue@norm story.date@norm date.release@norm story.date",
      [BM_ARTICLE_TITLE] = "hedline/hl1 head/title",
      [BM_ARTICLE_TEXT] = "body.content",
      [BM_ARTICLE_SUMMARY] = "abstract",
      [BM_ARTICLE_URL] = "pubdata@ex-ref",
      [BM_ARTICLE_OUTLET] = "pubdata@name distributor doc.copyright@holder",
      [BM_ARTICLE_LANGUAGE] = "nitf@lang body@lang",
      [BM_ARTICLE_DATELINE] = "dateline/location dateline",
      [BM_ARTICLE_AUTHOR] = "byline",
      [BM_ARTICLE_SECTION] = "pubdata@position.section" } },
  { "Factiva",
    TAG ("(?:accessionNo|leadParagraph)"),
    { "article" },
    NULL,
    NULL,
    { [BM_ARTICLE_ID] = "accessionNo",
      [BM_ARTICLE_DATE] = "publicationDate",
      [BM_ARTICLE_TITLE] = "headline",
      [BM_ARTICLE_TEXT] = "leadParagraph +tailParagraphs",
      [BM_ARTICLE_OUTLET] = "sourceName",
      [BM_ARTICLE_LANGUAGE] = "baseLanguage",
      [BM_ARTICLE_AUTHOR] = "byline",
      [BM_ARTICLE_SECTION] = "sectionName",
      [BM_ARTICLE_SUBJECTS] = "newsSubject/name",
      [BM_ARTICLE_GEOGRAPHY] = "region/name" } },
};

typedef struct
{
  BmReader reader;
  const Format *format;
  BmXmlItems items;
  guint n_left_out;
} WireReader;

static gboolean
is_among (const char *names, const xmlNode *node)
{
  g_autofree char *spaced = g_strconcat (" ", bm_xml_get_name (node), " ", NULL);

  return strstr (names, spaced) != NULL;
}

/* Markup within a paragraph, such as <org> or <location>, leaves its words as they stand. */
static void
append_text (GString *out, const xmlNode *parent)
{
  for (const xmlNode *node = parent->children; node; node = node->next)
    {
      gboolean is_text = node->type == XML_TEXT_NODE || node->type == XML_CDATA_SECTION_NODE;

      for (const xmlChar *p = node->content; is_text && p && *p; p++)
        if (!g_ascii_isspace (*p) || (out->len > 0 && !g_ascii_isspace (out->str[out->len - 1])))
          g_string_append_c (out, (char) (g_ascii_isspace (*p) ? ' ' : *p));
      if (node->type != XML_ELEMENT_NODE || is_among (SKIPPED, node))
        continue;
      append_text (out, node);
      if (out->len > 0 && is_among (BLOCKS " td ", node))
        {
          g_string_truncate (out, out->len - g_ascii_isspace (out->str[out->len - 1]));
          g_string_append_c (out, is_among (BLOCKS, node) ? '\n' : ' ');
        }
    }
}

typedef struct
{
  const char *outer, *name, *attribute; /* the first and the last are (nullable) */
  BmArticle *article;
  BmArticleField field;
} Search;

/* Says whether it has found all that is wanted. */
static gboolean
search (const Search *self, const xmlNode *node, gboolean is_inside)
{
  gboolean is_list = self->field == BM_ARTICLE_SUBJECTS || self->field == BM_ARTICLE_GEOGRAPHY;

  if (is_inside && g_str_equal (bm_xml_get_name (node), self->name))
    {
      g_autofree char *value =
          self->attribute ? bm_xml_dup_attribute (node, self->attribute) : NULL;
      g_autoptr (GString) text = g_string_new (value), plain = g_string_new (NULL);
      gboolean is_escaped = self->field == BM_ARTICLE_TEXT && !bm_xml_next_element (node->children);

      if (!self->attribute)
        append_text (text, node);
      bm_article_append (self->article, self->field, is_list ? "; " : "\n",
                         is_escaped ? bm_html_to_text (text->str, plain) : text->str);
      return text->len > 0 && !is_list;
    }
  is_inside = is_inside || g_str_equal (bm_xml_get_name (node), self->outer);
  for (node = bm_xml_next_element (node->children); node; node = bm_xml_next_element (node->next))
    if (search (self, node, is_inside))
      return TRUE;
  return FALSE;
}

/* @paths: (nullable) */
static void
read_field (const xmlNode *root, const char *paths, BmArticle *article, BmArticleField field)
{
  g_auto (GStrv) each = g_strsplit (paths ? paths : "", " ", -1);

  for (guint i = 0; each[i] && (!article->fields[field] || *each[i] == '+'); i++)
    {
      char *path = each[i] + (*each[i] == '+'), *slash = strchr (path, '/'),
           *at = strchr (path, '@');
      Search query = { slash ? path : NULL, slash ? slash + 1 : path, at ? at + 1 : NULL, article,
                       field };

      g_strdelimit (path, "/@", '\0');
      search (&query, root, !slash);
    }
}

/* Wires also carry pictures, and notices that a story is withdrawn. */
static gboolean
is_story (const Format *format, const xmlNode *root)
{
  g_auto (BmArticle) facts = { 0 };

  read_field (root, format->status, &facts, BM_ARTICLE_ID);
  read_field (root, format->kind, &facts, BM_ARTICLE_TYPE);
  read_field (root, format->paths[BM_ARTICLE_TEXT], &facts, BM_ARTICLE_TEXT);
  return !bm_regex_matches ("(?i)cancel|withheld", bm_article_get (&facts, BM_ARTICLE_ID))
         && (facts.fields[BM_ARTICLE_TEXT]
             || !bm_regex_matches ("(?i)picture|photo|graphic|video|audio",
                                   bm_article_get (&facts, BM_ARTICLE_TYPE)));
}

static gboolean
wire_next (BmReader *reader, BmRecord *record, GError **error)
{
  WireReader *self = (WireReader *) reader;

  for (;;)
    {
      g_autoptr (xmlDoc) item = NULL;
      g_auto (BmArticle) article = { 0 };

      if (!bm_xml_items_next (&self->items, reader->text, record, &item, error))
        return FALSE;
      if (!item)
        return TRUE;
      if (is_story (self->format, xmlDocGetRootElement (item)))
        {
          for (BmArticleField field = 0; field < BM_N_ARTICLE_FIELDS; field++)
            read_field (xmlDocGetRootElement (item), self->format->paths[field], &article, field);
          bm_article_write (&article, reader->part->path, &reader->columns, record);
          return TRUE;
        }
      bm_article_note_left_out (&reader->remark, ++self->n_left_out);
    }
}

static const Format *
find_format (const BmSource *text)
{
  g_autofree char *start = g_utf8_make_valid (text->at, (gssize) strnlen (text->at, SNIFF_BYTES));

  for (guint i = 0; i < G_N_ELEMENTS (formats); i++)
    if (bm_regex_matches (formats[i].signature, start))
      return &formats[i];
  return NULL;
}

gboolean
bm_wire_is_xml (const BmSource *text)
{
  return bm_xml_find_root (text) && find_format (text);
}

static void
wire_clear (BmReader *reader)
{
  bm_xml_items_clear (&((WireReader *) reader)->items);
}

BmReader *
bm_wire_reader_new (BmSource *text)
{
  const Format *format = find_format (text);
  WireReader *self = bm_reader_alloc (sizeof *self, format->name, text);

  self->reader.next = wire_next;
  self->reader.clear = wire_clear;
  self->reader.is_documents = TRUE;
  self->format = format;
  bm_xml_items_init (&self->items, text, format->item);
  return &self->reader;
}
