/* Starts the window program. */

#include "app/bm-application.h"
#include "base/bm-format.h"

#include <glib-unix.h>

/* Closing the windows lets them remember where the user was. A second signal ends it at once. */
static gboolean
quit (gpointer application)
{
  g_action_group_activate_action (application, "quit", NULL);
  return G_SOURCE_REMOVE;
}

int
main (int argc, char **argv)
{
  g_autoptr (BmApplication) application = NULL;

  bm_format_init ();
  application = bm_application_new ();
  g_unix_signal_add (SIGINT, quit, application);
  g_unix_signal_add (SIGTERM, quit, application);
  return g_application_run (G_APPLICATION (application), argc, argv);
}
