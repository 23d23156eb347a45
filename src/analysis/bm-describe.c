/* Puts an event's places, counts and caveats into words. */

#include "config.h"

#include "analysis/bm-describe.h"

#include "base/bm-format.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define NAMES_IN_TITLE 3
/* The p-values at which the verdict is worded more strongly. */
#define UNLIKELY 0.01
#define VERY_UNLIKELY 0.001

char *
bm_describe_places (const BmCube *cube, const guint *places, guint n_places, guint max_names)
{
  /* "And 1 more place" is no shorter than its name. */
  guint n_names = n_places <= max_names + 1 ? n_places : max_names, n_more = n_places - n_names;
  g_autofree const char **names = g_new (const char *, n_names + 1);
  g_autofree char *number = bm_format_number (n_more, 0);
  /* Translators: the last item of a list, as in "Peru, Chile and 3 more places". */
  g_autofree char *more = g_strdup_printf (
      g_dngettext (GETTEXT_PACKAGE, "%s more place", "%s more places", n_more), number);

  if (n_places == 0)
    return g_strdup (_ ("No particular place"));
  for (guint i = 0; i < n_names; i++)
    names[i] = cube->places->places[places[i]].label;
  names[n_names] = more;
  return bm_format_list (names, n_names + (n_more > 0));
}

char *
bm_describe_burst (const BmEvents *events, guint index)
{
  const BmEvent *burst = &events->events[index];
  g_autofree char *places =
      bm_describe_places (events->cube, burst->bursty, burst->n_bursty, NAMES_IN_TITLE - 1);
  g_autofree char *period = bm_format_period (&events->cube->timeline, burst->first, burst->last);

  /* Translators: places, then dates. */
  return g_strdup_printf (C_ ("burst", "%s, %s"), places, period);
}

BmUnit
bm_unit_of_events (const BmEvents *events)
{
  return events->settings.scoring == BM_SCORING_PAPER && events->query
             ? BM_UNIT_MENTIONS
             : bm_unit_of_corpus (events->cube->corpus);
}

char *
bm_describe_counts (const BmEvents *events, double observed, double expected)
{
  g_autofree char *seen = bm_unit_format (bm_unit_of_events (events), observed);
  g_autofree char *number = bm_format_number (expected, expected < 0.95 ? 1 : 0);

  if (expected <= 0.05)
    /* Translators: %s is "14 articles". */
    return g_strdup_printf (_ ("%s where almost none were expected"), seen);
  /* Translators: "14 articles", then a number. */
  return g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%s where %s was expected",
                                       "%s where %s were expected", MAX (lrint (expected), 1)),
                          seen, number);
}

const char *
bm_describe_chance (double p_value)
{
  if (isnan (p_value))
    return NULL;
  if (p_value <= VERY_UNLIKELY)
    return _ ("very unlikely to be chance");
  if (p_value <= UNLIKELY)
    return _ ("unlikely to be chance");
  return p_value <= BM_SIGNIFICANT ? _ ("probably not chance") : _ ("could be chance");
}

char *
bm_describe_evidence (const BmEvents *events, guint index)
{
  const BmEvent *burst = &events->events[index];
  g_autofree char *counts = bm_describe_counts (events, burst->observed, burst->expected);
  const char *chance = bm_describe_chance (burst->p_value);

  /* Translators: "14 articles where 1 was expected", then "unlikely to be chance". */
  return chance ? g_strdup_printf (C_ ("evidence", "%s; %s"), counts, chance)
                : g_steal_pointer (&counts);
}

char *
bm_describe_aftermath (const BmCube *cube, const BmEvent *event)
{
  g_autofree char *date = NULL;

  if (event->aftermath_last <= event->last)
    return NULL;
  date = bm_format_date (bm_timeline_end (&cube->timeline, event->aftermath_last), "yMMMd");
  return g_strdup_printf (_ ("Coverage stayed above the usual until %s."), date);
}

char *
bm_describe_unplaced (const BmEvent *event)
{
  g_autofree char *number = bm_format_number (event->n_unplaced, 0);

  if (event->n_unplaced == 0 || event->n_bursty == 0)
    return NULL;
  return g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%s of its articles names no place.",
                                       "%s of its articles name no place.", event->n_unplaced),
                          number);
}

char *
bm_describe_caveats (BmCaveats caveats)
{
  const char *sentences[6] = { NULL };
  guint n = 0;

  if (caveats & BM_CAVEAT_GAP)
    sentences[n++] = _ ("It lies at a gap in the collection.");
  if (caveats & BM_CAVEAT_NEW_SOURCE)
    sentences[n++] =
        _ ("The collection only starts or stops covering this place or outlet about then.");
  if (caveats & BM_CAVEAT_DUMP)
    sentences[n++] =
        _ ("Most of it was filed from one place on one day, as when an archive is uploaded.");
  if (caveats & BM_CAVEAT_COPIES)
    sentences[n++] = _ ("Most of its articles are copies of the same text, or form letters.");
  if (caveats & BM_CAVEAT_LONGER_TEXTS)
    sentences[n++] =
        _ ("The texts here are much longer than at other times, so any word is in more of them.");
  return n > 0 ? g_strjoinv (" ", (char **) sentences) : NULL;
}

const char *
bm_describe_locating (BmCorpus *corpus)
{
  static const struct
  {
    const char *way, *sentence;
  } ways[] = {
    { "coordinates", N_ ("Articles are placed by the coordinates in the file.") },
    { "place", N_ ("Articles are placed by the place names in the file.") },
    { "dateline", N_ ("Articles are placed where they were filed, by their datelines.") },
    { "text", N_ ("Articles are placed by what they are about, judging from their text.") },
    { "outlet", N_ ("Articles are placed where they were published, by their outlets.") },
  };

  /* Records come with their places. */
  if (bm_unit_of_corpus (corpus) == BM_UNIT_RECORDS)
    return _ ("Records are placed as the file says.");
  for (guint i = 0; i < G_N_ELEMENTS (ways); i++)
    if (g_strcmp0 (bm_corpus_get_property (corpus, BM_PROPERTY_LOCATE), ways[i].way) == 0)
      return _ (ways[i].sentence);
  return NULL;
}

const char **
bm_caveats_to_names (BmCaveats caveats)
{
  static const char *const all[] = { "gap", "new-source", "dump", "copies", "longer-texts" };
  const char **names = g_new0 (const char *, G_N_ELEMENTS (all) + 1);

  for (guint bit = 0, n = 0; bit < G_N_ELEMENTS (all); bit++)
    if (caveats >> bit & 1)
      names[n++] = all[bit];
  return names;
}
