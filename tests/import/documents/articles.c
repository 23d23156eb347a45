/* Makes documents of several formats, and reads their articles. */

#include "articles.h"

char *
read_articles (const char *name, GBytes *bytes, const char *columns)
{
  g_autoptr (GBytes) owned = bytes;
  g_auto (GStrv) names = g_strsplit (columns, ",", -1);
  g_autoptr (GError) error = NULL;
  g_autoptr (BmInput) input = bm_input_new_from_bytes (name, owned, NULL, NULL);
  g_autoptr (BmReader) reader =
      bm_reader_open (bm_input_get_part (input, 0), NULL, NULL, NULL, &error);
  g_autoptr (BmRecord) record = bm_record_new ();
  GString *out = g_string_new (NULL);

  for (guint n = 0; reader && bm_reader_next (reader, record, &error); n++)
    for (guint i = 0; names[i]; i++)
      g_string_append_printf (
          out, "%s%s",
          i   ? "|"
          : n ? "\n"
              : "",
          g_str_equal (names[i], "format")
              ? reader->format
              : bm_record_get (record, bm_columns_find (&reader->columns, names[i])));
  return g_string_free (error ? g_string_assign (out, error->message) : out, FALSE);
}

void
assert_unreadable (const char *name, GBytes *bytes, const char *words)
{
  g_autofree char *message = read_articles (name, bytes, "format");

  assert_contains (message, words);
}

static GBytes *
wrap (
    const char *head, const char *escaped, const char *between, const char *page, const char *tail)
{
  GString *out = g_string_new (escaped);

  g_string_replace (out, "\n", between, 0);
  g_string_replace (out, "\f", page, 0);
  return g_string_free_to_bytes (g_string_append (g_string_prepend (out, head), tail));
}

GBytes *
make_docx (const char *text)
{
  return zip_bytes ("docProps/app.xml", bytes_of ("<Properties/>"), "word/document.xml",
                    wrap ("<w:document xmlns:w='w'><w:body><w:p><w:r><w:t>", text,
                          "</w:t></w:r></w:p><w:p><w:r><w:t>", "</w:t><w:br w:type='page'/><w:t>",
                          "</w:t></w:r></w:p></w:body></w:document>"),
                    NULL);
}

GBytes *
make_rtf (const char *text)
{
  g_autoptr (GString) escaped = g_string_new (NULL);

  for (; *text; text = g_utf8_next_char (text))
    if (*text & 0x80)
      g_string_append_printf (escaped, "\\u%u?", g_utf8_get_char (text));
    else
      g_string_append_c (escaped, *text);
  return wrap ("{\\rtf1\\ansi{\\fonttbl{\\f0 Arial;}}{\\header Coast Library}\n", escaped->str,
               "\\par\r\n", "\\page ", "}");
}

GBytes *
make_html (const char *text)
{
  return wrap ("<HTML><BODY><P>", text, "<P>", "<HR>", "</BODY></HTML>");
}

GBytes *
make_pdf (const char *text)
{
  g_autofree char *program = g_find_program_in_path ("pdftotext");

  if (!program)
    {
      g_test_skip ("pdftotext is not installed");
      return NULL;
    }
  /* Poppler rebuilds the missing table of objects. */
  return wrap (
      "%PDF-1.4\n1 0 obj<</Type/Catalog/Pages 2 0 R>>endobj\n2 0 obj<</Type/Pages/Kids[3 0 R]/Count 1>>endobj\n"
      "3 0 obj<</Type/Page/Parent 2 0 R/MediaBox[0 0 600 800]/Contents 4 0 R"
      "/Resources<</Font<</F<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>>>>>>>endobj\n"
      "4 0 obj<</Length 0>>stream\nBT /F 10 Tf 12 TL 40 760 Td (",
      text, ") Tj T* (", "", ") Tj ET\nendstream\nendobj\ntrailer<</Root 1 0 R>>\n%%EOF\n");
}
