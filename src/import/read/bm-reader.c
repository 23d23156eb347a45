#include "config.h"

#include "import/read/bm-reader.h"

#include "base/bm-error.h"
#include "base/bm-json-scan.h"
#include "import/read/bm-limits.h"

#include <glib/gi18n-lib.h>

gpointer
bm_reader_alloc (gsize size, const char *format, BmSource *text)
{
  BmReader *self = g_malloc0 (size);

  self->format = format;
  self->text = text;
  bm_columns_init (&self->columns);
  return self;
}

void
bm_reader_free (BmReader *self)
{
  if (self->clear)
    self->clear (self);
  bm_columns_clear (&self->columns);
  g_clear_pointer (&self->text, bm_source_free);
  g_clear_pointer (&self->sheets, g_ptr_array_unref);
  g_free (self);
}

gboolean
bm_reader_fail_columns (guint line, GError **error)
{
  g_set_error (
      error, BM_ERROR, BM_ERROR_LIMIT,
      _ ("At line %u there are more columns than the limit of %d. Remove those that you do not need."),
      line, BM_MAX_COLUMNS);
  return FALSE;
}

static gboolean
looks_like_json (const char *start)
{
  /* A table's title may be in brackets. */
  return *start == '{'
         || (*start == '[' && strchr ("{[]\"n", start[1 + strspn (start + 1, " \t\n")]));
}

/* Web maps and Twitter's archives keep JSON in a script: "var data = [". */
static const char *
skip_assignment (const char *start)
{
  const char *p = start;

  while (g_ascii_isalnum (*p) || (*p && strchr ("._$ ", *p)))
    p++;
  return *p == '=' && looks_like_json (p += 1 + strspn (p + 1, " \t\n")) ? p : NULL;
}

BmReader *
bm_reader_open (
    const BmPart *part, const char *encoding, const char *sheet, BmJob *job, GError **error)
{
  g_autoptr (BmSource) text = NULL;
  const char *start, *second_line;

  if (part->kind != BM_PART_TEXT)
    return bm_csv_reader_unpack (bm_workbook_reader_new (part, sheet, job, error));
  if (!(text = bm_source_open (part, encoding, job, error)))
    return NULL;
  start = text->at + strspn (text->at, " \t\n\x1e");
  second_line = strchrnul (start, '\n');
  if (!*start && text->is_whole)
    {
      g_set_error_literal (error, BM_ERROR, BM_ERROR_EMPTY, _ ("The file is empty."));
      return NULL;
    }

  if (*start == '<' && (start[1] == '?' || start[1] == '!' || g_ascii_isalpha (start[1])))
    return bm_feed_reader_new (g_steal_pointer (&text), error);
  if (skip_assignment (start))
    bm_source_consume (text, start = skip_assignment (start));
  /* JSON Lines may begin with the end of a line that was cut. */
  if (looks_like_json (bm_json_skip_remarks (start)) || g_str_has_prefix (second_line, "\n{\""))
    return bm_json_reader_new (g_steal_pointer (&text), error);
  return bm_csv_reader_unpack (bm_csv_reader_new (g_steal_pointer (&text), error));
}

gboolean
bm_reader_next (BmReader *self, BmRecord *record, GError **error)
{
  if (!self->next (self, record, error))
    return FALSE;
  for (guint i = 0; record->values->len > BM_MB (BM_MAX_FIELD_MB) && i < record->fields->len; i++)
    if (bm_record_field (record, i)->length > BM_MB (BM_MAX_FIELD_MB))
      {
        g_set_error (
            error, BM_ERROR, BM_ERROR_LIMIT,
            _ ("A field at line %u is longer than the limit of %d MB. Shorten or remove it."),
            record->line, BM_MAX_FIELD_MB);
        return FALSE;
      }
  return TRUE;
}
