/* The keyboard after menus and dialogs, and seeded random keys and clicks. Warnings are fatal. */

#include "bm-window-test.h"

#include "app/panes/bm-article-view.h"

/* With "-m slow", it goes on for minutes. */
#define N_QUICK_MOVES 100
#define N_SLOW_MOVES 6000

/* The newest window that is on screen. */
static GtkWindow *
find_top (void)
{
  return bm_window_test_find (NULL, GTK_TYPE_WINDOW, NULL);
}

static void
assert_keys_work (BmWindow *window)
{
  BmSession *session = bm_window_get_session (window);

  bm_window_test_wait (find_top () == GTK_WINDOW (window)
                       && !bm_window_test_find (window, GTK_TYPE_POPOVER, NULL));
  bm_window_test_focus (window);
  bm_window_test_settle (window);
  /* It is handed back when the main loop is idle, which on a busy machine is after some frames. */
  bm_window_test_wait (gtk_window_get_focus (GTK_WINDOW (window))
                       && gtk_widget_get_mapped (gtk_window_get_focus (GTK_WINDOW (window))));
  g_object_set (session, "view", "summary", NULL);
  bm_window_test_xdotool ("key alt+2");
  bm_window_test_wait (bm_session_get_scene (session).view == BM_VIEW_MOMENT);
}

static void
open_menu (BmWindow *window, const char *name)
{
  gtk_widget_child_focus (bm_window_test_find (window, GTK_TYPE_MENU_BUTTON, name),
                          GTK_DIR_TAB_FORWARD);
  bm_window_test_xdotool ("key space");
  bm_window_test_wait (bm_window_test_find (window, GTK_TYPE_POPOVER, NULL));
  bm_window_test_settle (window);
}

static void
test_menus_hand_the_keyboard_back (void)
{
  static const char *const menus[] = {
    "Main Menu",       "Slides", "Analysis Settings",     "Filter",
    "View of the Map", "Speed",  "Order of the Articles", "More About This Event"
  };
  BmWindow *window = bm_window_test_open_sample ("flood");

  bm_window_test_focus (window);
  open_menu (window, "Analysis Settings");
  bm_window_test_xdotool ("key Return");
  bm_window_test_wait (bm_window_test_shows (window, "Month"));
  bm_window_test_xdotool ("key Down Down Down Return");
  bm_window_test_wait (bm_session_get_settings (bm_window_get_session (window))->step
                       != BM_STEP_AUTO);
  assert_keys_work (window);
  for (guint i = 0; i < G_N_ELEMENTS (menus); i++)
    {
      g_test_message ("%s", menus[i]);
      open_menu (window, menus[i]);
      bm_window_test_xdotool ("key Down Escape");
      assert_keys_work (window);
    }
  bm_window_test_close (window);
}

static void
test_dialogs_hand_the_keyboard_back (void)
{
  static const char *const actions[] = {
    "export", "slides", "follow", "edits", "annotate-event", "undo-import", "show-help-overlay",
    "present"
  };
  BmWindow *window = bm_window_test_open_sample ("flood");

  for (guint i = 0; i < G_N_ELEMENTS (actions); i++)
    if (g_action_group_get_action_enabled (G_ACTION_GROUP (window), actions[i]))
      {
        g_test_message ("%s", actions[i]);
        bm_window_test_act (window, actions[i], NULL);
        bm_window_test_wait (find_top () != GTK_WINDOW (window));
        bm_job_drain ();
        gtk_window_close (find_top ());
        assert_keys_work (window);
      }
  bm_window_test_close (window);
}

static void
click (BmWindow *window, gpointer widget)
{
  GtkNative *native = gtk_widget_get_native (widget);
  GdkSurface *surface = gtk_native_get_surface (native);
  graphene_rect_t bounds;
  double x, y;

  bm_window_test_settle (window);
  g_assert_true (gtk_widget_compute_bounds (widget, GTK_WIDGET (native), &bounds));
  gtk_native_get_surface_transform (native, &x, &y);
  x += bounds.origin.x + bounds.size.width - 20;
  y += bounds.origin.y + bounds.size.height / 2;
  if (GDK_IS_POPUP (surface))
    {
      x += gdk_popup_get_position_x (GDK_POPUP (surface));
      y += gdk_popup_get_position_y (GDK_POPUP (surface));
    }
  /* A hand never lands in one move. */
  for (int offset = 2; offset >= 0; offset--)
    {
      bm_window_test_xdotool ("mousemove %d %d", (int) x - offset, (int) y);
      bm_window_test_wait_for_frame (window);
    }
  bm_window_test_xdotool ("click --delay 0 1");
}

/* The second row lies where the first one's list was. */
static void
test_lists_hand_the_pointer_back (void)
{
  BmWindow *window = bm_window_test_open_sample ("flood");
  GtkWidget *list;

  g_object_set (gtk_settings_get_default (), "gtk-enable-animations", TRUE, NULL);
  bm_window_test_act (window, "export", NULL);
  bm_window_test_wait (find_top () != GTK_WINDOW (window));
  click (window, bm_window_test_find (find_top (), ADW_TYPE_COMBO_ROW, "Format"));
  bm_window_test_wait (
      (list = bm_window_test_find (find_top (), GTK_TYPE_POPOVER, "PDF Document")));
  click (window, bm_window_test_find (list, GTK_TYPE_LABEL, "PDF Document"));
  bm_window_test_wait (!gtk_widget_get_mapped (list));
  click (window, bm_window_test_find (find_top (), ADW_TYPE_COMBO_ROW, "Size"));
  bm_window_test_wait (bm_window_test_shows (find_top (), "In Millimetres"));
  /* GTK would keep the grab of a list that is destroyed while it is open. */
  gtk_popover_popdown (bm_window_test_find (find_top (), GTK_TYPE_POPOVER, NULL));
  g_object_set (gtk_settings_get_default (), "gtk-enable-animations", FALSE, NULL);
  bm_window_test_close (window);
}

/* These would end the test, ask for a file, fetch something or start another program. */
static void
disable_exits (BmWindow *window)
{
  static const char *const actions[] = { "open",           "open-sample",   "import",
                                         "import-folder",  "add-documents", "save-as",
                                         "save-documents", "new-corpus",    "follow",
                                         "export",         "export-slides", "export-starred",
                                         "close-corpus",   "undo-import",   "open-folder" };

  for (guint i = 0; i < G_N_ELEMENTS (actions); i++)
    if (g_action_map_lookup_action (G_ACTION_MAP (window), actions[i]))
      g_simple_action_set_enabled (
          G_SIMPLE_ACTION (g_action_map_lookup_action (G_ACTION_MAP (window), actions[i])), FALSE);
}

static gboolean
refuse (void)
{
  return TRUE;
}

static void
make_move (BmWindow *window, GRand *rand)
{
  static const char *const keys[] = {
    "Tab",          "Tab Tab Tab",
    "shift+Tab",    "Return",
    "space",        "Escape",
    "Escape",       "Down",
    "Down Down",    "Up",
    "Left",         "Right",
    "End",          "Page_Down",
    "BackSpace",    "ctrl+f f l o o d",
    "ctrl+f t h e", "ctrl+k c o m e t",
    "alt+Home",     "alt+Down",
    "alt+Left",     "alt+Right",
    "alt+1",        "alt+2",
    "alt+3",        "alt+4",
    "ctrl+1",       "ctrl+2",
    "ctrl+b",       "ctrl+z",
    "ctrl+t",       "ctrl+comma",
    "ctrl+period",  "ctrl+shift+f",
    "ctrl+plus",    "ctrl+0",
    "F9",           "shift+F9",
  };
  int x = g_rand_int_range (rand, 5, gtk_widget_get_width (GTK_WIDGET (window)) - 5);
  /* Below the header bar, whose buttons move and close the window. */
  int y = g_rand_int_range (rand, 55, gtk_widget_get_height (GTK_WIDGET (window)) - 5);
  int dx = g_rand_int_range (rand, -100, 100), dy = g_rand_int_range (rand, -40, 40);
  int kind = g_rand_int_range (rand, 0, 20);

  if (kind < 10)
    bm_window_test_xdotool ("key %s", keys[g_rand_int_range (rand, 0, G_N_ELEMENTS (keys))]);
  else if (kind < 17)
    bm_window_test_xdotool ("mousemove %d %d click --delay 0 1", x, y);
  else if (kind < 18)
    bm_window_test_xdotool ("mousemove %d %d click --delay 0 --repeat 3 %d", x, y, dx < 0 ? 4 : 5);
  else
    bm_window_test_xdotool (
        "mousemove %d %d %smousedown 1 mousemove_relative -- %d %d mouseup 1 keyup shift", x, y,
        kind == 19 ? "keydown shift " : "", dx, dy);
}

static void
test_random_keys_and_clicks (void)
{
  BmWindow *window = bm_window_test_open_sample (NULL);
  g_autoptr (GRand) rand = g_rand_new_with_seed (g_test_slow () ? g_test_rand_int () : 16);
  guint n_changes = 0;

  bm_session_choose_hit (bm_window_get_session (window), 0);
  bm_window_test_settle (window);
  g_signal_connect (
      gtk_widget_get_template_child (bm_window_test_find (window, BM_TYPE_ARTICLE_VIEW, NULL),
                                     BM_TYPE_ARTICLE_VIEW, "link"),
      "activate-link", G_CALLBACK (refuse), NULL);
  g_signal_connect (window, "close-request", G_CALLBACK (refuse), NULL);
  for (guint i = 0; i < (g_test_slow () ? N_SLOW_MOVES : N_QUICK_MOVES); i++)
    {
      BmScene before = bm_session_get_scene (bm_window_get_session (window));
      BmScene after;
      gint64 until;

      disable_exits (window);
      while (find_top () != GTK_WINDOW (window) && g_rand_boolean (rand))
        gtk_window_close (find_top ());
      if (!gtk_window_is_active (find_top ())
          && !bm_window_test_find (window, GTK_TYPE_POPOVER, NULL))
        bm_window_test_focus (find_top ());
      make_move (window, rand);
      /* Not until all is done: moves are meant to overtake the work. */
      until = g_get_monotonic_time () + g_rand_int_range (rand, 1000, 30000);
      bm_window_test_wait (g_get_monotonic_time () > until);
      after = bm_session_get_scene (bm_window_get_session (window));
      n_changes += before.event != after.event || before.view != after.view
                   || before.results[0] != after.results[0];
    }
  /* The moves did reach the window. Which of them meet a finished search depends on the machine. */
  g_assert_cmpuint (n_changes, >, 0);
  bm_window_test_close (window);
}

/* GTK 4.8 warns, and skips that notch, if the wheel turns after a list's rows have been replaced
 * and before the frame that measures them. */
static GLogWriterOutput
write_log (GLogLevelFlags level, const GLogField *fields, gsize n_fields, gpointer unused)
{
  for (gsize i = 0; i < n_fields; i++)
    if (g_str_equal (fields[i].key, "MESSAGE") && fields[i].length < 0
        && g_str_has_prefix (fields[i].value, "GtkListView failed to scroll to given position"))
      return G_LOG_WRITER_HANDLED;
  return g_log_writer_default (level, fields, n_fields, NULL);
}

int
main (int argc, char **argv)
{
  g_log_set_writer_func (write_log, NULL, NULL);
  bm_window_test_init (&argc, &argv);
  g_test_add_func ("/focus/menus-hand-it-back", test_menus_hand_the_keyboard_back);
  g_test_add_func ("/focus/dialogs-hand-it-back", test_dialogs_hand_the_keyboard_back);
  g_test_add_func ("/focus/lists-hand-the-pointer-back", test_lists_hand_the_pointer_back);
  g_test_add_func ("/monkey/random-keys-and-clicks", test_random_keys_and_clicks);
  return g_test_run ();
}
