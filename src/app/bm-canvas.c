#include "app/bm-canvas.h"

/* A surface that no texture holds any longer is used again: a fresh one costs a page fault for
 * every thousand pixels. */
static cairo_surface_t *
take_surface (BmCanvas *self, int width, int height)
{
  for (guint i = 0; i < BM_CANVAS_SURFACES; i++)
    {
      cairo_surface_t **slot = &self->surfaces[i];

      if (*slot
          && (cairo_image_surface_get_width (*slot) != width
              || cairo_image_surface_get_height (*slot) != height))
        g_clear_pointer (slot, cairo_surface_destroy);
      if (!*slot)
        *slot = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, width, height);
      if (cairo_surface_get_reference_count (*slot) == 1)
        return cairo_surface_reference (*slot);
    }
  return cairo_image_surface_create (CAIRO_FORMAT_ARGB32, width, height);
}

void
bm_canvas_snapshot (BmCanvas *self, GtkWidget *widget, GtkSnapshot *snapshot, BmCanvasFunc draw)
{
  int width = gtk_widget_get_width (widget), height = gtk_widget_get_height (widget);
  int scale = gtk_widget_get_scale_factor (widget);
  g_autoptr (GBytes) pixels = NULL;
  g_autoptr (GdkTexture) texture = NULL;
  cairo_surface_t *surface;
  cairo_t *cr;
  gsize stride;

  if (width <= 0 || height <= 0)
    return;
  surface = take_surface (self, width * scale, height * scale);
  if (cairo_surface_status (surface) != CAIRO_STATUS_SUCCESS)
    return;
  cairo_surface_set_device_scale (surface, scale, scale);
  cr = cairo_create (surface);
  draw (widget, cr, width, height);
  cairo_destroy (cr);
  cairo_surface_flush (surface);

  stride = cairo_image_surface_get_stride (surface);
  pixels =
      g_bytes_new_with_free_func (cairo_image_surface_get_data (surface), stride * height * scale,
                                  (GDestroyNotify) cairo_surface_destroy, surface);
  texture =
      gdk_memory_texture_new (width * scale, height * scale, GDK_MEMORY_DEFAULT, pixels, stride);
  gtk_snapshot_append_texture (snapshot, texture, &GRAPHENE_RECT_INIT (0, 0, width, height));
}

void
bm_canvas_clear (BmCanvas *self)
{
  for (guint i = 0; i < BM_CANVAS_SURFACES; i++)
    g_clear_pointer (&self->surfaces[i], cairo_surface_destroy);
}
