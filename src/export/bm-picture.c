/* Writes a figure as PNG or PDF. */

#include "config.h"

#include "export/bm-export-private.h"

#include "base/bm-error.h"

#include <cairo-pdf.h>
#include <glib/gi18n-lib.h>
#include <math.h>
#include <zlib.h>

#define POINTS_PER_INCH 72.0
#define METRES_PER_INCH 0.0254
/* The signature and the IHDR chunk. */
#define PNG_HEADER_LENGTH 33

gboolean
bm_check_cairo (cairo_status_t status, GError **error)
{
  if (status != CAIRO_STATUS_SUCCESS)
    g_set_error (error, BM_ERROR, BM_ERROR_FAILED, _ ("The picture could not be drawn: %s."),
                 cairo_status_to_string (status));
  return status == CAIRO_STATUS_SUCCESS;
}

cairo_surface_t *
bm_export_render (
    BmRenderer *renderer, const BmFigure *figure, guint width, guint height, GError **error)
{
  g_autoptr (BmRenderer) own = renderer ? NULL : bm_renderer_new ();
  cairo_surface_t *image = cairo_image_surface_create (CAIRO_FORMAT_RGB24, width, height);
  cairo_t *cr = cairo_create (image);

  if (cairo_status (cr) == CAIRO_STATUS_SUCCESS)
    bm_figure_draw (renderer ? renderer : own, figure, cr, width, height);
  cairo_surface_flush (image);
  if (!bm_check_cairo (cairo_status (cr), error))
    g_clear_pointer (&image, cairo_surface_destroy);
  cairo_destroy (cr);
  return image;
}

static cairo_status_t
append_bytes (void *array, const guchar *data, guint length)
{
  g_byte_array_append (array, data, length);
  return CAIRO_STATUS_SUCCESS;
}

/* Cairo cannot state a resolution, without which a page layout places the picture at 72 dpi. */
static void
write_resolution (BmExportFile *file, guint dpi)
{
  guint32 length = GUINT32_TO_BE (9), per_metre = GUINT32_TO_BE (lround (dpi / METRES_PER_INCH)),
          sum;
  guchar chunk[13] = { 'p', 'H', 'Y', 's', [12] = 1 };

  memcpy (chunk + 4, &per_metre, 4);
  memcpy (chunk + 8, &per_metre, 4);
  sum = GUINT32_TO_BE (crc32 (0, chunk, sizeof chunk));
  bm_export_file_write (file, &length, 4);
  bm_export_file_write (file, chunk, sizeof chunk);
  bm_export_file_write (file, &sum, 4);
}

GByteArray *
bm_make_png (const BmFigure *figure, guint width, guint height, GError **error)
{
  cairo_surface_t *image = bm_export_render (NULL, figure, width, height, error);
  g_autoptr (GByteArray) png = g_byte_array_new ();
  cairo_status_t status;

  if (!image)
    return NULL;
  status = cairo_surface_write_to_png_stream (image, append_bytes, png);
  cairo_surface_destroy (image);
  return bm_check_cairo (status, error) ? g_steal_pointer (&png) : NULL;
}

gboolean
bm_write_png (BmExport *self, GError **error)
{
  g_autoptr (GByteArray) png =
      bm_make_png (self->figure, self->size.width, self->size.height, error);

  if (!png)
    return FALSE;

  bm_export_file_write (self->file, png->data, PNG_HEADER_LENGTH);
  if (self->size.dpi)
    write_resolution (self->file, self->size.dpi);
  bm_export_file_write (self->file, png->data + PNG_HEADER_LENGTH, png->len - PNG_HEADER_LENGTH);
  return TRUE;
}

static double
points_per_pixel (BmExportSize size)
{
  return size.dpi ? POINTS_PER_INCH / size.dpi : 1;
}

cairo_surface_t *
bm_pdf_begin (BmExportFile *file, BmExportSize size, const char *title)
{
  double scale = points_per_pixel (size);
  cairo_surface_t *pdf = cairo_pdf_surface_create_for_stream (
      bm_export_file_write_for_cairo, file, size.width * scale, size.height * scale);

  /* From 1.5 on, Cairo compresses the creator, by which an earlier export is known. */
  cairo_pdf_surface_restrict_to_version (pdf, CAIRO_PDF_VERSION_1_4);
  if (title)
    cairo_pdf_surface_set_metadata (pdf, CAIRO_PDF_METADATA_TITLE, title);
  cairo_pdf_surface_set_metadata (pdf, CAIRO_PDF_METADATA_CREATOR, "Burstmap " BM_VERSION);
  /* No date, so that the same figure gives the same bytes. */
  cairo_pdf_surface_set_metadata (pdf, CAIRO_PDF_METADATA_CREATE_DATE, "");
  return pdf;
}

void
bm_pdf_add_page (cairo_surface_t *pdf,
                 BmRenderer *renderer,
                 const BmFigure *figure,
                 BmExportSize size)
{
  cairo_t *cr = cairo_create (pdf);

  cairo_scale (cr, points_per_pixel (size), points_per_pixel (size));
  bm_figure_draw (renderer, figure, cr, size.width, size.height);
  cairo_show_page (cr);
  cairo_destroy (cr);
}

gboolean
bm_finish_surface (cairo_surface_t *surface, GError **error)
{
  cairo_status_t status;

  cairo_surface_finish (surface);
  status = cairo_surface_status (surface);
  cairo_surface_destroy (surface);
  return bm_check_cairo (status, error);
}

gboolean
bm_write_pdf (BmExport *self, GError **error)
{
  g_autoptr (BmRenderer) renderer = bm_renderer_new ();
  cairo_surface_t *pdf = bm_pdf_begin (self->file, self->size, self->figure->title);

  bm_pdf_add_page (pdf, renderer, self->figure, self->size);
  return bm_finish_surface (pdf, error);
}
