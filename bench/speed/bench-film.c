/* bench-film [CORPUS QUERY]: how long films take to write, against how long they play. Without
 * arguments it uses the sample corpus. */

#include "export/bm-film.h"
#include "import/bm-open.h"
#include "import/sample/bm-sample.h"

#include <glib/gstdio.h>
#include <time.h>

#define SECONDS 20

static gboolean
measure (const BmScene *scene, BmExportFormat format, const char *path, GError **error)
{
  BmExportOptions options = { .format = format, .seconds = SECONDS };
  BmExportSize size = bm_export_get_size (&options);
  g_auto (BmFilm) film = bm_film_plan (&options, scene->cube->n_steps);
  double played = (double) film.n_frames / film.rate, written, processor;
  g_autoptr (GTimer) timer = g_timer_new ();
  clock_t start = clock ();
  GStatBuf status;

  if (!bm_export (scene, &options, path, NULL, NULL, error))
    return FALSE;
  written = g_timer_elapsed (timer, NULL);
  processor = (double) (clock () - start) / CLOCKS_PER_SEC;
  g_stat (path, &status);
  g_unlink (path);
  g_print ("| %s | %u×%u | %u | %u | %.1f | %.1f | %.1f | %.2f | %.1f |\n",
           bm_export_format_to_string (format), size.width, size.height, scene->cube->n_steps,
           film.n_frames, played, written, processor, written / played,
           (double) status.st_size / 1e6);
  return TRUE;
}

static gboolean
measure_step (BmCorpus *corpus, const char *query, BmStep step, const char *path, GError **error)
{
  g_autoptr (BmSlide) view = bm_slide_new ();
  BmScene scene;
  gboolean ok;

  view->queries[0] = g_strdup (query);
  view->settings.step = step;
  if (!bm_slide_to_scene (view, corpus, NULL, &scene, NULL, error))
    return FALSE;
  ok =
      measure (&scene, BM_EXPORT_WEBM, path, error) && measure (&scene, BM_EXPORT_GIF, path, error);
  bm_scene_clear (&scene);
  return ok;
}

int
main (int argc, char **argv)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (BmCorpus) corpus =
      argc > 2 ? bm_open_any (argv[1], NULL, NULL, &error) : bm_sample_open (NULL, &error);
  g_autofree char *folder = corpus ? g_dir_make_tmp ("burstmap-film-XXXXXX", &error) : NULL;

  if (folder)
    {
      g_autofree char *path = g_build_filename (folder, "film", NULL);

      g_print (
          "| format | size | steps | frames | plays (s) | written in (s) | CPU (s) | ratio | MB |\n"
          "| --- | --- | ---: | ---: | ---: | ---: | ---: | ---: | ---: |\n");
      if (argc > 2)
        measure_step (corpus, argv[2], BM_STEP_AUTO, path, &error);
      else if (measure_step (corpus, BM_SAMPLE_QUERY, BM_STEP_WEEK, path, &error))
        measure_step (corpus, BM_SAMPLE_QUERY, BM_STEP_DAY, path, &error);
      g_rmdir (folder);
    }
  if (error)
    g_printerr ("%s\n", error->message);
  return error != NULL;
}
