/* Splits an export into articles, and gives each line of an article its field: by its class, by its
 * label, or by its place in the head. */

#include "config.h"

#include "import/documents/bm-splitter.h"

#include "import/documents/bm-date-phrase.h"
#include "import/documents/bm-regex.h"
#include "import/read/bm-limits.h"
#include "import/values/bm-dates.h"

#include <glib/gi18n-lib.h>

#define UNKNOWN BM_N_ARTICLE_FIELDS
#define MAX_LABEL_BYTES 48
/* Only a shorter line can be a boundary, a marker or noise. */
#define MAX_MARKER_BYTES 300
/* A date's line may begin with the weekday. */
#define MAX_BEFORE_DATE 14
/* How far from its date the other lines of a head lie. */
#define HEAD_REACH 12
#define MAX_TITLE_LINES 4
/* A shorter line was not wrapped. */
#define MIN_FULL_LINE_BYTES 50
#define COPYRIGHT                                                                                                       \
  "^(?:Copyright|COPYRIGHT|\\([cC]\\))[ ©(cC)]*(?:19|20)\\d\\d\\b|^©|^Copyright \\p{Lu}.{0,80} (?:19|20)\\d\\d\\.?$|" \
  "(?i)^(?:copyright.*)?(?:all rights reserved|tous droits réservés|alle rechte vorbehalten|todos los derechos reservados)\\.?$"
#define EDITION "(?i)^.{0,30}\\b(?:edition|édition|ausgabe|edición)\\b.{0,20}$"

struct _BmSplitter
{
  BmLineReader *lines;
  const BmArchiveLayout *layout;
  GHashTable *labels; /* from a name in lower case to its BmFieldLabel */
  gboolean has_started;
  BmDocumentLine *held; /* (nullable) the first line of the next article */
};

/* The lines of one article. */
typedef struct
{
  const BmSplitter *splitter;
  GPtrArray *lines;
  guint n;
  struct
  {
    BmArticleField field;
    const BmFieldLabel *label; /* (nullable) that this line begins with */
    const char *value;
  } * roles;
} Chunk;

static gboolean
is_marker (const char *pattern, const BmDocumentLine *line)
{
  return pattern && strnlen (line->text, MAX_MARKER_BYTES) < MAX_MARKER_BYTES
         && bm_regex_matches (pattern, line->text);
}

static gboolean
has_class (const BmDocumentLine *line, const char *names)
{
  for (gsize length; names && line->classes && *names; names += length + (names[length] == '|'))
    if (memmem (line->classes, strlen (line->classes), names, length = strcspn (names, "|")))
      return TRUE;
  return FALSE;
}

static const BmFieldLabel *
find_label (const BmSplitter *self, const char *text, const char **value)
{
  BmLabelForm form = self->layout->form;
  gsize length = strcspn (text, form == BM_LABELS_TAGS ? "\t " : ":");
  g_autofree char *name = NULL, *lower = NULL;

  if (length > MAX_LABEL_BYTES
      || (form == BM_LABELS_TAGS ? text[length] == ' ' && !strchr (" \t", text[length + 1])
                                 : !text[length]))
    return NULL;
  name = g_strchomp (g_strndup (text, length));
  if (form != BM_LABELS_COLON && strpbrk (name, "abcdefghijklmnopqrstuvwxyz"))
    return NULL;
  *value = text + length + (text[length] != '\0');
  lower = g_utf8_strdown (name, -1);
  return g_hash_table_lookup (self->labels, lower);
}

static BmSplitter *
splitter_new (BmLineReader *lines, const BmArchiveLayout *layout)
{
  BmSplitter *self = g_new0 (BmSplitter, 1);

  self->lines = lines;
  self->layout = layout;
  self->labels = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  for (const BmFieldLabel *label = layout->labels; label && label->names; label++)
    {
      g_auto (GStrv) names = g_strsplit (label->names, "|", -1);

      for (guint i = 0; names[i]; i++)
        g_hash_table_insert (self->labels, g_utf8_strdown (names[i], -1), (gpointer) label);
    }
  return self;
}

void
bm_splitter_free (BmSplitter *self)
{
  g_hash_table_unref (self->labels);
  g_clear_pointer (&self->held, bm_document_line_free);
  g_free (self);
}

static gboolean
has_boundary (const BmLineReader *lines, const BmArchiveLayout *layout)
{
  for (const GList *each = lines->ahead.head; each; each = each->next)
    if (is_marker (layout->cover, each->data) || is_marker (layout->start, each->data)
        || is_marker (layout->end, each->data) || has_class (each->data, layout->start_class))
      return TRUE;
  return FALSE;
}

/* How many lines speak for the layout. */
static guint
count_signs (const BmSplitter *self)
{
  const BmArchiveLayout *layout = self->layout;
  gboolean is_signed = !layout->signature;
  guint n = 0;

  for (const GList *each = self->lines->ahead.head; each; each = each->next)
    {
      const BmDocumentLine *line = each->data;
      const char *value;

      is_signed = is_signed || bm_regex_matches (layout->signature, line->text);
      n += find_label (self, line->text, &value) || is_marker (layout->body, line)
           || is_marker (layout->cover, line) || has_class (line, layout->start_class)
           || (layout->form == BM_LABELS_CAPITALS && is_marker (layout->start, line)
               && g_ascii_isdigit (*line->text))
           || (!layout->labels && is_marker (layout->signature, line));
    }
  return is_signed ? n : 0;
}

BmSplitter *
bm_splitter_new (BmLineReader *lines)
{
  g_autoptr (BmSplitter) best = NULL;
  guint most = 0;

  for (const BmArchiveLayout *layout = bm_archive_layouts; layout->name; layout++)
    {
      g_autoptr (BmSplitter) candidate =
          has_boundary (lines, layout) ? splitter_new (lines, layout) : NULL;
      guint n = candidate ? count_signs (candidate) : 0;

      if (n > most)
        {
          g_clear_pointer (&best, bm_splitter_free);
          best = g_steal_pointer (&candidate);
          most = n;
        }
    }
  return g_steal_pointer (&best);
}

const char *
bm_splitter_get_name (const BmSplitter *self)
{
  return self->layout->name;
}

static const BmDocumentLine *
get_line (const Chunk *self, guint index)
{
  return self->lines->pdata[index];
}

static gboolean
continues (const Chunk *self, guint index)
{
  return index > 0 && index < self->n && (get_line (self, index)->flags & BM_LINE_CONTINUES);
}

static gboolean
is_open (const Chunk *self, guint index)
{
  return index < self->n && self->roles[index].field == UNKNOWN;
}

/* Whether a line goes on with a label's value. In a PDF, no blank line may come between the two. */
static gboolean
continues_value (const Chunk *self, guint index)
{
  const char *before = continues (self, index) ? get_line (self, index - 1)->text : NULL;

  return before
         && (strlen (before) >= MIN_FULL_LINE_BYTES || strchr (",;:", before[strlen (before) - 1]));
}

/* A label covers its paragraph, or the next if it stands alone. That of a text covers all up to
 * the next label. */
static void
assign_by_labels (Chunk *self)
{
  const BmArchiveLayout *layout = self->splitter->layout;
  BmArticleField current = UNKNOWN;
  gboolean awaits_value = FALSE;

  for (guint i = 0; i < self->n; i++)
    {
      const BmDocumentLine *line = get_line (self, i);
      gboolean in_prose =
          layout->marks_text && (current == BM_ARTICLE_TEXT || current == BM_ARTICLE_SUMMARY);
      const char *value = NULL;
      const BmFieldLabel *label = find_label (self->splitter, line->text, &value);

      /* A wrapped line of the text may begin like a label of one word. */
      if (label && continues (self, i) && layout->form == BM_LABELS_COLON
          && current == BM_ARTICLE_TEXT && !memchr (line->text, ' ', value - line->text))
        label = NULL;
      self->roles[i].value = line->text;
      if (is_marker (layout->noise, line))
        {
          self->roles[i].field = BM_ARTICLE_IGNORED;
          continue;
        }
      if (label)
        {
          current = label->field;
          self->roles[i].label = label;
          self->roles[i].value = value;
        }
      else if (!in_prose && !awaits_value
               && (!continues_value (self, i) || is_marker (layout->body, line)))
        current = UNKNOWN;
      awaits_value = label && layout->marks_text && !value[strspn (value, " \t")];
      self->roles[i].field = current;
      for (const BmFieldLabel *each = layout->classes; each && each->names; each++)
        if (has_class (line, each->names))
          {
            self->roles[i].field = each->field;
            self->roles[i].label = NULL;
            self->roles[i].value = line->text;
            break;
          }
    }
}

static gboolean
is_date_line (const Chunk *self, guint index, gboolean may_be_partial)
{
  const char *text = get_line (self, index)->text;
  BmDatePhrase phrase;
  BmDate date;

  if (!is_open (self, index) || strlen (text) > 100)
    return FALSE;
  if (may_be_partial)
    return bm_date_parse (text, &date) && !date.is_number;
  return bm_date_phrase_find (text, &phrase) && phrase.start <= MAX_BEFORE_DATE;
}

/* A headline can be a date too, so where the end of the head is marked, the last one counts.
 * *@body is that mark, or 0. */
static guint
find_date_line (const Chunk *self, guint *body)
{
  const BmArchiveLayout *layout = self->splitter->layout;
  guint limit = layout->head == BM_HEAD_OUTLET_DATE_TITLE ? MIN (self->n, HEAD_REACH) : self->n;

  *body = 0;
  for (gboolean may_be_partial = FALSE; may_be_partial <= TRUE; may_be_partial++)
    {
      guint first = self->n, last = self->n;

      for (guint i = 0; i < limit && !(self->roles[i].label && !layout->body); i++)
        if (is_date_line (self, i, may_be_partial))
          first = MIN (first, last = i);
        else if (last < i && i - last <= (layout->labels ? 4 : 1) * HEAD_REACH && is_open (self, i)
                 && is_marker (layout->body, get_line (self, i)))
          {
            *body = i;
            return last;
          }
        else if (!layout->labels && first < i && i - first > HEAD_REACH)
          break;
      if (first < self->n)
        return first;
    }
  return self->n;
}

/* Gives the line after the paragraph. */
static guint
assign_paragraph (Chunk *self, guint index, BmArticleField field)
{
  guint end = index + MAX_TITLE_LINES;

  do
    self->roles[index++].field = field;
  while (index < end && continues (self, index) && is_open (self, index));
  return index;
}

static guint
assign_outlet_date_title (Chunk *self, guint date)
{
  guint next = date + 1;

  if (date > 0)
    self->roles[0].field = BM_ARTICLE_OUTLET;
  /* The edition stands between the date and the title. */
  while (next < date + MAX_TITLE_LINES && is_open (self, next)
         && ((continues (self, next) && (is_open (self, next + 1) || !continues (self, next + 1)))
             || (is_marker (EDITION, get_line (self, next)) && is_open (self, next + 1))))
    next++;
  return is_open (self, next) && strlen (get_line (self, next)->text) < MAX_MARKER_BYTES
             ? assign_paragraph (self, next, BM_ARTICLE_TITLE)
             : next;
}

/* The first article may follow a cover page. */
static void
assign_title_outlet (Chunk *self, guint date)
{
  gboolean has_outlet = date > 1 && is_open (self, date - 2)
                        && !(get_line (self, date - 1)->flags & BM_LINE_STARTS_PAGE);
  guint line = date - has_outlet;

  if (has_outlet)
    self->roles[line].field = BM_ARTICLE_OUTLET;
  for (guint n = 0; line > 0 && n < MAX_TITLE_LINES && is_open (self, line - 1)
                    && (n == 0 || continues (self, line));
       n++)
    self->roles[--line].field = BM_ARTICLE_TITLE;
}

/* Among the section, the title and the author, the title is the one in bold, or else the longest.
 */
static guint
assign_title_date_outlet (Chunk *self, guint date)
{
  guint title = date, next = date + 1;
  gsize best = 0;

  for (guint i = date; i-- > date - MIN (date, MAX_TITLE_LINES + 1);)
    {
      const BmDocumentLine *line = get_line (self, i);
      gsize score = strlen (line->text) + (line->flags & BM_LINE_BOLD ? G_MAXUINT16 : 0);

      if (self->roles[i].field == BM_ARTICLE_TITLE)
        best = G_MAXSIZE;
      else if (is_open (self, i) && is_marker ("^(?:By|Par|Von|Por) \\p{Lu}\\S* \\p{Lu}", line)
               && i > 0 && title == date)
        self->roles[i].field = BM_ARTICLE_AUTHOR;
      else if (is_open (self, i) && score > best)
        {
          title = i;
          best = score;
        }
      if (line->flags & BM_LINE_STARTS_PAGE)
        break;
    }
  if (title < date && best != G_MAXSIZE)
    self->roles[title].field = BM_ARTICLE_TITLE;
  if (is_open (self, next) && bm_date_is_time (get_line (self, next)->text))
    self->roles[next++].field = BM_ARTICLE_TIME;
  if (is_open (self, next))
    self->roles[next++].field = BM_ARTICLE_OUTLET;
  /* The outlet's code, and perhaps a page and an edition, come before the language. */
  for (guint i = next + 1; is_open (self, i) && i < next + HEAD_REACH / 2; i++)
    if (strlen (get_line (self, i)->text) > 2 && !strpbrk (get_line (self, i)->text, ",;-")
        && bm_article_find_language (get_line (self, i)->text))
      {
        self->roles[i].field = BM_ARTICLE_LANGUAGE;
        return i + 1;
      }
  return next;
}

/* Gives the line after the head. */
static guint
assign_head (Chunk *self)
{
  BmHead head = self->splitter->layout->head;
  guint body, date = head > BM_HEAD_TITLE ? find_date_line (self, &body) : self->n, end = date + 1;

  if (head == BM_HEAD_TITLE && is_open (self, 0))
    assign_paragraph (self, 0, BM_ARTICLE_TITLE);
  if (date == self->n)
    return 0;
  self->roles[date].field = BM_ARTICLE_DATE;
  if (head == BM_HEAD_OUTLET_DATE_TITLE)
    end = assign_outlet_date_title (self, date);
  else if (head == BM_HEAD_TITLE_OUTLET_DATE)
    assign_title_outlet (self, date);
  else
    end = assign_title_date_outlet (self, date);
  for (guint i = end; self->splitter->layout->classes && i < self->n; i++)
    if (self->roles[i].field == BM_ARTICLE_TEXT)
      return i;
  return body > 0 ? body + 1 : end;
}

static void
assign_rest (Chunk *self, guint head_end)
{
  for (guint i = 0; i < self->n; i++)
    if (is_open (self, i) && !continues (self, i) && is_marker (COPYRIGHT, get_line (self, i)))
      {
        /* In a PDF, the text may follow without a blank line. */
        for (guint k = i; k == i || (k < i + 3 && continues (self, k) && is_open (self, k)); k++)
          self->roles[k].field = BM_ARTICLE_IGNORED;
      }
    else if (is_open (self, i))
      self->roles[i].field =
          i < head_end || self->splitter->layout->marks_text ? BM_ARTICLE_IGNORED : BM_ARTICLE_TEXT;
}

/* Of two labels for one field, the one that comes first in the table counts. */
static void
fill (const Chunk *self, BmArticle *article)
{
  const BmFieldLabel *chosen[BM_N_ARTICLE_FIELDS] = { 0 }, *current = NULL;
  gboolean is_whole[BM_N_ARTICLE_FIELDS] = { 0 };

  for (guint i = 0; i < self->n; i++)
    {
      const BmFieldLabel *label = self->roles[i].label;

      if (label && (!chosen[label->field] || label < chosen[label->field]))
        chosen[label->field] = label;
    }
  /* The first line is the title only if it is not the end of a cover page. */
  for (guint i = 1; chosen[BM_ARTICLE_TITLE] && i < self->n; i++)
    if (self->roles[i].label == chosen[BM_ARTICLE_TITLE] && self->roles[0].field == BM_ARTICLE_TITLE
        && !self->roles[0].label && !strstr (self->roles[i].value, self->roles[0].value)
        && *self->roles[i].value)
      self->roles[0].field = BM_ARTICLE_IGNORED;
  for (guint i = 0; i < self->n; i++)
    {
      BmArticleField field = self->roles[i].field;

      if (self->roles[i].label || (current && current->field != field))
        current = self->roles[i].label;
      if (self->roles[i].label && field != BM_ARTICLE_TEXT && article->fields[field])
        is_whole[field] = TRUE;
      if (!is_whole[field] && (!current || current == chosen[field]))
        bm_line_reader_append_to (self->splitter->lines, self->lines, i, self->roles[i].value,
                                  article, field);
    }
}

static void
read_article (const BmSplitter *splitter, GPtrArray *lines, BmArticle *article)
{
  Chunk self = { splitter, lines, lines->len, g_malloc0_n (lines->len, sizeof *self.roles) };

  assign_by_labels (&self);
  assign_rest (&self, assign_head (&self));
  fill (&self, article);
  g_free (self.roles);
}

/* Reads up to the next boundary. *@is_sure says that a boundary marks them as an article. */
static gboolean
read_chunk (
    BmSplitter *self, GPtrArray *lines, BmArticle *article, gboolean *is_sure, GError **error)
{
  const BmArchiveLayout *layout = self->layout;
  gsize size = 0;
  BmDocumentLine *line;

  *is_sure = self->has_started && !layout->end;
  if (self->held)
    g_ptr_array_add (lines, g_steal_pointer (&self->held));
  while ((line = bm_line_reader_take (self->lines, error)))
    {
      gboolean is_end = is_marker (layout->end, line);

      if (has_class (line, layout->start_class)
          && (lines->len == 0 || !has_class (lines->pdata[lines->len - 1], layout->start_class)))
        self->held = line;
      else if (is_end || is_marker (layout->start, line))
        {
          g_autofree char *id = bm_regex_dup_match (layout->end, line->text);

          if (is_end && g_regex_get_capture_count (bm_regex_get (layout->end)) > 0)
            bm_article_offer (article, BM_ARTICLE_ID, id);
          *is_sure |= is_end && !layout->start;
          bm_document_line_free (line);
        }
      else if ((size += strlen (line->text) + sizeof *line) > BM_MB (BM_MAX_ROW_MB))
        {
          g_set_error (error, BM_ERROR, BM_ERROR_LIMIT,
                       _ ("The article at line %u is longer than the limit of %d MB."),
                       line->number, BM_MAX_ROW_MB);
          bm_document_line_free (line);
          return FALSE;
        }
      else
        {
          g_ptr_array_add (lines, line);
          continue;
        }
      self->has_started = TRUE;
      return TRUE;
    }
  return lines->len > 0 && !*error;
}

gboolean
bm_splitter_next (BmSplitter *self, BmArticle *article, guint *line, GError **error)
{
  g_autoptr (GPtrArray) lines =
      g_ptr_array_new_with_free_func ((GDestroyNotify) bm_document_line_free);
  GError *failure = NULL;
  gboolean is_sure;

  while (read_chunk (self, lines, article, &is_sure, &failure))
    {
      /* What lies between the articles is a cover page, a table of contents or a footer. */
      if (lines->len > 0 && (is_sure || (self->layout->end && self->has_started)))
        {
          read_article (self, lines, article);
          *line = ((BmDocumentLine *) lines->pdata[0])->number;
          if (is_sure || article->fields[BM_ARTICLE_ID]
              || (article->fields[BM_ARTICLE_DATE] && article->fields[BM_ARTICLE_TITLE]
                  && article->fields[BM_ARTICLE_OUTLET]))
            return TRUE;
        }
      bm_article_clear (article);
      g_ptr_array_set_size (lines, 0);
    }
  if (failure)
    g_propagate_error (error, failure);
  return FALSE;
}
