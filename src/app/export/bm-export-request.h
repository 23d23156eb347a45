#pragma once

#include "export/bm-export.h"

#include <gdk/gdk.h>

/* All that a job needs in order to export or to preview. It owns the strings of its options. */
typedef struct
{
  BmScene scene;
  BmFigure *figure; /* of the scene, if it has been gathered */
  BmExportOptions options;
  gboolean slides; /* the saved slides, in place of the scene */
  char *path;
} BmExportRequest;

/* Copies its arguments. @figure may be NULL. */
BmExportRequest *bm_export_request_new (const BmScene *scene,
                                        const BmFigure *figure,
                                        const BmExportOptions *options);
void bm_export_request_free (gpointer request);

/* These are the work functions of jobs whose input is a request. */

/* Gives the BmFigure. (transfer full) (nullable) */
gpointer bm_export_request_gather (gpointer request, BmJob *job, GError **error);
/* Gives a GdkTexture of the request's size; for slides, of the first. (transfer full) (nullable) */
gpointer bm_export_request_draw (gpointer request, BmJob *job, GError **error);
/* Gives a warning, or NULL. (transfer full) (nullable) */
gpointer bm_export_request_write (gpointer request, BmJob *job, GError **error);
