/* Tests the presentation and the list of slides. */

#include "app/present/bm-presentation.h"
#include "app/present/bm-slide-row.h"
#include "app/present/bm-slides-dialog.h"
#include "app/present/bm-stage.h"
#include "bm-window-test.h"

static gpointer
wait_for (GType type)
{
  bm_window_test_wait (bm_window_test_find (NULL, type, NULL) != NULL);
  return bm_window_test_find (NULL, type, NULL);
}

static BmStage *
wait_for_stage (void)
{
  BmStage *stage = wait_for (BM_TYPE_STAGE);

  bm_window_test_wait (bm_stage_get_figure (stage) != NULL);
  bm_window_test_focus (gtk_widget_get_root (GTK_WIDGET (stage)));
  return stage;
}

static const BmScene *
get_scene (BmStage *stage)
{
  return &bm_stage_get_figure (stage)->scene;
}

static void
leave (GType type)
{
  bm_window_test_xdotool ("key Escape");
  bm_window_test_wait (bm_window_test_find (NULL, type, NULL) == NULL);
}

/* The slides that are in the corpus file, each as its caption or else its query. */
static void
assert_stored (BmWindow *window, const char *expected)
{
  g_autoptr (GString) names = g_string_new (NULL);
  g_autoptr (GPtrArray) slides = NULL;

  bm_job_drain ();
  slides = bm_slides_load (bm_session_get_corpus (bm_window_get_session (window)), NULL);
  for (guint i = 0; i < slides->len; i++)
    {
      const BmViewState *slide = slides->pdata[i];

      g_string_append_printf (names, "%s;",
                              slide->caption != NULL ? slide->caption : slide->queries[0]);
    }
  g_assert_cmpstr (names->str, ==, expected);
}

static void
test_view (void)
{
  BmWindow *window = bm_window_test_open_sample ("flood");
  BmSession *session = bm_window_get_session (window);
  g_autoptr (GArray) stops = NULL;
  double start = bm_session_get_scene (session).time, stopped;
  BmStage *stage;

  g_object_set (session, "view", "moment", NULL);
  bm_window_test_focus (window);
  bm_window_test_act (window, "present", NULL);
  stage = wait_for_stage ();
  g_assert_cmpfloat (get_scene (stage)->time, ==, start);
  g_assert_nonnull (bm_figure_get_headline (bm_stage_get_figure (stage), 0, 0, G_MAXUINT));

  bm_window_test_xdotool ("key Right");
  bm_window_test_wait (get_scene (stage)->time == start + 1);
  bm_window_test_xdotool ("key Home");
  bm_window_test_wait (get_scene (stage)->time == 0);

  /* A clicker visits every burst in turn, and then shows the whole map. */
  stops = bm_scene_list_stops (get_scene (stage));
  g_assert_cmpuint (stops->len, >=, 2);
  for (guint i = 0; i < stops->len; i++)
    {
      const BmStop *stop = &g_array_index (stops, BmStop, i);

      bm_window_test_xdotool ("key Next");
      bm_window_test_wait (get_scene (stage)->event == stop->event
                           && get_scene (stage)->time == stop->step);
    }
  bm_window_test_xdotool ("key Next");
  bm_window_test_wait (get_scene (stage)->event == BM_NONE);

  bm_window_test_xdotool ("key Home space");
  bm_window_test_wait (get_scene (stage)->time > 0.6 && get_scene (stage)->time < start);
  bm_window_test_xdotool ("key space");
  bm_window_test_wait (!bm_playback_is_moving (bm_stage_get_playback (stage)));
  stopped = get_scene (stage)->time;

  leave (BM_TYPE_PRESENTATION);
  g_assert_cmpuint (bm_playback_get_step (bm_session_get_playback (session)), ==, (guint) stopped);
  bm_window_test_close (window);
}

static void
test_views (void)
{
  BmWindow *window = bm_window_test_open_sample ("flood");
  BmStage *stage;
  guint first;

  bm_window_test_focus (window);
  bm_window_test_act (window, "present", NULL);
  stage = wait_for_stage ();
  bm_window_test_xdotool ("key 3");
  bm_window_test_wait (get_scene (stage)->view == BM_VIEW_SPREAD
                       && strstr (bm_stage_get_figure (stage)->subtitle, "first article"));

  /* Playing goes back to the moment, at the start of what was shown, and to its words. */
  first = bm_scene_get_shown (get_scene (stage)).first;
  bm_window_test_xdotool ("key space space");
  bm_window_test_wait (get_scene (stage)->view == BM_VIEW_MOMENT
                       && !strstr (bm_stage_get_figure (stage)->subtitle, "first article"));
  g_assert_cmpfloat (get_scene (stage)->time, >=, first);
  leave (BM_TYPE_PRESENTATION);
  bm_window_test_close (window);
}

static void
save_view (BmWindow *window, const char *query, const char *caption)
{
  bm_session_search (bm_window_get_session (window), query);
  bm_window_test_settle (window);
  bm_window_test_act (window, "save-slide", NULL);
  bm_window_test_focus (wait_for (BM_TYPE_SLIDES_DIALOG));
  if (caption != NULL)
    bm_window_test_xdotool ("type %s", caption);
  bm_window_test_xdotool ("key Return");
  bm_window_test_wait (bm_window_test_find (NULL, BM_TYPE_SLIDES_DIALOG, NULL) == NULL);
}

static void
present (BmWindow *window)
{
  g_assert_null (
      bm_discovery_get_stories (bm_session_get_discovery (bm_window_get_session (window))));
  bm_window_test_act (window, "present", NULL);
}

static void
test_stories_arrive_later (void)
{
  BmWindow *window = bm_window_test_open_sample ("flood");
  BmSession *session = bm_window_get_session (window);
  gulong handler =
      g_signal_connect_swapped (session, "results-changed", G_CALLBACK (present), window);
  BmStage *stage;

  bm_session_search (session, NULL);
  stage = wait_for_stage ();
  g_signal_handler_disconnect (session, handler);
  bm_window_test_wait (get_scene (stage)->results[0] != NULL
                       && get_scene (stage)->results[0]->n_events > 0);
  bm_window_test_close (window);
}

static void
test_slides (void)
{
  BmWindow *window = bm_window_test_open_sample ("flood");
  BmCamera first;
  GtkWidget *dialog;
  BmStage *stage;

  bm_window_test_act (window, "present-slides", NULL);
  bm_window_test_wait (bm_window_test_shows (window, "There are no slides yet"));

  save_view (window, "flood", "<b>Wet&");
  save_view (window, "blizzard", NULL);
  save_view (window, "comet", NULL);
  assert_stored (window, "<b>Wet&;blizzard;comet;");

  bm_window_test_act (window, "slides", NULL);
  dialog = wait_for (BM_TYPE_SLIDES_DIALOG);
  bm_window_test_click (bm_window_test_find (dialog, BM_TYPE_SLIDE_ROW, "flood"), "Move Down");
  bm_window_test_wait (bm_window_test_find (dialog, BM_TYPE_SLIDE_ROW, NULL)
                       == bm_window_test_find (dialog, BM_TYPE_SLIDE_ROW, "blizzard"));
  assert_stored (window, "blizzard;<b>Wet&;comet;");
  bm_window_test_click (bm_window_test_find (dialog, BM_TYPE_SLIDE_ROW, "flood"), "Delete Slide");
  bm_window_test_wait (bm_window_test_shows (dialog, "Slide deleted"));
  assert_stored (window, "blizzard;comet;");
  bm_window_test_click (dialog, "Undo");
  bm_window_test_wait (bm_window_test_find (dialog, BM_TYPE_SLIDE_ROW, "flood") != NULL);
  assert_stored (window, "blizzard;<b>Wet&;comet;");
  g_assert_true (bm_window_test_shows (dialog, "2023"));

  bm_window_test_click (dialog, "Present");
  stage = wait_for_stage ();
  g_assert_cmpstr (get_scene (stage)->results[0]->query->text, ==, "blizzard");
  g_object_set (gtk_settings_get_default (), "gtk-enable-animations", TRUE, NULL);
  bm_window_test_xdotool ("key Next");
  bm_window_test_wait (g_strcmp0 (bm_stage_get_figure (stage)->caption, "<b>Wet&") == 0);
  /* The camera is still on its way. */
  first = get_scene (stage)->camera;
  bm_window_test_wait (get_scene (stage)->camera.x != first.x);
  g_object_set (gtk_settings_get_default (), "gtk-enable-animations", FALSE, NULL);
  bm_window_test_xdotool ("key End");
  bm_window_test_wait (g_str_equal (get_scene (stage)->results[0]->query->text, "comet"));
  leave (BM_TYPE_PRESENTATION);
  bm_window_test_close (window);
}

static void
test_top_stories (void)
{
  BmWindow *window = bm_window_test_open_sample ("flood");
  g_autoptr (GPtrArray) slides = NULL;
  GtkWidget *dialog;

  bm_window_test_act (window, "slides", NULL);
  dialog = wait_for (BM_TYPE_SLIDES_DIALOG);
  g_assert_true (bm_window_test_shows (dialog, "No Slides"));
  bm_window_test_click (dialog, "Add Top");
  bm_window_test_wait (bm_window_test_find (dialog, BM_TYPE_SLIDE_ROW, NULL) != NULL);
  bm_window_test_click (dialog, "Add Top");
  bm_window_test_wait (bm_window_test_shows (dialog, "already have slides"));
  bm_job_drain ();
  slides = bm_slides_load (bm_session_get_corpus (bm_window_get_session (window)), NULL);
  g_assert_cmpuint (slides->len, >=, 5);
  g_assert_cmpuint (slides->len, <=, 10);

  /* Closing the window takes a running presentation with it. */
  bm_window_test_click (dialog, "Present");
  wait_for_stage ();
  bm_window_test_close (window);
  g_assert_null (bm_window_test_find (NULL, BM_TYPE_PRESENTATION, NULL));
}

static void
test_corpus_deleted (void)
{
  BmWindow *window = bm_window_test_open_sample ("flood");
  g_autofree char *path = bm_test_path ("rescued.burstmap");
  GtkFileChooser *chooser;
  GtkWidget *dialog;

  save_view (window, "blizzard", NULL);
  assert_stored (window, "blizzard;");
  bm_window_test_act (window, "slides", NULL);
  dialog = wait_for (BM_TYPE_SLIDES_DIALOG);
  g_assert_no_errno (
      remove (bm_corpus_get_path (bm_session_get_corpus (bm_window_get_session (window)))));
  gtk_widget_activate_action (dialog, "slides.add-view", NULL);

  bm_window_test_wait (bm_window_test_shows (NULL, "The slides have not been saved"));
  adw_message_dialog_response (wait_for (ADW_TYPE_MESSAGE_DIALOG), "save");
  chooser = wait_for (GTK_TYPE_FILE_CHOOSER_DIALOG);
  gtk_file_chooser_set_current_name (chooser, path);
  gtk_dialog_response (GTK_DIALOG (chooser), GTK_RESPONSE_ACCEPT);
  bm_window_test_wait (bm_window_test_shows (window, "Saved as"));
  assert_stored (window, "blizzard;blizzard;");
  bm_window_test_close (window);
}

static void
test_keeps_the_view (void)
{
  BmWindow *window = bm_window_test_open_sample ("flood");
  BmSession *session = bm_window_get_session (window);
  BmStage *stage;

  g_object_set (session, "view", "spread", NULL);
  bm_window_test_act (window, "present", NULL);
  stage = wait_for_stage ();
  g_assert_cmpint (get_scene (stage)->view, ==, BM_VIEW_SPREAD);
  bm_window_test_xdotool ("key 1");
  leave (BM_TYPE_PRESENTATION);
  g_assert_cmpint (bm_session_get_scene (session).view, ==, BM_VIEW_SUMMARY);
  bm_window_test_close (window);
}

int
main (int argc, char **argv)
{
  bm_window_test_init (&argc, &argv);
  g_test_add_func ("/presenting/view", test_view);
  g_test_add_func ("/presenting/views", test_views);
  g_test_add_func ("/presenting/slides", test_slides);
  g_test_add_func ("/presenting/corpus-deleted", test_corpus_deleted);
  g_test_add_func ("/presenting/top-stories", test_top_stories);
  g_test_add_func ("/presenting/stories-arrive-later", test_stories_arrive_later);
  g_test_add_func ("/presenting/keeps-the-view", test_keeps_the_view);
  return g_test_run ();
}
