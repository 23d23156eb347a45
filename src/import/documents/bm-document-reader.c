/* Gives the articles of a document as records. */

#include "import/documents/bm-documents.h"
#include "import/documents/bm-splitter.h"
#include "import/documents/bm-whole-file.h"
#include "import/read/bm-limits.h"

/* An export's cover page may list hundreds of articles. */
#define PROBE_BYTES BM_MB (2)

typedef struct
{
  BmReader reader;
  BmLineReader *lines;
  BmSplitter *splitter; /* NULL for one article */
  gboolean is_read;
} DocumentReader;

static gboolean
read_whole_file (DocumentReader *self, BmArticle *article, GError **error)
{
  static const char *const origins[BM_N_DATE_ORIGINS] = { "", "metadata", "text", "file name",
                                                          "file time" };
  BmReader *reader = &self->reader;
  g_autofree char *time = reader->uses_file_time ? bm_reader_dup_file_time (reader) : NULL;

  if (self->is_read)
    return FALSE;
  self->is_read = TRUE;
  if (!bm_whole_file_read (self->lines, reader->part->name, article, &reader->date_origin, error))
    return FALSE;
  if (!reader->date_origin && time)
    {
      bm_article_offer (article, BM_ARTICLE_DATE, time);
      reader->date_origin = BM_DATE_ORIGIN_FILE_TIME;
    }
  bm_article_offer (article, BM_ARTICLE_DATE_FROM, origins[reader->date_origin]);
  return TRUE;
}

static gboolean
document_next (BmReader *reader, BmRecord *record, GError **error)
{
  DocumentReader *self = (DocumentReader *) reader;
  g_auto (BmArticle) article = { 0 };
  guint line = 1;

  if (!(self->splitter ? bm_splitter_next (self->splitter, &article, &line, error)
                       : read_whole_file (self, &article, error)))
    return FALSE;
  bm_record_reset (record, line);
  bm_article_write (&article, reader->part->path, &reader->columns, record);
  return TRUE;
}

static void
document_clear (BmReader *reader)
{
  DocumentReader *self = (DocumentReader *) reader;

  reader->text = NULL;
  g_clear_pointer (&self->splitter, bm_splitter_free);
  bm_line_reader_free (self->lines);
}

BmReader *
bm_document_reader_new (BmLineReader *lines, gboolean needs_archive, GError **error)
{
  g_autoptr (BmLineReader) owned = lines;
  BmSplitter *splitter;
  DocumentReader *self;

  if (!lines || !bm_line_reader_look_ahead (lines, PROBE_BYTES, error)
      || (!(splitter = bm_splitter_new (lines)) && needs_archive))
    return NULL;
  self = bm_reader_alloc (sizeof *self, splitter ? bm_splitter_get_name (splitter) : lines->format,
                          lines->inner ? NULL : lines->text);
  self->reader.next = document_next;
  self->reader.clear = document_clear;
  self->reader.is_documents = TRUE;
  self->reader.is_one_article = !splitter;
  self->splitter = splitter;
  self->lines = g_steal_pointer (&owned);
  return &self->reader;
}
