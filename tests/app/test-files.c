/* The window and its files: opening, saving, reopening and growing. */

#include "bm-window-test.h"

#include "analysis/paper/bm-generator.h"
#include "app/model/bm-visits.h"
#include "app/panes/bm-article-view.h"
#include "app/panes/bm-document-pane.h"
#include "app/panes/bm-start-page.h"
#include "corpus/bm-writer.h"
#include "import/bm-open.h"

static BmScene
get_scene (BmWindow *window)
{
  return bm_session_get_scene (bm_window_get_session (window));
}

/* Thirty days of quiet news in three towns, and a fire in Lyon on the last but five. */
static char *
write_news (const char *name)
{
  static const char *const towns[] = { "Lyon,45.76,4.84", "Oslo,59.91,10.75", "Rome,41.9,12.5" };
  g_autoptr (GString) table = g_string_new ("date,place,lat,lon,title,text,url\n");

  for (guint day = 1; day <= 30; day++)
    for (guint town = 0; town < G_N_ELEMENTS (towns); town++)
      g_string_append_printf (table, "2020-06-%02u,%s,Market %u,Prices held at stall %u%u,\n", day,
                              towns[town], day, day, town);
  for (guint i = 0; i < 9; i++)
    g_string_append_printf (
        table,
        "2020-06-25,%s,1 < 2 & smoke %c,Crew %c%c met the fire at hall %c%c%c,file:///etc/passwd\n",
        towns[0], 'a' + i, 'a' + i, 'k' + i, 'b' + i, 'c' + i, 'd' + i);
  return bm_test_write (name, table->str);
}

static BmWindow *
open_file (const char *path, const char *query)
{
  BmWindow *window = bm_window_test_new ();

  bm_window_open (window, path, query);
  bm_window_test_settle (window);
  return window;
}

static char *
import_news (void)
{
  g_autofree char *source = write_news ("news.csv");
  char *path = bm_test_path ("news.burstmap");
  g_autoptr (BmTestRun) run = bm_test_cli ("import", source, "-o", path, NULL);

  g_assert_cmpint (run->status, ==, 0);
  return path;
}

static void
test_raw_file_stays_text (void)
{
  g_autofree char *path = write_news ("A & <B>.csv");
  BmWindow *window = open_file (path, "fire");

  g_assert_true (bm_window_test_shows (window, "A & <B>"));
  g_assert_true (bm_window_test_shows (window, "99 articles · 3 places"));
  bm_window_test_click (bm_window_test_find (window, BM_TYPE_DOCUMENT_PANE, NULL), "1 < 2 & smoke");
  bm_window_test_settle (window);
  g_assert_nonnull (bm_window_test_find (window, BM_TYPE_ARTICLE_VIEW, "1 < 2 & smoke"));
  g_assert_false (gtk_label_get_use_markup (
      bm_window_test_find (window, GTK_TYPE_LABEL, "file:///etc/passwd")));
  bm_window_test_close (window);
}

static void
test_bad_files (void)
{
  g_autofree char *empty = bm_test_write ("empty.csv", "");
  g_autofree char *wrong = bm_test_write ("wrong.burstmap", "This is no corpus.");
  g_autofree char *missing = bm_test_path ("missing.jsonl");
  g_autofree char *good = write_news ("good.csv");
  const char *const paths[] = { empty, wrong, missing };
  BmWindow *window = bm_window_test_new ();

  for (guint i = 0; i < G_N_ELEMENTS (paths); i++)
    {
      g_autofree char *name = g_path_get_basename (paths[i]);
      g_autofree char *heading = g_strdup_printf ("Could Not Open “%s”", name);
      g_autoptr (GError) error = NULL;

      g_assert_null (bm_open_any (paths[i], NULL, NULL, &error));
      bm_window_open (window, paths[i], NULL);
      bm_window_test_settle (window);
      g_assert_nonnull (bm_window_test_find (window, BM_TYPE_START_PAGE, heading));
      g_assert_true (bm_window_test_shows (window, error->message));
    }

  bm_window_open (window, good, "fire");
  bm_window_test_settle (window);
  g_assert_nonnull (bm_window_test_find (window, BM_TYPE_DOCUMENT_PANE, NULL));
  bm_window_open (window, wrong, NULL);
  g_assert_null (bm_window_test_find (window, BM_TYPE_DOCUMENT_PANE, NULL));
  bm_window_test_wait (bm_window_test_find (NULL, ADW_TYPE_MESSAGE_DIALOG, "wrong.burstmap"));
  bm_window_test_wait (bm_window_test_find (window, BM_TYPE_DOCUMENT_PANE, NULL));
  g_assert_cmpint (get_scene (window).event, ==, 0);
  bm_window_test_close (window);
}

static void
on_drag_end (gboolean *is_deleted, GdkDrag *drag, gboolean delete_data)
{
  *is_deleted = delete_data;
}

/* A real drag within the start page. Returns whether the source was told to delete its files. */
static gboolean
drop (BmWindow *window, GdkContentProvider *content, GdkDragAction actions)
{
  GtkWidget *page = bm_window_test_find (window, BM_TYPE_START_PAGE, NULL);
  GtkWidget *overlay = bm_window_test_find (window, ADW_TYPE_TOAST_OVERLAY, NULL);
  GtkDragSource *source = g_object_new (GTK_TYPE_DRAG_SOURCE, "content", content, "actions",
                                        actions, "propagation-phase", GTK_PHASE_CAPTURE, NULL);
  gboolean is_deleted = FALSE;

  g_object_unref (content);
  g_signal_connect_swapped (source, "drag-end", G_CALLBACK (on_drag_end), &is_deleted);
  gtk_widget_add_controller (GTK_WIDGET (window), GTK_EVENT_CONTROLLER (source));
  bm_window_test_settle (window);
  bm_window_test_point_at (page, 20, 20);
  bm_window_test_xdotool ("mousedown 1");
  for (guint i = 1; !(gtk_widget_get_state_flags (overlay) & GTK_STATE_FLAG_DROP_ACTIVE)
                    || gdk_drag_get_selected_action (gtk_drag_source_get_drag (source)) == 0;
       i++)
    {
      g_assert_cmpuint (i, <, 1000);
      bm_window_test_point_at (page, 100 + i % 2, 100);
      bm_window_test_wait_for_frame (window);
    }
  g_assert_cmpint (gdk_drag_get_selected_action (gtk_drag_source_get_drag (source)), ==,
                   GDK_ACTION_COPY);
  bm_window_test_xdotool ("mouseup 1");
  bm_window_test_wait (!gtk_drag_source_get_drag (source));
  gtk_widget_remove_controller (GTK_WIDGET (window), GTK_EVENT_CONTROLLER (source));
  bm_window_test_settle (window);
  g_assert_false (gtk_widget_get_state_flags (overlay) & GTK_STATE_FLAG_DROP_ACTIVE);
  return is_deleted;
}

static GdkContentProvider *
offer_file (const char *uri)
{
  g_autoptr (GFile) file = g_file_new_for_uri (uri);
  g_auto (GValue) files = G_VALUE_INIT;

  g_value_init (&files, GDK_TYPE_FILE_LIST);
  g_value_take_boxed (&files, gdk_file_list_new_from_array (&file, 1));
  return gdk_content_provider_new_for_value (&files);
}

static void
test_dialog_drop_and_cancel (void)
{
  g_autofree char *path = import_news (), *uri = g_filename_to_uri (path, NULL, NULL);
  BmWindow *window = bm_window_test_new ();

  bm_window_open (window, path, NULL);
  bm_window_test_click (window, "Cancel");
  bm_window_test_settle (window);
  g_assert_null (get_scene (window).cube);

  bm_window_test_click (window, "Open…");
  bm_window_test_choose_file (path);
  bm_window_test_wait (get_scene (window).cube);
  bm_window_test_act (window, "close-corpus", NULL);
  g_assert_nonnull (bm_window_test_find (window, BM_TYPE_START_PAGE, NULL));

  g_assert_false (drop (window, offer_file (uri), GDK_ACTION_COPY | GDK_ACTION_MOVE));
  bm_window_test_wait (get_scene (window).cube);
  bm_window_test_close (window);
}

static void
refuse_transfer (GdkContentDeserializer *deserializer)
{
  gdk_content_deserializer_return_error (
      deserializer, g_error_new_literal (G_IO_ERROR, G_IO_ERROR_FAILED, "Not a regular file"));
}

static GdkContentProvider *
offer_text (const char *type, const char *text)
{
  g_autoptr (GBytes) bytes = g_bytes_new (text, strlen (text));

  return gdk_content_provider_new_for_bytes (type, bytes);
}

/* As a file manager offers a folder, where the document portal takes none. */
static GdkContentProvider *
offer_folder (const char *path)
{
  g_autofree char *uri = g_filename_to_uri (path, NULL, NULL),
                  *list = g_strconcat (uri, "\r\n", NULL);
  GdkContentProvider *offers[] = { offer_text ("application/x-test-portal", "key"),
                                   offer_text ("text/uri-list", list) };

  return gdk_content_provider_new_union (offers, G_N_ELEMENTS (offers));
}

static void
test_folders (void)
{
  g_autofree char *folder = bm_test_path ("clippings"), *hidden = bm_test_path ("hidden");
  BmWindow *window = bm_window_test_new ();

  g_assert_cmpint (g_mkdir_with_parents (folder, 0700), ==, 0);
  g_free (
      bm_test_write ("clippings/a.txt", "Fire in Lyon\n25 June 2020\n\nA hall in Lyon burnt.\n"));
  g_free (
      bm_test_write ("clippings/b.txt", "Fire in Lyon\n25 June 2020\n\nA hall in Lyon burnt.\n"));
  g_free (bm_test_write ("clippings/c.txt", "Snow in Oslo\n2 March 2020\n\nIt snowed in Oslo.\n"));
  gdk_content_register_deserializer ("application/x-test-portal", GDK_TYPE_FILE_LIST,
                                     refuse_transfer, NULL, NULL);
  drop (window, offer_folder (folder), GDK_ACTION_COPY);
  g_assert_true (bm_window_test_shows (window, "Imported 2 of 3 articles. 1 was a duplicate."));
  bm_window_test_act (window, "close-corpus", NULL);

  g_setenv ("FLATPAK_ID", "test", TRUE);
  bm_window_open (window, hidden, NULL);
  bm_window_test_settle (window);
  g_assert_nonnull (bm_window_test_find (window, BM_TYPE_START_PAGE, "sandbox"));
  bm_window_test_click (window, "Open a Folder…");
  bm_window_test_choose_file (folder);
  bm_window_test_wait (bm_window_test_shows (window, "2 articles"));
  bm_window_test_close (window);
  g_unsetenv ("FLATPAK_ID");
}

static void
test_typing_while_opening (void)
{
  g_autofree char *path = write_news ("news.csv");
  BmWindow *window = bm_window_test_new ();

  bm_window_open (window, path, NULL);
  gtk_editable_set_text (GTK_EDITABLE (gtk_window_get_focus (GTK_WINDOW (window))), "fire");
  bm_window_test_settle (window);
  g_assert_cmpstr (get_scene (window).results[0]->query->text, ==, "fire");
  g_assert_cmpint (get_scene (window).event, ==, 0);
  bm_window_test_close (window);
}

static char *
checksum_file (const char *path)
{
  g_autofree char *bytes = NULL;
  gsize length = 0;

  g_assert_true (g_file_get_contents (path, &bytes, &length, NULL));
  return g_compute_checksum_for_data (G_CHECKSUM_SHA256, (const guchar *) bytes, length);
}

static void
test_returns_to_where_it_was_left (void)
{
  g_autofree char *path = import_news ();
  BmWindow *window = open_file (path, "fire");
  g_autofree char *before = checksum_file (path), *after = NULL;
  double width;

  bm_window_test_act (window, "method", "comb");
  bm_window_test_settle (window);
  bm_window_test_act (window, "step-back", NULL);
  bm_window_test_act (window, "zoom-in", NULL);
  bm_window_test_settle (window);
  width = get_scene (window).camera.width;
  bm_window_test_close (window);
  after = checksum_file (path);
  g_assert_cmpstr (before, ==, after);

  window = bm_window_test_new ();
  bm_window_test_click (window, "99 articles");
  bm_window_test_settle (window);
  g_assert_cmpstr (
      gtk_editable_get_text (bm_window_test_find (window, GTK_TYPE_SEARCH_ENTRY, NULL)), ==,
      "fire");
  g_assert_cmpint (get_scene (window).results[0]->settings.method, ==, BM_METHOD_COMB);
  g_assert_cmpint (get_scene (window).event, ==, 0);
  g_assert_cmpfloat (get_scene (window).time, ==, 23);
  g_assert_cmpfloat_with_epsilon (get_scene (window).camera.width, width, 1e-6);
  bm_window_test_close (window);
}

static void
test_takes_in_what_another_process_adds (void)
{
  g_autofree char *path = import_news ();
  g_autofree char *more =
      bm_test_write ("more.csv", "date,place,lat,lon,text\n2020-05-22,Bonn,50.73,7.1,Early news\n");
  BmWindow *window = open_file (path, "fire");
  g_autoptr (BmTestRun) run = NULL;

  bm_window_test_click (bm_window_test_find (window, BM_TYPE_DOCUMENT_PANE, NULL), "smoke");
  bm_window_test_settle (window);
  bm_window_test_act (window, "step-back", NULL);
  run = bm_test_cli ("import", more, "-o", path, "--append", NULL);
  g_assert_cmpint (run->status, ==, 0);
  bm_window_test_wait (get_scene (window).cube->n_places == 4);
  bm_window_test_settle (window);

  g_assert_true (bm_window_test_shows (window, "1 new article"));
  g_assert_cmpint (get_scene (window).event, ==, 0);
  g_assert_cmpfloat (get_scene (window).time, ==, 23 + 10);
  g_assert_nonnull (bm_window_test_find (window, BM_TYPE_ARTICLE_VIEW, "smoke"));
  bm_window_test_close (window);
}

static void
count_call (gpointer n)
{
  (*(guint *) n)++;
}

static void
test_saves_before_holding_work (void)
{
  g_autofree char *source = write_news ("news.csv");
  g_autofree char *path = bm_test_path ("kept.burstmap");
  BmWindow *window = open_file (source, "fire");
  guint n_calls = 0;

  bm_host_ensure_saved (BM_HOST (window), "Why.", count_call, &n_calls, NULL);
  bm_window_test_click (NULL, "Cancel");
  bm_window_test_wait (!bm_window_test_find (NULL, ADW_TYPE_MESSAGE_DIALOG, NULL));
  g_assert_cmpuint (n_calls, ==, 0);

  bm_host_ensure_saved (BM_HOST (window), "Why.", count_call, &n_calls, NULL);
  bm_window_test_click (NULL, "Save As");
  bm_window_test_choose_file (path);
  bm_window_test_wait (n_calls == 1);
  bm_window_test_settle (window);
  g_assert_cmpstr (bm_corpus_get_path (get_scene (window).cube->corpus), ==, path);
  g_assert_cmpint (get_scene (window).event, ==, 0);

  bm_host_ensure_saved (BM_HOST (window), "Why.", count_call, &n_calls, NULL);
  g_assert_cmpuint (n_calls, ==, 2);
  bm_window_test_close (window);
}

static void
test_impossible_step (void)
{
  g_autofree char *path = bm_test_write (
      "long.csv",
      "date,place,lat,lon,text\n1990-01-01T10:00Z,Oslo,59.9,10.7,fire\n2020-01-01T10:00Z,Rome,41.9,12.5,fire\n");
  BmWindow *window = open_file (path, "fire");
  g_autoptr (GVariant) state = NULL;

  bm_window_test_act (window, "step", "hour");
  bm_window_test_wait (bm_window_test_find (NULL, ADW_TYPE_MESSAGE_DIALOG, NULL));
  bm_window_test_settle (window);
  state = g_action_group_get_action_state (G_ACTION_GROUP (window), "step");
  g_assert_cmpstr (g_variant_get_string (state, NULL), ==, "auto");
  g_assert_cmpuint (get_scene (window).results[0]->n_matches, ==, 2);
  bm_window_test_close (window);
}

static void
test_corpora_without_documents (void)
{
  g_autofree char *generated = bm_test_path ("generated.burstmap");
  g_autofree char *empty = bm_test_path ("empty.burstmap");
  g_autofree char *counts = bm_test_write (
      "counts.csv",
      "date,place,lat,lon,term,count\n2020-01-01,Oslo,59.9,10.7,flu,1\n2020-01-20,Oslo,59.9,10.7,flu,90\n2020-02-01,Rome,41.9,12.5,flu,2\n");
  BmRecipe recipe = { BM_RECIPE_DISTGEN, 1, .n_places = 20, .n_days = 40, .n_terms = 3,
                      .n_patterns = 3 };
  g_autoptr (BmGenerator) generator = bm_generator_new (&recipe, NULL);
  g_autoptr (BmWriter) writer =
      bm_writer_new (empty, BM_WRITE_NEW, BM_CORPUS_DOCUMENTS, NULL, NULL);
  BmWriteCounts written;
  BmWindow *window = open_file (counts, "flu");

  g_assert_true (bm_window_test_shows (window, "3 rows of counts"));
  g_assert_true (bm_window_test_shows (window, "No Articles to Read"));
  g_assert_cmpint (get_scene (window).event, ==, 0);

  g_assert_true (bm_generator_save (generator, generated, FALSE, NULL, NULL));
  bm_window_open (window, generated, "term1");
  bm_window_test_settle (window);
  g_assert_true (bm_window_test_shows (window, "Made-up counts"));
  g_assert_cmpuint (get_scene (window).results[0]->n_events, >, 0);

  g_assert_true (bm_writer_commit (writer, "nothing", 0, &written, NULL));
  bm_window_open (window, empty, "flu");
  bm_window_test_settle (window);
  g_assert_true (bm_window_test_shows (window, "No Articles Yet"));
  g_assert_false (g_action_group_get_action_enabled (G_ACTION_GROUP (window), "play"));
  bm_window_test_close (window);
}

/* Each round closes the window later in its work: opening, mining, ranking, playing. */
static void
test_closing_in_mid_work (void)
{
  g_autofree char *path = import_news ();

  for (guint turns = 0; turns < 24; turns = 2 * turns + 1)
    {
      BmWindow *window = bm_window_test_new ();

      bm_window_open (window, path, NULL);
      for (guint i = 0; i < turns; i++)
        {
          bm_window_test_turn (g_get_monotonic_time (), "a turn");
          bm_session_search (bm_window_get_session (window), i % 3 == 2 ? NULL
                                                             : i % 3    ? "fire"
                                                                        : "market");
          bm_playback_set_playing (bm_session_get_playback (bm_window_get_session (window)), TRUE);
          bm_window_test_turn (g_get_monotonic_time (), "a turn");
        }
      bm_window_test_close (window);
    }
}

static gboolean
remembers_query (const char *path, const char *query)
{
  g_autoptr (BmViewState) view = bm_visits_load_view (path);

  return view && g_strcmp0 (view->queries[0], query) == 0;
}

static GSubprocess *
start_program (const char *first, const char *second, const char *third)
{
  g_autoptr (GSubprocessLauncher) launcher =
      g_subprocess_launcher_new (G_SUBPROCESS_FLAGS_STDERR_PIPE);
  g_autoptr (GError) error = NULL;
  GSubprocess *program;

  g_subprocess_launcher_setenv (launcher, "XDG_STATE_HOME", g_get_user_state_dir (), TRUE);
  g_subprocess_launcher_setenv (launcher, "XDG_CACHE_HOME", g_get_user_cache_dir (), TRUE);
  g_subprocess_launcher_setenv (launcher, "ASAN_OPTIONS", "detect_leaks=0", TRUE);
  g_subprocess_launcher_unsetenv (launcher, "GSETTINGS_SCHEMA_DIR");
  g_subprocess_launcher_unsetenv (launcher, "XDG_DATA_DIRS");
  program = g_subprocess_launcher_spawn (
      launcher, &error, g_test_get_filename (G_TEST_BUILT, "..", "src", "burstmap", NULL), first,
      second, third, NULL);
  g_assert_no_error (error);
  return program;
}

static void
test_command_line (void)
{
  g_autofree char *path = write_news ("news.csv");
  g_autoptr (GSubprocess) wrong = start_program ("--no-such-option", NULL, NULL);
  g_autoptr (GSubprocess) program = start_program (path, "--query", "fire");
  g_autofree char *complaint = NULL, *warnings = NULL;

  g_assert_true (g_subprocess_communicate_utf8 (wrong, NULL, NULL, NULL, &complaint, NULL));
  g_assert_cmpint (g_subprocess_get_exit_status (wrong), ==, 2);
  g_assert_nonnull (strstr (complaint, "--no-such-option"));

  bm_window_test_wait (remembers_query (path, "fire"));
  g_subprocess_send_signal (program, SIGTERM);
  g_assert_true (g_subprocess_communicate_utf8 (program, NULL, NULL, NULL, &warnings, NULL));
  g_assert_cmpstr (warnings, ==, "");
  g_assert_true (g_subprocess_get_successful (program));
}

int
main (int argc, char **argv)
{
  bm_window_test_init (&argc, &argv);
  g_test_add_func ("/files/raw-file-stays-text", test_raw_file_stays_text);
  g_test_add_func ("/files/bad-files", test_bad_files);
  g_test_add_func ("/files/dialog-drop-and-cancel", test_dialog_drop_and_cancel);
  g_test_add_func ("/files/folders", test_folders);
  g_test_add_func ("/files/typing-while-opening", test_typing_while_opening);
  g_test_add_func ("/files/returns-to-where-it-was-left", test_returns_to_where_it_was_left);
  g_test_add_func ("/files/takes-in-what-another-process-adds",
                   test_takes_in_what_another_process_adds);
  g_test_add_func ("/files/saves-before-holding-work", test_saves_before_holding_work);
  g_test_add_func ("/files/impossible-step", test_impossible_step);
  g_test_add_func ("/files/corpora-without-documents", test_corpora_without_documents);
  g_test_add_func ("/files/closing-in-mid-work", test_closing_in_mid_work);
  g_test_add_func ("/files/command-line", test_command_line);
  return g_test_run ();
}
