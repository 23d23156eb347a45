/* The fields of an article, and the record that they make. */

#include "config.h"

#include "import/documents/bm-article.h"

#include "import/documents/bm-date-phrase.h"
#include "import/values/bm-language-names.h"

#include <glib/gi18n-lib.h>

static const char *const column_names[BM_ARTICLE_TIME] = {
  "id",        "date",     "title",        "text",      "url",     "outlet",
  "language",  "dateline", "author",       "section",   "summary", "subjects",
  "geography", "type",     "published_in", "date_from", "file",
};

void
bm_article_clear (BmArticle *self)
{
  for (guint i = 0; i < BM_N_ARTICLE_FIELDS; i++)
    if (self->fields[i])
      g_string_free (g_steal_pointer (&self->fields[i]), TRUE);
}

const char *
bm_article_get (const BmArticle *self, BmArticleField field)
{
  return self->fields[field] ? self->fields[field]->str : "";
}

void
bm_article_append (BmArticle *self, BmArticleField field, const char *separator, const char *value)
{
  gsize length = strlen (value);

  value = bm_trim (value, &length);
  if (length == 0 || field == BM_ARTICLE_IGNORED)
    return;
  if (self->fields[field])
    g_string_append_len (g_string_append (self->fields[field], separator), value, (gssize) length);
  else
    self->fields[field] = g_string_new_len (value, (gssize) length);
}

void
bm_article_offer (BmArticle *self, BmArticleField field, const char *value)
{
  if (value && !self->fields[field])
    bm_article_append (self, field, "", value);
}

/* A date that cannot be read stays as it is, for the report to show. */
static void
settle_date (BmArticle *self)
{
  g_autofree char *date = bm_date_phrase_dup_value (bm_article_get (self, BM_ARTICLE_DATE));
  g_autofree char *timed =
      date ? g_strjoin (" ", date, bm_article_get (self, BM_ARTICLE_TIME), NULL) : NULL;
  g_autofree char *exact =
      date && self->fields[BM_ARTICLE_TIME] ? bm_date_phrase_dup_value (timed) : NULL;

  if (date)
    g_string_assign (self->fields[BM_ARTICLE_DATE], exact ? exact : date);
}

static void
tidy (BmArticle *self)
{
  GString **fields = self->fields;
  const char *language = bm_language_find (bm_article_get (self, BM_ARTICLE_LANGUAGE));
  BmDatePhrase phrase;

  settle_date (self);
  if (fields[BM_ARTICLE_LANGUAGE])
    g_string_assign (fields[BM_ARTICLE_LANGUAGE], language ? language : "");
  if (!fields[BM_ARTICLE_TEXT])
    fields[BM_ARTICLE_TEXT] = g_steal_pointer (&fields[BM_ARTICLE_SUMMARY]);
  if (fields[BM_ARTICLE_TITLE])
    g_strdelimit (fields[BM_ARTICLE_TITLE]->str, "\n\t", ' ');
  /* "Coast Daily; Mombasa" */
  if (fields[BM_ARTICLE_OUTLET])
    g_string_truncate (fields[BM_ARTICLE_OUTLET], strcspn (fields[BM_ARTICLE_OUTLET]->str, ";"));
  /* "BEIRUT, March 14 2013" */
  if (bm_date_phrase_find (bm_article_get (self, BM_ARTICLE_DATELINE), &phrase))
    {
      while (phrase.start > 0 && strchr (" ,(", fields[BM_ARTICLE_DATELINE]->str[phrase.start - 1]))
        phrase.start--;
      g_string_truncate (fields[BM_ARTICLE_DATELINE], phrase.start);
    }
}

void
bm_article_write (BmArticle *self, const char *path, BmColumns *columns, BmRecord *record)
{
  tidy (self);
  if (path && g_utf8_validate (path, -1, NULL))
    bm_article_offer (self, BM_ARTICLE_FILE, path);
  for (BmArticleField field = 0; field < G_N_ELEMENTS (column_names); field++)
    if (field <= BM_ARTICLE_DATELINE || self->fields[field])
      {
        gsize offset = record->values->len;

        g_string_append (record->values, bm_article_get (self, field));
        bm_record_end_trimmed (
            record, bm_columns_intern (columns, column_names[field], BM_NO_COLUMN), offset);
      }
}

void
bm_article_note_left_out (char **remark, guint n)
{
  g_free (*remark);
  *remark =
      g_strdup_printf (ngettext ("%u item is withdrawn or is not text, and was left out.",
                                 "%u items are withdrawn or are not text, and were left out.", n),
                       n);
}
