/* Opens the corpus that a command names. */

#include "config.h"

#include "cli/bm-cli.h"
#include "cli/bm-output.h"
#include "corpus/bm-filter.h"
#include "corpus/bm-forms.h"
#include "import/bm-open.h"

#include <glib/gi18n-lib.h>

/* Other forms are worth a word once they would add this much to a word's own documents. */
#define MIN_OTHER_SHARE 0.5
#define MIN_OTHER_DOCUMENTS 10

BmCorpus *
bm_cli_open_corpus (BmCli *cli, GError **error)
{
  g_autofree char *warnings = NULL;
  g_autoptr (BmCorpus) whole = bm_open_any (cli->operands[0], &warnings, cli->job, error);
  BmCorpus *corpus;

  if (warnings && *warnings)
    bm_output_warning ("%s", g_strchomp (warnings));
  corpus =
      whole ? bm_corpus_filter (whole, (const char *const *) cli->where, cli->job, error) : NULL;
  if (corpus && cli->where && bm_corpus_get_catalog (corpus)->n_documents == 0)
    bm_output_warning (
        "%s",
        _ ("No document passes --where. “burstmap-cli info” lists the columns and their values."));
  return corpus;
}

BmCube *
bm_cli_open_cube (BmCli *cli, const BmSettings *settings, GError **error)
{
  g_autoptr (BmCorpus) corpus = bm_cli_open_corpus (cli, error);

  return corpus ? bm_cube_new (corpus, settings, cli->job, error) : NULL;
}

static gboolean
is_typed (const BmQuery *query, const char *word)
{
  for (guint i = 0; i < query->n_terms; i++)
    for (guint j = 0; j < query->terms[i].n_alternatives; j++)
      if (g_str_equal (query->terms[i].alternatives[j].words[0], word))
        return TRUE;
  return FALSE;
}

static void
mention_forms (BmCli *cli, const BmEvents *events)
{
  g_autoptr (BmQuery) wider =
      bm_forms_parse (events->cube->corpus, events->query->text, cli->job, NULL);
  const BmForm *commonest = NULL;
  guint n_typed = 0, n_other = 0;

  for (guint i = 0; wider && i < wider->n_forms; i++)
    {
      const BmForm *form = &wider->forms[i];

      if (is_typed (events->query, form->word))
        n_typed += form->n_documents;
      else
        {
          n_other += form->n_documents;
          commonest = commonest && commonest->n_documents >= form->n_documents ? commonest : form;
        }
    }
  if (commonest && n_other >= MAX (MIN_OTHER_SHARE * n_typed, MIN_OTHER_DOCUMENTS))
    bm_output_warning (g_dngettext (GETTEXT_PACKAGE,
                                    "“%s” is in %u document; --forms finds such forms too.",
                                    "“%s” is in %u documents; --forms finds such forms too.",
                                    commonest->n_documents),
                       commonest->written, commonest->n_documents);
}

BmEvents *
bm_cli_mine_query (BmCli *cli, const BmSettings *settings, GError **error)
{
  g_autoptr (BmCube) cube = bm_cli_open_cube (cli, settings, error);
  g_autofree char *query = bm_cli_to_utf8 (cli->operands[1]);
  BmEvents *events = cube ? bm_events_mine (cube, query, settings, cli->job, error) : NULL;

  if (events && !settings->forms)
    mention_forms (cli, events);
  return events;
}

void
bm_cli_print_if_made_up (BmCorpus *corpus)
{
  if (bm_corpus_get_property (corpus, BM_PROPERTY_MADE_UP))
    bm_output_line ("%s", _ ("The data is made up."));
}
