/* Reads CSV and TSV, and detects their dialect. */

#include "import/read/bm-csv.h"

#include "import/plan/bm-services.h"
#include "import/read/bm-header.h"
#include "import/read/bm-limits.h"
#include "import/read/bm-reader.h"

#include <string.h>

/* A tie goes to the earlier one, as commas are the likeliest to be part of a text. */
#define SEPARATORS "\t;|,"
/* These count only under a header of known names, and where the usual ones give no table. */
#define RARE_SEPARATORS "^~\x1f "
#define SNIFF_SIZE (1 << 18)
/* The decoder drops this character, so as a quote it stands for none. */
#define NO_QUOTE '\x1a'

typedef struct
{
  BmReader reader;
  BmCsvDialect dialect;
  /* In a service's table without a header: from a row's width to the column of each field. */
  GHashTable *columns_by_width;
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
skip_padding (const BmCsvDialect *dialect, const char *p)
{
  while ((*p == ' ' || *p == '\t') && *p != dialect->separator)
    p++;
  return p;
}

static gboolean
ends_field (const BmCsvDialect *dialect, char c)
{
  return c == dialect->separator || c == '\n' || c == '\0';
}

/* Reads from after the opening quote. Gives where it stopped, and whether the field ends there. */
static const char *
read_quoted (
    const BmCsvDialect *dialect, Quoting quoting, const char *p, GString *out, gboolean *closed)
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
    const BmCsvDialect *dialect, Quoting quoting, const char *p, BmRecord *record, gboolean *sound)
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
swallows_rows (const BmCsvDialect *dialect, const char *start, const char *end, guint width)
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
read_row (const BmCsvDialect *dialect,
          const BmSource *text,
          const char *start,
          guint width,
          BmRecord *record)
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
read_first_rows (const BmCsvDialect *dialect, const BmSource *text)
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
score_dialect (const BmCsvDialect *dialect, const BmSource *text)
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
uses_backslashes (const BmCsvDialect *dialect, const char *text)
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

/* GDELT writes tabs without a header or quoting. */
static gboolean
is_service_table (const BmSource *text)
{
  g_autoptr (BmRecord) row = bm_record_new ();
  g_auto (GStrv) names = NULL;
  gboolean sound;

  split_row (&(BmCsvDialect){ '\t', NO_QUOTE, FALSE }, QUOTES_STRICT, text->at, row, &sound);
  names = row->fields->len > 1 ? bm_service_name_columns (row) : NULL;
  return names != NULL;
}

static BmCsvDialect
sniff (BmSource *text)
{
  BmCsvDialect best = { ',', '"', FALSE };
  char separators[] = SEPARATORS RARE_SEPARATORS;
  double best_score = 0;

  if (is_service_table (text))
    return (BmCsvDialect){ '\t', NO_QUOTE, FALSE };
  /* Excel's way of naming the separator. */
  if (g_ascii_strncasecmp (text->at, "sep=", 4) == 0 && g_ascii_ispunct (text->at[4])
      && text->at[5] == '\n')
    {
      g_strlcpy (separators, text->at + 4, 2);
      bm_source_consume (text, text->at + 6);
    }
  for (const char *s = separators; *s; s++)
    {
      BmCsvDialect dialect = { *s, '"', FALSE };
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

/* Files that were joined may have rows of several versions, which differ in width. */
static void
assign_columns (CsvReader *self, BmRecord *record, const char *row, gsize length)
{
  gpointer width = GUINT_TO_POINTER (record->fields->len);
  guint *columns = g_hash_table_lookup (self->columns_by_width, width);
  g_auto (GStrv) names =
      columns || record->fields->len < 2 ? NULL : bm_service_name_columns (record);

  if (names && g_strv_length (names) >= record->fields->len)
    {
      g_hash_table_insert (self->columns_by_width, width,
                           columns = g_new (guint, record->fields->len));
      for (guint i = 0; i < record->fields->len; i++)
        columns[i] = bm_columns_intern (&self->reader.columns, names[i], BM_NO_COLUMN);
    }
  for (guint i = 0; columns && i < record->fields->len; i++)
    bm_record_field (record, i)->column = columns[i];
  if (!columns)
    bm_record_set_malformed (record, row, length);
}

static gboolean
service_next (BmReader *reader, BmRecord *record, GError **error)
{
  CsvReader *self = (CsvReader *) reader;
  BmSource *text = reader->text;
  const char *end;
  gboolean sound;

  if (!bm_source_skip_space (text, error) || !*text->at
      || !(end = bm_source_require_line (text, error)))
    return FALSE;
  record->line = text->line;
  split_row (&self->dialect, QUOTES_STRICT, text->at, record, &sound);
  assign_columns (self, record, text->at, end - text->at);
  bm_source_consume (text, end);
  return TRUE;
}

static void
service_clear (BmReader *reader)
{
  g_hash_table_unref (((CsvReader *) reader)->columns_by_width);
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
  if (self->dialect.quote == NO_QUOTE)
    {
      reader->next = service_next;
      reader->clear = service_clear;
      self->columns_by_width = g_hash_table_new_full (NULL, NULL, NULL, g_free);
      return g_steal_pointer (&reader);
    }
  rows = read_first_rows (&self->dialect, text);
  header = bm_header_find (rows);
  if (header.width > BM_MAX_COLUMNS
      || (rows->len > 0 && ((BmRecord *) rows->pdata[0])->is_malformed))
    {
      bm_reader_fail_columns (text->line, error);
      return NULL;
    }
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

gboolean
bm_csv_is_table (const BmSource *text)
{
  BmSource start = *text;
  BmCsvDialect dialect = sniff (&start);
  g_autoptr (GPtrArray) rows = read_first_rows (&dialect, &start);
  BmHeader header = bm_header_find (rows);
  guint n_rows = rows->len - header.first_row, n_fitting = 0;

  for (guint i = header.first_row; i < rows->len; i++)
    n_fitting += fits (rows->pdata[i], header.width);
  return dialect.quote == NO_QUOTE
         || (header.width > 1 && header.n_known >= 2 && header.n_known * 8 > header.width
             && header.has_date)
         || (header.width > 2 && n_rows >= 3 && n_fitting * 10 >= n_rows * 9);
}

BmCsvShape
bm_csv_find_shape (const char *bytes, gsize size)
{
  g_autofree char *valid = g_utf8_make_valid (bytes, (gssize) MIN (size, SNIFF_SIZE));
  g_autoptr (GString) copy = g_string_new (g_str_has_prefix (valid, "\ufeff") ? valid + 3 : valid);
  g_autoptr (GPtrArray) rows = NULL;
  BmSource text = { 0 };
  BmCsvShape shape;

  g_string_replace (copy, "\r\n", "\n", 0);
  text.at = copy->str;
  text.end = copy->str + copy->len;
  shape.dialect = sniff (&text);
  rows = read_first_rows (&shape.dialect, &text);
  shape.width = bm_header_find (rows).width;
  return shape;
}

/* The same number of bytes, all ASCII, so that the rows end where they do in the file. */
static char *
dup_masked (const char *bytes, gsize size)
{
  char *masked = g_malloc0 (size + 1);

  for (gsize i = 0; i < size; i++)
    masked[i] = (char) (bytes[i] == '\r'                                       ? ' '
                        : bytes[i] & 0x80 || !bytes[i] || bytes[i] == NO_QUOTE ? 'x'
                                                                               : bytes[i]);
  if (size >= 3 && memcmp (bytes, "\ufeff", 3) == 0)
    memset (masked, ' ', 3);
  return masked;
}

gsize
bm_csv_measure_rows (const BmCsvShape *shape, const char *bytes, gsize size)
{
  g_autofree char *masked = dup_masked (bytes, size);
  g_autoptr (BmRecord) row = bm_record_new ();
  BmSource text = { .at = masked, .end = masked + size };

  for (const char *end; (end = read_row (&shape->dialect, &text, text.at, shape->width, row));)
    text.at = end + 1;
  return text.at - masked;
}

gboolean
bm_csv_is_rest_whole (const BmCsvShape *shape, const char *bytes, gsize size)
{
  g_autofree char *masked = dup_masked (bytes, size);
  g_autoptr (BmRecord) row = bm_record_new ();
  gboolean sound;

  split_row (&shape->dialect, QUOTES_STRICT, masked, row, &sound);
  /* With whole lines behind it, an open quote may be a stray one. */
  return sound ? row->fields->len >= shape->width : bytes[size - 1] == '\n';
}

typedef struct
{
  BmReader reader;
  BmCsvDialect dialect;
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
  reader->n_sheets_read = self->table->n_sheets_read;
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
      BmCsvDialect dialect = { *s, '"', FALSE };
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
