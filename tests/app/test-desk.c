/* The reporter's desk in the real window: browsing, narrowing, explaining and keeping. */

#include "bm-window-test.h"

#include "app/panes/bm-article-view.h"
#include "app/panes/bm-document-pane.h"
#include "app/panes/bm-event-card.h"
#include "app/panes/bm-event-pane.h"
#include "app/panes/bm-explain-pane.h"
#include "app/panes/bm-map-view.h"
#include "app/panes/bm-query-hints.h"
#include "app/panes/bm-time-chart.h"
#include "corpus/bm-filter.h"

#include <glib/gstdio.h>

#define N_WEEKS 157 /* from Monday, 7 January 2019 */
#define FIRST_HEADLINE "Flood warning for the Rimac valley"

static const char *const outlets[] = { "Herald", "Courier & <Mail>" };
static const char *const places[] = { "Peru", "Bolivia", "Kenya", "Norway" };

static void
add_row (GString *csv, int day, const char *place, const char *outlet, const char *title)
{
  static const char *const words[] = { "council",  "budget",  "school", "market",
                                       "harbour",  "clinic",  "bridge", "library",
                                       "football", "theatre", "railway" };
  g_autoptr (GDateTime) start = g_date_time_new_utc (2019, 1, 7, 0, 0, 0);
  g_autoptr (GDateTime) date = g_date_time_add_days (start, day);
  g_autofree char *iso = g_date_time_format (date, "%F");
  guint state = csv->len;

  g_string_append_printf (csv, "%s,%s,%s,%s,%s,", iso, place, outlet, day % 2 ? "local" : "foreign",
                          title);
  for (guint i = 0; i < 9; i++)
    {
      state = state * 1664525 + 1013904223;
      g_string_append_printf (csv, "%s ", words[(state >> 16) % G_N_ELEMENTS (words)]);
    }
  g_string_append_c (csv, '\n');
}

/* Each outlet files from each place once a week. With @events, a flood starts in Peru on 2 March
 * 2020 and reaches Bolivia, and Kenya has locusts in 2021. */
static char *
write_news (gboolean events)
{
  g_autoptr (GString) csv = g_string_new ("date,place,outlet,desk,title,text\n");

  for (int week = 0; week < N_WEEKS; week++)
    for (guint i = 0; i < 8; i++)
      {
        g_autofree char *title = g_strdup_printf ("Notice %d", 8 * week + (int) i);

        add_row (csv, 7 * week + (int) i % 3, places[i / 2], outlets[i % 2], title);
      }
  if (events)
    add_row (csv, 420, "Peru", outlets[0], FIRST_HEADLINE);
  for (int i = 0; events && i < 36; i++)
    {
      g_autofree char *flood =
          g_strdup_printf ("%s covers %d streets", i % 6 == 5 ? "Floods" : "Flood", 100 + i);
      g_autofree char *locusts = g_strdup_printf ("Locusts strip %d farms", 200 + i);

      add_row (csv, 421 + i / 3, places[i >= 12 && i % 2], outlets[i % 3 == 0], flood);
      add_row (csv, 800 + i / 3, "Kenya", outlets[i % 2], locusts);
    }
  return bm_test_write ("news.csv", csv->str);
}

static BmWindow *
open_path (const char *path)
{
  BmWindow *window = bm_window_test_new ();

  bm_window_open (window, path, NULL);
  bm_window_test_settle (window);
  return window;
}

static BmSession *
get_session (BmWindow *window)
{
  return bm_window_get_session (window);
}

/* Of a corpus file, where edits can be kept. */
static BmWindow *
open_news (gboolean events)
{
  g_autofree char *csv = write_news (events), *path = bm_test_path ("news.burstmap");
  BmWindow *window = open_path (csv);

  g_assert_true (
      bm_corpus_save_as (bm_session_get_corpus (get_session (window)), path, NULL, NULL));
  bm_window_open (window, path, NULL);
  bm_window_test_settle (window);
  return window;
}

static BmWindow *
reopen (BmWindow *window)
{
  g_autofree char *path =
      g_strdup (bm_corpus_get_path (bm_session_get_corpus (get_session (window))));

  bm_window_test_close (window);
  return open_path (path);
}

static BmScene
get_scene (BmWindow *window)
{
  return bm_session_get_scene (get_session (window));
}

static BmRanking *
get_ranking (BmWindow *window)
{
  return bm_hit_list_get_ranking (bm_session_get_hit_list (get_session (window)));
}

static const BmHit *
get_open (BmWindow *window)
{
  return bm_hit_list_get_open (bm_session_get_hit_list (get_session (window)), NULL);
}

static gpointer
find (BmWindow *window, GType type)
{
  gpointer widget = bm_window_test_find (window, type, NULL);

  g_assert_nonnull (widget);
  return widget;
}

static void
act (BmWindow *window, const char *action, const char *target)
{
  bm_window_test_act (window, action, target);
  bm_window_test_settle (window);
}

static void
click (BmWindow *window, gpointer root, const char *text)
{
  bm_window_test_click (root, text);
  bm_window_test_settle (window);
}

static void
search (BmWindow *window, const char *text)
{
  gtk_editable_set_text (find (window, GTK_TYPE_SEARCH_ENTRY), text);
  bm_window_test_settle (window);
}

static void
explain (BmWindow *window)
{
  gtk_toggle_button_set_active (bm_window_test_find (window, GTK_TYPE_TOGGLE_BUTTON, "Explain"),
                                TRUE);
  bm_window_test_settle (window);
}

/* Runs an action that asks for one line of text, and returns the dialog. */
static gpointer
answer (BmWindow *window, const char *action, const char *text)
{
  gpointer dialog;

  bm_window_test_act (window, action, NULL);
  bm_window_test_wait ((dialog = bm_window_test_find (NULL, ADW_TYPE_MESSAGE_DIALOG, NULL)));
  if (text)
    gtk_editable_set_text (bm_window_test_find (dialog, GTK_TYPE_TEXT, NULL), text);
  return dialog;
}

static void
test_from_opening_to_reopening (void)
{
  BmWindow *window = open_news (TRUE);
  gpointer pane;

  g_assert_true (bm_window_test_shows (window, "1,329 articles"));
  bm_window_test_filter (window, "Place", "Peru");
  g_assert_cmpuint (get_ranking (window)->n_matches, ==, 2 * N_WEEKS + 25);
  g_assert_false (bm_window_test_shows (find (window, BM_TYPE_EVENT_PANE), "Locusts"));

  /* By their own dates: the year's first and last weeks lie partly outside it. */
  bm_window_test_filter (window, "Period", "2020");
  g_assert_cmpuint (get_ranking (window)->n_matches, ==, 2 * 52 + 25);
  g_assert_true (get_scene (window).has_period);

  bm_window_test_filter (window, "Outlet", "Herald");
  g_assert_true (bm_window_test_shows (window, "Outlet: Herald"));
  g_assert_cmpuint (get_ranking (window)->n_matches, ==, 52 + 17);

  click (window, find (window, BM_TYPE_EVENT_PANE), "Flood");
  explain (window);
  pane = find (window, BM_TYPE_EXPLAIN_PANE);
  g_assert_true (bm_window_test_shows (pane, "first in this corpus"));
  bm_window_test_follow_link (pane, FIRST_HEADLINE);
  bm_window_test_settle (window);
  g_assert_cmpstr (get_open (window)->document->title, ==, FIRST_HEADLINE);

  click (window, find (window, BM_TYPE_ARTICLE_VIEW), "Star");
  click (window, answer (window, "correct-place", "Chile"), "Move");
  g_assert_true (bm_window_test_shows (window, "Moved to Chile"));
  g_assert_cmpuint (get_scene (window).cube->places->n_places, ==, 5);
  act (window, "undo", NULL);
  g_assert_true (bm_window_test_shows (find (window, BM_TYPE_ARTICLE_VIEW), "Herald · Peru"));
  g_assert_cmpuint (get_scene (window).cube->places->n_places, ==, 4);

  window = reopen (window);
  g_assert_true (bm_window_test_shows (window, "Outlet: Herald"));
  g_assert_nonnull (bm_window_test_find (window, GTK_TYPE_BUTTON, "Remove “2020”"));
  g_assert_nonnull (bm_window_test_find (window, GTK_TYPE_BUTTON, "Remove “Peru”"));
  g_assert_true (bm_window_test_shows (find (window, BM_TYPE_EVENT_CARD), "Flood"));
  g_assert_cmpuint (get_scene (window).cube->places->n_places, ==, 4);
  bm_window_test_filter (window, "Starred", "");
  g_assert_cmpuint (get_ranking (window)->n_matches, ==, 1);
  g_assert_true (bm_window_test_shows (window, FIRST_HEADLINE));
  bm_window_test_close (window);
}

static void
note_map_before_stories (BmSession *session, guint *n_places)
{
  if (!bm_discovery_get_stories (bm_session_get_discovery (session)))
    *n_places = bm_session_get_scene (session).cube->places->n_places;
}

static void
test_correction_precedes_stories (void)
{
  BmWindow *window = open_news (TRUE);
  guint n_places = 0;
  gulong handler;

  click (window, find (window, BM_TYPE_EVENT_PANE), "Flood");
  bm_session_choose_hit (get_session (window), 0);
  bm_window_test_settle (window);
  handler = g_signal_connect (get_session (window), "results-changed",
                              G_CALLBACK (note_map_before_stories), &n_places);
  click (window, answer (window, "correct-place", "Chile"), "Move");
  g_signal_handler_disconnect (get_session (window), handler);
  g_assert_cmpuint (n_places, ==, 5);
  g_assert_true (bm_window_test_shows (window, "Moved to Chile"));
  bm_hit_list_open (bm_session_get_hit_list (get_session (window)), BM_ANY);
  bm_window_test_settle (window);
  g_assert_true (bm_window_test_shows (find (window, BM_TYPE_EVENT_CARD), "Flood"));
  bm_window_test_close (window);
}

static void
test_chips_stay_and_retrace (void)
{
  BmWindow *window = open_news (TRUE);

  g_assert_null (bm_window_test_find (window, GTK_TYPE_BUTTON, "Remove “"));
  g_assert_false (g_action_group_get_action_enabled (G_ACTION_GROUP (window), "back"));
  bm_window_test_filter (window, "Period", "2021-01 to 2021-06");
  bm_window_test_filter (window, "desk", "local");
  search (window, "f");
  search (window, "flood");
  g_assert_true (bm_window_test_shows (window, "January 2021 – June 2021"));
  g_assert_true (bm_window_test_shows (window, "no burst there and then"));
  g_assert_cmpuint (get_ranking (window)->n_matches, ==, 0);
  click (window, window, "Remove “January 2021");
  g_assert_cmpuint (get_ranking (window)->n_matches, ==, 18);

  act (window, "back", NULL);
  g_assert_true (get_scene (window).has_period);
  /* The keystrokes of one search are one step. */
  act (window, "back", NULL);
  g_assert_false (bm_session_is_searching (get_session (window)));
  act (window, "back", NULL);
  g_assert_false (bm_window_test_shows (window, "desk: local"));
  act (window, "forward", NULL);
  g_assert_true (bm_window_test_shows (window, "desk: local"));

  bm_session_toggle_condition (get_session (window), "outlet=Nobody");
  bm_window_test_settle (window);
  g_assert_true (bm_window_test_shows (window, "No Articles Pass the Filter"));
  click (window, window, "Remove “Outlet: Nobody”");
  g_assert_true (bm_session_has_map (get_session (window)));
  bm_window_test_close (window);
}

static void
test_dragging (void)
{
  BmWindow *window = open_news (TRUE);
  GtkWidget *map = find (window, BM_TYPE_MAP_VIEW), *chart = find (window, BM_TYPE_TIME_CHART);
  guint n_steps = get_scene (window).cube->n_steps;

  bm_window_test_focus (window);
  bm_window_test_point_at (chart, gtk_widget_get_width (chart) / 2.0, 40);
  bm_window_test_xdotool ("mousedown 1 mousemove_relative 50 0 mousemove_relative 50 0 mouseup 1");
  bm_window_test_wait (get_scene (window).has_period);
  g_assert_cmpuint (get_scene (window).period.first, >, n_steps / 3);
  g_assert_cmpuint (get_scene (window).period.last, <, 3 * n_steps / 4);
  bm_window_test_xdotool ("key ctrl+t");
  bm_window_test_wait (!get_scene (window).has_period);
  bm_window_test_xdotool ("key Home Right Right ctrl+comma Right ctrl+period");
  bm_window_test_wait (get_scene (window).has_period && get_scene (window).period.last == 3);
  g_assert_cmpuint (get_scene (window).period.first, ==, 2);

  /* South America is the left half. */
  act (window, "zoom-to-fit", NULL);
  bm_window_test_point_at (map, 3, 3);
  bm_window_test_xdotool (
      "keydown shift mousedown 1 mousemove_relative 20 20 mousemove_relative %d %d mouseup 1 keyup shift",
      gtk_widget_get_width (map) / 2 - 60, gtk_widget_get_height (map) - 26);
  bm_window_test_wait (get_scene (window).places);
  bm_window_test_settle (window);
  g_assert_true (bm_window_test_shows (window, "Bolivia and Peru"));
  g_assert_cmpuint (get_ranking (window)->n_matches, ==, 8);
  bm_window_test_xdotool ("key Return");
  bm_window_test_wait (!get_scene (window).places);
  bm_window_test_close (window);
}

static void
test_order_and_following (void)
{
  BmWindow *window = open_news (TRUE);
  BmPlayback *playback = bm_session_get_playback (get_session (window));

  g_assert_cmpint (get_scene (window).view, ==, BM_VIEW_SUMMARY);
  g_assert_cmpuint (get_ranking (window)->hits[0].step, ==, N_WEEKS - 1);
  act (window, "order", "earliest");
  g_assert_cmpuint (get_ranking (window)->hits[0].step, ==, 0);

  act (window, "follows-map", NULL);
  g_assert_cmpint (get_scene (window).view, ==, BM_VIEW_MOMENT);
  act (window, "go-to-start", NULL);
  act (window, "play", NULL);
  bm_window_test_wait (get_ranking (window)->hits[0].step == 2);
  bm_playback_set_playing (playback, FALSE);
  g_assert_cmpuint (get_ranking (window)->n_matches, ==, 8);
  act (window, "view", "panels");
  g_assert_cmpuint (get_ranking (window)->n_matches, ==, 1329);
  bm_window_test_close (window);
}

static void
test_explanation (void)
{
  BmWindow *window = open_news (TRUE);
  gpointer pane;

  search (window, "flood");
  explain (window);
  pane = find (window, BM_TYPE_EXPLAIN_PANE);
  g_assert_true (bm_window_test_shows (pane, "Herald · Peru · 2 Mar 2020"));
  g_assert_true (bm_window_test_shows (pane, "Courier & <Mail>\u200e · 12, usually"));
  g_assert_true (bm_window_test_shows (pane, "foreign\u200e · 19, usually"));

  bm_window_test_follow_link (bm_window_test_find (pane, GTK_TYPE_LABEL, "Bolivia\u200e (12)"),
                              "Bolivia");
  bm_window_test_settle (window);
  g_assert_cmpstr (get_open (window)->document->title, ==, "Flood covers 113 streets");
  click (window, find (window, BM_TYPE_ARTICLE_VIEW), "Back");
  bm_window_test_follow_link (bm_window_test_find (pane, GTK_TYPE_LABEL, "12, usually"),
                              outlets[1]);
  bm_window_test_settle (window);
  g_assert_cmpuint (get_scene (window).results[0]->n_matches, ==, 12);
  bm_window_test_close (window);
}

static void
test_articles_kept_and_left_out (void)
{
  BmWindow *window = open_news (TRUE);
  gpointer dialog;

  search (window, "Rimac");
  click (window, find (window, BM_TYPE_DOCUMENT_PANE), FIRST_HEADLINE);
  g_assert_true (bm_window_test_shows (window, "Placed at Peru"));
  dialog = answer (window, "annotate-article", "check,<lead>");
  gtk_text_buffer_set_text (
      gtk_text_view_get_buffer (bm_window_test_find (dialog, GTK_TYPE_TEXT_VIEW, NULL)),
      "Call the mayor", -1);
  click (window, dialog, "Save");
  g_assert_true (bm_window_test_shows (window, "Call the mayor"));

  dialog = answer (window, "correct-place", "Chile");
  gtk_check_button_set_active (
      bm_window_test_find (dialog, GTK_TYPE_CHECK_BUTTON, "all 339 articles"), TRUE);
  click (window, dialog, "Move");
  g_assert_true (bm_window_test_shows (find (window, BM_TYPE_ARTICLE_VIEW), "Herald · Chile"));
  g_assert_cmpuint (get_scene (window).cube->places->n_places, ==, 4);

  act (window, "leave-out-article", NULL);
  g_assert_null (get_open (window));
  g_assert_true (bm_window_test_shows (window, "1,328 of 1,329 articles"));
  click (window, window, "Undo");
  click (window, find (window, BM_TYPE_DOCUMENT_PANE), FIRST_HEADLINE);
  act (window, "leave-out-outlet", NULL);

  window = reopen (window);
  g_assert_true (bm_window_test_shows (window, "658 of 1,329 articles"));
  act (window, "edits", NULL);
  dialog = bm_window_test_find (NULL, ADW_TYPE_WINDOW, "Notes and Corrections");
  g_assert_true (bm_window_test_shows (dialog, "All articles placed at “Peru”"));
  click (window, bm_window_test_find (dialog, ADW_TYPE_ACTION_ROW, "Outlet, left out"),
         "Take Back");
  gtk_window_close (dialog);
  search (window, "");
  bm_window_test_filter (window, "Tag", "lead");
  g_assert_cmpuint (get_ranking (window)->n_matches, ==, 1);
  g_assert_true (bm_window_test_shows (find (window, BM_TYPE_DOCUMENT_PANE), "Call the mayor"));
  bm_window_test_close (window);
}

static void
test_stories_edited (void)
{
  BmWindow *window = open_news (TRUE);
  gpointer pane = find (window, BM_TYPE_EVENT_PANE);

  g_assert_cmpuint (get_scene (window).results[0]->n_events, ==, 2);
  click (window, pane, "Flood");
  act (window, "star", NULL);
  click (window, answer (window, "rename-story", "High <water>"), "Rename");
  g_assert_true (bm_window_test_shows (find (window, BM_TYPE_EVENT_CARD), "High <water>"));
  g_assert_true (bm_window_test_shows (
      bm_window_test_find (pane, GTK_TYPE_LIST_BOX_ROW, "High <water>"), "★"));

  click (window, pane, "Locusts");
  act (window, "hide-story", NULL);
  g_assert_false (bm_window_test_shows (pane, "Locusts"));
  act (window, "undo", NULL);
  click (window, pane, "Locusts");
  click (window, answer (window, "merge-story", NULL), "Merge");
  g_assert_cmpuint (get_scene (window).results[0]->n_events, ==, 1);
  g_assert_cmpuint (get_scene (window).results[0]->events[0].n_documents, >, 60);

  window = reopen (window);
  g_assert_cmpuint (get_scene (window).results[0]->n_events, ==, 1);
  g_assert_cmpstr (get_scene (window).results[0]->events[0].label, ==, "High <water>");
  bm_window_test_close (window);
}

static void
test_reader_follows_new_figures (void)
{
  BmWindow *window = open_news (TRUE);
  g_autofree char *before = NULL;

  search (window, "flood");
  bm_session_choose_hit (get_session (window), 0);
  bm_window_test_settle (window);
  before = g_strdup (get_open (window)->reason);
  bm_editor_set (
      bm_session_get_editor (get_session (window)),
      &(BmSubject){ .kind = BM_EDIT_DOCUMENT, .number = get_ranking (window)->hits[1].number },
      &(BmEdit){ .left_out = TRUE });
  bm_window_test_settle (window);
  g_assert_cmpstr (get_open (window)->reason, !=, before);
  g_assert_true (
      bm_window_test_shows (find (window, BM_TYPE_ARTICLE_VIEW), get_open (window)->reason));
  bm_window_test_close (window);
}

static void
test_two_windows_keep_both_stars (void)
{
  BmWindow *first = open_news (FALSE);
  BmCorpus *corpus = bm_session_get_corpus (get_session (first));
  BmWindow *windows[] = { first, open_path (bm_corpus_get_path (corpus)) };
  g_autoptr (BmEdits) saved = NULL;

  for (guint i = 0; i < 2; i++)
    {
      bm_session_choose_document (get_session (windows[i]), i);
      bm_window_test_settle (windows[i]);
      bm_window_test_act (windows[i], "star", NULL);
    }
  /* At once, before the second star has reached the disk. */
  bm_window_test_close (windows[1]);
  saved = bm_edits_load (corpus, NULL);
  g_assert_true (bm_edits_get_document (saved, 0)->starred
                 && bm_edits_get_document (saved, 1)->starred);

  g_assert_cmpint (g_unlink (bm_corpus_get_path (corpus)), ==, 0);
  g_assert_true (bm_window_test_shows (answer (first, "star", NULL), "moved or deleted"));
  bm_window_test_close (first);
}

static void
test_forms_and_suggestions (void)
{
  BmWindow *window = open_news (TRUE);
  gpointer hints = find (window, BM_TYPE_QUERY_HINTS);

  search (window, "flood");
  g_assert_cmpuint (get_scene (window).results[0]->n_matches, ==, 37);
  bm_window_test_follow_link (hints, "Floods");
  bm_window_test_settle (window);
  g_assert_cmpuint (get_scene (window).results[0]->n_matches, ==, 31);
  bm_window_test_follow_link (hints, "Floods");
  bm_window_test_settle (window);
  g_assert_cmpuint (get_scene (window).results[0]->n_matches, ==, 37);

  search (window, "locuts");
  bm_window_test_wait (bm_window_test_shows (hints, "Did you mean"));
  g_assert_cmpuint (get_scene (window).results[0]->n_matches, ==, 0);
  search (window, "railw");
  bm_window_test_follow_link (hints, "railway");
  g_assert_cmpstr (bm_session_get_queries (get_session (window))[0], ==, "railway");
  bm_window_test_close (window);
}

static void
test_nothing_bursts (void)
{
  BmWindow *window = open_news (FALSE);
  gpointer pane = find (window, BM_TYPE_EVENT_PANE);

  g_assert_true (bm_window_test_shows (pane, "Courier & <Mail>\u200e · 628"));
  g_assert_true (bm_window_test_shows (find (window, BM_TYPE_DOCUMENT_PANE), "Notice 1250"));
  g_assert_cmpfloat (get_scene (window).results[0]->observed->total, ==, 8 * N_WEEKS);
  bm_window_test_follow_link (pane, "Norway");
  bm_window_test_settle (window);
  g_assert_cmpuint (get_ranking (window)->n_matches, ==, (guint64) 2 * N_WEEKS);
  bm_window_test_close (window);
}

static void
test_articles_without_a_place (void)
{
  g_autofree char *some = bm_test_write (
      "some.csv", "date,url,text\n"
                  "2024-01-01,https://example.fr/1,The mayor of Marseille opened a school\n"
                  "2024-01-02,https://example.fr/2,The council has met at last\n"
                  "2024-01-03,https://example.fr/3,A storm closed the port of Marseille\n");
  g_autofree char *none = bm_test_write (
      "none.csv", "date,text\n2024-01-01,The council has met\n2024-02-01,A school has opened\n");
  BmWindow *window = open_path (some);

  click (window, find (window, BM_TYPE_DOCUMENT_PANE), "A storm closed");
  g_assert_true (bm_window_test_shows (window, "since its text says “Marseille”"));
  g_assert_nonnull (
      strstr (gtk_label_get_label (bm_window_test_find (find (window, BM_TYPE_ARTICLE_VIEW),
                                                        GTK_TYPE_LABEL, "A storm closed")),
              ">Marseille</span>"));
  click (window, window, "Next Article");
  g_assert_true (bm_window_test_shows (window, "It has no place"));
  g_assert_true (bm_window_test_shows (window, "1 article has no place"));

  bm_window_test_follow_link (window, "Put them where");
  bm_window_test_settle (window);
  g_assert_cmpuint (get_scene (window).cube->n_unplaced, ==, 0);

  bm_window_open (window, none, NULL);
  bm_window_test_settle (window);
  g_assert_true (bm_window_test_shows (window, "2 articles have no place"));
  click (window, find (window, BM_TYPE_DOCUMENT_PANE), "A school has opened");
  act (window, "zoom-in", NULL);
  search (window, "council");
  g_assert_cmpuint (get_ranking (window)->n_matches, ==, 1);
  bm_window_test_close (window);
}

int
main (int argc, char **argv)
{
  bm_window_test_init (&argc, &argv);
  g_test_add_func ("/desk/from-opening-to-reopening", test_from_opening_to_reopening);
  g_test_add_func ("/desk/correction-precedes-stories", test_correction_precedes_stories);
  g_test_add_func ("/desk/chips-stay-and-retrace", test_chips_stay_and_retrace);
  g_test_add_func ("/desk/dragging", test_dragging);
  g_test_add_func ("/desk/order-and-following", test_order_and_following);
  g_test_add_func ("/desk/explanation", test_explanation);
  g_test_add_func ("/desk/articles-kept-and-left-out", test_articles_kept_and_left_out);
  g_test_add_func ("/desk/stories-edited", test_stories_edited);
  g_test_add_func ("/desk/reader-follows-new-figures", test_reader_follows_new_figures);
  g_test_add_func ("/desk/two-windows-keep-both-stars", test_two_windows_keep_both_stars);
  g_test_add_func ("/desk/forms-and-suggestions", test_forms_and_suggestions);
  g_test_add_func ("/desk/nothing-bursts", test_nothing_bursts);
  g_test_add_func ("/desk/articles-without-a-place", test_articles_without_a_place);
  return g_test_run ();
}
