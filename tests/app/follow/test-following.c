/* Tests following and watching in the window. */

#include "bm-window-test.h"
#include "follow-fixture.h"

#include "app/follow/bm-follow-dialog.h"
#include "app/follow/bm-source-row.h"

static guint
count_documents (BmWindow *window)
{
  const BmCube *cube = bm_session_get_scene (bm_window_get_session (window)).cube;

  return cube ? bm_corpus_get_catalog (cube->corpus)->n_documents : 0;
}

static GtkWidget *
await_dialog (void)
{
  bm_window_test_wait (bm_window_test_find (NULL, BM_TYPE_FOLLOW_DIALOG, NULL));
  return bm_window_test_find (NULL, BM_TYPE_FOLLOW_DIALOG, NULL);
}

static void
type (GtkWidget *dialog, const char *title, const char *text)
{
  gtk_editable_set_text (bm_window_test_find (dialog, ADW_TYPE_ENTRY_ROW, title), text);
}

static void
test_start_from_nothing (void)
{
  g_autoptr (Server) server = server_new ();
  g_autofree char *path = fixture_corpus_path ();
  g_autofree char *feed = server_address (server, "/"), *gone = server_address (server, "/gone");
  BmWindow *window = bm_window_test_new ();
  GtkWidget *dialog;

  server_set (server, "/", (Reply){ .body = RSS (RSS_ITEM ("Floods close the roads of Peru")) });
  server_set (server, "/gone", (Reply){ .status = 410 });
  bm_window_test_click (window, "Start a Corpus");
  bm_window_test_choose_file (path);
  dialog = await_dialog ();

  type (dialog, "Address", gone);
  bm_window_test_click (dialog, "Add Feed");
  bm_window_test_wait (bm_window_test_shows (dialog, "This feed is dead"));
  type (dialog, "Address", feed);
  bm_window_test_click (dialog, "Add Feed");
  bm_window_test_wait (bm_window_test_shows (dialog, "1 document so far")
                       && count_documents (window) == 1);

  server_set (server, "/", (Reply){ .body = RSS (RSS_ITEM ("Chile sends help")) });
  bm_window_test_click (dialog, "Check Now");
  bm_window_test_wait (count_documents (window) == 2);
  gtk_widget_activate_action (dialog, "follow.remove", "s", gone);
  bm_window_test_wait (!bm_window_test_find (dialog, BM_TYPE_SOURCE_ROW, "/gone"));

  type (dialog, "Address", "ftp://<b>");
  bm_window_test_click (dialog, "Add Feed");
  bm_window_test_wait (bm_window_test_shows (NULL, "“ftp://<b>” is not the address of a feed"));
  bm_window_test_close (window);
}

static void
test_watch (void)
{
  g_autofree char *quiet = fixture_make_days (0, 39, 0, 0),
                  *flood = fixture_make_days (40, 41, 2, 12);
  g_autofree char *wire = bm_test_write ("wire.jsonl", quiet), *path = fixture_corpus_path ();
  BmWindow *window = bm_window_test_new ();
  BmSession *session = bm_window_get_session (window);
  GtkWidget *dialog;
  BmScene scene;

  fixture_add (wire, NULL);
  bm_window_open (window, path, "council");
  bm_window_test_wait (count_documents (window) == 720);
  bm_window_test_settle (window);
  bm_playback_seek (bm_session_get_playback (session), 17);
  bm_session_choose_place (session, 3);

  bm_window_test_act (window, "follow", NULL);
  dialog = await_dialog ();
  adw_view_stack_set_visible_child_name (bm_window_test_find (dialog, ADW_TYPE_VIEW_STACK, NULL),
                                         "watches");
  type (dialog, "Words", "flood");
  gtk_widget_activate_action (dialog, "follow.watch", NULL);
  bm_window_test_wait (bm_window_test_find (dialog, GTK_TYPE_BUTTON, "Stop Watching “flood”"));
  bm_window_test_settle (window);
  gtk_window_close (GTK_WINDOW (dialog));

  fixture_append (wire, flood);
  bm_window_test_wait (bm_window_test_shows (window, "Burst of “flood”: Accra")
                       && count_documents (window) == 780);
  bm_window_test_settle (window);
  g_assert_cmpstr (bm_session_get_queries (session)[0], ==, "council");
  g_assert_cmpuint (bm_playback_get_step (bm_session_get_playback (session)), ==, 17);
  g_assert_cmpint (bm_session_get_place (session), ==, 3);

  bm_window_test_click (
      bm_window_test_find (window, g_type_from_name ("AdwToastWidget"), "Burst of"), "Show");
  bm_window_test_wait (g_str_equal (bm_session_get_events (session)->query->text, "flood"));
  scene = bm_session_get_scene (session);
  g_assert_cmpint (scene.event, ==, 0);
  g_assert_cmpuint (scene.results[0]->events[0].first, ==, 40);
  g_assert_cmpuint (bm_playback_get_step (bm_session_get_playback (session)), >=, 40);
  bm_window_test_close (window);
}

static void
test_corpus_from_someone_else (void)
{
  g_autoptr (Server) server = server_new ();
  g_autofree char *feed = server_address (server, "/"), *copy = bm_test_path ("sent.burstmap");
  g_autoptr (BmCorpus) corpus = fixture_open ();
  BmWindow *window = bm_window_test_new ();

  server_set (server, "/", (Reply){ .body = RSS (RSS_ITEM ("One")) });
  fixture_add (feed, "1, 2");
  g_assert_true (bm_corpus_save_as (corpus, copy, NULL, NULL));
  bm_window_open (window, copy, NULL);
  bm_window_test_click (window, "Review");
  bm_window_test_click (await_dialog (), "Check Now");
  bm_window_test_settle (window);
  g_assert_true (bm_window_test_shows (await_dialog (), feed));
  g_assert_cmpuint (server->n_requests, ==, 0);

  bm_window_test_click (await_dialog (), "Allow All");
  bm_window_test_wait (count_documents (window) == 1);
  bm_window_test_act (window, "close-corpus", NULL);
  g_assert_null (bm_window_test_find (NULL, BM_TYPE_FOLLOW_DIALOG, NULL));
  bm_window_test_close (window);
}

int
main (int argc, char **argv)
{
  /* No proxy may stand between the tests and their own server. */
  g_setenv ("GIO_USE_PROXY_RESOLVER", "dummy", TRUE);
  bm_window_test_init (&argc, &argv);
  g_test_add_func ("/app/follow/start-from-nothing", test_start_from_nothing);
  g_test_add_func ("/app/follow/watch", test_watch);
  g_test_add_func ("/app/follow/corpus-from-someone-else", test_corpus_from_someone_else);
  return g_test_run ();
}
