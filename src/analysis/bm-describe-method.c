/* Writes the methods text of an event. */

#include "config.h"

#include "analysis/bm-describe.h"
#include "base/bm-format.h"
#include "corpus/bm-filter.h"
#include "corpus/bm-history.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define NAMES_IN_TEXT 5
/* Fewer skipped rows for each document than this do not change a map. */
#define NOTABLE_LOSS 0.01

static char *
describe_corpus (const BmEvents *events)
{
  const BmCube *cube = events->cube;
  const BmCatalog *catalog = bm_corpus_get_catalog (cube->corpus);
  const char *title = bm_corpus_get_property (cube->corpus, BM_PROPERTY_TITLE);
  g_autofree char *size = bm_unit_format (bm_unit_of_corpus (cube->corpus), catalog->n_documents);
  g_autofree char *n_places = bm_format_number (cube->places->n_places, 0);
  g_autofree char *places = g_strdup_printf (
      g_dngettext (GETTEXT_PACKAGE, "%s place", "%s places", cube->places->n_places), n_places);
  g_autofree char *period = bm_format_period (&cube->timeline, 0, cube->n_steps - 1);

  if (!events->query)
    /* Translators: a corpus's name, "12 places", dates. */
    return g_strdup_printf (_ ("We looked at every word of %s (%s, %s)."), title, places, period);
  if (catalog->kind != BM_CORPUS_DOCUMENTS)
    /* Translators: a query, a corpus's name, "12 places", dates. */
    return g_strdup_printf (_ ("We took the counts for “%s” from %s (%s, %s)."),
                            events->query->text, title, places, period);
  /* Translators: a query, "2,807 articles", a corpus's name, "12 places", dates. */
  return g_strdup_printf (_ ("We searched for “%s” in the %s of %s (%s, %s)."), events->query->text,
                          size, title, places, period);
}

char *
bm_describe_skipped (BmCorpus *corpus)
{
  const BmCatalog *catalog = bm_corpus_get_catalog (corpus);
  g_autofree char *number = bm_format_number (catalog->n_skipped, 0);
  guint n_imports;

  if (catalog->n_skipped == 0 || catalog->n_skipped < NOTABLE_LOSS * catalog->n_documents)
    return NULL;
  /* A later import may have skipped the same rows again, or brought them in mended. */
  bm_history_list (corpus, &n_imports);
  if (n_imports > 1)
    return g_strdup (_ ("Some rows were left out at import."));
  return g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%s row was left out at import.",
                                       "%s rows were left out at import.", catalog->n_skipped),
                          number);
}

char *
bm_describe_forms (const BmQuery *query)
{
  g_autoptr (GPtrArray) names = g_ptr_array_new ();
  g_autofree char *list = NULL;

  for (guint i = 0; i < query->n_forms; i++)
    if (query->forms[i].on)
      g_ptr_array_add (names, query->forms[i].written);
  if (query->n_forms <= query->n_terms || names->len == 0)
    return NULL;
  list = bm_format_list ((const char *const *) names->pdata, names->len);
  return g_strdup_printf (_ ("These word forms count: %s."), list);
}

static char *
describe_filter (BmCorpus *corpus)
{
  g_autofree char *filter = bm_filter_describe (bm_corpus_get_where (corpus));

  /* Translators: such as "outlet is A or B". */
  return filter ? g_strdup_printf (_ ("Only articles that pass this filter count: %s."), filter)
                : NULL;
}

static const char *
describe_placing (const BmCube *cube)
{
  if (cube->settings.place_by == BM_PLACE_BY_HOME)
    return _ ("Articles are placed where they were published.");
  return bm_describe_locating (cube->source);
}

static char *
describe_unplaced (const BmCube *cube)
{
  g_autofree char *number = bm_format_number (cube->n_unplaced, 0);

  if (cube->n_unplaced == 0)
    return NULL;
  return g_strdup_printf (
      g_dngettext (GETTEXT_PACKAGE, "%s article has no place: it is counted, but not on the map.",
                   "%s articles have no place: they are counted, but not on the map.",
                   cube->n_unplaced),
      number);
}

static const char *
describe_step (BmStep step)
{
  switch (step)
    {
    case BM_STEP_HOUR:
      return _ ("Mentions were counted by place and hour.");
    case BM_STEP_DAY:
      return _ ("Mentions were counted by place and day.");
    case BM_STEP_WEEK:
      return _ ("Mentions were counted by place and week.");
    default:
      return _ ("Mentions were counted by place and month.");
    }
}

static char *
describe_baseline (const BmSettings *settings)
{
  gboolean paper = settings->scoring == BM_SCORING_PAPER;

  if (paper && (settings->method == BM_METHOD_COMB || settings->method == BM_METHOD_TEMPORAL))
    return g_strdup (_ ("They were compared with an even spread over the whole period."));
  if (settings->baseline == BM_BASELINE_RECENT)
    return g_strdup_printf (
        g_dngettext (GETTEXT_PACKAGE,
                     "They were compared with the level of the %u time step before.",
                     "They were compared with the level of the %u time steps before.",
                     settings->recent_steps),
        settings->recent_steps);
  if (settings->baseline == BM_BASELINE_SEASONAL)
    return g_strdup (_ ("They were compared with the level of the same month in earlier years."));
  if (paper)
    return g_strdup (_ ("They were compared with each place’s average up to then."));
  return g_strdup (_ (
      "They were compared with each place’s level in quiet times, allowing for how much was published."));
}

static char *
describe_miner (const BmSettings *settings)
{
  const char *scoring = settings->scoring == BM_SCORING_PAPER ? _ ("the paper’s scores")
                                                              : _ ("Poisson likelihood scores");
  const char *sentence;

  switch (settings->method)
    {
    case BM_METHOD_COMB:
      sentence = _ (
          "Burstmap looked for sets of places, anywhere, that rose at the same time (STComb, Lappas et al., VLDB 2012, with %s).");
      break;
    case BM_METHOD_TEMPORAL:
      sentence = _ (
          "Burstmap looked for periods in which all places together rose (TB, Lappas et al., VLDB 2012, with %s).");
      break;
    case BM_METHOD_BASE:
      sentence = _ (
          "Burstmap joined places that rose in similar periods (Base, Lappas et al., VLDB 2012, with %s).");
      break;
    default:
      sentence = _ (
          "Burstmap looked for the regions and periods with the greatest rise (STLocal, Lappas et al., VLDB 2012, with %s).");
    }
  return g_strdup_printf (sentence, scoring);
}

static char *
describe_story (const BmEvent *story)
{
  g_autofree char *words =
      bm_format_list ((const char *const *) story->words, g_strv_length (story->words));

  /* Translators: a list of words, then the first of them. */
  return g_strdup_printf (
      _ ("Burstmap joined words that rose together in the same articles (%s), and took the expected count from the usual level of “%s”."),
      words, story->words[0]);
}

static char *
describe_finding (const BmEvents *events, const BmEvent *burst)
{
  g_autofree char *places =
      bm_describe_places (events->cube, burst->bursty, burst->n_bursty, NAMES_IN_TEXT);
  g_autofree char *period = bm_format_period (&events->cube->timeline, burst->first, burst->last);
  g_autofree char *counts = bm_describe_counts (events, burst->observed, burst->expected);

  if (burst->n_bursty == 0)
    /* Translators: dates, "14 articles where 1 was expected". */
    return g_strdup_printf (_ ("Among the articles that name no place (%s) it found %s."), period,
                            counts);
  /* Translators: places, dates, "14 articles where 1 was expected". */
  return g_strdup_printf (_ ("In %s (%s) it found %s."), places, period, counts);
}

static char *
describe_test (const BmEvents *events, const BmEvent *burst)
{
  g_autofree char *n = bm_format_number (events->n_replicates, 0);
  g_autofree char *number = bm_format_number (MAX (burst->p_value, 0.001), 3);
  g_autofree char *p = g_strdup_printf (burst->p_value < 0.001 ? "p < %s" : "p = %s", number);

  /* Translators: a number, "unlikely to be chance", "p = 0.01". */
  return g_strdup_printf (
      g_dngettext (
          GETTEXT_PACKAGE,
          "The same search on %s random reshuffle of the mentions gives this verdict: %s (%s).",
          "The same search on %s random reshuffles of the mentions gives this verdict: %s (%s).",
          events->n_replicates),
      n, bm_describe_chance (burst->p_value), p);
}

static void
add (GString *text, const char *sentence)
{
  if (sentence)
    g_string_append_printf (text, text->len ? " %s" : "%s", sentence);
}

static void
take (GString *text, char *sentence)
{
  add (text, sentence);
  g_free (sentence);
}

char *
bm_describe_method (const BmEvents *events, guint index)
{
  const BmEvent *burst = &events->events[index];
  GString *text = g_string_new (NULL);

  if (bm_corpus_get_property (events->cube->corpus, BM_PROPERTY_MADE_UP))
    add (text, _ ("The data is made up."));
  take (text, describe_corpus (events));
  take (text, describe_filter (events->cube->source));
  take (text, bm_edits_describe (bm_corpus_get_edits (events->cube->source)));
  take (text, events->query ? bm_describe_forms (events->query) : NULL);
  add (text, describe_placing (events->cube));
  if (events->cube->settings.place_by == BM_PLACE_BY_SUBJECT_OR_HOME)
    add (text, _ ("Those that name no place are put where they were published."));
  take (text, describe_unplaced (events->cube));
  take (text, bm_describe_skipped (events->cube->corpus));
  add (text, describe_step (events->cube->timeline.step));
  if (events->cube->coarse && events->settings.scoring == BM_SCORING_CALIBRATED)
    take (text,
          g_strdup_printf (
              g_dngettext (
                  GETTEXT_PACKAGE,
                  "As most places and steps are empty, they were compared %u step at a time.",
                  "As most places and steps are empty, they were compared %u steps at a time.",
                  events->cube->stride),
              events->cube->stride));
  take (text, describe_baseline (&events->settings));
  take (text, events->query ? describe_miner (&events->settings) : describe_story (burst));
  if (!events->exact)
    add (text, _ ("With so many places, a grid stood in for the exact search."));
  take (text, describe_finding (events, burst));
  take (text, bm_describe_aftermath (events->cube, burst));
  take (text, bm_describe_unplaced (burst));
  if (burst->yearly)
    add (text, _ ("It comes round every year."));
  take (text, bm_describe_caveats (burst->caveats));
  if (!isnan (burst->p_value))
    take (text, describe_test (events, burst));
  if (burst->p_value < 1.0 / (events->n_replicates + 1))
    add (text, _ ("No reshuffle came near it, so p is read from a curve fitted to their scores."));
  add (text, _ ("This measures coverage in the collection, not the events themselves."));
  return g_string_free (text, FALSE);
}
