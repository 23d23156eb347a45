/* How long films take to write, against how long they play. */

#include "bm-bench.h"
#include "export/bm-film.h"

#include <glib/gstdio.h>
#include <time.h>

#define SECONDS 20

static void
measure (const BmScene *scene, BmExportFormat format)
{
  BmExportOptions options = { .format = format, .seconds = SECONDS };
  BmExportSize size = bm_export_get_size (&options);
  g_auto (BmFilm) film = bm_film_plan (&options, scene->cube->n_steps);
  double played = (double) film.n_frames / film.rate, written, processor;
  g_autoptr (GError) error = NULL;
  g_autofree char *path = NULL;
  g_autoptr (GTimer) timer = g_timer_new ();
  clock_t start = clock ();
  int fd = g_file_open_tmp ("burstmap-film-XXXXXX", &path, &error);
  GStatBuf status;

  bm_bench_check (error);
  g_close (fd, NULL);
  bm_export (scene, &options, path, NULL, NULL, &error);
  written = g_timer_elapsed (timer, NULL);
  processor = (double) (clock () - start) / CLOCKS_PER_SEC;
  g_stat (path, &status);
  g_unlink (path);
  bm_bench_check (error);
  g_print ("| %u | %s %ux%u | %u | %.1f | %.1f | %.2f | %.1f | %.1f |\n", scene->cube->n_steps,
           bm_export_format_to_string (format), size.width, size.height, film.n_frames, played,
           written, written / played, processor, (double) status.st_size / 1e6);
}

static void
measure_query (const char *name, const char *query)
{
  g_autoptr (BmCorpus) corpus = bm_bench_open (name);
  g_autoptr (BmViewState) view = bm_view_state_new ();
  g_autoptr (GError) error = NULL;
  BmScene scene;

  view->queries[0] = g_strdup (query);
  bm_view_state_to_scene (view, corpus, NULL, &scene, NULL, &error);
  bm_bench_check (error);
  measure (&scene, BM_EXPORT_MP4);
  measure (&scene, BM_EXPORT_WEBM);
  measure (&scene, BM_EXPORT_GIF);
  bm_scene_clear (&scene);
}

int
main (void)
{
  g_print ("| steps | film | frames | plays (s) | written in (s) | ratio | CPU (s) | MB |\n"
           "| ---: | --- | ---: | ---: | ---: | ---: | ---: | ---: |\n");
  measure_query ("world-2008", "gaza");
  measure_query ("congress", "hurricane");
  measure_query ("world", "earthquake");
  return 0;
}
