/* The stories of the real corpora, to be read; whether known ones are found unasked; and whether
 * any is found once the dates are shuffled. With arguments, only the corpora that they name. */

#include "analysis/bm-describe.h"
#include "bm-bench.h"
#include "import/bm-open.h"
#include "stories/bm-stories.h"

#include <stdio.h>

#define TOP 20
#define N_SHUFFLES 10
/* Each shuffle is a whole import, so a larger corpus goes without. */
#define MAX_SHUFFLED 200000

static const char *const corpora[] = { "world-2008", "world",   "congress", "senate", "outlets",
                                       "turkish",    "maghreb", "berlin",   NULL };

/* Of world. A story is the event if it has that first place, and shares a step with the period. */
static const struct
{
  const char *name, *place, *from, *to;
} events[] = {
  { "War in Georgia", "Georgia", "2008-08-07", "2008-08-16" },
  { "Gaza flotilla", "Israel", "2010-05-31", "2010-06-06" },
  { "Uprising in Egypt", "Egypt", "2011-01-25", "2011-02-11" },
  { "Uprising in Libya", "Libya", "2011-02-15", "2011-10-23" },
  { "Fukushima", "Japan", "2011-03-11", "2011-04-30" },
  { "Uprising in Syria", "Syria", "2011-03-15", "2011-12-31" },
};

/* As the window would open it: rows that name no place are kept. */
static BmCube *
open_cube (const char *name)
{
  g_autofree char *file = g_strconcat (name, ".jsonl.gz", NULL), *path = bm_bench_find (file);
  g_autofree char *corpus_name = bm_open_suggest_name (path);
  g_autoptr (GError) error = NULL;
  g_autoptr (BmInput) input = bm_input_open ((const char *[]){ path, NULL }, NULL, &error);
  g_autoptr (BmImportOptions) options = bm_import_options_new ();
  BmCachedImport import = { .input = input, .name = corpus_name, .options = options };
  g_autoptr (BmCorpus) corpus = NULL;
  BmSettings settings = bm_settings_default ();
  BmCube *cube;

  options->unplaced = BM_UNPLACED_KEEP;
  corpus = input ? bm_open_import (&import, NULL, NULL, NULL, &error) : NULL;
  settings.step = BM_STEP_WEEK;
  bm_bench_check (error);
  cube = bm_cube_new (corpus, &settings, NULL, &error);
  bm_bench_check (error);
  return cube;
}

static BmEvents *
discover (BmCube *cube, guint top, const char *from, const char *to)
{
  BmStoryFocus focus = bm_story_focus_default ();
  g_autoptr (GError) error = NULL;
  BmEvents *stories;
  gint64 unused;

  focus.top = top;
  focus.afresh = TRUE;
  if (from && bm_timeline_parse_period (&cube->timeline, from, &focus.first, &unused, NULL))
    bm_timeline_parse_period (&cube->timeline, to, &unused, &focus.last, NULL);
  stories = bm_stories_discover (cube, &cube->settings, &focus, NULL, &error);
  bm_bench_check (error);
  return stories;
}

static void
print_stories (BmCube *cube, const char *name)
{
  g_autoptr (BmEvents) stories = discover (cube, TOP, NULL, NULL);

  printf (
      "\n## %s\n\n| | label | words | places | from | weeks | documents | headline |\n| --- | --- | --- | --- | --- | --- | --- | --- |\n",
      name);
  for (guint i = 0; i < stories->n_events; i++)
    {
      const BmEvent *story = &stories->events[i];
      g_autofree char *words = g_strjoinv (", ", story->words);
      g_autofree char *places = bm_describe_places (cube, story->bursty, story->n_bursty, 2);
      g_autofree char *from = bm_moment_to_iso (bm_timeline_start (&cube->timeline, story->first));

      printf ("| %u | %s%s | %s | %s | %s | %u | %u | %s |\n", i + 1, story->label,
              story->yearly ? " (yearly)" : "", words, places, from, story->last - story->first + 1,
              story->n_documents, g_strdelimit (story->headline, "|", '/'));
    }
}

static void
print_events (BmCube *cube)
{
  g_autoptr (BmEvents) stories = discover (cube, 50, "2008", "2011");

  printf ("\n| world, 2008 to 2011 | rank | words |\n| --- | --- | --- |\n");
  for (guint e = 0; e < G_N_ELEMENTS (events); e++)
    {
      g_autofree char *words = NULL;
      gint64 first = 0, last = 0, unused;
      guint rank = 0;

      bm_timeline_parse_period (&cube->timeline, events[e].from, &first, &unused, NULL);
      bm_timeline_parse_period (&cube->timeline, events[e].to, &unused, &last, NULL);
      while (!words && rank < stories->n_events)
        {
          const BmEvent *story = &stories->events[rank++];

          if (story->first <= last && first <= story->last
              && g_str_equal (cube->places->places[story->bursty[0]].name, events[e].place))
            words = g_strjoinv (", ", story->words);
        }
      if (words)
        printf ("| %s | %u | %s |\n", events[e].name, rank, words);
      else
        printf ("| %s | not found | |\n", events[e].name);
    }
}

static void
print_shuffles (const BmCube *cube, const char *name)
{
  guint n_clean = 0;

  for (guint seed = 1; seed <= N_SHUFFLES; seed++)
    {
      g_autoptr (BmCube) shuffled = bm_bench_shuffle (cube, seed);
      g_autoptr (BmEvents) stories = discover (shuffled, 1, NULL, NULL);

      n_clean += stories->n_events == 0;
    }
  printf ("\n| dates shuffled | runs without a story |\n| --- | --- |\n| %s | %u of %d |\n", name,
          n_clean, N_SHUFFLES);
}

int
main (int argc, char **argv)
{
  for (const char *const *name = argc > 1 ? (const char *const *) argv + 1 : corpora; *name; name++)
    {
      g_autoptr (BmCube) cube = open_cube (*name);

      print_stories (cube, *name);
      if (g_str_equal (*name, "world"))
        print_events (cube);
      if (bm_corpus_get_catalog (cube->corpus)->n_documents <= MAX_SHUFFLED)
        print_shuffles (cube, *name);
    }
  return 0;
}
