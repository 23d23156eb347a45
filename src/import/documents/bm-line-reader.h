#pragma once

#include "import/documents/bm-article.h"
#include "import/read/bm-source.h"

/* What is known of a line besides its words. */
typedef enum
{
  BM_LINE_CONTINUES = 1 << 0, /* the paragraph of the line before */
  BM_LINE_STARTS_PAGE = 1 << 1,
  BM_LINE_HEADING = 1 << 2, /* of the first rank, or a title */
  BM_LINE_BOLD = 1 << 3,
  /* In a web page: */
  BM_LINE_MENU = 1 << 4,        /* its element says that it is no part of the article */
  BM_LINE_LIKELY_MENU = 1 << 5, /* a class says so */
  BM_LINE_MAIN = 1 << 6,
  BM_LINE_CELL = 1 << 7,
} BmLineFlags;

/* A paragraph, or a line of one. It is never blank. */
typedef struct
{
  char *text;
  guint number; /* of its line in the file, or else of its paragraph */
  BmLineFlags flags;
  /* In a web page: */
  char *classes; /* (nullable) and ids of the nearest elements around it, and "<section>" for one */
  guint n_linked; /* bytes */
  guint article;  /* the <article> that it lies in, from 1; or 0 */
} BmDocumentLine;

void bm_document_line_free (BmDocumentLine *self);

/* Only a shorter line can be a boundary, a marker or noise. */
#define BM_MAX_MARKER_BYTES 300
/* Whether it is that short, and matches @pattern (nullable). */
gboolean bm_document_line_is_marker (const BmDocumentLine *line, const char *pattern);
/* Whether one of @names (nullable), between bars, is part of one of its classes. */
gboolean bm_document_line_has_class (const BmDocumentLine *line, const char *names);

typedef enum
{
  BM_BREAK_LINE,
  BM_BREAK_PARAGRAPH,
  BM_BREAK_PAGE,
} BmBreak;

typedef struct _BmLineReader BmLineReader;

/* Gives a document of any format as a stream of lines. Each format extends it. */
struct _BmLineReader
{
  /* Reads on a little, and writes what it finds. FALSE at the end, or with an error. */
  gboolean (*read) (BmLineReader *self, GError **error);
  void (*clear) (BmLineReader *self);
  const char *format;  /* "PDF" */
  BmSource *text;      /* (nullable) */
  BmPart *inner;       /* (nullable) what @text reads, if that was made from the file */
  BmArticle metadata;  /* of publication; complete once all is read */
  gboolean is_wrapped; /* lines end where they are full */
  gboolean is_page;    /* it has menus around its article */

  GQueue ahead; /* of BmDocumentLine: read and not yet taken */
  gsize n_bytes_ahead;
  gboolean is_over;
  GString *pending;
  BmDocumentLine next; /* what the pending line will have */
};

void bm_line_reader_free (BmLineReader *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BmLineReader, bm_line_reader_free)

/* Reads until about @size bytes are ahead, or all that is left. */
gboolean bm_line_reader_look_ahead (BmLineReader *self, gsize size, GError **error);
/* Returns: (transfer full) (nullable): NULL at the end, or with an error */
BmDocumentLine *bm_line_reader_take (BmLineReader *self, GError **error);
/* Appends line @index of @lines to a field, after a space if it only goes on from a full line.
 * @text is what is wanted of it. */
void bm_line_reader_append_to (const BmLineReader *self,
                               const GPtrArray *lines,
                               guint index,
                               const char *text,
                               BmArticle *article,
                               BmArticleField field);

/* For the formats. @text: (transfer full) (nullable). Returns: (transfer full) */
gpointer bm_line_reader_alloc (gsize size, const char *format, BmSource *text);
/* Adds to the pending line. A @length of -1 is all of @text. */
void bm_line_reader_write (BmLineReader *self, const char *text, gssize length);
/* Ends it. Two breaks of lines in a row end the paragraph too. */
void bm_line_reader_break (BmLineReader *self, BmBreak kind);
