/* Reads the cells of Excel workbooks. */

#include "config.h"

#include "base/bm-error.h"
#include "base/bm-time.h"
#include "import/read/bm-header.h"
#include "import/read/bm-limits.h"
#include "import/read/bm-office.h"
#include "import/read/bm-workbook.h"
#include "import/values/bm-dates.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define DAYS_FROM_1900_TO_1904 1462
#define MAX_SERIAL 2958466

typedef struct
{
  BmWorkbook workbook;
  GPtrArray *sheet_paths;
  char *folder;              /* of the workbook's own member, from the root */
  GString *strings;          /* each ends in a NUL */
  GArray *string_offsets;    /* of guint */
  GByteArray *is_date_style; /* by style */
  gboolean is_from_1904;
  GString *cell;
} Xlsx;

/* Excel writes control characters as "_x000D_". */
static void
append_unescaped (GString *out, const char *value)
{
  g_autofree char *mended =
      g_utf8_validate (value, -1, NULL) ? NULL : g_utf8_make_valid (value, -1);
  const char *text = mended ? mended : value;

  for (const char *p = text; (p = strstr (p, "_x")); p++)
    if (strspn (p + 2, "0123456789ABCDEFabcdef") == 4 && p[6] == '_')
      {
        gunichar c = g_ascii_strtoull (p + 2, NULL, 16);

        g_string_append_len (out, text, p - text);
        if (c != '\r' && c != 0 && g_unichar_validate (c))
          g_string_append_unichar (out, c);
        p += 6;
        text = p + 1;
      }
  g_string_append (out, text);
}

/* Appends the text of the cell or shared string that starts here, and moves to its end. */
static void
read_text (BmArchiveMember *self, GString *out)
{
  int depth = xmlTextReaderDepth (self->xml);
  gboolean is_wanted = FALSE, is_phonetic = FALSE;
  gsize start = out->len;

  if (xmlTextReaderIsEmptyElement (self->xml))
    return;
  while (bm_archive_member_next (self) && xmlTextReaderDepth (self->xml) > depth)
    {
      int type = xmlTextReaderNodeType (self->xml);

      if (type == XML_READER_TYPE_ELEMENT || type == XML_READER_TYPE_END_ELEMENT)
        {
          if (bm_archive_member_is_named (self, "rPh"))
            is_phonetic = !bm_archive_member_is_end (self, "rPh");
          is_wanted =
              !is_phonetic
              && (bm_archive_member_is_start (self, "t") || bm_archive_member_is_start (self, "v"));
        }
      /* What passes the limit of a field is enough to have it refused. */
      else if (is_wanted && type != XML_READER_TYPE_COMMENT && xmlTextReaderConstValue (self->xml)
               && out->len - start <= BM_MB (BM_MAX_FIELD_MB))
        append_unescaped (out, (const char *) xmlTextReaderConstValue (self->xml));
    }
}

/* @targets gets the path of each related member, under its id and under the end of its type. */
static void
read_relations (Xlsx *self, BmArchiveMember *member, GHashTable *targets)
{
  while (bm_archive_member_next (member))
    if (bm_archive_member_is_start (member, "Relationship"))
      {
        g_autofree char *path = g_canonicalize_filename (
            bm_archive_member_get_attribute (member, "Target"), self->folder);

        g_hash_table_insert (targets, g_strdup (bm_archive_member_get_attribute (member, "Id")),
                             g_strdup (path + 1));
        g_hash_table_insert (targets,
                             g_path_get_basename (bm_archive_member_get_attribute (member, "Type")),
                             g_strdup (path + 1));
      }
}

static void
read_sheets (Xlsx *self, BmArchiveMember *member, GHashTable *targets)
{
  while (bm_archive_member_next (member))
    if (bm_archive_member_is_start (member, "workbookPr"))
      self->is_from_1904 |=
          strpbrk (bm_archive_member_get_attribute (member, "date1904"), "1t") != NULL;
    else if (bm_archive_member_is_start (member, "sheet"))
      {
        const char *path =
            g_hash_table_lookup (targets, bm_archive_member_get_attribute (member, "id"));
        gboolean is_hidden =
            strcasestr (bm_archive_member_get_attribute (member, "state"), "hidden") != NULL;

        if (!path || strstr (path, "chartsheets/"))
          continue;
        g_ptr_array_add (self->sheet_paths, g_strdup (path));
        bm_workbook_add_sheet (&self->workbook, bm_archive_member_get_attribute (member, "name"),
                               is_hidden);
      }
}

static gboolean
is_date_format (const char *code)
{
  for (const char *p = code; *p; p++)
    if (*p == '"' || *p == '[')
      {
        /* Literal text, a colour or a locale. */
        if (!(p = strchr (p + 1, *p == '[' ? ']' : '"')))
          break;
      }
    else if (strchr ("\\_*", *p))
      p += p[1] != '\0';
    else if (strchr ("dmyhDMYH", *p) || g_str_has_prefix (p, "gg") || g_str_has_prefix (p, "bb")
             || g_str_has_prefix (p, "ว") || g_str_has_prefix (p, "ป"))
      return TRUE;
  return FALSE;
}

static void
read_styles (Xlsx *self, BmArchiveMember *member, GHashTable *targets)
{
  g_autoptr (GHashTable) own_formats = g_hash_table_new (NULL, NULL);
  gboolean in_cell_styles = FALSE;

  while (bm_archive_member_next (member) && !bm_archive_member_is_end (member, "cellXfs"))
    {
      guint id = bm_archive_member_get_number (member, "numFmtId");
      gpointer own;

      in_cell_styles |= bm_archive_member_is_start (member, "cellXfs");
      if (bm_archive_member_is_start (member, "numFmt"))
        g_hash_table_insert (own_formats, GUINT_TO_POINTER (id),
                             GINT_TO_POINTER (is_date_format (
                                 bm_archive_member_get_attribute (member, "formatCode"))));
      else if (in_cell_styles && bm_archive_member_is_start (member, "xf"))
        {
          /* The built-in formats of dates and times, with those of East Asia and Thailand. */
          guint8 is_date =
              g_hash_table_lookup_extended (own_formats, GUINT_TO_POINTER (id), NULL, &own)
                  ? own != NULL
                  : (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47)
                        || (id >= 50 && id <= 58) || (id >= 71 && id <= 81);

          g_byte_array_append (self->is_date_style, &is_date, 1);
        }
    }
}

static void
read_strings (Xlsx *self, BmArchiveMember *member, GHashTable *targets)
{
  while (bm_archive_member_next (member))
    if (bm_archive_member_is_start (member, "si"))
      {
        guint offset = self->strings->len;

        g_array_append_val (self->string_offsets, offset);
        read_text (member, self->strings);
        g_string_append_c (self->strings, '\0');
        if (self->strings->len > BM_MB (BM_MAX_SHARED_STRINGS_MB) && !member->failure)
          g_set_error (&member->failure, BM_ERROR, BM_ERROR_LIMIT,
                       _ ("The workbook has more text than the limit of %d MB. Save it as CSV."),
                       BM_MAX_SHARED_STRINGS_MB);
      }
}

/* From "C7", 2. */
static guint
parse_column (const char *reference)
{
  guint column = 0;

  for (; g_ascii_isupper (*reference) && column <= BM_MAX_COLUMNS; reference++)
    column = column * 26 + (*reference - 'A' + 1);
  return column - 1;
}

static void
append_serial (const Xlsx *self, double serial, GString *out)
{
  gint64 seconds = llround (serial * BM_SECONDS_PER_DAY);
  BmMoment moment = { (gint32) (seconds / BM_SECONDS_PER_DAY) - BM_SERIAL_OF_1970
                          + (self->is_from_1904 ? DAYS_FROM_1900_TO_1904 : 0),
                      BM_NO_TIME, 0 };
  g_autofree char *day = bm_moment_to_iso (moment);

  seconds %= BM_SECONDS_PER_DAY;
  if (serial >= 1)
    g_string_append (g_string_append (out, day), seconds ? " " : "");
  if (serial < 1 || seconds)
    g_string_append_printf (out, "%02d:%02d:%02d", (int) seconds / 3600, (int) seconds / 60 % 60,
                            (int) seconds % 60);
}

static void
read_cell (Xlsx *self, BmRecord *record)
{
  BmArchiveMember *sheet = self->workbook.sheet;
  guint column = parse_column (bm_archive_member_get_attribute (sheet, "r"));
  guint64 style = bm_archive_member_get_number (sheet, "s");
  char type[4], digits[G_ASCII_DTOSTR_BUF_SIZE], *end;
  gsize offset;
  double number;

  g_strlcpy (type, bm_archive_member_get_attribute (sheet, "t"), sizeof type);
  read_text (sheet, g_string_truncate (self->cell, 0));
  while (column < BM_MAX_COLUMNS && record->fields->len < column && self->cell->len > 0)
    bm_record_add (record, record->fields->len, "", 0);
  if (record->fields->len >= BM_MAX_COLUMNS || record->values->len > BM_MB (BM_MAX_ROW_MB)
      || (self->cell->len == 0 && column != BM_NO_COLUMN))
    return;
  offset = record->values->len;
  number = g_ascii_strtod (self->cell->str, &end);
  if (g_str_equal (type, "s") && number >= 0 && number < self->string_offsets->len)
    g_string_append (record->values,
                     self->strings->str
                         + g_array_index (self->string_offsets, guint, (guint) number));
  else if (g_str_equal (type, "b"))
    g_string_append (record->values, number != 0 ? "TRUE" : "FALSE");
  else if ((*type && *type != 'n') || *end || end == self->cell->str)
    g_string_append (record->values,
                     g_str_equal (type, "s") || *type == 'e' ? "" : self->cell->str);
  else if (style < self->is_date_style->len && self->is_date_style->data[style] && number >= 0
           && number < MAX_SERIAL)
    append_serial (self, number, record->values);
  /* Excel stores 48.86 as 48.859999999999999, and shows fifteen digits. */
  else
    g_string_append (record->values, strpbrk (self->cell->str, ".E")
                                         ? g_ascii_formatd (digits, sizeof digits, "%.15g", number)
                                         : self->cell->str);
  bm_record_end_trimmed (record, record->fields->len, offset);
}

static gboolean
xlsx_read_row (BmWorkbook *self, BmRecord *record)
{
  bm_record_reset (record, self->line);
  while (bm_archive_member_next (self->sheet))
    {
      if (bm_archive_member_is_start (self->sheet, "row"))
        {
          guint number = bm_archive_member_get_number (self->sheet, "r");

          self->line = MAX (number, self->line + 1);
          bm_record_reset (record, self->line);
        }
      else if (bm_archive_member_is_start (self->sheet, "c"))
        read_cell ((Xlsx *) self, record);
      else if (bm_archive_member_is_end (self->sheet, "row") && bm_record_get_width (record) > 0)
        return TRUE;
    }
  return FALSE;
}

static gboolean
xlsx_open_sheet (BmWorkbook *self, guint index, GError **error)
{
  g_clear_pointer (&self->sheet, bm_archive_member_free);
  self->line = 0;
  self->sheet = bm_archive_member_open (self->part, ((Xlsx *) self)->sheet_paths->pdata[index],
                                        self->job, NULL);
  if (!self->sheet)
    g_set_error (error, BM_ERROR, BM_ERROR_INPUT,
                 _ ("The workbook is damaged: its sheet “%s” is missing."),
                 (const char *) self->sheet_names->pdata[index]);
  return self->sheet != NULL;
}

static void
xlsx_clear (BmWorkbook *workbook)
{
  Xlsx *self = (Xlsx *) workbook;

  g_ptr_array_unref (self->sheet_paths);
  g_free (self->folder);
  g_string_free (self->strings, TRUE);
  g_array_unref (self->string_offsets);
  g_byte_array_unref (self->is_date_style);
  g_string_free (self->cell, TRUE);
}

BmWorkbook *
bm_xlsx_new (const BmPart *part, BmJob *job, GError **error)
{
  g_autofree char *own = bm_office_dup_main_path (part, job);
  g_autofree char *rooted = g_strconcat ("/", own, NULL), *folder = g_path_get_dirname (rooted);
  g_autofree char *file = g_strconcat (strrchr (rooted, '/') + 1, ".rels", NULL);
  g_autofree char *relations = g_build_filename (folder, "_rels", file, NULL);
  const struct
  {
    const char *path, *type;
    void (*read) (Xlsx *, BmArchiveMember *, GHashTable *);
  } steps[] = {
    { relations + 1, "", read_relations },
    { rooted + 1, "", read_sheets },
    { "xl/styles.xml", "styles", read_styles },
    { "xl/sharedStrings.xml", "sharedStrings", read_strings },
  };
  Xlsx *self = bm_workbook_alloc (sizeof *self, part, job);
  g_autoptr (BmWorkbook) workbook = &self->workbook;
  g_autoptr (GHashTable) targets = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);

  workbook->open_sheet = xlsx_open_sheet;
  workbook->read_row = xlsx_read_row;
  workbook->clear = xlsx_clear;
  self->sheet_paths = g_ptr_array_new_with_free_func (g_free);
  self->folder = g_strdup (folder);
  self->cell = g_string_new (NULL);
  self->strings = g_string_new (NULL);
  self->string_offsets = g_array_new (FALSE, FALSE, sizeof (guint));
  self->is_date_style = g_byte_array_new ();
  for (guint i = 0; i < G_N_ELEMENTS (steps); i++)
    {
      const char *path = *steps[i].type ? g_hash_table_lookup (targets, steps[i].type) : NULL;
      g_autoptr (BmArchiveMember) member =
          bm_archive_member_open (part, path ? path : steps[i].path, job, NULL);

      if (member)
        steps[i].read (self, member, targets);
      if (member && !bm_archive_member_finish (member, error))
        return NULL;
    }
  return g_steal_pointer (&workbook);
}
