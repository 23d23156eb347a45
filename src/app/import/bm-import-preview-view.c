/* Shows the first rows, the dates and the places of an import preview. */

#include "config.h"

#include "app/import/bm-import-preview-view.h"

#include "app/import/bm-import-wording.h"
#include "app/model/bm-wording.h"
#include "app/panes/bm-pane.h"
#include "base/bm-format.h"

#include <glib/gi18n-lib.h>

#define MAX_ROWS 20
#define MAX_REMARKS 3

enum
{
  COLUMN_NUMBER,
  COLUMN_DATE,
  COLUMN_PLACE,
  COLUMN_WORDS,
};

struct _BmImportPreviewView
{
  AdwBin parent_instance;
  GtkLabel *summary, *extent, *locating, *caveat, *notes;
  GtkDrawingArea *map;
  GtkGrid *table;
  BmLocator *locator;
};

G_DEFINE_FINAL_TYPE (BmImportPreviewView, bm_import_preview_view, ADW_TYPE_BIN)

static void
draw_map (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
  BmImportPreviewView *self = data;
  BmStyle style = bm_style_from_desktop ();

  if (self->locator)
    bm_locator_draw (self->locator, &style, cr, width, height);
}

static char *
word_summary (const BmPreview *preview)
{
  guint n_read = preview->report->n_read;
  g_autofree char *good = bm_format_number (preview->report->n_imported, 0);
  g_autofree char *read = bm_format_number (n_read, 0);

  return g_strdup_printf (
      preview->is_partial
          ? ngettext ("%s of the first %s row can be imported",
                      "%s of the first %s rows can be imported", n_read)
          : ngettext ("%s of %s row can be imported", "%s of %s rows can be imported", n_read),
      good, read);
}

static char *
word_extent (const BmImportPreview *import_preview)
{
  guint n_places = import_preview->places ? import_preview->places->n_places : 0;
  g_autofree char *places = bm_word_count (ngettext ("%s place", "%s places", n_places), n_places);
  g_autofree char *dates = import_preview->preview->question.kind != BM_QUESTION_DATE_ORDER
                               ? bm_import_dup_date_range_text (import_preview->preview->report)
                               : NULL;

  return dates ? bm_word_pair (dates, places) : g_steal_pointer (&places);
}

static char *
word_notes (const BmImportReport *report)
{
  g_autofree char *remarks = bm_import_dup_remarks_text (report, MAX_REMARKS);
  GString *text = g_string_new (NULL);

  for (BmSkipCause cause = 0; cause < BM_N_SKIP_CAUSES; cause++)
    if (report->n_skipped_by_cause[cause] > 0)
      {
        guint n = report->n_skipped_by_cause[cause];
        g_autofree char *number = bm_format_number (n, 0);

        /* Translators: a number, and a cause such as “No date”. */
        g_string_append_printf (
            text, ngettext ("%s row will be skipped. %s.", "%s rows will be skipped. %s.", n),
            number, bm_skip_cause_get_label (cause));
        g_string_append_c (text, '\n');
      }
  return g_strchomp (g_string_free (g_string_append (text, remarks ? remarks : ""), FALSE));
}

/* Cells that may be long share what room there is, and tell the rest in a tooltip. */
static GtkWidget *
add_cell (BmImportPreviewView *self, int column, int row, const char *text, const char *style)
{
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "label", text, "xalign",
                                   column == COLUMN_NUMBER ? 1.0 : 0.0, NULL);

  if (column >= COLUMN_PLACE && row > 0)
    g_object_set (label, "ellipsize", PANGO_ELLIPSIZE_END, "tooltip-text", text, "width-chars", 11,
                  "max-width-chars", column == COLUMN_PLACE ? 20 : 11, "hexpand",
                  column == COLUMN_WORDS, NULL);
  if (style)
    gtk_widget_add_css_class (label, style);
  gtk_grid_attach (self->table, label, column, row, 1, 1);
  return label;
}

static void
add_document (BmImportPreviewView *self, const BmImportPreview *import_preview, int index)
{
  const BmPreview *preview = import_preview->preview;
  int at = index + 1;
  const BmDocument *document = g_array_index (preview->rows, BmPreviewRow, index).document;
  g_autofree char *date = bm_format_date (document->moment, "yMMMd");
  g_autofree char *count = bm_format_number (document->count, 2);
  g_autofree char *words = preview->kind == BM_CORPUS_COUNTS
                               ? bm_word_pair (document->text, count)
                               : bm_document_dup_headline (document, 120);

  add_cell (self, COLUMN_DATE, at, preview->question.kind == BM_QUESTION_DATE_ORDER ? "?" : date,
            NULL);
  add_cell (self, COLUMN_PLACE, at, import_preview->row_places->pdata[index], NULL);
  add_cell (self, COLUMN_WORDS, at, words, NULL);
}

static void
add_skipped (BmImportPreviewView *self, const BmPreviewRow *row, int at)
{
  GtkWidget *cause =
      add_cell (self, COLUMN_PLACE, at, bm_skip_cause_get_label (row->cause), "caveat");

  g_object_set (gtk_layout_manager_get_layout_child (
                    gtk_widget_get_layout_manager (GTK_WIDGET (self->table)), cause),
                "column", COLUMN_DATE, "column-span", 2, NULL);
  add_cell (self, COLUMN_WORDS, at, row->words, "secondary");
}

static void
show_rows (BmImportPreviewView *self, const BmImportPreview *import_preview)
{
  const BmPreview *preview = import_preview->preview;
  const char *headings[] = { _ ("Row"), _ ("Date"), _ ("Place"),
                             preview->kind == BM_CORPUS_COUNTS ? _ ("Term and Count")
                                                               : _ ("Headline") };

  for (GtkWidget *old; (old = gtk_widget_get_first_child (GTK_WIDGET (self->table)));)
    gtk_grid_remove (self->table, old);
  for (int column = COLUMN_NUMBER; column <= COLUMN_WORDS; column++)
    add_cell (self, column, 0, headings[column], "row-title");
  for (int i = 0; i < (int) MIN (preview->rows->len, MAX_ROWS); i++)
    {
      const BmPreviewRow *row = &g_array_index (preview->rows, BmPreviewRow, i);
      g_autofree char *number = bm_format_number (i + 1, 0);

      add_cell (self, COLUMN_NUMBER, i + 1, number, "secondary");
      if (row->document)
        add_document (self, import_preview, i);
      else
        add_skipped (self, row, i + 1);
    }
}

void
bm_import_preview_view_show (BmImportPreviewView *self,
                             const BmImportPreview *import_preview,
                             const char *caveat)
{
  const BmPreview *preview = import_preview->preview;
  g_autofree char *summary = word_summary (preview), *extent = word_extent (import_preview);
  g_autofree char *locating = bm_import_report_dup_locating (preview->report);
  g_autofree char *notes = word_notes (preview->report);

  gtk_label_set_text (self->summary, summary);
  gtk_label_set_text (self->extent, extent);
  bm_label_show (self->locating,
                 import_preview->places || preview->report->n_unplaced > 0 ? locating : NULL);
  bm_label_show (self->caveat, caveat);
  bm_label_show (self->notes, notes);
  show_rows (self, import_preview);
  g_clear_pointer (&self->locator, bm_locator_unref);
  self->locator = bm_locator_ref (import_preview->locator);
  gtk_widget_set_visible (gtk_widget_get_parent (GTK_WIDGET (self->map)),
                          import_preview->places != NULL);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self->map), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                  extent, -1);
  gtk_widget_queue_draw (GTK_WIDGET (self->map));
}

static void
dispose (GObject *object)
{
  g_clear_pointer (&BM_IMPORT_PREVIEW_VIEW (object)->locator, bm_locator_unref);
  G_OBJECT_CLASS (bm_import_preview_view_parent_class)->dispose (object);
}

static void
bm_import_preview_view_class_init (BmImportPreviewViewClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = dispose;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               BM_UI_PATH ("import/bm-import-preview-view"));
  gtk_widget_class_bind_template_child (widget_class, BmImportPreviewView, summary);
  gtk_widget_class_bind_template_child (widget_class, BmImportPreviewView, extent);
  gtk_widget_class_bind_template_child (widget_class, BmImportPreviewView, locating);
  gtk_widget_class_bind_template_child (widget_class, BmImportPreviewView, caveat);
  gtk_widget_class_bind_template_child (widget_class, BmImportPreviewView, notes);
  gtk_widget_class_bind_template_child (widget_class, BmImportPreviewView, map);
  gtk_widget_class_bind_template_child (widget_class, BmImportPreviewView, table);
}

static void
bm_import_preview_view_init (BmImportPreviewView *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_drawing_area_set_draw_func (self->map, draw_map, self, NULL);
  bm_signal_follow (adw_style_manager_get_default (), "notify", gtk_widget_queue_draw, self->map);
}
