/* Appending one row to "outlets" and to "world", beside finding the stories afresh. */

#include "bm-bench.h"
#include "stories/bm-stories.h"

#include <glib/gstdio.h>
#include <stdio.h>

#define N_APPENDS 5

static double
seconds_since (gint64 start)
{
  return (double) (g_get_monotonic_time () - start) / G_USEC_PER_SEC;
}

static double
time_append (const char *path, const char *folder, guint number)
{
  g_autofree char *file = g_build_filename (folder, "row.jsonl", NULL);
  g_autofree char *row = g_strdup_printf (
      "{\"date\":\"2021-09-30\",\"title\":\"One more headline, number %u\",\"country\":\"FRA\"}\n",
      number);
  g_autofree char *self = g_file_read_link ("/proc/self/exe", NULL);
  g_autofree char *program = g_canonicalize_filename ("../../src/burstmap-cli", self);
  const char *argv[] = { program, "import", file, "--append", "-o", path, NULL };
  g_autoptr (GError) error = NULL;
  gint64 start;
  int status;

  g_file_set_contents (file, row, -1, &error);
  bm_bench_check (error);
  start = g_get_monotonic_time ();
  if (g_spawn_sync (NULL, (char **) argv, NULL, G_SPAWN_STDOUT_TO_DEV_NULL, NULL, NULL, NULL, NULL,
                    &status, &error))
    g_spawn_check_wait_status (status, &error);
  bm_bench_check (error);
  g_unlink (file);
  return seconds_since (start);
}

static void
measure (const char *name, const char *folder)
{
  g_autoptr (BmCube) cube = bm_bench_open_cube (name);
  g_autofree char *path = g_build_filename (folder, "copy.burstmap", NULL);
  BmStoryFocus focus = bm_story_focus_default ();
  g_autoptr (GError) error = NULL;
  G_GNUC_UNUSED g_autoptr (BmEvents) stories = NULL;
  gint64 start = g_get_monotonic_time ();
  double afresh, append = 0;

  focus.afresh = TRUE;
  stories = bm_stories_discover (cube, &cube->settings, &focus, NULL, &error);
  afresh = seconds_since (start);
  bm_bench_check (error);
  bm_corpus_save_as (cube->corpus, path, NULL, &error);
  bm_bench_check (error);
  for (guint i = 0; i < N_APPENDS; i++)
    append += time_append (path, folder, i) / N_APPENDS;
  printf ("| %s | %u | %.0f ms | %.2f s | %.1f%% |\n", name,
          bm_corpus_get_catalog (cube->corpus)->n_documents, 1000 * append, afresh,
          100 * append / afresh);
  g_unlink (path);
}

int
main (void)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *folder = g_dir_make_tmp ("burstmap-append-XXXXXX", &error);

  bm_bench_check (error);
  printf (
      "| corpus | documents | append, the whole command | stories afresh | ratio |\n| --- | ---: | ---: | ---: | ---: |\n");
  measure ("world", folder);
  measure ("outlets", folder);
  g_rmdir (folder);
  return 0;
}
