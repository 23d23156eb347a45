/* Names the kinds of file that cannot be read. */

#include "config.h"

#include "import/read/bm-unreadable.h"

#include <glib/gi18n-lib.h>

#define OLE "\xd0\xcf\x11\xe0"
#define PICTURE                                                                                    \
  N_ ("This is a picture. If it shows text, it needs OCR: run it through a program such as Tesseract first.")
#define RECORDING N_ ("This is a sound or video recording. Import a transcript of it.")
#define PACKED N_ ("This is a RAR or 7z archive. Unpack it, and import the folder.")
#define DATA N_ ("This is a Parquet, Arrow, Stata or SPSS file. Save it as CSV or JSON Lines.")
#define SLIDES N_ ("This is a presentation. Save it as PDF.")

static const struct
{
  guint offset;
  const char *mark;
  const char *ending; /* (nullable) of the file's name */
  const char *message;
} kinds[] = {
  { 0, OLE, ".doc", N_ ("This is an old Word document. Save it as DOCX or RTF.") },
  { 0, OLE, ".docx", N_ ("The document is locked with a password. Save it without one.") },
  { 0, OLE, ".msg", N_ ("This is an Outlook message. Save it as EML, HTML or text.") },
  { 0, OLE, ".ppt", SLIDES },
  { 0, OLE, NULL,
    N_ ("This is an old or password-protected Office file. Save it as XLSX or CSV, without a password.") },
  { 0, "\x89PNG", NULL, PICTURE },
  { 0, "\xff\xd8\xff", NULL, PICTURE },
  { 0, "GIF8", ".gif", PICTURE },
  { 0, "II*", ".tif", PICTURE },
  { 0, "II*", ".tiff", PICTURE },
  { 8, "WEBPVP8", NULL, PICTURE },
  { 4, "ftypheic", NULL, PICTURE },
  { 4, "ftyp", NULL, RECORDING },
  { 0, "ID3", ".mp3", RECORDING },
  { 0, "OggS", NULL, RECORDING },
  { 8, "WAVEfmt", NULL, RECORDING },
  { 0, "\x1a\x45\xdf\xa3", NULL, RECORDING },
  { 0, "Rar!\x1a", NULL, PACKED },
  { 0, "7z\xbc\xaf", NULL, PACKED },
  { 0, "PAR1", ".parquet", DATA },
  { 0, "ARROW1", NULL, DATA },
  { 0, "<stata_dta>", NULL, DATA },
  { 0, "$FL2", NULL, DATA },
  { 0, "bplist", ".webarchive",
    N_ ("This is a Safari web archive. Save the page as “Page Source”, or print it to PDF.") },
  { 0, "From ", ".mbox",
    N_ ("This is a mailbox. Save its messages as EML files in a folder, and import that.") },
  { 0, "WARC/", NULL,
    N_ ("This is a WARC archive of web pages. Extract its pages into a folder, and import that.") },
  { 0, "TY  - ", NULL,
    N_ ("This is a list of citations in RIS. Export the articles as text, DOCX or a spreadsheet.") },
};

static const char *
describe (const BmPart *part, const char *bytes, gsize size, gboolean is_wide)
{
  g_autofree char *name = g_ascii_strdown (part->name, -1);
  gsize n_controls = 0;

  if (part->kind == BM_PART_SLIDES)
    return SLIDES;
  if (part->kind == BM_PART_OTHER_OFFICE)
    return N_ (
        "This is an office document or an e-book, but not a workbook or a text that Burstmap reads. Save it as XLSX, ODS, DOCX or PDF.");
  for (guint i = 0; i < G_N_ELEMENTS (kinds); i++)
    if (size >= kinds[i].offset + strlen (kinds[i].mark)
        && memcmp (bytes + kinds[i].offset, kinds[i].mark, strlen (kinds[i].mark)) == 0
        && (!kinds[i].ending || g_str_has_suffix (name, kinds[i].ending)))
      return kinds[i].message;
  size = MIN (size, 4096);
  for (gsize i = 0; i < size && !is_wide; i++)
    n_controls += (guchar) bytes[i] < ' ' && !g_ascii_isspace (bytes[i]) && bytes[i] != '\x1b'
                  && bytes[i] != '\x1e';
  return n_controls > 1 + size / 50 ? N_ (
             "This is not a kind of file that Burstmap reads. It reads tables (CSV, XLSX, ODS, JSON), feeds, the exports of news archives, and documents (PDF, DOCX, ODT, RTF, HTML, EML, text).")
                                    : NULL;
}

gboolean
bm_refuse_unreadable (
    const BmPart *part, const char *bytes, gsize size, gboolean is_wide, GError **error)
{
  const char *message = describe (part, bytes, size, is_wide);

  if (message)
    g_set_error_literal (error, BM_ERROR, BM_ERROR_INPUT, _ (message));
  return message != NULL;
}
