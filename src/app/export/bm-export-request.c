/* The jobs that gather, preview and write an export. */

#include "app/export/bm-export-request.h"

BmExportRequest *
bm_export_request_new (const BmScene *scene, const BmFigure *figure, const BmExportOptions *options)
{
  BmExportRequest *self = g_new0 (BmExportRequest, 1);

  self->scene = bm_scene_copy (scene);
  self->figure = figure ? bm_figure_copy (figure) : NULL;
  self->options = *options;
  self->options.title = g_strdup (options->title);
  self->options.caption = g_strdup (options->caption);
  self->options.source = g_strdup (options->source);
  self->options.subtitle = self->options.input_path = NULL;
  return self;
}

void
bm_export_request_free (gpointer request)
{
  BmExportRequest *self = request;

  bm_scene_clear (&self->scene);
  g_clear_pointer (&self->figure, bm_figure_free);
  g_free ((char *) self->options.title);
  g_free ((char *) self->options.caption);
  g_free ((char *) self->options.source);
  g_free (self->path);
  g_free (self);
}

gpointer
bm_export_request_gather (gpointer request, BmJob *job, GError **error)
{
  BmExportRequest *self = request;

  return bm_export_gather (&self->scene, &self->options, job, error);
}

static BmFigure *
find_figure (BmExportRequest *self, BmJob *job, GError **error)
{
  g_autoptr (GPtrArray) slides = NULL;

  if (self->slides)
    {
      slides = bm_export_load_slides (self->scene.cube->corpus, error);
      return slides ? bm_export_gather_slide (slides->pdata[0], self->scene.cube->corpus,
                                              &self->scene, self->options.source, job, error)
                    : NULL;
    }
  if (!self->figure)
    return bm_export_request_gather (self, job, error);
  self->figure->scene.style = self->scene.style;
  self->figure->scene.camera = self->scene.camera;
  self->figure->scene.event = self->scene.event;
  bm_export_reword (self->figure, &self->options);
  return g_steal_pointer (&self->figure);
}

gpointer
bm_export_request_draw (gpointer request, BmJob *job, GError **error)
{
  BmExportRequest *self = request;
  BmExportSize size = bm_export_get_size (&self->options);
  g_autoptr (BmFigure) figure = find_figure (self, job, error);
  cairo_surface_t *image =
      figure ? bm_export_render (NULL, figure, size.width, size.height, error) : NULL;
  gsize n_pixels = (gsize) size.width * size.height;
  g_autoptr (GBytes) bytes = NULL;
  guint32 *pixels;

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
