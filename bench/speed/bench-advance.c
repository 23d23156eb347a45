/* A watched query in a growing corpus: the last weeks of "world" arrive one by one, and STLocal
 * advances from its state or is mined afresh. It fails if a tracker differs from mining afresh, or,
 * where its baseline is held, if it would miss a burst that mining afresh calls strong. */

#include "bm-bench.h"

#include "analysis/bm-events.h"
#include "analysis/calibrated/bm-scan.h"
#include "base/bm-parallel.h"
#include "corpus/bm-writer.h"
#include "follow/bm-tracker.h"

#include <glib/gstdio.h>
#include <math.h>
#include <time.h>

#define N_NEW_WEEKS 20
/* From this score on, a watch mines in full. */
#define WATCHED_SCORE 5

static const char *const queries[] = { "earthquake", "election", "the" };
static const char *const scorings[][3] = { { "calibrated", "mean", "local" },
                                           { "calibrated", "mean", "comb" },
                                           { "paper", "mean", "local" },
                                           { "calibrated", "recent:8", "local" } };

#define N_CASES (G_N_ELEMENTS (queries) * G_N_ELEMENTS (scorings))

typedef struct
{
  const char *query;
  const char *const *scoring;
  BmSettings settings;
  BmTracker *tracker;
  double advancing, afresh, late, new_place; /* in milliseconds of processor time */
  guint n_open, n_mined, n_strong;           /* the last two in weeks */
} Case;

static double
now (void)
{
  return 1000.0 * (double) clock () / CLOCKS_PER_SEC;
}

/* Appends the documents of some weeks, or else just @extra. */
static BmCorpus *
append (const char *path, const BmCube *source, guint first, guint end, const BmDocument *extra)
{
  const BmCatalog *catalog = bm_corpus_get_catalog (source->corpus);
  g_autoptr (GError) error = NULL;
  g_autoptr (BmWriter) writer =
      bm_writer_new (path, BM_WRITE_APPEND, BM_CORPUS_DOCUMENTS, NULL, &error);
  BmCorpus *corpus;

  bm_bench_check (error);
  /* All places are there from the start, so that no week brings a new one by chance. */
  for (guint i = 0; i < catalog->n_sites && !error; i++)
    bm_writer_add_site (writer, &catalog->sites[i], &error);
  for (guint d = 0; d < catalog->n_documents && !error; d++)
    if (source->step_of[d] >= first && source->step_of[d] < end)
      {
        g_autoptr (BmDocument) document = bm_corpus_read_document (source->corpus, d, &error);

        if (document)
          bm_writer_add (writer, document, &error);
      }
  if (extra && !error)
    bm_writer_add (writer, extra, &error);
  if (!error)
    bm_writer_commit (writer, "bench", 0, NULL, &error);
  corpus = error ? NULL : bm_corpus_open (path, NULL, &error);
  bm_bench_check (error);
  return corpus;
}

static double
find_top_score (const BmEvents *bursts)
{
  g_autoptr (BmModel) model = NULL;
  g_autoptr (BmScan) scan = NULL;

  if (bursts->settings.scoring == BM_SCORING_PAPER)
    return bursts->n_events > 0 ? bursts->events[0].score : 0;
  model = bm_model_new (bursts->cube, &bursts->settings);
  scan = bm_scan_new (model);
  bm_model_add_cells (model, bursts->observed);
  bm_model_fit (model);
  return bm_scan_find_top_score (scan, NULL);
}

static gboolean
agrees (Case *self, const BmEvents *bursts, gboolean is_counted)
{
  guint last = bursts->cube->n_steps - 1;
  gboolean is_mined = bm_tracker_get_score_since (self->tracker, last) >= WATCHED_SCORE,
           is_strong = FALSE;

  for (guint i = 0; i < bursts->n_events && self->settings.scoring != BM_SCORING_PAPER; i++)
    is_strong |= bursts->events[i].last == last && !bm_events_is_weak (bursts, i);
  self->n_mined += is_counted && is_mined;
  self->n_strong += is_counted && is_strong;
  if (self->settings.scoring != BM_SCORING_PAPER && self->settings.baseline == BM_BASELINE_MEAN)
    return is_mined || !is_strong;
  return fabs (bm_tracker_get_score_since (self->tracker, 0) - find_top_score (bursts)) <= 1e-6;
}

/* Times the tracker, and holds it to what mining afresh gives, whose time goes to *@afresh. */
static double
update (Case *self, BmCube *cube, BmTracked expected, double *afresh)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (BmEvents) bursts = NULL;
  double start = now (), middle;
  BmTracked tracked = bm_tracker_update (self->tracker, cube->corpus, NULL, &error);

  bm_bench_check (error);
  middle = now ();
  bursts = bm_events_mine (cube, self->query, &self->settings, NULL, &error);
  bm_bench_check (error);
  if (afresh)
    *afresh += now () - middle;
  if (tracked != expected || !agrees (self, bursts, afresh != NULL))
    g_error ("The tracker of “%s” differs from mining afresh.", self->query);
  return middle - start;
}

/* Takes @corpus. */
static BmCube *
cut (BmCorpus *corpus, const BmSettings *settings)
{
  g_autoptr (GError) error = NULL;
  BmCube *cube = bm_cube_new (corpus, settings, NULL, &error);

  bm_bench_check (error);
  bm_corpus_unref (corpus);
  return cube;
}

static void
replay (const BmCube *source, const char *path, guint n_past_weeks)
{
  guint first_new = source->n_steps - N_NEW_WEEKS;
  g_autoptr (BmCube) start =
      cut (append (path, source, first_new - n_past_weeks, first_new, NULL), &source->settings);
  g_autoptr (BmCube) with_late = NULL, with_place = NULL;
  BmDocument extra = { .id = "extra",
                       .title = "",
                       .text = "An earthquake",
                       .url = "",
                       .extra = "",
                       .moment = bm_timeline_start (&source->timeline, first_new),
                       .site = bm_corpus_get_catalog (source->corpus)->sites[0] };
  Case cases[N_CASES];

  for (guint i = 0; i < N_CASES; i++)
    {
      cases[i] = (Case){ .query = queries[i % G_N_ELEMENTS (queries)],
                         .scoring = scorings[i / G_N_ELEMENTS (queries)],
                         .settings = source->settings };
      bm_settings_set (&cases[i].settings, "scoring", cases[i].scoring[0], NULL);
      bm_settings_set (&cases[i].settings, "baseline", cases[i].scoring[1], NULL);
      bm_settings_set (&cases[i].settings, "method", cases[i].scoring[2], NULL);
      cases[i].tracker = bm_tracker_new (cases[i].query, &cases[i].settings);
      update (&cases[i], start, BM_TRACKED_AFRESH, NULL);
    }
  for (guint week = first_new; week < source->n_steps; week++)
    {
      g_autoptr (BmCube) cube =
          cut (append (path, source, week, week + 1, NULL), &source->settings);

      for (guint i = 0; i < N_CASES; i++)
        {
          cases[i].advancing += update (&cases[i], cube, BM_TRACKED_ADVANCED, &cases[i].afresh);
          for (guint q = 0; q < BM_N_RISES && bm_tracker_get_miner (cases[i].tracker, q); q++)
            cases[i].n_open += bm_stlocal_count_open (bm_tracker_get_miner (cases[i].tracker, q));
        }
    }

  with_late = cut (append (path, source, 0, 0, &extra), &source->settings);
  extra.moment = bm_timeline_start (&source->timeline, source->n_steps - 1);
  extra.site = (BmSite){ "Tristan da Cunha", "SH", "", { -37.1, -12.3 }, BM_SITE_POINT };
  with_place = cut (append (path, source, 0, 0, &extra), &source->settings);
  for (Case *each = cases; each < cases + N_CASES; each++)
    {
      each->late = update (each, with_late, BM_TRACKED_AFRESH, NULL);
      each->new_place = update (each, with_place, BM_TRACKED_AFRESH, NULL);
      g_print (
          "| %u | %s, %s, %s | %s | %u | %u | %u | %.2f ms | %.1f ms | %.0f | %.1f ms | %.1f ms |\n",
          n_past_weeks, each->scoring[0], each->scoring[1], each->scoring[2], each->query,
          each->n_open / N_NEW_WEEKS, each->n_mined, each->n_strong, each->advancing / N_NEW_WEEKS,
          each->afresh / N_NEW_WEEKS, each->afresh / each->advancing, each->late, each->new_place);
      bm_tracker_free (each->tracker);
    }
  g_unlink (path);
}

int
main (void)
{
  g_autofree char *folder = g_dir_make_tmp ("burstmap-XXXXXX", NULL);
  g_autofree char *path = g_build_filename (folder, "growing.burstmap", NULL);
  g_autoptr (BmCube) source = bm_bench_open_cube ("world");

  bm_parallel_set_threads (1);
  g_print (
      "| earlier weeks | settings | query | open sequences | weeks to mine in full | weeks with a strong calibrated burst | a new week, advanced | mined afresh | ratio "
      "| after a late document | after a new place |\n"
      "| --- | --- | --- | --- | --- | --- | --- | --- | --- | --- | --- |\n");
  replay (source, path, (source->n_steps - N_NEW_WEEKS) / 4);
  replay (source, path, source->n_steps - N_NEW_WEEKS);
  g_print ("\n");
  g_rmdir (folder);
  return 0;
}
