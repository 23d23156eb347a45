/* Tells which archive an export is from, and cuts it into articles. */

#include "config.h"

#include "import/documents/bm-splitter.h"

#include "import/documents/bm-field-finder.h"
#include "import/documents/bm-regex.h"
#include "import/read/bm-limits.h"

#include <glib/gi18n-lib.h>

struct _BmSplitter
{
  BmLineReader *lines;
  const BmArchiveLayout *layout;
  BmFieldFinder *finder;
  gboolean has_started;
  BmDocumentLine *held; /* (nullable) the first line of the next article */
};

static BmSplitter *
splitter_new (BmLineReader *lines, const BmArchiveLayout *layout)
{
  BmSplitter *self = g_new0 (BmSplitter, 1);

  self->lines = lines;
  self->layout = layout;
  self->finder = bm_field_finder_new (lines, layout);
  return self;
}

void
bm_splitter_free (BmSplitter *self)
{
  bm_field_finder_free (self->finder);
  g_clear_pointer (&self->held, bm_document_line_free);
  g_free (self);
}

static gboolean
has_boundary (const BmLineReader *lines, const BmArchiveLayout *layout)
{
  for (const GList *each = lines->ahead.head; each; each = each->next)
    if (bm_document_line_is_marker (each->data, layout->cover)
        || bm_document_line_is_marker (each->data, layout->start)
        || bm_document_line_is_marker (each->data, layout->end)
        || bm_document_line_has_class (each->data, layout->start_class))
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

      is_signed = is_signed || bm_regex_matches (layout->signature, line->text);
      n += bm_field_finder_has_label (self->finder, line)
           || bm_document_line_is_marker (line, layout->body)
           || bm_document_line_is_marker (line, layout->cover)
           || bm_document_line_has_class (line, layout->start_class)
           || (layout->form == BM_LABELS_CAPITALS
               && bm_document_line_is_marker (line, layout->start) && g_ascii_isdigit (*line->text))
           || (!layout->labels && bm_document_line_is_marker (line, layout->signature));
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
      gboolean is_end = bm_document_line_is_marker (line, layout->end);

      if (bm_document_line_has_class (line, layout->start_class)
          && (lines->len == 0
              || !bm_document_line_has_class (lines->pdata[lines->len - 1], layout->start_class)))
        self->held = line;
      else if (is_end || bm_document_line_is_marker (line, layout->start))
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
          bm_field_finder_read (self->finder, lines, article);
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
