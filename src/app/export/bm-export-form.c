/* The export dialog's form, which turns the user's choices into a request. */

#include "app/export/bm-export-form.h"

#include "app/model/bm-signal.h"
#include "export/bm-film.h"

/* The format row lists the formats in their order, and then this. */
#define SLIDES BM_N_EXPORT_FORMATS

/* In the order of the size row, which goes on with the user's own size in pixels and in
 * millimetres. */
static const char *const presets[] = { "16:9", "square", "portrait", "print" };
#define OWN_PIXELS G_N_ELEMENTS (presets)
#define OWN_MILLIMETRES (OWN_PIXELS + 1)

struct _BmExportForm
{
  AdwBin parent_instance;
  AdwComboRow *format, *size, *period, *extent, *table, *view, *palette;
  GtkSpinButton *width, *height, *seconds;
  GtkSwitch *semicolons, *dark, *outline_text, *frames;
  GtkFontChooser *font;
  GtkEditable *title, *subtitle, *caption, *source;
  GtkWidget *width_row, *height_row, *seconds_row, *semicolons_row, *style_row, *dark_row,
      *outline_text_row, *frames_row, *usual_font;

  BmScene scene;      /* its cube is NULL while there is none */
  const char *family; /* interned; NULL for the usual font */
  char *usual_title, *usual_subtitle;
  gboolean filled, worded; /* since the scene was set */
};

G_DEFINE_FINAL_TYPE (BmExportForm, bm_export_form, ADW_TYPE_BIN)

static guint changed_signal;

gboolean
bm_export_form_is_slides (BmExportForm *self)
{
  return adw_combo_row_get_selected (self->format) == SLIDES;
}

/* NULL while the entry has the usual words, which then follow the view. */
static const char *
read_words (BmExportForm *self, GtkEditable *entry, const char *usual)
{
  const char *text = gtk_editable_get_text (entry);

  return bm_export_form_is_slides (self) || g_str_equal (text, usual ? usual : "") ? NULL : text;
}

static BmExportOptions
read_options (BmExportForm *self)
{
  guint format = adw_combo_row_get_selected (self->format),
        size = adw_combo_row_get_selected (self->size);
  const char *caption = gtk_editable_get_text (self->caption);
  BmExportOptions options = {
    .format = format == SLIDES ? BM_EXPORT_PDF : format,
    .size = { gtk_spin_button_get_value_as_int (self->width),
              gtk_spin_button_get_value_as_int (self->height), 0 },
    .title = read_words (self, self->title, self->usual_title),
    .subtitle = read_words (self, self->subtitle, self->usual_subtitle),
    .caption = *caption && format != SLIDES ? caption : NULL,
    .source_name = gtk_editable_get_text (self->source),
    .outline_text = gtk_switch_get_active (self->outline_text),
    .seconds = gtk_spin_button_get_value (self->seconds),
    .table = bm_export_format_is_table (format) ? adw_combo_row_get_selected (self->table) : 0,
    .semicolons = gtk_switch_get_active (self->semicolons),
  };
  const BmEvent *event = bm_scene_get_event (&self->scene);
  g_autofree char *on_paper = g_strdup_printf ("%ux%umm", options.size.width, options.size.height);

  if (!bm_export_format_is_picture (options.format) && !bm_export_format_is_film (options.format))
    options.size = (BmExportSize){ 0 };
  else if (size != OWN_PIXELS)
    bm_export_size_parse (size == OWN_MILLIMETRES ? on_paper : presets[size], options.format,
                          &options.size, NULL);

  if (event && adw_combo_row_get_selected (self->period) > 0)
    bm_export_film_event (&options, event);
  else if (self->scene.has_period)
    {
      options.first_step = self->scene.period.first;
      options.n_steps = self->scene.period.last - options.first_step + 1;
    }
  return options;
}

/* A page, and a film that is not of one event, give each event its turn on the whole map. */
static gboolean
is_of_all_events (BmExportForm *self, BmExportFormat format)
{
  return format == BM_EXPORT_HTML
         || (bm_export_format_is_film (format) && adw_combo_row_get_selected (self->period) == 0);
}

BmExportRequest *
bm_export_form_make_request (BmExportForm *self)
{
  BmExportOptions options = read_options (self);
  BmScene scene = self->scene;
  BmExportRequest *request;

  if (!scene.cube)
    return NULL;
  scene.style = (BmStyle){ .dark = gtk_switch_get_active (self->dark),
                           .high_contrast = scene.style.high_contrast,
                           .scheme = adw_combo_row_get_selected (self->palette),
                           .font = self->family };
  scene.view = adw_combo_row_get_selected (self->view);
  scene.no_frames = !gtk_switch_get_active (self->frames);
  if (adw_combo_row_get_selected (self->extent) > 0)
    scene.camera = bm_camera_fit_corpus (scene.cube);
  else if (scene.view != self->scene.view && scene.view != BM_VIEW_MOMENT)
    scene.camera = bm_scene_fit_camera (&scene);
  if (is_of_all_events (self, options.format)
      && (options.format != BM_EXPORT_HTML || adw_combo_row_get_selected (self->extent) > 0))
    scene.event = BM_NONE;
  bm_export_prepare_scene (&scene, &options);
  request = bm_export_request_new (&scene, &options);
  request->slides = bm_export_form_is_slides (self);
  return request;
}

static void
show_row (gpointer row, gboolean visible)
{
  gtk_widget_set_visible (row, visible);
}

static void
on_changed (BmExportForm *self)
{
  BmExportOptions options = read_options (self);
  gboolean film = bm_export_format_is_film (options.format), sized = options.size.width > 0;
  gboolean drawn = sized || options.format == BM_EXPORT_HTML;
  gboolean custom = sized && adw_combo_row_get_selected (self->size) >= OWN_PIXELS;
  gboolean slides = bm_export_form_is_slides (self);
  g_autofree char *pixels = g_strdup_printf ("%u × %u", options.size.width, options.size.height);

  adw_action_row_set_subtitle (ADW_ACTION_ROW (self->size), custom ? "" : pixels);
  show_row (self->size, sized);
  show_row (self->width_row, custom);
  show_row (self->height_row, custom);
  show_row (self->period, film && bm_scene_get_event (&self->scene));
  show_row (self->seconds_row, film);
  show_row (self->table, bm_export_format_is_table (options.format));
  show_row (self->semicolons_row, options.format == BM_EXPORT_CSV);
  show_row (self->extent, drawn && !slides);
  show_row (self->title, drawn && !slides);
  show_row (self->caption, drawn && !slides);
  show_row (self->subtitle, drawn && !slides);
  show_row (self->view, drawn && !slides && !film);
  show_row (self->frames_row, drawn && !slides && bm_scene_count_queries (&self->scene) > 0);
  show_row (self->style_row, drawn);
  show_row (self->dark_row, drawn);
  show_row (self->usual_font, self->family != NULL);
  show_row (self->outline_text_row, options.format == BM_EXPORT_SVG);
  g_signal_emit (self, changed_signal, 0);
}

/* Seen from close by, most of what happens at other dates would be out of sight. */
static void
on_format_changed (BmExportForm *self)
{
  BmExportOptions options = read_options (self);

  adw_combo_row_set_selected (self->extent, is_of_all_events (self, options.format));
  on_changed (self);
}

static void
suggest_length (BmExportForm *self)
{
  BmExportOptions options = read_options (self);

  options.seconds = 0;
  if (self->scene.cube)
    gtk_spin_button_set_value (self->seconds,
                               bm_film_measure (&options, self->scene.cube->n_steps));
}

static void
on_period_changed (BmExportForm *self)
{
  suggest_length (self);
  on_format_changed (self);
}

static void
on_size_changed (BmExportForm *self)
{
  gboolean on_paper = adw_combo_row_get_selected (self->size) == OWN_MILLIMETRES;

  /* A newspaper's two columns, or a screen. */
  gtk_spin_button_set_value (self->width, on_paper ? 85 : 1920);
  gtk_spin_button_set_value (self->height, on_paper ? 100 : 1080);
  on_changed (self);
}

static void
set_family (BmExportForm *self, const char *family)
{
  g_autoptr (PangoFontDescription) font = pango_font_description_new ();

  self->family = g_intern_string (family);
  pango_font_description_set_family (font, family ? family : "Noto Sans");
  gtk_font_chooser_set_font_desc (self->font, font);
  on_changed (self);
}

static void
on_font_set (BmExportForm *self)
{
  g_autoptr (PangoFontDescription) font = gtk_font_chooser_get_font_desc (self->font);

  set_family (self, font ? pango_font_description_get_family (font) : NULL);
}

static void
on_usual_font (BmExportForm *self)
{
  gtk_widget_child_focus (GTK_WIDGET (self->font), GTK_DIR_TAB_FORWARD);
  set_family (self, NULL);
}

static void
offer_words (GtkEditable *entry, char **usual, const char *words, gboolean replace)
{
  g_autofree char *before = *usual;

  *usual = g_strdup (words);
  if ((replace || g_str_equal (gtk_editable_get_text (entry), before ? before : ""))
      && g_strcmp0 (gtk_editable_get_text (entry), words) != 0)
    gtk_editable_set_text (entry, words ? words : "");
}

void
bm_export_form_offer (BmExportForm *self, const BmExportPreview *preview)
{
  const BmFigure *figure = preview->figure;
  gboolean other_subject = !self->worded && g_strcmp0 (self->usual_title, figure->title) != 0;

  if (!self->filled)
    {
      self->filled = TRUE;
      gtk_editable_set_text (self->source, preview->source_name);
      adw_combo_row_set_selected (self->palette, preview->house_style.scheme);
      set_family (self, preview->house_style.font);
    }
  if (bm_export_form_is_slides (self))
    return;

  /* With their names and p-values, the results need not be completed again. */
  for (guint i = 0; i < bm_scene_count_results (&figure->scene); i++)
    {
      bm_events_unref (self->scene.results[i]);
      self->scene.results[i] = bm_events_ref (figure->scene.results[i]);
    }
  self->worded = TRUE;
  offer_words (self->title, &self->usual_title, figure->title, other_subject);
  offer_words (self->subtitle, &self->usual_subtitle, figure->subtitle, other_subject);
  if (other_subject)
    gtk_editable_set_text (self->caption, "");
}

gboolean
bm_export_form_is_filled (BmExportForm *self)
{
  return self->filled;
}

void
bm_export_form_set_annotations (BmExportForm *self, BmAnnotations *annotations)
{
  g_autoptr (BmAnnotations) before = self->scene.annotations;

  self->scene.annotations = annotations ? bm_annotations_ref (annotations) : NULL;
}

void
bm_export_form_set_scene (BmExportForm *self, const BmScene *scene, BmExportStart start)
{
  bm_scene_clear (&self->scene);
  self->scene = bm_scene_default ();
  self->filled = self->worded = FALSE;
  if (!scene)
    return;

  if (start == BM_EXPORT_START_STARRED)
    adw_combo_row_set_selected (self->table, BM_EXPORT_STARRED);
  if (start != BM_EXPORT_START_AS_BEFORE || bm_export_form_is_slides (self))
    adw_combo_row_set_selected (self->format, start == BM_EXPORT_START_SLIDES    ? SLIDES
                                              : start == BM_EXPORT_START_STARRED ? BM_EXPORT_CSV
                                                                                 : BM_EXPORT_PNG);
  if (!bm_scene_get_event (scene))
    adw_combo_row_set_selected (self->period, 0);
  adw_combo_row_set_selected (self->view, scene->view);
  self->scene = bm_scene_copy (scene);
  suggest_length (self);
  on_changed (self);
}

static void
finalize (GObject *object)
{
  BmExportForm *self = BM_EXPORT_FORM (object);

  bm_scene_clear (&self->scene);
  g_free (self->usual_title);
  g_free (self->usual_subtitle);
  G_OBJECT_CLASS (bm_export_form_parent_class)->finalize (object);
}

static void
bm_export_form_class_init (BmExportFormClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = finalize;
  changed_signal = bm_signal_new (klass, "changed");
  gtk_widget_class_set_template_from_resource (
      widget_class, "/io/github/burstmap/Burstmap/export/bm-export-form.ui");
  gtk_widget_class_bind_template_child (widget_class, BmExportForm, format);
  gtk_widget_class_bind_template_child (widget_class, BmExportForm, size);
  gtk_widget_class_bind_template_child (widget_class, BmExportForm, period);
  gtk_widget_class_bind_template_child (widget_class, BmExportForm, extent);
  gtk_widget_class_bind_template_child (widget_class, BmExportForm, table);
  gtk_widget_class_bind_template_child (widget_class, BmExportForm, width);
  gtk_widget_class_bind_template_child (widget_class, BmExportForm, height);
  gtk_widget_class_bind_template_child (widget_class, BmExportForm, seconds);
  gtk_widget_class_bind_template_child (widget_class, BmExportForm, semicolons);
  gtk_widget_class_bind_template_child (widget_class, BmExportForm, dark);
  gtk_widget_class_bind_template_child (widget_class, BmExportForm, outline_text);
  gtk_widget_class_bind_template_child (widget_class, BmExportForm, title);
  gtk_widget_class_bind_template_child (widget_class, BmExportForm, caption);
  gtk_widget_class_bind_template_child (widget_class, BmExportForm, source);
  gtk_widget_class_bind_template_child (widget_class, BmExportForm, width_row);
  gtk_widget_class_bind_template_child (widget_class, BmExportForm, height_row);
  gtk_widget_class_bind_template_child (widget_class, BmExportForm, seconds_row);
  gtk_widget_class_bind_template_child (widget_class, BmExportForm, semicolons_row);
  gtk_widget_class_bind_template_child (widget_class, BmExportForm, style_row);
  gtk_widget_class_bind_template_child (widget_class, BmExportForm, dark_row);
  gtk_widget_class_bind_template_child (widget_class, BmExportForm, view);
  gtk_widget_class_bind_template_child (widget_class, BmExportForm, palette);
  gtk_widget_class_bind_template_child (widget_class, BmExportForm, font);
  gtk_widget_class_bind_template_child (widget_class, BmExportForm, usual_font);
  gtk_widget_class_bind_template_child (widget_class, BmExportForm, subtitle);
  gtk_widget_class_bind_template_child (widget_class, BmExportForm, frames);
  gtk_widget_class_bind_template_child (widget_class, BmExportForm, frames_row);
  gtk_widget_class_bind_template_child (widget_class, BmExportForm, outline_text_row);
  gtk_widget_class_bind_template_callback (widget_class, on_changed);
  gtk_widget_class_bind_template_callback (widget_class, on_format_changed);
  gtk_widget_class_bind_template_callback (widget_class, on_period_changed);
  gtk_widget_class_bind_template_callback (widget_class, on_size_changed);
  gtk_widget_class_bind_template_callback (widget_class, on_font_set);
  gtk_widget_class_bind_template_callback (widget_class, on_usual_font);
}

static void
bm_export_form_init (BmExportForm *self)
{
  g_autoptr (GtkStringList) palettes = gtk_string_list_new (NULL);

  self->scene = bm_scene_default ();
  gtk_widget_init_template (GTK_WIDGET (self));
  for (BmScheme scheme = 0; scheme < BM_N_SCHEMES; scheme++)
    gtk_string_list_append (palettes, bm_scheme_get_label (scheme));
  adw_combo_row_set_model (self->palette, G_LIST_MODEL (palettes));
  on_changed (self);
}
