/* The panes of the real window, with real keys and clicks. */

#include "bm-window-test.h"

#include "analysis/bm-describe.h"
#include "app/bm-preferences.h"
#include "app/panes/bm-article-view.h"
#include "app/panes/bm-document-pane.h"
#include "app/panes/bm-event-card.h"
#include "app/panes/bm-event-pane.h"
#include "app/panes/bm-map-view.h"
#include "app/panes/bm-result-row.h"
#include "app/panes/bm-time-chart.h"
#include "stories/bm-related.h"

static BmScene
get_scene (BmWindow *window)
{
  return bm_session_get_scene (bm_window_get_session (window));
}

static BmPlayback *
get_playback (BmWindow *window)
{
  return bm_session_get_playback (bm_window_get_session (window));
}

static BmRanking *
get_ranking (BmWindow *window)
{
  return bm_hit_list_get_ranking (bm_session_get_hit_list (bm_window_get_session (window)));
}

static gboolean
answers (BmWindow *window, guint query, const char *text)
{
  return get_scene (window).results[query] && get_scene (window).results[query]->query
         && g_str_equal (get_scene (window).results[query]->query->text, text);
}

/* In the list of articles, it counts the rows that are filled. */
static GtkWidget *
find_row (BmWindow *window, GType type, int index)
{
  GtkWidget *pane = bm_window_test_find (window, type, NULL);
  GtkWidget *view = bm_window_test_find (pane, GTK_TYPE_LIST_VIEW, NULL);

  if (type == BM_TYPE_EVENT_PANE)
    return GTK_WIDGET (
        gtk_list_box_get_row_at_index (bm_window_test_find (pane, GTK_TYPE_LIST_BOX, NULL), index));
  for (GtkWidget *row = gtk_widget_get_first_child (view); row;
       row = gtk_widget_get_next_sibling (row))
    if (gtk_widget_get_first_child (gtk_widget_get_first_child (row)) && index-- == 0)
      return row;
  return NULL;
}

static void
click_on (gpointer widget)
{
  bm_window_test_point_at (widget, gtk_widget_get_width (widget) / 2.0,
                           gtk_widget_get_height (widget) / 2.0);
  bm_window_test_xdotool ("click --delay 0 1");
}

static void
assert_shows_burst (BmWindow *window, int index)
{
  BmScene scene = get_scene (window);
  const BmEvent *burst = &scene.results[scene.result]->events[index];
  BmPoint point = bm_layout_get_points (scene.cube->layout)[burst->bursty[0]];
  g_autofree char *counts =
      bm_describe_counts (scene.results[scene.result], burst->observed, burst->expected);

  g_assert_cmpint (scene.event, ==, index);
  g_assert_cmpfloat (scene.time, ==, burst->peak);
  g_assert_cmpfloat (ABS (point.x - scene.camera.x), <, scene.camera.width / 2);
  g_assert_true (
      bm_window_test_shows (bm_window_test_find (window, BM_TYPE_EVENT_CARD, NULL), counts));
  g_assert_cmpuint (get_ranking (window)->n_hits, >, 0);
  for (guint i = 0; i < get_ranking (window)->n_hits; i++)
    {
      g_assert_true (bm_event_has_place (burst, get_ranking (window)->hits[i].place));
      g_assert_cmpuint (get_ranking (window)->hits[i].step - burst->first, <=,
                        burst->last - burst->first);
    }
}

/* With real keys and clicks, from the first keystroke to the article. */
static void
test_main_job (void)
{
  BmWindow *window = bm_window_test_open_sample (NULL);
  g_autoptr (BmHit) hit = NULL, next = NULL;
  guint step;

  g_assert_true (bm_window_test_shows (window, "Made-up news"));
  bm_window_test_focus (window);
  bm_window_test_xdotool ("type flood");
  bm_window_test_wait (answers (window, 0, "flood"));
  bm_window_test_settle (window);
  assert_shows_burst (window, 0);
  g_assert_true (
      bm_window_test_shows (find_row (window, BM_TYPE_EVENT_PANE, 0), "unlikely to be chance"));

  click_on (find_row (window, BM_TYPE_EVENT_PANE, 1));
  bm_window_test_wait (get_scene (window).event == 1);
  bm_window_test_settle (window);
  assert_shows_burst (window, 1);

  step = bm_playback_get_step (get_playback (window));
  bm_window_test_xdotool ("key Left Left Right");
  bm_window_test_wait (get_scene (window).time == step - 1);
  bm_window_test_xdotool ("key End");
  bm_window_test_wait (get_scene (window).time == get_scene (window).cube->n_steps - 1);
  bm_window_test_xdotool ("key Home space");
  bm_window_test_wait (bm_playback_is_playing (get_playback (window))
                       && get_scene (window).time >= 1);
  bm_window_test_xdotool ("key space");
  bm_window_test_wait (!bm_playback_is_playing (get_playback (window)));

  hit = bm_ranking_read_hit (get_ranking (window), 1, NULL);
  next = bm_ranking_read_hit (get_ranking (window), 2, NULL);
  click_on (find_row (window, BM_TYPE_DOCUMENT_PANE, 1));
  bm_window_test_wait (bm_window_test_find (window, BM_TYPE_ARTICLE_VIEW, hit->document->text));
  g_assert_true (bm_window_test_shows (window, hit->reason));
  g_assert_cmpuint (bm_playback_get_step (get_playback (window)), ==, hit->step);
  g_assert_cmpint (get_scene (window).place, ==, hit->place);
  bm_window_test_click (window, "Next Article");
  bm_window_test_settle (window);
  g_assert_nonnull (bm_window_test_find (window, BM_TYPE_ARTICLE_VIEW, next->document->text));
  bm_window_test_xdotool ("key Escape");
  bm_window_test_wait (!bm_window_test_find (window, BM_TYPE_ARTICLE_VIEW, NULL));
  bm_window_test_settle (window);
  g_assert_true (gtk_widget_is_focus (find_row (window, BM_TYPE_DOCUMENT_PANE, 2)));
  bm_window_test_close (window);
}

static void
test_pointer (void)
{
  BmWindow *window = bm_window_test_open_sample ("flood");
  GtkWidget *map = bm_window_test_find (window, BM_TYPE_MAP_VIEW, NULL);
  GtkWidget *chart = bm_window_test_find (window, BM_TYPE_TIME_CHART, NULL);
  BmScene scene = get_scene (window);
  guint place = scene.results[0]->events[0].bursty[0];
  BmPoint dot = bm_camera_project (scene.camera, scene.cube, gtk_widget_get_width (map),
                                   gtk_widget_get_height (map),
                                   bm_layout_get_points (scene.cube->layout)[place]);

  bm_window_test_focus (window);
  bm_window_test_point_at (map, dot.x, dot.y);
  bm_window_test_xdotool ("click --delay 0 1");
  bm_window_test_wait (get_scene (window).place == (int) place);
  bm_window_test_settle (window);
  g_assert_cmpuint (get_ranking (window)->n_hits, >, 0);
  for (guint i = 0; i < get_ranking (window)->n_hits; i++)
    g_assert_cmpuint (get_ranking (window)->hits[i].place, ==, place);

  bm_window_test_xdotool ("click --delay 0 4");
  bm_window_test_wait (get_scene (window).camera.width < scene.camera.width);
  scene = get_scene (window);
  bm_window_test_xdotool ("mousedown 1 mousemove_relative 30 0 mousemove_relative 30 0 mouseup 1");
  bm_window_test_wait (get_scene (window).camera.x < scene.camera.x);
  bm_window_test_xdotool ("key shift+Up");
  bm_window_test_wait (get_scene (window).camera.y > scene.camera.y);
  g_assert_cmpint (get_scene (window).place, ==, place);
  bm_window_test_xdotool ("key 0");
  bm_window_test_wait (get_scene (window).camera.width == 0);

  /* Away from the bursts and their names. */
  bm_window_test_point_at (chart, gtk_widget_get_width (chart) / 5.0, 60);
  bm_window_test_xdotool ("click --delay 0 1");
  bm_window_test_wait (get_scene (window).view == BM_VIEW_MOMENT);
  bm_window_test_settle (window);
  bm_window_test_xdotool ("mousedown 1 mousemove_relative -- -600 0 mouseup 1");
  bm_window_test_wait (get_scene (window).time == 0);
  g_assert_false (get_scene (window).has_period);
  bm_window_test_close (window);
}

static void
test_stories (void)
{
  BmWindow *window = bm_window_test_open_sample (NULL);
  g_autoptr (BmEvents) all = bm_events_ref (get_scene (window).results[0]);
  const BmEvent *top = &all->events[0];
  const BmEvents *narrowed;
  gint64 first, last;

  g_assert_cmpfloat (get_scene (window).time, ==, top->peak);
  g_assert_cmpuint (get_ranking (window)->n_matches, ==,
                    bm_corpus_get_catalog (all->cube->corpus)->n_documents);
  bm_window_test_click (window, top->label);
  bm_window_test_settle (window);
  g_assert_true (get_scene (window).results[0] == all);
  assert_shows_burst (window, 0);
  g_assert_cmpuint (get_ranking (window)->n_matches, ==, top->n_documents);

  bm_session_search (bm_window_get_session (window), "flood");
  bm_window_test_click (window, "Top Stories");
  bm_window_test_settle (window);
  g_assert_true (get_scene (window).results[0] == all);

  bm_window_test_filter (window, "Period", "sept");
  narrowed = get_scene (window).results[0];
  g_assert_true (bm_window_test_shows (window, "September 2023"));
  g_assert_true (bm_timeline_parse_period (&all->cube->timeline, "2023-09", &first, &last, NULL));
  g_assert_cmpuint (narrowed->n_events, >, 0);
  for (guint i = 0; i < narrowed->n_events; i++)
    g_assert_true (narrowed->events[i].first <= last && narrowed->events[i].last >= first);

  bm_window_test_click (window, "Remove “September 2023”");
  bm_window_test_filter (window, "Place", all->cube->places->places[top->places[0]].name);
  g_assert_cmpint (get_scene (window).place, ==, top->places[0]);
  g_assert_cmpuint (get_scene (window).results[0]->n_events, <, all->n_events);
  g_assert_nonnull (find_row (window, BM_TYPE_EVENT_PANE, 0));
  bm_window_test_close (window);
}

static void
search (BmWindow *window, const char *text)
{
  gtk_editable_set_text (bm_window_test_find (window, GTK_TYPE_SEARCH_ENTRY, NULL), text);
  bm_window_test_settle (window);
}

static void
take_text (GObject *clipboard, GAsyncResult *result, gpointer text)
{
  *(char **) text = gdk_clipboard_read_text_finish (GDK_CLIPBOARD (clipboard), result, NULL);
}

static void
test_evidence (void)
{
  BmWindow *window = bm_window_test_open_sample ("beachcomber");
  g_autofree char *caveat = bm_describe_caveats (BM_CAVEAT_COPIES);
  g_autofree char *method = NULL, *copied = NULL;
  g_auto (GStrv) related = NULL;
  g_autofree char *related_list = NULL;
  guint n_copies;

  bm_window_test_act (window, "method", "comb");
  bm_window_test_settle (window);
  g_assert_cmpint (get_scene (window).results[0]->settings.method, ==, BM_METHOD_COMB);
  g_assert_true (bm_window_test_shows (window, caveat));
  g_assert_true (bm_window_test_shows (window, "Also in 12 places"));
  n_copies = get_ranking (window)->hits[0].n_copies;
  bm_window_test_click (window, "more copies");
  bm_window_test_click (window, "Show the Copies");
  bm_window_test_settle (window);
  g_assert_cmpuint (n_copies, >=, 12);
  g_assert_cmpuint (get_ranking (window)->n_matches, ==, n_copies + 1);
  g_assert_true (bm_window_test_shows (window, "copies of one text"));

  search (window, "flood");
  method = bm_describe_method (get_scene (window).results[0], 0);
  bm_window_test_act (window, "copy-method", NULL);
  gdk_clipboard_read_text_async (gtk_widget_get_clipboard (GTK_WIDGET (window)), NULL, take_text,
                                 &copied);
  bm_window_test_wait (copied);
  g_assert_cmpstr (copied, ==, method);

  gtk_toggle_button_set_active (bm_window_test_find (window, GTK_TYPE_TOGGLE_BUTTON, "Explain"),
                                TRUE);
  related = bm_related_words (get_scene (window).results[0], 0, 8, NULL, NULL);
  bm_window_test_settle (window);
  related_list = g_strjoinv (", ", related);
  bm_window_test_follow_link (bm_window_test_find (window, GTK_TYPE_LABEL, related_list),
                              related[0]);
  bm_window_test_wait (!answers (window, 0, "flood"));
  g_assert_nonnull (
      strstr (bm_session_get_queries (bm_window_get_session (window))[0], related[0]));

  search (window, "<b>nosuchword & co");
  g_assert_true (bm_window_test_shows (window, "Nothing here mentions “<b>nosuchword & co”"));
  g_assert_null (find_row (window, BM_TYPE_DOCUMENT_PANE, 0));
  search (window, "?!");
  g_assert_true (bm_window_test_shows (window, "Nothing to Look For"));
  search (window, "the");
  g_assert_true (bm_window_test_shows (window, "Nothing Stands Out"));
  g_assert_cmpint (get_scene (window).event, ==, BM_NONE);
  g_assert_nonnull (find_row (window, BM_TYPE_DOCUMENT_PANE, 0));
  bm_window_test_close (window);
}

static void
keep_first_row (BmSession *session, gpointer *row)
{
  BmWindow *window = bm_window_test_find (NULL, BM_TYPE_WINDOW, NULL);

  if (*row)
    return;
  *row = g_object_ref (find_row (window, BM_TYPE_EVENT_PANE, 0));
  g_assert_false (bm_session_get_events (session)->has_p_values);
  g_assert_true (bm_window_test_shows (*row, "Testing against chance"));
}

static void
test_p_values_follow_in_place (void)
{
  BmWindow *window = bm_window_test_open_sample ("comet");
  g_autoptr (GtkWidget) row = NULL;
  const BmEvents *bursts;
  int n_strong = 0;

  g_signal_connect_after (bm_window_get_session (window), "selection-changed",
                          G_CALLBACK (keep_first_row), &row);
  search (window, "rain OR flood");
  bursts = get_scene (window).results[0];
  g_assert_true (bursts->has_p_values);
  g_assert_true (row == find_row (window, BM_TYPE_EVENT_PANE, 0));
  g_assert_true (bm_window_test_shows (row, "unlikely to be chance"));

  while (n_strong < (int) bursts->n_events && !bm_events_is_weak (bursts, n_strong))
    n_strong++;
  g_assert_cmpint (n_strong, <, bursts->n_events);
  bm_window_test_click (window, "Weak Burst");
  g_assert_true (
      gtk_widget_has_css_class (find_row (window, BM_TYPE_EVENT_PANE, n_strong), "weak"));
  g_assert_false (gtk_widget_has_css_class (row, "weak"));
  bm_window_test_close (window);
}

static void
test_scrolling (void)
{
  BmWindow *window = bm_window_test_open_sample (NULL);
  GtkWidget *view = bm_window_test_find (bm_window_test_find (window, BM_TYPE_DOCUMENT_PANE, NULL),
                                         GTK_TYPE_LIST_VIEW, NULL);
  const BmRanking *ranking = get_ranking (window);
  g_autoptr (BmHit) last = bm_ranking_read_hit (ranking, ranking->n_hits - 1, NULL);
  gpointer springing = view;

  g_assert_cmpuint (ranking->n_hits, >, 1000);
  g_assert_nonnull (find_row (window, BM_TYPE_DOCUMENT_PANE, 0));
  g_assert_null (find_row (window, BM_TYPE_DOCUMENT_PANE, 60));
  bm_window_test_point_at (view, 100, 100);
  gtk_widget_activate_action (view, "list.scroll-to-item", "u", ranking->n_hits - 1);
  bm_window_test_wait (bm_window_test_shows (view, last->snippet));
  bm_window_test_xdotool ("click --delay 0 --repeat 5 5");
  /* GTK 4.8 springs back from the edge on a timer that must not outlast the window. */
  g_timeout_add_once (300, (GSourceOnceFunc) g_nullify_pointer, &springing);
  bm_window_test_wait (!springing);
  bm_window_test_settle (window);
  bm_window_test_wait (bm_window_test_shows (view, last->snippet));
  g_assert_null (find_row (window, BM_TYPE_DOCUMENT_PANE, 60));
  bm_window_test_close (window);
}

static void
test_compare (void)
{
  BmWindow *window = bm_window_test_open_sample ("flood");

  bm_window_test_focus (window);
  bm_window_test_xdotool ("key ctrl+k c o m e t ctrl+k a u r o r a ctrl+k y o y o ctrl+k");
  bm_window_test_wait (answers (window, 3, "yoyo"));
  bm_window_test_settle (window);
  g_assert_true (answers (window, 0, "flood") && answers (window, 1, "comet")
                 && answers (window, 2, "aurora"));
  g_assert_true (bm_window_test_shows (window, "Bursts of “yoyo”"));
  g_assert_false (
      gtk_widget_is_sensitive (bm_window_test_find (window, GTK_TYPE_BUTTON, "Compare With")));

  bm_window_test_click (window, "Remove This Query");
  bm_window_test_settle (window);
  g_assert_true (answers (window, 1, "aurora") && answers (window, 2, "yoyo"));
  g_assert_null (get_scene (window).results[3]);
  bm_window_test_close (window);
}

static void
test_settings (void)
{
  BmWindow *window = bm_window_test_open_sample ("flood");
  const BmSettings *settings;

  bm_window_test_act (window, "step", "month");
  bm_window_test_act (window, "baseline", "recent:4");
  bm_window_test_act (window, "projection", "geographic");
  bm_window_test_act (window, "scoring", "paper");
  bm_window_test_act (window, "group", "grid:1000");
  bm_window_test_settle (window);
  settings = &get_scene (window).results[0]->settings;
  g_assert_cmpuint (get_scene (window).cube->n_steps, ==, 12);
  g_assert_true (settings->baseline == BM_BASELINE_RECENT && settings->recent_steps == 4);
  g_assert_true (settings->projection == BM_PROJECTION_GEOGRAPHIC
                 && settings->scoring == BM_SCORING_PAPER);
  g_assert_true (bm_window_test_shows (window, "km grid"));
  g_assert_false (bm_window_test_shows (window, "chance"));

  bm_window_test_act (window, "reset-settings", NULL);
  bm_window_test_settle (window);
  assert_shows_burst (window, 0);
  g_assert_cmpint (get_scene (window).cube->timeline.step, ==, BM_STEP_WEEK);

  g_settings_set_string (bm_preferences_get (), "color-scheme", "dark");
  bm_window_test_wait (get_scene (window).style.dark);
  g_settings_reset (bm_preferences_get (), "color-scheme");
  bm_window_test_close (window);
}

static void
test_narrow_window (void)
{
  BmWindow *window = bm_window_test_open_sample ("flood");

  gtk_window_set_default_size (GTK_WINDOW (window), 800, 600);
  bm_window_test_wait (gtk_widget_get_width (GTK_WIDGET (window)) <= 800
                       && !bm_window_test_find (window, BM_TYPE_DOCUMENT_PANE, NULL));
  g_assert_cmpint (gtk_widget_get_height (GTK_WIDGET (window)), <=, 600);
  g_assert_nonnull (bm_window_test_find (window, BM_TYPE_EVENT_PANE, NULL));
  bm_window_test_act (window, "show-documents", NULL);
  bm_window_test_wait (bm_window_test_find (window, BM_TYPE_DOCUMENT_PANE, NULL)
                       && !bm_window_test_find (window, BM_TYPE_EVENT_PANE, NULL));
  g_assert_cmpint (gtk_widget_get_width (GTK_WIDGET (window)), <=, 800);
  bm_window_test_act (window, "search", NULL);
  bm_window_test_wait (!bm_window_test_find (window, BM_TYPE_DOCUMENT_PANE, NULL)
                       && bm_window_test_find (window, BM_TYPE_EVENT_PANE, NULL));
  bm_window_test_settle (window);

  gtk_window_set_default_size (GTK_WINDOW (window), 640, 600);
  bm_window_test_wait (!bm_window_test_find (window, BM_TYPE_EVENT_PANE, NULL));
  bm_window_test_act (window, "search", NULL);
  bm_window_test_wait (GTK_IS_EDITABLE (gtk_window_get_focus (GTK_WINDOW (window)))
                       && bm_window_test_find (window, BM_TYPE_EVENT_PANE, NULL));
  bm_window_test_close (window);
}

static gboolean
has_name (GtkWidget *widget)
{
  return gtk_test_accessible_has_property (GTK_ACCESSIBLE (widget), GTK_ACCESSIBLE_PROPERTY_LABEL)
         || gtk_test_accessible_has_relation (GTK_ACCESSIBLE (widget),
                                              GTK_ACCESSIBLE_RELATION_LABELLED_BY);
}

static void
test_keyboard_reaches_named_controls (void)
{
  BmWindow *window = bm_window_test_open_sample ("flood");
  g_autoptr (GHashTable) reached = g_hash_table_new (NULL, NULL);
  BmScene scene = get_scene (window);
  g_autofree char *sentence = bm_scene_describe (&scene);
  GtkAccessible *map = bm_window_test_find (window, BM_TYPE_MAP_VIEW, NULL);
  guint n_rows = 0, n_stops = 0;

  gtk_window_set_focus (GTK_WINDOW (window), NULL);
  while (n_rows < 2 && gtk_widget_child_focus (GTK_WIDGET (window), GTK_DIR_TAB_FORWARD))
    {
      GtkWidget *focus = gtk_window_get_focus (GTK_WINDOW (window));

      if (!has_name (focus) && !has_name (gtk_widget_get_parent (focus)))
        g_error ("A %s has no accessible name", G_OBJECT_TYPE_NAME (focus));
      g_assert_cmpuint (n_stops++, <, 100);
      n_rows += gtk_accessible_get_accessible_role (GTK_ACCESSIBLE (focus))
                == GTK_ACCESSIBLE_ROLE_LIST_ITEM;
      g_hash_table_add (reached, focus);
    }
  g_assert_true (g_hash_table_contains (reached, map));
  g_assert_true (
      g_hash_table_contains (reached, bm_window_test_find (window, GTK_TYPE_SCALE, NULL)));
  g_assert_true (g_hash_table_contains (reached, find_row (window, BM_TYPE_EVENT_PANE, 0)));
  g_assert_true (g_hash_table_contains (reached, find_row (window, BM_TYPE_DOCUMENT_PANE, 0)));

  for (gint64 since = g_get_monotonic_time ();; bm_window_test_turn (since, sentence))
    {
      g_autofree char *other =
          gtk_test_accessible_check_property (map, GTK_ACCESSIBLE_PROPERTY_LABEL, sentence);

      if (!other)
        break;
    }
  bm_window_test_close (window);
}

static void
test_help_windows (void)
{
  BmWindow *window = bm_window_test_new ();
  GtkWindow *dialog;

  bm_window_test_act (window, "show-help-overlay", NULL);
  bm_window_test_wait (
      (dialog = bm_window_test_find (NULL, GTK_TYPE_SHORTCUTS_WINDOW, "Compare with a query")));
  gtk_window_close (dialog);
  g_action_group_activate_action (G_ACTION_GROUP (gtk_window_get_application (GTK_WINDOW (window))),
                                  "about", NULL);
  bm_window_test_wait (bm_window_test_find (NULL, ADW_TYPE_ABOUT_WINDOW, "Burstmap"));
  bm_window_test_close (window);
}

static void
test_only_web_links_open (void)
{
  g_assert_true (bm_article_view_can_open ("https://example.org/a?b=1&c=é"));
  g_assert_true (bm_article_view_can_open ("HTTP://example.org"));
  g_assert_false (bm_article_view_can_open ("file:///etc/passwd"));
  g_assert_false (bm_article_view_can_open ("javascript:alert(1)"));
  g_assert_false (bm_article_view_can_open ("https:no-host"));
  g_assert_false (bm_article_view_can_open ("example.org/https://"));
  g_assert_false (bm_article_view_can_open (""));

  g_assert_true (bm_article_view_can_open_file ("/home/a/Report.PDF"));
  g_assert_false (bm_article_view_can_open_file ("report.pdf"));
  g_assert_false (bm_article_view_can_open_file ("/home/a/run.desktop"));
  g_assert_false (bm_article_view_can_open_file ("/home/a.pdf/run"));
}

int
main (int argc, char **argv)
{
  bm_window_test_init (&argc, &argv);
  g_test_add_func ("/window/main-job", test_main_job);
  g_test_add_func ("/window/pointer", test_pointer);
  g_test_add_func ("/window/stories", test_stories);
  g_test_add_func ("/window/evidence", test_evidence);
  g_test_add_func ("/window/p-values-follow-in-place", test_p_values_follow_in_place);
  g_test_add_func ("/window/scrolling-reads-only-what-shows", test_scrolling);
  g_test_add_func ("/window/compare", test_compare);
  g_test_add_func ("/window/settings", test_settings);
  g_test_add_func ("/window/narrow", test_narrow_window);
  g_test_add_func ("/window/keyboard-reaches-named-controls", test_keyboard_reaches_named_controls);
  g_test_add_func ("/window/help-windows", test_help_windows);
  g_test_add_func ("/window/only-web-links-open", test_only_web_links_open);
  return g_test_run ();
}
