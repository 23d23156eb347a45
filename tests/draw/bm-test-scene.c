/* A made-up scene, and ways to look at what is drawn of it. */

#include "bm-test-scene.h"

#include "corpus/bm-writer.h"
#include "geo/bm-locate.h"

#define N_TOWNS 24
#define ITEMS_PER_DAY 4

static const char *
choose_subject (const char *town, guint day, guint item)
{
  static const struct
  {
    const char *word, *towns;
    guint first, last;
  } events[] = {
    { "flood", "B2 B3 C2 C3", 20, 24 },
    { "fire", "E4", 22, 26 },
    { "typhoon", "Far Isle", 40, 43 },
    { "comet", "A1 F1 D4", 10, 13 },
  };

  for (guint i = 0; i < G_N_ELEMENTS (events) && item > 0; i++)
    if (strstr (events[i].towns, town) != NULL && day >= events[i].first && day <= events[i].last)
      return events[i].word;
  return item == 0 ? "market" : "council";
}

static void
add_town (BmWriter *writer, const char *name, BmLatLon position)
{
  gint32 first_day;

  bm_day_from_civil (2021, 12, 6, &first_day);
  for (guint day = 0; day < BM_TEST_N_DAYS; day++)
    for (guint item = 0; item < ITEMS_PER_DAY && !(day == 22 && g_str_equal (name, "F4")); item++)
      {
        g_autofree char *id = g_strdup_printf ("%sx%ux%u", name, day, item);
        g_autofree char *title =
            g_strdup_printf ("News of the %s <b>&</b> %s", choose_subject (name, day, item), id);
        BmDocument document = { .id = id,
                                .title = title,
                                .text = "",
                                .url = "",
                                .extra = "",
                                .moment = { first_day + (gint32) day, BM_NO_TIME, 0 },
                                .site = { name, "", "", position, BM_SITE_TOWN } };

        g_assert_true (bm_writer_add (writer, &document, NULL));
      }
}

/* Each country files eight items a day; "strike" reaches them one after another. */
static void
add_countries (BmWriter *writer)
{
  static const struct
  {
    BmSite site;
    guint first;
  } countries[] = {
    { { "Spain", "ES", "", { 40, -4 }, BM_SITE_COUNTRY }, 20 },
    { { "France", "FR", "", { 46.5, 2.5 }, BM_SITE_COUNTRY }, 22 },
    { { "Germany", "DE", "", { 51, 10 }, BM_SITE_COUNTRY }, 24 },
    { { "Poland", "PL", "", { 52, 20 }, BM_SITE_COUNTRY }, G_MAXUINT },
    { { "Italy", "IT", "", { 42.8, 12.8 }, BM_SITE_COUNTRY }, G_MAXUINT },
    { { "Romania", "RO", "", { 46, 25 }, BM_SITE_COUNTRY }, G_MAXUINT },
    { { "", "", "", { 0, 0 }, BM_SITE_NONE }, 25 },
  };

  for (guint i = 0; i < G_N_ELEMENTS (countries); i++)
    for (guint day = 0; day < BM_TEST_N_DAYS; day++)
      for (guint item = 0; item < 8; item++)
        {
          gboolean striking = day >= countries[i].first && day <= 27 && item < (i == 1 ? 7 : 3)
                              && (i > 0 || day < 26);
          g_autofree char *id = g_strdup_printf ("%ux%ux%u", i, day, item);
          g_autofree char *title =
              g_strdup_printf ("The %s of %s on day %u, item %s", striking ? "strike" : "council",
                               countries[i].site.name, day, id);
          BmDocument document = { .id = id,
                                  .title = title,
                                  .text = "",
                                  .url = "",
                                  .extra = "",
                                  .moment = { 18967 + (gint32) day, BM_NO_TIME, 0 },
                                  .site = countries[i].site };

          g_assert_true (bm_writer_add (writer, &document, NULL));
        }
}

static BmCorpus *
open_corpus (gboolean countries)
{
  g_autofree char *path = bm_test_path (countries ? "countries.burstmap" : "towns.burstmap");
  g_autoptr (GError) error = NULL;
  BmCorpus *corpus;

  if (!g_file_test (path, G_FILE_TEST_EXISTS))
    {
      g_autoptr (BmWriter) writer =
          bm_writer_new (path, BM_WRITE_NEW, BM_CORPUS_DOCUMENTS, NULL, &error);
      BmWriteCounts counts;

      g_assert_no_error (error);
      for (int town = 0; town < N_TOWNS && !countries; town++)
        {
          int column = town / 4, row = town % 4;
          char name[] = { (char) ('A' + column), (char) ('1' + row), '\0' };

          add_town (writer, name, (BmLatLon){ 34 + 3 * row, -112 + 5 * column });
        }
      if (countries)
        add_countries (writer);
      else
        add_town (writer, "Far Isle", (BmLatLon){ 35, -165 });
      bm_writer_set_property (writer, BM_PROPERTY_MADE_UP, "yes");
      bm_writer_commit (writer, "towns.csv", 0, &counts, &error);
      g_assert_no_error (error);
    }
  corpus = bm_corpus_open (path, NULL, &error);
  g_assert_no_error (error);
  return corpus;
}

/* @corpus: (transfer full) */
static BmScene
make_scene (const char *queries, BmMethod method, BmProjection projection, BmCorpus *corpus)
{
  g_auto (GStrv) texts = g_strsplit (queries, ",", BM_MAX_QUERIES);
  g_autoptr (GError) error = NULL;
  BmSettings settings = bm_settings_default ();
  BmScene scene = bm_scene_default ();

  settings.step = BM_STEP_DAY;
  settings.group = BM_GROUP_NONE;
  settings.projection = projection;
  settings.method = method;
  scene.cube = bm_cube_new (corpus, &settings, NULL, &error);
  bm_corpus_unref (corpus);
  g_assert_no_error (error);
  for (guint i = 0; texts[i] != NULL; i++)
    {
      scene.results[i] = bm_events_mine (scene.cube, texts[i], &settings, NULL, &error);
      g_assert_no_error (error);
    }
  return scene;
}

BmScene
bm_test_scene (const char *queries, BmMethod method)
{
  return make_scene (queries, method, BM_PROJECTION_GEOGRAPHIC, open_corpus (FALSE));
}

BmScene
bm_test_scene_of_countries (const char *queries, BmMethod method)
{
  BmScene scene = make_scene (queries, method, BM_PROJECTION_GEOGRAPHIC, open_corpus (TRUE));

  scene.outlines =
      bm_outlines_new_for_places (scene.cube->layout, scene.cube->places, BM_DETAIL_FINE);
  return scene;
}

/* @line is "Name", or "Name:FIRST:COUNT". */
static void
add_named_place (BmWriter *writer, const char *line)
{
  g_auto (GStrv) parts = g_strsplit (line, ":", 3);
  guint first = parts[1] != NULL ? g_ascii_strtoull (parts[1], NULL, 10) : 0;
  guint n_left = parts[1] != NULL ? g_ascii_strtoull (parts[2], NULL, 10) : 0;
  const BmSite *site = bm_locate_name (parts[0], NULL);

  g_assert_nonnull (site);
  for (guint day = 0; day < BM_TEST_N_DAYS; day++)
    for (guint item = 0; item < ITEMS_PER_DAY; item++)
      {
        gboolean striking = day >= first && n_left > 0;
        g_autofree char *id = g_strdup_printf ("%s x%ux%u", parts[0], day, item + first);
        g_autofree char *title =
            g_strdup_printf ("The %s in %s", striking ? "strike" : "council", id);
        BmDocument document = { .id = id,
                                .title = title,
                                .text = "",
                                .url = "",
                                .extra = "",
                                .moment = { 18967 + (gint32) day, BM_NO_TIME, 0 },
                                .site = *site };

        n_left -= striking;
        g_assert_true (bm_writer_add (writer, &document, NULL));
      }
}

BmScene
bm_test_scene_of_places (const char *places, BmMethod method)
{
  g_autofree char *path = bm_test_path ("places.burstmap");
  g_autoptr (BmWriter) writer = bm_writer_new (path, BM_WRITE_NEW, BM_CORPUS_DOCUMENTS, NULL, NULL);
  g_auto (GStrv) lines = g_strsplit (places, ";", -1);
  BmWriteCounts counts;
  BmScene scene;

  for (guint i = 0; lines[i] != NULL; i++)
    add_named_place (writer, lines[i]);
  g_assert_true (bm_writer_commit (writer, "places.csv", 0, &counts, NULL));
  scene = make_scene ("strike", method, BM_PROJECTION_MDS, bm_corpus_open (path, NULL, NULL));
  scene.outlines =
      bm_outlines_new_for_places (scene.cube->layout, scene.cube->places, BM_DETAIL_FINE);
  return scene;
}

const BmMapLabel *
bm_test_find_label (const BmRenderer *renderer, const char *words)
{
  for (guint i = 0; i < renderer->map.labels->len; i++)
    {
      const BmMapLabel *label = &g_array_index (renderer->map.labels, BmMapLabel, i);

      if ((strstr (label->title, words) != NULL || g_strcmp0 (label->detail, words) == 0)
          && bm_label_get_alpha (label, renderer->scene.time) == 1)
        return label;
    }
  return NULL;
}

guint
bm_test_find_place (const BmScene *scene, const char *name)
{
  guint place;

  g_assert_true (bm_places_find (scene->cube->places, name, &place, NULL));
  return place;
}

cairo_surface_t *
bm_test_draw (
    BmTestDrawFunc func, BmRenderer *renderer, const BmScene *scene, int width, int height)
{
  cairo_surface_t *image = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, width, height);
  g_autoptr (cairo_t) cr = cairo_create (image);

  func (renderer, scene, cr, width, height);
  g_assert_cmpint (cairo_status (cr), ==, CAIRO_STATUS_SUCCESS);
  return image;
}

static guint32 *
get_row (cairo_surface_t *image, int y)
{
  return (guint32 *) (cairo_image_surface_get_data (image)
                      + (gsize) y * cairo_image_surface_get_stride (image));
}

static BmColor
to_color (guint32 pixel)
{
  return (BmColor){ (pixel >> 16 & 255) / 255.0, (pixel >> 8 & 255) / 255.0,
                    (pixel & 255) / 255.0 };
}

BmColor
bm_test_get_pixel (cairo_surface_t *image, BmPoint point)
{
  g_assert_true (point.x >= 0 && point.x < cairo_image_surface_get_width (image));
  g_assert_true (point.y >= 0 && point.y < cairo_image_surface_get_height (image));
  return to_color (get_row (image, (int) point.y)[(int) point.x]);
}

double
bm_test_compare_colors (BmColor a, BmColor b)
{
  return fmax (fabs (a.red - b.red), fmax (fabs (a.green - b.green), fabs (a.blue - b.blue)));
}

guint
bm_test_count_differences (cairo_surface_t *a, cairo_surface_t *b, double tolerance)
{
  int width = cairo_image_surface_get_width (a);
  guint n = 0;

  for (int y = 0; y < cairo_image_surface_get_height (a); y++)
    {
      const guint32 *row_a = get_row (a, y), *row_b = get_row (b, y);

      for (int x = 0; x < width; x++)
        n += row_a[x] != row_b[x]
             && bm_test_compare_colors (to_color (row_a[x]), to_color (row_b[x])) > tolerance;
    }
  return n;
}

static void
collect (cairo_t *cr, const BmTextRun *run, gpointer data)
{
  g_string_append_printf (data, "%s\n", pango_layout_get_text (run->layout));
}

cairo_t *
bm_test_collect_text (BmRenderer *renderer, GString *texts)
{
  g_autoptr (cairo_surface_t) surface =
      cairo_recording_surface_create (CAIRO_CONTENT_COLOR_ALPHA, NULL);

  g_string_assign (texts, "\n");
  bm_renderer_set_text_func (renderer, collect, texts);
  return cairo_create (surface);
}
