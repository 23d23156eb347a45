/* The lines of a PDF, from Poppler's pdftotext. As a child process it cannot crash or hang the
 * program, and its licence does not reach it. */

#include "config.h"

#include "import/documents/bm-line-formats.h"
#include "import/read/bm-limits.h"

#include <fcntl.h>
#include <glib/gi18n-lib.h>
#include <poll.h>
#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

#define POLL_MILLISECONDS 50
/* A scan often has a stamp or a page number as text. */
#define MIN_LETTERS 12

/* The PDF as a file that the child can seek in, or -1. */
static int
open_seekable (const BmPart *part, BmJob *job, GError **error)
{
  g_autoptr (BmStream) stream = bm_stream_open (part, job, error);
  char block[1 << 16];
  gssize n;
  int fd;

  if (!stream)
    return -1;
  if (part->path && !bm_stream_is_gzipped (stream))
    {
      if ((fd = open (part->path, O_RDONLY | O_CLOEXEC)) < 0)
        bm_set_error_from_errno (error);
      return fd;
    }
  if ((fd = bm_scratch_open (error)) < 0)
    return -1;
  while ((n = bm_stream_read (stream, block, sizeof block, error)) > 0)
    if (TEMP_FAILURE_RETRY (write (fd, block, n)) != n)
      {
        bm_set_error_from_errno (error);
        break;
      }
  if (n == 0 && lseek (fd, 0, SEEK_SET) == 0)
    return fd;
  close (fd);
  return -1;
}

static gboolean
read_output (int fd, GString *out, BmJob *job, GError **error)
{
  gint64 deadline = g_get_monotonic_time () + BM_MAX_PDF_SECONDS * G_TIME_SPAN_SECOND;
  char block[1 << 16];

  while (bm_job_check (job, error))
    {
      gssize n;

      if (g_get_monotonic_time () > deadline || out->len > BM_MB (BM_MAX_ROW_MB))
        {
          g_set_error (
              error, BM_ERROR, BM_ERROR_LIMIT,
              _ ("The PDF has more text than the limit of %d MB, or takes more than %d seconds to read. Split it."),
              BM_MAX_ROW_MB, BM_MAX_PDF_SECONDS);
          return FALSE;
        }
      if (poll (&(struct pollfd){ .fd = fd, .events = POLLIN }, 1, POLL_MILLISECONDS) <= 0)
        continue;
      if ((n = TEMP_FAILURE_RETRY (read (fd, block, sizeof block))) <= 0)
        return n == 0 || bm_set_error_from_errno (error);
      g_string_append_len (out, block, n);
    }
  return FALSE;
}

static gboolean
convert (int pdf, GString *out, BmJob *job, GError **error)
{
  static const char *const arguments[] = { "pdftotext", "-q", "-enc", "UTF-8", "-", "-", NULL };
  gboolean is_read;
  int output, status = 0;
  GPid child;

  if (!g_spawn_async_with_pipes_and_fds (NULL, arguments, NULL,
                                         G_SPAWN_SEARCH_PATH | G_SPAWN_DO_NOT_REAP_CHILD
                                             | G_SPAWN_STDERR_TO_DEV_NULL | G_SPAWN_CLOEXEC_PIPES,
                                         NULL, NULL, pdf, -1, -1, NULL, NULL, 0, &child, NULL,
                                         &output, NULL, NULL))
    {
      g_set_error_literal (error, BM_ERROR, BM_ERROR_INPUT,
                           _ ("Reading a PDF needs the program pdftotext. Install poppler-utils."));
      return FALSE;
    }
  if (!(is_read = read_output (output, out, job, error)))
    kill (child, SIGKILL);
  close (output);
  TEMP_FAILURE_RETRY (waitpid (child, &status, 0));
  if (is_read && status != 0)
    g_set_error_literal (
        error, BM_ERROR, BM_ERROR_INPUT,
        _ ("The PDF is cut short, damaged or locked with a password. Get it again, or save it without a password."));
  return is_read && status == 0;
}

static gboolean
has_words (const GString *text, GError **error)
{
  guint n_letters = 0;

  for (gsize i = 0; i < text->len && n_letters < MIN_LETTERS; i++)
    n_letters += g_ascii_isalpha (text->str[i]) || (text->str[i] & 0xc0) == 0xc0;
  if (n_letters < MIN_LETTERS)
    g_set_error_literal (
        error, BM_ERROR, BM_ERROR_INPUT,
        _ ("The PDF has no text, only pictures of it, and needs OCR. Run it through a program such as OCRmyPDF first."));
  return n_letters >= MIN_LETTERS;
}

BmLineReader *
bm_pdf_lines_new (const BmPart *part, BmJob *job, GError **error)
{
  g_autoptr (GString) out = g_string_new (NULL);
  g_autoptr (BmPart) inner = NULL;
  int pdf = open_seekable (part, job, error);
  gboolean is_converted = pdf >= 0 && convert (pdf, out, job, error);
  BmSource *text;
  BmLineReader *self;

  if (pdf >= 0)
    close (pdf);
  if (!is_converted || !has_words (out, error))
    return NULL;
  inner = bm_part_new_from_bytes (part->name, g_string_free_to_bytes (g_steal_pointer (&out)));
  if (!(text = bm_source_open (inner, "UTF-8", job, error)))
    return NULL;
  self = bm_text_lines_new (text, FALSE);
  self->format = "PDF";
  self->inner = g_steal_pointer (&inner);
  return self;
}
