/* Reads a web page's Open Graph, schema.org and Dublin Core metadata. */

#include "import/documents/bm-page-metadata.h"

#include "base/bm-json-scan.h"
#include "import/documents/bm-date-phrase.h"
#include "import/values/bm-html.h"

#define MAX_VALUE_BYTES 2000

/* Surest first. No date of a change is among them. */
static const struct
{
  BmArticleField field;
  const char *keys[28];
} table[] = {
  { BM_ARTICLE_DATE,
    { "article:published_time",
      "og:article:published_time",
      "og:published_time",
      "datePublished",
      "citation_publication_date",
      "citation_date",
      "dcterms.issued",
      "dc.date.issued",
      "parsely-pub-date",
      "OriginalPublicationDate",
      "pubdate",
      "pub_date",
      "publishdate",
      "publish-date",
      "publish_date",
      "publication_date",
      "article.published",
      "sailthru.date",
      "dc.date",
      "dcterms.date",
      "date",
      "dcterms.created",
      "dateCreated",
      "time" } },
  { BM_ARTICLE_TITLE, { "og:title", "headline", "twitter:title", "citation_title", "dc.title" } },
  { BM_ARTICLE_URL, { "canonical", "og:url", "saved-from" } },
  { BM_ARTICLE_OUTLET,
    { "og:site_name", "publisher.name", "citation_journal_title", "dc.publisher" } },
  { BM_ARTICLE_AUTHOR, { "author.name", "author", "citation_author", "dc.creator" } },
  { BM_ARTICLE_SECTION, { "article:section", "articleSection" } },
  { BM_ARTICLE_DATELINE, { "dateline" } },
  { BM_ARTICLE_LANGUAGE, { "lang", "og:locale", "inLanguage" } },
  /* For the page's own title, which often names the site too. */
  { BM_ARTICLE_SUMMARY, { "<title>" } },
};

static void
keep (BmPageMetadata *self, BmArticleField field, guint rank, const char *value)
{
  g_autoptr (GString) plain = g_string_new (NULL);
  g_autofree char *valid = g_strstrip (g_utf8_make_valid (value, -1));
  g_autofree char *date = field == BM_ARTICLE_DATE ? bm_date_phrase_dup_value (valid) : NULL;

  if (!*valid || (field == BM_ARTICLE_DATE && !date)
      || (self->values[field] && self->ranks[field] <= rank)
      || g_str_has_prefix (valid, "http") != (field == BM_ARTICLE_URL))
    return;
  g_free (self->values[field]);
  /* Entities are often escaped twice. */
  self->values[field] =
      g_strdup (date                                             ? date
                : field == BM_ARTICLE_URL || strchr (valid, '<') ? valid
                                                                 : bm_html_to_text (valid, plain));
  self->ranks[field] = rank;
}

void
bm_page_metadata_add (BmPageMetadata *self, const char *key, const char *value)
{
  if (!key || !value || strlen (value) > MAX_VALUE_BYTES)
    return;
  for (guint i = 0; i < G_N_ELEMENTS (table); i++)
    for (guint rank = 0; table[i].keys[rank]; rank++)
      if (g_ascii_strcasecmp (key, table[i].keys[rank]) == 0)
        keep (self, table[i].field, rank, value);
}

typedef struct
{
  BmPageMetadata *metadata;
  const char *parent; /* (nullable) the key of the object, within the article's own */
} Walk;

static gboolean
read_member (BmJsonScan *scan, const char *key, gsize key_length, gpointer data)
{
  const Walk *walk = data;
  g_autofree char *own = key ? g_strndup (key, key_length) : NULL;
  g_autofree char *name = walk->parent && own ? g_strconcat (walk->parent, ".", own, NULL)
                                              : g_strdup (own ? own : walk->parent);
  g_autoptr (GString) value = NULL;

  if (*scan->at == '{' || *scan->at == '[')
    {
      gboolean is_wrapper = g_strcmp0 (name, "@graph") == 0 || g_strcmp0 (name, "mainEntity") == 0;

      return bm_json_foreach (scan, read_member,
                              &(Walk){ walk->metadata, is_wrapper ? NULL : name });
    }
  if (*scan->at != '"')
    return bm_json_skip_value (scan);
  if (!bm_json_read_string (scan, value = g_string_new (NULL)))
    return FALSE;
  bm_page_metadata_add (walk->metadata, name, value->str);
  return TRUE;
}

void
bm_page_metadata_add_json_ld (BmPageMetadata *self, const char *json)
{
  BmJsonScan scan = { .at = strpbrk (json, "{") };
  const char *list = strchr (json, '[');

  if (scan.at && list && list < scan.at && !strstr (json, "CDATA["))
    scan.at = list;
  if (scan.at)
    bm_json_foreach (&scan, read_member, &(Walk){ self, NULL });
}

void
bm_page_metadata_move (BmPageMetadata *self, BmArticle *article)
{
  for (BmArticleField field = 0; field < BM_N_ARTICLE_FIELDS; field++)
    {
      bm_article_offer (article, field, self->values[field]);
      g_clear_pointer (&self->values[field], g_free);
    }
}
