/* The jobs that gather, preview and write an export. */

#include "app/export/bm-export-request.h"

#include "corpus/bm-filter.h"
#include "export/bm-citation.h"
#include "view/bm-house-style.h"

BmExportRequest *
bm_export_request_new (const BmScene *scene, const BmExportOptions *options)
{
  BmExportRequest *self = g_new0 (BmExportRequest, 1);

  self->scene = bm_scene_copy (scene);
  self->options = *options;
  self->options.title = g_strdup (options->title);
  self->options.caption = g_strdup (options->caption);
  self->options.source = g_strdup (options->source);
  self->options.subtitle = g_strdup (options->subtitle);
  self->options.source_name = g_strdup (options->source_name);
  self->options.edits = NULL;
  self->options.input_path = NULL;
  return self;
}

void
bm_export_request_free (gpointer request)
{
  BmExportRequest *self = request;

  bm_scene_clear (&self->scene);
  g_free ((char *) self->options.title);
  g_free ((char *) self->options.caption);
  g_free ((char *) self->options.source);
  g_free ((char *) self->options.subtitle);
  g_free ((char *) self->options.source_name);
  g_clear_pointer ((BmEdits **) &self->options.edits, bm_edits_free);
  g_free (self->path);
  g_free (self);
}

void
bm_export_request_copy_edits (BmExportRequest *self, BmEditor *editor)
{
  const BmEdits *edits = bm_editor_get_edits (editor);

  self->options.edits =
      bm_edits_copy (edits ? edits : bm_corpus_get_edits (self->scene.cube->source));
}

void
bm_export_preview_free (gpointer preview)
{
  BmExportPreview *self = preview;

  bm_figure_free (self->figure);
  g_free (self->source_name);
  g_free (self);
}

gpointer
bm_export_request_gather (gpointer request, BmJob *job, GError **error)
{
  BmExportRequest *self = request;
  BmCorpus *corpus = self->scene.cube->corpus;
  g_autoptr (GPtrArray) slides = NULL;
  BmExportOptions usual = { .format = self->options.format == BM_EXPORT_TXT ? BM_EXPORT_TXT
                                                                            : BM_EXPORT_PNG };
  BmExportPreview preview = { 0 };

  if (!self->slides)
    preview.figure = bm_export_gather (&self->scene, &usual, job, error);
  else if ((slides = bm_export_load_slides (corpus, error)))
    preview.figure =
        bm_export_gather_slide (slides->pdata[0], corpus, &self->scene, &usual, job, error);
  if (!preview.figure)
    return NULL;
  bm_house_style_load (&preview.house_style);
  preview.source_name = bm_source_name_load (corpus);
  if (!preview.source_name)
    preview.source_name = g_strdup ("");
  return g_memdup2 (&preview, sizeof preview);
}

gpointer
bm_export_request_draw (gpointer request, BmJob *job, GError **error)
{
  BmExportRequest *self = request;
  BmExportSize size = bm_export_get_size (&self->options);
  g_autoptr (BmFigure) figure = NULL;
  cairo_surface_t *image;
  gsize n_pixels = (gsize) size.width * size.height;
  g_autoptr (GBytes) bytes = NULL;
  guint32 *pixels;

  bm_house_style_load (&self->scene.style);
  figure = bm_export_gather (&self->scene, &self->options, job, error);
  image = figure ? bm_export_render (NULL, figure, size.width, size.height, error) : NULL;
  if (!image)
    return NULL;
  /* Cairo leaves the fourth byte undefined, and GDK takes it for the opacity. */
  pixels = (guint32 *) cairo_image_surface_get_data (image);
  for (gsize i = 0; i < n_pixels; i++)
    pixels[i] |= 0xff000000;
  bytes = g_bytes_new_with_free_func (pixels, 4 * n_pixels, (GDestroyNotify) cairo_surface_destroy,
                                      image);
  return gdk_memory_texture_new (size.width, size.height, GDK_MEMORY_DEFAULT, bytes,
                                 (gsize) 4 * size.width);
}

gpointer
bm_export_request_cite (gpointer request, BmJob *job, GError **error)
{
  BmExportRequest *self = request;

  return bm_cite_marked_documents (self->scene.cube->source, self->options.edits, job, error);
}

gpointer
bm_export_request_write (gpointer request, BmJob *job, GError **error)
{
  BmExportRequest *self = request;
  char *warning = NULL;

  if (self->slides)
    bm_export_slides (self->scene.cube->corpus, &self->scene.style, &self->options, self->path, job,
                      error);
  else
    bm_export (&self->scene, &self->options, self->path, &warning, job, error);
  return warning;
}

gpointer
bm_export_request_remember (gpointer request, BmJob *job, GError **error)
{
  BmExportRequest *self = request;
  BmCorpus *corpus = self->scene.cube->corpus;
  g_autofree char *name = bm_source_name_load (corpus);
  BmStyle style = { 0 };

  bm_house_style_load (&style);
  if ((style.font != self->scene.style.font || style.scheme != self->scene.style.scheme)
      && !bm_house_style_save (&self->scene.style, error))
    return NULL;
  if (!g_str_equal (name ? name : "", self->options.source_name))
    bm_source_name_save (corpus, self->options.source_name, error);
  return NULL;
}
