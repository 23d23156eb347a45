/* The manual's links, and the window that shows it. */

#include "app/help/bm-help-window.h"
#include "app/help/bm-manual.h"
#include "app/help/bm-markdown.h"
#include "bm-window-test.h"

static gboolean
has_heading (const char *text, const char *wanted)
{
  g_auto (GStrv) lines = g_strsplit (text, "\n", -1);

  for (guint i = 0; lines[i]; i++)
    {
      g_autofree char *anchor = bm_markdown_dup_anchor (lines[i] + strspn (lines[i], "# "));

      if (lines[i][0] == '#' && g_str_equal (anchor, wanted))
        return TRUE;
    }
  return FALSE;
}

static gboolean
leads_somewhere (const char *address)
{
  g_auto (GStrv) parts = g_strsplit (address, "#", 2);
  g_autofree char *text = bm_manual_dup_page (parts[0]);

  if (!g_str_has_suffix (parts[0], ".md") || g_str_has_prefix (parts[0], ".."))
    return g_file_test (g_test_get_filename (G_TEST_DIST, "..", "docs", parts[0], NULL),
                        G_FILE_TEST_EXISTS);
  return text && (!parts[1] || has_heading (text, parts[1]));
}

static void
test_links (void)
{
  g_autoptr (GRegex) links = g_regex_new ("\\]\\(([^):]+)\\)", 0, 0, NULL);
  g_auto (GStrv) pages = bm_manual_list_pages ();
  guint n = 0;

  for (guint i = 0; pages[i]; i++)
    {
      g_autofree char *text = bm_manual_dup_page (pages[i]);
      g_autoptr (GMatchInfo) match = NULL;

      for (g_regex_match (links, text, 0, &match); g_match_info_matches (match);
           g_match_info_next (match, NULL), n++)
        {
          g_autofree char *link = g_match_info_fetch (match, 1);
          g_autofree char *address = bm_manual_resolve (pages[i], link);

          if (!leads_somewhere (address))
            {
              g_test_message ("%s: nothing is at %s", pages[i], link);
              g_test_fail ();
            }
        }
    }
  g_assert_cmpuint (n, >, 20);
}

static void
test_window (void)
{
  BmWindow *window = bm_window_test_new ();
  g_auto (GStrv) pages = bm_manual_list_pages ();
  gboolean handled = FALSE;
  GtkWindow *help;

  g_action_group_activate_action (G_ACTION_GROUP (g_application_get_default ()), "help", NULL);
  bm_window_test_wait ((help = bm_window_test_find (NULL, BM_TYPE_HELP_WINDOW, NULL)));
  bm_window_test_wait (bm_window_test_shows (help, "Burstmap manual"));
  gtk_editable_set_text (bm_window_test_find (help, GTK_TYPE_SEARCH_ENTRY, NULL), "xlsx");
  bm_window_test_wait (bm_window_test_shows (help, "Getting data in"));
  g_signal_emit_by_name (bm_window_test_find (help, GTK_TYPE_LABEL, "Getting data in"),
                         "activate-link", "importing.md", &handled);
  g_assert_true (handled);
  bm_window_test_wait (bm_window_test_shows (help, "CSV"));
  bm_window_test_click (help, "Back");
  bm_window_test_wait (bm_window_test_shows (help, "Burstmap manual"));

  /* A modal dialog locks only the windows of its own group. */
  g_assert_true (gtk_window_get_group (help) != gtk_window_get_group (GTK_WINDOW (window)));
  g_assert_null (gtk_window_get_transient_for (help));

  /* Markup that Pango refuses would be a fatal warning. */
  for (guint i = 0; pages[i]; i++)
    bm_help_show (pages[i]);
  gtk_window_destroy (help);
  bm_window_test_close (window);
}

int
main (int argc, char **argv)
{
  bm_window_test_init (&argc, &argv);
  g_test_add_func ("/manual/links", test_links);
  g_test_add_func ("/manual/window", test_window);
  return g_test_run ();
}
