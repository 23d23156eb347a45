/* Tests view states, and slides as they are stored. */

#include "fixture.h"

#include "base/bm-error.h"
#include "corpus/bm-notes.h"

static BmCorpus *
open_month (void)
{
  g_autofree char *path = fixture_write_month ();

  return bm_corpus_open (path, NULL, NULL);
}

static BmScene
show (const BmViewState *slide, BmCorpus *corpus, const BmScene *previous)
{
  g_autoptr (GError) error = NULL;
  BmScene scene;

  bm_view_state_to_scene (slide, corpus, previous, &scene, NULL, &error);
  g_assert_no_error (error);
  return scene;
}

static void
test_growing_corpus (void)
{
  g_autofree char *small = fixture_write_month (), *large = fixture_write ("more.burstmap", -9, 29);
  g_autoptr (BmCorpus) grown = bm_corpus_open (large, NULL, NULL);
  g_autoptr (BmViewState) saved = NULL, read = NULL;
  g_autofree char *json = NULL;
  BmScene before = fixture_mine (small, "cyclone"), after, again;
  const BmPoint *perth;

  before.event = 1;
  before.time = 21;
  before.place = before.results[0]->events[1].bursty[0];
  perth = &bm_layout_get_points (before.cube->layout)[before.place];
  before.camera = (BmCamera){ perth->x + 1, perth->y, 20, 10 };
  saved = bm_view_state_new_from_scene (&before, NULL);
  json = bm_view_state_to_json (saved);
  read = bm_view_state_from_json (json, NULL);
  after = show (read, grown, NULL);

  g_assert_cmpint (after.place, !=, before.place);
  g_assert_cmpstr (after.cube->places->places[after.place].name, ==, "Perth");
  g_assert_cmpfloat (after.time, ==, 30);
  g_assert_cmpint (after.event, ==, 1);
  g_assert_cmpint (after.results[0]->settings.replicates, ==, 0);
  g_assert_cmpfloat_with_epsilon (
      after.camera.x, bm_layout_get_points (after.cube->layout)[after.place].x + 1, 1e-9);
  g_assert_cmpfloat (after.camera.width, ==, 20);

  again = show (read, grown, &after);
  g_assert_true (again.cube == after.cube && again.results[0] == after.results[0]);
  bm_scene_clear (&again);
  bm_scene_clear (&after);
  bm_scene_clear (&before);
}

/* This text is what version 0.1 wrote, with members of a later one. It must open for ever. */
static void
test_stored_format (void)
{
  g_autoptr (BmCorpus) corpus = open_month ();
  g_autoptr (GPtrArray) slides = NULL;
  g_autofree char *json = NULL;
  BmViewState *slide;
  BmScene scene;

  bm_notes_save (
      corpus, "slides",
      "{\"version\":1,\"theme\":\"kept-1\",\"slides\":[{\"title\":\"T\",\"caption\":\"C\","
      "\"queries\":[\"drought\",\"cyclone\"],\"notes\":[\"kept-2\"],"
      "\"settings\":{\"step\":\"day\",\"method\":\"kept-3\",\"new\":\"kept-4\"},"
      "\"choice\":{\"query\":1,\"start\":\"2020-01-21\",\"end\":\"2020-01-22\","
      "\"places\":[\"Perth\"],\"id\":\"kept-5\"},\"time\":\"2020-01-22\","
      "\"camera\":{\"anchor\":\"Perth\",\"x\":0,\"y\":1.5,\"width\":9,\"height\":5}}]}",
      NULL);
  slides = bm_slides_load (corpus, NULL);
  slide = slides->pdata[0];
  scene = show (slide, corpus, NULL);
  g_assert_cmpstr (slide->caption, ==, "C");
  g_assert_true (scene.result == 1 && scene.event == 1 && scene.time == 21
                 && scene.camera.height == 5);
  bm_scene_clear (&scene);

  slide->title[0] = 'U';
  g_assert_true (bm_slides_save (corpus, slides, NULL));
  bm_notes_load (corpus, "slides", &json, NULL);
  assert_contains (json, "\"title\":\"U\"");
  for (char kept[] = "kept-1"; kept[5] <= '5'; kept[5]++)
    assert_contains (json, kept);
}

/* Version 1 stored a story as its query, and showed the burst at the story's place and peak. */
static void
test_version_1_story (void)
{
  g_autoptr (BmCorpus) corpus = open_month ();
  g_autoptr (BmViewState) slide = bm_view_state_from_json (
      "{\"queries\":[\"cyclone\"],\"time\":\"2020-01-21\",\"choice\":{\"query\":0,"
      "\"start\":\"2020-01-05\",\"end\":\"2020-01-25\",\"places\":[\"Perth\",\"Darwin\"]},"
      "\"camera\":{\"anchor\":\"Perth\",\"x\":0,\"y\":0,\"width\":900,\"height\":5,\"fit\":1}}",
      NULL);
  BmScene scene = show (slide, corpus, NULL);

  g_assert_cmpint (scene.event, ==, 1);
  g_assert_cmpfloat (scene.camera.width, <, 900);
  bm_scene_clear (&scene);
}

static void
test_view_and_annotations (void)
{
  g_autofree char *small = fixture_write_month (), *large = fixture_write ("more.burstmap", -9, 29),
                  *json = NULL;
  g_autoptr (BmCorpus) grown = bm_corpus_open (large, NULL, NULL);
  g_autoptr (BmViewState) saved = NULL, read = NULL;
  g_autoptr (BmAnnotations) hidden =
      bm_annotations_with (NULL, &(BmAnnotation){ .id = "place:Darwin", .hidden = TRUE });
  BmScene before = fixture_mine (small, "cyclone"), after;
  guint perth = before.results[0]->events[1].bursty[0];
  const BmAnnotation *note;

  before.view = BM_VIEW_PANELS;
  before.has_period = before.share = TRUE;
  before.period = (BmSteps){ 18, 25 };
  before.places = g_array_append_val (g_array_new (FALSE, FALSE, sizeof (guint)), perth);
  before.annotations = bm_annotations_with (
      hidden, &(BmAnnotation){ .id = "note:1",
                               .text = "<Port>",
                               .target = bm_layout_get_points (before.cube->layout)[perth],
                               .offset = { 3, -4 } });
  saved = bm_view_state_new_from_scene (&before, NULL);
  json = bm_view_state_to_json (saved);
  read = bm_view_state_from_json (json, NULL);
  after = show (read, grown, NULL);

  g_assert_true (after.view == BM_VIEW_PANELS && after.share && !after.no_frames);
  g_assert_true (after.has_period && after.period.first == 27 && after.period.last == 34);
  perth = g_array_index (after.places, guint, 0);
  g_assert_cmpstr (after.cube->places->places[perth].name, ==, "Perth");
  g_assert_true (bm_annotations_find (after.annotations, "place:Darwin")->hidden);
  note = bm_annotations_find (after.annotations, "note:1");
  g_assert_cmpstr (note->text, ==, "<Port>");
  g_assert_cmpfloat (note->offset.y, ==, -4);
  g_assert_cmpfloat_with_epsilon (note->target.x,
                                  bm_layout_get_points (after.cube->layout)[perth].x, 1e-9);
  bm_scene_clear (&after);
  bm_scene_clear (&before);
}

static void
test_filter (void)
{
  g_autoptr (BmCorpus) corpus = open_month ();
  g_autoptr (BmViewState) all = bm_view_state_from_json ("{\"queries\":[\"cyclone\"]}", NULL);
  g_autoptr (BmViewState) west =
      bm_view_state_from_json ("{\"queries\":[\"cyclone\"],\"where\":[\"outlet=west\"]}", NULL);
  BmScene narrow = show (west, corpus, NULL), wide = show (all, narrow.cube->corpus, &narrow);
  g_autoptr (BmViewState) captured = bm_view_state_new_from_scene (&narrow, NULL);
  g_autofree char *json = bm_view_state_to_json (captured);

  g_assert_cmpuint (narrow.results[0]->n_matches, ==, 10);
  g_assert_cmpuint (wide.results[0]->n_matches, ==, 52);
  assert_contains (json, "\"where\":[\"outlet=west\"]");
  bm_scene_clear (&wide);
  bm_scene_clear (&narrow);
}

static void
test_untrusted (void)
{
  static const char *const odd[] = {
    "{}",
    "{\"view\":\"globe\",\"from\":\"2030\",\"to\":7,\"places\":[\"Atlantis\"],\"annotations\":{\"a\":1,\"b\":{\"text\":\"x\",\"dx\":1e999}}}",
    "{\"title\":7,\"queries\":[1,null,\"cyclone\",{}],\"settings\":[],\"choice\":\"x\",\"time\":{}}",
    "{\"queries\":[\"a\",\"b\",\"c\",\"d\",\"e\"],\"choice\":{\"query\":-1e99,\"start\":\"2020\"}}",
    ("{\"queries\":[\"cyclone\"],\"time\":\"9999-12-31\",\"place\":\"Atlantis\","
     "\"choice\":{\"query\":3,\"start\":\"2021\",\"end\":\"0001\",\"places\":[[]]},"
     "\"camera\":{\"anchor\":\"Perth\",\"x\":1e999,\"y\":0,\"width\":-1,\"height\":0}}"),
  };
  g_autoptr (BmCorpus) corpus = open_month ();
  g_autofree char *brackets = g_strnfill (1000000, '['),
                  *deep = g_strconcat ("{\"a\":", brackets, NULL);
  const char *broken[] = { "", "[]", "null", "{\"title\":", deep };

  for (guint i = 0; i < G_N_ELEMENTS (odd); i++)
    {
      g_autoptr (BmViewState) slide = bm_view_state_from_json (odd[i], NULL);
      BmScene scene = show (slide, corpus, NULL);

      g_assert_true (scene.time >= 0 && scene.time < 30 && scene.camera.width == 0);
      g_assert_true (scene.event == BM_NONE && scene.place == BM_NONE);
      bm_scene_clear (&scene);
    }
  for (guint i = 0; i < G_N_ELEMENTS (broken); i++)
    {
      g_autoptr (GError) error = NULL;

      g_assert_null (bm_view_state_from_json (broken[i], &error));
      g_assert_error (error, BM_ERROR, BM_ERROR_DAMAGED);
    }
}

static void
test_newer (void)
{
  g_autoptr (BmCorpus) corpus = open_month ();
  g_autoptr (GPtrArray) none = bm_slides_load (corpus, NULL);
  g_autoptr (GError) error = NULL;

  g_assert_cmpuint (none->len, ==, 0);
  bm_notes_save (corpus, "slides", "{\"version\":3}", NULL);
  g_assert_null (bm_slides_load (corpus, NULL));
  g_assert_false (bm_slides_save (corpus, none, &error));
  g_assert_error (error, BM_ERROR, BM_ERROR_NEWER);
}

static void
test_stories_to_pdf (void)
{
  g_autoptr (BmCorpus) corpus = open_month ();
  g_autoptr (BmViewState) overview = bm_view_state_new ();
  g_autoptr (GPtrArray) slides = NULL;
  g_autoptr (BmTestRun) run = NULL;
  g_autofree char *pdf = bm_test_path ("slides.pdf"), *text = NULL;
  g_auto (GStrv) pages = NULL;
  BmScene stories = show (overview, corpus, NULL), first;

  slides = bm_slides_from_events (stories.results[0], 1);
  g_assert_cmpuint (slides->len, ==, 1);
  /* The slide opens as the story itself, and its camera follows that. */
  ((BmViewState *) slides->pdata[0])->camera.width = 1000;
  first = show (slides->pdata[0], corpus, &stories);
  g_assert_cmpint (first.event, ==, 0);
  g_assert_null (first.results[0]->query);
  g_assert_cmpstr (first.results[0]->events[0].key, ==, stories.results[0]->events[0].key);
  g_assert_cmpfloat (first.camera.width, ==, bm_scene_fit_camera (&first).width);
  bm_scene_clear (&first);
  bm_scene_clear (&stories);

  overview->title = g_strdup ("Overview");
  overview->caption = g_strdup ("In my own words");
  g_ptr_array_add (slides, bm_view_state_copy (overview));
  g_assert_true (bm_slides_save (corpus, slides, NULL));
  run = bm_test_cli ("export", bm_corpus_get_path (corpus), "--slides", "-o", pdf, NULL);
  g_assert_cmpint (run->status, ==, 0);
  if (!fixture_need ("pdftotext"))
    return;
  text = fixture_run ("pdftotext", pdf, "-", NULL);
  pages = g_strsplit (text, "\f", -1);
  g_assert_cmpuint (g_strv_length (pages), ==, 3);
  assert_contains (pages[1], "Overview");
  assert_contains (pages[1], "In my own words");
}

int
main (int argc, char **argv)
{
  bm_test_init (&argc, &argv);
  g_test_add_func ("/export/slides/growing-corpus", test_growing_corpus);
  g_test_add_func ("/export/slides/stored-format", test_stored_format);
  g_test_add_func ("/export/slides/version-1-story", test_version_1_story);
  g_test_add_func ("/export/slides/view-and-annotations", test_view_and_annotations);
  g_test_add_func ("/export/slides/filter", test_filter);
  g_test_add_func ("/export/slides/untrusted", test_untrusted);
  g_test_add_func ("/export/slides/newer", test_newer);
  g_test_add_func ("/export/slides/stories-to-pdf", test_stories_to_pdf);
  return g_test_run ();
}
