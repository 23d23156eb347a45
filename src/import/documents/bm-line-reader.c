/* What the line readers share: the pending line, and those that have been read ahead. */

#include "config.h"

#include "import/documents/bm-line-reader.h"

#include "import/documents/bm-regex.h"
#include "import/read/bm-limits.h"

#include <glib/gi18n-lib.h>

/* A longer line was not wrapped, so it is a paragraph by itself. */
#define MAX_WRAPPED_CHARACTERS 130

gpointer
bm_line_reader_alloc (gsize size, const char *format, BmSource *text)
{
  BmLineReader *self = g_malloc0 (size);

  self->format = format;
  self->text = text;
  self->pending = g_string_new (NULL);
  return self;
}

void
bm_document_line_free (BmDocumentLine *self)
{
  g_free (self->text);
  g_free (self->classes);
  g_free (self);
}

void
bm_line_reader_free (BmLineReader *self)
{
  if (self->clear)
    self->clear (self);
  g_clear_pointer (&self->text, bm_source_free);
  g_clear_pointer (&self->inner, bm_part_free);
  bm_article_clear (&self->metadata);
  g_queue_clear_full (&self->ahead, (GDestroyNotify) bm_document_line_free);
  g_string_free (self->pending, TRUE);
  g_free (self->next.classes);
  g_free (self);
}

void
bm_line_reader_write (BmLineReader *self, const char *text, gssize length)
{
  g_string_append_len (self->pending, text, length);
}

/* Spaces that do not break become plain ones, and soft hyphens and control characters go. */
static char *
dup_tidy (const GString *line)
{
  g_autofree char *valid = g_utf8_make_valid (line->str, (gssize) line->len);
  char *out = valid;
  const char *start;
  gsize length;

  for (const char *p = valid; *p; p++)
    if (*p == '\xc2' && (p[1] == '\xa0' || p[1] == '\xad'))
      {
        if (*++p == '\xa0')
          *out++ = ' ';
      }
    else
      *out++ = (char) ((guchar) *p < ' ' && *p != '\t' ? ' ' : *p);
  length = out - valid;
  start = bm_trim (valid, &length);
  return g_strndup (start, length);
}

void
bm_line_reader_break (BmLineReader *self, BmBreak kind)
{
  g_autofree char *text = self->pending->len > 0 ? dup_tidy (self->pending) : NULL;
  gboolean is_blank = !text || !*text;
  BmLineFlags flags = is_blank ? self->next.flags & BM_LINE_STARTS_PAGE : 0;

  if (!is_blank)
    {
      self->n_bytes_ahead += strlen (text) + sizeof (BmDocumentLine);
      self->next.text = g_steal_pointer (&text);
      g_queue_push_tail (&self->ahead, g_memdup2 (&self->next, sizeof self->next));
    }
  else
    g_free (self->next.classes);
  flags |= kind == BM_BREAK_PAGE                ? BM_LINE_STARTS_PAGE
           : kind == BM_BREAK_LINE && !is_blank ? BM_LINE_CONTINUES
                                                : 0;
  self->next = (BmDocumentLine){ .number = self->next.number, .flags = flags };
  g_string_truncate (self->pending, 0);
}

gboolean
bm_line_reader_look_ahead (BmLineReader *self, gsize size, GError **error)
{
  g_autoptr (GError) failure = NULL;

  while (!self->is_over && self->n_bytes_ahead < size)
    {
      self->is_over = !self->read (self, &failure);
      if (!failure && self->pending->len > BM_MB (BM_MAX_FIELD_MB))
        g_set_error (&failure, BM_ERROR, BM_ERROR_LIMIT,
                     _ ("A paragraph is longer than the limit of %d MB."), BM_MAX_FIELD_MB);
      if (failure)
        {
          g_propagate_error (error, g_steal_pointer (&failure));
          return FALSE;
        }
      if (self->is_over)
        bm_line_reader_break (self, BM_BREAK_PARAGRAPH);
    }
  return TRUE;
}

BmDocumentLine *
bm_line_reader_take (BmLineReader *self, GError **error)
{
  BmDocumentLine *line =
      bm_line_reader_look_ahead (self, 1, error) ? g_queue_pop_head (&self->ahead) : NULL;

  if (line)
    self->n_bytes_ahead -= strlen (line->text) + sizeof (BmDocumentLine);
  return line;
}

void
bm_line_reader_append_to (const BmLineReader *self,
                          const GPtrArray *lines,
                          guint index,
                          const char *text,
                          BmArticle *article,
                          BmArticleField field)
{
  const BmDocumentLine *line = lines->pdata[index], *before = lines->pdata[index - (index > 0)];
  gboolean goes_on = self->is_wrapped && (line->flags & BM_LINE_CONTINUES)
                     && g_utf8_strlen (before->text, -1) <= MAX_WRAPPED_CHARACTERS;

  bm_article_append (
      article, field,
      goes_on || (field != BM_ARTICLE_TEXT && field != BM_ARTICLE_SUMMARY) ? " " : "\n", text);
}

gboolean
bm_document_line_is_marker (const BmDocumentLine *line, const char *pattern)
{
  return pattern && strnlen (line->text, BM_MAX_MARKER_BYTES) < BM_MAX_MARKER_BYTES
         && bm_regex_matches (pattern, line->text);
}

gboolean
bm_document_line_has_class (const BmDocumentLine *line, const char *names)
{
  for (gsize length; names && line->classes && *names; names += length + (names[length] == '|'))
    if (memmem (line->classes, strlen (line->classes), names, length = strcspn (names, "|")))
      return TRUE;
  return FALSE;
}
