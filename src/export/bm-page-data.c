/* The outlines and the JSON that the web page's script draws. */

#include "config.h"

#include "export/bm-page-private.h"

#include "analysis/bm-describe.h"
#include "base/bm-format.h"
#include "base/bm-json-text.h"
#include "export/bm-escape.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* The page's plane has whole numbers, so many across the corpus, and its y grows downwards. */
#define UNITS_ACROSS 10000
/* Points of an outline that are closer than this are merged: in units near the corpus, and in
 * degrees far from it. */
#define NEAR_TOLERANCE 3
#define FAR_TOLERANCE 0.3
/* In degrees. In a wider view, provinces would pass for countries. */
#define REGIONS_BELOW 200
#define MAX_MARKED_PLACES 150

guint
bm_page_list_series (const BmScene *scene, const BmCells **series, double *largest)
{
  guint n = bm_scene_count_queries (scene);

  for (guint i = 0; i < n; i++)
    series[i] = scene->results[i]->observed;
  if (n == 0 && scene->cube->volume)
    series[n++] = scene->cube->volume;
  *largest = 0;
  for (guint i = 0; i < n; i++)
    for (gsize cell = 0; cell < series[i]->starts[series[i]->n_steps]; cell++)
      *largest = MAX (*largest, series[i]->cells[cell].value);
  return n;
}

const char *
bm_page_get_unit (const BmScene *scene)
{
  if (bm_scene_count_queries (scene) == 0)
    return _ ("Documents");
  return scene->results[0]->settings.scoring == BM_SCORING_PAPER
                 || bm_corpus_get_catalog (scene->cube->corpus)->kind != BM_CORPUS_DOCUMENTS
             ? _ ("Mentions")
             : _ ("Articles");
}

gboolean
bm_page_lists (const BmEpisode *episode)
{
  return !episode->weak || episode->selected;
}

static double
find_scale (BmCamera home)
{
  return UNITS_ACROSS / MAX (home.width, home.height);
}

static void
append_outline (GString *out, const BmOutline *outline, BmCamera home, gboolean closed)
{
  double scale = find_scale (home), reach = MAX (home.width, home.height);
  gsize start = out->len;
  long x = 0, y = 0;
  guint n = 0;

  for (guint i = 0; i < outline->n_points; i++)
    {
      BmPoint point = outline->points[i];
      gboolean near = fabs (point.x - home.x) < reach && fabs (point.y - home.y) < reach;
      long dx = lround ((point.x - home.x) * scale) - x,
           dy = lround ((home.y - point.y) * scale) - y;

      if (n > 0 && i + 1 < outline->n_points
          && hypot (dx, dy) < (near ? NEAR_TOLERANCE : FAR_TOLERANCE * scale))
        continue;
      g_string_append_printf (out, "%s%ld%s%ld",
                              n == 0   ? "M"
                              : n == 1 ? "l"
                              : dx < 0 ? ""
                                       : " ",
                              dx, dy < 0 ? "" : " ", dy);
      x += dx;
      y += dy;
      n++;
    }
  if (n < (closed ? 3 : 2))
    g_string_truncate (out, start);
  else if (closed)
    g_string_append_c (out, 'z');
}

char *
bm_page_dup_outlines (const BmScene *scene)
{
  static const char *const classes[BM_N_LAYERS] = {
    [BM_LAYER_GRATICULE] = "graticule", [BM_LAYER_LAND] = "land",       [BM_LAYER_LAKES] = "lakes",
    [BM_LAYER_REGIONS] = "regions",     [BM_LAYER_BORDERS] = "borders",
  };
  BmCamera home = bm_camera_fit_corpus (scene->cube);
  GString *out = g_string_new (NULL);

  for (BmLayer layer = BM_LAYER_GRATICULE; layer < BM_N_LAYERS; layer++)
    {
      guint n;
      const BmOutline *outlines = bm_outlines_get_layer (scene->outlines, layer, &n);

      g_string_append_printf (out, "\n<path class=\"%s\" d=\"", classes[layer]);
      for (guint i = 0; i < n; i++)
        append_outline (out, &outlines[i], home, layer == BM_LAYER_LAND || layer == BM_LAYER_LAKES);
      g_string_append (out, "\"/>");
    }
  return g_string_free (out, FALSE);
}

/* Writes JSON. Every value ends with a comma, which closing a list or an object takes back. */
typedef struct
{
  GString *out;
  const BmScene *scene;
  BmCamera home;
  const BmCells *series[BM_MAX_QUERIES];
  guint n_series;
  double largest;
} Writer;

static void
put (Writer *self, const char *json)
{
  if ((*json == ']' || *json == '}') && self->out->str[self->out->len - 1] == ',')
    g_string_truncate (self->out, self->out->len - 1);
  g_string_append (self->out, json);
}

static void
put_number (Writer *self, const char *before, double value)
{
  put (self, before);
  bm_append_number (self->out, value, 3);
  put (self, ",");
}

static void
put_text (Writer *self, const char *before, const char *text)
{
  put (self, before);
  bm_json_quote (self->out, text);
  put (self, ",");
}

static void
put_point (Writer *self, const char *before, double x, double y)
{
  put_number (self, before, round ((x - self->home.x) * find_scale (self->home)));
  put_number (self, "", round ((self->home.y - y) * find_scale (self->home)));
}

static void
put_camera (Writer *self, const char *before, BmCamera camera)
{
  if (!(camera.width > 0))
    camera = self->home;
  put (self, before);
  put_point (self, "[", camera.x, camera.y);
  put_number (self, "", camera.width * find_scale (self->home));
  put_number (self, "", camera.height * find_scale (self->home));
  put (self, "],");
}

static void
put_indices (Writer *self, const char *before, const guint *indices, guint n)
{
  put (self, before);
  for (guint i = 0; i < n; i++)
    put_number (self, "", indices[i]);
  put (self, "],");
}

/* Five numbers a cell: its place, count, expected count, size and level of excess. */
static void
put_cells (Writer *self, const BmCells *cells, guint step, const double *expected)
{
  put (self, "[");
  for (gsize i = cells->starts[step]; i < cells->starts[step + 1]; i++)
    {
      BmCell cell = cells->cells[i];

      put_number (self, "", cell.place);
      put_number (self, "", cell.value);
      if (expected)
        put_number (self, "", expected[cell.place]);
      else
        put (self, "null,");
      put_number (self, "", MAX (bm_measure_size (cell.value, self->largest), 0.001));
      put_number (self, "",
                  expected ? round (BM_PAGE_TOP_LEVEL
                                    * bm_measure_excess (cell.value, expected[cell.place]))
                           : 0);
    }
  put (self, "],");
}

static void
put_series (Writer *self, guint index)
{
  const BmEvents *bursts =
      bm_scene_count_queries (self->scene) ? self->scene->results[index] : NULL;
  const BmCells *cells = self->series[index];
  g_autofree double *expected = bursts ? g_new (double, cells->n_places) : NULL;
  g_autofree char *hue = g_strdup_printf ("hue%u", index);

  put_text (self, "{\"name\":",
            bursts && self->n_series > 1 ? bursts->query->text : bm_page_get_unit (self->scene));
  put_text (self, "\"color\":", self->n_series > 1 ? hue : bursts ? NULL : "quiet");
  put (self, "\"totals\":[");
  for (guint step = 0; step < cells->n_steps; step++)
    put_number (self, "", cells->step_sums[step]);
  put (self, "],\"cells\":[");
  for (guint step = 0; step < cells->n_steps; step++)
    {
      if (bursts)
        bm_events_fill_expected (bursts, BM_ANY, step, expected);
      put_cells (self, cells, step, expected);
    }
  put (self, "]},");
}

/* A bit for each place that has documents in the step. */
static void
put_coverage (Writer *self, guint step)
{
  const BmCube *cube = self->scene->cube;
  gsize n_bytes = (cube->n_places + 7) / 8;
  g_autofree double *volume = g_new (double, cube->n_places);
  g_autofree guchar *bits = g_malloc0 (n_bytes);
  g_autofree char *text = NULL;

  bm_cube_fill_volume (cube, step, volume);
  for (guint place = 0; place < cube->n_places; place++)
    bits[place / 8] |= (volume[place] > 0) << place % 8;
  text = g_base64_encode (bits, n_bytes);
  put_text (self, "", text);
}

static void
put_episode (Writer *self, const BmEpisode *episode)
{
  const BmScene *scene = self->scene;
  guint peak = episode->peak;
  g_autofree char *places = bm_describe_places (scene->cube, episode->places, episode->n_places, 2);

  put_text (self, "{\"label\":", episode->title ? episode->title : places);
  put_number (self, "\"first\":", episode->first);
  put_number (self, "\"last\":", episode->last);
  put_number (self, "\"peak\":", peak);
  put_number (self, "\"hue\":", episode->hue);
  put_number (self, "\"onMap\":", episode->on_map);
  put_indices (self, "\"places\":[", episode->places,
               episode->shape == BM_SHAPE_NONE ? 0 : MIN (episode->n_places, MAX_MARKED_PLACES));
  put_indices (self, "\"ties\":[", episode->ties, MIN (episode->n_ties, MAX_MARKED_PLACES));
  put_camera (
      self, "\"camera\":", bm_camera_fit_places (scene->cube, episode->places, episode->n_places));
  if (episode->shape == BM_SHAPE_WINDOW)
    {
      put_number (
          self, "\"size\":",
          bm_measure_size (bm_cells_get (self->series[episode->result], episode->places[0], peak),
                           self->largest));
      put_point (self, "\"box\":[", episode->box.x0, episode->box.y1);
      put_point (self, "", episode->box.x1, episode->box.y0);
      put (self, "],");
    }
  put (self, "},");
}

static void
put_episodes (Writer *self, const GArray *episodes)
{
  int chosen = BM_NONE, n_listed = 0;

  put (self, "\"bursts\":[");
  for (guint i = 0; i < episodes->len; i++)
    {
      const BmEpisode *episode = &g_array_index (episodes, BmEpisode, i);

      if (episode->selected)
        chosen = n_listed;
      if (bm_page_lists (episode))
        put_episode (self, episode);
      n_listed += bm_page_lists (episode);
    }
  put_number (self, "],\"chosen\":", chosen);
}

char *
bm_page_dup_data (const BmScene *scene, const GArray *episodes)
{
  const BmCube *cube = scene->cube;
  const BmPoint *points = bm_layout_get_points (cube->layout);
  Writer writer = { .out = g_string_new ("{"),
                    .scene = scene,
                    .home = bm_camera_fit_corpus (cube) };

  writer.n_series = bm_page_list_series (scene, writer.series, &writer.largest);
  put_text (&writer, "\"words\":{\"play\":", _ ("Play"));
  put_text (&writer, "\"unit\":", bm_page_get_unit (scene));
  put_text (&writer, "\"pause\":", _ ("Pause"));
  put_text (&writer, "\"expected\":", _ ("Expected"));
  put_number (&writer, "},\"time\":", bm_scene_get_step (scene));
  put_number (&writer, "\"regionsBelow\":", REGIONS_BELOW * find_scale (writer.home));
  put_camera (&writer, "\"home\":", writer.home);
  put_camera (&writer, "\"camera\":", scene->camera);
  put_episodes (&writer, episodes);

  put (&writer, "\n\"places\":[");
  for (guint place = 0; place < cube->n_places; place++)
    {
      put_text (&writer, "[", cube->places->places[place].label);
      put_point (&writer, "", points[place].x, points[place].y);
      put (&writer, "],");
    }
  put (&writer, "],\n\"steps\":[");
  for (guint step = 0; step < cube->n_steps; step++)
    {
      g_autofree char *name = bm_format_step (&cube->timeline, step);

      put_text (&writer, "", name);
    }
  put (&writer, "],\n\"covered\":[");
  for (guint step = 0; step < cube->n_steps; step++)
    put_coverage (&writer, step);
  put (&writer, "],\n\"series\":[");
  for (guint i = 0; i < writer.n_series; i++)
    put_series (&writer, i);
  put (&writer, "]}");
  /* It stands in a script element, which "</script>" in a string would end. */
  g_string_replace (writer.out, "<", "\\u003c", 0);
  return g_string_free (writer.out, FALSE);
}
