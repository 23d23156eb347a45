#pragma once

#include "app/model/bm-editor.h"
#include "export/bm-export.h"

#include <gdk/gdk.h>

/* All that a job needs in order to export or to preview. It owns what its options point to. */
typedef struct
{
  BmScene scene;
  BmExportOptions options;
  gboolean slides; /* the saved slides, in place of the scene */
  char *path;
} BmExportRequest;

/* Copies its arguments. */
BmExportRequest *bm_export_request_new (const BmScene *scene, const BmExportOptions *options);
void bm_export_request_free (gpointer request);
/* Copies the edits as they are now: a star changes no result, and so does not reach the scene. */
void bm_export_request_copy_edits (BmExportRequest *self, BmEditor *editor);

/* A figure in its usual words, and what the user has saved for all figures. */
typedef struct
{
  BmFigure *figure;
  BmStyle house_style;
  char *source_name; /* empty if there is none */
} BmExportPreview;

void bm_export_preview_free (gpointer preview);

/* The work functions of jobs whose input is a request. */

/* Gives a BmExportPreview; for slides, of the first. (transfer full) (nullable) */
gpointer bm_export_request_gather (gpointer request, BmJob *job, GError **error);
/* Gives a GdkTexture in the house style. (transfer full) (nullable) */
gpointer bm_export_request_draw (gpointer request, BmJob *job, GError **error);
/* Gives the citations of the marked articles. (transfer full) (nullable) */
gpointer bm_export_request_cite (gpointer request, BmJob *job, GError **error);
/* Gives a warning, or NULL. (transfer full) (nullable) */
gpointer bm_export_request_write (gpointer request, BmJob *job, GError **error);
/* Saves the house style, and the source's name if it has changed. (transfer none) (nullable) */
gpointer bm_export_request_remember (gpointer request, BmJob *job, GError **error);
