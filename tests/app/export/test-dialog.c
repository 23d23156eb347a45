/* Tests the export dialog. */

#include "app/export/bm-export-dialog.h"
#include "app/export/bm-figure-editor.h"
#include "bm-window-test.h"
#include "export/bm-export.h"
#include "import/sample/bm-sample.h"
#include "view/bm-house-style.h"

static GtkWidget *
open_dialog (BmWindow *window, const char *action)
{
  bm_window_test_act (window, action, NULL);
  bm_window_test_wait (bm_window_test_find (NULL, BM_TYPE_EXPORT_DIALOG, NULL));
  bm_window_test_settle (window);
  return bm_window_test_find (NULL, BM_TYPE_EXPORT_DIALOG, NULL);
}

static gpointer
find_row (GtkWidget *dialog, GType type, const char *title)
{
  bm_window_test_wait (bm_window_test_find (dialog, type, title));
  return bm_window_test_find (dialog, type, title);
}

static void
choose (GtkWidget *dialog, const char *row, guint choice)
{
  adw_combo_row_set_selected (find_row (dialog, ADW_TYPE_COMBO_ROW, row), choice);
}

static void
test_picture (void)
{
  BmWindow *window = bm_window_test_open_sample (BM_SAMPLE_QUERY);
  GtkWidget *dialog = open_dialog (window, "export");
  GtkEditable *title = find_row (dialog, ADW_TYPE_ENTRY_ROW, "Title");
  g_autofree char *path = bm_test_path ("a&b.svg"), *svg = NULL, *name = NULL;
  GtkFileChooser *chooser;
  GtkWidget *preview = find_row (dialog, GTK_TYPE_DRAWING_AREA, NULL);

  g_assert_cmpstr (
      gtk_editable_get_text (title), ==,
      bm_figure_editor_get_figure (find_row (dialog, BM_TYPE_FIGURE_EDITOR, NULL))->title);
  gtk_editable_set_text (title, "Water <b> & mud");
  choose (dialog, "Size", 1);
  bm_window_test_wait (gtk_widget_get_width (preview) > 0
                       && gtk_widget_get_width (preview) == gtk_widget_get_height (preview));

  /* The name's format wins over the chosen one, which is PNG. */
  bm_window_test_click (dialog, "Export…");
  bm_window_test_wait ((chooser = bm_window_test_find (NULL, GTK_TYPE_FILE_CHOOSER_DIALOG, NULL)));
  name = gtk_file_chooser_get_current_name (chooser);
  g_assert_cmpstr (name, ==, BM_SAMPLE_QUERY "-map.png");
  gtk_file_chooser_set_current_name (chooser, path);
  gtk_dialog_response (GTK_DIALOG (chooser), GTK_RESPONSE_ACCEPT);
  bm_window_test_wait (bm_window_test_shows (window, "Exported “a&b.svg”"));
  g_assert_false (gtk_widget_get_visible (dialog));
  g_assert_true (g_file_get_contents (path, &svg, NULL, NULL));
  g_assert_nonnull (strstr (svg, "viewBox=\"0 0 1440 1440\""));
  g_assert_nonnull (strstr (svg, ">Water &lt;b&gt; &amp; mud</text>"));

  open_dialog (window, "export");
  g_assert_cmpstr (gtk_editable_get_text (title), ==, "Water <b> & mud");
  bm_window_test_close (window);
}

static const BmAnnotations *
get_annotations (BmFigureEditor *editor)
{
  return bm_figure_editor_get_figure (editor)->scene.annotations;
}

static void
test_labels_and_notes (void)
{
  BmWindow *window = bm_window_test_open_sample (BM_SAMPLE_QUERY);
  GtkWidget *dialog = open_dialog (window, "export");
  BmFigureEditor *editor = find_row (dialog, BM_TYPE_FIGURE_EDITOR, NULL);
  g_autofree char *path = bm_test_path ("map.svg"), *svg = NULL;
  g_autoptr (BmViewState) view = NULL;

  bm_window_test_focus (dialog);
  bm_window_test_click (dialog, "Add Note");
  bm_window_test_wait (bm_window_test_shows (dialog, "Click where"));
  bm_window_test_xdotool ("key Return");
  bm_window_test_wait (bm_annotations_count (get_annotations (editor)) == 1);
  bm_window_test_xdotool ("type Dam");
  bm_window_test_wait (
      bm_annotations_count (get_annotations (editor)) == 1
      && g_str_equal (bm_annotations_get (get_annotations (editor), 0)->text, "Dam"));

  /* From the note on to a label, which is moved and then hidden. */
  bm_window_test_xdotool ("key Return sleep 0.2 key Next Right");
  bm_window_test_wait (bm_annotations_count (get_annotations (editor)) == 2);
  bm_window_test_xdotool ("key Delete");
  bm_window_test_wait (bm_annotations_get (get_annotations (editor), 0)->hidden
                       || bm_annotations_get (get_annotations (editor), 1)->hidden);

  bm_export_dialog_save (BM_EXPORT_DIALOG (dialog), path);
  bm_window_test_wait (bm_window_test_shows (window, "Exported"));
  g_assert_true (g_file_get_contents (path, &svg, NULL, NULL));
  g_assert_nonnull (strstr (svg, ">Dam</text>"));
  view = bm_session_capture_view (bm_window_get_session (window));
  g_assert_nonnull (strstr (view->annotations, "Dam"));
  bm_window_test_close (window);
}

static void
test_house_style (void)
{
  BmWindow *window = bm_window_test_open_sample (BM_SAMPLE_QUERY);
  GtkWidget *dialog = open_dialog (window, "export");
  BmFigureEditor *editor = find_row (dialog, BM_TYPE_FIGURE_EDITOR, NULL);
  GtkEditable *subtitle = find_row (dialog, ADW_TYPE_ENTRY_ROW, "Subtitle");
  g_autofree char *name = NULL;
  BmStyle style = { 0 };

  adw_expander_row_set_expanded (find_row (dialog, ADW_TYPE_EXPANDER_ROW, "House Style"), TRUE);
  choose (dialog, "Palette", BM_SCHEME_SALMON);
  gtk_editable_set_text (find_row (dialog, ADW_TYPE_ENTRY_ROW, "Source"), "Our archive");
  gtk_editable_set_text (subtitle, "Mine");
  choose (dialog, "View", BM_VIEW_SPREAD);
  bm_window_test_wait (bm_figure_editor_get_figure (editor)->scene.view == BM_VIEW_SPREAD);
  g_assert_cmpstr (bm_figure_editor_get_figure (editor)->subtitle, ==, "Mine");
  g_assert_nonnull (strstr (bm_figure_editor_get_figure (editor)->source, "Our archive"));

  bm_window_test_click (dialog, "Cancel");
  bm_window_test_wait (!gtk_widget_get_visible (dialog));
  bm_job_drain ();
  bm_house_style_load (&style);
  name = bm_source_name_load (bm_session_get_corpus (bm_window_get_session (window)));
  g_assert_cmpint (style.scheme, ==, BM_SCHEME_SALMON);
  g_assert_cmpstr (name, ==, "Our archive");
  g_assert_true (bm_house_style_save (&(BmStyle){ 0 }, NULL));
  bm_window_test_close (window);
}

static void
test_cancel_and_failure (void)
{
  BmWindow *window = bm_window_test_open_sample (BM_SAMPLE_QUERY);
  GtkWidget *dialog = open_dialog (window, "export");
  g_autofree char *path = bm_test_write ("film.gif", "earlier"), *contents = NULL;
  g_autofree char *lost = bm_test_path ("missing/film.gif");

  choose (dialog, "Format", BM_EXPORT_GIF);
  bm_export_dialog_save (BM_EXPORT_DIALOG (dialog), path);
  bm_window_test_wait (bm_window_test_shows (dialog, "Writing the film"));
  gtk_widget_activate_action (dialog, "export.cancel", NULL);
  bm_window_test_settle (window);
  g_assert_true (gtk_widget_get_visible (dialog));
  g_assert_true (g_file_get_contents (path, &contents, NULL, NULL));
  g_assert_cmpstr (contents, ==, "earlier");

  bm_export_dialog_save (BM_EXPORT_DIALOG (dialog), lost);
  bm_window_test_wait (bm_window_test_shows (NULL, "could not be written"));

  /* The window may close in the middle of an export. */
  bm_export_dialog_save (BM_EXPORT_DIALOG (dialog), path);
  bm_window_test_close (window);
}

static void
test_slides (void)
{
  BmWindow *window = bm_window_test_open_sample (BM_SAMPLE_QUERY);
  BmSession *session = bm_window_get_session (window);
  GtkWidget *dialog = open_dialog (window, "export-slides");
  g_autoptr (GPtrArray) slides = bm_slides_new ();
  g_autofree char *path = bm_test_path ("slides.pdf"), *pdf = NULL;
  g_autofree char *misnamed = bm_test_path ("slides.png");

  g_assert_true (bm_window_test_shows (dialog, "no slides"));
  bm_window_test_click (dialog, "Cancel");
  bm_window_test_wait (!gtk_widget_get_visible (dialog));
  g_ptr_array_add (slides, bm_session_capture_view (session));
  g_assert_true (bm_slides_save (bm_session_get_corpus (session), slides, NULL));

  open_dialog (window, "export-slides");
  g_assert_nonnull (find_row (dialog, BM_TYPE_FIGURE_EDITOR, NULL));
  bm_export_dialog_save (BM_EXPORT_DIALOG (dialog), misnamed);
  bm_window_test_wait (bm_window_test_shows (NULL, "Slides go to a PDF"));
  adw_message_dialog_response (bm_window_test_find (NULL, ADW_TYPE_MESSAGE_DIALOG, NULL), "close");
  g_assert_false (g_file_test (misnamed, G_FILE_TEST_EXISTS));
  bm_export_dialog_save (BM_EXPORT_DIALOG (dialog), path);
  bm_window_test_wait (bm_window_test_shows (window, "Exported"));
  g_assert_true (g_file_get_contents (path, &pdf, NULL, NULL));
  g_assert_true (g_str_has_prefix (pdf, "%PDF"));

  open_dialog (window, "export");
  g_assert_cmpuint (adw_combo_row_get_selected (find_row (dialog, ADW_TYPE_COMBO_ROW, "Format")),
                    ==, BM_EXPORT_PNG);
  bm_window_test_close (window);
}

static gboolean
clipboard_holds (BmWindow *window, GType type)
{
  GdkClipboard *clipboard = gtk_widget_get_clipboard (GTK_WIDGET (window));

  return gdk_content_formats_contain_gtype (gdk_clipboard_get_formats (clipboard), type);
}

static void
test_copy (void)
{
  BmWindow *window = bm_window_test_open_sample (BM_SAMPLE_QUERY);
  GtkEditable *entry;

  bm_window_test_focus (window);
  bm_window_test_act (window, "search", NULL);
  entry = GTK_EDITABLE (gtk_root_get_focus (GTK_ROOT (window)));
  gtk_editable_select_region (entry, 0, -1);
  bm_window_test_xdotool ("key ctrl+c");
  bm_window_test_wait (clipboard_holds (window, G_TYPE_STRING));

  gtk_editable_select_region (entry, 0, 0);
  bm_window_test_xdotool ("key ctrl+c");
  bm_window_test_wait (clipboard_holds (window, GDK_TYPE_TEXTURE));
  bm_window_test_close (window);
}

/* A star changes no result, so the scene does not know of it. */
static void
test_new_stars (void)
{
  BmWindow *window = bm_window_test_open_sample (BM_SAMPLE_QUERY);
  BmEditor *editor = bm_session_get_editor (bm_window_get_session (window));
  g_autofree char *path = bm_test_path ("starred.csv"), *csv = NULL;

  bm_editor_set (editor, &(BmSubject){ .kind = BM_EDIT_DOCUMENT, .number = 7 },
                 &(BmEdit){ .starred = TRUE, .note = "call the mayor" });
  bm_export_dialog_save (BM_EXPORT_DIALOG (open_dialog (window, "export-starred")), path);
  bm_window_test_wait (bm_window_test_shows (window, "Exported"));
  g_assert_true (g_file_get_contents (path, &csv, NULL, NULL));
  g_assert_nonnull (strstr (csv, "call the mayor"));

  gdk_clipboard_set_content (gtk_widget_get_clipboard (GTK_WIDGET (window)), NULL);
  bm_window_test_act (window, "copy-citations", NULL);
  bm_window_test_wait (clipboard_holds (window, G_TYPE_STRING));
  bm_window_test_close (window);
}

int
main (int argc, char **argv)
{
  bm_window_test_init (&argc, &argv);
  g_test_add_func ("/app/export/picture", test_picture);
  g_test_add_func ("/app/export/cancel-and-failure", test_cancel_and_failure);
  g_test_add_func ("/app/export/labels-and-notes", test_labels_and_notes);
  g_test_add_func ("/app/export/house-style", test_house_style);
  g_test_add_func ("/app/export/slides", test_slides);
  g_test_add_func ("/app/export/copy", test_copy);
  g_test_add_func ("/app/export/new-stars", test_new_stars);
  return g_test_run ();
}
