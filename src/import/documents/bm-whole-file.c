/* A file that is one article: finds its headline and its date. */

#include "config.h"

#include "import/documents/bm-whole-file.h"

#include "import/documents/bm-date-phrase.h"
#include "import/documents/bm-page.h"
#include "import/documents/bm-regex.h"
#include "import/read/bm-limits.h"
#include "text/bm-date-names.h"
#include "text/bm-words.h"

#include <glib/gi18n-lib.h>

/* The head of a text ends after this many lines, or bytes. */
#define HEAD_LINES 16
#define HEAD_BYTES 1200
#define MAX_TITLE_BYTES 250
#define MAX_DATE_LINE_BYTES 120
/* A page with less text, and no date, is a notice such as "Not found". */
#define MIN_PAGE_BYTES 200

#define RULE "^[-=_*+]{3,}$"
/* Before a date: a sentence, or the sign that it is not the date of publication. */
#define SENTENCE "(?:(?<![\\pL'’])\\p{Ll}[\\pL'’]*\\b.*?){4}"
#define CHANGED "(?i)(?:updat|modifi|revis|mis à jour|aktualis|geändert|actualiz)\\D{0,24}$"
#define SAVED                                                                                      \
  "(?i)(?:print|access|retriev|download|saved|imprim|consult|gedruckt|abgerufen)\\D{0,24}$"
/* After a date: the rest of a sentence, or the end of a dateline. */
#define GOES_ON "^,? (?!(?:at|à|um|a las|by|par|von|por|in)\\b)\\p{Ll}{2,} \\p{Ll}"
#define DATELINE_END "^ ?(?:\\([^)]{1,30}\\) ?)?[-–—:/]"

typedef struct
{
  const BmLineReader *source;
  GPtrArray *lines;
  guint n_head;        /* the lines of a page that come before its text */
  GByteArray *is_used; /* by line: for a field other than the text */
  BmArticle *article;
} File;

static const char *
get_text (const File *self, guint index)
{
  return ((BmDocumentLine *) self->lines->pdata[index])->text;
}

static gboolean
continues (const File *self, guint index)
{
  return index < self->lines->len
         && (((BmDocumentLine *) self->lines->pdata[index])->flags & BM_LINE_CONTINUES);
}

static guint
measure_head (const File *self)
{
  guint n = self->n_head;

  for (gsize size = 0; n < MIN (self->lines->len, self->n_head + HEAD_LINES) && size < HEAD_BYTES;
       n++)
    size += strlen (get_text (self, n));
  return n;
}

/* "Date: 3 May 2021", as in Markdown's front matter. Says whether a date came from front matter. */
static gboolean
read_labels (File *self)
{
  static const struct
  {
    BmArticleField field;
    const char *pattern;
  } labels[] = {
#define LABEL(names) "(?i)^(?:" names ") ?[:=] *[\"']?(.+?)[\"']?$"
    { BM_ARTICLE_TITLE, LABEL ("title|headline|subject|titre|titel|título") },
    { BM_ARTICLE_DATE, LABEL ("date|published|pubdate|publishdate|publication date|datum|fecha") },
    { BM_ARTICLE_OUTLET, LABEL ("source|outlet|publication|quelle|fuente") },
    { BM_ARTICLE_AUTHOR, LABEL ("author|byline|auteur|autor") },
    { BM_ARTICLE_DATELINE, LABEL ("dateline|place|location|lieu|ort|lugar") },
    { BM_ARTICLE_URL, LABEL ("url|link") },
    { BM_ARTICLE_LANGUAGE, LABEL ("lang|language") },
#undef LABEL
  };
  guint front = 0, n = measure_head (self);
  gboolean has_front_date = FALSE;

  for (guint i = 1; !front && i < MIN (self->lines->len, 4 * HEAD_LINES)
                    && bm_regex_matches ("^(?:---|\\+\\+\\+)$", get_text (self, 0));
       i++)
    if (g_str_equal (get_text (self, i), get_text (self, 0)))
      front = i + 1;
  for (guint i = 0; i < MAX (n, front); i++)
    {
      self->is_used->data[i] |= i < front || bm_regex_matches (RULE, get_text (self, i));
      for (guint k = 0; k < G_N_ELEMENTS (labels) && strlen (get_text (self, i)) < MAX_TITLE_BYTES;
           k++)
        {
          g_autofree char *value = bm_regex_dup_match (labels[k].pattern, get_text (self, i));
          g_autofree char *date =
              value && labels[k].field == BM_ARTICLE_DATE ? bm_date_phrase_dup_value (value) : NULL;

          if (!value || self->article->fields[labels[k].field]
              || (labels[k].field == BM_ARTICLE_DATE && !date))
            continue;
          bm_article_offer (self->article, labels[k].field, value);
          self->is_used->data[i] = TRUE;
          has_front_date |= date && i < front;
        }
    }
  return has_front_date;
}

/* From 1 for the surest, or 0 if the date is not the article's own. */
static guint
rank_date (const File *self, guint index, const BmDatePhrase *phrase)
{
  const char *text = get_text (self, index), *after = text + phrase->end;
  g_autofree char *before = g_strndup (text, phrase->start);
  gboolean is_prose =
      strlen (text) > MAX_DATE_LINE_BYTES || (g_str_has_suffix (text, ".") && strlen (after) > 12);

  if (phrase->start > MAX_DATE_LINE_BYTES || bm_regex_matches (SENTENCE, before)
      || bm_regex_matches (SAVED, before) || bm_regex_matches (GOES_ON, after)
      || (is_prose && !bm_regex_matches (DATELINE_END, after)))
    return 0;
  /* Browsers print the day of printing in figures. */
  return bm_regex_matches (CHANGED, before) ? 3 : phrase->is_in_figures ? 2 : 1;
}

/* "Published Monday, 3 May 2021" is, and "Lima, 3 May 2021" is not. */
static gboolean
is_only_date (const char *line, const BmDatePhrase *phrase)
{
  g_autofree char *before = g_strndup (line, phrase->start);
  g_autofree char *word = bm_regex_dup_match ("([\\pL-]+)\\.?, (?:\\p{Ll}+ )?$", before);
  g_autofree char *folded = word ? bm_words_fold (word) : NULL;

  return strlen (line) - (phrase->end - phrase->start) < MAX_DATE_LINE_BYTES / 5
         && (!word || bm_date_names_lookup (folded));
}

/* Gives its rank, or 0. */
static guint
find_date_in_head (File *self, BmDatePhrase *best)
{
  guint best_rank = 0;

  for (guint i = 0, n = measure_head (self); i < n; i++)
    {
      BmDatePhrase phrase;
      guint rank =
          bm_date_phrase_find (get_text (self, i), &phrase) ? rank_date (self, i, &phrase) : 0;

      /* The names of months would be words of every article. */
      if (rank > 0 && is_only_date (get_text (self, i), &phrase))
        self->is_used->data[i] = TRUE;
      if (rank > 0 && (best_rank == 0 || rank < best_rank))
        {
          *best = phrase;
          best_rank = rank;
        }
    }
  return best_rank;
}

static BmDateOrigin
find_date (File *self, const char *name)
{
  gboolean has_metadata = self->article->fields[BM_ARTICLE_DATE] != NULL;
  g_autofree char *base = g_path_get_basename (name), *named = bm_date_phrase_dup_from_name (base);
  g_autofree char *linked =
      bm_date_phrase_dup_from_name (bm_article_get (self->article, BM_ARTICLE_URL));
  /* In "2021/03/21/flood.txt" the folders give the date. One such as "export 2021-03-21" does not.
   */
  g_autofree char *folders =
      bm_regex_dup_match ("/\\d{4}/\\d\\d/\\d\\d/|/\\d{4}-\\d\\d-\\d\\d/", name);
  BmDatePhrase phrase;
  guint rank;

  has_metadata |= read_labels (self);
  rank = find_date_in_head (self, &phrase);
  if (self->article->fields[BM_ARTICLE_DATE])
    return has_metadata ? BM_DATE_ORIGIN_METADATA : BM_DATE_ORIGIN_TEXT;
  if (!named && folders)
    named = bm_date_phrase_dup_from_name (folders);
  if (rank == 1 || (rank > 0 && !linked && !named))
    {
      bm_article_offer (self->article, BM_ARTICLE_DATE, phrase.value);
      return BM_DATE_ORIGIN_TEXT;
    }
  bm_article_offer (self->article, BM_ARTICLE_DATE, linked ? linked : named);
  return linked ? BM_DATE_ORIGIN_METADATA : named ? BM_DATE_ORIGIN_FILE_NAME : BM_DATE_ORIGIN_NONE;
}

/* The first heading; or else the first line, if it is no sentence of a paragraph. */
static guint
find_title_line (const File *self)
{
  guint n = measure_head (self), first = n;

  for (guint i = 0; i < n; i++)
    if (((BmDocumentLine *) self->lines->pdata[i])->flags & BM_LINE_HEADING)
      return i;
    else if (
        !self->is_used->data[i]
        && !bm_regex_matches (
            "(?i)^(?:for immediate release|press release|communiqué de presse|pressemitteilung|(?:nota|comunicado) de prensa):?$",
            get_text (self, i)))
      first = MIN (first, i);
  if (first == n || self->source->is_page || self->article->fields[BM_ARTICLE_TITLE]
      || first + 1 == self->lines->len || strlen (get_text (self, first)) > MAX_TITLE_BYTES
      || bm_regex_matches ("\\p{Ll}{3}\\.$|,$", get_text (self, first)))
    return self->lines->len;
  /* A headline may be wrapped once. */
  return continues (self, first + 1) && continues (self, first + 2)
                 && g_unichar_islower (g_utf8_get_char (get_text (self, first + 1)))
                 && g_unichar_islower (g_utf8_get_char (get_text (self, first + 2)))
             ? self->lines->len
             : first;
}

static void
find_title (File *self)
{
  guint line = find_title_line (self);
  GString **title = &self->article->fields[BM_ARTICLE_TITLE];

  if (line == self->lines->len)
    return;
  /* The metadata of a page often adds the site's name to the heading. */
  if (*title && g_str_has_prefix ((*title)->str, get_text (self, line))
      && strlen (get_text (self, line)) * 2 > (*title)->len)
    g_string_assign (*title, get_text (self, line));
  if (*title && !g_str_equal ((*title)->str, get_text (self, line)))
    return;
  self->is_used->data[line] = TRUE;
  if (*title)
    return;
  bm_article_offer (self->article, BM_ARTICLE_TITLE, get_text (self, line));
  if (continues (self, line + 1) && !self->is_used->data[line + 1]
      && g_unichar_islower (g_utf8_get_char (get_text (self, line + 1)))
      && !g_str_has_suffix (get_text (self, line + 1), "."))
    {
      bm_article_append (self->article, BM_ARTICLE_TITLE, " ", get_text (self, line + 1));
      self->is_used->data[line + 1] = TRUE;
    }
}

static gboolean
refuse (GError **error, int code, const char *message)
{
  g_set_error_literal (error, BM_ERROR, code, message);
  return FALSE;
}

gboolean
bm_whole_file_read (
    BmLineReader *lines, const char *name, BmArticle *article, BmDateOrigin *origin, GError **error)
{
  g_autoptr (GPtrArray) all =
      g_ptr_array_new_with_free_func ((GDestroyNotify) bm_document_line_free);
  g_autoptr (GByteArray) is_used = g_byte_array_new ();
  g_autoptr (GString) page_title = NULL;
  File self = { lines, all, 0, is_used, article };

  if (!bm_line_reader_look_ahead (lines, BM_MB (BM_MAX_FIELD_MB), error))
    return FALSE;
  if (!lines->is_over)
    {
      g_set_error (error, BM_ERROR, BM_ERROR_LIMIT,
                   _ ("The text is longer than the limit of %d MB for one article. Split it."),
                   BM_MAX_FIELD_MB);
      return FALSE;
    }
  for (BmDocumentLine *line; (line = bm_line_reader_take (lines, NULL));)
    g_ptr_array_add (all, line);
  *article = lines->metadata;
  lines->metadata = (BmArticle){ 0 };
  page_title = g_steal_pointer (&article->fields[BM_ARTICLE_SUMMARY]);
  if (lines->is_page && bm_page_is_table (all) && !article->fields[BM_ARTICLE_DATE])
    return refuse (
        error, BM_ERROR_INPUT,
        _ ("This is a table in a web page. Open it in a spreadsheet program, and save it as XLSX or CSV."));
  if (lines->is_page)
    self.n_head = bm_page_keep_article (all, article->fields[BM_ARTICLE_TITLE] || !page_title
                                                 ? bm_article_get (article, BM_ARTICLE_TITLE)
                                                 : page_title->str);
  g_byte_array_set_size (is_used, all->len + 1);
  memset (is_used->data, 0, is_used->len);

  *origin = find_date (&self, name);
  find_title (&self);
  bm_article_offer (article, BM_ARTICLE_TITLE, page_title ? page_title->str : NULL);
  for (guint i = self.n_head; i < all->len; i++)
    if (!is_used->data[i])
      bm_line_reader_append_to (lines, all, i, get_text (&self, i), article, BM_ARTICLE_TEXT);
  if (lines->is_page && !*origin
      && strlen (bm_article_get (article, BM_ARTICLE_TEXT)) < MIN_PAGE_BYTES)
    return refuse (
        error, BM_ERROR_INPUT,
        _ ("This web page has no article. Save the article’s own page, once it has loaded, or follow the site’s feed."));
  if (!article->fields[BM_ARTICLE_TEXT] && !article->fields[BM_ARTICLE_TITLE])
    return refuse (error, BM_ERROR_EMPTY, _ ("The document has no text."));
  return TRUE;
}
