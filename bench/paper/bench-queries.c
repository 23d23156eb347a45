/* The paper's queries on real news of the same 48 weeks: top patterns and top tens. */

#include "analysis/bm-search.h"
#include "experiment.h"

#define TOP 10
#define N_METHODS 3
#define MIN_DOCUMENTS 3

static const struct
{
  const char *query, *published;
} queries[] = {
  { "Obama", "176 / 136 / 181" },
  { "financial crisis", "" },
  { "terrorists", "" },
  { "Jackson", "" },
  { "swine", "174 / 157 / 181" },
  { "earthquake", "" },
  { "gaza", "" },
  { "ceasefire", "" },
  { "Yemenia", "" },
  { "piracy", "24 / 39 / 174" },
  { "Air France", "" },
  { "bush fires", "" },
  { "Nkunda", "" },
  { "Vieira", "" },
  { "Tsvangirai", "4 / 24 / 123" },
  { "Rajoelina", "4 / 30 / 154" },
  { "Fujimori", "" },
  { "Zelaya", "26 / 55 / 171" },
};

static const BmMethod methods[N_METHODS] = { BM_METHOD_LOCAL, BM_METHOD_COMB, BM_METHOD_TEMPORAL };

/* A row of the events table. */
typedef struct
{
  GStrv places;
  gint64 first, last; /* the steps in which a document counts as being on it */
} Event;

static void
print_top_pattern (BmCube *cube, const char *query, BmScoring scoring)
{
  g_autoptr (BmEvents) local = mine (cube, query, BM_METHOD_LOCAL, scoring);
  g_autoptr (BmEvents) comb = mine (cube, query, BM_METHOD_COMB, scoring);

  if (local->n_events > 0)
    printf (" %u (%u) in %u |", local->events->n_places, local->events->n_bursty,
            local->events->last - local->events->first + 1);
  else
    printf (" – |");
  if (comb->n_events > 0)
    printf (" %u (%u) in %u |", comb->events->n_places, comb->events->places_in_box,
            comb->events->last - comb->events->first + 1);
  else
    printf (" – |");
}

static void
print_top_patterns (BmCube *cube)
{
  printf (
      "Top patterns. STLocal: places (bursty places) in weeks. STComb: places (places in their box) in weeks. Published: STLocal / STComb / box\n\n");
  printf (
      "| query | documents | STLocal, paper | STComb, paper | STLocal, calibrated | STComb, calibrated | published |\n");
  printf ("| --- | ---: | --- | --- | --- | --- | --- |\n");
  for (guint i = 0; i < G_N_ELEMENTS (queries); i++)
    {
      g_autoptr (BmEvents) any =
          mine (cube, queries[i].query, BM_METHOD_TEMPORAL, BM_SCORING_PAPER);

      printf ("| %s | %u |", queries[i].query, any->n_matches);
      print_top_pattern (cube, queries[i].query, BM_SCORING_PAPER);
      print_top_pattern (cube, queries[i].query, BM_SCORING_CALIBRATED);
      printf (" %s |\n", queries[i].published);
    }
  printf ("\n");
}

static BmRanking *
search (BmCube *cube, const char *query, BmMethod method, BmScoring scoring, guint top)
{
  g_autoptr (BmEvents) bursts = mine (cube, query, method, scoring);
  BmSearchOptions options = bm_search_options_default ();
  g_autoptr (GError) error = NULL;
  BmRanking *ranking;

  options.top = top;
  ranking = bm_search (bursts, &options, NULL, &error);
  bm_bench_check (error);
  return ranking;
}

/* @table has the columns query, places, start and end. */
static gboolean
find_event (const BmCube *cube, GStrv table, const char *query, Event *event)
{
  for (guint i = 0; table[i]; i++)
    {
      g_auto (GStrv) fields = g_strsplit (table[i], "\t", -1);
      gint64 unused;

      if (g_strv_length (fields) < 4 || !g_str_equal (fields[0], query)
          || !bm_timeline_parse_period (&cube->timeline, fields[2], &event->first, &unused, NULL)
          || !bm_timeline_parse_period (&cube->timeline, fields[3], &unused, &event->last, NULL))
        continue;
      event->first -= 1;
      event->last += 2;
      event->places = g_strsplit (fields[1], ";", -1);
      return TRUE;
    }
  return FALSE;
}

static guint
count_on_event (const BmRanking *ranking, guint n, const Event *event)
{
  const char *const *places = (const char *const *) event->places;
  guint count = 0;

  for (guint i = 0; i < MIN (n, ranking->n_hits); i++)
    {
      const BmHit *hit = &ranking->hits[i];

      count +=
          hit->step >= event->first && hit->step <= event->last
          && (g_strv_contains (places, "*") || g_strv_contains (places, hit->document->site.name));
    }
  return count;
}

/* Adds the precision of each method to @sums. */
static void
print_precision (
    BmCube *cube, const char *query, const Event *event, guint n, BmScoring scoring, double *sums)
{
  for (guint m = 0; m < N_METHODS; m++)
    {
      g_autoptr (BmRanking) ranking = search (cube, query, methods[m], scoring, TOP);
      double precision = (double) count_on_event (ranking, n, event) / n;

      sums[m] += precision;
      printf (" %.2f %s", precision, m + 1 < N_METHODS ? "/" : "|");
    }
}

static void
print_precisions (BmCube *cube, GStrv table)
{
  double paper[N_METHODS] = { 0 }, calibrated[N_METHODS] = { 0 };
  guint n_queries = 0;

  printf ("Precision of the top ten: STLocal / STComb / TB\n\n");
  printf ("| query | documents on the event | paper | calibrated |\n| --- | ---: | --- | --- |\n");
  for (guint i = 0; i < G_N_ELEMENTS (queries); i++)
    {
      const char *query = queries[i].query;
      g_autoptr (BmRanking) all = search (cube, query, BM_METHOD_LOCAL, BM_SCORING_PAPER, 0);
      Event event;
      guint n;

      if (!find_event (cube, table, query, &event))
        continue;
      n = count_on_event (all, all->n_hits, &event);
      if (n >= MIN_DOCUMENTS)
        {
          printf ("| %s | %u of %u |", query, n, all->n_matches);
          print_precision (cube, query, &event, MIN (n, TOP), BM_SCORING_PAPER, paper);
          print_precision (cube, query, &event, MIN (n, TOP), BM_SCORING_CALIBRATED, calibrated);
          printf ("\n");
          n_queries++;
        }
      g_strfreev (event.places);
    }
  n_queries = MAX (n_queries, 1);
  printf ("| mean | | %.2f / %.2f / %.2f | %.2f / %.2f / %.2f |\n", paper[0] / n_queries,
          paper[1] / n_queries, paper[2] / n_queries, calibrated[0] / n_queries,
          calibrated[1] / n_queries, calibrated[2] / n_queries);
  printf ("| published | | 1.0 / 1.0 but for one query / about 0.8 on local events | |\n\n");
}

/* Only queries with more matches than a top ten holds can differ. */
static void
print_overlap (BmCube *cube, BmMethod one, BmMethod other, BmScoring scoring)
{
  guint n_shared = 0, n_listed = 0, n_queries = 0;

  for (guint i = 0; i < G_N_ELEMENTS (queries); i++)
    {
      g_autoptr (BmRanking) a = search (cube, queries[i].query, one, scoring, TOP);
      g_autoptr (BmRanking) b = search (cube, queries[i].query, other, scoring, TOP);

      if (a->n_matches <= TOP)
        continue;
      n_queries++;
      n_listed += a->n_hits;
      for (guint j = 0; j < a->n_hits; j++)
        for (guint k = 0; k < b->n_hits; k++)
          n_shared += a->hits[j].number == b->hits[k].number;
    }
  printf (" %.2f (%u queries) |", (double) n_shared / MAX (n_listed, 1), n_queries);
}

static void
print_overlaps (BmCube *cube)
{
  static const struct
  {
    const char *name;
    BmMethod one, other;
    double published;
  } pairs[] = {
    { "STComb and TB", BM_METHOD_COMB, BM_METHOD_TEMPORAL, 0.61 },
    { "STComb and STLocal", BM_METHOD_COMB, BM_METHOD_LOCAL, 0.58 },
    { "TB and STLocal", BM_METHOD_TEMPORAL, BM_METHOD_LOCAL, 0.67 },
  };

  printf (
      "Overlap of the top tens\n\n| methods | paper | calibrated | published |\n| --- | --- | --- | --- |\n");
  for (guint i = 0; i < G_N_ELEMENTS (pairs); i++)
    {
      printf ("| %s |", pairs[i].name);
      print_overlap (cube, pairs[i].one, pairs[i].other, BM_SCORING_PAPER);
      print_overlap (cube, pairs[i].one, pairs[i].other, BM_SCORING_CALIBRATED);
      printf (" %.2f |\n", pairs[i].published);
    }
  printf ("\n");
}

int
main (void)
{
  g_autoptr (BmCube) cube = bm_bench_open_cube ("world-2008");
  g_autofree char *path = bm_bench_find ("world-2008-events.tsv");
  g_autoptr (GError) error = NULL;
  g_autofree char *text = NULL;
  g_auto (GStrv) table = NULL;

  g_file_get_contents (path, &text, NULL, &error);
  bm_bench_check (error);
  table = g_strsplit (text, "\n", -1);

  print_top_patterns (cube);
  print_precisions (cube, table);
  print_overlaps (cube);
  return 0;
}
