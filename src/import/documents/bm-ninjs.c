/* Reads the IPTC's News in JSON, versions 1 to 3, from the records of the JSON reader. */

#include "base/bm-json-scan.h"
#include "import/documents/bm-documents.h"
#include "import/documents/bm-regex.h"
#include "import/values/bm-html.h"

#define SNIFF_BYTES (1 << 17)

/* Best first, in any letter case. */
static const char *const keys[BM_N_ARTICLE_FIELDS][6] = {
  [BM_ARTICLE_ID] = { "uri", "guid" },
  [BM_ARTICLE_DATE] = { "firstcreated", "contentcreated", "versioncreated" },
  [BM_ARTICLE_TITLE] = { "headline", "headlines", "title" },
  [BM_ARTICLE_TEXT] = { "body_text", "body_html", "body_xhtml", "body_nitf", "bodies" },
  [BM_ARTICLE_SUMMARY] = { "description_text", "description_html", "descriptions" },
  [BM_ARTICLE_URL] = { "url" },
  [BM_ARTICLE_OUTLET] = { "source", "copyrightholder" },
  [BM_ARTICLE_LANGUAGE] = { "language" },
  [BM_ARTICLE_DATELINE] = { "located", "place", "places" },
  [BM_ARTICLE_AUTHOR] = { "byline", "by" },
  [BM_ARTICLE_SUBJECTS] = { "subject", "subjects" },
};

typedef struct
{
  BmReader reader;
  BmReader *json;
  BmRecord *row;
  guint n_left_out;
} NinjsReader;

/* What a list of objects such as {"role": "main", "value": "…"} says. */
typedef struct
{
  GString *chosen, *value;
  gboolean is_main, joins;
} List;

static gboolean
read_member (BmJsonScan *scan, const char *key, gsize key_length, gpointer data)
{
  List *list = data;

  if (*scan->at == '"'
      && (bm_json_key_is (key, key_length, "value") || bm_json_key_is (key, key_length, "name")))
    return bm_json_read_string (scan, g_string_truncate (list->value, 0));
  list->is_main |=
      bm_json_key_is (key, key_length, "role") && g_str_has_prefix (scan->at, "\"main\"");
  return bm_json_skip_value (scan);
}

static gboolean
read_element (BmJsonScan *scan, const char *key, gsize key_length, gpointer data)
{
  List *list = data;

  list->is_main = FALSE;
  g_string_truncate (list->value, 0);
  if (!(*scan->at == '{' ? bm_json_foreach (scan, read_member, list) : bm_json_skip_value (scan)))
    return FALSE;
  if (list->chosen->len == 0 || list->is_main)
    g_string_assign (list->chosen, list->value->str);
  else if (list->joins && list->value->len > 0)
    g_string_append (g_string_append (list->chosen, "; "), list->value->str);
  return TRUE;
}

static const char *
get (const NinjsReader *self, const char *key)
{
  for (guint i = 0; i < self->row->fields->len; i++)
    {
      guint column = bm_record_field (self->row, i)->column;

      if (column != BM_NO_COLUMN
          && g_ascii_strcasecmp (self->json->columns.names->pdata[column], key) == 0)
        return bm_record_get (self->row, column);
    }
  return "";
}

static void
read_field (const NinjsReader *self, const char *key, BmArticle *article, BmArticleField field)
{
  g_autoptr (GString) chosen = g_string_new (NULL), value = g_string_new (NULL);
  BmJsonScan scan = { .at = get (self, key) };
  const char *text = scan.at;

  if (*text == '['
      && bm_json_foreach (&scan, read_element,
                          &(List){ chosen, value, FALSE, field == BM_ARTICLE_SUBJECTS })
      && !*scan.at)
    text = chosen->str;
  if ((field == BM_ARTICLE_TEXT || field == BM_ARTICLE_SUMMARY) && !g_str_has_suffix (key, "_text"))
    text = bm_html_to_text (text, value);
  if (*text != '{')
    bm_article_offer (article, field, text);
}

static gboolean
ninjs_next (BmReader *reader, BmRecord *record, GError **error)
{
  NinjsReader *self = (NinjsReader *) reader;
  g_auto (BmArticle) article = { 0 };

  for (;;)
    {
      if (!bm_reader_next (self->json, self->row, error))
        return FALSE;
      if (!bm_regex_matches ("^(?:canceled|withheld)$", get (self, "pubstatus"))
          && !bm_regex_matches ("^(?:picture|graphic|video|audio)$", get (self, "type")))
        break;
      bm_article_note_left_out (&reader->remark, ++self->n_left_out);
    }
  bm_record_reset (record, self->row->line);
  if (self->row->is_malformed)
    {
      bm_record_set_malformed (record, bm_record_value (self->row, 0),
                               bm_record_field (self->row, 0)->length);
      return TRUE;
    }
  for (BmArticleField field = 0; field < BM_N_ARTICLE_FIELDS; field++)
    for (const char *const *key = keys[field]; *key && !article.fields[field]; key++)
      read_field (self, *key, &article, field);
  bm_article_write (&article, reader->part->path, &reader->columns, record);
  return TRUE;
}

gboolean
bm_ninjs_is_json (const BmSource *text)
{
  g_autofree char *start = g_utf8_make_valid (text->at, (gssize) strnlen (text->at, SNIFF_BYTES));

  return bm_regex_matches ("\"(?:version|first)[cC]reated\"\\s*:", start)
         && bm_regex_matches ("\"(?:uri|guid)\"\\s*:", start)
         && bm_regex_matches ("\"(?:headlines?|bodies|body_\\w+)\"\\s*:", start);
}

static void
ninjs_clear (BmReader *reader)
{
  NinjsReader *self = (NinjsReader *) reader;

  reader->text = NULL;
  bm_reader_free (self->json);
  bm_record_free (self->row);
}

BmReader *
bm_ninjs_reader_new (BmReader *json)
{
  NinjsReader *self = json ? bm_reader_alloc (sizeof *self, "ninjs", json->text) : NULL;

  if (!self)
    return NULL;
  self->reader.next = ninjs_next;
  self->reader.clear = ninjs_clear;
  self->reader.is_documents = TRUE;
  self->json = json;
  self->row = bm_record_new ();
  return &self->reader;
}
