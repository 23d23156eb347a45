/* Image surfaces for widgets that draw with Cairo. */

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

/* These two take the surface. */

static void
append_texture (GtkSnapshot *snapshot, cairo_surface_t *surface, const graphene_rect_t *bounds)
{
  int height = cairo_image_surface_get_height (surface);
  gsize stride = cairo_image_surface_get_stride (surface);
  g_autoptr (GBytes) pixels =
      g_bytes_new_with_free_func (cairo_image_surface_get_data (surface), stride * height,
                                  (GDestroyNotify) cairo_surface_destroy, surface);
  g_autoptr (GdkTexture) texture = gdk_memory_texture_new (
      cairo_image_surface_get_width (surface), height, GDK_MEMORY_DEFAULT, pixels, stride);

  gtk_snapshot_append_texture (snapshot, texture, bounds);
}

/* Without a GPU, GTK 4.8 takes longer to read a texture back than the map takes to draw. */
static void
append_surface (GtkSnapshot *snapshot, cairo_surface_t *surface, const graphene_rect_t *bounds)
{
  cairo_t *cr = gtk_snapshot_append_cairo (snapshot, bounds);

  cairo_set_source_surface (cr, surface, 0, 0);
  cairo_paint (cr);
  cairo_destroy (cr);
  cairo_surface_destroy (surface);
}

void
bm_canvas_snapshot (BmCanvas *self, GtkWidget *widget, GtkSnapshot *snapshot, BmCanvasFunc draw)
{
  int width = gtk_widget_get_width (widget), height = gtk_widget_get_height (widget);
  int scale = gtk_widget_get_scale_factor (widget);
  graphene_rect_t bounds = GRAPHENE_RECT_INIT (0, 0, width, height);
  cairo_surface_t *surface;
  cairo_t *cr;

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

  if (GSK_IS_CAIRO_RENDERER (gtk_native_get_renderer (gtk_widget_get_native (widget))))
    append_surface (snapshot, surface, &bounds);
  else
    append_texture (snapshot, surface, &bounds);
}

void
bm_canvas_clear (BmCanvas *self)
{
  for (guint i = 0; i < BM_CANVAS_SURFACES; i++)
    g_clear_pointer (&self->surfaces[i], cairo_surface_destroy);
}

void
bm_canvas_mark_selection (GtkSnapshot *snapshot, double x, double y, double width, double height)
{
  static const GdkRGBA fill = { 0.21F, 0.52F, 0.89F, 0.18F }, line = { 0.21F, 0.52F, 0.89F, 1 };
  graphene_rect_t box = GRAPHENE_RECT_INIT (x, y, width, height);
  GskRoundedRect outline;

  gtk_snapshot_append_color (snapshot, &fill, graphene_rect_normalize (&box));
  gtk_snapshot_append_border (snapshot, gsk_rounded_rect_init_from_rect (&outline, &box, 0),
                              (const float[]){ 1, 1, 1, 1 },
                              (const GdkRGBA[]){ line, line, line, line });
}
