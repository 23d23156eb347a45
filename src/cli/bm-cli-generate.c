/* The generate command. */

#include "config.h"

#include "analysis/paper/bm-generator.h"
#include "base/bm-error.h"
#include "cli/bm-cli.h"
#include "cli/bm-output.h"

#include <glib/gi18n-lib.h>

#define UNSET G_MININT
#define TRUTH_OPENING "{\"patterns\": [\n"

static char *
format_day (gint32 day)
{
  return bm_moment_to_iso ((BmMoment){ day, BM_NO_TIME, 0 });
}

/* Nothing in it needs escaping. */
static void
append_truth (GString *text, const BmGenerator *generator, guint pattern)
{
  g_auto (BmTruth) truth = bm_generator_make_truth (generator, pattern);
  g_autofree char *start = format_day (truth.first_day);
  g_autofree char *end = format_day (truth.last_day);

  g_string_append_printf (text,
                          "%s{\"term\": \"%s\", \"start\": \"%s\", \"end\": \"%s\", \"places\": [",
                          pattern > 0 ? ",\n" : "", truth.term, start, end);
  for (guint i = 0; i < truth.sites->len; i++)
    {
      g_autofree char *name =
          bm_generator_dup_site_name (generator, g_array_index (truth.sites, guint, i));

      g_string_append_printf (text, "%s\"%s\"", i > 0 ? ", " : "", name);
    }
  g_string_append (text, "]}");
}

/* As text, since a tree of millions of names would not fit in memory. */
static gboolean
save_truth (const BmGenerator *generator, const char *path, BmJob *job, GError **error)
{
  g_autoptr (GString) text = g_string_new (TRUTH_OPENING);
  guint n = bm_generator_get_n_patterns (generator);

  for (guint i = 0; i < n; i++)
    {
      if (!bm_job_check (job, error))
        return FALSE;
      bm_job_report (job, _ ("Listing the known bursts"), (double) i / n);
      append_truth (text, generator, i);
    }
  g_string_append (text, "\n]}\n");
  return g_file_set_contents (path, text->str, (gssize) text->len, error);
}

static gboolean
is_truth_file (const char *path)
{
  g_autoptr (GMappedFile) file = g_mapped_file_new (path, FALSE, NULL);

  return file && g_mapped_file_get_length (file) >= strlen (TRUTH_OPENING)
         && strncmp (g_mapped_file_get_contents (file), TRUTH_OPENING, strlen (TRUTH_OPENING)) == 0;
}

static gboolean
check_paths (const char *output, const char *truth, gboolean force, GError **error)
{
  g_autofree char *corpus_path = output ? g_canonicalize_filename (output, NULL) : NULL;
  g_autofree char *truth_path = truth ? g_canonicalize_filename (truth, NULL) : NULL;
  g_autofree char *name = bm_cli_to_utf8 (truth);

  if (!output)
    g_set_error_literal (error, BM_ERROR, BM_ERROR_USAGE,
                         _ ("Name the corpus to write, with -o FILE.burstmap."));
  else if (g_strcmp0 (corpus_path, truth_path) == 0)
    g_set_error_literal (error, BM_ERROR, BM_ERROR_USAGE,
                         _ ("-o and --truth need different files."));
  else if (truth && g_file_test (truth, G_FILE_TEST_EXISTS)
           && !g_file_test (truth, G_FILE_TEST_IS_REGULAR))
    g_set_error (error, BM_ERROR, BM_ERROR_USAGE,
                 _ ("“%s” is not a plain file. Give --truth another name."), name);
  else if (truth && bm_corpus_sniff (truth))
    g_set_error (error, BM_ERROR, BM_ERROR_EXISTS,
                 _ ("“%s” is a corpus. Give --truth another name."), name);
  else if (truth && !force && g_file_test (truth, G_FILE_TEST_IS_REGULAR) && !is_truth_file (truth))
    g_set_error (error, BM_ERROR, BM_ERROR_EXISTS,
                 _ ("“%s” is already there. Add --force to replace it."), name);
  else
    return TRUE;
  return FALSE;
}

static void
report (const BmCli *cli, const BmGenerator *generator, const BmRecipe *recipe)
{
  g_autoptr (JsonObject) object = json_object_new ();
  g_auto (BmTruth) example = { 0 };

  bm_output_end_progress ();
  if (cli->json)
    {
      json_object_set_string_member (object, "kind", bm_recipe_kind_to_string (recipe->kind));
      json_object_set_int_member (object, "seed", recipe->seed);
      json_object_set_int_member (object, "places", recipe->n_places);
      json_object_set_int_member (object, "steps", recipe->n_days);
      json_object_set_int_member (object, "terms", recipe->n_terms);
      json_object_set_int_member (object, "patterns", recipe->n_patterns);
      bm_output_json (object);
      return;
    }
  bm_output_line (_ ("Made up the counts of “term1” to “term%d” in %d places over %d days."),
                  recipe->n_terms, recipe->n_places, recipe->n_days);
  if (recipe->n_patterns == 0)
    return;
  example = bm_generator_make_truth (generator, 0);
  bm_output_line (ngettext ("%d of them has a burst: “%s”.",
                            "%d of them have a burst, such as “%s”.", recipe->n_patterns),
                  recipe->n_patterns, example.term);
}

gboolean
bm_cli_generate (BmCli *cli, GError **error)
{
  BmRecipe recipe = bm_recipe_default (BM_RECIPE_DISTGEN);
  g_autofree char *kind = NULL;
  g_autofree char *output = NULL;
  g_autofree char *truth = NULL;
  g_autoptr (BmGenerator) generator = NULL;
  int n_patterns = UNSET;
  gboolean force = FALSE;
  const GOptionEntry entries[] = {
    { "kind", 0, 0, G_OPTION_ARG_FILENAME, &kind,
      N_ ("distgen (bursts in nearby places, the default) or randgen (in any places)"), "KIND" },
    { "seed", 0, 0, G_OPTION_ARG_INT64, &recipe.seed, N_ ("The same seed gives the same data (1)"),
      "N" },
    { "places", 0, 0, G_OPTION_ARG_INT, &recipe.n_places, N_ ("Number of places (181)"), "N" },
    { "steps", 0, 0, G_OPTION_ARG_INT, &recipe.n_days, N_ ("Number of days (365)"), "N" },
    { "terms", 0, 0, G_OPTION_ARG_INT, &recipe.n_terms, N_ ("Number of terms (10000)"), "N" },
    { "patterns", 0, 0, G_OPTION_ARG_INT, &n_patterns,
      N_ ("Number of terms with a burst (1000, or all if there are fewer)"), "N" },
    { "output", 'o', 0, G_OPTION_ARG_FILENAME, &output, N_ ("The corpus to write"), "FILE" },
    { "truth", 0, 0, G_OPTION_ARG_FILENAME, &truth,
      N_ ("Write the bursts that were put in, as JSON"), "FILE" },
    { "force", 0, 0, G_OPTION_ARG_NONE, &force, N_ ("Replace files that are already there"), NULL },
    G_OPTION_ENTRY_NULL,
  };

  if (!bm_cli_parse (cli, "-o OUT.burstmap", 0, 0, entries, NULL, error)
      || (kind && !bm_recipe_set_kind (&recipe, kind, error)))
    return FALSE;
  recipe.n_patterns = n_patterns == UNSET ? MIN (recipe.n_patterns, recipe.n_terms) : n_patterns;
  generator = bm_generator_new (&recipe, error);
  if (!generator || !check_paths (output, truth, force, error)
      || !bm_generator_save (generator, output, force, cli->job, error)
      || (truth && !save_truth (generator, truth, cli->job, error)))
    return FALSE;
  report (cli, generator, &recipe);
  return TRUE;
}
