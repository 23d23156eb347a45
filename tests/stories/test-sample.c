/* The built-in sample, and the command line on it. */

#include "import/sample/bm-sample.h"
#include "newsroom.h"
#include "stories/bm-naming.h"
#include "support/bm-test.h"

static char *
write_sample (void)
{
  g_autoptr (GError) error = NULL;
  char *path = bm_test_path ("sample.burstmap");

  bm_sample_write (path, NULL, &error);
  g_assert_no_error (error);
  return path;
}

static void
test_open (void)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (BmCorpus) corpus = bm_sample_open (NULL, &error);
  g_autoptr (BmCorpus) mended = NULL;
  const BmCatalog *catalog;
  guint n_copies = 0;

  g_assert_no_error (error);
  catalog = bm_corpus_get_catalog (corpus);
  g_assert_nonnull (bm_corpus_get_property (corpus, BM_PROPERTY_MADE_UP));
  g_assert_cmpuint (catalog->n_documents, >, 3000);
  g_assert_cmpuint (catalog->n_sites, >=, 80);
  for (guint d = 0; d < catalog->n_documents; d++)
    {
      g_autoptr (BmDocument) document = bm_corpus_read_document (corpus, d, NULL);

      g_assert_true (*document->title && !*document->url);
      g_assert_null (strpbrk (document->title, "{|}@#$^"));
      g_assert_null (strpbrk (document->text, "{|}@#$^"));
      n_copies += catalog->original_of[d] != d;
    }
  g_assert_cmpuint (n_copies, >=, 12);
  g_assert_cmpuint (n_copies, <, 40);

  g_file_set_contents (bm_corpus_get_path (corpus), "damaged", -1, NULL);
  mended = bm_sample_open (NULL, &error);
  g_assert_no_error (error);
  g_assert_cmpuint (bm_corpus_get_catalog (mended)->n_documents, ==, catalog->n_documents);
}

static void
test_events (void)
{
  static const char *const events[] = {
    "blizzard", "comet",   "blossom", "butterflies", "sandbags", "whales", "heatwave",
    "kite",     "monsoon", "outage",  "eclipse",     "cocoa",    "aurora", "yoyo",
  };
  g_autofree char *path = write_sample ();
  g_autoptr (BmCube) cube = open_cube (path);
  g_autoptr (BmEvents) stories = discover (cube, NULL);
  g_autoptr (BmEvents) bursts = bm_events_mine (cube, BM_SAMPLE_QUERY, &cube->settings, NULL, NULL);

  g_assert_cmpuint (stories->n_events, ==, G_N_ELEMENTS (events));
  for (guint i = 0; i < G_N_ELEMENTS (events); i++)
    find_story (stories, events[i]);
  g_assert_true (
      bm_event_has_document (find_story (stories, "sandbags"),
                             bursts->events[0].documents[bursts->events[0].n_documents / 2]));
}

/* "Sandbags" bursts most and "Moon" is a name, but the headlines speak of neither. */
static void
test_named_by_headlines (void)
{
  g_autofree char *path = write_sample ();
  g_autoptr (BmCube) cube = open_cube (path);
  g_autoptr (BmEvents) stories = discover (cube, NULL);
  g_autoptr (BmEvents) bursts = bm_events_mine (cube, BM_SAMPLE_QUERY, &cube->settings, NULL, NULL);
  g_autoptr (BmEvents) named = bm_events_name (bursts, 0, NULL, NULL);

  g_assert_cmpstr (find_story (stories, "sandbags")->label, ==, "Flood");
  g_assert_cmpstr (find_story (stories, "eclipse")->label, ==, "Eclipse");
  g_assert_cmpstr (find_story (stories, "blizzard")->label, ==, "Blizzard");
  g_assert_cmpstr (named->events[0].label, ==, "Flood");
  g_assert_cmpstr (named->events[1].label, ==, "Monsoon flood");
}

static void
test_command (void)
{
  g_autofree char *path = write_sample ();
  g_autoptr (JsonObject) all = bm_test_cli_json ("discover", path, NULL);
  g_autoptr (JsonObject) narrowed =
      bm_test_cli_json ("discover", path, "--at", "nairobi", "--from", "2023-03", "--to", "2023-06",
                        "--top", "1", NULL);
  g_autoptr (BmTestRun) list = bm_test_cli ("discover", path, "--at", "Oslo", NULL);
  g_autoptr (BmTestRun) backwards =
      bm_test_cli ("discover", path, "--from", "2024", "--to", "2023", NULL);
  g_autoptr (BmTestRun) nowhere = bm_test_cli ("discover", path, "--at", "Atlantis", NULL);
  g_autoptr (BmTestRun) never = bm_test_cli ("discover", path, "--to", "1999", NULL);
  g_autoptr (BmTestRun) paper =
      bm_test_cli ("discover", path, "--scoring", "paper", "--baseline", "recent:8", NULL);
  JsonObject *story =
      json_array_get_object_element (json_object_get_array_member (narrowed, "stories"), 0);

  g_assert_cmpuint (json_array_get_length (json_object_get_array_member (all, "stories")), ==, 10);
  g_assert_nonnull (strstr (json_object_get_string_member (story, "headline"), "Nairobi"));
  g_assert_true (g_str_has_prefix (json_object_get_string_member (story, "start"), "2023-04"));
  g_assert_nonnull (strstr (list->out, "aurora"));
  g_assert_nonnull (strstr (paper->err, "--scoring does not apply"));
  g_assert_null (strstr (paper->err, "--baseline"));
  g_assert_cmpint (backwards->status, ==, 2);
  g_assert_cmpint (nowhere->status, !=, 0);
  g_assert_cmpint (never->status, ==, 0);
  g_assert_nonnull (strstr (never->out, "No story"));
}

static void
test_generated (void)
{
  g_autofree char *path = bm_test_path ("generated.burstmap");
  g_autofree char *truth = bm_test_path ("truth.json");
  g_autoptr (BmTestRun) run =
      bm_test_cli ("generate", "--kind", "distgen", "--seed", "1", "--places", "40", "--steps",
                   "120", "--terms", "40", "--patterns", "5", "-o", path, "--truth", truth, NULL);
  g_autofree char *planted = NULL;
  g_autoptr (BmCube) cube = open_cube (path);
  g_autoptr (BmEvents) stories = discover (cube, NULL);

  g_assert_true (g_file_get_contents (truth, &planted, NULL, NULL));
  g_assert_cmpuint (stories->n_events, ==, 5);
  for (guint i = 0; i < stories->n_events; i++)
    {
      g_autofree char *quoted = g_strdup_printf ("\"%s\"", stories->events[i].terms[0]);

      g_assert_nonnull (strstr (planted, quoted));
      find_story (stories, stories->events[i].terms[0]);
    }
}

int
main (int argc, char **argv)
{
  bm_test_init (&argc, &argv);
  g_test_add_func ("/sample/open", test_open);
  g_test_add_func ("/sample/events", test_events);
  g_test_add_func ("/sample/named-by-headlines", test_named_by_headlines);
  g_test_add_func ("/sample/command", test_command);
  g_test_add_func ("/sample/generated", test_generated);
  return g_test_run ();
}
