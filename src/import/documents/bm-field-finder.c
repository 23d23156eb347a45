/* Gives each line of an article its field: by its class, by its label, or by its place in the head.
 */

#include "import/documents/bm-field-finder.h"

#include "import/documents/bm-date-phrase.h"
#include "import/values/bm-dates.h"
#include "import/values/bm-language-names.h"

#define UNKNOWN BM_N_ARTICLE_FIELDS
#define MAX_LABEL_BYTES 48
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

struct _BmFieldFinder
{
  const BmLineReader *lines;
  const BmArchiveLayout *layout;
  GHashTable *labels; /* from a name in lower case to its BmFieldLabel */
};

/* The lines of one article. */
typedef struct
{
  const BmFieldFinder *finder;
  GPtrArray *lines;
  guint n;
  struct
  {
    BmArticleField field;
    const BmFieldLabel *label; /* (nullable) that this line begins with */
    const char *value;
  } * assigned;
} Chunk;

BmFieldFinder *
bm_field_finder_new (const BmLineReader *lines, const BmArchiveLayout *layout)
{
  BmFieldFinder *self = g_new (BmFieldFinder, 1);

  *self = (BmFieldFinder){ lines, layout,
                           g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL) };
  for (const BmFieldLabel *label = layout->labels; label && label->names; label++)
    {
      g_auto (GStrv) names = g_strsplit (label->names, "|", -1);

      for (guint i = 0; names[i]; i++)
        g_hash_table_insert (self->labels, g_utf8_strdown (names[i], -1), (gpointer) label);
    }
  return self;
}

void
bm_field_finder_free (BmFieldFinder *self)
{
  g_hash_table_unref (self->labels);
  g_free (self);
}

static const BmFieldLabel *
find_label (const BmFieldFinder *self, const char *text, const char **value)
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

gboolean
bm_field_finder_has_label (const BmFieldFinder *self, const BmDocumentLine *line)
{
  const char *value;

  return find_label (self, line->text, &value) != NULL;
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
  return index < self->n && self->assigned[index].field == UNKNOWN;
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
  const BmArchiveLayout *layout = self->finder->layout;
  BmArticleField current = UNKNOWN;
  gboolean awaits_value = FALSE;

  for (guint i = 0; i < self->n; i++)
    {
      const BmDocumentLine *line = get_line (self, i);
      gboolean in_prose =
          layout->marks_text && (current == BM_ARTICLE_TEXT || current == BM_ARTICLE_SUMMARY);
      const char *value = NULL;
      const BmFieldLabel *label = find_label (self->finder, line->text, &value);

      /* A wrapped line of the text may begin like a label of one word. */
      if (label && continues (self, i) && layout->form == BM_LABELS_COLON
          && current == BM_ARTICLE_TEXT && !memchr (line->text, ' ', value - line->text))
        label = NULL;
      self->assigned[i].value = line->text;
      if (bm_document_line_is_marker (line, layout->noise))
        {
          self->assigned[i].field = BM_ARTICLE_IGNORED;
          continue;
        }
      if (label)
        {
          current = label->field;
          self->assigned[i].label = label;
          self->assigned[i].value = value;
        }
      else if (!in_prose && !awaits_value
               && (!continues_value (self, i) || bm_document_line_is_marker (line, layout->body)))
        current = UNKNOWN;
      awaits_value = label && layout->marks_text && !value[strspn (value, " \t")];
      self->assigned[i].field = current;
      for (const BmFieldLabel *each = layout->classes; each && each->names; each++)
        if (bm_document_line_has_class (line, each->names))
          {
            self->assigned[i].field = each->field;
            self->assigned[i].label = NULL;
            self->assigned[i].value = line->text;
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
  const BmArchiveLayout *layout = self->finder->layout;
  guint limit = layout->head == BM_HEAD_OUTLET_DATE_TITLE ? MIN (self->n, HEAD_REACH) : self->n;

  *body = 0;
  for (gboolean may_be_partial = FALSE; may_be_partial <= TRUE; may_be_partial++)
    {
      guint first = self->n, last = self->n;

      for (guint i = 0; i < limit && !(self->assigned[i].label && !layout->body); i++)
        if (is_date_line (self, i, may_be_partial))
          first = MIN (first, last = i);
        else if (last < i && i - last <= (layout->labels ? 4 : 1) * HEAD_REACH && is_open (self, i)
                 && bm_document_line_is_marker (get_line (self, i), layout->body))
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
    self->assigned[index++].field = field;
  while (index < end && continues (self, index) && is_open (self, index));
  return index;
}

static guint
assign_outlet_date_title (Chunk *self, guint date)
{
  guint next = date + 1;

  if (date > 0)
    self->assigned[0].field = BM_ARTICLE_OUTLET;
  /* The edition stands between the date and the title. */
  while (next < date + MAX_TITLE_LINES && is_open (self, next)
         && ((continues (self, next) && (is_open (self, next + 1) || !continues (self, next + 1)))
             || (bm_document_line_is_marker (get_line (self, next), EDITION)
                 && is_open (self, next + 1))))
    next++;
  return is_open (self, next) && strlen (get_line (self, next)->text) < BM_MAX_MARKER_BYTES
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
    self->assigned[line].field = BM_ARTICLE_OUTLET;
  for (guint n = 0; line > 0 && n < MAX_TITLE_LINES && is_open (self, line - 1)
                    && (n == 0 || continues (self, line));
       n++)
    self->assigned[--line].field = BM_ARTICLE_TITLE;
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

      if (self->assigned[i].field == BM_ARTICLE_TITLE)
        best = G_MAXSIZE;
      else if (is_open (self, i)
               && bm_document_line_is_marker (line, "^(?:By|Par|Von|Por) \\p{Lu}\\S* \\p{Lu}")
               && i > 0 && title == date)
        self->assigned[i].field = BM_ARTICLE_AUTHOR;
      else if (is_open (self, i) && score > best)
        {
          title = i;
          best = score;
        }
      if (line->flags & BM_LINE_STARTS_PAGE)
        break;
    }
  if (title < date && best != G_MAXSIZE)
    self->assigned[title].field = BM_ARTICLE_TITLE;
  if (is_open (self, next) && bm_date_is_time (get_line (self, next)->text))
    self->assigned[next++].field = BM_ARTICLE_TIME;
  if (is_open (self, next))
    self->assigned[next++].field = BM_ARTICLE_OUTLET;
  /* The outlet's code, and perhaps a page and an edition, come before the language. */
  for (guint i = next + 1; is_open (self, i) && i < next + HEAD_REACH / 2; i++)
    if (strlen (get_line (self, i)->text) > 2 && !strpbrk (get_line (self, i)->text, ",;-")
        && bm_language_find (get_line (self, i)->text))
      {
        self->assigned[i].field = BM_ARTICLE_LANGUAGE;
        return i + 1;
      }
  return next;
}

/* Gives the line after the head. */
static guint
assign_head (Chunk *self)
{
  BmHead head = self->finder->layout->head;
  guint body, date = head > BM_HEAD_TITLE ? find_date_line (self, &body) : self->n, end = date + 1;

  if (head == BM_HEAD_TITLE && is_open (self, 0))
    assign_paragraph (self, 0, BM_ARTICLE_TITLE);
  if (date == self->n)
    return 0;
  self->assigned[date].field = BM_ARTICLE_DATE;
  if (head == BM_HEAD_OUTLET_DATE_TITLE)
    end = assign_outlet_date_title (self, date);
  else if (head == BM_HEAD_TITLE_OUTLET_DATE)
    assign_title_outlet (self, date);
  else
    end = assign_title_date_outlet (self, date);
  for (guint i = end; self->finder->layout->classes && i < self->n; i++)
    if (self->assigned[i].field == BM_ARTICLE_TEXT)
      return i;
  return body > 0 ? body + 1 : end;
}

static void
assign_rest (Chunk *self, guint head_end)
{
  for (guint i = 0; i < self->n; i++)
    if (is_open (self, i) && !continues (self, i)
        && bm_document_line_is_marker (get_line (self, i), COPYRIGHT))
      {
        /* In a PDF, the text may follow without a blank line. */
        for (guint k = i; k == i || (k < i + 3 && continues (self, k) && is_open (self, k)); k++)
          self->assigned[k].field = BM_ARTICLE_IGNORED;
      }
    else if (is_open (self, i))
      self->assigned[i].field =
          i < head_end || self->finder->layout->marks_text ? BM_ARTICLE_IGNORED : BM_ARTICLE_TEXT;
}

/* Of two labels for one field, the one that comes first in the table counts. */
static void
fill (const Chunk *self, BmArticle *article)
{
  const BmFieldLabel *chosen[BM_N_ARTICLE_FIELDS] = { 0 }, *current = NULL;
  gboolean is_whole[BM_N_ARTICLE_FIELDS] = { 0 };

  for (guint i = 0; i < self->n; i++)
    {
      const BmFieldLabel *label = self->assigned[i].label;

      if (label && (!chosen[label->field] || label < chosen[label->field]))
        chosen[label->field] = label;
    }
  /* The first line is the title only if it is not the end of a cover page. */
  for (guint i = 1; chosen[BM_ARTICLE_TITLE] && i < self->n; i++)
    if (self->assigned[i].label == chosen[BM_ARTICLE_TITLE]
        && self->assigned[0].field == BM_ARTICLE_TITLE && !self->assigned[0].label
        && !strstr (self->assigned[i].value, self->assigned[0].value) && *self->assigned[i].value)
      self->assigned[0].field = BM_ARTICLE_IGNORED;
  for (guint i = 0; i < self->n; i++)
    {
      BmArticleField field = self->assigned[i].field;

      if (self->assigned[i].label || (current && current->field != field))
        current = self->assigned[i].label;
      if (self->assigned[i].label && field != BM_ARTICLE_TEXT && article->fields[field])
        is_whole[field] = TRUE;
      if (!is_whole[field] && (!current || current == chosen[field]))
        bm_line_reader_append_to (self->finder->lines, self->lines, i, self->assigned[i].value,
                                  article, field);
    }
}

void
bm_field_finder_read (const BmFieldFinder *finder, GPtrArray *lines, BmArticle *article)
{
  Chunk self = { finder, lines, lines->len, g_malloc0_n (lines->len, sizeof *self.assigned) };

  assign_by_labels (&self);
  assign_rest (&self, assign_head (&self));
  fill (&self, article);
  g_free (self.assigned);
}
