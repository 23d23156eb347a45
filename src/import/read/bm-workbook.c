#include "config.h"

#include "import/read/bm-workbook.h"

#include "base/bm-error.h"
#include "import/read/bm-limits.h"

#include <glib/gi18n-lib.h>

static int
on_read (void *data, char *buffer, int size)
{
  BmMember *self = data;
  gssize n = self->failure ? -1 : archive_read_data (self->archive, buffer, size);

  if (n < 0 && !self->failure)
    bm_archive_fail (self->archive, &self->failure);
  self->n_unpacked += MAX (n, 0);
  return n >= 0 && bm_job_check (self->job, &self->failure)
                 && bm_check_unpacked_size (self->part->size, self->n_unpacked, &self->failure)
             ? (int) n
             : -1;
}

static void
ignore_error (void *data,
              const char *message,
              xmlParserSeverities severity,
              xmlTextReaderLocatorPtr locator)
{
}

BmMember *
bm_member_open (const BmPart *part, const char *path, BmJob *job, GError **error)
{
  g_autoptr (BmMember) self = g_new0 (BmMember, 1);

  self->part = part;
  self->job = job;
  if (!(self->archive = bm_archive_open (part, TRUE, error))
      || !bm_archive_find (self->archive, path))
    return NULL;
  xmlInitParser ();
  if ((self->xml = xmlReaderForIO (on_read, NULL, self, NULL, NULL,
                                   XML_PARSE_NONET | XML_PARSE_NOERROR | XML_PARSE_NOWARNING)))
    xmlTextReaderSetErrorHandler (self->xml, ignore_error, NULL);
  return g_steal_pointer (&self);
}

void
bm_member_free (BmMember *self)
{
  g_clear_pointer (&self->xml, xmlFreeTextReader);
  g_clear_pointer (&self->archive, archive_read_free);
  g_clear_error (&self->failure);
  g_free (self);
}

static void
set_damaged (GError **error)
{
  g_set_error_literal (
      error, BM_ERROR, BM_ERROR_INPUT,
      _ ("The workbook is damaged. Open it in a spreadsheet program, and save it again."));
}

gboolean
bm_member_next (BmMember *self)
{
  int status = self->xml && !self->failure ? xmlTextReaderRead (self->xml) : -1;

  /* No workbook has a document type, and entities can do harm. */
  if (!self->failure
      && (status < 0 || xmlTextReaderNodeType (self->xml) == XML_READER_TYPE_DOCUMENT_TYPE))
    set_damaged (&self->failure);
  return status > 0 && !self->failure;
}

gboolean
bm_member_finish (BmMember *self, GError **error)
{
  if (self->failure && error)
    *error = g_error_copy (self->failure);
  return !self->failure;
}

static gboolean
is_named (const BmMember *self, const char *name)
{
  return g_strcmp0 ((const char *) xmlTextReaderConstLocalName (self->xml), name) == 0;
}

gboolean
bm_member_is_start (const BmMember *self, const char *element)
{
  return xmlTextReaderNodeType (self->xml) == XML_READER_TYPE_ELEMENT && is_named (self, element);
}

gboolean
bm_member_is_end (const BmMember *self, const char *element)
{
  return (xmlTextReaderNodeType (self->xml) == XML_READER_TYPE_END_ELEMENT
          || xmlTextReaderIsEmptyElement (self->xml) == 1)
         && is_named (self, element);
}

const char *
bm_member_get_attribute (const BmMember *self, const char *name)
{
  const xmlChar *value = NULL;

  while (!value && xmlTextReaderMoveToNextAttribute (self->xml) == 1)
    if (is_named (self, name))
      value = xmlTextReaderConstValue (self->xml);
  xmlTextReaderMoveToElement (self->xml);
  return value && g_utf8_validate ((const char *) value, -1, NULL) ? (const char *) value : "";
}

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

void
bm_member_read_text (BmMember *self, GString *out)
{
  int depth = xmlTextReaderDepth (self->xml);
  gboolean is_wanted = FALSE, is_phonetic = FALSE;
  gsize start = out->len;

  if (xmlTextReaderIsEmptyElement (self->xml))
    return;
  while (bm_member_next (self) && xmlTextReaderDepth (self->xml) > depth)
    {
      int type = xmlTextReaderNodeType (self->xml);

      if (type == XML_READER_TYPE_ELEMENT || type == XML_READER_TYPE_END_ELEMENT)
        {
          if (is_named (self, "rPh"))
            is_phonetic = !bm_member_is_end (self, "rPh");
          is_wanted =
              !is_phonetic && (bm_member_is_start (self, "t") || bm_member_is_start (self, "v"));
        }
      /* What passes the limit of a field is enough to have it refused. */
      else if (is_wanted && type != XML_READER_TYPE_COMMENT && xmlTextReaderConstValue (self->xml)
               && out->len - start <= BM_MB (BM_MAX_FIELD_MB))
        append_unescaped (out, (const char *) xmlTextReaderConstValue (self->xml));
    }
}

static guint64
get_number (const BmMember *member, const char *attribute)
{
  return g_ascii_strtoull (bm_member_get_attribute (member, attribute), NULL, 10);
}

/* @targets gets the path of each related member, under its id and under the end of its type. */
static void
read_relations (BmWorkbook *self, BmMember *member, GHashTable *targets)
{
  while (bm_member_next (member))
    if (bm_member_is_start (member, "Relationship"))
      {
        g_autofree char *path =
            g_canonicalize_filename (bm_member_get_attribute (member, "Target"), "/xl");

        g_hash_table_insert (targets, g_strdup (bm_member_get_attribute (member, "Id")),
                             g_strdup (path + 1));
        g_hash_table_insert (targets,
                             g_path_get_basename (bm_member_get_attribute (member, "Type")),
                             g_strdup (path + 1));
      }
}

static void
read_sheets (BmWorkbook *self, BmMember *member, GHashTable *targets)
{
  while (bm_member_next (member))
    if (bm_member_is_start (member, "workbookPr"))
      self->is_from_1904 |= strpbrk (bm_member_get_attribute (member, "date1904"), "1t") != NULL;
    else if (bm_member_is_start (member, "sheet"))
      {
        const char *path = g_hash_table_lookup (targets, bm_member_get_attribute (member, "id"));
        guint8 is_hidden = strcasestr (bm_member_get_attribute (member, "state"), "hidden") != NULL;

        if (!path || strstr (path, "chartsheets/"))
          continue;
        g_ptr_array_add (self->sheet_names, g_strdup (bm_member_get_attribute (member, "name")));
        g_ptr_array_add (self->sheet_paths, g_strdup (path));
        g_byte_array_append (self->is_hidden, &is_hidden, 1);
      }
}

static gboolean
is_date_format (const char *code)
{
  for (const char *p = code; *p; p++)
    if (*p == '"' || *p == '[')
      p = strchrnul (p + 1, *p == '[' ? ']' : '"')
          - (strchr (p + 1, *p == '[' ? ']' : '"') == NULL);
    else if (strchr ("\\_*", *p))
      p += p[1] != '\0';
    else if (strchr ("dmyhDMYH", *p))
      return TRUE;
  return FALSE;
}

static void
read_styles (BmWorkbook *self, BmMember *member, GHashTable *targets)
{
  g_autoptr (GHashTable) own_formats = g_hash_table_new (NULL, NULL);
  gboolean in_cell_styles = FALSE;

  while (bm_member_next (member) && !bm_member_is_end (member, "cellXfs"))
    {
      guint id = get_number (member, "numFmtId");
      gpointer own;

      in_cell_styles |= bm_member_is_start (member, "cellXfs");
      if (bm_member_is_start (member, "numFmt"))
        g_hash_table_insert (
            own_formats, GUINT_TO_POINTER (id),
            GINT_TO_POINTER (is_date_format (bm_member_get_attribute (member, "formatCode"))));
      else if (in_cell_styles && bm_member_is_start (member, "xf"))
        {
          /* The built-in formats of dates and times, with those of East Asia. */
          guint8 is_date =
              g_hash_table_lookup_extended (own_formats, GUINT_TO_POINTER (id), NULL, &own)
                  ? own != NULL
                  : (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47)
                        || (id >= 50 && id <= 58);

          g_byte_array_append (self->is_date_style, &is_date, 1);
        }
    }
}

static void
read_strings (BmWorkbook *self, BmMember *member, GHashTable *targets)
{
  while (bm_member_next (member))
    if (bm_member_is_start (member, "si"))
      {
        guint offset = self->strings->len;

        g_array_append_val (self->string_offsets, offset);
        bm_member_read_text (member, self->strings);
        g_string_append_c (self->strings, '\0');
        if (self->strings->len > BM_MB (BM_MAX_SHARED_STRINGS_MB) && !member->failure)
          g_set_error (&member->failure, BM_ERROR, BM_ERROR_LIMIT,
                       _ ("The workbook has more text than the limit of %d MB. Save it as CSV."),
                       BM_MAX_SHARED_STRINGS_MB);
      }
}

BmWorkbook *
bm_workbook_new (const BmPart *part, BmJob *job, GError **error)
{
  static const struct
  {
    const char *path, *type;
    void (*read) (BmWorkbook *, BmMember *, GHashTable *);
  } steps[] = {
    { "xl/_rels/workbook.xml.rels", "", read_relations },
    { "xl/workbook.xml", "", read_sheets },
    { "xl/styles.xml", "styles", read_styles },
    { "xl/sharedStrings.xml", "sharedStrings", read_strings },
  };
  g_autoptr (BmWorkbook) self = g_new0 (BmWorkbook, 1);
  g_autoptr (GHashTable) targets = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);

  self->sheet_names = g_ptr_array_new_with_free_func (g_free);
  self->sheet_paths = g_ptr_array_new_with_free_func (g_free);
  self->is_hidden = g_byte_array_new ();
  self->strings = g_string_new (NULL);
  self->string_offsets = g_array_new (FALSE, FALSE, sizeof (guint));
  self->is_date_style = g_byte_array_new ();
  for (guint i = 0; i < G_N_ELEMENTS (steps); i++)
    {
      const char *path = *steps[i].type ? g_hash_table_lookup (targets, steps[i].type) : NULL;
      g_autoptr (BmMember) member = bm_member_open (part, path ? path : steps[i].path, job, NULL);

      if (member)
        steps[i].read (self, member, targets);
      if (member && !bm_member_finish (member, error))
        return NULL;
    }
  if (self->sheet_names->len > 0)
    return g_steal_pointer (&self);
  set_damaged (error);
  return NULL;
}

void
bm_workbook_free (BmWorkbook *self)
{
  g_ptr_array_unref (self->sheet_names);
  g_ptr_array_unref (self->sheet_paths);
  g_byte_array_unref (self->is_hidden);
  g_string_free (self->strings, TRUE);
  g_array_unref (self->string_offsets);
  g_byte_array_unref (self->is_date_style);
  g_free (self);
}
