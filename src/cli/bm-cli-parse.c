/* The options and operands that commands share. */

#include "config.h"

#include "base/bm-error.h"
#include "base/bm-parallel.h"
#include "cli/bm-cli.h"

#include <glib/gi18n-lib.h>

#define MAX_THREADS 256
/* Stands before an operand that begins with a minus, while GOption reads the arguments. */
#define SHIELD "\x01"

static gboolean
set_option (const char *option, const char *value, gpointer settings, GError **error)
{
  g_autofree char *text = bm_cli_to_utf8 (value ? value : "true");

  return bm_settings_set (settings, option + strlen ("--"), text, error);
}

#define SETTING(name, description, values)                                                         \
  {                                                                                                \
    name, 0, G_OPTION_FLAG_FILENAME, G_OPTION_ARG_CALLBACK, set_option, description, values        \
  }

static const GOptionEntry setting_entries[] = {
  SETTING ("method",
           N_ ("local (regions, the default), comb (any places), temporal, base or ensemble"),
           "M"),
  SETTING ("scoring", N_ ("calibrated (the default) or paper"), "S"),
  SETTING ("step", N_ ("hour, day, week, month or auto (the default)"), "STEP"),
  SETTING ("baseline", N_ ("mean (the default), recent:N or seasonal"), "B"),
  SETTING ("projection", N_ ("mds (the default) or geographic"), "P"),
  SETTING ("group",
           N_ ("Group places: auto (the default), none, town, region, country, mixed or grid"),
           "G"),
  SETTING ("grid", N_ ("Let cells of this size stand for places"), "KM"),
  SETTING ("aggregate",
           N_ ("Of the bursts that hold a document: max (the default), mean, median or min"),
           "A"),
  { "overlapping", 0, G_OPTION_FLAG_NO_ARG, G_OPTION_ARG_CALLBACK, set_option,
    N_ ("With comb, list all maximal cliques"), NULL },
  { "forms", 0, G_OPTION_FLAG_NO_ARG, G_OPTION_ARG_CALLBACK, set_option,
    N_ ("Let a word match its other forms; =word stays exact"), NULL },
  SETTING ("place-by",
           N_ ("Place documents by: about (the default), about-or-home or published"),
           "WHAT"),
  SETTING ("replicates", N_ ("Random replicates behind a p-value; 0 for no p-values"), "N"),
  SETTING ("gap", N_ ("With base, fill gaps shorter than this (3)"), "N"),
  SETTING ("jaccard", N_ ("With base, the overlap at which intervals join (0.5)"), "J"),
  G_OPTION_ENTRY_NULL,
};

char *
bm_cli_to_utf8 (const char *argument)
{
  char *converted = NULL;

  if (!argument)
    return NULL;
  if (!g_utf8_validate (argument, -1, NULL))
    converted = g_locale_to_utf8 (argument, -1, NULL, NULL, NULL);
  return converted ? converted : g_utf8_make_valid (argument, -1);
}

static gboolean
take_operands (BmCli *cli, char **rest, GError **error)
{
  g_autoptr (GStrvBuilder) operands = g_strv_builder_new ();
  gboolean options_ended = FALSE;

  for (; *rest; rest++)
    if (!options_ended && g_str_equal (*rest, "--"))
      options_ended = TRUE;
    else if (g_str_has_prefix (*rest, SHIELD "-"))
      g_strv_builder_add (operands, *rest + strlen (SHIELD));
    else if (options_ended || **rest != '-' || g_str_equal (*rest, "-"))
      g_strv_builder_add (operands, *rest);
    else
      {
        g_autofree char *option = bm_cli_to_utf8 (*rest);

        g_set_error (error, BM_ERROR, BM_ERROR_USAGE, _ ("There is no option %s."), option);
        return FALSE;
      }
  cli->operands = g_strv_builder_end (operands);
  cli->n_operands = g_strv_length (cli->operands);
  return TRUE;
}

/* Whether @argument is one of @entries (nullable), and the next argument its value. */
static gboolean
awaits_value (const char *argument, const GOptionEntry *entries)
{
  for (; entries && entries->long_name; entries++)
    if (g_str_has_prefix (argument, "--")
            ? g_str_equal (argument + 2, entries->long_name)
            : entries->short_name
                  && g_str_equal (argument, ((char[]){ '-', entries->short_name, '\0' })))
      return entries->arg != G_OPTION_ARG_NONE && !(entries->flags & G_OPTION_FLAG_NO_ARG);
  return FALSE;
}

/* GOption would take a query such as "-health flu" for a run of short options. @tables are all the
 * command's options. */
static GStrv
shield_queries (char **argv, const GOptionEntry *const *tables, guint n_tables)
{
  GStrv shielded = g_strdupv (argv);

  for (guint i = 1; argv[i] && !g_str_equal (argv[i], "--"); i++)
    {
      gboolean is_value = FALSE;

      for (guint k = 0; k < n_tables; k++)
        is_value |= awaits_value (argv[i - 1], tables[k]);
      if (!is_value && argv[i][0] == '-' && argv[i][1] != '-' && strchr (argv[i], ' '))
        {
          g_free (shielded[i]);
          shielded[i] = g_strconcat (SHIELD, argv[i], NULL);
        }
    }
  return shielded;
}

gboolean
bm_cli_parse (BmCli *cli,
              const char *operands,
              guint min_operands,
              guint max_operands,
              const GOptionEntry *entries,
              BmSettings *settings,
              GError **error)
{
  g_autoptr (GOptionContext) context = g_option_context_new (operands);
  g_autofree char *program = g_strconcat ("burstmap-cli ", cli->name, NULL);
  GOptionGroup *group = g_option_group_new (NULL, NULL, NULL, settings, NULL);
  int n_threads = 0;
  const GOptionEntry common_entries[] = {
    { "json", 0, 0, G_OPTION_ARG_NONE, &cli->json, N_ ("Print one JSON object instead of a table"),
      NULL },
    { "threads", 0, 0, G_OPTION_ARG_INT, &n_threads, N_ ("Worker threads (all cores)"), "N" },
    G_OPTION_ENTRY_NULL,
  };
  const GOptionEntry filter_entries[] = {
    { "where", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, (gpointer) &cli->where,
      N_ ("Count only the documents with this value, or with != without it; may be repeated"),
      N_ ("COLUMN=VALUE") },
    G_OPTION_ENTRY_NULL,
  };
  const GOptionEntry *const tables[] = { entries, settings ? setting_entries : NULL,
                                         cli->reads_documents ? filter_entries : NULL,
                                         common_entries };
  g_auto (GStrv) arguments = shield_queries (cli->argv, tables, G_N_ELEMENTS (tables));
  /* GOption removes what it parses from this shallow copy, and leaves the bytes of the rest alone.
   */
  int argc = g_strv_length (arguments);
  g_autofree char **argv = g_memdup2 (arguments, (argc + 1) * sizeof *argv);

  g_set_prgname (program);
  g_option_context_set_summary (context, cli->summary);
  g_option_context_set_ignore_unknown_options (context, TRUE);
  g_option_group_set_translation_domain (group, GETTEXT_PACKAGE);
  for (guint i = 0; i < G_N_ELEMENTS (tables); i++)
    if (tables[i])
      g_option_group_add_entries (group, tables[i]);
  g_option_context_set_main_group (context, group);

  if (!g_option_context_parse (context, &argc, &argv, error))
    return FALSE;
  argv[argc] = NULL;
  for (char **condition = cli->where; condition && *condition; condition++)
    {
      g_autofree char *bytes = *condition;

      *condition = bm_cli_to_utf8 (bytes);
    }
  if (!take_operands (cli, argv + 1, error))
    return FALSE;

  if (cli->n_operands < min_operands)
    g_set_error (error, BM_ERROR, BM_ERROR_USAGE, _ ("Something is missing. The command is: %s %s"),
                 program, operands);
  else if (cli->n_operands > max_operands)
    g_set_error (
        error, BM_ERROR, BM_ERROR_USAGE,
        _ ("There are too many arguments; put quotes around words that belong together. The command is: %s %s"),
        program, operands);
  else if (n_threads < 0 || n_threads > MAX_THREADS)
    g_set_error (error, BM_ERROR, BM_ERROR_USAGE, _ ("--threads takes a number from 1 to %d."),
                 MAX_THREADS);
  else
    {
      bm_parallel_set_threads (n_threads);
      return TRUE;
    }
  return FALSE;
}

gboolean
bm_cli_check_top (int top, GError **error)
{
  if (top < 0)
    g_set_error_literal (error, BM_ERROR, BM_ERROR_USAGE,
                         _ ("--top takes a number of results, or 0 for all."));
  return top >= 0;
}
