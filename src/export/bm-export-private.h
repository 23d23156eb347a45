/* What the writers of the formats share. */

#pragma once

#include "export/bm-export-file.h"
#include "export/bm-export.h"

/* One export under way. */
typedef struct
{
  const BmExportOptions *options;
  BmExportSize size;
  const BmFigure *figure;
  const BmEdits *edits;
  BmExportFile *file;
  BmJob *job;
  gboolean made_up; /* the corpus is no real news, and the file must say so */
  char *warning;
} BmExport;

gboolean bm_write_png (BmExport *self, GError **error);
gboolean bm_write_svg (BmExport *self, GError **error);
gboolean bm_write_pdf (BmExport *self, GError **error);
gboolean bm_write_video (BmExport *self, GError **error);
gboolean bm_write_gif (BmExport *self, GError **error);
gboolean bm_write_page (BmExport *self, GError **error);
gboolean bm_write_table (BmExport *self, GError **error);

/* A PDF of any number of pages.
 * @title: (nullable)
 * Returns: (transfer full) */
cairo_surface_t *bm_pdf_begin (BmExportFile *file, BmExportSize size, const char *title);
void bm_pdf_add_page (cairo_surface_t *pdf,
                      BmRenderer *renderer,
                      const BmFigure *figure,
                      BmExportSize size);

/* Finishes and releases a PDF or SVG surface. */
gboolean bm_finish_surface (cairo_surface_t *surface, GError **error);
/* Returns: (transfer full) (nullable) */
GByteArray *bm_make_png (const BmFigure *figure, guint width, guint height, GError **error);

gboolean bm_check_cairo (cairo_status_t status, GError **error);
