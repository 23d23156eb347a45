/* The export dialog's form, which turns the user's choices into a request. */

#include "app/export/bm-export-form.h"

#include "export/bm-film.h"

/* The format row lists the formats in their order, and then this. */
#define SLIDES BM_N_EXPORT_FORMATS
/* A film of one burst shows at least this many steps before and after it. */
#define MIN_LEAD_STEPS 2

/* In the order of the size row, whose last choice is the user's own size. */
static const char *const presets[] = { "16:9", "square", "portrait", "print" };

struct _BmExportForm
{
  AdwBin parent_instance;
  AdwComboRow *format, *size, *period, *extent, *table;
  GtkSpinButton *width, *height, *seconds;
  GtkSwitch *semicolons, *dark, *outline_text;
  GtkEditable *title, *caption, *source;
  GtkWidget *width_row, *height_row, *seconds_row, *semicolons_row, *dark_row, *outline_text_row;

  BmFigure *figure;
  char *usual_title, *usual_source;
};

G_DEFINE_FINAL_TYPE (BmExportForm, bm_export_form, ADW_TYPE_BIN)

static guint changed_signal;

static const BmEvent *
get_event (BmExportForm *self)
{
  return self->figure ? bm_scene_get_event (&self->figure->scene) : NULL;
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
    .title = format == SLIDES ? NULL : gtk_editable_get_text (self->title),
    .caption = *caption ? caption : NULL,
    .source = gtk_editable_get_text (self->source),
    .outline_text = gtk_switch_get_active (self->outline_text),
    .seconds = gtk_spin_button_get_value (self->seconds),
    .table = adw_combo_row_get_selected (self->table),
    .semicolons = gtk_switch_get_active (self->semicolons),
  };
  const BmEvent *event = get_event (self);

  if (!bm_export_format_is_picture (options.format) && !bm_export_format_is_film (options.format))
    options.size = (BmExportSize){ 0 };
  else if (size < G_N_ELEMENTS (presets))
    bm_export_size_parse (presets[size], options.format, &options.size, NULL);

  if (event && adw_combo_row_get_selected (self->period) > 0)
    {
      guint lead = MAX ((event->last - event->first) / 4, MIN_LEAD_STEPS);

      options.first_step = event->first - MIN (lead, event->first);
      options.n_steps = event->last + lead + 1 - options.first_step;
    }
  return options;
}

BmExportRequest *
bm_export_form_make_request (BmExportForm *self)
{
  BmExportOptions options = read_options (self);
  BmExportRequest *request;

  if (!self->figure)
    return NULL;
  request = bm_export_request_new (&self->figure->scene, self->figure, &options);
  request->slides = adw_combo_row_get_selected (self->format) == SLIDES;
  request->scene.style = (BmStyle){ .dark = gtk_switch_get_active (self->dark),
                                    .high_contrast = request->scene.style.high_contrast };
  if (adw_combo_row_get_selected (self->extent) > 0)
    request->scene.camera = (BmCamera){ 0 };
  /* A film of all dates gives each burst its turn. */
  if (bm_export_format_is_film (options.format) && options.n_steps == 0)
    request->scene.event = BM_NONE;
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
  gboolean custom = sized && adw_combo_row_get_selected (self->size) == G_N_ELEMENTS (presets);
  gboolean slides = adw_combo_row_get_selected (self->format) == SLIDES;
  g_autofree char *pixels = g_strdup_printf ("%u × %u", options.size.width, options.size.height);

  adw_action_row_set_subtitle (ADW_ACTION_ROW (self->size), custom ? "" : pixels);
  show_row (self->size, sized);
  show_row (self->width_row, custom);
  show_row (self->height_row, custom);
  show_row (self->period, film && get_event (self));
  show_row (self->seconds_row, film);
  show_row (self->table, bm_export_format_is_table (options.format));
  show_row (self->semicolons_row, options.format == BM_EXPORT_CSV);
  show_row (self->extent, drawn && !slides);
  show_row (self->title, drawn && !slides);
  show_row (self->caption, drawn && !slides);
  show_row (self->source, drawn);
  show_row (self->dark_row, drawn);
  show_row (self->outline_text_row, options.format == BM_EXPORT_SVG);
  g_signal_emit (self, changed_signal, 0);
}

/* Seen from close by, most of what happens at other dates would be out of sight. */
static void
on_format_changed (BmExportForm *self)
{
  BmExportOptions options = read_options (self);

  adw_combo_row_set_selected (
      self->extent, options.format == BM_EXPORT_HTML
                        || (bm_export_format_is_film (options.format) && options.n_steps == 0));
  on_changed (self);
}

static void
suggest_length (BmExportForm *self)
{
  BmExportOptions options = read_options (self);

  options.seconds = 0;
  if (self->figure)
    gtk_spin_button_set_value (self->seconds,
                               bm_film_measure (&options, self->figure->scene.cube->n_steps));
}

static void
on_period_changed (BmExportForm *self)
{
  suggest_length (self);
  on_format_changed (self);
}

static gboolean
offer_words (GtkEditable *entry, char **usual, const char *words)
{
  if (g_strcmp0 (*usual, words) == 0)
    return FALSE;
  g_free (*usual);
  *usual = g_strdup (words);
  gtk_editable_set_text (entry, words ? words : "");
  return TRUE;
}

void
bm_export_form_take_figure (BmExportForm *self, BmFigure *figure)
{
  g_clear_pointer (&self->figure, bm_figure_free);
  if (figure && offer_words (self->title, &self->usual_title, figure->title))
    gtk_editable_set_text (self->caption, "");
  if (figure)
    offer_words (self->source, &self->usual_source, figure->source);
  self->figure = figure;
  suggest_length (self);
  on_changed (self);
}

void
bm_export_form_choose_slides (BmExportForm *self, gboolean slides)
{
  if (slides != (adw_combo_row_get_selected (self->format) == SLIDES))
    adw_combo_row_set_selected (self->format, slides ? SLIDES : BM_EXPORT_PNG);
}

static void
finalize (GObject *object)
{
  BmExportForm *self = BM_EXPORT_FORM (object);

  g_clear_pointer (&self->figure, bm_figure_free);
  g_free (self->usual_title);
  g_free (self->usual_source);
  G_OBJECT_CLASS (bm_export_form_parent_class)->finalize (object);
}

static void
bm_export_form_class_init (BmExportFormClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = finalize;
  changed_signal = g_signal_new ("changed", G_TYPE_FROM_CLASS (klass), G_SIGNAL_RUN_LAST, 0, NULL,
                                 NULL, NULL, G_TYPE_NONE, 0);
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
  gtk_widget_class_bind_template_child (widget_class, BmExportForm, dark_row);
  gtk_widget_class_bind_template_child (widget_class, BmExportForm, outline_text_row);
  gtk_widget_class_bind_template_callback (widget_class, on_changed);
  gtk_widget_class_bind_template_callback (widget_class, on_format_changed);
  gtk_widget_class_bind_template_callback (widget_class, on_period_changed);
}

static void
bm_export_form_init (BmExportForm *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  on_changed (self);
}
