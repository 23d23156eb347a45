/* The lines of plain text and Markdown. */

#include "import/documents/bm-line-formats.h"
#include "import/documents/bm-regex.h"

#include <string.h>

/* A longer line is left as it is, which bounds the cost of matching. */
#define MAX_MARKED_BYTES 20000

static void
write_markdown (BmLineReader *self, const char *start, gsize length)
{
  static const char *const marks[][2] = {
    { "^ *(?:```|~~~|<!--).*|^ *\\[[^]]+\\]: \\S+.*|!\\[[^][]{0,300}+\\]\\([^)[]{0,500}+\\)", "" },
    { "^ *(?:#{1,6}\\h+|> ?|[*+-]\\h+)", "" },
    { "\\[([^][]{1,300}+)\\]\\([^)[]{0,500}+\\)", "\\1" },
    { "(?<![\\w*])(\\*{1,3}|_{1,3}|`)(?=\\S)([^*_`]{1,300}+)(?<=\\S)\\1(?![\\w*])", "\\2" },
  };
  g_autofree char *line = g_strndup (start, length);
  gboolean is_heading = *line == '#', is_title = is_heading && line[1] != '#';

  for (guint i = 0; length < MAX_MARKED_BYTES && i < G_N_ELEMENTS (marks); i++)
    {
      char *plain = g_regex_replace (bm_regex_get (marks[i][0]), line, -1, 0, marks[i][1], 0, NULL);

      if (plain)
        {
          g_free (line);
          line = plain;
        }
    }
  if (is_heading)
    bm_line_reader_break (self, BM_BREAK_PARAGRAPH);
  self->next.flags |= is_title ? BM_LINE_HEADING : 0;
  bm_line_reader_write (self, line, -1);
  if (is_heading)
    bm_line_reader_break (self, BM_BREAK_PARAGRAPH);
}

static gboolean
read_line (BmLineReader *self, GError **error)
{
  BmSource *text = self->text;
  const char *end = bm_source_require_line (text, error), *page;

  if (!end || text->at == text->end)
    return FALSE;
  page = memchr (text->at, '\f', end - text->at);
  end = page ? page : end;
  self->next.number = text->line;
  if (g_str_equal (self->format, "Markdown"))
    write_markdown (self, text->at, end - text->at);
  else
    bm_line_reader_write (self, text->at, end - text->at);
  bm_line_reader_break (self, page ? BM_BREAK_PAGE : BM_BREAK_LINE);
  bm_source_consume (text, end + (*end != '\0'));
  return TRUE;
}

BmLineReader *
bm_text_lines_new (BmSource *text, gboolean is_markdown)
{
  BmLineReader *self = bm_line_reader_alloc (sizeof *self, is_markdown ? "Markdown" : "TXT", text);

  self->read = read_line;
  self->is_wrapped = TRUE;
  return self;
}
