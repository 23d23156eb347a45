/* Reads CSV and TSV, and detects their dialect. */

#include "import/read/bm-header.h"
#include "import/read/bm-limits.h"
#include "import/read/bm-reader.h"

#include <string.h>

/* A tie goes to the earlier one, as commas are the likeliest to be part of a text. */
#define SEPARATORS "\t;|,"
/* These count only under a header of known names, and where the usual ones give no table. */
#define RARE_SEPARATORS "^~\x1f "
#define SNIFF_SIZE (1 << 18)

typedef struct
{
  char separator, quote;
  gboolean backslashes; /* escape a quote */
} Dialect;

typedef struct
{
  BmReader reader;
  Dialect dialect;
} CsvReader;

/* A row that breaks the rules is tried again in the two looser ways, on its own line only, so
 * that one stray quote cannot swallow the rows below. */
typedef enum
{
  QUOTES_STRICT,
  QUOTES_UNESCAPED, /* "He said "no" twice" */
  QUOTES_LITERAL,   /* "No," he said */
} Quoting;

static const char *
skip_padding (const Dialect *dialect, const char *p)
{
  while ((*p == ' ' || *p == '\t') && *p != dialect->separator)
    p++;
  return p;
}

static gboolean
ends_field (const Dialect *dialect, char c)
{
  return c == dialect->separator || c == '\n' || c == '\0';
}

/* Reads from after the opening quote. Gives where it stopped, and whether the field ends there. */
static const char *
read_quoted (const Dialect *dialect, Quoting quoting, const char *p, GString *out, gboolean *closed)
{
  char stops[4] = { dialect->quote };

  g_strlcat (stops, dialect->backslashes ? "\\" : "", sizeof stops);
  g_strlcat (stops, quoting != QUOTES_STRICT ? "\n" : "", sizeof stops);
  for (*closed = FALSE;; p++)
    {
      gsize n = strcspn (p, stops);

      g_string_append_len (out, p, (gssize) n);
      p += n;
      if (*p == '\0' || *p == '\n')
        return p;
      if (*p == '\\')
        p += p[1] == dialect->quote || p[1] == '\\';
      else if (p[1] == dialect->quote
               && !(quoting == QUOTES_UNESCAPED && ends_field (dialect, p[2])))
        p++;
      else if ((*closed = ends_field (dialect, *skip_padding (dialect, p + 1))))
        return skip_padding (dialect, p + 1);
      else if (quoting != QUOTES_UNESCAPED)
        return p;
      g_string_append_c (out, *p);
    }
}

/* Gives where it stopped, which is the row's end if *@sound. */
static const char *
split_row (
    const Dialect *dialect, Quoting quoting, const char *p, BmRecord *record, gboolean *sound)
{
  const char stops[] = { dialect->separator, '\n', '\0' };
  GString *out = record->values;

  bm_record_reset (record, record->line);
  for (*sound = FALSE; record->fields->len <= BM_MAX_COLUMNS; p++)
    {
      const char *start = skip_padding (dialect, p);
      gsize offset = out->len;
      gboolean closed = FALSE;

      if (*start == dialect->quote)
        {
          p = read_quoted (dialect, quoting, start + 1, out, &closed);
          if (!closed && quoting != QUOTES_LITERAL)
            return p;
        }
      if (!closed)
        {
          p = start + strcspn (start, stops);
          g_string_truncate (out, offset);
          g_string_append_len (out, start, p - start);
        }
      bm_record_end_trimmed (record, record->fields->len, offset);
      if ((*sound = *p != dialect->separator))
        break;
    }
  return p;
}

static gboolean
fits (const BmRecord *record, guint width)
{
  return width == 0 || (record->fields->len >= width && bm_record_get_width (record) <= width);
}

/* Files of tabs are often written without quoting, so two stray quotes can look like one field. */
static gboolean
swallows_rows (const Dialect *dialect, const char *start, const char *end, guint width)
{
  guint n_tabs = 0, n_lines = 0;

  if (dialect->separator != '\t' || width < 2 || !memchr (start, '\n', end - start))
    return FALSE;
  for (const char *p = start; p <= end; p++)
    if (*p == '\t')
      n_tabs++;
    else if ((*p == '\n' || p == end) && n_tabs != ++n_lines * (width - 1))
      return FALSE;
  return TRUE;
}

/* Reads the row at @start, and gives its end. NULL if more text is needed to tell. @width is 0
 * while it is unknown. */
static const char *
read_row (
    const Dialect *dialect, const BmSource *text, const char *start, guint width, BmRecord *record)
{
  gboolean sound;
  const char *end = split_row (dialect, QUOTES_STRICT, start, record, &sound), *line_end;

  if (end == text->end && !text->is_whole
      && (sound || end - start < (gssize) BM_MB (BM_MAX_FIELD_MB + 1)))
    return NULL;
  if (sound && fits (record, width) && !swallows_rows (dialect, start, end, width))
    return end;
  if ((line_end = strchrnul (start, '\n')) == text->end && !text->is_whole)
    return NULL;
  /* Some programs leave out the empty cells at the end of a row. */
  if (sound && record->fields->len < width)
    return end;
  for (Quoting quoting = QUOTES_UNESCAPED; quoting <= QUOTES_LITERAL; quoting++)
    {
      gboolean mended;

      split_row (dialect, quoting, start, record, &mended);
      if (mended && fits (record, width))
        return line_end;
    }
  end = sound ? end : line_end;
  bm_record_set_malformed (record, start, end - start);
  return end;
}

/* The first rows that are not blank. The line of each is, for now, its offset in the window. */
static GPtrArray *
read_first_rows (const Dialect *dialect, const BmSource *text)
{
  GPtrArray *rows = g_ptr_array_new_with_free_func ((GDestroyNotify) bm_record_free);

  for (const char *p = text->at; *p && rows->len < BM_HEADER_SEARCH_ROWS; p += *p != '\0')
    {
      g_autoptr (BmRecord) row = bm_record_new ();

      row->line = p - text->at;
      if (!(p = read_row (dialect, text, p, 0, row)))
        break;
      if (bm_record_get_width (row) > 0)
        g_ptr_array_add (rows, g_steal_pointer (&row));
    }
  return rows;
}

/* The right dialect gives a header of known names, and rows as wide as it is. */
static double
score_dialect (const Dialect *dialect, const BmSource *text)
{
  g_autoptr (GPtrArray) rows = read_first_rows (dialect, text);
  BmHeader header = bm_header_find (rows);
  guint n_fitting = 0, n_rows = rows->len - header.first_row;

  if (header.width < 2
      || (strchr (RARE_SEPARATORS, dialect->separator)
          && (header.first_row != 1 || !header.has_date || header.n_known * 2 <= header.width)))
    return 0;
  for (guint i = header.first_row; i < rows->len; i++)
    n_fitting += fits (rows->pdata[i], header.width);
  return MIN (header.n_known, 3) + (header.row ? 0.5 : 0) + 2.0 * n_fitting / MAX (n_rows, 1)
         + MIN (header.width, 100) / 1000.0;
}

/* Quotes are escaped by backslashes if some \" stands where no field can end. */
static gboolean
uses_backslashes (const Dialect *dialect, const char *text)
{
  int balance = 0;

  for (const char *p = text; (p = strchr (p, dialect->quote)); p++)
    if (p > text && p[-1] == '\\')
      balance += !ends_field (dialect, p[1]) && p[1] != dialect->quote;
    else if (p > text && p[1] == dialect->quote && !ends_field (dialect, p[-1]))
      balance--, p++;
  return balance > 0;
}

static gboolean
uses_single_quotes (char separator, const char *text)
{
  int balance = 0;

  for (const char *p = text; (p = strpbrk (p, "'\"")); p++)
    if (p == text || p[-1] == separator || p[-1] == '\n' || p[1] == separator || p[1] == '\n')
      balance += *p == '"' ? -4 : (p > text + 1 && p[-2] == '\'') || (p[1] && p[2] == '\'') ? 1 : 0;
  return balance > 1;
}

static Dialect
sniff (BmSource *text)
{
  Dialect best = { ',', '"', FALSE };
  char separators[] = SEPARATORS RARE_SEPARATORS;
  double best_score = 0;

  /* Excel's way of naming the separator. */
  if (g_ascii_strncasecmp (text->at, "sep=", 4) == 0 && g_ascii_ispunct (text->at[4])
      && text->at[5] == '\n')
    {
      g_strlcpy (separators, text->at + 4, 2);
      bm_source_consume (text, text->at + 6);
    }
  for (const char *s = separators; *s; s++)
    {
      Dialect dialect = { *s, '"', FALSE };
      double score;

      if (!strchr (text->at, *s) || (best_score >= 1 && strchr (RARE_SEPARATORS, *s)))
        continue;
      if (uses_single_quotes (*s, text->at))
        dialect.quote = '\'';
      dialect.backslashes = uses_backslashes (&dialect, text->at);
      if ((score = score_dialect (&dialect, text)) > best_score)
        {
          best_score = score;
          best = dialect;
        }
    }
  return best;
}

static gboolean
csv_next (BmReader *reader, BmRecord *record, GError **error)
{
  CsvReader *self = (CsvReader *) reader;
  BmSource *text = reader->text;

  while (*text->at || !text->is_whole)
    {
      const char *end;

      bm_source_consume (text, text->at + strspn (text->at, "\n"));
      record->line = text->line;
      end = read_row (&self->dialect, text, text->at, MAX (reader->columns.names->len, 1), record);
      if (!end)
        {
          if (!bm_source_extend (text, error))
            return FALSE;
          continue;
        }
      bm_source_consume (text, end + (*end != '\0'));
      if (bm_record_get_width (record) > 0 && !bm_record_repeats_header (record, &reader->columns))
        {
          g_array_set_size (record->fields,
                            MIN (record->fields->len, MAX (reader->columns.names->len, 1)));
          return TRUE;
        }
    }
  return FALSE;
}

BmReader *
bm_csv_reader_new (BmSource *text, GError **error)
{
  CsvReader *self = bm_reader_alloc (sizeof *self, "CSV", text);
  g_autoptr (BmReader) reader = &self->reader;
  g_autoptr (GPtrArray) rows = NULL;
  BmHeader header;

  reader->next = csv_next;
  if (!bm_source_require (text, SNIFF_SIZE, error) || !bm_source_require_line (text, error))
    return NULL;
  self->dialect = sniff (text);
  g_debug ("CSV dialect: separator 0x%02x, quote %c, backslash escapes %d", self->dialect.separator,
           self->dialect.quote, self->dialect.backslashes);
  if (self->dialect.separator == '\t')
    reader->format = "TSV";
  rows = read_first_rows (&self->dialect, text);
  if (rows->len > 0 && ((BmRecord *) rows->pdata[0])->is_malformed)
    {
      bm_reader_fail_columns (text->line, error);
      return NULL;
    }
  header = bm_header_find (rows);
  header.has_row_names = bm_header_lacks_first_name (&header, rows);
  bm_header_name_columns (&header, rows, &reader->columns);
  if (header.row)
    {
      g_autoptr (BmRecord) again = bm_record_new ();

      bm_source_consume (text,
                         read_row (&self->dialect, text, text->at + header.row->line, 0, again));
    }
  return g_steal_pointer (&reader);
}

typedef struct
{
  BmReader reader;
  Dialect dialect;
  BmReader *table;
  BmRecord *cell;
} PackedReader;

static gboolean
packed_next (BmReader *reader, BmRecord *record, GError **error)
{
  PackedReader *self = (PackedReader *) reader;
  const char *line;
  gboolean sound;

  if (!bm_reader_next (self->table, self->cell, error))
    return FALSE;
  line = bm_record_value (self->cell, 0);
  record->line = self->cell->line;
  if (*split_row (&self->dialect, QUOTES_STRICT, line, record, &sound) || !sound
      || bm_record_get_width (self->cell) > 1
      || bm_record_get_width (record) > reader->columns.names->len)
    bm_record_set_malformed (record, line, strlen (line));
  g_array_set_size (record->fields, MIN (record->fields->len, reader->columns.names->len));
  return TRUE;
}

static void
packed_clear (BmReader *reader)
{
  PackedReader *self = (PackedReader *) reader;

  reader->text = NULL;
  bm_reader_free (self->table);
  bm_record_free (self->cell);
}

BmReader *
bm_csv_reader_unpack (BmReader *table)
{
  g_autoptr (GPtrArray) rows = g_ptr_array_new_with_free_func ((GDestroyNotify) bm_record_free);

  g_ptr_array_add (rows, bm_record_new ());
  for (const char *s = SEPARATORS; table && table->columns.names->len == 1 && *s; s++)
    {
      Dialect dialect = { *s, '"', FALSE };
      PackedReader *self;
      BmHeader header;
      gboolean sound;

      split_row (&dialect, QUOTES_STRICT, table->columns.names->pdata[0], rows->pdata[0], &sound);
      header = bm_header_find (rows);
      if (!sound || header.n_known < 2 || !header.has_date)
        continue;
      self = bm_reader_alloc (sizeof *self, table->format, table->text);
      self->reader.next = packed_next;
      self->reader.clear = packed_clear;
      self->reader.sheets = table->sheets ? g_ptr_array_ref (table->sheets) : NULL;
      self->reader.sheet = table->sheet;
      self->dialect = dialect;
      self->table = table;
      self->cell = bm_record_new ();
      bm_header_name_columns (&header, rows, &self->reader.columns);
      return &self->reader;
    }
  return table;
}
