/* The export dialog's preview, where labels are moved or hidden and notes are written. */

#include "config.h"

#include "app/export/bm-figure-editor.h"

#include "app/model/bm-signal.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* In pixels, round the selected label. */
#define OUTLINE_GAP 2
/* In units of the style's scale. */
#define KEY_STEP 3
#define NOTE_OFFSET ((BmPoint){ 50, -36 })

struct _BmFigureEditor
{
  GtkBox parent_instance;
  GtkAspectFrame *frame;
  GtkWidget *area, *tools, *hint;
  GtkEditable *note;

  BmRenderer *renderer;
  BmFigure *figure;
  gboolean editable, placing_note, dragging;
  BmAnnotations *selection; /* owns the one annotation that is selected, or NULL */
  BmPoint offset_before_drag;
};

G_DEFINE_FINAL_TYPE (BmFigureEditor, bm_figure_editor, GTK_TYPE_BOX)

static guint annotated_signal;

static const BmAnnotation *
get_selected (BmFigureEditor *self)
{
  return self->selection ? bm_annotations_get (self->selection, 0) : NULL;
}

static void
update (BmFigureEditor *self)
{
  const BmAnnotation *selected = get_selected (self);
  gboolean is_note = selected && selected->text;

  gtk_widget_set_visible (self->tools, self->editable);
  gtk_widget_set_focusable (self->area, self->editable);
  gtk_widget_set_visible (GTK_WIDGET (self->note), is_note);
  gtk_widget_set_visible (self->hint, !is_note);
  gtk_label_set_text (GTK_LABEL (self->hint), self->placing_note
                                                  ? _ ("Click where the note should point")
                                                  : _ ("Drag a label to move it"));
  gtk_widget_set_cursor_from_name (self->area, self->placing_note ? "crosshair" : NULL);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "editor.hide", selected != NULL);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "editor.reset",
                                 self->figure
                                     && bm_annotations_count (self->figure->scene.annotations) > 0);
  gtk_widget_queue_draw (self->area);
}

static void
set_selection (BmFigureEditor *self, const BmAnnotation *annotation)
{
  g_autoptr (BmAnnotations) before = self->selection;
  const BmAnnotation *selected;

  self->selection = annotation ? bm_annotations_with (NULL, annotation) : NULL;
  selected = get_selected (self);
  if (selected && selected->text
      && !g_str_equal (selected->text, gtk_editable_get_text (self->note)))
    {
      g_signal_handlers_block_matched (self->note, G_SIGNAL_MATCH_DATA, 0, 0, NULL, NULL, self);
      gtk_editable_set_text (self->note, selected->text);
      g_signal_handlers_unblock_matched (self->note, G_SIGNAL_MATCH_DATA, 0, 0, NULL, NULL, self);
    }
  update (self);
}

static void
take_annotations (BmFigureEditor *self, BmAnnotations *annotations)
{
  g_clear_pointer (&self->figure->scene.annotations, bm_annotations_unref);
  self->figure->scene.annotations = annotations;
  update (self);
  g_signal_emit (self, annotated_signal, 0);
}

/* A note without words is no note, but stays selected while it is being typed. */
static void
change (BmFigureEditor *self, BmAnnotation annotation)
{
  const BmAnnotations *all = self->figure->scene.annotations;

  take_annotations (self, annotation.text && (annotation.hidden || !*annotation.text)
                              ? bm_annotations_without (all, annotation.id)
                              : bm_annotations_with (all, &annotation));
  set_selection (self, annotation.hidden ? NULL : &annotation);
}

static void
place_note (BmFigureEditor *self, double x, double y)
{
  g_autofree char *id = NULL;

  for (guint number = 1; !id || bm_annotations_find (self->figure->scene.annotations, id); number++)
    {
      g_free (id);
      id = g_strdup_printf ("note:%u", number);
    }
  self->placing_note = FALSE;
  change (self, (BmAnnotation){ .id = id,
                                .text = _ ("Note"),
                                .target = bm_map_unproject (self->renderer, x, y),
                                .offset = NOTE_OFFSET });
  gtk_widget_grab_focus (GTK_WIDGET (self->note));
}

static cairo_rectangle_t
measure_map (BmFigureEditor *self)
{
  return bm_figure_measure (self->renderer, self->figure, gtk_widget_get_width (self->area),
                            gtk_widget_get_height (self->area))
      .map;
}

static void
on_drag_begin (BmFigureEditor *self, double x, double y)
{
  BmAnnotation picked;

  if (!self->editable)
    return;
  if (self->placing_note)
    {
      cairo_rectangle_t map = measure_map (self);

      place_note (self, CLAMP (x, map.x, map.x + map.width), CLAMP (y, map.y, map.y + map.height));
      return;
    }
  self->dragging = bm_map_pick_label (self->renderer, x, y, &picked);
  if (self->dragging)
    self->offset_before_drag = picked.offset;
  set_selection (self, self->dragging ? &picked : NULL);
  gtk_widget_grab_focus (self->area);
}

static void
move_to (BmFigureEditor *self, BmPoint from, double dx, double dy)
{
  BmAnnotation moved = *get_selected (self);

  moved.offset = (BmPoint){ from.x + dx, from.y + dy };
  change (self, moved);
}

static void
on_drag_update (BmFigureEditor *self, double dx, double dy)
{
  double unit = bm_renderer_get_unit (self->renderer);

  if (self->dragging && self->selection && (dx != 0 || dy != 0))
    move_to (self, self->offset_before_drag, dx / unit, dy / unit);
}

static void
on_drag_end (BmFigureEditor *self)
{
  self->dragging = FALSE;
}

static int
find_label (const GArray *labels, const char *id)
{
  for (guint i = 0; i < labels->len; i++)
    if (g_str_equal (g_array_index (labels, BmDrawnLabel, i).annotation.id, id))
      return i;
  return BM_NONE;
}

static void
select_next (BmFigureEditor *self, int direction)
{
  g_autoptr (GArray) labels = bm_map_list_labels (self->renderer);
  int index, n;

  /* A name that several panels have is one stop. */
  for (int i = labels->len; i-- > 0;)
    if (find_label (labels, g_array_index (labels, BmDrawnLabel, i).annotation.id) < i)
      g_array_remove_index (labels, i);
  index = self->selection ? find_label (labels, get_selected (self)->id) : BM_NONE;
  n = labels->len;
  if (n > 0)
    set_selection (self, &g_array_index (labels, BmDrawnLabel,
                                         index == BM_NONE ? 0 : (index + n + direction) % n)
                              .annotation);
}

static gboolean
on_key (BmFigureEditor *self, guint key)
{
  int dx = (key == GDK_KEY_Right) - (key == GDK_KEY_Left),
      dy = (key == GDK_KEY_Down) - (key == GDK_KEY_Up);

  if (!self->editable)
    return FALSE;
  if (self->placing_note && (key == GDK_KEY_Return || key == GDK_KEY_space))
    {
      cairo_rectangle_t map = measure_map (self);

      place_note (self, map.x + map.width / 2, map.y + map.height / 2);
    }
  else if (key == GDK_KEY_Page_Down || key == GDK_KEY_Page_Up)
    select_next (self, key == GDK_KEY_Page_Down ? 1 : -1);
  else if (key == GDK_KEY_Escape && (self->selection || self->placing_note))
    {
      self->placing_note = FALSE;
      set_selection (self, NULL);
    }
  else if (self->selection && (dx || dy))
    move_to (self, get_selected (self)->offset, KEY_STEP * dx, KEY_STEP * dy);
  else if (self->selection && key == GDK_KEY_Delete)
    gtk_widget_activate_action (self->area, "editor.hide", NULL);
  else
    return FALSE;
  return TRUE;
}

static void
on_note_changed (BmFigureEditor *self)
{
  BmAnnotation note = self->selection ? *get_selected (self) : (BmAnnotation){ 0 };

  if (!note.text)
    return;
  note.text = gtk_editable_get_text (self->note);
  change (self, note);
}

static void
on_note_finished (BmFigureEditor *self)
{
  gtk_widget_grab_focus (self->area);
}

static void
on_action (GtkWidget *widget, const char *action, GVariant *parameter)
{
  BmFigureEditor *self = BM_FIGURE_EDITOR (widget);

  /* The button may be about to turn insensitive, and would lose the focus. */
  gtk_widget_grab_focus (self->area);
  self->placing_note = g_str_equal (action, "editor.add-note");
  if (g_str_equal (action, "editor.hide"))
    {
      BmAnnotation hidden = *get_selected (self);

      hidden.hidden = TRUE;
      change (self, hidden);
    }
  else if (g_str_equal (action, "editor.reset"))
    take_annotations (self, NULL);
  set_selection (self, NULL);
}

static void
outline_selection (BmFigureEditor *self, cairo_t *cr)
{
  g_autoptr (GArray) labels = bm_map_list_labels (self->renderer);

  for (guint i = 0; i < labels->len; i++)
    {
      const BmDrawnLabel *label = &g_array_index (labels, BmDrawnLabel, i);

      if (g_str_equal (label->annotation.id, get_selected (self)->id))
        cairo_rectangle (cr, label->box.x0 - OUTLINE_GAP, label->box.y0 - OUTLINE_GAP,
                         label->box.x1 - label->box.x0 + 2 * OUTLINE_GAP,
                         label->box.y1 - label->box.y0 + 2 * OUTLINE_GAP);
    }
  /* GNOME's accent blue. */
  cairo_set_source_rgb (cr, 0.21, 0.52, 0.89);
  cairo_set_line_width (cr, 2);
  cairo_stroke (cr);
}

/* By way of an image, on which the renderer is fastest. */
static void
draw (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
  BmFigureEditor *self = data;
  int scale = gtk_widget_get_scale_factor (self->area);
  cairo_surface_t *image;
  cairo_t *on_image;

  if (!self->figure)
    return;
  image = cairo_image_surface_create (CAIRO_FORMAT_RGB24, width * scale, height * scale);
  cairo_surface_set_device_scale (image, scale, scale);
  on_image = cairo_create (image);
  bm_figure_draw (self->renderer, self->figure, on_image, width, height);
  cairo_destroy (on_image);
  cairo_set_source_surface (cr, image, 0, 0);
  cairo_paint (cr);
  cairo_surface_destroy (image);
  if (self->selection)
    outline_selection (self, cr);
}

void
bm_figure_editor_take_figure (BmFigureEditor *self,
                              BmFigure *figure,
                              double aspect,
                              gboolean editable)
{
  g_clear_pointer (&self->figure, bm_figure_free);
  self->figure = figure;
  self->editable = figure && editable;
  self->placing_note = FALSE;
  gtk_aspect_frame_set_ratio (self->frame, (float) aspect);
  set_selection (self, NULL);
}

const BmFigure *
bm_figure_editor_get_figure (BmFigureEditor *self)
{
  return self->figure;
}

static void
finalize (GObject *object)
{
  BmFigureEditor *self = BM_FIGURE_EDITOR (object);

  bm_renderer_free (self->renderer);
  g_clear_pointer (&self->figure, bm_figure_free);
  g_clear_pointer (&self->selection, bm_annotations_unref);
  G_OBJECT_CLASS (bm_figure_editor_parent_class)->finalize (object);
}

static void
bm_figure_editor_class_init (BmFigureEditorClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = finalize;
  annotated_signal = bm_signal_new (klass, "annotated");
  gtk_widget_class_set_template_from_resource (
      widget_class, "/io/github/burstmap/Burstmap/export/bm-figure-editor.ui");
  gtk_widget_class_bind_template_child (widget_class, BmFigureEditor, frame);
  gtk_widget_class_bind_template_child (widget_class, BmFigureEditor, area);
  gtk_widget_class_bind_template_child (widget_class, BmFigureEditor, tools);
  gtk_widget_class_bind_template_child (widget_class, BmFigureEditor, hint);
  gtk_widget_class_bind_template_child (widget_class, BmFigureEditor, note);
  gtk_widget_class_bind_template_callback (widget_class, on_drag_begin);
  gtk_widget_class_bind_template_callback (widget_class, on_drag_update);
  gtk_widget_class_bind_template_callback (widget_class, on_drag_end);
  gtk_widget_class_bind_template_callback (widget_class, on_key);
  gtk_widget_class_bind_template_callback (widget_class, on_note_changed);
  gtk_widget_class_bind_template_callback (widget_class, on_note_finished);
  gtk_widget_class_install_action (widget_class, "editor.add-note", NULL, on_action);
  gtk_widget_class_install_action (widget_class, "editor.hide", NULL, on_action);
  gtk_widget_class_install_action (widget_class, "editor.reset", NULL, on_action);
}

static void
bm_figure_editor_init (BmFigureEditor *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->renderer = bm_renderer_new ();
  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (self->area), draw, self, NULL);
}
