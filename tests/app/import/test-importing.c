/* Importing, appending and undoing in the window. */

#include "bm-window-test.h"

#include "app/import/bm-choice-row.h"
#include "app/import/bm-import-dialog.h"
#include "app/import/bm-import-report-dialog.h"
#include "app/import/bm-place-list.h"
#include "app/import/bm-question-card.h"

#include <glib/gstdio.h>

static BmScene
get_scene (BmWindow *window)
{
  return bm_session_get_scene (bm_window_get_session (window));
}

static guint
count_documents (BmWindow *window)
{
  const BmCube *cube = get_scene (window).cube;

  return cube ? bm_corpus_get_catalog (cube->corpus)->n_documents : 0;
}

static gboolean
has_place (BmWindow *window, const char *name)
{
  guint place;

  return bm_places_find (get_scene (window).cube->places, name, &place, NULL);
}

static gboolean
is_enabled (BmWindow *window, const char *action)
{
  return g_action_group_get_action_enabled (G_ACTION_GROUP (window), action);
}

static gpointer
await (gpointer root, GType type, const char *text)
{
  gpointer widget;

  bm_window_test_wait ((widget = bm_window_test_find (root, type, text)));
  return widget;
}

static void
await_text (gpointer root, const char *text)
{
  bm_window_test_wait (bm_window_test_shows (root, text));
}

static BmWindow *
open_file (const char *path, const char *query)
{
  BmWindow *window = bm_window_test_new ();

  bm_window_open (window, path, query);
  bm_window_test_settle (window);
  return window;
}

static gpointer
preview (BmWindow *window, const char *action, const char *path)
{
  bm_window_test_act (window, action, NULL);
  bm_window_test_choose_file (path);
  return await (NULL, BM_TYPE_IMPORT_DIALOG, "Character Encoding");
}

static gpointer
show_report (BmWindow *window)
{
  bm_window_test_act (window, "import-report", NULL);
  return await (NULL, BM_TYPE_IMPORT_REPORT_DIALOG, "Read ");
}

static GtkWidget *
get_default (gpointer dialog)
{
  return gtk_window_get_default_widget (dialog);
}

static void
confirm (BmWindow *window, gpointer dialog)
{
  bm_job_drain ();
  g_assert_true (gtk_widget_is_sensitive (get_default (dialog)));
  g_signal_emit_by_name (get_default (dialog), "clicked");
  bm_window_test_settle (window);
}

static void
choose (gpointer root, const char *title, const char *label)
{
  AdwComboRow *row = await (root, BM_TYPE_CHOICE_ROW, title);
  GListModel *choices = adw_combo_row_get_model (row);

  for (guint i = 0; i < g_list_model_get_n_items (choices); i++)
    {
      g_autoptr (GtkStringObject) choice = g_list_model_get_item (choices, i);

      if (g_str_equal (gtk_string_object_get_string (choice), label))
        {
          adw_combo_row_set_selected (row, i);
          bm_job_drain ();
          return;
        }
    }
  g_error ("“%s” does not offer “%s”", title, label);
}

static GtkEditable *
find_entry (gpointer root, const char *row_title)
{
  return await (row_title ? await (root, GTK_TYPE_LIST_BOX_ROW, row_title) : root, GTK_TYPE_ENTRY,
                NULL);
}

static void
type_place (gpointer root, const char *row_title, const char *place)
{
  gtk_editable_set_text (find_entry (root, row_title), place);
  bm_job_drain ();
}

static char *
read_file (const char *path)
{
  char *text = NULL;

  g_assert_true (g_file_get_contents (path, &text, NULL, NULL));
  return text;
}

static void
test_asks_the_order_once (void)
{
  g_autofree char *path = bm_test_write (
      "dates.csv", "date,country,text\n03/04/2021,Peru,Flood\n05/06/2021,Chile,Drought\n");
  BmWindow *window = open_file (path, NULL);
  gpointer dialog = await (NULL, BM_TYPE_IMPORT_DIALOG, "begin with the day or the month?");

  g_assert_false (gtk_widget_is_sensitive (get_default (dialog)));
  g_assert_false (bm_window_test_shows (dialog, "Jun 2021"));
  bm_window_test_focus (dialog);
  bm_window_test_xdotool ("key space");
  await_text (dialog, "5 Jun 2021");
  gtk_check_button_set_active (await (dialog, GTK_TYPE_CHECK_BUTTON, "4 Mar 2021"), TRUE);
  await_text (dialog, "6 May 2021");
  confirm (window, dialog);
  g_assert_true (bm_window_test_shows (window, "Imported all 2 rows."));
  bm_window_test_close (window);

  window = open_file (path, NULL);
  g_assert_cmpuint (count_documents (window), ==, 2);
  /* The corpus came from the cache, so the report has to be made again. */
  g_assert_true (bm_window_test_shows (show_report (window), "6 May 2021"));
  bm_window_test_close (window);
}

static void
test_opens_without_places (void)
{
  g_autofree char *path =
      bm_test_write ("bare.csv", "date,text\n2021-03-01,The bridge is shut\n2021-03-02,It opens\n");
  BmWindow *window = open_file (path, "bridge");
  gpointer dialog;

  g_assert_true (bm_window_test_shows (window, "Imported all 2 rows. 2 name no place."));
  g_assert_cmpuint (get_scene (window).results[0]->n_matches, ==, 1);
  bm_window_test_click (show_report (window), "Change Options");
  dialog = await (NULL, BM_TYPE_IMPORT_DIALOG, "2 rows have no place");
  type_place (dialog, "Put Rows Without a Place In", "Reykjav");
  g_assert_true (bm_window_test_shows (dialog, "Not a known place"));
  bm_window_test_click (dialog, "Iceland");
  await_text (dialog, "1 place");
  confirm (window, dialog);
  g_assert_cmpstr (bm_corpus_get_catalog (get_scene (window).cube->corpus)->sites[0].name, ==,
                   "Reykjavík");
  bm_window_test_close (window);
}

static void
test_asks_which_of_two (void)
{
  g_autofree char *path = bm_test_write (
      "two.csv",
      "event_date,publish_date,text,country\n2021-03-01,2021-06-10,Flood,Peru\n2021-03-05,2021-06-20,Drought,Chile\n");
  BmWindow *window = open_file (path, NULL);
  gpointer dialog = await (NULL, BM_TYPE_IMPORT_DIALOG, "Two columns hold dates");

  g_assert_false (gtk_widget_is_sensitive (get_default (dialog)));
  g_assert_true (bm_window_test_shows (dialog, "event_date: 2021-03-01 · 2021-03-05"));
  gtk_check_button_set_active (await (dialog, GTK_TYPE_CHECK_BUTTON, "publish_date: 2021-06-10"),
                               TRUE);
  await_text (dialog, "20 Jun 2021");
  confirm (window, dialog);
  g_assert_cmpuint (count_documents (window), ==, 2);
  bm_window_test_close (window);
}

static void
test_asks_which_column (void)
{
  g_autofree char *path = bm_test_write (
      "codes.csv", "date,lat,lon,code\n2021-03-01,35.7,139.7,14\n2021-03-02,-40,-130,15\n");
  BmWindow *window = open_file (path, NULL);
  gpointer dialog = await (NULL, BM_TYPE_IMPORT_DIALOG, "Which one does?");

  choose (dialog, "Column of Text", "code");
  g_assert_true (bm_window_test_shows (dialog, "Tokyo"));
  g_assert_true (bm_window_test_shows (dialog, "-40 · -130"));
  confirm (window, dialog);
  g_assert_cmpuint (count_documents (window), ==, 2);
  bm_window_test_close (window);
}

static void
test_preview_follows_the_choices (void)
{
  g_autofree char *path =
      bm_test_write ("A & <B>.csv", "date,seen <b>,town,headline\n"
                                    "2020-06-01,2019-01-05,Lyon,Caf\xe9 & <bar> shut in Peru\n"
                                    "2020-06-09,2019-01-07,Nantes,Market opens in Kenya\n"
                                    "2020-06-20,2019-01-09,Oslo,Ferry is late\n");
  BmWindow *window = bm_window_test_new ();
  gpointer dialog = preview (window, "import", path);

  await_text (dialog, "3 of 3 rows can be imported");
  g_assert_true (bm_window_test_shows (dialog, "20 Jun 2020 · 3 places"));
  g_assert_true (bm_window_test_shows (dialog, "Café"));

  choose (dialog, "date (automatic)", "seen <b>");
  g_assert_true (bm_window_test_shows (dialog, "9 Jan 2019 · 3 places"));
  choose (dialog, "Character Encoding", "windows-1251");
  g_assert_true (bm_window_test_shows (dialog, "Cafй"));
  choose (dialog, "Place Rows By", "What the text is about");
  g_assert_true (bm_window_test_shows (dialog, "1 row has no place"));
  g_assert_true (bm_window_test_shows (dialog, "not where they were published"));
  choose (dialog, "Place Rows By", "Dateline");
  g_assert_true (bm_window_test_shows (dialog, "3 rows have no place"));

  bm_window_test_click (dialog, "Reset All Choices");
  await_text (dialog, "20 Jun 2020 · 3 places");
  choose (dialog, "Group Places Into", "Countries");
  g_assert_true (bm_window_test_shows (dialog, "20 Jun 2020 · 2 places"));
  confirm (window, dialog);
  g_assert_true (has_place (window, "France"));

  /* The grouping is not final. */
  bm_window_test_act (window, "group", "town");
  bm_window_test_settle (window);
  g_assert_true (has_place (window, "Nantes"));

  bm_window_test_click (show_report (window), "Change Options");
  dialog = await (NULL, BM_TYPE_IMPORT_DIALOG, "2 places");
  choose (dialog, "Group Places Into", "States and regions");
  confirm (window, dialog);
  g_assert_cmpint (get_scene (window).cube->places->group, ==, BM_GROUP_REGION);
  bm_window_test_close (window);
}

static void
test_another_sheet (void)
{
  BmWindow *window = bm_window_test_new ();
  g_autoptr (BmImportRequest) order = bm_import_request_new ((const char *[]){
      g_test_get_filename (G_TEST_DIST, "app", "import", "two-sheets.xlsx", NULL), NULL });
  gpointer dialog = bm_import_dialog_present (BM_HOST (window), order, NULL);

  await_text (dialog, "Blossom");
  /* The other sheet has no such column. */
  choose (dialog, "date (automatic)", "date");
  choose (dialog, "Sheet", "Autumn");
  g_assert_true (bm_window_test_shows (dialog, "Harvest"));
  bm_window_test_close (window);
}

static void
test_report_and_corrections (void)
{
  static const char table[] = "date,place,text\n2020-06-01,Lyon,Fire\n2020-06-02,Oslo,Rain\n"
                              "2020-06-03,Xq <1> & co,Wind\n2020-06-04,Zzyx,Snow\n"
                              "2020-06-05,Zzyx,Hail\n2020-06-31,Rome,Fog\n2020-06-07,Rome,Sun\n";
  g_autofree char *path = bm_test_write ("news.csv", table), *saved = bm_test_path ("skipped.csv");
  g_autofree char *skipped = NULL, *source = NULL;
  BmWindow *window = open_file (path, "fire");
  gpointer report, list;

  g_assert_true (
      bm_window_test_shows (window, "Read 7 rows: 6 imported, 1 skipped. 3 name no place."));
  bm_window_test_click (window, "Details");
  report = await (NULL, BM_TYPE_IMPORT_REPORT_DIALOG, "line 7 (2020-06-31)");
  g_assert_true (bm_window_test_shows (report, "Zzyx (2), Xq <1> & co (1)"));

  bm_window_test_click (report, "Save Rows");
  bm_window_test_choose_file (saved);
  await_text (report, "Saved as “skipped.csv”");
  skipped = read_file (saved);
  g_assert_nonnull (strstr (skipped, "Fog"));
  g_assert_null (strstr (skipped, "Sun"));
  bm_window_test_click (report, "Save Rows");
  bm_window_test_choose_file (path);
  bm_window_test_click (NULL, "Replace");
  bm_window_test_click (await (NULL, ADW_TYPE_MESSAGE_DIALOG, "a file that was imported"), "Close");

  bm_window_test_click (report, "Correct Unknown Names");
  list = await (NULL, BM_TYPE_PLACE_LIST, "Zzyx");
  type_place (list, "Zzyx", "Lisbon");
  bm_window_test_click (list, "Cancel");
  bm_window_test_click (await (NULL, ADW_TYPE_MESSAGE_DIALOG, "Discard the Places"),
                        "Keep Editing");
  type_place (list, "Xq <1>", "Qqqq");
  bm_window_test_click (list, "Import Again");
  g_assert_true (bm_window_test_shows (NULL, "Not a known place"));
  type_place (list, "Xq <1>", "48.2, 16.4");
  g_assert_true (bm_window_test_shows (list, "3 of 3 rows placed"));
  bm_window_test_click (list, "Import Again");
  bm_window_test_settle (window);

  g_assert_cmpuint (count_documents (window), ==, 6);
  g_assert_true (has_place (window, "Lisbon"));
  g_assert_cmpstr (get_scene (window).results[0]->query->text, ==, "fire");
  source = read_file (path);
  g_assert_cmpstr (source, ==, table);
  bm_window_test_close (window);
}

static char *
write_media_cloud (const char *name)
{
  return bm_test_write (name, "publish_date,media_name,title,url\n"
                              "2024-05-01,bugle.example,Floods in Kenya,https://bugle.example/1\n"
                              "2024-05-02,bugle.example,Rents go up,https://bugle.example/2\n"
                              "2024-05-03,bugle.example,A quiet day,https://bugle.example/3\n"
                              "2024-05-04,crier.example,Rain at last,https://crier.example/4\n");
}

static gpointer
list_outlets (BmWindow *window)
{
  bm_window_test_click (show_report (window), "Place the Outlets");
  return await (NULL, BM_TYPE_PLACE_LIST, "bugle.example");
}

static void
test_outlets (void)
{
  g_autofree char *first = write_media_cloud ("may.csv"), *second = write_media_cloud ("june.csv");
  BmWindow *window = bm_window_test_new ();
  gpointer list;

  /* On a slow machine the toast would be gone once the window has settled. */
  bm_window_open (window, first, NULL);
  bm_window_test_wait (bm_window_test_shows (window, "Imported all 4 rows. 3 name no place."));
  bm_window_test_settle (window);
  g_assert_true (has_place (window, "Kenya"));
  list = list_outlets (window);
  type_place (list, "bugle.example", "Paris, Texas");
  g_assert_true (bm_window_test_shows (list, "Paris, Texas, United States"));
  g_assert_true (bm_window_test_shows (list, "3 of 4 rows placed"));
  bm_window_test_click (list, "Import Again");
  bm_window_test_settle (window);
  g_assert_cmpuint (count_documents (window), ==, 4);
  g_assert_false (has_place (window, "Kenya"));
  g_assert_cmpstr (get_scene (window).cube->places->places[0].country, ==, "US");

  bm_window_open (window, second, NULL);
  bm_window_test_settle (window);
  g_assert_cmpuint (count_documents (window), ==, 4);
  g_assert_cmpstr (gtk_editable_get_text (find_entry (list_outlets (window), "bugle.example")), ==,
                   "Paris, Texas");
  bm_window_test_close (window);
}

static void
test_table_of_places (void)
{
  g_autofree char *path = write_media_cloud ("may.csv"), *blank = bm_test_path ("blank.csv");
  g_autofree char *table = bm_test_write ("table.csv", "name,place\nbugle.example,Quito\n");
  g_autofree char *saved = NULL;
  BmWindow *window = open_file (path, NULL);
  gpointer dialog = show_report (window);

  bm_window_test_click (dialog, "Save as Table");
  bm_window_test_choose_file (blank);
  await_text (dialog, "Saved as");
  saved = read_file (blank);
  g_assert_nonnull (strstr (saved, "bugle.example,,3"));

  bm_window_test_click (dialog, "Change Options");
  dialog = await (NULL, BM_TYPE_IMPORT_DIALOG, "3 rows have no place");
  type_place (dialog, "Put Rows Without", "Chile");
  g_assert_false (bm_window_test_shows (dialog, "have no place"));
  g_assert_true (bm_window_test_shows (dialog, "2 places"));
  bm_window_test_click (dialog, "Reset All Choices");
  bm_window_test_click (dialog, "Use a Table of Places");
  bm_window_test_choose_file (table);
  await_text (dialog, "1 row has no place");
  bm_window_test_click (dialog, "Stop Using This Table");
  await_text (dialog, "3 rows have no place");
  bm_window_test_close (window);
}

static void
test_several_files_and_a_folder (void)
{
  g_autofree char *folder = bm_test_path ("figures");
  g_autofree char *first = NULL, *second = NULL;
  BmWindow *window = bm_window_test_new ();

  g_mkdir (folder, 0700);
  first = bm_test_write ("figures/a.csv", "date,place,term,count\n2020-01-01,Lyon,flu,4\n");
  second = bm_test_write ("figures/b.csv", "date,place,term,count\n2020-01-09,Nantes,flu,70\n");
  {
    g_autoptr (BmImportRequest) both =
        bm_import_request_new ((const char *[]){ first, second, NULL });

    bm_host_import (BM_HOST (window), both);
  }
  bm_window_test_settle (window);
  g_assert_true (bm_window_test_shows (window, "a and 1 more"));
  g_assert_true (bm_window_test_shows (window, "2 rows of counts · 2 places"));

  bm_window_test_act (window, "close-corpus", NULL);
  g_assert_false (is_enabled (window, "import-report"));
  bm_window_test_close (window);

  window = bm_window_test_new ();
  bm_window_test_click (window, "a and 1 more");
  bm_window_test_settle (window);
  g_assert_cmpuint (count_documents (window), ==, 2);

  bm_host_open (BM_HOST (window), folder);
  bm_window_test_settle (window);
  g_assert_true (bm_window_test_shows (show_report (window), "b.csv"));
  bm_window_test_close (window);
}

/* Twenty days of quiet news in three towns, and a fire in Lyon. */
static char *
write_news (void)
{
  static const char *const towns[] = { "Lyon", "Oslo", "Rome" };
  g_autoptr (GString) table = g_string_new ("date,place,text\n");

  for (guint i = 0; i < 60; i++)
    g_string_append_printf (table, "2020-06-%02u,%s,Stall %u\n", i / 3 + 1, towns[i % 3], i);
  for (int c = 'a'; c < 'i'; c++)
    g_string_append_printf (table, "2020-06-15,Lyon,Crew %c%c met the fire at %c%c%c\n", c, c, c, c,
                            c);
  return bm_test_write ("news.csv", table->str);
}

static void
note_glide (BmSession *session, gboolean *has_glided)
{
  *has_glided |= bm_session_get_scene (session).former_cube != NULL;
}

static void
test_add_correct_and_undo (void)
{
  g_autofree char *source = write_news (), *corpus = bm_test_path ("kept.burstmap");
  g_autofree char *more = bm_test_write (
      "more.csv", "date,place,country,text\n2020-06-01,Lyon,France,Stall 0\n"
                  "2020-05-22,Bonn,Germany,Early\n2020-06-03,Zzyx,Spain,Somewhere\n");
  BmWindow *window = open_file (source, "fire");
  double time = get_scene (window).time;
  gboolean has_glided = FALSE;
  gpointer dialog;

  g_assert_false (is_enabled (window, "undo-import"));
  bm_window_test_act (window, "add-documents", NULL);
  bm_window_test_click (NULL, "Save As");
  bm_window_test_choose_file (corpus);
  await_text (window, "Saved as");
  bm_window_test_choose_file (more);
  dialog = await (NULL, BM_TYPE_IMPORT_DIALOG, "3 of 3 rows");
  g_signal_connect (bm_window_get_session (window), "scene-changed", G_CALLBACK (note_glide),
                    &has_glided);
  g_object_set (gtk_settings_get_default (), "gtk-enable-animations", TRUE, NULL);
  confirm (window, dialog);
  g_object_set (gtk_settings_get_default (), "gtk-enable-animations", FALSE, NULL);
  g_assert_true (has_glided);
  g_assert_cmpuint (count_documents (window), ==, 70);
  g_assert_true (has_place (window, "Spain"));
  g_assert_cmpint (get_scene (window).event, ==, 0);
  g_assert_cmpfloat (get_scene (window).time, ==, time + 10);

  /* The row that fell back to its country must move, and not come twice. */
  dialog = show_report (window);
  g_assert_true (bm_window_test_shows (dialog, "2 imported, 1 already there"));
  bm_window_test_click (dialog, "Correct Unknown Names");
  dialog = await (NULL, BM_TYPE_PLACE_LIST, "Zzyx");
  type_place (dialog, "Zzyx", "Bilbao");
  bm_window_test_click (dialog, "Import Again");
  bm_window_test_settle (window);
  g_assert_cmpuint (count_documents (window), ==, 70);
  g_assert_true (has_place (window, "Bilbao"));
  g_assert_false (has_place (window, "Spain"));

  bm_window_test_act (window, "undo-import", NULL);
  dialog = await (NULL, ADW_TYPE_MESSAGE_DIALOG, "2 articles out of the corpus, and leaves 68");
  choose (dialog, "more.csv", "news.csv");
  g_assert_true (bm_window_test_shows (dialog, "68 articles out of the corpus, and leaves 2"));
  bm_window_test_click (dialog, "Cancel");
  bm_window_test_click (show_report (window), "Undo This Import");
  bm_window_test_click (await (NULL, ADW_TYPE_MESSAGE_DIALOG, "leaves 68"), "Take Out");
  bm_window_test_settle (window);
  g_assert_cmpuint (count_documents (window), ==, 68);
  g_assert_cmpfloat (get_scene (window).time, ==, time);
  g_assert_false (is_enabled (window, "import-report"));
  bm_window_test_close (window);
}

static void
test_warns_of_mixing_and_saves_documents (void)
{
  g_autofree char *source = write_news (), *corpus = bm_test_path ("kept.burstmap");
  g_autofree char *about = write_media_cloud ("about.csv"), *lines = bm_test_path ("out.jsonl");
  g_autofree char *counts =
      bm_test_write ("counts.csv", "date,place,term,count\n2020-01-01,Lyon,flu,4\n");
  g_autoptr (BmTestRun) import = bm_test_cli ("import", source, "-o", corpus, NULL);
  g_autoptr (BmTestRun) dump = bm_test_cli ("dump", corpus, NULL);
  g_autofree char *saved = NULL;
  BmWindow *window = open_file (corpus, "fire");
  gpointer dialog = preview (window, "add-documents", about);

  await_text (dialog, "the map would mix the two");
  bm_window_test_click (dialog, "Cancel");
  dialog = preview (window, "add-documents", counts);
  await_text (dialog, "cannot share a corpus");
  g_assert_false (gtk_widget_is_sensitive (get_default (dialog)));
  bm_window_test_click (dialog, "Cancel");

  bm_window_test_act (window, "save-documents", NULL);
  bm_window_test_choose_file (lines);
  await_text (window, "Saved as “out.jsonl”");
  saved = read_file (lines);
  g_assert_nonnull (strstr (saved, "met the fire"));
  g_assert_cmpstr (saved, ==, dump->out);
  bm_window_test_close (window);
}

static void
test_closing_in_mid_work (void)
{
  g_autofree char *source = write_news (), *corpus = bm_test_path ("kept.burstmap");
  g_autofree char *more = write_media_cloud ("more.csv");
  g_autoptr (BmTestRun) import = bm_test_cli ("import", source, "-o", corpus, NULL);

  for (guint is_confirmed = 0; is_confirmed < 2; is_confirmed++)
    {
      BmWindow *window = open_file (corpus, "fire");
      gpointer dialog = preview (window, "add-documents", more);
      g_autoptr (BmCorpus) after = NULL;
      guint n_added;

      if (is_confirmed)
        g_signal_emit_by_name (get_default (dialog), "clicked");
      else
        bm_window_test_click (dialog, "Reset All Choices");
      bm_window_test_close (window);
      after = bm_corpus_open (corpus, NULL, NULL);
      n_added = bm_corpus_get_catalog (after)->n_documents - 68;
      g_assert_true (n_added == 0 || (is_confirmed && n_added == 4));
    }
}

int
main (int argc, char **argv)
{
  bm_window_test_init (&argc, &argv);
  g_test_add_func ("/importing/asks-the-order-once", test_asks_the_order_once);
  g_test_add_func ("/importing/opens-without-places", test_opens_without_places);
  g_test_add_func ("/importing/asks-which-of-two", test_asks_which_of_two);
  g_test_add_func ("/importing/asks-which-column", test_asks_which_column);
  g_test_add_func ("/importing/preview-follows-the-choices", test_preview_follows_the_choices);
  g_test_add_func ("/importing/another-sheet", test_another_sheet);
  g_test_add_func ("/importing/report-and-corrections", test_report_and_corrections);
  g_test_add_func ("/importing/outlets", test_outlets);
  g_test_add_func ("/importing/table-of-places", test_table_of_places);
  g_test_add_func ("/importing/several-files-and-a-folder", test_several_files_and_a_folder);
  g_test_add_func ("/importing/add-correct-and-undo", test_add_correct_and_undo);
  g_test_add_func ("/importing/warns-of-mixing-and-saves-documents",
                   test_warns_of_mixing_and_saves_documents);
  g_test_add_func ("/importing/closing-in-mid-work", test_closing_in_mid_work);
  return g_test_run ();
}
