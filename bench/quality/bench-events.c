/* How often known events are among their query's top five bursts, and how many of the top ten
 * documents are on them. BURSTMAP_VERBOSE lists the events that fall short, but never those that
 * are held out. */

#include "analysis/bm-describe.h"
#include "analysis/bm-search.h"
#include "base/bm-format.h"
#include "bm-bench.h"
#include "import/bm-open.h"

#define TOP_BURSTS 5
#define TOP_DOCUMENTS 10
#define STRONGEST_PLACES 3
#define MIN_DOCUMENTS 3

typedef struct
{
  const char *query, *name;
  GStrv places;
  gint64 first, last; /* weeks */
  gboolean is_held_out, by_country;
} Event;

typedef struct
{
  guint n_events, n_found;
  double precision;
  double chosen_precision; /* with the burst that finds the event chosen, if one does */
} Tally;

static const char *const methods[] = { "local", "comb", "temporal" };
static const char *const scorings[] = { "calibrated", "paper" };

typedef Tally Tallies[G_N_ELEMENTS (scorings)][G_N_ELEMENTS (methods)];

/* A listed country stands for its towns and regions too. */
static gboolean
lists_place (const Event *event, const BmCube *cube, guint place)
{
  const BmPlace *own = &cube->places->places[place];
  g_autofree char *country =
      event->by_country && *own->country ? bm_format_country (own->country) : NULL;

  return g_str_equal (event->places[0], "*")
         || g_strv_contains ((const char *const *) event->places, own->name)
         || (country && g_strv_contains ((const char *const *) event->places, country));
}

static gboolean
finds (const BmEvents *bursts, const BmEvent *burst, const Event *event)
{
  gint64 shared = MIN (burst->last, event->last) - MAX (burst->first, event->first) + 1;

  for (guint i = 0; i < CLAMP (burst->n_bursty, 1, STRONGEST_PLACES); i++)
    if (lists_place (event, bursts->cube, burst->bursty[i]))
      return 3 * shared >= burst->last - burst->first + 1;
  return FALSE;
}

static gboolean
is_on (const BmCube *cube, const BmHit *hit, const Event *event)
{
  return (hit->place == cube->unplaced || lists_place (event, cube, hit->place))
         && hit->step >= event->first - 1 && hit->step <= event->last + 2;
}

static BmEvents *
mine (BmCube *cube, const char *query, const char *scoring, const char *method)
{
  BmSettings settings = cube->settings;
  g_autoptr (GError) error = NULL;
  BmEvents *bursts;

  bm_settings_set (&settings, "scoring", scoring, NULL);
  bm_settings_set (&settings, "method", method, NULL);
  bursts = bm_events_mine (cube, query, &settings, NULL, &error);
  bm_bench_check (error);
  return bursts;
}

static guint
count_on_event (BmEvents *bursts, int chosen, guint top, const Event *event)
{
  BmSearchOptions options = bm_search_options_default ();
  g_autoptr (GError) error = NULL;
  g_autoptr (BmRanking) ranking = NULL;
  guint n = 0;

  options.top = top;
  options.only_event = chosen;
  ranking = bm_search (bursts, &options, NULL, &error);
  bm_bench_check (error);
  for (guint i = 0; i < ranking->n_hits; i++)
    n += is_on (bursts->cube, &ranking->hits[i], event);
  return n;
}

static void
measure (BmEvents *bursts, const Event *event, guint n_documents, Tally *tally)
{
  guint top = MIN (TOP_DOCUMENTS, n_documents);
  double precision = (double) count_on_event (bursts, BM_ANY, top, event) / top;
  int chosen = BM_ANY;
  gboolean found;

  for (guint i = 0; chosen == BM_ANY && i < MIN (bursts->n_events, TOP_BURSTS); i++)
    if (finds (bursts, &bursts->events[i], event))
      chosen = i;
  found = chosen != BM_ANY;
  top = found ? MIN (top, bursts->events[chosen].n_documents) : top;
  tally->chosen_precision += (double) count_on_event (bursts, chosen, top, event) / MAX (top, 1);
  tally->n_events++;
  tally->n_found += found;
  tally->precision += precision;

  if (g_getenv ("BURSTMAP_VERBOSE") && !event->is_held_out
      && bursts->settings.scoring == BM_SCORING_CALIBRATED
      && bursts->settings.method != BM_METHOD_TEMPORAL && (!found || precision < 0.65))
    {
      g_autofree char *best = bursts->n_events ? bm_describe_burst (bursts, 0) : g_strdup ("none");

      g_printerr ("%-5s %-6s %.2f  %s (%s); best burst: %s\n", methods[bursts->settings.method],
                  found ? "found" : "MISSED", precision, event->name, event->query, best);
    }
}

static void
measure_event (BmCube *cube, const Event *event, Tallies tallies)
{
  g_autoptr (BmEvents) unfolded = mine (cube, event->query, "paper", "temporal");
  guint n_documents = count_on_event (unfolded, BM_ANY, 0, event);

  for (guint s = 0; s < G_N_ELEMENTS (scorings) && n_documents >= MIN_DOCUMENTS; s++)
    for (guint m = 0; m < G_N_ELEMENTS (methods); m++)
      {
        g_autoptr (BmEvents) bursts = mine (cube, event->query, scorings[s], methods[m]);

        measure (bursts, event, n_documents, &tallies[s][m]);
      }
}

static void
measure_table (BmCube *cube, const char *path, gboolean is_held_out, Tallies tallies)
{
  g_autofree char *text = NULL;
  g_auto (GStrv) lines = NULL;

  if (!g_file_get_contents (path, &text, NULL, NULL))
    return;
  lines = g_strsplit (g_strchomp (text), "\n", -1);
  for (guint i = 1; lines[0] && lines[i]; i++)
    {
      g_auto (GStrv) fields = g_strsplit (lines[i], "\t", 5);
      g_auto (GStrv) places = g_strsplit (fields[1], ";", -1);
      Event event = { .query = fields[0],
                      .name = fields[4],
                      .places = places,
                      .is_held_out = is_held_out,
                      .by_country = cube->places->group == BM_GROUP_MIXED };
      g_autoptr (GError) error = NULL;
      gint64 unused;

      if (bm_timeline_parse_period (&cube->timeline, fields[2], &event.first, &unused, &error))
        bm_timeline_parse_period (&cube->timeline, fields[3], &unused, &event.last, &error);
      bm_bench_check (error);
      measure_event (cube, &event, tallies);
    }
}

static void
print_tallies (const char *events, Tallies tallies)
{
  for (guint s = 0; s < G_N_ELEMENTS (scorings); s++)
    for (guint m = 0; m < G_N_ELEMENTS (methods); m++)
      {
        Tally tally = tallies[s][m];

        g_print ("| %s | %s | %s | %u of %u (%.0f%%) | %.2f | %.2f |\n", events, scorings[s],
                 methods[m], tally.n_found, tally.n_events, 100.0 * tally.n_found / tally.n_events,
                 tally.precision / tally.n_events, tally.chosen_precision / tally.n_events);
      }
}

/* As the window opens it: with its unplaced documents, and with word forms. */
static void
measure_other_language (const char *name, gboolean is_held_out, Tallies tallies)
{
  g_autofree char *file = g_strconcat (name, ".jsonl.gz", NULL), *path = bm_bench_find (file);
  g_autofree char *table = g_strconcat (name, "-events.tsv", NULL), *given = bm_bench_find (table);
  g_autofree char *further = g_strdup_printf ("%s/quality/events/%s.tsv", BM_BENCH_DIR, name);
  g_autofree char *cached = g_strconcat (name, ".burstmap", NULL);
  g_autoptr (BmImportOptions) options = bm_import_options_new ();
  g_autoptr (GError) error = NULL;
  g_autoptr (BmInput) input = bm_input_open ((const char *[]){ path, NULL }, NULL, &error);
  g_autoptr (BmCorpus) corpus = NULL;
  g_autoptr (BmCube) cube = NULL;
  BmSettings settings = bm_settings_default ();

  options->unplaced = BM_UNPLACED_KEEP;
  settings.step = BM_STEP_WEEK;
  settings.forms = TRUE;
  if (input
      && (corpus = bm_open_import (
              &(BmCachedImport){ .input = input, .name = cached, .options = options }, NULL, NULL,
              NULL, &error)))
    cube = bm_cube_new (corpus, &settings, NULL, &error);
  bm_bench_check (error);
  g_assert (cube != NULL);
  measure_table (cube, given, is_held_out, tallies);
  measure_table (cube, further, is_held_out, tallies);
}

int
main (void)
{
  static const char *const corpora[] = { "world-2008", "world", "congress", "senate" };
  Tallies given = { 0 }, further = { 0 }, held_out = { 0 }, other = { 0 }, other_held_out = { 0 };

  for (guint i = 0; i < G_N_ELEMENTS (corpora); i++)
    {
      g_autoptr (BmCube) cube = bm_bench_open_cube (corpora[i]);
      g_autofree char *folder = bm_bench_find ("");
      g_autofree char *given_path = g_strdup_printf ("%s/%s-events.tsv", folder, corpora[i]);
      g_autofree char *further_path =
          g_strdup_printf ("%s/quality/events/%s.tsv", BM_BENCH_DIR, corpora[i]);
      g_autofree char *held_out_path =
          g_strdup_printf ("%s/quality/events/held-out/%s.tsv", BM_BENCH_DIR, corpora[i]);

      measure_table (cube, given_path, FALSE, given);
      measure_table (cube, further_path, FALSE, further);
      measure_table (cube, held_out_path, TRUE, held_out);
    }
  measure_other_language ("outlets", FALSE, other);
  measure_other_language ("turkish", FALSE, other);
  measure_other_language ("berlin", FALSE, other);
  measure_other_language ("maghreb", TRUE, other_held_out);
  g_print (
      "| events | scoring | method | among the top five bursts | precision of the top ten | with its burst chosen |\n| --- | --- | --- | --- | --- | --- |\n");
  print_tallies ("with the corpora", given);
  print_tallies ("further", further);
  print_tallies ("held out", held_out);
  print_tallies ("other languages", other);
  print_tallies ("other languages, held out", other_held_out);
  g_print ("\n");
  return 0;
}
