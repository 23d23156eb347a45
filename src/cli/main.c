/* Chooses the command, and turns its error into a message and an exit status. */

#include "config.h"

#include "base/bm-error.h"
#include "base/bm-format.h"

#include "cli/bm-cli.h"
#include "cli/bm-output.h"

#include <errno.h>
#include <glib/gi18n-lib.h>
#include <signal.h>
#include <stdio.h>
#include <unistd.h>

enum
{
  EXIT_DONE,
  EXIT_FAILED,
  EXIT_USAGE,
};

typedef struct
{
  const char *name;
  gboolean (*run) (BmCli *cli, GError **error);
  gboolean reads_documents;
  const char *summary;
} Command;

static const Command commands[] = {
  { "import", bm_cli_import, FALSE, N_ ("Turn files of dated news into a corpus") },
  { "follow", bm_cli_follow, TRUE,
    N_ ("Add documents from folders, growing files and feeds as they arrive") },
  { "undo", bm_cli_undo, FALSE, N_ ("Take an import out of a corpus again") },
  { "dump", bm_cli_dump, TRUE, N_ ("Write out the documents as JSON Lines") },
  { "info", bm_cli_info, TRUE, N_ ("Show the documents, dates and places of a corpus") },
  { "mine", bm_cli_mine, TRUE, N_ ("Find where and when a query bursts") },
  { "search", bm_cli_search, TRUE, N_ ("Rank documents by the bursts that they lie in") },
  { "list", bm_cli_list, TRUE, N_ ("List the documents of a corpus, a query or an event") },
  { "explain", bm_cli_explain, TRUE,
    N_ ("Show who had an event first, how it spread and who drove it") },
  { "discover", bm_cli_discover, TRUE, N_ ("Find the top stories, without a query") },
  { "export", bm_cli_export, TRUE, N_ ("Write a picture, a film, a web page or a table") },
  { "generate", bm_cli_generate, FALSE,
    N_ ("Make a corpus of artificial counts with known bursts") },
  { "evaluate", bm_cli_evaluate, FALSE,
    N_ ("Measure how well the bursts of a generated corpus are found") },
};

static void
print_help (void)
{
  bm_output_line ("%s", _ ("Usage: burstmap-cli COMMAND [OPTION…]"));
  bm_output_line ("\n%s\n", _ ("Finds where and when stories broke out in dated news."));
  for (guint i = 0; i < G_N_ELEMENTS (commands); i++)
    bm_output_line ("  %-10s%s", commands[i].name, _ (commands[i].summary));
  bm_output_line ("\n%s", _ ("“burstmap-cli COMMAND --help” lists the options of a command."));
}

static const Command *
find_command (const char *name)
{
  for (guint i = 0; i < G_N_ELEMENTS (commands); i++)
    if (g_str_equal (commands[i].name, name))
      return &commands[i];
  return NULL;
}

/* The first signal cancels the job, so that work is undone tidily; a second one kills. */
static gpointer
await_signal (gpointer data)
{
  g_autoptr (BmJob) job = data;
  sigset_t signals;
  int number;

  sigemptyset (&signals);
  sigaddset (&signals, SIGINT);
  sigaddset (&signals, SIGTERM);
  sigwait (&signals, &number);
  bm_job_cancel (job);
  pthread_sigmask (SIG_UNBLOCK, &signals, NULL);
  while (TRUE)
    pause ();
  return NULL;
}

static void
cancel_on_signals (BmJob *job)
{
  sigset_t signals;

  sigemptyset (&signals);
  sigaddset (&signals, SIGINT);
  sigaddset (&signals, SIGTERM);
  pthread_sigmask (SIG_BLOCK, &signals, NULL);
  g_thread_unref (g_thread_new ("signals", await_signal, bm_job_ref (job)));
  /* A file-size limit then gives an error like a full disk. */
  signal (SIGXFSZ, SIG_IGN);
}

static int
run (const Command *command, char **argv)
{
  g_autoptr (BmJob) job = bm_job_new (bm_output_progress, NULL);
  g_autoptr (GError) error = NULL;
  BmCli cli = { .name = command->name,
                .summary = _ (command->summary),

                .argv = argv,
                .reads_documents = command->reads_documents,
                .job = job };
  gboolean done;

  cancel_on_signals (job);
  done = command->run (&cli, &error);
  g_strfreev (cli.operands);
  g_strfreev (cli.where);
  bm_output_end_progress ();

  if (done && (fflush (stdout) != 0 || ferror (stdout)))
    {
      bm_output_warning (_ ("burstmap-cli: The output could not be written: %s"),
                         g_strerror (errno));
      return EXIT_FAILED;
    }
  if (done)
    return EXIT_DONE;

  bm_output_warning ("burstmap-cli: %s", error->message);
  if (error->domain != G_OPTION_ERROR && !g_error_matches (error, BM_ERROR, BM_ERROR_USAGE))
    return EXIT_FAILED;
  bm_output_warning (_ ("See “burstmap-cli %s --help”."), command->name);
  return EXIT_USAGE;
}

int
main (int argc, char **argv)
{
  const char *name = argc > 1 ? argv[1] : NULL;
  const Command *command = name ? find_command (name) : NULL;

  bm_format_init ();
  bm_output_init ();
  if (command)
    return run (command, argv + 1);

  if (!name)
    bm_output_warning ("%s", _ ("Usage: burstmap-cli COMMAND [OPTION…]"));
  else if (g_str_equal (name, "--help") || g_str_equal (name, "-h") || g_str_equal (name, "help"))
    {
      print_help ();
      return EXIT_DONE;
    }
  else if (g_str_equal (name, "--version"))
    {
      bm_output_line ("burstmap-cli %s", BM_VERSION);
      return EXIT_DONE;
    }
  else
    bm_output_warning (_ ("burstmap-cli: There is no command “%s”."), name);
  bm_output_warning ("%s", _ ("“burstmap-cli --help” lists the commands."));
  return EXIT_USAGE;
}
